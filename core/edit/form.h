/* The forms that gestures change: roles, questions and bundles. Each has its (vars ...) third. */
#pragma once

#include "core/edit/editor.h"

typedef enum {
  SL_FORM_ROLE,
  SL_FORM_QUESTION,
  SL_FORM_BUNDLE,
} SlFormKind;

/* Stays valid from one stage of an edit to the next, as pointers do not. */
typedef struct {
  SlFormKind kind;
  guint index; /* of the protocol, the problem or the bundle */
  guint role;
} SlFormId;

typedef struct {
  SlFormId id;
  const SlSyntax *syntax; /* NULL if there is no such form */
  const SlProtocol *protocol;
  guint first_field;
  const SlRole *role;
  /* Of a question or a bundle: */
  const SlSkeleton *graph;
  const SlNames *names;
  SlTermStore *store;
  const SlSyntax **strand_syntax;
} SlForm;

SlForm sl_form_at(const SlModel *model, SlFormId id);
/* The same, but false after a failure, and it fails the edit if gestures cannot change the form. */
bool sl_edit_form(SlEditor *editor, SlFormId id, SlForm *form);
/* The protocol's questions and then its bundles, as SlFormId. Goals are among them. */
GArray *sl_forms_using(const SlModel *model, const SlProtocol *protocol);
guint sl_protocol_index(const SlModel *model, const SlProtocol *protocol);

bool sl_form_is_goal(const SlForm *form);
bool sl_syntax_is_strand(const SlSyntax *field);
/* Adds to the field, starting one if need be. */
void sl_edit_add_to_field(SlEditor *editor, const SlForm *form, const char *keyword,
                          const char *item);
/* Removes the items that `doomed` picks, or the whole field if it picks all. */
typedef bool (*SlSyntaxTest)(const SlSyntax *item, const void *data);
void sl_edit_filter_field(SlEditor *editor, const SlSyntax *field, SlSyntaxTest doomed,
                          const void *data);
bool sl_syntax_is_same_node(const SlSyntax *item, const void *other);

/* Adds a top-level form after all that use the protocol, and commits. */
SlFormId sl_edit_append_form(SlEditor *editor, guint protocol, SlFormKind kind, const char *text);
/* Deletes a question or a bundle with its view choices, and commits. */
void sl_edit_delete_form(SlEditor *editor, SlFormId id);
void sl_edit_duplicate_form(SlEditor *editor, SlFormId id, SlFormId *copy);
void sl_edit_set_title(SlEditor *editor, SlFormId id, const char *title);
