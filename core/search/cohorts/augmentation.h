/* Regular augmentation: some run of a role explains the test. That run is a new strand or, by
 * displacement, one that the skeleton already has. */
#pragma once

#include "core/search/cohorts/cohort.h"

/* For a reception: each transmission that could be the first to carry the critical term outside
 * the escape set. */
void sl_augment_with_transformers(SlCohort *cohort);
/* For a state or an authenticated message: each event that could supply it whole. */
void sl_augment_with_producers(SlCohort *cohort);
