#include "core/report/shape-sentence.h"

#include "core/report/form-writer.h"
#include "core/syntax/reflow.h"

typedef struct {
  SlFormWriter writer;
  const SlProblem *problem;
  const SlSkeleton *skeleton;
  SlName strands[SL_MAX_STRANDS + 1];
} Scribe;

static void write_node(Scribe *scribe, SlNode node) {
  sl_field_name(&scribe->writer, scribe->strands[node.strand]);
  sl_field_number(&scribe->writer, node.position);
}

static void write_strand(Scribe *scribe, guint s) {
  SlFormWriter *writer = &scribe->writer;
  const SlStrand *strand = scribe->skeleton->strands[s];
  sl_field_begin(writer, "p");
  sl_field_string(writer, strand->role->name);
  write_node(scribe, (SlNode){s, strand->height});
  sl_field_close(writer);
  g_autoptr(GString) parameter = g_string_new(NULL);
  for (guint i = 0; i < strand->arity; i++) {
    sl_name_write(g_string_truncate(parameter, 0), strand->role->variables[i].name);
    sl_field_begin(writer, "p");
    sl_field_string(writer, strand->role->name);
    sl_field_string(writer, parameter->str);
    sl_field_name(writer, scribe->strands[s]);
    sl_field_term(writer, strand->arguments[i]);
    sl_field_close(writer);
  }
}

static void write_edges(Scribe *scribe, const char *predicate, const SlEdge *edges, guint count) {
  for (guint i = 0; i < count; i++) {
    sl_field_begin(&scribe->writer, predicate);
    write_node(scribe, edges[i].from);
    write_node(scribe, edges[i].to);
    sl_field_close(&scribe->writer);
  }
}

/* NULL for CPSA 3's declarations, of which no formula can speak. */
static const char *predicate_for(const SlAssumption *assumption) {
  static const char *const predicates[SL_N_ASSUMPTION_KINDS] = {
      "non", "pnon", "uniq", "ugen", [SL_CONF] = "conf", "auth", "gen-st", "fact"};
  if (sl_node_exists(assumption->origin))
    return assumption->kind == SL_UNIQ_ORIG ? "uniq-at" : "ugen-at";
  return predicates[assumption->kind];
}

static void write_assumption(Scribe *scribe, const SlAssumption *assumption) {
  SlFormWriter *writer = &scribe->writer;
  const SlTerm *term = assumption->term;
  sl_field_begin(writer, predicate_for(assumption));
  if (assumption->kind == SL_FACT)
    sl_field_word(writer, term->op->name);
  else
    sl_field_term(writer, term);
  for (guint i = 0; assumption->kind == SL_FACT && i < term->arity; i++) {
    if (term->arguments[i]->sort == SL_SORT_STRD)
      sl_field_name(writer, scribe->strands[term->arguments[i]->number]);
    else
      sl_field_term(writer, term->arguments[i]);
  }
  if (sl_node_exists(assumption->origin))
    write_node(scribe, assumption->origin);
  sl_field_close(writer);
}

static void write_skeleton(Scribe *scribe) {
  const SlSkeleton *skeleton = scribe->skeleton;
  for (guint s = 0; s < skeleton->n_strands; s++)
    write_strand(scribe, s);
  write_edges(scribe, "prec", skeleton->precedes, skeleton->n_precedes);
  write_edges(scribe, "leads-to", skeleton->leadsto, skeleton->n_leadsto);
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (predicate_for(&skeleton->assumptions[i]) && !sl_skeleton_repeats_assumption(skeleton, i))
      write_assumption(scribe, &skeleton->assumptions[i]);
}

