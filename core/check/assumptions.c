#include "core/check/assumptions.h"

typedef SL_VECTOR(SlNode) Nodes;

/* Where in the bundle an atom that some assumption protects turns up. */
typedef struct {
  SlNode carried;                /* the first message that carries it */
  Nodes origins;                 /* first carried on a strand, by an outgoing event */
  Nodes generations;             /* first used in any way on a strand, by an outgoing event */
  guint last_carrier, last_user; /* strand numbers plus one */
  guint reported;                /* a bit for each kind of assumption */
} Sightings;

typedef struct {
  SlCheck *check;
  const SlSkeleton *graph;
  SlDialect dialect;
  SL_VECTOR(SlAssumption) assumptions;
  GHashTable *sightings; /* atom → Sightings */
} Auditor;

/* One side of one event. */
typedef struct {
  SlNode node;
  bool outgoing, in_message;
  bool key_implies_inverse;
} Place;

static void free_sightings(void *data) {
  Sightings *sightings = data;
  g_free(sightings->origins.items);
  g_free(sightings->generations.items);
  g_free(sightings);
}

static void gather(Auditor *auditor) {
  const SlSkeleton *graph = auditor->graph;
  for (guint s = 0; s < graph->n_strands; s++)
    for (guint i = 0; i < graph->strands[s]->n_assumptions; i++)
      SL_PUSH(auditor->assumptions, sl_strand_assumption(graph->strands[s], s, i));
  for (guint i = 0; i < graph->n_assumptions; i++)
    SL_PUSH(auditor->assumptions, graph->assumptions[i]);
  for (guint i = 0; i < auditor->assumptions.length; i++) {
    const SlAssumption *assumption = &auditor->assumptions.items[i];
    if (!sl_assumption_protects(assumption) ||
        g_hash_table_contains(auditor->sightings, assumption->term))
      continue;
    Sightings *sightings = g_new0(Sightings, 1);
    sightings->carried = SL_NO_NODE;
    g_hash_table_insert(auditor->sightings, (SlTerm *)assumption->term, sightings);
  }
}

static void note_use(Sightings *sightings, const Place *place) {
  if (!sightings || sightings->last_user == place->node.strand + 1)
    return;
  sightings->last_user = place->node.strand + 1;
  if (place->outgoing)
    SL_PUSH(sightings->generations, place->node);
}

static void note_carried(Sightings *sightings, const Place *place) {
  if (place->in_message && !sl_node_exists(sightings->carried))
    sightings->carried = place->node;
  if (sightings->last_carrier == place->node.strand + 1)
    return;
  sightings->last_carrier = place->node.strand + 1;
  if (place->outgoing)
    SL_PUSH(sightings->origins, place->node);
}

static void survey_term(Auditor *auditor, const SlTerm *term, bool carried, const Place *place) {
  if (!sl_term_is_atom(term)) {
    for (guint i = 0; i < term->arity; i++)
      survey_term(auditor, term->arguments[i], carried && i < sl_term_carried_arity(term), place);
    return;
  }
  Sightings *sightings = g_hash_table_lookup(auditor->sightings, term);
  note_use(sightings, place);
  if (place->key_implies_inverse)
    note_use(g_hash_table_lookup(auditor->sightings, term->inverse), place);
  if (sightings && carried)
    note_carried(sightings, place);
}

static void survey_bundle(Auditor *auditor) {
  const SlSkeleton *graph = auditor->graph;
  for (guint s = 0; s < graph->n_strands; s++) {
    const SlStrand *strand = graph->strands[s];
    for (guint position = 0; position < strand->height; position++) {
      const SlEvent *event = &strand->events[position];
      Place place = {{s, position},
                     false,
                     !sl_event_is_on_device(event),
                     !strand->role->adversary && auditor->dialect == SL_DIALECT_CPSA4};
      if (event->in)
        survey_term(auditor, event->in, true, &place);
      place.outgoing = true;
      if (event->out)
        survey_term(auditor, event->out, true, &place);
    }
  }
}

