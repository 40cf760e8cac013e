/* The gestures of roles.h that are on one event. */
#include "core/edit/positions.h"
#include "core/edit/roles.h"
#include "core/edit/uses.h"

#include <glib/gi18n.h>

static bool edit_event(SlEditor *editor, SlFormId id, guint position, SlForm *role) {
  if (sl_edit_form(editor, id, role) && position >= role->role->length)
    sl_editor_refuse(editor, _("That is no longer in the model."));
  return !editor->error;
}

/* The event at `from` goes to `to`. Either may be SL_NOWHERE, for one that is new or deleted. */
static void follow(SlEditor *editor, const SlForm *role, guint from, guint to) {
  guint length = role->role->length;
  g_autofree guint *positions = g_new(guint, length + 1);
  for (guint i = 0; i < length; i++) {
    guint without = i - (i > from);
    positions[i] = i == from ? to : without + (without >= to);
  }
  sl_edit_follow_events(
      editor, role,
      &(SlEventMap){positions, length, length + (from == SL_NOWHERE) - (to == SL_NOWHERE)});
}

/* An event's items in the trace are from this one up to the next event's first: a guar or cheq goes
 * with the event after it, and a rely with the one before. */
static guint first_item_of(const SlRole *role, guint position) {
  const SlSyntax *trace = role->syntax->items[3];
  guint at = 1;
  while (position && trace->items[at++] != role->event_syntax[position - 1])
    continue;
  while (position && at < trace->length && sl_syntax_is_form(trace->items[at], "rely"))
    at++;
  return at;
}

static void remove_event(SlEditor *editor, const SlRole *role, guint position) {
  for (guint i = first_item_of(role, position); i < first_item_of(role, position + 1); i++)
    sl_edit_remove(editor, role->syntax->items[3]->items[i]);
}

/* Returns the event, and puts its variables in the label. */
static char *read_copied_event(const char *text, SlLabel *label) {
  g_auto(SlArena) arena = {0};
  const SlSyntax *forms = sl_read_quietly(text, &arena);
  if (!forms || !forms->length)
    return NULL;
  SlSides sides = sl_sides_of(forms->items[0]);
  bool is_event = sl_is_undecided(forms->items[0]);
  for (SlSide side = 0; side < SL_N_SIDES; side++)
    is_event |= sides.terms[side] != NULL;
  for (guint i = 1; i < forms->length; i++) {
    const SlSyntax *pair = forms->items[i];
    if (pair->length == 2 && sl_syntax_keyword(pair) && pair->items[1]->kind == SL_SYNTAX_SYMBOL)
      SL_PUSH(label->variables, (SlLabelVariable){.name = g_strdup(pair->items[0]->text),
                                                  .sort = g_intern_string(pair->items[1]->text)});
  }
  return is_event ? g_strndup(text + forms->items[0]->span.start,
                              forms->items[0]->span.end - forms->items[0]->span.start)
                  : NULL;
}

void sl_edit_insert_event(SlEditor *editor, SlFormId id, guint position, const char *text) {
  g_autoptr(SlLabel) variables = g_new0(SlLabel, 1);
  g_autofree char *event = read_copied_event(text ? text : SL_UNDECIDED_EVENT, variables);
  if (!event)
    sl_editor_refuse(editor, _("That is not an event."));
  sl_edit_declare(editor, id, variables);
  SlForm role;
  if (!sl_edit_form(editor, id, &role))
    return;
  position = MIN(position, role.role->length);
  sl_edit_insert(editor, role.syntax->items[3], first_item_of(role.role, position), event, true);
  follow(editor, &role, SL_NOWHERE, position);
  sl_editor_commit(editor);
}

void sl_edit_delete_event(SlEditor *editor, SlFormId id, guint position) {
  SlForm role;
  if (!edit_event(editor, id, position, &role))
    return;
  g_autoptr(GHashTable) used = sl_form_used_names(&role);
  /* A role keeps one event, for arrows to be drawn on. */
  if (role.role->length == 1)
    sl_edit_replace(editor, role.role->event_syntax[0], SL_UNDECIDED_EVENT);
  else
    remove_event(editor, role.role, position);
  follow(editor, &role, position, role.role->length == 1 ? 0 : SL_NOWHERE);
  sl_edit_prune(editor, id, used);
}

