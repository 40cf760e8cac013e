/* Where a name is used, found from the syntax alone so that it works on a half-drawn model. */
#pragma once

#include "core/edit/form.h"

typedef void (*SlSyntaxVisitor)(const SlSyntax *node, void *data);

/* Each symbol that stands for a variable in the form's trace or strands and, if asked, in its
 * assumptions. */
void sl_foreach_use(const SlForm *form, bool in_assumptions, SlSyntaxVisitor visit, void *data);
/* The same, in one item of an assumption's field. */
void sl_foreach_use_in_item(const SlSyntax *field, const SlSyntax *item, SlSyntaxVisitor visit,
                            void *data);
bool sl_field_is_assumption(const SlSyntax *field);

/* Each defstrand of the role in a question or bundle, and each (p "role" ...) or (strand role ...)
 * in a formula. The scope is the forall or exists that binds such an atom's strand, or else NULL.
 */
typedef void (*SlMentionVisitor)(const SlSyntax *mention, const SlSyntax *scope, void *data);
void sl_foreach_mention(const SlModel *model, const SlForm *role, SlMentionVisitor visit,
                        void *data);
/* The variable that a `p` or `strand` is about; NULL for any other mention. */
const SlSyntax *sl_mention_strand(const SlSyntax *mention);
/* Whether this is a forall or exists that declares the name. */
bool sl_quantifier_binds(const SlSyntax *formula, const char *name);

/* The index of a strand form's first maplet or term. These take a formula's `strand` too. */
guint sl_strand_first_argument(const SlSyntax *strand);
bool sl_strand_has_maplets(const SlSyntax *strand);
const SlSyntax *sl_strand_maplet(const SlSyntax *strand, const char *parameter);
