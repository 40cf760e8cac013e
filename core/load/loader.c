#include "core/load/loader.h"

static const struct {
  const char *keyword, *feature;
} unsupported[] = {
    {"ind-zero", "the indicators of early CPSA 3"},
    {"ind-zero-in", "the indicators of early CPSA 3"},
    {"pov", "nested points of view"},
};

/* Remarks, the interface of a role for CPSA's code generators, and what CPSA's output says about a
 * skeleton. */
static const char *const inert_fields[] = {
    "comment",       "annotations", "traces", "label",   "parent", "seen",        "seen-ops",
    "realized",      "unrealized",  "shape",  "maps",    "origs",  "ugens",       "operation",
    "dead",          "strand-map",  "fringe", "aborted", "rule",   "preskeleton", "satisfies",
    "satisfies-all", "gens",        "inputs", "outputs", "precur", NULL};

bool sl_spend(SlModel *model, const SlSyntax *where, gsize symbols) {
  if (model->symbols > SL_MAX_SYMBOLS)
    return false;
  model->symbols += symbols;
  if (model->symbols > SL_MAX_SYMBOLS)
    SL_ERROR(model, where, "written out in full, the model has more than %d symbols",
             SL_MAX_SYMBOLS);
  return model->symbols <= SL_MAX_SYMBOLS;
}

static bool refuse_unsupported(SlModel *model, const SlSyntax *where, const char *word) {
  for (guint i = 0; i < G_N_ELEMENTS(unsupported); i++) {
    if (g_str_equal(unsupported[i].keyword, word)) {
      SL_ERROR(model, where, "‘%s’ needs %s, which this version of Strandloom does not support",
               word, unsupported[i].feature);
      return true;
    }
  }
  return false;
}

void sl_report_unread_field(SlModel *model, const SlSyntax *field, const char *const *known) {
  const char *keyword = sl_syntax_keyword(field);
  if (!keyword) {
    SL_ERROR(model, field, "expected a list that starts with a keyword, such as (%s ...)", *known);
    return;
  }
  if (g_strv_contains(inert_fields, keyword) || refuse_unsupported(model, field, keyword))
    return;
  SlSpelling spelling = {.word = keyword};
  for (; *known; known++)
    sl_spelling_offer(&spelling, *known);
  sl_spelling_offer(&spelling, "comment");
  g_autofree char *hint = sl_spelling_hint(&spelling);
  if (g_str_has_prefix(keyword, "def"))
    SL_ERROR(model, field, "‘%s’ does not belong here%s", keyword,
             *hint ? hint : "; is a closing parenthesis missing above?");
  else
    SL_WARN(model, field->items[0], "‘%s’ means nothing here and is ignored%s", keyword, hint);
}

bool sl_load_number(SlModel *model, const SlSyntax *syntax, const char *what, int lowest,
                    int highest, guint *number) {
  if (syntax->kind == SL_SYNTAX_NUMBER && syntax->number >= lowest && syntax->number <= highest) {
    *number = (guint)syntax->number;
    return true;
  }
  if (highest == G_MAXINT)
    SL_ERROR(model, syntax, "%s must be a number, %d or more", what, lowest);
  else
    SL_ERROR(model, syntax, "%s must be a number from %d to %d", what, lowest, highest);
  return false;
}

const char *sl_find_title(const SlSyntax *form) {
  for (guint i = 3; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (sl_syntax_is_form(field, "comment") && field->length > 1 &&
        field->items[1]->kind == SL_SYNTAX_STRING)
      return field->items[1]->text;
  }
  return NULL;
}
