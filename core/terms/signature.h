/* The sorts and operators of the message algebra, and those that a protocol adds. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Every sort is a subsort of mesg. Terms of the other sorts, but for expt and base, are the atoms.
 */
typedef enum {
  SL_SORT_MESG,
  SL_SORT_TEXT,
  SL_SORT_DATA,
  SL_SORT_NAME,
  SL_SORT_TAG,
  SL_SORT_SKEY,
  SL_SORT_AKEY,
  SL_SORT_CHAN,
  SL_SORT_LOCN,
  SL_SORT_RNDX, /* a random exponent; a subsort of expt */
  SL_SORT_EXPT,
  SL_SORT_BASE, /* a group element */
  SL_N_SORTS,
  /* Strands and positions, in formulas and facts. They are not messages. */
  SL_SORT_STRD = 30,
  SL_SORT_INDX,
  /* The sorts of a `lang` field, which only its signature can name. */
  SL_SORT_FIRST_ATOM,
  SL_SORT_FIRST_AKEY = 128,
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
  SL_TERM_PRODUCT,    /* an exponent other than a variable; carries nothing */
  SL_TERM_POWER,      /* a group element other than a variable; carries nothing */
} SlTermKind;

#define SL_MAX_ARITY 32
#define SL_MAX_LANG_SORTS 90

/* What an encryption's key must be, as it is written. */
typedef enum {
  SL_KEY_ANY,
  SL_KEY_SYMMETRIC,
  SL_KEY_PUBLIC,
  SL_KEY_PRIVATE,
} SlKeyRule;

typedef struct {
  const char *name;
  SlTermKind kind;
  SlSort sort;
  guint arity;
  SlSort argument_sorts[2]; /* of a built-in operator; the others take any term */
  SlKeyRule key_rule;
  guint hash;    /* tells apart operators of one kind */
  bool has_laws; /* so that its terms need a normal form */
} SlOperator;

typedef enum {
  SL_OPERATOR_CAT,
  SL_OPERATOR_ENC,
  SL_OPERATOR_HASH,
  SL_OPERATOR_INVK,
  SL_OPERATOR_LTK,
  SL_OPERATOR_PUBK,
  SL_OPERATOR_TAGGED_PUBK,
  SL_OPERATOR_BLTK,
  SL_OPERATOR_GEN,
  SL_OPERATOR_EXP,
  SL_OPERATOR_ONE,
  SL_OPERATOR_REC,
  SL_OPERATOR_MUL,
  SL_N_OPERATORS
} SlOperatorId;

extern const SlOperator sl_operators[SL_N_OPERATORS];

/* A fact is a tuple whose operator is its predicate. CPSA 4 gives a meaning to these two. */
extern const SlOperator sl_neq_predicate, sl_trans_predicate;

typedef struct {
  const char *name;
  SlSort sort;
} SlNamedSort;

/* What a protocol's `lang` field adds. */
typedef struct {
  guint n_sorts, n_operators;
  const SlNamedSort *sorts;
  const SlOperator *operators;
} SlSignature;

static inline bool sl_sort_is_asymmetric(SlSort sort) {
  return sort == SL_SORT_AKEY || sort >= SL_SORT_FIRST_AKEY;
}

static inline bool sl_sort_is_exponent(SlSort sort) {
  return sort == SL_SORT_RNDX || sort == SL_SORT_EXPT;
}

/* An exponent or a group element. */
static inline bool sl_sort_is_of_group(SlSort sort) {
  return sort >= SL_SORT_RNDX && sort <= SL_SORT_BASE;
}

/* Whether a variable of the sort may stand for a term of the other. */
static inline bool sl_sort_admits(SlSort sort, SlSort other) {
  return sort == other || (sort == SL_SORT_EXPT && other == SL_SORT_RNDX) ||
         (sort == SL_SORT_MESG && other != SL_SORT_STRD && other != SL_SORT_INDX);
}

static inline bool sl_sort_is_number(SlSort sort) {
  return sort == SL_SORT_STRD || sort == SL_SORT_INDX;
}

/* Every sort of a `lang` field is just "atom" or "akey" here; see sl_signature_sort_name(). */
const char *sl_sort_name(SlSort sort);
bool sl_sort_parse(const char *name, SlSort *sort);

/* These know the built-in sorts too. */
const char *sl_signature_sort_name(const SlSignature *signature, SlSort sort);
bool sl_signature_parse_sort(const SlSignature *signature, const char *name, SlSort *sort);
const SlOperator *sl_signature_find_operator(const SlSignature *signature, const char *name);
