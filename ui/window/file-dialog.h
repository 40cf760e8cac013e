/* The one place that knows how this version of GTK chooses files. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
  SL_CHOOSE_MODEL,
  SL_CHOOSE_DESTINATION,
  SL_CHOOSE_FOLDER,
} SlChoice;

typedef void (*SlChosenFunc)(GtkWindow *window, const char *path, void *data);

/* `name` and `near`, a file whose folder to start in, may be NULL. `chosen` is not called if the
 * user cancels. `data` is freed with g_free() either way. */
void sl_choose_file(GtkWindow *window, SlChoice choice, const char *name, const char *near,
                    SlChosenFunc chosen, void *data);
