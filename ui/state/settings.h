/* Preferences and window state. */
#pragma once

#include <gio/gio.h>

#define SL_APPLICATION_ID "org.strandloom.Strandloom"
#define SL_RESOURCE_ROOT "/org/strandloom/Strandloom"

/* Borrowed. The schema is the installed one or, in a build tree, the one compiled there. */
GSettings *sl_settings(void);
