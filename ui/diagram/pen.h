/* The few marks that every output format must be able to make, and drawing a scene with them. */
#pragma once

#include "ui/diagram/scene.h"

typedef struct {
  double red, green, blue;
} SlColor;

typedef struct {
  SlColor inks[SL_N_INKS];
  double faded_strength; /* how much of its colour a faded part keeps */
} SlPalette;

const SlPalette *sl_palette(bool dark, bool high_contrast);

typedef struct {
  SlColor color;
  double width;
  double dash, gap; /* both 0 for an unbroken line */
} SlLineStyle;

/* The colour of each run of a text. */
typedef struct {
  SlColor plain, muted, different;
} SlTextColors;

SlColor sl_color_of_run(const SlTextColors *colors, const SlRun *run);

typedef struct SlPen SlPen;
struct SlPen {
  void (*stroke)(SlPen *pen, const SlPoint *points, guint count, SlLineStyle style);
  void (*fill)(SlPen *pen, const SlPoint *points, guint count, SlColor color);
  void (*disc)(SlPen *pen, SlPoint center, double radius, SlColor color);
  void (*text)(SlPen *pen, const SlItem *item, const SlTextColors *colors);
};

/* What changes about a scene's appearance without laying it out again. */
typedef struct {
  const SlPalette *palette;
  SlTarget selected;
  guint selected_remark; /* or 0 */
  guint now;             /* while a run is being played, its moment; else 0 */
  const SlRect *visible; /* or NULL for everything */
} SlLook;

SlColor sl_color_of_item(const SlLook *look, const SlItem *item, SlInk ink);
void sl_scene_draw(const SlScene *scene, const SlLook *look, SlPen *pen);

/* A stretch of a text item that is on one line and in one font. */
typedef struct {
  const SlRun *run;
  const char *whole_text; /* the glyphs' item has offsets into it */
  PangoGlyphItem *glyphs;
  SlPoint origin; /* on its own baseline */
  SlRect line;    /* the extents of the whole line, with y on the line's baseline */
  SlColor color;
} SlTextPiece;

void sl_foreach_text_piece(const SlItem *item, PangoLayout *layout, const SlTextColors *colors,
                           void (*visit)(const SlTextPiece *piece, void *data), void *data);
