#pragma once

#include "core/edit/editor.h"

/* Sets (OPTION VALUE) in the herald, which it starts if the file has none. It commits. */
void sl_edit_set_herald_option(SlEditor *editor, const char *option, guint value);
