#include "ui/state/workspace.h"

#include "core/report/reliance.h"
#include "ui/diagram/search-tree.h"
#include "ui/diagram/story.h"
#include "ui/state/layout-job.h"
#include "ui/state/settings.h"

#include <glib/gi18n.h>

#define ANALYSIS_DELAY_MS 350

struct _SlWorkspace {
  GObject parent;
  SlSight sight;
  SlSubject requested; /* of the last layout */
  GCancellable *layout;
  SlTarget wanted;  /* the selection, once the picture comes */
  guint first_beat; /* likewise */
  bool is_new_subject, follows_first_result, is_closed;
  SlLabels labels; /* in the two modes whose pictures have no place in the file */

  SlSubject step;       /* in the tree */
  GHashTable *unfolded; /* never changed once a layout has it */
  guint analysis_timer;
};

G_DEFINE_FINAL_TYPE(SlWorkspace, sl_workspace, G_TYPE_OBJECT)

static guint changed_signal, notice_signal, blocked_signal;

static void announce(SlWorkspace *self, guint changes) {
  if (!self->is_closed)
    g_signal_emit(self, changed_signal, 0, changes);
}

const SlSight *sl_workspace_sight(SlWorkspace *self) {
  return &self->sight;
}

SlModel *sl_workspace_model(SlWorkspace *self) {
  return sl_document_get_model(self->sight.document);
}

void sl_workspace_watch(SlWorkspace *self, GCallback handler, void *panel) {
  g_signal_connect_object(self, "changed", handler, panel, G_CONNECT_SWAPPED);
}

void sl_workspace_tell(SlWorkspace *self, const char *sentence) {
  g_signal_emit(self, notice_signal, 0, sentence);
}

const SlFindings *sl_workspace_findings(SlWorkspace *self) {
  const SlSight *sight = &self->sight;
  return sl_sight_is_on_question(sight) ? sl_inquiry_findings(sight->inquiry, sight->address.index,
                                                              sl_inquiry_get_axioms(sight->inquiry))
                                        : NULL;
}

