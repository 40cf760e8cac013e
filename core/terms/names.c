#include "core/terms/names.h"

#define MAX_SUBSCRIPT_DIGITS 6

SlName sl_name_parse(const char *text) {
  const char *dash = strrchr(text, '-');
  gsize digits = dash ? strspn(dash + 1, "0123456789") : 0;
  bool subscripted = digits > 0 && digits <= MAX_SUBSCRIPT_DIGITS && dash != text &&
                     !dash[1 + digits] && (dash[1] != '0' || digits == 1);
  if (!subscripted)
    return (SlName){g_intern_string(text), -1};
  g_autofree char *stem = g_strndup(text, (gsize)(dash - text));
  return (SlName){g_intern_string(stem), (int)g_ascii_strtoll(dash + 1, NULL, 10)};
}

void sl_write_number(GString *out, guint number) {
  if (number >= 10)
    sl_write_number(out, number / 10);
  g_string_append_c(out, (char)('0' + number % 10));
}

void sl_name_write(GString *out, SlName name) {
  g_string_append(out, name.stem);
  if (name.subscript >= 0)
    sl_write_number(g_string_append_c(out, '-'), (guint)name.subscript);
}

void sl_names_clear(SlNames *names) {
  g_free(names->variables.items);
  g_free(names->positions.items);
  g_clear_pointer(&names->next_subscripts, g_hash_table_unref);
  *names = (SlNames){0};
}

void sl_names_empty(SlNames *names) {
  /* Resetting the entries keeps the table at its size, which removing them would not. */
  for (guint i = 0; i < names->variables.length; i++)
    g_hash_table_insert(names->next_subscripts, (char *)names->variables.items[i].name.stem, NULL);
  names->variables.length = names->positions.length = 0;
}

bool sl_names_has(const SlNames *names, const SlTerm *variable) {
  return variable->index < names->positions.length && names->positions.items[variable->index];
}

/* The lowest subscript above all that the stem has had; -1 if the stem is unused. */
static int next_subscript(const SlNames *names, const char *stem) {
  return names->next_subscripts
             ? GPOINTER_TO_INT(g_hash_table_lookup(names->next_subscripts, stem)) - 1
             : -1;
}

void sl_names_reserve(SlNames *names, SlName name) {
  if (!names->next_subscripts)
    names->next_subscripts = g_hash_table_new(NULL, NULL);
  if (name.subscript >= next_subscript(names, name.stem))
    g_hash_table_insert(names->next_subscripts, (char *)name.stem,
                        GINT_TO_POINTER(name.subscript + 2));
}

void sl_names_declare(SlNames *names, const SlTerm *variable, SlName name) {
  sl_names_reserve(names, name);
  while (names->positions.length <= variable->index)
    SL_PUSH(names->positions, 0);
  SL_PUSH(names->variables, (SlNamedVariable){variable, name});
  names->positions.items[variable->index] = names->variables.length;
}

SlName sl_names_next_free(const SlNames *names, SlName wish) {
  int lowest = next_subscript(names, wish.stem);
  return (SlName){wish.stem, MAX(wish.subscript, lowest)};
}

void sl_names_suggest(SlNames *names, const SlTerm *variable, SlName wish) {
  if (!sl_names_has(names, variable))
    sl_names_declare(names, variable, sl_names_next_free(names, wish));
}

SlName sl_names_get(const SlNames *names, const SlTerm *variable) {
  if (!sl_names_has(names, variable))
    return (SlName){"_", (int)variable->index};
  return names->variables.items[names->positions.items[variable->index] - 1].name;
}

void sl_names_import(SlNames *names, SlTermStore *store) {
  for (guint i = 0; i < names->variables.length; i++) {
    const SlTerm **variable = &names->variables.items[i].variable;
    *variable = sl_term_instantiate(store, *variable, NULL);
  }
}

void sl_names_copy(SlNames *names, const SlNames *original) {
  sl_names_empty(names);
  for (guint i = 0; i < original->variables.length; i++)
    sl_names_declare(names, original->variables.items[i].variable,
                     original->variables.items[i].name);
}
