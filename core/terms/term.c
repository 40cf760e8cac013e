#include "core/terms/term.h"

#include "core/base/hash.h"
#include "core/base/shared-table.h"
#include "core/terms/group.h"

struct SlTermStore {
  SlTermStore *parent; /* owned */
  SlArena arena;
  SlInternTable table;
  SlSharedTable *shared; /* with its twins; `table` is then a view of it */
  SlSignature signature;
  guint next_index; /* above that of every variable */
  bool is_twin;
  bool is_layer; /* the table leaves out the parent's terms */
};

SlTermStore *sl_term_store_new(void) {
  SlTermStore *store = g_atomic_rc_box_new0(SlTermStore);
  sl_intern_table_init(&store->table);
  return store;
}

static SlTermStore *new_child(SlTermStore *parent) {
  SlTermStore *store = g_atomic_rc_box_new0(SlTermStore);
  store->parent = g_atomic_rc_box_acquire(parent);
  store->signature = parent->signature;
  store->next_index = parent->next_index;
  return store;
}

SlTermStore *sl_term_store_fork(SlTermStore *parent) {
  SlTermStore *store = new_child(parent);
  sl_intern_table_copy(&store->table, parent->is_layer ? &parent->parent->table : &parent->table);
  for (gsize i = 0; parent->is_layer && i <= parent->table.mask; i++)
    if (parent->table.slots[i].object)
      sl_intern_table_add(&store->table, parent->table.slots[i].hash,
                          parent->table.slots[i].object);
  return store;
}

SlTermStore *sl_term_store_layer(SlTermStore *parent) {
  SlTermStore *store = new_child(parent);
  sl_intern_table_init(&store->table);
  store->is_layer = true;
  return store;
}

SlTermStore *sl_term_store_twin(SlTermStore *store) {
  g_assert(!store->is_layer);
  if (!store->shared)
    store->shared = sl_shared_table_new(&store->table);
  SlTermStore *twin = new_child(store);
  twin->table = store->table;
  twin->shared = store->shared;
  twin->is_twin = true;
  return twin;
}

void sl_term_store_absorb(SlTermStore *store, SlTermStore *twin) {
  sl_arena_adopt(&store->arena, &twin->arena);
  store->next_index = MAX(store->next_index, twin->next_index);
  sl_term_store_unref(twin);
}

void sl_term_store_catch_up(SlTermStore *store) {
  sl_shared_table_refresh(store->shared, &store->table);
}

void sl_term_store_stop_sharing(SlTermStore *store) {
  store->table = sl_shared_table_dissolve(g_steal_pointer(&store->shared));
}

typedef struct {
  const SlTermStore *store;
  guint64 hash;
  gsize probe;
} Lookup;

/* Gives each term with the hash in turn, then NULL. */
static inline const SlTerm *next_candidate(Lookup *lookup) {
  for (;;) {
    const SlTerm *found = sl_intern_table_next(&lookup->store->table, lookup->hash, &lookup->probe);
    if (found || !lookup->store->is_layer)
      return found;
    *lookup = (Lookup){lookup->store->parent, lookup->hash, 0};
  }
}

static void clear_store(void *data) {
  SlTermStore *store = data;
  sl_arena_clear(&store->arena);
  if (!store->is_twin)
    sl_intern_table_clear(&store->table);
  g_clear_pointer(&store->parent, sl_term_store_unref);
}

void sl_term_store_unref(SlTermStore *store) {
  g_atomic_rc_box_release_full(store, clear_store);
}

SlArena *sl_term_store_arena(SlTermStore *store) {
  return &store->arena;
}

SlSignature *sl_term_store_signature(SlTermStore *store) {
  return &store->signature;
}

gsize sl_term_store_bytes(const SlTermStore *store) {
  return store->arena.reserved + (store->is_twin ? 0 : sl_intern_table_bytes(&store->table));
}

static SlTerm *allocate(SlTermStore *store, SlTermKind kind, SlSort sort, guint arity,
                        guint64 hash) {
  SlTerm *term = sl_arena_alloc(&store->arena, sizeof *term + arity * sizeof(SlTerm *));
  *term = (SlTerm){
      .kind = (guint8)kind, .sort = (guint8)sort, .arity = (guint8)arity, .size = 1, .hash = hash};
  term->carried_bits = sl_term_bit(term);
  term->inverse = term;
  return term;
}

