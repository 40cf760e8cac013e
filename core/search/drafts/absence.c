#include "core/search/drafts/absence.h"

#include "core/terms/group.h"
#include "core/terms/linear-system.h"

typedef bool (*Visitor)(const SlTerm *term, const SlTerm *exponent, void *data);

typedef struct {
  const SlTerm *exponent;
  Visitor visit;
  void *data;
} Walk;

/* Visits each exponent and group element that is not inside another, until `visit` says no. */
static bool all_group_terms(const Walk *walk, const SlTerm *term) {
  if (!term)
    return true;
  if (sl_sort_is_of_group(term->sort))
    return walk->visit(term, walk->exponent, walk->data);
  for (guint i = 0; i < term->arity; i++)
    if (!all_group_terms(walk, term->arguments[i]))
      return false;
  return true;
}

/* The same for the terms that the assumption keeps its exponent out of. */
static bool all_barred_terms(const SlWorkspace *workspace, const SlSkeleton *skeleton,
                             const SlAssumption *assumption, Visitor visit, void *data) {
  Walk walk = {assumption->term, visit, data};
  if (assumption->kind == SL_ABSENT)
    return all_group_terms(&walk, assumption->other);
  bool is_secret = sl_is_never_disclosed(&workspace->disclosures, skeleton, assumption);
  for (guint s = 0; is_secret && s < skeleton->n_strands; s++)
    if (skeleton->strands[s]->role->is_precursor &&
        !all_group_terms(&walk, skeleton->strands[s]->arguments[0]->arguments[1]))
      return false;
  SlNode origin = assumption->origin;
  if (assumption->kind != SL_UNIQ_GEN || assumption->term->sort != SL_SORT_RNDX ||
      !sl_node_exists(origin))
    return true;
  const SlEvent *events = skeleton->strands[origin.strand]->events;
  for (guint i = 0; i <= origin.position; i++)
    if (!all_group_terms(&walk, events[i].in) ||
        (i < origin.position && !all_group_terms(&walk, events[i].out)))
      return false;
  return true;
}

static bool lacks(const SlTerm *term, const SlTerm *exponent, G_GNUC_UNUSED void *data) {
  return !sl_term_mentions(term, exponent);
}

const SlTerm *sl_find_unwanted_exponent(const SlWorkspace *workspace, const SlSkeleton *skeleton) {
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (!all_barred_terms(workspace, skeleton, &skeleton->assumptions[i], lacks, NULL))
      return skeleton->assumptions[i].term;
  return NULL;
}

/* The unknowns are the degrees of the exponent in the values of the term's variables. */
static bool add_row(const SlTerm *term, G_GNUC_UNUSED const SlTerm *exponent, void *data) {
  SlLinearSystem *system = data;
  if (term->sort == SL_SORT_BASE && sl_term_root(term)->kind == SL_TERM_VARIABLE)
    sl_linear_add(system, (SlColumn){sl_term_root(term), SL_COLUMN_FREE, G_MAXUINT}, 1);
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term) {
    SlColumnKind kind = factor.variable->sort == SL_SORT_EXPT ? SL_COLUMN_FREE : SL_COLUMN_ATOM;
    sl_linear_add(system, (SlColumn){factor.variable, kind, factor.variable->index}, factor.degree);
  }
  system->n_rows++;
  return true;
}

/* Writes each variable w as w′xᵏ. That loses no instance, since w′ can be anything too. */
static void shift_variables(SlWorkspace *workspace, const SlLinearSystem *system) {
  const SlTerm *exponent = system->columns.items[0].variable;
  for (guint i = 1; i < system->columns.length; i++) {
    const SlTerm *variable = system->columns.items[i].variable;
    gint64 degree = sl_linear_value(system, i)[0];
    if (!degree)
      continue;
    SlFactors power = {0};
    sl_factors_add(&power, exponent, degree);
    const SlTerm *value =
        sl_term_scale(workspace->store, sl_workspace_fresh_variable(workspace, variable->sort),
                      sl_term_product(workspace->store, &power));
    workspace->unifier.overflowed |= value->size > SL_MAX_TERM_SIZE;
    sl_bindings_bind(&workspace->unifier, variable, value);
  }
}

void sl_cancel_exponent(SlWorkspace *workspace, const SlSkeleton *skeleton, const SlTerm *exponent,
                        SlAbsenceFunc then, void *data) {
  g_auto(SlLinearSystem) system = {0};
  sl_linear_add(&system, (SlColumn){exponent, SL_COLUMN_ATOM, 0}, 0);
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (skeleton->assumptions[i].term == exponent)
      all_barred_terms(workspace, skeleton, &skeleton->assumptions[i], add_row, &system);

  const gint64 *stuck = NULL;
  for (guint r = 0; r < system.n_rows && !stuck; r++) {
    sl_linear_reduce(&system, r);
    stuck = sl_linear_row(&system, r)[0] ? sl_linear_row(&system, r) : NULL;
  }
  workspace->unifier.overflowed |= system.overflowed;
  if (!stuck) {
    SlBindingsMark mark = sl_bindings_mark(&workspace->unifier);
    shift_variables(workspace, &system);
    then(data);
    sl_bindings_undo(&workspace->unifier, mark);
  }
  for (guint i = 1; stuck && i < system.columns.length; i++)
    if (stuck[i])
      SL_FOREACH_SOLUTION (
          sl_unify(&workspace->unifier, exponent, system.columns.items[i].variable))
        then(data);
}

static bool may_lack(const SlTerm *term, const SlTerm *exponent, G_GNUC_UNUSED void *data) {
  gint64 degree = sl_term_degree(term, exponent);
  if (!degree || (term->sort == SL_SORT_BASE && sl_term_root(term)->kind == SL_TERM_VARIABLE))
    return true;
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term)
    if (factor.variable->sort == SL_SORT_EXPT || (factor.degree > 0) != (degree > 0))
      return true;
  return false;
}

guint sl_find_certain_gain(const SlStrand *strand, const SlTerm *exponent) {
  Walk walk = {exponent, may_lack, NULL};
  for (guint position = 0; position < strand->height; position++)
    if (!all_group_terms(&walk, strand->events[position].in))
      return position;
  return SL_NOWHERE;
}
