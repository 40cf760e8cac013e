#include "ui/diagram/figures/graph.h"

#include "ui/diagram/figures/builder.h"
#include "ui/diagram/figures/captions.h"
#include "ui/diagram/figures/emphasis.h"

#include <glib/gi18n.h>

void sl_builder_add_link(SlBuilder *builder, SlLink link) {
  static const SlStroke strokes[] = {[SL_LINK_MESSAGE] = SL_STROKE_SOLID,
                                     [SL_LINK_STATE] = SL_STROKE_WAVY,
                                     [SL_LINK_INDUCED] = SL_STROKE_DOTTED};
  SlEdge edge = link.edge;
  if (!sl_builder_shows(builder, edge.from) || !sl_builder_shows(builder, edge.to))
    return;
  const SlEvent *from = sl_skeleton_event(builder->graph, edge.from),
                *to = sl_skeleton_event(builder->graph, edge.to);
  bool carries = link.kind != SL_LINK_INDUCED && from->out;
  bool is_adversarial = sl_skeleton_is_adversary(builder->graph, edge.from) &&
                        sl_skeleton_is_adversary(builder->graph, edge.to);
  SlFigureArrow arrow = {.edge = sl_edge_map(edge, builder->columns),
                         .stroke = strokes[link.kind],
                         .ink = link.kind != SL_LINK_MESSAGE ? SL_INK_STATE
                                : is_adversarial             ? SL_INK_ADVERSARY
                                                             : SL_INK_TEXT,
                         .meaning = sl_meaning_of_link(builder->picture, link)};
  arrow.label = sl_label_event(&builder->labeller, carries ? from : NULL, true,
                               sl_number_of_link(builder->picture, link, arrow.meaning));
  if (carries) {
    sl_builder_node(builder, edge.from)->stubs[1].present = false;
    /* A drawn bundle may join ends that differ, and then both must be seen. */
    if (to->in && (to->in != from->out || to->place != from->place))
      arrow.received = sl_label_event(&builder->labeller, to, false, 0);
    sl_builder_node(builder, edge.to)->stubs[0].present = false;
  }
  SL_PUSH(builder->figure.arrows, arrow);
}

void sl_builder_add_order(SlBuilder *builder, SlEdge edge) {
  if (!sl_builder_shows(builder, edge.from) || !sl_builder_shows(builder, edge.to))
    return;
  const SlEvent *from = sl_skeleton_event(builder->graph, edge.from),
                *to = sl_skeleton_event(builder->graph, edge.to);
  SlStub *sent = &sl_builder_node(builder, edge.from)->stubs[1],
         *received = &sl_builder_node(builder, edge.to)->stubs[0];
  bool of_messages = from->kind == SL_EVENT_SEND && to->kind == SL_EVENT_RECV;
  SlLink link = {SL_LINK_MESSAGE, edge};
  SlFigureArrow arrow = {.edge = sl_edge_map(edge, builder->columns),
                         .stroke = SL_STROKE_DASHED,
                         .ink = of_messages ? SL_INK_ADVERSARY : SL_INK_MUTED,
                         .meaning = sl_meaning_of_link(builder->picture, link)};
  builder->labeller.notation.different = &builder->different;
  arrow.label = sl_label_event(&builder->labeller, of_messages && sent->present ? from : NULL, true,
                               sl_number_of_link(builder->picture, link, arrow.meaning));
  arrow.received =
      sl_label_event(&builder->labeller, of_messages && received->present ? to : NULL, false, 0);
  builder->labeller.notation.different = NULL;
  if (of_messages)
    sent->present = received->present = false;
  SL_PUSH(builder->figure.arrows, arrow);
}

