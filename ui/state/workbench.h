/* What one window is working on: a document, its searches, and the part of them that is in sight.
 * Every panel reads this and follows its signals; no panel knows another.
 *
 * Signals: "changed" with SlChange flags; "notice" with a sentence; "blocked" with a sentence and
 * the offset of the macro call or include that stopped a gesture. */
#pragma once

#include "core/edit/form.h"
#include "ui/diagram/address.h"
#include "ui/diagram/picture.h"
#include "ui/state/document.h"
#include "ui/state/inquiry.h"

#define SL_TYPE_WORKBENCH (sl_workbench_get_type())
G_DECLARE_FINAL_TYPE(SlWorkbench, sl_workbench, SL, WORKBENCH, GObject)

typedef enum {
  SL_CHANGED_DOCUMENT = 1 << 0, /* it is another one */
  SL_CHANGED_MODEL = 1 << 1,
  SL_CHANGED_RESULTS = 1 << 2,
  SL_CHANGED_ADDRESS = 1 << 3, /* or the mode */
  SL_CHANGED_PICTURE = 1 << 4,
  SL_CHANGED_SUBJECT = 1 << 5, /* with the above: the picture is of something else */
  SL_CHANGED_SELECTION = 1 << 6,
  SL_CHANGED_BEAT = 1 << 7,
} SlChange;

typedef enum {
  SL_MODE_DIAGRAM,
  SL_MODE_TREE,    /* the picture is a step of the question's search, beside the tree */
  SL_MODE_WHY_NOT, /* the picture is a would-be attack, beside the question */
} SlMode;

/* A shape that is found only with an axiom off. */
typedef struct {
  SlAxioms axioms;
  guint shape;
} SlAttempt;

typedef struct {
  SlDocument *document;
  SlInquiry *inquiry;
  SlAddress address;
  SlMode mode;
  guint attempt;  /* which of sl_workbench_list_attempts() is shown */
  SlView choices; /* those that last only as long as the window: no container is set */

  /* These follow the above after a moment. */
  SlPicture *picture; /* NULL if there is nothing to draw */
  SlScene *beside;
  bool is_laying_out;

  SlTarget selection; /* always a part of the picture, or nothing */
  guint remark;       /* the chosen sentence of the explanation, from 1; or 0 */
  guint beat;         /* of the picture's story, from 1; or 0 for all of it */
} SlSight;

SlWorkbench *sl_workbench_new(void);
const SlSight *sl_workbench_sight(SlWorkbench *self);
SlModel *sl_workbench_model(SlWorkbench *self);
/* Analyses the document, and shows its first result. */
void sl_workbench_set_document(SlWorkbench *self, SlDocument *document);
/* Stops all work and all signals, ahead of the panels going. */
void sl_workbench_close(SlWorkbench *self);
void sl_workbench_analyze(SlWorkbench *self, bool afresh);
/* `handler` takes `panel` and the flags, for as long as the panel lives. */
void sl_workbench_watch(SlWorkbench *self, GCallback handler, void *panel);
void sl_workbench_tell(SlWorkbench *self, const char *sentence);

void sl_workbench_show(SlWorkbench *self, SlAddress address);
/* The two other modes are for a question or one of its shapes. */
void sl_workbench_set_mode(SlWorkbench *self, SlMode mode);
void sl_workbench_show_step(SlWorkbench *self, const SlStep *step);
void sl_workbench_fold(SlWorkbench *self, const SlStep *step);
void sl_workbench_show_attempt(SlWorkbench *self, guint attempt);
/* Of SlAttempt. Fills in `analyses` by axioms, and returns NULL until all four are there. */
GArray *sl_workbench_list_attempts(SlWorkbench *self, SlAnalysis *analyses[SL_AXIOMS_BOTH + 1]);
/* Those of the question in sight, under the axioms in force; or NULL. */
const SlFindings *sl_workbench_findings(SlWorkbench *self);
/* Each bundle is checked once for a model, however many panels ask. */
SlBundleVerdict sl_workbench_bundle_verdict(SlWorkbench *self, guint index);

void sl_workbench_set_choices(SlWorkbench *self, const SlView *choices);
/* Draws every strand of a shape's run, and goes to that step. */
void sl_workbench_play_whole_run(SlWorkbench *self, guint beat);
/* Keeps the order, hiding, labels and abbreviations of `view` in the file. */
void sl_workbench_store_view(SlWorkbench *self, const SlView *view);
/* What is kept now, which the picture may not show yet. */
SlView sl_workbench_load_view(SlWorkbench *self);
/* A target that the picture being laid out will have is selected when it comes. */
void sl_workbench_select(SlWorkbench *self, SlTarget target);
void sl_workbench_choose_remark(SlWorkbench *self, guint remark);
void sl_workbench_set_beat(SlWorkbench *self, guint beat);

/* A gesture: if beginning succeeds, edit and then finish. Both tell the user of any failure. */
bool sl_workbench_begin_edit(SlWorkbench *self, SlEditor *editor);
bool sl_workbench_finish_edit(SlWorkbench *self, SlEditor *editor);
/* The role, question or bundle that holds the target; its index is G_MAXUINT if there is none. */
SlFormId sl_workbench_form_of(SlWorkbench *self, SlTarget target);
void sl_workbench_show_form(SlWorkbench *self, SlFormId id);

static inline bool sl_sight_shows_roles(const SlSight *sight) {
  return sight->address.kind <= SL_SUBJECT_ROLE;
}

static inline bool sl_sight_is_on_question(const SlSight *sight) {
  return sight->address.kind == SL_SUBJECT_QUESTION || sight->address.kind == SL_SUBJECT_SHAPE;
}

/* Results are looked at, not changed. */
static inline bool sl_sight_is_editable(const SlSight *sight) {
  return sight->mode == SL_MODE_DIAGRAM && sight->address.kind != SL_SUBJECT_SHAPE;
}
