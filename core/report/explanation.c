#include "core/report/explanation.h"

#include "core/report/failure-story.h"

typedef struct {
  SlNarrator narrator;
  const SlSkeleton *graph;
  SL_VECTOR(SlRemark) remarks;
} Teller;

#define SAY(teller, ...) sl_say(&(teller)->narrator, __VA_ARGS__)

static void end_about_link(Teller *teller, SlLink link) {
  SL_PUSH(teller->remarks, (SlRemark){sl_narrator_finish(&teller->narrator), link});
}

static void end_about_node(Teller *teller, SlNode node) {
  end_about_link(teller, (SlLink){SL_LINK_STRAND, {node, node}});
}

static const SlEvent *event_at(const Teller *teller, SlNode node) {
  return sl_skeleton_event(teller->graph, node);
}

static const char *tell_bad_arrow(Teller *teller, SlLink link) {
  const SlEvent *from = event_at(teller, link.edge.from), *to = event_at(teller, link.edge.to);
  bool of_state = link.kind == SL_LINK_STATE;
  bool kinds_fit = from->out && to->in && sl_event_is_state(from) == of_state &&
                   (sl_event_is_state(to) == of_state || to->kind == SL_EVENT_LOAD);
  if (kinds_fit && of_state && from->out == to->in && from->place == to->place)
    SAY(teller, "%e, and has a → as well as this ⇝.", link.edge.to);
  else if (kinds_fit)
    SAY(teller, "%e, but at the other end of the arrow %e.", link.edge.from, link.edge.to);
  else
    SAY(teller, "%s, but this one goes from where %e to where %e.",
        of_state ? from->place || to->place ? "A ⇝ goes from a stor to a load"
                                            : "A ⇝ goes from an init or tran to an obsv or tran"
                 : "A → goes from a send to a recv",
        link.edge.from, link.edge.to);
  end_about_link(teller, link);
  if (!kinds_fit)
    return "An arrow between the wrong events";
  return of_state ? "A ⇝ whose states differ" : "A → whose messages differ";
}

static const char *tell_sources(Teller *teller, const SlViolation *violation) {
  SlNode node = violation->nodes[0];
  bool of_state = sl_event_is_state(event_at(teller, node));
  if (!violation->n_links) {
    SAY(teller, "%e, but %s.", node,
        of_state ? "no ⇝ brings it that state" : "no → brings it that message");
    end_about_node(teller, node);
    return of_state ? "A state that nothing produced" : "A reception with no sender";
  }
  SAY(teller, "%e, and needs exactly one %s, but has %u.", node, of_state ? "⇝" : "→",
      violation->n_links);
  end_about_node(teller, node);
  for (guint i = 0; i < violation->n_links; i++) {
    SAY(teller, "One comes from %r.", violation->links[i].edge.from);
    end_about_link(teller, violation->links[i]);
  }
  return of_state ? "A state with several producers" : "A reception with several senders";
}

static void tell_freshness(Teller *teller, const SlViolation *violation) {
  const SlAssumption *assumption = &violation->assumption;
  const char *verb = assumption->kind == SL_UNIQ_ORIG ? "originates" : "is generated";
  if (violation->n_nodes > 1)
    SAY(teller, "%t is assumed fresh, but it %s at %u nodes.", assumption->term, verb,
        violation->n_nodes);
  else
    SAY(teller, "%t is assumed to be made fresh where %e, but that strand has used it before.",
        assumption->term, assumption->origin);
  end_about_node(teller, assumption->origin);
  for (guint i = 0; i < violation->n_nodes; i++) {
    SAY(teller, "It %s where %e.", verb, violation->nodes[i]);
    end_about_node(teller, violation->nodes[i]);
  }
}