static SlFigureNode make_node(SlBuilder *builder, SlNode node) {
  const SlPicture *picture = builder->picture;
  const SlEvent *event = sl_skeleton_event(builder->graph, node);
  SlFigureNode drawn = sl_figure_node_for(event, node);
  drawn.meaning = sl_meaning_of_node(picture, node);
  drawn.ringed = sl_node_needs_attention(picture, node);
  if (sl_skeleton_is_adversary(builder->graph, node))
    drawn.ink = drawn.stubs[0].ink = drawn.stubs[1].ink = SL_INK_ADVERSARY;
  for (guint side = 0; side < 2; side++) {
    SlMeaning *meaning = &drawn.stubs[side].meaning;
    meaning->time = drawn.meaning.time;
    meaning->tone = drawn.meaning.tone == SL_TONE_ALERT ? SL_TONE_NORMAL : drawn.meaning.tone;
  }
  /* In a shape, what no arrow brings is the adversary's own work. */
  bool lacks_sender = picture->explanation ? drawn.ringed : sl_node_is_unexplained(picture, node);
  if (event->kind == SL_EVENT_RECV && !lacks_sender &&
      picture->exhibit->subject.kind != SL_SUBJECT_QUESTION) {
    drawn.stubs[0].stroke = SL_STROKE_DASHED;
    drawn.stubs[0].ink = SL_INK_ADVERSARY;
  }
  if (node.position) {
    SlLink link = {SL_LINK_STRAND, drawn.succession.target.edge};
    drawn.succession = sl_meaning_of_link(picture, link);
    drawn.badge = sl_label_event(&builder->labeller, NULL, false,
                                 sl_number_of_link(picture, link, drawn.succession));
  }
  return drawn;
}

static void add_strand(SlBuilder *builder, guint s) {
  guint height = s < builder->graph->n_strands && builder->columns[s] == SL_NOWHERE
                     ? sl_picture_drawn_height(builder->picture, s)
                     : 0;
  if (!height)
    return;
  const SlRole *role = builder->graph->strands[s]->role;
  builder->columns[s] = builder->figure.strands.length;
  SlFigureStrand *strand = sl_figure_add_strand(&builder->figure, height);
  strand->caption = sl_caption_strand(&builder->labeller, builder->picture, s);
  strand->ink = role->adversary || sl_role_is_listener(role) ? SL_INK_ADVERSARY : SL_INK_TEXT;
  strand->shares_column = role->adversary;
  strand->leads = !role->adversary && role->events[0].kind == SL_EVENT_SEND;
  bool all_faded = true;
  for (guint position = 0; position < height; position++) {
    strand->nodes[position] = make_node(builder, (SlNode){s, position});
    all_faded &= strand->nodes[position].meaning.tone == SL_TONE_FADED;
  }
  SlMeaning first = strand->nodes[0].meaning;
  strand->meaning = (SlMeaning){.target = sl_target_at(SL_TARGET_STRAND, (SlNode){s, 0}),
                                .tone = all_faded                   ? SL_TONE_FADED
                                        : first.tone == SL_TONE_NEW ? SL_TONE_NEW
                                                                    : SL_TONE_NORMAL,
                                .time = first.time};
}

/* Strands keep the order in which the search added them, so that they stay put from a skeleton to
 * its children. */
static GArray *order_by_age(const SlStep *step) {
  GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GPtrArray) path = g_ptr_array_new();
  for (; step; step = step->parent)
    g_ptr_array_add(path, (SlStep *)step);
  for (guint at = path->len; at-- > 0;) {
    step = path->pdata[at];
    g_autofree bool *placed = g_new0(bool, step->skeleton.n_strands);
    guint kept = 0;
    for (guint i = 0; i < order->len; i++) {
      guint strand = step->strand_map[g_array_index(order, guint, i)];
      if (strand != SL_NOWHERE && !placed[strand])
        placed[g_array_index(order, guint, kept++) = strand] = true;
    }
    g_array_set_size(order, kept);
    for (guint s = 0; s < step->skeleton.n_strands; s++)
      if (!placed[s])
        g_array_append_val(order, s);
  }
  return order;
}

