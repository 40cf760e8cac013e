#include "core/load/atoms.h"

#include "core/load/assumptions.h"
#include "core/load/strands.h"

typedef struct {
  SlScope *scope;
  const SlProtocol *protocol;
  SlAtoms *atoms;
} Reader;

/* The arguments are `n_terms` terms, then `n_nodes` pairs of a strand and a position. */
static const struct {
  const char *name;
  SlAtomKind kind;
  guint n_terms, n_nodes;
  SlAssumptionKind assumption;
} predicates[] = {
    {"non", SL_ATOM_ASSUMED, 1, 0, SL_NON_ORIG},
    {"pnon", SL_ATOM_ASSUMED, 1, 0, SL_PEN_NON_ORIG},
    {"uniq", SL_ATOM_ASSUMED, 1, 0, SL_UNIQ_ORIG},
    {"ugen", SL_ATOM_ASSUMED, 1, 0, SL_UNIQ_GEN},
    {"conf", SL_ATOM_ASSUMED, 1, 0, SL_CONF},
    {"auth", SL_ATOM_ASSUMED, 1, 0, SL_AUTH},
    {"gen-st", SL_ATOM_ASSUMED, 1, 0, SL_GEN_ST},
    {"uniq-at", SL_ATOM_ORIGIN, 1, 1, SL_UNIQ_ORIG},
    {"ugen-at", SL_ATOM_ORIGIN, 1, 1, SL_UNIQ_GEN},
    {"=", SL_ATOM_EQUAL, .n_terms = 2},
    {"component", SL_ATOM_COMPONENT, .n_terms = 2},
    {"state-node", SL_ATOM_STATE_NODE, .n_nodes = 1},
    {"trans", SL_ATOM_TRANSITION, .n_nodes = 1},
    {"prec", SL_ATOM_PRECEDES, .n_nodes = 2},
    {"leads-to", SL_ATOM_LEADS_TO, .n_nodes = 2},
    {"comm-pr", SL_ATOM_COMMUNICATES, .n_nodes = 2},
    {"same-locn", SL_ATOM_SAME_LOCATION, .n_nodes = 2},
};

static void add(const Reader *reader, SlAtom atom, const SlSyntax *syntax) {
  atom.syntax = syntax;
  SL_PUSH(*reader->atoms, atom);
}

/* Going by sorts alone. A compound message has sort mesg, but is no atom. */
static bool may_be_equal(const SlTerm *a, const SlTerm *b) {
  return a->sort == b->sort || sl_term_is_mesg_variable(a) || sl_term_is_mesg_variable(b) ||
         (sl_sort_is_exponent(a->sort) && sl_sort_is_exponent(b->sort));
}

SlAtom sl_load_equation(SlScope *scope, const SlSyntax *form) {
  guint errors_before = scope->model->diagnostics.n_errors;
  SlAtom atom = {SL_ATOM_EQUAL, .term = sl_load_value(scope, form->items[1]), .syntax = form};
  atom.other = sl_sort_is_number(atom.term->sort)
                   ? sl_load_sorted(scope, form->items[2], atom.term->sort)
                   : sl_load_term(scope, form->items[2]);
  if (scope->model->diagnostics.n_errors == errors_before && !may_be_equal(atom.term, atom.other))
    SL_WARN(scope->model, form, "this can never hold: the two terms are of different sorts");
  return atom;
}

static void load_relation(const Reader *reader, const SlSyntax *form, guint index) {
  SlScope *scope = reader->scope;
  guint n_terms = predicates[index].n_terms, n_nodes = predicates[index].n_nodes;
  if (form->length != 1 + n_terms + 2 * n_nodes) {
    SL_ERROR(scope->model, form, "this is written (%s%s%s%s%s)", predicates[index].name,
             n_terms ? " TERM" : "", n_terms > 1 ? " TERM" : "", n_nodes ? " STRAND POSITION" : "",
             n_nodes > 1 ? " STRAND POSITION" : "");
    return;
  }
  SlAtom atom = {predicates[index].kind, .assumption = predicates[index].assumption};
  if (atom.kind == SL_ATOM_EQUAL) {
    atom = sl_load_equation(scope, form);
  } else if (n_terms) {
    atom.term = sl_load_assumed(scope, form->items[1], atom.assumption);
    atom.other = n_terms > 1 ? sl_load_term(scope, form->items[2]) : NULL;
  }
  for (guint i = 0; i < n_nodes; i++) {
    atom.nodes[i].strand = sl_load_sorted(scope, form->items[1 + n_terms + 2 * i], SL_SORT_STRD);
    atom.nodes[i].position = sl_load_sorted(scope, form->items[2 + n_terms + 2 * i], SL_SORT_INDX);
  }
  add(reader, atom, form);
}

static void load_fact(const Reader *reader, const SlSyntax *form) {
  const SlTerm *fact = sl_load_fact(reader->scope, form, 1);
  if (fact && fact->op == &sl_trans_predicate && fact->arguments[0]->sort == SL_SORT_STRD &&
      fact->arguments[1]->sort == SL_SORT_INDX)
    add(reader, (SlAtom){SL_ATOM_TRANSITION, .nodes = {{fact->arguments[0], fact->arguments[1]}}},
        form);
  else
    add(reader, (SlAtom){SL_ATOM_ASSUMED, SL_FACT, .term = fact}, form);
}

SlAtom sl_parameter_atom(SlTermStore *store, const SlRole *role, guint parameter,
                         const SlTerm *strand, const SlTerm *value) {
  guint height = 1;
  while (role->arities[height] <= parameter)
    height++;
  return (SlAtom){SL_ATOM_PARAMETER, .role = role, .parameter = parameter,
                  .nodes = {{strand, sl_term_number(store, SL_SORT_INDX, height)}}, .term = value};
}

