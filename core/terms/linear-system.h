/* Homogeneous linear equations over the integers, which is what equations between exponents are.
 * They are solved a row at a time by Euclid's algorithm on the columns (Knuth, TAOCP 4.5.2). */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

typedef enum {
  SL_COLUMN_FREE,     /* an unknown that may be any exponent */
  SL_COLUMN_ATOM,     /* an unknown random exponent; the solver leaves it to the caller */
  SL_COLUMN_CONSTANT, /* a variable that is not to be bound */
} SlColumnKind;

typedef struct {
  const SlTerm *variable;
  SlColumnKind kind;
  guint eagerness; /* of two free columns that would do, the more eager is solved for */
} SlColumn;

typedef struct {
  guint row, column;
  gint64 coefficient;
} SlLinearEntry;

/* A zeroed one is empty. */
typedef struct {
  SL_VECTOR(SlColumn) columns;
  SL_VECTOR(SlLinearEntry) entries;
  guint n_rows;
  gint64 *cells;   /* the equations, then the value of each column's variable */
  bool overflowed; /* too many columns or too large a number: nothing may be concluded */
} SlLinearSystem;

void sl_linear_clear(SlLinearSystem *system);
/* Adds a term to the row numbered `n_rows`, which the caller then increases. */
void sl_linear_add(SlLinearSystem *system, SlColumn column, gint64 coefficient);

/* Solves a row for the free columns. The rows are taken in order, once all have been added.
 * What is left in the row is in the other columns, and must be a multiple of the number returned
 * for the row to have a solution. */
gint64 sl_linear_reduce(SlLinearSystem *system, guint row);

static inline gint64 *sl_linear_row(const SlLinearSystem *system, guint row) {
  return system->cells + (gsize)row * system->columns.length;
}

/* The general solution for a column's variable. Its free columns stand for parameters. */
static inline const gint64 *sl_linear_value(const SlLinearSystem *system, guint column) {
  return sl_linear_row(system, system->n_rows + column);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlLinearSystem, sl_linear_clear)
