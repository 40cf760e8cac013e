/* Events, and the nodes and edges that place them in a skeleton or bundle. */
#pragma once

#include "core/terms/term.h"

typedef enum {
  SL_EVENT_SEND,
  SL_EVENT_RECV,
  SL_EVENT_INIT,
  SL_EVENT_OBSV,
  SL_EVENT_TRAN,
  SL_EVENT_LOAD,
  SL_EVENT_STOR,
  SL_N_EVENT_KINDS
} SlEventKind;

/* For origination, a pre-state counts as received and a post-state as sent. */
typedef struct {
  SlEventKind kind;
  const SlTerm *in;    /* the message received or the pre-state; else NULL */
  const SlTerm *out;   /* the message sent or the post-state; else NULL */
  const SlTerm *place; /* the channel or location, or NULL */
} SlEvent;

typedef struct {
  guint strand, position;
} SlNode;

typedef struct {
  SlNode from, to;
} SlEdge;

#define SL_NOWHERE G_MAXUINT
#define SL_NO_NODE ((SlNode){SL_NOWHERE, SL_NOWHERE})

static inline bool sl_node_exists(SlNode node) {
  return node.strand != SL_NOWHERE;
}

static inline bool sl_node_equal(SlNode a, SlNode b) {
  return a.strand == b.strand && a.position == b.position;
}

static inline bool sl_edge_equal(SlEdge a, SlEdge b) {
  return sl_node_equal(a.from, b.from) && sl_node_equal(a.to, b.to);
}

static inline SlNode sl_node_map(SlNode node, const guint *strand_map) {
  return (SlNode){strand_map[node.strand], node.position};
}

static inline SlEdge sl_edge_map(SlEdge edge, const guint *strand_map) {
  return (SlEdge){sl_node_map(edge.from, strand_map), sl_node_map(edge.to, strand_map)};
}

static inline bool sl_edges_contain(const SlEdge *edges, guint count, SlEdge edge) {
  for (guint i = 0; i < count; i++)
    if (sl_edge_equal(edges[i], edge))
      return true;
  return false;
}

static inline bool sl_event_is_state(const SlEvent *event) {
  return event->kind >= SL_EVENT_INIT;
}

/* A load or stor. The paper's state events are the other three. */
static inline bool sl_event_is_at_location(const SlEvent *event) {
  return event->kind >= SL_EVENT_LOAD;
}

static inline bool sl_event_is_on_device(const SlEvent *event) {
  return sl_event_is_state(event) && !sl_event_is_at_location(event);
}

/* An ordering between strands starts where something is given, and ends where something is needed.
 */
static inline bool sl_event_can_precede(const SlEvent *event) {
  return event->kind != SL_EVENT_RECV && event->kind != SL_EVENT_LOAD;
}

static inline bool sl_event_can_follow(const SlEvent *event) {
  return event->kind != SL_EVENT_SEND && event->kind != SL_EVENT_STOR;
}

const char *sl_event_keyword(SlEventKind kind);

/* How a term is looked for in a trace. */
typedef enum {
  SL_USE_CARRIED,         /* origination */
  SL_USE_CONSTITUENT,     /* generation in CPSA 3 */
  SL_USE_KEY_CONSTITUENT, /* generation in CPSA 4, where a key comes with its inverse */
} SlUse;

typedef struct {
  guint position; /* SL_NOWHERE if the term is not used */
  bool outgoing;  /* if so, the term originates or is generated there */
} SlFirstUse;

SlFirstUse sl_trace_first_use(const SlEvent *events, guint length, const SlTerm *term, SlUse use);
/* The first event that carries the term, leaving out those on devices; or SL_NOWHERE. */
guint sl_trace_message_carrying(const SlEvent *events, guint length, const SlTerm *term);

/* A critical section: consecutive loads, then consecutive stors, which no other strand interrupts.
 * Its positions are from `start` up to `end`, and the stors begin at `turn`. */
typedef struct {
  guint start, turn, end;
} SlSection;

/* The event at the position must be a load or stor. */
SlSection sl_trace_section(const SlEvent *events, guint length, guint position);
/* A stor is a transition, and so is a load whose location the trace goes on to store to. */
bool sl_trace_is_transition(const SlEvent *events, guint length, guint position);
