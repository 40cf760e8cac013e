#include "core/edit/uses.h"

#include "core/load/assumptions.h"
#include "core/load/strands.h"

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
  static const char *const keywords[] = {SL_ASSUMPTION_FIELDS, NULL};
  return is_one_of(field, keywords);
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
             (!sl_syntax_is_form(field, "facts") && item->length == 2 &&
              item->items[1]->kind == SL_SYNTAX_NUMBER)) {
    visit_each(item, visit, data);
  } else {
    visit_term(item, visit, data);
  }
}

bool sl_strand_has_maplets(const SlSyntax *strand) {
  return sl_syntax_is_form(strand, "defstrand") || sl_syntax_is_form(strand, "defstrandmax") ||
         sl_syntax_is_form(strand, "strand");
}

guint sl_strand_first_argument(const SlSyntax *strand) {
  if (sl_syntax_is_form(strand, "strand"))
    return 4;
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

bool sl_quantifier_binds(const SlSyntax *formula, const char *name) {
  if (formula->length < 2 ||
      (!sl_syntax_is_form(formula, "forall") && !sl_syntax_is_form(formula, "exists")))
    return false;
  for (guint i = 0; i < formula->items[1]->length; i++) {
    const SlSyntax *group = formula->items[1]->items[i];
    for (guint j = 0; j + 1 < group->length; j++)
      if (sl_syntax_is_symbol(group->items[j], name))
        return true;
  }
  return false;
}

/* The quantifiers around a place in a formula, innermost first. */
typedef struct Scope Scope;
struct Scope {
  const SlSyntax *formula;
  const Scope *outer;
};

static const SlSyntax *find_binder(const Scope *scope, const char *name) {
  while (scope && !sl_quantifier_binds(scope->formula, name))
    scope = scope->outer;
  return scope ? scope->formula : NULL;
}

typedef struct {
  const Scope *scope;
  SlSyntaxVisitor visit;
  void *data;
} FreeUses;

static void visit_if_free(const SlSyntax *symbol, void *data) {
  const FreeUses *uses = data;
  if (!find_binder(uses->scope, symbol->text))
    uses->visit(symbol, uses->data);
}

/* Passes over the names of predicates, roles and parameters, and variables that it binds itself. */
static void visit_formula(const SlSyntax *formula, FreeUses uses) {
  static const char *const connectives[] = {"trace", "assume", "rely", "guar", "and", "or", NULL};
  if (is_one_of(formula, connectives)) {
    for (guint i = 1; i < formula->length; i++)
      visit_formula(formula->items[i], uses);
  } else if (sl_syntax_is_form(formula, "exists") && formula->length == 3) {
    visit_formula(formula->items[2],
                  (FreeUses){&(Scope){formula, uses.scope}, uses.visit, uses.data});
  } else if (sl_syntax_is_form(formula, "strand")) {
    visit_strand(formula, visit_if_free, &uses);
  } else {
    for (guint i = sl_syntax_is_form(formula, "fact") ? 2 : 1; i < formula->length; i++)
      visit_term(formula->items[i], visit_if_free, &uses);
  }
}

void sl_foreach_use(const SlForm *form, bool in_assumptions, SlSyntaxVisitor visit, void *data) {
  for (guint i = 3; i < form->syntax->length; i++) {
    const SlSyntax *field = form->syntax->items[i];
    if (sl_syntax_is_strand(field))
      visit_strand(field, visit, data);
    else if (sl_syntax_is_form(field, "trace") ||
             (in_assumptions && sl_syntax_is_form(field, "assume")))
      visit_formula(field, (FreeUses){NULL, visit, data});
    else if (in_assumptions && sl_field_is_assumption(field))
      for (guint j = 1; j < field->length; j++)
        sl_foreach_use_in_item(field, field->items[j], visit, data);
  }
}

const SlSyntax *sl_mention_strand(const SlSyntax *mention) {
  if (mention->length < 4 ||
      !(sl_syntax_is_form(mention, "strand") ||
        (sl_syntax_is_form(mention, "p") && mention->items[1]->kind == SL_SYNTAX_STRING)))
    return NULL;
  const SlSyntax *strand = mention->items[mention->items[2]->kind == SL_SYNTAX_STRING ? 3 : 2];
  return strand->kind == SL_SYNTAX_SYMBOL ? strand : NULL;
}

typedef struct {
  const char *role;
  SlMentionVisitor visit;
  void *data;
} Search;

static void find_mentions(const Search *search, const SlSyntax *node, const Scope *scope) {
  if (node->length > 1 && g_strcmp0(node->items[1]->text, search->role) == 0) {
    const SlSyntax *strand = sl_mention_strand(node);
    if (strand || (sl_is_strand_form(node) && sl_strand_has_maplets(node)))
      search->visit(node, strand ? find_binder(scope, strand->text) : NULL, search->data);
  }
  if (sl_syntax_is_form(node, "comment"))
    return;
  for (guint i = 0; i < node->length; i++)
    find_mentions(search, node->items[i], &(Scope){node, scope});
}

void sl_foreach_mention(const SlModel *model, const SlForm *role, SlMentionVisitor visit,
                        void *data) {
  Search search = {role->role->name, visit, data};
  find_mentions(&search, role->protocol->syntax, NULL);
  g_autoptr(GArray) ids = sl_forms_using(model, role->protocol);
  for (guint i = 0; i < ids->len; i++) {
    const SlSyntax *form = sl_form_at(model, g_array_index(ids, SlFormId, i)).syntax;
    find_mentions(&search, form, NULL);
  }
}
