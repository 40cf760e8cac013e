/* Fills in the adversary's part of a drawn bundle. What the adversary knows only grows, so running
 * any event that can run never rules out another: a greedy run succeeds if any does. */
#include "core/check/check.h"
#include "core/edit/strands.h"
#include "core/model/order.h"
#include "core/report/explanation.h"
#include "core/report/form-writer.h"
#include "core/search/drafts/knowledge.h"
#include "core/witness/derivation.h"

#include <glib/gi18n.h>

typedef struct {
  SlSkeleton graph;
  const SlCheck *check; /* for the orderings that the axioms induce */
  SlKnowledge knowledge;
  guint8 *done; /* by strand */
  GArray *order;
} Run;

static bool waits(const Run *run, const SlEdge *edges, guint count, SlNode node) {
  for (guint i = 0; i < count; i++)
    if (sl_node_equal(edges[i].to, node) &&
        run->done[edges[i].from.strand] <= edges[i].from.position)
      return true;
  return false;
}

static bool was_sent_on_channel(const Run *run, const SlEvent *event) {
  for (guint s = 0; event->place && s < run->graph.n_strands; s++) {
    for (guint position = 0; position < run->done[s]; position++) {
      const SlEvent *sent = &run->graph.strands[s]->events[position];
      if (sent->kind == SL_EVENT_SEND && sent->place == event->place && sent->out == event->in)
        return true;
    }
  }
  return false;
}

static bool lacks_message(const Run *run, SlNode node) {
  const SlEvent *event = sl_skeleton_event(&run->graph, node);
  return sl_needs_message(&run->graph, node) && !was_sent_on_channel(run, event) &&
         (sl_skeleton_is_authentic(&run->graph, event) ||
          !sl_knowledge_derives(&run->knowledge, event->in));
}

static bool can_happen(const Run *run, SlNode node, bool heeding_observers) {
  const SlSkeleton *graph = &run->graph;
  if (node.position == graph->strands[node.strand]->height ||
      waits(run, graph->precedes, graph->n_precedes, node) ||
      waits(run, graph->leadsto, graph->n_leadsto, node) ||
      (heeding_observers &&
       waits(run, run->check->induced.items, run->check->induced.length, node)))
    return false;
  return !lacks_message(run, node);
}

static bool step(Run *run, bool heeding_observers) {
  const SlSkeleton *graph = &run->graph;
  for (guint s = 0; s < graph->n_strands; s++) {
    SlNode node = {s, run->done[s]};
    if (!can_happen(run, node, heeding_observers))
      continue;
    for (guint t = 0; t < graph->n_strands && sl_needs_message(graph, node); t++) {
      SlEdge edge = {{t, run->done[t] - 1U}, node};
      if (t != s && run->done[t])
        g_array_append_val(run->order, edge);
    }
    run->done[s]++;
    sl_knowledge_hear(&run->knowledge, run->done);
    return true;
  }
  return false;
}

static void refuse_if_stuck(SlEditor *editor, const Run *run, const SlNames *names) {
  const SlSkeleton *graph = &run->graph;
  bool stuck = false;
  for (guint s = 0; s < graph->n_strands; s++) {
    SlNode node = {s, run->done[s]};
    if (node.position == graph->strands[s]->height)
      continue;
    stuck = true;
    if (lacks_message(run, node)) {
      g_autofree char *what = sl_describe_event(graph, names, node);
      sl_editor_refuse(editor, _("%s, which the adversary cannot make from what is sent before."),
                       what);
    }
  }
  if (stuck)
    sl_editor_refuse(editor, _("The arrows form a cycle."));
}

static void write_adversary(SlEditor *editor, const SlForm *form, const SlBundle *bundle) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_auto(SlFormWriter) writer = {0};
  sl_form_writer_init(&writer, text, SL_DEFAULT_SETTINGS.margin);
  sl_names_copy(&writer.names, form->names);
  sl_write_skeleton_start(&writer, "defbundle", form->protocol, &bundle->graph);
  sl_write_edges(&writer, "messages", bundle->graph.precedes, bundle->graph.n_precedes);
  sl_write_form_end(&writer);
  g_string_replace(text, "\n  ", "\n", 0);
  /* The regular strands stay as they are written, so only what follows them is taken. */
  g_auto(SlArena) arena = {0};
  const SlSyntax *forms = sl_read_quietly(text->str, &arena),
                 *whole = forms ? forms->items[0] : NULL;
  guint first = form->first_field + form->graph->n_strands;
  for (guint i = form->first_field; i < form->syntax->length; i++)
    if (sl_syntax_is_form(form->syntax->items[i], "messages"))
      sl_edit_remove(editor, form->syntax->items[i]);
  if (whole && first < whole->length)
    sl_edit_append_strand(editor, form,
                          g_string_truncate(text, whole->span.end - 1)->str +
                              whole->items[first]->span.start);
}

static void complete(SlEditor *editor, const SlForm *form) {
  g_autoptr(SlBundle) bundle = sl_bundle_new(form->protocol);
  g_autoptr(SlCheck) check = sl_check_axioms(form->graph);
  g_autofree guint8 *done = g_new0(guint8, form->graph->n_strands + 1);
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(SlEdge));
  Run run = {sl_skeleton_import(form->graph, bundle->store), check, .done = done, .order = order};
  sl_skeleton_inherit_all(&run.graph, sl_term_store_arena(bundle->store));
  for (guint i = 0; i < run.graph.n_assumptions; i++) {
    SlAssumption *assumption = &run.graph.assumptions[i];
    if (sl_assumption_is_freshness(assumption))
      sl_skeleton_count_origins(&run.graph, assumption, form->protocol->dialect,
                                &assumption->origin);
  }
  sl_knowledge_begin(&run.knowledge, &run.graph, SL_NO_NODE);
  while (step(&run, true) || step(&run, false))
    continue;
  refuse_if_stuck(editor, &run, form->names);
  sl_knowledge_clear(&run.knowledge);
  if (editor->error)
    return;
  run.graph.precedes = (SlEdge *)order->data;
  run.graph.n_precedes = order->len;
  sl_add_adversary(bundle, &run.graph);
  write_adversary(editor, form, bundle);
}

void sl_edit_complete(SlEditor *editor, SlFormId id) {
  SlForm form;
  sl_edit_declare_all(editor, id);
  if (!sl_edit_strand(editor, id, 0, &form))
    return;
  if (!((const SlBundle *)editor->model->bundles->pdata[id.index])->well_formed ||
      form.graph->n_strands > SL_MAX_STRANDS)
    sl_editor_refuse(editor,
                     _("Only a bundle with no errors and at most %d strands can be completed."),
                     SL_MAX_STRANDS);
  for (guint s = form.graph->n_strands; s-- > 0 && sl_edit_form(editor, id, &form);)
    if (form.graph->strands[s]->role->adversary)
      sl_edit_delete_strand(editor, id, s);
  if (sl_edit_form(editor, id, &form))
    complete(editor, &form);
  sl_editor_commit(editor);
}
