/* Opening a model, and looking at what the search finds. */
#include "tests/window/driver.h"
#include "ui/diagram/story.h"
#include "ui/state/settings.h"
#include "ui/window/presenter.h"

static void wait_for_subject(SlSubjectKind kind) {
  WAIT_UNTIL(sight()->picture && sight()->picture->exhibit->subject.kind == kind);
  settle();
}

static void test_opens_and_analyzes(void) {
  screenshot("start");
  click_on("Needham-Schroeder");
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==,
                  "needham-schroeder.scm – Strandloom");
  WAIT_UNTIL(shows("Shape 1 of 1 · Checked") && shows("2 shapes"));
  wait_for_subject(SL_SUBJECT_SHAPE);
  g_autofree char *roles = roles_of(sight()->picture->shown->graph);
  g_assert_cmpstr(roles, ==, "initiator/3 responder/3");
  screenshot("lowe");
  click(node_at(1, 0));
  g_assert_true(shows("Values of initiator"));
  guint n_items = sight()->picture->scene->items.length;
  click_on("Full");
  g_assert_cmpuint(sight()->picture->scene->items.length, >, n_items);
  screenshot("adversary");
}

static void test_stops_endless_search(void) {
  open_model("tests/models/endless.scm");
  WAIT_UNTIL(shows("skeletons explored"));
  click_on("Stop");
  WAIT_UNTIL(shows("Inconclusive"));
  g_assert_false(sl_inquiry_is_running(sight()->inquiry));
  g_assert_false(shows("No execution"));
  g_assert_true(sl_inquiry_result(sight()->inquiry, 0, SL_AXIOMS_BOTH)->limits &
                SL_LIMIT_CANCELLED);

  /* An edit and then closing, each in the middle of a search. */
  click_on("Analyze");
  WAIT_UNTIL(shows("skeletons explored"));
  gtk_widget_activate_action(GTK_WIDGET(window), "edit.set-title", "s", "Again");
  WAIT_UNTIL(shows("Again") && shows("skeletons explored"));
}

static void test_why_not_envelope(void) {
  open_model("data/examples/envelope.scm");
  click_on("Why not?");
  WAIT_UNTIL(shows("The proof rests on No State Split."));
  wait_for_subject(SL_SUBJECT_SHAPE);
  g_assert_cmpint(sight()->picture->shown->check->verdict, ==, SL_STATE_SPLIT);
  g_assert_true(shows("One device cannot have two futures."));
  screenshot("state-split");
  press("Escape");
  g_assert_true(gtk_widget_get_visible(GTK_WIDGET(window->sidebar)));
}

static void test_why_not_wrap_decrypt(void) {
  open_model("data/examples/wrap-decrypt.scm");
  click_on("Why not?");
  wait_for_subject(SL_SUBJECT_SHAPE);
  g_assert_cmpint(sight()->picture->shown->check->verdict, ==, SL_OBSERVER_CYCLE);
  screenshot("observer-cycle");
  click_on("Sentence 2");
  g_assert_cmpuint(sight()->remark, ==, 2);
  click(place_of(sl_target_of_link(sight()->picture->explanation->remarks[0].link)));
  g_assert_cmpuint(sight()->remark, ==, 1);
  g_assert_true(gtk_list_box_row_is_selected(GTK_LIST_BOX_ROW(find_widget("Sentence 1"))));
  click_on("Next Would-Be Attack");
  g_assert_true(shows("Would-be attack 2 of"));
}

static const SlItem *find_cut(const SlScene *tree) {
  for (guint i = 0; i < tree->items.length; i++) {
    SlTarget target = tree->items.items[i].meaning.target;
    if (target.kind == SL_TARGET_STEP &&
        ((const SlStep *)target.pointer)->status >= SL_STEP_STATE_SPLIT &&
        ((const SlStep *)target.pointer)->status <= SL_STEP_OBSERVER_CYCLE)
      return &tree->items.items[i];
  }
  return NULL;
}

static void test_search_tree(void) {
  open_model("data/examples/wrap-decrypt.scm");
  click_on("Search Tree");
  wait_for_subject(SL_SUBJECT_STEP);
  SlCanvas *tree = sl_stage_get_side_canvas(window->stage);
  sl_canvas_fit(tree);
  settle();
  click_in(tree, sl_canvas_locate(tree, find_cut(sight()->beside)->meaning.target),
           GDK_BUTTON_PRIMARY);
  g_assert_nonnull(sight()->picture->explanation);
  g_assert_true(shows("What was unexplained"));
  screenshot("search-tree");
  const SlStep *root = sight()->picture->exhibit->subject.analysis->steps->pdata[0];
  click_in(tree, sl_canvas_locate(tree, (SlTarget){.kind = SL_TARGET_FOLD, .pointer = root}),
           GDK_BUTTON_PRIMARY);
  g_assert_null(find_cut(sight()->beside));
}

