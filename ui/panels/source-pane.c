#include "ui/panels/source-pane.h"

#include "ui/state/diagnosis.h"
#include "ui/state/places.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define FOLLOW_DELAY_MS 180
#define MOST_PROBLEMS_LISTED 30

struct _SlSourcePane {
  GtkBox parent;
  SlWorkbench *workbench;
  GtkTextView *view;
  GtkWidget *problems, *problems_window;
  guint follow_timer;
};

G_DEFINE_FINAL_TYPE(SlSourcePane, sl_source_pane, GTK_TYPE_BOX)

static GtkTextBuffer *buffer_of(SlSourcePane *self) {
  return gtk_text_view_get_buffer(self->view);
}

static SlDocument *document_of(SlSourcePane *self) {
  return sl_workbench_sight(self->workbench)->document;
}

static GtkTextIter iter_at(SlSourcePane *self, guint offset) {
  const SlSource *source = sl_document_get_latest(document_of(self))->source;
  GtkTextIter iter;
  gtk_text_buffer_get_iter_at_offset(buffer_of(self), &iter,
                                     (int)g_utf8_strlen(source->text, MIN(offset, source->length)));
  return iter;
}

static void untag(SlSourcePane *self, const char *tag) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(buffer_of(self), &start, &end);
  gtk_text_buffer_remove_tag_by_name(buffer_of(self), tag, &start, &end);
}

static void scroll_to(SlSourcePane *self, const GtkTextIter *iter) {
  GtkTextIter line = *iter;
  gtk_text_iter_set_line_offset(&line, 0);
  gtk_text_buffer_move_mark_by_name(buffer_of(self), "shown", &line);
  gtk_text_view_scroll_to_mark(self->view, gtk_text_buffer_get_mark(buffer_of(self), "shown"), 0,
                               TRUE, 0, 0.25);
}

void sl_source_pane_go_to(SlSourcePane *self, guint offset) {
  GtkTextIter iter = iter_at(self, offset);
  gtk_text_buffer_place_cursor(buffer_of(self), &iter);
  scroll_to(self, &iter);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_problem_activated(SlSourcePane *self, GtkListBoxRow *row) {
  const GPtrArray *diagnostics = sl_document_get_latest(document_of(self))->diagnostics.items;
  if ((guint)gtk_list_box_row_get_index(row) < diagnostics->len)
    sl_source_pane_go_to(
        self, sl_diagnostic_main_span(diagnostics->pdata[gtk_list_box_row_get_index(row)]).start);
}

static void mark_problem(SlSourcePane *self, const SlDiagnostic *diagnostic, bool listed) {
  SlSpan span = sl_diagnostic_main_span(diagnostic);
  GtkTextIter start = iter_at(self, span.start), end = iter_at(self, span.end);
  bool is_error = diagnostic->severity == SL_SEVERITY_ERROR;
  if (gtk_text_iter_get_line(&end) > gtk_text_iter_get_line(&start)) {
    end = start;
    gtk_text_iter_forward_to_line_end(&end);
  }
  if (gtk_text_iter_equal(&start, &end))
    gtk_text_iter_backward_char(&start);
  gtk_text_buffer_apply_tag_by_name(buffer_of(self), is_error ? "error" : "warning", &start, &end);
  if (!listed)
    return;
  g_autofree char *file = diagnostic->span.source && diagnostic->span.source != span.source
                              ? g_filename_display_basename(diagnostic->span.source->path)
                              : NULL;
  g_autofree char *text = g_strdup_printf(_("Line %d: %s%s%s"), gtk_text_iter_get_line(&start) + 1,
                                          file ? file : "", file ? ": " : "", diagnostic->message);
  gtk_list_box_append(GTK_LIST_BOX(self->problems),
                      sl_styled(sl_paragraph(text), is_error ? "error" : "warning"));
}

static void mark_problems(SlSourcePane *self) {
  const GPtrArray *diagnostics = sl_document_get_latest(document_of(self))->diagnostics.items;
  untag(self, "error");
  untag(self, "warning");
  sl_list_box_empty(self->problems);
  for (guint i = 0; i < diagnostics->len; i++)
    mark_problem(self, diagnostics->pdata[i], i < MOST_PROBLEMS_LISTED);
  gtk_widget_set_visible(self->problems_window, diagnostics->len > 0);
}

static void mark_selection(SlSourcePane *self) {
  untag(self, "selected");
  const SlSyntax *syntax = sl_syntax_in_sight(self->workbench);
  if (!syntax || sl_document_get_latest(document_of(self)) != sl_workbench_model(self->workbench) ||
      gtk_widget_has_focus(GTK_WIDGET(self->view)))
    return;
  GtkTextIter start = iter_at(self, sl_syntax_main_span(syntax).start),
              end = iter_at(self, sl_syntax_main_span(syntax).end);
  if (sl_workbench_sight(self->workbench)->selection.kind)
    gtk_text_buffer_apply_tag_by_name(buffer_of(self), "selected", &start, &end);
  scroll_to(self, &start);
}

static gboolean follow_cursor(void *data) {
  SlSourcePane *self = data;
  self->follow_timer = 0;
  int position;
  g_object_get(buffer_of(self), "cursor-position", &position, NULL);
  if (gtk_widget_get_mapped(data) && gtk_widget_has_focus(GTK_WIDGET(self->view)) &&
      sl_document_settle(document_of(self))) {
    const char *text = sl_workbench_model(self->workbench)->source->text;
    sl_show_offset(self->workbench, (guint)(g_utf8_offset_to_pointer(text, position) - text));
  }
  return G_SOURCE_REMOVE;
}

/* Someone who is typing while watching a result wants to go on watching it. */
static void on_cursor_moved(SlSourcePane *self) {
  g_clear_handle_id(&self->follow_timer, g_source_remove);
  if (gtk_widget_has_focus(GTK_WIDGET(self->view)) &&
      sl_sight_is_editable(sl_workbench_sight(self->workbench)))
    self->follow_timer = g_timeout_add(FOLLOW_DELAY_MS, follow_cursor, self);
}

static void choose_colors(SlSourcePane *self) {
  bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  gtk_source_buffer_set_style_scheme(
      GTK_SOURCE_BUFFER(buffer_of(self)),
      gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                 is_dark ? "Adwaita-dark" : "Adwaita"));
}

