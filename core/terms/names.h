/* What variables are called. The search has no use for names, so they are given out afterwards. */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

/* `n-0` is the stem `n` with the subscript 0. */
typedef struct {
  const char *stem; /* interned */
  int subscript;    /* -1 for none */
} SlName;

SlName sl_name_parse(const char *text);
void sl_name_write(GString *out, SlName name);
/* Much faster than printf, which matters when a whole search tree is written. */
void sl_write_number(GString *out, guint number);

typedef struct {
  const SlTerm *variable;
  SlName name;
} SlNamedVariable;

/* A zeroed table is empty. */
typedef struct {
  SL_VECTOR(SlNamedVariable) variables; /* in the order in which they were named */
  SL_VECTOR(guint) positions;           /* by variable index: 1 + position above, or 0 */
  GHashTable *next_subscripts;          /* stem → 2 + its highest subscript */
} SlNames;

void sl_names_clear(SlNames *names);
void sl_names_empty(SlNames *names);
void sl_names_copy(SlNames *names, const SlNames *original);
bool sl_names_has(const SlNames *names, const SlTerm *variable);
/* Gives exactly this name, which the caller knows to be free. */
void sl_names_declare(SlNames *names, const SlTerm *variable, SlName name);
/* Keeps a name from being suggested, until the table is cleared. */
void sl_names_reserve(SlNames *names, SlName name);
/* `wish`, with a higher subscript if need be. */
SlName sl_names_next_free(const SlNames *names, SlName wish);
/* Gives the next free name to a variable that has none. */
void sl_names_suggest(SlNames *names, const SlTerm *variable, SlName wish);
/* Points the table at the same variables in another store. */
void sl_names_import(SlNames *names, SlTermStore *store);
SlName sl_names_get(const SlNames *names, const SlTerm *variable);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlNames, sl_names_clear)
