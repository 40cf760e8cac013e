#include "ui/diagram/story.h"
#include "ui/state/diagnosis.h"
#include "ui/state/settings.h"
#include "ui/state/workbench-private.h"

#define ANALYSIS_DELAY_MS 350

G_DEFINE_FINAL_TYPE(SlWorkbench, sl_workbench, G_TYPE_OBJECT)

static guint changed_signal, notice_signal;

void sl_workbench_announce(SlWorkbench *self, guint changes) {
  if (!self->is_closed)
    g_signal_emit(self, changed_signal, 0, changes);
}

const SlSight *sl_workbench_sight(SlWorkbench *self) {
  return &self->sight;
}

SlModel *sl_workbench_model(SlWorkbench *self) {
  return sl_document_get_model(self->sight.document);
}

void sl_workbench_watch(SlWorkbench *self, GCallback handler, void *panel) {
  g_signal_connect_object(self, "changed", handler, panel, G_CONNECT_SWAPPED);
}

void sl_workbench_tell(SlWorkbench *self, const char *sentence) {
  g_signal_emit(self, notice_signal, 0, sentence);
}

const SlFindings *sl_workbench_findings(SlWorkbench *self) {
  const SlSight *sight = &self->sight;
  return sl_sight_is_on_question(sight) ? sl_inquiry_findings(sight->inquiry, sight->address.index,
                                                              sl_inquiry_get_axioms(sight->inquiry))
                                        : NULL;
}

SlBundleVerdict sl_workbench_bundle_verdict(SlWorkbench *self, guint index) {
  if (!g_hash_table_contains(self->bundle_verdicts, GUINT_TO_POINTER(index))) {
    g_autoptr(SlCheck) check = sl_check_bundle(sl_workbench_model(self)->bundles->pdata[index]);
    g_hash_table_insert(self->bundle_verdicts, GUINT_TO_POINTER(index),
                        GUINT_TO_POINTER(check->verdict));
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(self->bundle_verdicts, GUINT_TO_POINTER(index)));
}

static void move_to(SlWorkbench *self, SlAddress address, SlMode mode) {
  SlSight *sight = &self->sight;
  if ((address.kind == SL_SUBJECT_BUNDLE) != (sight->address.kind == SL_SUBJECT_BUNDLE))
    sight->choices.adversary =
        address.kind == SL_SUBJECT_BUNDLE ? SL_ADVERSARY_FULL : SL_ADVERSARY_HIDDEN;
  sight->address = address;
  sight->mode = mode;
  sight->attempt = sight->choices.violation = 0;
  self->wanted = sight->selection = (SlTarget){0};
  sight->choices.whole_run = false;
  self->is_new_subject = true;
  self->follows_first_result = false;
  sl_subject_clear(&self->step);
  sl_workbench_refresh(self, true);
  sl_workbench_announce(self, SL_CHANGED_ADDRESS);
}

void sl_workbench_show(SlWorkbench *self, SlAddress address) {
  if (!sl_address_equal(address, self->sight.address) || self->sight.mode != SL_MODE_DIAGRAM)
    move_to(self, address, SL_MODE_DIAGRAM);
  /* What is being looked at should not wait its turn behind an endless search. */
  const SlFindings *findings = sl_workbench_findings(self);
  if (findings && !findings->progress.analysis && !findings->is_stale)
    sl_inquiry_demand(self->sight.inquiry, address.index,
                      sl_inquiry_get_axioms(self->sight.inquiry));
}

static void demand_every_choice(SlWorkbench *self) {
  for (SlAxioms axioms = 0; axioms <= SL_AXIOMS_BOTH && self->sight.mode == SL_MODE_WHY_NOT;
       axioms++)
    sl_inquiry_demand(self->sight.inquiry, self->sight.address.index, axioms);
}

void sl_workbench_set_mode(SlWorkbench *self, SlMode mode) {
  if (!sl_sight_is_on_question(&self->sight) || mode == self->sight.mode)
    return;
  move_to(self, self->sight.address, mode);
  demand_every_choice(self);
}

