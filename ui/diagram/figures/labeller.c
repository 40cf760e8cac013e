#include "ui/diagram/figures/labeller.h"

#define FIRST_CIRCLED_NUMBER 0x2776
#define N_CIRCLED_NUMBERS 10

void sl_labeller_init(SlLabeller *labeller, SlFigure *figure, const SlView *view,
                      const SlNames *names) {
  *labeller = (SlLabeller){.figure = figure,
                           .view = view,
                           .notation = {.names = names, .abbreviations = &labeller->abbreviations}};
  sl_text_builder_init(&labeller->text, &figure->arena);
  sl_abbreviations_init(&labeller->abbreviations);
  GHashTableIter iter;
  void *term, *name;
  if (view->abbreviations)
    for (g_hash_table_iter_init(&iter, view->abbreviations);
         g_hash_table_iter_next(&iter, &term, &name);)
      sl_abbreviations_name(&labeller->abbreviations, term, name);
}

void sl_labeller_clear(SlLabeller *labeller) {
  sl_text_builder_clear(&labeller->text);
  sl_abbreviations_clear(&labeller->abbreviations);
}

char *sl_step_number(guint number) {
  if (number > N_CIRCLED_NUMBERS)
    return g_strdup_printf("(%u)", number);
  return g_string_free(
      g_string_append_unichar(g_string_new(NULL), FIRST_CIRCLED_NUMBER + number - 1), FALSE);
}

SlText sl_label_event(SlLabeller *labeller, const SlEvent *event, bool gives, guint number) {
  bool has_term = event && labeller->view->labels != SL_LABELS_OFF;
  if (number) {
    g_autofree char *mark = sl_step_number(number);
    sl_text_add(&labeller->text, mark, 0);
    sl_text_add(&labeller->text, has_term ? " " : "", 0);
  }
  if (has_term)
    sl_notate_event(&labeller->text, &labeller->notation, event, gives);
  return sl_text_finish(&labeller->text);
}

void sl_label_stubs(SlLabeller *labeller, SlFigureNode *node, const SlEvent *event) {
  for (guint gives = 0; gives < 2; gives++)
    if (node->stubs[gives].present)
      node->stubs[gives].label = sl_label_event(labeller, event, gives, 0);
}

void sl_labeller_add_note(SlLabeller *labeller, SlMeaning meaning) {
  SlText text = sl_text_finish(&labeller->text);
  if (text.n_runs)
    SL_PUSH(labeller->figure->notes, (SlFigureNote){text, meaning});
}

static SlText define(SlLabeller *labeller, const SlAbbreviation *abbreviation) {
  sl_notate_name(&labeller->text, abbreviation->name, 0);
  sl_text_add(&labeller->text, " = ", SL_STYLE_MUTED);
  sl_notate_in_full(&labeller->text, &labeller->notation, abbreviation->term);
  return sl_text_finish(&labeller->text);
}

static int compare_names(const void *first, const void *second) {
  const SlAbbreviation *a = first, *b = second;
  return a->name.stem == b->name.stem ? a->name.subscript - b->name.subscript
                                      : strcmp(b->name.stem, a->name.stem);
}

void sl_labeller_add_legend(SlLabeller *labeller) {
  SlAbbreviation *items = labeller->abbreviations.items.items;
  guint count = labeller->abbreviations.items.length;
  if (!count)
    return;
  qsort(items, count, sizeof *items, compare_names);
  /* A definition may use further abbreviations, which then need theirs. */
  SlText *definitions = SL_NEW0(&labeller->figure->arena, SlText, count);
  for (guint i = 0; i < count;) {
    bool is_owed = items[i].used && !definitions[i].n_runs;
    if (is_owed)
      definitions[i] = define(labeller, &items[i]);
    i = is_owed ? 0 : i + 1;
  }
  for (guint i = 0; i < count; i++)
    if (items[i].used)
      SL_PUSH(labeller->figure->notes,
              (SlFigureNote){definitions[i],
                             {.target = {.kind = SL_TARGET_TERM, .pointer = items[i].term}}});
}
