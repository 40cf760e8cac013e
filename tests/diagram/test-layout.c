/* Lays out every role, question, shape and bundle of the examples, and of the conformance suites if
 * they are in ../shared or in $STRANDLOOM_SHARED, and looks for collisions. */
#include "tests/diagram/scenes.h"
#include "ui/diagram/address.h"
#include "ui/diagram/search-tree.h"

static guint n_shapes, n_pictures;

static void check_subject(SlSubject subject, const char *what) {
  static const SlView views[] = {
      {.explains = true},
      {.labels = SL_LABELS_FULL, .show_induced = true},
      {.adversary = SL_ADVERSARY_SUMMARY},
      {.adversary = SL_ADVERSARY_FULL},
  };
  g_autoptr(SlExhibit) exhibit = sl_exhibit_new(&subject, NULL);
  for (guint i = 0; i < (exhibit->bundle.graph ? G_N_ELEMENTS(views) : 2); i++) {
    g_autoptr(SlPicture) picture = sl_picture_new(exhibit, &views[i]);
    g_autofree char *where = g_strdup_printf("%s, view %u", what, i);
    SlRect bounds = picture->scene->bounds;
    if (g_test_verbose())
      g_test_message("%.0f by %.0f: %s", bounds.width, bounds.height, where);
    assert_no_collision(picture->scene, where);
    if (picture->timeline && !i)
      assert_no_collision(picture->timeline, where);
    n_pictures++;
  }
}

static void check_step(SlAnalysis *analysis, const SlStep *step, SlSubjectKind kind, guint number) {
  g_autofree char *what =
      g_strdup_printf("%s --axioms=%s --problem=%u --%s=%u", analysis->model->source->path,
                      sl_axioms_name(analysis->options.axioms), analysis->problem->number,
                      kind == SL_SUBJECT_SHAPE ? "shape" : "step", number);
  check_subject(sl_subject_of_step(analysis, step, kind), what);
}

static void check_search(SlAnalysis *analysis) {
  g_autoptr(GHashTable) unfolded = sl_tree_unfolded_at_first(analysis);
  g_autoptr(SlScene) tree = sl_draw_search_tree(analysis, unfolded);
  assert_no_collision(tree, analysis->model->source->path);
  for (guint label = 0; label < analysis->steps->len; label++) {
    const SlStep *step = analysis->steps->pdata[label];
    if (g_hash_table_contains(unfolded, step))
      check_step(analysis, step, SL_SUBJECT_STEP, label);
    for (guint i = 0; i < step->n_cuts && g_hash_table_contains(unfolded, step); i++)
      check_step(analysis, &step->cuts[i], SL_SUBJECT_STEP, label);
  }
}

static void check_model(SlModel *model, SlAxioms axioms, bool with_search) {
  const char *path = model->source->path;
  for (guint i = 0; i < model->protocols->len; i++)
    check_subject(sl_subject_at(model, (SlAddress){SL_SUBJECT_PROTOCOL, i, 0}), path);
  for (guint i = 0; i < model->bundles->len; i++)
    check_subject(sl_subject_at(model, (SlAddress){SL_SUBJECT_BUNDLE, i, 0}), path);
  for (guint i = 0; i < model->problems->len; i++) {
    check_subject(sl_subject_at(model, (SlAddress){SL_SUBJECT_QUESTION, i, 0}), path);
    g_autoptr(SlAnalysis) analysis = analyze(model, i, axioms);
    for (guint s = 0; s < analysis->shapes->len; s++, n_shapes++)
      check_step(analysis, analysis->shapes->pdata[s], SL_SUBJECT_SHAPE, s + 1);
    if (with_search)
      check_search(analysis);
  }
}

static void report_count(void) {
  g_test_message("%u shapes, %u pictures", n_shapes, n_pictures);
  g_assert_cmpuint(n_shapes, >, 0);
  n_shapes = n_pictures = 0;
}

static void test_examples(void) {
  g_autoptr(GDir) folder = g_dir_open(SL_SOURCE_ROOT "/data/examples", 0, NULL);
  for (const char *name; (name = g_dir_read_name(folder));) {
    if (!g_str_has_suffix(name, ".scm"))
      continue;
    g_autofree char *path = g_build_filename("data/examples", name, NULL);
    g_autoptr(SlModel) model = load_file(path);
    check_model(model, SL_AXIOMS_BOTH, true);
    if (((const SlProtocol *)model->protocols->pdata[0])->has_state)
      check_model(model, SL_AXIOMS_NONE, false);
  }
  report_count();
}

static char *shared_path(const char *relative) {
  const char *shared = g_getenv("STRANDLOOM_SHARED");
  return g_build_filename(shared ? shared : SL_SOURCE_ROOT "/../shared", relative, NULL);
}

