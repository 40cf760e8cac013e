#include "core/search/drafts/fingerprint.h"

#include "core/base/hash.h"

/* Keeps the three sorts of link between strands from hashing alike. */
enum {
  ORDER_LINK = 1 << 20,
  STATE_LINK = 2 << 20,
  VARIABLE_LINK = 3 << 20
};

/* In each, links[s * n + t] sums up how s stands to t. */

static void link_by_order(const SlOrder *order, guint64 *links) {
  guint n = order->n_strands;
  for (guint t = 0; t < n; t++) {
    guint height = sl_order_height(order, t);
    const guint8 *last = sl_order_clock(order, (SlNode){t, height - 1});
    for (guint s = 0; s < n; s++) {
      if (s == t || !last[s])
        continue;
      guint64 column = ORDER_LINK;
      for (guint position = 0; position < height; position++)
        column = column * 257 + sl_order_clock(order, (SlNode){t, position})[s];
      links[s * n + t] = column;
    }
  }
}

static void link_by_state(const SlSkeleton *skeleton, guint64 *links) {
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlEdge edge = skeleton->leadsto[i];
    links[edge.from.strand * skeleton->n_strands + edge.to.strand] +=
        sl_hash_mix(STATE_LINK + edge.from.position, edge.to.position);
  }
}

static void link_by_variables(const SlSkeleton *skeleton, guint64 *links, SlArena *scratch) {
  typedef struct Occurrence {
    guint strand;
    guint64 rank_hash;
    const struct Occurrence *previous;
  } Occurrence;
  guint n = skeleton->n_strands, n_indices = 0, n_occurrences = 0;
  for (guint s = 0; s < n; s++) {
    n_occurrences += skeleton->strands[s]->n_ranked;
    for (guint rank = 0; rank < skeleton->strands[s]->n_ranked; rank++)
      n_indices = MAX(n_indices, skeleton->strands[s]->variables[rank]->index + 1);
  }
  const Occurrence **latest = SL_NEW0(scratch, const Occurrence *, n_indices);
  Occurrence *next = SL_NEW(scratch, Occurrence, n_occurrences);
  for (guint s = 0; s < n; s++) {
    for (guint rank = 0; rank < skeleton->strands[s]->n_ranked; rank++, next++) {
      guint index = skeleton->strands[s]->variables[rank]->index;
      *next = (Occurrence){s, sl_hash_mix(VARIABLE_LINK, rank), latest[index]};
      latest[index] = next;
      for (const Occurrence *other = next->previous; other; other = other->previous) {
        links[s * n + other->strand] += next->rank_hash * (other->rank_hash >> 7);
        links[other->strand * n + s] += other->rank_hash * (next->rank_hash >> 7);
      }
    }
  }
}

const SlFingerprint *sl_draft_fingerprint(SlWorkspace *workspace, SlDraft *draft) {
  if (draft->fingerprint)
    return draft->fingerprint;
  const SlSkeleton *skeleton = &draft->skeleton;
  SlArena *scratch = &workspace->scratch;
  guint n = skeleton->n_strands;
  SlFingerprint *print = SL_NEW(scratch, SlFingerprint, 1);
  *print = (SlFingerprint){n, SL_NEW(scratch, guint64, n), SL_NEW0(scratch, guint64, (gsize)n * n),
                           SL_NEW(scratch, guint64, n), skeleton->n_assumptions};

  guint64 *links = print->bonds;
  link_by_order(&draft->order, links);
  link_by_state(skeleton, links);
  link_by_variables(skeleton, links, scratch);

  for (guint s = 0; s < n; s++)
    print->kinds[s] = skeleton->strands[s]->form + links[s * n + s];
  for (guint i = 0; i < skeleton->n_viewpoint; i++)
    print->kinds[skeleton->viewpoint[i]] += sl_hash_mix(0, i);
  memcpy(print->colors, print->kinds, n * sizeof(guint64));

  for (guint s = 0; s < n; s++) {
    print->bonds[s * n + s] = 0;
    for (guint t = s + 1; t < n; t++) {
      guint64 from_s = sl_hash_mix(print->kinds[s], links[s * n + t]);
      guint64 from_t = sl_hash_mix(print->kinds[t], links[t * n + s]);
      print->colors[s] += print->bonds[s * n + t] = from_s * (from_t >> 7);
      print->colors[t] += print->bonds[t * n + s] = from_t * (from_s >> 7);
    }
    print->hash += sl_hash_mix(0, print->colors[s]);
  }
  return draft->fingerprint = print;
}
