#pragma once

#include <glib.h>

/* The last hold on a large search takes a while to let go of, so this does it on another thread. */
void sl_release_later(void *data, GDestroyNotify release);
