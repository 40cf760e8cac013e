#include "core/check/rules.h"

#include "core/check/link-graph.h"
#include "core/logic/saturation.h"

/* Formulas speak of the regular strands alone. */
typedef struct {
  SlSkeleton skeleton;
  SlOrder order;
  guint *numbers;   /* by strand of the bundle; SL_NOWHERE for the adversary's */
  guint *originals; /* the other way */
} Regular;

static void take_strands(Regular *regular, const SlSkeleton *graph, SlArena *arena) {
  SlSkeleton *skeleton = &regular->skeleton;
  skeleton->strands = SL_NEW(arena, const SlStrand *, graph->n_strands);
  regular->numbers = SL_NEW(arena, guint, graph->n_strands);
  regular->originals = SL_NEW(arena, guint, graph->n_strands);
  for (guint s = 0; s < graph->n_strands; s++) {
    regular->numbers[s] = graph->strands[s]->role->adversary ? SL_NOWHERE : skeleton->n_strands;
    if (regular->numbers[s] != SL_NOWHERE) {
      regular->originals[skeleton->n_strands] = s;
      skeleton->strands[skeleton->n_strands++] = graph->strands[s];
    }
  }
  skeleton->leadsto = SL_NEW(arena, SlEdge, graph->n_leadsto);
  for (guint i = 0; i < graph->n_leadsto; i++) {
    SlEdge edge = sl_edge_map(graph->leadsto[i], regular->numbers);
    if (sl_node_exists(edge.from) && sl_node_exists(edge.to))
      skeleton->leadsto[skeleton->n_leadsto++] = edge;
  }
}

static void take_assumptions(Regular *regular, const SlBundle *bundle, SlCheck *check) {
  const SlSkeleton *graph = &bundle->graph;
  SlSkeleton *skeleton = &regular->skeleton;
  skeleton->n_assumptions = graph->n_assumptions;
  skeleton->assumptions = SL_COPY(&check->arena, graph->assumptions, graph->n_assumptions);
  sl_skeleton_renumber_facts(skeleton, check->store, regular->numbers);
  sl_skeleton_inherit_all(skeleton, &check->arena);
  sl_skeleton_find_origins(skeleton, bundle->protocol->dialect);
}

/* Carries each node's clock along the arrows. Cycles are reported elsewhere. */
static void take_order(Regular *regular, const SlSkeleton *bundle, SlArena *arena) {
  g_auto(SlLinkGraph) graph = {0};
  sl_link_graph_init(&graph, bundle);
  sl_link_graph_add(&graph, SL_LINK_MESSAGE, bundle->precedes, bundle->n_precedes);
  sl_link_graph_add(&graph, SL_LINK_STATE, bundle->leadsto, bundle->n_leadsto);
  sl_link_graph_index(&graph);
  sl_order_init(&regular->order, &regular->skeleton, arena);
  guint n = regular->skeleton.n_strands;
  guint8 *clocks = SL_NEW0(&graph.arena, guint8, (gsize)graph.n_nodes * n);
  const guint *sorted = sl_link_graph_sort(&graph);
  for (guint i = 0; i < graph.n_nodes; i++) {
    guint8 *clock = clocks + (gsize)sorted[i] * n;
    for (guint at = graph.in.first[sorted[i]]; at < graph.in.first[sorted[i] + 1]; at++) {
      const guint8 *earlier =
          clocks +
          (gsize)n * sl_link_graph_number(&graph, graph.links.items[graph.in.links[at]].edge.from);
      for (guint s = 0; s < n; s++)
        clock[s] = MAX(clock[s], earlier[s]);
    }
    SlNode node = sl_node_map(graph.nodes[sorted[i]], regular->numbers);
    if (sl_node_exists(node)) {
      clock[node.strand] = (guint8)(node.position + 1);
      memcpy((guint8 *)sl_order_clock(&regular->order, node), clock, n);
    }
  }
}

static SlNode evaluate_node(SlEvaluator *evaluator, SlNodeTerm term) {
  const SlTerm *strand = sl_evaluate(evaluator, term.strand),
               *position = sl_evaluate(evaluator, term.position);
  if (!strand || !position ||
      position->number >= evaluator->skeleton->strands[strand->number]->height)
    return SL_NO_NODE;
  return (SlNode){strand->number, position->number};
}

typedef struct {
  SlOrder *order;
  const SlConjunction *conclusion;
  bool grew;
} Ordering;

/* One that would close a cycle is left out, and so its rule is found to fail. */
static bool add_orderings(SlEvaluator *evaluator, void *data) {
  Ordering *ordering = data;
  for (guint i = 0; i < ordering->conclusion->n_atoms; i++) {
    const SlAtom *atom = &ordering->conclusion->atoms[i];
    if (atom->kind != SL_ATOM_PRECEDES)
      continue;
    SlEdge edge = {evaluate_node(evaluator, atom->nodes[0]),
                   evaluate_node(evaluator, atom->nodes[1])};
    if (sl_node_exists(edge.from) && sl_node_exists(edge.to) &&
        !sl_order_reaches(ordering->order, edge.from, edge.to) &&
        sl_order_add(ordering->order, edge)) {
      ordering->grew = true;
      evaluator->work += ordering->order->n_strands;
    }
  }
  return false;
}

