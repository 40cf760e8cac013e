#include "ui/diagram/view.h"

const char *const sl_adversary_level_names[] = {"hidden", "summary", "full", NULL};
const char *const sl_labels_names[] = {"abbreviated", "full", "off", NULL};

int sl_find_name(const char *const *names, const char *name) {
  for (int i = 0; names[i]; i++)
    if (g_strcmp0(names[i], name) == 0)
      return i;
  return -1;
}

SlView sl_view_copy(const SlView *view) {
  if (view->order)
    g_array_ref(view->order);
  if (view->hidden)
    g_array_ref(view->hidden);
  if (view->abbreviations)
    g_hash_table_ref(view->abbreviations);
  return *view;
}

void sl_view_clear(SlView *view) {
  g_clear_pointer(&view->order, g_array_unref);
  g_clear_pointer(&view->hidden, g_array_unref);
  g_clear_pointer(&view->abbreviations, g_hash_table_unref);
}

bool sl_view_hides(const SlView *view, guint strand) {
  for (guint i = 0; view->hidden && i < view->hidden->len; i++)
    if (g_array_index(view->hidden, guint, i) == strand)
      return true;
  return false;
}
