#include "ui/panels/standing.h"

#include "core/report/verdict.h"
#include "ui/diagram/describe.h"
#include "ui/state/diagnosis.h"

#include <glib/gi18n.h>

#define GOOD "emblem-ok-symbolic", "success"
#define BAD "dialog-error-symbolic", "error"
#define DOUBTFUL "dialog-warning-symbolic", "warning"
#define FOUND "edit-find-symbolic", "accent"

void sl_standing_clear(SlStanding *standing) {
  g_clear_pointer(&standing->sentence, g_free);
}

static SlStanding standing_of_search(const SlProgress *progress) {
  if (!progress->done)
    return (SlStanding){
        "content-loading-symbolic", "dim-label",
        progress->analysis
            ? g_strdup_printf(ngettext("Searching: %u skeletons explored, %u shape so far",
                                       "Searching: %u skeletons explored, %u shapes so far",
                                       progress->shapes->len),
                              progress->n_explored, progress->shapes->len)
            : g_strdup(_("Searching…"))};
  char *sentence = sl_verdict_sentence(progress->analysis);
  switch (sl_verdict_of(progress->analysis)) {
  case SL_VERDICT_NO_EXECUTION:
  case SL_VERDICT_GOAL_HOLDS:
    return (SlStanding){GOOD, sentence};
  case SL_VERDICT_GOAL_FAILS:
    return (SlStanding){BAD, sentence};
  case SL_VERDICT_SHAPES:
    return (SlStanding){FOUND, sentence};
  default:
    return (SlStanding){DOUBTFUL, sentence};
  }
}

SlStanding sl_standing_of_question(const SlProblem *problem, const SlFindings *findings) {
  if (!problem->well_formed)
    return (SlStanding){DOUBTFUL,
                        g_strdup(!problem->protocol->well_formed
                                     ? _("Not analyzed: a role is unfinished or has errors")
                                 : problem->skeleton.n_strands
                                     ? _("Not analyzed: the question has errors")
                                     : _("Not analyzed: it needs a strand"))};
  if (!findings || (findings->is_stale && !findings->progress.done))
    return (SlStanding){NULL, "dim-label", g_strdup(_("Not analyzed"))};
  SlStanding standing = standing_of_search(&findings->progress);
  if (!findings->is_stale)
    return standing;
  g_autofree char *old = standing.sentence;
  return (SlStanding){"view-refresh-symbolic", "dim-label",
                      g_strdup_printf(_("Stale, from an older text: %s"), old)};
}

static SlStanding standing_of_witness(SlWitnessStatus status) {
  switch (status) {
  case SL_WITNESS_CHECKED:
    return (SlStanding){"object-select-symbolic", "accent", g_strdup(_("Checked"))};
  case SL_WITNESS_BREAKS_AXIOM:
    return (SlStanding){DOUBTFUL, g_strdup(_("Not state-respecting"))};
  case SL_WITNESS_NO_BUNDLE:
    return (SlStanding){DOUBTFUL, g_strdup(_("Not checked"))};
  default:
    return (SlStanding){BAD, g_strdup(_("Rejected by the checker: a fault in Strandloom"))};
  }
}

SlStanding sl_standing_of_shape(const SlFindings *findings, guint shape) {
  const SlStep *step = findings->progress.shapes->pdata[shape];
  bool is_checked = findings->checks && shape < findings->checks->len;
  SlWitnessStatus status =
      is_checked ? g_array_index(findings->checks, SlWitnessStatus, shape) : SL_WITNESS_CHECKED;
  if (step->n_failures && status != SL_WITNESS_REJECTED)
    return (SlStanding){BAD, g_strdup(_("The goal fails"))};
  return is_checked ? standing_of_witness(status)
                    : (SlStanding){NULL, "dim-label", g_strdup(_("Not yet checked"))};
}

SlStanding sl_standing_of_bundle(SlWorkbench *workbench, guint index) {
  const SlModel *model = sl_workbench_model(workbench);
  const SlBundle *bundle = model->bundles->pdata[index];
  if (sl_has_stray_error(model))
    return (SlStanding){DOUBTFUL, g_strdup(_("Not checked: the file has an error"))};
  if (!bundle->well_formed || !bundle->graph.n_strands)
    return (SlStanding){DOUBTFUL,
                        g_strdup(bundle->well_formed ? _("Empty") : sl_describe_faulty_bundle())};
  SlBundleVerdict verdict = sl_workbench_bundle_verdict(workbench, index);
  char *sentence = g_strdup(sl_describe_bundle_verdict(verdict));
  if (verdict == SL_STATE_RESPECTING)
    return (SlStanding){GOOD, sentence};
  return verdict < SL_STATE_SPLIT ? (SlStanding){DOUBTFUL, sentence} : (SlStanding){BAD, sentence};
}
