#include "core/model/strand.h"

#include "core/base/hash.h"

static guint rank_of(SlStrand *strand, const SlTerm *variable) {
  guint rank = 0;
  while (rank < strand->n_variables && strand->variables[rank] != variable)
    rank++;
  if (rank == strand->n_variables)
    strand->variables[strand->n_variables++] = variable;
  return rank;
}

static bool add_variable(const SlTerm *variable, void *strand) {
  rank_of(strand, variable);
  return true;
}

/* Hashes the term with each variable replaced by its rank, which it gets on first sight. A key
 * and its inverse hash alike, since exchanging them is a renaming too. */
static guint64 hash_form(SlStrand *strand, const SlTerm *term, bool *has_unranked) {
  if (!term->variable_bits)
    return term->hash;
  const SlTerm *variable = sl_term_as_renaming(term);
  if (variable)
    return sl_hash_mix(variable->sort, rank_of(strand, variable));
  if (term->kind == SL_TERM_PRODUCT || term->op == &sl_operators[SL_OPERATOR_BLTK]) {
    *has_unranked = true;
    return sl_hash_mix(term->kind, term->size);
  }
  guint64 hash = term->kind;
  for (guint i = 0; i < term->arity; i++)
    hash = sl_hash_mix(hash, hash_form(strand, term->arguments[i], has_unranked));
  return hash;
}

static void compute_form(SlStrand *strand, SlArena *arena) {
  gsize most_variables = 1;
  for (guint i = 0; i < strand->arity; i++)
    most_variables += strand->arguments[i]->size;
  const SlTerm *few[64] = {NULL};
  g_autofree const SlTerm **many =
      most_variables > G_N_ELEMENTS(few) ? g_new(const SlTerm *, most_variables) : NULL;
  strand->variables = many ? many : few;
  strand->form = strand->role->is_precursor;
  bool has_unranked = false;
  for (guint i = 0; i < strand->height; i++) {
    const SlEvent *event = &strand->events[i];
    strand->form = sl_hash_mix(strand->form, event->kind);
    if (event->place)
      strand->form = sl_hash_mix(strand->form, hash_form(strand, event->place, &has_unranked));
    if (event->in)
      strand->form = sl_hash_mix(strand->form, hash_form(strand, event->in, &has_unranked));
    if (event->out)
      strand->form = sl_hash_mix(strand->form, hash_form(strand, event->out, &has_unranked));
  }
  strand->n_ranked = strand->n_variables;
  /* A variable of an argument may cancel out of every event. */
  for (guint i = 0; i < strand->arity; i++) {
    strand->variable_bits |= strand->arguments[i]->variable_bits;
    if (has_unranked || sl_sort_is_of_group(strand->arguments[i]->sort))
      sl_term_all_variables(strand->arguments[i], add_variable, strand);
  }
  strand->variables = SL_COPY(arena, strand->variables, strand->n_variables);
}

static const SlTerm *instantiate(SlTermStore *store, SlStrand *strand, const SlTerm *pattern) {
  if (!pattern)
    return NULL;
  const SlTerm *term = sl_term_instantiate(store, pattern, strand->arguments);
  strand->variable_bits |= term->variable_bits;
  strand->carried_bits |= term->carried_bits;
  strand->oversized |= term->size > SL_MAX_TERM_SIZE;
  return term;
}

const SlStrand *sl_strand_new(SlTermStore *store, const SlRole *role, guint height,
                              const SlTerm *const *arguments) {
  SlArena *arena = sl_term_store_arena(store);
  SlStrand *strand = SL_NEW(arena, SlStrand, 1);
  *strand = (SlStrand){.role = role, .height = height, .arity = role->arities[height]};
  strand->arguments = SL_COPY(arena, arguments, strand->arity);

  SlEvent *events = SL_NEW(arena, SlEvent, height);
  for (guint i = 0; i < height; i++)
    events[i] = (SlEvent){role->events[i].kind, instantiate(store, strand, role->events[i].in),
                          instantiate(store, strand, role->events[i].out),
                          instantiate(store, strand, role->events[i].place)};
  strand->events = events;

  SlAssumption *assumptions = SL_NEW(arena, SlAssumption, role->n_assumptions);
  for (guint i = 0; i < role->n_assumptions; i++)
    if (role->assumptions[i].height <= height)
      assumptions[strand->n_assumptions++] =
          sl_assumption_instantiate(store, &role->assumptions[i].assumption, arguments);
  strand->assumptions = assumptions;

  if (!strand->oversized)
    compute_form(strand, arena);
  return strand;
}

typedef SlSolutions (*Solver)(SlBindings *, const SlTerm *const *, const SlTerm *const *, guint);

static SlSolutions solve_traces(Solver solve, SlBindings *bindings, const SlEvent *left,
                                const SlEvent *right, guint length) {
  const SlTerm *lefts[2 * SL_MAX_ROLE_LENGTH], *rights[2 * SL_MAX_ROLE_LENGTH];
  guint count = 0;
  for (guint i = 0; i < length; i++) {
    if (left[i].kind != right[i].kind || !left[i].place != !right[i].place)
      return sl_no_solutions(bindings);
    if (left[i].place) {
      lefts[count] = left[i].place;
      rights[count++] = right[i].place;
    }
    if (left[i].in) {
      lefts[count] = left[i].in;
      rights[count++] = right[i].in;
    }
    if (left[i].out) {
      lefts[count] = left[i].out;
      rights[count++] = right[i].out;
    }
  }
  return solve(bindings, lefts, rights, count);
}

SlSolutions sl_trace_unify(SlBindings *bindings, const SlEvent *left, const SlEvent *right,
                           guint length) {
  return solve_traces(sl_unify_all, bindings, left, right, length);
}

SlSolutions sl_trace_match(SlBindings *bindings, const SlEvent *patterns, const SlEvent *targets,
                           guint length) {
  return solve_traces(sl_match_all, bindings, patterns, targets, length);
}

SlSolutions sl_strand_match(SlBindings *bindings, const SlStrand *pattern, const SlStrand *target) {
  if (pattern->height > target->height ||
      (pattern->role->is_precursor && !target->role->is_precursor))
    return sl_no_solutions(bindings);
  if (pattern->role == target->role)
    return sl_match_all(bindings, pattern->arguments, target->arguments, pattern->arity);
  return sl_trace_match(bindings, pattern->events, target->events, pattern->height);
}
