/* Assumptions in plain words. Each sl_edit function commits. */
#pragma once

#include "core/edit/variables.h"

typedef enum {
  SL_ASSUME_FRESH,
  SL_ASSUME_SECRET,
  SL_ASSUME_DISTINCT, /* of a pair */
  SL_ASSUME_CONFIDENTIAL,
  SL_ASSUME_AUTHENTIC,
} SlPlainAssumption;

typedef struct {
  const SlSyntax *field, *item;
} SlWrittenAssumption;

/* Of SlWrittenAssumption. */
GArray *sl_form_assumptions(const SlForm *form);
/* "n is fresh" */
char *sl_describe_assumption(SlWrittenAssumption assumption);
/* The number of the assumption that says this of the variable, or SL_NOWHERE. */
guint sl_form_find_assumption(const SlForm *form, SlPlainAssumption plain, const char *variable);

/* Picks the keyword that suits how the term is used: a key that is never sent is generated, not
 * originated. To keep a name secret is to keep its private key so. */
void sl_edit_assume(SlEditor *editor, SlFormId id, SlPlainAssumption plain, SlLabel *label);
void sl_edit_drop_assumption(SlEditor *editor, SlFormId id, guint number);
