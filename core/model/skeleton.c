#include "core/model/skeleton.h"

SlSkeleton sl_skeleton_copy(const SlSkeleton *skeleton, SlArena *arena, SlRoom room) {
  SlSkeleton copy = *skeleton;
  copy.strands = SL_COPY_WITH_ROOM(arena, copy.strands, copy.n_strands, room.strands);
  copy.precedes = SL_COPY_WITH_ROOM(arena, copy.precedes, copy.n_precedes, room.edges);
  copy.leadsto = SL_COPY_WITH_ROOM(arena, copy.leadsto, copy.n_leadsto, room.edges);
  copy.assumptions =
      SL_COPY_WITH_ROOM(arena, copy.assumptions, copy.n_assumptions, room.assumptions);
  copy.viewpoint = SL_COPY(arena, copy.viewpoint, copy.n_viewpoint);
  return copy;
}

SlSkeleton sl_skeleton_import(const SlSkeleton *skeleton, SlTermStore *store) {
  SlSkeleton copy = sl_skeleton_copy(skeleton, sl_term_store_arena(store), (SlRoom){0});
  for (guint s = 0; s < copy.n_strands; s++) {
    const SlStrand *strand = copy.strands[s];
    g_autofree const SlTerm **arguments = g_new(const SlTerm *, strand->arity + 1);
    for (guint i = 0; i < strand->arity; i++)
      arguments[i] = sl_term_instantiate(store, strand->arguments[i], NULL);
    copy.strands[s] = sl_strand_new(store, strand->role, strand->height, arguments);
  }
  for (guint i = 0; i < copy.n_assumptions; i++)
    copy.assumptions[i] = sl_assumption_instantiate(store, &copy.assumptions[i], NULL);
  return copy;
}

guint sl_skeleton_count_nodes(const SlSkeleton *skeleton) {
  guint count = 0;
  for (guint s = 0; s < skeleton->n_strands; s++)
    count += skeleton->strands[s]->height;
  return count;
}

bool sl_skeleton_in_viewpoint(const SlSkeleton *skeleton, guint strand) {
  for (guint i = 0; i < skeleton->n_viewpoint; i++)
    if (skeleton->viewpoint[i] == strand)
      return true;
  return false;
}

bool sl_skeleton_mentions(const SlSkeleton *skeleton, const SlTerm *variable) {
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    if (strand->variable_bits & variable->variable_bits)
      for (guint i = 0; i < strand->n_variables; i++)
        if (strand->variables[i] == variable)
          return true;
  }
  return false;
}

static bool is_mentioned(const SlTerm *variable, void *skeleton) {
  return sl_skeleton_mentions(skeleton, variable);
}

bool sl_skeleton_mentions_all(const SlSkeleton *skeleton, const SlAssumption *assumption) {
  return sl_term_all_variables(assumption->term, is_mentioned, (void *)skeleton) &&
         (!assumption->other ||
          sl_term_all_variables(assumption->other, is_mentioned, (void *)skeleton));
}

bool sl_skeleton_repeats_assumption(const SlSkeleton *skeleton, guint index) {
  for (guint i = 0; i < index; i++)
    if (sl_assumption_same(&skeleton->assumptions[i], &skeleton->assumptions[index]))
      return true;
  return false;
}

bool sl_skeleton_assumes(const SlSkeleton *skeleton, SlAssumptionKind kind, const SlTerm *term) {
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (skeleton->assumptions[i].term == term && skeleton->assumptions[i].kind == kind)
      return true;
  return false;
}

static bool says_transition(const SlTerm *fact, SlNode node) {
  return fact->op == &sl_trans_predicate && fact->arguments[0]->sort == SL_SORT_STRD &&
         fact->arguments[1]->sort == SL_SORT_INDX &&
         sl_node_equal(node, (SlNode){fact->arguments[0]->number, fact->arguments[1]->number});
}

