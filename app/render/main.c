/* strandloom-cli render. It is a program of its own so that the other subcommands start without
 * loading Pango, cairo and Graphviz. */
#include "app/cli/command.h"
#include "core/report/verdict.h"
#include "ui/diagram/address.h"
#include "ui/diagram/export/export.h"
#include "ui/diagram/export/report.h"
#include "ui/diagram/search-tree.h"
#include "ui/storage.h"

#include <locale.h>

#define NOT_GIVEN G_MININT

typedef struct {
  char *output, *role, *protocol, *adversary, *labels;
  gboolean roles, question, tree, timeline, slides, induced, hide_listeners, no_explanation;
  int shape, step, bundle, violation;
  double scale;
} Flags;

typedef struct {
  Flags flags;
  SlCommand command;
  SlFormat format;
  GPtrArray *analyses; /* by problem; NULL where there is none */
  guint limits;
} Render;

static bool is_given(int number) {
  return number != NOT_GIVEN;
}

static void keep_analysis(const SlAnalysis *analysis, void *data) {
  Render *render = data;
  render->analyses->pdata[analysis->problem->number - 1] = sl_analysis_ref((SlAnalysis *)analysis);
  if (analysis->limits) {
    g_autofree char *sentence = sl_verdict_sentence(analysis);
    (void)fprintf(stderr, "strandloom-cli: problem %u: %s\n", analysis->problem->number, sentence);
  }
}

static SlAnalysis *analyze(Render *render, guint index) {
  SlCommand one = render->command;
  one.problem = (int)index + 1;
  one.options.keep_cuts = true;
  render->limits |= sl_command_search(&one, keep_analysis, render);
  return render->analyses->pdata[index];
}

static bool find_protocol(const Render *render, SlAddress *address) {
  const Flags *flags = &render->flags;
  GPtrArray *protocols = render->command.model->protocols;
  *address = (SlAddress){flags->role ? SL_SUBJECT_ROLE : SL_SUBJECT_PROTOCOL, 0, 0};
  for (; address->index < protocols->len; address->index++) {
    const SlProtocol *protocol = protocols->pdata[address->index];
    if (flags->protocol && !g_str_equal(protocol->name, flags->protocol))
      continue;
    for (address->part = 0; flags->role && address->part < protocol->n_roles; address->part++)
      if (g_str_equal(protocol->roles[address->part]->name, flags->role))
        return true;
    if (!flags->role)
      return true;
  }
  if (flags->role || flags->protocol)
    sl_complain("the file has no %s ‘%s’", flags->role ? "role" : "protocol",
                flags->role ? flags->role : flags->protocol);
  else
    sl_complain("the file has no protocol to draw");
  return false;
}

static bool is_within(int number, guint count, const char *what, const char *where) {
  if (number >= 1 && (guint)number <= count)
    return true;
  sl_complain("there is no %s %d: %s has %u", what, number, where, count);
  return false;
}

static SlSubject choose_in_search(Render *render, SlAddress *address) {
  const Flags *flags = &render->flags;
  SlAnalysis *analysis = analyze(render, address->index);
  if (is_given(flags->step) || flags->tree) {
    int step = is_given(flags->step) ? flags->step : 0;
    address->kind = SL_SUBJECT_STEP;
    if (step >= 0 && step < (int)analysis->steps->len)
      return sl_subject_of_step(analysis, analysis->steps->pdata[step], SL_SUBJECT_STEP);
    sl_complain("there is no step %d: the search has steps 0 to %u", flags->step,
                analysis->steps->len - 1);
  } else if (is_within(flags->shape, analysis->shapes->len, "shape", "the problem")) {
    *address = (SlAddress){SL_SUBJECT_SHAPE, address->index, (guint)flags->shape - 1};
    return sl_subject_of_step(analysis, analysis->shapes->pdata[address->part], SL_SUBJECT_SHAPE);
  }
  return (SlSubject){0};
}

