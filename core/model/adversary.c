#include "core/model/adversary.h"

static const struct {
  const char *name;
  SlOperatorId op;
} kinds[SL_N_ADVERSARY_KINDS] = {
    [SL_ADVERSARY_CREATE] = {"create", SL_N_OPERATORS},
    [SL_ADVERSARY_PAIR] = {"pair", SL_OPERATOR_CAT},
    [SL_ADVERSARY_SEP] = {"sep", SL_OPERATOR_CAT},
    [SL_ADVERSARY_ENC] = {"enc", SL_OPERATOR_ENC},
    [SL_ADVERSARY_DEC] = {"dec", SL_OPERATOR_ENC},
    [SL_ADVERSARY_HASH] = {"hash", SL_OPERATOR_HASH},
    [SL_ADVERSARY_EXP] = {"exp", SL_OPERATOR_EXP},
    [SL_ADVERSARY_MUL] = {"mul", SL_OPERATOR_MUL},
    [SL_ADVERSARY_REC] = {"rec", SL_OPERATOR_REC},
};

typedef struct {
  guint length, arities[SL_MAX_ARITY + 2];
  SlEvent events[SL_MAX_ARITY + 1];
} Trace;

static void append(Trace *trace, SlEvent event, guint arity) {
  trace->events[trace->length++] = event;
  trace->arities[trace->length] = arity;
}

static Trace make_trace(SlTermStore *store, SlAdversaryKind kind, const SlOperator *op,
                        const SlTerm *const *parts) {
  Trace trace = {0};
  if (!op) {
    append(&trace, (SlEvent){SL_EVENT_SEND, .out = parts[0]}, 1);
    return trace;
  }
  const SlTerm *whole = sl_term_apply(store, op, parts);
  if (kind == SL_ADVERSARY_SEP) {
    append(&trace, (SlEvent){SL_EVENT_RECV, .in = whole}, op->arity);
    for (guint i = 0; i < op->arity; i++)
      append(&trace, (SlEvent){SL_EVENT_SEND, .out = parts[i]}, op->arity);
  } else if (kind == SL_ADVERSARY_DEC) {
    /* The third variable is the key's inverse, which no pattern can say of a key of any sort. */
    append(&trace, (SlEvent){SL_EVENT_RECV, .in = whole}, 2);
    append(&trace, (SlEvent){SL_EVENT_RECV, .in = parts[2]}, 3);
    append(&trace, (SlEvent){SL_EVENT_SEND, .out = parts[0]}, 3);
  } else {
    for (guint i = 0; i < op->arity; i++)
      append(&trace, (SlEvent){SL_EVENT_RECV, .in = parts[i]}, i + 1);
    append(&trace, (SlEvent){SL_EVENT_SEND, .out = whole}, op->arity);
  }
  return trace;
}

static SlRole make_role(SlTermStore *store, SlAdversaryKind kind, const SlOperator *op) {
  static const char *const stems[] = {"x", "y", "z"};
  SlArena *arena = sl_term_store_arena(store);
  guint count = MAX(op ? op->arity : 0, G_N_ELEMENTS(stems));
  SlNamedVariable *variables = SL_NEW(arena, SlNamedVariable, count);
  const SlTerm *parts[SL_MAX_ARITY];
  for (guint i = 0; i < count; i++) {
    parts[i] = sl_term_variable(store, i, op && i < 2 ? op->argument_sorts[i] : SL_SORT_MESG);
    variables[i] =
        (SlNamedVariable){parts[i], {g_intern_static_string(stems[i % 3]), (int)i / 3 - 1}};
  }
  Trace trace = make_trace(store, kind, op, parts);
  return (SlRole){.name = kinds[kind].name,
                  .adversary = kind,
                  .n_variables = trace.arities[trace.length],
                  .variables = variables,
                  .arities = SL_COPY(arena, trace.arities, trace.length + 1),
                  .length = trace.length,
                  .events = SL_COPY(arena, trace.events, trace.length),
                  .op = op};
}

void sl_protocol_add_adversary(SlProtocol *protocol) {
  SlTermStore *store = protocol->store;
  const SlSignature *signature = sl_term_store_signature(store);
  SlRole *roles = SL_NEW0(sl_term_store_arena(store), SlRole,
                          SL_N_ADVERSARY_KINDS + 2 * signature->n_operators);
  SlRole *added = roles + SL_N_ADVERSARY_KINDS;
  for (SlAdversaryKind kind = SL_ADVERSARY_CREATE; kind < SL_N_ADVERSARY_KINDS; kind++) {
    const SlOperator *op = kind == SL_ADVERSARY_CREATE ? NULL : &sl_operators[kinds[kind].op];
    roles[kind] = make_role(store, kind, op);
    for (guint i = 0; op && i < signature->n_operators; i++)
      if (signature->operators[i].kind == op->kind)
        added[protocol->n_lang_adversary++] = make_role(store, kind, &signature->operators[i]);
  }
  protocol->adversary = roles;
  protocol->lang_adversary = added;
}

guint sl_adversary_arity(SlAdversaryKind kind) {
  return kind == SL_ADVERSARY_CREATE || kind == SL_ADVERSARY_HASH || kind == SL_ADVERSARY_REC ? 1
                                                                                              : 2;
}

const SlStrand *sl_adversary_strand(SlTermStore *store, const SlProtocol *protocol,
                                    SlAdversaryKind kind, const SlTerm *const *terms) {
  return sl_adversary_role_strand(store, &protocol->adversary[kind], terms);
}

const SlRole *sl_adversary_role(const SlProtocol *protocol, SlAdversaryKind kind,
                                const SlOperator *op) {
  for (guint i = 0; i < protocol->n_lang_adversary; i++)
    if (protocol->lang_adversary[i].adversary == kind && protocol->lang_adversary[i].op == op)
      return &protocol->lang_adversary[i];
  return protocol->adversary[kind].op == op ? &protocol->adversary[kind] : NULL;
}

guint sl_adversary_role_arity(const SlRole *role) {
  return role->op ? role->op->arity : 1;
}

const SlStrand *sl_adversary_role_strand(SlTermStore *store, const SlRole *role,
                                         const SlTerm *const *terms) {
  if (role->adversary == SL_ADVERSARY_DEC)
    return sl_strand_new(store, role, role->length,
                         (const SlTerm *[]){terms[0], terms[1], terms[1]->inverse});
  return sl_strand_new(store, role, role->length, terms);
}
