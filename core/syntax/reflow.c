#include "core/syntax/reflow.h"

#include <stdbool.h>

#define INDENT_STEP 2

typedef struct {
  GString *out;
  guint margin, column;
} Page;

/* The end of the expression that starts at `at`. */
static const char *skip_expression(const char *at) {
  for (guint depth = 0;; at++) {
    if (*at == '"') {
      for (at++; *at != '"'; at++)
        at += *at == '\\';
    } else if (*at == '(') {
      depth++;
    } else if (!*at || (depth == 0 && (*at == ' ' || *at == ')'))) {
      return at;
    } else if (*at == ')') {
      depth--;
    }
  }
}

static void put(Page *page, const char *start, const char *end) {
  g_string_append_len(page->out, start, end - start);
  page->column += (guint)(end - start);
}

static bool fits(const Page *page, const char *start, const char *end) {
  return page->column + (guint)(end - start) < page->margin;
}

static void put_expression(Page *page, const char *start, const char *end) {
  if (*start != '(' || fits(page, start, end) || 2 * page->column > page->margin) {
    put(page, start, end);
    return;
  }
  guint indent = page->column + INDENT_STEP;
  put(page, start, start + 1);
  const char *item = start + 1;
  while (*item != ')') {
    bool spaced = *item == ' ';
    const char *item_end = skip_expression(item + spaced);
    if (!spaced || fits(page, item, item_end)) {
      put(page, item, item + spaced);
    } else {
      g_string_append_c(page->out, '\n');
      for (page->column = 0; page->column < indent; page->column++)
        g_string_append_c(page->out, ' ');
    }
    put_expression(page, item + spaced, item_end);
    item = item_end;
  }
  put(page, item, end);
}

void sl_reflow(GString *out, const GString *flat, guint indent, guint margin) {
  Page page = {out, margin, indent};
  put_expression(&page, flat->str, flat->str + flat->len);
}
