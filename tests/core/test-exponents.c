/* Diffie-Hellman in the loader, the search and the checker. */
#include "core/check/check.h"
#include "core/report/verdict.h"
#include "core/terms/term-write.h"
#include "tests/support/support.h"

#define VARS "(vars (x z rndx) (y expt) (n text))"
#define PROTOCOL(rest) "(defprotocol p diffie-hellman (defrole r " VARS "\n" rest "))"
#define HALF PROTOCOL("(trace (send (exp (gen) x)) (recv (exp (gen) (mul x y)))) (uniq-gen x)")

static void test_errors_say_what_to_write(void) {
  static const struct {
    const char *text, *message;
  } cases[] = {
      {PROTOCOL("(trace (send (exp (gen) y)))"),
       "2:8: error: ‘y’ has sort expt, so the role must receive it before using it; for an "
       "exponent that the role chooses, write rndx"},
      {PROTOCOL("(trace (recv (exp (gen) y))) (non-orig y)"), "declare it as rndx"},
      {PROTOCOL("(trace (send (exp (gen) x))) (uniq-orig (exp (gen) x))"),
       "assume a random exponent"},
      {PROTOCOL("(trace (send (exp x x)))"), "2:19: error: ‘exp’ needs a term of sort base"},
      {PROTOCOL("(trace (send (mul x n)))"), "2:21: error: ‘mul’ needs a term of sort expt"},
      {PROTOCOL("(trace (recv y) (send x)) (absent (y x))"),
       "‘absent’ takes a variable of sort rndx"},
      {HALF "(defskeleton p " VARS "(defstrand r 1 (x y)))", "give it a variable declared as rndx"},
      {HALF "(defskeleton p " VARS "(defstrand r 2 ((mul x y) z)))", "a choice of values"},
      {HALF "(defbundle p " VARS "(defadversary exp n x))", "there must be a term of sort base"},
      {"(defprotocol p diffie-hellman (defrole r (vars (h base) (c chan)) (trace (recv c h))))",
       "CPSA 4 has no sort ‘base’; declare a variable x of sort expt, and write (exp (gen) x)"},
      {"(defmacro (s e) (mul e e e e e e e e))" PROTOCOL("(trace (send (s (s (s (s x))))))"),
       "more than 4000 symbols"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(SlModel) model = load_text(cases[i].text);
    g_autofree char *diagnostics = diagnostics_of(model);
    assert_contains(diagnostics, cases[i].message);
  }
}

static void test_old_sorts_and_normal_form(void) {
  g_autoptr(SlModel) model = load_good_text(
      "(defprotocol p diffie-hellman (defrole r (vars (x expn) (y expr) (h base))"
      " (trace (recv (exp (exp h (mul x (one) y)) (rec (mul y x y (rec x) (rec x))))))))");
  g_assert_cmpint(model->dialect, ==, SL_DIALECT_CPSA3);
  const SlRole *role = ((const SlProtocol *)model->protocols->pdata[0])->roles[0];
  g_assert_cmpint(role->variables[1].variable->sort, ==, SL_SORT_RNDX);
  g_assert_cmpint(role->variables[2].variable->sort, ==, SL_SORT_EXPT);
  g_auto(SlNames) names = {0};
  sl_role_name_variables(role, &names);
  g_autofree char *text = sl_term_to_string(role->events[0].in, &names);
  g_assert_cmpstr(text, ==, "(exp h (mul x x (rec y)))");
}

static void assert_verdict(SlModel *model, guint problem, const char *expected) {
  g_autoptr(SlAnalysis) analysis = analyze(model, problem, SL_AXIOMS_BOTH);
  g_autofree char *sentence = sl_verdict_sentence(analysis);
  assert_contains(sentence, expected);
  assert_shapes_are_checked(analysis);
}

static void test_with_other_features(void) {
  g_autoptr(SlModel) model = load_file("tests/models/exponents.scm");
  assert_verdict(model, 0, "No execution exists");
  assert_verdict(model, 1, "Goal holds");
  assert_verdict(model, 2, "Inconclusive");
  assert_verdict(model, 3, "2 shapes");
}

static void test_examples(void) {
  g_autoptr(SlModel) plain = load_file("data/examples/diffie-hellman.scm");
  assert_verdict(plain, 0, "1 shape");
  assert_verdict(plain, 1, "No execution exists");
  g_autoptr(SlModel) with_signatures = load_file("data/examples/signed-diffie-hellman.scm");
  assert_verdict(with_signatures, 0, "Goal holds");
  assert_verdict(with_signatures, 1, "1 shape");
  assert_verdict(with_signatures, 2, "1 shape");
}

/* The adversary could divide xz by z, which the search does not follow. */
static void test_products_in_messages_prove_nothing(void) {
  g_autoptr(SlModel) model = load_good_text(
      PROTOCOL("(trace (send (cat (mul x z) z)) (recv x)) (uniq-gen x z)") "(defskeleton p (vars) "
                                                                           "(defstrand r 2))");
  assert_verdict(model, 0, "Inconclusive: a role gives out a product");

  g_autoptr(SlModel) factoring = load_good_text(
      "(defprotocol p diffie-hellman (defrole r (vars (u v expt)) (trace (recv (exp (gen) (mul u "
      "v))) (send (exp (gen) u)))))(defskeleton p (vars) (defstrand r 2))");
  assert_verdict(factoring, 0, "Inconclusive: a role gives out a product");
}

/* y may be 1/x, so this reception need not wait for x to be generated. */
static void test_an_exponent_may_cancel(void) {
  g_autoptr(SlModel) model = load_good_text(
      "(defprotocol p diffie-hellman (defrole r " VARS
      "(trace (recv n) (send (exp (gen) x))) (uniq-gen x)))"
      "(defskeleton p " VARS
      "(defstrand r 2 (x x)) (deflistener (exp (gen) (mul x y))) (precedes ((1 1) (0 0))))");
  assert_verdict(model, 0, "1 shape");
}

/* The adversary needs l or x. It cannot get x, and gains nothing by starting from the gˡ of another
 * run of `publish`, whose l it would have to learn. */
static void test_hopeless_precursors_are_not_followed(void) {
  g_autoptr(SlModel) model = load_good_text(
      "(herald t (limit 8))(defprotocol p diffie-hellman"
      " (defrole publish (vars (l rndx) (k skey))"
      "  (trace (send (enc (exp (gen) l) k)) (send (exp (gen) l)) (recv \"leak\") (send l))"
      "  (uniq-gen l))"
      " (defrole store (vars (l rndx) (s skey)) (trace (send (enc l s))) (uniq-orig l))"
      " (defrole agree (vars (x rndx) (a expt) (k skey) (n text))"
      "  (trace (recv (enc (exp (gen) a) k)) (send (exp (gen) x))"
      "         (recv (enc n (exp (gen) (mul x a)))))"
      "  (uniq-gen x) (non-orig k)))"
      "(defskeleton p (vars) (defstrand agree 3))");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpuint(analysis->limits, ==, 0);
  g_assert_cmpuint(analysis->shapes->len, ==, 1);
  g_autofree char *roles = roles_of(shape_of(analysis, 0));
  g_assert_cmpstr(roles, ==, "agree/3 publish/4");
}

/* Knowing one factor of the precursor's exponent does not let the adversary start from g. */
static void test_a_precursor_may_share_a_factor_with_its_power(void) {
  static const char *const leaked[] = {"x", "z"};
  for (guint i = 0; i < G_N_ELEMENTS(leaked); i++) {
    g_autofree char *text = g_strdup_printf(
        "(defprotocol p diffie-hellman"
        " (defrole r (vars (x z rndx) (k skey))"
        "  (trace (send (cat (exp (gen) (mul x z)) (enc %s k))) (recv (exp (gen) (mul x z %s))))"
        "  (uniq-gen x z) (non-orig k) (facts (neq x z)))"
        " (defrole leak (vars (x rndx) (k skey)) (trace (recv (enc x k)) (send x))))"
        "(defskeleton p (vars) (defstrand r 2))",
        leaked[i], leaked[i]);
    g_autoptr(SlModel) model = load_good_text(text);
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    bool found = false;
    for (guint s = 0; s < analysis->shapes->len; s++) {
      g_autofree char *roles = roles_of(shape_of(analysis, s));
      found |= g_str_equal(roles, "leak/2 r/2");
    }
    g_assert_true(found);
  }
}

/* CPSA 3 lets a strand give out an exponent that it has seen only in a power. */
static void test_another_strand_may_disclose(void) {
  g_autoptr(SlModel) model =
      load_good_text("(defprotocol p diffie-hellman"
                     " (defrole r (vars (x rndx) (h base))"
                     "  (trace (send (exp (gen) x)) (recv (exp (gen) (mul x x)))) (uniq-gen x))"
                     " (defrole logarithm (vars (x rndx)) (trace (recv (exp (gen) x)) (send x))))"
                     "(defskeleton p (vars) (defstrand r 2))");
  assert_verdict(model, 0, "1 shape");
}

#define BUNDLE(rest) HALF "(defbundle p " VARS "(defstrand r 2 (x x) (y " rest ")"

static void test_checker(void) {
  static const struct {
    const char *text;
    SlBundleVerdict verdict;
  } cases[] = {
      {BUNDLE("(mul z (rec y)))) (defadversary create y) (defadversary rec y) (defadversary create "
              "z) (defadversary mul (rec y) z) (defadversary exp (exp (gen) x) (mul z (rec y)))"
              " (messages ((1 0) (2 0)) ((2 1) (4 0)) ((3 0) (4 1)) ((0 0) (5 0)) ((4 2) (5 1)) "
              "((5 2) (0 1)))"),
       SL_STATE_RESPECTING},
      {BUNDLE("(rec x))) (defadversary create (gen)) (messages ((1 0) (0 1)))"),
       SL_STATE_RESPECTING},
      {BUNDLE(
           "(rec x))) (defadversary create (gen)) (messages ((1 0) (0 1))) (absent (x (rec x)))"),
       SL_NOT_A_BUNDLE},
      {BUNDLE("z)) (defadversary create (exp (gen) (mul x z))) (messages ((1 0) (0 1)))"),
       SL_NOT_A_BUNDLE},
      {BUNDLE("x)) (defadversary create x) (defadversary exp (exp (gen) x) x) (messages ((0 0) (2 "
              "0)) ((1 0) (2 1)) ((2 2) (0 1)))"),
       SL_NOT_A_BUNDLE},
      {BUNDLE("x)) (defadversary create z) (defadversary exp (exp (gen) x) z) (messages ((0 0) (2 "
              "0)) ((1 0) (2 1)) ((2 2) (0 1)))"),
       SL_NOT_A_BUNDLE},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(SlModel) model = load_good_text(cases[i].text);
    g_autoptr(SlCheck) check = sl_check_bundle(model->bundles->pdata[0]);
    g_assert_cmpint(check->verdict, ==, cases[i].verdict);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/exponents/errors", test_errors_say_what_to_write);
  g_test_add_func("/exponents/old-sorts", test_old_sorts_and_normal_form);
  g_test_add_func("/exponents/other-features", test_with_other_features);
  g_test_add_func("/exponents/examples", test_examples);
  g_test_add_func("/exponents/products-in-messages", test_products_in_messages_prove_nothing);
  g_test_add_func("/exponents/cancellation", test_an_exponent_may_cancel);
  g_test_add_func("/exponents/hopeless-precursors", test_hopeless_precursors_are_not_followed);
  g_test_add_func("/exponents/shared-factor", test_a_precursor_may_share_a_factor_with_its_power);
  g_test_add_func("/exponents/disclosure", test_another_strand_may_disclose);
  g_test_add_func("/exponents/checker", test_checker);
  return g_test_run();
}
