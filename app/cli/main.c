#include "app/cli/command.h"

#include <locale.h>

static const struct {
  const char *name;
  int (*run)(int argc, char **argv);
  const char *summary;
} commands[] = {
    {"analyze", sl_run_analyze, "Give a verdict for each problem in a model"},
    {"bundles", sl_run_bundles, "Print a complete bundle for each shape"},
    {"check", sl_run_check, "Say whether each bundle in a file is state-respecting, and why"},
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
