/* Makes a figure's labels, and the notes that go with them, as the view asks. */
#pragma once

#include "ui/diagram/figure.h"
#include "ui/diagram/notation.h"
#include "ui/diagram/view.h"

typedef struct {
  SlFigure *figure;
  const SlView *view;
  SlTextBuilder text;
  SlAbbreviations abbreviations;
  SlNotation notation;
} SlLabeller;

void sl_labeller_init(SlLabeller *labeller, SlFigure *figure, const SlView *view,
                      const SlNames *names);
void sl_labeller_clear(SlLabeller *labeller);

/* What the event takes, or else gives. `number` is that of a step in an explanation, or 0. The term
 * is left out if `event` is NULL. */
SlText sl_label_event(SlLabeller *labeller, const SlEvent *event, bool gives, guint number);
void sl_label_stubs(SlLabeller *labeller, SlFigureNode *node, const SlEvent *event);

/* Adds a note for each abbreviation that has been used. */
void sl_labeller_add_legend(SlLabeller *labeller);
/* Adds the text under way as a note, unless it is empty. */
void sl_labeller_add_note(SlLabeller *labeller, SlMeaning meaning);

/* ❶, ❷, ... */
char *sl_step_number(guint number);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlLabeller, sl_labeller_clear)
