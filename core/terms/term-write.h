/* Terms as CPSA's S-expressions. */
#pragma once

#include "core/terms/names.h"

void sl_term_write(GString *out, const SlTerm *term, const SlNames *names);
char *sl_term_to_string(const SlTerm *term, const SlNames *names);
/* Writes `text` between double quotes, escaped as the reader expects. */
void sl_write_quoted(GString *out, const char *text);
