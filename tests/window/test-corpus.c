/* Every example, and every model of the conformance suites if they are in ../shared, opens in the
 * window, draws, and saves unchanged. */
#include "tests/window/driver.h"
#include "ui/panels/examples.h"

static void show_and_wait(SlAddress address) {
  sl_workbench_show(window->workbench, address);
  while (sight()->is_laying_out)
    g_main_context_iteration(NULL, TRUE);
  g_assert_cmpint(sight()->picture->exhibit->subject.kind, ==, address.kind);
  g_assert_cmpuint(sight()->picture->scene->items.length, >, 0);
}

static void check_file(const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(SlDocument) document = sl_document_open(path, &error);
  g_assert_no_error(error);
  g_test_message("%s", path);
  sl_workbench_set_document(window->workbench, document);
  sl_inquiry_stop(sight()->inquiry);
  const SlModel *model = sl_workbench_model(window->workbench);
  for (guint i = 0; i < model->protocols->len; i++)
    if (((const SlProtocol *)model->protocols->pdata[i])->n_roles)
      show_and_wait((SlAddress){SL_SUBJECT_PROTOCOL, i, 0});
  for (guint i = 0; i < model->problems->len; i++)
    show_and_wait((SlAddress){SL_SUBJECT_QUESTION, i, 0});
  for (guint i = 0; i < model->bundles->len; i++)
    show_and_wait((SlAddress){SL_SUBJECT_BUNDLE, i, 0});
  settle();

  g_autofree char *copy = scratch_file("copy.scm", NULL);
  g_assert_true(sl_document_save(document, copy, NULL));
  g_autofree char *before = NULL;
  g_autofree char *after = NULL;
  gsize n_before = 0, n_after = 0;
  g_assert_true(g_file_get_contents(path, &before, &n_before, NULL) &&
                g_file_get_contents(copy, &after, &n_after, NULL));
  g_assert_cmpmem(after, (int)n_after, before, (int)n_before);
}

static void test_examples(void) {
  press("ctrl+n");
  g_autofree char *folder = source_path("data/examples");
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(entries));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *built_in = sl_example_text(name);
    g_assert_nonnull(built_in);
    check_file(path);
  }
}

static void test_conformance_suites(void) {
  g_autofree char *shared = source_path("../shared");
  g_autofree char *cases = g_build_filename(shared, "cases.tsv", NULL);
  g_autofree char *table = NULL;
  if (!g_file_get_contents(cases, &table, NULL, NULL)) {
    g_test_skip("the conformance suites are not beside this checkout");
    return;
  }
  press("ctrl+n");
  g_auto(GStrv) lines = g_strsplit(table, "\n", -1);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 1; lines[i] && *lines[i]; i++) {
    g_auto(GStrv) fields = g_strsplit(lines[i], "\t", -1);
    g_autofree char *path = g_build_filename(shared, fields[1], NULL);
    if (g_strv_contains((const char *[]){"paper", "core", "logic", "channels", "dh", NULL},
                        fields[0]) &&
        g_hash_table_add(seen, g_strdup(path)))
      check_file(path);
  }
  g_assert_cmpuint(g_hash_table_size(seen), >, 0);
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/corpus/examples", test_examples);
  driver_add("/window/corpus/conformance-suites", test_conformance_suites);
  return driver_run();
}
