/* Messages and states. A store holds one copy of each term, so equal terms are equal pointers. */
#pragma once

#include "core/base/arena.h"
#include "core/terms/signature.h"

/* Walks over a term take time in its written size and stack in its depth, so both the loader and
 * the search refuse terms with more symbols than this. */
#define SL_MAX_TERM_SIZE 4000

typedef struct SlTerm SlTerm;
struct SlTerm {
  guint8 kind;   /* SlTermKind */
  guint8 sort;   /* SlSort */
  guint8 arity;  /* 0 for variables and tags */
  guint8 number; /* of a tag that stands for a strand or a position */
  guint32 size;  /* symbols when written out; saturates */
  guint64 hash;
  guint64 variable_bits; /* sl_variable_bit() of each variable in it */
  guint64 carried_bits;  /* sl_term_bit() of each term that it carries */
  const SlTerm *inverse; /* the key that decrypts what this one encrypts */
  union {
    guint index;          /* of a variable; its name is kept apart, in SlNames */
    const char *text;     /* of a tag */
    const SlOperator *op; /* of the rest */
  };
  const SlTerm *arguments[];
};

/* Only one thread may add to a store. Terms never move or change, so any thread may read them. */
typedef struct SlTermStore SlTermStore;

SlTermStore *sl_term_store_new(void);
/* A store that starts with the terms of `parent`, to which nothing may be added afterwards. */
SlTermStore *sl_term_store_fork(SlTermStore *parent);
/* The same, but made in constant time and a little slower in use. `parent` must not be a layer. */
SlTermStore *sl_term_store_layer(SlTermStore *parent);
/* A store for another thread, in which equal terms are the same pointers as in `store`. That must
 * not be a layer. Each twin is absorbed when its thread is done, and then the sharing is stopped.
 */
SlTermStore *sl_term_store_twin(SlTermStore *store);
void sl_term_store_absorb(SlTermStore *store, SlTermStore *twin);
void sl_term_store_stop_sharing(SlTermStore *store);
/* Makes the store's bytes include what its twins have added to the table that they share. */
void sl_term_store_catch_up(SlTermStore *store);
void sl_term_store_unref(SlTermStore *store);
/* For objects that live as long as the terms they point to. */
SlArena *sl_term_store_arena(SlTermStore *store);
/* The loader fills it in before any fork, and forks share it. */
SlSignature *sl_term_store_signature(SlTermStore *store);
gsize sl_term_store_bytes(const SlTermStore *store);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlTermStore, sl_term_store_unref)

const SlTerm *sl_term_variable(SlTermStore *store, guint index, SlSort sort);
const SlTerm *sl_term_tag(SlTermStore *store, const char *text);
/* One with a higher index than any that the store has. */
const SlTerm *sl_term_new_variable(SlTermStore *store, SlSort sort);
/* A tag of sort strd or indx. The number is below 256. */
const SlTerm *sl_term_number(SlTermStore *store, SlSort sort, guint number);
/* The application as it stands, which the caller knows to be in normal form. */
const SlTerm *sl_term_intern(SlTermStore *store, const SlOperator *op,
                             const SlTerm *const *arguments);
/* Its normal form. The arguments must be of the sorts that the operator takes. */
const SlTerm *sl_term_apply(SlTermStore *store, const SlOperator *op,
                            const SlTerm *const *arguments);
const SlTerm *sl_term_cat(SlTermStore *store, const SlTerm *first, const SlTerm *second);
const SlTerm *sl_term_enc(SlTermStore *store, const SlTerm *plaintext, const SlTerm *key);
const SlTerm *sl_term_hash(SlTermStore *store, const SlTerm *content);

/* Rebuilds `term`, which may be from any store, with variable i replaced by values[i]. With no
 * values, variables stay as they are. */
const SlTerm *sl_term_instantiate(SlTermStore *store, const SlTerm *term,
                                  const SlTerm *const *values);

static inline guint64 sl_variable_bit(guint index) {
  return (guint64)1 << (index & 63);
}

static inline guint64 sl_term_bit(const SlTerm *term) {
  return (guint64)1 << (term->hash >> 58);
}

static inline bool sl_term_is_atom(const SlTerm *term) {
  return term->sort != SL_SORT_MESG && term->sort != SL_SORT_EXPT && term->sort != SL_SORT_BASE;
}

static inline bool sl_term_is_mesg_variable(const SlTerm *term) {
  return term->kind == SL_TERM_VARIABLE && term->sort == SL_SORT_MESG;
}

static inline bool sl_term_is_pair(const SlTerm *term) {
  return term->kind == SL_TERM_TUPLE && term->op == &sl_operators[SL_OPERATOR_CAT];
}

/* How many of the arguments, counting from the first, the term carries. */
static inline guint sl_term_carried_arity(const SlTerm *term) {
  return term->kind == SL_TERM_TUPLE ? term->arity : term->kind == SL_TERM_ENCRYPTION;
}

/* The variable x if the term is x or its inverse, else NULL. */
static inline const SlTerm *sl_term_as_renaming(const SlTerm *term) {
  if (term->kind == SL_TERM_INVERSE)
    term = term->inverse;
  return term->kind == SL_TERM_VARIABLE ? term : NULL;
}

/* Whether `part` can be taken out of `term`, given the right keys. */
bool sl_term_carries(const SlTerm *term, const SlTerm *part);
/* Whether `atom` is needed to build `term`, as a key or otherwise. */
bool sl_term_has_constituent(const SlTerm *term, const SlTerm *atom);
bool sl_term_mentions(const SlTerm *term, const SlTerm *variable);

/* Calls `visit` on each occurrence of a variable, from the left, until it returns false. */
typedef bool (*SlVariableVisitor)(const SlTerm *variable, void *data);
bool sl_term_all_variables(const SlTerm *term, SlVariableVisitor visit, void *data);
