#include "core/search/shapes/restatement.h"

#include "core/search/drafts/absence.h"
#include "core/search/drafts/normalize.h"
#include "core/search/drafts/realization.h"
#include "core/terms/group.h"

static gsize length_of(const SlSkeleton *skeleton) {
  gsize length = 0;
  for (guint s = 0; s < skeleton->n_strands; s++)
    for (guint i = 0; i < skeleton->strands[s]->arity; i++)
      length += skeleton->strands[s]->arguments[i]->size;
  return length;
}

/* Replaces the variable by a new one to the power `sign`, times `shift`. */
static SlDraft *try_change(SlWorkspace *workspace, const SlDraft *realized, const SlTerm *variable,
                           gint64 sign, const SlTerm *shift) {
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  SlBindingsMark unbound = sl_bindings_mark(&workspace->unifier);
  sl_workspace_reserve_variables(workspace, &realized->skeleton);
  const SlTerm *fresh = sl_workspace_fresh_variable(workspace, variable->sort);
  sl_bindings_bind(&workspace->unifier, variable,
                   sl_term_scale(workspace->store,
                                 sign < 0 ? sl_term_rec(workspace->store, fresh) : fresh, shift));
  SlDraft *draft = sl_draft_new(workspace, &realized->skeleton, NULL);
  draft->move = (SlMove){.kind = SL_MOVE_RESTATED, .term = variable};
  sl_draft_substitute(workspace, draft);
  sl_bindings_undo(&workspace->unifier, unbound);
  if (!sl_workspace_should_stop(workspace) &&
      length_of(&draft->skeleton) < length_of(&realized->skeleton) &&
      !sl_find_unwanted_exponent(workspace, &draft->skeleton) &&
      !sl_draft_normalize(workspace, draft).kind && sl_is_realized(workspace, draft))
    return draft;
  sl_arena_release(&workspace->scratch, mark);
  return NULL;
}

/* Tries to drop the variable's sign, and to let it absorb each other factor of the term. */
static SlDraft *absorb_into(SlWorkspace *workspace, const SlDraft *realized, const SlTerm *term,
                            SlFactor host) {
  SlDraft *draft = NULL;
  if (host.degree < 0)
    draft = try_change(workspace, realized, host.variable, -1, sl_term_one(workspace->store));
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term) {
    if (draft || workspace->stopped || factor.variable == host.variable)
      continue;
    SlFactors shift = {0};
    sl_factors_add(&shift, factor.variable, -factor.degree * host.degree);
    draft = try_change(workspace, realized, host.variable, 1,
                       sl_term_product(workspace->store, &shift));
  }
  return draft;
}

static SlDraft *restate_term(SlWorkspace *workspace, const SlDraft *realized, const SlTerm *term) {
  SlDraft *draft = NULL;
  if (!sl_sort_is_of_group(term->sort)) {
    for (guint i = 0; i < term->arity && !draft; i++)
      draft = restate_term(workspace, realized, term->arguments[i]);
    return draft;
  }
  if (term->sort == SL_SORT_BASE && sl_term_root(term)->kind == SL_TERM_VARIABLE)
    draft = absorb_into(workspace, realized, term, (SlFactor){sl_term_root(term), 1});
  SlFactor host;
  SL_FOREACH_FACTOR (host, term)
    if (!draft && host.variable->sort == SL_SORT_EXPT && ABS(host.degree) == 1)
      draft = absorb_into(workspace, realized, term, host);
  return draft;
}

SlDraft *sl_restate(SlWorkspace *workspace, const SlDraft *realized) {
  const SlSkeleton *skeleton = &realized->skeleton;
  SlDraft *draft = NULL;
  for (guint s = 0; workspace->has_exponents && s < skeleton->n_strands; s++)
    for (guint i = 0; i < skeleton->strands[s]->arity && !draft; i++)
      draft = restate_term(workspace, realized, skeleton->strands[s]->arguments[i]);
  return draft;
}