/* With no flag to say otherwise: the first shape, or the roles if there is none. */
static SlSubject choose_subject(Render *render, SlAddress *address) {
  const Flags *flags = &render->flags;
  SlModel *model = render->command.model;
  int problem = render->command.problem;
  *address = (SlAddress){SL_SUBJECT_QUESTION, (guint)MAX(problem, 1) - 1, 0};
  if (is_given(flags->bundle)) {
    *address = (SlAddress){SL_SUBJECT_BUNDLE, (guint)flags->bundle - 1, 0};
    return is_within(flags->bundle, model->bundles->len, "bundle", "the file")
               ? sl_subject_at(model, *address)
               : (SlSubject){0};
  }
  if (flags->question || flags->tree || is_given(flags->shape) || is_given(flags->step)) {
    if (!is_within(MAX(problem, 1), model->problems->len, "problem", "the file"))
      return (SlSubject){0};
    return flags->question ? sl_subject_at(model, *address) : choose_in_search(render, address);
  }
  bool wants_roles = flags->roles || flags->role || flags->protocol;
  for (guint i = address->index;
       !wants_roles && i < (problem ? (guint)problem : model->problems->len); i++) {
    SlAnalysis *analysis = analyze(render, i);
    *address = (SlAddress){SL_SUBJECT_SHAPE, i, 0};
    if (analysis->shapes->len)
      return sl_subject_of_step(analysis, analysis->shapes->pdata[0], SL_SUBJECT_SHAPE);
  }
  return find_protocol(render, address) ? sl_subject_at(model, *address) : (SlSubject){0};
}

static void apply_flags(const Flags *flags, SlView *view) {
  if (flags->adversary)
    view->adversary = sl_find_name(sl_adversary_level_names, flags->adversary);
  if (flags->labels)
    view->labels = sl_find_name(sl_labels_names, flags->labels);
  view->show_induced = flags->induced;
  view->hide_listeners |= flags->hide_listeners;
  view->explains = !flags->slides && !flags->no_explanation;
  view->whole_run = flags->slides;
  view->violation = (guint)MAX(flags->violation, 1) - 1;
}

static GBytes *draw(Render *render, GError **error) {
  const Flags *flags = &render->flags;
  SlAddress address;
  SlSubject subject = choose_subject(render, &address);
  if (!subject.kind)
    return NULL;
  if (flags->tree) {
    g_autoptr(GHashTable) unfolded = sl_tree_unfolded_at_first(subject.analysis);
    sl_tree_unfold_to(unfolded, subject.step);
    g_autoptr(SlScene) tree = sl_draw_search_tree(subject.analysis, unfolded);
    return sl_export_scene(tree, render->format, flags->scale, error);
  }
  g_autoptr(SlExhibit) exhibit = sl_exhibit_new(&subject, NULL);
  g_auto(SlView) view = sl_view_load(render->command.model, address);
  apply_flags(flags, &view);
  g_autoptr(SlPicture) picture = sl_picture_new(exhibit, &view);
  guint n_violations = picture->shown ? picture->shown->check->violations.length : 0;
  if (is_given(flags->violation) &&
      !is_within(flags->violation, n_violations, "violation", "the figure"))
    return NULL;
  if (flags->slides)
    return sl_export_slides(picture, error);
  if (flags->timeline && !picture->timeline) {
    sl_complain("there is no timeline: that needs a state-respecting bundle with a device in it");
    return NULL;
  }
  return sl_export_scene(flags->timeline ? picture->timeline : picture->scene, render->format,
                         flags->scale, error);
}

static const char *find_fault(Render *render) {
  const Flags *flags = &render->flags;
  guint n_subjects = (flags->roles || flags->role || flags->protocol) + !!flags->question +
                     is_given(flags->shape) + is_given(flags->bundle) +
                     (flags->tree || is_given(flags->step));
  if (!flags->output)
    return "say where to write, with -o FILE";
  if (!sl_format_of_path(flags->output, &render->format))
    return "the output's name must end in .svg, .pdf, .png, .dot, .tex or .html";
  if (n_subjects > 1)
    return "choose one of --roles, --question, --shape, --step, --tree and --bundle";
  if (!!flags->tree + !!flags->timeline + !!flags->slides > 1)
    return "choose one of --tree, --timeline and --slides";
  if (render->format == SL_FORMAT_HTML && (n_subjects || flags->timeline))
    return "an HTML report is on the whole file, or on one --problem";
  if (flags->slides && render->format != SL_FORMAT_PDF)
    return "--slides writes a PDF";
  if (!(flags->scale > 0 && flags->scale <= SL_LARGEST_SCALE))
    return "--scale must be above 0 and at most " G_STRINGIFY(SL_LARGEST_SCALE);
  if (flags->adversary && sl_find_name(sl_adversary_level_names, flags->adversary) < 0)
    return "--adversary must be hidden, summary or full";
  if (flags->labels && sl_find_name(sl_labels_names, flags->labels) < 0)
    return "--labels must be abbreviated, full or off";
  return NULL;
}

