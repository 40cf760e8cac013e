/* Random Diffie-Hellman protocols. Every shape must have a checked bundle, and every execution
 * found by playing the roles forwards must contain a shape. */
#include "core/report/form-writer.h"
#include "core/search/drafts/homomorphism.h"
#include "core/search/drafts/normalize.h"
#include "core/search/drafts/realization.h"
#include "core/terms/group.h"
#include "tests/support/support.h"

#define MOST_STRANDS 4
#define MOST_EDGES 128
#define MOST_ARITY 8

static guint below(GRand *rand, guint bound) {
  return (guint)g_rand_int_range(rand, 0, (int)bound);
}

static void write_message(GString *text, GRand *rand, guint depth) {
  static const char *const leaves[] = {"(exp (gen) x)",
                                       "(exp (gen) x)",
                                       "(exp (gen) y)",
                                       "(exp (gen) y)",
                                       "(exp (gen) (mul x y))",
                                       "(exp (gen) (mul x y))",
                                       "(exp (gen) (mul x z))",
                                       "(exp (gen) (mul y (rec x)))",
                                       "(exp (gen) (mul x y y))",
                                       "(exp (gen) z)",
                                       "n",
                                       "x",
                                       "y",
                                       "z",
                                       "h",
                                       "(exp h x)"};
  guint choice = depth ? below(rand, 8) : 0;
  if (choice < 3) {
    g_string_append(text, leaves[below(rand, G_N_ELEMENTS(leaves))]);
    return;
  }
  g_string_append(text, choice == 3 ? "(cat " : "(enc ");
  write_message(text, rand, depth - 1);
  g_string_append_c(text, ' ');
  if (choice < 6)
    write_message(text, rand, choice == 3 ? depth - 1 : 0);
  else
    g_string_append_c(text, 'k');
  g_string_append_c(text, ')');
}

static void write_role(GString *text, GRand *rand, guint number, const char *h_sort) {
  gsize start = text->len;
  for (;;) {
    g_string_append_printf(
        g_string_truncate(text, start),
        "(defrole r%u (vars (x z rndx) (y expt) (n text) (k skey) (h %s)) (trace", number, h_sort);
    bool sends = below(rand, 2);
    for (guint n = 2 + below(rand, 3); n > 0; n--, sends ^= below(rand, 4) > 0) {
      g_string_append(text, sends ? "\n (send " : "\n (recv ");
      write_message(text, rand, 2);
      g_string_append_c(text, ')');
    }
    static const char *const about_z[] = {
        "", "(non-orig z)", "(non-orig z)", "(pen-non-orig z)", "(uniq-orig z)", "(uniq-gen z)"};
    const char *z = about_z[below(rand, G_N_ELEMENTS(about_z))];
    g_string_append_printf(text, ")\n (uniq-gen x) (non-orig k) %s %s)\n", z,
                           below(rand, 2) ? "(uniq-orig n)" : "");
    g_autofree char *alone =
        g_strdup_printf("(defprotocol p diffie-hellman %s)", text->str + start);
    g_autoptr(SlModel) model = load_text(alone);
    if (!model->diagnostics.n_errors)
      return;
  }
}

static SlModel *random_exchange(GRand *rand) {
  g_autoptr(GString) text =
      g_string_new("(herald t (limit 300) (bound 9))\n(defprotocol p diffie-hellman\n");
  /* The sort base makes it a model of CPSA 3. */
  const char *h_sort = below(rand, 2) ? "base" : "mesg";
  for (guint r = 0; r < 2; r++)
    write_role(text, rand, r, h_sort);
  return load_good_text(g_string_append(text, ")(defskeleton p (vars) (defstrandmax r0))")->str);
}

/* An execution so far. Its strand 0 is a run of the first role. */
typedef struct {
  GRand *rand;
  SlWorkspace *workspace;
  const SlRole *roles[MOST_STRANDS];
  const SlStrand *strands[MOST_STRANDS];
  const SlTerm *arguments[MOST_STRANDS][MOST_ARITY];
  SlEdge edges[MOST_EDGES];
  guint n_strands, n_edges, next_index;
  SlDraft *draft;
} Play;

/* Mostly a value that some strand has, or NULL. */
static const SlTerm *pick_used(Play *play, SlSort sort) {
  for (guint tries = 0; tries < 8 && play->n_strands; tries++) {
    const SlStrand *strand = play->strands[below(play->rand, play->n_strands)];
    const SlTerm *value =
        strand->arity ? strand->arguments[below(play->rand, strand->arity)] : NULL;
    if (value && value->sort == sort)
      return value;
  }
  return NULL;
}

static const SlTerm *pick_value(Play *play, SlSort sort, bool received) {
  SlTermStore *store = play->workspace->store;
  if (sort == SL_SORT_BASE || sort == SL_SORT_MESG)
    return sl_term_exp(store, sl_term_gen(store), pick_value(play, SL_SORT_EXPT, true));
  if (sort != SL_SORT_EXPT) {
    const SlTerm *used = received || sort == SL_SORT_SKEY ? pick_used(play, sort) : NULL;
    return used ? used : sl_term_variable(store, play->next_index++, sort);
  }
  SlFactors factors = {0};
  for (guint n = below(play->rand, 4); n > 0; n--)
    sl_factors_add(&factors, pick_value(play, SL_SORT_RNDX, below(play->rand, 6)),
                   below(play->rand, 3) ? 1 : -1);
  return sl_term_product(store, &factors);
}

