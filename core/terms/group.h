/* The Diffie-Hellman algebra. Exponents are the free Abelian group on the variables of sorts rndx
 * and expt. In normal form an exponent is (one), or a product nested to the right of variables and
 * their reciprocals, in order of index. A group element is a root, which is (gen) or a variable, or
 * a root to an exponent other than (one). */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

typedef struct {
  const SlTerm *variable;
  gint64 degree;
} SlFactor;

typedef SL_VECTOR(SlFactor) SlFactors;

static inline const SlTerm *sl_term_root(const SlTerm *element) {
  return element->arity ? element->arguments[0] : element;
}

/* Takes the next factor off an exponent, or off the exponent of a group element. */
bool sl_next_factor(const SlTerm **rest, SlFactor *factor);

#define SL_FOREACH_FACTOR(factor, term)                                                            \
  for (const SlTerm *G_PASTE(rest, __LINE__) = (term);                                             \
       sl_next_factor(&G_PASTE(rest, __LINE__), &(factor));)

gint64 sl_term_degree(const SlTerm *term, const SlTerm *variable);
/* Appends the factors of the term, each to this power. */
void sl_factors_add(SlFactors *factors, const SlTerm *term, gint64 power);

/* Empties the list. A product too long to write out comes back as a meaningless term whose size is
 * over SL_MAX_TERM_SIZE, and so does every product that is made from that one. */
const SlTerm *sl_term_product(SlTermStore *store, SlFactors *factors);
const SlTerm *sl_term_gen(SlTermStore *store);
const SlTerm *sl_term_one(SlTermStore *store);
const SlTerm *sl_term_exp(SlTermStore *store, const SlTerm *element, const SlTerm *exponent);
const SlTerm *sl_term_mul(SlTermStore *store, const SlTerm *first, const SlTerm *second);
const SlTerm *sl_term_rec(SlTermStore *store, const SlTerm *exponent);
/* An exponent times `exponent`, or a group element to that power. */
const SlTerm *sl_term_scale(SlTermStore *store, const SlTerm *term, const SlTerm *exponent);

/* The product of the images of the variables, in time linear in its length. */
typedef const SlTerm *(*SlFactorMap)(const SlTerm *variable, void *data);
const SlTerm *sl_product_map(SlTermStore *store, const SlTerm *product, SlFactorMap map,
                             void *data);

/* The normal form of an application of an operator that has laws. */
const SlTerm *sl_term_normalize(SlTermStore *store, const SlOperator *op,
                                const SlTerm *const *arguments);
