/* How the picture is drawn, and which panes are open. */
#include "ui/window/keys.h"
#include "ui/window/legend.h"
#include "ui/window/presenter.h"
#include "ui/window/window-private.h"

#define ZOOM_STEP 1.25

static bool is_named(GSimpleAction *action, const char *name) {
  return g_str_equal(g_action_get_name(G_ACTION(action)), name);
}

/* Those that last only as long as the window. */
SL_ACTION(choose) {
  SlView choices = sl_window_sight(data)->choices;
  if (is_named(action, "adversary"))
    choices.adversary =
        MAX(sl_find_name(sl_adversary_level_names, g_variant_get_string(parameter, NULL)), 0);
  else if (is_named(action, "induced"))
    choices.show_induced = g_variant_get_boolean(parameter);
  else if (is_named(action, "whole-run"))
    choices.whole_run = g_variant_get_boolean(parameter);
  else
    choices.violation = g_variant_get_uint32(parameter);
  sl_workbench_set_choices(SL_WINDOW(data)->workbench, &choices);
}

static void hide_strand(SlView *view, guint strand) {
  g_autoptr(GArray) old = view->hidden;
  view->hidden = old ? g_array_copy(old) : g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_val(view->hidden, strand);
}

/* Those that are kept in the file. */
SL_ACTION(store) {
  const SlSight *sight = sl_window_sight(data);
  if (!sight->picture)
    return;
  g_auto(SlView) view = sl_workbench_load_view(SL_WINDOW(data)->workbench);
  if (is_named(action, "labels"))
    view.labels = MAX(sl_find_name(sl_labels_names, g_variant_get_string(parameter, NULL)), 0);
  else if (is_named(action, "listeners"))
    view.hide_listeners = !g_variant_get_boolean(parameter);
  else if (is_named(action, "reset-order"))
    g_clear_pointer(&view.order, g_array_unref);
  else if (is_named(action, "show-all"))
    g_clear_pointer(&view.hidden, g_array_unref);
  else if (sight->selection.kind && sight->selection.kind != SL_TARGET_TERM)
    hide_strand(&view, sight->selection.edge.from.strand);
  sl_workbench_store_view(SL_WINDOW(data)->workbench, &view);
}

SL_ACTION(zoom) {
  SlStage *stage = SL_WINDOW(data)->stage;
  SlCanvas *canvas = gtk_widget_has_focus(GTK_WIDGET(sl_stage_get_side_canvas(stage)))
                         ? sl_stage_get_side_canvas(stage)
                         : sl_stage_get_canvas(stage);
  if (is_named(action, "zoom-fit"))
    sl_canvas_fit(canvas);
  else
    sl_canvas_zoom_by(canvas, is_named(action, "zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP);
}

SL_ACTION(toggle_pane) {
  SlWindow *self = data;
  GtkWidget *pane = is_named(action, "sidebar")  ? GTK_WIDGET(self->sidebar)
                    : is_named(action, "source") ? GTK_WIDGET(self->source)
                                                 : GTK_WIDGET(self->inspector);
  gtk_widget_set_visible(pane, !gtk_widget_get_visible(pane));
}

SL_ACTION(step) {
  sl_playback_step(SL_WINDOW(data)->playback, g_variant_get_int32(parameter));
}

SL_ACTION(play) {
  sl_playback_toggle(SL_WINDOW(data)->playback);
}

SL_ACTION(cancel) {
  sl_stage_cancel(SL_WINDOW(data)->stage);
}

SL_ACTION(present) {
  if (sl_window_sight(data)->picture)
    gtk_window_present(GTK_WINDOW(sl_presenter_new(data, sl_window_sight(data)->picture)));
}

SL_ACTION(shortcuts) {
  sl_show_shortcuts(data);
}

SL_ACTION(legend) {
  sl_show_legend(data);
}

static void on_changed(SlWindow *self, guint changes) {
  const SlPicture *picture = sl_window_sight(self)->picture;
  if (!(changes & SL_CHANGED_PICTURE) || !picture)
    return;
  const SlView *view = &picture->view;
  sl_action_set_state(self, "adversary",
                      g_variant_new_string(sl_adversary_level_names[view->adversary]));
  sl_action_set_state(self, "labels", g_variant_new_string(sl_labels_names[view->labels]));
  sl_action_set_state(self, "induced", g_variant_new_boolean(view->show_induced));
  sl_action_set_state(self, "whole-run", g_variant_new_boolean(view->whole_run));
  sl_action_set_state(self, "listeners", g_variant_new_boolean(!view->hide_listeners));
  sl_action_enable(self, "show-all", view->hidden && view->hidden->len);
  sl_action_enable(self, "reset-order", view->order != NULL);
}

void sl_window_add_view_actions(SlWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "adversary", choose, "s", "'hidden'"},
      {.name = "violation", choose, "u"},
      {.name = "induced", .state = "false", choose},
      {.name = "whole-run", .state = "false", choose},
      {.name = "labels", store, "s", "'abbreviated'"},
      {.name = "listeners", .state = "true", store},
      {.name = "hide-strand", store},
      {.name = "show-all", store},
      {.name = "reset-order", store},
      {.name = "zoom-in", zoom},
      {.name = "zoom-out", zoom},
      {.name = "zoom-fit", zoom},
      {.name = "step", step, "i"},
      {.name = "play", play},
      {.name = "cancel", cancel},
      {.name = "present", present},
      {.name = "legend", legend},
      {.name = "shortcuts", shortcuts},
      {.name = "sidebar", toggle_pane},
      {.name = "source", toggle_pane},
      {.name = "inspector", toggle_pane},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  sl_workbench_watch(self->workbench, G_CALLBACK(on_changed), self);
}
