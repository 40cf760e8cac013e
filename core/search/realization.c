#include "core/search/realization.h"

/* The commonest case, and much cheaper than a derivation. */
static bool is_delivered(const SlSkeleton *skeleton, SlNode node, const SlTerm *message) {
  for (guint i = 0; i < skeleton->n_precedes; i++) {
    if (!sl_node_equal(skeleton->precedes[i].to, node))
      continue;
    const SlEvent *event = sl_skeleton_event(skeleton, skeleton->precedes[i].from);
    if (event->kind == SL_EVENT_SEND && event->out == message)
      return true;
  }
  return false;
}

/* The knowledge must be that of an earlier point on the node's strand. */
static bool is_realized_at(SlWorkspace *workspace, const SlDraft *draft, SlNode node) {
  SlKnowledge *knowledge = &workspace->knowledge;
  const SlEvent *event = sl_skeleton_event(&draft->skeleton, node);
  if (!event->in ||
      (sl_term_is_mesg_variable(event->in) && workspace->options->aim == SL_SEEK_SHAPES))
    return true;
  if (sl_event_is_state(event))
    return sl_node_exists(sl_skeleton_state_source(&draft->skeleton, node));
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
