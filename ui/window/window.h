/* One document's window. */
#pragma once

#include "ui/state/workbench.h"

#include <adwaita.h>

#define SL_TYPE_WINDOW (sl_window_get_type())
G_DECLARE_FINAL_TYPE(SlWindow, sl_window, SL, WINDOW, AdwApplicationWindow)

/* It shows the start page. */
SlWindow *sl_window_new(GtkApplication *application);
/* In this window if it has nothing to keep, or else in a new one. Returns the one used. */
SlWindow *sl_window_show_document(SlWindow *self, SlDocument *document);
/* The same, or the window that already has the file. It tells the user of any failure. */
void sl_window_open_file(SlWindow *self, GFile *file);
void sl_window_tell(SlWindow *self, const char *sentence);
