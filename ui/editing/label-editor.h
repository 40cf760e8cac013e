/* A card over the canvas in which a label or a name is typed. */
#pragma once

#include "core/edit/roles.h"
#include "ui/state/workbench.h"

#define SL_TYPE_LABEL_EDITOR (sl_label_editor_get_type())
G_DECLARE_FINAL_TYPE(SlLabelEditor, sl_label_editor, SL, LABEL_EDITOR, GtkBox)

/* `label` is NULL for a name. Returning false keeps the card open. */
typedef bool (*SlPromptFunc)(const char *text, SlLabel *label, void *data);

typedef struct {
  const char *title, *text;
  SlPoint at; /* in the overlay that holds the card */
  bool is_term;
  SlSide side;   /* that a term will be on */
  SlFormId form; /* whose variables a term has */
  SlPromptFunc accept;
  void *data; /* freed with g_free() when the card closes */
} SlPrompt;

/* The card takes the focus, and gives it back to `owner`. It closes if the text changes under it.
 */
void sl_label_editor_attach(SlLabelEditor *self, SlWorkbench *workbench, GtkWidget *owner);
void sl_label_editor_open(SlLabelEditor *self, const SlPrompt *prompt);
void sl_label_editor_close(SlLabelEditor *self);