void sl_workbench_show_attempt(SlWorkbench *self, guint attempt) {
  self->sight.attempt = attempt;
  self->sight.choices.violation = 0;
  self->wanted = (SlTarget){0};
  sl_workbench_refresh(self, false);
  sl_workbench_announce(self, SL_CHANGED_ADDRESS);
}

void sl_workbench_set_choices(SlWorkbench *self, const SlView *choices) {
  self->sight.choices = *choices;
  sl_workbench_refresh(self, true);
}

void sl_workbench_play_whole_run(SlWorkbench *self, guint beat) {
  self->sight.choices.whole_run = true;
  self->first_beat = beat;
  sl_workbench_refresh(self, true);
}

SlView sl_workbench_load_view(SlWorkbench *self) {
  return self->sight.mode == SL_MODE_DIAGRAM
             ? sl_view_load(sl_workbench_model(self), self->sight.address)
             : self->unfiled_view;
}

void sl_workbench_store_view(SlWorkbench *self, const SlView *view) {
  SlEditor editor;
  if (self->sight.mode != SL_MODE_DIAGRAM) {
    self->unfiled_view = (SlView){.labels = view->labels, .hide_listeners = view->hide_listeners};
    sl_workbench_refresh(self, true);
  } else if (sl_workbench_begin_edit(self, &editor)) {
    sl_view_store(&editor, self->sight.address, view);
    sl_workbench_finish_edit(self, &editor);
  }
}

void sl_workbench_select(SlWorkbench *self, SlTarget target) {
  self->wanted = target;
  self->follows_first_result = false;
  if (self->sight.is_laying_out ||
      (sl_target_equal(target, self->sight.selection) && (target.kind || !self->sight.remark)))
    return;
  sl_sight_select(&self->sight, target);
  sl_workbench_announce(self, SL_CHANGED_SELECTION);
}

void sl_workbench_choose_remark(SlWorkbench *self, guint remark) {
  self->wanted = self->sight.selection = (SlTarget){0};
  self->sight.remark = remark;
  sl_workbench_announce(self, SL_CHANGED_SELECTION);
}

void sl_workbench_set_beat(SlWorkbench *self, guint beat) {
  self->sight.beat = MIN(beat, self->sight.picture ? sl_story_length(self->sight.picture) : 0);
  sl_workbench_announce(self, SL_CHANGED_BEAT);
}

static void on_results(SlWorkbench *self) {
  SlSight *sight = &self->sight;
  const SlFindings *findings = sl_workbench_findings(self);
  guint n_shapes = sl_findings_count_shapes(findings);
  bool is_gone = sight->address.kind == SL_SUBJECT_SHAPE && sight->address.part >= n_shapes &&
                 (!findings || findings->progress.done);
  if (self->follows_first_result && n_shapes && findings->progress.done)
    move_to(self, (SlAddress){SL_SUBJECT_SHAPE, sight->address.index, 0}, SL_MODE_DIAGRAM);
  else if (is_gone)
    move_to(self,
            (SlAddress){n_shapes ? SL_SUBJECT_SHAPE : SL_SUBJECT_QUESTION, sight->address.index, 0},
            sight->mode);
  sl_workbench_refresh(self, false);
  sl_workbench_announce(self, SL_CHANGED_RESULTS);
}

void sl_workbench_analyze(SlWorkbench *self, bool afresh) {
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  sl_inquiry_start(self->sight.inquiry, afresh);
  demand_every_choice(self);
}

static gboolean on_analysis_timer(void *self) {
  SL_WORKBENCH(self)->analysis_timer = 0;
  sl_workbench_analyze(self, false);
  return G_SOURCE_REMOVE;
}

