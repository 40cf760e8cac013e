/* Sentences that mention terms. Whoever shows one picks the notation for its terms. */
#pragma once

#include "core/model/skeleton.h"

typedef struct {
  const char *words; /* NULL if the part is a term */
  const SlTerm *term;
} SlSentencePart;

typedef struct {
  guint n_parts;
  const SlSentencePart *parts;
} SlSentence;

/* Builds sentences about one skeleton or bundle. */
typedef struct {
  const SlSkeleton *skeleton;
  SlArena *arena; /* holds the finished sentences */
  const char **strand_names;
  SL_VECTOR(SlSentencePart) parts;
} SlNarrator;

void sl_narrator_init(SlNarrator *narrator, const SlSkeleton *skeleton, SlArena *arena);
void sl_narrator_clear(SlNarrator *narrator);

/* Appends to the sentence under way. In the format, %s is a string, %u a guint, %t a term,
 * %r the name of the strand of an SlNode, and %e that name with what the node does, as in
 * "decrypt observes s". */
void sl_say(SlNarrator *narrator, const char *format, ...);
SlSentence sl_narrator_finish(SlNarrator *narrator);

/* Each strand's role, numbered if the role has several: "extend #2". */
const char **sl_name_strands(const SlSkeleton *skeleton, SlArena *arena);
/* With terms as S-expressions. */
char *sl_sentence_to_string(SlSentence sentence, const SlNames *names);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlNarrator, sl_narrator_clear)
