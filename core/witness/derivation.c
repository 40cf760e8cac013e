#include "core/witness/derivation.h"

#include "core/model/adversary.h"
#include "core/model/order.h"
#include "core/search/drafts/realization.h"
#include "core/terms/group.h"

typedef struct {
  SlBundle *bundle;
  const SlSkeleton *regular;
  SlArena scratch;
  SlOrder order;    /* the skeleton's */
  SlOrder enforced; /* what the arrows drawn so far make of it */
  SlKnowledge knowledge;
  SlNode reception; /* being served */
  SL_VECTOR(const SlStrand *) strands;
  SL_VECTOR(SlEdge) messages;
  /* By adversary strand: for each regular strand, how much of it this one draws on. */
  SL_VECTOR(guint8 *) debts;
  GHashTable *offers; /* term → GArray of the adversary's nodes that send it */
} Builder;

static const SlTerm *message_at(const Builder *builder, SlNode node) {
  return builder->strands.items[node.strand]->events[node.position].out;
}

static bool is_regular(const Builder *builder, SlNode node) {
  return node.strand < builder->regular->n_strands;
}

static void add_debts(const Builder *builder, guint8 *debts, SlNode sender) {
  guint n = builder->regular->n_strands;
  if (is_regular(builder, sender))
    debts[sender.strand] = (guint8)MAX(debts[sender.strand], sender.position + 1);
  else
    for (guint s = 0; s < n; s++)
      debts[s] = MAX(debts[s], builder->debts.items[sender.strand - n][s]);
}

/* Adds an adversary strand, with its receptions from `inputs`, and returns its last node. */
static SlNode add_strand(Builder *builder, const SlStrand *strand, const SlNode *inputs) {
  guint8 *debts = SL_NEW0(&builder->scratch, guint8, builder->regular->n_strands);
  SlNode node = {builder->strands.length, 0};
  for (; node.position < strand->height; node.position++) {
    const SlTerm *sent = strand->events[node.position].out;
    if (!sent) {
      SL_PUSH(builder->messages, (SlEdge){inputs[node.position], node});
      add_debts(builder, debts, inputs[node.position]);
      continue;
    }
    if (!g_hash_table_contains(builder->offers, sent))
      g_hash_table_insert(builder->offers, (SlTerm *)sent,
                          g_array_new(FALSE, FALSE, sizeof(SlNode)));
    g_array_append_val(g_hash_table_lookup(builder->offers, sent), node);
  }
  SL_PUSH(builder->strands, strand);
  SL_PUSH(builder->debts, debts);
  return (SlNode){node.strand, strand->height - 1};
}

/* The same for a strand that builds `whole` or takes it apart. */
static SlNode act(Builder *builder, SlAdversaryKind kind, const SlTerm *whole,
                  const SlNode *inputs) {
  bool creates = kind == SL_ADVERSARY_CREATE;
  const SlRole *role =
      sl_adversary_role(builder->bundle->protocol, kind, creates ? NULL : whole->op);
  return add_strand(
      builder,
      sl_adversary_role_strand(builder->bundle->store, role, creates ? &whole : whole->arguments),
      inputs);
}

/* The latest regular transmission of the term before the reception. */
static SlNode find_regular_sender(const Builder *builder, const SlTerm *term) {
  const guint8 *clock = sl_order_clock(&builder->order, builder->reception);
  SlNode latest = SL_NO_NODE;
  for (guint s = 0; s < builder->regular->n_strands; s++) {
    for (SlNode node = {s, 0}; node.position < clock[s]; node.position++) {
      const SlEvent *event = sl_skeleton_event(builder->regular, node);
      if (event->out == term && sl_skeleton_is_public(builder->regular, event) &&
          (!sl_node_exists(latest) || sl_order_reaches(&builder->order, latest, node)))
        latest = node;
    }
  }
  return latest;
}

/* Earlier work can be used again if all that it draws on comes before this reception too. */
static SlNode find_offer(const Builder *builder, const SlTerm *term) {
  const GArray *offers = g_hash_table_lookup(builder->offers, term);
  const guint8 *clock = sl_order_clock(&builder->order, builder->reception);
  guint n = builder->regular->n_strands;
  for (guint i = 0; offers && i < offers->len; i++) {
    SlNode node = g_array_index(offers, SlNode, i);
    guint s = 0;
    while (s < n && builder->debts.items[node.strand - n][s] <= clock[s])
      s++;
    if (s == n)
      return node;
  }
  return SL_NO_NODE;
}

