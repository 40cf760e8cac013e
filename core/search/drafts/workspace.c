#include "core/search/drafts/workspace.h"

#include "core/base/hash.h"

#define TICKS_PER_POLL 64
#define LONGEST_TIMEOUT 1e9

static bool has_exponents(const SlProblem *problem) {
  const SlProtocol *protocol = problem->protocol;
  bool found = false;
  for (guint r = 0; r < protocol->n_roles; r++)
    for (guint i = 0; i < protocol->roles[r]->n_variables; i++)
      found |= sl_sort_is_of_group(protocol->roles[r]->variables[i].variable->sort);
  for (guint r = 0; r < protocol->n_rules; r++)
    for (guint i = 0; i < protocol->rules[r].n_variables; i++)
      found |= sl_sort_is_of_group(protocol->rules[r].variables[i].variable->sort);
  for (guint s = 0; s < problem->skeleton.n_strands; s++)
    for (guint i = 0; i < problem->skeleton.strands[s]->n_variables; i++)
      found |= sl_sort_is_of_group(problem->skeleton.strands[s]->variables[i]->sort);
  return found;
}

static const SlTerm *make_variable(void *workspace, SlSort sort) {
  return sl_workspace_fresh_variable(workspace, sort);
}

static void init(SlWorkspace *workspace, const SlProblem *problem, const SlSearchOptions *options,
                 SlTermStore *store, const SlCancellation *cancellation) {
  const SlProtocol *protocol = problem->protocol;
  *workspace = (SlWorkspace){
      .problem = problem,
      .protocol = protocol,
      .options = options,
      .store = store,
      .cancellation = cancellation,
      .unifier = {.store = store,
                  .fresh = make_variable,
                  .fresh_data = workspace,
                  .first_kept = protocol->first_skeleton_variable},
      .matcher = {.store = store},
      .next_variable = 2 * protocol->first_skeleton_variable,
      .has_exponents = has_exponents(problem),
  };
  sl_evaluator_init(&workspace->evaluator, store);
}

void sl_workspace_init(SlWorkspace *workspace, const SlAnalysis *analysis,
                       const SlCancellation *cancellation) {
  init(workspace, analysis->problem, &analysis->options, analysis->store, cancellation);
  sl_intern_table_init(&workspace->strands);
  double timeout = MIN(analysis->options.timeout, LONGEST_TIMEOUT);
  if (timeout > 0)
    workspace->deadline = g_get_monotonic_time() + (gint64)(timeout * G_USEC_PER_SEC);
  if (workspace->has_exponents)
    workspace->disclosures =
        sl_find_disclosures(workspace->protocol, sl_term_store_arena(analysis->store));
  if (workspace->disclosures.of_factors)
    workspace->limits |= SL_LIMIT_EXPONENTS;
}

void sl_workspace_init_twin(SlWorkspace *twin, SlWorkspace *original,
                            const SlCancellation *cancellation) {
  if (!original->shared_strands)
    original->shared_strands = sl_shared_table_new(&original->strands);
  init(twin, original->problem, original->options, sl_term_store_twin(original->store),
       cancellation);
  twin->is_twin = true;
  twin->strands = original->strands;
  twin->shared_strands = original->shared_strands;
  twin->reachable_heights = original->reachable_heights;
  twin->disclosures = original->disclosures;
  twin->state_contents = original->state_contents;
  twin->deadline = original->deadline;
}

void sl_workspace_clear_twin(SlWorkspace *twin, SlWorkspace *original) {
  sl_workspace_clear(twin);
  sl_term_store_absorb(original->store, twin->store);
}

void sl_workspace_stop_sharing(SlWorkspace *original) {
  original->strands = sl_shared_table_dissolve(g_steal_pointer(&original->shared_strands));
  sl_term_store_stop_sharing(original->store);
  original->twins_bytes = 0;
}

void sl_workspace_catch_up(SlWorkspace *original) {
  sl_shared_table_refresh(original->shared_strands, &original->strands);
  sl_term_store_catch_up(original->store);
}

void sl_workspace_clear(SlWorkspace *workspace) {
  sl_arena_clear(&workspace->scratch);
  if (!workspace->is_twin)
    sl_intern_table_clear(&workspace->strands);
  sl_bindings_clear(&workspace->unifier);
  sl_bindings_clear(&workspace->matcher);
  sl_evaluator_clear(&workspace->evaluator);
  sl_knowledge_clear(&workspace->knowledge);
  g_free(workspace->variable_in_use.items);
}

void sl_workspace_stop(SlWorkspace *workspace, SlLimit limit) {
  if (!workspace->stopped)
    workspace->limits |= limit;
  workspace->stopped = true;
}

