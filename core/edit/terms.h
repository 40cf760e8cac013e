/* Terms as people type them, and the variables that they need declared. */
#pragma once

#include "core/edit/editor.h"

/* What a variable's place in a term says about its sort. */
typedef enum {
  SL_HINT_NONE,
  SL_HINT_KEY,
  SL_HINT_ASYMMETRIC_KEY,
  SL_HINT_NAME,
  SL_HINT_EXPONENT,
} SlSortHint;

typedef struct {
  char *name;
  SlSortHint hint;
  const char *sort; /* interned; the one to declare it with, if it is new */
  bool is_new;
} SlLabelVariable;

typedef struct {
  char *text; /* an S-expression */
  SL_VECTOR(SlLabelVariable) variables;
} SlLabel;

/* Reads the paper's notation, such as {|n, a|}k, #(n, s), k^-1 and "tag", or an S-expression.
 * The error's message says what is wrong; `error_offset`, if not NULL, gets where. */
SlLabel *sl_label_parse(const char *input, guint *error_offset, GError **error);
void sl_label_free(SlLabel *label);

/* Marks the variables that `form`, a defrole, defskeleton or defbundle, does not declare, and
 * guesses their sorts: from the protocol's roles, or else from their places and names. */
void sl_label_guess_sorts(SlLabel *label, const SlProtocol *protocol, const SlSyntax *form,
                          bool is_received);

/* A written term in the paper's notation, as it would be typed. */
char *sl_label_from_syntax(const SlSyntax *term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlLabel, sl_label_free)
