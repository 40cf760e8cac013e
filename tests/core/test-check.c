#include "core/check/execution.h"
#include "core/report/explanation.h"
#include "core/witness/witness.h"
#include "tests/support/support.h"

static char *explain(const SlBundle *bundle, const SlCheck *check) {
  g_auto(SlArena) arena = {0};
  GString *text = g_string_new(sl_bundle_verdict_name(check->verdict));
  const SlExplanation *explanations = sl_explain(&bundle->graph, check, &arena);
  for (guint v = 0; v < check->violations.length; v++) {
    for (guint i = 0; i < explanations[v].n_remarks; i++) {
      g_autofree char *sentence =
          sl_sentence_to_string(explanations[v].remarks[i].sentence, &bundle->names);
      g_string_append_printf(text, " %s", sentence);
    }
  }
  return g_string_free(text, FALSE);
}

static void test_five_verdicts(void) {
  g_autoptr(SlModel) model = load_file("tests/models/bundles.scm");
  g_assert_cmpuint(model->bundles->len, ==, 5);
  for (guint i = 0; i < model->bundles->len; i++) {
    const SlBundle *bundle = model->bundles->pdata[i];
    g_autoptr(SlCheck) check = sl_check_bundle(bundle);
    g_assert_cmpstr(sl_bundle_verdict_name(check->verdict), ==, bundle->title);
    g_assert_cmpuint(check->violations.length, ==, check->verdict != SL_STATE_RESPECTING);
  }
}

static void test_observer_cycle_evidence(void) {
  g_autoptr(SlModel) model = load_file("tests/models/bundles.scm");
  g_autoptr(SlCheck) check = sl_check_bundle(model->bundles->pdata[0]);
  const SlViolation *cycle = &check->violations.items[0];
  g_assert_cmpuint(cycle->n_links, ==, 5);
  g_assert_cmpint(cycle->links[0].kind, ==, SL_LINK_INDUCED);
  g_assert_true(sl_edge_equal(cycle->links[0].edge, (SlEdge){{4, 1}, {2, 0}}));
  g_autofree char *text = explain(model->bundles->pdata[0], check);
  assert_contains(text, "decrypt observes (cat k1 \"decrypt\"), so it must come before set-wrap "
                        "consumes that state. But");
}

#define VARS "(vars (n m text) (k skey))"
#define BUNDLE(rest)                                                                               \
  "(defprotocol p basic (defrole out " VARS " (trace (send n)))"                                   \
  " (defrole in " VARS " (trace (recv n) (send n)))"                                               \
  " (defrole new " VARS " (trace (recv m) (send n)) (uniq-orig n))"                                \
  " (defrole on " VARS " (trace (init n))) (defrole see " VARS " (trace (obsv n))))"               \
  "(defbundle p " VARS rest ")"
#define TWO_SENDERS "(defstrand out 1 (n n)) (defadversary create n)"
#define RULED(conclusion)                                                                          \
  "(defprotocol p basic (defrole r (vars) (trace (recv \"a\") (send \"b\")))"                      \
  " (defrole s (vars) (trace (recv \"a\") (send \"c\")))"                                          \
  " (defrule q (forall ((y z strd)) (implies (and (p \"r\" y 2) (p \"s\" z 2)) " conclusion "))))" \
  "(defbundle p (vars) (defadversary create \"a\") (defstrand r 2) (defstrand s 2)"                \
  " (messages ((0 0) (1 0)) ((0 0) (2 0))))"
#define TWO_LOADS(rest)                                                                            \
  "(defprotocol p basic (defrole put (vars (l locn)) (trace (stor l \"v\")))"                      \
  " (defrole get (vars (l locn)) (trace (load l \"v\"))))"                                         \
  "(defbundle p (vars (l locn)) (defstrand put 1 (l l)) (defstrand get 1 (l l))"                   \
  " (defstrand get 1 (l l)) (leadsto ((0 0) (1 0)) ((0 0) (2 0)))" rest ")"

