#include "tests/support/random-model.h"

#include "tests/support/support.h"

#define POOL_SIZE 3

#define PICK(rand, ...)                                                                            \
  pick(rand, (const char *const[]){__VA_ARGS__},                                                   \
       sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *))

static const char *pick(GRand *rand, const char *const *choices, gsize count) {
  return choices[g_rand_int_range(rand, 0, (int)count)];
}

static bool chance(GRand *rand, double probability) {
  return g_rand_double(rand) < probability;
}

static void write_term(GRand *rand, GString *out, guint depth) {
  if (!depth || chance(rand, 0.25)) {
    g_string_append(out, PICK(rand, " a", " n", " n", " m", " k", " \"t\"", " x"));
    return;
  }
  const char *op = PICK(rand, "cat", "cat", "enc", "enc", "enc", "enc", "hash");
  g_string_append_printf(out, " (%s", op);
  write_term(rand, out, depth - 1);
  if (g_str_equal(op, "cat"))
    write_term(rand, out, depth - 1);
  else if (g_str_equal(op, "enc"))
    g_string_append(out, PICK(rand, " k", " k", " (pubk a)", " (pubk b)", " (privk a)"));
  g_string_append_c(out, ')');
}

static const char *pick_state(GRand *rand) {
  return PICK(rand, "(cat k \"on\")", "(cat k \"on\")", "(cat k \"off\")", "(cat k \"off\")",
              "(cat k x)", "(cat k n \"kept\")", "x");
}

static void write_event(GRand *rand, GString *out, GString *const *pool, bool with_state) {
  if (with_state && chance(rand, 0.5)) {
    const char *kind = PICK(rand, "init", "obsv", "tran");
    g_string_append_printf(out, " (%s %s", kind, pick_state(rand));
    if (g_str_equal(kind, "tran"))
      g_string_append(g_string_append_c(out, ' '), pick_state(rand));
  } else {
    g_string_append(out, PICK(rand, " (send", " (recv"));
    /* Messages that roles have in common make for protocols that run. */
    if (chance(rand, 0.7))
      g_string_append(out, pool[g_rand_int_range(rand, 0, POOL_SIZE)]->str);
    else
      write_term(rand, out, 1);
  }
  g_string_append_c(out, ')');
}

static bool is_well_formed(const RandomModel *random) {
  g_autoptr(SlModel) model = random_model_load(random);
  return !model->diagnostics.n_errors;
}

static char *make_role(GRand *rand, guint number, GString *const *pool, bool with_state) {
  for (;;) {
    g_autoptr(GString) role = g_string_new(NULL);
    g_string_printf(role, "(defrole r%u (vars (a b name) (n m text) (k skey) (x mesg)) (trace",
                    number);
    for (int i = g_rand_int_range(rand, 1, 4); i > 0; i--)
      write_event(rand, role, pool, with_state);
    g_string_append(role,
                    PICK(rand, "))", "))", "))", ") (uniq-orig n))", ") (non-orig (privk a)))",
                         with_state ? ") (uniq-gen k))" : ") (uniq-orig k))"));
    g_autofree char *text = g_strdup_printf("(defprotocol p basic %s)", role->str);
    g_autoptr(SlModel) model = load_text(text);
    if (!model->diagnostics.n_errors)
      return g_strdup(role->str);
  }
}

static char *make_viewpoint(GRand *rand, const char *role) {
  g_autofree char *text = g_strdup_printf("(defprotocol p basic %s)", role);
  g_autoptr(SlModel) model = load_good_text(text);
  const SlRole *first = ((const SlProtocol *)model->protocols->pdata[0])->roles[0];
  GString *strands = g_string_new("(defstrandmax r0");
  for (guint i = 0; i < first->n_variables; i++)
    g_string_append_printf(strands, " (%s %s)", first->variables[i].name.stem,
                           first->variables[i].name.stem);
  g_string_append(strands, PICK(rand, ")", ")", ") (deflistener n)", ") (deflistener k)"));
  return g_string_free(strands, FALSE);
}

/* Adds the assumption if the model is well formed with it. */
static void try_to_assume(RandomModel *random, char **list, const char *assumption) {
  char *before = *list;
  *list = g_strconcat(before, assumption, NULL);
  if (!is_well_formed(random)) {
    g_free(*list);
    *list = g_strdup(before);
  }
  g_free(before);
}

RandomModel random_model_new(guint seed, bool with_state) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  GString *pool[POOL_SIZE];
  for (guint i = 0; i < POOL_SIZE; i++)
    write_term(rand, pool[i] = g_string_new(NULL), 2);
  RandomModel random = {g_ptr_array_new_with_free_func(g_free), NULL, g_strdup(""), g_strdup("")};
  for (guint i = 0; i < 3; i++)
    g_ptr_array_add(random.roles, make_role(rand, i, pool, with_state));
  for (guint i = 0; i < POOL_SIZE; i++)
    g_string_free(pool[i], TRUE);

  random.strands = make_viewpoint(rand, random.roles->pdata[0]);
  try_to_assume(&random, &random.secrets, "(non-orig (privk a))");
  try_to_assume(&random, &random.secrets, PICK(rand, "(non-orig (privk b))", ""));
  try_to_assume(&random, &random.secrets,
                PICK(rand, "(non-orig k)", "(non-orig k)", "(pen-non-orig k)", ""));
  try_to_assume(&random, &random.fresh, PICK(rand, "(uniq-orig n)", "(uniq-orig n)", ""));
  return random;
}

void random_model_clear(RandomModel *random) {
  g_clear_pointer(&random->roles, g_ptr_array_unref);
  g_free(random->strands);
  g_free(random->secrets);
  g_free(random->fresh);
}

SlModel *random_model_load(const RandomModel *random) {
  g_autoptr(GString) text =
      g_string_new("(herald random (bound 7) (limit 300))\n(defprotocol p basic");
  for (guint i = 0; i < random->roles->len; i++)
    g_string_append_printf(text, "\n  %s", (const char *)random->roles->pdata[i]);
  g_string_append_printf(
      text, ")\n(defskeleton p (vars (a b name) (n m text) (k skey) (x mesg))\n  %s %s %s)\n",
      random->strands, random->secrets, random->fresh);
  return load_text(text->str);
}
