#include "core/check/check.h"
#include "core/edit/assumptions.h"
#include "core/edit/herald.h"
#include "core/edit/indirection.h"
#include "core/edit/questions.h"
#include "core/edit/roles.h"
#include "core/edit/strands.h"
#include "core/report/verdict.h"
#include "core/witness/witness.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>

static const SlFormId first_role = {SL_FORM_ROLE, 0, 0}, second_role = {SL_FORM_ROLE, 0, 1};
static const SlFormId question = {SL_FORM_QUESTION, 0, 0}, bundle = {SL_FORM_BUNDLE, 0, 0};

#define TWO_ROLES                                                                                  \
  "(defprotocol p basic\n"                                                                         \
  "  (defrole a (vars (n m text) (k skey))\n"                                                      \
  "    (trace (send (enc n k)) ; keep me\n"                                                        \
  "           (recv m)\n"                                                                          \
  "           (send n))\n"                                                                         \
  "    (uniq-orig n) (non-orig (k 2)) (priority (1 7)))\n"                                         \
  "  (defrole b (vars (x text) (k skey)) (trace (recv (enc x k)) (send x))))\n"                    \
  "(defskeleton p (vars (u v text))\n"                                                             \
  "  (defstrand a 2 (n u) (m v)) (defstrand b 2 (x u))\n"                                          \
  "  (precedes ((0 0) (1 0)) ((1 1) (0 1))) (pen-non-orig v))\n"                                   \
  "(comment (defbundle p (vars) (defstrand a 3) (defstrand b 1) (messages ((0 2) (1 0)))))\n"

static void begin(SlEditor *editor, SlModel *model) {
  sl_editor_init(editor, model, SL_DIALECT_AUTO);
  sl_model_unref(model);
}

static const char *text_of(const SlEditor *editor) {
  g_assert_no_error(editor->error);
  return editor->model->source->text;
}

static void assert_sound(const SlEditor *editor) {
  g_autofree char *diagnostics = diagnostics_of(editor->model);
  g_assert_no_error(editor->error);
  if (editor->model->diagnostics.n_errors)
    g_error("%s\n%s", text_of(editor), diagnostics);
}

static void assert_verdict(const SlEditor *editor, SlFormId id, SlVerdict verdict) {
  assert_sound(editor);
  g_autoptr(SlAnalysis) analysis = analyze(editor->model, id.index, SL_AXIOMS_BOTH);
  g_assert_cmpstr(sl_verdict_name(sl_verdict_of(analysis)), ==, sl_verdict_name(verdict));
}

static void test_references_follow_an_insertion(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  sl_edit_insert_event(&editor, first_role, 1, "(send \"new\")");
  assert_contains(text_of(&editor), "; keep me\n           (send \"new\")\n           (recv m)");
  assert_contains(text_of(&editor), "(non-orig (k 3)) (priority (2 7))");
  assert_contains(text_of(&editor), "(defstrand a 3 (n u) (m v)) (defstrand b 2 (x u))\n  "
                                    "(precedes ((0 0) (1 0)) ((1 1) (0 2)))");
  assert_contains(text_of(&editor), "(defstrand a 4) (defstrand b 1) (messages ((0 3) (1 0)))");
  assert_sound(&editor);
}

static void test_deletion_takes_what_depends_on_it(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  sl_edit_delete_event(&editor, first_role, 1);
  assert_contains(text_of(&editor),
                  "(vars (n text) (k skey))\n    (trace (send (enc n k)) ; keep me\n");
  assert_contains(text_of(&editor), "(non-orig (k 1)))");
  assert_contains(text_of(&editor), "(vars (u text))\n  (defstrand a 1 (n u)) (defstrand b 2 (x "
                                    "u))\n  (precedes ((0 0) (1 0))))");
  sl_edit_delete_role(&editor, first_role);
  assert_contains(text_of(&editor), "(vars (u text)) (defstrand b 2 (x u)))");
  assert_sound(&editor);
}

