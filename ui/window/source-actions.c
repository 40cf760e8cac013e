/* The history, and the ways from the canvas into the source. */
#include "core/edit/indirection.h"
#include "ui/state/diagnosis.h"
#include "ui/state/places.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void go_to(SlWindow *self, guint offset) {
  gtk_widget_set_visible(GTK_WIDGET(self->source), TRUE);
  sl_source_pane_go_to(self->source, offset);
}

SL_ACTION(undo) {
  SlDocument *document = sl_window_sight(data)->document;
  gtk_text_buffer_undo(sl_document_get_buffer(document));
  sl_document_settle(document);
}

SL_ACTION(redo) {
  SlDocument *document = sl_window_sight(data)->document;
  gtk_text_buffer_redo(sl_document_get_buffer(document));
  sl_document_settle(document);
}

SL_ACTION(reveal_source) {
  const SlSyntax *syntax = sl_syntax_in_sight(SL_WINDOW(data)->workbench);
  go_to(data, syntax ? sl_syntax_main_span(syntax).start : 0);
}

SL_ACTION(show_problem) {
  SlWindow *self = data;
  const SlDiagnostic *error =
      sl_gravest_diagnostic(sl_document_get_latest(sl_window_sight(self)->document));
  if (error)
    go_to(self, sl_diagnostic_main_span(error).start);
}

static void go_to_definition(SlWindow *self, guint offset) {
  const SlModel *model = sl_workbench_model(self->workbench);
  SlSpan definition = sl_find_definition(model, offset);
  if (!definition.source || definition.source == model->source) {
    go_to(self, definition.source ? definition.start : offset);
    return;
  }
  g_autoptr(GFile) file = g_file_new_for_path(definition.source->path);
  sl_window_open_file(self, file);
}

static void on_blocked_answered(SlWindow *self, const char *response, GObject *dialog) {
  guint offset = GPOINTER_TO_UINT(g_object_get_data(dialog, "offset"));
  SlEditor editor;
  g_clear_weak_pointer(&self->question);
  if (g_str_equal(response, "definition")) {
    go_to_definition(self, offset);
  } else if (g_str_equal(response, "expand") && sl_workbench_begin_edit(self->workbench, &editor)) {
    sl_edit_expand(&editor, offset);
    if (sl_workbench_finish_edit(self->workbench, &editor))
      sl_window_tell(self, _("It is written out now, so you can make your change."));
  }
}

static void on_blocked(SlWindow *self, const char *sentence, guint offset) {
  g_autofree char *body = g_strdup_printf(
      _("%s Change it where it is defined, or write it out here and change only this copy."),
      sentence);
  AdwMessageDialog *dialog = sl_window_ask(self, _("Defined Elsewhere"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "definition",
                                   _("_Go to Definition"), "expand", _("_Expand in Place"), NULL);
  g_object_set_data(G_OBJECT(dialog), "offset", GUINT_TO_POINTER(offset));
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_blocked_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_changed(SlWindow *self, guint changes) {
  if (!(changes & SL_CHANGED_DOCUMENT))
    return;
  GtkTextBuffer *buffer = sl_document_get_buffer(sl_window_sight(self)->document);
  g_object_bind_property(buffer, "can-undo", g_action_map_lookup_action(G_ACTION_MAP(self), "undo"),
                         "enabled", G_BINDING_SYNC_CREATE);
  g_object_bind_property(buffer, "can-redo", g_action_map_lookup_action(G_ACTION_MAP(self), "redo"),
                         "enabled", G_BINDING_SYNC_CREATE);
}

void sl_window_add_source_actions(SlWindow *self) {
  static const GActionEntry entries[] = {{.name = "undo", undo},
                                         {.name = "redo", redo},
                                         {.name = "reveal-source", reveal_source},
                                         {.name = "show-problem", show_problem}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  g_signal_connect_object(self->workbench, "blocked", G_CALLBACK(on_blocked), self,
                          G_CONNECT_SWAPPED);
  sl_workbench_watch(self->workbench, G_CALLBACK(on_changed), self);
}
