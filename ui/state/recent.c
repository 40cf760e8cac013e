#include "ui/state/recent.h"

#include "ui/state/settings.h"

#define MOST_RECENT 8

GStrv sl_recent_files(void) {
  g_auto(GStrv) uris = g_settings_get_strv(sl_settings(), "recent-files");
  g_autoptr(GStrvBuilder) existing = g_strv_builder_new();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *path = g_filename_from_uri(uris[i], NULL, NULL);
    if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
      g_strv_builder_add(existing, uris[i]);
  }
  return g_strv_builder_end(existing);
}

void sl_remember_file(const char *path) {
  g_auto(GStrv) old = sl_recent_files();
  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  const char *uris[MOST_RECENT + 1] = {uri};
  for (guint i = 0, count = 1; uri && old[i] && count < MOST_RECENT; i++)
    if (!g_str_equal(old[i], uri))
      uris[count++] = old[i];
  g_settings_set_strv(sl_settings(), "recent-files", uris);
}

char *sl_recent_file_name(const char *uri) {
  g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
  return g_filename_display_basename(path);
}
