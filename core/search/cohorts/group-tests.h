/* The ways to explain a Diffie-Hellman value that the basic algebra does not have. */
#pragma once

#include "core/search/cohorts/cohort.h"

/* Adds the members in which the adversary computes the critical term, which is an exponent or a
 * group element. Returns whether those cover every execution by themselves. */
bool sl_explain_by_arithmetic(SlCohort *cohort);
