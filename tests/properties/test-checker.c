/* On random bundles: the checker agrees with what can really happen. */
#include "core/check/execution.h"
#include "core/witness/witness.h"
#include "tests/support/random-model.h"
#include "tests/support/support.h"

#define MOST_NODES 12

/* Every state and message is the same, so any arrow of the right kind is well formed. */
static const char protocol_text[] =
    "(defprotocol p basic"
    " (defrole i (vars) (trace (init \"s\") (send \"m\")))"
    " (defrole o (vars) (trace (obsv \"s\") (send \"m\") (obsv \"s\")))"
    " (defrole t (vars) (trace (tran \"s\" \"s\") (send \"m\")))"
    " (defrole ro (vars) (trace (recv \"m\") (send \"m\") (obsv \"s\")))"
    " (defrole rt (vars) (trace (recv \"m\") (tran \"s\" \"s\"))))";

typedef struct {
  const SlSkeleton *graph;
  guint n_nodes;
  SlNode nodes[MOST_NODES];
  guint sources[MOST_NODES]; /* indices of nodes; SL_NOWHERE for a send or init */
} Drawing;

static void draw_strands(GRand *rand, SlBundle *bundle, Drawing *drawing) {
  SlSkeleton *graph = &bundle->graph;
  graph->strands = SL_NEW(sl_term_store_arena(bundle->store), const SlStrand *, MOST_NODES);
  for (int s = 0, count = g_rand_int_range(rand, 2, 7);
       s < count && drawing->n_nodes + 3 <= MOST_NODES; s++) {
    const SlRole *role = bundle->protocol->roles[s ? g_rand_int_range(rand, 0, 5) : 0];
    guint height = s ? (guint)g_rand_int_range(rand, 1, (int)role->length + 1) : role->length;
    for (guint position = 0; position < height; position++)
      drawing->nodes[drawing->n_nodes++] = (SlNode){graph->n_strands, position};
    graph->strands[graph->n_strands++] = sl_strand_new(bundle->store, role, height, NULL);
  }
}

static SlBundle *draw_bundle(GRand *rand, const SlProtocol *protocol, Drawing *drawing) {
  SlBundle *bundle = sl_bundle_new(protocol);
  SlSkeleton *graph = &bundle->graph;
  *drawing = (Drawing){.graph = graph};
  draw_strands(rand, bundle, drawing);
  graph->precedes = SL_NEW(sl_term_store_arena(bundle->store), SlEdge, MOST_NODES);
  graph->leadsto = SL_NEW(sl_term_store_arena(bundle->store), SlEdge, MOST_NODES);
  for (guint i = 0; i < drawing->n_nodes; i++) {
    const SlEvent *to = sl_skeleton_event(graph, drawing->nodes[i]);
    drawing->sources[i] = SL_NOWHERE;
    while (to->in && drawing->sources[i] == SL_NOWHERE) {
      guint source = (guint)g_rand_int_range(rand, 0, (int)drawing->n_nodes);
      if (sl_skeleton_event(graph, drawing->nodes[source])->out != to->in)
        continue;
      drawing->sources[i] = source;
      SlEdge edge = {drawing->nodes[source], drawing->nodes[i]};
      *(sl_event_is_state(to) ? &graph->leadsto[graph->n_leadsto++]
                              : &graph->precedes[graph->n_precedes++]) = edge;
    }
  }
  return bundle;
}

/* A node can happen after the one before it and its source, while its state is still there. */
static bool can_happen(const Drawing *drawing, guint done, guint node) {
  guint source = drawing->sources[node];
  if (done >> node & 1 || (drawing->nodes[node].position && !(done >> (node - 1) & 1)))
    return false;
  if (source == SL_NOWHERE)
    return true;
  for (guint other = 0; other < drawing->n_nodes; other++)
    if (done >> other & 1 && drawing->sources[other] == source &&
        sl_skeleton_event(drawing->graph, drawing->nodes[other])->kind == SL_EVENT_TRAN)
      return false;
  return done >> source & 1;
}

static bool can_interleave(const Drawing *drawing) {
  bool reached[1 << MOST_NODES] = {true};
  guint all = (1U << drawing->n_nodes) - 1;
  for (guint done = 0; done < all; done++)
    for (guint node = 0; reached[done] && node < drawing->n_nodes; node++)
      reached[done | 1U << node] |= can_happen(drawing, done, node);
  return reached[all];
}

