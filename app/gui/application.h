/* The application: its start, its files, and the actions that are no one window's. */
#pragma once

#include <adwaita.h>

AdwApplication *sl_application_new(void);
