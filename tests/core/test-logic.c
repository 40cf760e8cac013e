/* Goals, facts and rules. */
#include "core/report/cpsa-output.h"
#include "core/report/failure-story.h"
#include "core/report/shape-sentence.h"
#include "core/report/verdict.h"
#include "tests/support/support.h"

#define ROLES                                                                                      \
  "(defprotocol p basic"                                                                           \
  " (defrole tell (vars (n text) (k skey)) (trace (send (enc n k)) (recv \"bye\")))"               \
  " (defrole hear (vars (n text) (k skey)) (trace (recv (enc n k)) (send \"ok\")))"
#define RULE(hypothesis, conclusion)                                                               \
  "(defrule r (forall ((y z strd) (n m text) (k skey) (x mesg)) (implies " hypothesis              \
  " " conclusion ")))"
#define ASK(rest) ") (defskeleton p (vars (n m text) (k skey)) " rest ")"
#define IMPORT " (defrole import (vars (k skey)) (trace (recv k) (send \"ok\")))"
#define NO_IMPORT RULE("(and (strand import z 1 (k k)) (fact mine k))", "(false)")
#define HEARER "(defstrand hear 1 (n n) (k k))"
#define HEARS "(strand hear z 1 (n n) (k k))"

static const struct {
  const char *name, *text, *verdict, *roles;
} cases[] = {
    {"no-rule", ROLES ASK(HEARER), "1 shape", "hear/1"},
    {"assumption",
     ROLES RULE("(and " HEARS " (fact safe k))", "(non k)") ASK(HEARER "(facts (safe k))"),
     "1 shape", "hear/1 tell/1"},
    {"false", ROLES RULE(HEARS, "(false)") ASK(HEARER), "No execution", NULL},
    {"neq",
     ROLES RULE("(and " HEARS " (strand hear y 1 (n m)))", "(= n m)")
         ASK(HEARER "(defstrand hear 1 (n m)) (facts (neq n m))"),
     "No execution", NULL},
    {"same-strand",
     ROLES RULE("(and " HEARS " (strand hear y 1 (n n)))", "(= y z)")
         ASK(HEARER "(defstrand hear 2 (n n))"),
     "1 shape", "hear/2"},
    {"disjunction", ROLES RULE(HEARS, "(or (fact red n) (fact green n))") ASK(HEARER), "2 shapes",
     "hear/1"},
    {"existential", ROLES RULE(HEARS, "(exists ((w strd)) (strand tell w 2 (n n)))") ASK(HEARER),
     "1 shape", "hear/1 tell/2"},
    {"existential-value", ROLES RULE(HEARS, "(exists ((w text)) (fact owns w k))") ASK(HEARER),
     "1 shape", "hear/1"},
    /* The rule's node lies beyond the strand as it is given, so the strand must go on. */
    {"lengthening",
     ROLES RULE("(and " HEARS " (strand tell y 1))", "(prec z 0 y 1)")
         ASK(HEARER "(defstrand tell 1)"),
     "1 shape", "hear/2 tell/2"},
    {"lengthening-a-listener",
     ROLES RULE("(strand tell z 2 (n n))",
                "(exists ((w strd)) (and (p \"\" \"x\" w n) (prec w 0 z 1)))")
         ASK("(defstrand tell 2)"),
     "1 shape", "listener/2 tell/2"},
    /* Each of these is met only by an instance of the point of view. */
    {"origin-of-some-value",
     ROLES RULE("(strand tell z 1)", "(exists ((w text)) (uniq-at w z 0))")
         ASK("(defstrand tell 1)"),
     "1 shape", "tell/1"},
    {"origin-of-another-value",
     ROLES RULE("(and " HEARS " (strand tell y 1))", "(ugen-at k y 0)")
         ASK(HEARER "(defstrand tell 1)"),
     "1 shape", "hear/1 tell/1"},
    {"origin-of-no-value",
     ROLES RULE("(strand hear z 2)", "(exists ((w text)) (uniq-at w z 1))")
         ASK("(defstrand hear 2)"),
     "No execution", NULL},
    {"secret-exponent",
     "(defprotocol p diffie-hellman (defrole tell (vars (x rndx)) (trace (send (exp (gen) x))))"
     " (defrole hear (vars (w expt)) (trace (recv (exp (gen) w))) (assume (non w)))" ASK(
         "(defstrand hear 1)"),
     "1 shape", "hear/1 tell/1"},
    {"order-within-one-run",
     "(defprotocol p basic (defrole two (vars (n m text)) (trace (send n) (send m)))" RULE(
         "(and (strand two z 2) (strand two y 2))", "(prec z 0 y 1)")
         ASK("(defstrand two 2) (defstrand two 2)"),
     "1 shape", "two/2"},
    {"listener-is-no-run",
     ROLES IMPORT NO_IMPORT ASK("(defstrand tell 1 (k k)) (deflistener k) (facts (mine k))"),
     "1 shape", "listener/2 tell/1"},
    {"added-listener-is-no-run",
     "(defprotocol p basic (defrole leak (vars (k w skey)) (trace (recv (enc k w)) (send k)))"
     " (defrole tell (vars (n text) (k w skey)) (trace (send (cat (enc n k) (enc k w))) (recv n))"
     " (uniq-orig n k) (non-orig w))" IMPORT NO_IMPORT ASK(
         "(defstrand tell 2 (k k)) (facts (mine k))"),
     "1 shape", "leak/2 tell/2"},
    {"listener-meets-no-conclusion",
     ROLES IMPORT RULE("(listener z k)", "(exists ((w strd)) (strand import w 1 (k k)))")
         ASK("(deflistener k)"),
     "1 shape", "import/1 listener/2"},
    {"listener-absorbs-no-run",
     ROLES IMPORT RULE("(strand import z 1 (k k))", "(fact seen k)")
         ASK("(deflistener k) (defstrand import 1 (k k))"),
     "1 shape", "import/1 listener/2"},
    {"endless-facts", ROLES RULE("(fact f x)", "(fact f (hash x))") ASK(HEARER "(facts (f n))"),
     "Inconclusive: a rule", NULL},
    {"component",
     ROLES RULE("(and (fact f x) (component k x))", "(non k)") ASK(HEARER "(facts (f (cat n k)))"),
     "1 shape", "hear/1 tell/1"},
    {"annotations",
     "(defprotocol p basic (defrole hear (vars (n m text) (k skey)) (trace (recv (cat n m k))"
     " (rely (fact neq n m)) (cheq n m) (send n)))" ASK("(defstrand hear 2)"),
     "No execution", NULL},
    {"annotations-not-reached",
     "(defprotocol p basic (defrole hear (vars (n m text)) (trace (recv (cat n m))"
     " (guar (false)) (send n)) (assume (fact seen n)))" ASK("(defstrand hear 1)"),
     "1 shape", "hear/1"},
};

