/* The search for shapes, and the tree that it leaves behind. */
#pragma once

#include "core/base/cancellation.h"
#include "core/logic/failure.h"
#include "core/model/axioms.h"
#include "core/model/model.h"

#define SL_DEFAULT_MEMORY_CEILING ((gsize)1024 << 20)

typedef enum {
  SL_SEEK_SHAPES,
  /* These two stop at the first skeleton in which every event is explained, bare pre-states and
   * receptions of priority 0 included, and give it as the one shape. */
  SL_SEEK_RUN_ON_NEW_DEVICES, /* a bare pre-state comes from a new strand's init */
  SL_SEEK_ANY_RUN,
} SlAim;

typedef struct {
  SlSettings settings;
  SlAxioms axioms;
  double timeout;       /* seconds; 0 for none */
  gsize memory_ceiling; /* bytes */
  bool keep_cuts;       /* the branches that an axiom rules out */
  SlAim aim;
  /* NULL, or an atomic count of the threads that searches may start to help them. The result does
   * not depend on it. */
  int *spare_threads;
} SlSearchOptions;

/* What kept a search from being complete. With any of these, finding no shape proves nothing. */
typedef enum {
  SL_LIMIT_STRANDS = 1 << 0,
  SL_LIMIT_STEPS = 1 << 1,
  SL_LIMIT_DEPTH = 1 << 2,
  SL_LIMIT_TIME = 1 << 3,
  SL_LIMIT_MEMORY = 1 << 4,
  SL_LIMIT_CANCELLED = 1 << 5,
  SL_LIMIT_TERM_SIZE = 1 << 6,
  SL_LIMIT_PRIORITY = 1 << 7,      /* events of priority 0 were left unexplained */
  SL_LIMIT_STATE_NESTING = 1 << 8, /* a secret may lie deeper in a state than was looked */
  SL_LIMIT_RULES = 1 << 9,         /* rules or goals could not be worked out to the end */
  SL_LIMIT_EXPONENTS = 1 << 10,    /* see SlDisclosures */
} SlLimit;

#define SL_N_LIMITS 11

typedef enum {
  SL_TEST_NONCE,
  SL_TEST_ENCRYPTION,
  SL_TEST_STATE,
  SL_TEST_CHANNEL, /* a reception on an authenticated channel */
} SlTestKind;

/* An event that the skeleton does not explain. At a reception, the adversary cannot make the
 * critical term and has seen it only inside the escape set, yet it arrives outside that set. */
typedef struct {
  SlTestKind kind;
  SlNode node;
  const SlTerm *critical; /* or the pre-state */
  guint n_escape, n_ancestors;
  const SlTerm **escape;
  const SlTerm **ancestors; /* the encryptions around the critical term, as it is received */
  guint n_hidden;
  const SlNode *hidden; /* the stors and confidential sends that hold it; they too confine it */
} SlTest;

typedef enum {
  SL_MOVE_VIEWPOINT,
  SL_MOVE_COLLAPSED,       /* `strand` was merged into `other` */
  SL_MOVE_CONTRACTED,      /* the critical term was in the escape set after all */
  SL_MOVE_ADDED_STRAND,    /* of `role`, up to `height` */
  SL_MOVE_DISPLACED,       /* the same, but `strand` already was that run */
  SL_MOVE_ADDED_LISTENER,  /* for `term` */
  SL_MOVE_ADDED_PRECURSOR, /* a listener for what the adversary raised to get `term` */
  SL_MOVE_ADDED_ABSENCE,   /* of `term` from the critical exponent */
  SL_MOVE_DELETED,         /* `edge.from` and the nodes after it on its strand */
  SL_MOVE_WEAKENED,        /* `edge` */
  SL_MOVE_FORGOT,          /* the assumption about `term`, and any others that nothing requires */
  SL_MOVE_SEPARATED,       /* the variable `term`, and any others that need not be one */
  SL_MOVE_RESTATED, /* the variable `term` was changed for one that makes exponents shorter */
} SlMoveKind;