bool sl_skeleton_is_transition(const SlSkeleton *skeleton, SlNode node) {
  const SlStrand *strand = skeleton->strands[node.strand];
  if (sl_trace_is_transition(strand->role->events, strand->height, node.position))
    return true;
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (skeleton->assumptions[i].kind == SL_FACT &&
        says_transition(skeleton->assumptions[i].term, node))
      return true;
  return false;
}

SlNode sl_skeleton_state_source(const SlSkeleton *skeleton, SlNode node) {
  for (guint i = 0; i < skeleton->n_leadsto; i++)
    if (sl_node_equal(skeleton->leadsto[i].to, node))
      return skeleton->leadsto[i].from;
  return SL_NO_NODE;
}

guint sl_skeleton_count_origins(const SlSkeleton *skeleton, const SlAssumption *fresh,
                                SlDialect dialect, SlNode *last) {
  SlUse use = sl_freshness_use(fresh->kind, dialect);
  guint count = 0;
  for (guint s = 0; s < skeleton->n_strands; s++) {
    SlFirstUse first = sl_strand_first_use(skeleton->strands[s], fresh->term, use);
    if (first.outgoing) {
      *last = (SlNode){s, first.position};
      count++;
    }
  }
  return count;
}

void sl_skeleton_find_origins(SlSkeleton *skeleton, SlDialect dialect) {
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    SlAssumption *fresh = &skeleton->assumptions[i];
    SlNode origin;
    if (sl_assumption_is_freshness(fresh) && !sl_node_exists(fresh->origin) &&
        sl_skeleton_count_origins(skeleton, fresh, dialect, &origin) == 1)
      fresh->origin = origin;
  }
}

void sl_skeleton_inherit(SlSkeleton *skeleton, guint strand) {
  const SlStrand *heir = skeleton->strands[strand];
  SlAssumption *assumptions = skeleton->assumptions;
  memmove(assumptions + heir->n_assumptions, assumptions,
          skeleton->n_assumptions * sizeof *assumptions);
  skeleton->n_assumptions += heir->n_assumptions;
  for (guint i = 0; i < heir->n_assumptions; i++)
    assumptions[i] = sl_strand_assumption(heir, strand, i);
}

void sl_skeleton_inherit_all(SlSkeleton *skeleton, SlArena *arena) {
  guint room = 0;
  for (guint s = 0; s < skeleton->n_strands; s++)
    room += skeleton->strands[s]->n_assumptions;
  skeleton->assumptions =
      SL_COPY_WITH_ROOM(arena, skeleton->assumptions, skeleton->n_assumptions, room);
  for (guint s = 0; s < skeleton->n_strands; s++)
    sl_skeleton_inherit(skeleton, s);
}

void sl_skeleton_renumber(SlSkeleton *skeleton, const guint *numbers) {
  for (guint i = 0; i < skeleton->n_precedes; i++)
    skeleton->precedes[i] = sl_edge_map(skeleton->precedes[i], numbers);
  for (guint i = 0; i < skeleton->n_leadsto; i++)
    skeleton->leadsto[i] = sl_edge_map(skeleton->leadsto[i], numbers);
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (sl_node_exists(skeleton->assumptions[i].origin))
      skeleton->assumptions[i].origin = sl_node_map(skeleton->assumptions[i].origin, numbers);
  for (guint i = 0; i < skeleton->n_viewpoint; i++)
    skeleton->viewpoint[i] = numbers[skeleton->viewpoint[i]];
}

void sl_skeleton_renumber_facts(SlSkeleton *skeleton, SlTermStore *store, const guint *numbers) {
  guint kept = 0;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    SlAssumption assumption = skeleton->assumptions[i];
    if (assumption.kind == SL_FACT)
      assumption.term = sl_fact_renumber(store, assumption.term, numbers);
    if (assumption.term)
      skeleton->assumptions[kept++] = assumption;
  }
  skeleton->n_assumptions = kept;
}
