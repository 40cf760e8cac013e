/* The sections that only tell. */
#include "core/report/step-story.h"
#include "ui/diagram/describe.h"
#include "ui/diagram/notation.h"
#include "ui/panels/sections.h"

#include <glib/gi18n.h>

#define MOST_REMARKS 200

static GtkWidget *sentence_label(SlSentence sentence, const SlNames *names) {
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  sl_notate_sentence(&text, &(SlNotation){.names = names}, sentence);
  return sl_typeset_paragraph(sl_text_finish(&text));
}

static void on_remark_activated(SlWorkbench *workbench, GtkListBoxRow *row) {
  sl_workbench_choose_remark(workbench, (guint)gtk_list_box_row_get_index(row) + 1);
}

static GtkWidget *list_remarks(GtkWidget *section, const SlExplanation *explanation,
                               const SlNames *names) {
  GtkWidget *list =
      sl_box_add(section, sl_styled(sl_styled(gtk_list_box_new(), "boxed-list"), "remarks"));
  for (guint i = 0; i < MIN(explanation->n_remarks, MOST_REMARKS); i++) {
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    g_autofree char *name = g_strdup_printf(_("Sentence %u"), i + 1);
    gtk_widget_set_valign(
        sl_box_add(line, sl_styled(sl_styled(gtk_label_new(number), "heading"), "error")),
        GTK_ALIGN_START);
    gtk_widget_set_hexpand(
        sl_box_add(line, sentence_label(explanation->remarks[i].sentence, names)), TRUE);
    gtk_list_box_append(GTK_LIST_BOX(list), line);
    gtk_widget_set_name(gtk_widget_get_parent(line), name);
  }
  return list;
}

static void add_pager(GtkWidget *section, guint shown, guint count) {
  GtkWidget *row = sl_box_add(section, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
  g_autofree char *words = g_strdup_printf(_("Violation %u of %u"), shown + 1, count);
  gtk_widget_set_hexpand(sl_box_add(row, sl_styled(sl_paragraph(words), "dim-label")), TRUE);
  sl_box_add(row, sl_icon_button("go-previous-symbolic", _("Previous Violation"), "win.violation",
                                 g_variant_new_uint32((shown + count - 1) % count)));
  sl_box_add(row, sl_icon_button("go-next-symbolic", _("Next Violation"), "win.violation",
                                 g_variant_new_uint32((shown + 1) % count)));
}

GtkWidget *sl_inspect_explanation(GtkWidget *box, SlWorkbench *workbench) {
  const SlPicture *picture = sl_workbench_sight(workbench)->picture;
  for (guint i = 0; picture && i < picture->exhibit->n_failures; i++) {
    const SlExplanation *failure = &picture->exhibit->failures[i];
    GtkWidget *section = sl_add_section(box, failure->heading);
    for (guint r = 0; r < MIN(failure->n_remarks, MOST_REMARKS); r++)
      sl_box_add(section,
                 sentence_label(failure->remarks[r].sentence, picture->exhibit->skeleton.names));
  }
  if (!picture || !picture->explanation)
    return NULL;
  GtkWidget *section = sl_add_section(box, picture->explanation->heading);
  guint count = picture->shown->check->violations.length;
  if (count > 1)
    add_pager(section, MIN(picture->view.violation, count - 1), count);
  GtkWidget *list = list_remarks(section, picture->explanation, picture->shown->names);
  g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_remark_activated), workbench);
  return list;
}

void sl_inspect_selection(GtkWidget *box, SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  SlTarget target = sight->selection;
  if (!target.kind || (target.kind == SL_TARGET_STRAND && sl_sight_is_editable(sight)))
    return;
  g_auto(SlArena) arena = {0};
  GtkWidget *section = sl_add_section(box, target.kind == SL_TARGET_STRAND ? _("Strand")
                                           : target.kind == SL_TARGET_LINK ? _("Arrow")
                                           : target.kind == SL_TARGET_TERM ? _("Abbreviation")
                                                                           : _("Event"));
  sl_box_add(section, sl_typeset_paragraph(sl_describe_target(sight->picture, target, &arena)));
  if (target.kind == SL_TARGET_TERM && sight->picture->shown && sight->mode == SL_MODE_DIAGRAM)
    sl_box_add(section, sl_action_button(_("Name It…"), "edit.rename", NULL));
}

