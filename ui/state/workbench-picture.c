/* Works out what should be in sight, and has it laid out. */
#include "core/report/reliance.h"
#include "ui/diagram/search-tree.h"
#include "ui/diagram/story.h"
#include "ui/state/layout-job.h"
#include "ui/state/release.h"
#include "ui/state/workbench-private.h"

GArray *sl_workbench_list_attempts(SlWorkbench *self, SlAnalysis *analyses[SL_AXIOMS_BOTH + 1]) {
  for (SlAxioms axioms = 0; axioms <= SL_AXIOMS_BOTH; axioms++)
    if (!(analyses[axioms] =
              sl_inquiry_result(self->sight.inquiry, self->sight.address.index, axioms)))
      return NULL;
  GArray *attempts = g_array_new(FALSE, FALSE, sizeof(SlAttempt));
  static const SlAxioms in_turn[] = {SL_AXIOM_NO_SPLIT, SL_AXIOM_OBSERVER_ORDER, SL_AXIOMS_NONE};
  for (guint i = 0; i < G_N_ELEMENTS(in_turn); i++)
    for (SlAttempt attempt = {in_turn[i], 0}; sl_shows_would_be_attacks(analyses, in_turn[i]) &&
                                              attempt.shape < analyses[in_turn[i]]->shapes->len;
         attempt.shape++)
      g_array_append_val(attempts, attempt);
  return attempts;
}

void sl_sight_select(SlSight *sight, SlTarget target) {
  const SlItem *item =
      sight->picture && target.kind ? sl_scene_find(sight->picture->scene, target) : NULL;
  sight->selection = item ? target : (SlTarget){0};
  sight->remark = item ? item->meaning.remark : 0;
}

static void on_laid_out(SlPicture *picture, SlScene *beside, void *data) {
  SlWorkbench *self = data;
  SlSight *sight = &self->sight;
  SlPicture *old = sight->picture;
  G_GNUC_UNUSED g_autoptr(SlScene) old_beside = sight->beside;
  sight->picture = picture;
  sight->beside = beside;
  sight->is_laying_out = false;
  sight->beat = picture ? MIN(self->first_beat, sl_story_length(picture)) : 0;
  self->first_beat = 0;
  sl_sight_select(sight, self->wanted);
  self->wanted = sight->selection;
  guint subject = self->is_new_subject ? SL_CHANGED_SUBJECT : 0;
  self->is_new_subject = false;
  sl_workbench_announce(self,
                        SL_CHANGED_PICTURE | SL_CHANGED_SELECTION | SL_CHANGED_BEAT | subject);
  sl_release_later(old, (GDestroyNotify)sl_picture_unref);
}

static void choose_in_tree(SlWorkbench *self, SlAnalysis *analysis, SlLayoutRequest *request) {
  if (self->step.analysis != analysis) {
    bool is_on_shape = self->sight.address.kind == SL_SUBJECT_SHAPE &&
                       self->sight.address.part < analysis->shapes->len;
    SlSubject first = sl_subject_of_step(
        analysis,
        is_on_shape ? analysis->shapes->pdata[self->sight.address.part] : analysis->steps->pdata[0],
        SL_SUBJECT_STEP);
    sl_subject_clear(&self->step);
    self->step = sl_subject_copy(&first);
    g_clear_pointer(&self->unfolded, g_hash_table_unref);
    self->unfolded = sl_tree_unfolded_at_first(analysis);
    sl_tree_unfold_to(self->unfolded, first.step);
  }
  request->subject = self->step;
  request->unfolded = self->unfolded;
}

static void choose_attempt(SlWorkbench *self, SlLayoutRequest *request) {
  SlAnalysis *analyses[SL_AXIOMS_BOTH + 1];
  g_autoptr(GArray) attempts = sl_workbench_list_attempts(self, analyses);
  if (!attempts || !attempts->len)
    return;
  self->sight.attempt = MIN(self->sight.attempt, attempts->len - 1);
  SlAttempt attempt = g_array_index(attempts, SlAttempt, self->sight.attempt);
  request->beside = request->subject;
  request->subject =
      sl_subject_of_step(analyses[attempt.axioms],
                         analyses[attempt.axioms]->shapes->pdata[attempt.shape], SL_SUBJECT_SHAPE);
}