static void assert_cycles_close(const SlCheck *check) {
  for (guint v = 0; v < check->violations.length; v++) {
    const SlViolation *cycle = &check->violations.items[v];
    for (guint i = 0; cycle->kind == SL_VIOLATION_CYCLE && i < cycle->n_links; i++)
      g_assert_true(
          sl_node_equal(cycle->links[i].edge.to, cycle->links[(i + 1) % cycle->n_links].edge.from));
  }
}

/* Lemma 2 gives an execution; lemma 1 gives back the same ⇝; and they give the same devices. */
static void assert_lemmas_round_trip(SlBundle *bundle, const SlCheck *check) {
  SlSkeleton *graph = &bundle->graph;
  g_autoptr(SlExecution) execution = sl_execution_from_bundle(graph, check);
  guint count;
  g_autofree SlEdge *leadsto = sl_execution_to_leadsto(execution, graph, &count);
  g_assert_nonnull(leadsto);
  g_assert_cmpuint(count, ==, graph->n_leadsto);
  for (guint i = 0; i < count; i++)
    g_assert_true(sl_edges_contain(graph->leadsto, count, leadsto[i]));

  memcpy(graph->leadsto, leadsto, count * sizeof *leadsto);
  g_autoptr(SlCheck) again = sl_check_bundle(bundle);
  g_assert_cmpint(again->verdict, ==, SL_STATE_RESPECTING);
  g_autoptr(SlExecution) same = sl_execution_from_bundle(graph, again);
  g_assert_cmpuint(same->devices.length, ==, execution->devices.length);
}

static void test_agrees_with_interleaving(void) {
  g_autoptr(SlModel) model = load_good_text(protocol_text);
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  guint n_of_verdict[SL_STATE_RESPECTING + 1] = {0};
  for (guint i = 0; i < 20000; i++) {
    Drawing drawing;
    g_autoptr(SlBundle) bundle = draw_bundle(rand, model->protocols->pdata[0], &drawing);
    g_autoptr(SlCheck) check = sl_check_bundle(bundle);
    g_assert_cmpint(check->verdict == SL_STATE_RESPECTING, ==, can_interleave(&drawing));
    assert_cycles_close(check);
    if (check->verdict == SL_STATE_RESPECTING)
      assert_lemmas_round_trip(bundle, check);
    n_of_verdict[check->verdict]++;
  }
  for (guint verdict = 0; verdict <= SL_STATE_RESPECTING; verdict++)
    g_assert_cmpuint(n_of_verdict[verdict], >, 50);
}

static void assert_caught(const SlBundle *bundle) {
  g_autoptr(SlCheck) check = sl_check_bundle(bundle);
  g_assert_cmpint(check->verdict, <=, SL_NOT_ENRICHED);
  g_assert_cmpuint(check->violations.length, >, 0);
}

static void tamper_with_each(SlBundle *bundle, const SlCheck *valid, SlEdge *edges, guint *count) {
  const SlSkeleton *graph = &bundle->graph;
  for (guint i = 0; i < *count; i++) {
    SlEdge original = edges[i];
    for (guint n = 0; n < valid->n_ordered; n++) {
      SlNode other = valid->order[n];
      edges[i] = (SlEdge){original.from, other};
      if (!sl_node_equal(other, original.to))
        assert_caught(bundle);
      /* Another sender of the same message may well do. */
      edges[i] = (SlEdge){other, original.to};
      if (sl_skeleton_event(graph, other)->out != sl_skeleton_event(graph, original.from)->out)
        assert_caught(bundle);
    }
    edges[i] = edges[--*count];
    assert_caught(bundle);
    ++*count;
    edges[i] = original;
  }
}

static void test_catches_any_lost_or_misdirected_arrow(void) {
  guint n_arrows = 0;
  for (guint seed = 0; seed < 200; seed++) {
    g_auto(RandomModel) random = random_model_new(seed, seed % 2);
    g_autoptr(SlModel) model = random_model_load(&random);
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    g_autoptr(SlWitness) witness =
        analysis->shapes->len ? sl_witness_new(analysis, shape_of(analysis, 0), NULL) : NULL;
    if (!witness || witness->status != SL_WITNESS_CHECKED)
      continue;
    SlSkeleton *graph = &witness->bundle->graph;
    tamper_with_each(witness->bundle, witness->check, graph->precedes, &graph->n_precedes);
    tamper_with_each(witness->bundle, witness->check, graph->leadsto, &graph->n_leadsto);
    n_arrows += graph->n_precedes + graph->n_leadsto;
  }
  g_assert_cmpuint(n_arrows, >, 300);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/checker/agrees-with-interleaving", test_agrees_with_interleaving);
  g_test_add_func("/checker/catches-tampering", test_catches_any_lost_or_misdirected_arrow);
  return g_test_run();
}
