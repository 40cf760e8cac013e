#include "ui/editing/completions.h"

const char *sl_last_word(const char *text) {
  guint n_quotes = 0;
  for (const char *at = text; *at; at++)
    n_quotes += *at == '"';
  if (n_quotes % 2)
    return strrchr(text, '"');
  const char *word = text + strlen(text);
  while (word > text && (g_ascii_isalnum(word[-1]) || word[-1] == '-'))
    word--;
  return word;
}

typedef struct {
  const char *word;
  GPtrArray *found;
  guint most;
} Offers;

static void offer(Offers *offers, const char *before, const char *text, const char *after) {
  g_autofree char *whole = g_strconcat(before, text, after, NULL);
  if (offers->found->len < offers->most && g_str_has_prefix(whole, offers->word) &&
      !g_str_equal(whole, offers->word) &&
      !g_ptr_array_find_with_equal_func(offers->found, whole, g_str_equal, NULL))
    g_ptr_array_add(offers->found, g_steal_pointer(&whole));
}

static void offer_variables(Offers *offers, const SlForm *form) {
  g_autoptr(GArray) variables = sl_form_variables(form);
  for (guint i = 0; i < variables->len; i++)
    offer(offers, "", g_array_index(variables, SlDeclared, i).name->text, "");
}

static void offer_tags(Offers *offers, const SlSyntax *syntax) {
  if (syntax->kind == SL_SYNTAX_STRING)
    offer(offers, "\"", syntax->text, "\"");
  for (guint i = 0; i < syntax->length; i++)
    offer_tags(offers, syntax->items[i]);
}

GPtrArray *sl_list_completions(const SlModel *model, const SlForm *form, const char *word,
                               guint most) {
  static const char *const operators[] = {"pubk", "privk", "ltk", "invk", "hash"};
  Offers offers = {word, g_ptr_array_new_with_free_func(g_free), *word ? most : 0};
  offer_variables(&offers, form);
  for (guint r = 0; r < form->protocol->n_roles; r++) {
    offer_variables(&offers, &(SlForm){.syntax = form->protocol->roles[r]->syntax});
    offer_tags(&offers, form->protocol->roles[r]->syntax->items[3]);
  }
  for (guint i = 0; i < model->expansion.macros->len; i++)
    offer(&offers, "",
          sl_syntax_keyword(((const SlSyntax *)model->expansion.macros->pdata[i])->items[1]), "(");
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++)
    offer(&offers, "", operators[i], "(");
  for (guint i = 0; form->protocol->signature && i < form->protocol->signature->n_operators; i++)
    offer(&offers, "", form->protocol->signature->operators[i].name, "(");
  return offers.found;
}
