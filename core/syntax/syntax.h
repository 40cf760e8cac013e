/* S-expressions that remember where and how they were written. */
#pragma once

#include "core/base/arena.h"
#include "core/syntax/diagnostics.h"

#define SL_MAX_NESTING 500

typedef enum {
  SL_SYNTAX_SYMBOL,
  SL_SYNTAX_STRING,
  SL_SYNTAX_NUMBER,
  SL_SYNTAX_LIST,
} SlSyntaxKind;

/* As read, a tree covers every byte of its source: each node owns the comments and spaces from
 * `leading` to the start of its span, and a list owns those between its last item and its end. */
typedef struct SlSyntax SlSyntax;
struct SlSyntax {
  SlSyntaxKind kind;
  guint leading;
  SlSpan span;
  const SlSyntax *use; /* the outermost macro call or include that put it here, or NULL */
  const char *macro;   /* the name of the macro whose whole expansion this is, or NULL */
  const char *text;    /* of a symbol, a number, or a string without its quotes and escapes */
  int number;
  guint length;
  const SlSyntax **items;
};

static inline bool sl_syntax_is_symbol(const SlSyntax *syntax, const char *text) {
  return syntax->kind == SL_SYNTAX_SYMBOL && syntax->text && strcmp(syntax->text, text) == 0;
}

/* The symbol that a list starts with, or NULL. */
static inline const char *sl_syntax_keyword(const SlSyntax *syntax) {
  return syntax->length && syntax->items[0]->kind == SL_SYNTAX_SYMBOL ? syntax->items[0]->text
                                                                      : NULL;
}

static inline bool sl_syntax_is_form(const SlSyntax *syntax, const char *keyword) {
  return syntax->length && sl_syntax_is_symbol(syntax->items[0], keyword);
}

/* The first field of a form with this keyword, or NULL. */
const SlSyntax *sl_syntax_find_field(const SlSyntax *form, const char *keyword);

/* Where the main file brings this node in: its own span, or that of the call or include. */
static inline SlSpan sl_syntax_main_span(const SlSyntax *syntax) {
  return syntax->use ? syntax->use->span : syntax->span;
}

/* Writes the expression on one line, without its comments. Prose that CPSA could not read is
 * quoted. */
void sl_syntax_write(GString *out, const SlSyntax *syntax);

void sl_report(SlDiagnostics *diagnostics, SlSeverity severity, const SlSyntax *where,
               const char *format, ...) G_GNUC_PRINTF(4, 5);
