#include "core/search/rules/closure.h"

#include "core/logic/saturation.h"
#include "core/search/drafts/collapse.h"
#include "core/search/drafts/thinning.h"
#include "core/search/rules/location-rules.h"

/* Rules can go on for ever. These bound the closure of one draft. */
#define MOST_STEPS 20000
#define MOST_STEPS_UNDER_CEILING 500

typedef struct {
  SlWorkspace *workspace;
  const SlCeiling *ceiling; /* or NULL */
  SlDrafts *cuts;           /* or NULL */
  SlDrafts pending;
  guint steps;
} Closure;

/* Under a ceiling, giving up only leaves a shape less general than it might be. */
static void give_up(Closure *closure) {
  if (!closure->ceiling)
    closure->workspace->limits |= SL_LIMIT_RULES;
  closure->pending.length = 0;
}

/* Each of these three returns whether the draft has given way to others, or to none. */

static bool saturate(Closure *closure, SlDraft *draft) {
  SlWorkspace *workspace = closure->workspace;
  SlSkeleton *skeleton = &draft->skeleton;
  guint n_new =
      sl_saturate(&workspace->evaluator, workspace->protocol, skeleton, &workspace->scratch);
  if (n_new)
    draft->fingerprint = NULL;
  for (guint i = 0; i < n_new; i++) {
    if (sl_assumption_protects(&skeleton->assumptions[i])) {
      sl_workspace_reserve_variables(workspace, skeleton);
      sl_hull(workspace, draft, !closure->ceiling, &closure->pending);
      return true;
    }
  }
  return sl_assumptions_find_contradiction(skeleton->assumptions, n_new);
}

static bool apply_location_rule(Closure *closure, SlDraft *draft) {
  SlWorkspace *workspace = closure->workspace;
  SlDemand demand;
  if (!workspace->protocol->has_locations || !sl_find_location_demand(workspace, draft, &demand))
    return false;
  guint n_pending = closure->pending.length;
  for (guint i = 0; i < demand.n_conclusions; i++)
    sl_impose(workspace, draft, demand.conclusions[i], NULL, 0, closure->ceiling,
              &closure->pending);
  if (closure->cuts && demand.axiom && closure->pending.length == n_pending) {
    draft->broken_axiom = demand.axiom;
    SL_PUSH(*closure->cuts, draft);
  }
  return true;
}

static bool apply_rule(Closure *closure, const SlDraft *draft, bool may_branch) {
  SlWorkspace *workspace = closure->workspace;
  for (guint r = 0; r < workspace->protocol->n_rules; r++) {
    const SlFormula *rule = &workspace->protocol->rules[r];
    if (rule->only_assumes || (rule->n_conclusions > 1) != may_branch ||
        !sl_find_counterexample(&workspace->evaluator, rule))
      continue;
    const SlTerm **values = SL_NEW(&workspace->scratch, const SlTerm *, rule->n_variables);
    for (guint i = 0; i < rule->n_variables; i++)
      values[i] = sl_bindings_value(&workspace->evaluator.values, rule->variables[i].variable);
    for (guint i = rule->n_conclusions; i-- > 0;)
      sl_impose(workspace, draft, rule->conclusions[i], values, rule->n_variables, closure->ceiling,
                &closure->pending);
    return true;
  }
  return false;
}

static SlDraft *next_closed(Closure *closure) {
  SlEvaluator *evaluator = &closure->workspace->evaluator;
  while (closure->pending.length && !sl_workspace_should_stop(closure->workspace)) {
    SlDraft *draft = closure->pending.items[--closure->pending.length];
    sl_evaluator_begin(evaluator, &draft->skeleton, &draft->order);
    bool replaced = saturate(closure, draft) || apply_rule(closure, draft, false) ||
                    apply_location_rule(closure, draft) || apply_rule(closure, draft, true);
    if (evaluator->exhausted ||
        ++closure->steps > (closure->ceiling ? MOST_STEPS_UNDER_CEILING : MOST_STEPS))
      give_up(closure);
    else if (!replaced)
      return draft;
  }
  return NULL;
}

/* Strands that looked different may be twins once each has what the rules say of it. Thinning may
 * take away something that a rule asks for, so it counts only if it leaves the skeleton closed. */
static SlDraft *thin_if_closed(SlWorkspace *workspace, SlDraft *closed) {
  if (closed->move.kind <= SL_MOVE_COLLAPSED)
    return closed;
  SlDraft *thin = sl_thin(workspace, closed);
  if (thin == closed)
    return closed;
  SlDemand demand;
  SlEvaluator *evaluator = &workspace->evaluator;
  sl_evaluator_begin(evaluator, &thin->skeleton, &thin->order);
  for (guint r = 0; r < workspace->protocol->n_rules; r++)
    if (sl_find_counterexample(evaluator, &workspace->protocol->rules[r]) || evaluator->exhausted)
      return closed;
  return workspace->protocol->has_locations && sl_find_location_demand(workspace, thin, &demand)
             ? closed
             : thin;
}

void sl_close_all(SlWorkspace *workspace, SlDrafts *drafts, SlDrafts *cuts) {
  if (!sl_protocol_has_rules(workspace->protocol))
    return;
  guint count = drafts->length;
  SlDraft **open = SL_COPY(&workspace->scratch, drafts->items, count);
  Closure closure = {workspace, .cuts = cuts};
  drafts->length = 0;
  for (guint i = 0; i < count; i++) {
    closure.steps = 0;
    SL_PUSH(closure.pending, open[i]);
    for (SlDraft *closed; (closed = next_closed(&closure));)
      SL_PUSH(*drafts, thin_if_closed(workspace, closed));
  }
  g_free(closure.pending.items);
}

SlDraft *sl_close_under(SlWorkspace *workspace, SlDraft *draft, const SlCeiling *ceiling,
                        SlDraftTest test, void *data) {
  Closure closure = {workspace, .ceiling = ceiling};
  SL_PUSH(closure.pending, draft);
  SlDraft *closed = next_closed(&closure);
  while (closed && !test(closed, data))
    closed = next_closed(&closure);
  g_free(closure.pending.items);
  return closed;
}
