/* Events, and the nodes and edges that place them in a skeleton or bundle. */
#pragma once

#include "core/terms/term.h"

typedef enum {
  SL_EVENT_SEND,
  SL_EVENT_RECV,
  SL_EVENT_INIT,
  SL_EVENT_OBSV,
  SL_EVENT_TRAN,
  SL_N_EVENT_KINDS
} SlEventKind;

/* For origination, a pre-state counts as received and a post-state as sent. */
typedef struct {
  SlEventKind kind;
  const SlTerm *in;  /* the message received or the pre-state; else NULL */
  const SlTerm *out; /* the message sent or the post-state; else NULL */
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
/* The first send or recv that carries the term, or SL_NOWHERE. */
guint sl_trace_message_carrying(const SlEvent *events, guint length, const SlTerm *term);