static void test_rule(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_autoptr(SlModel) model = load_good_text(cases[index].text);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_autofree char *verdict = sl_verdict_sentence(analysis);
  assert_contains(verdict, cases[index].verdict);
  g_autofree char *roles = analysis->shapes->len ? roles_of(shape_of(analysis, 0)) : NULL;
  g_assert_cmpstr(roles, ==, cases[index].roles);
  assert_shapes_are_checked(analysis);
}

/* Generalization deletes a strand, and the rules then give a value two origins. */
static void test_no_merging_while_generalizing(void) {
  g_autoptr(SlModel) model =
      load_good_text("(herald x (bound 6) (limit 100)) (defprotocol p basic"
                     " (defrole r (vars (n m text)) (trace (recv m) (recv n)))"
                     " (defrole s (vars (n m text)) (trace (send n) (send m) (recv n)))"
                     " (defrule one (forall ((z strd) (m text)) (implies (strand r z 1 (m m))"
                     "  (exists ((w strd) (c text)) (and (strand s w 3 (m m)) (fact neq c m))))))"
                     " (defrule two (forall ((y z strd) (m text)) (implies (and (strand s z 3 (m "
                     "m)) (strand r y 2 (m m)))"
                     "  (exists ((w strd)) (and (strand r w 2 (n m)) (uniq-at m z 1)))))))"
                     "(defskeleton p (vars) (defstrand s 3) (defstrand r 2))");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpuint(analysis->shapes->len, >, 0);
}