static const char *tell_assumption(Teller *teller, const SlViolation *violation) {
  const SlAssumption *assumption = &violation->assumption;
  const SlTerm *term = assumption->term, *other = assumption->other;
  SlNode node = violation->n_nodes ? violation->nodes[0] : SL_NO_NODE;
  switch (assumption->kind) {
  case SL_NON_ORIG:
    SAY(teller, "%t is assumed never to be in a message, but %e.", term, node);
    break;
  case SL_PEN_NON_ORIG:
    SAY(teller, "%t is assumed to be beyond the adversary's guessing, but %e.", term, node);
    break;
  case SL_NEQ:
    SAY(teller, "Two values are assumed to differ, but both are %t.", term);
    break;
  case SL_EQ:
    SAY(teller, "%t and %t are assumed equal, but they differ.", term, other);
    break;
  case SL_LT:
    SAY(teller, "%t is assumed less than %t, but it comes after a cycle of such assumptions.", term,
        other);
    break;
  case SL_ABSENT:
    SAY(teller, "%t is assumed to be absent from %t.", term, other);
    break;
  case SL_SUBSORT:
    SAY(teller, "%t is assumed to be of subsort %s, and of another too.", term, assumption->label);
    break;
  case SL_FN_OF:
    SAY(teller, "%s of %t is assumed to be %t, and something else too.", assumption->label, other,
        term);
    break;
  case SL_CONF:
  case SL_AUTH:
  case SL_GEN_ST:
    SAY(teller, "%t is assumed %s, but this → goes from where %e to where %e.", term,
        assumption->kind == SL_CONF   ? "confidential"
        : assumption->kind == SL_AUTH ? "authenticated"
                                      : "to come from a stor",
        node, violation->nodes[1]);
    end_about_link(teller, (SlLink){SL_LINK_MESSAGE, {node, violation->nodes[1]}});
    return "A broken assumption";
  case SL_FACT:
    SAY(teller, "Two values are assumed to differ, but both are %t.", term->arguments[0]);
    break;
  default:
    tell_freshness(teller, violation);
    return "A broken assumption";
  }
  end_about_node(teller, node);
  return "A broken assumption";
}

/* What a tran, or a load together with its stor, leaves behind. NULL for a load that only a fact
 * makes a transition. */
static const SlTerm *next_state(const Teller *teller, SlNode node) {
  const SlStrand *strand = teller->graph->strands[node.strand];
  const SlEvent *events = strand->role->events;
  for (guint at = node.position; at < strand->height; at++)
    if (events[at].out && events[at].place == events[node.position].place)
      return strand->events[at].out;
  return NULL;
}

static const char *tell_split(Teller *teller, const SlViolation *violation) {
  SlNode producer = violation->nodes[0];
  SlNode first = violation->links[0].edge.to, second = violation->links[1].edge.to;
  const SlEvent *made = event_at(teller, producer);
  SAY(teller, made->place ? "%e." : "%r leaves the device in state %t.", producer, made->out);
  end_about_node(teller, producer);
  for (guint i = 0; i < violation->n_links; i++) {
    SlNode consumer = violation->links[i].edge.to;
    const SlTerm *next = next_state(teller, consumer);
    SAY(teller, i ? "But %r also takes that very state, and" : "%r takes that state and", consumer);
    SAY(teller, next ? " changes it to %t." : " is said by a fact to change it.", next);
    end_about_link(teller, violation->links[i]);
  }
  SAY(teller, "%r needs the state, so it must come before %r changes it.", first, second);
  end_about_link(teller, (SlLink){SL_LINK_INDUCED, {first, second}});
  SAY(teller, "For the same reason %r must come before %r. One %s cannot have two futures.", second,
      first, made->place ? "location" : "device");
  end_about_link(teller, (SlLink){SL_LINK_INDUCED, {second, first}});
  return "State split";
}

static const char *infinitive(const SlEvent *event) {
  static const char *const deeds[SL_N_EVENT_KINDS] = {
      "send its message", "receive its message", "start its device", "observe the state",
      "change the state", "load its value",      "store its value"};
  return deeds[event->kind];
}

/* The edge is not marked with its rule, but its ends tell which it is. */
static void tell_location_rule(Teller *teller, SlNode from, SlNode to) {
  const SlEvent *start = event_at(teller, from), *end = event_at(teller, to);
  if (start->place == end->place && start->in &&
      sl_node_exists(sl_skeleton_state_source(teller->graph, from)))
    SAY(teller, "%e, so it must come before %r changes that location.", from, to);
  else if (start->place == end->place && end->out)
    SAY(teller,
        "%e, and what %r stores there is still read later, so that must be stored afterwards.",
        from, to);
  else
    SAY(teller, "%e, which must come before %e, since nothing interrupts a critical section.", from,
        to);
}

static void tell_link(Teller *teller, SlLink link, const char *opening) {
  SlNode from = link.edge.from, to = link.edge.to;
  const SlEvent *start = event_at(teller, from), *end = event_at(teller, to);
  SAY(teller, "%s", opening);
  if (link.kind == SL_LINK_INDUCED && start->place)
    tell_location_rule(teller, from, to);
  else if (link.kind == SL_LINK_INDUCED)
    SAY(teller, "%e, so it must come before %r consumes that state.", from, to);
  else if (link.kind == SL_LINK_STRAND)
    SAY(teller, "%s %r %s.", *opening ? "only then does" : "Only then does", to, infinitive(end));
  else if (link.kind == SL_LINK_STATE)
    SAY(teller, "%r makes the state %t, which %r then %s.", from, start->out, to,
        end->out ? "consumes" : "observes");
  else if (start->kind == SL_EVENT_SEND && start->out == end->in)
    SAY(teller, "%e, which %r receives.", from, to);
  else
    SAY(teller, "%e, which has to happen before %e.", from, to);
  end_about_link(teller, link);
}

