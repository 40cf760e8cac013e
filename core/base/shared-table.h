/* An intern table that threads share. Each looks objects up in a view of it, with no lock. A view
 * may lack the newest objects, so whatever it lacks goes to sl_shared_table_intern(). */
#pragma once

#include "core/base/intern-table.h"

typedef struct SlSharedTable SlSharedTable;

/* Takes over the table, which goes on as a view. Views are never cleared or added to. */
SlSharedTable *sl_shared_table_new(const SlInternTable *table);
/* Ends the sharing, and gives the table back with all that was added. */
SlInternTable sl_shared_table_dissolve(SlSharedTable *shared);

/* The object that equals `object`, which is added if it is the first. It must not change later.
 * The caller's view is brought up to date. */
const void *sl_shared_table_intern(SlSharedTable *shared, SlInternTable *view, guint64 hash,
                                   const void *object, GEqualFunc equal);
void sl_shared_table_refresh(SlSharedTable *shared, SlInternTable *view);
