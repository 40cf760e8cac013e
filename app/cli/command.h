/* What the subcommands share: the common flags, loading, and running searches. */
#pragma once

#include "core/search/batch.h"

#include <stdio.h>

typedef enum {
  SL_EXIT_FINISHED = 0,
  SL_EXIT_VIOLATION = 1,
  SL_EXIT_BAD_INPUT = 2,
  SL_EXIT_INCONCLUSIVE = 3,
} SlExitStatus;

typedef struct {
  const char *name, *operands, *summary;
  const GOptionEntry *own_flags; /* or NULL */
  bool file_is_optional;
  gboolean recorded; /* read the results from the file, a search's output, instead of searching */

  /* Set by sl_command_parse() */
  const char *path; /* NULL for standard input */
  SlDialect dialect;
  SlAxioms axioms;
  int problem, jobs, memory; /* 0 if not given */
  int limit, bound, depth;   /* -1 if not given */
  double timeout;

  /* Set by sl_command_load() */
  SlModel *model;
  SlSearchOptions options;
} SlCommand;

/* Each says what is wrong on standard error, and then returns false. */
bool sl_command_parse(SlCommand *command, int argc, char **argv);
bool sl_command_load(SlCommand *command);
/* Whether --problem names one of the `count` things that it picks from. */
bool sl_command_check_problem(const SlCommand *command, guint count, const char *noun);
void sl_command_clear(SlCommand *command);

/* Searches the chosen problems and reports each in turn. Interrupting the program cancels those
 * that are left. Returns all the limits that were met. */
typedef void (*SlReportFunc)(const SlAnalysis *analysis, void *data);
guint sl_command_search(const SlCommand *command, SlReportFunc report, void *data);

void sl_complain(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Writes the text out and empties it. */
void sl_emit(GString *text, FILE *stream);
/* Returns false, with a complaint, if anything could not be written. */
bool sl_finish_output(FILE *stream);

int sl_run_analyze(int argc, char **argv);
int sl_run_bundles(int argc, char **argv);
int sl_run_check(int argc, char **argv);
int sl_run_cpsa(int argc, char **argv);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlCommand, sl_command_clear)
