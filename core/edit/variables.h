/* A form's variables: declaring, renaming and dropping them. Each sl_edit function commits. */
#pragma once

#include "core/edit/form.h"
#include "core/edit/label.h"

typedef struct {
  const SlSyntax *name, *group; /* the group ends with the sort */
  const char *sort;
} SlDeclared;

/* Of SlDeclared, in the order written. */
GArray *sl_form_variables(const SlForm *form);
/* The sorts that a variable of the protocol may have. The list ends with NULL. */
const char **sl_protocol_sorts(const SlProtocol *protocol);
/* The variable that diagrams show under this name, or NULL. */
const SlTerm *sl_form_variable(const SlForm *form, const char *name);
const char *sl_form_sort_of(const SlForm *form, const SlTerm *variable);
char *sl_name_to_string(SlName name);
/* `stem`, numbered if the form has it or it is in `taken`, which gains the result and owns it. */
const char *sl_form_free_name(const SlForm *form, const char *stem, GHashTable *taken);

/* Marks the variables that the form lacks, and guesses the sorts not yet chosen: from the
 * protocol's roles, or else from their places and names. */
void sl_label_guess_sorts(SlLabel *label, const SlForm *form, bool is_received);

/* Does not commit. `sorts` has the sort of each of the `names`. */
void sl_edit_add_declarations(SlEditor *editor, const SlForm *form, const GPtrArray *names,
                              const GPtrArray *sorts);
/* Declares the label's variables. One that stood for a parameter left open is written out. */
void sl_edit_declare(SlEditor *editor, SlFormId id, SlLabel *label);
/* Writes out every parameter that was left open. */
void sl_edit_declare_all(SlEditor *editor, SlFormId id);

/* The names in the form's trace or strands. */
GHashTable *sl_form_used_names(const SlForm *form);
/* Drops each variable of `used_before` that is no longer used, and all that is said about it. */
void sl_edit_prune(SlEditor *editor, SlFormId id, GHashTable *used_before);

/* `values` maps names to S-expressions. Those variables are no longer declared afterwards. */
void sl_edit_substitute(SlEditor *editor, SlFormId id, GHashTable *values);
void sl_edit_rename_variable(SlEditor *editor, SlFormId id, const char *old, const char *name);
void sl_edit_set_sort(SlEditor *editor, SlFormId id, const char *variable, const char *sort);
/* Fails the edit unless the text can name a variable or a role. */
bool sl_edit_check_name(SlEditor *editor, const char *name);
