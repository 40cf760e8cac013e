/* A form for the two usual goals: agreement, and secrecy. */
#pragma once

#include "core/edit/form.h"

#include <gtk/gtk.h>

/* It starts on that role, and ends by activating "edit.add-goal" on `owner`. */
void sl_show_goal_dialog(GtkWidget *owner, SlModel *model, SlFormId role);
