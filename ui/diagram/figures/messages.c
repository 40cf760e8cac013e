/* The arrows between transmissions and receptions, with as much of the adversary as the view asks.
 */
#include "core/model/order.h"
#include "ui/diagram/figures/builder.h"
#include "ui/diagram/figures/emphasis.h"

#include <glib/gi18n.h>

typedef SL_VECTOR(SlEdge) Edges;

/* The latest earlier transmission of the very message. The skeleton's own edges leave it out when
 * others imply the order. */
static SlNode find_sender(const SlSkeleton *graph, const SlOrder *order, SlNode reception) {
  const SlEvent *received = sl_skeleton_event(graph, reception);
  SlNode latest = SL_NO_NODE;
  for (guint s = 0; s < graph->n_strands; s++) {
    for (SlNode node = {s, 0}; node.position < sl_order_clock(order, reception)[s];
         node.position++) {
      const SlEvent *sent = sl_skeleton_event(graph, node);
      if (sent->kind == SL_EVENT_SEND && sent->out == received->in &&
          sent->place == received->place &&
          (!sl_node_exists(latest) || sl_order_reaches(order, latest, node)))
        latest = node;
    }
  }
  return latest;
}

void sl_builder_add_skeleton_messages(SlBuilder *builder) {
  const SlSkeleton *graph = builder->graph;
  const SlCheck *check = builder->picture->shown->check;
  SlOrder order;
  sl_order_build(&order, graph, &builder->figure.arena);
  Edges deliveries = {0};
  for (guint s = 0; s < graph->n_strands; s++) {
    for (SlNode node = {s, 0}; node.position < graph->strands[s]->height; node.position++) {
      SlNode sender = sl_skeleton_event(graph, node)->kind == SL_EVENT_RECV
                          ? find_sender(graph, &order, node)
                          : SL_NO_NODE;
      if (!sl_node_exists(sender))
        continue;
      SL_PUSH(deliveries, (SlEdge){sender, node});
      sl_builder_add_link(builder, (SlLink){SL_LINK_MESSAGE, {sender, node}});
    }
  }
  for (guint i = 0; i < graph->n_precedes; i++) {
    SlEdge edge = graph->precedes[i];
    if (!sl_edges_contain(deliveries.items, deliveries.length, edge) &&
        !sl_edges_contain(graph->leadsto, graph->n_leadsto, edge) &&
        !sl_edges_contain(check->induced.items, check->induced.length, edge))
      sl_builder_add_order(builder, edge);
  }
  g_free(deliveries.items);
}

/* What the adversary draws on, and does, to make one message. */
typedef struct {
  SlNode reception;
  Edges sources; /* from regular transmissions to the reception */
  guint deeds;   /* a bit for each SlAdversaryKind */
  bool *visited; /* by strand */
} Forgery;

static void trace_back(const SlSkeleton *graph, SlNode sender, Forgery *forgery) {
  SlEdge source = {sender, forgery->reception};
  if (!sl_skeleton_is_adversary(graph, sender)) {
    if (!sl_edges_contain(forgery->sources.items, forgery->sources.length, source))
      SL_PUSH(forgery->sources, source);
  } else if (!forgery->visited[sender.strand]) {
    forgery->visited[sender.strand] = true;
    forgery->deeds |= 1U << graph->strands[sender.strand]->role->adversary;
    for (guint i = 0; i < graph->n_precedes; i++)
      if (graph->precedes[i].to.strand == sender.strand)
        trace_back(graph, graph->precedes[i].from, forgery);
  }
}

static SlText describe_deeds(SlBuilder *builder, guint deeds) {
  const struct {
    SlAdversaryKind kind;
    const char *verb;
  } verbs[] = {{SL_ADVERSARY_DEC, _("decrypts")},
               {SL_ADVERSARY_EXP, _("exponentiates")},
               {SL_ADVERSARY_HASH, _("hashes")},
               {SL_ADVERSARY_ENC, _("encrypts")}};
  SlTextBuilder *text = &builder->labeller.text;
  guint n_verbs = 0;
  sl_text_add(text, _("adversary"), 0);
  text->font.scale = SL_SMALL_SIZE / SL_LABEL_SIZE;
  for (guint i = 0; i < G_N_ELEMENTS(verbs); i++) {
    if (deeds & 1U << verbs[i].kind) {
      sl_text_add(text, n_verbs++ ? ", " : "\n", 0);
      sl_text_add(text, verbs[i].verb, 0);
    }
  }
  sl_text_add(text, n_verbs ? "" : "\n", 0);
  sl_text_add(text, n_verbs ? "" : _("rearranges"), 0);
  text->font.scale = 1;
  return sl_text_finish(text);
}