static void report(Auditor *auditor, const SlAssumption *assumption, const SlNode *nodes,
                   guint count) {
  sl_check_report(auditor->check, (SlViolation){.kind = SL_VIOLATION_ASSUMPTION,
                                                .n_nodes = count,
                                                .nodes = nodes,
                                                .assumption = *assumption});
}

/* A fresh value has one origin at most, and it is where the role that assumes so has it. */
static bool is_fresh(const SlAssumption *assumption, const Nodes *origins) {
  if (sl_node_exists(assumption->origin))
    return origins->length == 1 && sl_node_equal(origins->items[0], assumption->origin);
  return origins->length <= 1;
}

static void check_protection(Auditor *auditor, const SlAssumption *assumption) {
  Sightings *seen = g_hash_table_lookup(auditor->sightings, assumption->term);
  guint n_before = auditor->check->violations.length, bit = 1U << assumption->kind;
  if (seen->reported & bit)
    return;
  if (assumption->kind == SL_NON_ORIG) {
    if (sl_node_exists(seen->carried))
      report(auditor, assumption, &seen->carried, 1);
  } else if (assumption->kind == SL_PEN_NON_ORIG) {
    for (guint i = 0; i < seen->origins.length; i++)
      if (auditor->graph->strands[seen->origins.items[i].strand]->role->adversary ==
          SL_ADVERSARY_CREATE)
        report(auditor, assumption, &seen->origins.items[i], 1);
    seen->reported |= bit;
  } else {
    const Nodes *origins = assumption->kind == SL_UNIQ_ORIG ? &seen->origins : &seen->generations;
    if (!is_fresh(assumption, origins))
      report(auditor, assumption, origins->items, origins->length);
  }
  if (auditor->check->violations.length > n_before)
    seen->reported |= bit;
}

/* Assumptions that must agree: those of a subsort on one term, or of a function on one argument. */
static guint hash_subject(const void *data) {
  const SlAssumption *assumption = data;
  return (guint)(assumption->kind == SL_FN_OF ? assumption->other : assumption->term)->hash;
}

static gboolean same_subject(const void *first, const void *second) {
  const SlAssumption *a = first, *b = second;
  return a->kind == b->kind &&
         (a->kind == SL_FN_OF ? a->label == b->label && a->other == b->other : a->term == b->term);
}

static void check_constraints(Auditor *auditor) {
  g_autoptr(GHashTable) subjects = g_hash_table_new(hash_subject, same_subject);
  for (guint i = 0; i < auditor->assumptions.length; i++) {
    SlAssumption *assumption = &auditor->assumptions.items[i];
    bool holds = true;
    if (assumption->kind == SL_NEQ || assumption->kind == SL_EQ) {
      holds = (assumption->term == assumption->other) == (assumption->kind == SL_EQ);
    } else if (assumption->kind == SL_FACT && assumption->term->op == &sl_neq_predicate) {
      holds = assumption->term->arguments[0] != assumption->term->arguments[1];
    } else if (assumption->kind == SL_ABSENT) {
      holds = !sl_term_mentions(assumption->other, assumption->term);
    } else if (assumption->kind == SL_SUBSORT || assumption->kind == SL_FN_OF) {
      const SlAssumption *first = g_hash_table_lookup(subjects, assumption);
      holds = !first || sl_assumption_same(first, assumption);
      if (!first)
        g_hash_table_add(subjects, assumption);
    }
    if (!holds)
      report(auditor, assumption, NULL, 0);
  }
}

typedef struct {
  guint n_below; /* lt assumptions under this term that are not yet known to be sound */
  GSList *above; /* of Rank */
} Rank;

static void free_rank(void *data) {
  g_slist_free(((Rank *)data)->above);
  g_free(data);
}

