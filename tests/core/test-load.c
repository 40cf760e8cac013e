#include "tests/support/support.h"

#define VARS "(vars (a b name) (n m text) (k skey) (x mesg))"
#define ROLE(rest) "(defprotocol p basic (defrole r " VARS "\n" rest "))"
#define PING ROLE("(trace (send (enc n k)) (recv (cat n a)))")
#define DEVICE ROLE("(trace (init n) (obsv m))")
#define SKELETON(protocol, rest) protocol "(defskeleton p " VARS "\n" rest ")"
#define PLACES(rest)                                                                               \
  "(defprotocol p basic (defrole r (vars (n text) (k akey) (c chan) (l locn))\n" rest "))"
#define GOAL(hypothesis, conclusion)                                                               \
  PING "(defgoal p (forall ((y z strd) (i indx) (n m text))\n(implies " hypothesis " " conclusion  \
       ")))"
#define RULE(conclusion)                                                                           \
  "(defprotocol p basic (defrole r (vars) (trace (send \"t\")))"                                   \
  "(defrule q (forall ((z strd)) (implies (p \"r\" z 1) " conclusion "))))"
#define BUNDLE(rest) PING "(defbundle p " VARS "\n" rest ")"

static const struct {
  const char *name, *text, *message;
} cases[] = {
    {"undeclared", ROLE("(trace (send N))"),
     "2:14: error: the variable ‘N’ is not declared; letter case matters: did you mean ‘n’?"},
    {"operator", ROLE("(trace (send (ecn n k)))"), "did you mean ‘enc’?"},
    {"sort", ROLE("(trace (send (pubk n)))"), "2:20: error: ‘pubk’ needs a term of sort name"},
    {"event", ROLE("(trace (snd n))"), "did you mean ‘send’?"},
    {"stray-event", ROLE("(trace (send n)) (recv n)"), "error: this is outside the role's trace"},
    {"unacquired", ROLE("(trace (recv (hash x)))"), "2:8: error: ‘x’ has sort mesg"},
    {"carried-secret", ROLE("(trace (send k)) (non-orig k)"),
     "2:28: error: ‘k’ is assumed non-originating"},
    {"received-fresh", ROLE("(trace (recv n)) (uniq-orig n)"), "receives it before sending it"},
    {"compound-secret", ROLE("(trace (send n)) (non-orig (hash n))"), "is not an atom"},
    {"unused-assumption", ROLE("(trace (send n)) (non-orig k)"),
     "warning: this assumption is ignored"},
    {"misspelt-field", ROLE("(trace (send n)) (uniq-org n)"),
     "warning: ‘uniq-org’ means nothing here and is ignored; did you mean ‘uniq-orig’?"},
    {"role-contradiction", ROLE("(trace (send (cat n m))) (lt (n m) (m n))"), "can never hold"},
    {"mixed-dialects", ROLE("(trace (init n) (send (enc n k))) (non-orig (1 k))"),
     "mixes dialects"},
    {"unknown-role", SKELETON(PING, "(defstrand s 1)"),
     "3:12: error: the protocol ‘p’ has no role ‘s’"},
    {"height", SKELETON(PING, "(defstrand r 3)"),
     "3:14: error: the height must be a number from 1 to 2"},
    {"parameter-sort", SKELETON(PING, "(defstrand r 1 (n a))"),
     "‘n’ has sort text, but this value has sort name"},
    {"no-strands", SKELETON(PING, ""), "needs at least one"},
    {"node", SKELETON(PING, "(defstrand r 1) (precedes ((0 0) (1 0)))"),
     "3:35: error: the strand must be"},
    {"direction", SKELETON(PING, "(defstrand r 2) (defstrand r 2) (precedes ((0 1) (1 1)))"),
     "cannot start at a reception"},
    {"states-differ", SKELETON(DEVICE, "(defstrand r 2) (leadsto ((0 0) (0 1)))"),
     "is not the one that the second needs"},
    {"loose-assumption", SKELETON(PING, "(defstrand r 1) (non-orig k)"),
     "a variable that no strand uses"},
    {"unoriginated", SKELETON(PING, "(defstrand r 2 (a a)) (uniq-orig a)"),
     "warning: ‘a’ is assumed fresh, but no strand"},
    {"unknown-protocol", "(defskeleton q (vars))", "no protocol ‘q’"},
    {"herald", "(herald x (bound many))", "bound must be a number"},
    {"bundle-strand", BUNDLE("(defadversary guess n)"), "3:1: error: the adversary's strands are"},
    {"bundle-arity", BUNDLE("(defadversary pair n)"), "3:1: error: ‘pair’ takes two terms"},
    {"bundle-node", BUNDLE("(defstrand r 1) (messages ((0 0) (0 1)))"),
     "3:37: error: the position on that strand"},
    {"bundle-arrow", BUNDLE("(defstrand r 1) (messages (0 0))"), "a node is written"},
    {"channel-sort", PLACES("(trace (send l n))"),
     "2:14: error: there must be a term of sort chan"},
    {"location-twice", PLACES("(trace (load l n) (load l k))"), "already has a ‘load’"},
    {"stored-secret", PLACES("(trace (stor l k)) (non-orig k)"), "assumed non-originating"},
    {"early-rely", PLACES("(trace (rely (fact f)) (recv n))"), "must come after a recv or load"},
    {"early-guar", PLACES("(trace (guar (fact f k)) (send n) (recv k))"), "does not have ‘k’ yet"},
    {"false-section", PLACES("(trace (load l n) (send n)) (critical-sections (0 1))"),
     "error: a critical section is"},
    {"mixed-state", PLACES("(trace (init n) (stor l n))"),
     "‘chan’ is CPSA 4, but ‘init’ on line 2 is CPSA 3"},
    {"signing-key", PLACES("(trace (send (sig n k)))) (lang (sig sign)"),
     "‘sig’ needs a private key"},
    {"tuple-length", PLACES("(trace (send (row n)))) (lang (row (tuple 2))"),
     "‘row’ takes 2 terms, not 1"},
    {"lang-clash", PLACES("(trace (send n))) (lang (cat hash)"), "‘cat’ is already an operator"},
    {"defprot", "(defprot p basic (vars) (msg a \"t\"))", "(msg SENDER RECEIVER MESSAGE"},
    {"predicate", GOAL("(p \"r\" z 1)", "(uniqe n)"), "did you mean ‘uniq’?"},
    {"unbound", GOAL("(p \"r\" z 1)", "(uniq n)"), "the hypothesis does not mention ‘n’"},
    {"roleless", GOAL("(and (p \"r\" z 2) (prec y 0 z 1))", "(false)"),
     "must give each of its strands a role"},
    {"loose-position", GOAL("(p \"r\" z i)", "(false)"), "error: in a goal's hypothesis"},
    {"missing-node", GOAL("(and (p \"r\" z 1) (p \"r\" y 1) (prec y 0 z 1))", "(false)"),
     "cannot be made true"},
    {"foreign-goal",
     SKELETON(PING, "(defstrand r 1) (goals (forall ((z strd)) (implies (p \"r\" z 2) (false))))"),
     "warning: the point of view does not meet"},
    {"roleless-conclusion", RULE("(exists ((y strd)) (prec y 0 z 0))"), "only by giving its role"},
    {"compound-conclusion", RULE("(non (hash \"t\"))"), "error: only an atom can be assumed"},
    {"compound-origin", RULE("(uniq-at (cat \"t\" \"t\") z 0)"), "error: only an atom"},
    {"compound-assumed", PLACES("(trace (send n)) (assume (pnon (hash n)))"),
     "error: only an atom"},
    {"indexed-height", RULE("(p \"r\" z (idx 2))"),
     "error: the height must be a number from 1 to 1"},
    {"unequal-sorts", GOAL("(p \"r\" \"n\" z n)", "(= n \"yes\")"), "warning: this can never hold"},
    {"unequal-check", PLACES("(trace (recv n) (cheq n (hash n)) (send n))"),
     "warning: this can never hold"},
    {"no-such-position", RULE("(prec z 0 z 200)"),
     "warning: this can never hold: the strand can have no position 200"},
    {"position-of-another-role",
     "(defprotocol p basic (defrole r (vars) (trace (send \"t\")))"
     " (defrole s (vars) (trace (recv \"t\") (send \"u\") (send \"v\")))"
     " (defrule q (forall ((y z strd)) (implies (and (p \"r\" z 1) (p \"s\" y 1)) (prec y 2 z "
     "1)))))",
     "the strand can have no position 1"},
    {"backward-order", RULE("(prec z 0 z 0)"), "warning: this can never hold: the first node"},
    {"herald-switch", "(herald x (goals-sat no))", "warning: ‘goals-sat’ takes no value"},
    {"nested-viewpoint", SKELETON(PING, "(defstrand r 1) (pov x)"), "error: ‘pov’ needs"},
};

