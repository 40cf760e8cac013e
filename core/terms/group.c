#include "core/terms/group.h"

#include <stdlib.h>

static bool is_mul(const SlTerm *term) {
  return term->kind == SL_TERM_PRODUCT && term->arity == 2;
}

bool sl_next_factor(const SlTerm **rest, SlFactor *factor) {
  if (*rest && (*rest)->sort == SL_SORT_BASE)
    *rest = (*rest)->arity ? (*rest)->arguments[1] : NULL;
  if (!*rest || !(*rest)->variable_bits)
    return false;
  const SlTerm *first = is_mul(*rest) ? (*rest)->arguments[0] : *rest;
  gint64 count = 0;
  for (; *rest && (is_mul(*rest) ? (*rest)->arguments[0] : *rest) == first; count++)
    *rest = is_mul(*rest) ? (*rest)->arguments[1] : NULL;
  *factor = first->arity ? (SlFactor){first->arguments[0], -count} : (SlFactor){first, count};
  return true;
}

gint64 sl_term_degree(const SlTerm *term, const SlTerm *variable) {
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term)
    if (factor.variable == variable)
      return factor.degree;
  return 0;
}

/* A factor with no variable marks a product that is already too long. */
void sl_factors_add(SlFactors *factors, const SlTerm *term, gint64 power) {
  SlFactor factor;
  if (term->size > SL_MAX_TERM_SIZE || ABS(power) > SL_MAX_TERM_SIZE)
    SL_PUSH(*factors, (SlFactor){NULL, 1});
  else
    SL_FOREACH_FACTOR (factor, term)
      SL_PUSH(*factors, (SlFactor){factor.variable, factor.degree * power});
}

static gint64 rank_of(const SlTerm *variable) {
  return variable ? (gint64)variable->index << 8 | variable->sort : -1;
}

static int compare_factors(const void *a, const void *b) {
  gint64 first = rank_of(((const SlFactor *)a)->variable),
         second = rank_of(((const SlFactor *)b)->variable);
  return (first > second) - (first < second);
}

/* Sorts the factors and adds up those of one variable. Returns whether the product fits a term. */
static bool collect(SlFactors *factors) {
  if (factors->length > 1)
    qsort(factors->items, factors->length, sizeof(SlFactor), compare_factors);
  guint count = 0;
  for (guint i = 0; i < factors->length; i++) {
    SlFactor factor = factors->items[i];
    if (count && factors->items[count - 1].variable == factor.variable)
      factors->items[count - 1].degree += factor.degree;
    else
      factors->items[count++] = factor;
  }
  factors->length = count;
  gint64 size = 0;
  for (guint i = 0; i < count && size <= SL_MAX_TERM_SIZE; i++) {
    gint64 degree = factors->items[i].degree;
    size += !factors->items[i].variable ? SL_MAX_TERM_SIZE + 1 : degree * (degree < 0 ? -3 : 2);
  }
  return size <= SL_MAX_TERM_SIZE;
}

static const SlTerm *intern(SlTermStore *store, SlOperatorId id, const SlTerm *first,
                            const SlTerm *second) {
  return sl_term_intern(store, &sl_operators[id], (const SlTerm *[]){first, second});
}

/* Squaring (one) without normalizing gives a large size in few terms. */
static const SlTerm *oversized_product(SlTermStore *store) {
  const SlTerm *term = sl_term_one(store);
  while (term->size <= SL_MAX_TERM_SIZE)
    term = intern(store, SL_OPERATOR_MUL, term, term);
  return term;
}

const SlTerm *sl_term_product(SlTermStore *store, SlFactors *factors) {
  bool fits = collect(factors);
  const SlTerm *product = NULL;
  for (guint i = factors->length; fits && i-- > 0;) {
    SlFactor factor = factors->items[i];
    const SlTerm *unit =
        factor.degree < 0 ? intern(store, SL_OPERATOR_REC, factor.variable, NULL) : factor.variable;
    for (gint64 n = ABS(factor.degree); n > 0; n--)
      product = product ? intern(store, SL_OPERATOR_MUL, unit, product) : unit;
  }
  g_free(factors->items);
  *factors = (SlFactors){0};
  if (!fits)
    return oversized_product(store);
  return product ? product : sl_term_one(store);
}

const SlTerm *sl_term_gen(SlTermStore *store) {
  return intern(store, SL_OPERATOR_GEN, NULL, NULL);
}

const SlTerm *sl_term_one(SlTermStore *store) {
  return intern(store, SL_OPERATOR_ONE, NULL, NULL);
}

const SlTerm *sl_term_mul(SlTermStore *store, const SlTerm *first, const SlTerm *second) {
  SlFactors factors = {0};
  sl_factors_add(&factors, first, 1);
  sl_factors_add(&factors, second, 1);
  return sl_term_product(store, &factors);
}

const SlTerm *sl_term_rec(SlTermStore *store, const SlTerm *exponent) {
  SlFactors factors = {0};
  sl_factors_add(&factors, exponent, -1);
  return sl_term_product(store, &factors);
}

const SlTerm *sl_term_exp(SlTermStore *store, const SlTerm *element, const SlTerm *exponent) {
  if (element->arity)
    exponent = sl_term_mul(store, element->arguments[1], exponent);
  if (exponent->kind == SL_TERM_PRODUCT && !exponent->arity)
    return sl_term_root(element);
  return intern(store, SL_OPERATOR_EXP, sl_term_root(element), exponent);
}

const SlTerm *sl_term_scale(SlTermStore *store, const SlTerm *term, const SlTerm *exponent) {
  return (term->sort == SL_SORT_BASE ? sl_term_exp : sl_term_mul)(store, term, exponent);
}

const SlTerm *sl_product_map(SlTermStore *store, const SlTerm *product, SlFactorMap map,
                             void *data) {
  if (product->size > SL_MAX_TERM_SIZE)
    return oversized_product(store);
  SlFactors factors = {0};
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, product)
    sl_factors_add(&factors, map(factor.variable, data), factor.degree);
  return sl_term_product(store, &factors);
}

const SlTerm *sl_term_normalize(SlTermStore *store, const SlOperator *op,
                                const SlTerm *const *arguments) {
  switch (op - sl_operators) {
  case SL_OPERATOR_INVK:
    return arguments[0]->inverse;
  case SL_OPERATOR_EXP:
    return sl_term_exp(store, arguments[0], arguments[1]);
  case SL_OPERATOR_MUL:
    return sl_term_mul(store, arguments[0], arguments[1]);
  case SL_OPERATOR_REC:
    return sl_term_rec(store, arguments[0]);
  default: {
    bool swap = arguments[0]->index > arguments[1]->index;
    return intern(store, SL_OPERATOR_BLTK, arguments[swap], arguments[!swap]);
  }
  }
}