static Rank *rank_of(GHashTable *ranks, const SlTerm *term) {
  if (!g_hash_table_contains(ranks, term))
    g_hash_table_insert(ranks, (SlTerm *)term, g_new0(Rank, 1));
  return g_hash_table_lookup(ranks, term);
}

/* Peels off least terms. What is left lies on a cycle or above one. */
static void check_strict_order(Auditor *auditor) {
  g_autoptr(GHashTable) ranks = g_hash_table_new_full(NULL, NULL, NULL, free_rank);
  for (guint i = 0; i < auditor->assumptions.length; i++) {
    const SlAssumption *assumption = &auditor->assumptions.items[i];
    if (assumption->kind != SL_LT)
      continue;
    Rank *lower = rank_of(ranks, assumption->term), *higher = rank_of(ranks, assumption->other);
    lower->above = g_slist_prepend(lower->above, higher);
    higher->n_below++;
  }
  g_autoptr(GList) all = g_hash_table_get_values(ranks);
  g_autoptr(GPtrArray) least = g_ptr_array_new();
  for (const GList *item = all; item; item = item->next)
    if (!((Rank *)item->data)->n_below)
      g_ptr_array_add(least, item->data);
  for (guint i = 0; i < least->len; i++)
    for (const GSList *item = ((Rank *)least->pdata[i])->above; item; item = item->next)
      if (!--((Rank *)item->data)->n_below)
        g_ptr_array_add(least, item->data);
  for (guint i = 0; i < auditor->assumptions.length; i++) {
    const SlAssumption *assumption = &auditor->assumptions.items[i];
    if (assumption->kind == SL_LT && rank_of(ranks, assumption->term)->n_below)
      report(auditor, assumption, NULL, 0);
  }
}

/* What is sent on a confidential channel is received only there, and what is received on an
 * authenticated one was sent there. A generated state comes by ⇝, never from the adversary. */
static void check_deliveries(Auditor *auditor) {
  g_autoptr(GHashTable) kinds = g_hash_table_new(NULL, NULL); /* term → a bit for each */
  for (guint i = 0; i < auditor->assumptions.length; i++) {
    SlTerm *term = (SlTerm *)auditor->assumptions.items[i].term;
    g_hash_table_insert(kinds, term,
                        GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(kinds, term)) |
                                         1U << auditor->assumptions.items[i].kind));
  }
  for (guint i = 0; i < auditor->graph->n_precedes; i++) {
    SlEdge edge = auditor->graph->precedes[i];
    const SlEvent *from = sl_skeleton_event(auditor->graph, edge.from),
                  *to = sl_skeleton_event(auditor->graph, edge.to);
    const SlAssumption bearing[] = {{SL_CONF, .term = from->place},
                                    {SL_AUTH, .term = to->place},
                                    {SL_GEN_ST, .term = to->kind == SL_EVENT_LOAD ? to->in : NULL}};
    for (guint b = 0; b < G_N_ELEMENTS(bearing) && from->place != to->place; b++)
      if (GPOINTER_TO_UINT(g_hash_table_lookup(kinds, bearing[b].term)) & 1U << bearing[b].kind)
        report(auditor, &bearing[b], (SlNode[]){edge.from, edge.to}, 2);
  }
}

void sl_check_assumptions(SlCheck *check, const SlSkeleton *graph, SlDialect dialect) {
  g_autoptr(GHashTable) sightings = g_hash_table_new_full(NULL, NULL, NULL, free_sightings);
  Auditor auditor = {.check = check, .graph = graph, .dialect = dialect, .sightings = sightings};
  gather(&auditor);
  survey_bundle(&auditor);
  for (guint i = 0; i < auditor.assumptions.length; i++)
    if (sl_assumption_protects(&auditor.assumptions.items[i]))
      check_protection(&auditor, &auditor.assumptions.items[i]);
  check_constraints(&auditor);
  check_strict_order(&auditor);
  check_deliveries(&auditor);
  g_free(auditor.assumptions.items);
}
