#include "tests/support/run.h"

#include <gio/gio.h>

Outcome run_program(const char *program, const char *arguments, const char *input) {
  g_autoptr(GError) error = NULL;
  g_autofree char *quoted = g_shell_quote(program);
  g_autofree char *line = g_strjoin(" ", quoted, arguments, NULL);
  g_auto(GStrv) argv = NULL;
  g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE |
                                (input ? G_SUBPROCESS_FLAGS_STDIN_PIPE : 0));
  g_subprocess_launcher_set_cwd(launcher, SL_SOURCE_ROOT);
  g_autoptr(GSubprocess) process =
      g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, &error);
  g_assert_no_error(error);
  Outcome outcome = {0};
  g_subprocess_communicate_utf8(process, input, NULL, &outcome.out, &outcome.err, &error);
  g_assert_no_error(error);
  if (!g_subprocess_get_if_exited(process))
    g_error("%s crashed:\n%s", line, outcome.err);
  outcome.status = g_subprocess_get_exit_status(process);
  return outcome;
}

Outcome run_cli(const char *arguments, const char *input) {
  return run_program(SL_BUILD_ROOT "/app/strandloom-cli", arguments, input);
}

void outcome_clear(Outcome *outcome) {
  g_free(outcome->out);
  g_free(outcome->err);
}
