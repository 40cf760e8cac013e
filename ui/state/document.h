/* An open file: its text, with the one undo history, and the model that the text loads as.
 *
 * Signals: "loaded" after the model changes; "status" after the name or the need to save does;
 * "conflict" when both the text and the file have changed; "notice" with a sentence for the user.
 */
#pragma once

#include "core/model/model.h"

#include <gtksourceview/gtksource.h>

#define SL_TYPE_DOCUMENT (sl_document_get_type())
G_DECLARE_FINAL_TYPE(SlDocument, sl_document, SL, DOCUMENT, GObject)

/* One with no file. */
SlDocument *sl_document_new(const char *name, const char *text);
SlDocument *sl_document_open(const char *path, GError **error);
/* The work that a crash left unsaved; NULL if there is none. */
SlDocument *sl_document_recover(void);

GtkTextBuffer *sl_document_get_buffer(SlDocument *self);
const char *sl_document_get_name(SlDocument *self);
/* NULL if it has no file. */
const char *sl_document_get_path(SlDocument *self);
bool sl_document_is_modified(SlDocument *self);
char *sl_document_dup_text(SlDocument *self);

/* The model of the text when it was last loaded, which may have a syntax error. */
SlModel *sl_document_get_latest(SlDocument *self);
/* The last one that had none; it is what gets drawn. */
SlModel *sl_document_get_model(SlDocument *self);
/* Typing is loaded after a pause. This does not wait for it. Returns whether the two models are
 * one. */
bool sl_document_settle(SlDocument *self);
/* Loads again even if the text is the same: an included file may not be. */
void sl_document_reload_model(SlDocument *self);
SlDialect sl_document_get_dialect(SlDocument *self);
void sl_document_set_dialect(SlDocument *self, SlDialect dialect);

/* Makes the text that of `model`, as one step of the history. */
void sl_document_apply(SlDocument *self, SlModel *model);

/* With no path, to its own file. */
bool sl_document_save(SlDocument *self, const char *path, GError **error);
/* Emits "conflict" or takes the file's text, if another program has changed it. Returns false after
 * a conflict. */
bool sl_document_check_file(SlDocument *self);
/* The two ways out of a conflict. Taking the file's text can be undone. */
void sl_document_resolve(SlDocument *self, bool take_file);
/* The same file has another path, as when a sandbox is granted its folder. */
void sl_document_relocate(SlDocument *self, const char *path);
/* The user has chosen to lose the unsaved work. */
void sl_document_abandon(SlDocument *self);
