/* What the pictures say, and where they put it. */
#include "tests/diagram/scenes.h"
#include "ui/diagram/address.h"
#include "ui/diagram/export/report.h"
#include "ui/diagram/story.h"

static SlPicture *first_shape(const char *file, SlAxioms axioms, SlView view) {
  g_autofree char *path = g_build_filename("data/examples", file, NULL);
  g_autoptr(SlModel) model = load_file(path);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, axioms);
  return picture_of_shape(analysis, 0, view);
}

static double column_of(const SlPicture *picture, const char *caption) {
  return sl_rect_center(label_starting(picture->scene, caption)->bounds).x;
}

static guint find_alerts(const SlScene *scene, SlStroke stroke, const SlItem **found, guint room) {
  guint count = 0;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    if (item->kind == SL_ITEM_LINE && item->stroke == stroke &&
        item->meaning.tone == SL_TONE_ALERT) {
      g_assert_cmpuint(count, <, room);
      found[count++] = item;
    }
  }
  return count;
}

static void test_adversary_in_the_middle(void) {
  g_autoptr(SlPicture) picture = first_shape("needham-schroeder.scm", SL_AXIOMS_BOTH,
                                             (SlView){.adversary = SL_ADVERSARY_SUMMARY});
  g_assert_cmpfloat(column_of(picture, "initiator"), <, column_of(picture, "adversary\ndecrypts"));
  g_assert_cmpfloat(column_of(picture, "adversary\ndecrypts"), <, column_of(picture, "responder"));
}

static void test_split_is_a_fork(void) {
  g_autoptr(SlPicture) picture =
      first_shape("envelope.scm", SL_AXIOM_OBSERVER_ORDER, (SlView){.explains = true});
  const SlItem *arrows[2] = {0};
  g_assert_cmpuint(find_alerts(picture->scene, SL_STROKE_DOTTED, arrows, 2), ==, 2);
  g_assert_cmpuint(find_alerts(picture->scene, SL_STROKE_WAVY, arrows, 2), ==, 2);
  double directions = 1;
  for (guint i = 0; i < 2 && arrows[i]; i++) {
    g_assert_cmpuint(arrows[i]->n_points, ==, 2);
    directions *= arrows[i]->points[1].x - arrows[i]->points[0].x;
  }
  g_assert_cmpfloat(directions, <, 0);
  g_autofree char *text = text_of_scene(picture->scene);
  assert_contains(text, "State split\n❶");
}

static void test_observer_cycle_is_numbered(void) {
  g_autoptr(SlPicture) picture = first_shape("wrap-decrypt.scm", SL_AXIOM_NO_SPLIT, (SlView){0});
  const SlItem *induced[1] = {0};
  g_assert_cmpuint(find_alerts(picture->scene, SL_STROKE_DOTTED, induced, 1), ==, 1);
  const char *const numbers[] = {"❶", "❷", "❸", "❹", "❺"};
  for (guint i = 0; i < G_N_ELEMENTS(numbers); i++)
    g_assert_cmpuint(label_starting(picture->scene, numbers[i])->meaning.remark, ==, i + 1);
  g_assert_cmpint(label_starting(picture->scene, "create-key")->meaning.tone, ==, SL_TONE_FADED);
}

static void test_chosen_order(void) {
  for (guint first = 0; first < 2; first++) {
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_vals(order, (guint[]){first, 1 - first}, 2);
    g_autoptr(SlPicture) picture =
        first_shape("needham-schroeder.scm", SL_AXIOMS_BOTH, (SlView){.order = order});
    g_assert_cmpfloat(column_of(picture, picture->strand_names[first]), <,
                      column_of(picture, picture->strand_names[1 - first]));
  }
}

static void test_story_ends_on_the_disclosure(void) {
  g_autoptr(SlPicture) picture =
      first_shape("wrap-decrypt-flawed.scm", SL_AXIOMS_BOTH, (SlView){.whole_run = true});
  g_auto(SlArena) arena = {0};
  SlBeat beat = sl_story_beat(picture, sl_story_length(picture), &arena);
  g_autofree char *caption = sl_text_to_plain(beat.caption),
                  *devices = sl_text_to_plain(beat.devices);
  g_assert_cmpstr(caption, ==, "The adversary has k2.");
  g_assert_cmpstr(devices, ==, "Device 1: (k1, decrypt)");
}

static SlPicture *notary_shape(SlView view) {
  g_autoptr(SlModel) model = load_file("tests/diagram/logic.scm");
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  return picture_of_shape(analysis, 0, view);
}

static void test_channels_and_locations(void) {
  g_autoptr(SlPicture) picture = notary_shape((SlView){0});
  g_autofree char *text = text_of_scene(picture->scene),
                  *timeline = text_of_scene(picture->timeline);
  assert_contains(text, "answer:\u00a0seal⦃n⦄");
  assert_contains(text, "Authenticated: answer");
  assert_contains(text, "Facts: licensed(b)");
  g_assert_cmpint(label_starting(picture->scene, "book:\u00a0n")->ink, ==, SL_INK_STATE);
  assert_contains(timeline, "Location book\nadversary\nold\nseen by notary\nnotary\nn\n");
  assert_no_collision(picture->timeline, "the timeline");
}

static void test_failed_goal(void) {
  for (SlAdversaryLevel level = SL_ADVERSARY_HIDDEN; level <= SL_ADVERSARY_FULL; level++) {
    g_autoptr(SlPicture) picture = notary_shape((SlView){.adversary = level});
    g_autofree char *note =
        sl_text_to_plain(label_starting(picture->scene, "The goal fails")->text);
    assert_contains(note, "But notary has a_0 as its a, not a.");
    guint n_rings = 0;
    for (guint i = 0; i < picture->scene->items.length; i++) {
      const SlItem *item = &picture->scene->items.items[i];
      if (item->kind == SL_ITEM_RING && ++n_rings)
        g_assert_cmpstr(picture->strand_names[item->meaning.target.edge.from.strand], ==, "notary");
    }
    g_assert_cmpuint(n_rings, ==, 1);
    assert_no_collision(picture->scene, "the counterexample");
  }
}

/* The window exports a model as it stands, errors and all. */
static void test_report_gives_a_faulty_bundle_no_verdict(void) {
  g_autoptr(SlModel) model =
      load_text("(defprotocol p basic (defrole r (vars (n text)) (trace (send n))))"
                "(defbundle p (vars (n text)) (defstrand r 1 (n n)) (defstrand missing 1))");
  g_autoptr(GPtrArray) analyses = sl_report_analyses_new(model);
  g_autoptr(GBytes) bytes = sl_export_report(model, analyses);
  g_autofree char *page = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  g_assert_null(strstr(page, "State-respecting"));
  assert_contains(page, "Not checked");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/figures/adversary-in-the-middle", test_adversary_in_the_middle);
  g_test_add_func("/figures/split-is-a-fork", test_split_is_a_fork);
  g_test_add_func("/figures/observer-cycle-is-numbered", test_observer_cycle_is_numbered);
  g_test_add_func("/figures/chosen-order", test_chosen_order);
  g_test_add_func("/figures/story-ends-on-the-disclosure", test_story_ends_on_the_disclosure);
  g_test_add_func("/figures/channels-and-locations", test_channels_and_locations);
  g_test_add_func("/figures/failed-goal", test_failed_goal);
  g_test_add_func("/figures/report-gives-a-faulty-bundle-no-verdict",
                  test_report_gives_a_faulty_bundle_no_verdict);
  return g_test_run();
}
