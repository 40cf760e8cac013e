/* Menus that depend on what is in sight. Each is the caller's. */
#pragma once

#include "core/edit/roles.h"
#include "ui/canvas/canvas.h"
#include "ui/state/workbench.h"

/* What can be done with the selection or, with none, with the subject. */
GMenu *sl_context_menu(SlWorkbench *workbench);
/* The strands that can be placed in the question or bundle. */
GMenu *sl_strand_menu(SlWorkbench *workbench);
/* The role's variables that could leak. */
GMenu *sl_leak_menu(const SlRole *role);

/* "Send…", "Receive…", ... */
const char *sl_side_command_name(SlSide side);
/* Where the pointer last was. It takes the menu. */
void sl_pop_up_menu(SlCanvas *canvas, GMenu *menu);
