/* Channels, locations and signatures, in the search and in the checker. */
#include "core/check/execution.h"
#include "core/report/explanation.h"
#include "tests/support/support.h"

static void assert_shape_counts(const char *file, SlAxioms axioms, const char *expected) {
  g_autoptr(SlModel) model = load_file(file);
  g_autoptr(GString) counts = g_string_new(NULL);
  for (guint i = 0; i < model->problems->len; i++) {
    g_autoptr(SlAnalysis) analysis = analyze(model, i, axioms);
    g_assert_cmpuint(analysis->limits, ==, 0);
    g_string_append_printf(counts, i ? " %u" : "%u", analysis->shapes->len);
    if (axioms == SL_AXIOMS_BOTH)
      assert_shapes_are_checked(analysis);
  }
  g_assert_cmpstr(counts->str, ==, expected);
}

static void test_channels(void) {
  assert_shape_counts("tests/models/channels.scm", SL_AXIOMS_BOTH, "1 0 1 1");
}

static void test_each_axiom_has_its_rules(void) {
  const char *file = "tests/models/locations.scm";
  assert_shape_counts(file, SL_AXIOMS_BOTH, "1 0 0");
  assert_shape_counts(file, SL_AXIOM_NO_SPLIT, "1 0 1");
  assert_shape_counts(file, SL_AXIOM_OBSERVER_ORDER, "1 1 0");
  assert_shape_counts(file, SL_AXIOMS_NONE, "1 1 1");
}

static void test_cuts_are_explained(void) {
  g_autoptr(SlModel) model = load_file("tests/models/locations.scm");
  for (guint problem = 1; problem <= 2; problem++) {
    g_autoptr(SlAnalysis) analysis = analyze(model, problem, SL_AXIOMS_BOTH);
    const SlStep *last = analysis->steps->pdata[analysis->steps->len - 1];
    g_assert_cmpuint(last->n_cuts, ==, 1);
    g_autoptr(SlCheck) check = sl_check_axioms(&last->cuts[0].skeleton);
    g_assert_cmpint(check->verdict, ==, problem == 1 ? SL_STATE_SPLIT : SL_OBSERVER_CYCLE);
  }
}

static void test_one_history_for_a_location(void) {
  g_autoptr(SlModel) model = load_file("tests/models/locations.scm");
  const SlBundle *bundle = model->bundles->pdata[2];
  g_autoptr(SlCheck) check = sl_check_bundle(bundle);
  g_assert_cmpint(check->verdict, ==, SL_STATE_RESPECTING);
  g_autoptr(SlExecution) execution = sl_execution_from_bundle(&bundle->graph, check);
  g_assert_cmpuint(execution->devices.length, ==, 1);
  const SlHistory *history = &execution->devices.items[0];
  static const SlNode expected[] = {{0, 0}, {2, 1}, {1, 0}, {1, 1}};
  g_assert_cmpuint(history->length, ==, G_N_ELEMENTS(expected));
  for (guint i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_true(sl_node_equal(history->items[i].node, expected[i]));
}

#define VARS "(vars (n text) (c d chan) (l m locn))"
#define BUNDLE(rest)                                                                               \
  "(defprotocol p basic (defrole say " VARS " (trace (send c n)))"                                 \
  " (defrole hear " VARS " (trace (recv c n))) (defrole get " VARS " (trace (load l n)))"          \
  " (defrole put " VARS " (trace (stor l n) (stor m n)))"                                          \
  " (defrule r (forall ((z strd) (n text)) (implies (and (strand get z 1 (n n)) (fact kept n)) "   \
  "(gen-st n))))"                                                                                  \
  " (defrule s (forall ((z strd) (n text)) (implies (and (strand say z 1 (n n)) (fact kept n)) "   \
  "(false)))))"                                                                                    \
  "(defbundle p " VARS rest ")"
#define ACROSS                                                                                     \
  "(defstrand say 1 (c c) (n n)) (defstrand hear 1 (c d) (n n)) (messages ((0 0) (1 0)))"
#define SUPPLIED "(defadversary create n) (defstrand get 1 (n n)) (messages ((0 0) (1 0)))"
#define PASSED "(defstrand get 1 (l l) (n n)) (leadsto ((0 0) (1 0)))"

static const struct {
  const char *text, *heading;
} bundles[] = {
    {BUNDLE(ACROSS), NULL},
    {BUNDLE(ACROSS "(conf c)"), "A broken assumption"},
    {BUNDLE(ACROSS "(auth d)"), "A broken assumption"},
    {BUNDLE(ACROSS "(auth c) (conf d)"), NULL},
    {BUNDLE(ACROSS "(facts (kept n))"), "A broken rule"},
    {BUNDLE(SUPPLIED), NULL},
    {BUNDLE(SUPPLIED "(gen-st n)"), "A broken assumption"},
    {BUNDLE(SUPPLIED "(facts (kept n))"), "A broken assumption"},
    {BUNDLE("(defstrand get 1)"), "A state that nothing produced"},
    {BUNDLE("(defstrand put 2 (l l) (n n))" PASSED), NULL},
    {BUNDLE("(defstrand put 2 (l m) (n n))" PASSED), "A ⇝ whose states differ"},
    {BUNDLE("(defstrand put 1 (l l) (n n))" PASSED), "An unfinished critical section"},
};

static void test_checker(void) {
  for (guint i = 0; i < G_N_ELEMENTS(bundles); i++) {
    g_autoptr(SlModel) model = load_good_text(bundles[i].text);
    const SlBundle *bundle = model->bundles->pdata[0];
    g_autoptr(SlCheck) check = sl_check_bundle(bundle);
    g_auto(SlArena) arena = {0};
    const SlExplanation *explanations = sl_explain(&bundle->graph, check, &arena);
    g_assert_cmpstr(check->violations.length ? explanations[0].heading : NULL, ==,
                    bundles[i].heading);
  }
}

static void test_defprot_is_an_ordinary_protocol(void) {
  g_autoptr(SlModel) model = load_file("tests/models/channels.scm");
  const SlProtocol *protocol = model->protocols->pdata[0];
  const SlRole *buyer = sl_protocol_find_role(protocol, "buyer");
  g_assert_true(sl_syntax_is_form(buyer->event_syntax[0]->use, "defprot"));
  g_assert_cmpint(buyer->events[0].place->sort, ==, SL_SORT_CHAN);
  const SlTerm *order = buyer->events[0].out;
  g_assert_cmpstr(order->op->name, ==, "order");
  g_assert_cmpstr(sl_signature_sort_name(protocol->signature, order->arguments[1]->sort), ==,
                  "amount");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/locations/channels", test_channels);
  g_test_add_func("/locations/axioms", test_each_axiom_has_its_rules);
  g_test_add_func("/locations/cuts", test_cuts_are_explained);
  g_test_add_func("/locations/history", test_one_history_for_a_location);
  g_test_add_func("/locations/checker", test_checker);
  g_test_add_func("/locations/defprot", test_defprot_is_an_ordinary_protocol);
  return g_test_run();
}
