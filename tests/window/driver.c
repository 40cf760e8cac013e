#include "tests/window/driver.h"

#include "app/gui/application.h"
#include "tests/window/display.h"
#include "ui/state/settings.h"

#include <gdk/x11/gdkx.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

SlWindow *window;
static AdwApplication *application;
static char *folder;

const SlSight *sight(void) {
  return sl_window_sight(window);
}

static gboolean raise_flag(void *flag) {
  *(bool *)flag = true;
  return G_SOURCE_REMOVE;
}

/* Whatever was due by then, and is at least as urgent as the inspector, has run on return. */
static void idle_for(guint milliseconds) {
  bool is_over = false;
  g_timeout_add_full(G_PRIORITY_LOW + 1, milliseconds, raise_flag, &is_over, NULL);
  for (const bool *over = &is_over; !*over;)
    g_main_context_iteration(NULL, TRUE);
}

void screenshot(const char *name) {
  const char *destination = g_getenv("STRANDLOOM_SCREENSHOTS");
  g_autofree char *path = destination ? g_strdup_printf("%s/%s.png", destination, name) : NULL;
  if (path) {
    idle_for(600);
    run_tool("import", "-window", "root", path, NULL);
  }
}

void keep_waiting(gint64 start, const char *what) {
  if (g_get_monotonic_time() - start > PATIENCE) {
    g_autofree char *text = window ? document_text() : g_strdup("");
    screenshot("failure");
    g_error("gave up waiting at %s\n%s", what, text);
  }
  idle_for(5);
}

static gboolean on_frame(G_GNUC_UNUSED GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                         void *flag) {
  return raise_flag(flag);
}

void settle(void) {
  gdk_display_sync(gdk_display_get_default());
  idle_for(5);
  if (!gtk_widget_get_mapped(GTK_WIDGET(window)))
    return;
  WAIT_UNTIL(!sight()->is_laying_out);
  /* One frame for the canvas, and one for the inspector. */
  for (guint i = 0; i < 2; i++) {
    static bool has_painted;
    has_painted = false;
    gtk_widget_add_tick_callback(GTK_WIDGET(window), on_frame, &has_painted, NULL);
    WAIT_UNTIL(has_painted || !gtk_widget_get_mapped(GTK_WIDGET(window)));
  }
}

void driver_open_window(void) {
  window = g_object_ref(sl_window_new(GTK_APPLICATION(application)));
  gtk_window_present(GTK_WINDOW(window));
  WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
  settle();
}

static void run_test(const void *test) {
  static const char *const keys[] = {"show-source",  "analyze-after-edits", "color-scheme",
                                     "window-width", "window-height",       "recent-files"};
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
    g_settings_reset(sl_settings(), keys[i]);
  driver_open_window();
  ((void (*)(void))test)();
  for (const GList *windows;
       (windows = gtk_application_get_windows(GTK_APPLICATION(application)));) {
    sl_document_abandon(sl_window_sight(windows->data)->document);
    gtk_window_destroy(windows->data);
  }
  /* All that a window worked on hangs from these two, so they must not outlive it. */
  static void *workbench, *buffer;
  g_set_weak_pointer(&workbench, window->workbench);
  g_set_weak_pointer(&buffer, sl_document_get_buffer(sight()->document));
  g_clear_object(&window);
  WAIT_UNTIL(!workbench && !buffer);
}

void driver_add(const char *path, void (*test)(void)) {
  g_test_add_data_func(path, (const void *)test, run_test);
}

/* Every warning is fatal but one: now and then GTK 4.8's text view moves its own scroll bar while
 * it is being painted, and complains of that. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  void *data) {
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal(fields[i].key, "MESSAGE") &&
        g_str_has_prefix(fields[i].value, "Trying to snapshot GtkGizmo"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default(level, fields, n_fields, data);
}

void driver_start(int *argc, char ***argv) {
  g_autofree char *pattern =
      g_build_filename(g_getenv("TMPDIR") ? g_getenv("TMPDIR") : "/tmp", "strandloom-XXXXXX", NULL);
  folder = g_strdup(g_mkdtemp(pattern));
  static const char *const homes[] = {"XDG_STATE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME",
                                      "XDG_CACHE_HOME"};
  for (guint i = 0; i < G_N_ELEMENTS(homes); i++)
    g_setenv(homes[i], folder, TRUE);
  display_start();
  g_test_init(argc, argv, NULL);
  g_log_set_writer_func(write_log, NULL, NULL);
  application = sl_application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
               FALSE, NULL);
}

void driver_stop(void) {
  run_tool("rm", "-rf", folder, NULL);
  display_stop();
}

int driver_run(void) {
  int status = g_test_run();
  driver_stop();
  return status;
}

char *scratch_file(const char *name, const char *text) {
  char *path = g_build_filename(folder, name, NULL);
  g_assert_true(!text || g_file_set_contents(path, text, -1, NULL));
  return path;
}

void open_path(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  sl_window_open_file(window, file);
  settle();
}

void open_model(const char *relative) {
  g_autofree char *path = source_path(relative);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_autoptr(SlDocument) document = sl_document_new(name, text);
  sl_window_show_document(window, document);
  settle();
}

char *document_text(void) {
  return sl_document_dup_text(sight()->document);
}

void press(const char *keys) {
  g_auto(GStrv) names = g_strsplit(keys, " ", 0);
  for (guint i = 0; names[i]; i++) {
    run_tool("xdotool", "key", "--delay", "0", names[i], NULL);
    settle();
  }
}

void type_text(const char *text) {
  run_tool("xdotool", "type", "--delay", "0", text, NULL);
  settle();
}

void enter(const char *text) {
  run_tool("xdotool", "key", "--delay", "0", "ctrl+a", "type", "--delay", "0", text, NULL);
  press("Return");
}

static GtkWidget *search(GtkWidget *widget, const char *text, bool whole) {
  if (!gtk_widget_get_mapped(widget) || g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkTooltipWindow"))
    return NULL;
  const char *label = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : "";
  g_autofree char *tooltip = g_strdup(gtk_widget_get_tooltip_text(widget));
  if (whole ? g_str_equal(gtk_widget_get_name(widget), text) || g_str_equal(label, text) ||
                  g_strcmp0(tooltip, text) == 0
            : strstr(label, text) != NULL)
    return widget;
  GtkWidget *found = NULL;
  /* Menus and dialogs come last, and are what the user sees. */
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    GtkWidget *inner = search(child, text, whole);
    if (inner && (!found || GTK_IS_POPOVER(gtk_widget_get_native(inner))))
      found = inner;
  }
  return found;
}