static bool has_ordering(const SlConjunction *conclusion) {
  for (guint i = 0; i < conclusion->n_atoms; i++)
    if (conclusion->atoms[i].kind == SL_ATOM_PRECEDES)
      return true;
  return false;
}

/* Adds the assumptions and orderings about which the rules leave no choice, since orderings that
 * are each possible may not be so together. Returns how many assumptions are new. */
static guint draw_conclusions(SlEvaluator *evaluator, const SlProtocol *protocol, Regular *regular,
                              SlArena *arena) {
  guint n_new = 0;
  Ordering ordering = {.order = &regular->order};
  do {
    guint count = sl_saturate(evaluator, protocol, &regular->skeleton, arena);
    n_new += count;
    /* The origin of a value that is newly fresh may meet another hypothesis. */
    ordering.grew = false;
    for (guint i = 0; i < count; i++)
      ordering.grew |= sl_assumption_is_freshness(&regular->skeleton.assumptions[i]);
    if (ordering.grew)
      sl_skeleton_find_origins(&regular->skeleton, protocol->dialect);
    for (guint r = 0; r < protocol->n_rules; r++) {
      const SlFormula *rule = &protocol->rules[r];
      ordering.conclusion = rule->conclusions;
      if (rule->n_conclusions == 1 && has_ordering(rule->conclusions))
        sl_find_assignment(evaluator, rule->hypothesis, add_orderings, &ordering);
    }
  } while (ordering.grew && !evaluator->exhausted);
  return n_new;
}

/* A strand, or a fact that names some, with the bundle's numbers; NULL if no term can hold one. */
static const SlTerm *renumber(SlCheck *check, const Regular *regular, const SlTerm *term) {
  guint numbers[SL_MAX_STRANDS] = {0};
  for (guint s = 0; s < regular->skeleton.n_strands; s++)
    numbers[s] = regular->originals[s] < SL_MAX_STRANDS ? regular->originals[s] : SL_NOWHERE;
  if (term && term->sort == SL_SORT_STRD)
    return numbers[term->number] == SL_NOWHERE
               ? NULL
               : sl_term_number(check->store, SL_SORT_STRD, numbers[term->number]);
  return term && term->kind == SL_TERM_TUPLE ? sl_fact_renumber(check->store, term, numbers) : term;
}

static void report(SlCheck *check, const Regular *regular, SlFailure failure) {
  guint *strands = SL_COPY(&check->arena, failure.strands, failure.n_strands);
  SlGap *gaps = SL_COPY(&check->arena, failure.gaps, failure.n_gaps);
  for (guint i = 0; i < failure.n_strands; i++)
    strands[i] = regular->originals[strands[i]];
  for (guint i = 0; i < failure.n_gaps; i++) {
    for (guint end = 0; end < 2; end++)
      if (sl_node_exists(gaps[i].nodes[end]))
        gaps[i].nodes[end] = sl_node_map(gaps[i].nodes[end], regular->originals);
    gaps[i].term = renumber(check, regular, gaps[i].term);
    gaps[i].other = renumber(check, regular, gaps[i].other);
  }
  failure.strands = strands;
  failure.gaps = gaps;
  sl_check_report(check, (SlViolation){.kind = SL_VIOLATION_RULE,
                                       .failure = SL_COPY(&check->arena, &failure, 1)});
}

SlSkeleton sl_check_rules(SlCheck *check, const SlBundle *bundle) {
  const SlProtocol *protocol = bundle->protocol;
  SlSkeleton graph = bundle->graph;
  if (!protocol->n_rules)
    return graph;
  Regular regular = {0};
  take_strands(&regular, &graph, &check->arena);
  if (regular.skeleton.n_strands > SL_MAX_STRANDS) {
    sl_check_report(check, (SlViolation){.kind = SL_VIOLATION_RULE});
    return graph;
  }
  check->store = sl_term_store_fork(bundle->store);
  take_assumptions(&regular, bundle, check);
  take_order(&regular, &graph, &check->arena);

  g_auto(SlEvaluator) evaluator = {0};
  sl_evaluator_init(&evaluator, check->store);
  sl_evaluator_begin(&evaluator, &regular.skeleton, &regular.order);
  evaluator.order_is_open = true;
  guint n_new = draw_conclusions(&evaluator, protocol, &regular, &check->arena), n_failures;
  const SlFailure *failures =
      sl_find_failures(&evaluator, protocol->rules, protocol->n_rules, &check->arena, &n_failures);
  for (guint i = 0; i < n_failures; i++)
    report(check, &regular, failures[i]);
  if (evaluator.exhausted)
    sl_check_report(check, (SlViolation){.kind = SL_VIOLATION_RULE});

  graph.assumptions =
      SL_COPY_WITH_ROOM(&check->arena, graph.assumptions, graph.n_assumptions, n_new);
  for (guint i = 0; i < n_new; i++) {
    SlAssumption assumption = regular.skeleton.assumptions[i];
    assumption.origin = SL_NO_NODE; /* it was in the numbers of the regular strands */
    graph.assumptions[graph.n_assumptions++] = assumption;
  }
  return graph;
}
