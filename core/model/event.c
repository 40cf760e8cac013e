#include "core/model/event.h"

const char *sl_event_keyword(SlEventKind kind) {
  static const char *const keywords[SL_N_EVENT_KINDS] = {"send", "recv", "init", "obsv",
                                                         "tran", "load", "stor"};
  return keywords[kind];
}

static bool uses(const SlTerm *whole, const SlTerm *term, SlUse use) {
  if (!whole)
    return false;
  if (use == SL_USE_CARRIED)
    return sl_term_carries(whole, term);
  return sl_term_has_constituent(whole, term) ||
         (use == SL_USE_KEY_CONSTITUENT && sl_term_has_constituent(whole, term->inverse));
}

SlFirstUse sl_trace_first_use(const SlEvent *events, guint length, const SlTerm *term, SlUse use) {
  for (guint position = 0; position < length; position++) {
    if (uses(events[position].in, term, use))
      return (SlFirstUse){position, false};
    if (uses(events[position].out, term, use))
      return (SlFirstUse){position, true};
  }
  return (SlFirstUse){SL_NOWHERE, false};
}

guint sl_trace_message_carrying(const SlEvent *events, guint length, const SlTerm *term) {
  for (guint position = 0; position < length; position++) {
    const SlEvent *event = &events[position];
    if (!sl_event_is_on_device(event) && sl_term_carries(event->in ? event->in : event->out, term))
      return position;
  }
  return SL_NOWHERE;
}

static bool continues_section(const SlEvent *earlier, const SlEvent *later) {
  return sl_event_is_at_location(earlier) && sl_event_is_at_location(later) &&
         earlier->kind <= later->kind;
}

SlSection sl_trace_section(const SlEvent *events, guint length, guint position) {
  SlSection section = {position, position, position + 1};
  while (section.start && continues_section(&events[section.start - 1], &events[section.start]))
    section.start--;
  while (section.end < length && continues_section(&events[section.end - 1], &events[section.end]))
    section.end++;
  section.turn = section.start;
  while (section.turn < section.end && events[section.turn].kind == SL_EVENT_LOAD)
    section.turn++;
  return section;
}

/* As in CPSA 4, only a transmission, or a reception on no channel, parts a load from its stor. */
bool sl_trace_is_transition(const SlEvent *events, guint length, guint position) {
  for (guint at = position; sl_event_is_at_location(&events[position]) && at < length; at++) {
    if (!events[at].place || events[at].kind == SL_EVENT_SEND)
      return false;
    if (events[at].kind == SL_EVENT_STOR && events[at].place == events[position].place)
      return true;
  }
  return false;
}