/* Returns false if what is shown should stay until the search has found its successor. */
static bool choose_subject(SlWorkbench *self, SlLayoutRequest *request) {
  SlSight *sight = &self->sight;
  const SlFindings *findings = sl_workbench_findings(self);
  SlAddress form = {sl_sight_is_on_question(sight) ? SL_SUBJECT_QUESTION : sight->address.kind,
                    sight->address.index, sight->address.part};
  request->subject = sl_subject_at(sl_workbench_model(self), form);
  if (sight->mode == SL_MODE_WHY_NOT)
    choose_attempt(self, request);
  else if (sight->mode == SL_MODE_TREE && findings && findings->progress.done &&
           findings->progress.analysis->steps->len)
    choose_in_tree(self, findings->progress.analysis, request);
  else if (sight->address.kind == SL_SUBJECT_SHAPE &&
           sight->address.part < sl_findings_count_shapes(findings))
    request->subject =
        sl_subject_of_step(findings->progress.analysis,
                           findings->progress.shapes->pdata[sight->address.part], SL_SUBJECT_SHAPE);
  else if (sight->address.kind == SL_SUBJECT_SHAPE)
    return false;
  return true;
}

void sl_workbench_refresh(SlWorkbench *self, bool view_changed) {
  SlSight *sight = &self->sight;
  SlLayoutRequest request = {.exhibit = sight->picture ? sight->picture->exhibit : NULL};
  if (!choose_subject(self, &request) ||
      (!view_changed && sl_subject_equal(&request.subject, &self->requested)))
    return;
  self->is_new_subject |=
      request.subject.kind != self->requested.kind || request.subject.step != self->requested.step;
  G_GNUC_UNUSED g_auto(SlSubject) previous = self->requested;
  self->requested = sl_subject_copy(&request.subject);
  g_cancellable_cancel(self->layout);
  g_object_unref(self->layout);
  self->layout = g_cancellable_new();
  if (!request.subject.kind) {
    on_laid_out(NULL, NULL, self);
    return;
  }
  g_auto(SlView) view = sl_workbench_load_view(self);
  view.adversary = sight->choices.adversary;
  view.show_induced = sight->choices.show_induced;
  view.whole_run = sight->choices.whole_run;
  view.violation = sight->choices.violation;
  request.view = view;
  sight->is_laying_out = true;
  sl_lay_out_async(&request, self->layout, on_laid_out, self);
}

static void copy_unfolded(SlWorkbench *self) {
  g_autoptr(GHashTable) old = self->unfolded;
  self->unfolded = g_hash_table_new(NULL, NULL);
  GHashTableIter steps;
  g_hash_table_iter_init(&steps, old);
  for (void *step; g_hash_table_iter_next(&steps, &step, NULL);)
    g_hash_table_add(self->unfolded, step);
}

/* A click may come from the tree of a search that has since been replaced. */
static bool is_tree_current(const SlWorkbench *self) {
  return self->step.kind && self->sight.picture &&
         self->sight.picture->exhibit->subject.analysis == self->step.analysis;
}

void sl_workbench_show_step(SlWorkbench *self, const SlStep *step) {
  if (!is_tree_current(self))
    return;
  self->step.step = step;
  self->wanted = (SlTarget){0};
  sl_workbench_refresh(self, false);
}

void sl_workbench_fold(SlWorkbench *self, const SlStep *step) {
  if (!is_tree_current(self))
    return;
  copy_unfolded(self);
  if (!g_hash_table_remove(self->unfolded, step))
    g_hash_table_add(self->unfolded, (SlStep *)step);
  sl_workbench_refresh(self, true);
}
