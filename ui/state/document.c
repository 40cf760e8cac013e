#include "ui/state/document.h"

#include "core/load/load.h"
#include "ui/state/backup.h"
#include "ui/storage.h"

#include <glib/gi18n.h>

#define LOAD_DELAY_MS 120
#define DRAFT_DELAY_MS 300
#define MONITOR_DELAY_MS 150

struct _SlDocument {
  GObject parent;
  /* Owned. */
  GtkTextBuffer *buffer;
  char *name, *path;
  char *fingerprint; /* of the file as it was last read or written */
  SlModel *latest, *model;
  SlBackup *draft;
  GFileMonitor *monitor;

  SlEncoding encoding;
  SlDialect dialect;
  bool draft_failed;
  guint load_timer, draft_timer, monitor_timer;
};

G_DEFINE_FINAL_TYPE(SlDocument, sl_document, G_TYPE_OBJECT)

static guint loaded_signal, status_signal, conflict_signal, notice_signal;

char *sl_document_dup_text(SlDocument *self) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  return gtk_text_buffer_get_slice(self->buffer, &start, &end, TRUE);
}

static void take_model(SlDocument *self, SlModel *model) {
  g_clear_handle_id(&self->load_timer, g_source_remove);
  G_GNUC_UNUSED g_autoptr(SlModel) old_latest = self->latest;
  g_autoptr(SlModel) old = self->model;
  self->latest = sl_model_ref(model);
  self->model = sl_model_ref(model->syntax || !old ? model : old);
  g_signal_emit(self, loaded_signal, 0);
}

void sl_document_reload_model(SlDocument *self) {
  g_autofree char *text = sl_document_dup_text(self);
  g_autoptr(SlSource) source = sl_source_new(self->path ? self->path : self->name, text);
  g_autoptr(SlModel) model = sl_model_load(source, self->dialect);
  take_model(self, model);
}

bool sl_document_settle(SlDocument *self) {
  if (self->load_timer)
    sl_document_reload_model(self);
  return self->latest->syntax != NULL;
}

static gboolean on_load_timer(void *self) {
  SL_DOCUMENT(self)->load_timer = 0;
  sl_document_reload_model(self);
  return G_SOURCE_REMOVE;
}

static gboolean on_draft_timer(void *data) {
  SlDocument *self = data;
  self->draft_timer = 0;
  if (!sl_document_is_modified(self)) {
    sl_backup_discard(self->draft);
    return G_SOURCE_REMOVE;
  }
  g_autofree char *text = sl_document_dup_text(self);
  g_autoptr(GError) error = NULL;
  sl_backup_write(
      self->draft,
      &(SlBackupContents){text, self->path, self->name, self->fingerprint, self->encoding}, &error);
  if (error && !self->draft_failed)
    g_signal_emit(self, notice_signal, 0,
                  _("No draft can be kept, so a crash would lose unsaved work."));
  self->draft_failed = error != NULL;
  return G_SOURCE_REMOVE;
}

/* The timer is not put off, so that steady typing is kept too. */
static void update_draft_soon(SlDocument *self) {
  if (!self->draft_timer)
    self->draft_timer = g_timeout_add(DRAFT_DELAY_MS, on_draft_timer, self);
}

static void on_text_changed(SlDocument *self) {
  g_clear_handle_id(&self->load_timer, g_source_remove);
  self->load_timer = g_timeout_add(LOAD_DELAY_MS, on_load_timer, self);
  update_draft_soon(self);
}

static void on_modified_changed(SlDocument *self) {
  update_draft_soon(self);
  g_signal_emit(self, status_signal, 0);
}

static bool splits_character(const char *text, gsize at) {
  return at && ((text[at] & 0xc0) == 0x80 || (text[at] == '\n' && text[at - 1] == '\r'));
}

/* Replaces only what differs, and a character more: GTK would join a pure insertion to the typing
 * before it in the history. */
