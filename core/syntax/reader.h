/* From text to syntax trees. */
#pragma once

#include "core/syntax/syntax.h"

/* Returns a list, spanning the whole text, of the top-level forms; NULL after a syntax error.
 * `use` is the include that asked for this file, if any. */
const SlSyntax *sl_read(const SlSource *source, const SlSyntax *use, SlArena *arena,
                        SlDiagnostics *diagnostics);

/* Whether CPSA's own reader takes the text as one symbol or number. */
bool sl_is_plain_symbol(const char *text);