static void test_explains_bundles(void) {
  open_model("tests/models/bundles.scm");
  const GPtrArray *bundles = sl_workbench_model(window->workbench)->bundles;
  g_assert_cmpuint(bundles->len, >, 3);
  for (guint i = 0; i < bundles->len; i++) {
    sl_workbench_show(window->workbench, (SlAddress){SL_SUBJECT_BUNDLE, i, 0});
    settle();
    const SlPicture *picture = sight()->picture;
    g_assert_true(picture->exhibit->subject.bundle == bundles->pdata[i]);
    g_assert_true(picture->shown->check->verdict == SL_STATE_RESPECTING
                      ? shows("State-respecting")
                      : shows(picture->explanation->heading));
  }
}

static SlPresenter *find_presenter(void) {
  GtkWidget *found = find_widget("SlPresenter");
  return found && gtk_window_is_active(GTK_WINDOW(found)) ? SL_PRESENTER(found) : NULL;
}

static void test_steps_and_presents(void) {
  open_model("data/examples/wrap-decrypt-flawed.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  g_assert_nonnull(sight()->picture->timeline);
  press("period period period period period");
  g_assert_cmpuint(sight()->beat, ==, 5);
  g_assert_true(shows("Device 1: "));
  screenshot("timeline");
  press("Escape comma");
  g_assert_true(shows("The adversary has"));
  press("F5");
  WAIT_UNTIL(find_presenter());
  press("Right Right Right Left");
  g_assert_cmpuint(sl_presenter_get_step(find_presenter()), ==, 2);
  press("End");
  screenshot("presenting");
  press("Escape");
  WAIT_UNTIL(!find_widget("SlPresenter"));
}

static void test_view_is_kept_in_file(void) {
  open_model("data/examples/needham-schroeder.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  guint left = node_at(0, 0).x < node_at(1, 0).x ? 0 : 1;
  begin_drag(node_at(left, 1), beside(node_at(1 - left, 1), 30, 0));
  end_drag();
  g_assert_cmpfloat(node_at(left, 0).x, >, node_at(1 - left, 0).x);
  click_on("View");
  click_on("Off");
  g_autofree char *text = document_text();
  assert_contains(text, left ? "(view (of shape 1) (order 0 1) (labels off))"
                             : "(view (of shape 1) (order 1 0) (labels off))");
  g_assert_false(shows("Stale"));
}

static void test_names_an_abbreviation(void) {
  open_model("data/examples/yahalom.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  const SlScene *scene = sight()->picture->scene;
  guint at = 0;
  while (at + 1 < scene->items.length &&
         scene->items.items[at].meaning.target.kind != SL_TARGET_TERM)
    at++;
  click(place_of(scene->items.items[at].meaning.target));
  click_on("Name It…");
  enter("Offer");
  g_autofree char *text = document_text();
  assert_contains(text, "(name \"Offer\" (enc b k na nb (ltk a s)))");
  g_autofree char *label =
      sl_text_to_plain(sl_scene_find(sight()->picture->scene, sight()->selection)->text);
  assert_contains(label, "Offer");
}

static void test_shape_becomes_bundle(void) {
  open_model("data/examples/needham-schroeder.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  click_on("Open as a Bundle");
  g_assert_true(shows("State-respecting"));
  click(place_of(sl_target_at(SL_TARGET_STRAND, (SlNode){2, 0})));
  press("Delete");
  g_assert_true(shows("Not a bundle"));
  click_on("Complete");
  g_assert_true(shows("State-respecting"));
}

static void test_marks_what_a_goal_lacks(void) {
  open_model("data/examples/needham-schroeder.scm");
  click_on("responder");
  click_on("State a Goal…");
  click_on("Add Goal");
  WAIT_UNTIL(shows("Goal fails in 1 of 1 shape"));
  screenshot("goal");
  click_on("The goal fails");
  wait_for_subject(SL_SUBJECT_SHAPE);
  g_assert_true(shows(sight()->picture->exhibit->failures[0].heading));
  screenshot("goal-fails");
}

static void test_raises_a_limit(void) {
  g_autofree char *path =
      scratch_file("low.scm", "(herald low (bound 1)) (include \"" SL_SOURCE_ROOT
                              "/tests/models/two-devices.scm\")");
  open_path(path);
  WAIT_UNTIL(shows("Inconclusive"));
  click_on("axioms");
  click_on("Search Limits…");
  click_in(find_widget("bound"), (SlPoint){20, 10}, GDK_BUTTON_PRIMARY);
  enter("12");
  click_on("Set");
  WAIT_UNTIL(sl_inquiry_result(sight()->inquiry, 0, SL_AXIOMS_BOTH) && !shows("Inconclusive"));
  g_assert_cmpuint(sl_workbench_model(window->workbench)->settings.bound, ==, 12);
}

static void test_has_help(void) {
  static const char *const pages[][2] = {{"Legend", "A hash."},
                                         {"Keyboard Shortcuts", "Play the run"},
                                         {"About Strandloom", SL_VERSION}};
  for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
    click_on("Main Menu");
    click_on(pages[i][0]);
    WAIT_UNTIL(shows(pages[i][1]) && !gtk_window_is_active(GTK_WINDOW(window)));
    screenshot(pages[i][0]);
    press("Escape");
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
  }
}

static void test_fits_small_dark_window(void) {
  g_settings_set_string(sl_settings(), "color-scheme", "dark");
  gtk_window_destroy(GTK_WINDOW(window));
  g_object_unref(window);
  g_settings_set_int(sl_settings(), "window-width", 800);
  g_settings_set_int(sl_settings(), "window-height", 600);
  g_settings_set_boolean(sl_settings(), "window-maximized", FALSE);
  driver_open_window();
  open_model("data/examples/wrap-decrypt.scm");
  WAIT_UNTIL(shows("No execution exists"));
  screenshot("small");
  press("ctrl+u");
  screenshot("small-source");
  g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, 800);
  g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(window)), <=, 600);
}

