#include "tests/support/support.h"

#include "core/witness/witness.h"

char *source_path(const char *relative) {
  return g_build_filename(SL_SOURCE_ROOT, relative, NULL);
}

SlModel *load_text(const char *text) {
  g_autoptr(SlSource) source = sl_source_new("test.scm", text);
  return sl_model_load(source, SL_DIALECT_AUTO);
}

char *diagnostics_of(const SlModel *model) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < model->diagnostics.items->len; i++)
    sl_diagnostic_write(text, model->diagnostics.items->pdata[i]);
  return g_string_free(text, FALSE);
}

static SlModel *without_errors(SlModel *model) {
  if (model->diagnostics.n_errors)
    g_error("the model has errors:\n%s", diagnostics_of(model));
  return model;
}

SlModel *load_good_text(const char *text) {
  return without_errors(load_text(text));
}

SlModel *load_file(const char *relative) {
  g_autofree char *path = source_path(relative);
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSource) source = sl_source_read_file(path, &error);
  g_assert_no_error(error);
  return without_errors(sl_model_load(source, SL_DIALECT_AUTO));
}

SlAnalysis *analyze(SlModel *model, guint problem_index, SlAxioms axioms) {
  SlSearchOptions options = sl_search_options_for(model);
  options.axioms = axioms;
  options.keep_cuts = true;
  return sl_analyze(model, model->problems->pdata[problem_index], &options, NULL, NULL, NULL);
}

const SlSkeleton *shape_of(const SlAnalysis *analysis, guint index) {
  g_assert_cmpuint(index, <, analysis->shapes->len);
  return &((const SlStep *)analysis->shapes->pdata[index])->skeleton;
}

static int compare_strings(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

char *roles_of(const SlSkeleton *skeleton) {
  g_autoptr(GPtrArray) roles = g_ptr_array_new_with_free_func(g_free);
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    g_ptr_array_add(
        roles, g_strdup_printf("%s/%u",
                               sl_role_is_listener(strand->role) ? "listener" : strand->role->name,
                               strand->height));
  }
  g_ptr_array_sort(roles, compare_strings);
  g_ptr_array_add(roles, NULL);
  return g_strjoinv(" ", (char **)roles->pdata);
}

void assert_shapes_are_checked(const SlAnalysis *analysis) {
  for (guint i = 0; i < analysis->shapes->len; i++) {
    g_autoptr(SlWitness) witness = sl_witness_new(analysis, shape_of(analysis, i), NULL);
    if (witness->status != SL_WITNESS_CHECKED)
      g_error("%s\nShape %u of:\n%s", sl_witness_describe(witness), i + 1,
              analysis->model->source->text);
  }
}