static void test_renaming_reaches_everywhere(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  SlFormId goal = sl_edit_add_goal(&editor, first_role, 1, (const char *[]){"k", NULL});
  sl_edit_rename_variable(&editor, first_role, "n", "nonce");
  sl_edit_rename_role(&editor, first_role, "alice");
  sl_edit_rename_protocol(&editor, 0, "q");
  sl_edit_insert_event(&editor, first_role, 0, "(send \"hi\")");
  assert_contains(text_of(&editor), "(uniq-orig nonce)");
  assert_contains(text_of(&editor), "(defstrand alice 3 (nonce u) (m v))");
  assert_contains(text_of(&editor), "(p \"alice\" z 4)\n        (p \"alice\" \"nonce\" z n)");
  assert_verdict(&editor, goal, SL_VERDICT_GOAL_FAILS);
  sl_edit_rename_variable(&editor, first_role, "m", "k");
  g_assert_error(editor.error, SL_EDIT_ERROR, SL_EDIT_ERROR_REFUSED);
}

#define LOCATIONS                                                                                  \
  "(defprotocol p basic (defrole put (vars (l locn)) (trace (stor l \"v\")))"                      \
  " (defrole get (vars (l locn)) (trace (load l \"v\") (send \"x\"))))"                            \
  "(defskeleton p (vars (l locn)) (deflistener \"x\") (defstrand put 1 (l l))"                     \
  " (defstrand get 2 (l l)) (leads-to ((1 0) (2 0)))"                                              \
  " (facts (heard 0) (ran 2) (trans 2 (idx 0)) (sent 2 (idx 1))))"

static void test_locations_and_facts_follow(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(LOCATIONS));
  sl_edit_insert_event(&editor, second_role, 0, "(recv \"go\")");
  sl_edit_delete_strand(&editor, question, 0);
  sl_edit_set_height(&editor, question, 1, 2);
  assert_contains(text_of(&editor), "(leads-to ((0 0) (1 1))) (facts (ran 1) (trans 1 (idx 1))))");
  sl_edit_disconnect(&editor, question, true, (SlEdge){{0, 0}, {1, 1}});
  g_assert_null(strstr(text_of(&editor), "leads-to"));
  sl_edit_connect(&editor, question, true, (SlEdge){{0, 0}, {1, 1}});
  assert_contains(text_of(&editor), "(leads-to ((0 0) (1 1)))");
  assert_verdict(&editor, question, SL_VERDICT_SHAPES);
}

static void test_formulas_follow(void) {
  g_auto(SlEditor) editor;
  begin(&editor,
        load_good_text(
            "(defprotocol p basic (defrole a (vars (n text)) (trace (send n) (recv n)))"
            " (defrole b (vars (a text)) (trace (recv a) (send a))"
            "  (assume (fact a a) (exists ((y strd)) (strand a y 1 (n a))) (exists ((a text)) "
            "(fact f a)))))"
            "(defgoal p (forall ((z strd) (n text)) (implies (strand a z 2 (n n))"
            " (or (exists ((y strd)) (and (p \"a\" \"n\" y n) (prec y 0 z 1)))"
            " (exists ((y strd)) (and (p \"b\" y 2) (prec y 1 z 1)))))))"));
  sl_edit_insert_event(&editor, first_role, 0, "(send \"hi\")");
  sl_edit_rename_variable(&editor, second_role, "a", "x");
  sl_edit_rename_variable(&editor, first_role, "n", "nonce");
  sl_edit_rename_role(&editor, first_role, "alice");
  assert_contains(text_of(&editor), "(fact a x) (exists ((y strd)) (strand alice y 2 (nonce x))) "
                                    "(exists ((a text)) (fact f a))");
  assert_contains(text_of(&editor), "(strand alice z 3 (nonce n))");
  assert_contains(text_of(&editor), "(p \"alice\" \"nonce\" y n) (prec y 1 z 2)");
  assert_contains(text_of(&editor), "(p \"b\" y 2) (prec y 1 z 2)");
  assert_sound(&editor);
}

static void test_secrecy_is_not_assumed(void) {
  g_auto(SlEditor) editor;
  begin(&editor,
        load_good_text(
            "(defprotocol p basic (defrole a (vars (k skey)) (trace (send (enc \"m\" k)))))"));
  assert_verdict(&editor, sl_edit_ask(&editor, first_role, "k"), SL_VERDICT_SHAPES);
  assert_verdict(&editor,
                 sl_edit_add_goal(&editor, first_role, SL_NOWHERE, (const char *[]){"k", NULL}),
                 SL_VERDICT_GOAL_FAILS);
}

static void test_sort_change_reaches_questions(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  sl_edit_set_sort(&editor, first_role, "m", "data");
  assert_contains(text_of(&editor), "(vars (n text) (k skey) (m data))");
  assert_contains(text_of(&editor), "(vars (u text) (v data))");
  assert_sound(&editor);
}

