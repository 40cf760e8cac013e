#include "tests/diagram/scenes.h"
#include "ui/diagram/search-tree.h"

#define N_STEPS 10000

/* Any of three roles may have made each message from an earlier one, so the search never ends. */
static const char endless[] =
    "(herald endless (limit 10000) (bound 20))"
    "(defprotocol p basic"
    " (defrole a (vars (x y text) (k skey))"
    "  (trace (recv (enc x k)) (send \"a\") (send (enc y k))) (uniq-orig y))"
    " (defrole b (vars (x y text) (k skey))"
    "  (trace (recv (enc x k)) (send \"b\") (send (enc y k))) (uniq-orig y))"
    " (defrole c (vars (x y text) (k skey))"
    "  (trace (recv (enc x k)) (send \"c\") (send (enc y k))) (uniq-orig y)))"
    "(defskeleton p (vars (k skey)) (defstrand a 1 (k k)) (non-orig k))";

/* Steps in boxes, and those that the handles say are folded away. */
static void count_steps(const SlScene *scene, guint *shown, guint *folded) {
  *shown = *folded = 0;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    g_autofree char *text = sl_text_to_plain(item->text);
    *shown += item->kind == SL_ITEM_BOX;
    if (item->meaning.target.kind == SL_TARGET_FOLD && g_str_has_prefix(text, "⊕ "))
      *folded += (guint)g_ascii_strtoull(text + strlen("⊕ "), NULL, 10);
  }
}

static void test_large_tree_folds(void) {
  g_autoptr(SlModel) model = load_good_text(endless);
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  g_assert_cmpuint(analysis->steps->len, >=, N_STEPS);
  guint total = analysis->steps->len, shown, folded;
  for (guint i = 0; i < analysis->steps->len; i++)
    total += ((const SlStep *)analysis->steps->pdata[i])->n_cuts;

  g_autoptr(GHashTable) unfolded = sl_tree_unfolded_at_first(analysis);
  g_autoptr(SlScene) at_first = sl_draw_search_tree(analysis, unfolded);
  count_steps(at_first, &shown, &folded);
  g_assert_cmpuint(shown, <, 150);
  g_assert_cmpuint(shown + folded, ==, total);
  assert_no_collision(at_first, "folded");

  SlTarget last = {.kind = SL_TARGET_STEP,
                   .pointer = analysis->steps->pdata[analysis->steps->len - 1]};
  g_assert_null(sl_scene_find(at_first, last));
  sl_tree_unfold_to(unfolded, last.pointer);
  g_autoptr(SlScene) opened = sl_draw_search_tree(analysis, unfolded);
  g_assert_nonnull(sl_scene_find(opened, last));

  for (guint i = 0; i < analysis->steps->len; i++)
    g_hash_table_add(unfolded, analysis->steps->pdata[i]);
  g_autoptr(SlScene) all = sl_draw_search_tree(analysis, unfolded);
  count_steps(all, &shown, &folded);
  g_assert_cmpuint(shown, <, 2000);
  g_assert_cmpuint(shown + folded, ==, total);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tree/large-tree-folds", test_large_tree_folds);
  return g_test_run();
}
