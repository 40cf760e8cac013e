#include "app/cli/command.h"

#include "core/load/load.h"
#include "core/search/recorded.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <unistd.h>

#define POLL_INTERVAL_US 50000
#define NOT_GIVEN G_MININT

void sl_complain(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  (void)fprintf(stderr, "strandloom-cli: error: %s\n", message);
}

void sl_emit(GString *text, FILE *stream) {
  (void)fwrite(text->str, 1, text->len, stream);
  g_string_truncate(text, 0);
}

bool sl_finish_output(FILE *stream) {
  bool written = fflush(stream) == 0 && !ferror(stream);
  if (stream != stdout)
    written &= fclose(stream) == 0;
  if (!written)
    sl_complain("cannot write the output: %s", g_strerror(errno));
  return written;
}

static bool check_number(const char *flag, int *value, int lowest) {
  if (*value == NOT_GIVEN) {
    *value = lowest - 1;
  } else if (*value < lowest) {
    sl_complain("--%s must be %d or more", flag, lowest);
    return false;
  }
  return true;
}

static bool check_flags(SlCommand *command, const char *dialect, const char *axioms) {
  if (dialect && !sl_dialect_parse(dialect, &command->dialect)) {
    sl_complain("--dialect must be auto, cpsa3 or cpsa4, not ‘%s’", dialect);
    return false;
  }
  if (axioms && !sl_axioms_parse(axioms, &command->axioms)) {
    sl_complain("--axioms must be both, no-split, observer-order or none, not ‘%s’", axioms);
    return false;
  }
  if (isnan(command->timeout) || command->timeout < 0) {
    sl_complain("--timeout must be a number of seconds, 0 or more");
    return false;
  }
  return check_number("problem", &command->problem, 1) && check_number("jobs", &command->jobs, 1) &&
         check_number("memory", &command->memory, 1) && check_number("limit", &command->limit, 0) &&
         check_number("bound", &command->bound, 0) && check_number("depth", &command->depth, 0);
}

static bool take_operand(SlCommand *command, int argc, char **argv) {
  int first = argc > 1 && g_str_equal(argv[1], "--") ? 2 : 1;
  if (argc > first + 1 || (argc == first && !command->file_is_optional)) {
    sl_complain("‘%s’ takes one file; see ‘strandloom-cli %s --help’", command->name,
                command->name);
    return false;
  }
  command->path = argc > first && !g_str_equal(argv[first], "-") ? argv[first] : NULL;
  return true;
}

bool sl_command_parse(SlCommand *command, int argc, char **argv) {
  g_autofree char *dialect = NULL;
  g_autofree char *axioms = NULL;
  command->axioms = SL_AXIOMS_BOTH;
  command->problem = command->jobs = command->memory = NOT_GIVEN;
  command->limit = command->bound = command->depth = NOT_GIVEN;
  const GOptionEntry common[] = {
      {"dialect", 0, 0, G_OPTION_ARG_STRING, &dialect, "auto (the default), cpsa3 or cpsa4",
       "NAME"},
      {"axioms", 0, 0, G_OPTION_ARG_STRING, &axioms,
       "both (the default), no-split, observer-order or none", "NAME"},
      {"problem", 0, 0, G_OPTION_ARG_INT, &command->problem, "Only the Nth problem, from 1", "N"},
      {"timeout", 0, 0, G_OPTION_ARG_DOUBLE, &command->timeout, "Time allowed for each problem",
       "SECONDS"},
      {"jobs", 0, 0, G_OPTION_ARG_INT, &command->jobs, "Threads (default: one a processor)", "N"},
      {"memory", 0, 0, G_OPTION_ARG_INT, &command->memory,
       "Memory allowed for each problem (default 1024)", "MIB"},
      {"limit", 'l', 0, G_OPTION_ARG_INT, &command->limit, "Step limit (default 2000)", "N"},
      {"bound", 'b', 0, G_OPTION_ARG_INT, &command->bound, "Strand bound (default 12)", "N"},
      {"depth", 'd', 0, G_OPTION_ARG_INT, &command->depth, "Depth bound (default none)", "N"},
      G_OPTION_ENTRY_NULL};

  g_autofree char *usage = g_strjoin(" ", "strandloom-cli", command->name, NULL);
  g_set_prgname(usage);
  g_autoptr(GOptionContext) context = g_option_context_new(command->operands);
  g_option_context_set_summary(context, command->summary);
  if (command->own_flags)
    g_option_context_add_main_entries(context, command->own_flags, NULL);
  g_option_context_add_main_entries(context, common, NULL);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &error)) {
    sl_complain("%s; see ‘%s --help’", error->message, usage);
    return false;
  }
  return check_flags(command, dialect, axioms) && take_operand(command, argc, argv);
}