static bool has_component(const SlTerm *whole, const SlTerm *part) {
  for (guint i = 0; whole->kind == SL_TERM_TUPLE && i < whole->arity; i++)
    if (has_component(whole->arguments[i], part))
      return true;
  return whole == part;
}

static SlNode separate(Builder *builder, SlNode sender, const SlTerm *part) {
  for (const SlTerm *whole; (whole = message_at(builder, sender)) != part;) {
    guint way = 0;
    while (!has_component(whole->arguments[way], part))
      way++;
    SlNode done = find_offer(builder, whole->arguments[way]);
    sender = sl_node_exists(done)
                 ? done
                 : (SlNode){act(builder, SL_ADVERSARY_SEP, whole, &sender).strand, 1 + way};
  }
  return sender;
}

static SlNode obtain(Builder *builder, const SlTerm *term, guint n_known);

/* A key was derivable before anything that it opens was known, so this ends. */
static SlNode extract(Builder *builder, guint position) {
  const SlTerm *const *known = builder->knowledge.known.members.items;
  SlProvenance provenance = builder->knowledge.provenance.items[position];
  SlNode sender = provenance.sender;
  if (provenance.container >= 0) {
    const SlTerm *sealed = known[provenance.container];
    sender = find_offer(builder, sealed->arguments[0]);
    if (!sl_node_exists(sender)) {
      SlNode inputs[2];
      inputs[0] = obtain(builder, sealed, position);
      inputs[1] = obtain(builder, sealed->arguments[1]->inverse, position);
      sender = act(builder, SL_ADVERSARY_DEC, sealed, inputs);
    }
  }
  return separate(builder, sender, known[position]);
}

static SlNode raise_known_power(Builder *builder, const SlTerm *term, guint position,
                                guint n_known) {
  SlTermStore *store = builder->bundle->store;
  const SlTerm *known = builder->knowledge.known.members.items[position];
  const SlTerm *parts[] = {
      known, sl_term_mul(store, term->arguments[1], sl_term_rec(store, known->arguments[1]))};
  SlNode inputs[2];
  for (guint i = 0; i < 2; i++)
    inputs[i] = obtain(builder, parts[i], n_known);
  return add_strand(builder,
                    sl_adversary_strand(store, builder->bundle->protocol, SL_ADVERSARY_EXP, parts),
                    inputs);
}

static SlAdversaryKind maker_of(const SlTerm *term) {
  switch (term->kind) {
  case SL_TERM_TUPLE:
    return SL_ADVERSARY_PAIR;
  case SL_TERM_HASH:
    return SL_ADVERSARY_HASH;
  case SL_TERM_POWER:
    return SL_ADVERSARY_EXP;
  case SL_TERM_PRODUCT:
    return term->arity == 1 ? SL_ADVERSARY_REC : SL_ADVERSARY_MUL;
  default:
    return SL_ADVERSARY_ENC;
  }
}

static SlNode construct(Builder *builder, const SlTerm *term, guint n_known) {
  if (sl_term_is_atom(term) || !term->arity)
    return act(builder, SL_ADVERSARY_CREATE, term, &SL_NO_NODE);
  int power = term->kind == SL_TERM_POWER
                  ? sl_knowledge_find_power(&builder->knowledge, term, n_known)
                  : -1;
  if (power >= 0)
    return raise_known_power(builder, term, (guint)power, n_known);
  SlNode inputs[SL_MAX_ARITY];
  for (guint i = 0; i < term->arity; i++)
    inputs[i] = obtain(builder, term->arguments[i], n_known);
  return act(builder, maker_of(term), term, inputs);
}

/* A node that sends the term, using only the first `n_known` of the known terms. */
static SlNode obtain(Builder *builder, const SlTerm *term, guint n_known) {
  SlNode sender = find_regular_sender(builder, term);
  if (!sl_node_exists(sender))
    sender = find_offer(builder, term);
  if (sl_node_exists(sender))
    return sender;
  int position = sl_term_set_find(&builder->knowledge.known, term);
  return position >= 0 && (guint)position < n_known ? extract(builder, (guint)position)
                                                    : construct(builder, term, n_known);
}

static void enforce(Builder *builder, SlNode sender) {
  guint8 debts[SL_MAX_STRANDS + 1] = {0};
  add_debts(builder, debts, sender);
  for (guint s = 0; s < builder->regular->n_strands; s++)
    if (debts[s])
      sl_order_add(&builder->enforced, (SlEdge){{s, debts[s] - 1U}, builder->reception});
}

