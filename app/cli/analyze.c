/* strandloom-cli analyze */
#include "app/cli/command.h"
#include "app/cli/json-report.h"
#include "core/report/form-writer.h"
#include "core/report/verdict.h"
#include "core/terms/term-write.h"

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

static void write_basis(GString *out, const SlAnalysis *analysis) {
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
  if (problem->protocol->has_state)
    g_string_append_printf(out, "  Under: %s\n", sl_axioms_phrase(analysis->options.axioms));
}

static void print_verdict(const SlAnalysis *analysis, void *data) {
  GString *out = data;
  const SlProblem *problem = analysis->problem;
  SlSpan place = sl_syntax_main_span(problem->syntax);
  g_autofree char *sentence = sl_verdict_sentence(analysis);
  g_string_append_printf(out, "Problem %u (%s, line %u): %s\n", problem->number,
                         problem->protocol->name,
                         sl_source_position(place.source, place.start).line, sentence);
  if (problem->title)
    g_string_append_printf(out, "  Question: %s\n", problem->title);
  write_basis(out, analysis);
  g_auto(SlNames) names = {0};
  for (guint i = 0; i < analysis->shapes->len; i++) {
    const SlStep *shape = analysis->shapes->pdata[i];
    sl_problem_name_variables(problem, &shape->skeleton, &names);
    g_string_append_printf(out, "  Shape %u:", i + 1);
    write_strands(out, &shape->skeleton, &names);
  }
  if (sl_verdict_advice(analysis))
    g_string_append_printf(out, "  %s\n", sl_verdict_advice(analysis));
  sl_emit(out, stdout);
  (void)fflush(stdout);
}

static guint print_text(const SlCommand *command) {
  g_autoptr(GString) out = g_string_new(NULL);
  if (!command->model->problems->len)
    (void)puts("Nothing to analyze: the file has no defskeleton.");
  return sl_command_search(command, print_verdict, out);
}

static guint print_json(const SlCommand *command, bool loaded) {
  JsonBuilder *json = sl_json_report_begin(command->model, command->axioms);
  guint limits = loaded ? sl_command_search(command, sl_json_report_add, json) : 0;
  g_autoptr(GString) out = sl_json_report_end(json);
  sl_emit(out, stdout);
  return limits;
}

int sl_run_analyze(int argc, char **argv) {
  gboolean json = FALSE;
  const GOptionEntry entries[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the results as JSON", NULL},
      G_OPTION_ENTRY_NULL};
  g_auto(SlCommand) command = {.name = "analyze",
                               .operands = "FILE",
                               .summary = "Give a verdict for each problem in a model.",
                               .own_flags = entries};
  if (!sl_command_parse(&command, argc, argv))
    return SL_EXIT_BAD_INPUT;
  bool loaded = sl_command_load(&command) &&
                sl_command_check_problem(&command, command.model->problems->len, "problem");
  guint limits = 0;
  if (json && command.model)
    limits = print_json(&command, loaded);
  else if (loaded)
    limits = print_text(&command);
  if (!sl_finish_output(stdout) || !loaded)
    return SL_EXIT_BAD_INPUT;
  return limits ? SL_EXIT_INCONCLUSIVE : SL_EXIT_FINISHED;
}
