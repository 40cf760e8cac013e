/* The inspector's contents. Each function appends sections to a vertical box. */
#pragma once

#include "ui/state/workbench.h"
#include "ui/widgets.h"

/* Returns the box for what comes under the heading. */
GtkWidget *sl_add_section(GtkWidget *box, const char *heading);

/* The violation or failed goal, sentence by sentence. Returns the list of the sentences that the
 * picture numbers, or NULL. */
GtkWidget *sl_inspect_explanation(GtkWidget *box, SlWorkbench *workbench);
void sl_inspect_selection(GtkWidget *box, SlWorkbench *workbench);
/* A shape, or a step of the search. */
void sl_inspect_result(GtkWidget *box, SlWorkbench *workbench);
/* A protocol, role, question or bundle, with controls that change it. */
void sl_inspect_form(GtkWidget *box, SlWorkbench *workbench);