/* Takes the links from `*at` on that make one step of the story. */
static SlLink take_step(const Teller *teller, const SlViolation *cycle, guint start, guint *at) {
  SlLink step = cycle->links[(start + (*at)++) % cycle->n_links];
  for (; *at < cycle->n_links; ++*at) {
    SlLink next = cycle->links[(start + *at) % cycle->n_links];
    bool within_adversary = sl_skeleton_is_adversary(teller->graph, step.edge.to) &&
                            !sl_skeleton_is_adversary(teller->graph, step.edge.from);
    if (!within_adversary && !(step.kind == SL_LINK_STRAND && next.kind == SL_LINK_STRAND))
      break;
    step.edge.to = next.edge.to;
  }
  return step;
}

static const char *tell_cycle(Teller *teller, const SlViolation *cycle) {
  guint start = 0;
  while (start + 1 < cycle->n_links &&
         sl_skeleton_is_adversary(teller->graph, cycle->links[start].edge.from))
    start++;
  for (guint at = 0; at < cycle->n_links;) {
    const char *opening = teller->remarks.length == 1 ? "But " : "";
    tell_link(teller, take_step(teller, cycle, start, &at), opening);
  }
  SlNode origin = cycle->links[start].edge.from;
  SAY(teller, "So that event of %r would have to come before itself.", origin);
  end_about_node(teller, origin);
  if (cycle->links[0].kind != SL_LINK_INDUCED)
    return "A cycle";
  return event_at(teller, cycle->links[0].edge.from)->place ? "An interrupted state"
                                                            : "Observer cycle";
}

static const char *tell_rule(Teller *teller, const SlFailure *failure) {
  if (!failure) {
    SAY(teller, "The protocol's rules could not be worked out to the end on this bundle.");
    end_about_node(teller, SL_NO_NODE);
    return "Rules that could not be checked";
  }
  bool is_named = sl_syntax_is_form(failure->formula->syntax, "forall");
  SAY(teller, is_named ? "The rule %s does not hold." : "What the role %s asserts does not hold.",
      failure->formula->name);
  end_about_node(teller, SL_NO_NODE);
  SlFailureStory story = sl_tell_failure(teller->graph, failure, teller->narrator.arena);
  for (guint i = 0; i < story.n_remarks; i++)
    SL_PUSH(teller->remarks, story.remarks[i]);
  return "A broken rule";
}

static const char *tell(Teller *teller, const SlViolation *violation) {
  switch (violation->kind) {
  case SL_VIOLATION_BAD_CREATE:
    SAY(teller, "%e, but the adversary can create only atoms, and must build the rest.",
        violation->nodes[0]);
    end_about_node(teller, violation->nodes[0]);
    return "Not a strand of the adversary";
  case SL_VIOLATION_BAD_ARROW:
    return tell_bad_arrow(teller, violation->links[0]);
  case SL_VIOLATION_ASSUMPTION:
    return tell_assumption(teller, violation);
  case SL_VIOLATION_CYCLE:
    return tell_cycle(teller, violation);
  case SL_VIOLATION_SPLIT:
    return tell_split(teller, violation);
  case SL_VIOLATION_UNFINISHED:
    SAY(teller, "%e, and %r reads that, but the critical section has more to store first.",
        violation->links[0].edge.from, violation->links[0].edge.to);
    end_about_link(teller, violation->links[0]);
    return "An unfinished critical section";
  case SL_VIOLATION_RULE:
    return tell_rule(teller, violation->failure);
  default:
    return tell_sources(teller, violation);
  }
}

const SlExplanation *sl_explain(const SlSkeleton *graph, const SlCheck *check, SlArena *arena) {
  SlExplanation *explanations = SL_NEW(arena, SlExplanation, check->violations.length);
  Teller teller = {.graph = graph};
  sl_narrator_init(&teller.narrator, graph, arena);
  for (guint i = 0; i < check->violations.length; i++) {
    teller.remarks.length = 0;
    const char *heading = tell(&teller, &check->violations.items[i]);
    explanations[i] = (SlExplanation){&check->violations.items[i], heading, teller.remarks.length,
                                      SL_COPY(arena, teller.remarks.items, teller.remarks.length)};
  }
  g_free(teller.remarks.items);
  sl_narrator_clear(&teller.narrator);
  return explanations;
}

char *sl_describe_event(const SlSkeleton *graph, const SlNames *names, SlNode node) {
  g_auto(SlArena) arena = {0};
  g_auto(SlNarrator) narrator = {0};
  sl_narrator_init(&narrator, graph, &arena);
  sl_say(&narrator, "%e", node);
  return sl_sentence_to_string(sl_narrator_finish(&narrator), names);
}
