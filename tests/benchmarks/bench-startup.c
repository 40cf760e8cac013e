/* The wall time of the whole command line on small models: the arguments, or else the examples. If
 * CPSA3 and CPSA4 name those programs, they are timed beside it. */
#include "tests/benchmarks/benchmark.h"
#include "tests/support/support.h"

static bool succeeds(const char **argv) {
  g_autoptr(GError) error = NULL;
  int status;
  /* Leaving descriptors open lets GLib spawn without a fork. */
  g_spawn_sync(NULL, (char **)argv, NULL,
               G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_STDOUT_TO_DEV_NULL |
                   G_SPAWN_STDERR_TO_DEV_NULL,
               NULL, NULL, NULL, NULL, &status, &error);
  g_assert_no_error(error);
  return status == 0;
}

static void run(void *argv) {
  succeeds(argv);
}

/* The CPSA of the model's dialect, unless only the other one takes it; or NULL. */
static const char *reference_for(const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(SlSource) source = sl_source_read_file(path, &error);
  g_assert_no_error(error);
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  bool is_old = model->dialect == SL_DIALECT_CPSA3;
  const char *own = g_getenv(is_old ? "CPSA3" : "CPSA4"),
             *other = g_getenv(is_old ? "CPSA4" : "CPSA3");
  return own && other && !succeeds((const char *[]){own, path, NULL}) &&
                 succeeds((const char *[]){other, path, NULL})
             ? other
             : own;
}

static GPtrArray *list_models(int argc, char **argv) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  for (int i = 1; i < argc; i++)
    g_ptr_array_add(paths, g_strdup(argv[i]));
  g_autofree char *folder = source_path("data/examples");
  g_autoptr(GDir) examples = g_dir_open(folder, 0, NULL);
  for (const char *name; argc == 1 && (name = g_dir_read_name(examples));)
    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  return paths;
}

int main(int argc, char **argv) {
  g_autoptr(GPtrArray) paths = list_models(argc, argv);
  guint n_compared = 0, n_faster = 0;
  for (guint i = 0; i < paths->len; i++) {
    const char *path = paths->pdata[i], *reference = reference_for(path);
    double ours = benchmark_median(
        run, (const char *[]){SL_BUILD_ROOT "/app/strandloom-cli", "cpsa", path, NULL});
    g_print("%7.2f ms", ours);
    if (reference) {
      double theirs = benchmark_median(run, (const char *[]){reference, path, NULL});
      g_print(" against %7.2f ms", theirs);
      n_compared++;
      n_faster += ours < theirs;
    }
    g_autofree char *name = g_path_get_basename(path);
    g_print("  %s\n", name);
  }
  if (n_compared)
    g_print("Faster than CPSA on %u of %u (target all: %s)\n", n_faster, n_compared,
            n_faster == n_compared ? "met" : "MISSED");
  return 0;
}
