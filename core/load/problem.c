/* (defskeleton PROTOCOL (vars ...) STRAND ... DECLARATION ...) and (defgoal PROTOCOL FORMULA ...)
 */
#include "core/load/formula.h"
#include "core/load/strands.h"
#include "core/load/viewpoint.h"

static const char *const fields[] = {
    SL_ASSUMPTION_FIELDS, "defstrand", "defstrandmax", "deflistener", "precedes", "leadsto",
    "priority",           "leads-to",  "goals",        NULL};

/* Returns whether every strand could be made, without which node numbers mean nothing. */
static bool load_strands(SlViewpoint *view, const SlSyntax *form) {
  sl_viewpoint_reserve(view, form->length);
  bool whole = true;
  for (guint i = 3; i < form->length; i++) {
    if (!sl_is_strand_form(form->items[i]))
      continue;
    const SlStrand *strand = sl_load_strand(&view->scope, view->problem->protocol, form->items[i]);
    if (strand && !sl_viewpoint_add_strand(view, strand, form->items[i]))
      return false;
    whole &= strand != NULL;
  }
  if (whole && !view->skeleton->n_strands)
    SL_ERROR(view->model, form, "a skeleton needs at least one defstrand or deflistener");
  return whole && view->skeleton->n_strands;
}

static void load_edges(SlViewpoint *view, const SlSyntax *field) {
  for (guint i = 1; i < field->length; i++) {
    SlEdge edge;
    if (sl_load_edge(view->model, view->skeleton, field->items[i], &edge))
      sl_viewpoint_add_edge(view, edge, !sl_syntax_is_form(field, "precedes"),
                            view->model->dialect == SL_DIALECT_CPSA4, field->items[i]);
  }
}

static void load_priorities(SlViewpoint *view, const SlSyntax *field) {
  for (guint i = 1; i < field->length; i++) {
    const SlSyntax *item = field->items[i];
    SlNode node;
    if (item->length != 2 || item->items[1]->kind != SL_SYNTAX_NUMBER)
      SL_ERROR(view->model, item, "a priority is written ((STRAND POSITION) NUMBER)");
    else if (!sl_load_node(view->model, view->skeleton, item->items[0], &node))
      continue;
    else if (!sl_skeleton_event(view->skeleton, node)->in)
      SL_ERROR(view->model, item, "only a recv, obsv, tran or load can have a priority");
    else
      SL_PUSH(view->priorities, (SlPriority){node, item->items[1]->number});
  }
}

static void load_field(SlViewpoint *view, const SlSyntax *field) {
  if (sl_syntax_is_form(field, "precedes") || sl_is_leadsto_field(field))
    load_edges(view, field);
  else if (sl_syntax_is_form(field, "priority"))
    load_priorities(view, field);
  else if (!sl_is_strand_form(field) && !sl_syntax_is_form(field, "goals") &&
           !sl_load_declarations(&view->scope, field, 0, &view->declarations))
    sl_report_unread_field(view->model, field, fields);
}

/* The program that wrote an output may have let the fault pass, and its results are still read. */
static SlSeverity severity_of_fault(const SlViewpoint *view) {
  return view->model->is_output ? SL_SEVERITY_WARNING : SL_SEVERITY_ERROR;
}

static void check_freshness(SlViewpoint *view, const SlAssumption *assumption,
                            const SlSyntax *where) {
  SlUse use = sl_freshness_use(assumption->kind, view->model->dialect);
  bool used = false, originates = false;
  for (guint s = 0; s < view->skeleton->n_strands; s++) {
    SlFirstUse first = sl_strand_first_use(view->skeleton->strands[s], assumption->term, use);
    used |= first.position != SL_NOWHERE;
    originates |= first.outgoing;
    if (assumption->origin.strand == s &&
        !(first.outgoing && first.position == assumption->origin.position)) {
      sl_report_about_term(
          &view->scope, severity_of_fault(view), where, "", assumption->term,
          " is assumed to be made fresh at a node that is not the first of its strand to use it");
      return;
    }
  }
  if (!used)
    sl_report_about_term(&view->scope, severity_of_fault(view), where, "", assumption->term,
                         " is assumed fresh, but no event of the skeleton carries it");
  else if (!originates)
    sl_report_about_term(&view->scope, SL_SEVERITY_WARNING, where, "", assumption->term,
                         " is assumed fresh, but no strand of the skeleton originates it, so the "
                         "adversary may be the one who does");
}

