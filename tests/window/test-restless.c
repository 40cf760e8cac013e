/* A seeded user who picks, drags and activates at random, often before the window has caught up.
 * Any critical warning fails the test, and undoing everything must give the model back. */
#include "tests/window/driver.h"
#include "ui/canvas/parts.h"
#include "ui/editing/gestures.h"

#define N_MOVES 250

static const char *const actions[] = {
    "edit.delete",
    "edit.duplicate",
    "edit.add-event",
    "edit.move(1)",
    "edit.move(-1)",
    "edit.rename",
    "edit.label(uint32 0)",
    "edit.label(uint32 3)",
    "edit.new-role",
    "edit.add-listener",
    "edit.ask",
    "edit.ask-leak::k",
    "edit.new-question",
    "edit.new-bundle",
    "edit.as-question",
    "edit.as-bundle",
    "edit.delete-subject",
    "edit.complete",
    "edit.add-strand(uint32 1)",
    "edit.add-adversary(uint32 5)",
    "edit.set-height(uint32 1)",
    "edit.set-height(uint32 2)",
    "edit.set-title::other",
    "edit.set-sort(('k','mesg'))",
    "edit.rename-variable(('k','key'))",
    "edit.set-parameter((uint32 0,'#(z)'))",
    "edit.toggle-assumption((uint32 0,'k'))",
    "edit.toggle-assumption((uint32 1,'a'))",
    "edit.drop-assumption(uint32 0)",
    "edit.cut",
    "edit.paste",
    "edit.add-goal((uint32 0,uint32 0,uint32 1,@as []))",
    "edit.tool::message",
    "win.undo",
    "win.undo",
    "win.undo",
    "win.redo",
    "win.analyze",
    "win.stop",
    "win.axioms::none",
    "win.axioms::both",
    "win.dialect::cpsa4",
    "win.dialect::auto",
    "win.tree",
    "win.why-not",
    "win.attempt(1)",
    "win.adversary::full",
    "win.adversary::summary",
    "win.induced",
    "win.whole-run",
    "win.violation(uint32 1)",
    "win.labels::off",
    "win.listeners",
    "win.hide-strand",
    "win.show-all",
    "win.step(1)",
    "win.step(-1)",
    "win.play",
    "win.cancel",
    "win.source",
    "win.reveal-source",
    "win.zoom-in",
    "win.copy-image",
};

static GRand *dice;

static guint below(guint bound) {
  return (guint)g_rand_int_range(dice, 0, (int)bound);
}

static void activate(const char *detailed) {
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  g_assert_true(g_action_parse_detailed_name(detailed, &name, &target, NULL));
  gtk_widget_activate_action_variant(GTK_WIDGET(window), name, target);
}

static void pick(SlCanvas *canvas) {
  g_autoptr(GPtrArray) parts =
      sl_canvas_get_scene(canvas) ? sl_scene_list_parts(sl_canvas_get_scene(canvas)) : NULL;
  if (!parts || !parts->len)
    return;
  SlTarget target = ((const SlItem *)parts->pdata[below(parts->len)])->meaning.target;
  g_signal_emit_by_name(canvas, "picked", &target);
}

static void drag(void) {
  SlCanvas *canvas = sl_stage_get_canvas(window->stage);
  g_autoptr(GArray) spots =
      sl_canvas_get_scene(canvas) ? sl_list_spots(sl_canvas_get_scene(canvas)) : NULL;
  if (!spots || !spots->len || sight()->is_laying_out || sight()->mode != SL_MODE_DIAGRAM)
    return;
  SlTool tool = (SlTool[]){SL_TOOL_SELECT, SL_TOOL_NEXT, SL_TOOL_MESSAGE, SL_TOOL_STATE}[below(4)];
  SlSpot from = g_array_index(spots, SlSpot, below(spots->len)),
         to = g_array_index(spots, SlSpot, below(spots->len));
  g_auto(SlIntent) intent = sl_intent_of(window->workbench, tool, from, to);
  GtkWidget *card = gtk_widget_get_last_child(gtk_widget_get_parent(GTK_WIDGET(canvas)));
  sl_perform(&(SlDesk){window->workbench, canvas, SL_LABEL_EDITOR(card)}, &intent, from.point);
}

static void answer_prompt(void) {
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
  if (!focus || !GTK_IS_TEXT(focus))
    return;
  gtk_editable_set_text(GTK_EDITABLE(focus),
                        (const char *[]){"n", "{|n, a|}k", "c: #(k)", "("}[below(4)]);
  g_signal_emit_by_name(focus, "activate");
}

static void visit(void) {
  SlAddress address = {SL_SUBJECT_PROTOCOL + below(4), 0, below(2)};
  const SlModel *model = sl_workbench_model(window->workbench);
  address.kind = address.kind == SL_SUBJECT_ROLE && below(2) ? SL_SUBJECT_BUNDLE : address.kind;
  address.index =
      address.kind >= SL_SUBJECT_QUESTION
          ? below(
                MAX((address.kind == SL_SUBJECT_BUNDLE ? model->bundles : model->problems)->len, 1))
          : 0;
  address.part =
      address.kind == SL_SUBJECT_ROLE || address.kind == SL_SUBJECT_SHAPE ? address.part : 0;
  if (address.kind == SL_SUBJECT_SHAPE
          ? address.part <
                sl_findings_count_shapes(sl_inquiry_findings(
                    sight()->inquiry, address.index, sl_inquiry_get_axioms(sight()->inquiry)))
          : sl_subject_at((SlModel *)model, address).kind)
    sl_workbench_show(window->workbench, address);
}

static void make_move(void) {
  guint choice = below(12);
  if (choice < 5)
    activate(actions[below(G_N_ELEMENTS(actions))]);
  else if (choice < 8)
    pick(choice == 7 ? sl_stage_get_side_canvas(window->stage)
                     : sl_stage_get_canvas(window->stage));
  else if (choice < 10)
    drag();
  else
    visit();
  answer_prompt();
  if (!below(12))
    settle();
  for (bool waits = below(4); waits && sight()->is_laying_out;)
    g_main_context_iteration(NULL, TRUE);
}

static void test_restless_user(void) {
  static const char *const files[] = {"data/examples/wrap-decrypt.scm",
                                      "data/examples/needham-schroeder.scm",
                                      "tests/models/bundles.scm"};
  for (guint seed = 0; seed < (g_test_thorough() ? 60 : G_N_ELEMENTS(files)); seed++) {
    g_test_message("seed %u", seed);
    dice = g_rand_new_with_seed(seed);
    open_model(files[seed % G_N_ELEMENTS(files)]);
    g_autofree char *before = document_text();
    for (guint i = 0; i < N_MOVES; i++)
      make_move();
    settle();
    while (g_action_group_get_action_enabled(G_ACTION_GROUP(window), "undo"))
      activate("win.undo");
    g_autofree char *after = document_text();
    g_assert_cmpstr(after, ==, before);
    sl_document_abandon(sight()->document);
    g_rand_free(dice);
  }
}

int main(int argc, char **argv) {
  driver_start(&argc, &argv);
  driver_add("/window/restless/user", test_restless_user);
  return driver_run();
}