/* Names the rest of the skeleton's variables and strands, and declares those. */
static void quantify(Scribe *scribe, const char *quantifier, guint first_new) {
  SlFormWriter *writer = &scribe->writer;
  sl_name_other_variables(scribe->skeleton, &writer->names);
  sl_field_begin(writer, quantifier);
  sl_field_open(writer);
  sl_field_declarations(writer, scribe->problem->protocol->signature, first_new);
  guint n_new = 0;
  for (guint s = 0; s < scribe->skeleton->n_strands; s++) {
    if (scribe->strands[s].stem)
      continue;
    if (!n_new++)
      sl_field_open(writer);
    scribe->strands[s] = sl_names_next_free(&writer->names, sl_name_parse("z"));
    sl_names_reserve(&writer->names, scribe->strands[s]);
    sl_field_name(writer, scribe->strands[s]);
  }
  if (n_new) {
    sl_field_word(writer, "strd");
    sl_field_close(writer);
  }
  sl_field_close(writer);
}

/* A variable of the shape keeps the name of the first of the hypothesis's that goes to it. */
static void inherit_names(Scribe *scribe, const Scribe *view, const SlBindings *images) {
  SlNames *names = &scribe->writer.names;
  for (guint i = 0; i < view->writer.names.variables.length; i++) {
    const SlNamedVariable *named = &view->writer.names.variables.items[i];
    const SlTerm *image = sl_bindings_value(images, named->variable);
    sl_names_reserve(names, named->name);
    if (image && image->kind == SL_TERM_VARIABLE && image->sort == named->variable->sort &&
        !sl_names_has(names, image))
      sl_names_declare(names, image, named->name);
  }
  for (guint s = view->skeleton->n_strands; s-- > 0;) {
    sl_names_reserve(names, view->strands[s]);
    scribe->strands[scribe->skeleton->viewpoint[s]] = view->strands[s];
  }
}

/* Where it is only a guess that a variable is the hypothesis's, it gets a name of that stem. */
static void name_after_facts(Scribe *scribe, const Scribe *view, SlBindings *images) {
  SlBindingsMark mark = sl_bindings_mark(images);
  sl_problem_match_facts(view->problem, scribe->skeleton, images);
  for (guint i = mark.length; i < images->trail.length; i++)
    sl_names_suggest(&scribe->writer.names, sl_bindings_value(images, images->trail.items[i]),
                     sl_names_get(&view->writer.names, images->trail.items[i]));
  sl_bindings_undo(images, mark);
}

static bool same_name(SlName a, SlName b) {
  return a.stem == b.stem && a.subscript == b.subscript;
}

static void write_equations(Scribe *scribe, const Scribe *view, const SlBindings *images) {
  SlFormWriter *writer = &scribe->writer;
  for (guint i = 0; i < view->writer.names.variables.length; i++) {
    const SlNamedVariable *named = &view->writer.names.variables.items[i];
    const SlTerm *image = sl_bindings_value(images, named->variable);
    if (!image || (image->kind == SL_TERM_VARIABLE &&
                   same_name(sl_names_get(&writer->names, image), named->name)))
      continue;
    sl_field_begin(writer, "=");
    sl_field_name(writer, named->name);
    sl_field_term(writer, image);
    sl_field_close(writer);
  }
  for (guint s = 0; s < view->skeleton->n_strands; s++) {
    SlName image = scribe->strands[scribe->skeleton->viewpoint[s]];
    if (same_name(image, view->strands[s]))
      continue;
    sl_field_begin(writer, "=");
    sl_field_name(writer, view->strands[s]);
    sl_field_name(writer, image);
    sl_field_close(writer);
  }
}

static void write_conclusion(const Scribe *view, SlSkeleton shape, const guint *viewpoint) {
  shape.viewpoint = (guint *)viewpoint;
  Scribe scribe = {.writer.line = view->writer.line, .problem = view->problem, .skeleton = &shape};
  g_auto(SlBindings) images = {0};
  bool matched = sl_problem_match(view->problem, &shape, &images);
  if (matched && !view->problem->protocol->n_rules)
    sl_problem_match_facts(view->problem, &shape, &images);
  inherit_names(&scribe, view, &images);
  guint first_new = scribe.writer.names.variables.length;
  if (matched && view->problem->protocol->n_rules)
    name_after_facts(&scribe, view, &images);
  quantify(&scribe, "exists", first_new);
  sl_field_begin(&scribe.writer, "and");
  write_equations(&scribe, view, &images);
  write_skeleton(&scribe);
  g_string_append(scribe.writer.line, "))");
  sl_names_clear(&scribe.writer.names);
}

