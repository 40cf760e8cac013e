#include "core/search/cohorts/envelope.h"

static const SlOperator envelope = {"at", SL_TERM_ENCRYPTION, .arity = 2, .hash = 1};

const SlTerm *sl_envelope(SlTermStore *store, const SlEvent *event, const SlTerm *point) {
  const SlTerm *content = event->in ? event->in : event->out;
  if (!event->place)
    return content;
  const SlTerm *key =
      sl_event_is_state(event) ? sl_term_cat(store, event->place, point) : event->place;
  return sl_term_apply(store, &envelope, (const SlTerm *[]){content, key});
}

const SlTerm *sl_point_of(SlTermStore *store, SlNode stor) {
  return sl_term_cat(store, sl_term_number(store, SL_SORT_STRD, stor.strand),
                     sl_term_number(store, SL_SORT_INDX, stor.position));
}

SlNode sl_point_node(const SlTerm *point) {
  return point->arity ? (SlNode){point->arguments[0]->number, point->arguments[1]->number}
                      : SL_NO_NODE;
}
