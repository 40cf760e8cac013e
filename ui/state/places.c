#include "ui/state/places.h"

static const SlSyntax *part_of_role(const SlRole *role, SlTarget target) {
  guint position = target.link == SL_LINK_STRAND && target.kind == SL_TARGET_LINK
                       ? target.edge.to.position
                       : target.edge.from.position;
  return target.kind != SL_TARGET_STRAND && position < role->length ? role->event_syntax[position]
                                                                    : role->syntax;
}

const SlSyntax *sl_syntax_in_sight(SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  SlTarget target = sight->selection;
  SlForm form = sl_form_at(sl_workbench_model(workbench), sl_workbench_form_of(workbench, target));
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

static void show_in_protocol(SlWorkbench *workbench, guint index, const SlProtocol *protocol,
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
  if (!target.kind || !sl_address_equal(sl_workbench_sight(workbench)->address, alone))
    sl_workbench_show(workbench, (SlAddress){SL_SUBJECT_PROTOCOL, index, 0});
  sl_workbench_select(workbench, target);
}

void sl_show_offset(SlWorkbench *workbench, guint offset) {
  const SlModel *model = sl_workbench_model(workbench);
  for (guint i = 0; i < model->protocols->len; i++) {
    if (holds(((const SlProtocol *)model->protocols->pdata[i])->syntax, offset)) {
      show_in_protocol(workbench, i, model->protocols->pdata[i], offset);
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
      sl_workbench_show_form(workbench, form.id);
      sl_workbench_select(workbench, target);
      return;
    }
  }
}
