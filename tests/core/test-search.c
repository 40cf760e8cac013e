#include "core/report/reliance.h"
#include "core/report/verdict.h"
#include "core/search/batch.h"
#include "tests/support/support.h"

/* Shapes under: no axiom, No State Split, Observation Ordering, both. */
static const struct {
  const char *file;
  guint n_shapes[4];
  const char *reliance;
} paper[] = {
    {"data/examples/envelope.scm", {8, 0, 8, 0}, "rests on No State Split. It does not need"},
    {"data/examples/envelope-flawed.scm", {8, 4, 8, 4}, "There is no proof"},
    {"data/examples/wrap-decrypt.scm", {3, 1, 2, 0}, "rests on both axioms"},
    {"data/examples/wrap-decrypt-flawed.scm", {3, 1, 3, 1}, "There is no proof"},
    {"tests/models/two-devices.scm", {2, 2, 1, 1}, "There is no proof"},
};

static void test_results_of_the_paper(void) {
  for (guint i = 0; i < G_N_ELEMENTS(paper); i++) {
    g_autoptr(SlModel) model = load_file(paper[i].file);
    SlAnalysis *analyses[4];
    for (SlAxioms axioms = 0; axioms <= SL_AXIOMS_BOTH; axioms++) {
      analyses[axioms] = analyze(model, 0, axioms);
      g_assert_cmpuint(analyses[axioms]->limits, ==, 0);
      g_assert_cmpuint(analyses[axioms]->shapes->len, ==, paper[i].n_shapes[axioms]);
    }
    g_autofree char *reliance = sl_describe_reliance(analyses);
    assert_contains(reliance, paper[i].reliance);
    for (SlAxioms axioms = 0; axioms <= SL_AXIOMS_BOTH; axioms++)
      sl_analysis_unref(analyses[axioms]);
  }
}

static const SlTerm *parameter(const SlStrand *strand, const char *name) {
  guint i = 0;
  while (!g_str_equal(strand->role->variables[i].name.stem, name))
    i++;
  return strand->arguments[i];
}

static bool agree_on_responder(const char *file) {
  g_autoptr(SlModel) model = load_file(file);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  const SlSkeleton *shape = shape_of(analysis, 0);
  g_autofree char *roles = roles_of(shape);
  g_assert_cmpuint(analysis->shapes->len, ==, 1);
  g_assert_cmpstr(roles, ==, "initiator/3 responder/3");
  return parameter(shape->strands[0], "b") == parameter(shape->strands[1], "b");
}

static void test_lowes_attack(void) {
  g_assert_false(agree_on_responder("data/examples/needham-schroeder.scm"));
  g_assert_true(agree_on_responder("data/examples/needham-schroeder-lowe.scm"));
}

#define VARS "(vars (n m text) (k skey) (x y mesg))"
#define MODEL(roles, question) "(defprotocol p basic " roles ")(defskeleton p " VARS question ")"
#define ROLE(name, rest) "(defrole " name VARS rest ")"
/* The only execution has n = m. */
#define ECHO(constraint)                                                                           \
  MODEL(ROLE("r", "(trace (send (cat n (enc n m k))) (recv m)) (non-orig k) (uniq-orig n m)"),     \
        "(defstrand r 2 (n n) (m m))" constraint)
#define VAULT ROLE("keep", "(trace (init (cat \"vault\" n \"end\"))) (uniq-orig n)")
#define KEEP_SECRET "(defstrand keep 1 (n n)) (deflistener n)"

static const struct {
  const char *name, *text, *verdict;
} cases[] = {
    {"contraction", ECHO(""), "1 shape"},
    {"neq", ECHO("(neq (n m))"), "No execution exists (search complete)"},
    {"neqlist", ECHO("(neqlist (n m))"), "No execution exists (search complete)"},
    {"lt", ECHO("(lt (n m))"), "No execution exists (search complete)"},
    {"subsorts", ECHO("(subsort (A n) (B m))"), "No execution exists (search complete)"},
    {"same-subsort", ECHO("(subsort (A n m))"), "1 shape"},
    {"eq",
     MODEL(ROLE("r", "(trace (send (cat n m)))"),
           "(defstrand r 1 (n n) (m m)) (eq (n m)) (neq (n m))"),
     "No execution exists (search complete)"},
    {"fn-of", ECHO("(fn-of (f (\"a\" n) (\"b\" m)))"), "No execution exists (search complete)"},
    {"priority-is-no-proof", ECHO("(neq (n \"t\")) (priority ((0 1) 0))"),
     "Inconclusive: events of priority 0 were left unexplained, no shape so far"},
    {"collapse", MODEL(ROLE("r", "(trace (send n))"), "(defstrand r 1) (defstrand r 1)"),
     "2 shapes"},
    {"secret-stays-in-state", MODEL(VAULT, KEEP_SECRET), "No execution exists (search complete)"},
    {"state-is-dumped", MODEL(VAULT ROLE("dump", "(trace (obsv x) (send x))"), KEEP_SECRET),
     "1 shape"},
    {"moved-state-is-dumped",
     MODEL(VAULT ROLE("move", "(trace (tran (cat \"vault\" x) (cat \"out\" \"box\" x)))")
               ROLE("dump", "(trace (obsv (cat \"out\" y)) (send y))"),
           KEEP_SECRET),
     "1 shape"},
    {"growing-state-is-no-proof",
     MODEL(VAULT ROLE("grow", "(trace (tran (cat \"log\" x) (cat \"log\" m x)))")
               ROLE("start", "(trace (init (cat \"log\" \"end\")))")
                   ROLE("dump", "(trace (obsv (cat \"log\" y)) (send y))"),
           KEEP_SECRET),
     "Inconclusive: a state can nest deeper than was searched, no shape so far"},
    {"state-without-init", MODEL(ROLE("idle", "(trace (tran n n))"), "(defstrand idle 1)"),
     "No execution exists (search complete)"},
};

