#include "core/edit/strands.h"

#include "core/edit/positions.h"
#include "core/edit/uses.h"
#include "core/model/adversary.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

bool sl_edit_strand(SlEditor *editor, SlFormId id, guint strand, SlForm *form) {
  if (!sl_edit_form(editor, id, form))
    return false;
  guint n_written = 0;
  for (guint i = form->first_field; i < form->syntax->length; i++)
    n_written += sl_syntax_is_strand(form->syntax->items[i]);
  if (!form->graph || strand >= form->graph->n_strands)
    sl_editor_refuse(editor, _("That is no longer in the model."));
  else if (n_written != form->graph->n_strands)
    sl_editor_refuse(editor,
                     _("One of the strands here has an error. Mend it in the source first."));
  return !editor->error;
}

void sl_edit_append_strand(SlEditor *editor, const SlForm *form, const char *text) {
  guint at = form->syntax->length;
  while (at > form->first_field && !sl_syntax_is_strand(form->syntax->items[at - 1]))
    at--;
  sl_edit_insert(editor, form->syntax, at, text, true);
}

static void add_instance(SlEditor *editor, const SlForm *form, const SlRole *role, guint count) {
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GPtrArray) sorts = g_ptr_array_new();
  g_autoptr(GString) text = g_string_new(NULL);
  if (role->adversary)
    g_string_printf(text, "(defadversary %s", role->name);
  else
    g_string_printf(text, "(defstrand %s %u", role->name, MAX(role->length, 1));
  for (guint i = 0; i < count; i++) {
    g_autofree char *parameter = sl_name_to_string(role->variables[i].name);
    const char *name = sl_form_free_name(form, parameter, taken);
    g_ptr_array_add(names, (char *)name);
    /* CPSA 4 has no variable for a group element. */
    bool is_power = role->adversary && role->variables[i].variable->sort == SL_SORT_BASE;
    g_ptr_array_add(
        sorts, (char *)(is_power ? "expt" : sl_form_sort_of(form, role->variables[i].variable)));
    if (role->adversary)
      g_string_append_printf(text, is_power ? " (exp (gen) %s)" : " %s", name);
    else
      g_string_append_printf(text, " (%s %s)", parameter, name);
  }
  sl_edit_add_declarations(editor, form, names, sorts);
  sl_edit_append_strand(editor, form, g_string_append_c(text, ')')->str);
  sl_editor_commit(editor);
}

void sl_edit_add_strand(SlEditor *editor, SlFormId id, guint role) {
  SlForm form;
  if (sl_edit_form(editor, id, &form) && role < form.protocol->n_roles)
    add_instance(editor, &form, form.protocol->roles[role],
                 form.protocol->roles[role]->n_variables);
}

void sl_edit_add_adversary(SlEditor *editor, SlFormId id, SlAdversaryKind kind) {
  SlForm form;
  if (id.kind != SL_FORM_BUNDLE)
    sl_editor_refuse(editor, _("Only a bundle has the adversary’s strands."));
  if (sl_edit_form(editor, id, &form))
    add_instance(editor, &form, &form.protocol->adversary[kind], sl_adversary_arity(kind));
}

void sl_edit_add_listener(SlEditor *editor, SlFormId id, SlLabel *label) {
  SlForm form;
  sl_edit_declare(editor, id, label);
  if (!sl_edit_form(editor, id, &form))
    return;
  g_autofree char *text = g_strdup_printf("(deflistener %s)", label->text);
  sl_edit_append_strand(editor, &form, text);
  sl_editor_commit(editor);
}

void sl_edit_duplicate_strand(SlEditor *editor, SlFormId id, guint strand) {
  SlForm form;
  if (!sl_edit_strand(editor, id, strand, &form))
    return;
  g_autoptr(GString) text = g_string_new(NULL);
  sl_syntax_write(text, form.strand_syntax[strand]);
  sl_edit_append_strand(editor, &form, text->str);
  sl_editor_commit(editor);
}

/* `data` is the first node to go. At position 0, its whole strand goes. */
static SlNode cut_strand(SlNode node, const void *data) {
  SlNode cut = *(const SlNode *)data;
  bool is_cut = node.position == SL_NOWHERE ? !cut.position : node.position >= cut.position;
  if (node.strand == cut.strand && is_cut)
    return SL_NO_NODE;
  return (SlNode){node.strand - (!cut.position && node.strand > cut.strand), node.position};
}

