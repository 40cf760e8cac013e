#include "ui/panels/banner.h"

#include "core/report/reliance.h"
#include "core/report/verdict.h"
#include "ui/diagram/describe.h"
#include "ui/diagram/notation.h"
#include "ui/panels/standing.h"
#include "ui/state/diagnosis.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

struct _SlBanner {
  GtkBox parent;
  SlWorkbench *workbench;
  GtkWidget *icon, *subject, *verdict, *grounds, *why_not, *tree, *problem_bar, *problem, *grant;
};

G_DEFINE_FINAL_TYPE(SlBanner, sl_banner, GTK_TYPE_BOX)

static void show(SlBanner *self, const char *subject, SlStanding standing) {
  sl_label_show(self->subject, subject);
  sl_label_show(self->verdict, standing.sentence);
  gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), standing.icon);
  gtk_widget_set_visible(self->icon, standing.icon != NULL);
  gtk_widget_set_css_classes(self->icon, (const char *[]){standing.style, NULL});
  sl_standing_clear(&standing);
}

static void show_grounds(SlBanner *self, const SlFindings *findings) {
  const SlAnalysis *analysis =
      findings && findings->progress.done ? findings->progress.analysis : NULL;
  if (!analysis)
    return;
  const SlProblem *problem = analysis->problem;
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  g_autofree char *axioms =
      g_strdup_printf(_("Under %s.  "), sl_axioms_phrase(analysis->options.axioms));
  sl_text_add(&text,
              findings->is_recorded          ? _("As recorded in this file.  ")
              : problem->protocol->has_state ? axioms
                                             : "",
              0);
  sl_text_add(&text, sl_verdict_advice(analysis) ? sl_verdict_advice(analysis) : "", 0);
  sl_text_add(&text, sl_verdict_advice(analysis) ? "  " : "", 0);
  sl_notate_assumptions(&text, &(SlNotation){.names = &problem->names},
                        problem->skeleton.assumptions, problem->skeleton.n_assumptions, ".  ");
  sl_label_set_typeset(self->grounds, sl_text_finish(&text));
}

static void show_why_not(SlBanner *self, const char *question) {
  SlAnalysis *analyses[SL_AXIOMS_BOTH + 1];
  g_autoptr(GArray) attempts = sl_workbench_list_attempts(self->workbench, analyses);
  bool is_running = sl_inquiry_is_running(sl_workbench_sight(self->workbench)->inquiry);
  show(self, question,
       (SlStanding){"dialog-question-symbolic", "accent",
                    attempts ? sl_describe_reliance(analyses)
                             : g_strdup(is_running ? _("Searching under each choice of axioms…")
                                                   : _("Not analyzed"))});
}

static void show_shape(SlBanner *self, const char *question, const SlFindings *findings,
                       guint shape) {
  SlStanding standing = sl_standing_of_shape(findings, shape);
  g_autofree char *status = standing.sentence;
  const SlProgress *progress = &findings->progress;
  GString *text = g_string_new(NULL);
  g_string_printf(text, progress->done ? _("Shape %u of %u · %s") : _("Shape %u of %u so far · %s"),
                  shape + 1, progress->shapes->len, status);
  /* A shape alone must not hide that the search was cut short, or that the goal fails elsewhere. */
  if (progress->done && sl_verdict_of(progress->analysis) != SL_VERDICT_SHAPES &&
      !((const SlStep *)progress->shapes->pdata[shape])->n_failures) {
    g_autofree char *verdict = sl_verdict_sentence(progress->analysis);
    g_string_append_printf(text, " · %s", verdict);
  }
  standing.sentence = g_string_free(text, FALSE);
  show(self, question, standing);
}

static void show_question(SlBanner *self, const SlSight *sight, const SlProblem *problem) {
  const SlFindings *findings = sl_workbench_findings(self->workbench);
  g_autofree char *question = sl_describe_question(problem);
  const SlAnalysis *result = sl_inquiry_result(sight->inquiry, sight->address.index,
                                               sl_inquiry_get_axioms(sight->inquiry));
  if (sight->mode == SL_MODE_WHY_NOT)
    show_why_not(self, question);
  else if (sight->address.kind == SL_SUBJECT_SHAPE && sight->mode == SL_MODE_DIAGRAM &&
           sight->address.part < sl_findings_count_shapes(findings) && !findings->is_stale)
    show_shape(self, question, findings, sight->address.part);
  else
    show(self, question, sl_standing_of_question(problem, findings));
  if (sight->mode != SL_MODE_WHY_NOT)
    show_grounds(self, findings);
  bool is_proof = result && (sl_verdict_of(result) == SL_VERDICT_NO_EXECUTION ||
                             sl_verdict_of(result) == SL_VERDICT_GOAL_HOLDS);
  gtk_widget_set_visible(self->why_not, sight->mode == SL_MODE_WHY_NOT ||
                                            (is_proof && problem->protocol->has_state));
  gtk_widget_set_visible(self->tree, result || sight->mode == SL_MODE_TREE);
}

