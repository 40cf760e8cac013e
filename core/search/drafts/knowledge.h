/* What the adversary can derive from the messages sent so far. */
#pragma once

#include "core/model/skeleton.h"
#include "core/terms/term-set.h"

/* Where a known term came from: a transmission, or the plaintext of another known term. */
typedef struct {
  SlNode sender;
  int container; /* its position among the known terms, or -1 */
} SlProvenance;

/* A zeroed one is ready for sl_knowledge_begin(). */
typedef struct {
  const SlSkeleton *skeleton;
  SlTermSet guarded; /* the atoms that the adversary cannot create */
  SlTermSet known;   /* guarded atoms, encryptions, hashes and powers taken from the messages */
  SL_VECTOR(SlProvenance) provenance;
  SL_VECTOR(guint) sealed; /* the known encryptions that it cannot open */
  SL_VECTOR(guint8) heard; /* by strand, how many of its events have been listened to */
} SlKnowledge;

void sl_knowledge_clear(SlKnowledge *knowledge);
/* Starts on a skeleton, having heard nothing. Values that originate at `cut` or later on its
 * strand count as unguarded, as if those nodes were gone. */
void sl_knowledge_begin(SlKnowledge *knowledge, const SlSkeleton *skeleton, SlNode cut);
void sl_knowledge_forget(SlKnowledge *knowledge);
/* Adds the transmissions among the first clock[s] events of each strand s. */
void sl_knowledge_hear(SlKnowledge *knowledge, const guint8 *clock);

bool sl_knowledge_derives(const SlKnowledge *knowledge, const SlTerm *term);
/* Whether the adversary can put the term together from its arguments. */
bool sl_knowledge_builds(const SlKnowledge *knowledge, const SlTerm *term);

/* A known power, among the first `n_known` terms, that gives the group element when raised to an
 * exponent that those terms yield. Returns its position; -1 if there is none, or if the root will
 * do. */
int sl_knowledge_find_power(const SlKnowledge *knowledge, const SlTerm *element, guint n_known);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlKnowledge, sl_knowledge_clear)
