#include "core/syntax/reader.h"

#include "core/base/vector.h"

typedef struct {
  const SlSource *source;
  const SlSyntax *use;
  SlArena *arena;
  SlDiagnostics *diagnostics;
  guint at;
  guint line_start;
  guint prose_depth;                 /* open (comment ...) forms, inside which anything goes */
  SL_VECTOR(const SlSyntax *) items; /* of all the open lists */
  /* Where the indentation first disagreed with the parentheses in this top-level form. */
  const SlSyntax *unclosed, *outdented;
} Reader;

#define FAIL(reader, where, ...)                                                                   \
  (sl_report((reader)->diagnostics, SL_SEVERITY_ERROR, where, __VA_ARGS__), NULL)

static bool is_space(gunichar character) {
  return g_unichar_isspace(character) || character == '\v' || character == 0xfeff ||
         character == 0x200b;
}

static bool is_symbol_character(gunichar character) {
  if (character >= 0x80)
    return g_unichar_isalnum(character) || g_unichar_ismark(character);
  return g_ascii_isalnum(character) || strchr("+-*/<=>!?:$%_&~^", (int)character);
}

static const char *first_stray_character(const char *text) {
  while (*text && is_symbol_character(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  return *text ? text : NULL;
}

bool sl_is_plain_symbol(const char *text) {
  return !first_stray_character(text);
}

static void skip_spacing(Reader *reader) {
  const char *text = reader->source->text, *at = text + reader->at;
  for (;;) {
    if (*at == ';' || (at == text && g_str_has_prefix(at, "#lang"))) {
      at += strcspn(at, "\r\n");
    } else if (*at == '\n' || *at == '\r') {
      reader->line_start = (guint)(++at - text);
    } else if (*at == ' ' || is_space(g_utf8_get_char(at))) {
      at = g_utf8_next_char(at);
    } else {
      break;
    }
  }
  reader->at = (guint)(at - text);
}

/* Lone quotes in two comments would make one string of all the forms between them. */
static bool spans_comments(const char *start, const char *end) {
  if (!memchr(start, '\n', (gsize)(end - start)) && !memchr(start, '\r', (gsize)(end - start)))
    return false;
  const char *at = start;
  for (int depth = 0; at < end && depth >= 0; at++)
    depth += (*at == '(') - (*at == ')');
  return g_strstr_len(at, end - at, "(comment") != NULL;
}

static const SlSyntax *read_string(Reader *reader, SlSyntax *string) {
  const char *start = reader->source->text + reader->at + 1, *end = start;
  for (; *end != '"'; end++) {
    if (*end == '\\' && (end[1] == '"' || end[1] == '\\'))
      end++;
    if (!*end || (!reader->prose_depth && (*end == '\n' || *end == '\r')))
      return FAIL(reader, string, "this string has no closing quote on its line");
  }
  if (reader->prose_depth && spans_comments(start, end))
    return FAIL(reader, string, "this quote is not closed until a later comment; pair or drop it");
  char *text = sl_arena_alloc(reader->arena, (gsize)(end - start) + 1), *out = text;
  for (const char *at = start; at < end; at++) {
    at += *at == '\\' && (at[1] == '"' || at[1] == '\\');
    *out++ = *at;
  }
  *out = '\0';
  string->kind = SL_SYNTAX_STRING;
  string->text = text;
  reader->at = string->span.end = (guint)(end + 1 - reader->source->text);
  return string;
}

static void report_stray_character(Reader *reader, const SlSyntax *atom, const char *stray) {
  gunichar character = g_utf8_get_char(stray);
  SlSyntax place = *atom;
  place.span.start += (guint)(stray - atom->text);
  if ((character >= 0x2018 && character <= 0x201f) || (character >= 0x91 && character <= 0x94))
    (void)FAIL(reader, &place, "this is a curly quote; write strings between straight ones: \"");
  else if (character == ',')
    (void)FAIL(reader, &place, "a comma is not allowed here; separate items with spaces");
  else if (g_unichar_isgraph(character))
    (void)FAIL(reader, &place, "the character ‘%.*s’ is not allowed in a name",
               (int)(g_utf8_next_char(stray) - stray), stray);
  else
    (void)FAIL(reader, &place, "the character U+%04X is not allowed in a name", character);
}

static const SlSyntax *read_atom(Reader *reader, SlSyntax *atom) {
  const char *start = reader->source->text + reader->at, *end = start;
  while (!strchr("()\";", *end) && !is_space(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  atom->text = sl_arena_strndup(reader->arena, start, (gsize)(end - start));
  reader->at = atom->span.end = (guint)(end - reader->source->text);

  const char *digits = atom->text + (*start == '-' || *start == '+');
  if (*digits && !digits[strspn(digits, "0123456789")]) {
    gint64 number = g_ascii_strtoll(atom->text, NULL, 10);
    atom->kind = SL_SYNTAX_NUMBER;
    atom->number = (int)CLAMP(number, G_MININT, G_MAXINT);
  }
  const char *stray = reader->prose_depth ? NULL : first_stray_character(atom->text);
  if (stray)
    report_stray_character(reader, atom, stray);
  return atom;
}

static const SlSyntax *report_unclosed(Reader *reader, const SlSyntax *list) {
  if (!reader->unclosed)
    return FAIL(reader, list, "this parenthesis is never closed");
  return FAIL(reader, reader->unclosed,
              "this parenthesis is never closed; going by the indentation, it ends before line %u",
              sl_source_position(reader->source, reader->outdented->span.start).line);
}

static const SlSyntax *read_item(Reader *reader, SlSyntax *item, guint depth);

/* Reads up to the closing parenthesis or, at depth 0, the end of the text. */
static const SlSyntax *read_items(Reader *reader, SlSyntax *list, guint depth) {
  guint first = reader->items.length, column = list->span.start - reader->line_start;
  guint line_start = reader->line_start, prose_depth = reader->prose_depth;
  list->kind = SL_SYNTAX_LIST;
  for (;;) {
    guint leading = reader->at;
    skip_spacing(reader);
    char next = reader->source->text[reader->at];
    if (next == (depth ? ')' : '\0'))
      break;
    if (!next)
      return report_unclosed(reader, list);

    SlSyntax *item = SL_NEW(reader->arena, SlSyntax, 1);
    *item = (SlSyntax){.leading = leading,
                       .span = {reader->source, reader->at, reader->at + 1},
                       .use = reader->use};
    if (depth == 0) {
      reader->unclosed = NULL;
    } else if (!reader->unclosed && reader->line_start != line_start &&
               reader->at - reader->line_start <= column) {
      reader->unclosed = list;
      reader->outdented = item;
    }
    if (!read_item(reader, item, depth))
      return NULL;
    if (depth && reader->items.length == first && sl_syntax_is_symbol(item, "comment"))
      reader->prose_depth++;
    SL_PUSH(reader->items, item);
  }
  reader->prose_depth = prose_depth;
  reader->at = list->span.end = reader->at + (depth > 0);
  list->length = reader->items.length - first;
  if (list->length)
    list->items = SL_COPY(reader->arena, reader->items.items + first, list->length);
  reader->items.length = first;
  return list;
}

static const SlSyntax *read_item(Reader *reader, SlSyntax *item, guint depth) {
  switch (reader->source->text[reader->at]) {
  case ')':
    return FAIL(reader, item, "this parenthesis closes nothing");
  case '"':
    return read_string(reader, item);
  case '(':
    if (depth >= SL_MAX_NESTING)
      return FAIL(reader, item, "parentheses are nested more than %d deep", SL_MAX_NESTING);
    reader->at++;
    return read_items(reader, item, depth + 1);
  default:
    return read_atom(reader, item);
  }
}

const SlSyntax *sl_read(const SlSource *source, const SlSyntax *use, SlArena *arena,
                        SlDiagnostics *diagnostics) {
  Reader reader = {.source = source, .use = use, .arena = arena, .diagnostics = diagnostics};
  guint errors_before = diagnostics->n_errors;
  SlSyntax *file = SL_NEW(arena, SlSyntax, 1);
  *file = (SlSyntax){.span = {source, 0, 0}, .use = use};
  const SlSyntax *read = read_items(&reader, file, 0);
  g_free(reader.items.items);
  return diagnostics->n_errors == errors_before ? read : NULL;
}
