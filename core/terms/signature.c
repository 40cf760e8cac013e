#include "core/terms/signature.h"

const SlOperator sl_operators[SL_N_OPERATORS] = {
    [SL_OPERATOR_CAT] = {"cat", SL_TERM_TUPLE, SL_SORT_MESG, 2, {SL_SORT_MESG, SL_SORT_MESG}},
    [SL_OPERATOR_ENC] = {"enc", SL_TERM_ENCRYPTION, SL_SORT_MESG, 2, {SL_SORT_MESG, SL_SORT_MESG}},
    [SL_OPERATOR_HASH] = {"hash", SL_TERM_HASH, SL_SORT_MESG, 1, {SL_SORT_MESG}},
    [SL_OPERATOR_INVK] = {"invk", SL_TERM_INVERSE, SL_SORT_AKEY, 1, {SL_SORT_AKEY}},
    [SL_OPERATOR_LTK] = {"ltk", SL_TERM_KEY, SL_SORT_SKEY, 2, {SL_SORT_NAME, SL_SORT_NAME}},
    [SL_OPERATOR_PUBK] = {"pubk", SL_TERM_KEY, SL_SORT_AKEY, 1, {SL_SORT_NAME}},
    [SL_OPERATOR_TAGGED_PUBK] = {"pubk", SL_TERM_KEY, SL_SORT_AKEY, 2, {SL_SORT_TAG, SL_SORT_NAME}},
};

static const char *const sort_names[SL_N_SORTS] = {
    [SL_SORT_MESG] = "mesg", [SL_SORT_TEXT] = "text", [SL_SORT_DATA] = "data",
    [SL_SORT_NAME] = "name", [SL_SORT_TAG] = "tag",   [SL_SORT_SKEY] = "skey",
    [SL_SORT_AKEY] = "akey",
};

const char *sl_sort_name(SlSort sort) {
  return sort_names[sort];
}

bool sl_sort_parse(const char *name, SlSort *sort) {
  for (SlSort candidate = 0; candidate < SL_N_SORTS; candidate++) {
    if (g_str_equal(name, sort_names[candidate])) {
      *sort = candidate;
      return true;
    }
  }
  return false;
}
