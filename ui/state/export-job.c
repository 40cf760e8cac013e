#include "ui/state/export-job.h"

#include "ui/diagram/export/report.h"
#include "ui/diagram/search-tree.h"
#include "ui/storage.h"

#include <glib/gi18n.h>

const char *const sl_figure_names[] = {"diagram", "timeline", "tree", "slides", "report", NULL};

/* Everything is owned. */
typedef struct {
  SlExportChoice choice;
  char *path;
  SlModel *model;
  SlPicture *picture;
  SlScene *tree;
  GPtrArray *analyses;
  guint problem;
} Job;

static SlAnalysis *result_of(const SlSight *sight, guint problem) {
  return sl_inquiry_result(sight->inquiry, problem, sl_inquiry_get_axioms(sight->inquiry));
}

bool sl_can_export(SlWorkbench *workbench, SlFigureKind figure) {
  const SlSight *sight = sl_workbench_sight(workbench);
  if (figure == SL_FIGURE_TREE)
    return sl_sight_is_on_question(sight) && result_of(sight, sight->address.index);
  return sight->picture && (figure != SL_FIGURE_TIMELINE || sight->picture->timeline);
}

static GBytes *draw(const Job *job, GError **error) {
  SlExportChoice choice = job->choice;
  if (choice.figure == SL_FIGURE_REPORT)
    return sl_export_report(job->model, job->analyses);
  if (choice.figure == SL_FIGURE_TREE) {
    const SlAnalysis *analysis = job->analyses->pdata[job->problem];
    g_autoptr(GHashTable) unfolded = sl_tree_unfolded_at_first(analysis);
    g_autoptr(SlScene) tree =
        job->tree ? sl_scene_ref(job->tree) : sl_draw_search_tree(analysis, unfolded);
    return sl_export_scene(tree, choice.format, choice.scale, error);
  }
  if (choice.figure == SL_FIGURE_TIMELINE)
    return sl_export_scene(job->picture->timeline, choice.format, choice.scale, error);
  /* A file has no inspector beside it, so it carries its own explanation. */
  g_auto(SlView) view = sl_view_copy(&job->picture->view);
  view.whole_run |= choice.figure == SL_FIGURE_SLIDES;
  view.explains = choice.figure == SL_FIGURE_DIAGRAM;
  g_autoptr(SlPicture) picture = sl_picture_new(job->picture->exhibit, &view);
  return choice.figure == SL_FIGURE_SLIDES
             ? sl_export_slides(picture, error)
             : sl_export_scene(picture->scene, choice.format, choice.scale, error);
}

static void work(GTask *task, G_GNUC_UNUSED void *source, void *data,
                 G_GNUC_UNUSED GCancellable *cancellable) {
  const Job *job = data;
  GError *error = NULL;
  g_autoptr(GBytes) bytes = draw(job, &error);
  if (bytes && (!job->path || sl_store_export(job->path, bytes, &error)))
    g_task_return_pointer(task, g_steal_pointer(&bytes), (GDestroyNotify)g_bytes_unref);
  else
    g_task_return_error(task, error);
}

static void free_job(void *data) {
  Job *job = data;
  g_ptr_array_unref(job->analyses);
  g_clear_pointer(&job->picture, sl_picture_unref);
  g_clear_pointer(&job->tree, sl_scene_unref);
  sl_model_unref(job->model);
  g_free(job->path);
  g_free(job);
}

void sl_export_in_thread(SlWorkbench *workbench, SlExportChoice choice, const char *path,
                         GTask *task) {
  g_autoptr(GTask) taken = task;
  const SlSight *sight = sl_workbench_sight(workbench);
  if (!sl_can_export(workbench, choice.figure)) {
    g_task_return_new_error(taken, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, "%s",
                            _("There is no such figure here."));
    return;
  }
  Job job = {choice,
             g_strdup(path),
             sl_model_ref(sl_workbench_model(workbench)),
             sight->picture ? sl_picture_ref(sight->picture) : NULL,
             sight->mode == SL_MODE_TREE && sight->beside ? sl_scene_ref(sight->beside) : NULL,
             sl_report_analyses_new(sl_workbench_model(workbench)),
             sight->address.index};
  for (guint i = 0; i < job.model->problems->len; i++)
    if (result_of(sight, i))
      job.analyses->pdata[i] = sl_analysis_ref(result_of(sight, i));
  g_task_set_task_data(taken, g_memdup2(&job, sizeof job), free_job);
  g_task_run_in_thread(taken, work);
}
