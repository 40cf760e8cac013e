/* (defbundle PROTOCOL (vars ...) STRAND ... (messages ...) (leadsto ...) DECLARATION ...)
 *
 * Only the form is checked here. Whether the arrows make sense is for the checker to say. */
#include "core/load/assumptions.h"
#include "core/load/strands.h"
#include "core/model/adversary.h"
#include "core/model/order.h"

#define MOST_ACCESSES 1000

static const char *const fields[] = {
    SL_ASSUMPTION_FIELDS, "defstrand", "defstrandmax", "deflistener",
    "defadversary",       "messages",  "leadsto",      NULL};

/* KIND, or (KIND OPERATOR) for an operator of the signature */
static const SlRole *find_adversary(const SlProtocol *protocol, const SlSyntax *name) {
  for (SlAdversaryKind kind = SL_ADVERSARY_CREATE; kind < SL_N_ADVERSARY_KINDS; kind++)
    if (sl_syntax_is_symbol(name, protocol->adversary[kind].name))
      return &protocol->adversary[kind];
  for (guint i = 0; name->length == 2 && i < protocol->n_lang_adversary; i++) {
    const SlRole *role = &protocol->lang_adversary[i];
    if (sl_syntax_is_form(name, role->name) && sl_syntax_is_symbol(name->items[1], role->op->name))
      return role;
  }
  return NULL;
}

static const SlStrand *load_adversary(SlScope *scope, const SlProtocol *protocol,
                                      const SlSyntax *form) {
  const SlRole *role = form->length > 1 ? find_adversary(protocol, form->items[1]) : NULL;
  if (!role) {
    SL_ERROR(scope->model, form,
             "the adversary's strands are create, pair, sep, enc, dec, hash, exp, mul and rec; for "
             "an operator of ‘lang’, write (KIND OPERATOR)");
    return NULL;
  }
  guint arity = sl_adversary_role_arity(role);
  if (form->length != 2 + arity) {
    if (arity > 2)
      SL_ERROR(scope->model, form, "‘%s’ takes %u terms", role->op->name, arity);
    else
      SL_ERROR(scope->model, form, "‘%s’ takes %s", role->name,
               arity == 1 ? "one term" : "two terms");
    return NULL;
  }
  const SlTerm *terms[SL_MAX_ARITY];
  for (guint i = 0; i < arity; i++) {
    SlSort sort = role->variables[i].variable->sort;
    terms[i] = sort == SL_SORT_MESG ? sl_load_term(scope, form->items[2 + i])
                                    : sl_load_sorted(scope, form->items[2 + i], sort);
    if (!terms[i])
      return NULL;
  }
  const SlStrand *strand = sl_adversary_role_strand(scope->store, role, terms);
  if (!strand->oversized || role->adversary < SL_ADVERSARY_EXP)
    return strand;
  SL_ERROR(scope->model, form, "the result has more than %d symbols", SL_MAX_TERM_SIZE);
  return NULL;
}

/* Rules are checked against the whole order, which takes more than linear time and memory. */
static void check_size(SlModel *model, const SlBundle *bundle) {
  guint n_regular = 0, n_accesses = 0;
  for (guint s = 0; s < bundle->graph.n_strands; s++) {
    const SlStrand *strand = bundle->graph.strands[s];
    n_regular += !strand->role->adversary;
    for (guint i = 0; i < strand->height; i++)
      n_accesses += sl_event_is_at_location(&strand->events[i]);
  }
  if (n_accesses > MOST_ACCESSES)
    SL_ERROR(model, bundle->syntax, "a bundle has at most %d loads and stors", MOST_ACCESSES);
  if (bundle->protocol->n_rules && n_regular > SL_MAX_STRANDS)
    SL_ERROR(model, bundle->syntax, "under rules, a bundle has at most %d regular strands",
             SL_MAX_STRANDS);
}

static bool is_strand(const SlSyntax *field) {
  return sl_is_strand_form(field) || sl_syntax_is_form(field, "defadversary");
}