void sl_edit_move_event(SlEditor *editor, SlFormId id, guint from, guint to) {
  SlForm role;
  if (!edit_event(editor, id, MAX(from, to), &role))
    return;
  const SlSyntax *trace = role.syntax->items[3];
  if (trace->length == role.role->length + 1) {
    sl_edit_rotate(editor, role.role->event_syntax, from, to);
  } else if (from != to) {
    for (guint i = first_item_of(role.role, from); i < first_item_of(role.role, from + 1); i++) {
      const SlSyntax *written = sl_edit_written(editor, trace->items[i]);
      g_autofree char *text = written ? sl_movable_text_of(written) : NULL;
      sl_edit_insert(editor, trace, first_item_of(role.role, to + (to > from)), text, true);
    }
    remove_event(editor, role.role, from);
  }
  follow(editor, &role, from, to);
  sl_editor_commit(editor);
}

typedef struct {
  const SlForm *role;
  GString *out;
} Copy;

static void write_declaration(const SlSyntax *symbol, void *data) {
  const Copy *copy = data;
  const SlTerm *variable = sl_form_variable(copy->role, symbol->text);
  g_autofree char *pair =
      variable ? g_strdup_printf(" (%s %s)", symbol->text, sl_form_sort_of(copy->role, variable))
               : NULL;
  if (pair && !g_strrstr(strchr(copy->out->str, '\n'), pair))
    g_string_append(copy->out, pair);
}

char *sl_copy_event(const SlForm *role, guint position) {
  Copy copy = {role, g_string_new(NULL)};
  const SlSyntax *event = role->role->event_syntax[position];
  sl_syntax_write(copy.out, event);
  g_string_append_c(copy.out, '\n');
  sl_foreach_use_in_item(event, event, write_declaration, &copy);
  return g_string_free(copy.out, FALSE);
}

SlSides sl_sides_of(const SlSyntax *event) {
  static const struct {
    const char *keyword;
    SlSide side;
  } kinds[] = {{"send", SL_SIDE_SEND},       {"recv", SL_SIDE_RECEIVE},
               {"init", SL_SIDE_POST_STATE}, {"obsv", SL_SIDE_PRE_STATE},
               {"stor", SL_SIDE_POST_STATE}, {"load", SL_SIDE_PRE_STATE}};
  SlSides sides = {0};
  if (sl_syntax_is_form(event, "tran") && event->length == 3) {
    sides.terms[SL_SIDE_PRE_STATE] = event->items[1];
    sides.terms[SL_SIDE_POST_STATE] = event->items[2];
  }
  for (guint i = 0; i < G_N_ELEMENTS(kinds) && (event->length == 2 || event->length == 3); i++) {
    if (sl_syntax_is_form(event, kinds[i].keyword)) {
      sides.terms[kinds[i].side] = event->items[event->length - 1];
      sides.place = event->length == 3 ? event->items[1] : NULL;
    }
  }
  return sides;
}

char *sl_side_label(const SlModel *model, const SlRole *role, guint position, SlSide side) {
  SlSides sides = sl_sides_of(role->event_syntax[position]);
  if (!sides.terms[side])
    return NULL;
  /* A macro that is called right here is edited as its call. */
  const SlSyntax *call = sl_find_indirection(model, role->event_syntax[position])
                             ? NULL
                             : sl_find_indirection(model, sides.terms[side]);
  const SlSyntax *written = sl_find_written(model, sides.terms[side]);
  return sl_label_from_syntax(sides.place, call ? call : written ? written : sides.terms[side]);
}

