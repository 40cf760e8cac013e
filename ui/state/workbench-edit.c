/* How a gesture reaches the document. */
#include "ui/state/workbench-private.h"

#include <glib/gi18n.h>

bool sl_workbench_begin_edit(SlWorkbench *self, SlEditor *editor) {
  if (self->is_closed)
    return false;
  if (!sl_document_settle(self->sight.document)) {
    sl_workbench_tell(self, _("Mend the syntax error in the source first, or undo."));
    return false;
  }
  self->follows_first_result = false;
  sl_editor_init(editor, sl_workbench_model(self), sl_document_get_dialect(self->sight.document));
  return true;
}

bool sl_workbench_finish_edit(SlWorkbench *self, SlEditor *editor) {
  bool done = sl_editor_commit(editor);
  if (done)
    sl_document_apply(self->sight.document, editor->model);
  else if (editor->error->code == SL_EDIT_ERROR_INDIRECT)
    g_signal_emit_by_name(self, "blocked", editor->error->message, editor->blocker);
  else
    sl_workbench_tell(self, editor->error->message);
  sl_editor_clear(editor);
  return done;
}

SlFormId sl_workbench_form_of(SlWorkbench *self, SlTarget target) {
  SlAddress address = self->sight.address;
  if (!sl_sight_shows_roles(&self->sight))
    return (SlFormId){address.kind == SL_SUBJECT_BUNDLE ? SL_FORM_BUNDLE : SL_FORM_QUESTION,
                      address.index, 0};
  if (target.kind && target.kind != SL_TARGET_TERM)
    return (SlFormId){SL_FORM_ROLE, address.index, target.edge.from.strand};
  return (SlFormId){SL_FORM_ROLE, address.kind == SL_SUBJECT_ROLE ? address.index : G_MAXUINT,
                    address.part};
}

void sl_workbench_show_form(SlWorkbench *self, SlFormId id) {
  static const SlSubjectKind kinds[] = {SL_SUBJECT_PROTOCOL, SL_SUBJECT_QUESTION,
                                        SL_SUBJECT_BUNDLE};
  sl_workbench_show(self, (SlAddress){kinds[id.kind], id.index, 0});
  if (id.kind == SL_FORM_ROLE)
    sl_workbench_select(self, sl_target_at(SL_TARGET_STRAND, (SlNode){id.role, 0}));
}
