/* Rounds of opening a file, editing it, analysing, cancelling, switching file and closing, which
 * must not make the heap grow. `-m thorough` runs over a thousand. */
#include "tests/window/driver.h"

#include <malloc.h>

/* Graphviz loses up to a kilobyte in a layout. */
#define GRAPHVIZ_BYTES_A_ROUND 2048
/* The most that the caches of fonts and styles hold varies by less than this. */
#define SLACK_BYTES (1 << 19)
#define N_SAMPLES 12

static void show(SlWindow *other, const char *relative) {
  g_autoptr(SlModel) model = load_file(relative);
  g_autoptr(SlDocument) document = sl_document_new("soak.scm", model->source->text);
  sl_document_abandon(sl_window_sight(other)->document);
  g_assert_true(sl_window_show_document(other, document) == other);
}

static void run_round(guint round) {
  SlWindow *other = sl_window_new(gtk_window_get_application(GTK_WINDOW(window)));
  const SlSight *seen = sl_window_sight(other);
  show(other, "tests/models/endless.scm");
  gtk_widget_activate_action(GTK_WIDGET(other), "edit.set-title", "s", "Edited");
  gtk_widget_activate_action(GTK_WIDGET(other), "win.source", NULL);
  gtk_widget_activate_action(GTK_WIDGET(other), "win.analyze", NULL);
  if (round % 2) {
    gtk_widget_activate_action(GTK_WIDGET(other), "win.stop", NULL);
    WAIT_UNTIL(!sl_inquiry_is_running(seen->inquiry));
  }
  show(other,
       round % 3 ? "data/examples/needham-schroeder.scm" : "data/examples/envelope-flawed.scm");
  if (round % 4)
    WAIT_UNTIL(seen->picture && seen->picture->exhibit->witness);
  static void *workbench;
  g_set_weak_pointer(&workbench, other->workbench);
  gtk_window_destroy(GTK_WINDOW(other));
  WAIT_UNTIL(!workbench);
}

static gssize heap_in_use(void) {
  for (guint i = 0; i < 10; i++)
    settle();
  struct mallinfo2 heap = mallinfo2();
  return (gssize)(heap.uordblks + heap.hblkhd);
}

/* Caches empty now and then, so one sample may be a megabyte short. The highest of several is
 * steady. */
static gssize peak_heap_over(guint n_rounds) {
  gssize peak = 0;
  for (guint sample = 0; sample < N_SAMPLES; sample++) {
    for (guint round = 0; round < n_rounds / N_SAMPLES; round++)
      run_round(round);
    gssize in_use = heap_in_use();
    peak = MAX(peak, in_use);
  }
  return peak;
}

static void test_memory_is_steady(void) {
  guint n_rounds = g_test_thorough() ? 504 : 96;
  gssize when_warm = peak_heap_over(n_rounds);
  gssize growth = peak_heap_over(n_rounds) - when_warm;
  g_test_message("the heap grew by %" G_GSSIZE_FORMAT " bytes in %u rounds", growth, n_rounds);
  g_assert_cmpint(growth, <=, SLACK_BYTES + (gssize)n_rounds * GRAPHVIZ_BYTES_A_ROUND);
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/soak/memory-is-steady", test_memory_is_steady);
  return driver_run();
}
