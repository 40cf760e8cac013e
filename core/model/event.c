#include "core/model/event.h"

const char *sl_event_keyword(SlEventKind kind) {
  static const char *const keywords[SL_N_EVENT_KINDS] = {"send", "recv", "init", "obsv", "tran"};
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
    if (!sl_event_is_state(event) && sl_term_carries(event->in ? event->in : event->out, term))
      return position;
  }
  return SL_NOWHERE;
}
