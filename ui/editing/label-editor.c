#include "ui/editing/label-editor.h"

#include "ui/editing/completions.h"
#include "ui/editing/preview.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

#define MOST_COMPLETIONS 4
#define MOST_NEW_VARIABLES 8
#define GAP 14
#define USUAL_HEIGHT 210

struct _SlLabelEditor {
  GtkBox parent;
  /* Borrowed. */
  GtkWidget *title, *entry, *completions, *preview, *variables, *owner;
  SlWorkbench *workbench;
  /* Owned. */
  SlPrompt prompt;
  GHashTable *sorts; /* those that the user chose, by name */
};

G_DEFINE_FINAL_TYPE(SlLabelEditor, sl_label_editor, GTK_TYPE_BOX)

static const char *typed(SlLabelEditor *self) {
  return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

static SlForm form_of(SlLabelEditor *self) {
  return sl_form_at(sl_workbench_model(self->workbench), self->prompt.form);
}

static SlLabel *read_label(SlLabelEditor *self, GError **error) {
  SlLabel *label = sl_label_parse(typed(self), error);
  for (guint i = 0; label && i < label->variables.length; i++)
    label->variables.items[i].sort =
        g_hash_table_lookup(self->sorts, label->variables.items[i].name);
  return label;
}

static void complete(SlLabelEditor *self, GtkButton *button) {
  GtkEditable *entry = GTK_EDITABLE(self->entry);
  int position = gtk_editable_get_position(entry);
  g_autofree char *before = gtk_editable_get_chars(entry, 0, position);
  g_autofree char *rest = g_strdup(gtk_button_get_label(button) + strlen(sl_last_word(before)));
  gtk_editable_insert_text(entry, rest, -1, &position);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(entry));
  gtk_editable_set_position(entry, position);
}

static void show_completions(SlLabelEditor *self) {
  sl_box_empty(self->completions);
  SlForm form = form_of(self);
  g_autofree char *before = gtk_editable_get_chars(
      GTK_EDITABLE(self->entry), 0, gtk_editable_get_position(GTK_EDITABLE(self->entry)));
  g_autoptr(GPtrArray) words = self->prompt.is_term && form.syntax
                                   ? sl_list_completions(sl_workbench_model(self->workbench), &form,
                                                         sl_last_word(before), MOST_COMPLETIONS)
                                   : NULL;
  for (guint i = 0; words && i < words->len; i++) {
    GtkWidget *button = sl_box_add(self->completions,
                                   sl_styled(gtk_button_new_with_label(words->pdata[i]), "chip"));
    gtk_widget_set_can_focus(button, FALSE);
    gtk_widget_set_tooltip_text(button, i ? NULL : _("Tab"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(complete), self);
  }
  gtk_widget_set_visible(self->completions, words && words->len);
}

static void add_new_variable(SlLabelEditor *self, const SlForm *form,
                             const SlLabelVariable *variable) {
  GtkWidget *row = sl_box_add(self->variables, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  g_autofree char *words = g_strdup_printf(_("%s is new, of sort"), variable->name);
  gtk_widget_set_hexpand(sl_box_add(row, sl_styled(sl_paragraph(words), "dim-label")), TRUE);
  sl_box_add(row,
             sl_sort_button(form->protocol, variable->name, variable->sort, "prompt.set-sort"));
}

static void show_preview(SlLabelEditor *self, const char *markup, const GError *error) {
  gtk_widget_set_visible(self->preview, markup || error);
  gtk_widget_set_css_classes(self->preview, (const char *[]){markup ? NULL : "dim-label", NULL});
  if (markup) {
    g_autofree char *big = g_strconcat("<big>", markup, "</big>", NULL);
    gtk_label_set_markup(GTK_LABEL(self->preview), big);
  } else if (error) {
    gtk_label_set_text(GTK_LABEL(self->preview),
                       *typed(self) ? error->message
                                    : _("For example  {|n, a|}k   #(n, s)   \"tag\"   pubk(a)"));
  }
}

static void on_changed(SlLabelEditor *self) {
  g_autoptr(GError) error = NULL;
  g_autoptr(SlLabel) label = self->prompt.is_term ? read_label(self, &error) : NULL;
  g_autofree char *markup = NULL;
  SlForm form = form_of(self);
  sl_box_empty(self->variables);
  if (label && form.syntax) {
    sl_label_guess_sorts_on_side(label, &form, self->prompt.side);
    markup = sl_preview_markup(sl_workbench_model(self->workbench), form.protocol, label, &error);
    for (guint i = 0, n_shown = 0; i < label->variables.length && n_shown < MOST_NEW_VARIABLES;
         i++) {
      if (label->variables.items[i].is_new) {
        add_new_variable(self, &form, &label->variables.items[i]);
        n_shown++;
      }
    }
  }
  show_preview(self, markup, error);
  gtk_widget_set_visible(self->variables, gtk_widget_get_first_child(self->variables) != NULL);
}

static gboolean show_sorts_again(void *self) {
  if (gtk_widget_get_mapped(self)) {
    on_changed(self);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(SL_LABEL_EDITOR(self)->entry));
  }
  return G_SOURCE_REMOVE;
}

static void set_sort(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *parameter) {
  const char *name, *sort;
  g_variant_get(parameter, "(&s&s)", &name, &sort);
  g_hash_table_insert(SL_LABEL_EDITOR(widget)->sorts, g_strdup(name),
                      (char *)g_intern_string(sort));
  /* The menu that sent this is still open. */
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_sorts_again, g_object_ref(widget), g_object_unref);
}

