#include "ui/state/settings.h"

static GSettingsSchema *find_in_build_tree(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : ".");
  static const char *const places[] = {"../data", "../../data", "../share/glib-2.0/schemas"};
  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *path = g_build_filename(folder, places[i], NULL);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(path, NULL, TRUE, NULL);
    GSettingsSchema *schema =
        source ? g_settings_schema_source_lookup(source, SL_APPLICATION_ID, FALSE) : NULL;
    if (schema)
      return schema;
  }
  return NULL;
}

GSettings *sl_settings(void) {
  static GSettings *settings;
  if (!settings) {
    g_autoptr(GSettingsSchema) schema = find_in_build_tree();
    settings = schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(SL_APPLICATION_ID);
  }
  return settings;
}
