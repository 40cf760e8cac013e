#include "ui/state/backup.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Draft"
#define SUFFIX ".draft"
#define VERSION 1

struct SlBackup {
  char *path, *lock_path;
  int lock; /* a descriptor, or -1 */
};

static char *drafts_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "strandloom", "drafts", NULL);
}

static SlBackup *draft_named(const char *name) {
  g_autofree char *folder = drafts_folder();
  SlBackup *draft = g_new(SlBackup, 1);
  draft->path = g_build_filename(folder, name, NULL);
  draft->lock_path = g_strconcat(draft->path, ".lock", NULL);
  draft->lock = -1;
  return draft;
}

SlBackup *sl_backup_new(void) {
  g_autofree char *id = g_uuid_string_random();
  g_autofree char *name = g_strconcat(id, SUFFIX, NULL);
  return draft_named(name);
}

static bool take_lock(SlBackup *draft) {
  if (draft->lock < 0)
    draft->lock = g_open(draft->lock_path, O_CREAT | O_RDWR | O_CLOEXEC, 0600);
  return draft->lock >= 0 && flock(draft->lock, LOCK_EX | LOCK_NB) == 0;
}

bool sl_backup_write(SlBackup *draft, const SlBackupContents *contents, GError **error) {
  g_autofree char *folder = drafts_folder();
  g_mkdir_with_parents(folder, 0700);
  take_lock(draft);
  g_autoptr(GKeyFile) file = g_key_file_new();
  /* Key files trim some white space, and a path need not be UTF-8. */
  g_autofree char *text = g_base64_encode((const guchar *)contents->text, strlen(contents->text));
  g_autofree char *uri = contents->path ? g_filename_to_uri(contents->path, NULL, NULL) : NULL;
  g_key_file_set_integer(file, GROUP, "Version", VERSION);
  g_key_file_set_string(file, GROUP, "Name", contents->name);
  if (uri)
    g_key_file_set_string(file, GROUP, "File", uri);
  if (contents->fingerprint)
    g_key_file_set_string(file, GROUP, "Fingerprint", contents->fingerprint);
  g_key_file_set_integer(file, GROUP, "FileEncoding", (int)contents->encoding);
  g_key_file_set_string(file, GROUP, "Text", text);
  g_autofree char *data = g_key_file_to_data(file, NULL, NULL);
  return g_file_set_contents_full(draft->path, data, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600,
                                  error);
}

void sl_backup_discard(SlBackup *draft) {
  g_unlink(draft->path);
  if (draft->lock >= 0) {
    g_unlink(draft->lock_path);
    close(draft->lock);
  }
  draft->lock = -1;
}

void sl_backup_free(SlBackup *draft) {
  if (draft->lock >= 0)
    close(draft->lock);
  g_free(draft->path);
  g_free(draft->lock_path);
  g_free(draft);
}

static bool read_draft(const SlBackup *draft, SlBackupContents *contents) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *encoded = g_key_file_load_from_file(file, draft->path, 0, NULL)
                                 ? g_key_file_get_string(file, GROUP, "Text", NULL)
                                 : NULL;
  if (!encoded || g_key_file_get_integer(file, GROUP, "Version", NULL) != VERSION)
    return false;
  gsize length;
  g_autofree guchar *text = g_base64_decode(encoded, &length);
  g_autofree char *uri = g_key_file_get_string(file, GROUP, "File", NULL);
  int encoding = g_key_file_get_integer(file, GROUP, "FileEncoding", NULL);
  *contents =
      (SlBackupContents){.text = g_utf8_make_valid((const char *)text, (gssize)length),
                         .path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL,
                         .name = g_key_file_get_string(file, GROUP, "Name", NULL),
                         .fingerprint = g_key_file_get_string(file, GROUP, "Fingerprint", NULL),
                         .encoding = CLAMP(encoding, SL_ENCODING_UTF8, SL_ENCODING_LATIN1)};
  return true;
}

SlBackup *sl_backup_adopt(SlBackupContents *contents) {
  g_autofree char *folder = drafts_folder();
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name; entries && (name = g_dir_read_name(entries));) {
    if (!g_str_has_suffix(name, SUFFIX))
      continue;
    SlBackup *draft = draft_named(name);
    if (take_lock(draft) && read_draft(draft, contents))
      return draft;
    sl_backup_free(draft);
  }
  return NULL;
}

void sl_backup_contents_clear(SlBackupContents *contents) {
  g_clear_pointer(&contents->text, g_free);
  g_clear_pointer(&contents->path, g_free);
  g_clear_pointer(&contents->name, g_free);
  g_clear_pointer(&contents->fingerprint, g_free);
}
