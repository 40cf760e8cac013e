#include "core/terms/bindings.h"
#include "core/terms/term-write.h"
#include "tests/support/support.h"

typedef struct {
  SlTermStore *store;
  SlBindings bindings;
  const SlTerm *x, *y, *n, *k, *a, *pubk_a;
} Fixture;

static void set_up(Fixture *f, const void *data G_GNUC_UNUSED) {
  f->store = sl_term_store_new();
  f->bindings = (SlBindings){.store = f->store};
  f->x = sl_term_variable(f->store, 0, SL_SORT_MESG);
  f->y = sl_term_variable(f->store, 1, SL_SORT_MESG);
  f->n = sl_term_variable(f->store, 2, SL_SORT_TEXT);
  f->k = sl_term_variable(f->store, 3, SL_SORT_AKEY);
  f->a = sl_term_variable(f->store, 4, SL_SORT_NAME);
  f->pubk_a = sl_term_apply(f->store, &sl_operators[SL_OPERATOR_PUBK], &f->a);
}

static void tear_down(Fixture *f, const void *data G_GNUC_UNUSED) {
  sl_bindings_clear(&f->bindings);
  sl_term_store_unref(f->store);
}

static guint count_unifiers(Fixture *f, const SlTerm *left, const SlTerm *right) {
  guint count = 0;
  SL_FOREACH_SOLUTION (sl_unify(&f->bindings, left, right)) {
    g_assert_true(sl_bindings_resolve(&f->bindings, left) ==
                  sl_bindings_resolve(&f->bindings, right));
    count++;
  }
  g_assert_cmpuint(f->bindings.trail.length, ==, 0);
  return count;
}

static void test_interning(Fixture *f, const void *data G_GNUC_UNUSED) {
  const SlTerm *pair = sl_term_cat(f->store, f->n, sl_term_tag(f->store, "t"));
  g_autoptr(SlTermStore) fork = sl_term_store_fork(f->store);
  g_assert_true(pair == sl_term_cat(fork, f->n, sl_term_tag(fork, "t")));
  g_assert_true(f->k->inverse->inverse == f->k);
  g_assert_true(f->n->inverse == f->n);
}

static void test_carrying(Fixture *f, const void *data G_GNUC_UNUSED) {
  const SlTerm *term =
      sl_term_enc(f->store, sl_term_cat(f->store, f->n, sl_term_hash(f->store, f->a)), f->k);
  g_assert_true(sl_term_carries(term, f->n));
  g_assert_false(sl_term_carries(term, f->k));
  g_assert_false(sl_term_carries(term, f->a));
  g_assert_true(sl_term_has_constituent(term, f->k));
  g_assert_false(sl_term_has_constituent(f->pubk_a, f->a));
}

static void test_unification(Fixture *f, const void *data G_GNUC_UNUSED) {
  g_assert_cmpuint(count_unifiers(f, f->x, f->n), ==, 1);
  g_assert_cmpuint(count_unifiers(f, f->n, f->a), ==, 0);
  g_assert_cmpuint(count_unifiers(f, f->n, sl_term_cat(f->store, f->x, f->y)), ==, 0);
  g_assert_cmpuint(count_unifiers(f, f->x, sl_term_hash(f->store, f->x)), ==, 0);
  g_assert_cmpuint(count_unifiers(f, f->k->inverse, f->pubk_a), ==, 1);
  g_assert_cmpuint(count_unifiers(f, f->k->inverse, f->k), ==, 0);
  g_assert_cmpuint(count_unifiers(f, f->pubk_a->inverse, f->pubk_a), ==, 0);
  g_assert_cmpuint(count_unifiers(f, sl_term_cat(f->store, f->x, f->y),
                                  sl_term_cat(f->store, f->y, sl_term_hash(f->store, f->x))),
                   ==, 0);
}

static void test_matching(Fixture *f, const void *data G_GNUC_UNUSED) {
  g_assert_false(sl_solutions_take(sl_match(&f->bindings, f->n, f->x)));
  g_assert_false(sl_solutions_take(sl_match(&f->bindings, sl_term_cat(f->store, f->x, f->x),
                                            sl_term_cat(f->store, f->n, f->a))));
  g_assert_true(sl_solutions_take(sl_match(&f->bindings, f->k->inverse, f->pubk_a)));
  g_assert_true(sl_bindings_instantiate(&f->bindings, f->k) == f->pubk_a->inverse);
}

static void test_exponential_unifier_gives_up(Fixture *f, const void *data G_GNUC_UNUSED) {
  const SlTerm *left[60], *right[60];
  for (guint i = 0; i < G_N_ELEMENTS(left); i++) {
    const SlTerm *previous = sl_term_variable(f->store, 10 + i, SL_SORT_MESG);
    left[i] = sl_term_variable(f->store, 11 + i, SL_SORT_MESG);
    right[i] = sl_term_cat(f->store, previous, previous);
  }
  sl_solutions_take(sl_unify_all(&f->bindings, left, right, G_N_ELEMENTS(left)));
  g_assert_true(f->bindings.overflowed);
}

static void test_writing(Fixture *f, const void *data G_GNUC_UNUSED) {
  g_auto(SlNames) names = {0};
  sl_names_suggest(&names, f->n, sl_name_parse("n"));
  sl_names_suggest(&names, f->a, sl_name_parse("n-0"));
  sl_names_suggest(&names, f->x, sl_name_parse("n"));
  const SlTerm *body =
      sl_term_cat(f->store, sl_term_cat(f->store, f->n, f->x), sl_term_tag(f->store, "a\"b"));
  g_autofree char *text =
      sl_term_to_string(sl_term_enc(f->store, body, f->pubk_a->inverse), &names);
  g_assert_cmpstr(text, ==, "(enc (cat n n-1) \"a\\\"b\" (privk n-0))");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/terms/interning", Fixture, NULL, set_up, test_interning, tear_down);
  g_test_add("/terms/carrying", Fixture, NULL, set_up, test_carrying, tear_down);
  g_test_add("/terms/unification", Fixture, NULL, set_up, test_unification, tear_down);
  g_test_add("/terms/matching", Fixture, NULL, set_up, test_matching, tear_down);
  g_test_add("/terms/exponential-unifier", Fixture, NULL, set_up, test_exponential_unifier_gives_up,
             tear_down);
  g_test_add("/terms/writing", Fixture, NULL, set_up, test_writing, tear_down);
  return g_test_run();
}