const char *sl_side_refusal(const SlRole *role, guint position, SlSide side) {
  SlSides sides = sl_sides_of(role->event_syntax[position]);
  bool has_state = sides.terms[SL_SIDE_PRE_STATE] || sides.terms[SL_SIDE_POST_STATE];
  if (sides.terms[side])
    return NULL;
  if (sides.terms[SL_SIDE_SEND] || sides.terms[SL_SIDE_RECEIVE])
    return sides.terms[SL_SIDE_SEND]
               ? _("This event already sends. Drag ⇒ to add another event.")
               : _("This event already receives. Drag ⇒ to add another event.");
  if (has_state && side <= SL_SIDE_RECEIVE)
    return _("A state event carries no message. Drag ⇒ to add another event.");
  return has_state && sides.place ? _("A load and a stor are two events. Drag ⇒ to add another.")
                                  : NULL;
}

static char *write_event(const char *place, char *const terms[SL_N_SIDES]) {
  static const char *const keywords[SL_N_SIDES][2] = {
      {"send", "send"}, {"recv", "recv"}, {"init", "stor"}, {"obsv", "load"}};
  if (terms[SL_SIDE_PRE_STATE] && terms[SL_SIDE_POST_STATE])
    return g_strdup_printf("(tran %s %s)", terms[SL_SIDE_PRE_STATE], terms[SL_SIDE_POST_STATE]);
  for (SlSide side = 0; side < SL_N_SIDES; side++)
    if (terms[side])
      return g_strdup_printf("(%s %s%s%s)", keywords[side][place != NULL], place ? place : "",
                             place ? " " : "", terms[side]);
  return g_strdup(SL_UNDECIDED_EVENT);
}

static void rewrite_event(SlEditor *editor, const SlSyntax *event, SlSide side,
                          const SlLabel *label) {
  SlSides sides = sl_sides_of(event);
  const char *place = label ? label->place : NULL;
  if (label && sides.terms[side] && g_strcmp0(place, sides.place ? sides.place->text : NULL) == 0) {
    g_autoptr(GString) old = g_string_new(NULL);
    sl_syntax_write(old, sides.terms[side]);
    if (!g_str_equal(old->str, label->text))
      sl_edit_replace(editor, sides.terms[side], label->text);
    return;
  }
  char *terms[SL_N_SIDES];
  for (SlSide other = 0; other < SL_N_SIDES; other++)
    terms[other] = other == side        ? g_strdup(label ? label->text : NULL)
                   : sides.terms[other] ? sl_movable_text_of(sides.terms[other])
                                        : NULL;
  if (place && terms[SL_SIDE_PRE_STATE] && terms[SL_SIDE_POST_STATE])
    sl_editor_refuse(editor, _("A transition has no location. Use a load and then a stor."));
  g_autofree char *text = write_event(place, terms);
  sl_edit_replace(editor, event, text);
  for (SlSide other = 0; other < SL_N_SIDES; other++)
    g_free(terms[other]);
}

void sl_edit_set_side(SlEditor *editor, SlFormId id, guint position, SlSide side, SlLabel *label) {
  SlForm role;
  if (!edit_event(editor, id, position, &role))
    return;
  const char *refusal = label ? sl_side_refusal(role.role, position, side) : NULL;
  const SlSyntax *event = sl_edit_written(editor, role.role->event_syntax[position]);
  if (refusal)
    sl_editor_refuse(editor, "%s", refusal);
  if (editor->error)
    return;
  g_autoptr(GHashTable) used = sl_form_used_names(&role);
  if (label)
    sl_label_guess_sorts_on_side(label, &role, side);
  rewrite_event(editor, event, side, label);
  if (sl_editor_commit(editor) && label)
    sl_edit_declare(editor, id, label);
  sl_edit_prune(editor, id, used);
}

void sl_label_guess_sorts_on_side(SlLabel *label, const SlForm *form, SlSide side) {
  if (label->place && side >= SL_SIDE_POST_STATE)
    label->variables.items[0].hint = SL_HINT_LOCATION;
  sl_label_guess_sorts(label, form, sl_side_is_incoming(side));
}
