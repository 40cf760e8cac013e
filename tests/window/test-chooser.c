/* What goes through GTK's file chooser. */
#include "tests/window/driver.h"

/* GTK 4.8's chooser leaks a few tree paths and icons, whose stacks look like any of ours. So these
 * tests are a program apart, and the others keep their check for leaks. */
const char *__lsan_default_options(void);
const char *__lsan_default_options(void) {
  return "detect_leaks=0";
}

static bool chooser_is_ready(void) {
  GtkWidget *chooser = find_widget("GtkFileChooserDialog");
  return chooser && gtk_window_is_active(GTK_WINDOW(chooser));
}

static void choose_file(const char *path) {
  WAIT_UNTIL(chooser_is_ready());
  settle();
  enter(path);
}

static void test_saves_a_new_document(void) {
  open_model("data/examples/yahalom.scm");
  g_autofree char *path = scratch_file("mine.scm", NULL);
  press("ctrl+s");
  choose_file(path);
  WAIT_UNTIL(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "mine.scm"));
  g_autofree char *text = document_text();
  g_autofree char *saved = NULL;
  g_assert_true(g_file_get_contents(path, &saved, NULL, NULL));
  g_assert_cmpstr(saved, ==, text);
  WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
  click_on("Main Menu");
  click_on("Examples");
  WAIT_UNTIL(shows("Recent files"));
}

static void test_exports(void) {
  open_model("data/examples/wrap-decrypt-flawed.scm");
  WAIT_UNTIL(shows("Checked"));
  click_on("Export");
  screenshot("export");
  click_on("Copy");
  WAIT_UNTIL(shows("Copied to the clipboard."));
  g_assert_true(gdk_content_formats_contain_mime_type(
      gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window))), "image/svg+xml"));
  click_on("Export");
  click_on("A report on the whole file (HTML)");
  click_on("Save As…");
  g_autofree char *path = scratch_file("report.html", NULL);
  choose_file(path);
  WAIT_UNTIL(shows("Exported."));
  g_autofree char *report = NULL;
  g_assert_true(g_file_get_contents(path, &report, NULL, NULL));
  assert_contains(report, "<svg");
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/chooser/saves-a-new-document", test_saves_a_new_document);
  driver_add("/window/chooser/exports", test_exports);
  return driver_run();
}
