#include "ui/state/inquiry.h"

#include "core/search/recorded.h"
#include "ui/diagram/exhibit.h"
#include "ui/state/release.h"

#define N_CHOICES (SL_AXIOMS_BOTH + 1)

typedef struct {
  SlFindings findings;
  SlBatch *batch;         /* while it runs */
  GCancellable *checking; /* once the checker has been started */
  bool is_waiting, was_stopped;
} Search;

typedef struct {
  char *key; /* all that the searches depended on, but for the axioms */
  Search *searches[N_CHOICES];
} Slot;

struct _SlInquiry {
  GObject parent;
  SlModel *model;
  GPtrArray *keys; /* by problem, in the model as it is now */
  GArray *slots;   /* of Slot, by problem */
  GSource *wakeup;
  SlAxioms axioms;
  bool is_current;
};

G_DEFINE_FINAL_TYPE(SlInquiry, sl_inquiry, G_TYPE_OBJECT)

static guint changed_signal;

static void free_search(Search *search) {
  g_clear_pointer(&search->batch, sl_batch_abandon);
  g_cancellable_cancel(search->checking);
  g_clear_object(&search->checking);
  g_clear_pointer(&search->findings.checks, g_array_unref);
  sl_release_later(g_steal_pointer(&search->findings.progress.analysis),
                   (GDestroyNotify)sl_analysis_unref);
  sl_progress_clear(&search->findings.progress);
  g_free(search);
}

static void clear_slot(void *data) {
  Slot *slot = data;
  g_clear_pointer(&slot->key, g_free);
  for (guint i = 0; i < N_CHOICES; i++)
    g_clear_pointer(&slot->searches[i], free_search);
}

static GArray *new_slots(guint count) {
  GArray *slots = g_array_new(FALSE, TRUE, sizeof(Slot));
  g_array_set_clear_func(slots, clear_slot);
  return g_array_set_size(slots, count);
}

/* Searches are numbered by problem, then by axioms. */
static Search *search_at(SlInquiry *self, guint number) {
  return g_array_index(self->slots, Slot, number / N_CHOICES).searches[number % N_CHOICES];
}

static guint count_places(SlInquiry *self) {
  return self->slots->len * N_CHOICES;
}

static void wake(void *source) {
  g_source_set_ready_time(source, 0);
}

static void check(SlInquiry *self, Search *search);

/* A file of output has the search in it already. */
static bool take_recorded(SlInquiry *self, Search *search, const SlProblem *problem) {
  SlAnalysis *analysis = sl_analysis_from_output(self->model, problem);
  if (!analysis)
    return false;
  search->findings.progress = (SlProgress){.analysis = analysis,
                                           .shapes = g_ptr_array_ref(analysis->shapes),
                                           .n_explored = analysis->n_explored,
                                           .done = true};
  search->findings.is_recorded = true;
  check(self, search);
  return true;
}

static void launch(SlInquiry *self, guint number) {
  SlJob job = {self->model->problems->pdata[number / N_CHOICES],
               sl_search_options_for(self->model)};
  job.options.axioms = number % N_CHOICES;
  job.options.keep_cuts = true;
  search_at(self, number)->is_waiting = false;
  if (job.options.axioms == SL_AXIOMS_BOTH &&
      take_recorded(self, search_at(self, number), job.problem))
    wake(self->wakeup);
  else
    search_at(self, number)->batch = sl_batch_start(self->model, &job, 1, 1, wake, self->wakeup);
}

static void launch_waiting(SlInquiry *self) {
  guint n_running = 0, most = MAX(g_get_num_processors(), 2);
  for (guint i = 0; i < count_places(self); i++)
    n_running += search_at(self, i) && search_at(self, i)->batch;
  for (guint i = 0; i < count_places(self) && n_running < most; i++) {
    if (search_at(self, i) && search_at(self, i)->is_waiting) {
      launch(self, i);
      n_running++;
    }
  }
}

static void check_shapes(GTask *task, G_GNUC_UNUSED void *source, void *data,
                         GCancellable *cancellable) {
  const SlAnalysis *analysis = data;
  GArray *checks = g_array_new(FALSE, FALSE, sizeof(SlWitnessStatus));
  for (guint i = 0; i < analysis->shapes->len && !g_cancellable_is_cancelled(cancellable); i++) {
    g_autoptr(SlWitness) witness =
        sl_witness_of_shape(analysis, analysis->shapes->pdata[i], cancellable);
    g_array_append_val(checks, witness->status);
  }
  g_task_return_pointer(task, checks, (GDestroyNotify)g_array_unref);
}