static void add_summary_arrow(SlBuilder *builder, SlEdge drawn, SlNode node, bool gives,
                              SlMeaning meaning, guint number) {
  builder->labeller.notation.different = &builder->different;
  SlText label =
      sl_label_event(&builder->labeller, sl_skeleton_event(builder->graph, node), gives, number);
  builder->labeller.notation.different = NULL;
  sl_builder_node(builder, node)->stubs[gives].present = false;
  SL_PUSH(builder->figure.arrows,
          (SlFigureArrow){.edge = drawn, .meaning = meaning, .label = label});
}

static void add_summary(SlBuilder *builder, const Forgery *forgery) {
  SlNode step = {builder->figure.strands.length, 0}, reception = forgery->reception;
  SlMeaning meaning =
      sl_meaning_of_link(builder->picture, (SlLink){SL_LINK_MESSAGE, {reception, reception}});
  guint n_shown = 0;
  for (guint i = 0; i < forgery->sources.length; i++) {
    SlLink link = {SL_LINK_MESSAGE, forgery->sources.items[i]};
    SlMeaning of_source = sl_meaning_of_link(builder->picture, link);
    if (!sl_builder_shows(builder, link.edge.from))
      continue;
    n_shown++;
    meaning = of_source.remark ? of_source : meaning;
    add_summary_arrow(builder, (SlEdge){sl_node_map(link.edge.from, builder->columns), step},
                      link.edge.from, true, of_source,
                      sl_number_of_link(builder->picture, link, of_source));
  }
  if (!n_shown)
    return;
  meaning.target = sl_target_at(SL_TARGET_SUMMARY, reception);
  SlText caption = describe_deeds(builder, forgery->deeds);
  SlFigureStrand *strand = sl_figure_add_strand(&builder->figure, 1);
  *strand = (SlFigureStrand){caption, SL_INK_ADVERSARY, meaning, true, 1, strand->nodes, false};
  strand->nodes[0] =
      (SlFigureNode){.mark = SL_ITEM_DIAMOND, .ink = SL_INK_ADVERSARY, .meaning = meaning};
  add_summary_arrow(builder, (SlEdge){step, sl_node_map(reception, builder->columns)}, reception,
                    false, meaning, 0);
}

/* Whether ⇒ and one arrow already put the edge's ends in order. */
static bool is_implied(SlEdge edge, const SlEdge *others, guint count) {
  for (guint i = 0; i < count; i++)
    if (others[i].from.strand == edge.from.strand &&
        others[i].from.position >= edge.from.position && others[i].to.strand == edge.to.strand &&
        others[i].to.position <= edge.to.position && !sl_edge_equal(others[i], edge))
      return true;
  return edge.from.strand == edge.to.strand;
}

void sl_builder_add_bundle_messages(SlBuilder *builder) {
  const SlSkeleton *graph = builder->graph;
  SlAdversaryLevel level = builder->picture->view.adversary;
  Edges orderings = {0};
  for (guint i = 0; i < graph->n_precedes; i++)
    sl_builder_add_link(builder, (SlLink){SL_LINK_MESSAGE, graph->precedes[i]});
  for (guint i = 0; i < graph->n_precedes && level != SL_ADVERSARY_FULL; i++) {
    SlEdge last = graph->precedes[i];
    if (!sl_skeleton_is_adversary(graph, last.from) || !sl_builder_shows(builder, last.to))
      continue;
    g_autofree bool *visited = g_new0(bool, graph->n_strands);
    Forgery forgery = {.reception = last.to, .visited = visited};
    trace_back(graph, last.from, &forgery);
    if (level == SL_ADVERSARY_SUMMARY)
      add_summary(builder, &forgery);
    for (guint j = 0; j < forgery.sources.length && level == SL_ADVERSARY_HIDDEN; j++)
      SL_PUSH(orderings, forgery.sources.items[j]);
    g_free(forgery.sources.items);
  }
  for (guint i = 0; i < orderings.length; i++) {
    SlEdge edge = orderings.items[i];
    if (sl_meaning_of_link(builder->picture, (SlLink){SL_LINK_MESSAGE, edge}).remark ||
        !(is_implied(edge, orderings.items, orderings.length) ||
          is_implied(edge, graph->precedes, graph->n_precedes)))
      sl_builder_add_order(builder, edge);
  }
  g_free(orderings.items);
}
