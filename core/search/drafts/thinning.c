#include "core/search/drafts/thinning.h"

#include "core/base/hash.h"
#include "core/search/drafts/fingerprint.h"
#include "core/search/drafts/homomorphism.h"
#include "core/search/drafts/normalize.h"

/* The groups to try grow exponentially with the number of like strands. Giving up on them costs
 * only a larger search. */
#define MOST_GROUPS 20000

typedef struct {
  guint later, earlier;
} Twins;

typedef struct {
  SlWorkspace *workspace;
  SlDraft *draft;
  const SlFingerprint *print;
  guint64 *classes; /* by strand; twins are of one class */
  guint64 *weights; /* by strand: its kind, and its bonds to and from all others */
  guint n_twins;
  Twins *twins;
  guint n_chosen;
  Twins chosen[SL_MAX_STRANDS];
  bool is_chosen[SL_MAX_STRANDS + 1];
  guint groups_tried;
} Thinning;

static bool has_like_strands(const SlSkeleton *skeleton) {
  for (guint later = skeleton->n_strands; later-- > 0;)
    for (guint earlier = later; earlier-- > 0;)
      if (skeleton->strands[later]->form == skeleton->strands[earlier]->form &&
          !sl_skeleton_in_viewpoint(skeleton, later) &&
          !sl_skeleton_in_viewpoint(skeleton, earlier))
        return true;
  return false;
}

static bool is_alone_in_class(const guint64 *classes, const guint *strands, guint count, guint at) {
  for (guint i = 0; i < count; i++)
    if (i != at && classes[strands[i]] == classes[strands[at]])
      return false;
  return true;
}

/* The two groups have equally many strands of each class, starting from the kinds. So a strand that
 * is alone in its class is in neither, and the isomorphism fixes it. Strands with different bonds
 * to that one are then of different classes, and so on. */
static void classify_strands(Thinning *thinning) {
  const SlFingerprint *print = thinning->print;
  guint64 *classes = SL_COPY(&thinning->workspace->scratch, print->kinds, print->n_strands);
  guint unfixed[SL_MAX_STRANDS + 1], count = print->n_strands, count_before;
  for (guint s = 0; s < count; s++)
    unfixed[s] = s;
  do {
    count_before = count;
    for (guint at = count; at-- > 0;) {
      if (!is_alone_in_class(classes, unfixed, count, at))
        continue;
      guint fixed = unfixed[at];
      unfixed[at] = unfixed[--count];
      for (guint i = 0; i < count; i++)
        classes[unfixed[i]] += sl_fingerprint_bond(print, unfixed[i], fixed);
    }
  } while (count < count_before);
  thinning->classes = classes;
}

static void find_twins(Thinning *thinning) {
  guint n = thinning->print->n_strands;
  thinning->twins = SL_NEW(&thinning->workspace->scratch, Twins, (gsize)n * n / 2);
  for (guint later = n; later-- > 0;)
    for (guint earlier = later; earlier-- > 0;)
      if (thinning->classes[later] == thinning->classes[earlier])
        thinning->twins[thinning->n_twins++] = (Twins){later, earlier};
}

static guint member_of(const Thinning *thinning, guint index, bool later) {
  return later ? thinning->chosen[index].later : thinning->chosen[index].earlier;
}

static SlDraft *delete_group(const Thinning *thinning, bool later) {
  guint *heights = sl_draft_heights(thinning->workspace, thinning->draft);
  for (guint i = 0; i < thinning->n_chosen; i++)
    heights[member_of(thinning, i, later)] = 0;
  SlDraft *rest = sl_draft_restrict(thinning->workspace, thinning->draft, heights, NULL);
  return sl_draft_normalize(thinning->workspace, rest).kind ? NULL : rest;
}

static SlDraft *try_chosen(const Thinning *thinning) {
  SlDraft *thin = delete_group(thinning, true), *mirror = delete_group(thinning, false);
  if (!thin || !mirror || !sl_drafts_isomorphic(thinning->workspace, mirror, thin))
    return NULL;

  const SlDraft *thick = thinning->draft;
  guint *survivors = thin->strand_map;
  for (guint i = 0; i < thinning->n_chosen; i++)
    survivors[thinning->chosen[i].later] = survivors[thinning->chosen[i].earlier];
  thin->move = thick->move;
  thin->lengthened = thick->lengthened;
  thin->n_parent_strands = thick->n_parent_strands;
  thin->strand_map = SL_NEW(&thinning->workspace->scratch, guint, thick->n_parent_strands);
  for (guint s = 0; s < thick->n_parent_strands; s++)
    thin->strand_map[s] = survivors[thick->strand_map[s]];
  return thin;
}

