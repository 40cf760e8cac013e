/* The searches of a document's questions. A question that an edit leaves alone keeps its results;
 * the others' are marked stale until they are searched again.
 *
 * Signals: "changed". */
#pragma once

#include "core/search/batch.h"
#include "core/witness/witness.h"

#include <gio/gio.h>

#define SL_TYPE_INQUIRY (sl_inquiry_get_type())
G_DECLARE_FINAL_TYPE(SlInquiry, sl_inquiry, SL, INQUIRY, GObject)

/* One question under one choice of axioms. */
typedef struct {
  SlProgress progress;
  GArray *checks; /* of SlWitnessStatus, by shape; NULL until the checker has seen them all */
  bool is_stale;
  bool is_recorded; /* read from a file of output, not searched */
} SlFindings;

SlInquiry *sl_inquiry_new(void);
/* `is_current` is false when the text cannot be read, or not all of it. */
void sl_inquiry_set_model(SlInquiry *self, SlModel *model, bool is_current);
SlAxioms sl_inquiry_get_axioms(SlInquiry *self);
void sl_inquiry_set_axioms(SlInquiry *self, SlAxioms axioms);

/* Searches what has no current results or, with `afresh`, everything. */
void sl_inquiry_start(SlInquiry *self, bool afresh);
/* Searches one question now, ahead of any that wait, unless it has current results. */
void sl_inquiry_demand(SlInquiry *self, guint problem, SlAxioms axioms);
void sl_inquiry_stop(SlInquiry *self);
bool sl_inquiry_is_running(SlInquiry *self);
/* The skeletons explored by the searches under way. */
guint sl_inquiry_count_explored(SlInquiry *self);

/* NULL if that search has not been asked for. It is valid until the next "changed". */
const SlFindings *sl_inquiry_findings(SlInquiry *self, guint problem, SlAxioms axioms);
/* The finished, current analysis; else NULL. */
SlAnalysis *sl_inquiry_result(SlInquiry *self, guint problem, SlAxioms axioms);

static inline guint sl_findings_count_shapes(const SlFindings *findings) {
  return findings && findings->progress.shapes ? findings->progress.shapes->len : 0;
}
