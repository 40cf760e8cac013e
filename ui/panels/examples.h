/* The models that come with the program. */
#pragma once

#include <glib.h>

typedef struct {
  const char *file, *title, *sentence; /* the last two are not yet translated */
} SlExample;

/* It ends with one that has no file. */
extern const SlExample sl_examples[];

/* NULL if there is no such example. */
char *sl_example_text(const char *file);
