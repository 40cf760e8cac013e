#include "core/model/bundle.h"

SlBundle *sl_bundle_new(const SlProtocol *protocol) {
  SlBundle *bundle = g_new0(SlBundle, 1);
  bundle->protocol = protocol;
  bundle->store = sl_term_store_layer(protocol->store);
  return bundle;
}

void sl_bundle_free(SlBundle *bundle) {
  sl_names_clear(&bundle->names);
  sl_term_store_unref(bundle->store);
  g_free(bundle);
}
