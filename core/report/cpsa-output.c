#include "core/report/cpsa-output.h"

#include "core/report/verdict.h"

/* CPSA lists each ⇝ between strands among the orderings too. */
static void write_order(SlFormWriter *writer, const SlSkeleton *skeleton, SlDialect dialect) {
  g_autofree SlEdge *edges = g_new(SlEdge, skeleton->n_precedes + skeleton->n_leadsto + 1);
  guint count = skeleton->n_precedes;
  memcpy(edges, skeleton->precedes, count * sizeof *edges);
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlEdge edge = skeleton->leadsto[i];
    if (edge.from.strand != edge.to.strand && !sl_edges_contain(edges, count, edge))
      edges[count++] = edge;
  }
  sl_write_edges(writer, "precedes", edges, count);
  sl_write_leadsto(writer, skeleton, dialect);
}

static void write_precursors(SlFormWriter *writer, const SlSkeleton *skeleton) {
  for (guint s = 0; s < skeleton->n_strands; s++) {
    if (!skeleton->strands[s]->role->is_precursor)
      continue;
    if (!writer->line->len)
      sl_field_begin(writer, "precur");
    sl_field_node(writer, (SlNode){s, 0});
  }
  if (writer->line->len)
    sl_field_end(writer);
}

static void write_run(SlFormWriter *writer, const SlMove *move) {
  sl_field_word(writer, move->role->name);
  sl_field_number(writer, move->height);
}

static void write_test_move(SlFormWriter *writer, const SlStep *step) {
  static const char *const tests[] = {"nonce-test", "encryption-test", "state-passing-test",
                                      "channel-test"};
  const SlMove *move = &step->move;
  const SlTest *test = step->parent->test;
  bool is_load = sl_skeleton_event(&step->parent->skeleton, test->node)->kind == SL_EVENT_LOAD;
  sl_field_word(writer,
                tests[is_load && test->kind == SL_TEST_STATE ? SL_TEST_CHANNEL : test->kind]);
  if (move->kind == SL_MOVE_CONTRACTED) {
    sl_field_begin(writer, "contracted");
  } else if (move->kind == SL_MOVE_ADDED_ABSENCE) {
    sl_field_begin(writer, "added-absence");
    sl_field_term(writer, move->term);
    sl_field_term(writer, test->critical);
  } else if (move->kind >= SL_MOVE_ADDED_LISTENER) {
    sl_field_begin(writer, "added-listener");
    sl_field_term(writer, move->term);
  } else if (move->kind == SL_MOVE_ADDED_STRAND) {
    sl_field_begin(writer, "added-strand");
    write_run(writer, move);
  } else {
    guint added = step->parent->skeleton.n_strands;
    bool grew = move->height > step->parent->skeleton.strands[move->strand]->height;
    sl_field_begin(writer, "displaced");
    sl_field_number(writer, grew ? move->strand : added);
    sl_field_number(writer, grew ? added : move->strand);
    write_run(writer, move);
  }
  sl_field_close(writer);
  sl_field_term(writer, test->critical);
  sl_field_node(writer, test->node);
  for (guint i = 0; i < test->n_escape; i++)
    sl_field_term(writer, test->escape[i]);
}

static void write_generalization(SlFormWriter *writer, const SlMove *move) {
  sl_field_word(writer, "generalization");
  if (move->kind == SL_MOVE_DELETED) {
    sl_field_word(writer, "deleted");
    sl_field_node(writer, move->edge.from);
  } else if (move->kind == SL_MOVE_WEAKENED) {
    sl_field_word(writer, "weakened");
    sl_field_edge(writer, move->edge);
  } else {
    sl_field_word(writer, move->kind == SL_MOVE_FORGOT     ? "forgot"
                          : move->kind == SL_MOVE_RESTATED ? "restated"
                                                           : "separated");
    sl_field_term(writer, move->term);
  }
}

/* The writer must have the parent's names. */
static void write_operation(SlFormWriter *writer, const SlStep *step) {
  sl_field_begin(writer, "operation");
  if (step->move.kind == SL_MOVE_COLLAPSED) {
    sl_field_word(writer, "collapsed");
    sl_field_number(writer, step->move.strand);
    sl_field_number(writer, step->move.other);
  } else if (sl_move_generalizes(&step->move)) {
    write_generalization(writer, &step->move);
  } else {
    write_test_move(writer, step);
  }
  sl_field_end(writer);
}

/* It runs from the more general skeleton to the other, whichever of the two is the parent. */
static void write_strand_map(SlFormWriter *writer, const SlStep *step) {
  sl_field_begin(writer, "strand-map");
  for (guint s = 0; s < step->parent->skeleton.n_strands; s++)
    if (step->strand_map[s] != SL_NOWHERE)
      sl_field_number(writer, sl_move_generalizes(&step->move) ? s : step->strand_map[s]);
  sl_field_end(writer);
}

