/* A libFuzzer target: whatever is typed as a label is refused, or goes into a role and comes back
 * for editing as the same term. tests/core/meson.build says how to build fuzzers. */
#include "core/edit/roles.h"
#include "tests/support/support.h"

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t length);

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t length) {
  g_autofree char *typed = g_strndup((const char *)bytes, length);
  g_autoptr(SlLabel) label = sl_label_parse(typed ? typed : "", NULL);
  if (!label)
    return 0;
  g_autofree char *shown = sl_label_from_expression(label->text);
  g_autoptr(SlLabel) again = sl_label_parse(shown, NULL);
  g_assert_cmpstr(again ? again->text : shown, ==, label->text);

  g_autoptr(SlModel) model =
      load_good_text("(defprotocol p basic (defrole r (vars (n text)) (trace (recv n))))");
  g_auto(SlEditor) editor;
  sl_editor_init(&editor, model, SL_DIALECT_AUTO);
  sl_edit_set_side(&editor, (SlFormId){SL_FORM_ROLE, 0, 0}, 0, SL_SIDE_RECEIVE, label);
  g_assert_nonnull(editor.model->syntax);
  return 0;
}
