/* (defrole NAME (vars ...) (trace EVENT ...) DECLARATION ...) */
#include "core/load/assumptions.h"

static const char *const fields[] = {SL_ASSUMPTION_FIELDS, "priority", "reverse-search", "assume",
                                     "critical-sections",  NULL};

static bool load_event_kind(SlModel *model, const SlSyntax *syntax, SlEventKind *kind) {
  const char *keyword = sl_syntax_keyword(syntax);
  SlSpelling spelling = {.word = keyword ? keyword : ""};
  for (*kind = 0; *kind < SL_N_EVENT_KINDS; ++*kind) {
    if (sl_syntax_is_form(syntax, sl_event_keyword(*kind)))
      return true;
    sl_spelling_offer(&spelling, sl_event_keyword(*kind));
  }
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(model, syntax, "an event starts with send, recv, init, obsv, tran, load or stor%s",
           hint);
  return false;
}

static SlEvent load_event(SlScope *scope, const SlSyntax *syntax) {
  static const char *const usages[SL_N_EVENT_KINDS] = {
      "one message, as (cat ...) makes, or a channel and a message",
      "one message, as (cat ...) makes, or a channel and a message",
      "one state",
      "one state",
      "two states: the old one and the new one",
      "a location and a value",
      "a location and a value"};
  SlEvent stand_in = {SL_EVENT_SEND, .out = sl_term_tag(scope->store, "?")}, event = {0};
  if (!load_event_kind(scope->model, syntax, &event.kind))
    return stand_in;
  SlEventKind kind = event.kind;
  bool has_place =
      sl_event_is_at_location(&event) || (!sl_event_is_state(&event) && syntax->length == 3);
  if (syntax->length != (has_place || kind == SL_EVENT_TRAN ? 3U : 2U)) {
    SL_ERROR(scope->model, syntax, "‘%s’ takes %s", sl_event_keyword(kind), usages[kind]);
    return stand_in;
  }
  if (has_place)
    event.place = sl_load_sorted(scope, syntax->items[1],
                                 sl_event_is_state(&event) ? SL_SORT_LOCN : SL_SORT_CHAN);
  if (has_place && !event.place)
    return stand_in;
  if (sl_event_can_follow(&event) && kind != SL_EVENT_INIT)
    event.in = sl_load_term(scope, syntax->items[1 + has_place]);
  if (sl_event_can_precede(&event) && kind != SL_EVENT_OBSV)
    event.out = sl_load_term(scope, syntax->items[syntax->length - 1]);
  return event;
}

/* Within a critical section nothing else could have changed the location in between. */
static void check_repeated_access(SlModel *model, const SlRole *role, guint position) {
  const SlEvent *event = &role->events[position];
  for (guint i = position;
       sl_event_is_at_location(event) && i-- > 0 && role->events[i].kind == event->kind;)
    if (role->events[i].place == event->place)
      SL_ERROR(model, role->event_syntax[position],
               "this critical section already has a ‘%s’ of that location",
               sl_event_keyword(event->kind));
}

/* (critical-sections (FIRST LAST) ...) dates from when sections had to be declared. */
static void check_sections(SlModel *model, const SlRole *role, const SlSyntax *field) {
  for (guint i = 1; i < field->length; i++) {
    const SlSyntax *item = field->items[i];
    guint first, last;
    if (item->length != 2)
      SL_ERROR(model, item, "a critical section is written (FIRST LAST)");
    else if (sl_load_number(model, item->items[0], "the position", 0, (int)role->length - 1,
                            &first) &&
             sl_load_number(model, item->items[1], "the position", (int)first,
                            (int)role->length - 1, &last) &&
             (!sl_event_is_at_location(&role->events[first]) ||
              last >= sl_trace_section(role->events, role->length, first).end))
      SL_ERROR(model, item,
               "a critical section is a run of loads and then stors, with nothing else");
  }
  SL_NOTE(model, field, "every run of loads and then stors is a critical section, declared or not");
}

