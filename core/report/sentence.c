#include "core/report/sentence.h"

#include "core/terms/term-write.h"

static guint count_up(GHashTable *counts, const SlRole *role) {
  guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, role)) + 1;
  g_hash_table_insert(counts, (SlRole *)role, GUINT_TO_POINTER(count));
  return count;
}

const char **sl_name_strands(const SlSkeleton *skeleton, SlArena *arena) {
  const char **names = SL_NEW(arena, const char *, skeleton->n_strands);
  g_autofree guint *ordinals = g_new(guint, skeleton->n_strands + 1);
  g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
  for (guint s = 0; s < skeleton->n_strands; s++)
    ordinals[s] = count_up(counts, skeleton->strands[s]->role);
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlRole *role = skeleton->strands[s]->role;
    names[s] = sl_role_is_listener(role) ? "listener" : role->name;
    if (GPOINTER_TO_UINT(g_hash_table_lookup(counts, role)) > 1) {
      g_autofree char *name = g_strdup_printf("%s #%u", names[s], ordinals[s]);
      names[s] = sl_arena_strndup(arena, name, strlen(name));
    }
  }
  return names;
}

void sl_narrator_init(SlNarrator *narrator, const SlSkeleton *skeleton, SlArena *arena) {
  *narrator = (SlNarrator){skeleton, arena, sl_name_strands(skeleton, arena), {0}};
}

void sl_narrator_clear(SlNarrator *narrator) {
  g_free(narrator->parts.items);
}

static void add_words(SlNarrator *narrator, const char *words, gsize length) {
  if (length)
    SL_PUSH(narrator->parts,
            (SlSentencePart){sl_arena_strndup(narrator->arena, words, length), NULL});
}

static void say_strand(SlNarrator *narrator, SlNode node) {
  sl_say(narrator, sl_skeleton_is_adversary(narrator->skeleton, node) ? "the adversary's %s" : "%s",
         narrator->strand_names[node.strand]);
}

static void say_event(SlNarrator *narrator, SlNode node) {
  static const char *const deeds[SL_N_EVENT_KINDS] = {" sends %t",
                                                      " receives %t",
                                                      " starts a device in state %t",
                                                      " observes %t",
                                                      " changes the state %t to %t",
                                                      " loads %t",
                                                      " stores %t"};
  const SlEvent *event = sl_skeleton_event(narrator->skeleton, node);
  say_strand(narrator, node);
  sl_say(narrator, deeds[event->kind], event->in ? event->in : event->out, event->out);
  if (event->place)
    sl_say(narrator,
           !sl_event_is_state(event) ? " on %t"
           : event->in               ? " from %t"
                                     : " in %t",
           event->place);
}

void sl_say(SlNarrator *narrator, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
    add_words(narrator, format, (gsize)(mark - format));
    if (mark[1] == 't') {
      SL_PUSH(narrator->parts, (SlSentencePart){NULL, va_arg(arguments, const SlTerm *)});
    } else if (mark[1] == 'r' || mark[1] == 'e') {
      (mark[1] == 'r' ? say_strand : say_event)(narrator, va_arg(arguments, SlNode));
    } else {
      g_autofree char *words = mark[1] == 'u' ? g_strdup_printf("%u", va_arg(arguments, guint))
                                              : g_strdup(va_arg(arguments, const char *));
      add_words(narrator, words, strlen(words));
    }
  }
  add_words(narrator, format, strlen(format));
  va_end(arguments);
}

SlSentence sl_narrator_finish(SlNarrator *narrator) {
  SlSentence sentence = {narrator->parts.length,
                         SL_COPY(narrator->arena, narrator->parts.items, narrator->parts.length)};
  narrator->parts.length = 0;
  return sentence;
}

char *sl_sentence_to_string(SlSentence sentence, const SlNames *names) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < sentence.n_parts; i++) {
    if (sentence.parts[i].words)
      g_string_append(text, sentence.parts[i].words);
    else
      sl_term_write(text, sentence.parts[i].term, names);
  }
  return g_string_free(text, FALSE);
}
