/* The gestures of strands.h that join two nodes. */
#include "core/edit/positions.h"
#include "core/edit/strands.h"
#include "core/load/strands.h"
#include "core/model/order.h"
#include "core/report/form-writer.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

static bool is_order(const SlForm *form, bool is_state) {
  return form->id.kind == SL_FORM_QUESTION && !is_state;
}

static const char *keyword_of(const SlForm *form, bool is_state, SlEdge edge) {
  if (form->id.kind == SL_FORM_BUNDLE)
    return is_state ? "leadsto" : "messages";
  return is_state ? sl_leadsto_keyword(form->protocol->dialect, edge) : "precedes";
}

static bool closes_cycle(const SlSkeleton *graph, SlEdge edge) {
  g_auto(SlArena) arena = {0};
  SlOrder order;
  return !sl_order_build(&order, graph, &arena) || !sl_order_add(&order, edge);
}

static const char *fault_in_ends(const SlForm *form, bool is_state, SlEdge edge) {
  const SlEvent *from = sl_skeleton_event(form->graph, edge.from),
                *to = sl_skeleton_event(form->graph, edge.to);
  if (sl_node_equal(edge.from, edge.to))
    return _("An arrow joins two different events.");
  if (is_state && (!sl_event_is_state(from) || !from->out))
    return _("⇝ starts at an event that makes a state.");
  if (is_state && (!sl_event_is_state(to) || !to->in))
    return _("⇝ ends at an event that needs a state.");
  if (is_order(form, is_state)) {
    if (edge.from.strand == edge.to.strand)
      return _("These two are on one strand, which already orders them.");
    if (!sl_event_can_precede(from) || !sl_event_can_follow(to))
      return _("An order cannot start at a reception or end at a transmission.");
  } else if (!is_state && (from->kind != SL_EVENT_SEND || to->kind != SL_EVENT_RECV)) {
    return _("→ goes from a transmission to a reception.");
  }
  /* A bundle may have a cycle: the checker shows it. */
  return form->id.kind == SL_FORM_QUESTION && closes_cycle(form->graph, edge)
             ? _("That would make an event come before itself.")
             : NULL;
}

/* Maps names to the terms that make the two ends equal; NULL if none do. */
static GHashTable *unify_ends(const SlForm *form, SlEdge edge) {
  const SlEvent *from = sl_skeleton_event(form->graph, edge.from),
                *to = sl_skeleton_event(form->graph, edge.to);
  g_autoptr(SlTermStore) store = sl_term_store_fork(form->store);
  g_auto(SlBindings)
      bindings = {.store = store, .first_kept = form->protocol->first_skeleton_variable};
  const SlTerm *given[] = {from->out, from->place}, *needed[] = {to->in, to->place};
  if (!sl_solutions_take(sl_unify_all(&bindings, given, needed, from->place && to->place ? 2 : 1)))
    return NULL;
  g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; i < bindings.trail.length; i++) {
    const SlTerm *variable = bindings.trail.items[i],
                 *value = sl_bindings_resolve(&bindings, variable);
    if (bindings.overflowed || !sl_names_has(form->names, variable))
      return NULL;
    g_hash_table_insert(values, sl_term_to_string(variable, form->names),
                        sl_term_to_string(value, form->names));
  }
  return g_steal_pointer(&values);
}

static char *typed(const SlForm *form, const SlTerm *term) {
  g_autofree char *text = sl_term_to_string(term, form->names);
  return sl_label_from_expression(text);
}

char *sl_arrow_refusal(const SlForm *form, bool is_state, SlEdge edge) {
  const char *fault = fault_in_ends(form, is_state, edge);
  if (fault || is_order(form, is_state))
    return g_strdup(fault);
  g_autoptr(GHashTable) values = unify_ends(form, edge);
  if (values)
    return NULL;
  g_autofree char *given = typed(form, sl_skeleton_event(form->graph, edge.from)->out);
  g_autofree char *needed = typed(form, sl_skeleton_event(form->graph, edge.to)->in);
  return g_strdup_printf(_("No values make ‘%s’ the same as ‘%s’."), given, needed);
}

/* An edge with no start stands for all that have its end. */
static bool is_edge(const SlSyntax *item, const void *data) {
  const SlEdge *edge = data;
  return item->length == 2 && sl_node_equal(sl_node_of_syntax(item->items[1]), edge->to) &&
         (!sl_node_exists(edge->from) ||
          sl_node_equal(sl_node_of_syntax(item->items[0]), edge->from));
}

void sl_edit_disconnect(SlEditor *editor, SlFormId id, bool is_state, SlEdge edge) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  for (guint i = form.first_field; i < form.syntax->length; i++) {
    const SlSyntax *field = form.syntax->items[i];
    if (is_state ? sl_is_leadsto_field(field)
                 : sl_syntax_is_form(field, keyword_of(&form, false, edge)))
      sl_edit_filter_field(editor, field, is_edge, &edge);
  }
  sl_editor_commit(editor);
}

void sl_edit_connect(SlEditor *editor, SlFormId id, bool is_state, SlEdge edge) {
  SlForm form;
  if (!sl_edit_strand(editor, id, MAX(edge.from.strand, edge.to.strand), &form))
    return;
  g_autofree char *refusal = sl_arrow_refusal(&form, is_state, edge);
  if (refusal) {
    sl_editor_refuse(editor, "%s", refusal);
    return;
  }
  bool unifies = !is_order(&form, is_state);
  g_autoptr(GHashTable) differences = unifies ? unify_ends(&form, edge) : NULL;
  if (differences && g_hash_table_size(differences)) {
    sl_edit_declare_all(editor, id);
    g_autoptr(GHashTable) values = sl_edit_form(editor, id, &form) ? unify_ends(&form, edge) : NULL;
    if (values)
      sl_edit_substitute(editor, id, values);
  }
  sl_edit_disconnect(editor, id, is_state, (SlEdge){unifies ? SL_NO_NODE : edge.from, edge.to});
  g_autofree char *text = g_strdup_printf("((%u %u) (%u %u))", edge.from.strand, edge.from.position,
                                          edge.to.strand, edge.to.position);
  if (sl_edit_form(editor, id, &form))
    sl_edit_add_to_field(editor, &form, keyword_of(&form, is_state, edge), text);
  sl_editor_commit(editor);
}
