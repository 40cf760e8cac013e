/* A label that is being typed, as the diagram will draw it. */
#pragma once

#include "core/edit/label.h"

/* Pango markup, or NULL with the loader's complaint about the term. Every variable of the label
 * must have its sort. */
char *sl_preview_markup(const SlModel *model, const SlProtocol *protocol, const SlLabel *label,
                        GError **error);