static void check_assumption(SlViewpoint *view, const SlAssumption *assumption,
                             const SlSyntax *where) {
  const SlSkeleton *skeleton = view->skeleton;
  if (assumption->kind == SL_FACT)
    return;
  if (sl_assumption_protects(assumption) && !sl_term_is_atom(assumption->term)) {
    sl_report_about_term(&view->scope, severity_of_fault(view), where, "", assumption->term,
                         " is not an atom, so it cannot be assumed secret or fresh");
  } else if (!sl_skeleton_mentions_all(skeleton, assumption)) {
    sl_report(&view->model->diagnostics, severity_of_fault(view), where,
              "this assumption has a variable that no strand uses, up to the height given");
  } else if (sl_assumption_is_freshness(assumption)) {
    check_freshness(view, assumption, where);
  } else if (assumption->kind == SL_NON_ORIG) {
    for (guint s = 0; s < skeleton->n_strands; s++)
      if (sl_strand_has_message_carrying(skeleton->strands[s], assumption->term))
        sl_report_about_term(
            &view->scope, severity_of_fault(view), where, "", assumption->term,
            " is assumed non-originating, but a message of the skeleton carries it");
  }
}

static bool is_declared(const SlViewpoint *view, const SlAssumption *assumption) {
  for (guint i = 0; i < view->declarations.length; i++)
    if (sl_assumption_same(&view->declarations.items[i].assumption, assumption))
      return true;
  return false;
}

/* Lists the inherited assumptions, newest first, and then the declared ones. */
static void gather_assumptions(SlViewpoint *view, bool check) {
  SlSkeleton *skeleton = view->skeleton;
  guint most = view->declarations.length, count = 0;
  for (guint s = 0; s < skeleton->n_strands; s++)
    most += skeleton->strands[s]->n_assumptions;
  if (most > SL_MAX_ASSUMPTIONS) {
    SL_ERROR(view->model, view->problem->syntax, "there are more than %d assumptions here",
             SL_MAX_ASSUMPTIONS);
    return;
  }
  if (!sl_spend(view->model, view->problem->syntax, most * (most / 32 + skeleton->n_strands)))
    return;
  SlAssumption *assumptions = SL_NEW(&view->model->arena, SlAssumption, most);
  const SlSyntax **places = SL_NEW(&view->scratch, const SlSyntax *, most);
  for (guint s = skeleton->n_strands; s-- > 0;) {
    for (guint i = skeleton->strands[s]->n_assumptions; i-- > 0;) {
      assumptions[count] = sl_strand_assumption(skeleton->strands[s], s, i);
      places[count] = view->problem->strand_syntax[s];
      count += !is_declared(view, &assumptions[count]);
    }
  }
  for (guint i = 0; i < view->declarations.length; i++) {
    places[count] = view->declarations.items[i].syntax;
    assumptions[count++] = view->declarations.items[i].assumption;
  }
  skeleton->assumptions = assumptions;
  skeleton->n_assumptions = count;
  if (!check)
    return;
  for (guint i = 0; i < count; i++)
    check_assumption(view, &assumptions[i], places[i]);
  const SlAssumption *broken = sl_assumptions_find_contradiction(assumptions, count);
  /* CPSA 4 takes a false fact to be a question with no answer. */
  if (broken)
    sl_report(&view->model->diagnostics,
              broken->kind == SL_FACT ? SL_SEVERITY_WARNING : severity_of_fault(view),
              places[broken - assumptions], "the skeleton breaks its own ‘%s’ assumption",
              broken->kind == SL_FACT ? "neq" : sl_assumption_keyword(broken->kind));
}

static void keep_edges(SlViewpoint *view) {
  SlArena *arena = &view->model->arena;
  SlSkeleton *skeleton = view->skeleton;
  skeleton->n_precedes = view->precedes.length;
  skeleton->precedes = SL_COPY(arena, view->precedes.items, skeleton->n_precedes);
  skeleton->n_leadsto = view->leadsto.length;
  skeleton->leadsto = SL_COPY(arena, view->leadsto.items, skeleton->n_leadsto);
}

static void finish(SlViewpoint *view) {
  SlArena *arena = &view->model->arena;
  view->problem->n_priorities = view->priorities.length;
  view->problem->priorities = SL_COPY(arena, view->priorities.items, view->priorities.length);
  view->problem->names = view->scope.names;

  view->scope.names = (SlNames){0};
  sl_scope_clear(&view->scope);
  sl_arena_clear(&view->scratch);
  sl_bindings_clear(&view->equations);
  g_free(view->declarations.items);
  g_free(view->precedes.items);
  g_free(view->leadsto.items);
  g_free(view->priorities.items);
}

static const SlTerm *resolve(SlViewpoint *view, const SlTerm *term) {
  const SlTerm *value = sl_bindings_resolve(&view->equations, term);
  view->equations.overflowed |= value->size > SL_MAX_TERM_SIZE;
  return view->equations.overflowed ? term : value;
}

