/* The palette's tools at work on the canvas: the drag, its preview, and the same by keyboard. */
#pragma once

#include "ui/editing/gestures.h"

typedef struct {
  SlDesk desk;
  GtkWidget *hint;       /* borrowed; a label */
  GSimpleAction *action; /* owned; "tool", whose state is the tool's name */
  SlTool tool;
  bool is_dragging;
  SlSpot from, to;
  SlIntent intent;
  GArray *targets; /* of SlSpot: where the drag could end */
} SlTools;

void sl_tools_init(SlTools *tools, SlDesk desk, GtkWidget *hint, GActionMap *actions);
void sl_tools_clear(SlTools *tools);
/* Drops any drag and returns to the pointer. Returns false if there was nothing to give up. */
bool sl_tools_cancel(SlTools *tools);
/* Enter on a part: it starts an arrow there, or ends one. */
void sl_tools_activate(SlTools *tools, SlTarget target);
/* After the selection or the picture has changed. */
void sl_tools_follow(SlTools *tools, guint changes);