static bool is_application(const SlTerm *term, const SlOperator *op,
                           const SlTerm *const *arguments) {
  if (term->kind != op->kind || term->op != op)
    return false;
  for (guint i = 0; i < op->arity; i++)
    if (term->arguments[i] != arguments[i])
      return false;
  return true;
}

static gboolean same_term(const void *first, const void *second) {
  const SlTerm *one = first, *other = second;
  if (one->kind != other->kind || one->sort != other->sort)
    return false;
  if (one->kind == SL_TERM_VARIABLE)
    return one->index == other->index;
  if (one->kind == SL_TERM_TAG)
    return g_str_equal(one->text, other->text);
  return is_application(one, other->op, other->arguments);
}

/* An asymmetric key is born with its inverse, so inverting never needs the store. */
static const SlTerm *publish(SlTermStore *store, SlTerm *term) {
  if (sl_sort_is_asymmetric(term->sort)) {
    SlTerm *inverse = allocate(store, SL_TERM_INVERSE, term->sort, 1, sl_hash_mix(term->hash, 1));
    inverse->op = &sl_operators[SL_OPERATOR_INVK];
    inverse->arguments[0] = inverse->inverse = term;
    inverse->variable_bits = term->variable_bits;
    inverse->size = term->size + 1;
    term->inverse = inverse;
  }
  if (store->shared)
    return sl_shared_table_intern(store->shared, &store->table, term->hash, term, same_term);
  sl_intern_table_add(&store->table, term->hash, term);
  return term;
}

const SlTerm *sl_term_variable(SlTermStore *store, guint index, SlSort sort) {
  guint64 hash = sl_hash_mix(sort, index);
  const SlTerm *found;
  for (Lookup lookup = {store, hash, 0}; (found = next_candidate(&lookup));)
    if (found->kind == SL_TERM_VARIABLE && found->index == index && found->sort == sort)
      return found;

  SlTerm *term = allocate(store, SL_TERM_VARIABLE, sort, 0, hash);
  term->index = index;
  term->variable_bits = sl_variable_bit(index);
  store->next_index = MAX(store->next_index, index + 1);
  return publish(store, term);
}

const SlTerm *sl_term_new_variable(SlTermStore *store, SlSort sort) {
  return sl_term_variable(store, store->next_index, sort);
}

const SlTerm *sl_term_tag(SlTermStore *store, const char *text) {
  guint64 hash = sl_hash_mix(SL_SORT_TAG << 8, g_str_hash(text));
  const SlTerm *found;
  for (Lookup lookup = {store, hash, 0}; (found = next_candidate(&lookup));)
    if (found->kind == SL_TERM_TAG && found->sort == SL_SORT_TAG && g_str_equal(found->text, text))
      return found;

  SlTerm *term = allocate(store, SL_TERM_TAG, SL_SORT_TAG, 0, hash);
  term->text = sl_arena_strndup(&store->arena, text, strlen(text));
  return publish(store, term);
}

const SlTerm *sl_term_number(SlTermStore *store, SlSort sort, guint number) {
  guint64 hash = sl_hash_mix(sort << 8, number);
  const SlTerm *found;
  for (Lookup lookup = {store, hash, 0}; (found = next_candidate(&lookup));)
    if (found->kind == SL_TERM_TAG && found->sort == sort && found->number == number)
      return found;

  SlTerm *term = allocate(store, SL_TERM_TAG, sort, 0, hash);
  char digits[4];
  term->text =
      sl_arena_strndup(&store->arena, digits, g_snprintf(digits, sizeof digits, "%u", number));
  term->number = (guint8)number;
  return publish(store, term);
}

