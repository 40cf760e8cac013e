/* The "edit" actions. They work on the selection, or else on the subject. */
#pragma once

#include "ui/editing/gestures.h"
#include "ui/widgets.h"

/* Those on parts of the picture. The desk must outlive the map's use. */
void sl_add_part_commands(GActionMap *actions, SlDesk *desk);
/* Those on a whole role, question or bundle. */
void sl_add_form_commands(GActionMap *actions, SlDesk *desk);

/* The form that the selection is in. */
static inline SlFormId sl_selected_form(SlWorkbench *workbench) {
  return sl_workbench_form_of(workbench, sl_workbench_sight(workbench)->selection);
}
