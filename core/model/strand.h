/* A strand: one local run of a role, up to some height. */
#pragma once

#include "core/model/protocol.h"
#include "core/terms/bindings.h"

/* Immutable. It lives as long as the store that it was made in. */
typedef struct {
  const SlRole *role;
  guint height, arity;
  const SlTerm **arguments; /* the values of the role's first `arity` variables */

  /* The rest follows from the above. */
  const SlEvent *events;
  guint n_assumptions;
  const SlAssumption *assumptions; /* inherited; the strand of an origin means nothing */
  guint n_variables;
  /* The first `n_ranked` are in the order in which they first occur in the trace. The rest occur
   * only in products and two-way keys, which have no order. */
  guint n_ranked;
  const SlTerm **variables;
  guint64 variable_bits, carried_bits;
  guint64 form;   /* equal for traces that are renamings of each other */
  bool oversized; /* some term passes SL_MAX_TERM_SIZE; there are no variables or form */
} SlStrand;

const SlStrand *sl_strand_new(SlTermStore *store, const SlRole *role, guint height,
                              const SlTerm *const *arguments);

/* An inherited assumption, for a skeleton in which the strand has this number. */
static inline SlAssumption sl_strand_assumption(const SlStrand *strand, guint number, guint index) {
  SlAssumption assumption = strand->assumptions[index];
  if (sl_node_exists(assumption.origin))
    assumption.origin.strand = number;
  return assumption;
}

static inline bool sl_strand_may_carry(const SlStrand *strand, const SlTerm *term) {
  return !(term->variable_bits & ~strand->variable_bits) &&
         !(term->carried_bits & ~strand->carried_bits);
}

static inline SlFirstUse sl_strand_first_use(const SlStrand *strand, const SlTerm *term,
                                             SlUse use) {
  bool possible = use == SL_USE_CARRIED ? sl_strand_may_carry(strand, term)
                                        : !(term->variable_bits & ~strand->variable_bits);
  return possible ? sl_trace_first_use(strand->events, strand->height, term, use)
                  : (SlFirstUse){SL_NOWHERE, false};
}

static inline bool sl_strand_has_message_carrying(const SlStrand *strand, const SlTerm *term) {
  return sl_strand_may_carry(strand, term) &&
         sl_trace_message_carrying(strand->events, strand->height, term) != SL_NOWHERE;
}

/* A strand is its trace, so runs of two roles can be one strand for as long as they agree.
 * These functions work on the events that the two have in common. */
SlSolutions sl_trace_unify(SlBindings *bindings, const SlEvent *left, const SlEvent *right,
                           guint length);
SlSolutions sl_trace_match(SlBindings *bindings, const SlEvent *patterns, const SlEvent *targets,
                           guint length);
/* The pattern may be lower than the target. */
SlSolutions sl_strand_match(SlBindings *bindings, const SlStrand *pattern, const SlStrand *target);
