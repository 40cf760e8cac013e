#include "ui/window/export-popover.h"

#include "ui/state/export-job.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

struct _SlExportPopover {
  GtkPopover parent;
  SlWorkbench *workbench;
  GtkWidget *figures, *formats, *scale_row, *scale, *copy;
};

G_DEFINE_FINAL_TYPE(SlExportPopover, sl_export_popover, GTK_TYPE_POPOVER)

static guint chosen_in(GtkWidget *box) {
  guint index = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(box); child;
       child = gtk_widget_get_next_sibling(child), index++) {
    gboolean is_active;
    g_object_get(child, "active", &is_active, NULL);
    if (is_active)
      return index;
  }
  return 0;
}

static void on_choice(SlExportPopover *self) {
  bool is_scene = chosen_in(self->figures) < SL_FIGURE_SLIDES;
  gtk_widget_set_sensitive(self->formats, is_scene);
  gtk_widget_set_sensitive(self->scale_row, is_scene && chosen_in(self->formats) == SL_FORMAT_PNG);
}

static void on_shown(SlExportPopover *self) {
  SlFigureKind figure = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(self->figures); child;
       child = gtk_widget_get_next_sibling(child), figure++) {
    gtk_widget_set_sensitive(child, sl_can_export(self->workbench, figure));
    if (figure == chosen_in(self->figures) && !gtk_widget_get_sensitive(child))
      gtk_check_button_set_active(GTK_CHECK_BUTTON(gtk_widget_get_first_child(self->figures)),
                                  TRUE);
  }
  on_choice(self);
}

static void on_clicked(SlExportPopover *self, GtkWidget *button) {
  gtk_widget_activate_action(
      GTK_WIDGET(self), button == self->copy ? "win.export-clipboard" : "win.export-file", "(ssd)",
      sl_figure_names[chosen_in(self->figures)], sl_format_extension(chosen_in(self->formats)),
      gtk_spin_button_get_value(GTK_SPIN_BUTTON(self->scale)));
  gtk_popover_popdown(GTK_POPOVER(self));
}

void sl_export_popover_attach(SlExportPopover *self, SlWorkbench *workbench) {
  self->workbench = workbench;
}

static void sl_export_popover_class_init(SlExportPopoverClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              SL_RESOURCE_ROOT "/window/export-popover.ui");
  gtk_widget_class_bind_template_child(widget_class, SlExportPopover, figures);
  gtk_widget_class_bind_template_child(widget_class, SlExportPopover, formats);
  gtk_widget_class_bind_template_child(widget_class, SlExportPopover, scale_row);
  gtk_widget_class_bind_template_child(widget_class, SlExportPopover, scale);
  gtk_widget_class_bind_template_child(widget_class, SlExportPopover, copy);
  gtk_widget_class_bind_template_callback(widget_class, on_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_clicked);
}

static void add_choice(SlExportPopover *self, GtkWidget *box, GType type, const char *label) {
  GtkWidget *first = gtk_widget_get_first_child(box);
  GtkWidget *button = sl_box_add(box, g_object_new(type, "label", label, "active", !first, NULL));
  if (first)
    g_object_set(button, "group", first, NULL);
  g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_choice), self);
}

static void sl_export_popover_init(SlExportPopover *self) {
  static const char *const figures[] = {
      N_("This diagram"), N_("Its timeline"), N_("The search tree"),
      N_("Slides, a page for each step (PDF)"), N_("A report on the whole file (HTML)")};
  static const char *const formats[] = {"SVG", "PDF", "PNG", "DOT", "TikZ"};
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint i = 0; i < G_N_ELEMENTS(figures); i++)
    add_choice(self, self->figures, GTK_TYPE_CHECK_BUTTON, _(figures[i]));
  for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
    add_choice(self, self->formats, GTK_TYPE_TOGGLE_BUTTON, formats[i]);
}