static void write_map(SlFormWriter *writer, const SlProblem *problem, const SlSkeleton *skeleton) {
  g_auto(SlBindings) images = {0};
  sl_problem_match(problem, skeleton, &images);
  sl_field_open(writer);
  sl_field_open(writer);
  for (guint i = 0; i < skeleton->n_viewpoint; i++)
    sl_field_number(writer, skeleton->viewpoint[i]);
  sl_field_close(writer);
  sl_field_open(writer);
  for (guint i = 0; i < problem->names.variables.length; i++) {
    const SlNamedVariable *named = &problem->names.variables.items[i];
    const SlTerm *image = sl_bindings_value(&images, named->variable);
    if (!image)
      continue;
    sl_field_open(writer);
    sl_field_name(writer, named->name);
    sl_field_term(writer, image);
    sl_field_close(writer);
  }
  sl_field_close(writer);
  sl_field_close(writer);
}

static void write_maps(SlFormWriter *writer, const SlProblem *problem, const SlStep *step) {
  SlSkeleton skeleton = step->skeleton;
  sl_field_begin(writer, "maps");
  write_map(writer, problem, &skeleton);
  for (const SlStep *mirror = step->mirror; mirror; mirror = mirror->mirror) {
    skeleton.viewpoint = (guint *)mirror->mirrored_viewpoint;
    write_map(writer, problem, &skeleton);
  }
  sl_field_end(writer);
}

static void write_origins(SlFormWriter *writer, const SlSkeleton *skeleton, SlAssumptionKind kind) {
  if (kind == SL_UNIQ_ORIG)
    sl_field_begin(writer, "origs");
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    const SlAssumption *assumption = &skeleton->assumptions[i];
    if (assumption->kind != kind || !sl_node_exists(assumption->origin))
      continue;
    if (!writer->line->len)
      sl_field_begin(writer, "ugens");
    sl_field_open(writer);
    sl_field_term(writer, assumption->term);
    sl_field_node(writer, assumption->origin);
    sl_field_close(writer);
  }
  if (writer->line->len)
    sl_field_end(writer);
}

static void write_labels(SlFormWriter *writer, const char *keyword, const guint *labels,
                         guint count, guint first_label) {
  if (!count)
    return;
  sl_field_begin(writer, keyword);
  for (guint i = 0; i < count; i++)
    sl_field_number(writer, first_label + labels[i]);
  sl_field_end(writer);
}

static void write_unrealized(SlFormWriter *writer, const SlStep *step, SlDialect dialect) {
  bool realized = step->unrealized && !step->n_unrealized;
  sl_field_begin(writer, realized && dialect == SL_DIALECT_CPSA4 ? "realized" : "unrealized");
  for (guint i = 0; step->unrealized && i < step->n_unrealized; i++)
    sl_field_node(writer, step->unrealized[i]);
  sl_field_end(writer);
}

static const struct {
  const char *flag, *comment;
} outcomes[] = {
    [SL_STEP_UNEXPLORED] = {"aborted", "aborted"},
    [SL_STEP_PRESKELETON] = {"preskeleton", "Not a skeleton"},
    [SL_STEP_IMPOSSIBLE] = {"dead", "Input cannot be made into a skeleton--nothing to do"},
    [SL_STEP_DEAD] = {"dead", "empty cohort"},
    [SL_STEP_SHAPE] = {"shape", NULL},
    [SL_STEP_COVERED] = {NULL, "an instance of a shape"},
    [SL_STEP_DEFERRED] = {NULL, "only nodes of priority 0 are unrealized"},
    [SL_STEP_TOO_DEEP] = {"fringe", NULL},
    [SL_STEP_SATISFIED] = {"fringe", "satisfies all"},
};

static void write_satisfaction(SlFormWriter *writer, const SlProblem *problem,
                               const SlStep *shape) {
  sl_field_begin(writer, "satisfies");
  for (guint i = 0, n_met = 0; i < problem->n_goals; i++) {
    if (n_met == shape->n_failures || shape->failures[n_met].formula != &problem->goals[i]) {
      sl_field_word(writer, "yes");
      continue;
    }
    const SlFailure *failure = &shape->failures[n_met++];
    sl_field_begin(writer, "no");
    if (failure->n_gaps)
      sl_field_syntax(writer, failure->gaps[0].atom->syntax);
    sl_field_close(writer);
  }
  sl_field_end(writer);
}

