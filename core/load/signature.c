/* (lang (NAME ... KIND) ...) */
#include "core/load/loader.h"

#define MOST_OPERATORS 500

typedef struct {
  SlModel *model;
  SlSignature *signature;
  SlNamedSort *sorts;
  SlOperator *operators;
} Builder;

static const SlOperator kinds[] = {
    {"enc", SL_TERM_ENCRYPTION, .arity = 2},
    {"senc", SL_TERM_ENCRYPTION, .arity = 2, .key_rule = SL_KEY_SYMMETRIC},
    {"aenc", SL_TERM_ENCRYPTION, .arity = 2, .key_rule = SL_KEY_PUBLIC},
    {"sign", SL_TERM_ENCRYPTION, .arity = 2, .key_rule = SL_KEY_PRIVATE},
    {"hash", SL_TERM_HASH, .arity = 1},
};

/* As in CPSA 4, a sort may be declared again as what it already is, and `tag` and `base` are free
 * names. */
static void add_sort(Builder *builder, const SlSyntax *name, bool asymmetric) {
  SlSignature *signature = builder->signature;
  SlSort sort;
  if (sl_signature_parse_sort(signature, name->text, &sort) && sort != SL_SORT_TAG &&
      sort != SL_SORT_BASE) {
    bool is_atom = sort == SL_SORT_TEXT || sort == SL_SORT_DATA || sort == SL_SORT_SKEY ||
                   sort >= SL_SORT_FIRST_ATOM;
    if (asymmetric ? !sl_sort_is_asymmetric(sort) : !is_atom && sort != SL_SORT_AKEY)
      SL_ERROR(builder->model, name, "‘%s’ is already a sort of another kind", name->text);
  } else if (signature->n_sorts == SL_MAX_LANG_SORTS) {
    SL_ERROR(builder->model, name, "‘lang’ adds at most %d sorts", SL_MAX_LANG_SORTS);
  } else {
    sort = (asymmetric ? SL_SORT_FIRST_AKEY : SL_SORT_FIRST_ATOM) + signature->n_sorts;
    builder->sorts[signature->n_sorts++] = (SlNamedSort){name->text, sort};
  }
}

static void add_operator(Builder *builder, const SlSyntax *name, SlOperator op) {
  static const char *const built_in[] = {"cat",  "enc",   "hash", "invk", "ltk",
                                         "pubk", "privk", "idx",  NULL};
  SlSignature *signature = builder->signature;
  op.name = name->text;
  op.hash = g_str_hash(name->text);
  if (g_strv_contains(built_in, op.name) || sl_signature_find_operator(signature, op.name))
    SL_ERROR(builder->model, name, "‘%s’ is already an operator", op.name);
  else if (signature->n_operators == MOST_OPERATORS)
    SL_ERROR(builder->model, name, "‘lang’ adds at most %d operators", MOST_OPERATORS);
  else
    builder->operators[signature->n_operators++] = op;
}

static bool load_operator_kind(SlModel *model, const SlSyntax *kind, SlOperator *op) {
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
    *op = kinds[i];
    if (sl_syntax_is_symbol(kind, op->name))
      return true;
  }
  *op = (SlOperator){.kind = SL_TERM_TUPLE};
  if (kind->length == 2 && (sl_syntax_is_form(kind, "tuple") || sl_syntax_is_form(kind, "tupl")))
    return sl_load_number(model, kind->items[1], "a tuple's length", 1, SL_MAX_ARITY, &op->arity);
  SL_ERROR(model, kind,
           "the kinds in ‘lang’ are atom, akey, enc, senc, aenc, sign, hash and (tuple LENGTH)");
  return false;
}

static void load_group(Builder *builder, const SlSyntax *group) {
  if (group->length < 2) {
    SL_ERROR(builder->model, group, "‘lang’ takes groups, each written (NAME ... KIND)");
    return;
  }
  const SlSyntax *kind = group->items[group->length - 1];
  bool is_sort = sl_syntax_is_symbol(kind, "atom") || sl_syntax_is_symbol(kind, "akey");
  SlOperator op = {0};
  if (!is_sort && !load_operator_kind(builder->model, kind, &op))
    return;
  for (guint i = 0; i + 1 < group->length; i++) {
    if (group->items[i]->kind != SL_SYNTAX_SYMBOL)
      SL_ERROR(builder->model, group->items[i], "expected the name of a sort or an operator");
    else if (is_sort)
      add_sort(builder, group->items[i], sl_syntax_is_symbol(kind, "akey"));
    else
      add_operator(builder, group->items[i], op);
  }
}

void sl_load_signature(SlModel *model, SlProtocol *protocol) {
  SlSignature *signature = sl_term_store_signature(protocol->store);
  protocol->signature = signature;
  if (!sl_syntax_find_field(protocol->syntax, "lang"))
    return;
  SlNamedSort sorts[SL_MAX_LANG_SORTS];
  SlOperator operators[MOST_OPERATORS];
  *signature = (SlSignature){.sorts = sorts, .operators = operators};
  for (guint i = 3; i < protocol->syntax->length; i++) {
    const SlSyntax *field = protocol->syntax->items[i];
    for (guint j = 1; j < field->length && sl_syntax_is_form(field, "lang"); j++)
      load_group(&(Builder){model, signature, sorts, operators}, field->items[j]);
  }
  signature->sorts = SL_COPY(&model->arena, sorts, signature->n_sorts);
  signature->operators = SL_COPY(&model->arena, operators, signature->n_operators);
}