static void on_activate(SlLabelEditor *self) {
  g_autoptr(GError) error = NULL;
  g_autoptr(SlLabel) label = self->prompt.is_term ? read_label(self, &error) : NULL;
  if (error) {
    gtk_label_set_text(GTK_LABEL(self->preview), error->message);
    gtk_widget_set_css_classes(self->preview, (const char *[]){"error", NULL});
    return;
  }
  /* Accepting changes the text, which closes the card. */
  SlPrompt prompt = self->prompt;
  self->prompt.data = NULL;
  g_autofree char *text = g_strstrip(g_strdup(typed(self)));
  if (!prompt.accept(text, label, prompt.data) && gtk_widget_get_visible(GTK_WIDGET(self))) {
    self->prompt.data = prompt.data;
    return;
  }
  g_free(prompt.data);
  sl_label_editor_close(self);
}

static gboolean on_key(SlLabelEditor *self, guint key) {
  GtkWidget *first = gtk_widget_get_first_child(self->completions);
  if (key == GDK_KEY_Escape)
    sl_label_editor_close(self);
  else if (key == GDK_KEY_Tab && first &&
           gtk_widget_get_focus_child(GTK_WIDGET(self)) == self->entry)
    complete(self, GTK_BUTTON(first));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void sl_label_editor_close(SlLabelEditor *self) {
  if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
    gtk_widget_grab_focus(self->owner);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  g_clear_pointer(&self->prompt.data, g_free);
}

void sl_label_editor_open(SlLabelEditor *self, const SlPrompt *prompt) {
  GtkWidget *widget = GTK_WIDGET(self), *overlay = gtk_widget_get_parent(widget);
  g_free(self->prompt.data);
  self->prompt = *prompt;
  g_hash_table_remove_all(self->sorts);
  gtk_label_set_text(GTK_LABEL(self->title), prompt->title);
  gtk_editable_set_text(GTK_EDITABLE(self->entry), prompt->text ? prompt->text : "");
  on_changed(self);
  int width,
      room = gtk_widget_get_height(overlay) - (prompt->is_term ? USUAL_HEIGHT : USUAL_HEIGHT / 2);
  gtk_widget_get_size_request(widget, &width, NULL);
  gtk_widget_set_margin_start(
      widget,
      MAX(MIN((int)prompt->at.x - width / 2, gtk_widget_get_width(overlay) - width - GAP), 0));
  gtk_widget_set_margin_top(widget, MAX(MIN((int)prompt->at.y + GAP, room), 0));
  gtk_widget_set_visible(widget, TRUE);
  gtk_widget_grab_focus(self->entry);
  sl_box_empty(self->completions);
  gtk_widget_set_visible(self->completions, FALSE);
}

static void on_workbench_changed(SlLabelEditor *self, guint changes) {
  if (changes & (SL_CHANGED_MODEL | SL_CHANGED_ADDRESS))
    sl_label_editor_close(self);
}

void sl_label_editor_attach(SlLabelEditor *self, SlWorkbench *workbench, GtkWidget *owner) {
  self->workbench = workbench;
  self->owner = owner;
  sl_workbench_watch(workbench, G_CALLBACK(on_workbench_changed), self);
  g_signal_connect_swapped(self->entry, "notify::cursor-position", G_CALLBACK(show_completions),
                           self);
}

static void sl_label_editor_finalize(GObject *object) {
  g_free(SL_LABEL_EDITOR(object)->prompt.data);
  g_hash_table_unref(SL_LABEL_EDITOR(object)->sorts);
  G_OBJECT_CLASS(sl_label_editor_parent_class)->finalize(object);
}

static void sl_label_editor_class_init(SlLabelEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = sl_label_editor_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              SL_RESOURCE_ROOT "/editing/label-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, SlLabelEditor, title);
  gtk_widget_class_bind_template_child(widget_class, SlLabelEditor, entry);
  gtk_widget_class_bind_template_child(widget_class, SlLabelEditor, completions);
  gtk_widget_class_bind_template_child(widget_class, SlLabelEditor, preview);
  gtk_widget_class_bind_template_child(widget_class, SlLabelEditor, variables);
  gtk_widget_class_bind_template_callback(widget_class, on_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
  gtk_widget_class_install_action(widget_class, "prompt.set-sort", "(ss)", set_sort);
}

static void sl_label_editor_init(SlLabelEditor *self) {
  self->sorts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
}
