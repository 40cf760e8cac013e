/* Keeps heights and node references right when events or strands move. Nothing here commits. */
#pragma once

#include "core/edit/form.h"

/* Where each of a role's events goes; SL_NOWHERE for one that is deleted. */
typedef struct {
  const guint *positions;
  guint old_length, new_length;
} SlEventMap;

void sl_edit_follow_events(SlEditor *editor, const SlForm *role, const SlEventMap *map);

/* Gives a node's new place, or SL_NO_NODE to drop every arrow, priority and fact that mentions
 * it. A position of SL_NOWHERE stands for the strand as a whole. */
typedef SlNode (*SlNodeMap)(SlNode node, const void *data);
void sl_edit_follow_nodes(SlEditor *editor, const SlSyntax *form, SlNodeMap map, const void *data);
/* Reads (STRAND POSITION); SL_NO_NODE if it is anything else. */
SlNode sl_node_of_syntax(const SlSyntax *syntax);