static void show_problems(SlBanner *self, const SlSight *sight) {
  const SlModel *latest = sl_document_get_latest(sight->document);
  const SlDiagnostic *first = sl_gravest_diagnostic(latest);
  /* While roles are being drawn, an event with no arrow yet is marked well enough on its node. */
  if (first && sl_sight_shows_roles(sight) && sl_diagnostic_words(first) != first->message)
    first = NULL;
  gtk_widget_set_visible(self->problem_bar, first != NULL);
  if (!first)
    return;
  SlSpan span = sl_diagnostic_main_span(first);
  bool is_hidden = sl_diagnostic_is_about_include(latest, first) &&
                   g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);
  g_autoptr(GString) text = g_string_new(NULL);
  if (is_hidden)
    g_string_append(text, _("The sandbox hides the included file until you grant its folder. "));
  else if (latest != sl_document_get_model(sight->document))
    g_string_append(text, _("This picture is of an older text. "));
  else if (sl_has_stray_error(latest))
    g_string_append(text, _("Nothing is analyzed until this is mended. "));
  else if (first->severity == SL_SEVERITY_WARNING)
    g_string_append(text, _("Warning. "));
  g_string_append_printf(text, _("Line %u: %s"),
                         span.source ? sl_source_position(span.source, span.start).line : 1,
                         sl_diagnostic_words(first));
  if (latest->diagnostics.n_errors > 1)
    g_string_append_printf(text, _(" (and %u more)"), latest->diagnostics.n_errors - 1);
  gtk_label_set_text(GTK_LABEL(self->problem), text->str);
  gtk_widget_set_tooltip_text(self->problem, text->str);
  gtk_widget_set_visible(self->grant, is_hidden);
}

static void on_changed(SlBanner *self, guint changes) {
  if (!(changes & (SL_CHANGED_MODEL | SL_CHANGED_RESULTS | SL_CHANGED_ADDRESS)))
    return;
  const SlSight *sight = sl_workbench_sight(self->workbench);
  SlModel *model = sl_workbench_model(self->workbench);
  SlSubject subject =
      sl_subject_at(model, sl_sight_is_on_question(sight)
                               ? (SlAddress){SL_SUBJECT_QUESTION, sight->address.index, 0}
                               : sight->address);
  sl_label_show(self->grounds, NULL);
  show_problems(self, sight);
  if (subject.problem) {
    show_question(self, sight, subject.problem);
    return;
  }
  gtk_widget_set_visible(self->why_not, FALSE);
  gtk_widget_set_visible(self->tree, FALSE);
  if (subject.bundle) {
    g_autofree char *number = g_strdup_printf(_("Bundle %u"), subject.bundle->number);
    show(self, subject.bundle->title ? subject.bundle->title : number,
         sl_standing_of_bundle(self->workbench, sight->address.index));
  } else if (subject.protocol) {
    show(self, model->title ? model->title : _("Protocol"),
         (SlStanding){.sentence =
                          subject.kind == SL_SUBJECT_ROLE
                              ? g_strdup_printf(_("The role %s"),
                                                subject.protocol->roles[subject.role]->name)
                              : g_strdup_printf(_("The roles of %s"), subject.protocol->name)});
  } else {
    show(self, _("Protocol"), (SlStanding){.sentence = g_strdup(_("No roles yet"))});
  }
}

void sl_banner_attach(SlBanner *self, SlWorkbench *workbench) {
  self->workbench = workbench;
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
}

static void sl_banner_class_init(SlBannerClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, SL_RESOURCE_ROOT "/panels/banner.ui");
  gtk_widget_class_bind_template_child(widget_class, SlBanner, icon);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, subject);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, verdict);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, grounds);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, why_not);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, tree);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, problem_bar);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, problem);
  gtk_widget_class_bind_template_child(widget_class, SlBanner, grant);
}

static void sl_banner_init(SlBanner *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
