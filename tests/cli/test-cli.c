#include "tests/support/run.h"
#include "tests/support/support.h"

#include <json-glib/json-glib.h>

static const struct {
  const char *arguments;
  int status;
  const char *out, *err;
} cases[] = {
    {"analyze data/examples/envelope.scm", 0, "No execution exists (search complete)", ""},
    {"analyze data/examples/envelope.scm --axioms=none --problem=1", 0, "8 shapes", ""},
    {"analyze data/examples/envelope.scm --problem=2", 0, "Goal holds", ""},
    {"analyze data/examples/envelope.scm --axioms=none", 1, "Goal fails in 8 of 8 shapes", ""},
    {"analyze data/examples/envelope.scm --problem=2 --bound=4", 3, "Inconclusive", ""},
    {"analyze tests/models/goals.scm", 1, "But init has b-0 as its b, not b.", ""},
    {"analyze tests/models/goals.scm --json", 1, "\"verdict\" : \"goal-fails\"", ""},
    {"analyze tests/models/goals.scm --sentence --problem=3", 0, "(false)", ""},
    {"analyze tests/models/goals.scm --recorded", 2, "", "needs the output of a search"},
    {"cpsa tests/models/goals.scm", 0, "(satisfies (no (p \"init\" \"b\" y b)))", ""},
    {"cpsa tests/models/locations.scm", 0, "(leads-to ((1 0) (0 0)))", ""},
    {"cpsa --expand tests/models/channels.scm", 0, "(recv c (order a price n))", ""},
    {"bundles tests/models/channels.scm", 0, "(defadversary (sep order) a price n)", ""},
    {"analyze data/examples/needham-schroeder.scm --problem=2 --jobs=1", 0,
     "Problem 2 (needham-schroeder, line 27): 2 shapes", ""},
    {"analyze tests/models/endless.scm --timeout=0.05", 3, "Inconclusive: stopped after 0.05 s",
     ""},
    {"analyze data/examples/yahalom.scm --problem=3", 2, "", "the file has 2 problems"},
    {"analyze data/examples/envelope.scm --dialect=cpsa4", 2, "", "error: ‘init’ is CPSA 3"},
    {"analyze data/examples/yahalom.scm --axioms=all", 2, "", "--axioms must be"},
    {"analyze missing.scm", 2, "", "cannot read missing.scm"},
    {"analyze", 2, "", "takes one file"},
    {"analyse x", 2, "", "is not a command"},
    {"cpsa data/examples/needham-schroeder.scm", 0, "(maps ((0) ((a a) (b b) (na na) (nb nb))))",
     ""},
    {"cpsa +RTS -M512m -RTS -b1 data/examples/needham-schroeder.scm", 1, "Strand bound exceeded",
     "inconclusive"},
    {"cpsa --expand data/examples/yahalom.scm", 0, "(defskeleton yahalom", ""},
    {"cpsa missing.scm", 1, "", "cannot read"},
    {"check tests/models/bundles.scm", 1,
     "\nstate-split (bundle 2 of wrap-decrypt, line 48)\n  State split:\n", ""},
    {"check tests/models/bundles.scm --problem=3", 0, "state-respecting", ""},
    {"bundles data/examples/wrap-decrypt.scm --axioms=no-split", 1, "(comment \"observer-cycle\")",
     ""},
};

static void test_command(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_auto(Outcome) outcome = run_cli(cases[index].arguments, NULL);
  assert_contains(outcome.err, cases[index].err);
  assert_contains(outcome.out, cases[index].out);
  g_assert_cmpint(outcome.status, ==, cases[index].status);
}

static void test_located_error(void) {
  g_auto(Outcome) outcome =
      run_cli("analyze -", "(defprotocol p basic\n  (defrole r (vars) (trace (send n))))");
  g_assert_cmpint(outcome.status, ==, 2);
  g_assert_cmpstr(outcome.err, ==,
                  "<stdin>:2:34: error: the variable ‘n’ is not declared\n"
                  "    (defrole r (vars) (trace (send n))))\n"
                  "                                   ^\n");
}

static void test_json(void) {
  g_auto(Outcome) outcome = run_cli("analyze --json --bound=2 data/examples/yahalom.scm", NULL);
  g_assert_cmpint(outcome.status, ==, 3);
  g_autoptr(JsonNode) root = json_from_string(outcome.out, NULL);
  JsonArray *problems = json_object_get_array_member(json_node_get_object(root), "problems");
  g_assert_cmpuint(json_array_get_length(problems), ==, 2);
  JsonObject *first = json_array_get_object_element(problems, 0);
  g_assert_cmpstr(json_object_get_string_member(first, "verdict"), ==, "inconclusive");
  g_assert_false(json_object_get_boolean_member(first, "complete"));
  g_assert_cmpstr(json_array_get_string_element(json_object_get_array_member(first, "limits"), 0),
                  ==, "strand-bound");
}

static void test_threads_do_not_change_output(void) {
  g_auto(Outcome) one = run_cli("cpsa --jobs=1 data/examples/otway-rees.scm", NULL);
  g_auto(Outcome) two = run_cli("cpsa --jobs=2 data/examples/otway-rees.scm", NULL);
  g_assert_cmpstr(one.out, ==, two.out);
}

static void test_bundles_read_back(void) {
  g_auto(Outcome) bundles = run_cli("bundles data/examples/envelope-flawed.scm", NULL);
  g_assert_cmpint(bundles.status, ==, 0);
  g_auto(Outcome) check = run_cli("check -", bundles.out);
  g_assert_cmpstr(check.err, ==, "");
  assert_contains(check.out, "state-respecting (bundle 4 of envelope");
  g_assert_cmpint(check.status, ==, 0);
}

static void test_recorded_search_claims_no_axioms(void) {
  g_auto(Outcome) search = run_cli("cpsa --axioms=none data/examples/wrap-decrypt.scm", NULL);
  g_auto(Outcome) read = run_cli("analyze --recorded -", search.out);
  assert_contains(read.out, "Shape 1:");
  g_assert_null(strstr(read.out, "both axioms"));
}

static void test_unwritten_output_is_a_failure(void) {
  g_auto(Outcome) outcome = run_program(
      "/bin/sh", "-c '\"$0\" cpsa --version >/dev/full' '" SL_BUILD_ROOT "/app/strandloom-cli'",
      NULL);
  assert_contains(outcome.err, "cannot write the output");
  g_assert_cmpint(outcome.status, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strdup_printf("/cli/command/%u", i + 1);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_command);
  }
  g_test_add_func("/cli/located-error", test_located_error);
  g_test_add_func("/cli/json", test_json);
  g_test_add_func("/cli/threads", test_threads_do_not_change_output);
  g_test_add_func("/cli/bundles-read-back", test_bundles_read_back);
  g_test_add_func("/cli/recorded-axioms", test_recorded_search_claims_no_axioms);
  g_test_add_func("/cli/unwritten-output", test_unwritten_output_is_a_failure);
  return g_test_run();
}
