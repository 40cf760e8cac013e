/* Exports what is in sight, on another thread. */
#pragma once

#include "ui/diagram/export/export.h"
#include "ui/state/workbench.h"

typedef enum {
  SL_FIGURE_DIAGRAM,
  SL_FIGURE_TIMELINE,
  SL_FIGURE_TREE,
  SL_FIGURE_SLIDES,
  SL_FIGURE_REPORT,
} SlFigureKind;

/* It ends with NULL. */
extern const char *const sl_figure_names[];

typedef struct {
  SlFigureKind figure;
  SlFormat format;
  double scale;
} SlExportChoice;

bool sl_can_export(SlWorkbench *workbench, SlFigureKind figure);
/* The task, which this takes, returns GBytes. They are written to `path` too, unless that is NULL.
 */
void sl_export_in_thread(SlWorkbench *workbench, SlExportChoice choice, const char *path,
                         GTask *task);