static void load_trace(SlScope *scope, SlRole *role, const SlSyntax *trace) {
  SlArena *arena = &scope->model->arena;
  role->event_syntax = SL_NEW(arena, const SlSyntax *, trace->length);
  for (guint i = 1; i < trace->length; i++)
    if (!sl_is_annotation(trace->items[i]))
      role->event_syntax[role->length++] = trace->items[i];
  if (!role->length || role->length > SL_MAX_ROLE_LENGTH)
    SL_ERROR(scope->model, trace, "a trace has 1 to %d events", SL_MAX_ROLE_LENGTH);
  role->length = MIN(role->length, SL_MAX_ROLE_LENGTH);
  SlEvent *events = SL_NEW(arena, SlEvent, role->length);
  guint *arities = SL_NEW0(arena, guint, role->length + 1);
  role->events = events;
  for (guint i = 0; i < role->length; i++) {
    events[i] = load_event(scope, role->event_syntax[i]);
    check_repeated_access(scope->model, role, i);
    arities[i + 1] = scope->next_index;
  }
  role->arities = arities;
  role->n_variables = scope->next_index;
  role->variables = SL_COPY(arena, scope->names.variables.items, role->n_variables);
}

static void load_priorities(SlModel *model, const SlSyntax *field, guint length, int *priorities) {
  for (guint i = 1; i < field->length; i++) {
    const SlSyntax *item = field->items[i];
    guint position;
    if (item->length != 2 || item->items[1]->kind != SL_SYNTAX_NUMBER)
      SL_ERROR(model, item, "a priority is written (POSITION NUMBER)");
    else if (sl_load_number(model, item->items[0], "the position", 0, (int)length - 1, &position))
      priorities[position] = item->items[1]->number;
  }
}

/* A value of sort mesg can be anything, so a role cannot make one up: it must first take it out of
 * something that it receives. */
static void check_acquired(SlScope *scope, const SlRole *role) {
  for (guint position = 0; position < role->length; position++) {
    const SlTerm *in = role->events[position].in;
    for (guint i = role->arities[position]; i < role->arities[position + 1]; i++) {
      const SlTerm *variable = role->variables[i].variable;
      if (variable->sort == SL_SORT_MESG && !(in && sl_term_carries(in, variable)))
        sl_report_about_term(scope, SL_SEVERITY_ERROR, role->event_syntax[position], "", variable,
                             " has sort mesg, so the role must receive it, outside any hash or "
                             "key, before using it");
      else if (variable->sort != SL_SORT_MESG && !sl_term_is_atom(variable) &&
               !(in && sl_term_mentions(in, variable)))
        sl_report_about_term(
            scope, SL_SEVERITY_ERROR, role->event_syntax[position], "", variable,
            variable->sort == SL_SORT_EXPT
                ? " has sort expt, so the role must receive it before using it; for an exponent "
                  "that the role chooses, write rndx"
                : " has sort base, so the role must receive it before using it; for an element "
                  "that the role chooses, write (exp (gen) x) with x of sort rndx");
    }
  }
}

static bool raise_arity(const SlTerm *variable, void *data) {
  guint *arity = data;
  *arity = MAX(*arity, variable->index + 1);
  return true;
}

/* The height at which all the declaration's variables have occurred; more than the role's length
 * if they never do. */
static guint height_of_use(const SlRole *role, const SlDeclaration *declaration) {
  const SlTerm *terms[] = {declaration->assumption.term, declaration->assumption.other,
                           declaration->with};
  guint arity = 0, height = 1;
  for (guint i = 0; i < G_N_ELEMENTS(terms); i++)
    if (terms[i])
      sl_term_all_variables(terms[i], raise_arity, &arity);
  while (height <= role->length && role->arities[height] < arity)
    height++;
  return height;
}

