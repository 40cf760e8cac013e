#include "core/search/drafts/disclosure.h"

typedef struct {
  SlDialect dialect;
  bool of_products;
  SL_VECTOR(SlDisclosure) found;
} Survey;

static guint generation_of(const SlRole *role, guint height, const SlTerm *exponent) {
  for (guint i = 0; i < role->n_assumptions; i++) {
    const SlAssumption *assumption = &role->assumptions[i].assumption;
    if (assumption->kind == SL_UNIQ_GEN && assumption->term == exponent &&
        role->assumptions[i].height <= height)
      return assumption->origin.position;
  }
  return SL_NOWHERE;
}

/* In CPSA 4, only the strand that generates a value can originate it. In either dialect, a run that
 * has taken nothing in generates all that it gives out. */
static SlDisclosure describe(const SlRole *role, guint position, const SlTerm *exponent,
                             SlDialect dialect) {
  guint generated_at = generation_of(role, position + 1, exponent);
  bool takes_in = false;
  for (guint i = 0; i <= position; i++)
    takes_in |= role->events[i].in != NULL;
  return (SlDisclosure){role, position,
                        dialect == SL_DIALECT_CPSA4 || !takes_in || generated_at != SL_NOWHERE,
                        generated_at};
}

static void survey_part(Survey *survey, const SlRole *role, guint position, const SlTerm *part) {
  for (guint i = 0; i < sl_term_carried_arity(part); i++)
    survey_part(survey, role, position, part->arguments[i]);
  if (!sl_sort_is_exponent(part->sort) || !part->variable_bits)
    return;
  SlFirstUse first = sl_trace_first_use(role->events, position + 1, part, SL_USE_CARRIED);
  if (!first.outgoing || first.position != position)
    return;
  if (part->sort == SL_SORT_RNDX)
    SL_PUSH(survey->found, describe(role, position, part, survey->dialect));
  else
    survey->of_products = true;
}

typedef struct {
  bool *fixed; /* by variable */
  guint n_open;
  const SlTerm *open;
} Fixing;

static bool count_if_open(const SlTerm *variable, void *data) {
  Fixing *fixing = data;
  if (variable->sort != SL_SORT_MESG && !sl_term_is_atom(variable) &&
      !fixing->fixed[variable->index] && variable != fixing->open) {
    fixing->n_open++;
    fixing->open = variable;
  }
  return true;
}

static Fixing find_open(bool *fixed, const SlTerm *term) {
  Fixing fixing = {0};
  fixing.fixed = fixed;
  sl_term_all_variables(term, count_if_open, &fixing);
  return fixing;
}

/* A received exponent or group element fixes its one open variable. Returns whether any did. */
static bool fix_variables(bool *fixed, const SlTerm *term) {
  if (sl_sort_is_of_group(term->sort)) {
    Fixing fixing = find_open(fixed, term);
    if (fixing.n_open == 1)
      fixed[fixing.open->index] = true;
    return fixing.n_open == 1;
  }
  bool any = false;
  for (guint i = 0; i < term->arity; i++)
    any |= fix_variables(fixed, term->arguments[i]);
  return any;
}

static bool sends_open_variable(const SlRole *role) {
  g_autofree bool *fixed = g_new0(bool, role->n_variables + 1);
  for (guint position = 0; position < role->length; position++) {
    const SlEvent *event = &role->events[position];
    while (event->in && fix_variables(fixed, event->in))
      continue;
    if (event->out && find_open(fixed, event->out).n_open)
      return true;
  }
  return false;
}

SlDisclosures sl_find_disclosures(const SlProtocol *protocol, SlArena *arena) {
  Survey survey = {.dialect = protocol->dialect};
  bool of_factors = false;
  for (guint r = 0; r < protocol->n_roles; r++) {
    const SlRole *role = protocol->roles[r];
    of_factors |= sends_open_variable(role);
    for (guint position = 0; position < role->length; position++)
      if (role->events[position].out)
        survey_part(&survey, role, position, role->events[position].out);
  }
  SlDisclosures disclosures = {survey.of_products, of_factors, survey.found.length,
                               SL_COPY(arena, survey.found.items, survey.found.length)};
  g_free(survey.found.items);
  return disclosures;
}

static bool may_disclose(SlDisclosure disclosure, const SlSkeleton *skeleton,
                         const SlAssumption *assumption) {
  if (!disclosure.by_generator || assumption->kind != SL_UNIQ_GEN)
    return true;
  SlNode origin = assumption->origin;
  if (origin.position > disclosure.position ||
      (disclosure.generated_at != SL_NOWHERE && disclosure.generated_at != origin.position))
    return false;
  const SlStrand *generator = skeleton->strands[origin.strand];
  const SlEvent *events = generator->events;
  for (guint i = 0; i <= disclosure.position && i < generator->height; i++) {
    const SlEvent *event = &disclosure.role->events[i];
    if (event->kind != events[i].kind)
      return false;
    const SlTerm *one = event->in ? event->in : event->out;
    const SlTerm *other = event->in ? events[i].in : events[i].out;
    if (one->kind != other->kind && one->kind != SL_TERM_VARIABLE &&
        other->kind != SL_TERM_VARIABLE && one->sort == SL_SORT_MESG)
      return false;
  }
  return true;
}

bool sl_is_never_disclosed(const SlDisclosures *disclosures, const SlSkeleton *skeleton,
                           const SlAssumption *assumption) {
  if (assumption->term->sort != SL_SORT_RNDX || disclosures->of_products)
    return false;
  if (assumption->kind == SL_NON_ORIG)
    return true;
  if (assumption->kind != SL_PEN_NON_ORIG &&
      !(assumption->kind == SL_UNIQ_GEN && sl_node_exists(assumption->origin)))
    return false;
  for (guint i = 0; i < disclosures->length; i++)
    if (may_disclose(disclosures->items[i], skeleton, assumption))
      return false;
  return true;
}
