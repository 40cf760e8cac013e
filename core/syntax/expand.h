/* Includes, macros and splicing. */
#pragma once

#include "core/syntax/syntax.h"

#define SL_MAX_INCLUDE_DEPTH 16
#define SL_MAX_INCLUDES 1000
#define SL_MAX_EXPANSION 2000000 /* expressions that macros may produce, in all */

typedef struct {
  GPtrArray *forms;   /* of SlSyntax: the top-level forms, with no macro or include left */
  GPtrArray *macros;  /* of SlSyntax: every defmacro form, in order */
  GPtrArray *sources; /* of SlSource, owned: the included files */
} SlExpansion;

/* Returns false, with diagnostics, if some part could not be expanded. Either way `expansion`
 * must be cleared. */
bool sl_expand(SlExpansion *expansion, const SlSyntax *file, SlArena *arena,
               SlDiagnostics *diagnostics);
void sl_expansion_clear(SlExpansion *expansion);

/* The path of the source that a well-written (include "FILE") reads. */
char *sl_include_path(const SlSyntax *form);
