/* The top-level forms of a file, and (defprotocol NAME ALGEBRA ROLE ...). */
#include "core/load/load.h"

#include "core/load/loader.h"
#include "core/model/adversary.h"
#include "core/syntax/reader.h"

/* The fixed cost of each, in symbols. */
#define PROTOCOL_COST 2000
#define PROBLEM_COST 200

static void add_role(SlModel *model, SlProtocol *protocol, const SlRole *role) {
  if (sl_protocol_find_role(protocol, role->name))
    SL_ERROR(model, role->syntax->items[1], "the protocol already has a role ‘%s’", role->name);
  protocol->roles[protocol->n_roles++] = role;
  protocol->first_skeleton_variable = MAX(protocol->first_skeleton_variable, role->n_variables);
  for (guint i = 0; i < role->n_variables; i++)
    protocol->has_mesg_variables |= role->variables[i].variable->sort == SL_SORT_MESG;
  for (guint i = 0; i < role->length; i++) {
    protocol->has_state |= sl_event_is_state(&role->events[i]);
    protocol->has_locations |= sl_event_is_at_location(&role->events[i]);
  }
}

static void load_roles(SlModel *model, SlProtocol *protocol) {
  static const char *const fields[] = {"defrole", "defrule", "defgenrule", "lang", NULL};
  g_autoptr(GArray) macro_terms = g_array_new(FALSE, FALSE, sizeof(SlMacroTerm));
  for (guint i = 3; i < protocol->syntax->length; i++) {
    const SlSyntax *field = protocol->syntax->items[i];
    if (!sl_syntax_keyword(field) || !g_strv_contains(fields, sl_syntax_keyword(field)))
      sl_report_unread_field(model, field, fields);
    if (!sl_syntax_is_form(field, "defrole"))
      continue;
    if (protocol->n_roles == SL_MAX_ROLES) {
      SL_ERROR(model, field, "a protocol has at most %d roles", SL_MAX_ROLES);
      break;
    }
    const SlRole *role = sl_load_role(model, protocol->store, field, macro_terms);
    if (role)
      add_role(model, protocol, role);
  }
  protocol->n_macro_terms = macro_terms->len;
  protocol->macro_terms =
      SL_COPY(&model->arena, (SlMacroTerm *)(void *)macro_terms->data, macro_terms->len);
}

static void load_protocol(SlModel *model, const SlSyntax *form) {
  if (form->length < 3 || form->items[1]->kind != SL_SYNTAX_SYMBOL ||
      form->items[2]->kind != SL_SYNTAX_SYMBOL) {
    SL_ERROR(model, form, "a protocol is written (defprotocol NAME basic ROLE ...)");
    return;
  }
  if (!sl_spend(model, form, PROTOCOL_COST))
    return;
  guint errors_before = model->diagnostics.n_errors;
  SlProtocol *protocol = SL_NEW(&model->arena, SlProtocol, 1);
  *protocol = (SlProtocol){.name = form->items[1]->text,
                           .syntax = form,
                           .dialect = model->dialect,
                           .store = sl_term_store_new(),
                           .roles = SL_NEW(&model->arena, const SlRole *, form->length),
                           .first_skeleton_variable = 1};
  protocol->listener = sl_role_new_listener(protocol->store);
  SlRole *precursor = SL_COPY(&model->arena, protocol->listener, 1);
  precursor->is_precursor = true;
  protocol->precursor = precursor;
  sl_load_signature(model, protocol);
  sl_protocol_add_adversary(protocol);
  g_ptr_array_add(model->protocols, protocol);

  const SlSyntax *algebra = form->items[2];
  if (!sl_syntax_is_symbol(algebra, "basic") && !sl_syntax_is_symbol(algebra, "diffie-hellman"))
    SL_ERROR(model, algebra, "‘%s’ is not an algebra; write ‘basic’ or ‘diffie-hellman’",
             algebra->text);

  load_roles(model, protocol);
  sl_load_rules(model, protocol);
  protocol->well_formed = model->diagnostics.n_errors == errors_before;
}

/* A later protocol hides an earlier one of the same name. */
static const SlProtocol *find_protocol(SlModel *model, const SlSyntax *form) {
  bool is_goal = sl_syntax_is_form(form, "defgoal");
  if (form->length < 3 || form->items[1]->kind != SL_SYNTAX_SYMBOL ||
      (!is_goal && !sl_syntax_is_form(form->items[2], "vars"))) {
    SL_ERROR(model, form, "this is written (%s PROTOCOL %s ...)", sl_syntax_keyword(form),
             is_goal ? "(forall ...)" : "(vars ...) STRAND");
    return NULL;
  }
  const SlSyntax *name = form->items[1];
  if (!sl_spend(model, form, PROBLEM_COST + model->protocols->len / 8))
    return NULL;
  for (guint i = model->protocols->len; i-- > 0;) {
    const SlProtocol *protocol = model->protocols->pdata[i];
    if (g_str_equal(protocol->name, name->text))
      return protocol;
  }
  sl_spend(model, form, model->protocols->len);
  SlSpelling spelling = {.word = name->text};
  for (guint i = 0; i < model->protocols->len; i++)
    sl_spelling_offer(&spelling, ((const SlProtocol *)model->protocols->pdata[i])->name);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(model, name, "no protocol ‘%s’ is defined above%s", name->text, hint);
  return NULL;
}