static bool is_execution(Play *play) {
  SlSkeleton bare = {.n_precedes = play->n_edges, .precedes = play->edges};
  SlDraft *draft = play->draft = sl_draft_new(play->workspace, &bare, NULL);
  for (guint s = 0; s < play->n_strands; s++) {
    sl_draft_reserve(play->workspace, draft, (SlRoom){1, 0, play->roles[s]->n_assumptions});
    sl_draft_add_strand(draft, play->strands[s]);
  }
  return !sl_draft_normalize(play->workspace, draft).kind && sl_is_realized(play->workspace, draft);
}

/* Tries one more event on a strand, after all that has been sent. */
static void try_step(Play *play, guint s) {
  Play next = *play;
  guint height = s < play->n_strands ? play->strands[s]->height : 0;
  const SlRole *role = play->roles[s];
  if (height == role->length)
    return;
  bool receives = role->events[height].in;
  for (guint i = role->arities[height]; i < role->arities[height + 1]; i++)
    next.arguments[s][i] = pick_value(&next, role->variables[i].variable->sort, receives);
  for (guint t = 0; receives && t < play->n_strands; t++) {
    guint sent = t == s ? 0 : play->strands[t]->height;
    while (sent && !play->strands[t]->events[sent - 1].out)
      sent--;
    if (sent)
      next.edges[next.n_edges++] = (SlEdge){{t, sent - 1}, {s, height}};
  }
  next.strands[s] = sl_workspace_strand(play->workspace, role, height + 1, next.arguments[s]);
  next.n_strands = MAX(next.n_strands, s + 1);
  if (is_execution(&next))
    *play = next;
}

static bool maps_into(Play *play, const SlSkeleton *shape, guint *map, guint strand) {
  if (strand == shape->n_strands)
    return sl_is_homomorphism(play->workspace, shape, play->draft, map);
  for (map[strand] = 0; map[strand] < (strand == shape->viewpoint[0] ? 1 : play->n_strands);
       map[strand]++)
    if (maps_into(play, shape, map, strand + 1))
      return true;
  return false;
}

static bool contains_a_shape(Play *play, const SlAnalysis *analysis) {
  guint map[SL_MAX_STRANDS];
  for (guint i = 0; i < analysis->shapes->len; i++)
    for (const SlStep *shape = analysis->shapes->pdata[i]; shape; shape = shape->mirror)
      if (maps_into(play, &shape->skeleton, map, 0))
        return true;
  return false;
}

/* Returns whether the first role finished. */
static bool play_and_compare(GRand *rand, const SlAnalysis *analysis) {
  SlWorkspace workspace;
  sl_workspace_init(&workspace, analysis, NULL);
  const SlProtocol *protocol = workspace.protocol;
  Play play = {rand, &workspace, .next_index = protocol->first_skeleton_variable};
  for (guint s = 0; s < MOST_STRANDS; s++)
    play.roles[s] = protocol->roles[s ? below(rand, 2) : 0];
  bool finished = false;
  for (guint tries = 0; tries < 80 && !finished; tries++) {
    try_step(&play, below(rand, MIN(play.n_strands + 1, MOST_STRANDS)));
    finished = play.n_strands && play.strands[0]->height == play.roles[0]->length;
  }
  if (finished && !contains_a_shape(&play, analysis)) {
    g_auto(SlNames) names = {0};
    g_autoptr(GString) run = g_string_new(NULL);
    sl_name_other_variables(&play.draft->skeleton, &names);
    for (guint s = 0; s < play.n_strands; s++) {
      for (guint i = 0; i < play.strands[s]->height; i++) {
        g_autofree char *event = sl_event_to_string(&play.strands[s]->events[i], &names);
        g_string_append_printf(run, "%s%s", i ? " " : "\n", event);
      }
    }
    g_error("No shape of\n%s\nis in the execution%s", analysis->model->source->text, run->str);
  }
  sl_workspace_clear(&workspace);
  return finished;
}

static void test_shapes_are_the_executions(void) {
  guint n_models = g_test_thorough() ? 10000 : 300, n_executions = 0, n_impossible = 0,
        n_complete = 0;
  for (guint seed = 0; seed < n_models; seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(SlModel) model = random_exchange(rand);
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    assert_shapes_are_checked(analysis);
    if (analysis->limits)
      continue;
    n_complete++;
    n_impossible += !analysis->shapes->len;
    for (guint i = 0; i < 10; i++)
      n_executions += play_and_compare(rand, analysis);
  }
  g_test_message("%u complete, %u with no shape, %u executions", n_complete, n_impossible,
                 n_executions);
  g_assert_cmpuint(n_impossible, >, n_models / 20);
  g_assert_cmpuint(n_executions, >, n_models);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/exchanges/shapes-are-the-executions", test_shapes_are_the_executions);
  return g_test_run();
}
