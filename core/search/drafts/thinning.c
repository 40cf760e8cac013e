#include "core/search/drafts/thinning.h"

#include "core/base/hash.h"
#include "core/search/drafts/fingerprint.h"
#include "core/search/drafts/homomorphism.h"
#include "core/search/drafts/normalize.h"

/* The groups to try grow exponentially with the number of like strands. Giving up on them costs
 * only a larger search. */
#define MOST_GROUPS 20000

/* Strands are chosen in pairs of twins, one for each group. */
typedef enum {
  LATER,
  EARLIER
} Group;

typedef struct {
  SlWorkspace *workspace;
  SlDraft *draft;
  const SlFingerprint *print;
  /* By strand */
  guint *twin_below; /* the next of its class, or SL_NOWHERE */
  guint *eldest;     /* the first of its class */
  guint *last_taken; /* of an eldest: its class's lowest in the earlier group, or SL_NOWHERE */
  guint64 *weights;  /* its kind, and its bonds to and from all others */
  bool *is_earlier;

  guint64 *bonds; /* by pair of strands, both ways together */
  guint *groups[2];
  guint group_size, groups_tried;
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
 * to that one are then of different classes, and so on. Returns whether any class has twins. */
static bool classify_strands(const SlFingerprint *print, guint64 *classes) {
  guint unfixed[SL_MAX_STRANDS + 1], count = print->n_strands, count_before;
  for (guint s = 0; s < count; s++) {
    classes[s] = print->kinds[s];
    unfixed[s] = s;
  }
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
  return count > 0;
}

static void link_twins(Thinning *thinning, const guint64 *classes) {
  SlArena *scratch = &thinning->workspace->scratch;
  guint n = thinning->print->n_strands;
  thinning->twin_below = SL_NEW(scratch, guint, n);
  thinning->eldest = SL_NEW(scratch, guint, n);
  thinning->last_taken = SL_NEW(scratch, guint, n);
  thinning->is_earlier = SL_NEW0(scratch, bool, n);
  thinning->groups[LATER] = SL_NEW(scratch, guint, n);
  thinning->groups[EARLIER] = SL_NEW(scratch, guint, n);
  for (guint s = 0; s < n; s++) {
    guint twin = SL_NOWHERE;
    for (guint t = 0; t < s; t++)
      twin = classes[t] == classes[s] ? t : twin;
    thinning->twin_below[s] = twin;
    thinning->eldest[s] = twin == SL_NOWHERE ? s : thinning->eldest[twin];
    thinning->last_taken[s] = SL_NOWHERE;
  }
}

static void weigh_strands(Thinning *thinning) {
  const SlFingerprint *print = thinning->print;
  guint n = print->n_strands;
  thinning->weights = SL_COPY(&thinning->workspace->scratch, print->colors, n);
  thinning->bonds = SL_NEW(&thinning->workspace->scratch, guint64, (gsize)n * n);
  for (guint s = 0; s < n; s++) {
    for (guint t = 0; t < n; t++) {
      guint64 to_s = sl_fingerprint_bond(print, t, s);
      thinning->weights[s] += to_s;
      thinning->bonds[s * n + t] = sl_fingerprint_bond(print, s, t) + to_s;
    }
  }
}

static SlDraft *delete_group(const Thinning *thinning, Group group) {
  guint *heights = sl_draft_heights(thinning->workspace, thinning->draft);
  for (guint i = 0; i < thinning->group_size; i++)
    heights[thinning->groups[group][i]] = 0;
  SlDraft *rest = sl_draft_restrict(thinning->workspace, thinning->draft, heights, NULL);
  return sl_draft_normalize(thinning->workspace, rest).kind ? NULL : rest;
}

static SlDraft *delete_if_mirrored(const Thinning *thinning) {
  SlDraft *thin = delete_group(thinning, LATER), *mirror = delete_group(thinning, EARLIER);
  if (!thin || !mirror || !sl_drafts_isomorphic(thinning->workspace, mirror, thin))
    return NULL;

  const SlDraft *thick = thinning->draft;
  guint *survivors = thin->strand_map;
  for (guint i = 0; i < thinning->group_size; i++)
    survivors[thinning->groups[LATER][i]] = survivors[thinning->groups[EARLIER][i]];
  thin->move = thick->move;
  thin->lengthened = thick->lengthened;
  thin->n_parent_strands = thick->n_parent_strands;
  thin->strand_map = SL_NEW(&thinning->workspace->scratch, guint, thick->n_parent_strands);
  for (guint s = 0; s < thick->n_parent_strands; s++)
    thin->strand_map[s] = survivors[thick->strand_map[s]];
  return thin;
}

/* What the fingerprint's hash would be without the group, but for the assumptions. */
static guint64 hash_without(const Thinning *thinning, Group group) {
  const SlFingerprint *print = thinning->print;
  const guint *members = thinning->groups[group];
  guint64 colors[SL_MAX_STRANDS + 1], hash = 0;
  memcpy(colors, print->colors, print->n_strands * sizeof *colors);
  for (guint i = 0; i < thinning->group_size; i++)
    for (guint s = 0; s < print->n_strands; s++)
      colors[s] -= sl_fingerprint_bond(print, s, members[i]);
  for (guint s = 0; s < print->n_strands; s++)
    hash += sl_hash_mix(0, colors[s]);
  for (guint i = 0; i < thinning->group_size; i++)
    hash -= sl_hash_mix(0, colors[members[i]]);
  return hash;
}

static SlDraft *try_groups(const Thinning *thinning) {
  if (hash_without(thinning, LATER) != hash_without(thinning, EARLIER) ||
      sl_workspace_should_stop(thinning->workspace))
    return NULL;
  SlArenaMark mark = sl_arena_mark(&thinning->workspace->scratch);
  SlDraft *thin = delete_if_mirrored(thinning);
  if (!thin)
    sl_arena_release(&thinning->workspace->scratch, mark);
  return thin;
}

/* What deleting the strand, after the group so far, takes from the sum of all kinds and bonds. Two
 * groups that leave isomorphic remainders take the same. */
static guint64 loss_of(const Thinning *thinning, Group group, guint strand) {
  const guint64 *bonds = &thinning->bonds[(gsize)strand * thinning->print->n_strands];
  guint64 loss = thinning->weights[strand];
  for (guint i = 0; i < thinning->group_size; i++)
    loss -= bonds[thinning->groups[group][i]];
  return loss;
}

/* Tries each way to add up to `most` pairs of twins below the strand `top`. Only the two groups
 * matter, not how they are paired, so the strands of a class are paired in order. */
static SlDraft *choose(Thinning *thinning, guint top, guint most, guint64 imbalance) {
  for (guint later = top; later-- > 0;) {
    guint *last_taken = &thinning->last_taken[thinning->eldest[later]], before = *last_taken;
    guint earlier = thinning->twin_below[MIN(later, before)];
    if (earlier == SL_NOWHERE || thinning->is_earlier[later])
      continue;
    guint64 with_later = imbalance + loss_of(thinning, LATER, later);
    for (; earlier != SL_NOWHERE && thinning->groups_tried < MOST_GROUPS;
         earlier = thinning->twin_below[earlier]) {
      guint64 total = with_later - loss_of(thinning, EARLIER, earlier);
      thinning->groups_tried++;
      thinning->groups[LATER][thinning->group_size] = later;
      thinning->groups[EARLIER][thinning->group_size++] = *last_taken = earlier;
      thinning->is_earlier[earlier] = true;
      SlDraft *thin = total == 0 ? try_groups(thinning) : NULL;
      if (!thin && most > 1)
        thin = choose(thinning, later, most - 1, total);
      if (thin)
        return thin;
      thinning->is_earlier[earlier] = false;
      thinning->group_size--;
    }
    *last_taken = before;
  }
  return NULL;
}

static SlDraft *thin_once(SlWorkspace *workspace, SlDraft *draft) {
  if (!has_like_strands(&draft->skeleton))
    return NULL;
  Thinning thinning = {workspace, draft, .print = sl_draft_fingerprint(workspace, draft)};
  guint n = draft->skeleton.n_strands;
  guint64 *classes = SL_NEW(&workspace->scratch, guint64, n);
  if (!classify_strands(thinning.print, classes))
    return NULL;
  link_twins(&thinning, classes);
  weigh_strands(&thinning);
  SlDraft *thin = choose(&thinning, n, 1, 0);
  return thin || thinning.groups_tried == 1 ? thin : choose(&thinning, n, SL_MAX_STRANDS, 0);
}

SlDraft *sl_thin(SlWorkspace *workspace, SlDraft *draft) {
  for (SlDraft *thinner; (thinner = thin_once(workspace, draft));)
    draft = thinner;
  return draft;
}
