/* strandloom-cli cpsa */
#include "app/cli/command.h"
#include "core/report/cpsa-output.h"

#include <errno.h>

#define BUFFERED_BYTES 65536

enum {
  CPSA_SUCCESS,
  CPSA_FAILURE
};

typedef struct {
  char *output, *algebra;
  int margin;
  gboolean expand, no_isomorphism_check, check_nonces, try_old_strands, reverse_nodes, goals_sat;
  gboolean show_algebras, version;
} Flags;

typedef struct {
  FILE *stream;
  SlFormWriter writer;
  guint next_label;
} Output;

static void clear_flags(Flags *flags) {
  g_free(flags->output);
  g_free(flags->algebra);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, clear_flags)

/* Scripts pass +RTS ... -RTS to the Haskell runtime under CPSA. CPSA also lets a short flag run
 * into its value, as in -b8, which GLib does not. */
static GPtrArray *translate_arguments(int argc, char **argv) {
  GPtrArray *arguments = g_ptr_array_new_with_free_func(g_free);
  bool for_runtime = false;
  for (int i = 0; i < argc; i++) {
    const char *argument = argv[i];
    if (g_str_equal(argument, "+RTS") || g_str_equal(argument, "-RTS")) {
      for_runtime = *argument == '+';
    } else if (!for_runtime) {
      bool joined = argument[0] == '-' && strlen(argument) > 2 && strchr("olbdma", argument[1]);
      if (joined)
        g_ptr_array_add(arguments, g_strndup(argument, 2));
      g_ptr_array_add(arguments, g_strdup(joined ? argument + 2 : argument));
    }
  }
  return arguments;
}

static bool apply_flags(const Flags *flags, SlSettings *settings) {
  if (flags->algebra && !g_str_equal(flags->algebra, "basic") &&
      !g_str_equal(flags->algebra, "diffie-hellman")) {
    sl_complain("the algebra ‘%s’ is not supported; only ‘basic’ and ‘diffie-hellman’ are",
                flags->algebra);
    return false;
  }
  if (flags->margin > 0)
    settings->margin = (guint)flags->margin;
  settings->goals_sat |= flags->goals_sat;
  settings->expand_only |= flags->expand;
  settings->no_isomorphism_check |= flags->no_isomorphism_check;
  settings->check_nonces |= flags->check_nonces;
  settings->try_old_strands |= flags->try_old_strands;
  settings->reverse_nodes |= flags->reverse_nodes;
  return true;
}

static void write_analysis(const SlAnalysis *analysis, void *data) {
  Output *output = data;
  SlFormWriter *writer = &output->writer;
  sl_write_form(writer, analysis->problem->protocol->syntax);
  for (guint i = 0; i < analysis->steps->len; i++) {
    sl_write_cpsa_step(writer, analysis, analysis->steps->pdata[i], output->next_label);
    if (writer->out->len > BUFFERED_BYTES)
      sl_emit(writer->out, output->stream);
  }
  output->next_label += analysis->steps->len;
  sl_write_cpsa_ending(writer, analysis);
  sl_emit(writer->out, output->stream);
}

static void write_heading(SlFormWriter *writer, const SlCommand *command) {
  if (command->model->herald)
    sl_write_form(writer, command->model->herald);
  sl_write_comment_form(writer, "Strandloom " SL_VERSION);
  g_autofree char *path = g_utf8_make_valid(command->model->source->path, -1);
  g_autofree char *input = g_strconcat("All input read from ", path, NULL);
  sl_write_comment_form(writer, input);
}

static int run(const SlCommand *command, FILE *stream) {
  g_autoptr(GString) text = g_string_new(NULL);
  Output output = {.stream = stream};
  sl_form_writer_init(&output.writer, text, command->options.settings.margin);
  guint limits = 0;
  if (command->options.settings.expand_only) {
    GPtrArray *forms = command->model->expansion.forms;
    for (guint i = 0; i < forms->len; i++)
      sl_write_form(&output.writer, forms->pdata[i]);
  } else {
    write_heading(&output.writer, command);
    limits = sl_command_search(command, write_analysis, &output) & ~(guint)SL_LIMIT_PRIORITY;
  }
  sl_emit(text, stream);
  sl_form_writer_clear(&output.writer);
  if (limits)
    (void)fputs("strandloom-cli: a search was inconclusive; the output says why\n", stderr);
  return sl_finish_output(stream) && !limits ? CPSA_SUCCESS : CPSA_FAILURE;
}

int sl_run_cpsa(int argc, char **argv) {
  g_auto(Flags) flags = {0};
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output, "Write to FILE", "FILE"},
      {"margin", 'm', 0, G_OPTION_ARG_INT, &flags.margin, "Line length (default 72)", "N"},
      {"expand", 'e', 0, G_OPTION_ARG_NONE, &flags.expand,
       "Only expand macros, includes and defprot", NULL},
      {"noisochk", 'n', 0, G_OPTION_ARG_NONE, &flags.no_isomorphism_check,
       "Neither skip repeated skeletons nor generalize", NULL},
      {"check-nonces", 'c', 0, G_OPTION_ARG_NONE, &flags.check_nonces,
       "Try nonce tests before encryption tests", NULL},
      {"try-old-strands", 't', 0, G_OPTION_ARG_NONE, &flags.try_old_strands,
       "Explain the oldest strands first", NULL},
      {"reverse-nodes", 'r', 0, G_OPTION_ARG_NONE, &flags.reverse_nodes,
       "Explain a strand's last events first", NULL},
      {"goals-sat", 'g', 0, G_OPTION_ARG_NONE, &flags.goals_sat,
       "Go no further from a skeleton that satisfies the goals", NULL},
      {"algebra", 'a', 0, G_OPTION_ARG_STRING, &flags.algebra,
       "The algebra: basic or diffie-hellman", "NAME"},
      {"show-algebras", 's', 0, G_OPTION_ARG_NONE, &flags.show_algebras, "List the algebras", NULL},
      {"version", 'v', 0, G_OPTION_ARG_NONE, &flags.version, "Show the version", NULL},
      G_OPTION_ENTRY_NULL};
  g_auto(SlCommand) command = {.name = "cpsa",
                               .operands = "[FILE]",
                               .summary = "Analyze a model, or standard input, and print every "
                                          "skeleton as CPSA does.",
                               .own_flags = entries,
                               .file_is_optional = true};
  g_autoptr(GPtrArray) arguments = translate_arguments(argc, argv);
  g_autofree char **remaining = g_memdup2(arguments->pdata, arguments->len * sizeof(char *));
  if (!sl_command_parse(&command, (int)arguments->len, remaining))
    return CPSA_FAILURE;
  if (flags.version || flags.show_algebras) {
    (void)puts(flags.version ? "Strandloom " SL_VERSION : "basic\ndiffie-hellman");
    return sl_finish_output(stdout) ? CPSA_SUCCESS : CPSA_FAILURE;
  }
  if (!sl_command_load(&command) || !apply_flags(&flags, &command.options.settings) ||
      !sl_command_check_problem(&command, command.model->problems->len, "problem"))
    return CPSA_FAILURE;

  FILE *stream = flags.output ? fopen(flags.output, "we") : stdout;
  if (!stream) {
    sl_complain("cannot write %s: %s", flags.output, g_strerror(errno));
    return CPSA_FAILURE;
  }
  return run(&command, stream);
}
