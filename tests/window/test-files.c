/* The source pane, saving, and all the ways in which work could be lost. */
#include "tests/support/run.h"
#include "tests/window/display.h"
#include "tests/window/driver.h"
#include "ui/state/settings.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

#define MODEL                                                                                      \
  "; café\r\n(defmacro (sealed x) (send (enc x k)))\r\n"                                          \
  "(defprotocol p basic\r\n  (defrole r (vars (n text) (k skey))\r\n"                              \
  "    (trace (recv n)   ; first\r\n           (sealed n))))\r\n"                                  \
  "(defskeleton p (vars) (defstrand r 2))\r\n"

static char *contents_of(const char *path) {
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static bool text_has(const char *part) {
  g_autofree char *text = document_text();
  return strstr(text, part) != NULL;
}

static char *open_scratch(const char *name, const char *text) {
  char *path = scratch_file(name, text);
  open_path(path);
  WAIT_UNTIL(shows("1 shape"));
  click_on("All roles");
  return path;
}

static void rename_role(const char *name) {
  click(place_of(sl_target_at(SL_TARGET_STRAND, (SlNode){0, 0})));
  press("F2");
  enter(name);
}

static void test_save_keeps_bytes(void) {
  g_autofree char *latin = g_convert(MODEL, -1, "ISO-8859-1", "UTF-8", NULL, NULL, NULL);
  g_autofree char *path = open_scratch("bytes.scm", latin);
  g_assert_cmpint(g_chmod(path, 0660), ==, 0);
  rename_role("q");
  g_assert_true(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "• bytes.scm"));
  press("ctrl+s");
  g_autoptr(GString) expected = g_string_new(latin);
  g_assert_cmpuint(g_string_replace(expected, " r ", " q ", 0), ==, 2);
  g_autofree char *saved = contents_of(path);
  g_assert_cmpstr(saved, ==, expected->str);
  GStatBuf status;
  g_assert_cmpint(g_stat(path, &status), ==, 0);
  g_assert_cmpint(status.st_mode & 0777, ==, 0660);
  g_assert_false(sl_document_is_modified(sight()->document));
}

static void test_failed_save_loses_nothing(void) {
  g_autofree char *path = open_scratch("full.scm", MODEL);
  rename_role("q");
  /* To the program, a limit on the size of files is a full disk. */
  struct rlimit usual;
  g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
  g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){16, usual.rlim_max}), ==, 0);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
  g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
  click_on("Close");
  g_autofree char *saved = contents_of(path);
  g_assert_cmpstr(saved, ==, MODEL);
  g_assert_true(sl_document_is_modified(sight()->document) && text_has("(defrole q"));
}

static void test_closing_asks(void) {
  g_autofree char *path = open_scratch("closing.scm", MODEL);
  rename_role("q");
  press("ctrl+w");
  click_on("Cancel");
  WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
  press("ctrl+w");
  click_on("Save");
  WAIT_UNTIL(!gtk_widget_get_mapped(GTK_WIDGET(window)));
  g_autofree char *saved = contents_of(path);
  assert_contains(saved, "(defrole q");
}

static void test_follows_other_editor(void) {
  g_free(open_scratch("shared.scm", MODEL));
  g_free(scratch_file("shared.scm", MODEL "; theirs\n"));
  WAIT_UNTIL(text_has("; theirs"));
  g_assert_false(sl_document_is_modified(sight()->document));
  settle();
  rename_role("q");
  g_free(scratch_file("shared.scm", MODEL "; theirs again\n"));
  click_on("Reload");
  g_assert_true(text_has("; theirs again") && text_has("(defrole r"));
  WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
  press("ctrl+z");
  g_assert_true(text_has("(defrole q"));
}

