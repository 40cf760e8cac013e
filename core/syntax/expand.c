#include "core/syntax/expand.h"

#include "core/base/vector.h"
#include "core/syntax/reader.h"

#include <stdlib.h>

typedef struct {
  SlExpansion *expansion;
  SlArena *arena;
  SlDiagnostics *diagnostics;
  GHashTable *macros;                /* name → defmacro form */
  GPtrArray *open_files;             /* real paths of the includes being read */
  SL_VECTOR(const SlSyntax *) items; /* of all the lists being built */
  const SlSyntax *call;              /* the outermost call being expanded */
  gsize work, included_bytes;
  bool exhausted; /* a limit was passed, so nothing more is tried */
} Expander;

#define FAIL(expander, where, ...)                                                                 \
  (sl_report((expander)->diagnostics, SL_SEVERITY_ERROR, where, __VA_ARGS__), false)

static bool spend(Expander *expander, guint depth) {
  if (expander->exhausted)
    return false;
  if (!expander->call || (++expander->work <= SL_MAX_EXPANSION && depth <= 2 * SL_MAX_NESTING))
    return true;
  expander->exhausted = true;
  const char *name = sl_syntax_keyword(expander->call);
  if (expander->work > SL_MAX_EXPANSION)
    return FAIL(expander, expander->call, "the macro ‘%s’ takes the model past %d expressions",
                name, SL_MAX_EXPANSION);
  return FAIL(expander, expander->call,
              "the macro ‘%s’ expands more than %d levels deep; does it call itself?", name,
              2 * SL_MAX_NESTING);
}

/* The macro's body with the call's arguments, unexpanded, in place of the parameters. */
static const SlSyntax *substitute(Expander *expander, const SlSyntax *body, const SlSyntax *header,
                                  const SlSyntax *call) {
  expander->work += body->kind == SL_SYNTAX_SYMBOL ? 1 + header->length / 16 : 1;
  if (body->kind == SL_SYNTAX_SYMBOL)
    for (guint i = 1; i < header->length; i++)
      if (sl_syntax_is_symbol(header->items[i], body->text))
        return call->items[i];

  SlSyntax *copy = SL_COPY(expander->arena, body, 1);
  copy->use = expander->call->use ? expander->call->use : expander->call;
  if (expander->work <= SL_MAX_EXPANSION) {
    copy->items = SL_NEW(expander->arena, const SlSyntax *, body->length);
    for (guint i = 0; i < body->length; i++)
      copy->items[i] = substitute(expander, body->items[i], header, call);
  }
  return copy;
}

static bool expand(Expander *expander, const SlSyntax *syntax, guint depth);

static bool expand_call(Expander *expander, const SlSyntax *call, const SlSyntax *macro,
                        guint depth) {
  const SlSyntax *header = macro->items[1], *outer = expander->call;
  if (call->length != header->length)
    return FAIL(expander, call, "the macro ‘%s’ takes %u argument%s, not %u",
                sl_syntax_keyword(call), header->length - 1, header->length == 2 ? "" : "s",
                call->length - 1);
  expander->call = outer ? outer : call;
  guint first = expander->items.length;
  bool expanded = expand(expander, substitute(expander, macro->items[2], header, call), depth + 1);
  if (expander->items.length == first + 1) {
    SlSyntax *named = SL_COPY(expander->arena, expander->items.items[first], 1);
    named->macro = sl_syntax_keyword(header);
    expander->items.items[first] = named;
  }
  expander->call = outer;
  return expanded;
}

/* Pushes what `syntax` expands to: one item, or any number for a splice (^ ...). */
static bool expand(Expander *expander, const SlSyntax *syntax, guint depth) {
  if (!spend(expander, depth))
    return false;
  const char *keyword = sl_syntax_keyword(syntax);
  const SlSyntax *macro = keyword ? g_hash_table_lookup(expander->macros, keyword) : NULL;
  if (macro)
    return expand_call(expander, syntax, macro, depth);

  guint first = expander->items.length;
  bool is_splice = sl_syntax_is_form(syntax, "^"), expanded = true;
  for (guint i = is_splice; i < syntax->length; i++) {
    /* Prose in a comment may happen to look like a call. */
    if (sl_syntax_is_form(syntax, "comment") && !sl_syntax_is_form(syntax->items[i], "defbundle"))
      SL_PUSH(expander->items, syntax->items[i]);
    else
      expanded &= expand(expander, syntax->items[i], depth + 1);
  }
  if (is_splice)
    return expanded;

  guint length = expander->items.length - first;
  if (syntax->length &&
      (length != syntax->length || (length && memcmp(expander->items.items + first, syntax->items,
                                                     length * sizeof syntax) != 0))) {
    SlSyntax *copy = SL_COPY(expander->arena, syntax, 1);
    copy->length = length;
    copy->items = length ? SL_COPY(expander->arena, expander->items.items + first, length) : NULL;
    syntax = copy;
  }
  expander->items.length = first;
  SL_PUSH(expander->items, syntax);
  return expanded;
}

