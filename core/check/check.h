/* Judges a bundle by the paper's definitions. It shares terms and the model with the search and
 * nothing else, so that a fault in one does not hide in the other. The meaning of a formula counts
 * as part of the model. */
#pragma once

#include "core/logic/failure.h"
#include "core/model/bundle.h"

/* Each names the first level that fails. */
typedef enum {
  SL_NOT_A_BUNDLE,
  SL_NOT_ENRICHED,
  SL_STATE_SPLIT,
  SL_OBSERVER_CYCLE,
  SL_STATE_RESPECTING,
} SlBundleVerdict;

typedef enum {
  SL_LINK_STRAND,  /* ⇒ */
  SL_LINK_MESSAGE, /* → */
  SL_LINK_STATE,   /* ⇝ */
  SL_LINK_INDUCED, /* by Observation Ordering, or by the rules of locations */
} SlLinkKind;

typedef struct {
  SlLinkKind kind;
  SlEdge edge;
} SlLink;

typedef enum {
  SL_VIOLATION_BAD_CREATE,   /* nodes: the create strand's, whose term is compound */
  SL_VIOLATION_BAD_ARROW,    /* links: a → or ⇝ whose ends are of the wrong kind, or differ */
  SL_VIOLATION_NO_SOURCE,    /* nodes: a reception without a →, or a pre-state without a ⇝ */
  SL_VIOLATION_MANY_SOURCES, /* nodes: one such with several; links: those */
  SL_VIOLATION_ASSUMPTION,   /* nodes: where the term is carried or originates, if that is why */
  SL_VIOLATION_CYCLE,        /* links: a shortest cycle through the first of them */
  SL_VIOLATION_SPLIT,        /* nodes: the producer; links: its ⇝ to transitions */
  SL_VIOLATION_UNFINISHED, /* links: a ⇝ from a critical section that its strand does not finish */
  SL_VIOLATION_RULE, /* failure: the protocol's rule, and what it lacks; NULL if too much to check
                      */
} SlViolationKind;

typedef struct {
  SlViolationKind kind;
  guint n_nodes, n_links;
  const SlNode *nodes;
  const SlLink *links;
  SlAssumption assumption;
  const SlFailure *failure;
} SlViolation;

typedef struct {
  SlBundleVerdict verdict;
  SL_VECTOR(SlViolation) violations; /* all those of the failing level; shortest cycles first */
  SL_VECTOR(SlEdge) induced;         /* from observations to transitions, harmless ones too */
  guint n_ordered;
  const SlNode *order; /* if state-respecting: all nodes, in an order that every link respects */
  SlArena arena;
  SlTermStore *store; /* owned, or NULL; holds the terms that rules conclude */
} SlCheck;

/* Takes time near linear in the size of the bundle, unless there are locations or rules. */
SlCheck *sl_check_bundle(const SlBundle *bundle);
/* Only the two axioms, on a skeleton, whose orderings stand in for messages. */
SlCheck *sl_check_axioms(const SlSkeleton *skeleton);
void sl_check_free(SlCheck *check);

/* "state-respecting", "state-split", ... */
const char *sl_bundle_verdict_name(SlBundleVerdict verdict);

/* For the parts of the checker. It copies the nodes and links. */
void sl_check_report(SlCheck *check, SlViolation violation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlCheck, sl_check_free)
