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
  g_test_add_func("/output/pasted", test_pasted_skeletons_stay_problems);
  return g_test_run();
}
