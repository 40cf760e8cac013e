/* Short names for the long terms that a diagram repeats. */
#pragma once

#include "core/model/skeleton.h"

typedef struct {
  const SlTerm *term;
  SlName name;
  bool used;
} SlAbbreviation;

typedef struct {
  SL_VECTOR(SlAbbreviation) items; /* for one skeleton */
  /* Term as an S-expression → name as text. It lasts from one skeleton to the next, so that a term
   * once abbreviated stays so, under the same name. */
  GHashTable *given;
} SlAbbreviations;

void sl_abbreviations_init(SlAbbreviations *abbreviations);
void sl_abbreviations_clear(SlAbbreviations *abbreviations);
void sl_abbreviations_name(SlAbbreviations *abbreviations, const char *term, const char *name);

/* Picks the abbreviations for a skeleton's events. It prefers the protocol's macro names. */
void sl_abbreviations_choose(SlAbbreviations *abbreviations, const SlProtocol *protocol,
                             const SlSkeleton *skeleton, const SlNames *names);
/* `abbreviations` may be NULL. */
SlAbbreviation *sl_abbreviations_find(const SlAbbreviations *abbreviations, const SlTerm *term);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlAbbreviations, sl_abbreviations_clear)