/* A skeleton at which the search stopped, with its goals satisfied, stands for its shapes. */
static void write_conclusions(Scribe *view, const SlAnalysis *analysis) {
  gsize start = view->writer.line->len;
  guint count = 0;
  sl_field_begin(&view->writer, "or");
  for (guint i = 0; i < analysis->steps->len; i++) {
    const SlStep *step = analysis->steps->pdata[i];
    if (step->status != SL_STEP_SHAPE && step->status != SL_STEP_SATISFIED)
      continue;
    for (const SlStep *way = step; way; way = way->mirror, count++)
      write_conclusion(view, step->skeleton,
                       way == step ? step->skeleton.viewpoint : way->mirrored_viewpoint);
  }
  if (!count) {
    g_string_truncate(view->writer.line, start);
    sl_field_begin(&view->writer, "false");
  }
  sl_field_close(&view->writer);
}

static bool is_inherited(const SlSkeleton *skeleton, const SlAssumption *assumption) {
  for (guint s = 0; s < skeleton->n_strands; s++)
    for (guint i = 0; i < skeleton->strands[s]->n_assumptions; i++)
      if (sl_assumption_same(&skeleton->strands[s]->assumptions[i], assumption))
        return true;
  return false;
}

/* CPSA 3 takes two strands that make one fresh value to be different runs; no formula says that. */
static bool keeps_origins_apart(const SlProblem *problem, const SlAssumption *assumption) {
  if (problem->protocol->dialect != SL_DIALECT_CPSA3 || sl_problem_has_goals(problem) ||
      !sl_assumption_is_freshness(assumption))
    return false;
  SlNode origin;
  return sl_skeleton_count_origins(&problem->skeleton, assumption, SL_DIALECT_CPSA3, &origin) > 1;
}

/* Leaving an assumption out of the hypothesis would claim more than was proved. */
static bool can_be_stated(const SlAnalysis *analysis) {
  const SlSkeleton *view = &analysis->problem->skeleton;
  for (guint i = 0; i < view->n_assumptions; i++)
    if ((!predicate_for(&view->assumptions[i]) && !is_inherited(view, &view->assumptions[i])) ||
        keeps_origins_apart(analysis->problem, &view->assumptions[i]))
      return false;
  for (guint i = 0; i < analysis->steps->len; i++)
    if (((const SlStep *)analysis->steps->pdata[i])->skeleton.n_viewpoint != view->n_strands)
      return false;
  return !analysis->limits;
}

static bool is_used(const SlSkeleton *skeleton, const SlTerm *variable) {
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (sl_term_mentions(skeleton->assumptions[i].term, variable))
      return true;
  return sl_skeleton_mentions(skeleton, variable);
}

char *sl_shape_analysis_sentence(const SlAnalysis *analysis) {
  if (!can_be_stated(analysis))
    return NULL;
  const SlProblem *problem = analysis->problem;
  GString *text = g_string_new(NULL);
  Scribe view = {.problem = problem, .skeleton = &problem->skeleton};
  SlFormWriter *writer = &view.writer;
  sl_form_writer_init(writer, text, analysis->options.settings.margin);
  for (guint i = 0; i < problem->names.variables.length; i++) {
    const SlNamedVariable *named = &problem->names.variables.items[i];
    if (is_used(view.skeleton, named->variable))
      sl_names_declare(&writer->names, named->variable, named->name);
  }
  sl_field_begin(writer, "defgoal");
  sl_field_word(writer, problem->protocol->name);
  quantify(&view, "forall", 0);
  sl_field_begin(writer, "implies");
  sl_field_begin(writer, "and");
  write_skeleton(&view);
  sl_field_close(writer);
  write_conclusions(&view, analysis);
  sl_reflow(text, g_string_append(writer->line, ")))"), 0, writer->margin);
  sl_form_writer_clear(writer);
  return g_string_free(g_string_append_c(text, '\n'), FALSE);
}
