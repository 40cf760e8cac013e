#include "ui/window/keys.h"

/* shortcuts.ui lists the same for the user. */
static const char *const bindings[][2] = {
    {"<Control>n", "win.new"},
    {"<Control>o", "win.open"},
    {"<Control>s", "win.save"},
    {"<Control><Shift>s", "win.save-as"},
    {"<Control>e", "win.export"},
    {"<Control>w", "window.close"},
    {"<Control>q", "app.quit"},
    {"<Control>Return", "win.analyze"},
    {"<Control>period", "win.stop"},
    {"w", "win.why-not"},
    {"<Control>t", "win.tree"},
    {"comma", "win.step(-1)"},
    {"period", "win.step(1)"},
    {"p", "win.play"},
    {"F5", "win.present"},
    {"s", "edit.tool::select"},
    {"r", "edit.tool::role"},
    {"n", "edit.tool::next"},
    {"m", "edit.tool::message"},
    {"t", "edit.tool::state"},
    {"Escape", "win.cancel"},
    {"F2", "edit.rename"},
    {"Delete|BackSpace", "edit.delete"},
    {"<Control>d", "edit.duplicate"},
    {"<Control>x", "edit.cut"},
    {"<Control>c", "edit.copy"},
    {"<Control>v", "edit.paste"},
    {"<Alt>Up|<Alt>Left", "edit.move(-1)"},
    {"<Alt>Down|<Alt>Right", "edit.move(1)"},
    {"<Control>z", "win.undo"},
    {"<Control><Shift>z|<Control>y", "win.redo"},
    {"<Control>plus|<Control>equal", "win.zoom-in"},
    {"<Control>minus", "win.zoom-out"},
    {"<Control>0", "win.zoom-fit"},
    {"F9", "win.sidebar"},
    {"<Control>u", "win.source"},
    {"<Control>i", "win.inspector"},
    {"F1", "win.legend"},
    {"<Control>question", "win.shortcuts"},
};

void sl_bind_window_keys(GtkWidgetClass *class) {
  for (guint i = 0; i < G_N_ELEMENTS(bindings); i++) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(bindings[i][1], &name, &target, NULL);
    g_autoptr(GtkShortcut) shortcut = gtk_shortcut_new(
        gtk_shortcut_trigger_parse_string(bindings[i][0]), gtk_named_action_new(name));
    gtk_shortcut_set_arguments(shortcut, target);
    gtk_widget_class_add_shortcut(class, shortcut);
  }
}