/* The shape may order a transmission before this reception though the message owes it nothing. The
 * bundle keeps that order by pairing the two messages and taking them apart again. */
static SlNode wait_for_predecessors(Builder *builder, SlNode sender) {
  const SlSkeleton *regular = builder->regular;
  enforce(builder, sender);
  for (guint i = 0; i < regular->n_precedes; i++) {
    SlEdge edge = regular->precedes[i];
    if (!sl_node_equal(edge.to, builder->reception) ||
        !sl_skeleton_is_public(regular, sl_skeleton_event(regular, edge.from)) ||
        sl_order_reaches(&builder->enforced, edge.from, edge.to))
      continue;
    const SlTerm *both = sl_term_cat(builder->bundle->store, message_at(builder, sender),
                                     message_at(builder, edge.from));
    SlNode paired = act(builder, SL_ADVERSARY_PAIR, both, (SlNode[]){sender, edge.from});
    sender = (SlNode){act(builder, SL_ADVERSARY_SEP, both, &paired).strand, 1};
    enforce(builder, sender);
  }
  return sender;
}

static void serve(Builder *builder, SlNode reception) {
  builder->reception = reception;
  sl_knowledge_forget(&builder->knowledge);
  sl_knowledge_hear(&builder->knowledge, sl_order_clock(&builder->order, reception));
  const SlEvent *event = sl_skeleton_event(builder->regular, reception);
  SlNode sender =
      event->place ? sl_find_sender(builder->regular, &builder->order, reception) : SL_NO_NODE;
  if (sl_node_exists(sender))
    enforce(builder, sender);
  else
    sender = wait_for_predecessors(builder, obtain(builder, event->in, G_MAXUINT));
  SL_PUSH(builder->messages, (SlEdge){sender, reception});
}

bool sl_needs_message(const SlSkeleton *skeleton, SlNode node) {
  SlEventKind kind = sl_skeleton_event(skeleton, node)->kind;
  return kind == SL_EVENT_RECV ||
         (kind == SL_EVENT_LOAD && !sl_node_exists(sl_skeleton_state_source(skeleton, node)));
}

static guint count_predecessors(const SlOrder *order, SlNode node) {
  guint count = 0;
  for (guint s = 0; s < order->n_strands; s++)
    count += sl_order_clock(order, node)[s];
  return count;
}

static int compare_in_time(const void *a, const void *b, void *order) {
  return (int)count_predecessors(order, *(const SlNode *)a) -
         (int)count_predecessors(order, *(const SlNode *)b);
}

void sl_add_adversary(SlBundle *bundle, const SlSkeleton *regular) {
  g_autoptr(GHashTable) offers =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GArray) receptions = g_array_new(FALSE, FALSE, sizeof(SlNode));
  Builder builder = {.bundle = bundle, .regular = regular, .offers = offers};
  sl_order_build(&builder.order, regular, &builder.scratch);
  sl_order_init(&builder.enforced, regular, &builder.scratch);
  for (guint i = 0; i < regular->n_leadsto; i++)
    sl_order_add(&builder.enforced, regular->leadsto[i]);
  sl_knowledge_begin(&builder.knowledge, regular, SL_NO_NODE);
  for (guint s = 0; s < regular->n_strands; s++) {
    SL_PUSH(builder.strands, regular->strands[s]);
    for (SlNode node = {s, 0}; node.position < regular->strands[s]->height; node.position++)
      if (sl_needs_message(regular, node))
        g_array_append_val(receptions, node);
  }
  g_array_sort_with_data(receptions, compare_in_time, &builder.order);
  for (guint i = 0; i < receptions->len; i++)
    serve(&builder, g_array_index(receptions, SlNode, i));

  SlArena *arena = sl_term_store_arena(bundle->store);
  bundle->graph = *regular;
  bundle->graph.n_strands = builder.strands.length;
  bundle->graph.strands = SL_COPY(arena, builder.strands.items, builder.strands.length);
  bundle->graph.n_precedes = builder.messages.length;
  bundle->graph.precedes = SL_COPY(arena, builder.messages.items, builder.messages.length);

  g_free(builder.strands.items);
  g_free(builder.messages.items);
  g_free(builder.debts.items);
  sl_knowledge_clear(&builder.knowledge);
  sl_arena_clear(&builder.scratch);
}
