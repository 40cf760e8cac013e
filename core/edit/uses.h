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

/* Each defstrand of the role in a question or bundle, and each (p "role" ...) in a goal or rule.
 * The scope is the top-level form or, for a `p`, the sentence that holds it. */
typedef void (*SlMentionVisitor)(const SlSyntax *mention, const SlSyntax *scope, void *data);
void sl_foreach_mention(const SlModel *model, const SlForm *role, SlMentionVisitor visit,
                        void *data);

/* The index of a strand form's first maplet or term. */
guint sl_strand_first_argument(const SlSyntax *strand);
bool sl_strand_has_maplets(const SlSyntax *strand);
const SlSyntax *sl_strand_maplet(const SlSyntax *strand, const char *parameter);
