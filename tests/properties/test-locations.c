/* On random protocols with channels and locations: every shape is real, and no attack gets lost. */
#include "tests/support/support.h"

#define PICK(random, choices) (choices)[g_rand_int_range(random, 0, G_N_ELEMENTS(choices))]

static void append_role(GString *text, GRand *random, guint number) {
  static const char *const events[] = {"send",   "recv",   "send c", "recv c", "load l",
                                       "stor l", "load l", "stor l", "load m", "stor m"};
  static const char *const terms[] = {"n",        "(cat \"a\" n)", "(enc n k)",
                                      "(hash n)", "\"b\"",         "(cat n t)"};
  static const char *const fields[] = {
      "",         "(gen-st (cat \"a\" n))", "(gen-st (hash n))", "(conf c)",
      "(auth c)", "(uniq-orig n)",          "(non-orig k)"};
  g_string_append_printf(text, "(defrole r%u (vars (n t text) (k skey) (c chan) (l m locn)) (trace",
                         number);
  for (int i = g_rand_int_range(random, 2, 5); i > 0; i--) {
    const char *event = PICK(random, events);
    g_string_append_printf(text, " (%s %s)", event, PICK(random, terms));
  }
  for (guint i = 0; i < 2; i++)
    g_string_append_printf(text, "%s %s", i ? "" : ")", PICK(random, fields));
  g_string_append(text, ")\n");
}

/* Its first roles do not depend on how many there are. NULL if it is ill formed. */
static SlModel *make_model(guint seed, guint n_roles) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GString) text =
      g_string_new("(herald random (bound 6) (limit 150)) (defprotocol p basic\n");
  for (guint r = 0; r < n_roles; r++)
    append_role(text, random, r);
  g_string_append(
      text, ") (defskeleton p (vars (n text)) (defstrandmax r0 (n n)) (defstrandmax r1 (n n)))");
  SlModel *model = load_text(text->str);
  if (model->diagnostics.n_errors)
    g_clear_pointer(&model, sl_model_unref);
  return model;
}

static void assert_no_proof(SlModel *model, SlAxioms axioms) {
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, axioms);
  if (!analysis->shapes->len && !analysis->limits)
    g_error("an attack has become a proof:\n%s", model->source->text);
}

static void test_random_models(void) {
  guint n_seeds = g_test_thorough() ? 100000 : 3000, n_with_shapes = 0;
  for (guint seed = 0; seed < n_seeds; seed++) {
    g_autoptr(SlModel) model = make_model(seed, 3);
    g_autoptr(SlAnalysis) analysis = model ? analyze(model, 0, SL_AXIOMS_BOTH) : NULL;
    if (!analysis || !analysis->shapes->len)
      continue;
    n_with_shapes++;
    assert_shapes_are_checked(analysis);
    for (SlAxioms fewer = 0; fewer < SL_AXIOMS_BOTH; fewer++)
      assert_no_proof(model, fewer);
    model->settings.try_old_strands = model->settings.reverse_nodes = true;
    assert_no_proof(model, SL_AXIOMS_BOTH);
    /* A run of one role can be a run of another that begins alike, and then takes on its gen-st. */
    g_autoptr(SlModel) larger = make_model(seed, 4);
    if (larger && ((const SlProtocol *)larger->protocols->pdata[0])->n_rules == 0)
      assert_no_proof(larger, SL_AXIOMS_BOTH);
  }
  g_assert_cmpuint(n_with_shapes, >, n_seeds / 10);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/locations/random", test_random_models);
  return g_test_run();
}
