/* What to do about a macro call or an include that stands in a gesture's way. Both functions take
 * the offset at which it starts in the main file. */
#pragma once

#include "core/edit/editor.h"

/* The macro's definition, or the start of the included file. It has no source if there is none. */
SlSpan sl_find_definition(const SlModel *model, guint offset);
/* Puts what it stands for in its place, and commits. */
void sl_edit_expand(SlEditor *editor, guint offset);
