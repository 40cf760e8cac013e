/* How a question, shape or bundle stands, as a badge and in words. */
#pragma once

#include "ui/state/workbench.h"

typedef struct {
  const char *icon;  /* NULL for none */
  const char *style; /* a CSS class */
  char *sentence;    /* owned */
} SlStanding;

SlStanding sl_standing_of_question(const SlProblem *problem, const SlFindings *findings);
SlStanding sl_standing_of_shape(const SlFindings *findings, guint shape);
SlStanding sl_standing_of_bundle(SlWorkbench *workbench, guint index);
void sl_standing_clear(SlStanding *standing);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlStanding, sl_standing_clear)
