#include "core/terms/signature.h"

const SlOperator sl_operators[SL_N_OPERATORS] = {
    [SL_OPERATOR_CAT] = {"cat", SL_TERM_TUPLE, SL_SORT_MESG, 2,
                         .argument_sorts = {SL_SORT_MESG, SL_SORT_MESG}},
    [SL_OPERATOR_ENC] = {"enc", SL_TERM_ENCRYPTION, SL_SORT_MESG, 2,
                         .argument_sorts = {SL_SORT_MESG, SL_SORT_MESG}},
    [SL_OPERATOR_HASH] = {"hash", SL_TERM_HASH, SL_SORT_MESG, 1, .argument_sorts = {SL_SORT_MESG}},
    [SL_OPERATOR_INVK] = {"invk", SL_TERM_INVERSE, SL_SORT_AKEY, 1,
                          .argument_sorts = {SL_SORT_AKEY}, .has_laws = true},
    [SL_OPERATOR_LTK] = {"ltk", SL_TERM_KEY, SL_SORT_SKEY, 2,
                         .argument_sorts = {SL_SORT_NAME, SL_SORT_NAME}},
    [SL_OPERATOR_PUBK] = {"pubk", SL_TERM_KEY, SL_SORT_AKEY, 1, .argument_sorts = {SL_SORT_NAME}},
    [SL_OPERATOR_TAGGED_PUBK] = {"pubk", SL_TERM_KEY, SL_SORT_AKEY, 2,
                                 .argument_sorts = {SL_SORT_TAG, SL_SORT_NAME}},
    [SL_OPERATOR_BLTK] = {"bltk", SL_TERM_KEY, SL_SORT_SKEY, 2,
                          .argument_sorts = {SL_SORT_NAME, SL_SORT_NAME}, .hash = 1,
                          .has_laws = true},
    [SL_OPERATOR_GEN] = {"gen", SL_TERM_POWER, SL_SORT_BASE, .arity = 0},
    [SL_OPERATOR_EXP] = {"exp", SL_TERM_POWER, SL_SORT_BASE, 2,
                         .argument_sorts = {SL_SORT_BASE, SL_SORT_EXPT}, .has_laws = true},
    [SL_OPERATOR_ONE] = {"one", SL_TERM_PRODUCT, SL_SORT_EXPT, .arity = 0},
    [SL_OPERATOR_REC] = {"rec", SL_TERM_PRODUCT, SL_SORT_EXPT, 1, .argument_sorts = {SL_SORT_EXPT},
                         .has_laws = true},
    [SL_OPERATOR_MUL] = {"mul", SL_TERM_PRODUCT, SL_SORT_EXPT, 2,
                         .argument_sorts = {SL_SORT_EXPT, SL_SORT_EXPT}, .has_laws = true},
};

const SlOperator sl_neq_predicate = {"neq", SL_TERM_TUPLE, .arity = 2, .hash = 1};
const SlOperator sl_trans_predicate = {"trans", SL_TERM_TUPLE, .arity = 2, .hash = 2};

static const char *const sort_names[SL_SORT_FIRST_ATOM] = {
    [SL_SORT_MESG] = "mesg", [SL_SORT_TEXT] = "text", [SL_SORT_DATA] = "data",
    [SL_SORT_NAME] = "name", [SL_SORT_TAG] = "tag",   [SL_SORT_SKEY] = "skey",
    [SL_SORT_AKEY] = "akey", [SL_SORT_CHAN] = "chan", [SL_SORT_LOCN] = "locn",
    [SL_SORT_RNDX] = "rndx", [SL_SORT_EXPT] = "expt", [SL_SORT_BASE] = "base",
    [SL_SORT_STRD] = "strd", [SL_SORT_INDX] = "indx",
};

const char *sl_sort_name(SlSort sort) {
  if (sort >= SL_SORT_FIRST_ATOM)
    return sl_sort_is_asymmetric(sort) ? "akey" : "atom";
  return sort_names[sort];
}

bool sl_sort_parse(const char *name, SlSort *sort) {
  for (SlSort candidate = 0; candidate < SL_SORT_FIRST_ATOM; candidate++) {
    if (g_strcmp0(name, sort_names[candidate]) == 0) {
      *sort = candidate;
      return true;
    }
  }
  /* The names that CPSA once used. */
  bool is_random = g_str_equal(name, "expn");
  if (!is_random && !g_str_equal(name, "expr"))
    return false;
  *sort = is_random ? SL_SORT_RNDX : SL_SORT_EXPT;
  return true;
}

const char *sl_signature_sort_name(const SlSignature *signature, SlSort sort) {
  for (guint i = 0; i < signature->n_sorts; i++)
    if (signature->sorts[i].sort == sort)
      return signature->sorts[i].name;
  return sl_sort_name(sort);
}

bool sl_signature_parse_sort(const SlSignature *signature, const char *name, SlSort *sort) {
  for (guint i = 0; i < signature->n_sorts; i++) {
    if (g_str_equal(name, signature->sorts[i].name)) {
      *sort = signature->sorts[i].sort;
      return true;
    }
  }
  return sl_sort_parse(name, sort);
}

const SlOperator *sl_signature_find_operator(const SlSignature *signature, const char *name) {
  for (guint i = 0; i < signature->n_operators; i++)
    if (g_str_equal(name, signature->operators[i].name))
      return &signature->operators[i];
  return NULL;
}