GArray *sl_workspace_list_attempts(SlWorkspace *self, SlAnalysis *analyses[SL_AXIOMS_BOTH + 1]) {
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

static void select_now(SlSight *sight, SlTarget target) {
  const SlItem *item =
      sight->picture && target.kind ? sl_scene_find(sight->picture->scene, target) : NULL;
  sight->selection = item ? target : (SlTarget){0};
  sight->remark = item ? item->meaning.remark : 0;
}

static void on_laid_out(SlPicture *picture, SlScene *beside, void *data) {
  SlWorkspace *self = data;
  SlSight *sight = &self->sight;
  SlPicture *old = sight->picture;
  G_GNUC_UNUSED g_autoptr(SlScene) old_beside = sight->beside;
  sight->picture = picture;
  sight->beside = beside;
  sight->is_laying_out = false;
  sight->beat = picture ? MIN(self->first_beat, sl_story_length(picture)) : 0;
  self->first_beat = 0;
  select_now(sight, self->wanted);
  self->wanted = sight->selection;
  guint subject = self->is_new_subject ? SL_CHANGED_SUBJECT : 0;
  self->is_new_subject = false;
  announce(self, SL_CHANGED_PICTURE | SL_CHANGED_SELECTION | SL_CHANGED_BEAT | subject);
  sl_release_later(old, (GDestroyNotify)sl_picture_unref);
}

static void choose_in_tree(SlWorkspace *self, SlAnalysis *analysis, SlLayoutRequest *request) {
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

static void choose_attempt(SlWorkspace *self, SlLayoutRequest *request) {
  SlAnalysis *analyses[SL_AXIOMS_BOTH + 1];
  g_autoptr(GArray) attempts = sl_workspace_list_attempts(self, analyses);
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
static bool choose_subject(SlWorkspace *self, SlLayoutRequest *request) {
  SlSight *sight = &self->sight;
  const SlFindings *findings = sl_workspace_findings(self);
  SlAddress form = {sl_sight_is_on_question(sight) ? SL_SUBJECT_QUESTION : sight->address.kind,
                    sight->address.index, sight->address.part};
  request->subject = sl_subject_at(sl_workspace_model(self), form);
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

static void refresh(SlWorkspace *self, bool view_changed) {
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
  g_auto(SlView) view = sight->mode == SL_MODE_DIAGRAM
                            ? sl_view_load(sl_workspace_model(self), sight->address)
                            : (SlView){.labels = self->labels};
  view.adversary = sight->choices.adversary;
  view.show_induced = sight->choices.show_induced;
  view.whole_run = sight->choices.whole_run;
  view.violation = sight->choices.violation;
  request.view = view;
  sight->is_laying_out = true;
  sl_lay_out_async(&request, self->layout, on_laid_out, self);
}

static void move_to(SlWorkspace *self, SlAddress address, SlMode mode) {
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
  refresh(self, true);
  announce(self, SL_CHANGED_ADDRESS);
}

void sl_workspace_show(SlWorkspace *self, SlAddress address) {
  if (!sl_address_equal(address, self->sight.address) || self->sight.mode != SL_MODE_DIAGRAM)
    move_to(self, address, SL_MODE_DIAGRAM);
  /* What is being looked at should not wait its turn behind an endless search. */
  const SlFindings *findings = sl_workspace_findings(self);
  if (findings && !findings->progress.analysis && !findings->is_stale)
    sl_inquiry_demand(self->sight.inquiry, address.index,
                      sl_inquiry_get_axioms(self->sight.inquiry));
}

static void demand_every_choice(SlWorkspace *self) {
  for (SlAxioms axioms = 0; axioms <= SL_AXIOMS_BOTH && self->sight.mode == SL_MODE_WHY_NOT;
       axioms++)
    sl_inquiry_demand(self->sight.inquiry, self->sight.address.index, axioms);
}

void sl_workspace_set_mode(SlWorkspace *self, SlMode mode) {
  if (!sl_sight_is_on_question(&self->sight) || mode == self->sight.mode)
    return;
  move_to(self, self->sight.address, mode);
  demand_every_choice(self);
}

static void copy_unfolded(SlWorkspace *self) {
  g_autoptr(GHashTable) old = self->unfolded;
  self->unfolded = g_hash_table_new(NULL, NULL);
  GHashTableIter steps;
  g_hash_table_iter_init(&steps, old);
  for (void *step; g_hash_table_iter_next(&steps, &step, NULL);)
    g_hash_table_add(self->unfolded, step);
}

/* A click may come from the tree of a search that has since been replaced. */
static bool is_tree_current(const SlWorkspace *self) {
  return self->step.kind && self->sight.picture &&
         self->sight.picture->exhibit->subject.analysis == self->step.analysis;
}

void sl_workspace_show_step(SlWorkspace *self, const SlStep *step) {
  if (!is_tree_current(self))
    return;
  self->step.step = step;
  self->wanted = (SlTarget){0};
  refresh(self, false);
}

void sl_workspace_fold(SlWorkspace *self, const SlStep *step) {
  if (!is_tree_current(self))
    return;
  copy_unfolded(self);
  if (!g_hash_table_remove(self->unfolded, step))
    g_hash_table_add(self->unfolded, (SlStep *)step);
  refresh(self, true);
}

void sl_workspace_show_attempt(SlWorkspace *self, guint attempt) {
  self->sight.attempt = attempt;
  self->sight.choices.violation = 0;
  self->wanted = (SlTarget){0};
  refresh(self, false);
  announce(self, SL_CHANGED_ADDRESS);
}

void sl_workspace_set_choices(SlWorkspace *self, const SlView *choices) {
  self->sight.choices = *choices;
  refresh(self, true);
}

void sl_workspace_play_whole_run(SlWorkspace *self, guint beat) {
  self->sight.choices.whole_run = true;
  self->first_beat = beat;
  refresh(self, true);
}

void sl_workspace_store_view(SlWorkspace *self, const SlView *view) {
  SlEditor editor;
  if (self->sight.mode != SL_MODE_DIAGRAM) {
    self->labels = view->labels;
    refresh(self, true);
  } else if (sl_workspace_begin_edit(self, &editor)) {
    sl_view_store(&editor, self->sight.address, view);
    sl_workspace_finish_edit(self, &editor);
  }
}

void sl_workspace_select(SlWorkspace *self, SlTarget target) {
  self->wanted = target;
  self->follows_first_result = false;
  if (self->sight.is_laying_out ||
      (sl_target_equal(target, self->sight.selection) && (target.kind || !self->sight.remark)))
    return;
  select_now(&self->sight, target);
  announce(self, SL_CHANGED_SELECTION);
}

void sl_workspace_choose_remark(SlWorkspace *self, guint remark) {
  self->wanted = self->sight.selection = (SlTarget){0};
  self->sight.remark = remark;
  announce(self, SL_CHANGED_SELECTION);
}

void sl_workspace_set_beat(SlWorkspace *self, guint beat) {
  self->sight.beat = MIN(beat, self->sight.picture ? sl_story_length(self->sight.picture) : 0);
  announce(self, SL_CHANGED_BEAT);
}

bool sl_workspace_begin_edit(SlWorkspace *self, SlEditor *editor) {
  if (self->is_closed)
    return false;
  if (!sl_document_settle(self->sight.document)) {
    sl_workspace_tell(self, _("Mend the syntax error in the source first, or undo."));
    return false;
  }
  self->follows_first_result = false;
  sl_editor_init(editor, sl_workspace_model(self), sl_document_get_dialect(self->sight.document));
  return true;
}

bool sl_workspace_finish_edit(SlWorkspace *self, SlEditor *editor) {
  bool done = sl_editor_commit(editor);
  if (done)
    sl_document_apply(self->sight.document, editor->model);
  else if (editor->error->code == SL_EDIT_ERROR_INDIRECT)
    g_signal_emit(self, blocked_signal, 0, editor->error->message, editor->blocker);
  else
    sl_workspace_tell(self, editor->error->message);
  sl_editor_clear(editor);
  return done;
}

SlFormId sl_workspace_form_of(SlWorkspace *self, SlTarget target) {
  SlAddress address = self->sight.address;
  if (!sl_sight_shows_roles(&self->sight))
    return (SlFormId){address.kind == SL_SUBJECT_BUNDLE ? SL_FORM_BUNDLE : SL_FORM_QUESTION,
                      address.index, 0};
  if (target.kind && target.kind != SL_TARGET_TERM)
    return (SlFormId){SL_FORM_ROLE, address.index, target.edge.from.strand};
  return (SlFormId){SL_FORM_ROLE, address.kind == SL_SUBJECT_ROLE ? address.index : G_MAXUINT,
                    address.part};
}

void sl_workspace_show_form(SlWorkspace *self, SlFormId id) {
  static const SlSubjectKind kinds[] = {SL_SUBJECT_PROTOCOL, SL_SUBJECT_QUESTION,
                                        SL_SUBJECT_BUNDLE};
  sl_workspace_show(self, (SlAddress){kinds[id.kind], id.index, 0});
  if (id.kind == SL_FORM_ROLE)
    sl_workspace_select(self, sl_target_at(SL_TARGET_STRAND, (SlNode){id.role, 0}));
}

static void on_results(SlWorkspace *self) {
  SlSight *sight = &self->sight;
  const SlFindings *findings = sl_workspace_findings(self);
  guint n_shapes = sl_findings_count_shapes(findings);
  bool is_gone = sight->address.kind == SL_SUBJECT_SHAPE && sight->address.part >= n_shapes &&
                 (!findings || findings->progress.done);
  if (self->follows_first_result && n_shapes && findings->progress.done)
    move_to(self, (SlAddress){SL_SUBJECT_SHAPE, sight->address.index, 0}, SL_MODE_DIAGRAM);
  else if (is_gone)
    move_to(self,
            (SlAddress){n_shapes ? SL_SUBJECT_SHAPE : SL_SUBJECT_QUESTION, sight->address.index, 0},
            sight->mode);
  refresh(self, false);
  announce(self, SL_CHANGED_RESULTS);
}

void sl_workspace_analyze(SlWorkspace *self, bool afresh) {
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  sl_inquiry_start(self->sight.inquiry, afresh);
  demand_every_choice(self);
}

static gboolean on_analysis_timer(void *self) {
  SL_WORKSPACE(self)->analysis_timer = 0;
  sl_workspace_analyze(self, false);
  return G_SOURCE_REMOVE;
}

static void on_loaded(SlWorkspace *self) {
  SlSight *sight = &self->sight;
  SlModel *model = sl_workspace_model(self);
  SlAddress form = sight->address;
  form.kind = form.kind == SL_SUBJECT_SHAPE ? SL_SUBJECT_QUESTION : form.kind;
  g_signal_handlers_block_by_func(sight->inquiry, on_results, self);
  sl_inquiry_set_model(sight->inquiry, model, model == sl_document_get_latest(sight->document));
  g_signal_handlers_unblock_by_func(sight->inquiry, on_results, self);
  if (!sl_subject_at(model, form).kind)
    move_to(self, (SlAddress){SL_SUBJECT_PROTOCOL, 0, 0}, SL_MODE_DIAGRAM);
  refresh(self, true);
  announce(self, SL_CHANGED_MODEL | SL_CHANGED_RESULTS);
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  if (g_settings_get_boolean(sl_settings(), "analyze-after-edits"))
    self->analysis_timer = g_timeout_add(ANALYSIS_DELAY_MS, on_analysis_timer, self);
}

void sl_workspace_close(SlWorkspace *self) {
  g_cancellable_cancel(self->layout);
  g_clear_handle_id(&self->analysis_timer, g_source_remove);
  g_signal_handlers_disconnect_by_data(self->sight.document, self);
  g_signal_handlers_disconnect_by_data(self->sight.inquiry, self);
  sl_inquiry_stop(self->sight.inquiry);
  self->is_closed = true;
}

static void let_go(SlWorkspace *self) {
  if (self->sight.document)
    sl_workspace_close(self);
  g_clear_object(&self->sight.document);
  g_clear_object(&self->sight.inquiry);
  g_clear_pointer(&self->sight.picture, sl_picture_unref);
  g_clear_pointer(&self->sight.beside, sl_scene_unref);
  g_clear_pointer(&self->unfolded, g_hash_table_unref);
  sl_subject_clear(&self->requested);
  sl_subject_clear(&self->step);
}

void sl_workspace_set_document(SlWorkspace *self, SlDocument *document) {
  let_go(self);
  self->is_closed = false;
  SlModel *model = sl_document_get_model(document);
  SlSubjectKind first = model->problems->len  ? SL_SUBJECT_QUESTION
                        : model->bundles->len ? SL_SUBJECT_BUNDLE
                                              : SL_SUBJECT_PROTOCOL;
  self->sight = (SlSight){.document = g_object_ref(document),
                          .inquiry = sl_inquiry_new(),
                          .address.kind = SL_SUBJECT_PROTOCOL};
  sl_inquiry_set_model(self->sight.inquiry, model, model->syntax != NULL);
  g_signal_connect_object(self->sight.inquiry, "changed", G_CALLBACK(on_results), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "loaded", G_CALLBACK(on_loaded), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "notice", G_CALLBACK(sl_workspace_tell), self,
                          G_CONNECT_SWAPPED);
  announce(self, G_MAXUINT);
  move_to(self, (SlAddress){first, 0, 0}, SL_MODE_DIAGRAM);
  self->follows_first_result = true;
  sl_inquiry_start(self->sight.inquiry, false);
}

SlWorkspace *sl_workspace_new(void) {
  return g_object_new(SL_TYPE_WORKSPACE, NULL);
}

static void sl_workspace_finalize(GObject *object) {
  let_go(SL_WORKSPACE(object));
  g_object_unref(SL_WORKSPACE(object)->layout);
  G_OBJECT_CLASS(sl_workspace_parent_class)->finalize(object);
}

static void sl_workspace_class_init(SlWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = sl_workspace_finalize;
  changed_signal = g_signal_new("changed", SL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  notice_signal = g_signal_new("notice", SL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
  blocked_signal = g_signal_new("blocked", SL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_UINT);
}

static void sl_workspace_init(SlWorkspace *self) {
  self->layout = g_cancellable_new();
  g_autoptr(SlDocument) empty = sl_document_new(NULL, "");
  sl_workspace_set_document(self, empty);
}
