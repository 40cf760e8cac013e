#include "core/edit/positions.h"

#include "core/edit/uses.h"
#include "core/load/strands.h"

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

static void follow_in_arrows(SlEditor *editor, const SlSyntax *field, const NodeMapping *mapping) {
  sl_edit_filter_field(editor, field, loses_a_node, mapping);
  for (guint i = 1; i < field->length; i++) {
    for (guint j = 0; j < field->items[i]->length; j++) {
      const SlSyntax *syntax = field->items[i]->items[j];
      SlNode node = sl_node_of_syntax(syntax);
      if (sl_node_exists(node) && sl_node_exists(node = mapping->map(node, mapping->data))) {
        sl_edit_replace_number(editor, syntax->items[0], node.strand);
        sl_edit_replace_number(editor, syntax->items[1], node.position);
      }
    }
  }
}

/* In a fact a number is a strand, and with (idx N) after it a node. This gives the N, or NULL. */
static const SlSyntax *position_after(const SlSyntax *fact, guint at) {
  const SlSyntax *next = at + 1 < fact->length ? fact->items[at + 1] : NULL;
  return next && sl_syntax_is_form(next, "idx") && next->length == 2 && is_index(next->items[1])
             ? next->items[1]
             : NULL;
}

static SlNode map_argument(const SlSyntax *fact, guint at, const NodeMapping *mapping) {
  const SlSyntax *position = position_after(fact, at);
  SlNode node = {(guint)fact->items[at]->number, position ? (guint)position->number : SL_NOWHERE};
  return mapping->map(node, mapping->data);
}

static bool loses_an_argument(const SlSyntax *fact, const void *mapping) {
  for (guint i = 1; i < fact->length; i++)
    if (is_index(fact->items[i]) && !sl_node_exists(map_argument(fact, i, mapping)))
      return true;
  return false;
}

static void follow_in_facts(SlEditor *editor, const SlSyntax *field, const NodeMapping *mapping) {
  sl_edit_filter_field(editor, field, loses_an_argument, mapping);
  for (guint f = 1; f < field->length; f++) {
    const SlSyntax *fact = field->items[f];
    for (guint i = 1; i < fact->length; i++) {
      SlNode node = is_index(fact->items[i]) ? map_argument(fact, i, mapping) : SL_NO_NODE;
      if (!sl_node_exists(node))
        continue;
      sl_edit_replace_number(editor, fact->items[i], node.strand);
      if (position_after(fact, i))
        sl_edit_replace_number(editor, position_after(fact, i), node.position);
    }
  }
}

void sl_edit_follow_nodes(SlEditor *editor, const SlSyntax *form, SlNodeMap map, const void *data) {
  NodeMapping mapping = {map, data};
  for (guint i = 3; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (sl_syntax_is_form(field, "facts"))
      follow_in_facts(editor, field, &mapping);
    else if (sl_is_leadsto_field(field) || sl_syntax_is_form(field, "precedes") ||
             sl_syntax_is_form(field, "messages") || sl_syntax_is_form(field, "priority"))
      follow_in_arrows(editor, field, &mapping);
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
    if (!sl_quantifier_binds(formula->items[i], strand))
      follow_in_formula(follower, formula->items[i], strand);
  }
}

static void follow_mention(const SlSyntax *mention, const SlSyntax *scope, void *data) {
  const Follower *follower = data;
  const SlEventMap *map = follower->map;
  if (scope)
    follow_in_formula(follower, scope, sl_mention_strand(mention)->text);
  guint at = sl_strand_has_maplets(mention) && !sl_syntax_is_form(mention, "strand") ? 2 : 3;
  if (at >= mention->length || !is_index(mention->items[at]))
    return;
  guint number = (guint)mention->items[at]->number;
  if (!sl_syntax_is_form(mention, "defstrandmax"))
    sl_edit_replace_number(follower->editor, mention->items[at], new_height(map, number));
  else if (number < map->old_length && map->new_length)
    sl_edit_replace_number(follower->editor, mention->items[at],
                           map->new_length - new_height(map, map->old_length - number));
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
