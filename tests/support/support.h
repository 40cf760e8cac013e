/* Helpers that the tests share. */
#pragma once

#include "core/load/load.h"
#include "core/search/analysis.h"

/* A file of the source tree. */
char *source_path(const char *relative);

SlModel *load_text(const char *text);
/* These two fail the test if the model has errors. */
SlModel *load_good_text(const char *text);
SlModel *load_file(const char *relative);

/* All the diagnostics, as the command line prints them. */
char *diagnostics_of(const SlModel *model);

SlAnalysis *analyze(SlModel *model, guint problem_index, SlAxioms axioms);
const SlSkeleton *shape_of(const SlAnalysis *analysis, guint index);
/* "init/3 resp/2", sorted, with listeners as "listener/2" */
char *roles_of(const SlSkeleton *skeleton);

void assert_shapes_are_checked(const SlAnalysis *analysis);

#define assert_contains(text, part)                                                                \
  G_STMT_START {                                                                                   \
    if (!strstr(text, part))                                                                       \
      g_error("%s: ‘%s’ is not in:\n%s", G_STRLOC, part, text);                                    \
  }                                                                                                \
  G_STMT_END
