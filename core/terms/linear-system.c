#include "core/terms/linear-system.h"

#define MOST_COLUMNS 256
/* The product of two such numbers, plus a third, fits in 64 bits. */
#define LARGEST G_MAXINT32

void sl_linear_clear(SlLinearSystem *system) {
  g_free(system->columns.items);
  g_free(system->entries.items);
  g_free(system->cells);
}

void sl_linear_add(SlLinearSystem *system, SlColumn column, gint64 coefficient) {
  guint at = 0;
  while (at < system->columns.length && (system->columns.items[at].variable != column.variable ||
                                         system->columns.items[at].kind != column.kind))
    at++;
  if (at == MOST_COLUMNS) {
    system->overflowed = true;
    return;
  }
  if (at == system->columns.length)
    SL_PUSH(system->columns, column);
  SL_PUSH(system->entries, (SlLinearEntry){system->n_rows, at, coefficient});
}

static void add_to_cell(SlLinearSystem *system, gint64 *cell, gint64 amount) {
  if (ABS(*cell + amount) > LARGEST)
    system->overflowed = true;
  else
    *cell += amount;
}

static void fill_cells(SlLinearSystem *system) {
  guint width = system->columns.length;
  system->cells = g_new0(gint64, (gsize)(system->n_rows + width) * width + 1);
  for (guint i = 0; i < system->entries.length; i++) {
    SlLinearEntry entry = system->entries.items[i];
    add_to_cell(system, &sl_linear_row(system, entry.row)[entry.column], entry.coefficient);
  }
  for (guint column = 0; column < width; column++)
    sl_linear_row(system, system->n_rows + column)[column] = 1;
}

/* Finds the free column with the least coefficient. Returns how many free columns the row has. */
static guint choose_pivot(const SlLinearSystem *system, const gint64 *row, guint *pivot) {
  const SlColumn *columns = system->columns.items;
  guint count = 0;
  for (guint i = 0; i < system->columns.length; i++) {
    if (columns[i].kind != SL_COLUMN_FREE || !row[i])
      continue;
    if (!count++ || ABS(row[i]) < ABS(row[*pivot]) ||
        (ABS(row[i]) == ABS(row[*pivot]) && columns[i].eagerness > columns[*pivot].eagerness))
      *pivot = i;
  }
  return count;
}

/* Changes the pivot's variable so that every other coefficient of the row becomes a remainder. */
static void divide_by_pivot(SlLinearSystem *system, guint row, guint pivot) {
  const gint64 *equation = sl_linear_row(system, row);
  guint width = system->columns.length;
  for (guint column = 0; column < width; column++) {
    gint64 quotient = column == pivot ? 0 : equation[column] / equation[pivot];
    for (guint r = row; quotient && r < system->n_rows + width; r++) {
      gint64 *cells = sl_linear_row(system, r);
      add_to_cell(system, &cells[column], -quotient * cells[pivot]);
    }
  }
}

gint64 sl_linear_reduce(SlLinearSystem *system, guint row) {
  if (!system->cells)
    fill_cells(system);
  const gint64 *equation = sl_linear_row(system, row);
  guint pivot = 0, count;
  do {
    count = choose_pivot(system, equation, &pivot);
    if (!count || system->overflowed)
      return 0;
    divide_by_pivot(system, row, pivot);
  } while (count > 1);
  gint64 modulus = ABS(equation[pivot]);
  for (guint r = row; r < system->n_rows + system->columns.length; r++)
    sl_linear_row(system, r)[pivot] = 0;
  return modulus;
}
