#include "core/report/reliance.h"

#include "core/report/verdict.h"

char *sl_describe_reliance(SlAnalysis *const analyses[SL_AXIOMS_BOTH + 1]) {
  SlVerdict without_both = sl_verdict_of(analyses[SL_AXIOMS_NONE]);
  const SlAnalysis *without_first = analyses[SL_AXIOM_OBSERVER_ORDER];
  const SlAnalysis *without_second = analyses[SL_AXIOM_NO_SPLIT];
  if (sl_count_counterexamples(analyses[SL_AXIOMS_BOTH]))
    return g_strdup("There is no proof: the question has an execution even under both axioms.");
  if (analyses[SL_AXIOMS_BOTH]->limits)
    return g_strdup("There is no proof yet: the search under both axioms was inconclusive.");
  if (without_both == SL_VERDICT_GOAL_HOLDS)
    return g_strdup("The proof needs neither axiom: the goal holds even without them.");
  if (without_both == SL_VERDICT_NO_EXECUTION)
    return g_strdup("The proof needs neither axiom: there is no execution even without them.");

  bool needs_first = sl_count_counterexamples(without_first),
       needs_second = sl_count_counterexamples(without_second);
  if (needs_first && needs_second)
    return g_strdup("The proof rests on both axioms: drop either, and a false attack appears.");
  if (needs_first || needs_second) {
    const SlAnalysis *with_it_alone = needs_first ? without_second : without_first;
    return g_strdup_printf(with_it_alone->limits
                               ? "The proof rests on %s. Whether it needs %s too is not known."
                               : "The proof rests on %s. It does not need %s.",
                           needs_first ? "No State Split" : "Observation Ordering",
                           needs_first ? "Observation Ordering" : "No State Split");
  }
  if (!without_first->limits && !without_second->limits &&
      sl_count_counterexamples(analyses[SL_AXIOMS_NONE]))
    return g_strdup("The proof needs one of the axioms, and either will do.");
  return g_strdup(
      "What the proof rests on is not known: a search without an axiom was inconclusive.");
}

bool sl_shows_would_be_attacks(SlAnalysis *const analyses[SL_AXIOMS_BOTH + 1], SlAxioms axioms) {
  if (axioms != SL_AXIOMS_NONE)
    return axioms != SL_AXIOMS_BOTH;
  return !sl_count_counterexamples(analyses[SL_AXIOM_NO_SPLIT]) &&
         !sl_count_counterexamples(analyses[SL_AXIOM_OBSERVER_ORDER]);
}
