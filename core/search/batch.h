/* Runs searches on worker threads. Every function may be called from any thread. */
#pragma once

#include "core/search/analysis.h"

typedef struct {
  const SlProblem *problem;
  SlSearchOptions options;
} SlJob;

/* A snapshot of one job. */
typedef struct {
  SlAnalysis *analysis; /* owned; NULL until the first report. All of it is readable once done. */
  GPtrArray *shapes;    /* owned, of SlStep; NULL along with the analysis */
  guint n_explored, n_pending;
  bool done;
} SlProgress;

void sl_progress_clear(SlProgress *progress);

typedef struct SlBatch SlBatch;

/* Called on a worker thread when a job has something new to report. */
typedef void (*SlBatchFunc)(void *data);

/* Jobs start in order, `n_threads` at a time; threads left without a job help with the others.
 * `changed` may be NULL. */
SlBatch *sl_batch_start(SlModel *model, const SlJob *jobs, guint n_jobs, guint n_threads,
                        SlBatchFunc changed, void *data);
/* Every job still ends, soon, with an inconclusive analysis. */
void sl_batch_cancel(SlBatch *batch);
/* Cancels and lets go, without waiting. `changed` is not called once this returns. */
void sl_batch_abandon(SlBatch *batch);
/* The same, but waits for the threads to end. */
void sl_batch_join(SlBatch *batch);

/* Waits up to `microseconds` for the job to be done. */
SlProgress sl_batch_progress(SlBatch *batch, guint job, gint64 microseconds);
/* Frees the batch's hold on a finished job's analysis. */
void sl_batch_discard(SlBatch *batch, guint job);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlProgress, sl_progress_clear)
