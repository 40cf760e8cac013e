#include "core/edit/positions.h"

#include "core/edit/uses.h"

static bool is_index(const SlSyntax *syntax) {
  return syntax->kind == SL_SYNTAX_NUMBER && syntax->number >= 0;
}

SlNode sl_node_of_syntax(const SlSyntax *syntax) {
  if (syntax->length != 2 || !is_index(syntax->items[0]) || !is_index(syntax->items[1]))
    return SL_NO_NODE;
  return (SlNode){(guint)syntax->items[0]->number, (guint)syntax->items[1]->number};
}

typedef struct {
  SlNodeMap map;
  const void *data;
} NodeMapping;

static bool loses_a_node(const SlSyntax *item, const void *data) {
  const NodeMapping *mapping = data;
  for (guint i = 0; i < item->length; i++) {
    SlNode node = sl_node_of_syntax(item->items[i]);
    if (sl_node_exists(node) && !sl_node_exists(mapping->map(node, mapping->data)))
      return true;
  }
  return false;
}

void sl_edit_follow_nodes(SlEditor *editor, const SlSyntax *form, SlNodeMap map, const void *data) {
  static const char *const keywords[] = {"precedes", "leadsto", "messages", "priority", NULL};
  for (guint f = 3; f < form->length; f++) {
    const SlSyntax *field = form->items[f];
    if (!sl_syntax_keyword(field) || !g_strv_contains(keywords, sl_syntax_keyword(field)))
      continue;
    sl_edit_filter_field(editor, field, loses_a_node, &(NodeMapping){map, data});
    for (guint i = 1; i < field->length; i++) {
      for (guint j = 0; j < field->items[i]->length; j++) {
        const SlSyntax *syntax = field->items[i]->items[j];
        SlNode node = sl_node_of_syntax(syntax);
        if (sl_node_exists(node) && sl_node_exists(node = map(node, data))) {
          sl_edit_replace_number(editor, syntax->items[0], node.strand);
          sl_edit_replace_number(editor, syntax->items[1], node.position);
        }
      }
    }
  }
}

typedef struct {
  SlEditor *editor;
  const SlForm *role;
  const SlEventMap *map;
  const SlSyntax *form; /* whose node references are being followed */
} Follower;

/* A complete run stays complete. Any other keeps the events that it had. */
static guint new_height(const SlEventMap *map, guint height) {
  guint result = height >= map->old_length ? map->new_length : 0;
  for (guint i = 0; i < MIN(height, map->old_length); i++)
    if (map->positions[i] != SL_NOWHERE)
      result = MAX(result, map->positions[i] + 1);
  return MAX(result, 1);
}

/* What was said from a deleted event on is said from the next. */
static void follow_position(const Follower *follower, const SlSyntax *number) {
  const SlEventMap *map = follower->map;
  if (!is_index(number) || (guint)number->number >= map->old_length)
    return;
  guint position = map->positions[number->number];
  sl_edit_replace_number(
      follower->editor, number,
      position != SL_NOWHERE ? position : MIN((guint)number->number, MAX(map->new_length, 1) - 1));
}

static void follow_all_positions(const Follower *follower, const SlSyntax *syntax) {
  follow_position(follower, syntax);
  for (guint i = 0; i < syntax->length; i++)
    follow_all_positions(follower, syntax->items[i]);
}

static bool is_of_deleted_event(const SlSyntax *item, const void *data) {
  const SlEventMap *map = data;
  return item->length && is_index(item->items[0]) &&
         (guint)item->items[0]->number < map->old_length &&
         map->positions[item->items[0]->number] == SL_NOWHERE;
}

static void follow_in_role(const Follower *follower) {
  const SlSyntax *role = follower->role->syntax;
  for (guint f = follower->role->first_field; f < role->length; f++) {
    const SlSyntax *field = role->items[f];
    if ((sl_field_is_assumption(field) && !sl_syntax_is_form(field, "facts")) ||
        sl_syntax_is_form(field, "critical-sections")) {
      follow_all_positions(follower, field);
    } else if (sl_syntax_is_form(field, "priority")) {
      sl_edit_filter_field(follower->editor, field, is_of_deleted_event, follower->map);
      for (guint i = 1; i < field->length; i++)
        if (field->items[i]->length)
          follow_position(follower, field->items[i]->items[0]);
    }
  }
}

/* In a formula, a node is a strand variable followed by a position. */
static void follow_in_formula(const Follower *follower, const SlSyntax *formula,
                              const char *strand) {
  static const char *const predicates[] = {"prec",       "leads-to", "uniq-at",
                                           "ugen-at",    "comm-pr",  "same-locn",
                                           "state-node", "trans",    NULL};
  bool has_nodes =
      sl_syntax_keyword(formula) && g_strv_contains(predicates, sl_syntax_keyword(formula));
  for (guint i = 1; i < formula->length; i++) {
    if (has_nodes && sl_syntax_is_symbol(formula->items[i - 1], strand))
      follow_position(follower, formula->items[i]);
    follow_in_formula(follower, formula->items[i], strand);
  }
}

static void follow_mention(const SlSyntax *mention, const SlSyntax *scope, void *data) {
  const Follower *follower = data;
  const SlEventMap *map = follower->map;
  guint at = sl_strand_has_maplets(mention) ? 2 : 3;
  if (at >= mention->length || !is_index(mention->items[at]))
    return;
  guint number = (guint)mention->items[at]->number;
  if (!sl_syntax_is_form(mention, "defstrandmax"))
    sl_edit_replace_number(follower->editor, mention->items[at], new_height(map, number));
  else if (number < map->old_length && map->new_length)
    sl_edit_replace_number(follower->editor, mention->items[at],
                           map->new_length - new_height(map, map->old_length - number));
  if (at == 3 && mention->items[2]->text)
    follow_in_formula(follower, scope, mention->items[2]->text);
}

static SlNode follow_node(SlNode node, const void *data) {
  const Follower *follower = data;
  guint strand = 0;
  for (guint i = 3; i < follower->form->length; i++) {
    const SlSyntax *field = follower->form->items[i];
    if (!sl_syntax_is_strand(field) || strand++ != node.strand)
      continue;
    if (!sl_strand_has_maplets(field) || field->length < 2 ||
        !sl_syntax_is_symbol(field->items[1], follower->role->role->name) ||
        node.position >= follower->map->old_length)
      break;
    node.position = follower->map->positions[node.position];
    return node.position == SL_NOWHERE ? SL_NO_NODE : node;
  }
  return node;
}

void sl_edit_follow_events(SlEditor *editor, const SlForm *role, const SlEventMap *map) {
  Follower follower = {editor, role, map, NULL};
  follow_in_role(&follower);
  sl_foreach_mention(editor->model, role, follow_mention, &follower);
  g_autoptr(GArray) ids = sl_forms_using(editor->model, role->protocol);
  for (guint i = 0; i < ids->len; i++) {
    follower.form = sl_form_at(editor->model, g_array_index(ids, SlFormId, i)).syntax;
    sl_edit_follow_nodes(editor, follower.form, follow_node, &follower);
  }
}
