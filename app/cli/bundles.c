/* strandloom-cli bundles */
#include "app/cli/command.h"
#include "core/report/form-writer.h"
#include "core/report/verdict.h"
#include "core/witness/witness.h"

typedef struct {
  SlFormWriter writer;
  const SlProtocol *last_protocol;
  bool any_violation;
} Output;

static void write_shape(Output *output, const SlAnalysis *analysis, guint index) {
  SlFormWriter *writer = &output->writer;
  const SlStep *shape = analysis->shapes->pdata[index];
  g_autoptr(SlWitness) witness = sl_witness_new(analysis, &shape->skeleton, NULL);
  g_autofree char *status = sl_witness_describe(witness);
  g_autofree char *title =
      g_strdup_printf("Problem %u, shape %u", analysis->problem->number, index + 1);
  g_autofree char *remark = g_strconcat(title, ". ", status, NULL);
  if (witness->bundle) {
    sl_write_bundle_start(writer, witness->bundle);
    sl_write_comment(writer, title);
    sl_write_comment(writer, sl_bundle_verdict_name(witness->check->verdict));
    sl_write_form_end(writer);
    output->any_violation |= witness->status != SL_WITNESS_CHECKED;
  } else {
    sl_write_comment_form(writer, remark);
  }
  if (witness->status >= SL_WITNESS_NO_BUNDLE)
    (void)fprintf(stderr, "strandloom-cli: %s: %s\n",
                  witness->status == SL_WITNESS_REJECTED ? "error" : "warning", remark);
}

static void write_bundles(const SlAnalysis *analysis, void *data) {
  Output *output = data;
  const SlProblem *problem = analysis->problem;
  if (problem->protocol != output->last_protocol)
    sl_write_form(&output->writer, problem->protocol->syntax);
  output->last_protocol = problem->protocol;
  g_autofree char *verdict = sl_verdict_sentence(analysis);
  g_autofree char *heading = g_strdup_printf("Problem %u: %s", problem->number, verdict);
  sl_write_comment_form(&output->writer, heading);
  for (guint i = 0; i < analysis->shapes->len; i++)
    write_shape(output, analysis, i);
  sl_emit(output->writer.out, stdout);
}

int sl_run_bundles(int argc, char **argv) {
  g_auto(SlCommand)
      command = {.name = "bundles",
                 .operands = "FILE",
                 .summary = "Print each protocol, then a complete bundle for each shape."};
  if (!sl_command_parse(&command, argc, argv) || !sl_command_load(&command) ||
      !sl_command_check_problem(&command, command.model->problems->len, "problem"))
    return SL_EXIT_BAD_INPUT;
  g_autoptr(GString) text = g_string_new(NULL);
  Output output = {0};
  sl_form_writer_init(&output.writer, text, command.options.settings.margin);
  guint limits = sl_command_search(&command, write_bundles, &output);
  sl_form_writer_clear(&output.writer);
  if (!sl_finish_output(stdout))
    return SL_EXIT_BAD_INPUT;
  if (output.any_violation)
    return SL_EXIT_VIOLATION;
  return limits ? SL_EXIT_INCONCLUSIVE : SL_EXIT_FINISHED;
}
