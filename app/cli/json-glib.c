#include "app/cli/json-glib.h"

#include "app/cli/command.h"

#include <dlfcn.h>

#define LIBRARY "libjson-glib-1.0.so.0"
#define FIND(prefix, name) &&(sl_json.name = dlsym(library, #prefix #name))

SlJsonGlib sl_json;

bool sl_json_load(void) {
  void *library = dlopen(LIBRARY, RTLD_LAZY);
  if (library SL_JSON_FUNCTIONS(FIND))
    return true;
  sl_complain("--json needs the JSON-GLib library: %s", dlerror());
  return false;
}
