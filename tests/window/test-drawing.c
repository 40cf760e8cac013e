/* From an empty document to a verdict, without the source pane. */
#include "tests/window/driver.h"

#define REACH 45

static const SlPoint blank = {330, 560};

static void assert_text_has(const char *part) {
  g_autofree char *text = document_text();
  assert_contains(text, part);
}

static void start_role(const char *name) {
  press("r");
  click(blank);
  enter(name);
}

static void draw_out(const char *tool, guint role, guint position, const char *label) {
  draw(tool, node_at(role, position), beside(node_at(role, position), REACH, 0), label);
}

static void draw_in(const char *tool, guint role, guint position, const char *label) {
  draw(tool, beside(node_at(role, position), -REACH, 0), node_at(role, position), label);
}

static void extend(guint role, guint position) {
  draw("n", node_at(role, position), beside(node_at(role, position), 0, REACH), NULL);
}

static void choose(const char *menu, const char *item) {
  click_on(menu);
  click_on(item);
}

static void draw_wrap_decrypt(void) {
  start_role("create-key");
  draw_out("t", 0, 0, "k, \"initial\"");
  click_on("k is fresh");

  start_role("set-decrypt");
  draw_in("t", 1, 0, "k, \"initial\"");
  draw_out("t", 1, 0, "k, \"decrypt\"");

  start_role("set-wrap");
  draw_in("t", 2, 0, NULL);
  type_text("k, use");
  choose("Sort of use", "mesg: any message");
  press("Return");
  draw_out("t", 2, 0, "k, \"wrap\"");
  click_on("Distinct");
  enter("use, \"wrap\"");

  start_role("wrap");
  draw_in("t", 3, 0, "k1, \"wrap\"");
  extend(3, 0);
  draw_out("m", 3, 1, "{|k2|}k1");
  choose("Sort of k2", "data: a value of another kind");
  click_on("k2 is fresh");

  start_role("decrypt");
  draw_in("m", 4, 0, "{|m|}k");
  extend(4, 0);
  draw_in("t", 4, 1, "(cat k \"decrypt\")");
  extend(4, 1);
  draw_out("m", 4, 2, "m");
}

static void test_wrap_decrypt(void) {
  click_on("New");
  draw_wrap_decrypt();
  assert_text_has("(tran (cat k use) (cat k \"wrap\")))\n    (neq (use \"wrap\")))");
  assert_text_has("(uniq-gen k)");
  click(node_at(3, 0));
  screenshot("tutorial-roles");
  choose("Can a Value Leak?", "Can k2 Leak?");
  WAIT_UNTIL(shows("No execution exists (search complete)"));
  screenshot("tutorial-verdict");

  choose("axioms", "No State Split Alone");
  click_on("Shape 1");
  WAIT_UNTIL(shows("Observer cycle"));
  g_assert_cmpint(sight()->picture->shown->check->verdict, ==, SL_OBSERVER_CYCLE);
}

static void test_needham_schroeder(void) {
  click_on("New");
  start_role("initiator");
  start_role("responder");
  draw("m", node_at(0, 0), node_at(1, 0), NULL);
  type_text("{|na, a|}pu");
  press("Tab");
  type_text("b)");
  screenshot("tutorial-label");
  press("Return");
  extend(0, 0);
  extend(1, 0);
  press("m");
  begin_drag(node_at(1, 1), beside(node_at(0, 1), 6, 0));
  g_assert_true(shows("One role sends a message and the other receives it."));
  screenshot("tutorial-drag");
  end_drag();
  enter("{|na, nb|}pubk(a)");
  /* Just below a strand, an arrow makes its own event. */
  draw("m", beside(node_at(0, 1), 0, REACH), beside(node_at(1, 1), 0, REACH), "{|nb|}pubk(b)");
  click_on("It Completes: What Else Happened?");
  click_on("Shape 1");
  WAIT_UNTIL(shows("Shape 1 of 1 · Checked"));
  screenshot("tutorial-attack");

  const SlSkeleton *shape = sight()->picture->shown->graph;
  g_autofree char *roles = roles_of(shape);
  g_assert_cmpstr(roles, ==, "initiator/3 responder/3");
  /* Both roles have na, a and b as their first variables. */
  g_assert_true(shape->strands[0]->arguments[1] == shape->strands[1]->arguments[1]);
  g_assert_true(shape->strands[0]->arguments[2] != shape->strands[1]->arguments[2]);

  /* Lowe's fix changes both ends of the second message at once. */
  click_on("All roles");
  double_click(place_of(sl_target_of_link((SlLink){SL_LINK_MESSAGE, {{1, 1}, {0, 1}}})));
  enter("{|na, nb, b|}pubk(a)");
  WAIT_UNTIL(sl_inquiry_result(sight()->inquiry, 0, SL_AXIOMS_BOTH));
  shape = shape_of(sl_inquiry_result(sight()->inquiry, 0, SL_AXIOMS_BOTH), 0);
  g_assert_true(shape->strands[0]->arguments[2] == shape->strands[1]->arguments[2]);
}

static void place_strand(const char *role) {
  press("r");
  click(blank);
  click_on(role);
}

static void test_split_bundle(void) {
  open_model("data/examples/wrap-decrypt.scm");
  click_on("New Bundle");
  place_strand("create-key");
  place_strand("set-decrypt");
  place_strand("set-wrap");
  draw("t", node_at(0, 0), node_at(1, 0), NULL);
  g_autofree char *before = document_text();
  g_assert_false(shows("State split"));

  draw("t", node_at(0, 0), node_at(2, 0), NULL);
  g_assert_true(shows("State split"));
  assert_text_has("(use \"initial\")");
  screenshot("tutorial-split");
  press("ctrl+z");
  g_autofree char *after = document_text();
  g_assert_cmpstr(after, ==, before);
  g_assert_false(shows("State split"));

  draw("t", node_at(1, 0), node_at(2, 0), NULL);
  g_assert_true(shows("State-respecting"));
  draw("t", node_at(2, 0), node_at(1, 0), NULL);
  g_assert_true(shows("No values make"));
}

