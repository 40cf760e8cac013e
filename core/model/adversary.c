#include "core/model/adversary.h"

#define RECV(term)                                                                                 \
  { SL_EVENT_RECV, term, NULL }
#define SEND(term)                                                                                 \
  { SL_EVENT_SEND, NULL, term }

void sl_protocol_add_adversary(SlProtocol *protocol) {
  SlTermStore *store = protocol->store;
  SlArena *arena = sl_term_store_arena(store);
  static const char *const names[] = {"x", "y", "z"};
  SlNamedVariable *variables = SL_NEW(arena, SlNamedVariable, G_N_ELEMENTS(names));
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    variables[i] =
        (SlNamedVariable){sl_term_variable(store, i, SL_SORT_MESG), sl_name_parse(names[i])};
  const SlTerm *x = variables[0].variable, *y = variables[1].variable, *z = variables[2].variable;
  const SlTerm *pair = sl_term_cat(store, x, y), *sealed = sl_term_enc(store, x, y);

  const struct {
    const char *name;
    guint length, arities[4];
    SlEvent events[3];
  } table[SL_N_ADVERSARY_KINDS] = {
      [SL_ADVERSARY_CREATE] = {"create", 1, {0, 1}, {SEND(x)}},
      [SL_ADVERSARY_PAIR] = {"pair", 3, {0, 1, 2, 2}, {RECV(x), RECV(y), SEND(pair)}},
      [SL_ADVERSARY_SEP] = {"sep", 3, {0, 2, 2, 2}, {RECV(pair), SEND(x), SEND(y)}},
      [SL_ADVERSARY_ENC] = {"enc", 3, {0, 1, 2, 2}, {RECV(x), RECV(y), SEND(sealed)}},
      /* z is the inverse of y, which no pattern can say of a key of any sort. */
      [SL_ADVERSARY_DEC] = {"dec", 3, {0, 2, 3, 3}, {RECV(sealed), RECV(z), SEND(x)}},
      [SL_ADVERSARY_HASH] = {"hash", 2, {0, 1, 1}, {RECV(x), SEND(sl_term_hash(store, x))}},
  };
  SlRole *roles = SL_NEW0(arena, SlRole, SL_N_ADVERSARY_KINDS);
  for (SlAdversaryKind kind = SL_ADVERSARY_CREATE; kind < SL_N_ADVERSARY_KINDS; kind++) {
    guint length = table[kind].length;
    roles[kind] = (SlRole){.name = table[kind].name,
                           .adversary = kind,
                           .n_variables = table[kind].arities[length],
                           .variables = variables,
                           .arities = SL_COPY(arena, table[kind].arities, length + 1),
                           .length = length,
                           .events = SL_COPY(arena, table[kind].events, length)};
  }
  protocol->adversary = roles;
}

guint sl_adversary_arity(SlAdversaryKind kind) {
  return kind == SL_ADVERSARY_CREATE || kind == SL_ADVERSARY_HASH ? 1 : 2;
}

const SlStrand *sl_adversary_strand(SlTermStore *store, const SlProtocol *protocol,
                                    SlAdversaryKind kind, const SlTerm *const *terms) {
  const SlTerm *last = terms[sl_adversary_arity(kind) - 1];
  const SlRole *role = &protocol->adversary[kind];
  return sl_strand_new(store, role, role->length,
                       (const SlTerm *[]){terms[0], last, last->inverse});
}
