#include "ui/panels/playback.h"

#include "ui/canvas/canvas.h"
#include "ui/diagram/story.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

#define BEAT_MS 1300
#define MARGIN 8
#define TALLEST_TIMELINE 140

struct _SlPlayback {
  GtkBox parent;
  SlWorkbench *workbench;
  SlCanvas *timeline;
  GtkWidget *play, *caption, *devices, *knowledge;
  guint timer;
};

G_DEFINE_FINAL_TYPE(SlPlayback, sl_playback, GTK_TYPE_BOX)

static guint story_length(const SlSight *sight) {
  return sight->picture ? sl_story_length(sight->picture) : 0;
}

static void pause_run(SlPlayback *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-start-symbolic");
}

static gboolean on_beat(void *data) {
  SlPlayback *self = data;
  const SlSight *sight = sl_workbench_sight(self->workbench);
  sl_workbench_set_beat(self->workbench, sight->beat + 1);
  if (sight->beat == story_length(sight))
    pause_run(self);
  return G_SOURCE_CONTINUE;
}

/* A run is that of the shape's bundle, which may have more in it, such as the start of a device. */
static void go_to(SlPlayback *self, guint beat) {
  const SlPicture *picture = sl_workbench_sight(self->workbench)->picture;
  if (picture && picture->n_moments && !picture->shown->is_bundle)
    sl_workbench_play_whole_run(self->workbench, beat);
  else
    sl_workbench_set_beat(self->workbench, beat);
}

void sl_playback_step(SlPlayback *self, int by) {
  const SlSight *sight = sl_workbench_sight(self->workbench);
  guint n_places = story_length(sight) + 1;
  pause_run(self);
  go_to(self, (sight->beat + (by < 0 ? n_places - 1 : 1)) % n_places);
}

void sl_playback_toggle(SlPlayback *self) {
  const SlSight *sight = sl_workbench_sight(self->workbench);
  if (self->timer || !story_length(sight)) {
    pause_run(self);
    return;
  }
  go_to(self, sight->beat % story_length(sight) + 1);
  self->timer = g_timeout_add(BEAT_MS, on_beat, self);
  gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-pause-symbolic");
}

static void on_picked(SlPlayback *self, const SlTarget *target) {
  sl_workbench_select(self->workbench, *target);
}

static void show_beat(SlPlayback *self, const SlSight *sight) {
  SlLook look = {.selected = sight->selection};
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  SlBeat beat = sight->beat ? sl_story_beat(sight->picture, sight->beat, &arena) : (SlBeat){0};
  g_autofree char *count =
      sight->beat ? g_strdup_printf("%u / %u   ", sight->beat, story_length(sight))
                  : g_strdup_printf(ngettext("Step through this in %u step",
                                             "Step through this in %u steps", story_length(sight)),
                                    story_length(sight));
  sl_text_add(&text, count, SL_STYLE_MUTED);
  sl_text_append(&text, beat.caption);
  sl_label_set_typeset(self->caption, sl_text_finish(&text));
  sl_label_set_typeset(self->devices, beat.devices);
  sl_label_set_typeset(self->knowledge, beat.knowledge);
  if (sight->beat)
    sl_story_look(sight->picture, sight->beat, &look);
  sl_canvas_set_look(self->timeline, look);
  if (look.now)
    sl_canvas_reveal(self->timeline,
                     sl_target_at(SL_TARGET_NODE, sight->picture->moments[look.now - 1]));
}

static void on_changed(SlPlayback *self, guint changes) {
  const SlSight *sight = sl_workbench_sight(self->workbench);
  if (changes & (SL_CHANGED_SUBJECT | SL_CHANGED_MODEL) ||
      (changes & SL_CHANGED_BEAT && !sight->beat))
    pause_run(self);
  if (changes & SL_CHANGED_PICTURE) {
    SlScene *timeline = sight->picture ? sight->picture->timeline : NULL;
    sl_canvas_set_scene(self->timeline, timeline, NULL, true);
    gtk_widget_set_size_request(
        GTK_WIDGET(self->timeline), -1,
        timeline ? MIN((int)timeline->bounds.height + 2 * MARGIN, TALLEST_TIMELINE) : 0);
    gtk_widget_set_visible(GTK_WIDGET(self->timeline), timeline != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), story_length(sight) > 0);
  }
  if (changes & (SL_CHANGED_BEAT | SL_CHANGED_SELECTION) && story_length(sight))
    show_beat(self, sight);
}

void sl_playback_attach(SlPlayback *self, SlWorkbench *workbench) {
  self->workbench = workbench;
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
  g_signal_connect(self, "unmap", G_CALLBACK(pause_run), NULL);
}

static void sl_playback_dispose(GObject *object) {
  g_clear_handle_id(&SL_PLAYBACK(object)->timer, g_source_remove);
  G_OBJECT_CLASS(sl_playback_parent_class)->dispose(object);
}

static void sl_playback_class_init(SlPlaybackClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = sl_playback_dispose;
  g_type_ensure(SL_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource(widget_class, SL_RESOURCE_ROOT "/panels/playback.ui");
  gtk_widget_class_bind_template_child(widget_class, SlPlayback, timeline);
  gtk_widget_class_bind_template_child(widget_class, SlPlayback, play);
  gtk_widget_class_bind_template_child(widget_class, SlPlayback, caption);
  gtk_widget_class_bind_template_child(widget_class, SlPlayback, devices);
  gtk_widget_class_bind_template_child(widget_class, SlPlayback, knowledge);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void sl_playback_init(SlPlayback *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  sl_canvas_set_fitting(self->timeline, (GtkBorder){2 * MARGIN, 2 * MARGIN, MARGIN, MARGIN}, 0.6,
                        1);
  pause_run(self);
}
