#include "tests/window/display.h"

#include <gio/gio.h>
#include <signal.h>
#include <sys/prctl.h>

static GSubprocess *server, *manager;

static void die_with_parent(G_GNUC_UNUSED void *data) {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
}

/* It has started once it writes a line. */
static GSubprocess *start(const char *const *arguments, char **line) {
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr(GError) error = NULL;
  g_subprocess_launcher_set_child_setup(launcher, die_with_parent, NULL, NULL);
  GSubprocess *process = g_subprocess_launcher_spawnv(launcher, arguments, &error);
  g_assert_no_error(error);
  g_autoptr(GDataInputStream) output =
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(process));
  g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(output), FALSE);
  *line = g_data_input_stream_read_line(output, NULL, NULL, NULL);
  g_assert_nonnull(*line);
  return process;
}

void display_start(void) {
  static const char *const settings[][2] = {{"GDK_BACKEND", "x11"},
                                            {"GSK_RENDERER", "cairo"},
                                            {"GDK_DEBUG", "gl-disable"},
                                            {"GTK_A11Y", "none"},
                                            {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
                                            {"GSETTINGS_BACKEND", "memory"},
                                            {"GIO_USE_VFS", "local"},
                                            {"GTK_IM_MODULE", "simple"},
                                            {"GDK_SCALE", "1"},
                                            {"LC_ALL", "C.UTF-8"}};
  for (guint i = 0; i < G_N_ELEMENTS(settings); i++)
    g_setenv(settings[i][0], settings[i][1], TRUE);
  g_autofree char *number = NULL;
  g_autofree char *ready = NULL;
  server = start((const char *[]){"Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24",
                                  "-nolisten", "tcp", "-noreset", NULL},
                 &number);
  g_autofree char *name = g_strconcat(":", number, NULL);
  g_setenv("DISPLAY", name, TRUE);
  const char *configuration = SL_SOURCE_ROOT "/tests/window/openbox.xml";
  manager = start(
      (const char *[]){"openbox", "--config-file", configuration, "--startup", "echo ready", NULL},
      &ready);
}

void display_stop(void) {
  /* They are told to end when this process does: GTK exits at once if its display goes first. */
  g_clear_object(&manager);
  g_clear_object(&server);
}

static void on_ended(GObject *process, GAsyncResult *result, void *has_ended) {
  g_autoptr(GError) error = NULL;
  g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, &error);
  g_assert_no_error(error);
  *(gboolean *)has_ended = TRUE;
}

void run_tool(const char *program, ...) {
  g_autoptr(GPtrArray) arguments = g_ptr_array_new_null_terminated(8, NULL, TRUE);
  va_list rest;
  va_start(rest, program);
  for (const char *argument = program; argument; argument = va_arg(rest, const char *))
    g_ptr_array_add(arguments, (char *)argument);
  va_end(rest);
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocess) process =
      g_subprocess_newv((const char *const *)arguments->pdata, G_SUBPROCESS_FLAGS_NONE, &error);
  g_assert_no_error(error);
  gboolean has_ended = FALSE;
  g_subprocess_wait_check_async(process, NULL, on_ended, &has_ended);
  for (const gboolean *ended = &has_ended; !*ended;)
    g_main_context_iteration(NULL, TRUE);
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib makes its table of quarks as it is loaded, and drops it on purpose when it outgrows it. */
__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(void) = __lsan_disable;

__attribute__((constructor)) static void after_libraries(void) {
  __lsan_enable();
}
#endif