static void check_case(const char *file, const char *dialect_name, const char *axioms_name) {
  SlDialect dialect;
  SlAxioms axioms;
  g_assert_true(sl_dialect_parse(dialect_name, &dialect));
  g_assert_true(sl_axioms_parse(axioms_name, &axioms));
  g_autofree char *path = shared_path(file);
  g_autoptr(SlSource) source = sl_source_read_file(path, NULL);
  g_assert_nonnull(source);
  g_autoptr(SlModel) model = sl_model_load(source, dialect);
  g_assert_cmpuint(model->diagnostics.n_errors, ==, 0);
  check_model(model, axioms, false);
}

static void test_suite(const void *suite) {
  g_autofree char *path = shared_path("cases.tsv"), *table = NULL;
  if (!g_file_get_contents(path, &table, NULL, NULL)) {
    g_test_skip("the conformance suites are not beside this checkout");
    return;
  }
  g_auto(GStrv) lines = g_strsplit(table, "\n", -1);
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, "\t", -1);
    if (g_strcmp0(fields[0], suite) == 0)
      check_case(fields[1], fields[2], fields[3]);
  }
  if (g_str_equal(suite, "paper"))
    check_case("paper/bundles.scm", "auto", "both");
  report_count();
}

/* A bundle that is being drawn by hand may have any arrows: cycles, loops, and ends that differ. */
static SlModel *random_bundle(GRand *random) {
  static const char *const roles[] = {"short", "a-role-with-a-long-name"};
  g_autoptr(GString) text = g_string_new("(defprotocol p basic");
  for (guint i = 0; i < G_N_ELEMENTS(roles); i++)
    g_string_append_printf(
        text, "(defrole %s (vars (x y text)) (trace %s))", roles[i],
        i ? "(recv x) (tran x y) (send (hash x y x y x y x y x y x y x y)) (obsv y)"
          : "(tran x y) (send y) (recv x) (init x)");
  g_string_append(text, ")(defbundle p (vars (m n text))");
  int n_strands = g_rand_int_range(random, 1, 7);
  int kinds[7];
  for (int s = 0; s < n_strands; s++)
    g_string_append_printf(text, "(defstrand %s 4 (x m) (y %s))",
                           roles[kinds[s] = g_rand_boolean(random)],
                           g_rand_int_range(random, 0, 4) ? "m" : "n");
  for (int left = g_rand_int_range(random, 0, 3 * n_strands); left > 0; left--) {
    int from = g_rand_int_range(random, 0, n_strands), to = g_rand_int_range(random, 0, n_strands);
    if (g_rand_boolean(random))
      g_string_append_printf(text, "(messages ((%d %d) (%d %d)))", from, 1 + kinds[from], to,
                             kinds[to] ? 0 : 2);
    else
      g_string_append_printf(text, "(leadsto ((%d %d) (%d %d)))", from, kinds[from], to,
                             kinds[to] ? 1 + 2 * g_rand_boolean(random) : 0);
  }
  return load_good_text(g_string_append_c(text, ')')->str);
}

static void test_random_bundles(void) {
  for (guint32 seed = 0; seed < 300; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SlModel) model = random_bundle(random);
    check_subject(sl_subject_at(model, (SlAddress){SL_SUBJECT_BUNDLE, 0, 0}),
                  strstr(model->source->text, "(defbundle"));
  }
  n_pictures = 0;
}

/* The other tests mean nothing unless collisions can be found. */
static void test_collisions_are_found(void) {
  g_autoptr(SlTextContext) context = sl_text_context_new();
  g_autoptr(SlScene) parts = sl_scene_new();
  const SlItem label = sl_text_item(context, sl_text_of(&parts->arena, "label", 0), SL_LABEL_SIZE,
                                    0, PANGO_ALIGN_LEFT),
               dot = sl_mark_item(SL_ITEM_FILLED_DOT, (SlPoint){10, 8}, SL_NODE_RADIUS),
               line = sl_line_item(parts, (SlPoint[]){{-50, 9}, {90, 9}}, 2, SL_STROKE_SOLID, true);
  const SlItem *const pairs[][2] = {
      {&label, &label}, {&label, &dot}, {&line, &label}, {&dot, &line}};
  for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_autoptr(SlScene) scene = sl_scene_new();
    sl_scene_add(scene, *pairs[i][0], (SlMeaning){0}, SL_INK_TEXT);
    sl_scene_add(scene, *pairs[i][1], (SlMeaning){0}, SL_INK_TEXT);
    g_autofree char *collision = find_collision(scene);
    g_assert_nonnull(collision);
  }
}

int main(int argc, char **argv) {
  static const char *const suites[] = {"paper", "core", "logic", "channels", "dh"};
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/layout/collisions-are-found", test_collisions_are_found);
  g_test_add_func("/layout/examples", test_examples);
  g_test_add_func("/layout/random-bundles", test_random_bundles);
  for (guint i = 0; i < G_N_ELEMENTS(suites); i++) {
    g_autofree char *path = g_strconcat("/layout/suite/", suites[i], NULL);
    g_test_add_data_func(path, suites[i], test_suite);
  }
  return g_test_run();
}
