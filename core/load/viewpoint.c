#include "core/load/viewpoint.h"

void sl_viewpoint_reserve(SlViewpoint *view, guint n_strands) {
  SlArena *arena = &view->model->arena;
  n_strands = MIN(n_strands, SL_MAX_STRANDS);
  view->skeleton->strands = SL_NEW(arena, const SlStrand *, n_strands);
  view->skeleton->viewpoint = SL_NEW(arena, guint, n_strands);
  view->problem->strand_syntax = SL_NEW(arena, const SlSyntax *, n_strands);
}

bool sl_viewpoint_add_strand(SlViewpoint *view, const SlStrand *strand, const SlSyntax *syntax) {
  SlSkeleton *skeleton = view->skeleton;
  if (skeleton->n_strands == SL_MAX_STRANDS) {
    SL_ERROR(view->model, syntax, "a skeleton has at most %d strands", SL_MAX_STRANDS);
    return false;
  }
  guint index = skeleton->n_strands++;
  skeleton->strands[index] = strand;
  skeleton->viewpoint[skeleton->n_viewpoint++] = index;
  view->problem->strand_syntax[index] = syntax;
  return true;
}

bool sl_viewpoint_equate(SlViewpoint *view, const SlTerm *left, const SlTerm *right) {
  SlSolutions solutions = sl_unify(&view->equations, left, right);
  bool solved = sl_solutions_next(&solutions);
  if (solved && sl_solutions_remain(&solutions))
    SL_ERROR(view->model, view->problem->syntax,
             "two terms that must be equal here can be so in several ways; ask about each apart");
  return solved;
}

static const char *fault_in_edge(SlViewpoint *view, SlEdge edge, bool is_state, bool equates) {
  const SlSkeleton *skeleton = view->skeleton;
  const SlEvent *from = sl_skeleton_event(skeleton, edge.from);
  const SlEvent *to = sl_skeleton_event(skeleton, edge.to);
  if (!is_state) {
    if (edge.from.strand == edge.to.strand)
      return "these two nodes are on one strand, which already orders them";
    if (!sl_event_can_precede(from) || !sl_event_can_follow(to))
      return "an ordering cannot start at a reception or a load, or end at a transmission or a "
             "stor";
    return NULL;
  }
  if (!sl_event_is_state(from) || !from->out || !sl_event_is_state(to) || !to->in)
    return "a state is passed from an init or tran to an obsv or tran, or from a stor to a load";
  bool agree = equates ? sl_viewpoint_equate(view, from->out, to->in) &&
                             (!from->place || !to->place ||
                              sl_viewpoint_equate(view, from->place, to->place))
                       : from->out == to->in;
  return agree ? NULL : "the state made at the first node is not the one that the second needs";
}

void sl_viewpoint_add_edge(SlViewpoint *view, SlEdge edge, bool is_state, bool equates,
                           const SlSyntax *syntax) {
  const char *fault = fault_in_edge(view, edge, is_state, equates);
  if (!fault && !sl_order_add(&view->order, edge))
    fault = "this arrow closes a cycle";
  if (fault)
    SL_ERROR(view->model, syntax, "%s", fault);
  else if (is_state)
    SL_PUSH(view->leadsto, edge);
  else
    SL_PUSH(view->precedes, edge);
}
