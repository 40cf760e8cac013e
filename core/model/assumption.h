/* What a role or a skeleton takes for granted about its values. */
#pragma once

#include "core/model/event.h"

typedef enum {
  SL_NON_ORIG,     /* no message carries the term */
  SL_PEN_NON_ORIG, /* the adversary does not create the term */
  SL_UNIQ_ORIG,    /* the term originates at one node at most */
  SL_UNIQ_GEN,     /* the term is generated at one node at most */
  SL_NEQ,          /* term ≠ other */
  SL_EQ,           /* term = other */
  SL_LT,           /* term < other, in some strict order */
  SL_SUBSORT,      /* the term is in the class `label`, and so in no other */
  SL_FN_OF,        /* term = label(other) */
  SL_CONF,         /* the adversary cannot read the channel */
  SL_AUTH,         /* the adversary cannot write to the channel */
  SL_GEN_ST,       /* a load of this value gets it from a regular stor */
  SL_FACT,         /* the term's operator is a predicate that holds of its arguments */
  SL_ABSENT,       /* the term, a random exponent, has degree 0 in `other` */
  SL_N_ASSUMPTION_KINDS
} SlAssumptionKind;

typedef struct {
  SlAssumptionKind kind;
  const char *label; /* interned, as written; or NULL */
  const SlTerm *term;
  const SlTerm *other; /* or NULL */
  SlNode origin;       /* of a fresh value, once it has one; a homomorphism must keep it */
} SlAssumption;

const char *sl_assumption_keyword(SlAssumptionKind kind);

/* Whether the adversary may not simply create the term. */
static inline bool sl_assumption_protects(const SlAssumption *assumption) {
  return assumption->kind <= SL_UNIQ_GEN;
}

static inline bool sl_assumption_is_freshness(const SlAssumption *assumption) {
  return assumption->kind == SL_UNIQ_ORIG || assumption->kind == SL_UNIQ_GEN;
}

/* Equality, leaving origins aside. */
static inline bool sl_assumption_same(const SlAssumption *a, const SlAssumption *b) {
  return a->term == b->term && a->kind == b->kind && a->other == b->other && a->label == b->label;
}

SlAssumption sl_assumption_instantiate(SlTermStore *store, const SlAssumption *assumption,
                                       const SlTerm *const *values);

/* A fact with the strands that it names renumbered; NULL if one of them goes to SL_NOWHERE. */
const SlTerm *sl_fact_renumber(SlTermStore *store, const SlTerm *fact, const guint *numbers);

/* A neq, lt or subsort assumption, or a neq fact, that the list as a whole breaks, or NULL. No
 * substitution can mend these. */
const SlAssumption *sl_assumptions_find_contradiction(const SlAssumption *assumptions, guint count);

/* Finds two different terms that an eq or fn-of assumption makes equal, and returns that one. */
const SlAssumption *sl_assumptions_find_equation(const SlAssumption *assumptions, guint count,
                                                 const SlTerm **left, const SlTerm **right);