static void write_goals(SlFormWriter *writer, const SlProblem *problem) {
  sl_field_begin(writer, "goals");
  for (guint i = 0; i < problem->n_goals; i++)
    sl_field_syntax(writer, problem->goals[i].syntax);
  sl_field_end(writer);
}

static void write_outcome(SlFormWriter *writer, const SlAnalysis *analysis, const SlStep *step) {
  if (outcomes[step->status].flag) {
    sl_field_begin(writer, outcomes[step->status].flag);
    sl_field_end(writer);
  }
  bool is_result = step->status == SL_STEP_SHAPE || step->status == SL_STEP_TOO_DEEP ||
                   step->status == SL_STEP_SATISFIED;
  if (step->status == SL_STEP_SATISFIED) {
    sl_field_begin(writer, "satisfies-all");
    sl_field_end(writer);
  }
  if (step->status == SL_STEP_SHAPE && analysis->problem->n_goals)
    write_satisfaction(writer, analysis->problem, step);
  if (is_result)
    write_maps(writer, analysis->problem, step);
  if (is_result || step->move.kind == SL_MOVE_VIEWPOINT) {
    write_origins(writer, &step->skeleton, SL_UNIQ_ORIG);
    if (analysis->model->dialect == SL_DIALECT_CPSA4)
      write_origins(writer, &step->skeleton, SL_UNIQ_GEN);
  }
  if (outcomes[step->status].comment) {
    sl_write_comment(writer, outcomes[step->status].comment);
  } else if (step->n_children) {
    char text[64];
    g_snprintf(text, sizeof text, "%u in cohort - %u not yet seen", step->n_children,
               step->n_children - step->n_repeats);
    sl_write_comment(writer, text);
  }
}

static void write_remarks(SlFormWriter *writer, const SlSyntax *form) {
  for (guint i = 0; i < form->length; i++) {
    const SlSyntax *field = form->items[i];
    if (!sl_syntax_is_form(field, "comment"))
      continue;
    sl_field_open(writer);
    for (guint j = 0; j < field->length; j++)
      sl_field_syntax(writer, field->items[j]);
    sl_field_end(writer);
  }
}

void sl_write_cpsa_step(SlFormWriter *writer, const SlAnalysis *analysis, const SlStep *step,
                        guint first_label) {
  const SlProblem *problem = analysis->problem;
  const SlSkeleton *skeleton = &step->skeleton;
  g_autoptr(GString) operation = g_string_new(NULL);
  if (step->move.kind != SL_MOVE_VIEWPOINT) {
    GString *out = writer->out;
    writer->out = operation;
    sl_problem_name_variables(problem, &step->parent->skeleton, &writer->names);
    write_operation(writer, step);
    if (analysis->model->dialect == SL_DIALECT_CPSA4)
      write_strand_map(writer, step);
    writer->out = out;
  }

  sl_problem_name_variables(problem, skeleton, &writer->names);
  sl_write_skeleton_start(writer, "defskeleton", problem->protocol, skeleton);
  write_order(writer, skeleton, problem->protocol->dialect);
  sl_write_assumptions(writer, skeleton);
  write_precursors(writer, skeleton);
  if (!step->parent && problem->n_goals)
    write_goals(writer, problem);
  if (!step->parent)
    write_remarks(writer, problem->syntax);
  g_string_append_len(writer->out, operation->str, (gssize)operation->len);
  sl_write_traces(writer, skeleton);
  write_labels(writer, "label", &step->label, 1, first_label);
  if (step->parent)
    write_labels(writer, "parent", &step->parent->label, 1, first_label);
  write_labels(writer, "seen", step->repeats, step->n_repeats, first_label);
  if (step->covered_by)
    write_labels(writer, "seen", &step->covered_by->label, 1, first_label);
  write_unrealized(writer, step, analysis->model->dialect);
  write_outcome(writer, analysis, step);
  sl_write_form_end(writer);
}

void sl_write_cpsa_ending(SlFormWriter *writer, const SlAnalysis *analysis) {
  if (analysis->limits) {
    g_autofree char *sentence = sl_verdict_sentence(analysis);
    sl_write_comment_form(writer, sentence);
  }
  /* Skipping events of priority 0 is what the model asked for, and CPSA counts it as finished. */
  if (!(analysis->limits & ~(guint)SL_LIMIT_PRIORITY))
    sl_write_comment_form(writer, "Nothing left to do");
  else if (analysis->limits & SL_LIMIT_STEPS)
    sl_write_comment_form(writer, "Step limit exceeded--aborting run");
  else if (analysis->limits & SL_LIMIT_STRANDS)
    sl_write_comment_form(writer, "Strand bound exceeded--aborting run");
}