static void add_strands(SlBuilder *builder) {
  const SlSubject *subject = &builder->picture->exhibit->subject;
  const SlView *view = &builder->picture->view;
  g_autoptr(GArray) order = view->order                        ? g_array_ref(view->order)
                            : subject->kind == SL_SUBJECT_STEP ? order_by_age(subject->step)
                                                               : NULL;
  for (guint i = 0; order && i < order->len; i++)
    add_strand(builder, g_array_index(order, guint, i));
  builder->figure.n_ordered = builder->figure.strands.length;
  for (guint s = 0; s < builder->graph->n_strands; s++)
    add_strand(builder, s);
}

/* Along a path of the search tree, a term keeps the abbreviation that it first got. */
static void choose_abbreviations(SlBuilder *builder) {
  const SlSubject *subject = &builder->picture->exhibit->subject;
  SlAbbreviations *abbreviations = &builder->labeller.abbreviations;
  g_autoptr(GPtrArray) ancestors = g_ptr_array_new();
  for (const SlStep *step = subject->kind == SL_SUBJECT_STEP ? subject->step->parent : NULL; step;
       step = step->parent)
    g_ptr_array_add(ancestors, (SlStep *)step);
  g_auto(SlNames) names = {0};
  for (guint i = ancestors->len; i-- > 0;) {
    const SlSkeleton *ancestor = &((const SlStep *)ancestors->pdata[i])->skeleton;
    sl_problem_name_variables(subject->problem, ancestor, &names);
    sl_abbreviations_choose(abbreviations, subject->protocol, ancestor, &names);
  }
  sl_abbreviations_choose(abbreviations, subject->protocol, builder->graph,
                          builder->picture->shown->names);
}

static void add_induced_edges(SlBuilder *builder) {
  const SlPicture *picture = builder->picture;
  const SlCheck *check = picture->shown->check;
  const SlExplanation *explanation = picture->explanation;
  for (guint i = 0; i < check->induced.length; i++) {
    SlLink link = {SL_LINK_INDUCED, check->induced.items[i]};
    bool is_in_order =
        !picture->shown->is_bundle &&
        sl_edges_contain(builder->graph->precedes, builder->graph->n_precedes, link.edge);
    if (picture->view.show_induced || is_in_order || sl_meaning_of_link(picture, link).remark)
      sl_builder_add_link(builder, link);
    else if (sl_builder_shows(builder, link.edge.from) && sl_builder_shows(builder, link.edge.to))
      SL_PUSH(builder->figure.unseen, sl_edge_map(link.edge, builder->columns));
  }
  /* A split is a cycle too, between its two transitions. */
  for (guint i = 0; explanation && i < explanation->n_remarks; i++) {
    SlLink link = explanation->remarks[i].link;
    if (link.kind == SL_LINK_INDUCED &&
        !sl_edges_contain(check->induced.items, check->induced.length, link.edge))
      sl_builder_add_link(builder, link);
  }
}

static void label_stubs(SlBuilder *builder) {
  builder->labeller.notation.different = &builder->different;
  for (guint s = 0; s < builder->graph->n_strands; s++)
    for (SlNode node = {s, 0}; sl_builder_shows(builder, node); node.position++)
      sl_label_stubs(&builder->labeller, sl_builder_node(builder, node),
                     sl_skeleton_event(builder->graph, node));
  builder->labeller.notation.different = NULL;
}

static void add_explanation(SlBuilder *builder) {
  const SlExplanation *explanation = builder->picture->explanation;
  SlLabeller *labeller = &builder->labeller;
  sl_text_add(&labeller->text, explanation->heading, SL_STYLE_BOLD);
  sl_labeller_add_note(labeller, (SlMeaning){.tone = SL_TONE_ALERT});
  for (guint i = 0; i < explanation->n_remarks; i++) {
    g_autofree char *number = sl_step_number(i + 1);
    if (explanation->n_remarks > 1) {
      sl_text_add(&labeller->text, number, 0);
      sl_text_add(&labeller->text, " ", 0);
    }
    sl_notate_sentence(&labeller->text, &labeller->notation, explanation->remarks[i].sentence);
    sl_labeller_add_note(labeller, (SlMeaning){.remark = i + 1});
  }
}

