#include "core/search/lookahead.h"

#include "core/search/fingerprint.h"

#define WINDOW 64        /* how many steps ahead a thread may be */
#define MOST_THREADS 16  /* more would find the window empty */
#define STEPS_A_THREAD 8 /* that must be waiting, for a thread to be worth starting */
#define LARGEST_KEPT_ARENA ((gsize)256 << 10)
#define PATIENCE_US 5000

typedef struct {
  const SlStep *step;
  enum {
    UNFINISHED,
    EXPLORED,
    ABANDONED
  } state;
  SlArena arena; /* the scratch memory of its exploration */
  gsize bytes;
  SlExploration exploration;
} Slot;

typedef struct {
  SlLookahead *lookahead;
  GThread *thread;
  SlWorkspace workspace;
  gsize bytes;
} Worker;

struct SlLookahead {
  /* For the searching thread alone */
  SlAnalysis *analysis;
  SlWorkspace *workspace;
  int *spare_threads;
  GCancellable *finished;
  /* The first is the searching thread itself, for when it would wait. A limit met out of turn must
   * not stop the search, so that has a second workspace. */
  Worker *workers[MOST_THREADS];
  guint n_workers;

  GMutex lock; /* guards the rest, but for the exploration and arena of a claimed slot */
  GCond posted, explored;
  Slot slots[WINDOW]; /* by label, in a ring */
  guint next_to_claim, next_to_post;
  gsize bytes;        /* of the workers and slots */
  gsize search_bytes; /* of all else */
  bool may_branch, ending;
};

SlLookahead *sl_lookahead_new(SlAnalysis *analysis, SlWorkspace *workspace, int *spare_threads) {
  SlLookahead *lookahead = g_new0(SlLookahead, 1);
  lookahead->analysis = analysis;
  lookahead->workspace = workspace;
  lookahead->spare_threads = spare_threads;
  g_mutex_init(&lookahead->lock);
  g_cond_init(&lookahead->posted);
  g_cond_init(&lookahead->explored);
  return lookahead;
}

static void explore(SlWorkspace *workspace, Slot *slot, bool may_branch) {
  SlExploration *exploration = &slot->exploration;
  if (slot->arena.reserved > LARGEST_KEPT_ARENA)
    sl_arena_clear(&slot->arena);
  sl_arena_release(&slot->arena, (SlArenaMark){0});
  workspace->scratch = slot->arena;
  workspace->limits = 0;
  sl_explore_step(workspace, slot->step, may_branch, exploration);
  for (guint i = 0; i < exploration->children.length && !sl_workspace_should_stop(workspace); i++)
    sl_draft_fingerprint(workspace, exploration->children.items[i]);
  exploration->limits = workspace->limits;
  slot->arena = workspace->scratch;
  workspace->scratch = (SlArena){0};
}

/* From then on it gives up on every formula, where a workspace with another past would not. */
static bool has_overflowed(const SlEvaluator *evaluator) {
  return evaluator->values.overflowed || evaluator->parameters.overflowed;
}

static void update_bytes(SlLookahead *lookahead, gsize *share, gsize bytes) {
  lookahead->bytes += bytes - *share;
  *share = bytes;
}

/* Called with the lock held, and lets go of it meanwhile. A worker that has stopped takes no more:
 * the search does that step again, and stops if it must, just as it would have alone. */
static bool explore_next(Worker *worker) {
  SlLookahead *lookahead = worker->lookahead;
  SlWorkspace *workspace = &worker->workspace;
  if (workspace->stopped || lookahead->next_to_claim == lookahead->next_to_post)
    return false;
  Slot *slot = &lookahead->slots[lookahead->next_to_claim++ % WINDOW];
  bool may_branch = lookahead->may_branch;
  workspace->other_bytes = lookahead->search_bytes + lookahead->bytes - worker->bytes;
  g_mutex_unlock(&lookahead->lock);

  explore(workspace, slot, may_branch);
  workspace->stopped |= has_overflowed(&workspace->evaluator);
  bool stopped = sl_workspace_should_stop(workspace);

  g_mutex_lock(&lookahead->lock);
  slot->state = stopped ? ABANDONED : EXPLORED;
  update_bytes(lookahead, &slot->bytes, slot->arena.reserved);
  update_bytes(lookahead, &worker->bytes, sl_workspace_bytes(workspace));
  g_cond_signal(&lookahead->explored);
  return true;
}

static void *work(void *data) {
  Worker *worker = data;
  SlLookahead *lookahead = worker->lookahead;
  g_mutex_lock(&lookahead->lock);
  while (!lookahead->ending && !worker->workspace.stopped)
    if (!explore_next(worker))
      g_cond_wait(&lookahead->posted, &lookahead->lock);
  g_mutex_unlock(&lookahead->lock);
  return NULL;
}

