/* libFuzzer's way in. The environment variable SL_FUZZ picks reader, label or loader. */
#include "tests/fuzz/targets.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *target = g_getenv("SL_FUZZ"), *bytes = size ? (const char *)data : "";
  if (g_strcmp0(target, "reader") == 0)
    fuzz_reader(bytes, size);
  else if (g_strcmp0(target, "label") == 0)
    fuzz_label(bytes, size);
  else
    fuzz_loader(bytes, size);
  return 0;
}
