#include "ui/diagram/abbreviations.h"

#include "core/terms/term-set.h"
#include "core/terms/term-write.h"

/* In characters, roughly. */
#define LONGEST_LABEL 27
#define SHORTEST_TO_ABBREVIATE 10
#define MOST_ABBREVIATIONS 40

typedef struct {
  SlAbbreviations *abbreviations;
  const SlProtocol *protocol;
  const SlNames *names;
  SlTermSet labels;
  SlTermSet parts;
  GArray *scores; /* by position among the parts */
} Chooser;

typedef struct {
  guint occurrences;
  bool in_long_label;
} Score;

void sl_abbreviations_init(SlAbbreviations *abbreviations) {
  *abbreviations =
      (SlAbbreviations){.given = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
}

void sl_abbreviations_clear(SlAbbreviations *abbreviations) {
  g_free(abbreviations->items.items);
  g_clear_pointer(&abbreviations->given, g_hash_table_unref);
}

void sl_abbreviations_name(SlAbbreviations *abbreviations, const char *term, const char *name) {
  g_hash_table_insert(abbreviations->given, g_strdup(term), g_strdup(name));
}

SlAbbreviation *sl_abbreviations_find(const SlAbbreviations *abbreviations, const SlTerm *term) {
  for (guint i = 0; abbreviations && i < abbreviations->items.length; i++)
    if (abbreviations->items.items[i].term == term)
      return &abbreviations->items.items[i];
  return NULL;
}

static guint length_of(const Chooser *chooser, const SlTerm *term) {
  const SlAbbreviation *abbreviation = sl_abbreviations_find(chooser->abbreviations, term);
  if (abbreviation)
    return (guint)strlen(abbreviation->name.stem) + 1;
  if (term->kind == SL_TERM_VARIABLE)
    return (guint)strlen(sl_names_get(chooser->names, term).stem);
  if (term->kind == SL_TERM_TAG)
    return (guint)g_utf8_strlen(term->text, -1);
  guint length = term->kind == SL_TERM_KEY ? 5 : 2;
  for (guint i = 0; i < term->arity; i++)
    length += length_of(chooser, term->arguments[i]);
  return length;
}

static const char *macro_name_of(const Chooser *chooser, const SlTerm *term) {
  const SlMacroTerm *best = NULL;
  g_auto(SlBindings) bindings = {0};
  for (guint i = 0; i < chooser->protocol->n_macro_terms; i++) {
    const SlMacroTerm *macro = &chooser->protocol->macro_terms[i];
    if (macro->pattern->arity && (!best || macro->pattern->size > best->pattern->size))
      SL_FOREACH_SOLUTION (sl_match(&bindings, macro->pattern, term))
        best = macro;
  }
  return best ? best->name : NULL;
}

static gboolean has_value(void *key G_GNUC_UNUSED, void *value, void *name) {
  return g_str_equal(value, name);
}

static bool is_taken(const Chooser *chooser, SlName name, const char *text) {
  for (guint i = 0; i < chooser->names->variables.length; i++) {
    SlName other = chooser->names->variables.items[i].name;
    if (other.stem == name.stem && other.subscript == name.subscript)
      return true;
  }
  return g_hash_table_find(chooser->abbreviations->given, has_value, (char *)text);
}

static char *invent_name(const Chooser *chooser, const SlTerm *term) {
  const char *macro = macro_name_of(chooser, term);
  const char *letter = term->kind == SL_TERM_HASH         ? "H"
                       : term->kind == SL_TERM_ENCRYPTION ? "E"
                                                          : "T";
  GString *text = g_string_new(NULL);
  for (SlName name = {g_intern_string(macro ? macro : letter), macro ? -1 : 1};;
       name.subscript = MAX(name.subscript + 1, 1)) {
    sl_name_write(g_string_truncate(text, 0), name);
    if (!is_taken(chooser, name, text->str))
      return g_string_free(text, FALSE);
  }
}

static void abbreviate(Chooser *chooser, const SlTerm *term) {
  GHashTable *given = chooser->abbreviations->given;
  g_autofree char *key = sl_term_to_string(term, chooser->names);
  if (!g_hash_table_contains(given, key))
    g_hash_table_insert(given, g_strdup(key), invent_name(chooser, term));
  SL_PUSH(chooser->abbreviations->items,
          (SlAbbreviation){term, sl_name_parse(g_hash_table_lookup(given, key)), false});
}

static void count_part(Chooser *chooser, const SlTerm *term, bool in_long_label);

static void count_arguments(Chooser *chooser, const SlTerm *term, bool in_long_label) {
  for (guint i = 0; i < term->arity; i++)
    count_part(chooser, term->arguments[i], in_long_label);
}

static void count_part(Chooser *chooser, const SlTerm *term, bool in_long_label) {
  if (!term->arity || term->kind == SL_TERM_INVERSE ||
      sl_abbreviations_find(chooser->abbreviations, term))
    return;
  if (sl_term_set_add(&chooser->parts, term))
    g_array_set_size(chooser->scores, chooser->parts.members.length);
  Score *score = &g_array_index(chooser->scores, Score, sl_term_set_find(&chooser->parts, term));
  score->occurrences++;
  score->in_long_label |= in_long_label;
  count_arguments(chooser, term, in_long_label);
}

static void count_parts(Chooser *chooser) {
  sl_term_set_empty(&chooser->parts);
  g_array_set_size(chooser->scores, 0);
  for (guint i = 0; i < chooser->labels.members.length; i++) {
    const SlTerm *label = chooser->labels.members.items[i];
    count_part(chooser, label, length_of(chooser, label) > LONGEST_LABEL);
  }
  for (guint i = 0; i < chooser->abbreviations->items.length; i++)
    count_arguments(chooser, chooser->abbreviations->items.items[i].term, false);
}

/* The part that saves most. One that occurs once is worth a name only if a macro gave it one. */
static const SlTerm *find_best_part(const Chooser *chooser) {
  const SlTerm *best = NULL;
  guint most_saved = 0;
  for (guint i = 0; i < chooser->parts.members.length; i++) {
    const SlTerm *part = chooser->parts.members.items[i];
    Score score = g_array_index(chooser->scores, Score, i);
    guint length = length_of(chooser, part);
    if (!score.in_long_label || length < SHORTEST_TO_ABBREVIATE)
      continue;
    bool has_macro = macro_name_of(chooser, part);
    if (!has_macro && (part->kind == SL_TERM_TUPLE || sl_term_is_atom(part) ||
                       (score.occurrences < 2 &&
                        (length < LONGEST_LABEL || sl_term_set_has(&chooser->labels, part)))))
      continue;
    guint saved = length * score.occurrences * (has_macro ? 2 : 1);
    if (saved > most_saved) {
      best = part;
      most_saved = saved;
    }
  }
  return best;
}

void sl_abbreviations_choose(SlAbbreviations *abbreviations, const SlProtocol *protocol,
                             const SlSkeleton *skeleton, const SlNames *names) {
  g_autoptr(GArray) scores = g_array_new(FALSE, TRUE, sizeof(Score));
  Chooser chooser = {abbreviations, protocol, names, .scores = scores};
  abbreviations->items.length = 0;
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    for (guint i = 0; i < strand->height && !strand->role->adversary; i++) {
      const SlEvent *event = &strand->events[i];
      sl_term_set_add(&chooser.labels, event->in ? event->in : event->out);
      sl_term_set_add(&chooser.labels, event->out ? event->out : event->in);
    }
  }
  count_parts(&chooser);
  for (guint i = 0; i < chooser.parts.members.length && g_hash_table_size(abbreviations->given);
       i++) {
    g_autofree char *key = sl_term_to_string(chooser.parts.members.items[i], names);
    if (g_hash_table_contains(abbreviations->given, key))
      abbreviate(&chooser, chooser.parts.members.items[i]);
  }
  while (abbreviations->items.length < MOST_ABBREVIATIONS) {
    count_parts(&chooser);
    const SlTerm *best = find_best_part(&chooser);
    if (!best)
      break;
    abbreviate(&chooser, best);
  }
  sl_term_set_clear(&chooser.labels);
  sl_term_set_clear(&chooser.parts);
}
