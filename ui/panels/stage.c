#include "ui/panels/stage.h"

#include "core/report/verdict.h"
#include "ui/diagram/story.h"
#include "ui/editing/commands.h"
#include "ui/editing/menus.h"
#include "ui/editing/tools.h"
#include "ui/state/settings.h"

#include <glib/gi18n.h>

#define MOST_FITTED_ZOOM 1.4
#define LEAST_READABLE_ZOOM 0.7

struct _SlStage {
  AdwBin parent;
  SlWorkbench *workbench;
  SlCanvas *canvas, *side_canvas;
  SlLabelEditor *card;
  GtkWidget *paned, *side, *side_title, *attempt_bar, *attempt_title, *invitation, *palette, *hint;
  SlTools tools;
  const void *side_subject; /* only compared: the search whose tree is beside */
};

G_DEFINE_FINAL_TYPE(SlStage, sl_stage, ADW_TYPE_BIN)

static void on_picked(SlStage *self, const SlTarget *target) {
  sl_workbench_select(self->workbench, *target);
}

static void on_activated(SlStage *self, const SlTarget *target) {
  sl_tools_activate(&self->tools, *target);
}

static void on_menu_requested(SlStage *self) {
  sl_tools_cancel(&self->tools);
  sl_pop_up_menu(self->canvas, sl_context_menu(self->workbench));
}

static void on_side_picked(SlStage *self, const SlTarget *target) {
  if (target->kind == SL_TARGET_STEP)
    sl_workbench_show_step(self->workbench, target->pointer);
  else if (target->kind == SL_TARGET_FOLD)
    sl_workbench_fold(self->workbench, target->pointer);
}

static void on_side_activated(SlStage *self, const SlTarget *target) {
  if (target->kind == SL_TARGET_STEP)
    sl_workbench_fold(self->workbench, target->pointer);
}

static void title_attempt(SlStage *self, const SlSight *sight) {
  SlAnalysis *analyses[SL_AXIOMS_BOTH + 1];
  g_autoptr(GArray) attempts = sight->mode == SL_MODE_WHY_NOT && sight->beside
                                   ? sl_workbench_list_attempts(self->workbench, analyses)
                                   : NULL;
  gtk_widget_set_visible(self->attempt_bar, attempts && sight->attempt < attempts->len);
  if (!attempts || sight->attempt >= attempts->len)
    return;
  g_autofree char *verdict = sl_verdict_sentence(analyses[SL_AXIOMS_BOTH]);
  g_autofree char *left =
      g_strdup_printf(_("Under %s\n%s"), sl_axioms_phrase(SL_AXIOMS_BOTH), verdict);
  g_autofree char *right =
      g_strdup_printf(_("Under %s\nWould-be attack %u of %u"),
                      sl_axioms_phrase(g_array_index(attempts, SlAttempt, sight->attempt).axioms),
                      sight->attempt + 1, attempts->len);
  gtk_label_set_text(GTK_LABEL(self->side_title), left);
  gtk_label_set_text(GTK_LABEL(self->attempt_title), right);
}

static void show_beside(SlStage *self, const SlSight *sight) {
  const SlSubject *subject =
      sight->picture && sight->beside ? &sight->picture->exhibit->subject : NULL;
  bool is_tree = subject && subject->kind == SL_SUBJECT_STEP;
  /* A tree grows to the right, so it goes above. */
  GtkOrientation orientation = is_tree ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL;
  if (subject && (!gtk_widget_get_visible(self->side) ||
                  gtk_orientable_get_orientation(GTK_ORIENTABLE(self->paned)) != orientation)) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->paned), orientation);
    gtk_paned_set_position(GTK_PANED(self->paned), is_tree
                                                       ? gtk_widget_get_height(self->paned) * 2 / 5
                                                       : gtk_widget_get_width(self->paned) / 4);
  }
  gtk_widget_set_visible(self->side, subject != NULL);
  sl_canvas_set_fitting(self->side_canvas, (GtkBorder){12, 12, 12, 12},
                        is_tree ? LEAST_READABLE_ZOOM : 0, 1);
  sl_canvas_set_scene(self->side_canvas, sight->beside, NULL,
                      !is_tree || subject->analysis != self->side_subject);
  self->side_subject = is_tree ? subject->analysis : NULL;
  SlTarget step = {.kind = is_tree ? SL_TARGET_STEP : SL_TARGET_NONE,
                   .pointer = is_tree ? subject->step : NULL};
  sl_canvas_set_look(self->side_canvas, (SlLook){.selected = step});
  sl_canvas_keep_in_view(self->side_canvas, step);
  g_autofree char *title =
      is_tree ? g_strdup_printf(ngettext("Search tree: %u skeleton", "Search tree: %u skeletons",
                                         subject->analysis->steps->len),
                                subject->analysis->steps->len)
              : NULL;
  gtk_label_set_text(GTK_LABEL(self->side_title), title);
  title_attempt(self, sight);
}

