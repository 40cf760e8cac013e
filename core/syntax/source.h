/* The text of one file, decoded to UTF-8, with what is needed to save it as it was. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define SL_MAX_SOURCE_BYTES ((gsize)16 << 20)

typedef enum {
  SL_ENCODING_UTF8,
  SL_ENCODING_UTF8_WITH_MARK,
  SL_ENCODING_UTF16LE_WITH_MARK,
  SL_ENCODING_UTF16BE_WITH_MARK,
  SL_ENCODING_UTF16LE,
  SL_ENCODING_UTF16BE,
  SL_ENCODING_LATIN1,
} SlEncoding;

/* Immutable and reference counted. */
typedef struct {
  char *path; /* as the user gave it; includes are found beside it */
  char *text; /* line ends are as in the file */
  guint length;
  SlEncoding encoding;
  GArray *line_starts;
} SlSource;

/* A range of bytes in a source's text. */
typedef struct {
  const SlSource *source;
  guint start, end;
} SlSpan;

/* Both count from 1; columns count characters. */
typedef struct {
  guint line, column;
} SlPosition;

SlSource *sl_source_new(const char *path, const char *text);
SlSource *sl_source_decode(const char *path, const char *bytes, gsize length, GError **error);
/* Refuses anything but a regular file, which could not block or go on for ever. */
SlSource *sl_source_read_file(const char *path, GError **error);
/* Reads to the end of an open stream, such as a pipe. */
SlSource *sl_source_read_stream(const char *path, int descriptor, GError **error);
SlSource *sl_source_ref(SlSource *source);
void sl_source_unref(SlSource *source);

GBytes *sl_encode_text(const char *text, SlEncoding encoding, GError **error);

SlPosition sl_source_position(const SlSource *source, guint offset);
/* The line's span, without its line end. */
SlSpan sl_source_line(const SlSource *source, guint line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlSource, sl_source_unref)