static const struct {
  const char *name, *text, *told;
  guint n_violations;
} cases[] = {
    {"two-senders", BUNDLE(TWO_SENDERS "(deflistener n) (messages ((0 0) (2 0)) ((1 0) (2 0)))"),
     "needs exactly one →, but has 2", 1},
    {"every-orphan", BUNDLE("(deflistener n) (deflistener m) (defstrand see 1)"), "not-a-bundle",
     2},
    {"wrong-message", BUNDLE("(defstrand out 1 (n m)) (deflistener n) (messages ((0 0) (1 0)))"),
     "out sends m, but", 1},
    {"message-from-state",
     BUNDLE("(defstrand on 1 (n n)) (deflistener n) (messages ((0 0) (1 0)))"),
     "A → goes from a send", 1},
    {"cycle", BUNDLE("(defstrand in 2 (n n)) (messages ((0 1) (0 0)))"), "before itself", 1},
    {"compound-create", BUNDLE("(defadversary create (hash n))"), "only atoms", 1},
    {"uniq-orig", BUNDLE(TWO_SENDERS "(uniq-orig n)"), "originates at 2 nodes", 1},
    {"uniq-gen", BUNDLE("(defstrand on 1 (n n)) (defadversary create n) (uniq-gen n)"),
     "generated at 2 nodes", 1},
    {"inherited",
     BUNDLE("(defadversary create n) (defstrand new 2 (n n) (m n)) (messages ((0 0) (1 0)))"),
     "has used it before", 1},
    {"non-orig", BUNDLE(TWO_SENDERS "(non-orig n)"), "never to be in a message", 1},
    {"secret-in-state", BUNDLE("(defstrand on 1 (n n)) (non-orig n)"), "state-respecting", 0},
    {"pen-non-orig", BUNDLE(TWO_SENDERS "(pen-non-orig n)"), "the adversary's create sends n", 1},
    {"neq", BUNDLE(TWO_SENDERS "(neq (n n))"), "both are n", 1},
    {"lt", BUNDLE(TWO_SENDERS "(lt (n m) (m n))"), "cycle of such assumptions", 2},
    {"fn-of", BUNDLE(TWO_SENDERS "(fn-of (f (n k) (m k)))"), "something else too", 1},
    {"wrong-state",
     BUNDLE("(defstrand on 1 (n n)) (defstrand see 1 (n m)) (leadsto ((0 0) (1 0)))"),
     "not-enriched on starts a device in state n, but", 1},
    {"two-loads", TWO_LOADS(""), "state-respecting", 0},
    {"transitions-by-fact", TWO_LOADS("(facts (trans 1 (idx 0)) (trans 2 (idx 0)))"),
     "get #1 takes that state and is said by a fact to change it", 1},
    {"open-ordering", RULED("(prec y 1 z 0)"), "state-respecting", 0},
    {"opposed-orderings", RULED("(and (prec y 1 z 0) (prec z 1 y 0))"), "rule q does not hold", 1},
    {"origin-by-rule",
     "(defprotocol p basic (defrole r (vars (n text)) (trace (send n)) (assume (uniq n)))"
     " (defrule q (forall ((z strd) (n text)) (implies (uniq-at n z 0) (false)))))"
     "(defbundle p (vars) (defadversary create \"a\") (defstrand r 1))",
     "rule q does not hold", 1},
    {"strands-of-a-rule", RULED("(= y z)"), "r need not be the same as s", 1},
};

static void test_violation(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_autoptr(SlModel) model = load_good_text(cases[index].text);
  g_autoptr(SlCheck) check = sl_check_bundle(model->bundles->pdata[0]);
  g_autofree char *text = explain(model->bundles->pdata[0], check);
  assert_contains(text, cases[index].told);
  g_assert_cmpuint(check->violations.length, ==, cases[index].n_violations);
}

static void test_history_of_a_device(void) {
  g_autoptr(SlModel) model = load_file("tests/models/bundles.scm");
  const SlBundle *bundle = model->bundles->pdata[2];
  g_autoptr(SlCheck) check = sl_check_bundle(bundle);
  g_autoptr(SlExecution) execution = sl_execution_from_bundle(&bundle->graph, check);
  g_assert_cmpuint(execution->devices.length, ==, 1);
  SlHistory *history = &execution->devices.items[0];
  static const SlNode expected[] = {{3, 0}, {0, 0}, {6, 1}, {2, 0}};
  g_assert_cmpuint(history->length, ==, G_N_ELEMENTS(expected));
  for (guint j = 0; j < history->length; j++)
    g_assert_true(sl_node_equal(history->items[j].node, expected[j]));

  /* With the observation after the last transition, it is no execution. */
  SlMoment observation = history->items[2];
  history->items[2] = history->items[3];
  history->items[3] = observation;
  guint count;
  g_assert_null(sl_execution_to_leadsto(execution, &bundle->graph, &count));
}

static SlWitness *first_witness(SlModel *model, SlAxioms axioms) {
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, axioms);
  return sl_witness_new(analysis, shape_of(analysis, 0), NULL);
}

static void test_false_attacks_break_the_axiom(void) {
  g_autoptr(SlModel) envelope = load_file("data/examples/envelope.scm");
  g_autoptr(SlWitness) split = first_witness(envelope, SL_AXIOM_OBSERVER_ORDER);
  g_assert_cmpint(split->status, ==, SL_WITNESS_BREAKS_AXIOM);
  g_assert_cmpint(split->check->verdict, ==, SL_STATE_SPLIT);
  g_autoptr(SlModel) wrap = load_file("data/examples/wrap-decrypt.scm");
  g_autoptr(SlWitness) cycle = first_witness(wrap, SL_AXIOM_NO_SPLIT);
  g_assert_cmpint(cycle->check->verdict, ==, SL_OBSERVER_CYCLE);
}

#define LOOK(roles)                                                                                \
  "(defprotocol p basic (defrole see (vars (x mesg)) (trace (obsv x)))" roles ")"                  \
  "(defskeleton p (vars) (defstrand see 1))"

static void test_open_states_are_supplied(void) {
  g_autoptr(SlModel) model =
      load_good_text(LOOK("(defrole on (vars) (trace (recv \"go\") (init \"s\")))"));
  g_autoptr(SlWitness) witness = first_witness(model, SL_AXIOMS_BOTH);
  g_assert_cmpint(witness->status, ==, SL_WITNESS_CHECKED);
  g_autofree char *roles = roles_of(&witness->bundle->graph);
  g_assert_cmpstr(roles, ==, "create/1 on/2 see/1");

  g_autoptr(SlModel) barren = load_good_text(LOOK(""));
  g_autoptr(SlWitness) none = first_witness(barren, SL_AXIOMS_BOTH);
  g_assert_cmpint(none->status, ==, SL_WITNESS_NO_BUNDLE);
  assert_contains(none->reason, "no role has an init");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/check/five-verdicts", test_five_verdicts);
  g_test_add_func("/check/observer-cycle", test_observer_cycle_evidence);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/check/violation/", cases[i].name, NULL);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_violation);
  }
  g_test_add_func("/check/history", test_history_of_a_device);
  g_test_add_func("/witness/false-attacks", test_false_attacks_break_the_axiom);
  g_test_add_func("/witness/open-states", test_open_states_are_supplied);
  return g_test_run();
}
