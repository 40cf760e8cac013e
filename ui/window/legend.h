#pragma once

#include <gtk/gtk.h>

/* A window that says what each mark in the diagrams means. */
void sl_show_legend(GtkWindow *parent);
