/* The declarations that roles, skeletons and bundles share: non-orig, uniq-orig, neq and the rest.
 */
#pragma once

#include "core/load/scope.h"

#define SL_MAX_ASSUMPTIONS 2000

#define SL_ASSUMPTION_FIELDS                                                                       \
  "non-orig", "pen-non-orig", "uniq-orig", "uniq-gen", "neq", "neqlist", "eq", "lt", "subsort",    \
      "fn-of", "conf", "auth", "gen-st", "facts", "absent"

typedef struct {
  SlAssumption assumption;
  const SlSyntax *syntax;
  guint position;     /* of a conditional declaration, the event from which it holds; else 0 */
  const SlTerm *with; /* a term whose variables must occur too before it holds, or NULL */
} SlDeclaration;

typedef SL_VECTOR(SlDeclaration) SlDeclarations;

/* Returns false if the field is not a declaration. `role_length` is 0 in a skeleton, where no
 * declaration is conditional. */
bool sl_load_declarations(SlScope *scope, const SlSyntax *field, guint role_length,
                          SlDeclarations *declarations);

/* A predicate and its arguments: the items of `form` from `first` on. A bare number is one of the
 * scope's strands. Returns NULL after an error. */
const SlTerm *sl_load_fact(SlScope *scope, const SlSyntax *form, guint first);
/* The term of an assumption that is about one term; NULL after an error. */
const SlTerm *sl_load_assumed(SlScope *scope, const SlSyntax *syntax, SlAssumptionKind kind);

/* Reports a message that quotes the term between two pieces of text. */
void sl_report_about_term(SlScope *scope, SlSeverity severity, const SlSyntax *where,
                          const char *before, const SlTerm *term, const char *after);