static void add_failure(SlBuilder *builder, const SlExplanation *failure) {
  SlLabeller *labeller = &builder->labeller;
  SlNotation notation = {.names = builder->picture->exhibit->skeleton.names,
                         .strand_names = builder->picture->strand_names};
  sl_text_add(&labeller->text, failure->heading, SL_STYLE_BOLD);
  sl_text_add(&labeller->text, ". ", SL_STYLE_BOLD);
  for (guint i = 0; i < failure->n_remarks; i++) {
    sl_text_add(&labeller->text, i ? " " : "", 0);
    sl_notate_sentence(&labeller->text, &notation, failure->remarks[i].sentence);
  }
  sl_labeller_add_note(labeller, (SlMeaning){.tone = SL_TONE_ALERT});
}

static SlScene *draw_apology(PangoContext *context, guint n_nodes) {
  SlScene *scene = sl_scene_new();
  g_autofree char *text = g_strdup_printf(_("This has %u events, and at most %u can be drawn."),
                                          n_nodes, SL_MOST_NODES_TO_DRAW);
  sl_scene_add_text(
      scene,
      sl_text_item(context, sl_text_of(&scene->arena, text, 0), SL_LABEL_SIZE, 0, PANGO_ALIGN_LEFT),
      (SlPoint){0, 0}, (SlMeaning){0}, SL_INK_MUTED);
  return scene;
}

SlScene *sl_draw_graph(const SlPicture *picture, PangoContext *context) {
  const SlSkeleton *graph = picture->shown->graph;
  if (sl_skeleton_count_nodes(graph) > SL_MOST_NODES_TO_DRAW)
    return draw_apology(context, sl_skeleton_count_nodes(graph));
  SlBuilder builder = {.picture = picture, .graph = graph};
  sl_labeller_init(&builder.labeller, &builder.figure, &picture->view, picture->shown->names);
  builder.labeller.notation.strand_names = picture->strand_names;
  builder.columns = memset(SL_NEW(&builder.figure.arena, guint, graph->n_strands), 0xff,
                           graph->n_strands * sizeof(guint));
  sl_collect_disagreements(graph, &builder.different);
  if (picture->view.labels == SL_LABELS_ABBREVIATED)
    choose_abbreviations(&builder);

  add_strands(&builder);
  for (guint i = 0; i < graph->n_leadsto; i++)
    sl_builder_add_link(&builder, (SlLink){SL_LINK_STATE, graph->leadsto[i]});
  (picture->shown->is_bundle ? sl_builder_add_bundle_messages
                             : sl_builder_add_skeleton_messages)(&builder);
  add_induced_edges(&builder);
  label_stubs(&builder);
  if (picture->view.explains && picture->explanation)
    add_explanation(&builder);
  for (guint i = 0; i < picture->exhibit->n_failures; i++)
    add_failure(&builder, &picture->exhibit->failures[i]);
  sl_labeller_add_legend(&builder.labeller);
  if (picture->view.labels != SL_LABELS_OFF)
    sl_notate_assumptions(&builder.labeller.text, &builder.labeller.notation, graph->assumptions,
                          graph->n_assumptions, "     ");
  sl_labeller_add_note(&builder.labeller, (SlMeaning){0});
  if (picture->view.hidden && picture->view.hidden->len)
    sl_text_add(&builder.labeller.text, _("Some strands are not shown."), SL_STYLE_MUTED);
  sl_labeller_add_note(&builder.labeller, (SlMeaning){0});

  SlScene *scene = sl_figure_lay_out(&builder.figure, context);
  sl_term_set_clear(&builder.different);
  sl_labeller_clear(&builder.labeller);
  sl_figure_clear(&builder.figure);
  return scene;
}