static bool load_strands(SlScope *scope, SlBundle *bundle, const SlSyntax *form) {
  SlArena *arena = sl_term_store_arena(bundle->store);
  SlSkeleton *graph = &bundle->graph;
  graph->strands = SL_NEW(arena, const SlStrand *, form->length);
  bundle->strand_syntax = SL_NEW(arena, const SlSyntax *, form->length);
  bool whole = true;
  for (guint i = 3; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (!is_strand(field))
      continue;
    const SlStrand *strand = (sl_is_strand_form(field) ? sl_load_strand : load_adversary)(
        scope, bundle->protocol, field);
    whole &= strand != NULL;
    if (strand) {
      bundle->strand_syntax[graph->n_strands] = field;
      graph->strands[graph->n_strands++] = strand;
    }
  }
  return whole;
}

static guint hash_edge(const void *data) {
  const SlEdge *edge = data;
  return ((edge->from.strand * 251 + edge->from.position) * 65599 + edge->to.strand) * 251 +
         edge->to.position;
}

static gboolean equal_edges(const void *a, const void *b) {
  return sl_edge_equal(*(const SlEdge *)a, *(const SlEdge *)b);
}

/* The arrows are a relation, so one written twice is there once. */
static SlEdge *load_edges(SlModel *model, SlBundle *bundle, const char *keyword, guint *count) {
  const SlSyntax *form = bundle->syntax;
  gsize most = 0;
  for (guint i = 3; i < form->length; i++)
    most += sl_syntax_is_form(form->items[i], keyword) ? form->items[i]->length : 0;
  SlEdge *edges = SL_NEW(sl_term_store_arena(bundle->store), SlEdge, most);
  g_autoptr(GHashTable) seen = g_hash_table_new(hash_edge, equal_edges);
  for (guint i = 3; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    for (guint j = 1; j < field->length && sl_syntax_is_form(field, keyword); j++)
      if (sl_load_edge(model, &bundle->graph, field->items[j], &edges[*count]) &&
          !g_hash_table_contains(seen, &edges[*count]))
        g_hash_table_add(seen, &edges[(*count)++]);
  }
  return edges;
}

static void load_assumptions(SlScope *scope, SlBundle *bundle, const SlSyntax *form) {
  SlDeclarations declarations = {0};
  for (guint i = 3; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (sl_syntax_is_form(field, "precedes"))
      SL_ERROR(scope->model, field, "a bundle is ordered by its arrows: write (messages ...)");
    else if (sl_is_leadsto_field(field) && !sl_syntax_is_form(field, "leadsto"))
      SL_ERROR(scope->model, field, "in a bundle of either dialect, write (leadsto ...)");
    else if (!is_strand(field) && !sl_syntax_is_form(field, "messages") &&
             !sl_syntax_is_form(field, "leadsto") &&
             !sl_load_declarations(scope, field, 0, &declarations))
      sl_report_unread_field(scope->model, field, fields);
  }
  SlSkeleton *graph = &bundle->graph;
  graph->assumptions =
      SL_NEW(sl_term_store_arena(bundle->store), SlAssumption, declarations.length);
  for (guint i = 0; i < declarations.length; i++)
    graph->assumptions[graph->n_assumptions++] = declarations.items[i].assumption;
  g_free(declarations.items);
}

void sl_load_bundle(SlModel *model, const SlProtocol *protocol, const SlSyntax *form) {
  guint errors_before = model->diagnostics.n_errors;
  SlBundle *bundle = sl_bundle_new(protocol);
  g_ptr_array_add(model->bundles, bundle);
  bundle->number = model->bundles->len;
  bundle->syntax = form;
  bundle->title = sl_find_title(form);

  g_auto(SlScope) scope = {0};
  sl_scope_init(&scope, model, bundle->store, protocol->first_skeleton_variable);
  sl_scope_declare(&scope, form->items[2]);
  SlSkeleton *graph = &bundle->graph;
  if (load_strands(&scope, bundle, form)) {
    graph->precedes = load_edges(model, bundle, "messages", &graph->n_precedes);
    graph->leadsto = load_edges(model, bundle, "leadsto", &graph->n_leadsto);
  }
  scope.n_strands = graph->n_strands;
  load_assumptions(&scope, bundle, form);
  check_size(model, bundle);
  bundle->names = scope.names;
  scope.names = (SlNames){0};
  bundle->well_formed = protocol->well_formed && model->diagnostics.n_errors == errors_before;
}