static void on_loaded(SlWorkbench *self) {
  SlSight *sight = &self->sight;
  SlModel *model = sl_workbench_model(self);
  SlAddress form = sight->address;
  form.kind = form.kind == SL_SUBJECT_SHAPE ? SL_SUBJECT_QUESTION : form.kind;
  g_hash_table_remove_all(self->bundle_verdicts);
  g_signal_handlers_block_by_func(sight->inquiry, on_results, self);
  sl_inquiry_set_model(sight->inquiry, model,
                       model == sl_document_get_latest(sight->document) &&
                           !sl_has_stray_error(model));
  g_signal_handlers_unblock_by_func(sight->inquiry, on_results, self);
  if (!sl_subject_at(model, form).kind)
    move_to(self, (SlAddress){SL_SUBJECT_PROTOCOL, 0, 0}, SL_MODE_DIAGRAM);
  sl_workbench_refresh(self, true);
  sl_workbench_announce(self, SL_CHANGED_MODEL | SL_CHANGED_RESULTS);
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  if (g_settings_get_boolean(sl_settings(), "analyze-after-edits"))
    self->analysis_timer = g_timeout_add(ANALYSIS_DELAY_MS, on_analysis_timer, self);
}

void sl_workbench_close(SlWorkbench *self) {
  g_cancellable_cancel(self->layout);
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  g_signal_handlers_disconnect_by_data(self->sight.document, self);
  g_signal_handlers_disconnect_by_data(self->sight.inquiry, self);
  sl_inquiry_stop(self->sight.inquiry);
  self->is_closed = true;
}

static void let_go(SlWorkbench *self) {
  if (self->sight.document)
    sl_workbench_close(self);
  g_clear_object(&self->sight.document);
  g_clear_object(&self->sight.inquiry);
  g_clear_pointer(&self->sight.picture, sl_picture_unref);
  g_clear_pointer(&self->sight.beside, sl_scene_unref);
  g_clear_pointer(&self->unfolded, g_hash_table_unref);
  g_hash_table_remove_all(self->bundle_verdicts);
  sl_subject_clear(&self->requested);
  sl_subject_clear(&self->step);
}

void sl_workbench_set_document(SlWorkbench *self, SlDocument *document) {
  let_go(self);
  self->is_closed = false;
  SlModel *model = sl_document_get_model(document);
  SlSubjectKind first = model->problems->len  ? SL_SUBJECT_QUESTION
                        : model->bundles->len ? SL_SUBJECT_BUNDLE
                                              : SL_SUBJECT_PROTOCOL;
  self->sight = (SlSight){.document = g_object_ref(document),
                          .inquiry = sl_inquiry_new(),
                          .address.kind = SL_SUBJECT_PROTOCOL};
  sl_inquiry_set_model(self->sight.inquiry, model, !sl_has_stray_error(model));
  g_signal_connect_object(self->sight.inquiry, "changed", G_CALLBACK(on_results), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "loaded", G_CALLBACK(on_loaded), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "notice", G_CALLBACK(sl_workbench_tell), self,
                          G_CONNECT_SWAPPED);
  sl_workbench_announce(self, G_MAXUINT);
  move_to(self, (SlAddress){first, 0, 0}, SL_MODE_DIAGRAM);
  self->follows_first_result = true;
  sl_inquiry_start(self->sight.inquiry, false);
}

SlWorkbench *sl_workbench_new(void) {
  return g_object_new(SL_TYPE_WORKBENCH, NULL);
}

static void sl_workbench_finalize(GObject *object) {
  let_go(SL_WORKBENCH(object));
  g_object_unref(SL_WORKBENCH(object)->layout);
  g_hash_table_unref(SL_WORKBENCH(object)->bundle_verdicts);
  G_OBJECT_CLASS(sl_workbench_parent_class)->finalize(object);
}

static void sl_workbench_class_init(SlWorkbenchClass *class) {
  G_OBJECT_CLASS(class)->finalize = sl_workbench_finalize;
  changed_signal = g_signal_new("changed", SL_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  notice_signal = g_signal_new("notice", SL_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
  g_signal_new("blocked", SL_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_STRING, G_TYPE_UINT);
}

static void sl_workbench_init(SlWorkbench *self) {
  self->layout = g_cancellable_new();
  self->bundle_verdicts = g_hash_table_new(NULL, NULL);
  g_autoptr(SlDocument) empty = sl_document_new(NULL, "");
  sl_workbench_set_document(self, empty);
}