static void add_parameter(const Reader *reader, const SlRole *role, const SlTerm *strand,
                          const SlSyntax *name, const SlSyntax *form) {
  SlScope *scope = reader->scope;
  const SlTerm *value = sl_load_term(scope, form->items[form->length - 1]);
  SlName wanted = sl_name_parse(name->text);
  for (guint i = 0; i < role->n_variables; i++) {
    const SlNamedVariable *named = &role->variables[i];
    if (named->name.stem != wanted.stem || named->name.subscript != wanted.subscript)
      continue;
    if (!may_be_equal(named->variable, value))
      SL_WARN(scope->model, form, "this can never hold: ‘%s’ has sort %s in the role", name->text,
              sl_signature_sort_name(reader->protocol->signature, named->variable->sort));
    add(reader, sl_parameter_atom(scope->store, role, i, strand, value), form);
    return;
  }
  sl_report_no_parameter(scope->model, role, name);
}

static void add_length(const Reader *reader, const SlRole *role, const SlTerm *strand,
                       const SlSyntax *height, const SlSyntax *form) {
  const SlSyntax *written =
      sl_syntax_is_form(height, "idx") && height->length == 2 ? height->items[1] : height;
  guint number;
  if (written->kind != SL_SYNTAX_NUMBER ||
      sl_load_number(reader->scope->model, written, "the height", 1, (int)role->length, &number))
    add(reader,
        (SlAtom){SL_ATOM_LENGTH, .role = role,
                 .nodes = {{strand, sl_load_sorted(reader->scope, height, SL_SORT_INDX)}}},
        form);
}

static const SlRole *load_role(const Reader *reader, const SlSyntax *name) {
  return *name->text ? sl_load_role_name(reader->scope->model, reader->protocol, name)
                     : reader->protocol->listener;
}

static void load_role_atom(const Reader *reader, const SlSyntax *form) {
  bool is_parameter = form->length == 5 && form->items[2]->kind == SL_SYNTAX_STRING;
  if ((form->length != 4 && !is_parameter) || form->items[1]->kind != SL_SYNTAX_STRING) {
    SL_ERROR(reader->scope->model, form,
             "this is written (p \"ROLE\" STRAND HEIGHT) or (p \"ROLE\" \"VARIABLE\" STRAND TERM)");
    return;
  }
  const SlRole *role = load_role(reader, form->items[1]);
  const SlTerm *strand = sl_load_sorted(reader->scope, form->items[2 + is_parameter], SL_SORT_STRD);
  if (role && is_parameter)
    add_parameter(reader, role, strand, form->items[2], form);
  else if (role)
    add_length(reader, role, strand, form->items[3], form);
}

static void load_strand(const Reader *reader, const SlSyntax *form) {
  if (form->length < 4 || !form->items[1]->text) {
    SL_ERROR(reader->scope->model, form,
             "this is written (strand ROLE STRAND HEIGHT (VARIABLE TERM) ...)");
    return;
  }
  const SlRole *role = load_role(reader, form->items[1]);
  const SlTerm *strand = sl_load_sorted(reader->scope, form->items[2], SL_SORT_STRD);
  if (role)
    add_length(reader, role, strand, form->items[3], form);
  for (guint i = 4; role && i < form->length; i++) {
    if (form->items[i]->length == 2 && sl_syntax_keyword(form->items[i]))
      add_parameter(reader, role, strand, form->items[i]->items[0], form->items[i]);
    else
      SL_ERROR(reader->scope->model, form->items[i], "a parameter is given as (VARIABLE TERM)");
  }
}

static void load_listener(const Reader *reader, const SlSyntax *form) {
  SlScope *scope = reader->scope;
  if (form->length != 3) {
    SL_ERROR(scope->model, form, "this is written (listener STRAND TERM)");
    return;
  }
  const SlRole *role = reader->protocol->listener;
  const SlTerm *strand = sl_load_sorted(scope, form->items[1], SL_SORT_STRD);
  add(reader,
      (SlAtom){SL_ATOM_LENGTH, .role = role,
               .nodes = {{strand, sl_term_number(scope->store, SL_SORT_INDX, 2)}}},
      form);
  add(reader, sl_parameter_atom(scope->store, role, 0, strand, sl_load_term(scope, form->items[2])),
      form);
}

static void load_and(const Reader *reader, const SlSyntax *form) {
  for (guint i = 1; i < form->length; i++)
    sl_load_conjunction(reader->scope, reader->protocol, form->items[i], reader->atoms);
}

void sl_load_conjunction(SlScope *scope, const SlProtocol *protocol, const SlSyntax *syntax,
                         SlAtoms *atoms) {
  static const struct {
    const char *name;
    void (*load)(const Reader *, const SlSyntax *);
  } forms[] = {{"and", load_and},
               {"p", load_role_atom},
               {"fact", load_fact},
               {"strand", load_strand},
               {"listener", load_listener}};
  Reader reader = {scope, protocol, atoms};
  const char *keyword = sl_syntax_keyword(syntax);
  SlSpelling spelling = {.word = keyword ? keyword : ""};
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
    if (sl_syntax_is_form(syntax, forms[i].name)) {
      forms[i].load(&reader, syntax);
      return;
    }
  }
  for (guint i = 0; i < G_N_ELEMENTS(predicates); i++) {
    if (sl_syntax_is_form(syntax, predicates[i].name)) {
      load_relation(&reader, syntax, i);
      return;
    }
    sl_spelling_offer(&spelling, predicates[i].name);
  }
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, syntax,
           "expected an atomic formula, such as (p ...), (non ...) or (fact ...)%s", hint);
}