static void replace_text(SlDocument *self, const char *new) {
  g_autofree char *old = sl_document_dup_text(self);
  gsize old_length = strlen(old), new_length = strlen(new), shorter = MIN(old_length, new_length),
        head = 0, tail = 0;
  if (g_str_equal(old, new))
    return;
  while (head < shorter && old[head] == new[head])
    head++;
  while (head + tail < shorter && old[old_length - 1 - tail] == new[new_length - 1 - tail])
    tail++;
  if (head)
    head--;
  else if (tail)
    tail--;
  while (splits_character(old, head) || splits_character(new, head))
    head--;
  while (tail &&
         (splits_character(old, old_length - tail) || splits_character(new, new_length - tail)))
    tail--;
  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset(self->buffer, &start, (int)g_utf8_strlen(old, (gssize)head));
  gtk_text_buffer_get_iter_at_offset(self->buffer, &end,
                                     (int)g_utf8_strlen(old, (gssize)(old_length - tail)));
  gtk_text_buffer_begin_user_action(self->buffer);
  gtk_text_buffer_delete(self->buffer, &start, &end);
  gtk_text_buffer_insert(self->buffer, &start, new + head, (int)(new_length - head - tail));
  gtk_text_buffer_end_user_action(self->buffer);
}

void sl_document_apply(SlDocument *self, SlModel *model) {
  if (model == self->latest)
    return;
  replace_text(self, model->source->text);
  take_model(self, model);
}

/* Tells one version of a file from another. */
static char *fingerprint_of(const char *text) {
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

static void mark_saved(SlDocument *self, const char *text) {
  g_free(self->fingerprint);
  self->fingerprint = fingerprint_of(text);
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  sl_backup_discard(self->draft);
}

void sl_document_resolve(SlDocument *self, bool take_file) {
  g_autoptr(SlSource) source = sl_source_read_file(self->path, NULL);
  if (source && take_file) {
    replace_text(self, source->text);
    self->encoding = source->encoding;
    mark_saved(self, source->text);
    sl_document_reload_model(self);
  } else if (source) {
    g_free(self->fingerprint);
    self->fingerprint = fingerprint_of(source->text);
  }
}

bool sl_document_check_file(SlDocument *self) {
  g_autoptr(SlSource) source = self->path ? sl_source_read_file(self->path, NULL) : NULL;
  g_autofree char *fingerprint = source ? fingerprint_of(source->text) : NULL;
  /* If the file is gone, this text is the only copy. */
  if (self->path && !source)
    gtk_text_buffer_set_modified(self->buffer, TRUE);
  if (!source || g_strcmp0(fingerprint, self->fingerprint) == 0)
    return true;
  if (sl_document_is_modified(self)) {
    g_signal_emit(self, conflict_signal, 0);
    return false;
  }
  sl_document_resolve(self, true);
  g_signal_emit(self, notice_signal, 0,
                _("The file was changed by another program, and has been reloaded."));
  return true;
}

static gboolean on_monitor_timer(void *self) {
  SL_DOCUMENT(self)->monitor_timer = 0;
  sl_document_check_file(self);
  return G_SOURCE_REMOVE;
}

/* Other editors save in several steps, so this waits for the last. */
static void on_file_changed(SlDocument *self) {
  g_clear_handle_id(&self->monitor_timer, g_source_remove);
  self->monitor_timer = g_timeout_add(MONITOR_DELAY_MS, on_monitor_timer, self);
}

static void set_path(SlDocument *self, const char *path) {
  char *absolute = g_canonicalize_filename(path, NULL);
  g_free(self->path);
  g_free(self->name);
  self->path = absolute;
  self->name = g_filename_display_basename(absolute);
  g_autoptr(GFile) file = g_file_new_for_path(absolute);
  g_clear_object(&self->monitor);
  self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor)
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
}

void sl_document_relocate(SlDocument *self, const char *path) {
  set_path(self, path);
  g_signal_emit(self, status_signal, 0);
  sl_document_reload_model(self);
}

bool sl_document_save(SlDocument *self, const char *path, GError **error) {
  g_autofree char *text = sl_document_dup_text(self);
  g_autoptr(GBytes) bytes = sl_encode_text(text, self->encoding, NULL);
  SlEncoding encoding = bytes ? self->encoding : SL_ENCODING_UTF8;
  if (!bytes)
    bytes = sl_encode_text(text, encoding, error);
  if (!bytes || !sl_store_document(path ? path : self->path, bytes, error))
    return false;
  if (encoding != self->encoding)
    g_signal_emit(self, notice_signal, 0,
                  _("Saved as UTF-8, because the old encoding lacks some of these characters."));
  self->encoding = encoding;
  mark_saved(self, text);
  if (path)
    sl_document_relocate(self, path);
  return true;
}

