#include "ui/state/places.h"

#include "core/edit/roles.h"

#include <glib/gi18n.h>

static const SlSyntax *part_of_role(const SlRole *role, SlTarget target) {
  guint position = target.link == SL_LINK_STRAND && target.kind == SL_TARGET_LINK
                       ? target.edge.to.position
                       : target.edge.from.position;
  return target.kind != SL_TARGET_STRAND && position < role->length ? role->event_syntax[position]
                                                                    : role->syntax;
}

const SlSyntax *sl_syntax_in_sight(SlWorkspace *workspace) {
  const SlSight *sight = sl_workspace_sight(workspace);
  SlTarget target = sight->selection;
  SlForm form = sl_form_at(sl_workspace_model(workspace), sl_workspace_form_of(workspace, target));
  if (!form.syntax || !target.kind || target.kind == SL_TARGET_TERM)
    return form.syntax;
  if (form.role)
    return part_of_role(form.role, target);
  guint strand = target.edge.from.strand;
  if (sl_sight_is_editable(sight) || !sight->picture->shown)
    return strand < form.graph->n_strands ? form.strand_syntax[strand] : form.syntax;
  const SlRole *role = sl_protocol_find_role(
      form.protocol, sight->picture->shown->graph->strands[strand]->role->name);
  return role && role->syntax ? part_of_role(role, target) : form.syntax;
}

static bool holds(const SlSyntax *node, guint offset) {
  SlSpan span = node ? sl_syntax_main_span(node) : (SlSpan){0};
  return node && span.start <= offset && offset <= span.end;
}

static void show_in_protocol(SlWorkspace *workspace, guint index, const SlProtocol *protocol,
                             guint offset) {
  SlTarget target = {0};
  for (guint r = 0; r < protocol->n_roles && !target.kind; r++) {
    const SlRole *role = protocol->roles[r];
    if (holds(role->syntax, offset))
      target = sl_target_at(SL_TARGET_STRAND, (SlNode){r, 0});
    for (guint i = role->length; target.kind && i-- > 0;)
      if (holds(role->event_syntax[i], offset))
        target = sl_target_at(SL_TARGET_NODE, (SlNode){r, i});
  }
  SlAddress alone = {SL_SUBJECT_ROLE, index, target.edge.from.strand};
  if (!target.kind || !sl_address_equal(sl_workspace_sight(workspace)->address, alone))
    sl_workspace_show(workspace, (SlAddress){SL_SUBJECT_PROTOCOL, index, 0});
  sl_workspace_select(workspace, target);
}

void sl_show_offset(SlWorkspace *workspace, guint offset) {
  const SlModel *model = sl_workspace_model(workspace);
  for (guint i = 0; i < model->protocols->len; i++) {
    if (holds(((const SlProtocol *)model->protocols->pdata[i])->syntax, offset)) {
      show_in_protocol(workspace, i, model->protocols->pdata[i], offset);
      return;
    }
  }
  for (SlFormKind kind = SL_FORM_QUESTION; kind <= SL_FORM_BUNDLE; kind++) {
    for (SlForm form = sl_form_at(model, (SlFormId){kind, 0, 0}); form.syntax;
         form = sl_form_at(model, (SlFormId){kind, form.id.index + 1, 0})) {
      if (!holds(form.syntax, offset))
        continue;
      SlTarget target = {0};
      for (guint s = form.graph->n_strands; s-- > 0;)
        if (holds(form.strand_syntax[s], offset))
          target = sl_target_at(SL_TARGET_STRAND, (SlNode){s, 0});
      sl_workspace_show_form(workspace, form.id);
      sl_workspace_select(workspace, target);
      return;
    }
  }
}

SlSpan sl_diagnostic_main_span(const SlDiagnostic *diagnostic) {
  return diagnostic->use.source ? diagnostic->use : diagnostic->span;
}

bool sl_diagnostic_is_within(const SlDiagnostic *diagnostic, const SlSyntax *node) {
  SlSpan place = sl_diagnostic_main_span(diagnostic), span = sl_syntax_main_span(node);
  return place.source == span.source && span.start <= place.start && place.start < span.end;
}

const char *sl_diagnostic_words(const SlDiagnostic *diagnostic) {
  const SlSpan *span = &diagnostic->span;
  return span->source && g_str_has_prefix(span->source->text + span->start, SL_UNDECIDED_EVENT)
             ? _("an event has no arrow yet: drag → or ⇝ out of it or into it")
             : diagnostic->message;
}

const SlDiagnostic *sl_first_problem(const SlModel *model) {
  const SlDiagnostic *first = NULL;
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity > (first ? first->severity : SL_SEVERITY_NOTE))
      first = diagnostic;
  }
  return first;
}

/* A form from an included file shares its place in the main file with all its neighbours. */
static bool is_in_form(const SlDiagnostic *diagnostic, const SlSyntax *form) {
  if (!form->use)
    return sl_diagnostic_is_within(diagnostic, form);
  return diagnostic->span.source == form->span.source &&
         form->span.start <= diagnostic->span.start && diagnostic->span.start < form->span.end;
}

static bool is_stray(const SlModel *model, const SlDiagnostic *diagnostic) {
  for (guint i = 0; i < model->protocols->len; i++)
    if (is_in_form(diagnostic, ((const SlProtocol *)model->protocols->pdata[i])->syntax))
      return ((const SlProtocol *)model->protocols->pdata[i])->well_formed;
  for (guint i = 0; i < model->problems->len; i++)
    if (is_in_form(diagnostic, ((const SlProblem *)model->problems->pdata[i])->syntax))
      return ((const SlProblem *)model->problems->pdata[i])->well_formed;
  for (guint i = 0; i < model->bundles->len; i++)
    if (is_in_form(diagnostic, ((const SlBundle *)model->bundles->pdata[i])->syntax))
      return ((const SlBundle *)model->bundles->pdata[i])->well_formed;
  return true;
}

bool sl_has_stray_error(const SlModel *model) {
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity == SL_SEVERITY_ERROR && is_stray(model, diagnostic))
      return true;
  }
  return model->diagnostics.omits_errors;
}

bool sl_diagnostic_is_about_include(const SlModel *model, const SlDiagnostic *diagnostic) {
  for (guint i = 0; model->syntax && !diagnostic->use.source && i < model->syntax->length; i++)
    if (sl_syntax_is_form(model->syntax->items[i], "include") &&
        sl_diagnostic_is_within(diagnostic, model->syntax->items[i]))
      return true;
  return false;
}