gsize sl_workspace_bytes(const SlWorkspace *workspace) {
  return sl_term_store_bytes(workspace->store) + workspace->scratch.reserved +
         (workspace->is_twin ? 0 : sl_intern_table_bytes(&workspace->strands));
}

bool sl_workspace_should_stop(SlWorkspace *workspace) {
  if (workspace->unifier.overflowed || workspace->matcher.overflowed)
    sl_workspace_stop(workspace, SL_LIMIT_TERM_SIZE);
  if (workspace->ticks++ % TICKS_PER_POLL)
    return workspace->stopped;
  if (sl_cancellation_is_requested(workspace->cancellation))
    sl_workspace_stop(workspace, SL_LIMIT_CANCELLED);
  else if (workspace->deadline && g_get_monotonic_time() > workspace->deadline)
    sl_workspace_stop(workspace, SL_LIMIT_TIME);
  else if (sl_workspace_bytes(workspace) + workspace->other_bytes + workspace->twins_bytes >
           workspace->options->memory_ceiling)
    sl_workspace_stop(workspace, SL_LIMIT_MEMORY);
  return workspace->stopped;
}

static gboolean same_strand(const void *first, const void *second) {
  const SlStrand *one = first, *other = second;
  return one->role == other->role && one->height == other->height &&
         memcmp(one->arguments, other->arguments, one->arity * sizeof(SlTerm *)) == 0;
}

static const SlStrand *intern_strand(SlWorkspace *workspace, const SlStrand *key) {
  guint64 hash = sl_hash_mix(key->height, (guchar)key->role->name[0]);
  for (guint i = 0; i < key->arity; i++)
    hash = sl_hash_mix(hash, key->arguments[i]->hash);
  const SlStrand *strand;
  for (gsize probe = 0; (strand = sl_intern_table_next(&workspace->strands, hash, &probe));)
    if (same_strand(strand, key))
      return strand;

  strand = sl_strand_new(workspace->store, key->role, key->height, key->arguments);
  if (workspace->shared_strands)
    return sl_shared_table_intern(workspace->shared_strands, &workspace->strands, hash, strand,
                                  same_strand);
  sl_intern_table_add(&workspace->strands, hash, strand);
  return strand;
}

const SlStrand *sl_workspace_strand(SlWorkspace *workspace, const SlRole *role, guint height,
                                    const SlTerm *const *arguments) {
  const SlStrand *strand =
      intern_strand(workspace, &(SlStrand){role, height, role->arities[height],
                                           .arguments = (const SlTerm **)arguments});
  if (strand->oversized)
    sl_workspace_stop(workspace, SL_LIMIT_TERM_SIZE);
  return strand;
}

static bool reserve(const SlTerm *variable, void *data) {
  SlWorkspace *workspace = data;
  while (workspace->variable_in_use.length <= variable->index)
    SL_PUSH(workspace->variable_in_use, false);
  workspace->variable_in_use.items[variable->index] = true;
  return true;
}

void sl_workspace_reserve_variables(SlWorkspace *workspace, const SlSkeleton *skeleton) {
  workspace->variable_in_use.length = 0;
  workspace->next_variable = workspace->protocol->first_skeleton_variable;
  for (guint s = 0; s < skeleton->n_strands; s++)
    for (guint i = 0; i < skeleton->strands[s]->n_variables; i++)
      reserve(skeleton->strands[s]->variables[i], workspace);
  /* Facts, and what rules assume, may have variables of their own. */
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    sl_term_all_variables(skeleton->assumptions[i].term, reserve, workspace);
    if (skeleton->assumptions[i].other)
      sl_term_all_variables(skeleton->assumptions[i].other, reserve, workspace);
  }
}

const SlTerm *sl_workspace_fresh_variable(SlWorkspace *workspace, SlSort sort) {
  while (workspace->next_variable < workspace->variable_in_use.length &&
         workspace->variable_in_use.items[workspace->next_variable])
    workspace->next_variable++;
  return sl_term_variable(workspace->store, workspace->next_variable++, sort);
}

const SlTerm *sl_workspace_rename_apart(SlWorkspace *workspace, const SlRole *role,
                                        const SlTerm *term) {
  g_autofree const SlTerm **apart = g_new(const SlTerm *, role->n_variables + 1);
  for (guint i = 0; i < role->n_variables; i++)
    apart[i] = sl_term_variable(workspace->store, workspace->protocol->first_skeleton_variable + i,
                                role->variables[i].variable->sort);
  return sl_term_instantiate(workspace->store, term, apart);
}
