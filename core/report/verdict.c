#include "core/report/verdict.h"

guint sl_count_counterexamples(const SlAnalysis *analysis) {
  guint count = 0;
  for (guint i = 0; i < analysis->shapes->len; i++)
    count +=
        !analysis->problem->n_goals || ((const SlStep *)analysis->shapes->pdata[i])->n_failures;
  return count;
}

SlVerdict sl_verdict_of(const SlAnalysis *analysis) {
  if (analysis->problem->n_goals && sl_count_counterexamples(analysis))
    return SL_VERDICT_GOAL_FAILS;
  if (analysis->limits)
    return SL_VERDICT_INCONCLUSIVE;
  if (analysis->problem->n_goals)
    return SL_VERDICT_GOAL_HOLDS;
  return analysis->shapes->len ? SL_VERDICT_SHAPES : SL_VERDICT_NO_EXECUTION;
}

const char *sl_verdict_name(SlVerdict verdict) {
  static const char *const names[] = {"no-execution", "shapes", "inconclusive", "goal-holds",
                                      "goal-fails"};
  return names[verdict];
}

const char *sl_limit_name(SlLimit limit) {
  static const char *const names[SL_N_LIMITS] = {
      "strand-bound", "step-limit", "depth",         "timeout", "memory",   "cancelled",
      "term-size",    "priority",   "state-nesting", "rules",   "exponents"};
  return names[g_bit_nth_lsf(limit, -1)];
}

static char *count_shapes(guint count) {
  return g_strdup_printf("%u shape%s", count, count == 1 ? "" : "s");
}

/* The limit that ended the search comes before those that only pruned it. */
static SlLimit main_limit(const SlAnalysis *analysis) {
  static const SlLimit order[] = {SL_LIMIT_CANCELLED, SL_LIMIT_TIME,     SL_LIMIT_MEMORY,
                                  SL_LIMIT_TERM_SIZE, SL_LIMIT_STEPS,    SL_LIMIT_STRANDS,
                                  SL_LIMIT_DEPTH,     SL_LIMIT_PRIORITY, SL_LIMIT_RULES,
                                  SL_LIMIT_EXPONENTS};
  for (guint i = 0; i < G_N_ELEMENTS(order); i++)
    if (analysis->limits & order[i])
      return order[i];
  return SL_LIMIT_STATE_NESTING;
}

static char *describe_limit(const SlAnalysis *analysis) {
  const SlSearchOptions *options = &analysis->options;
  char seconds[G_ASCII_DTOSTR_BUF_SIZE];
  switch (main_limit(analysis)) {
  case SL_LIMIT_CANCELLED:
    return g_strdup("stopped on request");
  case SL_LIMIT_TIME:
    return g_strdup_printf("stopped after %s s",
                           g_ascii_formatd(seconds, sizeof seconds, "%g", options->timeout));
  case SL_LIMIT_MEMORY:
    return g_strdup_printf("stopped at %u MiB of memory", (guint)(options->memory_ceiling >> 20));
  case SL_LIMIT_TERM_SIZE:
    return g_strdup_printf(
        "stopped at a term of over %d symbols, or an equation with too many cases",
        SL_MAX_TERM_SIZE);
  case SL_LIMIT_STEPS:
    return g_strdup_printf("stopped at %u skeletons", options->settings.limit);
  case SL_LIMIT_STRANDS:
    return g_strdup_printf("stopped at %u strands", options->settings.bound);
  case SL_LIMIT_DEPTH:
    return g_strdup_printf("stopped at depth %u", options->settings.depth);
  case SL_LIMIT_PRIORITY:
    return g_strdup("events of priority 0 were left unexplained");
  case SL_LIMIT_RULES:
    return g_strdup("a rule or goal could not be worked out to the end");
  case SL_LIMIT_EXPONENTS:
    return g_strdup("a role gives out a product of exponents, or takes one apart");
  default:
    return g_strdup("a state can nest deeper than was searched");
  }
}

char *sl_verdict_sentence(const SlAnalysis *analysis) {
  guint n_shapes = analysis->shapes->len;
  if (sl_verdict_of(analysis) == SL_VERDICT_GOAL_HOLDS)
    return g_strdup("Goal holds");
  if (sl_verdict_of(analysis) == SL_VERDICT_GOAL_FAILS)
    return g_strdup_printf("Goal fails in %u of %u shape%s%s", sl_count_counterexamples(analysis),
                           n_shapes, n_shapes == 1 ? "" : "s", analysis->limits ? " so far" : "");
  if (!analysis->limits)
    return n_shapes ? count_shapes(n_shapes) : g_strdup("No execution exists (search complete)");
  g_autofree char *limit = describe_limit(analysis);
  g_autofree char *found = n_shapes ? count_shapes(n_shapes) : g_strdup("no shape");
  return g_strdup_printf("Inconclusive: %s, %s so far", limit, found);
}

static bool holds_vacuously(const SlAnalysis *analysis) {
  return sl_verdict_of(analysis) == SL_VERDICT_GOAL_HOLDS && !analysis->shapes->len &&
         analysis->problem->goals[0].n_conclusions && !analysis->options.settings.goals_sat;
}

const char *sl_verdict_advice(const SlAnalysis *analysis) {
  if (((const SlStep *)analysis->steps->pdata[0])->status == SL_STEP_IMPOSSIBLE)
    return "The question contradicts itself: its strands, as given, cannot meet its assumptions.";
  if (holds_vacuously(analysis))
    return "It holds only because no execution meets its hypothesis.";
  if (!analysis->limits)
    return NULL;
  switch (main_limit(analysis)) {
  case SL_LIMIT_STEPS:
    return "To search further, raise (limit N) in the herald.";
  case SL_LIMIT_STRANDS:
    return "To search further, raise (bound N) in the herald.";
  case SL_LIMIT_DEPTH:
    return "To search further, raise or remove (depth N) in the herald.";
  case SL_LIMIT_PRIORITY:
    return "For a complete search, give those events a priority of 1 or more.";
  case SL_LIMIT_RULES:
    return "Look for a rule that applies to its own conclusion without end.";
  case SL_LIMIT_STATE_NESTING:
    return "A role sends a mesg variable that it reads from a state which grows without end.";
  default:
    return NULL;
  }
}
