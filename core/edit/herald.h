#pragma once

#include "core/edit/form.h"

/* Sets (OPTION VALUE) in the herald, which it starts if the file has none. It commits. */
void sl_edit_set_herald_option(SlEditor *editor, const char *option, const char *value);
/* Moves a protocol that declares an exponent to the Diffie-Hellman algebra. It commits. */
void sl_edit_suit_algebra(SlEditor *editor, SlFormId id);
