#include "core/edit/label.h"

#include <glib/gi18n.h>

#define DEEPEST 100
#define LONGEST 20000

typedef struct {
  const char *at;
  const char *fault;
  guint depth;
} Parser;

static bool take(Parser *parser, const char *token) {
  while (g_ascii_isspace(*parser->at))
    parser->at++;
  if (parser->fault || !g_str_has_prefix(parser->at, token))
    return false;
  parser->at += strlen(token);
  return true;
}

static void fail(Parser *parser, const char *fault) {
  if (!parser->fault)
    parser->fault = fault;
}

static bool is_subscript(const char *at) {
  return g_utf8_get_char(at) >= 0x2080 && g_utf8_get_char(at) <= 0x2089;
}

static bool read_name(Parser *parser, GString *out) {
  if (!take(parser, "") || !g_ascii_isalpha(*parser->at))
    return false;
  while (g_ascii_isalnum(*parser->at) || (*parser->at && strchr("-_+*/<=>!?$%&~", *parser->at)))
    g_string_append_c(out, *parser->at++);
  if (is_subscript(parser->at))
    g_string_append_c(out, '-');
  for (; is_subscript(parser->at); parser->at = g_utf8_next_char(parser->at))
    g_string_append_c(out, (char)('0' + g_utf8_get_char(parser->at) - 0x2080));
  return true;
}

static void read_tag(Parser *parser, GString *out, const char *closing) {
  g_string_append_c(out, '"');
  while (*parser->at && !g_str_has_prefix(parser->at, closing)) {
    if (*parser->at == '\\' && parser->at[1])
      g_string_append_c(out, *parser->at++);
    else if (*parser->at == '"')
      g_string_append_c(out, '\\');
    g_string_append_c(out, *parser->at++);
  }
  if (!take(parser, closing))
    fail(parser, _("A tag needs its closing quote."));
  g_string_append_c(out, '"');
}

static void read_term(Parser *parser, GString *out);

/* Returns how many terms there were. Each comes after a space. */
static guint read_list(Parser *parser, GString *out) {
  guint count = 0;
  do {
    read_term(parser, g_string_append_c(out, ' '));
    count++;
  } while (take(parser, ","));
  return count;
}

static void read_tuple(Parser *parser, GString *out) {
  gsize start = out->len;
  if (read_list(parser, out) > 1)
    g_string_append_c(g_string_insert(out, (gssize)start, "(cat"), ')');
  else
    g_string_erase(out, (gssize)start, 1);
}

static void close_parenthesis(Parser *parser) {
  if (!take(parser, ")"))
    fail(parser, _("A comma or a closing parenthesis is missing."));
}

static void read_encryption(Parser *parser, GString *out) {
  read_list(parser, g_string_append(out, "(enc"));
  if (!take(parser, "|}") && !take(parser, "⦄") && !take(parser, "}"))
    fail(parser, _("An encryption ends with |} and then its key."));
  take(parser, "_");
  if (take(parser, "") && (!*parser->at || strchr(",)|}", *parser->at)))
    fail(parser, _("An encryption needs a key after it, as in {|m|}k."));
  read_term(parser, g_string_append_c(out, ' '));
  g_string_append_c(out, ')');
}

static void read_arguments(Parser *parser, GString *out) {
  if (!take(parser, ")")) {
    read_list(parser, out);
    close_parenthesis(parser);
  }
  g_string_append_c(out, ')');
}

static void read_primary(Parser *parser, GString *out) {
  gsize start = out->len;
  if (take(parser, "\"")) {
    read_tag(parser, out, "\"");
  } else if (take(parser, "“")) {
    read_tag(parser, out, "”");
  } else if (take(parser, "{|") || take(parser, "⦃") || take(parser, "{")) {
    read_encryption(parser, out);
  } else if (take(parser, "#(")) {
    read_arguments(parser, g_string_append(out, "(hash"));
  } else if (take(parser, "#")) {
    read_term(parser, g_string_append(out, "(hash "));
    g_string_append_c(out, ')');
  } else if (take(parser, "(")) {
    read_tuple(parser, out);
    close_parenthesis(parser);
  } else if (!read_name(parser, out)) {
    fail(parser, _("A name, a \"tag\", {|…|} or #(…) is missing."));
  } else if (*parser->at == '(') {
    parser->at++;
    read_arguments(parser, g_string_insert_c(out, (gssize)start, '('));
  }
}

static void read_term(Parser *parser, GString *out) {
  gsize start = out->len;
  if (++parser->depth > DEEPEST)
    fail(parser, _("This is nested too deeply."));
  read_primary(parser, out);
  for (;;) {
    if (take(parser, "^-1") || take(parser, "⁻¹")) {
      g_string_insert(out, (gssize)start, "(invk ");
    } else if (take(parser, "^")) {
      if (g_str_equal(out->str + start, "g"))
        g_string_append(g_string_truncate(out, start), "(gen)");
      read_primary(parser, g_string_append_c(g_string_insert(out, (gssize)start, "(exp "), ' '));
    } else {
      break;
    }
    g_string_append_c(out, ')');
  }
  parser->depth--;
}

static void note_variable(SlLabel *label, const char *name, SlSortHint hint) {
  for (guint i = 0; i < label->variables.length; i++) {
    SlLabelVariable *variable = &label->variables.items[i];
    if (g_str_equal(variable->name, name)) {
      variable->hint = MAX(variable->hint, hint);
      return;
    }
  }
  SL_PUSH(label->variables, (SlLabelVariable){.name = g_strdup(name), .hint = hint});
}

