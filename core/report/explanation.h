/* The checker's evidence, told in plain sentences with the model's own names. */
#pragma once

#include "core/check/check.h"
#include "core/report/sentence.h"

/* One sentence, and the link or node that it is about. A stretch through the adversary's strands
 * is one message link between regular nodes; so is a stretch of ⇒ one strand link. */
typedef struct {
  SlSentence sentence;
  SlLink link; /* about a single node, both ends are that node; about none, they do not exist */
} SlRemark;

typedef struct {
  const SlViolation *violation;
  const char *heading;
  guint n_remarks;
  const SlRemark *remarks;
} SlExplanation;

/* One explanation for each violation, allocated in `arena`. */
const SlExplanation *sl_explain(const SlSkeleton *graph, const SlCheck *check, SlArena *arena);

static inline bool sl_remark_is_about_link(const SlRemark *remark) {
  return !sl_node_equal(remark->link.edge.from, remark->link.edge.to);
}

/* "decrypt observes (cat k "decrypt")" */
char *sl_describe_event(const SlSkeleton *graph, const SlNames *names, SlNode node);
