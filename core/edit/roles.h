/* Gestures on roles and their events. Those that move events also update every height and node
 * reference in the questions, goals and bundles that use the role. Each sl_edit function commits.
 */
#pragma once

#include "core/edit/variables.h"

/* An event that has a place on its strand but no arrow yet. */
#define SL_UNDECIDED_EVENT "(undecided)"

static inline bool sl_is_undecided(const SlSyntax *event) {
  return sl_syntax_is_form(event, "undecided");
}

/* Starts a protocol too if `protocol` is past the last. `text` is a whole defrole, or NULL for a
 * new one with an undecided event. Its name is changed if it is taken. */
SlFormId sl_edit_add_role(SlEditor *editor, guint protocol, const char *text);
void sl_edit_delete_role(SlEditor *editor, SlFormId id);
void sl_edit_move_role(SlEditor *editor, SlFormId id, guint to);
void sl_edit_rename_role(SlEditor *editor, SlFormId id, const char *name);
void sl_edit_rename_protocol(SlEditor *editor, guint protocol, const char *name);

/* Inserts an event, which then has this position. `text` is as sl_copy_event() gives it, or NULL
 * for an undecided one. */
void sl_edit_insert_event(SlEditor *editor, SlFormId id, guint position, const char *text);
void sl_edit_delete_event(SlEditor *editor, SlFormId id, guint position);
void sl_edit_move_event(SlEditor *editor, SlFormId id, guint from, guint to);
/* The event without macros, and then its variables' declarations. */
char *sl_copy_event(const SlForm *role, guint position);

typedef enum {
  SL_SIDE_SEND,
  SL_SIDE_RECEIVE,
  SL_SIDE_POST_STATE,
  SL_SIDE_PRE_STATE,
  SL_N_SIDES
} SlSide;

static inline bool sl_side_is_incoming(SlSide side) {
  return side == SL_SIDE_RECEIVE || side == SL_SIDE_PRE_STATE;
}

/* A label's place is a location on a state arrow, and a channel on a message. */
void sl_label_guess_sorts_on_side(SlLabel *label, const SlForm *form, SlSide side);

/* An event as it is written: the term on each side that has an arrow. */
typedef struct {
  const SlSyntax *place, *terms[SL_N_SIDES];
} SlSides;

SlSides sl_sides_of(const SlSyntax *event);
/* The label on that side as it would be typed, or NULL if there is none. */
char *sl_side_label(const SlModel *model, const SlRole *role, guint position, SlSide side);
/* Why the event cannot gain an arrow on that side, or NULL if it can. */
const char *sl_side_refusal(const SlRole *role, guint position, SlSide side);
/* Gives the event that arrow, or with no label takes it away. So an obsv that gains a post-state
 * becomes a tran, and an event with no arrow left is undecided. */
void sl_edit_set_side(SlEditor *editor, SlFormId id, guint position, SlSide side, SlLabel *label);
