/* strandloom-cli analyze */
#include "app/cli/command.h"
#include "app/cli/json-report.h"
#include "core/report/failure-story.h"
#include "core/report/form-writer.h"
#include "core/report/shape-sentence.h"
#include "core/report/verdict.h"
#include "core/terms/term-write.h"

typedef struct {
  GString *out;
  JsonBuilder *json; /* or NULL */
  gboolean sentences;
  const SlCommand *command;
  bool any_goal_fails;
} Output;

static void write_strands(GString *out, const SlSkeleton *skeleton, const SlNames *names) {
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    g_string_append(out, s ? ", " : " ");
    if (sl_role_is_listener(strand->role))
      sl_term_write(g_string_append(out, "the adversary has "), strand->arguments[0], names);
    else
      g_string_append_printf(out, "%s/%u", strand->role->name, strand->height);
  }
  g_string_append_c(out, '\n');
}

static void write_basis(const Output *output, const SlAnalysis *analysis) {
  GString *out = output->out;
  const SlProblem *problem = analysis->problem;
  const SlSkeleton *view = &problem->skeleton;
  write_strands(g_string_append(out, "  Given:"), view, &problem->names);
  if (view->n_assumptions) {
    g_string_append(out, "  Assuming:");
    for (guint i = 0; i < view->n_assumptions; i++) {
      g_autofree char *text = sl_assumption_to_string(&view->assumptions[i], &problem->names);
      if (!sl_skeleton_repeats_assumption(view, i))
        g_string_append_printf(out, " %s", text);
    }
    g_string_append_c(out, '\n');
  }
  /* A recorded search does not say which axioms it had. */
  if (problem->protocol->has_state && !output->command->recorded)
    g_string_append_printf(out, "  Under: %s\n", sl_axioms_phrase(analysis->options.axioms));
}

static void write_failures(GString *out, const SlProblem *problem, const SlStep *shape,
                           const SlNames *names) {
  g_auto(SlArena) arena = {0};
  for (guint i = 0; i < shape->n_failures; i++) {
    if (problem->n_goals > 1)
      g_string_append_printf(out, "    Goal %u fails here.\n",
                             (guint)(shape->failures[i].formula - problem->goals) + 1);
    else
      g_string_append(out, "    The goal fails here.\n");
    SlFailureStory story = sl_tell_failure(&shape->skeleton, &shape->failures[i], &arena);
    for (guint r = 0; r < story.n_remarks; r++) {
      g_autofree char *text = sl_sentence_to_string(story.remarks[r].sentence, names);
      g_string_append_printf(out, "      %s\n", text);
    }
  }
}

static void write_sentence(GString *out, const SlAnalysis *analysis) {
  g_autofree char *verdict = sl_verdict_sentence(analysis);
  g_autofree char *sentence = sl_shape_analysis_sentence(analysis);
  g_string_append_printf(out, "; Problem %u: %s\n%s\n", analysis->problem->number, verdict,
                         sentence           ? sentence
                         : analysis->limits ? "; An unfinished search proves no sentence.\n"
                                            : "; No formula can state this point of view.\n");
}

static void write_verdict(const Output *output, const SlAnalysis *analysis) {
  GString *out = output->out;
  const SlProblem *problem = analysis->problem;
  SlSpan place = sl_syntax_main_span(problem->syntax);
  g_autofree char *sentence = sl_verdict_sentence(analysis);
  g_string_append_printf(out, "Problem %u (%s, line %u): %s\n", problem->number,
                         problem->protocol->name,
                         sl_source_position(place.source, place.start).line, sentence);
  if (problem->title)
    g_string_append_printf(out, "  Question: %s\n", problem->title);
  write_basis(output, analysis);
  g_auto(SlNames) names = {0};
  for (guint i = 0; i < analysis->shapes->len; i++) {
    const SlStep *shape = analysis->shapes->pdata[i];
    sl_problem_name_variables(problem, &shape->skeleton, &names);
    g_string_append_printf(out, "  Shape %u:", i + 1);
    write_strands(out, &shape->skeleton, &names);
    write_failures(out, problem, shape, &names);
  }
  if (sl_verdict_advice(analysis))
    g_string_append_printf(out, "  %s\n", sl_verdict_advice(analysis));
}

static void report(const SlAnalysis *analysis, void *data) {
  Output *output = data;
  output->any_goal_fails |= sl_verdict_of(analysis) == SL_VERDICT_GOAL_FAILS;
  if (output->json)
    sl_json_report_add(analysis, output->json, output->sentences);
  else if (output->sentences)
    write_sentence(output->out, analysis);
  else
    write_verdict(output, analysis);
  sl_emit(output->out, stdout);
  (void)fflush(stdout);
}

int sl_run_analyze(int argc, char **argv) {
  gboolean json = FALSE;
  g_autoptr(GString) text = g_string_new(NULL);
  g_auto(SlCommand) command = {.name = "analyze",
                               .operands = "FILE",
                               .summary = "Give a verdict for each problem in a model."};
  Output output = {.out = text, .command = &command};
  const GOptionEntry entries[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the results as JSON", NULL},
      {"sentence", 0, 0, G_OPTION_ARG_NONE, &output.sentences,
       "Print the strongest goal that each search proves", NULL},
      {"recorded", 0, 0, G_OPTION_ARG_NONE, &command.recorded,
       "Read the results from CPSA's output instead of searching", NULL},
      G_OPTION_ENTRY_NULL};
  command.own_flags = entries;
  if (!sl_command_parse(&command, argc, argv) || (json && !sl_json_load()))
    return SL_EXIT_BAD_INPUT;
  bool loaded = sl_command_load(&command) &&
                sl_command_check_problem(&command, command.model->problems->len, "problem");
  if (json && command.model)
    output.json = sl_json_report_begin(command.model, command.axioms);
  else if (loaded && !command.model->problems->len)
    (void)puts("Nothing to analyze: the file has no defskeleton or defgoal.");
  guint limits = loaded ? sl_command_search(&command, report, &output) : 0;
  if (output.json) {
    g_autoptr(GString) whole = sl_json_report_end(output.json);
    sl_emit(whole, stdout);
  }
  if (!sl_finish_output(stdout) || !loaded)
    return SL_EXIT_BAD_INPUT;
  if (output.any_goal_fails)
    return SL_EXIT_VIOLATION;
  return limits ? SL_EXIT_INCONCLUSIVE : SL_EXIT_FINISHED;
}
