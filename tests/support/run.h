/* Runs the command line, or another program, from the root of the source tree. */
#pragma once

#include <glib.h>

typedef struct {
  int status;
  char *out, *err;
} Outcome;

/* The arguments are split as a shell would. `input` may be NULL. */
Outcome run_program(const char *program, const char *arguments, const char *input);
Outcome run_cli(const char *arguments, const char *input);
void outcome_clear(Outcome *outcome);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)
