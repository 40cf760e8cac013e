#include "ui/state/layout-job.h"

#include "ui/diagram/search-tree.h"

typedef struct {
  SlLayoutRequest request;
  GCancellable *cancellable;
  SlLayoutFunc done;
  void *data;
  SlPicture *picture;
  SlScene *beside;
} Job;

static gboolean deliver(void *data) {
  Job *job = data;
  if (!g_cancellable_is_cancelled(job->cancellable))
    job->done(g_steal_pointer(&job->picture), g_steal_pointer(&job->beside), job->data);
  g_clear_pointer(&job->picture, sl_picture_unref);
  g_clear_pointer(&job->beside, sl_scene_unref);
  g_clear_pointer(&job->request.exhibit, sl_exhibit_unref);
  g_clear_pointer(&job->request.unfolded, g_hash_table_unref);
  sl_subject_clear(&job->request.subject);
  sl_subject_clear(&job->request.beside);
  sl_view_clear(&job->request.view);
  g_object_unref(job->cancellable);
  g_free(job);
  return G_SOURCE_REMOVE;
}

static void lay_out(Job *job) {
  SlLayoutRequest *request = &job->request;
  if (!request->exhibit)
    request->exhibit = sl_exhibit_new(&request->subject, job->cancellable);
  if (g_cancellable_is_cancelled(job->cancellable))
    return;
  job->picture = sl_picture_new(request->exhibit, &request->view);
  if (request->unfolded) {
    job->beside = sl_draw_search_tree(request->subject.analysis, request->unfolded);
  } else if (request->beside.kind) {
    g_autoptr(SlExhibit) exhibit = sl_exhibit_new(&request->beside, job->cancellable);
    g_autoptr(SlPicture) picture =
        sl_picture_new(exhibit, &(SlView){.labels = request->view.labels});
    job->beside = sl_scene_ref(picture->scene);
  }
}

static void work(void *data, G_GNUC_UNUSED void *pool_data) {
  Job *job = data;
  if (!g_cancellable_is_cancelled(job->cancellable))
    lay_out(job);
  g_idle_add_full(G_PRIORITY_DEFAULT, deliver, job, NULL);
}

void sl_lay_out_async(const SlLayoutRequest *request, GCancellable *cancellable, SlLayoutFunc done,
                      void *data) {
  static GThreadPool *thread;
  if (!thread)
    thread = g_thread_pool_new(work, NULL, 1, TRUE, NULL);
  bool reuses = request->exhibit && sl_subject_equal(&request->exhibit->subject, &request->subject);
  Job *job = g_new(Job, 1);
  *job = (Job){{sl_subject_copy(&request->subject), sl_view_copy(&request->view),
                reuses ? sl_exhibit_ref(request->exhibit) : NULL, sl_subject_copy(&request->beside),
                request->unfolded ? g_hash_table_ref(request->unfolded) : NULL},
               g_object_ref(cancellable),
               done,
               data,
               NULL,
               NULL};
  g_thread_pool_push(thread, job, NULL);
}
