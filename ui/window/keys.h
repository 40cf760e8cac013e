#pragma once

#include <gtk/gtk.h>

/* Binds the window's keys. The focused widget has first call on each, so an entry keeps its own. */
void sl_bind_window_keys(GtkWidgetClass *class);
/* A window that lists them. */
void sl_show_shortcuts(GtkWindow *parent);