static SlDocument *create(const char *name, const char *path, const char *text) {
  SlDocument *self = g_object_new(SL_TYPE_DOCUMENT, NULL);
  self->name = g_strdup(name ? name : _("Untitled"));
  if (path)
    set_path(self, path);
  gtk_text_buffer_begin_irreversible_action(self->buffer);
  gtk_text_buffer_set_text(self->buffer, text, -1);
  gtk_text_buffer_end_irreversible_action(self->buffer);
  GtkTextIter start;
  gtk_text_buffer_get_start_iter(self->buffer, &start);
  gtk_text_buffer_place_cursor(self->buffer, &start);
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  sl_document_reload_model(self);
  return self;
}

SlDocument *sl_document_new(const char *name, const char *text) {
  return create(name, NULL, text);
}

SlDocument *sl_document_open(const char *path, GError **error) {
  g_autoptr(SlSource) source = sl_source_read_file(path, error);
  if (!source)
    return NULL;
  SlDocument *self = create(NULL, path, source->text);
  self->encoding = source->encoding;
  self->fingerprint = fingerprint_of(source->text);
  return self;
}

SlDocument *sl_document_recover(void) {
  g_auto(SlBackupContents) contents = {0};
  SlBackup *draft = sl_backup_adopt(&contents);
  if (!draft)
    return NULL;
  SlDocument *self = create(contents.name, contents.path, contents.text);
  sl_backup_free(self->draft);
  self->draft = draft;
  self->encoding = contents.encoding;
  self->fingerprint = g_steal_pointer(&contents.fingerprint);
  gtk_text_buffer_set_modified(self->buffer, TRUE);
  on_file_changed(self);
  return self;
}

void sl_document_abandon(SlDocument *self) {
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  sl_backup_discard(self->draft);
}

GtkTextBuffer *sl_document_get_buffer(SlDocument *self) {
  return self->buffer;
}

const char *sl_document_get_name(SlDocument *self) {
  return self->name;
}

const char *sl_document_get_path(SlDocument *self) {
  return self->path;
}

bool sl_document_is_modified(SlDocument *self) {
  return gtk_text_buffer_get_modified(self->buffer);
}

SlModel *sl_document_get_latest(SlDocument *self) {
  return self->latest;
}

SlModel *sl_document_get_model(SlDocument *self) {
  return self->model;
}

SlDialect sl_document_get_dialect(SlDocument *self) {
  return self->dialect;
}

void sl_document_set_dialect(SlDocument *self, SlDialect dialect) {
  self->dialect = dialect;
  sl_document_reload_model(self);
}

static void sl_document_finalize(GObject *object) {
  SlDocument *self = SL_DOCUMENT(object);
  if (self->draft_timer) {
    g_source_remove(self->draft_timer);
    self->draft_failed = true;
    on_draft_timer(self);
  }
  g_clear_handle_id(&self->load_timer, g_source_remove);
  g_clear_handle_id(&self->monitor_timer, g_source_remove);
  g_clear_object(&self->monitor);
  g_object_unref(self->buffer);
  sl_backup_free(self->draft);
  sl_model_unref(self->latest);
  sl_model_unref(self->model);
  g_free(self->name);
  g_free(self->path);
  g_free(self->fingerprint);
  G_OBJECT_CLASS(sl_document_parent_class)->finalize(object);
}

static void sl_document_class_init(SlDocumentClass *class) {
  G_OBJECT_CLASS(class)->finalize = sl_document_finalize;
  loaded_signal = g_signal_new("loaded", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  status_signal = g_signal_new("status", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  conflict_signal = g_signal_new("conflict", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  notice_signal = g_signal_new("notice", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void sl_document_init(SlDocument *self) {
  self->buffer = GTK_TEXT_BUFFER(gtk_source_buffer_new(NULL));
  self->draft = sl_backup_new();
  gtk_text_buffer_set_max_undo_levels(self->buffer, 0);
  g_signal_connect_object(self->buffer, "changed", G_CALLBACK(on_text_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->buffer, "modified-changed", G_CALLBACK(on_modified_changed), self,
                          G_CONNECT_SWAPPED);
}
