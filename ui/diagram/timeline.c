#include "ui/diagram/timeline.h"

#include "ui/diagram/notation.h"

#include <glib/gi18n.h>
#include <math.h>

#define STATE_WRAP 320.0
#define BOX_PADDING 6.0
#define ARROW_MARGIN 14.0
#define DEVICE_GAP 16.0

typedef struct {
  const SlPicture *picture;
  PangoContext *context;
  SlScene *scene;
  const char **strand_names;
  SlTextBuilder text;
  SlNotation notation;
  double x, y;       /* y is the middle of the device's line */
  double below;      /* where the next observer of the latest state goes */
  SlRect box;        /* of the latest state */
  double clear_from; /* the next state goes beyond the observers' names */
} Timeline;

static SlMeaning meaning_of(const Timeline *timeline, SlNode node) {
  return (SlMeaning){.target = sl_target_at(SL_TARGET_NODE, node),
                     .time = sl_picture_time_of(timeline->picture, node)};
}

static SlItem finish_text(Timeline *timeline, double size) {
  return sl_text_item(timeline->context, sl_text_finish(&timeline->text), size, STATE_WRAP,
                      PANGO_ALIGN_CENTER);
}

static void add_change(Timeline *timeline, SlMoment moment, const char *maker) {
  SlMeaning meaning = meaning_of(timeline, moment.node);
  sl_text_add(&timeline->text, maker, SL_STYLE_BOLD);
  SlItem name = finish_text(timeline, SL_SMALL_SIZE);
  double start = timeline->x,
         end = fmax(start + name.bounds.width + 2 * ARROW_MARGIN, timeline->clear_from);
  sl_scene_add(timeline->scene,
               sl_line_item(timeline->scene,
                            (SlPoint[]){{start + 2, timeline->y}, {end - 2, timeline->y}}, 2,
                            SL_STROKE_WAVY, true),
               meaning, SL_INK_STATE);
  sl_scene_add_text(
      timeline->scene, name,
      (SlPoint){(start + end - name.bounds.width) / 2, timeline->y - name.bounds.height - 5},
      meaning, SL_INK_TEXT);

  sl_notate(&timeline->text, &timeline->notation, moment.state);
  SlItem state = finish_text(timeline, SL_LABEL_SIZE);
  SlRect inside = {end + BOX_PADDING, timeline->y - state.bounds.height / 2, state.bounds.width,
                   state.bounds.height};
  timeline->box = sl_rect_grow(inside, BOX_PADDING);
  sl_scene_add(timeline->scene, (SlItem){.kind = SL_ITEM_BOX, .bounds = timeline->box}, meaning,
               SL_INK_STATE);
  sl_scene_add_text(timeline->scene, state, (SlPoint){inside.x, inside.y}, meaning, SL_INK_TEXT);
  timeline->x = timeline->box.x + timeline->box.width;
  timeline->below = timeline->box.y + timeline->box.height + 2;
}

static void add_observation(Timeline *timeline, SlMoment moment) {
  sl_text_add(&timeline->text, _("seen by "), SL_STYLE_MUTED);
  sl_text_add(&timeline->text, timeline->strand_names[moment.node.strand], 0);
  SlItem name = finish_text(timeline, SL_SMALL_SIZE);
  sl_scene_add_text(timeline->scene, name, (SlPoint){timeline->box.x, timeline->below},
                    meaning_of(timeline, moment.node), SL_INK_TEXT);
  timeline->below += name.bounds.height;
  timeline->clear_from =
      fmax(timeline->clear_from, timeline->box.x + name.bounds.width + ARROW_MARGIN);
}

void sl_notate_device(SlTextBuilder *text, const SlExhibit *exhibit, guint device) {
  SlNode first = exhibit->execution->devices.items[device].items[0].node;
  const SlTerm *location = sl_skeleton_event(exhibit->bundle.graph, first)->place;
  g_autofree char *title =
      location ? g_strdup(_("Location ")) : g_strdup_printf(_("Device %u"), device + 1);
  sl_text_add(text, title, SL_STYLE_MUTED);
  if (location)
    sl_notate(text, &(SlNotation){.names = exhibit->bundle.names}, location);
}

static SlScene *draw_device(Timeline *timeline, guint device) {
  const SlExhibit *exhibit = timeline->picture->exhibit;
  const SlHistory *history = &exhibit->execution->devices.items[device];
  timeline->scene = sl_scene_new();
  sl_notate_device(&timeline->text, exhibit, device);
  SlItem name = finish_text(timeline, SL_LABEL_SIZE);
  sl_scene_add_text(timeline->scene, name, (SlPoint){0, -name.bounds.height / 2}, (SlMeaning){0},
                    SL_INK_TEXT);
  timeline->x = timeline->clear_from = name.bounds.width + ARROW_MARGIN;
  for (guint j = 0; j < history->length; j++) {
    SlMoment moment = history->items[j];
    if (sl_skeleton_event(exhibit->bundle.graph, moment.node)->out) {
      add_change(timeline, moment, timeline->strand_names[moment.node.strand]);
      continue;
    }
    /* A load may find a value that no regular strand stored. */
    if (!j || moment.state != history->items[j - 1].state)
      add_change(timeline, moment, _("adversary"));
    add_observation(timeline, moment);
  }
  return timeline->scene;
}

SlScene *sl_draw_timeline(const SlPicture *picture, PangoContext *context) {
  const SlExhibit *exhibit = picture->exhibit;
  g_auto(SlArena) arena = {0};
  Timeline timeline = {.picture = picture,
                       .context = context,
                       .strand_names = sl_name_strands(exhibit->bundle.graph, &arena),
                       .notation = {.names = exhibit->bundle.names}};
  sl_text_builder_init(&timeline.text, &arena);
  SlScene *scene = sl_scene_new();
  double top = 0;
  for (guint device = 0; device < exhibit->execution->devices.length; device++) {
    g_autoptr(SlScene) line = draw_device(&timeline, device);
    sl_scene_add_scene(scene, line, (SlPoint){0, top});
    top += line->bounds.height + DEVICE_GAP;
  }
  sl_text_builder_clear(&timeline.text);
  return scene;
}
