/* (defbundle PROTOCOL (vars ...) STRAND ... (messages ...) (leadsto ...) DECLARATION ...)
 *
 * Only the form is checked here. Whether the arrows make sense is for the checker to say. */
#include "core/load/assumptions.h"
#include "core/load/strands.h"
#include "core/model/adversary.h"

static const char *const fields[] = {
    SL_ASSUMPTION_FIELDS, "defstrand", "defstrandmax", "deflistener",
    "defadversary",       "messages",  "leadsto",      NULL};

static const SlStrand *load_adversary(SlScope *scope, const SlProtocol *protocol,
                                      const SlSyntax *form) {
  SlAdversaryKind kind = SL_ADVERSARY_CREATE;
  while (kind < SL_N_ADVERSARY_KINDS &&
         (form->length < 2 || !sl_syntax_is_symbol(form->items[1], protocol->adversary[kind].name)))
    kind++;
  if (kind == SL_N_ADVERSARY_KINDS) {
    SL_ERROR(scope->model, form,
             "the adversary's strands are create, pair, sep, enc, dec and hash");
    return NULL;
  }
  guint arity = sl_adversary_arity(kind);
  if (form->length != 2 + arity) {
    SL_ERROR(scope->model, form, "‘%s’ takes %s", protocol->adversary[kind].name,
             arity == 1 ? "one term" : "two terms");
    return NULL;
  }
  const SlTerm *terms[2];
  for (guint i = 0; i < arity; i++)
    terms[i] = sl_load_term(scope, form->items[2 + i]);
  return sl_adversary_strand(scope->store, protocol, kind, terms);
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
  load_assumptions(&scope, bundle, form);
  bundle->names = scope.names;
  scope.names = (SlNames){0};
  bundle->well_formed = protocol->well_formed && model->diagnostics.n_errors == errors_before;
}