static bool define_macro(Expander *expander, const SlSyntax *form) {
  if (form->length != 3 || !sl_syntax_keyword(form->items[1]))
    return FAIL(expander, form, "a macro is written (defmacro (NAME PARAMETER ...) BODY)");
  const SlSyntax *header = form->items[1];
  for (guint i = 1; i < header->length; i++)
    if (header->items[i]->kind != SL_SYNTAX_SYMBOL)
      return FAIL(expander, header->items[i], "a macro's parameter must be a name");
  g_hash_table_insert(expander->macros, (char *)sl_syntax_keyword(header), (SlSyntax *)form);
  g_ptr_array_add(expander->expansion->macros, (SlSyntax *)form);
  return true;
}

static bool expand_file(Expander *expander, const SlSyntax *file);

static bool is_open(const Expander *expander, const char *real_path) {
  return real_path &&
         g_ptr_array_find_with_equal_func(expander->open_files, real_path, g_str_equal, NULL);
}

char *sl_include_path(const SlSyntax *form) {
  const char *name = form->items[1]->text;
  g_autofree char *folder = g_path_get_dirname(form->span.source->path);
  return g_path_is_absolute(name) || g_str_equal(folder, ".")
             ? g_strdup(name)
             : g_build_filename(folder, name, NULL);
}

static bool include(Expander *expander, const SlSyntax *form) {
  if (form->length != 2 || form->items[1]->kind != SL_SYNTAX_STRING)
    return FAIL(expander, form, "an include is written (include \"FILE\")");
  const char *name = form->items[1]->text;
  g_autofree char *path = sl_include_path(form);
  g_autofree char *real_path = realpath(path, NULL);
  if (is_open(expander, real_path))
    return FAIL(expander, form, "“%s” includes itself, directly or through other files", name);
  if (expander->open_files->len > SL_MAX_INCLUDE_DEPTH ||
      expander->expansion->sources->len >= SL_MAX_INCLUDES ||
      expander->included_bytes > SL_MAX_SOURCE_BYTES) {
    expander->exhausted = true;
    return FAIL(expander, form, "includes go past a limit: %d deep, %d files or %u MiB in all",
                SL_MAX_INCLUDE_DEPTH, SL_MAX_INCLUDES, (guint)(SL_MAX_SOURCE_BYTES >> 20));
  }

  g_autoptr(GError) error = NULL;
  SlSource *source = sl_source_read_file(path, &error);
  if (!source)
    return FAIL(expander, form, "cannot include “%s”: %s", name, error->message);
  g_ptr_array_add(expander->expansion->sources, source);
  expander->included_bytes += source->length;
  const SlSyntax *file =
      sl_read(source, form->use ? form->use : form, expander->arena, expander->diagnostics);
  return file && expand_file(expander, file);
}

static bool expand_file(Expander *expander, const SlSyntax *file) {
  g_autofree char *real_path = realpath(file->span.source->path, NULL);
  g_ptr_array_add(expander->open_files, real_path ? real_path : file->span.source->path);
  bool expanded = true;
  for (guint i = 0; i < file->length && !expander->exhausted; i++) {
    const SlSyntax *form = file->items[i];
    if (sl_syntax_is_form(form, "defmacro"))
      expanded &= define_macro(expander, form);
    else if (sl_syntax_is_form(form, "include"))
      expanded &= include(expander, form);
    else
      expanded &= expand(expander, form, 0);
  }
  g_ptr_array_remove_index(expander->open_files, expander->open_files->len - 1);
  return expanded;
}

bool sl_expand(SlExpansion *expansion, const SlSyntax *file, SlArena *arena,
               SlDiagnostics *diagnostics) {
  *expansion = (SlExpansion){g_ptr_array_new(), g_ptr_array_new(),
                             g_ptr_array_new_with_free_func((GDestroyNotify)sl_source_unref)};
  g_autoptr(GHashTable) macros = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) open_files = g_ptr_array_new();
  Expander expander = {expansion, arena, diagnostics, macros, open_files, .call = NULL};
  bool expanded = expand_file(&expander, file);
  for (guint i = 0; i < expander.items.length; i++)
    g_ptr_array_add(expansion->forms, (SlSyntax *)expander.items.items[i]);
  g_free(expander.items.items);
  return expanded;
}

void sl_expansion_clear(SlExpansion *expansion) {
  g_clear_pointer(&expansion->forms, g_ptr_array_unref);
  g_clear_pointer(&expansion->macros, g_ptr_array_unref);
  g_clear_pointer(&expansion->sources, g_ptr_array_unref);
}