static void test_goals(void) {
  static const SlVerdict verdicts[] = {SL_VERDICT_GOAL_HOLDS, SL_VERDICT_GOAL_FAILS,
                                       SL_VERDICT_GOAL_HOLDS};
  g_autoptr(SlModel) model = load_file("tests/models/goals.scm");
  for (guint i = 0; i < G_N_ELEMENTS(verdicts); i++) {
    g_assert_true(sl_problem_has_goals(model->problems->pdata[i]));
    g_autoptr(SlAnalysis) analysis = analyze(model, i, SL_AXIOMS_BOTH);
    g_assert_cmpint(sl_verdict_of(analysis), ==, verdicts[i]);
  }
  model->settings.bound = 1;
  g_autoptr(SlAnalysis) stopped = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpint(sl_verdict_of(stopped), ==, SL_VERDICT_INCONCLUSIVE);
}

static void test_failure_marks_the_node(void) {
  g_autoptr(SlModel) model = load_file("tests/models/goals.scm");
  g_autoptr(SlAnalysis) analysis = analyze(model, 1, SL_AXIOMS_BOTH);
  const SlStep *shape = analysis->shapes->pdata[0];
  g_auto(SlArena) arena = {0};
  SlFailureStory story = sl_tell_failure(&shape->skeleton, shape->failures, &arena);
  g_assert_cmpuint(story.n_remarks, ==, 2);
  SlNode node = story.remarks[1].link.edge.from;
  g_assert_cmpstr(shape->skeleton.strands[node.strand]->role->name, ==, "init");
  g_assert_cmpuint(node.position, ==, 0);
}

/* The parameter first occurs above the height given. Leaving it out would prove the goal vacuously.
 */
static void test_hypothesis_is_met_by_its_skeleton(void) {
  g_autoptr(SlModel) model = load_good_text(
      "(defprotocol p basic (defrole r (vars (n m text)) (trace (send n) (send m))))"
      "(defgoal p (forall ((z strd) (m text)) (implies (strand r z 1 (m m)) (false))))");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_GOAL_FAILS);
}

static void test_false_goals(void) {
  static const char *const texts[] = {
      /* y and z may be one run, in CPSA 3 too. */
      "(defprotocol p basic (defrole r (vars (n text)) (trace (send n) (init n)) (uniq-orig n)))"
      "(defgoal p (forall ((y z strd) (n text))"
      " (implies (and (p \"r\" \"n\" y n) (p \"r\" \"n\" z n)) (false))))",
      ROLES IMPORT ") (defgoal p (forall ((z strd) (k skey))"
                   " (implies (listener z k) (exists ((y strd)) (strand import y 1 (k k))))))"};
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(SlModel) model = load_good_text(texts[i]);
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_GOAL_FAILS);
    assert_shapes_are_checked(analysis);
  }
}

static void test_stopping_at_satisfied_goals(void) {
  g_autoptr(SlModel) model = load_good_text("(herald x (goals-sat))" ROLES
                                            ") (defgoal p (forall ((z strd) (n text) (k skey))"
                                            " (implies (and " HEARS " (non k)) (non k))))");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpuint(analysis->steps->len, ==, 1);
  g_assert_cmpint(((const SlStep *)analysis->steps->pdata[0])->status, ==, SL_STEP_SATISFIED);
  g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_GOAL_HOLDS);
}

#define NOBODY_TELLS "(forall ((z strd)) (implies (p \"tell\" z 1) (false)))"

/* No strand tells yet, so the point of view satisfies NOBODY_TELLS, but its one shape does not. */
static void test_no_stopping_before_a_hypothesis_is_met(void) {
  static const char *const questions[] = {
      "(defskeleton p (vars (k skey)) (defstrand hear 1 (k k)) (non-orig k) (goals " NOBODY_TELLS
      "))",
      "(defgoal p (forall ((z strd) (n text) (k skey)) (implies (and " HEARS
      " (non k)) (non k))) " NOBODY_TELLS ")"};
  for (guint i = 0; i < G_N_ELEMENTS(questions); i++) {
    g_autofree char *text = g_strconcat("(herald x (goals-sat))" ROLES ")", questions[i], NULL);
    g_autoptr(SlModel) model = load_good_text(text);
    g_autofree char *diagnostics = diagnostics_of(model);
    assert_contains(diagnostics, "‘goals-sat’ could miss a failure");
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_GOAL_FAILS);
  }
}

