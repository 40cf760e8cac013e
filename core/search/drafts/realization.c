#include "core/search/drafts/realization.h"

/* The commonest case, and much cheaper than a derivation. */
static bool is_delivered(const SlSkeleton *skeleton, SlNode node, const SlTerm *message) {
  for (guint i = 0; i < skeleton->n_precedes; i++) {
    if (!sl_node_equal(skeleton->precedes[i].to, node))
      continue;
    const SlEvent *event = sl_skeleton_event(skeleton, skeleton->precedes[i].from);
    if (event->out == message && sl_skeleton_is_public(skeleton, event))
      return true;
  }
  return false;
}

SlNode sl_find_sender(const SlSkeleton *skeleton, const SlOrder *order, SlNode reception) {
  const SlEvent *wanted = sl_skeleton_event(skeleton, reception);
  const guint8 *clock = sl_order_clock(order, reception);
  for (guint s = 0; s < skeleton->n_strands; s++) {
    for (SlNode node = {s, 0}; node.position < clock[s]; node.position++) {
      const SlEvent *event = sl_skeleton_event(skeleton, node);
      if (event->out == wanted->in && event->place == wanted->place && event->kind == SL_EVENT_SEND)
        return node;
    }
  }
  return SL_NO_NODE;
}

static bool has_regular_source(const SlDraft *draft, SlNode node) {
  return sl_node_exists(sl_event_is_state(sl_skeleton_event(&draft->skeleton, node))
                            ? sl_skeleton_state_source(&draft->skeleton, node)
                            : sl_find_sender(&draft->skeleton, &draft->order, node));
}

/* The knowledge must be that of an earlier point on the node's strand. */
static bool is_realized_at(SlWorkspace *workspace, const SlDraft *draft, SlNode node) {
  SlKnowledge *knowledge = &workspace->knowledge;
  const SlEvent *event = sl_skeleton_event(&draft->skeleton, node);
  if (!event->in || (event->place && has_regular_source(draft, node)))
    return true;
  if (sl_skeleton_is_authentic(&draft->skeleton, event))
    return false;
  if (sl_term_is_mesg_variable(event->in) && workspace->options->aim == SL_SEEK_SHAPES)
    return true;
  if (sl_event_is_on_device(event))
    return has_regular_source(draft, node);
  if (is_delivered(&draft->skeleton, node, event->in) || sl_knowledge_derives(knowledge, event->in))
    return true;
  sl_knowledge_hear(knowledge, sl_order_clock(&draft->order, node));
  return sl_knowledge_derives(knowledge, event->in);
}

guint sl_find_unrealized(SlWorkspace *workspace, const SlDraft *draft, SlNode *nodes, guint most) {
  SlKnowledge *knowledge = &workspace->knowledge;
  guint count = 0;
  sl_knowledge_begin(knowledge, &draft->skeleton, SL_NO_NODE);
  for (guint s = 0; s < draft->skeleton.n_strands; s++) {
    sl_knowledge_forget(knowledge);
    for (SlNode node = {s, 0}; node.position < draft->skeleton.strands[s]->height;
         node.position++) {
      if (is_realized_at(workspace, draft, node))
        continue;
      nodes[count++] = node;
      if (count == most)
        return count;
    }
  }
  return count;
}

bool sl_is_realized(SlWorkspace *workspace, const SlDraft *draft) {
  SlNode node;
  return sl_find_unrealized(workspace, draft, &node, 1) == 0;
}

SlKnowledge *sl_knowledge_at(SlWorkspace *workspace, const SlDraft *draft, SlNode node) {
  sl_knowledge_begin(&workspace->knowledge, &draft->skeleton, SL_NO_NODE);
  sl_knowledge_hear(&workspace->knowledge, sl_order_clock(&draft->order, node));
  return &workspace->knowledge;
}
