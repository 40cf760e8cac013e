/* A document's bytes on disk. */
#pragma once

#include "core/syntax/source.h"

/* Tells one version of a file from another. */
char *sl_fingerprint_of(const char *text);
/* Either the whole text is there afterwards, or the old file is untouched. */
bool sl_store_text(const char *path, const char *text, SlEncoding encoding, GError **error);
bool sl_store_bytes(const char *path, GBytes *bytes, GError **error);
