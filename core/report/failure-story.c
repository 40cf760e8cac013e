#include "core/report/failure-story.h"

#include "core/terms/term-write.h"

typedef struct {
  SlNarrator narrator;
  SlNames names; /* of the formula's variables */
} Teller;

#define SAY(teller, ...) sl_say(&(teller)->narrator, __VA_ARGS__)

/* Its value if it has one, and otherwise the term as the formula has it. */
static void say_term(Teller *teller, const SlTerm *value, const SlTerm *written) {
  if (value && value->sort == SL_SORT_STRD) {
    SAY(teller, "%r", (SlNode){value->number, 0});
  } else if (value) {
    SAY(teller, "%t", value);
  } else {
    g_autofree char *text = sl_term_to_string(written, &teller->names);
    SAY(teller, "%s", text);
  }
}

static bool is_in_skeleton(const Teller *teller, SlNode node) {
  return sl_node_exists(node) &&
         node.position < teller->narrator.skeleton->strands[node.strand]->height;
}

static SlNode tell_run(Teller *teller, const SlGap *gap) {
  const SlAtom *atom = gap->atom;
  SlNode top = gap->nodes[0];
  const char *role = sl_role_is_listener(atom->role) ? "the listener" : atom->role->name;
  const SlStrand *strand =
      sl_node_exists(top) ? teller->narrator.skeleton->strands[top.strand] : NULL;
  if (atom->kind == SL_ATOM_LENGTH) {
    if (strand)
      SAY(teller, "%r is not a run of %s that gets", top, role);
    else
      SAY(teller, "there is no run of %s that gets", role);
    SAY(teller, top.position == SL_NOWHERE ? " far enough." : " as far as its event %u.",
        top.position);
    return strand ? (SlNode){top.strand, strand->height - 1} : SL_NO_NODE;
  }
  g_autoptr(GString) parameter = g_string_new(NULL);
  sl_name_write(parameter, atom->role->variables[atom->parameter].name);
  bool differs = strand && strand->role == atom->role && atom->parameter < strand->arity;
  if (differs)
    SAY(teller, "%r has %t as its %s, not ", top, strand->arguments[atom->parameter],
        parameter->str);
  else
    SAY(teller, "no such run of %s has as its %s ", role, parameter->str);
  say_term(teller, gap->term, atom->term);
  SAY(teller, ".");
  return strand ? (SlNode){top.strand, MIN(top.position, strand->height) - 1} : SL_NO_NODE;
}

static void tell_values(Teller *teller, const SlGap *gap) {
  static const char *const claims[SL_N_ASSUMPTION_KINDS] = {
      [SL_NON_ORIG] = " is not assumed non-originating",
      [SL_PEN_NON_ORIG] = " is not assumed beyond the adversary's guessing",
      [SL_UNIQ_ORIG] = " is not assumed to originate uniquely",
      [SL_UNIQ_GEN] = " is not assumed to be generated uniquely",
      [SL_CONF] = " is not assumed confidential",
      [SL_AUTH] = " is not assumed authenticated",
      [SL_GEN_ST] = " is not assumed to be a generated state",
      [SL_FACT] = " is not among the facts"};
  const SlAtom *atom = gap->atom;
  say_term(teller, gap->term, atom->term);
  if (atom->other) {
    SAY(teller,
        atom->kind == SL_ATOM_EQUAL ? " need not be the same as " : " is not a component of ");
    say_term(teller, gap->other, atom->other);
  } else {
    SAY(teller, "%s", claims[atom->assumption]);
  }
  if (atom->kind == SL_ATOM_ORIGIN && is_in_skeleton(teller, gap->nodes[0]))
    SAY(teller, " where %e", gap->nodes[0]);
  SAY(teller, atom->kind == SL_ATOM_ORIGIN && !is_in_skeleton(teller, gap->nodes[0])
                  ? " at such a node."
                  : ".");
}

static void tell_nodes(Teller *teller, const SlGap *gap) {
  static const char *const claims[] = {
      [SL_ATOM_STATE_NODE] = "%e, which is no state event.",
      [SL_ATOM_TRANSITION] = "%e, which is no transition.",
      [SL_ATOM_PRECEDES] = "%e, but not necessarily before %e.",
      [SL_ATOM_LEADS_TO] = "%e, but that does not lead to where %e.",
      [SL_ATOM_COMMUNICATES] = "%e, but that is not what is taken in where %e.",
      [SL_ATOM_SAME_LOCATION] = "%e, but not at the location where %e."};
  if (is_in_skeleton(teller, gap->nodes[0]) &&
      (!gap->atom->nodes[1].strand || is_in_skeleton(teller, gap->nodes[1]))) {
    SAY(teller, claims[gap->atom->kind], gap->nodes[0], gap->nodes[1]);
    return;
  }
  g_autoptr(GString) written = g_string_new(NULL);
  sl_syntax_write(written, gap->atom->syntax);
  SAY(teller, "there are no events for which %s holds.", written->str);
}

static SlLink tell_gap(Teller *teller, const SlGap *gap) {
  SlNode from = is_in_skeleton(teller, gap->nodes[0]) ? gap->nodes[0] : SL_NO_NODE;
  if (sl_atom_is_about_role(gap->atom))
    from = tell_run(teller, gap);
  else if (gap->atom->term)
    tell_values(teller, gap);
  else
    tell_nodes(teller, gap);
  SlNode to = sl_node_exists(from) && is_in_skeleton(teller, gap->nodes[1]) ? gap->nodes[1] : from;
  SlLinkKind kind = gap->atom->kind == SL_ATOM_LEADS_TO ? SL_LINK_STATE : SL_LINK_INDUCED;
  return (SlLink){sl_node_equal(from, to) ? SL_LINK_STRAND : kind, {from, to}};
}

SlFailureStory sl_tell_failure(const SlSkeleton *skeleton, const SlFailure *failure,
                               SlArena *arena) {
  Teller teller = {0};
  sl_narrator_init(&teller.narrator, skeleton, arena);
  sl_formula_name_variables(failure->formula, &teller.names);
  SlRemark *remarks = SL_NEW(arena, SlRemark, failure->n_gaps + 1);

  SAY(&teller, "The hypothesis is met");
  for (guint i = 0; i < failure->n_strands; i++)
    SAY(&teller,
        i == 0                       ? " by %r"
        : i + 1 < failure->n_strands ? ", %r"
                                     : " and %r",
        (SlNode){failure->strands[i], 0});
  SAY(&teller, failure->formula->n_conclusions ? "." : ", which should never happen.");
  remarks[0] =
      (SlRemark){sl_narrator_finish(&teller.narrator), {SL_LINK_STRAND, {SL_NO_NODE, SL_NO_NODE}}};

  for (guint i = 0; i < failure->n_gaps; i++) {
    if (failure->formula->n_conclusions > 1)
      SAY(&teller, "For alternative %u, ", failure->gaps[i].conclusion + 1);
    else
      SAY(&teller, i ? "And " : "But ");
    SlLink link = tell_gap(&teller, &failure->gaps[i]);
    remarks[i + 1] = (SlRemark){sl_narrator_finish(&teller.narrator), link};
  }
  sl_names_clear(&teller.names);
  sl_narrator_clear(&teller.narrator);
  return (SlFailureStory){failure->n_gaps + 1, remarks};
}
