/* (defrule NAME FORMULA), and the rules that a role's annotations stand for. */
#include "core/load/assumptions.h"
#include "core/load/formula.h"
#include "core/load/strands.h"

typedef struct {
  SlModel *model;
  const SlProtocol *protocol;
  SL_VECTOR(SlFormula) rules;
} Rulebook;

bool sl_is_annotation(const SlSyntax *item) {
  return sl_syntax_is_form(item, "rely") || sl_syntax_is_form(item, "guar") ||
         sl_syntax_is_form(item, "cheq");
}

static bool note_variable(const SlTerm *variable, void *known) {
  g_hash_table_add(known, (SlTerm *)variable);
  return true;
}

static bool is_known_or_message(const SlTerm *variable, void *known) {
  return !sl_sort_is_number(variable->sort) || g_hash_table_contains(known, variable);
}

/* No values make such an assumption true, so to conclude it would rule out every run. */
static bool protects_compound(const SlAtom *atom) {
  bool is_assumption = atom->kind == SL_ATOM_ASSUMED || atom->kind == SL_ATOM_ORIGIN;
  return is_assumption && atom->assumption <= SL_UNIQ_GEN && !sl_term_is_atom(atom->term) &&
         !sl_term_is_mesg_variable(atom->term) && atom->term->sort != SL_SORT_EXPT;
}

/* To make a conclusion true, the search must know what runs to look for. */
static void check_conclusion(SlModel *model, SlConjunction conclusion, GHashTable *known) {
  for (guint i = 0; i < conclusion.n_atoms; i++)
    if (sl_atom_is_about_role(&conclusion.atoms[i]))
      note_variable(conclusion.atoms[i].nodes[0].strand, known);
  for (guint i = 0; i < conclusion.n_atoms; i++) {
    const SlAtom *atom = &conclusion.atoms[i];
    if (atom->kind == SL_ATOM_COMPONENT)
      SL_ERROR(model, atom->syntax, "a rule cannot conclude ‘component’; write an equation");
    else if (protects_compound(atom))
      SL_ERROR(model, atom->syntax, "only an atom can be assumed secret or fresh");
    else if (!sl_atom_all_variables(atom, is_known_or_message, known))
      SL_ERROR(model, atom->syntax,
               "a rule can conclude that a strand exists only by giving its role, and cannot "
               "conclude that a position exists");
  }
}

/* Going by the kinds of their events alone. */
static bool begins_alike(const SlRole *one, const SlRole *other, guint height) {
  guint common = 0;
  while (common < MIN(height, MIN(one->length, other->length)) &&
         one->events[common].kind == other->events[common].kind)
    common++;
  return common == height;
}

/* The highest atom that gives the strand a role and a fixed height, or else `highest`. */
static const SlAtom *find_run(SlConjunction atoms, const SlTerm *strand, const SlAtom *highest) {
  for (const SlAtom *atom = atoms.atoms; atom < atoms.atoms + atoms.n_atoms; atom++)
    if (sl_atom_is_about_role(atom) && atom->nodes[0].strand == strand &&
        !atom->nodes[0].position->variable_bits &&
        (!highest || atom->nodes[0].position->number > highest->nodes[0].position->number))
      highest = atom;
  return highest;
}

/* `run` is what is known of the strand, or NULL. */
static bool may_reach(const SlProtocol *protocol, const SlAtom *run, guint position) {
  for (guint r = 0; r <= protocol->n_roles; r++) {
    const SlRole *role = r < protocol->n_roles ? protocol->roles[r] : protocol->listener;
    if (position < role->length &&
        (!run || role == run->role ||
         (r < protocol->n_roles && begins_alike(role, run->role, run->nodes[0].position->number))))
      return true;
  }
  return false;
}

