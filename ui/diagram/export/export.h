/* Scenes as files. The same scene always gives the same bytes. */
#pragma once

#include "ui/diagram/story.h"

typedef enum {
  SL_FORMAT_SVG,
  SL_FORMAT_PDF,
  SL_FORMAT_PNG,
  SL_FORMAT_DOT,
  SL_FORMAT_TIKZ,
  SL_FORMAT_HTML, /* a report on the whole file, not a scene */
  SL_N_FORMATS
} SlFormat;

/* Without the dot. */
const char *sl_format_extension(SlFormat format);
bool sl_format_of_path(const char *path, SlFormat *format);

#define SL_LARGEST_SCALE 64

/* `scale` is in pixels to a scene unit, and matters only for PNG. */
GBytes *sl_export_scene(SlScene *scene, SlFormat format, double scale, GError **error);

/* What the formats share. */
#define SL_EXPORT_MARGIN 16.0

static inline SlRect sl_page_of(const SlScene *scene) {
  return sl_rect_grow(scene->bounds, SL_EXPORT_MARGIN);
}

static inline SlLook sl_printed_look(void) {
  return (SlLook){.palette = sl_palette(false, false)};
}

/* With a point for a decimal mark, whatever the locale. */
void sl_append_number(GString *out, double number);
/* RRGGBB */
void sl_append_color(GString *out, SlColor color);

/* An <svg> element, by itself a whole file. */
void sl_write_svg(GString *out, const SlScene *scene);
void sl_write_tikz(GString *out, const SlScene *scene);
void sl_write_dot(GString *out, const SlScene *scene);
/* XML can hold no control characters, so they become U+FFFD. */
void sl_append_xml_text(GString *out, const char *text, gssize length);

GBytes *sl_export_png(SlScene *scene, double scale, GError **error);
GBytes *sl_export_pdf(SlScene *scene, GError **error);
/* A page for each step of the picture's story, or one page if it has none. */
GBytes *sl_export_slides(const SlPicture *picture, GError **error);
