/* The flags and the errors of strandloom-cli render. */
#include "tests/diagram/scenes.h"
#include "tests/support/run.h"

#include <glib/gstdio.h>

#define NS "data/examples/needham-schroeder.scm"
#define WRAP "data/examples/wrap-decrypt.scm"
#define FLAWED "data/examples/wrap-decrypt-flawed.scm"

/* `*written` is NULL if no file was made. */
static Outcome render(const char *arguments, const char *name, char **written) {
  g_autofree char *path = scratch_file(name, NULL), *quoted = g_shell_quote(path);
  g_autofree char *line = g_strdup_printf("render %s -o %s", arguments, quoted);
  Outcome outcome = run_cli(line, NULL);
  if (g_file_get_contents(path, written, NULL, NULL))
    g_assert_cmpint(g_remove(path), ==, 0);
  return outcome;
}

static void assert_draws(const char *arguments, const char *present, const char *absent) {
  g_autofree char *graph = NULL;
  g_auto(Outcome) outcome = render(arguments, "a.dot", &graph);
  g_assert_cmpstr(outcome.err, ==, "");
  g_assert_cmpint(outcome.status, ==, 0);
  assert_contains(graph, present);
  if (strstr(graph, absent))
    g_error("%s drew ‘%s’:\n%s", arguments, absent, graph);
}

static void test_subjects(void) {
  assert_draws(NS, "b_0", "adversary");
  assert_draws(WRAP, "set-decrypt", "adversary"); /* no shape, so the roles */
  assert_draws(NS " --roles", "initiator", "b_0");
  assert_draws(NS " --role=responder", "responder", "initiator");
  assert_draws(NS " --question", "responder", "initiator");
  assert_draws(NS " --step=0", "responder", "initiator");
  assert_draws(WRAP " --tree", "observer cycle", "Secret");
  assert_draws(FLAWED " --timeline", "Device 1", "Secret");
}

static void test_view_flags(void) {
  assert_draws(NS " --adversary=summary", "decrypts, encrypts", "\"dec\"");
  assert_draws(NS " --adversary=full", "\"dec\"", "decrypts");
  assert_draws(NS " --labels=off", "initiator", "pubk");
  assert_draws("data/examples/envelope-flawed.scm --labels=full", "#(obt, #(n, s0))", "H_1");
  assert_draws(FLAWED " --hide-listeners", "decrypt", "adversary");
  assert_draws(FLAWED " --adversary=summary", "repurpose", "dotted");
  assert_draws(FLAWED " --adversary=summary --induced", "dotted", "❶");
  assert_draws(WRAP " --axioms=no-split", "Observer cycle", "State split");
  assert_draws(WRAP " --axioms=no-split --no-explanation", "❶", "Observer cycle");
}

static char *write_model(const char *before, const char *after) {
  g_autofree char *example = source_path(NS), *text = NULL, *path = scratch_file("model.scm", NULL);
  g_assert_true(g_file_get_contents(example, &text, NULL, NULL));
  g_auto(GStrv) parts = g_strsplit(text, "(defskeleton", 3);
  g_autofree char *model =
      g_strconcat(before, strstr(parts[0], "(defprotocol"), "(defskeleton", parts[1], after, NULL);
  g_assert_true(g_file_set_contents(path, model, -1, NULL));
  return g_shell_quote(path);
}

static void test_view_in_the_file(void) {
  g_autofree char *hidden = write_model("", "\n(comment (view (of shape 1) (hide 1)))");
  assert_draws(hidden, "Some strands are not shown", "initiator");
  g_autofree char *named =
      write_model("", "\n(comment (view (of shape 1) (name \"M\" (enc na a (pubk b)))))");
  assert_draws(named, "M = ", "not shown");
}

static void test_stopped_search(void) {
  g_autofree char *model = write_model("(herald short (bound 1))", ""), *graph = NULL;
  g_auto(Outcome) outcome = render(model, "a.dot", &graph);
  g_assert_cmpint(outcome.status, ==, 3);
  assert_contains(outcome.err, "Inconclusive");
  assert_contains(graph, "initiator");
}

static void test_errors(void) {
  static const char *const cases[][3] = {
      {NS, "a.jpg", "must end in .svg"},
      {NS " --roles --tree", "a.svg", "choose one of"},
      {NS " --shape=9", "a.svg", "there is no shape 9: the problem has 1"},
      {NS " --shape=0", "a.svg", "there is no shape 0"},
      {NS " --step=999", "a.svg", "there is no step 999"},
      {NS " --step=-1", "a.svg", "there is no step -1"},
      {NS " --problem=99", "a.svg", "99"},
      {NS " --bundle=1", "a.svg", "there is no bundle 1: the file has 0"},
      {NS " --violation=2", "a.svg", "there is no violation 2: the figure has 0"},
      {NS " --role=nobody", "a.svg", "no role ‘nobody’"},
      {NS " --protocol=none", "a.svg", "no protocol ‘none’"},
      {NS " --timeline", "a.svg", "there is no timeline"},
      {NS " --slides", "a.svg", "--slides writes a PDF"},
      {NS " --slides --tree", "a.pdf", "choose one of --tree, --timeline and --slides"},
      {NS " --roles", "a.html", "an HTML report is on the whole file"},
      {NS " --scale=0", "a.png", "--scale must be"},
      {"data/examples/envelope.scm --roles --scale=64", "a.png", "choose a smaller one"},
      {NS " --adversary=all", "a.svg", "--adversary must be"},
      {NS " --labels=none", "a.svg", "--labels must be"},
      {NS, "missing/a.svg", "cannot write"},
      {"missing.scm", "a.svg", "missing.scm"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *written = NULL;
    g_auto(Outcome) outcome = render(cases[i][0], cases[i][1], &written);
    assert_contains(outcome.err, cases[i][2]);
    g_assert_cmpint(outcome.status, ==, 2);
    g_assert_null(written);
  }
  g_auto(Outcome) outcome = run_cli("render " NS, NULL);
  assert_contains(outcome.err, "-o FILE");
  g_assert_cmpint(outcome.status, ==, 2);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/render/subjects", test_subjects);
  g_test_add_func("/render/view-flags", test_view_flags);
  g_test_add_func("/render/view-in-the-file", test_view_in_the_file);
  g_test_add_func("/render/stopped-search", test_stopped_search);
  g_test_add_func("/render/errors", test_errors);
  return g_test_run();
}
