#include "core/terms/term-write.h"

void sl_write_quoted(GString *out, const char *text) {
  g_string_append_c(out, '"');
  for (; *text; text++) {
    if (*text == '"' || *text == '\\')
      g_string_append_c(out, '\\');
    g_string_append_c(out, *text == '\n' || *text == '\r' ? ' ' : *text);
  }
  g_string_append_c(out, '"');
}

/* A pair in last position is written as further arguments: (cat a b c), (enc a b k). */
static void write_spread(GString *out, const SlTerm *term, const SlNames *names) {
  for (; sl_term_is_pair(term); term = term->arguments[1]) {
    sl_term_write(out, term->arguments[0], names);
    g_string_append_c(out, ' ');
  }
  sl_term_write(out, term, names);
}

void sl_term_write(GString *out, const SlTerm *term, const SlNames *names) {
  if (term->kind == SL_TERM_VARIABLE) {
    sl_name_write(out, sl_names_get(names, term));
    return;
  }
  if (term->kind == SL_TERM_TAG) {
    if (sl_sort_is_number(term->sort))
      g_string_append_printf(out, term->sort == SL_SORT_INDX ? "(idx %s)" : "%s", term->text);
    else
      sl_write_quoted(out, term->text);
    return;
  }
  bool is_private_key = term->kind == SL_TERM_INVERSE && term->inverse->kind == SL_TERM_KEY;
  g_string_append_c(out, '(');
  g_string_append(out, is_private_key ? "privk" : term->op->name);
  if (is_private_key)
    term = term->inverse;

  if (sl_term_is_pair(term)) {
    g_string_append_c(out, ' ');
    write_spread(out, term, names);
  } else if (term->op == &sl_operators[SL_OPERATOR_MUL]) {
    for (; term->arity == 2; term = term->arguments[1])
      sl_term_write(g_string_append_c(out, ' '), term->arguments[0], names);
    sl_term_write(g_string_append_c(out, ' '), term, names);
  } else {
    for (guint i = 0; i < term->arity; i++) {
      g_string_append_c(out, ' ');
      (i == 0 && term->kind != SL_TERM_TUPLE ? write_spread
                                             : sl_term_write)(out, term->arguments[i], names);
    }
  }
  g_string_append_c(out, ')');
}

char *sl_term_to_string(const SlTerm *term, const SlNames *names) {
  GString *out = g_string_new(NULL);
  sl_term_write(out, term, names);
  return g_string_free(out, FALSE);
}
