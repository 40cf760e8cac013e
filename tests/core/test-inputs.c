/* Files as people really have them. */
#include "core/report/verdict.h"
#include "tests/support/support.h"

static SlSource *read_input(const char *name) {
  g_autofree char *path = g_build_filename(SL_SOURCE_ROOT, "tests/models/inputs", name, NULL);
  return sl_source_read_file(path, NULL);
}

static const struct {
  const char *file;
  const char *message; /* NULL for silence */
  const char *roles;   /* of the one shape; NULL if the file is refused */
} inputs[] = {
    {"clean.scm", NULL, "answer/2 ask/2"},
    {"lang-line.rkt", NULL, "answer/2 ask/2"},
    {"comma-in-comment.scm", NULL, "answer/2 ask/2"},
    {"old-keyword.scm", "note: ‘defpreskeleton’ is now called ‘defskeleton’", "answer/2 ask/2"},
    {"missing-paren.scm", ":6:7: error: this parenthesis is never closed", NULL},
    {"misspelt-assumption.scm",
     "warning: ‘uniq-org’ means nothing here and is ignored; did you mean ‘uniq-orig’?", "ask/2"},
    {"ignored-neq.scm", "warning: ‘neq’ has no effect in CPSA 4; write (facts (neq", "hello/1"},
    {"fresh-but-received.scm", ":18:14: warning: ‘n’ is assumed fresh, but no strand", "answer/2"},
};

static void assert_result(SlSource *source, const char *message, const char *roles) {
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  g_autofree char *diagnostics = diagnostics_of(model);
  if (message)
    assert_contains(diagnostics, message);
  else
    g_assert_cmpstr(diagnostics, ==, "");
  g_assert_cmpint(model->diagnostics.n_errors > 0, ==, !roles);
  if (!roles)
    return;
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpuint(analysis->shapes->len, ==, 1);
  g_autofree char *found = roles_of(shape_of(analysis, 0));
  g_assert_cmpstr(found, ==, roles);
}

static void test_input(const void *data) {
  guint index = GPOINTER_TO_UINT(data);
  g_autoptr(SlSource) source = read_input(inputs[index].file);
  assert_result(source, inputs[index].message, inputs[index].roles);
}

static void test_type_flaw(void) {
  g_autoptr(SlSource) source = read_input("type-flaw.scm");
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  g_autoptr(SlAnalysis) typed = analyze(model, 0, SL_AXIOMS_BOTH);
  g_autoptr(SlAnalysis) untyped = analyze(model, 1, SL_AXIOMS_BOTH);
  g_assert_cmpint(sl_verdict_of(typed), ==, SL_VERDICT_NO_EXECUTION);
  g_assert_cmpuint(untyped->shapes->len, >, 0);
}

static void test_ways_of_saving(void) {
  static const char *const changes[][2] = {{"\n", "\r\n"},
                                           {"\n", "\r"},
                                           {" ", "\u00a0"},
                                           {" ", "\t"},
                                           {"challenge", "défi"},
                                           {"challenge", "вызов 挑战"},
                                           {"enc n a", "enc n \"ключ\" a"}};
  g_autoptr(SlSource) clean = read_input("clean.scm");
  for (guint i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(clean->text);
    g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 0), >, 0);
    for (SlEncoding encoding = 0; encoding <= SL_ENCODING_LATIN1; encoding++) {
      g_autoptr(GBytes) bytes = sl_encode_text(text->str, encoding, NULL);
      if (!bytes && encoding == SL_ENCODING_LATIN1)
        continue;
      g_autoptr(SlSource) source =
          sl_source_decode("a b.scm", g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL);
      assert_result(source, NULL, "answer/2 ask/2");
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(inputs); i++) {
    g_autofree char *path = g_strconcat("/inputs/", inputs[i].file, NULL);
    g_test_add_data_func(path, GUINT_TO_POINTER(i), test_input);
  }
  g_test_add_func("/inputs/type-flaw.scm", test_type_flaw);
  g_test_add_func("/inputs/ways-of-saving", test_ways_of_saving);
  return g_test_run();
}
