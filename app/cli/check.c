/* strandloom-cli check */
#include "app/cli/command.h"
#include "core/report/explanation.h"

static void write_place(GString *out, const SlRemark *remark) {
  static const char *const arrows[] = {"⇒", "→", "⇝", "≺"};
  SlEdge edge = remark->link.edge;
  if (!sl_node_exists(edge.from))
    return;
  g_string_append_printf(out, " [(%u %u)", edge.from.strand, edge.from.position);
  if (sl_remark_is_about_link(remark))
    g_string_append_printf(out, " %s (%u %u)", arrows[remark->link.kind], edge.to.strand,
                           edge.to.position);
  g_string_append_c(out, ']');
}

static void write_reasons(GString *out, const SlBundle *bundle, const SlCheck *check) {
  g_auto(SlArena) arena = {0};
  const SlExplanation *explanations = sl_explain(&bundle->graph, check, &arena);
  for (guint v = 0; v < check->violations.length; v++) {
    g_string_append_printf(out, "  %s:\n", explanations[v].heading);
    for (guint i = 0; i < explanations[v].n_remarks; i++) {
      g_autofree char *text =
          sl_sentence_to_string(explanations[v].remarks[i].sentence, &bundle->names);
      write_place(g_string_append(g_string_append(out, "    "), text), &explanations[v].remarks[i]);
      g_string_append_c(out, '\n');
    }
  }
  for (guint i = 0; check->verdict == SL_STATE_RESPECTING && i < check->induced.length; i++) {
    SlEdge edge = check->induced.items[i];
    g_string_append_printf(out, "  The induced edge (%u %u) ≺ (%u %u) closes no cycle.\n",
                           edge.from.strand, edge.from.position, edge.to.strand, edge.to.position);
  }
}

int sl_run_check(int argc, char **argv) {
  g_auto(SlCommand)
      command = {.name = "check",
                 .operands = "FILE",
                 .summary = "Judge each defbundle in a file, or with --problem the Nth."};
  if (!sl_command_parse(&command, argc, argv) || !sl_command_load(&command) ||
      !sl_command_check_problem(&command, command.model->bundles->len, "bundle"))
    return SL_EXIT_BAD_INPUT;
  GPtrArray *bundles = command.model->bundles;
  if (command.axioms != SL_AXIOMS_BOTH)
    (void)fputs("strandloom-cli: note: a check always applies both axioms\n", stderr);
  if (!bundles->len)
    (void)fputs("strandloom-cli: note: the file has no defbundle\n", stderr);

  g_autoptr(GString) out = g_string_new(NULL);
  bool all_respect_state = true;
  for (guint i = 0; i < bundles->len; i++) {
    const SlBundle *bundle = bundles->pdata[i];
    if (command.problem && bundle->number != (guint)command.problem)
      continue;
    g_autoptr(SlCheck) check = sl_check_bundle(bundle);
    SlSpan place = sl_syntax_main_span(bundle->syntax);
    g_string_append_printf(
        out, "%s (bundle %u of %s, line %u)\n", sl_bundle_verdict_name(check->verdict),
        bundle->number, bundle->protocol->name, sl_source_position(place.source, place.start).line);
    write_reasons(out, bundle, check);
    sl_emit(out, stdout);
    all_respect_state &= check->verdict == SL_STATE_RESPECTING;
  }
  if (!sl_finish_output(stdout))
    return SL_EXIT_BAD_INPUT;
  return all_respect_state ? SL_EXIT_FINISHED : SL_EXIT_VIOLATION;
}
