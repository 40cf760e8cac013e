/* Styled text, kept apart from any one output's way of marking style. */
#pragma once

#include "core/base/arena.h"
#include "core/base/vector.h"

#include <pango/pango.h>

typedef enum {
  SL_STYLE_PLAIN = 0,
  SL_STYLE_MATH = 1 << 0, /* serif italic, for variables */
  SL_STYLE_BOLD = 1 << 1,
  SL_STYLE_MUTED = 1 << 2,
  SL_STYLE_DIFFERENT = 1 << 3, /* a value on which strands disagree */
} SlStyle;

typedef struct {
  guint style;  /* of SlStyle */
  double scale; /* of the font */
  double rise;  /* above the baseline, in ems of the whole text */
} SlFont;

typedef struct {
  const char *text;
  SlFont font;
} SlRun;

/* With no runs, there is no text. */
typedef struct {
  guint n_runs;
  const SlRun *runs;
} SlText;

typedef struct {
  SlArena *arena; /* holds the finished texts */
  SlFont font;    /* of what is added next */
  SL_VECTOR(SlRun) runs;
} SlTextBuilder;

void sl_text_builder_init(SlTextBuilder *builder, SlArena *arena);
void sl_text_builder_clear(SlTextBuilder *builder);
/* `style` is added to the builder's own. */
void sl_text_add(SlTextBuilder *builder, const char *text, guint style);
void sl_text_append(SlTextBuilder *builder, SlText text);
/* Both return the font to restore afterwards. */
SlFont sl_text_lower(SlTextBuilder *builder);
SlFont sl_text_raise(SlTextBuilder *builder);
SlText sl_text_finish(SlTextBuilder *builder);

SlText sl_text_of(SlArena *arena, const char *text, guint style);
/* Subscripts follow an underscore, and superscripts a caret. */
char *sl_text_to_plain(SlText text);
char *sl_text_to_markup(SlText text);

/* A context whose measures are the same at every zoom and on every surface. */
typedef PangoContext SlTextContext;
SlTextContext *sl_text_context_new(void);
/* `size` and `wrap` are in scene units; a `wrap` of 0 means never. */
PangoLayout *sl_text_layout(PangoContext *context, SlText text, double size, double wrap,
                            PangoAlignment alignment);
/* The run that holds a byte of the layout's text. */
const SlRun *sl_text_run_at(SlText text, guint byte);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlTextBuilder, sl_text_builder_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlTextContext, g_object_unref)
