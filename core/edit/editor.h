/* The text is the document, so every gesture is a change to the text. An editor gathers small
 * replacements against one model; committing applies them and loads the result, so a gesture can go
 * on in stages. All that is not replaced stays, byte for byte. */
#pragma once

#include "core/model/model.h"

#define SL_EDIT_ERROR (sl_edit_error_quark())
GQuark sl_edit_error_quark(void);

typedef enum {
  SL_EDIT_ERROR_REFUSED,
  SL_EDIT_ERROR_INDIRECT, /* the part comes from a macro or an included file; see `blocker` */
} SlEditError;

typedef struct {
  guint start, end, sequence;
  char *text;
} SlReplacement;

/* After the first failure, every function here does nothing. */
typedef struct {
  SlModel *original, *model; /* owned; `model` is that of the text so far */
  SlDialect dialect;         /* as the user chose it */
  SL_VECTOR(SlReplacement) pending;
  GError *error;
  guint blocker; /* where in the original text the call or include starts */
} SlEditor;

/* The model must have no syntax error. */
void sl_editor_init(SlEditor *editor, SlModel *model, SlDialect dialect);
void sl_editor_clear(SlEditor *editor);
/* Pointers into the previous model are not valid after this. Returns false after a failure. */
bool sl_editor_commit(SlEditor *editor);
void sl_editor_refuse(SlEditor *editor, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* These take nodes of the model, expanded or not. In `text`, a newline starts a line that is
 * indented as far as the first. */
void sl_edit_replace(SlEditor *editor, const SlSyntax *node, const char *text);
void sl_edit_replace_number(SlEditor *editor, const SlSyntax *node, guint number);
void sl_edit_remove(SlEditor *editor, const SlSyntax *node);
/* Moves the text of places[from] to places[to], and that of those between along by one. */
void sl_edit_rotate(SlEditor *editor, const SlSyntax *const *places, guint from, guint to);
/* Inserts before list->items[index], on a line of its own or not. */
void sl_edit_insert(SlEditor *editor, const SlSyntax *list, guint index, const char *text,
                    bool own_line);
/* Inserts a top-level form after the one that holds `after`, or with NULL at the end. */
void sl_edit_insert_form(SlEditor *editor, const SlSyntax *after, const char *text);

/* The node as it is written in the main file. If it is not, this fails the edit and returns NULL.
 */
const SlSyntax *sl_edit_written(SlEditor *editor, const SlSyntax *node);
/* The same, with no edit to fail. */
const SlSyntax *sl_find_written(const SlModel *model, const SlSyntax *node);
/* The call or include in the main file that a node comes from, or NULL if it is written out. */
const SlSyntax *sl_find_indirection(const SlModel *model, const SlSyntax *node);
/* The forms of a text, or NULL if the reader has anything to say about it. Spans have no source. */
const SlSyntax *sl_read_quietly(const char *text, SlArena *arena);
/* The text of a node, with the indentation of its first line taken off the others. */
char *sl_movable_text_of(const SlSyntax *node);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlEditor, sl_editor_clear)