static void add_bindings(GtkWidget *box, const SlPicture *picture, guint s) {
  const SlStrand *strand = picture->shown->graph->strands[s];
  if (strand->role->adversary || sl_role_is_listener(strand->role) || !strand->arity)
    return;
  g_autofree char *heading = g_strdup_printf(_("Values of %s"), picture->strand_names[s]);
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  for (guint i = 0; i < strand->arity; i++) {
    sl_text_add(&text, i ? "\n" : "", 0);
    sl_notate_name(&text, strand->role->variables[i].name, 0);
    sl_text_add(&text, " = ", 0);
    sl_notate_enclosed(&text, &(SlNotation){.names = picture->shown->names}, strand->arguments[i]);
  }
  sl_box_add(sl_add_section(box, heading), sl_typeset_paragraph(sl_text_finish(&text)));
}

static void add_assumptions(GtkWidget *box, const SlPicture *picture) {
  const SlJudged *skeleton = &picture->exhibit->skeleton;
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  sl_notate_assumptions(
      &text, &(SlNotation){.names = skeleton->names, .strand_names = picture->strand_names},
      skeleton->graph->assumptions, skeleton->graph->n_assumptions, "\n");
  if (skeleton->graph->n_assumptions)
    sl_box_add(sl_add_section(box, _("Assumptions")), sl_typeset_paragraph(sl_text_finish(&text)));
}

static void add_step_story(GtkWidget *box, const SlExhibit *exhibit) {
  const SlStep *step = exhibit->subject.step;
  g_auto(SlArena) arena = {0};
  if (step->parent) {
    g_auto(SlNames) names = {0};
    sl_problem_name_variables(exhibit->subject.problem, &step->parent->skeleton, &names);
    if (step->parent->test && step->move.kind != SL_MOVE_COLLAPSED &&
        !sl_move_generalizes(&step->move))
      sl_box_add(sl_add_section(box, _("What was unexplained")),
                 sentence_label(sl_tell_test(step->parent, &arena), &names));
    sl_box_add(sl_add_section(box, _("What this step did")),
               sentence_label(sl_tell_move(step, &arena), &names));
  }
  GtkWidget *section =
      sl_add_section(box, step->parent ? _("What became of it") : _("The point of view"));
  sl_box_add(section, sl_paragraph(sl_step_outcome(step)));
  if (step->test)
    sl_box_add(section, sentence_label(sl_tell_test(step, &arena), exhibit->skeleton.names));
}

static void add_check(GtkWidget *box, const SlWitness *witness) {
  g_autofree char *status = sl_witness_describe(witness);
  GtkWidget *words = sl_box_add(sl_add_section(box, _("Independent check")), sl_paragraph(status));
  if (witness->status == SL_WITNESS_REJECTED)
    sl_styled(words, "error");
}

static void add_adversary_choice(GtkWidget *box) {
  static const char *const labels[] = {N_("Hidden"), N_("Summary"), N_("Full")};
  GtkWidget *row = sl_box_add(sl_add_section(box, _("The adversary’s steps")),
                              sl_styled(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), "linked"));
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
    sl_box_add(row, sl_styled(g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(labels[i]), "name",
                                           labels[i], "hexpand", TRUE, "action-name",
                                           "win.adversary", "action-target",
                                           g_variant_new_string(sl_adversary_level_names[i]), NULL),
                              "chip"));
}

void sl_inspect_result(GtkWidget *box, SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  const SlPicture *picture = sight->picture;
  if (!picture || !picture->exhibit->subject.step)
    return;
  const SlExhibit *exhibit = picture->exhibit;
  if (sight->selection.kind && sight->selection.kind != SL_TARGET_TERM)
    add_bindings(box, picture, sight->selection.edge.from.strand);
  if (exhibit->witness)
    add_check(box, exhibit->witness);
  else
    add_step_story(box, exhibit);
  if (exhibit->bundle.graph)
    add_adversary_choice(box);
  add_assumptions(box, picture);
  GtkWidget *section = sl_add_section(box, _("Go on from here"));
  sl_box_add(section, sl_action_button(_("Open as a Question"), "edit.as-question", NULL));
  if (exhibit->bundle.graph)
    sl_box_add(section, sl_action_button(_("Open as a Bundle"), "edit.as-bundle", NULL));
}
