/* Line breaking for S-expressions. */
#pragma once

#include <glib.h>

/* Appends `flat`, a one-line S-expression with single spaces, so that its lines stay within
 * `margin` where they can. It starts in column `indent`, which the caller has reached. */
void sl_reflow(GString *out, const GString *flat, guint indent, guint margin);
