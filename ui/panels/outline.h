/* The rows of the sidebar: roles, questions with their shapes, and bundles. */
#pragma once

#include "ui/panels/standing.h"

typedef struct {
  SlAddress address; /* of no kind for a heading */
  char *title, *subtitle;
  const char *icon, *style;
  const char *action, *action_name; /* of a heading's button */
} SlOutlineRow;

/* Of SlOutlineRow. */
GArray *sl_outline_of(SlWorkbench *workbench);
bool sl_outline_rows_equal(const SlOutlineRow *a, const SlOutlineRow *b);
void sl_outline_row_clear(SlOutlineRow *row);