static GtkWidget *search_all(const char *text, bool whole) {
  GListModel *windows = gtk_window_get_toplevels();
  for (guint i = g_list_model_get_n_items(windows); i-- > 0;) {
    g_autoptr(GtkWidget) toplevel = g_list_model_get_item(windows, i);
    GtkWidget *found = search(toplevel, text, whole);
    if (found)
      return found;
  }
  return NULL;
}

GtkWidget *find_widget(const char *name) {
  return search_all(name, true);
}

bool shows(const char *text) {
  return search_all(text, false) != NULL;
}

static void move_to(GtkWidget *widget, SlPoint point) {
  GtkNative *native = gtk_widget_get_native(widget);
  graphene_point_t inside;
  double dx, dy;
  g_assert_true(gtk_widget_compute_point(
      widget, GTK_WIDGET(native), &GRAPHENE_POINT_INIT((float)point.x, (float)point.y), &inside));
  gtk_native_get_surface_transform(native, &dx, &dy);
  Display *display = gdk_x11_display_get_xdisplay(gtk_widget_get_display(widget));
  int x, y;
  Window child;
  XTranslateCoordinates(display, gdk_x11_surface_get_xid(gtk_native_get_surface(native)),
                        DefaultRootWindow(display), (int)(inside.x + dx), (int)(inside.y + dy), &x,
                        &y, &child);
  g_autofree char *across = g_strdup_printf("%d", x);
  g_autofree char *down = g_strdup_printf("%d", y);
  run_tool("xdotool", "mousemove", across, down, NULL);
}

void click_in(void *widget, SlPoint point, guint button) {
  move_to(widget, point);
  run_tool("xdotool", "click", "--delay", "0", button == GDK_BUTTON_SECONDARY ? "3" : "1", NULL);
  settle();
}

void click_on(const char *name) {
  WAIT_UNTIL(find_widget(name) && gtk_widget_get_width(find_widget(name)));
  settle();
  GtkWidget *widget = find_widget(name);
  g_assert_nonnull(widget);
  click_in(widget,
           (SlPoint){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0},
           GDK_BUTTON_PRIMARY);
}

static SlCanvas *canvas(void) {
  return sl_stage_get_canvas(window->stage);
}

SlPoint place_of(SlTarget target) {
  WAIT_UNTIL(sl_scene_find(sl_canvas_get_scene(canvas()), target));
  return sl_canvas_locate(canvas(), target);
}

SlPoint node_at(guint strand, guint position) {
  return place_of(sl_target_at(SL_TARGET_NODE, (SlNode){strand, position}));
}

SlPoint beside(SlPoint point, double dx, double dy) {
  return (SlPoint){point.x + dx, point.y + dy};
}

void click(SlPoint point) {
  click_in(canvas(), point, GDK_BUTTON_PRIMARY);
}

void double_click(SlPoint point) {
  move_to(GTK_WIDGET(canvas()), point);
  run_tool("xdotool", "click", "--repeat", "2", "--delay", "20", "1", NULL);
  settle();
}

void begin_drag(SlPoint from, SlPoint to) {
  move_to(GTK_WIDGET(canvas()), from);
  run_tool("xdotool", "mousedown", "1", NULL);
  move_to(GTK_WIDGET(canvas()), (SlPoint){(from.x + to.x) / 2, (from.y + to.y) / 2});
  move_to(GTK_WIDGET(canvas()), to);
  settle();
}

void end_drag(void) {
  run_tool("xdotool", "mouseup", "1", NULL);
  settle();
}

void draw(const char *tool, SlPoint from, SlPoint to, const char *label) {
  press(tool);
  begin_drag(from, to);
  end_drag();
  if (label)
    enter(label);
}
