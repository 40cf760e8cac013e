#include "core/model/model.h"

static void clear_protocol(void *data) {
  SlProtocol *protocol = data;
  sl_term_store_unref(protocol->store);
}

SlModel *sl_model_new(SlSource *source) {
  SlModel *model = g_atomic_rc_box_new0(SlModel);
  model->source = sl_source_ref(source);
  model->dialect = SL_DIALECT_CPSA4;
  model->settings = SL_DEFAULT_SETTINGS;
  model->protocols = g_ptr_array_new_with_free_func(clear_protocol);
  model->problems = g_ptr_array_new_with_free_func((GDestroyNotify)sl_problem_clear);
  model->bundles = g_ptr_array_new_with_free_func((GDestroyNotify)sl_bundle_free);
  model->predicates = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  sl_diagnostics_init(&model->diagnostics);
  return model;
}

SlModel *sl_model_ref(SlModel *model) {
  return g_atomic_rc_box_acquire(model);
}

static void clear_model(void *data) {
  SlModel *model = data;
  g_ptr_array_unref(model->bundles);
  g_ptr_array_unref(model->problems);
  g_ptr_array_unref(model->protocols);
  g_hash_table_unref(model->predicates);
  sl_diagnostics_clear(&model->diagnostics);
  sl_expansion_clear(&model->expansion);
  sl_arena_clear(&model->arena);
  sl_source_unref(model->source);
}

void sl_model_unref(SlModel *model) {
  g_atomic_rc_box_release_full(model, clear_model);
}
