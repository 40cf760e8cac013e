#include "tests/support/support.h"

#include <glib/gstdio.h>

/* Rebuilds the text from the tree's spans alone. */
static void rebuild(const SlSyntax *syntax, GString *out) {
  const char *text = syntax->span.source->text;
  guint at = syntax->leading;
  for (guint i = 0; i < syntax->length; i++) {
    g_string_append_len(out, text + at, syntax->items[i]->leading - at);
    rebuild(syntax->items[i], out);
    at = syntax->items[i]->span.end;
  }
  g_string_append_len(out, text + at, syntax->span.end - at);
}

static void test_tree_keeps_every_byte(void) {
  const char *text = "#lang x\r\n; one\r\n( herald\t\"a \\\" b\" ; two\n  (bound 3) )\n\n(comment "
                     "a, b; §\n)  ; end";
  g_autoptr(SlModel) model = load_good_text(text);
  g_autoptr(GString) out = g_string_new(NULL);
  rebuild(model->syntax, out);
  g_assert_cmpstr(out->str, ==, text);
  g_assert_cmpstr(model->title, ==, "a \" b");
  SlPosition position = sl_source_position(model->source, model->herald->items[2]->span.start);
  g_assert_cmpuint(position.line, ==, 4);
  g_assert_cmpuint(position.column, ==, 3);
}

static void test_macros_and_splicing(void) {
  g_autoptr(SlModel) model =
      load_good_text("(defmacro (both x y) (^ x y))"
                     "(defmacro (echo m) (both (recv m) (send (hash m))))"
                     "(defprotocol p basic (defrole r (vars (n text)) (trace (echo n))))");
  g_autoptr(GString) out = g_string_new(NULL);
  sl_syntax_write(out, model->expansion.forms->pdata[0]);
  g_assert_cmpstr(
      out->str, ==,
      "(defprotocol p basic (defrole r (vars (n text)) (trace (recv n) (send (hash n)))))");
}

static void assert_refused(const char *text, const char *message) {
  g_autoptr(SlModel) model = load_text(text);
  g_autofree char *diagnostics = diagnostics_of(model);
  g_assert_null(model->syntax);
  assert_contains(diagnostics, message);
}

static void test_syntax_errors(void) {
  assert_refused("(a\n  (b (c)\n  (d))\n", "test.scm:2:3: error: this parenthesis is never closed");
  assert_refused("(a))", "test.scm:1:4: error: this parenthesis closes nothing\n  (a))\n     ^\n");
  assert_refused("(a \"b)\n(c \"d\")", "1:4: error: this string has no closing quote");
  assert_refused("(comment a 5\" disk)\n(defgoal p)\n(comment a 3\" disk)",
                 "1:13: error: this quote is not closed until a later comment");
  g_autoptr(SlModel) prose = load_good_text("(comment \"See\n(comment (a)), or 1) and\n(b)\")");
  g_assert_nonnull(prose->syntax);
  assert_refused("(a “b”)", "1:4: error: this is a curly quote");
  assert_refused("(defmacro (f x) x) (f)", "takes 1 argument, not 0");
}

static void test_limits(void) {
  g_autofree char *parentheses = g_strnfill(1000000, '(');
  assert_refused(parentheses, "nested more than");
  assert_refused("(defmacro (f x) (g (f x))) (f a)", "does it call itself?");
  g_autoptr(GString) bomb = g_string_new("(defmacro (m0) a)");
  for (guint i = 1; i <= 60; i++)
    g_string_append_printf(bomb, "(defmacro (m%u) (cat (m%u) (m%u)))", i, i - 1, i - 1);
  assert_refused(g_string_append(bomb, "(m60)")->str, "takes the model past");
}

static char *load_beside(const char *folder, const char *text) {
  g_autofree char *path = g_build_filename(folder, "main.scm", NULL);
  g_autoptr(SlSource) source = sl_source_new(path, text);
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  return model->title ? g_strdup(model->title) : diagnostics_of(model);
}

static void test_includes(void) {
  g_autofree char *folder = g_dir_make_tmp("with space XXXXXX", NULL);
  g_autofree char *part = g_build_filename(folder, "part.scm", NULL);
  g_assert_true(g_file_set_contents(part, "(herald included)", -1, NULL));
  g_autofree char *title = load_beside(folder, "(include \"part.scm\")");
  g_assert_cmpstr(title, ==, "included");

  g_assert_true(g_file_set_contents(part, "(include \"part.scm\")", -1, NULL));
  g_autofree char *cycle = load_beside(folder, "(include \"part.scm\")");
  assert_contains(cycle, "includes itself");
  g_autofree char *irregular = load_beside(folder, "(include \".\")");
  assert_contains(irregular, "not a regular file");
  g_assert_cmpint(g_remove(part) | g_rmdir(folder), ==, 0);
}

static void test_encodings_round_trip(void) {
  const char *text = "; café\r\n(herald x)";
  for (SlEncoding encoding = 0; encoding <= SL_ENCODING_LATIN1; encoding++) {
    g_autoptr(GBytes) bytes = sl_encode_text(text, encoding, NULL);
    g_autoptr(SlSource) source =
        sl_source_decode("x", g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL);
    g_assert_cmpint(source->encoding, ==, encoding);
    g_assert_cmpstr(source->text, ==, text);
  }
  g_assert_null(sl_source_decode("x", "ab\0\0cd", 6, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/syntax/lossless", test_tree_keeps_every_byte);
  g_test_add_func("/syntax/macros", test_macros_and_splicing);
  g_test_add_func("/syntax/errors", test_syntax_errors);
  g_test_add_func("/syntax/limits", test_limits);
  g_test_add_func("/syntax/includes", test_includes);
  g_test_add_func("/syntax/encodings", test_encodings_round_trip);
  return g_test_run();
}