static void test_usual_questions(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_file("data/examples/needham-schroeder.scm"));
  assert_verdict(&editor, sl_edit_ask(&editor, second_role, "nb"), SL_VERDICT_SHAPES);
  assert_verdict(&editor, sl_edit_ask(&editor, first_role, "na"), SL_VERDICT_NO_EXECUTION);
  assert_verdict(&editor, sl_edit_add_goal(&editor, second_role, 0, (const char *[]){"b", NULL}),
                 SL_VERDICT_GOAL_FAILS);
  assert_verdict(&editor,
                 sl_edit_add_goal(&editor, second_role, 0, (const char *[]){"a", "nb", NULL}),
                 SL_VERDICT_GOAL_HOLDS);
  assert_verdict(&editor,
                 sl_edit_add_goal(&editor, first_role, SL_NOWHERE, (const char *[]){"na", NULL}),
                 SL_VERDICT_GOAL_HOLDS);
}

static void test_builds_a_question(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_file("data/examples/needham-schroeder.scm"));
  SlFormId id = sl_edit_add_empty(&editor, 0, SL_FORM_QUESTION);
  g_autoptr(SlLabel) nonce = sl_label_parse("na", NULL);
  g_autoptr(SlLabel) name = sl_label_parse("b", NULL);
  g_autoptr(SlLabel) pair = sl_label_parse("a, b", NULL);
  sl_edit_add_strand(&editor, id, 0);
  sl_edit_set_height(&editor, id, 0, 1);
  sl_edit_add_listener(&editor, id, nonce);
  sl_edit_connect(&editor, id, false, (SlEdge){{0, 0}, {1, 0}});
  sl_edit_assume(&editor, id, SL_ASSUME_FRESH, nonce);
  sl_edit_assume(&editor, id, SL_ASSUME_DISTINCT, pair);
  assert_verdict(&editor, id, SL_VERDICT_SHAPES);
  sl_edit_assume(&editor, id, SL_ASSUME_SECRET, name);
  assert_contains(text_of(&editor), "(non-orig (privk b))");
  sl_edit_set_parameter(&editor, id, 0, 1, name);
  assert_sound(&editor);
  sl_edit_connect(&editor, id, false, (SlEdge){{1, 1}, {0, 0}});
  g_assert_error(editor.error, SL_EDIT_ERROR, SL_EDIT_ERROR_REFUSED);
}

static SlBundleVerdict verdict_of_bundle(const SlEditor *editor, SlFormId id) {
  assert_sound(editor);
  g_autoptr(SlCheck) check = sl_check_bundle(editor->model->bundles->pdata[id.index]);
  return check->verdict;
}

static void test_connection_unifies(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  SlForm form = sl_form_at(editor.model, bundle);
  g_autofree char *refusal = sl_arrow_refusal(&form, false, (SlEdge){{0, 2}, {1, 0}});
  g_assert_cmpstr(refusal, ==, "No values make ‘n’ the same as ‘{|x|}k-0’.");
  sl_edit_connect(&editor, bundle, false, (SlEdge){{0, 0}, {1, 0}});
  assert_contains(text_of(&editor), "(defstrand b 1 (x n) (k k))");
  g_assert_cmpint(verdict_of_bundle(&editor, bundle), ==, SL_NOT_A_BUNDLE);
  sl_edit_complete(&editor, bundle);
  assert_contains(text_of(&editor), "(defadversary create m)");
  g_assert_cmpint(verdict_of_bundle(&editor, bundle), ==, SL_STATE_RESPECTING);
}

static void test_completion_says_what_is_stuck(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(
                     TWO_ROLES "(defbundle p (vars (k skey)) (defstrand b 2 (k k)) (non-orig k))"));
  sl_edit_complete(&editor, (SlFormId){SL_FORM_BUNDLE, 1, 0});
  assert_contains(editor.error->message, "which the adversary cannot make");
}