static Worker *add_worker(SlLookahead *lookahead, GCancellable *cancellable) {
  Worker *worker = lookahead->workers[lookahead->n_workers++] = g_new0(Worker, 1);
  worker->lookahead = lookahead;
  sl_workspace_init_twin(&worker->workspace, lookahead->workspace, cancellable);
  return worker;
}

static bool take_spare(int *count) {
  int spare = g_atomic_int_get(count);
  return spare > 0 && g_atomic_int_compare_and_exchange(count, spare, spare - 1);
}

static void add_thread(SlLookahead *lookahead) {
  if (!lookahead->n_workers) {
    lookahead->finished = g_cancellable_new();
    add_worker(lookahead, lookahead->workspace->cancellable);
  }
  Worker *worker = add_worker(lookahead, lookahead->finished);
  /* If the system has no thread to give, the search goes on without. */
  worker->thread = g_thread_try_new("lookahead", work, worker, NULL);
}

static void post_steps(SlLookahead *lookahead, guint label) {
  const GPtrArray *steps = lookahead->analysis->steps;
  lookahead->next_to_claim = MAX(lookahead->next_to_claim, label + 1);
  lookahead->next_to_post = MAX(lookahead->next_to_post, label + 1);
  for (; lookahead->next_to_post < MIN(steps->len, label + WINDOW); lookahead->next_to_post++) {
    Slot *slot = &lookahead->slots[lookahead->next_to_post % WINDOW];
    slot->step = steps->pdata[lookahead->next_to_post];
    slot->state = UNFINISHED;
    g_cond_signal(&lookahead->posted);
  }
}

/* Returns false if the search is cancelled first; the other threads do not watch for that. */
static bool wait_for(SlLookahead *lookahead, const Slot *slot) {
  while (slot->state == UNFINISHED) {
    if (g_cancellable_is_cancelled(lookahead->workspace->cancellable)) {
      sl_workspace_stop(lookahead->workspace, SL_LIMIT_CANCELLED);
      return false;
    }
    if (!explore_next(lookahead->workers[0]))
      g_cond_wait_until(&lookahead->explored, &lookahead->lock,
                        g_get_monotonic_time() + PATIENCE_US);
  }
  return true;
}

SlExploration *sl_lookahead_take(SlLookahead *lookahead, guint label, bool may_branch) {
  SlWorkspace *workspace = lookahead->workspace;
  guint n_waiting = lookahead->analysis->steps->len - label;
  if (lookahead->n_workers < MOST_THREADS &&
      n_waiting >= STEPS_A_THREAD * MAX(lookahead->n_workers, 1) &&
      take_spare(lookahead->spare_threads))
    add_thread(lookahead);
  if (!lookahead->n_workers || has_overflowed(&workspace->evaluator))
    return NULL;

  gsize shared_bytes = sl_workspace_shared_bytes(workspace);
  Slot *slot = &lookahead->slots[label % WINDOW];
  g_mutex_lock(&lookahead->lock);
  bool claimed = label < lookahead->next_to_claim;
  lookahead->may_branch = may_branch;
  lookahead->search_bytes = sl_workspace_bytes(workspace) + workspace->other_bytes + shared_bytes;
  post_steps(lookahead, label);
  bool explored = claimed && wait_for(lookahead, slot) && slot->state == EXPLORED;
  workspace->twins_bytes = lookahead->bytes + shared_bytes;
  g_mutex_unlock(&lookahead->lock);
  return explored ? &slot->exploration : NULL;
}

static void dismiss_workers(SlLookahead *lookahead) {
  g_mutex_lock(&lookahead->lock);
  lookahead->ending = true;
  g_cond_broadcast(&lookahead->posted);
  g_mutex_unlock(&lookahead->lock);
  g_cancellable_cancel(lookahead->finished);
  for (guint i = 0; i < lookahead->n_workers; i++) {
    Worker *worker = lookahead->workers[i];
    if (worker->thread)
      g_thread_join(worker->thread);
    sl_workspace_clear_twin(&worker->workspace, lookahead->workspace);
    g_free(worker);
  }
  sl_workspace_stop_sharing(lookahead->workspace);
  g_atomic_int_add(lookahead->spare_threads, (int)lookahead->n_workers - 1);
  g_object_unref(lookahead->finished);
}

void sl_lookahead_free(SlLookahead *lookahead) {
  if (lookahead->n_workers)
    dismiss_workers(lookahead);
  for (guint i = 0; i < WINDOW; i++) {
    sl_arena_clear(&lookahead->slots[i].arena);
    sl_exploration_clear(&lookahead->slots[i].exploration);
  }
  g_mutex_clear(&lookahead->lock);
  g_cond_clear(&lookahead->posted);
  g_cond_clear(&lookahead->explored);
  g_free(lookahead);
}
