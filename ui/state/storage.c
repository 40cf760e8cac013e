#include "ui/state/storage.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

char *sl_fingerprint_of(const char *text) {
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

/* GIO would fall back on overwriting in place, where a full disk loses the old text. */
bool sl_store_bytes(const char *path, GBytes *bytes, GError **error) {
  g_autofree char *resolved = realpath(path, NULL);
  const char *target = resolved ? resolved : path;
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

bool sl_store_text(const char *path, const char *text, SlEncoding encoding, GError **error) {
  g_autoptr(GBytes) bytes = sl_encode_text(text, encoding, error);
  return bytes && sl_store_bytes(path, bytes, error);
}
