/* The files last opened or saved. */
#pragma once

#include <glib.h>

/* The URIs of those that still exist, the latest first. */
GStrv sl_recent_files(void);
char *sl_recent_file_name(const char *uri);
void sl_remember_file(const char *path);
