#include "core/edit/uses.h"

static void visit_term(const SlSyntax *term, SlSyntaxVisitor visit, void *data) {
  if (term->kind == SL_SYNTAX_SYMBOL)
    visit(term, data);
  for (guint i = sl_syntax_keyword(term) ? 1 : 0; i < term->length; i++)
    visit_term(term->items[i], visit, data);
}

/* A list with no operator, such as (a b) or (k 2). */
static void visit_each(const SlSyntax *list, SlSyntaxVisitor visit, void *data) {
  for (guint i = 0; i < list->length; i++)
    visit_term(list->items[i], visit, data);
}

static bool is_one_of(const SlSyntax *field, const char *const *keywords) {
  return sl_syntax_keyword(field) && g_strv_contains(keywords, sl_syntax_keyword(field));
}

static const char *const of_pairs[] = {"neq", "eq", "lt", "neqlist", "absent", NULL};

bool sl_field_is_assumption(const SlSyntax *field) {
  static const char *const others[] = {"non-orig", "pen-non-orig", "uniq-orig", "uniq-gen",
                                       "subsort",  "fn-of",        "conf",      "auth",
                                       "gen-st",   "facts",        NULL};
  return is_one_of(field, of_pairs) || is_one_of(field, others);
}

void sl_foreach_use_in_item(const SlSyntax *field, const SlSyntax *item, SlSyntaxVisitor visit,
                            void *data) {
  if (sl_syntax_is_form(field, "fn-of")) {
    for (guint i = 1; i < item->length; i++)
      visit_each(item->items[i], visit, data);
  } else if (sl_syntax_is_form(field, "neqlist") && item->length && item->length <= 2 &&
             item->items[0]->length &&
             (item->length == 1 || item->items[1]->kind == SL_SYNTAX_NUMBER)) {
    visit_each(item->items[0], visit, data);
  } else if (is_one_of(field, of_pairs) ||
             (item->length == 2 && item->items[1]->kind == SL_SYNTAX_NUMBER)) {
    visit_each(item, visit, data);
  } else {
    visit_term(item, visit, data);
  }
}

bool sl_strand_has_maplets(const SlSyntax *strand) {
  return sl_syntax_is_form(strand, "defstrand") || sl_syntax_is_form(strand, "defstrandmax");
}

guint sl_strand_first_argument(const SlSyntax *strand) {
  if (!sl_strand_has_maplets(strand))
    return sl_syntax_is_form(strand, "deflistener") ? 1 : 2;
  return strand->length > 2 && strand->items[2]->kind == SL_SYNTAX_NUMBER ? 3 : 2;
}

const SlSyntax *sl_strand_maplet(const SlSyntax *strand, const char *parameter) {
  for (guint i = sl_strand_first_argument(strand); i < strand->length; i++)
    if (strand->items[i]->length == 2 && sl_syntax_is_form(strand->items[i], parameter))
      return strand->items[i];
  return NULL;
}

static void visit_strand(const SlSyntax *strand, SlSyntaxVisitor visit, void *data) {
  for (guint i = sl_strand_first_argument(strand); i < strand->length; i++) {
    if (!sl_strand_has_maplets(strand))
      visit_term(strand->items[i], visit, data);
    else if (strand->items[i]->length == 2)
      visit_term(strand->items[i]->items[1], visit, data);
  }
}

void sl_foreach_use(const SlForm *form, bool in_assumptions, SlSyntaxVisitor visit, void *data) {
  static const char *const of_formulas[] = {"assume", "rely", "guarantee", NULL};
  for (guint i = 3; i < form->syntax->length; i++) {
    const SlSyntax *field = form->syntax->items[i];
    if (sl_syntax_is_strand(field))
      visit_strand(field, visit, data);
    else if (sl_syntax_is_form(field, "trace") || (in_assumptions && is_one_of(field, of_formulas)))
      visit_term(field, visit, data);
    else if (in_assumptions && sl_field_is_assumption(field))
      for (guint j = 1; j < field->length; j++)
        sl_foreach_use_in_item(field, field->items[j], visit, data);
  }
}

typedef struct {
  const char *role;
  SlMentionVisitor visit;
  void *data;
} Search;

static void find_mentions(const Search *search, const SlSyntax *node, const SlSyntax *scope) {
  if (node->length > 1 && g_strcmp0(node->items[1]->text, search->role) == 0 &&
      (sl_strand_has_maplets(node) ||
       (sl_syntax_is_form(node, "p") && node->items[1]->kind == SL_SYNTAX_STRING)))
    search->visit(node, scope, search->data);
  if (sl_syntax_is_form(node, "comment"))
    return;
  for (guint i = 0; i < node->length; i++)
    find_mentions(search, node->items[i], sl_syntax_is_form(node, "forall") ? node : scope);
}

void sl_foreach_mention(const SlModel *model, const SlForm *role, SlMentionVisitor visit,
                        void *data) {
  Search search = {role->role->name, visit, data};
  find_mentions(&search, role->protocol->syntax, role->protocol->syntax);
  g_autoptr(GArray) ids = sl_forms_using(model, role->protocol);
  for (guint i = 0; i < ids->len; i++) {
    const SlSyntax *form = sl_form_at(model, g_array_index(ids, SlFormId, i)).syntax;
    find_mentions(&search, form, form);
  }
}