static void test_verdict(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_autoptr(SlModel) model = load_good_text(cases[index].text);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_autofree char *verdict = sl_verdict_sentence(analysis);
  g_assert_cmpstr(verdict, ==, cases[index].verdict);
}

static void assert_stops(SlModel *model, SlSearchOptions options, const char *sentence) {
  g_autoptr(SlAnalysis) analysis =
      sl_analyze(model, model->problems->pdata[0], &options, NULL, NULL, NULL);
  g_autofree char *verdict = sl_verdict_sentence(analysis);
  g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_INCONCLUSIVE);
  assert_contains(verdict, sentence);
}

static void test_each_limit_is_inconclusive(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  SlSearchOptions options[5];
  for (guint i = 0; i < G_N_ELEMENTS(options); i++)
    options[i] = sl_search_options_for(model);
  options[0].settings.bound = 5;
  assert_stops(model, options[0], "Inconclusive: stopped at 5 strands, no shape so far");
  options[1].settings.limit = 50;
  assert_stops(model, options[1], "stopped at 50 skeletons");
  options[2].settings.depth = 3;
  assert_stops(model, options[2], "stopped at depth 3");
  options[3].timeout = 0.05;
  assert_stops(model, options[3], "stopped after 0.05 s");
  options[4].memory_ceiling = 4 << 20;
  assert_stops(model, options[4], "stopped at 4 MiB");
}

static void test_limit_keeps_shapes(void) {
  g_autoptr(SlModel) model = load_file("data/examples/envelope-flawed.scm");
  bool kept = false;
  for (model->settings.limit = 1; !kept && model->settings.limit < 500; model->settings.limit++) {
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    g_autofree char *verdict = sl_verdict_sentence(analysis);
    kept |= g_str_has_prefix(verdict, "Inconclusive") && analysis->shapes->len &&
            g_str_has_suffix(verdict, " so far");
  }
  g_assert_true(kept);
}

static void test_cancelling_a_batch(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  SlJob job = {model->problems->pdata[0], sl_search_options_for(model)};
  SlBatch *batch = sl_batch_start(model, (SlJob[]){job, job}, 2, 1, NULL, NULL);
  g_auto(SlProgress) running = sl_batch_progress(batch, 0, 100000);
  g_assert_false(running.done);
  sl_batch_cancel(batch);
  for (guint i = 0; i < 2; i++) {
    g_auto(SlProgress) progress = sl_batch_progress(batch, i, 60 * G_TIME_SPAN_SECOND);
    g_assert_true(progress.done);
    g_assert_cmpuint(progress.analysis->limits, ==, SL_LIMIT_CANCELLED);
  }
  sl_batch_join(batch);
}

static void test_tree_keeps_reasons_and_cuts(void) {
  g_autoptr(SlModel) model = load_file("data/examples/wrap-decrypt.scm");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  guint n_splits = 0, n_cycles = 0;
  for (guint i = 0; i < analysis->steps->len; i++) {
    const SlStep *step = analysis->steps->pdata[i];
    g_assert_true(step->move.kind == SL_MOVE_VIEWPOINT || step->parent->test);
    for (guint c = 0; c < step->n_cuts; c++)
      ++*(step->cuts[c].status == SL_STEP_STATE_SPLIT ? &n_splits : &n_cycles);
  }
  g_assert_cmpuint(n_splits, >, 0);
  g_assert_cmpuint(n_cycles, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/search/paper", test_results_of_the_paper);
  g_test_add_func("/search/lowe", test_lowes_attack);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/search/verdict/", cases[i].name, NULL);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_verdict);
  }
  g_test_add_func("/search/limits", test_each_limit_is_inconclusive);
  g_test_add_func("/search/limit-keeps-shapes", test_limit_keeps_shapes);
  g_test_add_func("/search/cancel", test_cancelling_a_batch);
  g_test_add_func("/search/tree", test_tree_keeps_reasons_and_cuts);
  return g_test_run();
}
