/* How long the real window takes to answer, under Xvfb with software rendering. A time runs from
 * the action to the end of the frame that shows its result, less the wait for that frame to start.
 */
#include "app/gui/application.h"
#include "core/edit/roles.h"
#include "tests/benchmarks/benchmark.h"
#include "tests/support/run.h"
#include "tests/window/driver.h"
#include "ui/state/settings.h"

#include <stdlib.h>

#define N_TRIALS 21

static gint64 frame_start, frame_end;

static void note_time(gint64 *time) {
  *time = g_get_monotonic_time();
}

static double paint_milliseconds(void) {
  for (frame_end = 0; !*(volatile gint64 *)&frame_end;)
    g_main_context_iteration(NULL, TRUE);
  return (double)(frame_end - frame_start) / 1000;
}

static int compare_times(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *what, double *times, double target) {
  qsort(times, N_TRIALS, sizeof *times, compare_times);
  benchmark_report(what, times[N_TRIALS / 2], target);
}

/* The Envelope model, with each role there that many times. */
static char *envelope_times(guint copies) {
  g_autoptr(SlModel) model = load_file("data/examples/envelope.scm");
  const SlProtocol *protocol = model->protocols->pdata[0];
  g_auto(SlEditor) editor;
  sl_editor_init(&editor, model, SL_DIALECT_AUTO);
  for (guint i = protocol->n_roles; i < copies * protocol->n_roles; i++) {
    g_autofree char *role = sl_movable_text_of(protocol->roles[i % protocol->n_roles]->syntax);
    sl_edit_add_role(&editor, 0, role);
  }
  return g_strdup(editor.model->source->text);
}

static void measure_gesture(const char *what, guint copies, double target) {
  g_autofree char *text = envelope_times(copies);
  g_autoptr(SlDocument) document = sl_document_new("envelope.scm", text);
  sl_document_abandon(sight()->document);
  sl_window_show_document(window, document);
  sl_inquiry_stop(sight()->inquiry);
  sl_workbench_show(window->workbench, (SlAddress){SL_SUBJECT_PROTOCOL, 0, 0});
  double times[N_TRIALS];
  for (guint i = 0; i < N_TRIALS; i++) {
    settle();
    sl_workbench_select(window->workbench, sl_target_at(SL_TARGET_NODE, (SlNode){0, 2}));
    settle();
    gint64 start = g_get_monotonic_time();
    gtk_widget_activate_action(GTK_WIDGET(window), i % 2 ? "edit.delete" : "edit.duplicate", NULL);
    while (sight()->is_laying_out)
      g_main_context_iteration(NULL, TRUE);
    times[i] = (double)(g_get_monotonic_time() - start) / 1000;
    times[i] += paint_milliseconds();
  }
  report(what, times, target);
}

static void measure_stop(void) {
  sl_document_abandon(sight()->document);
  open_model("tests/models/endless.scm");
  double times[N_TRIALS];
  for (guint i = 0; i < N_TRIALS; i++) {
    gtk_widget_activate_action(GTK_WIDGET(window), "win.analyze", NULL);
    WAIT_UNTIL(sl_inquiry_count_explored(sight()->inquiry) > 2000);
    gint64 start = g_get_monotonic_time();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.stop", NULL);
    while (sl_inquiry_is_running(sight()->inquiry))
      g_main_context_iteration(NULL, TRUE);
    times[i] = (double)(g_get_monotonic_time() - start) / 1000;
    times[i] += paint_milliseconds();
  }
  report("Stop, on an endless search", times, 100);
}

/* From the end of the pause after an edit. */
static void measure_verdict(void) {
  sl_document_abandon(sight()->document);
  open_model("data/examples/envelope.scm");
  double times[N_TRIALS];
  for (guint i = 0; i < N_TRIALS; i++) {
    SlEditor editor;
    g_assert_true(sl_workbench_begin_edit(window->workbench, &editor));
    sl_edit_rename_role(&editor, (SlFormId){SL_FORM_ROLE, 0, 1}, i % 2 ? "boot" : "start");
    g_assert_true(sl_workbench_finish_edit(window->workbench, &editor));
    settle();
    gint64 start = g_get_monotonic_time();
    sl_workbench_analyze(window->workbench, false);
    while (!sl_inquiry_result(sight()->inquiry, 0, SL_AXIOMS_BOTH))
      g_main_context_iteration(NULL, TRUE);
    times[i] = (double)(g_get_monotonic_time() - start) / 1000;
    times[i] += paint_milliseconds();
  }
  report("an edit of the Envelope model to its verdict", times, 50);
}

