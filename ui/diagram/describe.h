/* Words for subjects and for the parts of pictures. */
#pragma once

#include "ui/diagram/picture.h"

/* Its own title, or one made from its strands. */
char *sl_describe_question(const SlProblem *problem);
/* "initiator, 2 × extend" */
char *sl_describe_cast(const SlSkeleton *skeleton);
/* "State-respecting", "State split", ... */
const char *sl_describe_bundle_verdict(SlBundleVerdict verdict);

/* What stands in for the verdict of a bundle that is not well formed. */
const char *sl_describe_faulty_bundle(void);
/* One sentence on a strand, node or arrow; it is also the part's name for a screen reader. */
SlText sl_describe_target(const SlPicture *picture, SlTarget target, SlArena *arena);