static void test_refusals(void) {
  open_model("data/examples/needham-schroeder.scm");
  click_on("All roles");
  g_autofree char *before = document_text();
  press("t");
  begin_drag(node_at(0, 0), beside(node_at(0, 0), -REACH, 0));
  g_assert_true(shows("This event already sends."));
  end_drag();
  press("n");
  begin_drag(node_at(0, 2), beside(node_at(0, 2), 0, REACH));
  press("Escape");
  end_drag();
  click(node_at(0, 0));
  press("F2");
  enter("{|na, a");
  g_assert_true(shows("An encryption ends with |}"));
  press("Escape");
  g_autofree char *after = document_text();
  g_assert_cmpstr(after, ==, before);
}

static void test_keyboard(void) {
  press("ctrl+n r Return");
  enter("a");
  press("r Return");
  enter("b");
  press("Left m Return Right Return");
  enter("n");
  press("n Return m Return Return");
  enter("#(n)");
  assert_text_has("(recv n)\n      (send (hash n))");
  press("ctrl+d alt+Up alt+Up");
  assert_text_has("(send (hash n))\n      (recv n)\n      (send (hash n))");
  press("ctrl+c Delete Left ctrl+v");
  WAIT_UNTIL(sl_form_at(sl_workbench_model(window->workbench), (SlFormId){SL_FORM_ROLE, 0, 0})
                 .role->length == 2);
  WAIT_UNTIL(find_widget("a sends #(n)."));
  press("shift+F10");
  click_on("Delete");
  g_assert_cmpuint(sl_form_at(sl_workbench_model(window->workbench), (SlFormId){SL_FORM_ROLE, 0, 0})
                       .role->length,
                   ==, 1);
}

static void test_channels_and_goal(void) {
  press("ctrl+n");
  start_role("client");
  start_role("server");
  draw("m", node_at(0, 0), node_at(1, 0), "ch: n");
  draw("t", beside(node_at(1, 0), 0, REACH), beside(node_at(1, 0), 2 * REACH, REACH), "cell: n");
  assert_text_has("(recv ch n)\n      (stor cell n)");
  click_on("State a Goal…");
  screenshot("goal-form");
  click_on("Add Goal");
  WAIT_UNTIL(shows("Goal fails in 1 of 1 shape"));
  click_on("server");
  click_on("ch is auth");
  WAIT_UNTIL(shows("Goal holds"));
}

static char *preview_of(const char *label) {
  press("ctrl+a");
  type_text(label);
  return g_strdup(gtk_label_get_label(GTK_LABEL(find_widget("preview"))));
}

static void test_preview_is_what_gets_drawn(void) {
  static const char *const labels[] = {
      "\"tag\", \"two words\"", "{|n|}pubk(a)^-1", "n, (a, b)", "(n, a), b",     "g^x^y",
      "twice(#(n-0))",          "seal(n, k)",      "c: n",      "mul(x, rec(y))"};
  g_autofree char *path = scratch_file(
      "preview.scm",
      "(defmacro (twice x) (cat x x))\n"
      "(defprotocol p basic (defrole r (vars (n text)) (trace (send n))) (lang (seal senc)))");
  open_path(path);
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
    click(node_at(0, 0));
    press("F2");
    g_autofree char *preview = preview_of(labels[i]);
    press("Return");
    const SlItem *item =
        sl_scene_find(sight()->picture->scene, sl_target_at(SL_TARGET_OUTPUT, (SlNode){0, 0}));
    g_autofree char *drawn = sl_text_to_markup(item->text);
    g_autofree char *expected = g_strconcat("<big>", drawn, "</big>", NULL);
    g_assert_cmpstr(preview, ==, expected);
  }
  press("F2");
  g_autofree char *complaint = preview_of("pubk(\"a\")");
  assert_contains(complaint, "needs a term of sort name");
}

static void test_card_knows_a_location(void) {
  press("ctrl+n");
  start_role("device");
  draw_out("t", 0, 0, NULL);
  type_text("cell: n");
  g_assert_cmpstr(gtk_menu_button_get_label(GTK_MENU_BUTTON(find_widget("Sort of cell"))), ==,
                  "locn");
}

static void test_assuming_twice_drops_nothing(void) {
  press("ctrl+n");
  start_role("sender");
  draw_out("m", 0, 0, "{|n|}k");
  click_on("k is secret");
  g_autofree char *before = document_text();
  assert_contains(before, "(non-orig k)");
  click_on("Secret");
  enter("k");
  g_autofree char *after = document_text();
  g_assert_cmpstr(after, ==, before);
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/drawing/wrap-decrypt", test_wrap_decrypt);
  driver_add("/window/drawing/needham-schroeder", test_needham_schroeder);
  driver_add("/window/drawing/split-bundle", test_split_bundle);
  driver_add("/window/drawing/refusals", test_refusals);
  driver_add("/window/drawing/keyboard", test_keyboard);
  driver_add("/window/drawing/channels-and-goal", test_channels_and_goal);
  driver_add("/window/drawing/preview-is-what-gets-drawn", test_preview_is_what_gets_drawn);
  driver_add("/window/drawing/card-knows-a-location", test_card_knows_a_location);
  driver_add("/window/drawing/assuming-twice-drops-nothing", test_assuming_twice_drops_nothing);
  return driver_run();
}
