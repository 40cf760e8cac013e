/* A skeleton: regular strands, an order on their nodes, and assumptions. It stands for all the
 * executions that contain it. */
#pragma once

#include "core/model/strand.h"

/* Owns nothing; its arrays are in an arena. */
typedef struct {
  guint n_strands, n_precedes, n_leadsto, n_assumptions, n_viewpoint;
  const SlStrand **strands;
  SlEdge *precedes;          /* between strands; with ⇒ and ⇝ they generate the order */
  SlEdge *leadsto;           /* ⇝ */
  SlAssumption *assumptions; /* newest first */
  guint *viewpoint;          /* where each strand of the point of view went */
} SlSkeleton;

/* Spare places at the end of each array of a copy. */
typedef struct {
  guint strands, edges, assumptions;
} SlRoom;

SlSkeleton sl_skeleton_copy(const SlSkeleton *skeleton, SlArena *arena, SlRoom room);
/* A copy whose terms, strands and arrays are all in `store`. */
SlSkeleton sl_skeleton_import(const SlSkeleton *skeleton, SlTermStore *store);

static inline const SlEvent *sl_skeleton_event(const SlSkeleton *skeleton, SlNode node) {
  return &skeleton->strands[node.strand]->events[node.position];
}

static inline bool sl_skeleton_is_adversary(const SlSkeleton *skeleton, SlNode node) {
  return skeleton->strands[node.strand]->role->adversary != SL_REGULAR;
}

guint sl_skeleton_count_nodes(const SlSkeleton *skeleton);
bool sl_skeleton_in_viewpoint(const SlSkeleton *skeleton, guint strand);
bool sl_skeleton_mentions(const SlSkeleton *skeleton, const SlTerm *variable);
/* Whether every variable of the assumption occurs in some strand. */
bool sl_skeleton_mentions_all(const SlSkeleton *skeleton, const SlAssumption *assumption);
/* A point of view as written may state an assumption twice, or inherit it from two strands. */
bool sl_skeleton_repeats_assumption(const SlSkeleton *skeleton, guint index);
bool sl_skeleton_assumes(const SlSkeleton *skeleton, SlAssumptionKind kind, const SlTerm *term);

/* Whether the event is a send that the adversary hears. */
static inline bool sl_skeleton_is_public(const SlSkeleton *skeleton, const SlEvent *event) {
  return event->kind == SL_EVENT_SEND &&
         !(event->place && sl_skeleton_assumes(skeleton, SL_CONF, event->place));
}

/* Whether the event is a recv or load that only a regular strand can supply. */
static inline bool sl_skeleton_is_authentic(const SlSkeleton *skeleton, const SlEvent *event) {
  if (event->kind == SL_EVENT_LOAD)
    return sl_skeleton_assumes(skeleton, SL_GEN_ST, event->in);
  return event->in && event->place && sl_skeleton_assumes(skeleton, SL_AUTH, event->place);
}

/* Whether the node is a transition of a location, by its role or because a fact says so. */
bool sl_skeleton_is_transition(const SlSkeleton *skeleton, SlNode node);
/* The node that leads to this one, or SL_NO_NODE. */
SlNode sl_skeleton_state_source(const SlSkeleton *skeleton, SlNode node);

/* How many strands make the fresh value. If any does, `last` is set to the node of the last. */
guint sl_skeleton_count_origins(const SlSkeleton *skeleton, const SlAssumption *fresh,
                                SlDialect dialect, SlNode *last);
/* Gives each fresh value the node that makes it, where just one does and it has none yet. */
void sl_skeleton_find_origins(SlSkeleton *skeleton, SlDialect dialect);
/* Adds the assumptions that a strand inherits from its role. There must be room. */
void sl_skeleton_inherit(SlSkeleton *skeleton, guint strand);
/* The same for every strand, in a new array; the old one is left as it was. */
void sl_skeleton_inherit_all(SlSkeleton *skeleton, SlArena *arena);
/* Renumbers every mention of a strand outside facts. The array of strands is left to the caller. */
void sl_skeleton_renumber(SlSkeleton *skeleton, const guint *numbers);
/* Facts about a strand that goes to SL_NOWHERE are dropped. */
void sl_skeleton_renumber_facts(SlSkeleton *skeleton, SlTermStore *store, const guint *numbers);