static guint64 bonds_between(const SlFingerprint *print, guint s, guint t) {
  return sl_fingerprint_bond(print, s, t) + sl_fingerprint_bond(print, t, s);
}

static void weigh_strands(Thinning *thinning) {
  const SlFingerprint *print = thinning->print;
  thinning->weights = SL_COPY(&thinning->workspace->scratch, print->colors, print->n_strands);
  for (guint s = 0; s < print->n_strands; s++)
    for (guint t = 0; t < print->n_strands; t++)
      thinning->weights[t] += sl_fingerprint_bond(print, s, t);
}

/* What deleting the later twin takes from the sum of all kinds and bonds, less what deleting the
 * earlier does. Over two groups that leave isomorphic remainders, this adds up to 0. */
static guint64 imbalance_of(const Thinning *thinning, Twins twins) {
  guint64 imbalance = thinning->weights[twins.later] - thinning->weights[twins.earlier];
  for (guint i = 0; i < thinning->n_chosen; i++)
    imbalance += bonds_between(thinning->print, twins.earlier, thinning->chosen[i].earlier) -
                 bonds_between(thinning->print, twins.later, thinning->chosen[i].later);
  return imbalance;
}

/* What the fingerprint's hash would be without the group, but for the assumptions. */
static guint64 hash_without_group(const Thinning *thinning, bool later) {
  const SlFingerprint *print = thinning->print;
  guint64 colors[SL_MAX_STRANDS + 1], hash = 0;
  memcpy(colors, print->colors, print->n_strands * sizeof *colors);
  for (guint i = 0; i < thinning->n_chosen; i++)
    for (guint s = 0; s < print->n_strands; s++)
      colors[s] -= sl_fingerprint_bond(print, s, member_of(thinning, i, later));
  for (guint s = 0; s < print->n_strands; s++)
    hash += sl_hash_mix(0, colors[s]);
  for (guint i = 0; i < thinning->n_chosen; i++)
    hash -= sl_hash_mix(0, colors[member_of(thinning, i, later)]);
  return hash;
}

static SlDraft *try_balanced(const Thinning *thinning) {
  if (hash_without_group(thinning, true) != hash_without_group(thinning, false) ||
      sl_workspace_should_stop(thinning->workspace))
    return NULL;
  SlArenaMark mark = sl_arena_mark(&thinning->workspace->scratch);
  SlDraft *thin = try_chosen(thinning);
  if (!thin)
    sl_arena_release(&thinning->workspace->scratch, mark);
  return thin;
}

/* Only the two groups matter, not how they are paired, so like strands are paired in order. */
static bool may_add(const Thinning *thinning, Twins twins) {
  if (thinning->is_chosen[twins.later] || thinning->is_chosen[twins.earlier])
    return false;
  for (guint i = 0; i < thinning->n_chosen; i++)
    if (thinning->chosen[i].earlier < twins.earlier &&
        thinning->classes[thinning->chosen[i].earlier] == thinning->classes[twins.earlier])
      return false;
  return true;
}

/* Tries each way to add up to `most` disjoint twins, from the one at `first` on. */
static SlDraft *choose(Thinning *thinning, guint first, guint most, guint64 imbalance) {
  for (guint i = first; i < thinning->n_twins && thinning->groups_tried < MOST_GROUPS; i++) {
    Twins twins = thinning->twins[i];
    if (!may_add(thinning, twins))
      continue;
    thinning->groups_tried++;
    guint64 total = imbalance + imbalance_of(thinning, twins);
    thinning->chosen[thinning->n_chosen++] = twins;
    thinning->is_chosen[twins.later] = thinning->is_chosen[twins.earlier] = true;
    SlDraft *thin = total == 0 ? try_balanced(thinning) : NULL;
    if (!thin && most > 1)
      thin = choose(thinning, i + 1, most - 1, total);
    if (thin)
      return thin;
    thinning->is_chosen[twins.later] = thinning->is_chosen[twins.earlier] = false;
    thinning->n_chosen--;
  }
  return NULL;
}

static SlDraft *thin_once(SlWorkspace *workspace, SlDraft *draft) {
  if (!has_like_strands(&draft->skeleton))
    return NULL;
  Thinning thinning = {workspace, draft, .print = sl_draft_fingerprint(workspace, draft)};
  classify_strands(&thinning);
  find_twins(&thinning);
  if (!thinning.n_twins)
    return NULL;
  weigh_strands(&thinning);
  SlDraft *thin = choose(&thinning, 0, 1, 0);
  return thin || thinning.n_twins == 1 ? thin : choose(&thinning, 0, SL_MAX_STRANDS, 0);
}

SlDraft *sl_thin(SlWorkspace *workspace, SlDraft *draft) {
  for (SlDraft *thinner; (thinner = thin_once(workspace, draft));)
    draft = thinner;
  return draft;
}
