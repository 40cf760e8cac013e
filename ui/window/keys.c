#include "ui/window/keys.h"

#include "ui/widgets.h"

#include <glib/gi18n.h>

/* One with no keys is a heading, and one with no action is the canvas's own. */
static const struct {
  const char *keys, *action, *words;
} bindings[] = {
    {NULL, NULL, N_("Tools")},
    {"s", "edit.tool::select", N_("Select")},
    {"r", "edit.tool::role", N_("Role")},
    {"n", "edit.tool::next", N_("⇒ Next event")},
    {"m", "edit.tool::message", N_("→ Message")},
    {"t", "edit.tool::state", N_("⇝ State")},
    {"Return", NULL, N_("Start or end an arrow at the selection")},
    {"Escape", "win.cancel", N_("Cancel")},
    {NULL, NULL, N_("Editing")},
    {"F2", "edit.rename", N_("Edit the label or name")},
    {"Delete|BackSpace", "edit.delete", N_("Delete")},
    {"<Control>d", "edit.duplicate", N_("Duplicate")},
    {"<Control>x", "edit.cut", N_("Cut")},
    {"<Control>c", "edit.copy", N_("Copy")},
    {"<Control>v", "edit.paste", N_("Paste")},
    {"<Alt>Up|<Alt>Left", "edit.move(-1)", N_("Move earlier")},
    {"<Alt>Down|<Alt>Right", "edit.move(1)", N_("Move later")},
    {"<Control>z", "win.undo", N_("Undo")},
    {"<Control><Shift>z|<Control>y", "win.redo", N_("Redo")},
    {"<Shift>F10", NULL, N_("Context menu")},
    {NULL, NULL, N_("Analysis")},
    {"<Control>Return", "win.analyze", N_("Analyze")},
    {"<Control>period", "win.stop", N_("Stop")},
    {"w", "win.why-not", N_("Why not?")},
    {"<Control>t", "win.tree", N_("Search tree")},
    {"comma", "win.step(-1)", N_("Previous step of the run")},
    {"period", "win.step(1)", N_("Next step of the run")},
    {"p", "win.play", N_("Play the run")},
    {"F5", "win.present", N_("Present")},
    {NULL, NULL, N_("View")},
    {"Left|Right|Up|Down", NULL, N_("Choose an event; with Shift, an arrow; with Ctrl, pan")},
    {"<Control>plus|<Control>equal", "win.zoom-in", N_("Zoom in")},
    {"<Control>minus", "win.zoom-out", N_("Zoom out")},
    {"<Control>0", "win.zoom-fit", N_("Fit")},
    {"F9", "win.sidebar", N_("Sidebar")},
    {"<Control>u", "win.source", N_("Source")},
    {"<Control>i", "win.inspector", N_("Inspector")},
    {"F1", "win.legend", N_("Legend")},
    {"<Control>question", "win.shortcuts", N_("Keyboard shortcuts")},
    {NULL, NULL, N_("Files")},
    {"<Control>n", "win.new", N_("New")},
    {"<Control>o", "win.open", N_("Open")},
    {"<Control>s", "win.save", N_("Save")},
    {"<Control><Shift>s", "win.save-as", N_("Save as")},
    {"<Control>e", "win.export", N_("Export")},
    {"<Control>w", "window.close", N_("Close")},
    {"<Control>q", "app.quit", N_("Quit")},
};

void sl_bind_window_keys(GtkWidgetClass *class) {
  for (guint i = 0; i < G_N_ELEMENTS(bindings); i++) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (!bindings[i].action ||
        !g_action_parse_detailed_name(bindings[i].action, &name, &target, NULL))
      continue;
    g_autoptr(GtkShortcut) shortcut = gtk_shortcut_new(
        gtk_shortcut_trigger_parse_string(bindings[i].keys), gtk_named_action_new(name));
    gtk_shortcut_set_arguments(shortcut, target);
    gtk_widget_class_add_shortcut(class, shortcut);
  }
}

void sl_show_shortcuts(GtkWindow *parent) {
  GtkWidget *rows = sl_show_reference(parent, _("Keyboard Shortcuts"));
  for (guint i = 0; i < G_N_ELEMENTS(bindings); i++) {
    GtkWidget *row = sl_box_add(rows, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    gtk_widget_set_hexpand(sl_box_add(row, sl_paragraph(_(bindings[i].words))), TRUE);
    g_autofree char *keys = g_strdup(bindings[i].keys);
    if (keys)
      sl_box_add(row, gtk_shortcut_label_new(g_strdelimit(keys, "|", ' ')));
    else
      sl_styled(row, "title-4");
  }
}