/* A conclusion about a node that cannot be rules out every run that meets the hypothesis. */
static void check_nodes(const Rulebook *book, SlConjunction hypothesis, SlConjunction conclusion,
                        const SlAtom *atom) {
  const SlNodeTerm *nodes = atom->nodes;
  for (guint i = 0; i < 2 && nodes[i].strand; i++) {
    const SlAtom *run =
        find_run(conclusion, nodes[i].strand, find_run(hypothesis, nodes[i].strand, NULL));
    if (!nodes[i].position->variable_bits &&
        !may_reach(book->protocol, run, nodes[i].position->number)) {
      SL_WARN(book->model, atom->syntax,
              "this can never hold: the strand can have no position %u; positions count from 0",
              nodes[i].position->number);
      return;
    }
  }
  if ((atom->kind == SL_ATOM_PRECEDES || atom->kind == SL_ATOM_LEADS_TO) &&
      nodes[0].strand == nodes[1].strand && !nodes[0].position->variable_bits &&
      !nodes[1].position->variable_bits && nodes[0].position->number >= nodes[1].position->number)
    SL_WARN(book->model, atom->syntax,
            "this can never hold: the first node does not come before the second on their strand");
}

static void add_rule(Rulebook *book, SlFormula rule, const char *name) {
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < rule.hypothesis.n_atoms; i++)
    sl_atom_all_variables(&rule.hypothesis.atoms[i], note_variable, known);
  for (guint c = 0; c < rule.n_conclusions; c++) {
    SlConjunction conclusion = rule.conclusions[c];
    check_conclusion(book->model, conclusion, known);
    for (guint i = 0; i < conclusion.n_atoms; i++)
      if (!sl_atom_is_about_role(&conclusion.atoms[i]))
        check_nodes(book, rule.hypothesis, conclusion, &conclusion.atoms[i]);
  }
  rule.name = name;
  SL_PUSH(book->rules, rule);
}

static void load_rule(Rulebook *book, const SlSyntax *form) {
  static const char *const fields[] = {"comment", NULL};
  SlFormula rule;
  if (form->length < 3 || form->items[1]->kind != SL_SYNTAX_SYMBOL)
    SL_ERROR(book->model, form, "a rule is written (defrule NAME (forall ...))");
  else if (sl_load_formula(book->model, book->protocol, book->protocol->store, form->items[2],
                           &rule))
    add_rule(book, rule, form->items[1]->text);
  for (guint i = 3; i < form->length; i++)
    sl_report_unread_field(book->model, form->items[i], fields);
}

/* The hypothesis that there is a run of the role, with the values that the conclusions mention.
 * A height of 0 means as soon as it has them all. */
static void suppose_run(SlScope *scope, const SlRole *role, guint height, const SlSyntax *where,
                        SlFormulaParts *parts) {
  g_autoptr(GHashTable) mentioned = g_hash_table_new(NULL, NULL);
  for (guint c = 0; c < parts->conclusions.length; c++)
    for (guint i = 0; i < parts->conclusions.items[c].length; i++)
      sl_atom_all_variables(&parts->conclusions.items[c].items[i], note_variable, mentioned);
  const SlTerm *strand = sl_term_variable(scope->store, scope->next_index++, SL_SORT_STRD);
  sl_names_suggest(&scope->names, strand, sl_name_parse("z"));
  SL_PUSH(
      parts->hypothesis,
      (SlAtom){SL_ATOM_LENGTH, .role = role, .syntax = where,
               .nodes = {{strand, sl_term_number(scope->store, SL_SORT_INDX, MAX(height, 1))}}});
  for (guint i = 0; i < role->n_variables; i++) {
    const SlTerm *variable = role->variables[i].variable;
    if (!g_hash_table_contains(mentioned, variable))
      continue;
    if (height && i >= role->arities[height])
      sl_report_about_term(scope, SL_SEVERITY_ERROR, where, "the role does not have ", variable,
                           " yet at this point");
    SL_PUSH(parts->hypothesis, sl_parameter_atom(scope->store, role, i, strand, variable));
    parts->hypothesis.items[parts->hypothesis.length - 1].syntax = where;
  }
}

