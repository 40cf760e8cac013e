/* Checks bundles of 10,000 nodes: a valid one, and one whose every observation closes a cycle. */
#include "core/check/check.h"
#include "tests/benchmarks/benchmark.h"
#include "tests/support/support.h"

#define ROUNDS 2000 /* of five nodes each */

static SlModel *make_chain(bool observe_stale_state) {
  g_autoptr(GString) text = g_string_new(
      "(defprotocol p basic (defrole on (vars (n text)) (trace (init n)) (uniq-orig n))"
      " (defrole step (vars (n m text)) (trace (tran n m) (send (hash m))) (uniq-orig m))"
      " (defrole see (vars (n m text)) (trace (recv (hash m)) (obsv n) (send \"seen\"))))"
      "(defbundle p (vars (n0");
  for (guint i = 1; i <= ROUNDS; i++)
    g_string_append_printf(text, " n%u", i);
  g_string_append(text, " text)) (defstrand on 1 (n n0))");
  for (guint i = 1; i <= ROUNDS; i++) {
    guint step = 2 * i - 1, previous = i > 1 ? step - 2 : 0;
    g_string_append_printf(text,
                           "(defstrand step 2 (n n%u) (m n%u)) (defstrand see 3 (n n%u) (m n%u))"
                           "(messages ((%u 1) (%u 0))) (leadsto ((%u 0) (%u 0)) ((%u 0) (%u 1)))\n",
                           i - 1, i, i - observe_stale_state, i, step, step + 1, previous, step,
                           observe_stale_state ? previous : step, step + 1);
  }
  return load_good_text(g_string_append_c(text, ')')->str);
}

static void check(void *bundle) {
  sl_check_free(sl_check_bundle(bundle));
}

static void measure(const char *what, bool observe_stale_state, guint n_violations) {
  g_autoptr(SlModel) model = make_chain(observe_stale_state);
  g_autoptr(SlCheck) result = sl_check_bundle(model->bundles->pdata[0]);
  g_assert_cmpuint(result->violations.length, ==, n_violations);
  benchmark_report(what, benchmark_median(check, model->bundles->pdata[0]), 100);
}

int main(void) {
  measure("Check a state-respecting bundle of 10,000 nodes", false, 0);
  measure("Check a bundle of 10,000 nodes with 2,000 observer cycles", true, ROUNDS);
  return 0;
}
