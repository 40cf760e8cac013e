#include "core/model/bundle.h"

SlBundle *sl_bundle_new(const SlProtocol *protocol) {
  SlBundle *bundle = g_atomic_rc_box_new0(SlBundle);
  bundle->protocol = protocol;
  bundle->store = sl_term_store_layer(protocol->store);
  return bundle;
}

SlBundle *sl_bundle_ref(SlBundle *bundle) {
  return g_atomic_rc_box_acquire(bundle);
}

static void clear_bundle(void *data) {
  SlBundle *bundle = data;
  sl_names_clear(&bundle->names);
  sl_term_store_unref(bundle->store);
}

void sl_bundle_unref(SlBundle *bundle) {
  g_atomic_rc_box_release_full(bundle, clear_bundle);
}
