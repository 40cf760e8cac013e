/* Carries out what the user asks of the canvas, each gesture as one step of the history. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/editing/intent.h"
#include "ui/editing/label-editor.h"

/* Where editing happens. All borrowed. */
typedef struct {
  SlWorkbench *workbench;
  SlCanvas *canvas;
  SlLabelEditor *card;
} SlDesk;

/* `at`, in the canvas widget, is where to ask for a label if one is needed. */
void sl_perform(const SlDesk *desk, const SlIntent *intent, SlPoint at);
void sl_start_role(const SlDesk *desk);
void sl_ask_for_listener(const SlDesk *desk, SlPoint at);
/* Edits the target in place: its label, or its name. */
void sl_rename(const SlDesk *desk, SlTarget target);
void sl_delete(const SlDesk *desk, SlTarget target);
