#include "ui/panels/outline.h"

#include "ui/diagram/describe.h"
#include "ui/state/diagnosis.h"

#include <glib/gi18n.h>

/* Of a question that is not in sight. */
#define MOST_SHAPES_UNASKED 6

void sl_outline_row_clear(SlOutlineRow *row) {
  g_clear_pointer(&row->title, g_free);
  g_clear_pointer(&row->subtitle, g_free);
}

bool sl_outline_rows_equal(const SlOutlineRow *a, const SlOutlineRow *b) {
  return sl_address_equal(a->address, b->address) && g_strcmp0(a->icon, b->icon) == 0 &&
         g_strcmp0(a->style, b->style) == 0 && g_str_equal(a->title, b->title) &&
         g_strcmp0(a->subtitle, b->subtitle) == 0;
}

static void add(GArray *rows, SlOutlineRow row) {
  g_array_append_val(rows, row);
}

static bool has_error(const SlModel *model, const SlSyntax *form) {
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity == SL_SEVERITY_ERROR && sl_diagnostic_is_within(diagnostic, form))
      return true;
  }
  return false;
}

static void add_roles(GArray *rows, const SlModel *model, const SlSight *sight) {
  add(rows, (SlOutlineRow){.title = g_strdup(_("Roles")),
                           .action = "edit.new-role",
                           .action_name = _("New Role")});
  for (guint p = 0; p < MAX(model->protocols->len, 1); p++) {
    const SlProtocol *protocol = p < model->protocols->len ? model->protocols->pdata[p] : NULL;
    add(rows, (SlOutlineRow){{SL_SUBJECT_PROTOCOL, p, 0},
                             model->protocols->len > 1 ? g_strdup(protocol->name)
                                                       : g_strdup(_("All roles")),
                             .style = "dim-label"});
    /* Of several protocols, only the one in sight lists its roles. */
    bool is_open =
        model->protocols->len == 1 || (sl_sight_shows_roles(sight) && sight->address.index == p);
    for (guint r = 0; protocol && is_open && r < protocol->n_roles; r++)
      add(rows, (SlOutlineRow){
                    {SL_SUBJECT_ROLE, p, r},
                    g_strdup(protocol->roles[r]->name),
                    NULL,
                    has_error(model, protocol->roles[r]->syntax) ? "dialog-warning-symbolic" : NULL,
                    .style = "warning"});
  }
}

static void add_question(GArray *rows, const SlSight *sight, const SlProblem *problem,
                         guint index) {
  const SlFindings *findings =
      sl_inquiry_findings(sight->inquiry, index, sl_inquiry_get_axioms(sight->inquiry));
  SlStanding standing = sl_standing_of_question(problem, findings);
  add(rows, (SlOutlineRow){{SL_SUBJECT_QUESTION, index, 0},
                           sl_describe_question(problem),
                           standing.sentence,
                           standing.icon,
                           .style = standing.style});
  guint n_shapes = sl_findings_count_shapes(findings);
  if (n_shapes > MOST_SHAPES_UNASKED &&
      !(sl_sight_is_on_question(sight) && sight->address.index == index))
    return;
  for (guint i = 0; i < n_shapes; i++) {
    g_auto(SlStanding) shape = sl_standing_of_shape(findings, i);
    g_autofree char *cast =
        sl_describe_cast(&((const SlStep *)findings->progress.shapes->pdata[i])->skeleton);
    bool is_notable = g_str_equal(shape.style, "error") || g_str_equal(shape.style, "warning");
    add(rows, (SlOutlineRow){{SL_SUBJECT_SHAPE, index, i},
                             g_strdup_printf(_("Shape %u"), i + 1),
                             g_strdup(is_notable ? shape.sentence : cast),
                             shape.icon,
                             .style = findings->is_stale ? "dim-label" : shape.style});
  }
}

GArray *sl_outline_of(SlWorkbench *workbench) {
  const SlModel *model = sl_workbench_model(workbench);
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(SlOutlineRow));
  g_array_set_clear_func(rows, (GDestroyNotify)sl_outline_row_clear);
  add_roles(rows, model, sl_workbench_sight(workbench));
  add(rows, (SlOutlineRow){.title = g_strdup(_("Questions")),
                           .action = "edit.new-question",
                           .action_name = _("New Question")});
  for (guint i = 0; i < model->problems->len; i++)
    add_question(rows, sl_workbench_sight(workbench), model->problems->pdata[i], i);
  add(rows, (SlOutlineRow){.title = g_strdup(_("Bundles")),
                           .action = "edit.new-bundle",
                           .action_name = _("New Bundle")});
  for (guint i = 0; i < model->bundles->len; i++) {
    const SlBundle *bundle = model->bundles->pdata[i];
    SlStanding standing = sl_standing_of_bundle(workbench, i);
    add(rows, (SlOutlineRow){{SL_SUBJECT_BUNDLE, i, 0},
                             bundle->title ? g_strdup(bundle->title)
                                           : g_strdup_printf(_("Bundle %u"), i + 1),
                             standing.sentence,
                             standing.icon,
                             .style = standing.style});
  }
  return rows;
}
