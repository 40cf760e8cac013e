#include "core/load/strands.h"

#include "core/load/assumptions.h"

bool sl_is_strand_form(const SlSyntax *form) {
  return sl_syntax_is_form(form, "defstrand") || sl_syntax_is_form(form, "defstrandmax") ||
         sl_syntax_is_form(form, "deflistener");
}

bool sl_is_leadsto_field(const SlSyntax *field) {
  return sl_syntax_is_form(field, "leadsto") || sl_syntax_is_form(field, "leads-to") ||
         sl_syntax_is_form(field, "leads-to-self");
}

const SlRole *sl_load_role_name(SlModel *model, const SlProtocol *protocol, const SlSyntax *name) {
  const SlRole *role = sl_protocol_find_role(protocol, name->text);
  if (role)
    return role;
  SlSpelling spelling = {.word = name->text};
  for (guint i = 0; i < protocol->n_roles && sl_spend(model, name, 1); i++)
    sl_spelling_offer(&spelling, protocol->roles[i]->name);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(model, name, "the protocol ‘%s’ has no role ‘%s’%s", protocol->name, name->text, hint);
  return NULL;
}

void sl_report_no_parameter(SlModel *model, const SlRole *role, const SlSyntax *name) {
  SlSpelling spelling = {.word = name->text};
  for (guint i = 0; i < role->n_variables; i++)
    sl_spelling_offer(&spelling, role->variables[i].name.stem);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(model, name, "the trace of ‘%s’ has no variable ‘%s’%s", role->name, name->text, hint);
}

/* (PARAMETER VALUE), where the parameter may be any term of the role */
static void load_maplet(SlScope *scope, SlScope *parameters, const SlRole *role,
                        const SlSyntax *maplet, SlBindings *values) {
  SlModel *model = scope->model;
  if (maplet->length != 2) {
    SL_ERROR(model, maplet, "a parameter is given as (VARIABLE TERM)");
    return;
  }
  const SlSyntax *name = maplet->items[0];
  if (name->kind == SL_SYNTAX_SYMBOL && !g_hash_table_contains(parameters->declared, name->text)) {
    sl_report_no_parameter(model, role, name);
    return;
  }
  guint errors_before = model->diagnostics.n_errors;
  const SlTerm *parameter = sl_load_term(parameters, name);
  const SlTerm *value = sl_load_term(scope, maplet->items[1]);
  SlSolutions solutions = sl_match(values, parameter, value);
  bool matches = sl_solutions_next(&solutions);
  if (matches && (sl_solutions_remain(&solutions) || sl_match_is_open(values)))
    SL_ERROR(model, maplet,
             "this leaves the role's variables a choice of values; give each by itself");
  if (matches || model->diagnostics.n_errors > errors_before)
    return;
  const SlSignature *signature = sl_term_store_signature(scope->store);
  g_autofree char *why =
      sl_sort_admits(parameter->sort, value->sort)
          ? g_strdup(" already has another value, or cannot take this one")
          : g_strdup_printf(" has sort %s, but this value has sort %s%s",
                            sl_signature_sort_name(signature, parameter->sort),
                            sl_signature_sort_name(signature, value->sort),
                            parameter->sort == SL_SORT_RNDX && value->sort == SL_SORT_EXPT
                                ? "; give it a variable declared as rndx"
                                : "");
  sl_report_about_term(parameters, SL_SEVERITY_ERROR, maplet->items[1], "the parameter ", parameter,
                       why);
}

/* A number after defstrandmax counts the events left out. Returns the index of the first maplet,
 * or 0 after an error. */
static guint load_height(SlModel *model, const SlRole *role, const SlSyntax *form, guint *height) {
  int length = (int)role->length;
  if (sl_syntax_is_form(form, "defstrand"))
    return sl_load_number(model, form->items[2], "the height", 1, length, height) ? 3 : 0;
  guint omitted = 0;
  bool numbered = form->length > 2 && form->items[2]->kind == SL_SYNTAX_NUMBER;
  if (numbered &&
      !sl_load_number(model, form->items[2], "the events left out", 0, length - 1, &omitted))
    return 0;
  *height = role->length - omitted;
  return numbered ? 3 : 2;
}

