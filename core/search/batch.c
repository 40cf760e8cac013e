#include "core/search/batch.h"

typedef struct {
  SlBatch *batch;
  SlJob job;
  SlProgress progress;
} Slot;

struct SlBatch {
  SlModel *model;
  SlCancellation cancellation;
  GPtrArray *threads;
  guint n_slots;
  int spare_threads; /* atomic; those with no job to do, which may help the searches */

  GMutex lock; /* guards the rest */
  GCond job_done;
  Slot *slots;
  guint next_slot;
  SlBatchFunc changed;
  void *data;
};

void sl_progress_clear(SlProgress *progress) {
  g_clear_pointer(&progress->shapes, g_ptr_array_unref);
  g_clear_pointer(&progress->analysis, sl_analysis_unref);
}

static void clear_batch(void *data) {
  SlBatch *batch = data;
  for (guint i = 0; i < batch->n_slots; i++)
    sl_progress_clear(&batch->slots[i].progress);
  g_free(batch->slots);
  g_ptr_array_unref(batch->threads);
  sl_model_unref(batch->model);
  g_mutex_clear(&batch->lock);
  g_cond_clear(&batch->job_done);
}

static void publish(Slot *slot, SlAnalysis *analysis, bool done) {
  SlBatch *batch = slot->batch;
  SlProgress progress = {sl_analysis_ref(analysis), g_ptr_array_copy(analysis->shapes, NULL, NULL),
                         analysis->n_explored, analysis->steps->len - analysis->n_explored, done};
  g_mutex_lock(&batch->lock);
  sl_progress_clear(&slot->progress);
  slot->progress = progress;
  if (done)
    g_cond_broadcast(&batch->job_done);
  if (batch->changed)
    batch->changed(batch->data);
  g_mutex_unlock(&batch->lock);
}

static void publish_progress(SlAnalysis *analysis, void *slot) {
  publish(slot, analysis, false);
}

static Slot *take_slot(SlBatch *batch) {
  g_mutex_lock(&batch->lock);
  Slot *slot = batch->next_slot < batch->n_slots ? &batch->slots[batch->next_slot++] : NULL;
  g_mutex_unlock(&batch->lock);
  return slot;
}

static void *work(void *data) {
  SlBatch *batch = data;
  for (Slot *slot; (slot = take_slot(batch));) {
    g_autoptr(SlAnalysis) analysis = sl_analyze(batch->model, slot->job.problem, &slot->job.options,
                                                &batch->cancellation, publish_progress, slot);
    publish(slot, analysis, true);
  }
  g_atomic_int_inc(&batch->spare_threads);
  g_atomic_rc_box_release_full(batch, clear_batch);
  return NULL;
}

SlBatch *sl_batch_start(SlModel *model, const SlJob *jobs, guint n_jobs, guint n_threads,
                        SlBatchFunc changed, void *data) {
  SlBatch *batch = g_atomic_rc_box_new0(SlBatch);
  batch->model = sl_model_ref(model);
  batch->threads = g_ptr_array_new();
  batch->n_slots = n_jobs;
  batch->slots = g_new0(Slot, n_jobs);
  batch->changed = changed;
  batch->data = data;
  g_mutex_init(&batch->lock);
  g_cond_init(&batch->job_done);
  batch->spare_threads = (int)(n_threads - MIN(n_jobs, n_threads));
  for (guint i = 0; i < n_jobs; i++) {
    batch->slots[i] = (Slot){.batch = batch, .job = jobs[i]};
    batch->slots[i].job.options.spare_threads = &batch->spare_threads;
  }
  for (guint i = 0; i < MIN(n_jobs, n_threads); i++)
    g_ptr_array_add(batch->threads, g_thread_new("search", work, g_atomic_rc_box_acquire(batch)));
  return batch;
}

void sl_batch_cancel(SlBatch *batch) {
  sl_cancellation_request(&batch->cancellation);
}

static void let_go(SlBatch *batch, bool wait) {
  g_mutex_lock(&batch->lock);
  batch->changed = NULL;
  batch->next_slot = batch->n_slots;
  g_mutex_unlock(&batch->lock);
  sl_batch_cancel(batch);
  for (guint i = 0; i < batch->threads->len; i++) {
    if (wait)
      g_thread_join(batch->threads->pdata[i]);
    else
      g_thread_unref(batch->threads->pdata[i]);
  }
  g_atomic_rc_box_release_full(batch, clear_batch);
}

void sl_batch_abandon(SlBatch *batch) {
  let_go(batch, false);
}

void sl_batch_join(SlBatch *batch) {
  let_go(batch, true);
}

SlProgress sl_batch_progress(SlBatch *batch, guint job, gint64 microseconds) {
  gint64 deadline = g_get_monotonic_time() + microseconds;
  const SlProgress *latest = &batch->slots[job].progress;
  g_mutex_lock(&batch->lock);
  while (!latest->done && microseconds &&
         g_cond_wait_until(&batch->job_done, &batch->lock, deadline))
    continue;
  SlProgress copy = *latest;
  if (copy.analysis) {
    sl_analysis_ref(copy.analysis);
    g_ptr_array_ref(copy.shapes);
  }
  g_mutex_unlock(&batch->lock);
  return copy;
}

void sl_batch_discard(SlBatch *batch, guint job) {
  g_mutex_lock(&batch->lock);
  sl_progress_clear(&batch->slots[job].progress);
  g_mutex_unlock(&batch->lock);
}
