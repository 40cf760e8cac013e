/* (defprot NAME ALGEBRA (vars ...) NOTATION ...), in which each message is written once. */
#include "core/load/loader.h"

typedef SL_VECTOR(const SlSyntax *) Items;

typedef struct {
  const SlSyntax *name;
  Items events, fields;
} Party;

typedef struct {
  SlModel *model;
  const SlSyntax *use;
  SL_VECTOR(Party) parties;
  gsize size; /* of what has been made */
} Translator;

static SlSyntax *copy_node(Translator *translator, const SlSyntax *syntax) {
  SlSyntax *copy = SL_COPY(&translator->model->arena, syntax, 1);
  copy->use = translator->use;
  translator->size++;
  return copy;
}

static const SlSyntax *adopt(Translator *translator, const SlSyntax *syntax) {
  SlSyntax *copy = copy_node(translator, syntax);
  if (translator->size > SL_MAX_EXPANSION)
    return copy;
  copy->items = SL_NEW(&translator->model->arena, const SlSyntax *, syntax->length);
  for (guint i = 0; i < syntax->length; i++)
    copy->items[i] = adopt(translator, syntax->items[i]);
  return copy;
}

/* (KEYWORD ITEM ...), which errors place at `origin`. */
static const SlSyntax *make_form(Translator *translator, const SlSyntax *origin,
                                 const char *keyword, const SlSyntax *const *items, guint count) {
  SlSyntax head = {SL_SYNTAX_SYMBOL, .leading = origin->leading, .span = origin->span,
                   .text = keyword};
  SlSyntax *form = copy_node(translator, &(SlSyntax){SL_SYNTAX_LIST, .leading = origin->leading,
                                                     .span = origin->span, .length = count + 1});
  form->items = SL_NEW(&translator->model->arena, const SlSyntax *, count + 1);
  form->items[0] = copy_node(translator, &head);
  for (guint i = 0; i < count; i++)
    form->items[i + 1] = items[i];
  return form;
}

static Party *find_party(Translator *translator, const SlSyntax *name) {
  for (guint i = 0; i < translator->parties.length; i++)
    if (g_str_equal(translator->parties.items[i].name->text, name->text))
      return &translator->parties.items[i];
  return NULL;
}

static Party *party_for(Translator *translator, const SlSyntax *name) {
  if (!find_party(translator, name))
    SL_PUSH(translator->parties, (Party){.name = name});
  return find_party(translator, name);
}

/* The message is TERM, (chmsg TERM) or (chmsg CHANNEL TERM). */
static void add_event(Translator *translator, const SlSyntax *step, const char *keyword,
                      const SlSyntax *name, const SlSyntax *message) {
  bool wrapped = sl_syntax_is_form(message, "chmsg");
  Party *party = party_for(translator, name);
  SL_PUSH(party->events,
          make_form(translator, step, keyword, wrapped ? message->items + 1 : &message,
                    wrapped ? message->length - 1 : 1));
}

static void clone_party(Translator *translator, const SlSyntax *original, const SlSyntax *name) {
  if (!find_party(translator, original) || find_party(translator, name)) {
    SL_ERROR(translator->model, name, "‘clone’ copies a role that has begun to one that has not");
    return;
  }
  Party *copy = party_for(translator, name);
  const Items *events = &find_party(translator, original)->events;
  for (guint i = 0; i < MIN(events->length, SL_MAX_ROLE_LENGTH + 1); i++)
    SL_PUSH(copy->events, events->items[i]);
}

static const struct {
  const char *keyword, *usage;
  guint n_roles, shortest, longest;
} notations[] = {
    {"msg", "SENDER RECEIVER MESSAGE [AS-RECEIVED]", 2, 4, 5},
    {"from", "ROLE MESSAGE", 1, 3, 3},
    {"to", "ROLE MESSAGE", 1, 3, 3},
    {"clone", "ROLE NEW-ROLE", 2, 3, 3},
    {"assume", "ROLE DECLARATION ...", 1, 2, G_MAXUINT},
};

/* Returns false if the field is not one of the notations. */
static bool read_step(Translator *translator, const SlSyntax *step) {
  guint n = 0;
  while (!sl_syntax_is_form(step, notations[n].keyword))
    if (++n == G_N_ELEMENTS(notations))
      return false;
  const SlSyntax *const *items = step->items;
  if (step->length < notations[n].shortest || step->length > notations[n].longest ||
      items[1]->kind != SL_SYNTAX_SYMBOL || items[notations[n].n_roles]->kind != SL_SYNTAX_SYMBOL) {
    SL_ERROR(translator->model, step, "this is written (%s %s)", notations[n].keyword,
             notations[n].usage);
  } else if (sl_syntax_is_form(step, "assume")) {
    Party *party = party_for(translator, items[1]);
    for (guint i = 2; i < step->length; i++)
      SL_PUSH(party->fields, items[i]);
  } else if (sl_syntax_is_form(step, "clone")) {
    clone_party(translator, items[1], items[2]);
  } else {
    if (!sl_syntax_is_form(step, "to"))
      add_event(translator, step, "send", items[1], items[notations[n].n_roles + 1]);
    if (!sl_syntax_is_form(step, "from"))
      add_event(translator, step, "recv", items[notations[n].n_roles], items[step->length - 1]);
  }
  return true;
}

static const SlSyntax *make_role(Translator *translator, const Party *party, const SlSyntax *vars) {
  Items items = {0};
  SL_PUSH(items, party->name);
  SL_PUSH(items, adopt(translator, vars));
  SL_PUSH(items,
          make_form(translator, party->name, "trace", party->events.items, party->events.length));
  for (guint i = 0; i < party->fields.length; i++)
    SL_PUSH(items, party->fields.items[i]);
  const SlSyntax *role = make_form(translator, party->name, "defrole", items.items, items.length);
  g_free(items.items);
  return role;
}

const SlSyntax *sl_translate_defprot(SlModel *model, const SlSyntax *form) {
  if (form->length < 4 || !sl_syntax_is_form(form->items[3], "vars")) {
    SL_ERROR(model, form,
             "this is written (defprot NAME basic (vars ...) (msg SENDER RECEIVER MESSAGE) ...)");
    return NULL;
  }
  if (!sl_spend(model, form, 0))
    return NULL;
  Translator translator = {.model = model, .use = form->use ? form->use : form};
  const SlSyntax *adopted = adopt(&translator, form);
  Items items = {0}, rest = {0};
  for (guint i = 4; i < adopted->length && translator.parties.length <= SL_MAX_ROLES; i++)
    if (!read_step(&translator, adopted->items[i]))
      SL_PUSH(rest, adopted->items[i]);
  SL_PUSH(items, adopted->items[1]);
  SL_PUSH(items, adopted->items[2]);
  for (guint i = 0; i < translator.parties.length; i++) {
    SL_PUSH(items, make_role(&translator, &translator.parties.items[i], form->items[3]));
    g_free(translator.parties.items[i].events.items);
    g_free(translator.parties.items[i].fields.items);
  }
  for (guint i = 0; i < rest.length; i++)
    SL_PUSH(items, rest.items[i]);
  const SlSyntax *protocol = make_form(&translator, form, "defprotocol", items.items, items.length);
  g_free(translator.parties.items);
  g_free(items.items);
  g_free(rest.items);
  if (translator.size <= SL_MAX_EXPANSION)
    return sl_spend(model, form, 4 * translator.size) ? protocol : NULL;
  SL_ERROR(model, form, "this protocol comes to more than %d expressions", SL_MAX_EXPANSION);
  return NULL;
}
