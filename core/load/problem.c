/* (defskeleton PROTOCOL (vars ...) STRAND ... DECLARATION ...) */
#include "core/load/assumptions.h"
#include "core/load/strands.h"
#include "core/model/order.h"

static const char *const fields[] = {SL_ASSUMPTION_FIELDS, "defstrand", "defstrandmax",
                                     "deflistener",        "precedes",  "leadsto",
                                     "priority",           NULL};

typedef struct {
  SlModel *model;
  SlProblem *problem;
  SlSkeleton *skeleton;
  SlScope scope;
  SlArena scratch;
  SlOrder order;
  SlDeclarations declarations;
  SL_VECTOR(SlEdge) precedes, leadsto;
  SL_VECTOR(SlPriority) priorities;
} Loader;

/* Returns whether every strand could be made, without which node numbers mean nothing. */
static bool load_strands(Loader *loader, const SlSyntax *form) {
  SlSkeleton *skeleton = loader->skeleton;
  SlArena *arena = &loader->model->arena;
  skeleton->strands = SL_NEW(arena, const SlStrand *, form->length);
  skeleton->viewpoint = SL_NEW(arena, guint, form->length);
  loader->problem->strand_syntax = SL_NEW(arena, const SlSyntax *, form->length);
  bool whole = true;
  for (guint i = 3; i < form->length; i++) {
    if (!sl_is_strand_form(form->items[i]))
      continue;
    if (skeleton->n_strands == SL_MAX_STRANDS) {
      SL_ERROR(loader->model, form->items[i], "a skeleton has at most %d strands", SL_MAX_STRANDS);
      return false;
    }
    const SlStrand *strand =
        sl_load_strand(&loader->scope, loader->problem->protocol, form->items[i]);
    whole &= strand != NULL;
    if (strand) {
      guint index = skeleton->n_strands++;
      skeleton->strands[index] = strand;
      skeleton->viewpoint[skeleton->n_viewpoint++] = index;
      loader->problem->strand_syntax[index] = form->items[i];
    }
  }
  if (whole && !skeleton->n_strands)
    SL_ERROR(loader->model, form, "a skeleton needs at least one defstrand or deflistener");
  return whole && skeleton->n_strands;
}

static const char *fault_in_edge(const SlSkeleton *skeleton, SlEdge edge, bool is_state) {
  const SlEvent *from = sl_skeleton_event(skeleton, edge.from);
  const SlEvent *to = sl_skeleton_event(skeleton, edge.to);
  if (!is_state) {
    if (edge.from.strand == edge.to.strand)
      return "these two nodes are on one strand, which already orders them";
    if (from->kind == SL_EVENT_RECV || to->kind == SL_EVENT_SEND)
      return "an ordering cannot start at a reception or end at a transmission";
    return NULL;
  }
  if (!sl_event_is_state(from) || !from->out || !sl_event_is_state(to) || !to->in)
    return "‘leadsto’ goes from an init or tran to an obsv or tran";
  return from->out == to->in
             ? NULL
             : "the state made at the first node is not the one that the second needs";
}

static void load_edges(Loader *loader, const SlSyntax *field, bool is_state) {
  for (guint i = 1; i < field->length; i++) {
    SlEdge edge;
    if (!sl_load_edge(loader->model, loader->skeleton, field->items[i], &edge))
      continue;
    const char *fault = fault_in_edge(loader->skeleton, edge, is_state);
    if (!fault && !sl_order_add(&loader->order, edge))
      fault = "this arrow closes a cycle";
    if (fault)
      SL_ERROR(loader->model, field->items[i], "%s", fault);
    else if (is_state)
      SL_PUSH(loader->leadsto, edge);
    else
      SL_PUSH(loader->precedes, edge);
  }
}

static void load_priorities(Loader *loader, const SlSyntax *field) {
  for (guint i = 1; i < field->length; i++) {
    const SlSyntax *item = field->items[i];
    SlNode node;
    if (item->length != 2 || item->items[1]->kind != SL_SYNTAX_NUMBER)
      SL_ERROR(loader->model, item, "a priority is written ((STRAND POSITION) NUMBER)");
    else if (!sl_load_node(loader->model, loader->skeleton, item->items[0], &node))
      continue;
    else if (!sl_skeleton_event(loader->skeleton, node)->in)
      SL_ERROR(loader->model, item, "only a recv, obsv or tran can have a priority");
    else
      SL_PUSH(loader->priorities, (SlPriority){node, item->items[1]->number});
  }
}

static void load_field(Loader *loader, const SlSyntax *field) {
  if (sl_syntax_is_form(field, "precedes") || sl_syntax_is_form(field, "leadsto"))
    load_edges(loader, field, sl_syntax_is_form(field, "leadsto"));
  else if (sl_syntax_is_form(field, "priority"))
    load_priorities(loader, field);
  else if (!sl_is_strand_form(field) &&
           !sl_load_declarations(&loader->scope, field, 0, &loader->declarations))
    sl_report_unread_field(loader->model, field, fields);
}

static void check_freshness(Loader *loader, const SlAssumption *assumption, const SlSyntax *where) {
  SlUse use = sl_freshness_use(assumption->kind, loader->model->dialect);
  bool used = false, originates = false;
  for (guint s = 0; s < loader->skeleton->n_strands; s++) {
    SlFirstUse first = sl_strand_first_use(loader->skeleton->strands[s], assumption->term, use);
    used |= first.position != SL_NOWHERE;
    originates |= first.outgoing;
    if (assumption->origin.strand == s &&
        !(first.outgoing && first.position == assumption->origin.position)) {
      sl_report_about_term(&loader->scope, SL_SEVERITY_ERROR, where, "the role assumes ",
                           assumption->term,
                           " fresh, but with these parameters the strand uses it earlier");
      return;
    }
  }
  if (!used)
    sl_report_about_term(&loader->scope, SL_SEVERITY_ERROR, where, "", assumption->term,
                         " is assumed fresh, but no event of the skeleton carries it");
  else if (!originates)
    sl_report_about_term(&loader->scope, SL_SEVERITY_WARNING, where, "", assumption->term,
                         " is assumed fresh, but no strand of the skeleton originates it, so the "
                         "adversary may be the one who does");
}

