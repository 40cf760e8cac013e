/* Terms as the paper writes them: ⦃n, a⦄ with a subscript key, #(n, s), k⁻¹, n₀. */
#pragma once

#include "core/report/sentence.h"
#include "core/terms/term-set.h"
#include "ui/diagram/abbreviations.h"
#include "ui/diagram/text.h"

typedef struct {
  const SlNames *names;
  SlAbbreviations *abbreviations; /* or NULL; those that get written are marked as used */
  const SlTermSet *different;     /* values to make stand out, or NULL */
  const char **strand_names;      /* for facts about strands, or NULL */
} SlNotation;

void sl_notate_name(SlTextBuilder *builder, SlName name, guint style);
void sl_notate(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term);
/* The same, but a tuple gets parentheses, as it needs within a sentence or a list. */
void sl_notate_enclosed(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term);
/* What the event takes, or else gives, after its channel or location if it has one. */
void sl_notate_event(SlTextBuilder *builder, const SlNotation *notation, const SlEvent *event,
                     bool gives);
/* What an abbreviation stands for. */
void sl_notate_in_full(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term);
void sl_notate_sentence(SlTextBuilder *builder, const SlNotation *notation, SlSentence sentence);
/* "Fresh: n, k.  Secret: k⁻¹." Adds nothing if there are no assumptions. */
void sl_notate_assumptions(SlTextBuilder *builder, const SlNotation *notation,
                           const SlAssumption *assumptions, guint count, const char *separator);
