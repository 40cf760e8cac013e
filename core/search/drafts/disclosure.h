/* Which exponents the roles can give away. */
#pragma once

#include "core/model/skeleton.h"

/* A random exponent that a role originates. */
typedef struct {
  const SlRole *role;
  guint position;
  bool by_generator;  /* if the exponent is generated uniquely, this run is where */
  guint generated_at; /* the position of that, if the role says; or SL_NOWHERE */
} SlDisclosure;

typedef struct {
  /* Some role originates an exponent that is not a random one. Unless so, the adversary has a
   * product only if it has each random exponent in it, and the search rests on that. */
  bool of_products;
  /* Some role sends a variable that what it has received does not fix, as gˣʸ does not fix x. Then
   * the way that a term is written no longer shows who generates an exponent. */
  bool of_factors;
  guint length;
  const SlDisclosure *items;
} SlDisclosures;

SlDisclosures sl_find_disclosures(const SlProtocol *protocol, SlArena *arena);

/* Whether the assumption is about a random exponent that the adversary has in no execution. */
bool sl_is_never_disclosed(const SlDisclosures *disclosures, const SlSkeleton *skeleton,
                           const SlAssumption *assumption);
