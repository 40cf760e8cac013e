#include "ui/editing/typing.h"

static void append_escaped(GString *out, const char *text) {
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_string_append(out, escaped);
}

static void typeset(GString *out, const SlSyntax *term);

static void typeset_list(GString *out, const SlSyntax *term, guint end) {
  for (guint i = 1; i < end; i++)
    typeset(g_string_append(out, i > 1 ? ", " : ""), term->items[i]);
}

static void typeset(GString *out, const SlSyntax *term) {
  const char *op = sl_syntax_keyword(term);
  if (term->kind == SL_SYNTAX_STRING) {
    append_escaped(g_string_append(out, "“"), term->text);
    g_string_append(out, "”");
  } else if (!op) {
    SlName name = sl_name_parse(term->text);
    append_escaped(g_string_append(out, "<span face='serif' style='italic'>"), name.stem);
    g_string_append_printf(out, name.subscript < 0 ? "</span>" : "</span><sub>%d</sub>",
                           name.subscript);
  } else if (g_str_equal(op, "enc") && term->length > 2) {
    typeset_list(g_string_append(out, "⦃"), term, term->length - 1);
    typeset(g_string_append(out, "⦄<sub>"), term->items[term->length - 1]);
    g_string_append(out, "</sub>");
  } else if (g_str_equal(op, "gen")) {
    g_string_append(out, "g");
  } else if (g_str_equal(op, "exp") && term->length == 3) {
    typeset(out, term->items[1]);
    typeset(g_string_append(out, "<sup>"), term->items[2]);
    g_string_append(out, "</sup>");
  } else if (g_str_equal(op, "invk") && term->length == 2) {
    typeset(out, term->items[1]);
    g_string_append(out, "⁻¹");
  } else {
    append_escaped(out, g_str_equal(op, "hash") ? "#" : g_str_equal(op, "cat") ? "" : op);
    typeset_list(g_string_append_c(out, '('), term, term->length);
    g_string_append_c(out, ')');
  }
}

char *sl_preview_markup(const SlLabel *label) {
  GString *out = g_string_new("<big>");
  g_auto(SlArena) arena = {0};
  const SlSyntax *term = sl_read_quietly(label->text, &arena)->items[0];
  if (label->place) {
    append_escaped(out, label->place);
    g_string_append(out, ": ");
  }
  if (sl_syntax_is_form(term, "cat"))
    typeset_list(out, term, term->length);
  else
    typeset(out, term);
  return g_string_free(g_string_append(out, "</big>"), FALSE);
}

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
