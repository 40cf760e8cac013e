#include "ui/panels/inspector.h"

#include "ui/panels/sections.h"

struct _SlInspector {
  AdwBin parent;
  SlWorkbench *workbench;
  GtkWidget *box, *remarks; /* the second may be NULL */
  guint idle;
  bool awaits_frame;
};

G_DEFINE_FINAL_TYPE(SlInspector, sl_inspector, ADW_TYPE_BIN)

GtkWidget *sl_add_section(GtkWidget *box, const char *heading) {
  GtkWidget *section = sl_box_add(box, gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  sl_box_add(section, sl_styled(sl_paragraph(heading), "heading"));
  return section;
}

static bool has_own_name(GtkWidget *widget) {
  return !g_str_equal(gtk_widget_get_name(widget), G_OBJECT_TYPE_NAME(widget));
}

static char *name_of_focus(SlInspector *self) {
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
  if (!focus || !gtk_widget_is_ancestor(focus, self->box))
    return NULL;
  while (focus != self->box && !has_own_name(focus))
    focus = gtk_widget_get_parent(focus);
  return g_strdup(gtk_widget_get_name(focus));
}

static bool focus_by_name(GtkWidget *widget, const char *name) {
  if (has_own_name(widget) && g_str_equal(gtk_widget_get_name(widget), name))
    return gtk_widget_grab_focus(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (focus_by_name(child, name))
      return true;
  return false;
}

static void mark_remark(SlInspector *self) {
  GtkListBox *list = GTK_LIST_BOX(self->remarks);
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(
                                    list, (int)sl_workbench_sight(self->workbench)->remark - 1));
}

static gboolean rebuild(void *data) {
  SlInspector *self = data;
  self->idle = 0;
  const SlSight *sight = gtk_widget_get_mapped(data) ? sl_workbench_sight(self->workbench) : NULL;
  if (!sight || sight->is_laying_out)
    return G_SOURCE_REMOVE;
  /* The keyboard's place survives the change that it has just made. */
  g_autofree char *focus = name_of_focus(self);
  if (focus) {
    /* Text that is half typed must not be applied to whatever is selected now. */
    for (GtkWidget *section = gtk_widget_get_first_child(self->box); section;
         section = gtk_widget_get_next_sibling(section))
      gtk_widget_set_sensitive(section, FALSE);
    gtk_root_set_focus(gtk_widget_get_root(data), NULL);
  }
  sl_box_empty(self->box);
  self->remarks = sl_inspect_explanation(self->box, self->workbench);
  sl_inspect_selection(self->box, self->workbench);
  if (sl_sight_is_editable(sight))
    sl_inspect_form(self->box, self->workbench);
  else
    sl_inspect_result(self->box, self->workbench);
  if (self->remarks)
    mark_remark(self);
  if (focus)
    focus_by_name(self->box, focus);
  return G_SOURCE_REMOVE;
}

static gboolean rebuild_after_frame(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                                    G_GNUC_UNUSED void *data) {
  SlInspector *self = SL_INSPECTOR(widget);
  self->awaits_frame = false;
  if (!self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_LOW, rebuild, self, NULL);
  return G_SOURCE_REMOVE;
}

/* After the canvas has been painted, and after the control that caused the change is done. */
static void rebuild_soon(SlInspector *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
  if (!self->awaits_frame)
    gtk_widget_add_tick_callback(GTK_WIDGET(self), rebuild_after_frame, NULL, NULL);
  self->awaits_frame = true;
}

static void on_changed(SlInspector *self, guint changes) {
  if (changes & (SL_CHANGED_PICTURE | SL_CHANGED_SELECTION))
    rebuild_soon(self);
}

void sl_inspector_attach(SlInspector *self, SlWorkbench *workbench) {
  self->workbench = workbench;
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
  g_signal_connect(self, "map", G_CALLBACK(rebuild_soon), NULL);
}

static void sl_inspector_dispose(GObject *object) {
  g_clear_handle_id(&SL_INSPECTOR(object)->idle, g_source_remove);
  G_OBJECT_CLASS(sl_inspector_parent_class)->dispose(object);
}

static void sl_inspector_class_init(SlInspectorClass *class) {
  G_OBJECT_CLASS(class)->dispose = sl_inspector_dispose;
}

static void sl_inspector_init(SlInspector *self) {
  self->box = sl_styled(gtk_box_new(GTK_ORIENTATION_VERTICAL, 18), "inspector");
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "child", self->box, "scroll-to-focus", TRUE, NULL);
  adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport,
                                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
