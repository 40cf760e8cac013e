/* Why each step of a search was taken, and what became of it. */
#pragma once

#include "core/report/sentence.h"
#include "core/search/analysis.h"

/* These two are in the strands and variables of the step's parent. */
SlSentence sl_tell_test(const SlStep *parent, SlArena *arena);
SlSentence sl_tell_move(const SlStep *step, SlArena *arena);

/* A few words for a node of the tree: "+ extend", "identify". */
char *sl_move_label(const SlStep *step);
const char *sl_step_outcome(const SlStep *step);
