/* Between parts of pictures and places in the source. */
#pragma once

#include "ui/state/workbench.h"

/* What the selection, or else the subject, was written as; NULL if nothing. A shape's events are
 * found in their roles. */
const SlSyntax *sl_syntax_in_sight(SlWorkbench *workbench);
/* Shows and selects what is written at a byte offset of the main file. */
void sl_show_offset(SlWorkbench *workbench, guint offset);
