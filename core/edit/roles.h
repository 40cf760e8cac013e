/* Gestures on roles. Those that move a role's events also update every height and node reference
 * in the questions and bundles that use it. Each function commits. */
#pragma once

#include "core/edit/terms.h"

/* A protocol's number in the file, and a role's in the protocol. */
typedef struct {
  guint protocol, role;
} SlRoleId;

/* An event that has a place on its strand but no arrow yet. */
#define SL_UNDECIDED_EVENT "(undecided)"

static inline bool sl_is_undecided(const SlSyntax *event) {
  return sl_syntax_is_form(event, "undecided");
}

const SlRole *sl_edit_role(const SlEditor *editor, SlRoleId id);

/* Starts a protocol too if `protocol` is one past the last. `text` is a whole defrole, or NULL for
 * a new one. Its name is changed if it is taken. */
SlRoleId sl_edit_add_role(SlEditor *editor, guint protocol, const char *text);
void sl_edit_delete_role(SlEditor *editor, SlRoleId id);
void sl_edit_move_role(SlEditor *editor, SlRoleId id, guint to);
void sl_edit_rename_role(SlEditor *editor, SlRoleId id, const char *name);

/* Inserts an undecided event, which then has this position. */
void sl_edit_insert_event(SlEditor *editor, SlRoleId id, guint position);
void sl_edit_delete_event(SlEditor *editor, SlRoleId id, guint position);
void sl_edit_move_event(SlEditor *editor, SlRoleId id, guint from, guint to);

typedef enum {
  SL_SIDE_SEND,
  SL_SIDE_RECEIVE,
  SL_SIDE_POST_STATE,
  SL_SIDE_PRE_STATE,
} SlSide;

/* Why the event cannot have an arrow on that side, or NULL if it can. */
const char *sl_side_refusal(const SlRole *role, guint position, SlSide side);
/* Gives the event that arrow, or with no label takes it away. So an obsv that gains a post-state
 * becomes a tran, and an event with no arrow left is undecided. */
void sl_edit_set_side(SlEditor *editor, SlRoleId id, guint position, SlSide side,
                      const SlLabel *label);
/* Inserts a copy of an event, from any role. `text` is as written, and `label` has its variables.
 */
void sl_edit_paste_event(SlEditor *editor, SlRoleId id, guint position, const char *text,
                         const SlLabel *variables);

void sl_edit_rename_variable(SlEditor *editor, SlRoleId id, const char *old, const char *name);
void sl_edit_set_sort(SlEditor *editor, SlRoleId id, const char *variable, const char *sort);