static SlSortHint hint_of_argument(const SlSyntax *term, guint index) {
  const char *op = sl_syntax_keyword(term);
  bool is_last = index + 1 == term->length;
  if (g_strv_contains((const char *[]){"pubk", "privk", "ltk", "bltk", NULL}, op))
    return SL_HINT_NAME;
  if (g_str_equal(op, "invk"))
    return SL_HINT_ASYMMETRIC_KEY;
  if (g_str_equal(op, "mul") || g_str_equal(op, "rec") || (g_str_equal(op, "exp") && is_last))
    return SL_HINT_EXPONENT;
  return g_str_equal(op, "enc") && is_last ? SL_HINT_KEY : SL_HINT_NONE;
}

static bool note_variables(SlLabel *label, const SlSyntax *term, SlSortHint hint) {
  if (term->kind == SL_SYNTAX_SYMBOL)
    note_variable(label, term->text, hint);
  if (term->kind != SL_SYNTAX_LIST)
    return term->kind != SL_SYNTAX_NUMBER;
  bool is_term = sl_syntax_keyword(term) != NULL;
  for (guint i = 1; is_term && i < term->length; i++)
    is_term = note_variables(label, term->items[i], hint_of_argument(term, i));
  return is_term;
}

static bool read_expression(SlLabel *label, const char *text) {
  g_auto(SlArena) arena = {0};
  const SlSyntax *forms = sl_read_quietly(text, &arena);
  bool is_term =
      forms && forms->length == 1 && note_variables(label, forms->items[0], SL_HINT_NONE);
  if (is_term) {
    GString *flat = g_string_new(NULL);
    sl_syntax_write(flat, forms->items[0]);
    label->text = g_string_free(flat, FALSE);
  }
  return is_term;
}

/* An operator and then a space or ")" cannot start anything in the paper's notation but "(x)". */
static bool looks_like_expression(const char *input) {
  return g_regex_match_simple("^\\s*\\(\\s*([a-zA-Z][^\\s(),{|#^]*\\s+[^\\s,)^]|(gen|one)\\s*\\))",
                              input, 0, 0);
}

SlLabel *sl_label_parse(const char *input, GError **error) {
  g_autoptr(SlLabel) label = g_new0(SlLabel, 1);
  g_autoptr(GString) text = g_string_new(NULL);
  Parser parser = {.at = input};
  if (strlen(input) > LONGEST || !g_utf8_validate(input, -1, NULL))
    fail(&parser, _("This is too long, or is not text."));
  if (read_name(&parser, text) && take(&parser, ":")) {
    label->place = g_strdup(text->str);
    note_variable(label, label->place, SL_HINT_CHANNEL);
  } else {
    parser.at = input;
  }
  g_string_truncate(text, 0);
  if (!parser.fault && looks_like_expression(parser.at)) {
    g_string_append(text, parser.at);
  } else {
    read_tuple(&parser, text);
    if (take(&parser, "") && *parser.at)
      fail(&parser, _("Put commas between the parts, as in n, a."));
  }
  if (!parser.fault && read_expression(label, text->str))
    return g_steal_pointer(&label);
  g_set_error_literal(error, SL_EDIT_ERROR, SL_EDIT_ERROR_REFUSED,
                      parser.fault ? parser.fault : _("This is not one whole term."));
  return NULL;
}

void sl_label_free(SlLabel *label) {
  for (guint i = 0; i < label->variables.length; i++)
    g_free(label->variables.items[i].name);
  g_free(label->variables.items);
  g_free(label->text);
  g_free(label->place);
  g_free(label);
}

static void write_term(GString *out, const SlSyntax *term);

static void write_list(GString *out, const SlSyntax *term, guint end) {
  for (guint i = 1; i < end; i++)
    write_term(g_string_append(out, i > 1 ? ", " : ""), term->items[i]);
}

static void write_term(GString *out, const SlSyntax *term) {
  const char *op = sl_syntax_keyword(term);
  if (!op) {
    sl_syntax_write(out, term);
  } else if (g_str_equal(op, "enc") && term->length > 2) {
    write_list(g_string_append(out, "{|"), term, term->length - 1);
    write_term(g_string_append(out, "|}"), term->items[term->length - 1]);
  } else if (g_str_equal(op, "exp") && term->length == 3) {
    if (sl_syntax_is_form(term->items[1], "gen"))
      g_string_append_c(out, 'g');
    else
      write_term(out, term->items[1]);
    write_term(g_string_append_c(out, '^'), term->items[2]);
  } else if (g_str_equal(op, "invk") && term->length == 2 && !term->items[1]->length) {
    write_term(out, term->items[1]);
    g_string_append(out, "^-1");
  } else {
    g_string_append(out, g_str_equal(op, "hash")                      ? "#"
                         : g_str_equal(op, "cat") && term->length > 2 ? ""
                                                                      : op);
    write_list(g_string_append_c(out, '('), term, term->length);
    g_string_append_c(out, ')');
  }
}

char *sl_label_from_syntax(const SlSyntax *place, const SlSyntax *term) {
  g_autoptr(GString) flat = g_string_new(NULL);
  g_autoptr(GString) out = g_string_new(NULL);
  sl_syntax_write(flat, term);
  if (sl_syntax_is_form(term, "cat") && term->length > 2)
    write_list(out, term, term->length);
  else
    write_term(out, term);
  /* A name that only an S-expression can spell must not change by being edited. */
  g_autoptr(SlLabel) back = sl_label_parse(out->str, NULL);
  const char *text = back && g_str_equal(back->text, flat->str) ? out->str : flat->str;
  return place && place->text ? g_strconcat(place->text, ": ", text, NULL) : g_strdup(text);
}

char *sl_label_from_expression(const char *text) {
  g_auto(SlArena) arena = {0};
  const SlSyntax *forms = sl_read_quietly(text, &arena);
  return forms && forms->length == 1 ? sl_label_from_syntax(NULL, forms->items[0]) : g_strdup(text);
}