static void test_completion_heeds_channels(void) {
  static const char *const assumptions[] = {"(auth c)", "(conf c) (uniq-orig n)"};
  for (guint i = 0; i < G_N_ELEMENTS(assumptions); i++) {
    g_autofree char *text =
        g_strconcat("(defprotocol p basic (defrole a (vars (c chan) (n text)) (trace (send c n)))"
                    " (defrole b (vars (c chan) (n text)) (trace (recv c n))))"
                    "(defbundle p (vars (c chan) (n text)) (defstrand b 1 (c c) (n n))"
                    " (defstrand a 1 (c c) (n n))",
                    assumptions[i], ")", NULL);
    g_auto(SlEditor) editor;
    begin(&editor, load_good_text(text));
    sl_edit_complete(&editor, bundle);
    g_assert_cmpint(verdict_of_bundle(&editor, bundle), ==, SL_STATE_RESPECTING);
  }
}

/* As a question a shape is its own one shape, and as a bundle it can be completed afresh. */
static void test_shapes_can_be_reopened(const void *file) {
  g_autoptr(SlModel) model = load_file(file);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_autoptr(SlWitness) witness = sl_witness_new(analysis, shape_of(analysis, 0), NULL);
  g_auto(SlNames) names = {0};
  sl_problem_name_variables(analysis->problem, shape_of(analysis, 0), &names);
  g_auto(SlEditor) editor;
  sl_editor_init(&editor, model, SL_DIALECT_AUTO);
  assert_verdict(&editor,
                 sl_edit_add_graph(&editor, 0, SL_FORM_QUESTION, analysis->problem->protocol,
                                   shape_of(analysis, 0), &names),
                 SL_VERDICT_SHAPES);
  SlFormId id = sl_edit_add_graph(&editor, 0, SL_FORM_BUNDLE, analysis->problem->protocol,
                                  &witness->bundle->graph, &witness->bundle->names);
  assert_contains(text_of(&editor), "(comment\n  (defbundle");
  g_assert_cmpint(verdict_of_bundle(&editor, id), ==, SL_STATE_RESPECTING);
  sl_edit_complete(&editor, id);
  g_assert_cmpint(verdict_of_bundle(&editor, id), ==, SL_STATE_RESPECTING);
  sl_edit_delete_form(&editor, id);
  g_assert_null(strstr(text_of(&editor), "(comment\n"));
}

static void test_macros_block_until_expanded(void) {
  g_auto(SlEditor) editor;
  const char *text =
      "(defmacro (both x) (^ (send x) (recv x)))\n(defmacro (seal x) (enc x k))\n(defprotocol p "
      "basic (defrole a (vars (n text) (k skey)) (trace (both n) (send (seal n)))))";
  begin(&editor, load_good_text(text));
  g_autofree char *shown =
      sl_side_label(editor.model, sl_form_at(editor.model, first_role).role, 2, SL_SIDE_SEND);
  g_assert_cmpstr(shown, ==, "seal(n)");
  g_autoptr(SlLabel) label = sl_label_parse("seal(#(n))", NULL);
  sl_edit_set_side(&editor, first_role, 2, SL_SIDE_SEND, label);
  assert_contains(text_of(&editor), "(send (seal (hash n)))");
  assert_sound(&editor);
  sl_edit_delete_event(&editor, first_role, 1);
  g_assert_error(editor.error, SL_EDIT_ERROR, SL_EDIT_ERROR_INDIRECT);
  g_assert_true(g_str_has_prefix(text + editor.blocker, "(both n)"));
  g_assert_cmpuint(sl_find_definition(editor.original, editor.blocker).end, ==,
                   strcspn(text, "\n"));

  g_auto(SlEditor) again;
  sl_editor_init(&again, editor.original, SL_DIALECT_AUTO);
  sl_edit_expand(&again, editor.blocker);
  sl_edit_delete_event(&again, first_role, 1);
  assert_contains(text_of(&again), "(trace (send n) (send (seal n)))");
}

static void test_expansion_keeps_arguments(void) {
  const char *text = "(defmacro (then x) (^ x (send \"done\")))"
                     "(defprotocol p basic (defrole a (vars) (trace (then (recv \"go\")))))";
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(text));
  sl_edit_expand(&editor, (guint)(strstr(text, "(then (recv") - text));
  assert_contains(text_of(&editor), "(trace (recv \"go\")\n");
  assert_sound(&editor);
}