static void test_source_and_canvas_follow(void) {
  g_free(open_scratch("live.scm", MODEL));
  g_settings_set_boolean(sl_settings(), "analyze-after-edits", FALSE);
  click_in(sl_stage_get_canvas(window->stage), node_at(0, 0), GDK_BUTTON_SECONDARY);
  click_on("Show in Source");
  type_text("(send \"hi\" ");
  WAIT_UNTIL(shows("This picture is of an older text.") && shows("Stale"));
  g_assert_nonnull(sight()->picture);
  screenshot("syntax-error");
  type_text(")");
  WAIT_UNTIL(!shows("older text."));
  g_assert_true(shows("Stale"));
  press("Left Left");
  WAIT_UNTIL(sl_target_equal(sight()->selection, sl_target_at(SL_TARGET_NODE, (SlNode){0, 0})));
  press("Down");
  WAIT_UNTIL(sl_target_equal(sight()->selection, sl_target_at(SL_TARGET_NODE, (SlNode){0, 2})));
  click_on("Analyze");
  WAIT_UNTIL(!shows("Stale") && shows("1 shape"));
}

static void test_macro_is_expanded_on_request(void) {
  g_free(open_scratch("macro.scm", MODEL));
  click(node_at(0, 1));
  press("F2");
  enter("n");
  WAIT_UNTIL(shows("This comes from the macro ‘sealed’."));
  click_on("Expand in Place");
  g_assert_true(text_has("; first\r\n           (send (enc n k)))))"));
}

static bool has_draft(void) {
  g_autofree char *folder = scratch_file("strandloom/drafts", NULL);
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name; entries && (name = g_dir_read_name(entries));)
    if (g_str_has_suffix(name, ".draft"))
      return true;
  return false;
}

static void test_draft_survives_kill(void) {
  g_autofree char *path = scratch_file("victim.scm", MODEL);
  gtk_widget_set_visible(GTK_WIDGET(window), FALSE);
  settle();
  g_autoptr(GSubprocess) victim =
      g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, SL_BUILD_ROOT "/app/strandloom", path, NULL);
  g_assert_false(has_draft());
  /* Nothing tells when another process is ready for keys, so they are sent until they take. */
  for (gint64 start = g_get_monotonic_time(); !has_draft(); keep_waiting(start, "a draft"))
    run_tool("xdotool", "key", "Escape", "Escape", "ctrl+u", "sleep", "0.3", "mousemove", "1100",
             "600", "click", "1", "key", "semicolon", "sleep", "0.6", NULL);
  g_assert_null(sl_document_recover());
  g_subprocess_force_exit(victim);
  g_assert_true(g_subprocess_wait(victim, NULL, NULL));

  g_application_activate(g_application_get_default());
  WAIT_UNTIL(shows("This unsaved work was recovered."));
  SlDocument *recovered =
      sl_window_sight(SL_WINDOW(gtk_widget_get_root(find_widget("notice"))))->document;
  g_autofree char *text = sl_document_dup_text(recovered);
  g_autofree char *on_disk = contents_of(path);
  g_assert_true(g_str_has_prefix(text, MODEL ";"));
  g_assert_cmpstr(sl_document_get_path(recovered), ==, path);
  g_assert_true(sl_document_is_modified(recovered));
  g_assert_cmpstr(on_disk, ==, MODEL);
}

static void test_opens_search_output(void) {
  g_auto(Outcome) run = run_cli("cpsa data/examples/needham-schroeder.scm", NULL);
  g_autofree char *path = scratch_file("output.txt", run.out);
  open_path(path);
  WAIT_UNTIL(shows("As recorded in this file.") && shows("Shape 1 of 1"));
  click_on("Search Tree");
  WAIT_UNTIL(sight()->beside);
}

/* Without its strayed role, this model would have no execution. */
#define SOUND_PROTOCOL                                                                             \
  "(defprotocol p basic (defrole r (vars (n text) (k skey)) (trace (recv (enc n k)))))\n"
#define STRAY_ROLE "(defrole s (vars (n text) (k skey)) (trace (send (enc n k))))\n"
#define SOUND_QUESTION "(defskeleton p (vars (k skey)) (defstrand r 1 (k k)) (non-orig k))"

static void test_stray_role_gives_no_verdict(void) {
  g_autofree char *path = scratch_file("stray.scm", SOUND_PROTOCOL STRAY_ROLE SOUND_QUESTION
                                       "(defbundle p (vars (n text)) (defadversary create n))");
  open_path(path);
  click_on("Analyze");
  g_assert_true(shows("Nothing is analyzed until this is mended. Line 2"));
  g_assert_true(shows("Not checked: the file has an error"));
  g_assert_null(sl_workbench_findings(window->workbench));
}

