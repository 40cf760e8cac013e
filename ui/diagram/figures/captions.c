#include "ui/diagram/figures/captions.h"

#include <glib/gi18n.h>

static const SlTerm *value_of(const SlStrand *strand, const SlNamedVariable *parameter) {
  for (guint i = 0; i < strand->arity && sl_term_is_atom(parameter->variable); i++) {
    const SlNamedVariable *own = &strand->role->variables[i];
    if (own->name.stem == parameter->name.stem &&
        own->name.subscript == parameter->name.subscript &&
        own->variable->sort == parameter->variable->sort)
      return strand->arguments[i];
  }
  return NULL;
}

/* Runs of different roles that agree on something are in one conversation. Runs that agree on
 * nothing are merely different sessions. */
static bool are_partners(const SlStrand *strand, const SlStrand *other) {
  for (guint i = 0; i < strand->arity && strand->role != other->role; i++)
    if (value_of(other, &strand->role->variables[i]) == strand->arguments[i])
      return true;
  return false;
}

/* The value that the point of view gives to the same parameter, if that differs; else NULL. */
static const SlTerm *find_disagreement(const SlSkeleton *graph, guint strand, guint parameter) {
  const SlStrand *own = graph->strands[strand];
  /* A drawn bundle has no point of view but its first strand. */
  for (guint i = 0; i < MAX(graph->n_viewpoint, 1); i++) {
    guint reference = graph->n_viewpoint ? graph->viewpoint[i] : 0;
    const SlTerm *value = value_of(graph->strands[reference], &own->role->variables[parameter]);
    if (value && value != own->arguments[parameter] && are_partners(own, graph->strands[reference]))
      return value;
  }
  return NULL;
}

void sl_collect_disagreements(const SlSkeleton *graph, SlTermSet *values) {
  for (guint s = 0; s < graph->n_strands; s++) {
    for (guint i = 0; i < graph->strands[s]->arity; i++) {
      const SlTerm *expected = find_disagreement(graph, s, i);
      if (!expected)
        continue;
      sl_term_set_add(values, graph->strands[s]->arguments[i]);
      sl_term_set_add(values, expected);
    }
  }
}

static bool is_called(const SlNames *names, const SlTerm *value, SlName name) {
  return value->kind == SL_TERM_VARIABLE && sl_names_get(names, value).stem == name.stem &&
         sl_names_get(names, value).subscript == name.subscript;
}

static bool is_contradicted(const SlSkeleton *graph, guint strand, guint parameter) {
  const SlStrand *own = graph->strands[strand];
  for (guint s = 0; s < graph->n_strands &&
                    (sl_skeleton_in_viewpoint(graph, strand) || (!graph->n_viewpoint && !strand));
       s++) {
    const SlTerm *value = value_of(graph->strands[s], &own->role->variables[parameter]);
    if (value && value != own->arguments[parameter] && are_partners(graph->strands[s], own))
      return true;
  }
  return false;
}

static bool differs(const SlSkeleton *graph, guint strand, guint parameter) {
  return find_disagreement(graph, strand, parameter) || is_contradicted(graph, strand, parameter);
}

static bool is_listed(const SlSkeleton *graph, guint strand, guint parameter) {
  return graph->strands[strand]->role->variables[parameter].variable->sort == SL_SORT_NAME ||
         differs(graph, strand, parameter);
}

static int compare_parameters(const void *a, const void *b, void *data) {
  const SlNamedVariable *variables = data, *first = &variables[*(const guint *)a],
                        *second = &variables[*(const guint *)b];
  int by_sort = (second->variable->sort == SL_SORT_NAME) - (first->variable->sort == SL_SORT_NAME);
  return by_sort ? by_sort : strcmp(first->name.stem, second->name.stem);
}

static void add_parameters(SlLabeller *labeller, const SlSkeleton *graph, guint s) {
  const SlStrand *strand = graph->strands[s];
  SlTextBuilder *text = &labeller->text;
  g_autoptr(GArray) parameters = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < strand->arity; i++)
    g_array_append_val(parameters, i);
  g_array_sort_with_data(parameters, compare_parameters, (void *)strand->role->variables);
  /* “a, b = a, s” would read as one equation. */
  const char *separator = ", ";
  for (guint i = 0; i < strand->arity; i++)
    if (is_listed(graph, s, i) &&
        !is_called(labeller->notation.names, strand->arguments[i], strand->role->variables[i].name))
      separator = ";  ";
  guint n_written = 0;
  for (guint at = 0; at < parameters->len; at++) {
    guint i = g_array_index(parameters, guint, at);
    SlName name = strand->role->variables[i].name;
    if (!is_listed(graph, s, i))
      continue;
    sl_text_add(text, n_written++ ? separator : "\n", 0);
    text->font.style = differs(graph, s, i) ? SL_STYLE_DIFFERENT : SL_STYLE_PLAIN;
    if (!is_called(labeller->notation.names, strand->arguments[i], name)) {
      sl_notate_name(text, name, 0);
      sl_text_add(text, "\u00a0=\u00a0", 0);
    }
    sl_notate_enclosed(text, &labeller->notation, strand->arguments[i]);
    text->font.style = SL_STYLE_PLAIN;
  }
}

SlText sl_caption_strand(SlLabeller *labeller, const SlPicture *picture, guint strand) {
  const SlSkeleton *graph = picture->shown->graph;
  const SlRole *role = graph->strands[strand]->role;
  if (role->adversary) {
    sl_text_add(&labeller->text, role->name, 0);
    if (role != &picture->exhibit->subject.protocol->adversary[role->adversary]) {
      sl_text_add(&labeller->text, "\n", 0);
      sl_text_add(&labeller->text, role->op->name, 0); /* of the protocol's own signature */
    }
  } else if (sl_role_is_listener(role)) {
    sl_text_add(&labeller->text, _("adversary\nhas"), 0);
  } else {
    sl_text_add(&labeller->text, picture->strand_names[strand], SL_STYLE_BOLD);
    if (labeller->view->labels != SL_LABELS_OFF)
      add_parameters(labeller, graph, strand);
  }
  return sl_text_finish(&labeller->text);
}
