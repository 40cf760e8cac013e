/* The Diffie-Hellman algebra against brute force and against arithmetic. */
#include "core/terms/bindings.h"
#include "core/terms/group.h"

#define SEED 7
/* The squares modulo 2Q + 1 are a group of prime order Q. */
#define Q 1000000289ULL
#define P (2 * Q + 1)
#define GENERATOR 4

/* Patterns use all of these. Ground values use two further random exponents. */
static const SlSort sorts[] = {SL_SORT_EXPT, SL_SORT_EXPT, SL_SORT_RNDX, SL_SORT_RNDX,
                               SL_SORT_RNDX, SL_SORT_BASE, SL_SORT_NAME, SL_SORT_NAME};
enum {
  N_EXPONENTS = 5,
  BASE = 5,
  FIRST_NAME = 6,
  N_VARIABLES = G_N_ELEMENTS(sorts),
  N_SMALL = 9
};

typedef struct {
  GRand *rand;
  SlTermStore *store;
  const SlTerm *variables[N_VARIABLES];
  const SlTerm *atoms[2], *names[2], *small[N_SMALL];
} World;

static void world_init(World *world) {
  SlTermStore *store = world->store = sl_term_store_new();
  world->rand = g_rand_new_with_seed(SEED);
  for (guint i = 0; i < N_VARIABLES; i++)
    world->variables[i] = sl_term_variable(store, i, sorts[i]);
  for (guint i = 0; i < 2; i++) {
    world->atoms[i] = sl_term_variable(store, N_VARIABLES + i, SL_SORT_RNDX);
    world->names[i] = sl_term_variable(store, N_VARIABLES + 2 + i, SL_SORT_NAME);
  }
  for (int i = 0; i < N_SMALL; i++) {
    SlFactors factors = {0};
    sl_factors_add(&factors, world->atoms[0], i % 3 - 1);
    sl_factors_add(&factors, world->atoms[1], i / 3 - 1);
    world->small[i] = sl_term_product(store, &factors);
  }
}