static void test_diagnostic(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_autoptr(SlModel) model = load_text(cases[index].text);
  g_autofree char *diagnostics = diagnostics_of(model);
  assert_contains(diagnostics, cases[index].message);
}

static void test_broken_role_is_kept(void) {
  g_autoptr(SlModel) model =
      load_text(SKELETON(ROLE("(trace (send q) (recv (foo)) (send n))"), "(defstrand r 3)"));
  const SlProtocol *protocol = model->protocols->pdata[0];
  g_assert_cmpuint(model->diagnostics.n_errors, ==, 2);
  g_assert_cmpuint(protocol->roles[0]->length, ==, 3);
  g_assert_false(((const SlProblem *)model->problems->pdata[0])->well_formed);
}

static void test_conditional_assumptions(void) {
  static const char *const texts[] = {
      ROLE("(trace (send (enc n k)) (recv m)) (non-orig (k 1))"),
      ROLE("(trace (send (enc n k)) (recv m)) (non-orig (1 k))"),
      ROLE("(trace (send (enc n k)) (recv m)) (neq (n k 1))"),
      ROLE("(trace (send (enc n k)) (recv m)) (neqlist (n k 1))"),
      ROLE("(trace (send (enc n k)) (recv m)) (neqlist ((n k m)))"),
      ROLE("(trace (send (enc n k)) (recv m)) (fn-of (f (n k 1)))"),
  };
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(SlModel) model = load_good_text(texts[i]);
    const SlProtocol *protocol = model->protocols->pdata[0];
    g_assert_cmpuint(protocol->roles[0]->assumptions[0].height, ==, 2);
    g_assert_cmpint(model->dialect, ==, i == 1 ? SL_DIALECT_CPSA4 : SL_DIALECT_CPSA3);
  }
}

