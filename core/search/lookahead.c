#include "core/search/lookahead.h"

#include "core/search/drafts/fingerprint.h"

#define WINDOW 32        /* how many parcels ahead a thread may be */
#define MOST_THREADS 16  /* more would find the window empty */
#define STEPS_A_THREAD 8 /* that must be waiting, for a thread to be worth starting */
#define LARGEST_PARCEL 16
#define FULL_ARENA ((gsize)1 << 20)
#define SHARE_OF_CEILING 32 /* with more than one part in these held by parcels, none is begun */
#define PATIENCE_US 5000

/* Consecutive steps. A step can take less time than handing it over, so they go several at once. */
typedef struct {
  guint first_label, n_steps;
  const SlStep *steps[LARGEST_PARCEL];
  bool done;
  guint n_explored; /* the rest are left to the search */
  SlExploration explorations[LARGEST_PARCEL];
  SlArena arena; /* their scratch memory */
  gsize bytes;
} Parcel;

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
  SlCancellation finished;
  /* The first is the searching thread itself, for when it would wait. A limit met out of turn must
   * not stop the search, so that has a second workspace. */
  Worker *workers[MOST_THREADS];
  guint n_workers;

  Parcel *current; /* the one that the search is in, or NULL */

  GMutex lock; /* guards the rest, but for the contents of a claimed parcel */
  GCond posted, explored;
  Parcel parcels[WINDOW]; /* a ring, in which these three count */
  guint next_to_take, next_to_claim, next_to_post;
  guint next_label; /* to be posted */
  gsize worker_bytes, parcel_bytes;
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

/* From then on it gives up on every formula, where a workspace with another past would not. */
static bool has_overflowed(const SlEvaluator *evaluator) {
  return evaluator->values.overflowed || evaluator->parameters.overflowed;
}

/* A worker that has stopped takes no more. The search does that step again, and stops if it must,
 * just as it would have alone. */
static bool explore(SlWorkspace *workspace, const SlStep *step, bool may_branch,
                    SlExploration *exploration) {
  workspace->limits = 0;
  sl_explore_step(workspace, step, may_branch, exploration);
  for (guint i = 0; i < exploration->children.length && !sl_workspace_should_stop(workspace); i++)
    sl_draft_fingerprint(workspace, exploration->children.items[i]);
  exploration->limits = workspace->limits;
  workspace->stopped |= has_overflowed(&workspace->evaluator);
  return !sl_workspace_should_stop(workspace);
}

static void explore_parcel(SlWorkspace *workspace, Parcel *parcel, bool may_branch) {
  guint count = 0;
  sl_arena_release(&parcel->arena, (SlArenaMark){0});
  workspace->scratch = parcel->arena;
  while (count < parcel->n_steps && workspace->scratch.reserved < FULL_ARENA &&
         explore(workspace, parcel->steps[count], may_branch, &parcel->explorations[count]))
    count++;
  parcel->n_explored = count;
  parcel->arena = workspace->scratch;
  workspace->scratch = (SlArena){0};
}

static void update_share(gsize *total, gsize *share, gsize bytes) {
  *total += bytes - *share;
  *share = bytes;
}