/* A search that has been freed has cancelled this, so there are no checks. */
static void on_checked(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data) {
  GArray *checks = g_task_propagate_pointer(G_TASK(result), NULL);
  if (checks) {
    Search *search = data;
    search->findings.checks = checks;
    g_signal_emit(g_object_get_data(G_OBJECT(search->checking), "inquiry"), changed_signal, 0);
  }
}

static void check(SlInquiry *self, Search *search) {
  search->checking = g_cancellable_new();
  g_object_set_data(G_OBJECT(search->checking), "inquiry", self);
  g_autoptr(GTask) task = g_task_new(NULL, search->checking, on_checked, search);
  g_task_set_task_data(task, sl_analysis_ref(search->findings.progress.analysis),
                       (GDestroyNotify)sl_analysis_unref);
  g_task_run_in_thread(task, check_shapes);
}

static void collect(SlInquiry *self, Search *search) {
  sl_progress_clear(&search->findings.progress);
  search->findings.progress = sl_batch_progress(search->batch, 0, 0);
  if (search->findings.progress.done) {
    g_clear_pointer(&search->batch, sl_batch_abandon);
    check(self, search);
  }
}

static gboolean on_wakeup(GSource *source, G_GNUC_UNUSED GSourceFunc callback, void *data) {
  SlInquiry *self = data;
  g_source_set_ready_time(source, -1);
  for (guint i = 0; i < count_places(self); i++)
    if (search_at(self, i) && search_at(self, i)->batch)
      collect(self, search_at(self, i));
  launch_waiting(self);
  g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static char *key_of(const SlModel *model, const SlProblem *problem, GHashTable *protocol_digests) {
  g_autoptr(GString) text = g_string_new(NULL);
  if (!g_hash_table_contains(protocol_digests, problem->protocol)) {
    sl_syntax_write(text, problem->protocol->syntax);
    if (model->herald)
      sl_syntax_write(text, model->herald);
    g_hash_table_insert(protocol_digests, (SlProtocol *)problem->protocol,
                        g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1));
  }
  g_string_printf(text, "%s %d %d ",
                  (const char *)g_hash_table_lookup(protocol_digests, problem->protocol),
                  model->dialect, problem->well_formed);
  sl_syntax_write(text, problem->syntax);
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
}

static bool is_stale(SlInquiry *self, guint problem) {
  return g_strcmp0(g_array_index(self->slots, Slot, problem).key, self->keys->pdata[problem]) != 0;
}

static void halt(Search **search) {
  if (*search && (*search)->is_waiting) {
    g_clear_pointer(search, free_search);
  } else if (*search && (*search)->batch) {
    (*search)->was_stopped = true;
    sl_batch_cancel((*search)->batch);
  }
}

/* Results follow their question wherever it has moved. What is left stays in its place, as stale.
 */
static void match_slots(SlInquiry *self) {
  g_autoptr(GArray) old = self->slots;
  self->slots = new_slots(self->keys->len);
  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < self->slots->len; i++) {
      Slot *slot = &g_array_index(self->slots, Slot, i);
      for (guint j = 0; j < old->len && !slot->key; j++) {
        Slot *candidate = &g_array_index(old, Slot, j);
        if (pass ? i == j : g_strcmp0(candidate->key, self->keys->pdata[i]) == 0) {
          *slot = *candidate;
          *candidate = (Slot){0};
        }
      }
    }
  }
}

void sl_inquiry_set_model(SlInquiry *self, SlModel *model, bool is_current) {
  G_GNUC_UNUSED g_autoptr(SlModel) old = self->model;
  self->model = sl_model_ref(model);
  self->is_current = is_current;
  g_autoptr(GHashTable) digests = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_ptr_array_set_size(self->keys, 0);
  for (guint i = 0; i < model->problems->len; i++)
    g_ptr_array_add(self->keys, key_of(model, model->problems->pdata[i], digests));
  match_slots(self);
  for (guint i = 0; i < count_places(self); i++) {
    Search **search = &g_array_index(self->slots, Slot, i / N_CHOICES).searches[i % N_CHOICES];
    if (*search)
      (*search)->findings.is_stale = !is_current || is_stale(self, i / N_CHOICES);
    if (is_stale(self, i / N_CHOICES))
      halt(search);
  }
  g_signal_emit(self, changed_signal, 0);
}