static void test_random_exponent_fits_any_exponent(void) {
  g_autoptr(SlModel) model = load_good_text(
      "(defprotocol p diffie-hellman (defrole r (vars (x expt)) (trace (recv (exp (gen) x)))))"
      "(defgoal p (forall ((z strd) (y rndx)) (implies (p \"r\" \"x\" z y) (false))))");
  g_assert_cmpuint(model->diagnostics.items->len, ==, 0);
}

static void test_bundle_inside_comment(void) {
  g_autoptr(SlModel) model = load_good_text(
      PING "(defmacro (one) (defstrand r 1)) (comment Prose, then (defbundle p (vars) (one)))");
  g_assert_cmpuint(model->bundles->len, ==, 1);
  g_assert_cmpuint(((const SlBundle *)model->bundles->pdata[0])->graph.n_strands, ==, 1);
}

static void test_written_out_size_is_limited(void) {
  g_autoptr(GString) text = g_string_new("(defprotocol p basic (defrole r (vars (n text)) (trace");
  for (guint i = 0; i < SL_MAX_ROLE_LENGTH; i++)
    g_string_append(
        text, "(send (hash n n n n n n n n n n n n n n n n n n n n n n n n n n n n n n n n))");
  g_string_append(text, ")))");
  for (guint i = 0; i < 2000; i++)
    g_string_append(text, "(defskeleton p (vars) (defstrand r 1))");
  g_autoptr(SlModel) model = load_text(text->str);
  g_autofree char *diagnostics = diagnostics_of(model);
  assert_contains(diagnostics, "error: written out in full, the model has more than");
  g_assert_cmpuint(model->diagnostics.n_errors, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/load/diagnostic/", cases[i].name, NULL);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_diagnostic);
  }
  g_test_add_func("/load/written-out-size", test_written_out_size_is_limited);
  g_test_add_func("/load/broken-role-is-kept", test_broken_role_is_kept);
  g_test_add_func("/load/conditional-assumptions", test_conditional_assumptions);
  g_test_add_func("/load/exponent-parameter", test_random_exponent_fits_any_exponent);
  g_test_add_func("/load/bundle-inside-comment", test_bundle_inside_comment);
  return g_test_run();
}