/* Called with the lock held, and lets go of it meanwhile. */
static bool explore_next(Worker *worker) {
  SlLookahead *lookahead = worker->lookahead;
  SlWorkspace *workspace = &worker->workspace;
  if (workspace->stopped || lookahead->next_to_claim == lookahead->next_to_post ||
      lookahead->parcel_bytes > workspace->options->memory_ceiling / SHARE_OF_CEILING)
    return false;
  Parcel *parcel = &lookahead->parcels[lookahead->next_to_claim++ % WINDOW];
  bool may_branch = lookahead->may_branch;
  workspace->other_bytes =
      lookahead->search_bytes + lookahead->parcel_bytes + lookahead->worker_bytes - worker->bytes;
  g_mutex_unlock(&lookahead->lock);

  explore_parcel(workspace, parcel, may_branch);

  g_mutex_lock(&lookahead->lock);
  parcel->done = true;
  update_share(&lookahead->parcel_bytes, &parcel->bytes, parcel->arena.reserved);
  update_share(&lookahead->worker_bytes, &worker->bytes, sl_workspace_bytes(workspace));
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

static Worker *add_worker(SlLookahead *lookahead, const SlCancellation *cancellation) {
  Worker *worker = lookahead->workers[lookahead->n_workers++] = g_new0(Worker, 1);
  worker->lookahead = lookahead;
  sl_workspace_init_twin(&worker->workspace, lookahead->workspace, cancellation);
  return worker;
}

static bool take_spare(int *count) {
  int spare = g_atomic_int_get(count);
  return spare > 0 && g_atomic_int_compare_and_exchange(count, spare, spare - 1);
}

static void add_thread(SlLookahead *lookahead) {
  if (!lookahead->n_workers)
    add_worker(lookahead, lookahead->workspace->cancellation);
  Worker *worker = add_worker(lookahead, &lookahead->finished);
  /* If the system has no thread to give, the search goes on without. */
  worker->thread = g_thread_try_new("lookahead", work, worker, NULL);
}

static void post_parcels(SlLookahead *lookahead, guint label) {
  const GPtrArray *steps = lookahead->analysis->steps;
  guint size = CLAMP((steps->len - label) / WINDOW, 1, LARGEST_PARCEL);
  lookahead->next_label = MAX(lookahead->next_label, label);
  while (lookahead->next_to_post - lookahead->next_to_take < WINDOW &&
         lookahead->next_label + size <= steps->len) {
    Parcel *parcel = &lookahead->parcels[lookahead->next_to_post++ % WINDOW];
    parcel->first_label = lookahead->next_label;
    parcel->n_steps = size;
    parcel->n_explored = 0;
    parcel->done = false;
    for (guint i = 0; i < size; i++)
      parcel->steps[i] = steps->pdata[lookahead->next_label++];
  }
  g_cond_broadcast(&lookahead->posted);
}

/* Returns false if the search is cancelled first; the other threads do not watch for that. */
static bool wait_for(SlLookahead *lookahead, const Parcel *parcel) {
  while (!parcel->done) {
    if (sl_cancellation_is_requested(lookahead->workspace->cancellation)) {
      sl_workspace_stop(lookahead->workspace, SL_LIMIT_CANCELLED);
      return false;
    }
    if (!explore_next(lookahead->workers[0]))
      g_cond_wait_until(&lookahead->explored, &lookahead->lock,
                        g_get_monotonic_time() + PATIENCE_US);
  }
  return true;
}

/* Small arenas are kept for the next parcel, as far as the share of the ceiling allows. */
static void recycle(SlLookahead *lookahead, Parcel *parcel) {
  gsize share = lookahead->workspace->options->memory_ceiling / SHARE_OF_CEILING;
  if (parcel->arena.reserved >= MIN(FULL_ARENA, share / WINDOW)) {
    sl_arena_clear(&parcel->arena);
    update_share(&lookahead->parcel_bytes, &parcel->bytes, 0);
  }
}

static Parcel *take_parcel(SlLookahead *lookahead, guint label, bool may_branch) {
  SlWorkspace *workspace = lookahead->workspace;
  sl_workspace_catch_up(workspace);
  g_mutex_lock(&lookahead->lock);
  if (lookahead->current)
    recycle(lookahead, lookahead->current);
  lookahead->may_branch = may_branch;
  lookahead->search_bytes = sl_workspace_bytes(workspace) + workspace->other_bytes;
  post_parcels(lookahead, label);
  Parcel *parcel = &lookahead->parcels[lookahead->next_to_take % WINDOW];
  if (lookahead->next_to_take++ == lookahead->next_to_claim)
    lookahead->next_to_claim++;
  else if (!wait_for(lookahead, parcel))
    parcel = NULL;
  workspace->twins_bytes = lookahead->worker_bytes + lookahead->parcel_bytes;
  g_mutex_unlock(&lookahead->lock);
  return parcel;
}

SlExploration *sl_lookahead_take(SlLookahead *lookahead, guint label, bool may_branch) {
  guint n_waiting = lookahead->analysis->steps->len - label;
  if (lookahead->n_workers < MOST_THREADS &&
      n_waiting >= STEPS_A_THREAD * MAX(lookahead->n_workers, 1) &&
      take_spare(lookahead->spare_threads))
    add_thread(lookahead);
  if (!lookahead->n_workers || has_overflowed(&lookahead->workspace->evaluator))
    return NULL;

  Parcel *parcel = lookahead->current;
  if (!parcel || label >= parcel->first_label + parcel->n_steps)
    parcel = lookahead->current = take_parcel(lookahead, label, may_branch);
  if (!parcel)
    return NULL;
  guint index = label - parcel->first_label;
  g_assert(index < parcel->n_steps && parcel->steps[index]->label == label);
  return index < parcel->n_explored ? &parcel->explorations[index] : NULL;
}

static void dismiss_workers(SlLookahead *lookahead) {
  g_mutex_lock(&lookahead->lock);
  lookahead->ending = true;
  g_cond_broadcast(&lookahead->posted);
  g_mutex_unlock(&lookahead->lock);
  sl_cancellation_request(&lookahead->finished);
  for (guint i = 0; i < lookahead->n_workers; i++) {
    Worker *worker = lookahead->workers[i];
    if (worker->thread)
      g_thread_join(worker->thread);
    sl_workspace_clear_twin(&worker->workspace, lookahead->workspace);
    g_free(worker);
  }
  sl_workspace_stop_sharing(lookahead->workspace);
  g_atomic_int_add(lookahead->spare_threads, (int)lookahead->n_workers - 1);
}

void sl_lookahead_free(SlLookahead *lookahead) {
  if (lookahead->n_workers)
    dismiss_workers(lookahead);
  for (guint i = 0; i < WINDOW; i++) {
    sl_arena_clear(&lookahead->parcels[i].arena);
    for (guint j = 0; j < LARGEST_PARCEL; j++)
      sl_exploration_clear(&lookahead->parcels[i].explorations[j]);
  }
  g_mutex_clear(&lookahead->lock);
  g_cond_clear(&lookahead->posted);
  g_cond_clear(&lookahead->explored);
  g_free(lookahead);
}