static void test_expansion_takes_the_right_file(void) {
  static const char *const files[][2] = {{"part.scm", "(herald outer)"},
                                         {"sub/part.scm", "(include \"more.scm\") ; no line end"},
                                         {"sub/more.scm", "(defprotocol p basic)"}};
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *sub = g_build_filename(folder, "sub", NULL);
  g_assert_cmpint(g_mkdir(sub, 0700), ==, 0);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_ptr_array_add(paths, g_build_filename(folder, files[i][0], NULL));
    g_assert_true(g_file_set_contents(paths->pdata[i], files[i][1], -1, NULL));
  }
  const char *text = "(include \"part.scm\") (include \"sub/part.scm\") (defprotocol q basic)";
  g_autofree char *path = g_build_filename(folder, "main.scm", NULL);
  g_autoptr(SlSource) source = sl_source_new(path, text);
  g_auto(SlEditor) editor;
  begin(&editor, sl_model_load(source, SL_DIALECT_AUTO));
  sl_edit_expand(&editor, (guint)(strstr(text, "(include \"sub") - text));
  assert_contains(text_of(&editor), "(include \"sub/more.scm\")");
  g_assert_cmpuint(editor.model->protocols->len, ==, 2);
  for (guint i = 0; i < paths->len; i++)
    g_assert_cmpint(g_remove(paths->pdata[i]), ==, 0);
  g_assert_cmpint(g_rmdir(sub), ==, 0);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void test_annotations_go_with_their_events(void) {
  g_auto(SlEditor) editor;
  begin(&editor,
        load_good_text("(defprotocol p basic (defrole a (vars (n text)) (trace\n  (recv n)\n  "
                       "(rely (fact heard n))\n  (guar (fact heard n))\n  (send n))))"));
  sl_edit_insert_event(&editor, first_role, 1, "(send \"x\")");
  assert_contains(text_of(&editor), "(rely (fact heard n))\n  (send \"x\")\n  (guar");
  sl_edit_move_event(&editor, first_role, 0, 1);
  assert_contains(text_of(&editor),
                  "(trace\n  (send \"x\")\n  (recv n)\n  (rely (fact heard n))\n  (guar");
  sl_edit_delete_event(&editor, first_role, 2);
  assert_contains(text_of(&editor), "(rely (fact heard n)))))");
  assert_sound(&editor);
}

static void test_alice_and_bob_can_be_written_out(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(
                     "; first\n(defprot p basic (vars (n text)) (msg a b n) (msg b a (hash n)))"));
  sl_edit_delete_event(&editor, first_role, 0);
  g_assert_error(editor.error, SL_EDIT_ERROR, SL_EDIT_ERROR_INDIRECT);
  g_auto(SlEditor) again;
  sl_editor_init(&again, editor.original, SL_DIALECT_AUTO);
  sl_edit_expand(&again, editor.blocker);
  sl_edit_rename_role(&again, first_role, "alice");
  assert_contains(text_of(&again), "; first\n(defprotocol p basic");
  assert_contains(text_of(&again), "(defrole alice");
  assert_sound(&again);
}

static void test_included_role_can_be_written_out(void) {
  g_autofree char *included = source_path("data/examples/yahalom.scm");
  g_autofree char *text = g_strdup_printf("(include \"%s\")", included);
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(text));
  sl_edit_rename_role(&editor, first_role, "alice");
  assert_contains(editor.error->message, "included file");
  g_assert_true(g_str_has_suffix(sl_find_definition(editor.original, editor.blocker).source->path,
                                 "yahalom.scm"));
  g_auto(SlEditor) again;
  sl_editor_init(&again, editor.original, SL_DIALECT_AUTO);
  sl_edit_expand(&again, editor.blocker);
  sl_edit_rename_role(&again, first_role, "alice");
  assert_contains(text_of(&again), "(defrole alice");
  assert_sound(&again);
}

static void test_exponent_changes_the_algebra(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_text(""));
  SlFormId role = sl_edit_add_role(&editor, 0, NULL);
  static const char *const labels[] = {"g^x", "g^y", "{|n|}g^x^y"};
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
    g_autoptr(SlLabel) label = sl_label_parse(labels[i], NULL);
    if (i)
      sl_edit_insert_event(&editor, role, i, NULL);
    sl_edit_set_side(&editor, role, i, i == 1 ? SL_SIDE_RECEIVE : SL_SIDE_SEND, label);
  }
  assert_contains(text_of(&editor),
                  "(algebra diffie-hellman))\n\n(defprotocol untitled diffie-hellman");
  assert_contains(text_of(&editor), "(vars (x rndx) (y expt) (n text))");
  assert_verdict(&editor, sl_edit_ask(&editor, role, "n"), SL_VERDICT_SHAPES);
  assert_verdict(&editor, sl_edit_ask(&editor, role, "x"), SL_VERDICT_NO_EXECUTION);
  assert_verdict(&editor, sl_edit_add_goal(&editor, role, SL_NOWHERE, (const char *[]){"x", NULL}),
                 SL_VERDICT_GOAL_HOLDS);
  SlFormId id = sl_edit_add_empty(&editor, 0, SL_FORM_BUNDLE);
  for (SlAdversaryKind kind = SL_ADVERSARY_CREATE; kind < SL_N_ADVERSARY_KINDS; kind++)
    sl_edit_add_adversary(&editor, id, kind);
  g_assert_cmpint(editor.model->dialect, ==, SL_DIALECT_CPSA4);
  assert_sound(&editor);
}