/* The conclusion is the given atom or, if that is NULL, what `syntax` says. */
static void add_role_rule(Rulebook *book, const SlRole *role, guint height, const SlSyntax *syntax,
                          const SlAtom *given) {
  if (!sl_spend_on_run(book->model, syntax, role))
    return;
  guint errors_before = book->model->diagnostics.n_errors;
  g_auto(SlScope) scope = {0};
  g_auto(SlFormulaParts) parts = {0};
  sl_scope_init_for_role(&scope, book->model, book->protocol->store, role);
  if (given || sl_syntax_is_form(syntax, "cheq")) {
    SlAtoms atoms = {0};
    SL_PUSH(atoms, given ? *given : sl_load_equation(&scope, syntax));
    SL_PUSH(parts.conclusions, atoms);
  } else {
    sl_load_conclusions(&scope, book->protocol, syntax, &parts);
  }
  if (book->model->diagnostics.n_errors > errors_before)
    return;
  suppose_run(&scope, role, height, syntax, &parts);
  add_rule(book, sl_assemble_formula(&scope, &parts, syntax), role->name);
}

/* A rely holds from the event before it, and a guar or cheq from the event after. */
static void load_annotation(Rulebook *book, const SlRole *role, const SlSyntax *item,
                            guint n_before) {
  bool is_rely = sl_syntax_is_form(item, "rely"), is_check = sl_syntax_is_form(item, "cheq");
  guint height = n_before + !is_rely;
  const SlEvent *event = height && height <= role->length ? &role->events[height - 1] : NULL;
  if (item->length != 2U + is_check)
    SL_ERROR(book->model, item, "‘%s’ takes %s", sl_syntax_keyword(item),
             is_check ? "two terms" : "one formula");
  else if (!event || (!is_check && !(is_rely ? event->in : event->out)))
    SL_ERROR(book->model, item, "‘%s’ must come %s", sl_syntax_keyword(item),
             is_rely    ? "after a recv or load"
             : is_check ? "before some event"
                        : "before a send or stor");
  else
    add_role_rule(book, role, height, is_check ? item : item->items[1], NULL);
}

/* Its own runs inherit a role's facts, but another role's runs may be runs of this one too. */
static bool shares_beginning(const SlProtocol *protocol, const SlRole *role, guint height) {
  for (guint r = 0; r < protocol->n_roles; r++)
    if (protocol->roles[r] != role && begins_alike(protocol->roles[r], role, height))
      return true;
  return false;
}

static void load_role_rules(Rulebook *book, const SlRole *role) {
  const SlSyntax *trace = role->syntax->items[3];
  for (guint i = 1, n_events = 0; i < trace->length; i++) {
    if (sl_is_annotation(trace->items[i]))
      load_annotation(book, role, trace->items[i], n_events);
    else
      n_events++;
  }
  for (guint i = 4; i < role->syntax->length; i++) {
    const SlSyntax *field = role->syntax->items[i];
    for (guint j = 1; j < field->length && sl_syntax_is_form(field, "assume"); j++)
      add_role_rule(book, role, 0, field->items[j], NULL);
  }
  for (guint i = 0; i < role->n_assumptions; i++) {
    const SlRoleAssumption *placed = &role->assumptions[i];
    SlAtom atom = {SL_ATOM_ASSUMED, placed->assumption.kind, .term = placed->assumption.term,
                   .syntax = role->syntax};
    if ((atom.assumption == SL_FACT || atom.assumption == SL_GEN_ST) &&
        shares_beginning(book->protocol, role, placed->height))
      add_role_rule(book, role, placed->height, role->syntax, &atom);
  }
}

void sl_load_rules(SlModel *model, SlProtocol *protocol) {
  Rulebook book = {model, protocol, {0}};
  for (guint r = 0; r < protocol->n_roles; r++)
    if (protocol->roles[r]->length)
      load_role_rules(&book, protocol->roles[r]);
  for (guint i = 3; i < protocol->syntax->length; i++)
    if (sl_syntax_is_form(protocol->syntax->items[i], "defrule"))
      load_rule(&book, protocol->syntax->items[i]);
  const SlSyntax *generated = sl_syntax_find_field(protocol->syntax, "defgenrule");
  if (generated && !model->is_output)
    SL_NOTE(model, generated,
            "each ‘defgenrule’ is ignored, as in CPSA: it records a built-in rule; for one of your "
            "own, write ‘defrule’");
  protocol->n_rules = book.rules.length;
  protocol->rules = SL_COPY(&model->arena, book.rules.items, book.rules.length);
  g_free(book.rules.items);
}
