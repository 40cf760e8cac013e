/* Writing the user's files. It needs no display. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Either all the bytes are there afterwards, or the old file is untouched. */
bool sl_store_document(const char *path, GBytes *bytes, GError **error);
/* The same where that is possible. An export can be made again, so elsewhere it is written in
 * place.
 */
bool sl_store_export(const char *path, GBytes *bytes, GError **error);