void sl_edit_delete_strand(SlEditor *editor, SlFormId id, guint strand) {
  SlForm form;
  if (!sl_edit_strand(editor, id, strand, &form))
    return;
  g_autoptr(GHashTable) used = sl_form_used_names(&form);
  sl_edit_remove(editor, form.strand_syntax[strand]);
  sl_edit_follow_nodes(editor, form.syntax, cut_strand, &(SlNode){strand, 0});
  sl_edit_prune(editor, id, used);
}

void sl_edit_set_height(SlEditor *editor, SlFormId id, guint strand, guint height) {
  SlForm form;
  if (!sl_edit_strand(editor, id, strand, &form))
    return;
  const SlSyntax *syntax = form.strand_syntax[strand];
  const SlRole *role = form.graph->strands[strand]->role;
  if (!sl_strand_has_maplets(syntax) || !height || height > role->length) {
    sl_editor_refuse(editor, height > role->length ? _("The role has no more events.")
                                                   : _("This strand cannot be shortened."));
    return;
  }
  g_autoptr(GHashTable) used = sl_form_used_names(&form);
  guint number = sl_syntax_is_form(syntax, "defstrand") ? height : role->length - height;
  g_autofree char *text = g_strdup_printf("%u", number);
  if (sl_strand_first_argument(syntax) == 3)
    sl_edit_replace(editor, syntax->items[2], text);
  else
    sl_edit_insert(editor, syntax, 2, text, false);
  for (guint i = role->arities[height]; i < role->n_variables; i++) {
    g_autofree char *parameter = sl_name_to_string(role->variables[i].name);
    if (sl_strand_maplet(syntax, parameter))
      sl_edit_remove(editor, sl_strand_maplet(syntax, parameter));
  }
  sl_edit_follow_nodes(editor, form.syntax, cut_strand, &(SlNode){strand, height});
  sl_edit_prune(editor, id, used);
}

guint sl_strand_count_parameters(const SlForm *form, guint strand) {
  const SlSyntax *syntax = form->strand_syntax[strand];
  return sl_syntax_is_strand(syntax) && !sl_strand_has_maplets(syntax)
             ? syntax->length - sl_strand_first_argument(syntax)
             : form->graph->strands[strand]->arity;
}

/* NULL for a parameter that is left open. */
static const SlSyntax *argument_syntax(const SlForm *form, guint strand, guint parameter) {
  const SlSyntax *syntax = form->strand_syntax[strand];
  if (!sl_syntax_is_strand(syntax))
    return NULL;
  if (!sl_strand_has_maplets(syntax))
    return syntax->items[sl_strand_first_argument(syntax) + parameter];
  g_autofree char *name =
      sl_name_to_string(form->graph->strands[strand]->role->variables[parameter].name);
  const SlSyntax *maplet = sl_strand_maplet(syntax, name);
  return maplet ? maplet->items[1] : NULL;
}

char *sl_strand_parameter_label(const SlForm *form, guint strand, guint parameter) {
  const SlSyntax *argument = argument_syntax(form, strand, parameter);
  return argument
             ? sl_label_from_syntax(NULL, argument)
             : sl_term_to_string(form->graph->strands[strand]->arguments[parameter], form->names);
}

void sl_edit_set_parameter(SlEditor *editor, SlFormId id, guint strand, guint parameter,
                           SlLabel *label) {
  SlForm form;
  if (!sl_edit_strand(editor, id, strand, &form) ||
      parameter >= sl_strand_count_parameters(&form, strand))
    return;
  const SlNamedVariable *wanted = &form.graph->strands[strand]->role->variables[parameter];
  if (label->variables.length == 1 && g_str_equal(label->variables.items[0].name, label->text) &&
      !label->variables.items[0].sort)
    label->variables.items[0].sort = sl_form_sort_of(&form, wanted->variable);
  g_autofree char *name = sl_name_to_string(wanted->name);
  g_autofree char *maplet = g_strdup_printf("(%s %s)", name, label->text);
  g_autoptr(GHashTable) used = sl_form_used_names(&form);
  sl_edit_declare(editor, id, label);
  if (!sl_edit_strand(editor, id, strand, &form))
    return;
  const SlSyntax *argument = argument_syntax(&form, strand, parameter),
                 *syntax = form.strand_syntax[strand];
  if (argument)
    sl_edit_replace(editor, argument, label->text);
  else
    sl_edit_insert(editor, syntax, syntax->length, maplet, false);
  sl_edit_prune(editor, id, used);
}