static int run(Render *render) {
  const char *fault = find_fault(render);
  if (fault)
    sl_complain("%s", fault);
  if (fault || !sl_command_load(&render->command) ||
      !sl_command_check_problem(&render->command, render->command.model->problems->len, "problem"))
    return SL_EXIT_BAD_INPUT;
  g_autoptr(GPtrArray) analyses = render->analyses = sl_report_analyses_new(render->command.model);

  g_autoptr(GError) error = NULL;
  if (render->format == SL_FORMAT_HTML)
    render->limits = sl_command_search(&render->command, keep_analysis, render);
  g_autoptr(GBytes) bytes = render->format == SL_FORMAT_HTML
                                ? sl_export_report(render->command.model, analyses)
                                : draw(render, &error);
  if (bytes && sl_store_export(render->flags.output, bytes, &error))
    return render->limits ? SL_EXIT_INCONCLUSIVE : SL_EXIT_FINISHED;
  if (error)
    sl_complain("cannot write %s: %s", render->flags.output, error->message);
  return SL_EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
  (void)setlocale(LC_CTYPE, "");
  Render render = {.flags = {.shape = NOT_GIVEN,
                             .step = NOT_GIVEN,
                             .bundle = NOT_GIVEN,
                             .violation = NOT_GIVEN,
                             .scale = 2}};
  Flags *flags = &render.flags;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags->output,
       "Write to FILE: .svg, .pdf, .png, .dot, .tex or .html", "FILE"},
      {"roles", 0, 0, G_OPTION_ARG_NONE, &flags->roles, "Draw a protocol's roles", NULL},
      {"protocol", 0, 0, G_OPTION_ARG_STRING, &flags->protocol,
       "Which protocol (default: the first)", "NAME"},
      {"role", 0, 0, G_OPTION_ARG_STRING, &flags->role, "Draw one role", "NAME"},
      {"question", 0, 0, G_OPTION_ARG_NONE, &flags->question, "Draw a problem's point of view",
       NULL},
      {"shape", 0, 0, G_OPTION_ARG_INT, &flags->shape, "Draw a problem's Nth shape", "N"},
      {"step", 0, 0, G_OPTION_ARG_INT, &flags->step, "Draw a step of a problem's search, from 0",
       "N"},
      {"tree", 0, 0, G_OPTION_ARG_NONE, &flags->tree, "Draw a problem's search tree", NULL},
      {"bundle", 0, 0, G_OPTION_ARG_INT, &flags->bundle, "Draw the file's Nth bundle", "N"},
      {"timeline", 0, 0, G_OPTION_ARG_NONE, &flags->timeline,
       "Draw the devices of the shape or bundle", NULL},
      {"slides", 0, 0, G_OPTION_ARG_NONE, &flags->slides, "Write a page for each step of the run",
       NULL},
      {"violation", 0, 0, G_OPTION_ARG_INT, &flags->violation,
       "Mark the Nth violation (default: the first)", "N"},
      {"adversary", 0, 0, G_OPTION_ARG_STRING, &flags->adversary, "hidden, summary or full",
       "LEVEL"},
      {"labels", 0, 0, G_OPTION_ARG_STRING, &flags->labels, "abbreviated, full or off", "STYLE"},
      {"induced", 0, 0, G_OPTION_ARG_NONE, &flags->induced, "Show every induced edge", NULL},
      {"hide-listeners", 0, 0, G_OPTION_ARG_NONE, &flags->hide_listeners, "Leave the listeners out",
       NULL},
      {"no-explanation", 0, 0, G_OPTION_ARG_NONE, &flags->no_explanation,
       "Leave out the sentences under a violation", NULL},
      {"scale", 0, 0, G_OPTION_ARG_DOUBLE, &flags->scale, "Pixels to a point, for PNG (default 2)",
       "N"},
      G_OPTION_ENTRY_NULL};
  render.command =
      (SlCommand){.name = "render",
                  .operands = "FILE -o OUT",
                  .summary = "Draw a figure, or write a report. With no flag to choose what, it "
                             "draws the first\nshape, or the roles if there is none.",
                  .own_flags = entries};
  int status = sl_command_parse(&render.command, argc, argv) ? run(&render) : SL_EXIT_BAD_INPUT;
  sl_command_clear(&render.command);
  char *strings[] = {flags->output, flags->role, flags->protocol, flags->adversary, flags->labels};
  for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
    g_free(strings[i]);
  return status;
}