static void show_picture(SlStage *self, const SlSight *sight, bool is_new_subject) {
  SlPicture *picture = sight->picture;
  bool is_editable = sl_sight_is_editable(sight),
       is_empty = !picture || !picture->scene->items.length;
  gtk_widget_set_visible(self->palette, is_editable);
  sl_canvas_set_fitting(
      self->canvas, is_editable ? (GtkBorder){72, 40, 24, 56} : (GtkBorder){16, 16, 16, 48},
      picture && picture->explanation ? LEAST_READABLE_ZOOM : 0, MOST_FITTED_ZOOM);
  sl_canvas_set_scene(self->canvas, picture ? picture->scene : NULL, picture, is_new_subject);
  sl_label_show(
      self->invitation,
      !is_empty || !is_editable ? NULL
      : sl_sight_shows_roles(sight)
          ? _("Choose the Role tool, or press R, and click here to start a role.")
          : _("Choose the Role tool, or press R, and click here to place a run of a role."));
  show_beside(self, sight);
}

static void on_changed(SlStage *self, guint changes) {
  const SlSight *sight = sl_workbench_sight(self->workbench);
  if (changes & SL_CHANGED_PICTURE)
    show_picture(self, sight, changes & SL_CHANGED_SUBJECT);
  if (changes & (SL_CHANGED_SELECTION | SL_CHANGED_BEAT)) {
    SlLook look = {.selected = sight->selection, .selected_remark = sight->remark};
    if (sight->beat)
      sl_story_look(sight->picture, sight->beat, &look);
    sl_canvas_set_look(self->canvas, look);
    if (!(changes & SL_CHANGED_PICTURE))
      sl_canvas_reveal(self->canvas, look.now ? sl_target_at(SL_TARGET_NODE,
                                                             sight->picture->moments[look.now - 1])
                                              : sight->selection);
  }
  sl_tools_follow(&self->tools, changes);
}

void sl_stage_cancel(SlStage *self) {
  const SlSight *sight = sl_workbench_sight(self->workbench);
  sl_label_editor_close(self->card);
  if (sl_tools_cancel(&self->tools))
    return;
  if (sight->beat)
    sl_workbench_set_beat(self->workbench, 0);
  else if (sight->selection.kind || sight->remark)
    sl_workbench_select(self->workbench, (SlTarget){0});
  else
    sl_workbench_set_mode(self->workbench, SL_MODE_DIAGRAM);
}

void sl_stage_attach(SlStage *self, SlWorkbench *workbench, GActionMap *actions) {
  self->workbench = workbench;
  sl_label_editor_attach(self->card, workbench, GTK_WIDGET(self->canvas));
  sl_tools_init(&self->tools, (SlDesk){workbench, self->canvas, self->card}, self->hint, actions);
  sl_add_part_commands(actions, &self->tools.desk);
  sl_add_form_commands(actions, &self->tools.desk);
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
}

SlCanvas *sl_stage_get_canvas(SlStage *self) {
  return self->canvas;
}

SlCanvas *sl_stage_get_side_canvas(SlStage *self) {
  return self->side_canvas;
}

static void sl_stage_finalize(GObject *object) {
  sl_tools_clear(&SL_STAGE(object)->tools);
  G_OBJECT_CLASS(sl_stage_parent_class)->finalize(object);
}

static void sl_stage_class_init(SlStageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = sl_stage_finalize;
  /* The window binds this too, but a toast would take it first. */
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "win.cancel", NULL);
  g_type_ensure(SL_TYPE_CANVAS);
  g_type_ensure(SL_TYPE_LABEL_EDITOR);
  gtk_widget_class_set_template_from_resource(widget_class, SL_RESOURCE_ROOT "/panels/stage.ui");
  gtk_widget_class_bind_template_child(widget_class, SlStage, canvas);
  gtk_widget_class_bind_template_child(widget_class, SlStage, side_canvas);
  gtk_widget_class_bind_template_child(widget_class, SlStage, card);
  gtk_widget_class_bind_template_child(widget_class, SlStage, paned);
  gtk_widget_class_bind_template_child(widget_class, SlStage, side);
  gtk_widget_class_bind_template_child(widget_class, SlStage, side_title);
  gtk_widget_class_bind_template_child(widget_class, SlStage, attempt_bar);
  gtk_widget_class_bind_template_child(widget_class, SlStage, attempt_title);
  gtk_widget_class_bind_template_child(widget_class, SlStage, invitation);
  gtk_widget_class_bind_template_child(widget_class, SlStage, palette);
  gtk_widget_class_bind_template_child(widget_class, SlStage, hint);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_menu_requested);
  gtk_widget_class_bind_template_callback(widget_class, on_side_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_side_activated);
}

static void sl_stage_init(SlStage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
