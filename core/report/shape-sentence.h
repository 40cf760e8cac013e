/* The shape analysis sentence: the strongest goal that a finished search proves. Its hypothesis
 * describes the point of view, and it has a conclusion for each way that one lies in a shape. */
#pragma once

#include "core/search/analysis.h"

/* A defgoal form, or NULL if the search was not complete or no formula can describe the point of
 * view. */
char *sl_shape_analysis_sentence(const SlAnalysis *analysis);
