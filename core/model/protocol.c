#include "core/model/protocol.h"

static const char *const dialect_names[] = {"auto", "cpsa3", "cpsa4"};

const char *sl_dialect_name(SlDialect dialect) {
  return dialect_names[dialect];
}

bool sl_dialect_parse(const char *name, SlDialect *dialect) {
  for (*dialect = 0; *dialect < G_N_ELEMENTS(dialect_names); ++*dialect)
    if (g_str_equal(name, dialect_names[*dialect]))
      return true;
  return false;
}

const SlRole *sl_role_new_listener(SlTermStore *store) {
  static const guint arities[] = {0, 1, 1};
  static const int priorities[] = {SL_DEFAULT_PRIORITY, SL_DEFAULT_PRIORITY};
  SlArena *arena = sl_term_store_arena(store);
  SlNamedVariable heard = {sl_term_variable(store, 0, SL_SORT_MESG), sl_name_parse("x")};
  SlEvent events[] = {{SL_EVENT_RECV, .in = heard.variable},
                      {SL_EVENT_SEND, .out = heard.variable}};
  SlRole role = {.name = "",
                 .n_variables = 1,
                 .variables = SL_COPY(arena, &heard, 1),
                 .arities = arities,
                 .length = 2,
                 .events = SL_COPY(arena, events, 2),
                 .priorities = priorities};
  return SL_COPY(arena, &role, 1);
}

void sl_role_name_variables(const SlRole *role, SlNames *names) {
  for (guint i = 0; i < role->n_variables; i++)
    sl_names_declare(names, role->variables[i].variable, role->variables[i].name);
}

const SlRole *sl_protocol_find_role(const SlProtocol *protocol, const char *name) {
  for (guint i = 0; i < protocol->n_roles; i++)
    if (g_str_equal(protocol->roles[i]->name, name))
      return protocol->roles[i];
  return NULL;
}
