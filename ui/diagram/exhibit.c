#include "ui/diagram/exhibit.h"

#include "core/report/failure-story.h"

#include <glib/gi18n.h>

SlSubject sl_subject_copy(const SlSubject *subject) {
  if (subject->model)
    sl_model_ref(subject->model);
  if (subject->analysis)
    sl_analysis_ref(subject->analysis);
  return *subject;
}

void sl_subject_clear(SlSubject *subject) {
  g_clear_pointer(&subject->analysis, sl_analysis_unref);
  g_clear_pointer(&subject->model, sl_model_unref);
  *subject = (SlSubject){0};
}

bool sl_subject_equal(const SlSubject *a, const SlSubject *b) {
  return a->kind == b->kind && a->protocol == b->protocol && a->role == b->role &&
         a->problem == b->problem && a->step == b->step && a->bundle == b->bundle;
}

SlSubject sl_subject_of_step(SlAnalysis *analysis, const SlStep *step, SlSubjectKind kind) {
  return (SlSubject){.kind = kind,
                     .model = analysis->model,
                     .protocol = analysis->problem->protocol,
                     .problem = analysis->problem,
                     .analysis = analysis,
                     .step = step};
}

static SlJudged judge(SlExhibit *exhibit, const SlSkeleton *graph, const SlNames *names,
                      bool is_bundle, const SlCheck *check) {
  return (SlJudged){graph, names, is_bundle, check, sl_explain(graph, check, &exhibit->arena)};
}

static void add_skeleton(SlExhibit *exhibit, const SlSkeleton *skeleton, const SlNames *names) {
  exhibit->checks[0] = sl_check_axioms(skeleton);
  exhibit->skeleton = judge(exhibit, skeleton, names, false, exhibit->checks[0]);
}

static void add_bundle(SlExhibit *exhibit, const SlBundle *bundle, const SlCheck *check) {
  exhibit->bundle = judge(exhibit, &bundle->graph, &bundle->names, true, check);
  if (check->verdict == SL_STATE_RESPECTING)
    exhibit->execution = sl_execution_from_bundle(&bundle->graph, check);
}

static void add_failures(SlExhibit *exhibit) {
  const SlStep *shape = exhibit->subject.step;
  const SlProblem *problem = exhibit->subject.problem;
  SlExplanation *failures = SL_NEW(&exhibit->arena, SlExplanation, shape->n_failures);
  for (guint i = 0; i < shape->n_failures; i++) {
    guint goal = (guint)(shape->failures[i].formula - problem->goals) + 1;
    g_autofree char *heading = problem->n_goals > 1 ? g_strdup_printf(_("Goal %u fails"), goal)
                                                    : g_strdup(_("The goal fails"));
    SlFailureStory story = sl_tell_failure(&shape->skeleton, &shape->failures[i], &exhibit->arena);
    failures[i] = (SlExplanation){NULL, sl_arena_strndup(&exhibit->arena, heading, strlen(heading)),
                                  story.n_remarks, story.remarks};
  }
  exhibit->n_failures = shape->n_failures;
  exhibit->failures = failures;
}

static bool is_cancelled(void *cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

SlWitness *sl_witness_of_shape(const SlAnalysis *analysis, const SlStep *shape,
                               GCancellable *cancellable) {
  SlCancellation cancellation = {.ask = is_cancelled, .authority = cancellable};
  return sl_witness_new(analysis, &shape->skeleton, &cancellation);
}

SlExhibit *sl_exhibit_new(const SlSubject *subject, GCancellable *cancellable) {
  SlExhibit *exhibit = g_atomic_rc_box_new0(SlExhibit);
  exhibit->subject = sl_subject_copy(subject);
  if (subject->kind == SL_SUBJECT_QUESTION) {
    add_skeleton(exhibit, &subject->problem->skeleton, &subject->problem->names);
  } else if (subject->kind == SL_SUBJECT_BUNDLE) {
    exhibit->checks[1] = sl_check_bundle(subject->bundle);
    add_bundle(exhibit, subject->bundle, exhibit->checks[1]);
  } else if (subject->step) {
    sl_problem_name_variables(subject->problem, &subject->step->skeleton, &exhibit->names);
    add_skeleton(exhibit, &subject->step->skeleton, &exhibit->names);
    add_failures(exhibit);
  }
  if (subject->kind == SL_SUBJECT_SHAPE) {
    exhibit->witness = sl_witness_of_shape(subject->analysis, subject->step, cancellable);
    if (exhibit->witness->bundle)
      add_bundle(exhibit, exhibit->witness->bundle, exhibit->witness->check);
  }
  return exhibit;
}

SlExhibit *sl_exhibit_ref(SlExhibit *exhibit) {
  return g_atomic_rc_box_acquire(exhibit);
}

static void clear_exhibit(void *data) {
  SlExhibit *exhibit = data;
  for (guint i = 0; i < G_N_ELEMENTS(exhibit->checks); i++)
    g_clear_pointer(&exhibit->checks[i], sl_check_free);
  g_clear_pointer(&exhibit->execution, sl_execution_free);
  g_clear_pointer(&exhibit->witness, sl_witness_free);
  sl_names_clear(&exhibit->names);
  sl_arena_clear(&exhibit->arena);
  sl_subject_clear(&exhibit->subject);
}

void sl_exhibit_unref(SlExhibit *exhibit) {
  g_atomic_rc_box_release_full(exhibit, clear_exhibit);
}
