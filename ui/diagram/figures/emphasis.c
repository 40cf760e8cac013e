#include "ui/diagram/figures/emphasis.h"

static const SlStep *step_against_parent(const SlPicture *picture) {
  const SlSubject *subject = &picture->exhibit->subject;
  return subject->kind == SL_SUBJECT_STEP && subject->step->parent && !picture->explanation
             ? subject->step
             : NULL;
}

static bool is_inherited_node(const SlStep *step, SlNode node) {
  for (guint s = 0; s < step->parent->skeleton.n_strands; s++)
    if (step->strand_map[s] == node.strand &&
        node.position < step->parent->skeleton.strands[s]->height)
      return true;
  return false;
}

static bool is_inherited_edge(const SlStep *step, SlEdge edge) {
  const SlSkeleton *parent = &step->parent->skeleton;
  for (guint i = 0; i < parent->n_precedes + parent->n_leadsto; i++)
    if (sl_edge_equal(edge,
                      sl_edge_map(i < parent->n_precedes ? parent->precedes[i]
                                                         : parent->leadsto[i - parent->n_precedes],
                                  step->strand_map)))
      return true;
  return false;
}

/* An arrow is new if it is the one that explains the parent's test, or has a new node at an end. */
static bool is_new_link(const SlStep *step, SlLink link) {
  if (!is_inherited_node(step, link.edge.from) || !is_inherited_node(step, link.edge.to))
    return true;
  const SlTest *test = step->parent->test;
  return test && link.kind != SL_LINK_STRAND && !sl_move_generalizes(&step->move) &&
         sl_node_equal(link.edge.to, sl_node_map(test->node, step->strand_map)) &&
         (step->move.kind == SL_MOVE_CONTRACTED || !is_inherited_edge(step, link.edge));
}

static guint remark_from(const SlExplanation *explanation, SlNode node, const SlLink *exactly) {
  for (guint i = 0; i < explanation->n_remarks; i++) {
    const SlRemark *remark = &explanation->remarks[i];
    if (sl_remark_is_about_link(remark) && sl_node_equal(remark->link.edge.from, node) &&
        (!exactly ||
         (exactly->kind == remark->link.kind && sl_edge_equal(exactly->edge, remark->link.edge))))
      return i + 1;
  }
  return 0;
}

/* A sentence may cover several links of a cycle. It is the last one that began at or before this.
 */
static guint remark_of_link(const SlExplanation *explanation, SlLink link) {
  const SlViolation *violation = explanation->violation;
  guint remark = remark_from(explanation, link.edge.from, &link), count = violation->n_links;
  for (guint i = 0; i < count && !remark && violation->kind == SL_VIOLATION_CYCLE; i++)
    if (violation->links[i].kind == link.kind && sl_edge_equal(violation->links[i].edge, link.edge))
      for (guint back = 0; back < count && !remark; back++)
        remark =
            remark_from(explanation, violation->links[(i + count - back) % count].edge.from, NULL);
  return remark;
}

/* The ⇝ that induce an edge of the cycle are not on it, but it makes no sense without them. */
static bool induces_cycle(const SlPicture *picture, SlEdge leadsto) {
  const SlViolation *violation = picture->explanation->violation;
  for (guint i = 0; i < violation->n_links; i++) {
    SlEdge induced = violation->links[i].edge;
    if (violation->links[i].kind == SL_LINK_INDUCED &&
        (sl_node_equal(induced.from, leadsto.to) || sl_node_equal(induced.to, leadsto.to)))
      return true;
  }
  return false;
}

static guint remark_about_node(const SlExplanation *explanation, SlNode node) {
  for (guint i = 0; i < explanation->n_remarks; i++)
    if (sl_edge_equal(explanation->remarks[i].link.edge, (SlEdge){node, node}))
      return i + 1;
  return 0;
}