static void test_shape_analysis_sentence_holds(void) {
  static const char *const files[] = {"tests/models/goals.scm", "tests/models/channels.scm",
                                      "tests/models/locations.scm", "data/examples/otway-rees.scm",
                                      "data/examples/wrap-decrypt-flawed.scm"};
  for (guint f = 0; f < G_N_ELEMENTS(files); f++) {
    g_autoptr(SlModel) model = load_file(files[f]);
    for (guint i = 0; i < model->problems->len; i++) {
      g_autoptr(SlAnalysis) analysis = analyze(model, i, SL_AXIOMS_BOTH);
      g_autofree char *sentence = sl_shape_analysis_sentence(analysis);
      g_autofree char *text = g_strconcat(model->source->text, sentence, NULL);
      g_autoptr(SlModel) extended = load_good_text(text);
      g_autoptr(SlAnalysis) proof = analyze(extended, model->problems->len, SL_AXIOMS_BOTH);
      g_assert_cmpint(sl_verdict_of(proof), ==, SL_VERDICT_GOAL_HOLDS);
      g_assert_cmpuint(proof->shapes->len, ==, analysis->shapes->len);
    }
    model->settings.limit = 0;
    g_autoptr(SlAnalysis) stopped = analyze(model, 0, SL_AXIOMS_BOTH);
    g_assert_null(sl_shape_analysis_sentence(stopped));
  }
}

static void test_no_sentence_for_distinct_runs(void) {
  g_autoptr(SlModel) model =
      load_good_text("(defprotocol p basic (defrole r (vars (n text)) (trace (send n) (init n)) "
                     "(uniq-orig n))" ASK("(defstrand r 1 (n n)) (defstrand r 1 (n n))"));
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpint(sl_verdict_of(analysis), ==, SL_VERDICT_NO_EXECUTION);
  g_assert_null(sl_shape_analysis_sentence(analysis));
}

#define ASK_WITH_FACTS                                                                             \
  ") (defskeleton p (vars (k skey) (a b c name)) (defstrand hear 1 (k k)) (non-orig k)"            \
  " (facts (likes b c) (likes a b) (owns a k 0)))"

static void test_variables_of_facts_keep_their_names(void) {
  static const struct {
    const char *text, *concluded;
  } models[] = {{ROLES ASK_WITH_FACTS, "(exists ((z-0 strd))"},
                {ROLES RULE(HEARS, "(fact seen k)") ASK_WITH_FACTS, "(fact likes a-0 b-0)"}};
  for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
    g_autoptr(SlModel) model = load_good_text(models[i].text);
    model->settings.margin = 1000;
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    g_autoptr(GString) output = g_string_new(NULL);
    g_auto(SlFormWriter) writer = {0};
    sl_form_writer_init(&writer, output, 1000);
    sl_write_cpsa_step(&writer, analysis, analysis->shapes->pdata[0], 0);
    assert_contains(output->str, "(likes b c) (likes a b) (owns a k 0)");
    g_autofree char *sentence = sl_shape_analysis_sentence(analysis);
    assert_contains(sentence, "(fact likes b c) (fact likes a b) (fact owns a k z)");
    assert_contains(sentence, models[i].concluded);
    g_autofree char *text = g_strconcat(models[i].text, sentence, NULL);
    g_autoptr(SlModel) extended = load_good_text(text);
    g_autoptr(SlAnalysis) proof = analyze(extended, 1, SL_AXIOMS_BOTH);
    g_assert_cmpint(sl_verdict_of(proof), ==, SL_VERDICT_GOAL_HOLDS);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/logic/rule/", cases[i].name, NULL);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_rule);
  }
  g_test_add_func("/logic/generalizing", test_no_merging_while_generalizing);
  g_test_add_func("/logic/goals", test_goals);
  g_test_add_func("/logic/failure", test_failure_marks_the_node);
  g_test_add_func("/logic/hypothesis", test_hypothesis_is_met_by_its_skeleton);
  g_test_add_func("/logic/false-goals", test_false_goals);
  g_test_add_func("/logic/goals-sat", test_stopping_at_satisfied_goals);
  g_test_add_func("/logic/goals-sat-unheeded", test_no_stopping_before_a_hypothesis_is_met);
  g_test_add_func("/logic/sentence", test_shape_analysis_sentence_holds);
  g_test_add_func("/logic/no-sentence", test_no_sentence_for_distinct_runs);
  g_test_add_func("/logic/fact-names", test_variables_of_facts_keep_their_names);
  return g_test_run();
}
