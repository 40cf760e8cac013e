#include "core/edit/roles.h"

#include "core/edit/strands.h"
#include "core/edit/uses.h"

#include <glib/gi18n.h>

static char *free_role_name(const SlProtocol *protocol, const char *wish) {
  char *name = g_strdup(wish);
  for (guint number = 2; sl_protocol_find_role(protocol, name); number++) {
    g_free(name);
    name = g_strdup_printf("%s%u", wish, number);
  }
  return name;
}

static guint after_last_role(const SlSyntax *protocol) {
  guint at = protocol->length;
  while (at > 3 && !sl_syntax_is_form(protocol->items[at - 1], "defrole"))
    at--;
  return at;
}

SlFormId sl_edit_add_role(SlEditor *editor, guint protocol, const char *text) {
  g_autoptr(GRegex) head =
      g_regex_new("^\\s*\\(defrole\\s+([^\\s()]+)(.*)$", G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (!g_regex_match(
          head, text ? text : "(defrole role\n  (vars)\n  (trace\n    " SL_UNDECIDED_EVENT "))", 0,
          &match))
    sl_editor_refuse(editor, _("That is not a role."));
  if (protocol >= editor->model->protocols->len) {
    protocol = editor->model->protocols->len;
    sl_edit_insert_form(editor, NULL, "(defprotocol untitled basic)");
  }
  if (!sl_editor_commit(editor) || protocol >= editor->model->protocols->len) {
    sl_editor_refuse(editor, _("Mend the errors in the source first."));
    return (SlFormId){SL_FORM_ROLE, G_MAXUINT, 0};
  }
  const SlProtocol *old = editor->model->protocols->pdata[protocol];
  guint n_roles = old->n_roles;
  g_autofree char *wish = g_match_info_fetch(match, 1);
  g_autofree char *rest = g_strchomp(g_match_info_fetch(match, 2));
  g_autofree char *name = free_role_name(old, wish);
  g_autofree char *role = g_strconcat("(defrole ", name, rest, NULL);
  sl_edit_insert(editor, old->syntax, after_last_role(old->syntax), role, true);
  SlFormId id = {SL_FORM_ROLE, protocol, n_roles};
  if (sl_editor_commit(editor) && !sl_form_at(editor->model, id).syntax)
    sl_editor_refuse(editor, _("That is not a role."));
  return id;
}

/* Returns whether there was one. */
static bool delete_an_instance(SlEditor *editor, SlFormId role_id) {
  SlForm role = sl_form_at(editor->model, role_id);
  g_autoptr(GArray) ids = sl_forms_using(editor->model, role.protocol);
  for (guint i = 0; i < ids->len; i++) {
    SlForm user = sl_form_at(editor->model, g_array_index(ids, SlFormId, i));
    for (guint s = 0; s < user.graph->n_strands; s++) {
      if (user.graph->strands[s]->role != role.role)
        continue;
      if (sl_form_is_goal(&user))
        sl_editor_refuse(editor, _("A goal is about this role. Delete the goal first."));
      else if (user.graph->n_strands == 1)
        sl_edit_delete_form(editor, user.id);
      else
        sl_edit_delete_strand(editor, user.id, s);
      return !editor->error;
    }
  }
  return false;
}

void sl_edit_delete_role(SlEditor *editor, SlFormId id) {
  SlForm role;
  while (sl_edit_form(editor, id, &role) && delete_an_instance(editor, id))
    continue;
  if (!editor->error)
    sl_edit_remove(editor, role.syntax);
  sl_editor_commit(editor);
}

void sl_edit_move_role(SlEditor *editor, SlFormId id, guint to) {
  SlForm role;
  if (!sl_edit_form(editor, id, &role) || to >= role.protocol->n_roles)
    return;
  g_autofree const SlSyntax **places = g_new(const SlSyntax *, role.protocol->n_roles);
  for (guint r = 0; r < role.protocol->n_roles; r++)
    places[r] = role.protocol->roles[r]->syntax;
  sl_edit_rotate(editor, places, id.role, to);
  sl_editor_commit(editor);
}

typedef struct {
  SlEditor *editor;
  const char *name;
} Renaming;

static void rename_mention(const SlSyntax *mention, G_GNUC_UNUSED const SlSyntax *scope,
                           void *data) {
  const Renaming *renaming = data;
  const char *quote = mention->items[1]->kind == SL_SYNTAX_STRING ? "\"" : "";
  g_autofree char *text = g_strconcat(quote, renaming->name, quote, NULL);
  sl_edit_replace(renaming->editor, mention->items[1], text);
}

void sl_edit_rename_role(SlEditor *editor, SlFormId id, const char *name) {
  SlForm role;
  if (!sl_edit_check_name(editor, name) || !sl_edit_form(editor, id, &role) ||
      g_str_equal(role.role->name, name))
    return;
  if (sl_protocol_find_role(role.protocol, name))
    sl_editor_refuse(editor, _("There is already a role ‘%s’."), name);
  sl_edit_replace(editor, role.syntax->items[1], name);
  sl_foreach_mention(editor->model, &role, rename_mention, &(Renaming){editor, name});
  sl_editor_commit(editor);
}

void sl_edit_rename_protocol(SlEditor *editor, guint protocol, const char *name) {
  const GPtrArray *protocols = editor->model->protocols;
  if (!sl_edit_check_name(editor, name) || protocol >= protocols->len)
    return;
  for (guint i = 0; i < protocols->len; i++)
    if (i != protocol && g_str_equal(((const SlProtocol *)protocols->pdata[i])->name, name))
      sl_editor_refuse(editor, _("There is already a protocol ‘%s’."), name);
  const SlProtocol *renamed = protocols->pdata[protocol];
  sl_edit_replace(editor, renamed->syntax->items[1], name);
  g_autoptr(GArray) ids = sl_forms_using(editor->model, renamed);
  for (guint i = 0; i < ids->len; i++)
    sl_edit_replace(
        editor, sl_form_at(editor->model, g_array_index(ids, SlFormId, i)).syntax->items[1], name);
  sl_editor_commit(editor);
}
