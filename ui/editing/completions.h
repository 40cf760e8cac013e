/* Ways to finish the word that is being typed in a label. */
#pragma once

#include "core/edit/variables.h"

/* The word or open tag that `text` ends with. */
const char *sl_last_word(const char *text);
/* Longer words that start so: the form's variables, then its protocol's, their tags, macros and
 * operators. */
GPtrArray *sl_list_completions(const SlModel *model, const SlForm *form, const char *word,
                               guint most);
