/* What becomes of a file that is written over. */
#include "tests/diagram/scenes.h"
#include "tests/support/run.h"
#include "ui/storage.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define NOBODY 65534

static void assert_holds(const char *path, const char *expected) {
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_cmpstr(text, ==, expected);
}

static GBytes *new_text(void) {
  return g_bytes_new_static("new", strlen("new"));
}

/* To the program, a limit on the size of files is a full disk. */
static void test_failed_render_keeps_the_old_figure(void) {
  g_autofree char *path = scratch_file("a.svg", "the old one");
  g_autofree char *quoted = g_shell_quote(path);
  g_autofree char *program = g_shell_quote(SL_BUILD_ROOT "/app/strandloom-cli");
  g_autofree char *script = g_strdup_printf(
      "trap '' XFSZ; ulimit -f 1; %s render data/examples/yahalom.scm -o %s", program, quoted);
  g_auto(Outcome) outcome = run_program("sh", "", script);
  assert_contains(outcome.err, "cannot write");
  g_assert_cmpint(outcome.status, ==, 2);
  assert_holds(path, "the old one");
}

static void test_export_keeps_links(void) {
  g_autoptr(GBytes) bytes = new_text();
  g_autofree char *soft = scratch_file("soft", NULL);
  g_autofree char *hard = scratch_file("hard", NULL);
  g_autofree char *target = scratch_file("target", NULL);
  g_assert_cmpint(symlink(target, soft), ==, 0);
  g_assert_true(sl_store_export(soft, bytes, NULL));
  assert_holds(target, "new");

  g_free(scratch_file("target", "the old one"));
  g_assert_true(sl_store_export(soft, bytes, NULL));
  assert_holds(target, "new");

  g_free(scratch_file("target", "the old one"));
  g_assert_cmpint(link(target, hard), ==, 0);
  g_assert_true(sl_store_export(hard, bytes, NULL));
  assert_holds(target, "new");
}

/* No folder is read-only to root, so it gives the file to another user and acts as that one. */
static bool give_up_root(const char *path) {
  return chown(scratch_folder(), NOBODY, NOBODY) == 0 && chown(path, NOBODY, NOBODY) == 0 &&
         setresuid(NOBODY, NOBODY, 0) == 0 && g_access(path, W_OK) == 0;
}

static void write_in_read_only_folder(const char *path) {
  g_autoptr(GBytes) bytes = new_text();
  g_autoptr(GError) error = NULL;
  g_assert_cmpint(g_chmod(scratch_folder(), 0500), ==, 0);

  g_assert_false(sl_store_document(path, bytes, &error));
  g_assert_cmpstr(error->message, ==, "The folder is read-only");
  assert_holds(path, "the old one");
  g_assert_true(sl_store_export(path, bytes, NULL));
  assert_holds(path, "new");

  g_assert_cmpint(g_chmod(scratch_folder(), 0700), ==, 0);
}

static void test_read_only_folder(void) {
  g_autofree char *path = scratch_file("a", "the old one");
  bool is_root = getuid() == 0;
  if (!is_root || give_up_root(path))
    write_in_read_only_folder(path);
  else
    g_test_skip("only root can reach the scratch folder");
  g_assert_true(!is_root || setresuid(0, 0, 0) == 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/storage/failed-render-keeps-the-old-figure",
                  test_failed_render_keeps_the_old_figure);
  g_test_add_func("/storage/export-keeps-links", test_export_keeps_links);
  g_test_add_func("/storage/read-only-folder", test_read_only_folder);
  return g_test_run();
}
