/* The output of a search reads back as the same tree. */
#include "core/report/cpsa-output.h"
#include "core/report/verdict.h"
#include "core/search/recorded.h"
#include "tests/support/support.h"

static GString *write_output(const SlAnalysis *analysis, bool with_ending) {
  GString *text = g_string_new("(comment \"CPSA 4.4\")");
  g_auto(SlFormWriter) writer = {0};
  sl_form_writer_init(&writer, text, 72);
  sl_write_form(&writer, analysis->problem->protocol->syntax);
  for (guint i = 0; i < analysis->steps->len; i++)
    sl_write_cpsa_step(&writer, analysis, analysis->steps->pdata[i], 7);
  if (with_ending)
    sl_write_cpsa_ending(&writer, analysis);
  return text;
}

static SlAnalysis *read_back(const SlAnalysis *analysis, bool with_ending) {
  g_autoptr(GString) text = write_output(analysis, with_ending);
  g_autoptr(SlModel) model = load_good_text(text->str);
  g_assert_cmpuint(model->problems->len, ==, 1);
  return sl_analysis_from_output(model, model->problems->pdata[0]);
}

static void test_round_trip(const void *file) {
  g_autoptr(SlModel) model = load_file(file);
  for (guint p = 0; p < model->problems->len; p++) {
    g_autoptr(SlAnalysis) searched = analyze(model, p, SL_AXIOMS_BOTH);
    g_autoptr(SlAnalysis) read = read_back(searched, true);
    g_assert_cmpint(sl_verdict_of(read), ==, sl_verdict_of(searched));
    g_assert_cmpuint(read->shapes->len, ==, searched->shapes->len);
    g_assert_cmpuint(read->steps->len, ==, searched->steps->len);
    for (guint i = 1; i < read->steps->len; i++) {
      const SlStep *copy = read->steps->pdata[i], *step = searched->steps->pdata[i];
      g_assert_cmpuint(copy->parent->label, ==, step->parent->label);
      g_assert_cmpint(copy->move.kind, ==, step->move.kind);
      g_assert_cmpuint(copy->skeleton.n_viewpoint, ==, step->skeleton.n_viewpoint);
      g_assert_cmpuint(copy->skeleton.n_leadsto, ==, step->skeleton.n_leadsto);
      g_assert_cmpint(copy->status, ==, step->status);
    }
    assert_shapes_are_checked(read);
  }
}

static void test_truncated_output_is_no_proof(void) {
  g_autoptr(SlModel) model = load_file("tests/models/goals.scm");
  g_autoptr(SlAnalysis) searched = analyze(model, 2, SL_AXIOMS_BOTH);
  g_autoptr(SlAnalysis) read = read_back(searched, false);
  g_assert_cmpint(sl_verdict_of(read), ==, SL_VERDICT_INCONCLUSIVE);
}

static void test_limits_read_back(void) {
  g_autoptr(SlModel) model = load_file("tests/models/goals.scm");
  g_autoptr(SlAnalysis) searched = analyze(model, 0, SL_AXIOMS_BOTH);
  searched->options.settings = (SlSettings){.limit = 77, .bound = 9, .depth = 3};
  searched->options.timeout = 1.5;
  searched->options.memory_ceiling = 5 << 20;
  for (guint i = 0; i < SL_N_LIMITS; i++) {
    searched->limits = 1U << i;
    g_autoptr(SlAnalysis) read = read_back(searched, true);
    g_autofree char *said = sl_verdict_sentence(searched), *repeated = sl_verdict_sentence(read);
    g_assert_cmpstr(repeated, ==, said);
    g_assert_cmpuint(read->limits, ==, searched->limits);
  }
}

#define OUTPUT(heading, rest)                                                                      \
  "(comment \"CPSA 4.4\")" heading                                                                 \
  "(defprotocol p basic (defrole r (vars (n text)) (trace (recv n))))"                             \
  "(defskeleton p (vars (n text)) (defstrand r 1 (n n)) (label 0) (unrealized (0 0))" rest ")"     \
  "(comment \"Nothing left to do\")"

static void test_limits_in_the_heading(void) {
  g_autoptr(SlModel) model = load_good_text(
      OUTPUT("(comment \"Step count limited to 77\") (comment \"Strand count bounded at 9\")"
             "(comment \"Tree depth bounded at 3\")",
             "(fringe)"));
  g_autoptr(SlAnalysis) read = sl_analysis_from_output(model, model->problems->pdata[0]);
  g_autofree char *verdict = sl_verdict_sentence(read);
  assert_contains(verdict, "stopped at depth 3");
  g_assert_cmpuint(read->options.settings.limit, ==, 77);
  g_assert_cmpuint(read->options.settings.bound, ==, 9);
}

#define SATISFIED(conclusion)                                                                      \
  OUTPUT("",                                                                                       \
         "(fringe) (satisfies-all) (goals (forall ((z strd)) (implies (p \"r\" z 1) " conclusion   \
         ")))")

static void test_satisfaction_is_judged_anew(void) {
  g_autoptr(SlModel) right = load_good_text(SATISFIED("(p \"r\" z 1)"));
  g_autoptr(SlAnalysis) proof = sl_analysis_from_output(right, right->problems->pdata[0]);
  g_assert_cmpint(sl_verdict_of(proof), ==, SL_VERDICT_GOAL_HOLDS);
  g_assert_null(sl_verdict_advice(proof));
  g_autoptr(SlModel) wrong = load_good_text(SATISFIED("(false)"));
  g_autoptr(SlAnalysis) claim = sl_analysis_from_output(wrong, wrong->problems->pdata[0]);
  g_assert_cmpint(sl_verdict_of(claim), ==, SL_VERDICT_INCONCLUSIVE);
}

static void test_viewpoint_is_checked(void) {
  g_autoptr(SlModel) model = load_good_text(
      OUTPUT("", "(non-orig n) (goals (forall ((z strd)) (implies (p \"\" z 2) (false))))"));
  g_autofree char *diagnostics = diagnostics_of(model);
  assert_contains(diagnostics, "warning: ‘n’ is assumed non-originating");
  assert_contains(diagnostics, "warning: the point of view does not meet");
}

static void test_pasted_skeletons_stay_problems(void) {
  g_autoptr(SlModel) model =
      load_good_text("(defprotocol p basic (defrole r (vars) (trace (send \"t\"))))"
                     "(defskeleton p (vars) (defstrand r 1) (label 0))"
                     "(defskeleton p (vars (pt pval)) (defstrand r 1) (label 1) (parent 0))");
  g_assert_cmpuint(model->problems->len, ==, 2);
  g_assert_null(sl_analysis_from_output(model, model->problems->pdata[0]));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/output/goals", "tests/models/goals.scm", test_round_trip);
  g_test_add_data_func("/output/channels", "tests/models/channels.scm", test_round_trip);
  g_test_add_data_func("/output/locations", "tests/models/locations.scm", test_round_trip);
  g_test_add_data_func("/output/exponents", "tests/models/exponents.scm", test_round_trip);
  g_test_add_data_func("/output/devices", "data/examples/wrap-decrypt.scm", test_round_trip);
  g_test_add_func("/output/truncated", test_truncated_output_is_no_proof);
  g_test_add_func("/output/limits", test_limits_read_back);
  g_test_add_func("/output/heading", test_limits_in_the_heading);
  g_test_add_func("/output/satisfied", test_satisfaction_is_judged_anew);
  g_test_add_func("/output/viewpoint", test_viewpoint_is_checked);
  g_test_add_func("/output/pasted", test_pasted_skeletons_stay_problems);
  return g_test_run();
}
