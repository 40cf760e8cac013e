/* The sorts and operators of the basic message algebra. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Every sort is a subsort of mesg. Terms of the other sorts are the atoms. */
typedef enum {
  SL_SORT_MESG,
  SL_SORT_TEXT,
  SL_SORT_DATA,
  SL_SORT_NAME,
  SL_SORT_TAG,
  SL_SORT_SKEY,
  SL_SORT_AKEY,
  SL_N_SORTS
} SlSort;

/* What the adversary can do with a term follows from its kind alone, not from its operator. */
typedef enum {
  SL_TERM_VARIABLE,
  SL_TERM_TAG,        /* a quoted constant */
  SL_TERM_KEY,        /* an atom made from names, such as a public key */
  SL_TERM_INVERSE,    /* of an asymmetric key that is not itself an inverse */
  SL_TERM_TUPLE,      /* carries all its arguments */
  SL_TERM_ENCRYPTION, /* plaintext, key; carries the plaintext */
  SL_TERM_HASH,       /* carries nothing */
} SlTermKind;

#define SL_MAX_ARITY 2

typedef struct {
  const char *name;
  SlTermKind kind;
  SlSort sort;
  guint arity;
  SlSort argument_sorts[SL_MAX_ARITY];
} SlOperator;

typedef enum {
  SL_OPERATOR_CAT,
  SL_OPERATOR_ENC,
  SL_OPERATOR_HASH,
  SL_OPERATOR_INVK,
  SL_OPERATOR_LTK,
  SL_OPERATOR_PUBK,
  SL_OPERATOR_TAGGED_PUBK,
  SL_N_OPERATORS
} SlOperatorId;

extern const SlOperator sl_operators[SL_N_OPERATORS];

const char *sl_sort_name(SlSort sort);
bool sl_sort_parse(const char *name, SlSort *sort);