static void check_assumption(Loader *loader, const SlAssumption *assumption,
                             const SlSyntax *where) {
  const SlSkeleton *skeleton = loader->skeleton;
  if (!sl_skeleton_mentions_all(skeleton, assumption)) {
    SL_ERROR(loader->model, where,
             "this assumption has a variable that no strand uses, up to the height given");
  } else if (sl_assumption_is_freshness(assumption)) {
    check_freshness(loader, assumption, where);
  } else if (assumption->kind == SL_NON_ORIG) {
    for (guint s = 0; s < skeleton->n_strands; s++)
      if (sl_strand_has_message_carrying(skeleton->strands[s], assumption->term))
        sl_report_about_term(
            &loader->scope, SL_SEVERITY_ERROR, where, "", assumption->term,
            " is assumed non-originating, but a message of the skeleton carries it");
  }
}

static bool is_declared(const Loader *loader, const SlAssumption *assumption) {
  for (guint i = 0; i < loader->declarations.length; i++)
    if (sl_assumption_same(&loader->declarations.items[i].assumption, assumption))
      return true;
  return false;
}

/* Lists the inherited assumptions, newest first, and then the declared ones. */
static void gather_assumptions(Loader *loader, bool check) {
  SlSkeleton *skeleton = loader->skeleton;
  guint most = loader->declarations.length, count = 0;
  for (guint s = 0; s < skeleton->n_strands; s++)
    most += skeleton->strands[s]->n_assumptions;
  if (most > SL_MAX_ASSUMPTIONS) {
    SL_ERROR(loader->model, loader->problem->syntax, "there are more than %d assumptions here",
             SL_MAX_ASSUMPTIONS);
    return;
  }
  SlAssumption *assumptions = SL_NEW(&loader->model->arena, SlAssumption, most);
  const SlSyntax **places = SL_NEW(&loader->scratch, const SlSyntax *, most);
  for (guint s = skeleton->n_strands; s-- > 0;) {
    for (guint i = skeleton->strands[s]->n_assumptions; i-- > 0;) {
      assumptions[count] = sl_strand_assumption(skeleton->strands[s], s, i);
      places[count] = loader->problem->strand_syntax[s];
      count += !is_declared(loader, &assumptions[count]);
    }
  }
  for (guint i = 0; i < loader->declarations.length; i++) {
    places[count] = loader->declarations.items[i].syntax;
    assumptions[count++] = loader->declarations.items[i].assumption;
  }
  skeleton->assumptions = assumptions;
  skeleton->n_assumptions = count;
  if (!check)
    return;
  for (guint i = 0; i < count; i++)
    check_assumption(loader, &assumptions[i], places[i]);
  const SlAssumption *broken = sl_assumptions_find_contradiction(assumptions, count);
  if (broken)
    SL_ERROR(loader->model, places[broken - assumptions],
             "the skeleton breaks its own ‘%s’ assumption", sl_assumption_keyword(broken->kind));
}

static void finish(Loader *loader) {
  SlArena *arena = &loader->model->arena;
  SlSkeleton *skeleton = loader->skeleton;
  skeleton->n_precedes = loader->precedes.length;
  skeleton->precedes = SL_COPY(arena, loader->precedes.items, skeleton->n_precedes);
  skeleton->n_leadsto = loader->leadsto.length;
  skeleton->leadsto = SL_COPY(arena, loader->leadsto.items, skeleton->n_leadsto);
  loader->problem->n_priorities = loader->priorities.length;
  loader->problem->priorities = SL_COPY(arena, loader->priorities.items, loader->priorities.length);
  loader->problem->names = loader->scope.names;

  loader->scope.names = (SlNames){0};
  sl_scope_clear(&loader->scope);
  sl_arena_clear(&loader->scratch);
  g_free(loader->declarations.items);
  g_free(loader->precedes.items);
  g_free(loader->leadsto.items);
  g_free(loader->priorities.items);
}

void sl_load_problem(SlModel *model, const SlProtocol *protocol, const SlSyntax *form) {
  guint errors_before = model->diagnostics.n_errors;
  SlProblem *problem = SL_NEW(&model->arena, SlProblem, 1);
  *problem = (SlProblem){.number = model->problems->len + 1,
                         .syntax = form,
                         .title = sl_find_title(form),
                         .protocol = protocol,
                         .store = sl_term_store_fork(protocol->store)};
  g_ptr_array_add(model->problems, problem);

  Loader loader = {.model = model, .problem = problem, .skeleton = &problem->skeleton};
  sl_scope_init(&loader.scope, model, problem->store, protocol->first_skeleton_variable);
  sl_scope_declare(&loader.scope, form->items[2]);
  if (load_strands(&loader, form)) {
    sl_order_init(&loader.order, loader.skeleton, &loader.scratch);
    for (guint i = 3; i < form->length; i++)
      load_field(&loader, form->items[i]);
    gather_assumptions(&loader,
                       protocol->well_formed && model->diagnostics.n_errors == errors_before);
  }
  finish(&loader);
  problem->well_formed = protocol->well_formed && model->diagnostics.n_errors == errors_before;
}