static GtkSourceLanguage *cpsa_language(void) {
  static GtkSourceLanguageManager *manager;
  if (!manager) {
    manager = gtk_source_language_manager_new();
    gtk_source_language_manager_append_search_path(manager,
                                                   "resource://" SL_RESOURCE_ROOT "/panels/");
  }
  return gtk_source_language_manager_get_language(manager, "cpsa");
}

static void adopt_buffer(SlSourcePane *self) {
  GtkTextBuffer *buffer = sl_document_get_buffer(document_of(self));
  GtkTextIter start;
  gtk_text_buffer_get_start_iter(buffer, &start);
  gtk_text_view_set_buffer(self->view, buffer);
  gtk_text_buffer_create_mark(buffer, "shown", &start, TRUE);
  gtk_text_buffer_create_tag(buffer, "selected", "background", "rgba(53,132,228,0.22)", NULL);
  gtk_text_buffer_create_tag(buffer, "warning", "underline", PANGO_UNDERLINE_ERROR,
                             "underline-rgba", &(GdkRGBA){0.8F, 0.55F, 0, 1}, NULL);
  gtk_text_buffer_create_tag(buffer, "error", "underline", PANGO_UNDERLINE_ERROR, "background",
                             "rgba(224,27,36,0.18)", NULL);
  gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(buffer), cpsa_language());
  choose_colors(self);
  g_signal_connect_object(buffer, "notify::cursor-position", G_CALLBACK(on_cursor_moved), self,
                          G_CONNECT_SWAPPED);
}

static void on_changed(SlSourcePane *self, guint changes) {
  if (buffer_of(self) != sl_document_get_buffer(document_of(self)))
    adopt_buffer(self);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  if (changes & SL_CHANGED_MODEL)
    mark_problems(self);
  if (changes & SL_CHANGED_SELECTION)
    mark_selection(self);
}

static void on_shown(SlSourcePane *self) {
  on_changed(self, G_MAXUINT);
}

void sl_source_pane_attach(SlSourcePane *self, SlWorkbench *workbench) {
  self->workbench = workbench;
  adopt_buffer(self);
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
  g_signal_connect_after(self, "map", G_CALLBACK(on_shown), NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(choose_colors), self, G_CONNECT_SWAPPED);
}

/* In GtkSourceView 5.6 the gutter and its renderers hold their view, and so the whole document. */
static void drop_line_numbers(GtkTextView *view) {
  GtkSourceGutter *gutter = gtk_source_view_get_gutter(GTK_SOURCE_VIEW(view), GTK_TEXT_WINDOW_LEFT);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(gutter)));)
    gtk_source_gutter_remove(gutter, GTK_SOURCE_GUTTER_RENDERER(child));
  /* It lets go of the lines that it last painted only when it is painted again. */
  g_autoptr(GtkSnapshot) nothing = gtk_snapshot_new();
  GTK_WIDGET_GET_CLASS(gutter)->snapshot(GTK_WIDGET(gutter), nothing);
}

static void sl_source_pane_dispose(GObject *object) {
  g_clear_handle_id(&SL_SOURCE_PANE(object)->follow_timer, g_source_remove);
  if (SL_SOURCE_PANE(object)->view)
    drop_line_numbers(g_steal_pointer(&SL_SOURCE_PANE(object)->view));
  G_OBJECT_CLASS(sl_source_pane_parent_class)->dispose(object);
}

static void sl_source_pane_class_init(SlSourcePaneClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = sl_source_pane_dispose;
  g_type_ensure(GTK_SOURCE_TYPE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              SL_RESOURCE_ROOT "/panels/source-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, SlSourcePane, view);
  gtk_widget_class_bind_template_child(widget_class, SlSourcePane, problems);
  gtk_widget_class_bind_template_child(widget_class, SlSourcePane, problems_window);
  gtk_widget_class_bind_template_callback(widget_class, on_problem_activated);
}

static void sl_source_pane_init(SlSourcePane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