static SlSource *read_source(const char *path, GError **error) {
  if (!path)
    return sl_source_read_stream("<stdin>", STDIN_FILENO, error);
  /* The user may name a pipe, as in <(command), though a model may not include one. */
  FILE *stream = fopen(path, "rbe");
  if (!stream) {
    g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(errno), g_strerror(errno));
    return NULL;
  }
  SlSource *source = sl_source_read_stream(path, fileno(stream), error);
  (void)fclose(stream);
  return source;
}

/* Flags win over the herald. */
static void choose_options(SlCommand *command) {
  SlSearchOptions *options = &command->options;
  *options = sl_search_options_for(command->model);
  options->axioms = command->axioms;
  options->timeout = command->timeout;
  if (command->memory)
    options->memory_ceiling = (gsize)command->memory << 20;
  if (command->limit >= 0)
    options->settings.limit = (guint)command->limit;
  if (command->bound >= 0)
    options->settings.bound = (guint)command->bound;
  if (command->depth >= 0)
    options->settings.depth = (guint)command->depth;
}

bool sl_command_load(SlCommand *command) {
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSource) source = read_source(command->path, &error);
  if (!source) {
    sl_complain("cannot read %s: %s", command->path ? command->path : "standard input",
                error->message);
    return false;
  }
  SlModel *model = command->model = sl_model_load(source, command->dialect);
  g_autoptr(GString) messages = g_string_new(NULL);
  for (guint i = 0; i < model->diagnostics.items->len; i++)
    sl_diagnostic_write(messages, model->diagnostics.items->pdata[i]);
  sl_emit(messages, stderr);
  choose_options(command);
  if (command->recorded && !model->is_output && !model->diagnostics.n_errors) {
    sl_complain("--recorded needs the output of a search, whose skeletons have labels");
    return false;
  }
  return !model->diagnostics.n_errors;
}

void sl_command_clear(SlCommand *command) {
  g_clear_pointer(&command->model, sl_model_unref);
}

bool sl_command_check_problem(const SlCommand *command, guint count, const char *noun) {
  if ((guint)command->problem <= count)
    return true;
  sl_complain("--problem=%d, but the file has %u %s%s", command->problem, count, noun,
              count == 1 ? "" : "s");
  return false;
}

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
  interrupted = number;
}

static SlProgress wait_for(SlBatch *batch, guint job, const SlProblem *problem) {
  bool show = isatty(STDERR_FILENO), shown = false;
  for (;;) {
    SlProgress progress = sl_batch_progress(batch, job, POLL_INTERVAL_US);
    if (progress.done) {
      if (shown)
        (void)fputs("\r\033[K", stderr);
      return progress;
    }
    if (show && progress.analysis) {
      (void)fprintf(stderr, "\rProblem %u: %u skeletons explored, %u waiting, %u shapes\033[K",
                    problem->number, progress.n_explored, progress.n_pending, progress.shapes->len);
      shown = true;
    }
    if (interrupted)
      sl_batch_cancel(batch);
    sl_progress_clear(&progress);
  }
}

static guint report_recorded(SlModel *model, const SlJob *jobs, guint n_jobs, SlReportFunc report,
                             void *data) {
  guint limits = 0;
  for (guint i = 0; i < n_jobs; i++) {
    g_autoptr(SlAnalysis) analysis = sl_analysis_from_output(model, jobs[i].problem);
    limits |= analysis->limits;
    report(analysis, data);
  }
  return limits;
}

guint sl_command_search(const SlCommand *command, SlReportFunc report, void *data) {
  GPtrArray *problems = command->model->problems;
  guint n_jobs = command->problem ? 1 : problems->len, limits = 0;
  g_autofree SlJob *jobs = g_new(SlJob, n_jobs);
  for (guint i = 0; i < n_jobs; i++)
    jobs[i] = (SlJob){problems->pdata[command->problem ? (guint)command->problem - 1 : i],
                      command->options};
  if (command->recorded)
    return report_recorded(command->model, jobs, n_jobs, report, data);

  /* A second interrupt ends the program at once. */
  struct sigaction action = {.sa_handler = on_interrupt,
                             .sa_flags = (int)SA_RESETHAND | SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  SlBatch *batch =
      sl_batch_start(command->model, jobs, n_jobs,
                     command->jobs ? (guint)command->jobs : g_get_num_processors(), NULL, NULL);
  for (guint i = 0; i < n_jobs; i++) {
    g_auto(SlProgress) progress = wait_for(batch, i, jobs[i].problem);
    sl_batch_discard(batch, i);
    limits |= progress.analysis->limits;
    report(progress.analysis, data);
  }
  sl_batch_join(batch);
  return limits;
}
