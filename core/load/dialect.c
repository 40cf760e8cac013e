/* Tells CPSA 3 from CPSA 4 by the constructs that only one of them reads. */
#include "core/load/loader.h"

typedef struct {
  const SlSyntax *where;
  const char *construct;
} Evidence;

typedef struct {
  Evidence only[SL_DIALECT_CPSA4 + 1];
  bool has_cpsa3_declaration; /* CPSA 4 reads these, and ignores them */
  bool defines_tag;           /* in a `lang` field, as a sort of its own */
  Evidence tag_sort;
  bool defines_base;
  const SlSyntax *base_sort;
  SlDialect of_output; /* by the line that names the program */
} Survey;

static void note(Survey *survey, SlDialect dialect, const SlSyntax *where, const char *construct) {
  if (!survey->only[dialect].where)
    survey->only[dialect] = (Evidence){where, construct};
}

static bool is_one_of(const char *word, const char *const *words) {
  return word && g_strv_contains(words, word);
}

#define IS_ONE_OF(word, ...) is_one_of(word, (const char *const[]){__VA_ARGS__, NULL})

static void survey_item(Survey *survey, const char *field, const SlSyntax *item) {
  const char *keyword = sl_syntax_keyword(item);
  const SlSyntax *last = item->length ? item->items[item->length - 1] : NULL;
  if (!last)
    return;
  if (g_str_equal(field, "vars") && last->kind == SL_SYNTAX_SYMBOL) {
    if (IS_ONE_OF(last->text, "chan", "locn", "pval"))
      note(survey, SL_DIALECT_CPSA4, last, last->text);
    else if (g_str_equal(last->text, "base") && !survey->base_sort)
      survey->base_sort = last;
    else if (g_str_equal(last->text, "tag") && !survey->tag_sort.where)
      survey->tag_sort = (Evidence){last, last->text};
  } else if (g_str_equal(field, "lang")) {
    for (guint i = 0; i < item->length; i++) {
      survey->defines_tag |= sl_syntax_is_symbol(item->items[i], "tag");
      survey->defines_base |= sl_syntax_is_symbol(item->items[i], "base");
    }
  } else if (g_str_equal(field, "trace")) {
    if (IS_ONE_OF(keyword, "init", "obsv", "tran"))
      note(survey, SL_DIALECT_CPSA3, item, keyword);
    else if (IS_ONE_OF(keyword, "load", "stor", "rely", "guar", "cheq"))
      note(survey, SL_DIALECT_CPSA4, item, keyword);
  } else if (IS_ONE_OF(field, "non-orig", "pen-non-orig") && item->length == 2) {
    if (last->kind == SL_SYNTAX_NUMBER)
      note(survey, SL_DIALECT_CPSA3, item, "(TERM POSITION)");
    else if (item->items[0]->kind == SL_SYNTAX_NUMBER)
      note(survey, SL_DIALECT_CPSA4, item, "(POSITION TERM)");
  }
}

static void survey_formula(Survey *survey, const SlSyntax *syntax) {
  const char *keyword = sl_syntax_keyword(syntax);
  if (IS_ONE_OF(keyword, "gen-st", "auth", "conf", "comm-pr", "same-locn", "state-node", "trans",
                "component", "strand", "listener"))
    note(survey, SL_DIALECT_CPSA4, syntax, keyword);
  if (!IS_ONE_OF(keyword, "defrule", "defgoal", "goals", "forall", "exists", "implies", "and",
                 "or"))
    return;
  bool declares = IS_ONE_OF(keyword, "forall", "exists") && syntax->length > 1;
  for (guint i = 0; declares && i < syntax->items[1]->length; i++) {
    const SlSyntax *group = syntax->items[1]->items[i];
    if (group->length && sl_syntax_is_symbol(group->items[group->length - 1], "indx"))
      note(survey, SL_DIALECT_CPSA4, group, "indx");
  }
  for (guint i = 1; i < syntax->length; i++)
    survey_formula(survey, syntax->items[i]);
}

static void survey_form(Survey *survey, const SlSyntax *form) {
  const char *keyword = sl_syntax_keyword(form);
  if (!keyword)
    return;
  if (IS_ONE_OF(keyword, "neq", "neqlist", "eq", "lt", "subsort", "fn-of", "decl"))
    survey->has_cpsa3_declaration = true;
  else if (IS_ONE_OF(keyword, "lang", "gen-st", "auth", "conf", "assume", "leads-to", "defgenrule"))
    note(survey, SL_DIALECT_CPSA4, form, keyword);
  else if (IS_ONE_OF(keyword, "defrule", "defgoal", "goals"))
    survey_formula(survey, form);
  else if (g_str_equal(keyword, "defrole") && sl_syntax_find_field(form, "facts"))
    note(survey, SL_DIALECT_CPSA4, sl_syntax_find_field(form, "facts"), "(facts ...) in a role");
  else if (g_str_equal(keyword, "defskeleton") && sl_syntax_find_field(form, "leadsto"))
    note(survey, SL_DIALECT_CPSA3, sl_syntax_find_field(form, "leadsto"), "leadsto");
  else if (g_str_equal(keyword, "comment") && form->length == 2 && form->items[1]->text &&
           g_str_has_prefix(form->items[1]->text, "CPSA 3."))
    survey->of_output = SL_DIALECT_CPSA3;

  bool has_fields =
      IS_ONE_OF(keyword, "defprotocol", "defrole", "defskeleton", "defpreskeleton", "defbundle");
  for (guint i = 1; i < form->length; i++) {
    if (has_fields || sl_syntax_is_form(form->items[i], "defbundle"))
      survey_form(survey, form->items[i]);
    else
      survey_item(survey, keyword, form->items[i]);
  }
}

SlDialect sl_choose_dialect(SlModel *model, SlDialect requested) {
  Survey survey = {0};
  for (guint i = 0; i < model->expansion.forms->len; i++)
    survey_form(&survey, model->expansion.forms->pdata[i]);
  if (!survey.defines_tag)
    note(&survey, SL_DIALECT_CPSA3, survey.tag_sort.where, survey.tag_sort.construct);
  if (survey.base_sort && !survey.defines_base) {
    if (requested == SL_DIALECT_CPSA4 || (!requested && survey.only[SL_DIALECT_CPSA4].where))
      SL_ERROR(
          model, survey.base_sort,
          "CPSA 4 has no sort ‘base’; declare a variable x of sort expt, and write (exp (gen) x)");
    else
      note(&survey, SL_DIALECT_CPSA3, survey.base_sort, "base");
  }
  Evidence three = survey.only[SL_DIALECT_CPSA3], four = survey.only[SL_DIALECT_CPSA4];

  if (requested != SL_DIALECT_AUTO) {
    bool is_three = requested == SL_DIALECT_CPSA3;
    Evidence foreign = is_three ? four : three;
    if (foreign.where)
      SL_ERROR(model, foreign.where, "‘%s’ is CPSA %d, but the file is being read as CPSA %d",
               foreign.construct, is_three ? 4 : 3, is_three ? 3 : 4);
    return requested;
  }
  if (three.where && four.where)
    SL_ERROR(model, four.where,
             "this file mixes dialects: ‘%s’ is CPSA 4, but ‘%s’ on line %u is CPSA 3",
             four.construct, three.construct,
             sl_source_position(three.where->span.source, three.where->span.start).line);
  bool leans_to_three = survey.has_cpsa3_declaration || (model->is_output && survey.of_output);
  return three.where || (leans_to_three && !four.where) ? SL_DIALECT_CPSA3 : SL_DIALECT_CPSA4;
}
