#include "ui/diagram/notation.h"

#include "core/terms/group.h"

#include <glib/gi18n.h>

#define MOST_OF_A_KIND 40
/* Rules can derive facts by the dozen. */
#define MOST_FACTS_TO_LIST 6

void sl_notate_name(SlTextBuilder *builder, SlName name, guint style) {
  sl_text_add(builder, name.stem, style | SL_STYLE_MATH);
  if (name.subscript < 0)
    return;
  char digits[16];
  g_snprintf(digits, sizeof digits, "%d", name.subscript);
  SlFont font = sl_text_lower(builder);
  sl_text_add(builder, digits, style);
  builder->font = font;
}

/* Upright type marks a tag. Quotes are added only where it could be misread without them. */
static void notate_tag(SlTextBuilder *builder, const char *tag) {
  bool bare = *tag;
  for (const char *at = tag; *at && bare; at = g_utf8_next_char(at))
    bare = g_unichar_isalnum(g_utf8_get_char(at)) || *at == '-';
  g_autofree char *shown = bare ? g_strdup(tag) : g_strconcat("“", tag, "”", NULL);
  sl_text_add(builder, shown, 0);
}

static bool is_spread(const SlNotation *notation, const SlTerm *term) {
  return sl_term_is_pair(term) && !sl_abbreviations_find(notation->abbreviations, term);
}

static void notate_arguments(SlTextBuilder *builder, const SlNotation *notation,
                             const SlTerm *term) {
  sl_text_add(builder, "(", 0);
  for (guint i = 0; i < term->arity; i++) {
    sl_text_add(builder, i ? ", " : "", 0);
    (term->arity == 1 ? sl_notate : sl_notate_enclosed)(builder, notation, term->arguments[i]);
  }
  sl_text_add(builder, ")", 0);
}

static void notate_encryption(SlTextBuilder *builder, const SlNotation *notation,
                              const SlTerm *term) {
  if (term->op != &sl_operators[SL_OPERATOR_ENC])
    sl_text_add(builder, term->op->name, 0);
  sl_text_add(builder, "⦃", 0);
  sl_notate(builder, notation, term->arguments[0]);
  /* The word joiner keeps the key on the line of its brace. */
  sl_text_add(builder, "⦄\u2060", 0);
  SlFont font = sl_text_lower(builder);
  sl_notate_enclosed(builder, notation, term->arguments[1]);
  builder->font = font;
}

static void notate_inverse(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *key) {
  if (key->kind == SL_TERM_KEY) {
    sl_text_add(builder, "privk", 0);
    notate_arguments(builder, notation, key);
    return;
  }
  sl_notate(builder, notation, key);
  sl_text_add(builder, "⁻¹", 0);
}

/* Factors stand side by side, with a dot between them if a name has several letters. */
static void notate_product(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term) {
  SlFactor factor;
  bool dotted = false;
  SL_FOREACH_FACTOR (factor, term)
    dotted |= g_utf8_strlen(sl_names_get(notation->names, factor.variable).stem, -1) > 1;
  guint count = 0;
  for (guint inverted = 0; inverted < 2; inverted++) {
    SL_FOREACH_FACTOR (factor, term) {
      if ((factor.degree < 0) != inverted)
        continue;
      sl_text_add(builder, count++ && dotted ? "·" : "", 0);
      sl_notate(builder, notation, factor.variable);
      if (factor.degree == 1)
        continue;
      g_autofree char *degree =
          g_strdup_printf("%s%d", inverted ? "−" : "", (int)ABS(factor.degree));
      SlFont font = sl_text_raise(builder);
      sl_text_add(builder, degree, 0);
      builder->font = font;
    }
  }
  sl_text_add(builder, count ? "" : "1", 0);
}

static void notate_power(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term) {
  if (!term->arity) {
    sl_text_add(builder, "g", SL_STYLE_MATH);
    return;
  }
  sl_notate(builder, notation, term->arguments[0]);
  SlFont font = sl_text_raise(builder);
  sl_notate(builder, notation, term->arguments[1]);
  builder->font = font;
}

void sl_notate_in_full(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term) {
  if (term->kind == SL_TERM_VARIABLE) {
    sl_notate_name(builder, sl_names_get(notation->names, term), 0);
  } else if (term->sort == SL_SORT_STRD && notation->strand_names) {
    sl_text_add(builder, notation->strand_names[term->number], 0);
  } else if (term->kind == SL_TERM_TAG) {
    notate_tag(builder, term->text);
  } else if (term->kind == SL_TERM_INVERSE) {
    notate_inverse(builder, notation, term->inverse);
  } else if (term->kind == SL_TERM_ENCRYPTION) {
    notate_encryption(builder, notation, term);
  } else if (term->kind == SL_TERM_PRODUCT) {
    notate_product(builder, notation, term);
  } else if (term->kind == SL_TERM_POWER) {
    notate_power(builder, notation, term);
  } else if (term->op == &sl_neq_predicate) {
    sl_notate_enclosed(builder, notation, term->arguments[0]);
    sl_text_add(builder, " ≠ ", 0);
    sl_notate_enclosed(builder, notation, term->arguments[1]);
  } else if (sl_term_is_pair(term)) {
    sl_notate_enclosed(builder, notation, term->arguments[0]);
    sl_text_add(builder, ", ", 0);
    sl_notate(builder, notation, term->arguments[1]);
  } else {
    sl_text_add(builder, term->op == &sl_operators[SL_OPERATOR_HASH] ? "#" : term->op->name, 0);
    if (term->arity)
      notate_arguments(builder, notation, term);
  }
}

