#include "tests/fuzz/targets.h"

#include "core/report/cpsa-output.h"
#include "core/report/failure-story.h"
#include "core/report/shape-sentence.h"
#include "core/report/step-story.h"
#include "core/search/recorded.h"
#include "core/syntax/reader.h"
#include "core/terms/term-write.h"
#include "core/witness/witness.h"
#include "tests/support/support.h"

#define MOST_TO_TRY 3

/* NULL after an error. */
static char *read_and_write(SlSource *source) {
  g_auto(SlArena) arena = {0};
  SlDiagnostics diagnostics;
  sl_diagnostics_init(&diagnostics);
  const SlSyntax *file = sl_read(source, NULL, &arena, &diagnostics);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < diagnostics.items->len; i++)
    sl_diagnostic_write(text, diagnostics.items->pdata[i]);
  g_assert_true(file || diagnostics.n_errors);
  for (guint i = 0; file && i < file->length; i++)
    sl_syntax_write(g_string_append_c(text, ' '), file->items[i]);
  sl_diagnostics_clear(&diagnostics);
  return g_string_free(text, !file);
}

void fuzz_reader(const char *bytes, gsize length) {
  g_autoptr(SlSource) source = sl_source_decode("fuzz.scm", bytes, length, NULL);
  g_autofree char *once = source ? read_and_write(source) : NULL;
  if (!once)
    return;
  g_autoptr(SlSource) written = sl_source_new("written.scm", once);
  g_autofree char *twice = read_and_write(written);
  g_assert_cmpstr(once, ==, twice);
}

static char *load_label(const char *label) {
  g_autofree char *text =
      g_strconcat("(defprotocol p basic (lang (sig sign) (row (tuple 3)) (id atom))"
                  " (defrole r (vars (a b name) (n text) (k akey) (s skey) (i id) (x mesg))"
                  " (trace (recv x) (send\n",
                  label, "\n))))", NULL);
  g_autoptr(SlModel) model = load_text(text);
  g_free(diagnostics_of(model));
  if (model->diagnostics.n_errors)
    return NULL;
  const SlRole *role = ((const SlProtocol *)model->protocols->pdata[0])->roles[0];
  g_auto(SlNames) names = {0};
  sl_role_name_variables(role, &names);
  return sl_term_to_string(role->events[1].out, &names);
}

void fuzz_label(const char *bytes, gsize length) {
  g_autofree char *label = g_utf8_make_valid(bytes, (gssize)length);
  g_autofree char *once = strstr(label, "include") ? NULL : load_label(label);
  g_autofree char *twice = once ? load_label(once) : NULL;
  g_assert_cmpstr(once, ==, twice);
}

static void report_on(const SlAnalysis *analysis) {
  g_auto(SlArena) arena = {0};
  g_autoptr(GString) text = g_string_new(NULL);
  g_auto(SlFormWriter) writer = {0};
  sl_form_writer_init(&writer, text, 72);
  for (guint i = 0; i < analysis->steps->len; i++) {
    const SlStep *step = analysis->steps->pdata[i];
    sl_write_cpsa_step(&writer, analysis, step, 0);
    if (step->test)
      sl_tell_test(step, &arena);
    if (step->parent)
      sl_tell_move(step, &arena);
    for (guint f = 0; f < step->n_failures; f++)
      sl_tell_failure(&step->skeleton, &step->failures[f], &arena);
  }
  g_free(sl_shape_analysis_sentence(analysis));
}

static void search_briefly(SlModel *model, const SlProblem *problem) {
  SlSearchOptions options = sl_search_options_for(model);
  options.settings.limit = 12;
  options.settings.bound = 6;
  options.timeout = 0.05;
  options.keep_cuts = true;
  g_autoptr(SlAnalysis) analysis = model->is_output
                                       ? sl_analysis_from_output(model, problem)
                                       : sl_analyze(model, problem, &options, NULL, NULL, NULL);
  report_on(analysis);
  if (model->is_output || !analysis->shapes->len)
    return;
  g_autoptr(SlWitness) witness = sl_witness_new(analysis, shape_of(analysis, 0), NULL);
  g_assert_cmpint(witness->status, !=, SL_WITNESS_REJECTED);
}

void fuzz_loader(const char *bytes, gsize length) {
  g_autoptr(SlSource) source = sl_source_decode("fuzz.scm", bytes, length, NULL);
  /* A fuzzer must not go reading the machine's files. */
  if (!source || strstr(source->text, "include"))
    return;
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  g_free(diagnostics_of(model));
  for (guint i = 0; i < MIN(model->problems->len, MOST_TO_TRY); i++)
    if (((const SlProblem *)model->problems->pdata[i])->well_formed)
      search_briefly(model, model->problems->pdata[i]);
  for (guint i = 0; i < MIN(model->bundles->len, MOST_TO_TRY); i++) {
    const SlBundle *bundle = model->bundles->pdata[i];
    if (!bundle->well_formed)
      continue;
    g_auto(SlArena) arena = {0};
    g_autoptr(SlCheck) check = sl_check_bundle(bundle);
    sl_explain(&bundle->graph, check, &arena);
  }
}
