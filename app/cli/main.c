#include "app/cli/command.h"

#include <errno.h>
#include <locale.h>
#include <unistd.h>

#define RENDERER "strandloom-render"

/* The renderer is beside this program in a build folder, and in libexec once installed. */
static int run_renderer(int argc G_GNUC_UNUSED, char **argv) {
  g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(self ? self : SL_LIBEXECDIR);
  const char *const places[] = {".", "../libexec", SL_LIBEXECDIR};
  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *place = g_canonicalize_filename(places[i], folder);
    g_autofree char *path = g_build_filename(place, RENDERER, NULL);
    execv(path, argv);
  }
  sl_complain("cannot run " SL_LIBEXECDIR "/" RENDERER ": %s", g_strerror(errno));
  return SL_EXIT_BAD_INPUT;
}

static const struct {
  const char *name;
  int (*run)(int argc, char **argv);
  const char *summary;
} commands[] = {
    {"analyze", sl_run_analyze, "Give a verdict for each problem in a model"},
    {"bundles", sl_run_bundles, "Print a complete bundle for each shape"},
    {"check", sl_run_check, "Say whether each bundle in a file is state-respecting, and why"},
    {"render", run_renderer, "Draw roles, shapes or bundles, or write a report"},
    {"cpsa", sl_run_cpsa, "Stand in for CPSA: its flags, and its S-expression output"},
};

static void print_usage(FILE *stream) {
  (void)fputs("Usage: strandloom-cli COMMAND [OPTION...] FILE\n\nCommands:\n", stream);
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    (void)fprintf(stream, "  %-10s%s\n", commands[i].name, commands[i].summary);
  (void)fputs("\nFor a command's options, run: strandloom-cli COMMAND --help\n", stream);
}

int main(int argc, char **argv) {
  /* Only for the characters in GLib's help text: results must not depend on the locale. */
  (void)setlocale(LC_CTYPE, "");
  if (argc < 2) {
    print_usage(stderr);
    return SL_EXIT_BAD_INPUT;
  }
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(argv[1], commands[i].name))
      return commands[i].run(argc - 1, argv + 1);

  if (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h")) {
    print_usage(stdout);
  } else if (g_str_equal(argv[1], "--version")) {
    (void)puts("Strandloom " SL_VERSION);
  } else {
    sl_complain("‘%s’ is not a command", argv[1]);
    print_usage(stderr);
    return SL_EXIT_BAD_INPUT;
  }
  return sl_finish_output(stdout) ? SL_EXIT_FINISHED : SL_EXIT_BAD_INPUT;
}