/* Returns whether there is now a search that waits. */
static bool request(SlInquiry *self, guint problem, SlAxioms axioms, bool afresh) {
  if (!self->is_current || problem >= self->slots->len ||
      !((const SlProblem *)self->model->problems->pdata[problem])->well_formed)
    return false;
  Slot *slot = &g_array_index(self->slots, Slot, problem);
  if (afresh || is_stale(self, problem)) {
    clear_slot(slot);
    slot->key = g_strdup(self->keys->pdata[problem]);
  }
  if (slot->searches[axioms] && slot->searches[axioms]->was_stopped)
    g_clear_pointer(&slot->searches[axioms], free_search);
  if (!slot->searches[axioms]) {
    slot->searches[axioms] = g_new0(Search, 1);
    slot->searches[axioms]->is_waiting = true;
  }
  return slot->searches[axioms]->is_waiting;
}

void sl_inquiry_start(SlInquiry *self, bool afresh) {
  for (guint i = 0; i < self->slots->len; i++)
    request(self, i, self->axioms, afresh);
  launch_waiting(self);
  g_signal_emit(self, changed_signal, 0);
}

void sl_inquiry_demand(SlInquiry *self, guint problem, SlAxioms axioms) {
  if (request(self, problem, axioms, false)) {
    launch(self, problem * N_CHOICES + axioms);
    g_signal_emit(self, changed_signal, 0);
  }
}

void sl_inquiry_stop(SlInquiry *self) {
  for (guint i = 0; i < count_places(self); i++)
    halt(&g_array_index(self->slots, Slot, i / N_CHOICES).searches[i % N_CHOICES]);
  g_signal_emit(self, changed_signal, 0);
}

bool sl_inquiry_is_running(SlInquiry *self) {
  for (guint i = 0; i < count_places(self); i++)
    if (search_at(self, i) && !search_at(self, i)->findings.progress.done)
      return true;
  return false;
}

guint sl_inquiry_count_explored(SlInquiry *self) {
  guint count = 0;
  for (guint i = 0; i < count_places(self); i++)
    if (search_at(self, i) && search_at(self, i)->batch)
      count += search_at(self, i)->findings.progress.n_explored;
  return count;
}

const SlFindings *sl_inquiry_findings(SlInquiry *self, guint problem, SlAxioms axioms) {
  const Search *search =
      problem < self->slots->len ? search_at(self, problem * N_CHOICES + axioms) : NULL;
  return search ? &search->findings : NULL;
}

SlAnalysis *sl_inquiry_result(SlInquiry *self, guint problem, SlAxioms axioms) {
  const SlFindings *findings = sl_inquiry_findings(self, problem, axioms);
  return findings && findings->progress.done && !findings->is_stale ? findings->progress.analysis
                                                                    : NULL;
}

SlAxioms sl_inquiry_get_axioms(SlInquiry *self) {
  return self->axioms;
}

void sl_inquiry_set_axioms(SlInquiry *self, SlAxioms axioms) {
  sl_inquiry_stop(self);
  self->axioms = axioms;
  sl_inquiry_start(self, false);
}

SlInquiry *sl_inquiry_new(void) {
  return g_object_new(SL_TYPE_INQUIRY, NULL);
}

static void sl_inquiry_finalize(GObject *object) {
  SlInquiry *self = SL_INQUIRY(object);
  g_array_unref(self->slots);
  g_ptr_array_unref(self->keys);
  g_source_destroy(self->wakeup);
  g_source_unref(self->wakeup);
  g_clear_pointer(&self->model, sl_model_unref);
  G_OBJECT_CLASS(sl_inquiry_parent_class)->finalize(object);
}

static void sl_inquiry_class_init(SlInquiryClass *class) {
  G_OBJECT_CLASS(class)->finalize = sl_inquiry_finalize;
  changed_signal = g_signal_new("changed", SL_TYPE_INQUIRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void sl_inquiry_init(SlInquiry *self) {
  static GSourceFuncs functions = {.dispatch = on_wakeup};
  self->axioms = SL_AXIOMS_BOTH;
  self->keys = g_ptr_array_new_with_free_func(g_free);
  self->slots = new_slots(0);
  self->wakeup = g_source_new(&functions, sizeof(GSource));
  g_source_set_callback(self->wakeup, NULL, self, NULL);
  /* Below painting and input, which a stream of reports must not starve. */
  g_source_set_priority(self->wakeup, G_PRIORITY_DEFAULT_IDLE);
  g_source_attach(self->wakeup, NULL);
}