/* How a skeleton came from its parent, in the parent's strands and variables. */
typedef struct {
  SlMoveKind kind;
  const SlRole *role;
  guint height, strand, other;
  SlEdge edge;
  const SlTerm *term;
} SlMove;

static inline bool sl_move_generalizes(const SlMove *move) {
  return move->kind >= SL_MOVE_DELETED;
}

typedef enum {
  SL_STEP_UNEXPLORED,  /* a limit came first */
  SL_STEP_PRESKELETON, /* the point of view as written; its assumptions force more */
  SL_STEP_IMPOSSIBLE,  /* the point of view contradicts its assumptions or the axioms */
  SL_STEP_BRANCHED,
  SL_STEP_DEAD, /* nothing can explain its test */
  SL_STEP_GENERALIZED,
  SL_STEP_SHAPE,
  SL_STEP_COVERED,  /* realized, but an instance of the shape `covered_by` */
  SL_STEP_DEFERRED, /* all that is unexplained has priority 0 */
  SL_STEP_TOO_DEEP,
  SL_STEP_STATE_SPLIT, /* these two are the cuts; they have no label */
  SL_STEP_OBSERVER_CYCLE,
  SL_STEP_SATISFIED, /* unrealized, but it satisfies the goals and the settings ask no more */
} SlStepStatus;

typedef struct SlStep SlStep;
struct SlStep {
  guint label; /* its place among the steps */
  guint depth;
  const SlStep *parent;
  SlMove move;
  const guint *strand_map; /* parent's strand → this one's; SL_NOWHERE for one deleted */
  SlSkeleton skeleton;
  bool lengthened; /* here or above, a rule needed a strand to go on further than it said */

  SlStepStatus status;
  guint n_unrealized;
  const SlNode *unrealized;
  const SlTest *test; /* that its children explain, or NULL */
  guint n_children;   /* not counting collapses */
  guint n_repeats;
  const guint *repeats; /* labels of the children that had been met before */
  guint n_cuts;
  const SlStep *cuts;
  const SlStep *covered_by;
  const SlStep *generalized_to; /* its one child, new or met before; not set in recorded results */
  /* Of a shape: the next covered step that is the same but for where the point of view lies. */
  const SlStep *mirror;
  const guint *mirrored_viewpoint; /* of such a step: its point of view, in the shape's strands */
  /* Of a shape: the goals that fail in it, wherever the point of view lies. */
  guint n_failures;
  const SlFailure *failures;
};

/* Reference counted. Once a step is among the shapes, any thread may read its skeleton and its
 * failures; the rest belongs to the searching thread until the search returns. */
typedef struct {
  SlModel *model;
  const SlProblem *problem;
  SlSearchOptions options;
  SlTermStore *store;
  GPtrArray *steps;  /* of SlStep, by label */
  GPtrArray *shapes; /* of SlStep, by label */
  guint n_explored;
  guint limits; /* of SlLimit */
  double seconds;
} SlAnalysis;

/* Called on the searching thread, some twenty times a second. */
typedef void (*SlProgressFunc)(SlAnalysis *analysis, void *data);

SlSearchOptions sl_search_options_for(const SlModel *model);

/* One with no steps yet. */
SlAnalysis *sl_analysis_new(SlModel *model, const SlProblem *problem,
                            const SlSearchOptions *options);
/* The problem must be well formed. The last three arguments may be NULL. */
SlAnalysis *sl_analyze(SlModel *model, const SlProblem *problem, const SlSearchOptions *options,
                       const SlCancellation *cancellation, SlProgressFunc progress,
                       void *progress_data);
SlAnalysis *sl_analysis_ref(SlAnalysis *analysis);
void sl_analysis_unref(SlAnalysis *analysis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlAnalysis, sl_analysis_unref)