void sl_notate(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term) {
  SlFont font = builder->font;
  if (notation->different && sl_term_set_has(notation->different, term))
    builder->font.style |= SL_STYLE_DIFFERENT;
  SlAbbreviation *abbreviation = sl_abbreviations_find(notation->abbreviations, term);
  if (abbreviation) {
    abbreviation->used = true;
    sl_notate_name(builder, abbreviation->name, 0);
  } else {
    sl_notate_in_full(builder, notation, term);
  }
  builder->font = font;
}

void sl_notate_enclosed(SlTextBuilder *builder, const SlNotation *notation, const SlTerm *term) {
  bool enclose = is_spread(notation, term);
  sl_text_add(builder, enclose ? "(" : "", 0);
  sl_notate(builder, notation, term);
  sl_text_add(builder, enclose ? ")" : "", 0);
}

void sl_notate_event(SlTextBuilder *builder, const SlNotation *notation, const SlEvent *event,
                     bool gives) {
  if (event->place) {
    sl_notate(builder, notation, event->place);
    sl_text_add(builder, ":\u00a0", SL_STYLE_BOLD);
  }
  sl_notate(builder, notation, gives ? event->out : event->in);
}

void sl_notate_sentence(SlTextBuilder *builder, const SlNotation *notation, SlSentence sentence) {
  for (guint i = 0; i < sentence.n_parts; i++) {
    if (sentence.parts[i].words)
      sl_text_add(builder, sentence.parts[i].words, 0);
    else
      sl_notate_enclosed(builder, notation, sentence.parts[i].term);
  }
}

static const char *heading_of(SlAssumptionKind kind) {
  switch (kind) {
  case SL_NON_ORIG:
    return _("Secret");
  case SL_PEN_NON_ORIG:
    return _("Unguessable");
  case SL_UNIQ_ORIG:
    return _("Fresh");
  case SL_UNIQ_GEN:
    return _("Freshly generated");
  case SL_NEQ:
    return _("Distinct");
  case SL_EQ:
    return _("Equal");
  case SL_LT:
    return _("Ordered");
  case SL_CONF:
    return _("Confidential");
  case SL_AUTH:
    return _("Authenticated");
  case SL_GEN_ST:
    return _("Stored by a role");
  case SL_ABSENT:
    return _("Absent");
  case SL_FACT:
    return _("Facts");
  default:
    return sl_assumption_keyword(kind);
  }
}

static void notate_assumption(SlTextBuilder *builder, const SlNotation *notation,
                              const SlAssumption *assumption) {
  sl_notate_enclosed(builder, notation, assumption->term);
  if (assumption->label) {
    sl_text_add(builder, assumption->other ? " = " : " ∈ ", 0);
    sl_text_add(builder, assumption->label, 0);
  }
  if (!assumption->other)
    return;
  sl_text_add(builder,
              assumption->label               ? "("
              : assumption->kind == SL_NEQ    ? " ≠ "
              : assumption->kind == SL_ABSENT ? " ∉ "
              : assumption->kind == SL_LT     ? " < "
                                              : " = ",
              0);
  sl_notate_enclosed(builder, notation, assumption->other);
  sl_text_add(builder, assumption->label ? ")" : "", 0);
}

void sl_notate_assumptions(SlTextBuilder *builder, const SlNotation *notation,
                           const SlAssumption *assumptions, guint count, const char *separator) {
  SlSkeleton list = {.n_assumptions = count, .assumptions = (SlAssumption *)assumptions};
  guint n_groups = 0;
  for (SlAssumptionKind kind = 0; kind < SL_N_ASSUMPTION_KINDS; kind++) {
    guint n_written = 0, most = kind == SL_FACT ? MOST_FACTS_TO_LIST : MOST_OF_A_KIND;
    for (guint i = 0; i < count; i++) {
      if (assumptions[i].kind != kind || sl_skeleton_repeats_assumption(&list, i))
        continue;
      if (!n_written) {
        sl_text_add(builder, n_groups++ ? separator : "", 0);
        sl_text_add(builder, heading_of(kind), SL_STYLE_MUTED);
      }
      if (n_written++ >= most)
        continue;
      sl_text_add(builder, n_written > 1 ? ", " : ": ", SL_STYLE_MUTED);
      notate_assumption(builder, notation, &assumptions[i]);
    }
    if (n_written > most) {
      g_autofree char *rest = g_strdup_printf(_(" and %u more"), n_written - most);
      sl_text_add(builder, rest, SL_STYLE_MUTED);
    }
  }
}