bool sl_spend_on_run(SlModel *model, const SlSyntax *where, const SlRole *role) {
  gsize symbols = (gsize)role->n_variables * (4 + role->n_variables / 256) + role->n_assumptions;
  for (guint i = 0; i < role->length; i++)
    symbols += 1 + (role->events[i].in ? role->events[i].in->size : 0) +
               (role->events[i].out ? role->events[i].out->size : 0);
  return sl_spend(model, where, symbols);
}

static const SlStrand *load_instance(SlScope *scope, const SlProtocol *protocol,
                                     const SlSyntax *form) {
  bool needs_height = sl_syntax_is_form(form, "defstrand");
  if (form->length < 2U + needs_height || form->items[1]->kind != SL_SYNTAX_SYMBOL) {
    SL_ERROR(scope->model, form, "a strand is written (%s ROLE%s (VARIABLE TERM) ...)",
             sl_syntax_keyword(form), needs_height ? " HEIGHT" : "");
    return NULL;
  }
  const SlRole *role = sl_load_role_name(scope->model, protocol, form->items[1]);
  guint height = 0;
  guint first = role && role->length ? load_height(scope->model, role, form, &height) : 0;
  if (!first || !sl_spend_on_run(scope->model, form, role))
    return NULL;

  g_auto(SlScope) parameters = {0};
  g_auto(SlBindings) values = {.store = scope->store};
  sl_scope_init_for_role(&parameters, scope->model, scope->store, role);
  for (guint i = first; i < form->length; i++)
    load_maplet(scope, &parameters, role, form->items[i], &values);

  g_autofree const SlTerm **arguments = g_new(const SlTerm *, role->n_variables + 1);
  gsize symbols = 0;
  for (guint i = 0; i < role->arities[height]; i++) {
    const SlTerm *value = sl_bindings_value(&values, role->variables[i].variable);
    arguments[i] = value ? value : sl_scope_fresh(scope, &role->variables[i]);
    symbols += arguments[i]->size;
  }
  if (!sl_spend(scope->model, form, symbols * (symbols / 4096)))
    return NULL;
  return sl_strand_new(scope->store, role, height, arguments);
}

static const SlStrand *load_listener(SlScope *scope, const SlProtocol *protocol,
                                     const SlSyntax *form) {
  if (form->length != 2) {
    SL_ERROR(scope->model, form, "a listener is written (deflistener TERM)");
    return NULL;
  }
  const SlTerm *heard = sl_load_term(scope, form->items[1]);
  return sl_strand_new(scope->store, protocol->listener, 2, &heard);
}

const SlStrand *sl_load_strand(SlScope *scope, const SlProtocol *protocol, const SlSyntax *form) {
  const SlStrand *strand = (sl_syntax_is_form(form, "deflistener") ? load_listener : load_instance)(
      scope, protocol, form);
  if (!strand || !strand->oversized)
    return strand;
  SL_ERROR(scope->model, form, "a term of this strand has more than %d symbols", SL_MAX_TERM_SIZE);
  return NULL;
}

bool sl_load_node(SlModel *model, const SlSkeleton *skeleton, const SlSyntax *syntax,
                  SlNode *node) {
  if (syntax->length != 2) {
    SL_ERROR(model, syntax, "a node is written (STRAND POSITION), both counted from 0");
    return false;
  }
  if (!skeleton->n_strands) {
    SL_ERROR(model, syntax, "there is no strand for this node to be on");
    return false;
  }
  return sl_load_number(model, syntax->items[0], "the strand", 0, (int)skeleton->n_strands - 1,
                        &node->strand) &&
         sl_load_number(model, syntax->items[1], "the position on that strand", 0,
                        (int)skeleton->strands[node->strand]->height - 1, &node->position);
}

bool sl_load_edge(SlModel *model, const SlSkeleton *skeleton, const SlSyntax *syntax,
                  SlEdge *edge) {
  if (syntax->length != 2) {
    SL_ERROR(model, syntax, "an arrow is written ((STRAND POSITION) (STRAND POSITION))");
    return false;
  }
  return sl_load_node(model, skeleton, syntax->items[0], &edge->from) &&
         sl_load_node(model, skeleton, syntax->items[1], &edge->to);
}
