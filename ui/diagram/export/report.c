#include "ui/diagram/export/report.h"

#include "core/report/verdict.h"
#include "ui/diagram/address.h"
#include "ui/diagram/describe.h"
#include "ui/diagram/export/export.h"
#include "ui/diagram/notation.h"

#include <glib/gi18n.h>

static const char style[] =
    "body{font:16px/1.5 'DejaVu "
    "Sans',sans-serif;color:#1a1a1a;background:#fff;max-width:72em;margin:2em auto;padding:0 1em}"
    "h2{border-bottom:1px solid #ccc;margin-top:2em}"
    "figure{margin:1em 0;overflow-x:auto}svg{max-width:100%;height:auto}"
    "var{font-family:'DejaVu Serif',serif}.muted{color:#5e5c64}"
    ".verdict{font-size:1.2em;font-weight:bold;border-left:.3em solid #0062a0;padding-left:.6em}"
    ".goal{font-family:monospace}"
    "td,th{text-align:left;padding:.2em 2em .2em 0}"
    "@media print{figure{break-inside:avoid}}";

typedef struct {
  GString *out;
  SlModel *model;
  SlArena arena;
  SlTextBuilder text;
} Report;

/* `tag` may have attributes after its name. */
static void add_element(Report *report, const char *tag, const char *text) {
  g_string_append_printf(report->out, "<%s>", tag);
  sl_append_xml_text(report->out, text, -1);
  g_string_append_printf(report->out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

static void add_styled(Report *report, const char *tag, SlText text) {
  if (!text.n_runs)
    return;
  g_string_append_printf(report->out, "<%s>", tag);
  for (guint i = 0; i < text.n_runs; i++) {
    SlFont font = text.runs[i].font;
    const char *script = font.rise < 0 ? "sub" : font.rise > 0 ? "sup" : NULL;
    const char *face = font.style & SL_STYLE_MATH    ? "var"
                       : font.style & SL_STYLE_MUTED ? "b"
                                                     : NULL;
    const char *const wrappers[] = {script, face};
    for (guint w = 0; w < 2; w++)
      if (wrappers[w])
        g_string_append_printf(report->out, "<%s>", wrappers[w]);
    sl_append_xml_text(report->out, text.runs[i].text, -1);
    for (guint w = 2; w-- > 0;)
      if (wrappers[w])
        g_string_append_printf(report->out, "</%s>", wrappers[w]);
  }
  g_string_append_printf(report->out, "</%s>\n", tag);
}

static void add_scene(Report *report, const SlScene *scene) {
  if (!scene)
    return;
  sl_write_svg(g_string_append(report->out, "<figure>"), scene);
  g_string_append(report->out, "</figure>\n");
}

static void add_run(Report *report, const SlPicture *picture) {
  if (!picture->n_moments || picture->explanation)
    return;
  g_string_append(report->out, "<details open=\"\">");
  add_element(report, "summary", _("The run, event by event"));
  g_string_append(report->out, "<ol>\n");
  for (guint step = 1; step <= picture->n_moments; step++)
    add_styled(report, "li", sl_story_caption(picture, step, &report->arena));
  g_string_append(report->out, "</ol></details>\n");
}

static void add_explanations(Report *report, const SlJudged *judged) {
  for (guint v = 0; judged && v < judged->check->violations.length; v++) {
    const SlExplanation *explanation = &judged->explanations[v];
    add_element(report, "h4", explanation->heading);
    g_string_append(report->out, "<ol>\n");
    for (guint i = 0; i < explanation->n_remarks; i++) {
      sl_notate_sentence(&report->text, &(SlNotation){.names = judged->names},
                         explanation->remarks[i].sentence);
      add_styled(report, "li", sl_text_finish(&report->text));
    }
    g_string_append(report->out, "</ol>\n");
  }
}

static void add_subject(Report *report, SlSubject subject, SlAddress address) {
  g_autoptr(SlExhibit) exhibit = sl_exhibit_new(&subject, NULL);
  g_auto(SlView) view = sl_view_load(report->model, address);
  g_autoptr(SlPicture) picture = sl_picture_new(exhibit, &view);
  if (exhibit->witness) {
    g_autofree char *status = sl_witness_describe(exhibit->witness);
    add_element(report, "p", status);
  } else if (subject.bundle) {
    add_element(report, "p class=\"verdict\"",
                subject.bundle->well_formed
                    ? sl_describe_bundle_verdict(exhibit->bundle.check->verdict)
                    : sl_describe_faulty_bundle());
  }
  add_scene(report, picture->scene);
  add_scene(report, picture->timeline);
  add_explanations(report, picture->shown);
  add_run(report, picture);
}

static void add_verdict(Report *report, const SlAnalysis *analysis) {
  const SlProblem *problem = analysis->problem;
  g_autofree char *sentence = sl_verdict_sentence(analysis);
  add_element(report, "p class=\"verdict\"", sentence);
  if (sl_verdict_advice(analysis))
    add_element(report, "p", sl_verdict_advice(analysis));
  if (problem->protocol->has_state) {
    g_autofree char *axioms =
        g_strdup_printf(_("Under %s."), sl_axioms_phrase(analysis->options.axioms));
    add_element(report, "p", axioms);
  }
  sl_notate_assumptions(&report->text, &(SlNotation){.names = &problem->names},
                        problem->skeleton.assumptions, problem->skeleton.n_assumptions, ". ");
  add_styled(report, "p", sl_text_finish(&report->text));
}

/* As they are written in the file. */
static void add_goals(Report *report, const SlProblem *problem) {
  for (guint i = 0; i < problem->n_goals; i++) {
    g_autoptr(GString) goal = g_string_new(NULL);
    if (problem->n_goals > 1)
      g_string_printf(goal, _("Goal %u: "), i + 1);
    sl_syntax_write(goal, problem->goals[i].syntax);
    add_element(report, "p class=\"goal\"", goal->str);
  }
}

static void add_problem(Report *report, guint index, SlAnalysis *analysis) {
  g_autofree char *question = sl_describe_question(report->model->problems->pdata[index]);
  g_autofree char *tag = g_strdup_printf("h2 id=\"question-%u\"", index + 1);
  g_autofree char *heading = g_strdup_printf(_("Question %u. %s"), index + 1, question);
  add_element(report, tag, heading);
  if (analysis)
    add_verdict(report, analysis);
  else
    add_element(report, "p class=\"verdict\"", _("Not analyzed"));
  add_goals(report, report->model->problems->pdata[index]);
  SlAddress address = {SL_SUBJECT_QUESTION, index, 0};
  add_subject(report, sl_subject_at(report->model, address), address);
  for (guint i = 0; analysis && i < analysis->shapes->len; i++) {
    const SlStep *shape = analysis->shapes->pdata[i];
    g_autofree char *title = g_strdup_printf(!analysis->problem->n_goals ? _("Shape %u")
                                             : shape->n_failures ? _("Shape %u: a counterexample")
                                                                 : _("Shape %u: the goal holds"),
                                             i + 1);
    add_element(report, "h3", title);
    add_subject(report, sl_subject_of_step(analysis, shape, SL_SUBJECT_SHAPE),
                (SlAddress){SL_SUBJECT_SHAPE, index, i});
  }
}

static void add_summary(Report *report, const GPtrArray *analyses) {
  g_string_append(report->out, "<table>\n");
  for (guint i = 0; i < analyses->len; i++) {
    g_autofree char *question = sl_describe_question(report->model->problems->pdata[i]);
    g_autofree char *link = g_strdup_printf("a href=\"#question-%u\"", i + 1);
    g_autofree char *verdict =
        analyses->pdata[i] ? sl_verdict_sentence(analyses->pdata[i]) : g_strdup(_("Not analyzed"));
    g_string_append(report->out, "<tr><td>");
    add_element(report, link, question);
    g_string_append(report->out, "</td>");
    add_element(report, "th", verdict);
    g_string_append(report->out, "</tr>\n");
  }
  g_string_append(report->out, "</table>\n");
}

static void add_all_at(Report *report, SlSubjectKind kind, guint count) {
  for (SlAddress address = {kind, 0, 0}; address.index < count; address.index++) {
    SlSubject subject = sl_subject_at(report->model, address);
    g_autofree char *heading = subject.bundle
                                   ? g_strdup_printf(_("Bundle %u"), address.index + 1)
                                   : g_strdup_printf(_("The roles of %s"), subject.protocol->name);
    add_element(report, "h2", heading);
    add_subject(report, subject, address);
  }
}

static void free_analysis(void *analysis) {
  if (analysis)
    sl_analysis_unref(analysis);
}

GPtrArray *sl_report_analyses_new(const SlModel *model) {
  GPtrArray *analyses = g_ptr_array_new_with_free_func(free_analysis);
  g_ptr_array_set_size(analyses, (int)model->problems->len);
  return analyses;
}

GBytes *sl_export_report(SlModel *model, const GPtrArray *analyses) {
  Report report = {.out = g_string_new(NULL), .model = model};
  sl_text_builder_init(&report.text, &report.arena);
  g_autofree char *file = g_filename_display_basename(model->source->path);
  g_autofree char *origin = g_strdup_printf(_("%s, analyzed by Strandloom %s"), file, SL_VERSION);
  g_string_append(report.out, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n"
                              "<meta name=\"viewport\" content=\"width=device-width\"/>\n");
  add_element(&report, "title", model->title ? model->title : file);
  g_string_append_printf(report.out, "<style>%s</style></head><body>\n", style);
  add_element(&report, "h1", model->title ? model->title : file);
  add_element(&report, "p class=\"muted\"", origin);
  add_summary(&report, analyses);
  add_all_at(&report, SL_SUBJECT_PROTOCOL, model->protocols->len);
  for (guint i = 0; i < analyses->len; i++)
    add_problem(&report, i, analyses->pdata[i]);
  add_all_at(&report, SL_SUBJECT_BUNDLE, model->bundles->len);
  sl_text_builder_clear(&report.text);
  sl_arena_clear(&report.arena);
  return g_string_free_to_bytes(g_string_append(report.out, "</body></html>\n"));
}