const SlTerm *sl_term_intern(SlTermStore *store, const SlOperator *op,
                             const SlTerm *const *arguments) {
  guint arity = op->arity;
  guint64 hash = op->kind + ((guint64)op->hash << 8);
  for (guint i = 0; i < arity; i++)
    hash = sl_hash_mix(hash, arguments[i]->hash);
  const SlTerm *found;
  for (Lookup lookup = {store, hash, 0}; (found = next_candidate(&lookup));)
    if (is_application(found, op, arguments))
      return found;

  SlTerm *term = allocate(store, op->kind, op->sort, arity, hash);
  term->op = op;
  for (guint i = 0; i < arity; i++) {
    term->arguments[i] = arguments[i];
    term->size = MIN(term->size + arguments[i]->size, G_MAXINT32 / 2);
    term->variable_bits |= arguments[i]->variable_bits;
    if (i < sl_term_carried_arity(term))
      term->carried_bits |= arguments[i]->carried_bits;
  }
  return publish(store, term);
}

const SlTerm *sl_term_apply(SlTermStore *store, const SlOperator *op,
                            const SlTerm *const *arguments) {
  return op->has_laws ? sl_term_normalize(store, op, arguments)
                      : sl_term_intern(store, op, arguments);
}

const SlTerm *sl_term_cat(SlTermStore *store, const SlTerm *first, const SlTerm *second) {
  return sl_term_apply(store, &sl_operators[SL_OPERATOR_CAT], (const SlTerm *[]){first, second});
}

const SlTerm *sl_term_enc(SlTermStore *store, const SlTerm *plaintext, const SlTerm *key) {
  return sl_term_apply(store, &sl_operators[SL_OPERATOR_ENC], (const SlTerm *[]){plaintext, key});
}

const SlTerm *sl_term_hash(SlTermStore *store, const SlTerm *content) {
  return sl_term_apply(store, &sl_operators[SL_OPERATOR_HASH], &content);
}

typedef struct {
  SlTermStore *store;
  const SlTerm *const *values;
} Instantiation;

static const SlTerm *instantiate_factor(const SlTerm *variable, void *data) {
  const Instantiation *instantiation = data;
  return sl_term_instantiate(instantiation->store, variable, instantiation->values);
}

const SlTerm *sl_term_instantiate(SlTermStore *store, const SlTerm *term,
                                  const SlTerm *const *values) {
  if (term->kind == SL_TERM_VARIABLE)
    return values ? values[term->index] : sl_term_variable(store, term->index, term->sort);
  if (term->kind == SL_TERM_TAG)
    return sl_sort_is_number(term->sort) ? sl_term_number(store, term->sort, term->number)
                                         : sl_term_tag(store, term->text);
  if (term->kind == SL_TERM_PRODUCT)
    return sl_product_map(store, term, instantiate_factor, &(Instantiation){store, values});
  const SlTerm *arguments[SL_MAX_ARITY];
  arguments[0] = term; /* unread if the operator takes none */
  for (guint i = 0; i < term->op->arity; i++)
    arguments[i] = sl_term_instantiate(store, term->arguments[i], values);
  return sl_term_apply(store, term->op, arguments);
}

bool sl_term_carries(const SlTerm *term, const SlTerm *part) {
  if (term == part)
    return true;
  if (part->carried_bits & ~term->carried_bits)
    return false;
  for (guint i = 0; i < sl_term_carried_arity(term); i++)
    if (sl_term_carries(term->arguments[i], part))
      return true;
  return false;
}

bool sl_term_has_constituent(const SlTerm *term, const SlTerm *atom) {
  if (sl_term_is_atom(term))
    return term == atom;
  if (atom->variable_bits & ~term->variable_bits)
    return false;
  for (guint i = 0; i < term->arity; i++)
    if (sl_term_has_constituent(term->arguments[i], atom))
      return true;
  return false;
}

bool sl_term_mentions(const SlTerm *term, const SlTerm *variable) {
  if (!(term->variable_bits & variable->variable_bits))
    return false;
  for (guint i = 0; i < term->arity; i++)
    if (sl_term_mentions(term->arguments[i], variable))
      return true;
  return term == variable;
}

bool sl_term_all_variables(const SlTerm *term, SlVariableVisitor visit, void *data) {
  if (term->kind == SL_TERM_VARIABLE)
    return visit(term, data);
  for (guint i = 0; i < term->arity; i++)
    if (!sl_term_all_variables(term->arguments[i], visit, data))
      return false;
  return true;
}