static SlTone tone_in_violation(const SlPicture *picture, SlNode node) {
  const SlViolation *violation = picture->explanation->violation;
  const SlSkeleton *graph = picture->shown->graph;
  for (guint i = 0; i < violation->n_links; i++)
    if (sl_node_equal(violation->links[i].edge.from, node) ||
        sl_node_equal(violation->links[i].edge.to, node))
      return SL_TONE_ALERT;
  if (remark_about_node(picture->explanation, node))
    return SL_TONE_ALERT;
  for (guint i = 0; i < graph->n_leadsto; i++)
    if (sl_node_equal(graph->leadsto[i].from, node) && induces_cycle(picture, graph->leadsto[i]))
      return SL_TONE_NORMAL;
  return SL_TONE_FADED;
}

/* While a bundle is being drawn it lacks arrows, and fading all the rest would be in the way. */
static bool fades_the_rest(const SlPicture *picture) {
  SlViolationKind kind = picture->explanation->violation->kind;
  return kind == SL_VIOLATION_CYCLE || kind == SL_VIOLATION_SPLIT;
}

static guint time_of(const SlPicture *picture, SlNode node) {
  return picture->shown->is_bundle ? sl_picture_time_of(picture, node) : 0;
}

SlMeaning sl_meaning_of_node(const SlPicture *picture, SlNode node) {
  SlMeaning meaning = {.target = sl_target_at(SL_TARGET_NODE, node),
                       .time = time_of(picture, node)};
  const SlStep *step = step_against_parent(picture);
  if (picture->explanation) {
    meaning.tone = tone_in_violation(picture, node);
    meaning.remark = remark_about_node(picture->explanation, node);
    if (meaning.tone == SL_TONE_FADED && !fades_the_rest(picture))
      meaning.tone = SL_TONE_NORMAL;
  } else if (step && !is_inherited_node(step, node)) {
    meaning.tone = SL_TONE_NEW;
  }
  return meaning;
}

SlMeaning sl_meaning_of_link(const SlPicture *picture, SlLink link) {
  SlMeaning meaning = {.target = sl_target_of_link(link), .time = time_of(picture, link.edge.to)};
  const SlStep *step = step_against_parent(picture);
  guint start = time_of(picture, link.edge.from);
  if (link.kind == SL_LINK_INDUCED)
    meaning.time = MAX(meaning.time, start);
  if (picture->explanation) {
    meaning.remark = remark_of_link(picture->explanation, link);
    if (meaning.remark)
      meaning.tone = SL_TONE_ALERT;
    else if (fades_the_rest(picture) &&
             !(link.kind == SL_LINK_STATE && induces_cycle(picture, link.edge)))
      meaning.tone = SL_TONE_FADED;
  } else if (step && is_new_link(step, link)) {
    meaning.tone = SL_TONE_NEW;
  }
  return meaning;
}

static bool fails_a_goal(const SlExhibit *exhibit, SlNode node) {
  for (guint f = 0; f < exhibit->n_failures; f++) {
    for (guint i = 0; i < exhibit->failures[f].n_remarks; i++) {
      SlEdge edge = exhibit->failures[f].remarks[i].link.edge;
      if (sl_node_equal(edge.from, node) || sl_node_equal(edge.to, node))
        return true;
    }
  }
  return false;
}

bool sl_node_is_unexplained(const SlPicture *picture, SlNode node) {
  const SlStep *step = picture->exhibit->subject.step;
  for (guint i = 0; step && !picture->shown->is_bundle && i < step->n_unrealized; i++)
    if (sl_node_equal(step->unrealized[i], node))
      return true;
  return false;
}

bool sl_node_needs_attention(const SlPicture *picture, SlNode node) {
  if (picture->explanation) {
    const SlCheck *check = picture->shown->check;
    for (guint v = 0; v < check->violations.length; v++)
      for (guint i = 0; i < check->violations.items[v].n_nodes; i++)
        if (sl_node_equal(check->violations.items[v].nodes[i], node) &&
            (!fades_the_rest(picture) ||
             &check->violations.items[v] == picture->explanation->violation))
          return true;
    return false;
  }
  return sl_node_is_unexplained(picture, node) || fails_a_goal(picture->exhibit, node);
}

guint sl_number_of_link(const SlPicture *picture, SlLink link, SlMeaning meaning) {
  if (!meaning.remark || !fades_the_rest(picture))
    return 0;
  return sl_node_equal(picture->explanation->remarks[meaning.remark - 1].link.edge.from,
                       link.edge.from)
             ? meaning.remark
             : 0;
}
