#include "core/logic/failure.h"

typedef SL_VECTOR(SlGap) Gaps;

static guint number_of(SlEvaluator *evaluator, const SlTerm *term) {
  const SlTerm *value = term ? sl_evaluate(evaluator, term) : NULL;
  return value ? value->number : SL_NOWHERE;
}

static SlGap describe(SlEvaluator *evaluator, guint conclusion, const SlAtom *atom) {
  SlGap gap = {conclusion, atom, .term = atom->term ? sl_evaluate(evaluator, atom->term) : NULL,
               .other = atom->other ? sl_evaluate(evaluator, atom->other) : NULL};
  for (guint i = 0; i < 2; i++)
    gap.nodes[i] = (SlNode){number_of(evaluator, atom->nodes[i].strand),
                            number_of(evaluator, atom->nodes[i].position)};
  return gap;
}

/* Once a run is missing altogether, nothing more need be said of it. */
static bool is_about_missing_run(const Gaps *gaps, guint first, const SlAtom *atom) {
  for (guint i = first; i < gaps->length; i++) {
    const SlAtom *missing = gaps->items[i].atom;
    if (missing->kind == SL_ATOM_LENGTH && (atom->nodes[0].strand == missing->nodes[0].strand ||
                                            atom->nodes[1].strand == missing->nodes[0].strand))
      return true;
  }
  return false;
}

/* Keeps as many atoms as can hold together, taking them in order. The rest are the gaps. */
static void find_gaps(SlEvaluator *evaluator, const SlFormula *formula, guint index, Gaps *gaps) {
  SlConjunction whole = formula->conclusions[index];
  g_autofree SlAtom *atoms = g_new(SlAtom, whole.n_atoms + 1);
  SlBindingsMark mark = sl_bindings_mark(&evaluator->values);
  guint n_kept = 0, first = gaps->length;
  for (guint i = 0; i < whole.n_atoms; i++) {
    if (is_about_missing_run(gaps, first, &whole.atoms[i]))
      continue;
    atoms[n_kept] = whole.atoms[i];
    if (sl_find_assignment(evaluator, (SlConjunction){n_kept + 1, atoms}, NULL, NULL))
      n_kept++;
    else
      SL_PUSH(*gaps, (SlGap){.atom = &whole.atoms[i]});
    sl_bindings_undo(&evaluator->values, mark);
  }
  sl_find_assignment(evaluator, (SlConjunction){n_kept, atoms}, NULL, NULL);
  for (guint i = first; i < gaps->length; i++)
    gaps->items[i] = describe(evaluator, index, gaps->items[i].atom);
  sl_bindings_undo(&evaluator->values, mark);
}

SlFailure sl_diagnose(SlEvaluator *evaluator, const SlFormula *formula, SlArena *arena) {
  SlFailure failure = {.formula = formula};
  bool concerned[SL_MAX_STRANDS + 1] = {false};
  for (guint i = 0; i < evaluator->values.trail.length; i++)
    if (evaluator->values.trail.items[i]->sort == SL_SORT_STRD)
      concerned[number_of(evaluator, evaluator->values.trail.items[i])] = true;
  guint *strands = SL_NEW(arena, guint, evaluator->skeleton->n_strands);
  for (guint s = 0; s < evaluator->skeleton->n_strands; s++)
    if (concerned[s])
      strands[failure.n_strands++] = s;
  failure.strands = strands;

  Gaps gaps = {0};
  evaluator->in_conclusion = true;
  for (guint i = 0; i < formula->n_conclusions; i++)
    find_gaps(evaluator, formula, i, &gaps);
  evaluator->in_conclusion = false;
  failure.n_gaps = gaps.length;
  failure.gaps = SL_COPY(arena, gaps.items, gaps.length);
  g_free(gaps.items);
  return failure;
}

const SlFailure *sl_find_failures(SlEvaluator *evaluator, const SlFormula *formulas, guint count,
                                  SlArena *arena, guint *n_failures) {
  SlFailure *failures = SL_NEW(arena, SlFailure, count);
  *n_failures = 0;
  for (guint i = 0; i < count; i++) {
    if (sl_find_counterexample(evaluator, &formulas[i]))
      failures[(*n_failures)++] = sl_diagnose(evaluator, &formulas[i], arena);
    sl_bindings_undo(&evaluator->values, (SlBindingsMark){0});
  }
  return failures;
}
