/* Small pieces that the panels are built from. */
#pragma once

#include "core/model/protocol.h"
#include "ui/diagram/text.h"

#include <gtk/gtk.h>

/* These two return the widget given. */
GtkWidget *sl_box_add(GtkWidget *box, GtkWidget *child);
GtkWidget *sl_styled(GtkWidget *widget, const char *css_class);
void sl_box_empty(GtkWidget *box);
void sl_list_box_empty(GtkWidget *list);

/* A label that wraps, and never makes its panel wider. */
GtkWidget *sl_paragraph(const char *text);
GtkWidget *sl_typeset_paragraph(SlText text);
void sl_label_set_typeset(GtkWidget *label, SlText text);
/* Hides the label if there is no text. */
void sl_label_show(GtkWidget *label, const char *text);

/* `target` may be NULL. */
GtkWidget *sl_action_button(const char *label, const char *action, GVariant *target);
GtkWidget *sl_icon_button(const char *icon, const char *name, const char *action, GVariant *target);
/* Its menu activates the action with the variable and a sort. */
GtkWidget *sl_sort_button(const SlProtocol *protocol, const char *variable, const char *sort,
                          const char *action);
/* Both take the menu. Its popover is not made until it is opened. */
void sl_give_menu(GtkWidget *button, GMenu *menu);
GtkWidget *sl_menu_button(const char *label, GMenu *menu);
/* The label is plain text. `target` may be NULL. */
void sl_menu_add(GMenu *menu, const char *label, const char *action, GVariant *target);
/* Returns the new section, which the menu owns. */
GMenu *sl_menu_add_section(GMenu *menu, const char *label);

/* Opens a window to look things up in, and returns the vertical box that fills it. */
GtkWidget *sl_show_reference(GtkWindow *parent, const char *title);

void sl_set_accessible_name(GtkWidget *widget, const char *name);
void sl_action_enable(void *action_map, const char *name, bool enabled);
void sl_action_set_state(void *action_map, const char *name, GVariant *state);

/* Starts the handler of an action, with `action`, `parameter` and `data` in scope. */
#define SL_ACTION(name)                                                                            \
  static void name(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,         \
                   void *data)