/* Works out from what height the declaration holds. Returns false if it never can. */
static bool place_assumption(SlScope *scope, const SlRole *role, const SlDeclaration *declaration,
                             SlRoleAssumption *placed) {
  const SlAssumption *assumption = &declaration->assumption;
  guint height = height_of_use(role, declaration);
  *placed = (SlRoleAssumption){*assumption, MAX(height, declaration->position + 1)};
  if (height > role->length) {
    SL_WARN(scope->model, declaration->syntax,
            "this assumption is ignored: it has a variable that the trace never uses");
    return false;
  }
  if (assumption->kind == SL_NON_ORIG) {
    if (sl_trace_message_carrying(role->events, role->length, assumption->term) == SL_NOWHERE)
      return true;
    sl_report_about_term(scope, SL_SEVERITY_ERROR, declaration->syntax, "", assumption->term,
                         " is assumed non-originating, but a message of the role carries it");
    return false;
  }
  if (sl_assumption_is_freshness(assumption)) {
    SlFirstUse first =
        sl_trace_first_use(role->events, role->length, assumption->term,
                           sl_freshness_use(assumption->kind, scope->model->dialect));
    if (!first.outgoing) {
      sl_report_about_term(scope, SL_SEVERITY_ERROR, declaration->syntax, "", assumption->term,
                           first.position != SL_NOWHERE
                               ? " is assumed fresh, but the role receives it before sending it"
                               : " is assumed fresh, but the role never sends it; for a value that "
                                 "is only used as a key or hashed, write uniq-gen");
      return false;
    }
    placed->assumption.origin = (SlNode){0, first.position};
    placed->height = MAX(placed->height, first.position + 1);
  }
  return true;
}

static void place_assumptions(SlScope *scope, SlRole *role, const SlDeclarations *declarations) {
  SlRoleAssumption *placed = SL_NEW(&scope->model->arena, SlRoleAssumption, declarations->length);
  g_autofree SlAssumption *all = g_new(SlAssumption, declarations->length);
  for (guint i = 0; i < declarations->length; i++) {
    all[i] = declarations->items[i].assumption;
    role->n_assumptions +=
        place_assumption(scope, role, &declarations->items[i], &placed[role->n_assumptions]);
  }
  role->assumptions = placed;
  const SlAssumption *broken = sl_assumptions_find_contradiction(all, declarations->length);
  if (broken)
    SL_ERROR(scope->model, declarations->items[broken - all].syntax,
             "the role's ‘%s’ assumptions can never hold", sl_assumption_keyword(broken->kind));
}

const SlRole *sl_load_role(SlModel *model, SlTermStore *store, const SlSyntax *form,
                           GArray *macro_terms) {
  if (form->length < 4 || form->items[1]->kind != SL_SYNTAX_SYMBOL ||
      !sl_syntax_is_form(form->items[2], "vars") || !sl_syntax_is_form(form->items[3], "trace")) {
    SL_ERROR(model, form, "a role is written (defrole NAME (vars ...) (trace EVENT ...) ...)");
    return NULL;
  }
  guint errors_before = model->diagnostics.n_errors;
  SlRole *role = SL_NEW(&model->arena, SlRole, 1);
  *role = (SlRole){.name = form->items[1]->text, .syntax = form};
  g_auto(SlScope) scope = {0};
  sl_scope_init(&scope, model, store, 0);
  scope.macro_terms = macro_terms;
  sl_scope_declare(&scope, form->items[2]);
  load_trace(&scope, role, form->items[3]);
  bool trace_is_whole = model->diagnostics.n_errors == errors_before;

  int *priorities = SL_NEW(&model->arena, int, role->length);
  for (guint i = 0; i < role->length; i++)
    priorities[i] = SL_DEFAULT_PRIORITY;
  role->priorities = priorities;

  SlDeclarations declarations = {0};
  for (guint i = 4; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    SlEventKind kind = 0;
    while (kind < SL_N_EVENT_KINDS && !sl_syntax_is_form(field, sl_event_keyword(kind)))
      kind++;
    if (kind < SL_N_EVENT_KINDS || sl_syntax_is_form(field, "trace") || sl_is_annotation(field))
      SL_ERROR(model, field, "this is outside the role's trace; is a parenthesis out of place?");
    else if (sl_syntax_is_form(field, "priority"))
      load_priorities(model, field, role->length, priorities);
    else if (sl_syntax_is_form(field, "reverse-search"))
      role->reverse_search = true;
    else if (sl_syntax_is_form(field, "critical-sections"))
      check_sections(model, role, field);
    else if (!sl_syntax_is_form(field, "assume") &&
             !sl_load_declarations(&scope, field, MAX(role->length, 1), &declarations))
      sl_report_unread_field(model, field, fields);
  }
  if (declarations.length > SL_MAX_ASSUMPTIONS) {
    SL_ERROR(model, form, "there are more than %d assumptions here", SL_MAX_ASSUMPTIONS);
  } else if (trace_is_whole) {
    check_acquired(&scope, role);
    place_assumptions(&scope, role, &declarations);
  }
  g_free(declarations.items);
  return role;
}
