/* What the parts of the loader share. After an error each part goes on with a stand-in, so that
 * one run reports many errors and a half-written model can still be drawn. */
#pragma once

#include "core/model/model.h"

#define SL_ERROR(model, ...) sl_report(&(model)->diagnostics, SL_SEVERITY_ERROR, __VA_ARGS__)
#define SL_WARN(model, ...) sl_report(&(model)->diagnostics, SL_SEVERITY_WARNING, __VA_ARGS__)
#define SL_NOTE(model, ...) sl_report(&(model)->diagnostics, SL_SEVERITY_NOTE, __VA_ARGS__)

/* A short strand can stand for a long trace, so the file's size alone does not bound the work. */
#define SL_MAX_SYMBOLS 16000000

/* loader.c */

/* Counts work, in symbols of terms or the like. Past the limit, reports that and returns false. */
bool sl_spend(SlModel *model, const SlSyntax *where, gsize symbols);

/* Reports a field that the loader has no use for, unless it could not matter to a result.
 * `known` lists the fields that it does read here, and ends with NULL. */
void sl_report_unread_field(SlModel *model, const SlSyntax *field, const char *const *known);
/* The first string in a (comment ...) field of a skeleton or bundle, or NULL. */
const char *sl_find_title(const SlSyntax *form);
/* Reads a number from `lowest` to `highest`; `what` names it in the error. */
bool sl_load_number(SlModel *model, const SlSyntax *syntax, const char *what, int lowest,
                    int highest, guint *number);

/* alice-and-bob.c */

/* The defprotocol that a defprot stands for; NULL after an error. */
const SlSyntax *sl_translate_defprot(SlModel *model, const SlSyntax *form);

/* signature.c */
void sl_load_signature(SlModel *model, SlProtocol *protocol);

/* rules.c */

/* The roles must be loaded. */
void sl_load_rules(SlModel *model, SlProtocol *protocol);
/* A rely, guar or cheq, which stands in a trace but is no event. */
bool sl_is_annotation(const SlSyntax *item);

/* record.c */
bool sl_is_search_output(const SlModel *model);
/* Loads a skeleton of a search's output, as a problem if it has no parent. `labels` maps those of
 * the last problem to their records. */
void sl_load_record(SlModel *model, const SlProtocol *protocol, const SlSyntax *form,
                    GHashTable *labels);

/* dialect.c */
SlDialect sl_choose_dialect(SlModel *model, SlDialect requested);

/* herald.c */
void sl_load_herald(SlModel *model, const SlSyntax *form);

/* role.c */
const SlRole *sl_load_role(SlModel *model, SlTermStore *store, const SlSyntax *form,
                           GArray *macro_terms);

/* problem.c */
void sl_load_problem(SlModel *model, const SlProtocol *protocol, const SlSyntax *form);

/* Reads one more skeleton into the problem's store, checking only its form. */
SlSkeleton sl_load_descendant(SlModel *model, const SlProblem *problem, const SlSyntax *form);

/* bundle.c */
void sl_load_bundle(SlModel *model, const SlProtocol *protocol, const SlSyntax *form);