static void test_escape_stops_playing(void) {
  open_model("data/examples/needham-schroeder.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  GtkButton *play = GTK_BUTTON(find_widget("Play or Pause the Run (P)"));
  press("p");
  g_assert_cmpstr(gtk_button_get_icon_name(play), ==, "media-playback-pause-symbolic");
  press("Escape");
  g_assert_cmpuint(sight()->beat, ==, 0);
  g_assert_cmpstr(gtk_button_get_icon_name(play), ==, "media-playback-start-symbolic");
}

/* As a script would make them, with no wait for the picture in between. */
static void test_quick_view_choices_are_all_kept(void) {
  open_model("data/examples/wrap-decrypt-flawed.scm");
  wait_for_subject(SL_SUBJECT_SHAPE);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.listeners", NULL);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.labels", "s", "off");
  g_autofree char *text = document_text();
  assert_contains(text, "(view (of shape 1) (hide-listeners) (labels off))");
}

static void test_hides_listeners_of_an_attempt(void) {
  open_model("data/examples/wrap-decrypt.scm");
  click_on("Why not?");
  wait_for_subject(SL_SUBJECT_SHAPE);
  click_on("View");
  click_on("Listeners");
  g_assert_true(sight()->picture->view.hide_listeners);
  g_assert_false(sl_document_is_modified(sight()->document));
}

static void test_one_is_singular(void) {
  g_autofree char *path =
      scratch_file("one.scm", "(defprotocol p basic (defrole r (vars (n text)) (trace (send n))))\n"
                              "(defskeleton p (vars) (defstrand r 1))");
  open_path(path);
  WAIT_UNTIL(find_widget("Step through this in 1 step"));
  click_on("Search Tree");
  WAIT_UNTIL(find_widget("Search tree: 1 skeleton"));
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/results/opens-and-analyzes", test_opens_and_analyzes);
  driver_add("/window/results/stops-endless-search", test_stops_endless_search);
  driver_add("/window/results/why-not-envelope", test_why_not_envelope);
  driver_add("/window/results/why-not-wrap-decrypt", test_why_not_wrap_decrypt);
  driver_add("/window/results/search-tree", test_search_tree);
  driver_add("/window/results/explains-bundles", test_explains_bundles);
  driver_add("/window/results/steps-and-presents", test_steps_and_presents);
  driver_add("/window/results/view-is-kept-in-file", test_view_is_kept_in_file);
  driver_add("/window/results/shape-becomes-bundle", test_shape_becomes_bundle);
  driver_add("/window/results/fits-small-dark-window", test_fits_small_dark_window);
  driver_add("/window/results/marks-what-a-goal-lacks", test_marks_what_a_goal_lacks);
  driver_add("/window/results/raises-a-limit", test_raises_a_limit);
  driver_add("/window/results/has-help", test_has_help);
  driver_add("/window/results/names-an-abbreviation", test_names_an_abbreviation);
  driver_add("/window/results/escape-stops-playing", test_escape_stops_playing);
  driver_add("/window/results/quick-view-choices-are-all-kept",
             test_quick_view_choices_are_all_kept);
  driver_add("/window/results/hides-listeners-of-an-attempt", test_hides_listeners_of_an_attempt);
  driver_add("/window/results/one-is-singular", test_one_is_singular);
  return driver_run();
}
