#include "core/syntax/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
  const char *charset, *mark;
} encodings[] = {
    [SL_ENCODING_UTF8] = {"UTF-8", ""},
    [SL_ENCODING_UTF8_WITH_MARK] = {"UTF-8", "\xef\xbb\xbf"},
    [SL_ENCODING_UTF16LE_WITH_MARK] = {"UTF-16LE", "\xff\xfe"},
    [SL_ENCODING_UTF16BE_WITH_MARK] = {"UTF-16BE", "\xfe\xff"},
    [SL_ENCODING_UTF16LE] = {"UTF-16LE", ""},
    [SL_ENCODING_UTF16BE] = {"UTF-16BE", ""},
    [SL_ENCODING_LATIN1] = {"ISO-8859-1", ""},
};

SlSource *sl_source_new(const char *path, const char *text) {
  SlSource *source = g_atomic_rc_box_new0(SlSource);
  source->path = g_strdup(path);
  source->text = g_strdup(text);
  source->length = (guint)strlen(text);
  source->line_starts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint at = 0; at <= source->length; at++)
    if (at == 0 || text[at - 1] == '\n' || (text[at - 1] == '\r' && text[at] != '\n'))
      g_array_append_val(source->line_starts, at);
  return source;
}

static SlEncoding detect_encoding(const char *bytes, gsize length) {
  for (SlEncoding encoding = 0; encoding < G_N_ELEMENTS(encodings); encoding++) {
    gsize mark = strlen(encodings[encoding].mark);
    if (mark && length >= mark && memcmp(bytes, encodings[encoding].mark, mark) == 0)
      return encoding;
  }
  /* A model begins with an ASCII character, which in UTF-16 has one zero byte. */
  if (length >= 2 && !bytes[0] != !bytes[1])
    return bytes[0] ? SL_ENCODING_UTF16LE : SL_ENCODING_UTF16BE;
  return g_utf8_validate_len(bytes, length, NULL) ? SL_ENCODING_UTF8 : SL_ENCODING_LATIN1;
}

SlSource *sl_source_decode(const char *path, const char *bytes, gsize length, GError **error) {
  SlEncoding encoding = detect_encoding(bytes, length);
  const char *charset = encodings[encoding].charset;
  gsize mark = strlen(encodings[encoding].mark), decoded = length - mark;
  g_autofree char *text =
      g_str_equal(charset, "UTF-8")
          ? g_strndup(bytes + mark, decoded)
          : g_convert(bytes + mark, (gssize)decoded, "UTF-8", charset, NULL, &decoded, NULL);
  if (!text || !g_utf8_validate_len(text, decoded, NULL)) {
    g_set_error(error, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE,
                "this is not a text file in UTF-8, UTF-16 or Latin-1");
    return NULL;
  }
  SlSource *source = sl_source_new(path, text);
  source->encoding = encoding;
  return source;
}

static SlSource *fail_with_errno(GError **error) {
  int code = errno;
  g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
  return NULL;
}

SlSource *sl_source_read_stream(const char *path, int descriptor, GError **error) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  char chunk[16384];
  for (gssize count; (count = read(descriptor, chunk, sizeof chunk)) != 0;) {
    if (count < 0 && errno != EINTR)
      return fail_with_errno(error);
    g_string_append_len(bytes, chunk, MAX(count, 0));
    if (bytes->len > SL_MAX_SOURCE_BYTES) {
      g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "the file is larger than %u MiB",
                  (guint)(SL_MAX_SOURCE_BYTES >> 20));
      return NULL;
    }
  }
  return sl_source_decode(path, bytes->str, bytes->len, error);
}

SlSource *sl_source_read_file(const char *path, GError **error) {
  int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0)
    return fail_with_errno(error);
  SlSource *source = NULL;
  struct stat status;
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
    source = sl_source_read_stream(path, descriptor, error);
  else
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "it is not a regular file");
  close(descriptor);
  return source;
}

SlSource *sl_source_ref(SlSource *source) {
  return g_atomic_rc_box_acquire(source);
}

static void clear_source(void *data) {
  SlSource *source = data;
  g_free(source->path);
  g_free(source->text);
  g_array_unref(source->line_starts);
}

void sl_source_unref(SlSource *source) {
  g_atomic_rc_box_release_full(source, clear_source);
}

GBytes *sl_encode_text(const char *text, SlEncoding encoding, GError **error) {
  gsize length;
  g_autofree char *bytes =
      g_convert(text, -1, encodings[encoding].charset, "UTF-8", NULL, &length, error);
  if (!bytes)
    return NULL;
  GString *file = g_string_new(encodings[encoding].mark);
  return g_string_free_to_bytes(g_string_append_len(file, bytes, (gssize)length));
}

SlPosition sl_source_position(const SlSource *source, guint offset) {
  const guint *starts = &g_array_index(source->line_starts, guint, 0);
  guint low = 0, high = source->line_starts->len;
  while (high - low > 1) {
    guint middle = low + (high - low) / 2;
    *(starts[middle] <= offset ? &low : &high) = middle;
  }
  glong characters = g_utf8_strlen(source->text + starts[low], offset - starts[low]);
  return (SlPosition){low + 1, (guint)characters + 1};
}

SlSpan sl_source_line(const SlSource *source, guint line) {
  guint start = g_array_index(source->line_starts, guint, line - 1);
  return (SlSpan){source, start, start + (guint)strcspn(source->text + start, "\r\n")};
}