static void report_unknown_form(SlModel *model, const SlSyntax *form) {
  static const char *const keywords[] = {"defprotocol", "defskeleton", "defbundle",
                                         "defmacro",    "include",     "herald",
                                         "comment",     "defgoal",     "defprot"};
  const char *keyword = sl_syntax_keyword(form);
  if (!keyword) {
    SL_ERROR(model, form, "expected a form such as (defprotocol ...) or (defskeleton ...)");
    return;
  }
  SlSpelling spelling = {.word = keyword};
  for (guint i = 0; i < G_N_ELEMENTS(keywords); i++)
    sl_spelling_offer(&spelling, keywords[i]);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(model, form, "‘%s’ cannot stand at the top level%s", keyword,
           *hint ? hint : "; is there a closing parenthesis too many above?");
}

static void load_form(SlModel *model, const SlSyntax *form, GHashTable *labels) {
  bool is_old_skeleton = sl_syntax_is_form(form, "defpreskeleton");
  if (is_old_skeleton)
    SL_NOTE(model, form->items[0], "‘defpreskeleton’ is now called ‘defskeleton’");
  if (is_old_skeleton || sl_syntax_is_form(form, "defskeleton") ||
      sl_syntax_is_form(form, "defgoal")) {
    const SlProtocol *protocol = find_protocol(model, form);
    if (protocol && model->is_output)
      sl_load_record(model, protocol, form, labels);
    else if (protocol)
      sl_load_problem(model, protocol, form);
  } else if (sl_syntax_is_form(form, "defprotocol")) {
    load_protocol(model, form);
  } else if (sl_syntax_is_form(form, "herald")) {
    sl_load_herald(model, form);
  } else if (sl_syntax_is_form(form, "defbundle")) {
    const SlProtocol *protocol = find_protocol(model, form);
    if (protocol)
      sl_load_bundle(model, protocol, form);
  } else if (sl_syntax_is_form(form, "comment")) {
    /* Bundles are saved inside a comment, so that CPSA still reads the file. */
    for (guint i = 1; i < form->length; i++)
      if (sl_syntax_is_form(form->items[i], "defbundle"))
        load_form(model, form->items[i], labels);
    if (model->is_output && model->problems->len) {
      SlProblem *problem = model->problems->pdata[model->problems->len - 1];
      SL_PUSH(problem->closing_remarks, form);
    }
  } else {
    report_unknown_form(model, form);
  }
}

static void translate_defprots(SlModel *model) {
  GPtrArray *forms = model->expansion.forms;
  guint kept = 0;
  for (guint i = 0; i < forms->len; i++) {
    const SlSyntax *form = forms->pdata[i];
    form = sl_syntax_is_form(form, "defprot") ? sl_translate_defprot(model, form) : form;
    if (form)
      forms->pdata[kept++] = (SlSyntax *)form;
  }
  g_ptr_array_set_size(forms, (int)kept);
}

static void warn_of_unheeded_goals_sat(SlModel *model) {
  for (guint i = 0; model->settings.goals_sat && !model->is_output && i < model->problems->len;
       i++) {
    const SlProblem *problem = model->problems->pdata[i];
    if (problem->n_goals && !problem->is_hypothesis)
      SL_WARN(model, problem->syntax->items[0],
              "‘goals-sat’ could miss a failure here, so the search goes on to the shapes; it "
              "applies only to a defgoal whose formulas have the same hypothesis");
  }
}

SlModel *sl_model_load(SlSource *source, SlDialect dialect) {
  SlModel *model = sl_model_new(source);
  const SlSyntax *file = sl_read(source, NULL, &model->arena, &model->diagnostics);
  if (!file || !sl_expand(&model->expansion, file, &model->arena, &model->diagnostics))
    return model;
  model->syntax = file;
  translate_defprots(model);
  model->is_output = sl_is_search_output(model);
  model->dialect = sl_choose_dialect(model, dialect);
  g_autoptr(GHashTable) labels = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < model->expansion.forms->len && model->symbols <= SL_MAX_SYMBOLS; i++)
    load_form(model, model->expansion.forms->pdata[i], labels);
  warn_of_unheeded_goals_sat(model);
  return model;
}