static void apply_equations(SlViewpoint *view) {
  SlSkeleton *skeleton = view->skeleton;
  for (guint s = 0; s < skeleton->n_strands && view->equations.trail.length; s++) {
    const SlStrand *strand = skeleton->strands[s];
    const SlTerm **arguments = SL_NEW(&view->scratch, const SlTerm *, strand->arity);
    for (guint i = 0; i < strand->arity; i++)
      arguments[i] = resolve(view, strand->arguments[i]);
    strand = sl_strand_new(view->scope.store, strand->role, strand->height, arguments);
    view->equations.overflowed |= strand->oversized;
    if (!strand->oversized)
      skeleton->strands[s] = strand;
  }
  for (guint i = 0; i < view->declarations.length; i++) {
    SlAssumption *assumption = &view->declarations.items[i].assumption;
    assumption->term = resolve(view, assumption->term);
    if (assumption->other)
      assumption->other = resolve(view, assumption->other);
  }
  if (view->equations.overflowed)
    SL_ERROR(view->model, view->problem->syntax, "a term here has more than %d symbols",
             SL_MAX_TERM_SIZE);
}

static const SlTerm *make_variable(void *scope, SlSort sort) {
  const SlTerm *of_sort = sl_term_variable(((SlScope *)scope)->store, 0, sort);
  return sl_scope_fresh(scope, &(SlNamedVariable){of_sort, sl_name_parse("w")});
}

static void begin(SlViewpoint *view, SlModel *model, SlProblem *problem) {
  guint first = problem->protocol->first_skeleton_variable;
  *view = (SlViewpoint){.model = model,
                        .problem = problem,
                        .skeleton = &problem->skeleton,
                        .equations = {.store = problem->store,
                                      .fresh = make_variable,
                                      .fresh_data = &view->scope,
                                      .first_kept = first}};
  sl_scope_init(&view->scope, model, problem->store, first);
}

static void load_skeleton(SlViewpoint *view, const SlSyntax *form) {
  sl_scope_declare(&view->scope, form->items[2]);
  if (!load_strands(view, form))
    return;
  view->scope.n_strands = view->skeleton->n_strands;
  sl_order_init(&view->order, view->skeleton, &view->scratch);
  for (guint i = 3; i < form->length; i++)
    load_field(view, form->items[i]);
}

/* The formulas of a defgoal, or those in the `goals` fields of a defskeleton. */
static void load_goals(SlModel *model, SlProblem *problem, bool is_defgoal) {
  static const char *const goal_fields[] = {"forall", NULL};
  const SlSyntax *form = problem->syntax;
  SL_VECTOR(const SlSyntax *) written = {0};
  for (guint i = 2; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (is_defgoal && (i == 2 || sl_syntax_is_form(field, "forall")))
      SL_PUSH(written, field);
    else if (is_defgoal)
      sl_report_unread_field(model, field, goal_fields);
    for (guint j = 1; !is_defgoal && j < field->length && sl_syntax_is_form(field, "goals"); j++)
      SL_PUSH(written, field->items[j]);
  }
  SlFormula *goals = SL_NEW(&model->arena, SlFormula, written.length);
  for (guint i = 0; i < written.length; i++)
    problem->n_goals += sl_load_formula(model, problem->protocol, problem->store, written.items[i],
                                        &goals[problem->n_goals]);
  problem->goals = goals;
  g_free(written.items);
}

void sl_load_problem(SlModel *model, const SlProtocol *protocol, const SlSyntax *form) {
  guint errors_before = model->diagnostics.n_errors;
  SlProblem *problem = SL_NEW(&model->arena, SlProblem, 1);
  *problem = (SlProblem){.number = model->problems->len + 1,
                         .syntax = form,
                         .title = sl_find_title(form),
                         .protocol = protocol,
                         .store = sl_term_store_layer(protocol->store)};
  g_ptr_array_add(model->problems, problem);

  SlViewpoint view;
  begin(&view, model, problem);
  bool is_defgoal = sl_syntax_is_form(form, "defgoal");
  load_goals(model, problem, is_defgoal);
  if (!is_defgoal)
    load_skeleton(&view, form);
  else if (problem->n_goals && problem->goals[0].syntax == form->items[2])
    sl_characterize(&view, &problem->goals[0]);
  apply_equations(&view);
  sl_name_other_variables(view.skeleton, &view.scope.names);
  bool check = protocol->well_formed && model->diagnostics.n_errors == errors_before;
  gather_assumptions(&view, check);
  keep_edges(&view);
  if (check)
    sl_check_hypotheses(&view);
  problem->is_hypothesis =
      is_defgoal && sl_formulas_share_hypothesis(problem->goals, problem->n_goals);
  finish(&view);
  problem->well_formed = protocol->well_formed && model->diagnostics.n_errors == errors_before;
}

SlSkeleton sl_load_descendant(SlModel *model, const SlProblem *problem, const SlSyntax *form) {
  SlProblem descendant = {.syntax = form, .protocol = problem->protocol, .store = problem->store};
  SlViewpoint view;
  begin(&view, model, &descendant);
  load_skeleton(&view, form);
  apply_equations(&view);
  gather_assumptions(&view, false);
  keep_edges(&view);
  finish(&view);
  sl_names_clear(&descendant.names);
  return descendant.skeleton;
}