static void world_clear(World *world) {
  g_rand_free(world->rand);
  sl_term_store_unref(world->store);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(World, world_clear)

static guint below(World *world, guint bound) {
  return (guint)g_rand_int_range(world->rand, 0, (int)bound);
}

static guint64 power(guint64 base, guint64 exponent, guint64 modulus) {
  guint64 result = 1;
  for (; exponent; exponent >>= 1, base = base * base % modulus)
    if (exponent & 1)
      result = result * base % modulus;
  return result;
}

/* A term, and the number that the expression which it was built from comes to. */
typedef struct {
  const SlTerm *term;
  guint64 number;
} Valued;

static Valued random_exponent(World *world, const guint64 *numbers, guint depth) {
  guint choice = depth ? below(world, 8) : 0;
  if (choice < 2) {
    guint i = below(world, N_EXPONENTS);
    return (Valued){world->variables[i], numbers[i]};
  }
  if (choice == 2)
    return (Valued){sl_term_one(world->store), 1};
  Valued first = random_exponent(world, numbers, depth - 1);
  if (choice == 3)
    return (Valued){sl_term_rec(world->store, first.term), power(first.number, Q - 2, Q)};
  Valued second = random_exponent(world, numbers, depth - 1);
  return (Valued){sl_term_mul(world->store, first.term, second.term),
                  first.number * second.number % Q};
}

static Valued random_element(World *world, const guint64 *numbers, guint depth) {
  Valued element = below(world, 4) ? (Valued){sl_term_gen(world->store), GENERATOR}
                                   : (Valued){world->variables[BASE], numbers[BASE]};
  for (guint n = below(world, 3); n > 0; n--) {
    Valued exponent = random_exponent(world, numbers, depth);
    element = (Valued){sl_term_exp(world->store, element.term, exponent.term),
                       power(element.number, exponent.number, P)};
  }
  return element;
}

static guint64 evaluate(const SlTerm *term, const guint64 *numbers) {
  if (term->kind == SL_TERM_VARIABLE)
    return numbers[term->index];
  if (!term->arity)
    return term->kind == SL_TERM_POWER ? GENERATOR : 1;
  guint64 first = evaluate(term->arguments[0], numbers);
  if (term->arity == 1)
    return power(first, Q - 2, Q);
  guint64 second = evaluate(term->arguments[1], numbers);
  return term->kind == SL_TERM_POWER ? power(first, second, P) : first * second % Q;
}

static void test_normal_form_is_arithmetic(void) {
  for (guint64 divisor = 2; divisor * divisor <= P; divisor++)
    g_assert_true(P % divisor && Q % divisor);
  g_auto(World) world = {0};
  world_init(&world);
  guint64 numbers[N_VARIABLES];
  for (guint i = 0; i < N_VARIABLES; i++)
    numbers[i] = 1 + below(&world, Q - 1);
  numbers[BASE] = power(GENERATOR, numbers[BASE], P);

  Valued samples[1500];
  guint n_equal = 0;
  for (guint i = 0; i < G_N_ELEMENTS(samples); i++) {
    samples[i] = (i % 2 ? random_element : random_exponent)(&world, numbers, 4);
    g_assert_cmpuint(evaluate(samples[i].term, numbers), ==, samples[i].number);
    for (guint j = i % 2; j < i; j += 2) {
      g_assert_true((samples[i].term == samples[j].term) ==
                    (samples[i].number == samples[j].number));
      n_equal += samples[i].term == samples[j].term;
    }
  }
  g_assert_cmpuint(n_equal, >, 1000);
}

static const SlTerm *random_part(World *world, guint kind) {
  static const guint64 ones[N_VARIABLES] = {1, 1, 1, 1, 1, 1};
  if (kind < 5)
    return (kind < 3 ? random_exponent : random_element)(world, ones, 2).term;
  if (kind > 5) {
    const SlTerm *product = world->variables[below(world, N_EXPONENTS)];
    product = sl_term_mul(world->store, product, product);
    for (guint i = 0; i < 2; i++)
      product = sl_term_mul(world->store, product, world->variables[2 + below(world, 3)]);
    return product;
  }
  const SlTerm *names[2];
  for (guint i = 0; i < 2; i++)
    names[i] = world->variables[FIRST_NAME + below(world, 2)];
  return sl_term_apply(world->store, &sl_operators[SL_OPERATOR_BLTK], names);
}

/* Two pairs whose parts have like sorts. */
static void random_sides(World *world, const SlTerm **sides) {
  guint kinds[] = {below(world, 9), below(world, 9)};
  for (guint i = 0; i < 2; i++) {
    const SlTerm *first = random_part(world, kinds[0]);
    sides[i] = sl_term_cat(world->store, first, random_part(world, kinds[1]));
  }
}

/* The ground substitution with this number. Returns false after the last. Variables that `term`
 * lacks have just one value. */
static bool ground(World *world, const SlTerm *term, guint number, const SlTerm **values) {
  for (guint i = 0; i < N_VARIABLES; i++) {
    bool is_atom = sl_term_is_atom(world->variables[i]);
    guint count = !sl_term_mentions(term, world->variables[i]) ? 1 : is_atom ? 2 : N_SMALL;
    guint choice = number % count;
    number /= count;
    values[i] = !is_atom          ? world->small[choice]
                : i >= FIRST_NAME ? world->names[choice]
                                  : world->atoms[choice];
  }
  values[BASE] = sl_term_exp(world->store, sl_term_gen(world->store), values[BASE]);
  return !number;
}

typedef struct {
  const SlTerm *images[N_VARIABLES];
} Unifier;

static bool is_instance(World *world, const Unifier *unifier, const SlTerm *const *values) {
  g_auto(SlBindings) matcher = {.store = world->store};
  bool matches = sl_solutions_take(sl_match_all(&matcher, unifier->images, values, N_VARIABLES));
  for (guint i = 0; matches && !sl_match_is_open(&matcher) && i < N_VARIABLES; i++)
    g_assert_true(sl_bindings_instantiate(&matcher, unifier->images[i]) == values[i]);
  return matches;
}

static void test_unifiers_are_sound_and_complete(void) {
  g_auto(World) world = {0};
  world_init(&world);
  guint n_with_several = 0, n_with_none = 0, n_solutions = 0;
  for (guint round = 0; round < 1500; round++) {
    const SlTerm *sides[2], *values[N_VARIABLES];
    random_sides(&world, sides);
    g_auto(SlBindings) bindings = {.store = world.store};
    g_autoptr(GArray) unifiers = g_array_new(FALSE, FALSE, sizeof(Unifier));
    SL_FOREACH_SOLUTION (sl_unify(&bindings, sides[0], sides[1])) {
      g_assert_true(sl_bindings_resolve(&bindings, sides[0]) ==
                    sl_bindings_resolve(&bindings, sides[1]));
      Unifier unifier;
      for (guint i = 0; i < N_VARIABLES; i++) {
        unifier.images[i] = sl_bindings_resolve(&bindings, world.variables[i]);
        g_assert_true(sl_sort_admits(sorts[i], unifier.images[i]->sort));
      }
      g_array_append_val(unifiers, unifier);
    }
    g_assert_false(bindings.overflowed);
    g_assert_cmpuint(bindings.trail.length + bindings.notes.length, ==, 0);
    n_with_several += unifiers->len > 1;
    n_with_none += !unifiers->len;

    const SlTerm *both = sl_term_cat(world.store, sides[0], sides[1]);
    for (guint number = 0; ground(&world, both, number, values); number++) {
      if (sl_term_instantiate(world.store, sides[0], values) !=
          sl_term_instantiate(world.store, sides[1], values))
        continue;
      guint u = 0;
      while (u < unifiers->len &&
             !is_instance(&world, &g_array_index(unifiers, Unifier, u), values))
        u++;
      g_assert_cmpuint(u, <, unifiers->len);
      n_solutions++;
    }
  }
  g_assert_cmpuint(n_with_several, >, 5);
  g_assert_cmpuint(n_with_none, >, 5);
  g_assert_cmpuint(n_solutions, >, 1000);
}

/* Matches the pattern, and only then each variable, as a homomorphism does strand by strand. */
static bool match_admits(World *world, const SlTerm *pattern, const SlTerm *target,
                         const SlTerm *const *values) {
  g_auto(SlBindings) matcher = {.store = world->store};
  SL_FOREACH_SOLUTION (sl_match(&matcher, pattern, target))
    if (sl_solutions_take(sl_match_all(&matcher, world->variables, values, N_VARIABLES)))
      return true;
  return false;
}

static void test_matches_are_sound_and_complete(void) {
  g_auto(World) world = {0};
  world_init(&world);
  guint n_matches = 0;
  for (guint round = 0; round < 600; round++) {
    const SlTerm *sides[2], *values[N_VARIABLES];
    random_sides(&world, sides);
    ground(&world, sides[0], below(&world, 100000), values);
    const SlTerm *target = sl_term_instantiate(world.store, sides[round % 2], values);
    for (guint number = 0; ground(&world, sides[0], number, values); number++) {
      bool is_match = sl_term_instantiate(world.store, sides[0], values) == target;
      g_assert_true(match_admits(&world, sides[0], target, values) == is_match);
      n_matches += is_match;
    }
  }
  g_assert_cmpuint(n_matches, >, 300);
}

/* Each equation doubles the degree, which would pass 2⁶⁴. */
static void test_overflow_is_detected(void) {
  g_autoptr(SlTermStore) store = sl_term_store_new();
  const SlTerm *left[80], *right[80];
  for (guint i = 0; i < G_N_ELEMENTS(left); i++) {
    const SlTerm *variable = sl_term_variable(store, i, SL_SORT_EXPT);
    left[i] = sl_term_variable(store, i + 1, SL_SORT_EXPT);
    right[i] = sl_term_mul(store, variable, variable);
  }
  g_auto(SlBindings) bindings = {.store = store};
  g_assert_false(sl_solutions_take(sl_unify_all(&bindings, left, right, G_N_ELEMENTS(left))));
  g_assert_true(bindings.overflowed);

  const SlTerm *huge = left[0];
  for (guint i = 0; i < 80; i++)
    huge = sl_term_mul(store, huge, huge);
  g_assert_cmpuint(sl_term_mul(store, huge, sl_term_rec(store, huge))->size, >, SL_MAX_TERM_SIZE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/group/normal-form-is-arithmetic", test_normal_form_is_arithmetic);
  g_test_add_func("/group/unifiers", test_unifiers_are_sound_and_complete);
  g_test_add_func("/group/matches", test_matches_are_sound_and_complete);
  g_test_add_func("/group/overflow", test_overflow_is_detected);
  return g_test_run();
}
