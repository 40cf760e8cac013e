#include "ui/window/legend.h"

#include "ui/canvas/canvas.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

#define SAMPLE_WIDTH 96

static const struct {
  SlItemKind kind;
  SlStroke stroke;
  SlInk ink;
  const char *text, *meaning;
} marks[] = {
    {SL_ITEM_FILLED_DOT, 0, SL_INK_TEXT, NULL, N_("A message is sent or received.")},
    {SL_ITEM_HOLLOW_DOT, 0, SL_INK_STATE, NULL,
     N_("A device’s state is started, observed or changed.")},
    {SL_ITEM_LINE, SL_STROKE_DOUBLE, SL_INK_TEXT, NULL,
     N_("⇒ The next event on the same strand. A strand is one run of a role, and time runs down.")},
    {SL_ITEM_LINE, SL_STROKE_SOLID, SL_INK_TEXT, NULL, N_("→ A message arrives unchanged.")},
    {SL_ITEM_LINE, SL_STROKE_DASHED, SL_INK_ADVERSARY, NULL,
     N_("The adversary makes or changes the message. What was sent and what was received are both "
        "shown.")},
    {SL_ITEM_LINE, SL_STROKE_WAVY, SL_INK_STATE, NULL,
     N_("⇝ A state passes from the event that made it to one that needs it.")},
    {SL_ITEM_LINE, SL_STROKE_DOTTED, SL_INK_STATE, NULL,
     N_("An induced order: whoever observes a state comes before whoever changes it.")},
    {SL_ITEM_RING, 0, SL_INK_ALERT, NULL,
     N_("An event that is unexplained, unfinished or part of a violation.")},
    {SL_ITEM_TEXT, 0, SL_INK_TEXT, "⦃m⦄ₖ", N_("m encrypted with the key k. Type it as {|m|}k.")},
    {SL_ITEM_TEXT, 0, SL_INK_TEXT, "#(n, s)", N_("A hash.")},
    {SL_ITEM_TEXT, 0, SL_INK_TEXT, "k⁻¹", N_("The inverse of a key. Type it as k^-1.")},
    {SL_ITEM_TEXT, 0, SL_INK_DIFFERENT, "b₀", N_("A value on which strands disagree.")},
};

static GtkWidget *sample_of(guint i, PangoContext *context) {
  g_autoptr(SlScene) scene = sl_scene_new();
  SlItem item =
      marks[i].kind == SL_ITEM_LINE
          ? sl_line_item(scene, (SlPoint[]){{0, 0}, {SAMPLE_WIDTH - 24, 0}}, 2, marks[i].stroke,
                         true)
      : marks[i].kind == SL_ITEM_TEXT
          ? sl_text_item(context,
                         sl_text_of(&scene->arena, marks[i].text,
                                    marks[i].ink == SL_INK_DIFFERENT
                                        ? SL_STYLE_DIFFERENT | SL_STYLE_MATH
                                        : SL_STYLE_MATH),
                         SL_LABEL_SIZE, 0, PANGO_ALIGN_LEFT)
          : sl_mark_item(marks[i].kind, (SlPoint){0, 0},
                         marks[i].kind == SL_ITEM_RING ? 2 * SL_NODE_RADIUS : SL_NODE_RADIUS);
  sl_scene_add(scene, item, (SlMeaning){0}, marks[i].ink);
  SlCanvas *canvas =
      g_object_new(SL_TYPE_CANVAS, "width-request", SAMPLE_WIDTH, "height-request", 34,
                   "can-target", FALSE, "can-focus", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  sl_canvas_set_fitting(canvas, (GtkBorder){2, 2, 6, 2}, 1, 1);
  sl_canvas_set_scene(canvas, scene, NULL, true);
  return GTK_WIDGET(canvas);
}

void sl_show_legend(GtkWindow *parent) {
  GtkWidget *rows = sl_show_reference(parent, _("Legend"));
  g_autoptr(SlTextContext) context = sl_text_context_new();
  for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
    GtkWidget *row = sl_box_add(rows, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    sl_box_add(row, sample_of(i, context));
    gtk_widget_set_hexpand(sl_box_add(row, sl_paragraph(_(marks[i].meaning))), TRUE);
  }
}
