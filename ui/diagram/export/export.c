#include "ui/diagram/export/export.h"

#include <math.h>

static const char *const extensions[SL_N_FORMATS] = {"svg", "pdf", "png", "dot", "tex", "html"};

const char *sl_format_extension(SlFormat format) {
  return extensions[format];
}

bool sl_format_of_path(const char *path, SlFormat *format) {
  static const struct {
    const char *extension;
    SlFormat format;
  } aliases[] = {{"gv", SL_FORMAT_DOT}, {"tikz", SL_FORMAT_TIKZ}, {"htm", SL_FORMAT_HTML}};
  const char *dot = strrchr(path, '.');
  for (guint i = 0; dot && i < SL_N_FORMATS + G_N_ELEMENTS(aliases); i++) {
    bool is_alias = i >= SL_N_FORMATS;
    if (g_ascii_strcasecmp(dot + 1,
                           is_alias ? aliases[i - SL_N_FORMATS].extension : extensions[i]) == 0) {
      *format = is_alias ? aliases[i - SL_N_FORMATS].format : i;
      return true;
    }
  }
  return false;
}

void sl_append_number(GString *out, double number) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(out, g_ascii_formatd(text, sizeof text, "%.9g", round(number * 100) / 100 + 0.0));
}

void sl_append_color(GString *out, SlColor color) {
  g_string_append_printf(out, "%02X%02X%02X", (guint)lround(color.red * 255),
                         (guint)lround(color.green * 255), (guint)lround(color.blue * 255));
}

GBytes *sl_export_scene(SlScene *scene, SlFormat format, double scale, GError **error) {
  if (format == SL_FORMAT_PNG)
    return sl_export_png(scene, scale, error);
  if (format == SL_FORMAT_PDF)
    return sl_export_pdf(scene, error);
  GString *out = g_string_new(NULL);
  (format == SL_FORMAT_DOT    ? sl_write_dot
   : format == SL_FORMAT_TIKZ ? sl_write_tikz
                              : sl_write_svg)(out, scene);
  return g_string_free_to_bytes(out);
}
