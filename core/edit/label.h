/* Terms as people type them. */
#pragma once

#include "core/edit/editor.h"

/* What a variable's place in a term says about its sort. */
typedef enum {
  SL_HINT_NONE,
  SL_HINT_KEY,
  SL_HINT_ASYMMETRIC_KEY,
  SL_HINT_NAME,
  SL_HINT_EXPONENT,
  SL_HINT_CHANNEL,
  SL_HINT_LOCATION,
} SlSortHint;

typedef struct {
  char *name;
  SlSortHint hint;
  const char *sort; /* interned; the one to declare it with, if it is new */
  bool is_new;
} SlLabelVariable;

typedef struct {
  char *text;  /* an S-expression */
  char *place; /* the channel or location before a colon, or NULL */
  SL_VECTOR(SlLabelVariable) variables;
} SlLabel;

/* Reads the paper's notation, such as {|n, a|}k, #(n, s), k^-1 and "tag", or an S-expression. */
SlLabel *sl_label_parse(const char *input, GError **error);
void sl_label_free(SlLabel *label);

/* A written term in the paper's notation, as it would be typed. `place` may be NULL. */
char *sl_label_from_syntax(const SlSyntax *place, const SlSyntax *term);

/* The same for the text of an S-expression. */
char *sl_label_from_expression(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlLabel, sl_label_free)
