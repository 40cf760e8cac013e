/* Something to show, with all that can be worked out about it whatever the view. */
#pragma once

#include "core/check/execution.h"
#include "core/report/explanation.h"
#include "core/witness/witness.h"

#include <gio/gio.h>

typedef enum {
  SL_SUBJECT_NONE,
  SL_SUBJECT_PROTOCOL,
  SL_SUBJECT_ROLE,
  SL_SUBJECT_QUESTION,
  SL_SUBJECT_SHAPE,
  SL_SUBJECT_STEP, /* of a finished search, shown against its parent */
  SL_SUBJECT_BUNDLE,
} SlSubjectKind;

/* Owns a reference to its model and analysis, which keep the rest alive. */
typedef struct {
  SlSubjectKind kind;
  SlModel *model;
  const SlProtocol *protocol;
  guint role;
  const SlProblem *problem;
  SlAnalysis *analysis;
  const SlStep *step;
  const SlBundle *bundle;
} SlSubject;

SlSubject sl_subject_copy(const SlSubject *subject);
void sl_subject_clear(SlSubject *subject);
bool sl_subject_equal(const SlSubject *a, const SlSubject *b);
/* A subject that borrows its references; copy it to keep it. */
SlSubject sl_subject_of_step(SlAnalysis *analysis, const SlStep *step, SlSubjectKind kind);

/* A skeleton or bundle, with the checker's findings on it. */
typedef struct {
  const SlSkeleton *graph; /* NULL if there is none */
  const SlNames *names;
  bool is_bundle;
  const SlCheck *check;
  const SlExplanation *explanations; /* one for each violation */
} SlJudged;

/* Immutable and reference counted. */
typedef struct {
  SlSubject subject;
  SlJudged skeleton, bundle;
  SlWitness *witness;     /* of a shape */
  SlExecution *execution; /* if the bundle is state-respecting */
  /* The goals that fail in a shape, told in the skeleton's names. They have no `violation`. */
  guint n_failures;
  const SlExplanation *failures;

  SlNames names;
  SlCheck *checks[2];
  SlArena arena;
} SlExhibit;

/* These two may search, so they belong on a worker thread. */
SlWitness *sl_witness_of_shape(const SlAnalysis *analysis, const SlStep *shape,
                               GCancellable *cancellable);
SlExhibit *sl_exhibit_new(const SlSubject *subject, GCancellable *cancellable);
SlExhibit *sl_exhibit_ref(SlExhibit *exhibit);
void sl_exhibit_unref(SlExhibit *exhibit);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlSubject, sl_subject_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlExhibit, sl_exhibit_unref)