/* Ten strands of fifty events, each joined to the next, at their natural size. */
static void measure_pan(void) {
  g_autoptr(GString) text =
      g_string_new("(defprotocol p basic (defrole r (vars (n text) (k skey)) (trace");
  for (guint i = 0; i < 25; i++)
    g_string_append(text, " (recv (enc n k)) (send (enc n k))");
  g_string_append(text, "))) (defbundle p (vars (n text) (k skey))");
  for (guint s = 0; s < 10; s++)
    g_string_append(text, " (defstrand r 50 (n n) (k k))");
  for (guint i = 0; i < 9 * 25; i++)
    g_string_append_printf(text, " (messages ((%u %u) (%u %u)))", i / 25, i % 25 * 2 + 1,
                           i / 25 + 1, i % 25 * 2);
  g_autoptr(SlDocument) document = sl_document_new("large.scm", g_string_append_c(text, ')')->str);
  sl_document_abandon(sight()->document);
  sl_window_show_document(window, document);
  SlCanvas *canvas = sl_stage_get_canvas(window->stage);
  WAIT_UNTIL(gtk_widget_get_first_child(GTK_WIDGET(canvas)));
  sl_canvas_zoom_by(canvas, 1 / sl_canvas_get_zoom(canvas));
  double times[N_TRIALS];
  for (guint i = 0; i < N_TRIALS; i++) {
    settle();
    sl_canvas_reveal(canvas, sl_target_at(SL_TARGET_NODE, (SlNode){i % 10, i % 2 ? 10 : 40}));
    times[i] = paint_milliseconds();
  }
  report("a frame of a pan over 500 nodes", times, 16);
}

static gint64 last_beat, longest_stall;

static gboolean beat(G_GNUC_UNUSED void *data) {
  longest_stall = MAX(longest_stall, g_get_monotonic_time() - last_beat);
  last_beat = g_get_monotonic_time();
  return G_SOURCE_CONTINUE;
}

/* Over five seconds of an endless search, its restart, which drops it, and its stop. */
static void measure_stall(void) {
  sl_document_abandon(sight()->document);
  open_model("tests/models/endless.scm");
  settle();
  gint64 start = last_beat = g_get_monotonic_time();
  guint timer = g_timeout_add_full(G_PRIORITY_HIGH, 1, beat, NULL, NULL);
  WAIT_UNTIL(g_get_monotonic_time() - start > 5 * G_TIME_SPAN_SECOND);
  sl_inquiry_stop(sight()->inquiry);
  WAIT_UNTIL(!sl_inquiry_is_running(sight()->inquiry));
  sl_workbench_analyze(window->workbench, true);
  WAIT_UNTIL(g_get_monotonic_time() - start > 6 * G_TIME_SPAN_SECOND);
  g_source_remove(timer);
  benchmark_report("the longest stall of the main loop", (double)longest_stall / 1000, 30);
}

/* A process of its own opens an example as the program would, and says when it has painted a shape.
 */
static int launch_once(void) {
  g_autoptr(AdwApplication) application = sl_application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  g_autoptr(GFile) file =
      g_file_new_for_path(SL_SOURCE_ROOT "/data/examples/needham-schroeder.scm");
  g_application_open(G_APPLICATION(application), &file, 1, "");
  window = SL_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)));
  g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                           G_CALLBACK(note_time), &frame_end);
  while (!sight()->picture || !sight()->picture->exhibit->witness ||
         !gtk_widget_get_width(GTK_WIDGET(window->stage)))
    g_main_context_iteration(NULL, TRUE);
  paint_milliseconds();
  g_print("%" G_GINT64_FORMAT "\n", frame_end);
  return 0;
}

static void measure_launch(const char *program) {
  double times[N_TRIALS];
  for (guint i = 0; i < N_TRIALS; i++) {
    gint64 start = g_get_monotonic_time();
    g_auto(Outcome) outcome = run_program(program, "--launch", NULL);
    g_assert_cmpint(outcome.status, ==, 0);
    times[i] = (double)(g_ascii_strtoll(outcome.out, NULL, 10) - start) / 1000;
  }
  report("launch to the first shape", times, 500);
}

int main(int argc, char **argv) {
  if (g_strcmp0(argv[1], "--launch") == 0)
    return launch_once();
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  driver_start(&argc, &argv);
  measure_launch(program);
  driver_open_window();
  g_settings_set_boolean(sl_settings(), "analyze-after-edits", FALSE);
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(note_time), &frame_start);
  g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_time), &frame_end);
  measure_gesture("a gesture on the Envelope model", 1, 16);
  measure_gesture("a gesture on a model ten times its size", 10, 100);
  measure_pan();
  measure_verdict();
  measure_stop();
  measure_stall();
  driver_stop();
  return 0;
}
