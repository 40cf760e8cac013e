#include "ui/storage.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static char *follow_links(const char *path) {
  char *resolved = realpath(path, NULL);
  return resolved ? resolved : g_strdup(path);
}

static bool is_in_read_only_folder(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  return g_access(folder, W_OK) != 0 && (errno == EACCES || errno == EROFS);
}

/* GIO would fall back on overwriting in place, where a full disk loses the old text. */
bool sl_store_document(const char *path, GBytes *bytes, GError **error) {
  g_autofree char *target = follow_links(path);
  GStatBuf old;
  bool exists = g_stat(target, &old) == 0;
  int fault = !exists                  ? 0
              : S_ISDIR(old.st_mode)   ? EISDIR
              : !S_ISREG(old.st_mode)  ? EINVAL
              : g_access(target, W_OK) ? errno
                                       : 0;
  if (fault) {
    g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(fault), g_strerror(fault));
    return false;
  }
  if (is_in_read_only_folder(target)) {
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_ACCES, _("The folder is read-only"));
    return false;
  }
  gsize length;
  const char *data = g_bytes_get_data(bytes, &length);
  int mode = exists ? (int)(old.st_mode & 0777) : 0666;
  if (!g_file_set_contents_full(target, data ? data : "", (gssize)length,
                                G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, mode,
                                error))
    return false;
  /* The umask may have taken bits off. */
  if (exists)
    g_chmod(target, mode);
  return true;
}

/* A new file in its place would cut a hard or dangling link, or change the owner. */
static bool needs_writing_in_place(const char *path) {
  g_autofree char *target = follow_links(path);
  GStatBuf old;
  return g_lstat(target, &old) == 0 && (S_ISLNK(old.st_mode) || old.st_nlink > 1 ||
                                        old.st_uid != geteuid() || is_in_read_only_folder(target));
}

bool sl_store_export(const char *path, GBytes *bytes, GError **error) {
  if (!needs_writing_in_place(path))
    return sl_store_document(path, bytes, error);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  return g_file_replace_contents(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL,
                                 FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);
}