static void test_sets_herald_and_title(void) {
  g_auto(SlEditor) editor;
  begin(&editor, load_good_text(TWO_ROLES));
  sl_edit_set_herald_option(&editor, "bound", "20");
  sl_edit_set_herald_option(&editor, "limit", "30");
  sl_edit_set_herald_option(&editor, "bound", "40");
  sl_edit_set_title(&editor, question, "Is \"it\" safe?");
  g_assert_true(g_str_has_prefix(
      text_of(&editor),
      "(herald \"Untitled\" (bound 40) (limit 30))\n\n(defprotocol p basic\n  (defrole"));
  g_assert_cmpstr(((const SlProblem *)editor.model->problems->pdata[0])->title, ==,
                  "Is \"it\" safe?");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/gestures/references-follow-an-insertion",
                  test_references_follow_an_insertion);
  g_test_add_func("/edit/gestures/deletion-takes-what-depends-on-it",
                  test_deletion_takes_what_depends_on_it);
  g_test_add_func("/edit/gestures/renaming-reaches-everywhere", test_renaming_reaches_everywhere);
  g_test_add_func("/edit/gestures/sort-change-reaches-questions",
                  test_sort_change_reaches_questions);
  g_test_add_func("/edit/gestures/usual-questions", test_usual_questions);
  g_test_add_func("/edit/gestures/builds-a-question", test_builds_a_question);
  g_test_add_func("/edit/gestures/connection-unifies", test_connection_unifies);
  g_test_add_func("/edit/gestures/completion-says-what-is-stuck",
                  test_completion_says_what_is_stuck);
  g_test_add_data_func("/edit/gestures/reopens-lowe", "data/examples/needham-schroeder.scm",
                       test_shapes_can_be_reopened);
  g_test_add_data_func("/edit/gestures/reopens-envelope", "data/examples/envelope-flawed.scm",
                       test_shapes_can_be_reopened);
  g_test_add_func("/edit/gestures/macros-block-until-expanded", test_macros_block_until_expanded);
  g_test_add_func("/edit/gestures/sets-herald-and-title", test_sets_herald_and_title);
  g_test_add_func("/edit/gestures/annotations-go-with-their-events",
                  test_annotations_go_with_their_events);
  g_test_add_func("/edit/gestures/alice-and-bob-can-be-written-out",
                  test_alice_and_bob_can_be_written_out);
  g_test_add_func("/edit/gestures/included-role-can-be-written-out",
                  test_included_role_can_be_written_out);
  g_test_add_func("/edit/gestures/exponent-changes-the-algebra", test_exponent_changes_the_algebra);
  g_test_add_data_func("/edit/gestures/reopens-diffie-hellman", "data/examples/diffie-hellman.scm",
                       test_shapes_can_be_reopened);
  g_test_add_func("/edit/gestures/locations-and-facts-follow", test_locations_and_facts_follow);
  g_test_add_func("/edit/gestures/formulas-follow", test_formulas_follow);
  g_test_add_func("/edit/gestures/secrecy-is-not-assumed", test_secrecy_is_not_assumed);
  g_test_add_func("/edit/gestures/completion-heeds-channels", test_completion_heeds_channels);
  g_test_add_func("/edit/gestures/expansion-keeps-arguments", test_expansion_keeps_arguments);
  g_test_add_func("/edit/gestures/expansion-takes-the-right-file",
                  test_expansion_takes_the_right_file);
  g_test_add_data_func("/edit/gestures/reopens-locations", "tests/models/locations.scm",
                       test_shapes_can_be_reopened);
  g_test_add_data_func("/edit/gestures/reopens-channels", "tests/models/channels.scm",
                       test_shapes_can_be_reopened);
  return g_test_run();
}
