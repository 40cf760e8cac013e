/* Runs the fuzzers' targets on their seeds, and on each input that once broke one. */
#include "tests/fuzz/targets.h"
#include "tests/support/support.h"

static void test_replay(const void *folder) {
  g_autofree char *path = source_path(folder);
  g_autoptr(GDir) entries = g_dir_open(path, 0, NULL);
  guint count = 0;
  for (const char *name; (name = g_dir_read_name(entries));) {
    g_autofree char *file = g_build_filename(path, name, NULL);
    g_autofree char *bytes = NULL;
    gsize length;
    if (!g_file_get_contents(file, &bytes, &length, NULL))
      continue;
    fuzz_reader(bytes, length);
    fuzz_label(bytes, length);
    fuzz_loader(bytes, length);
    count++;
  }
  g_assert_cmpuint(count, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/fuzz/models", "tests/models", test_replay);
  g_test_add_data_func("/fuzz/inputs", "tests/fuzz/inputs", test_replay);
  return g_test_run();
}
