/* The formats that cairo writes: PNG and PDF. */
#include "ui/diagram/cairo-pen.h"
#include "ui/diagram/export/export.h"
#include "ui/diagram/slide.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <math.h>

#define MOST_PIXELS_A_SIDE 32000
#define MOST_PIXELS 200e6
#define SLIDE_WIDTH 960.0
#define SLIDE_HEIGHT 540.0

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void paint_scene(cairo_surface_t *surface, SlScene *scene, double scale) {
  SlLook look = sl_printed_look();
  SlRect page = sl_page_of(scene);
  cairo_t *cr = cairo_create(surface);
  sl_set_source_color(cr, look.palette->inks[SL_INK_PAPER]);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, -page.x, -page.y);
  g_autoptr(SlPainter) painter = sl_painter_new(scene);
  sl_painter_paint(painter, cr, &look);
  cairo_destroy(cr);
}

static GBytes *finish(cairo_surface_t *surface, GByteArray *bytes, GError **error) {
  cairo_surface_finish(surface);
  cairo_status_t status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(bytes);
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, cairo_status_to_string(status));
  g_byte_array_unref(bytes);
  return NULL;
}

GBytes *sl_export_png(SlScene *scene, double scale, GError **error) {
  SlRect page = sl_page_of(scene);
  double width = fmax(ceil(page.width * scale), 1), height = fmax(ceil(page.height * scale), 1);
  if (fmax(width, height) > MOST_PIXELS_A_SIDE || width * height > MOST_PIXELS) {
    g_set_error(
        error, G_IO_ERROR, G_IO_ERROR_FAILED,
        _("at this scale the picture would be %.0f by %.0f pixels; choose a smaller one, or PDF"),
        width, height);
    return NULL;
  }
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  paint_scene(surface, scene, scale);
  cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
  return finish(surface, bytes, error);
}

static cairo_surface_t *begin_pdf(GByteArray *bytes, double width, double height) {
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(append_bytes, bytes, width, height);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Strandloom");
  /* cairo would put in the time of day, and the same input is to give the same file. */
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
  return surface;
}

GBytes *sl_export_pdf(SlScene *scene, GError **error) {
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface = begin_pdf(bytes, sl_page_of(scene).width, sl_page_of(scene).height);
  paint_scene(surface, scene, 1);
  return finish(surface, bytes, error);
}

GBytes *sl_export_slides(const SlPicture *picture, GError **error) {
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface = begin_pdf(bytes, SLIDE_WIDTH, SLIDE_HEIGHT);
  cairo_t *cr = cairo_create(surface);
  g_autoptr(SlPainter) painter = sl_painter_new(picture->scene);
  guint length = sl_story_length(picture);
  for (guint step = MIN(length, 1); step <= length; step++) {
    sl_paint_slide(cr, SLIDE_WIDTH, SLIDE_HEIGHT, picture, painter, sl_printed_look().palette,
                   step);
    cairo_show_page(cr);
  }
  cairo_destroy(cr);
  return finish(surface, bytes, error);
}