/* A broken protocol with that many errors, and then the text. */
static char *after_errors(guint count, const char *text) {
  GString *all = g_string_new("(defprotocol broken basic (defrole r (vars) (trace (send (cat");
  for (guint i = 0; i < count; i++)
    g_string_append_printf(all, " (unknown%u)", i);
  g_string_append(all, ")))))\n");
  return g_string_free(g_string_append(all, text), FALSE);
}

static void test_unlisted_error_gives_no_verdict(void) {
  g_autofree char *listed = after_errors(100, SOUND_PROTOCOL SOUND_QUESTION);
  g_autoptr(SlDocument) whole = sl_document_new(NULL, listed);
  g_assert_cmpuint(sl_document_get_model(whole)->diagnostics.n_errors, ==, 100);
  g_assert_false(sl_document_get_model(whole)->diagnostics.omits_errors);
  sl_window_show_document(window, whole);
  WAIT_UNTIL(shows("No execution exists"));

  g_autofree char *unlisted = after_errors(100, SOUND_PROTOCOL STRAY_ROLE SOUND_QUESTION);
  g_autoptr(SlDocument) partial = sl_document_new(NULL, unlisted);
  g_assert_true(sl_document_get_model(partial)->diagnostics.omits_errors);
  sl_window_show_document(window, partial);
  click_on("Analyze");
  g_assert_true(shows("Nothing is analyzed until this is mended."));
  g_assert_null(sl_workbench_findings(window->workbench));
}

static void test_warning_is_in_plain_sight(void) {
  g_autofree char *path =
      scratch_file("warning.scm", "(defprotocol p basic (defrole r (vars (n m text)) (trace (send "
                                  "n)) (uniq-orig m)))\n(defskeleton p (vars) (defstrand r 1))");
  open_path(path);
  WAIT_UNTIL(shows("Shape 1 of 1"));
  g_assert_true(shows("Warning. Line 1: this assumption is ignored"));
}

static void test_bad_file_is_reported(void) {
  g_autofree char *path = scratch_file("missing.scm", NULL);
  open_path(path);
  WAIT_UNTIL(shows("Could Not Open “missing.scm”"));
  g_assert_false(sl_window_has_document(window));
}

static void test_deleted_file_gets_a_draft(void) {
  g_autofree char *path = open_scratch("deleted.scm", MODEL);
  /* Opening counts as a change, and the draft that it sets off must be out of the way. */
  gint64 opened = g_get_monotonic_time();
  WAIT_UNTIL(g_get_monotonic_time() - opened > G_TIME_SPAN_SECOND / 2);
  g_assert_false(has_draft());
  g_assert_cmpint(g_remove(path), ==, 0);
  WAIT_UNTIL(sl_document_is_modified(sight()->document) && has_draft());
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/files/save-keeps-bytes", test_save_keeps_bytes);
  driver_add("/window/files/failed-save-loses-nothing", test_failed_save_loses_nothing);
  driver_add("/window/files/closing-asks", test_closing_asks);
  driver_add("/window/files/follows-other-editor", test_follows_other_editor);
  driver_add("/window/files/source-and-canvas-follow", test_source_and_canvas_follow);
  driver_add("/window/files/macro-is-expanded-on-request", test_macro_is_expanded_on_request);
  driver_add("/window/files/draft-survives-kill", test_draft_survives_kill);
  driver_add("/window/files/opens-search-output", test_opens_search_output);
  driver_add("/window/files/bad-file-is-reported", test_bad_file_is_reported);
  driver_add("/window/files/stray-role-gives-no-verdict", test_stray_role_gives_no_verdict);
  driver_add("/window/files/unlisted-error-gives-no-verdict", test_unlisted_error_gives_no_verdict);
  driver_add("/window/files/warning-is-in-plain-sight", test_warning_is_in_plain_sight);
  driver_add("/window/files/deleted-file-gets-a-draft", test_deleted_file_gets_a_draft);
  return driver_run();
}
