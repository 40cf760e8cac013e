/* The output of a search, by CPSA or Strandloom: labelled skeletons, each naming its parent. */
#include "core/load/loader.h"

static const SlSyntax *find_label(const SlSyntax *form, const char *keyword) {
  const SlSyntax *field = sl_syntax_find_field(form, keyword);
  return field && field->length == 2 && field->items[1]->kind == SL_SYNTAX_NUMBER ? field->items[1]
                                                                                  : NULL;
}

/* People paste skeletons from an output into their models, labels and all. So an output is told by
 * the line that names the program too. */
bool sl_is_search_output(const SlModel *model) {
  bool has_skeleton = false, has_banner = false;
  for (guint i = 0; i < model->expansion.forms->len; i++) {
    const SlSyntax *form = model->expansion.forms->pdata[i];
    bool is_skeleton = sl_syntax_is_form(form, "defskeleton");
    if (sl_syntax_is_form(form, "defgoal") || sl_syntax_is_form(form, "defpreskeleton") ||
        (is_skeleton && !find_label(form, "label")))
      return false;
    has_skeleton |= is_skeleton;
    const char *remark =
        sl_syntax_is_form(form, "comment") && form->length == 2 ? form->items[1]->text : NULL;
    has_banner |=
        remark && (g_str_has_prefix(remark, "CPSA ") || g_str_has_prefix(remark, "Strandloom "));
  }
  return has_skeleton && has_banner;
}

void sl_load_record(SlModel *model, const SlProtocol *protocol, const SlSyntax *form,
                    GHashTable *labels) {
  const SlSyntax *parent = find_label(form, "parent");
  guint place =
      parent ? GPOINTER_TO_UINT(g_hash_table_lookup(labels, GINT_TO_POINTER(parent->number))) : 0;
  SlProblem *problem = place ? model->problems->pdata[model->problems->len - 1] : NULL;
  if (problem && problem->protocol == protocol) {
    guint errors_before = model->diagnostics.n_errors;
    SL_PUSH(problem->records,
            (SlRecord){form, place - 1, sl_load_descendant(model, problem, form)});
    problem->well_formed &= model->diagnostics.n_errors == errors_before;
  } else {
    if (!model->problems->len)
      SL_NOTE(model, form,
              "this file is the output of a search, so only the skeletons without a parent are "
              "problems");
    sl_load_problem(model, protocol, form);
    problem = model->problems->pdata[model->problems->len - 1];
    g_hash_table_remove_all(labels);
    SL_PUSH(problem->records, (SlRecord){form, SL_NOWHERE, problem->skeleton});
  }
  g_hash_table_insert(labels, GINT_TO_POINTER(find_label(form, "label")->number),
                      GUINT_TO_POINTER(problem->records.length));
}
