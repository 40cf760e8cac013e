#include "core/search/recorded.h"

/* Finding the point of view in a skeleton is a search of its own. */
#define MOST_PLACEMENTS 100000

typedef struct {
  SlAnalysis *analysis;
  const SlProblem *problem;
  SlArena *arena;
  GHashTable *steps; /* by their labels in the file */
  SlBindings images;
  guint placements;
} Reader;

static guint number_at(const SlSyntax *list, guint index) {
  bool is_number = list && index < list->length && list->items[index]->kind == SL_SYNTAX_NUMBER &&
                   list->items[index]->number >= 0;
  return is_number ? (guint)list->items[index]->number : SL_NOWHERE;
}

static const SlSyntax *item_at(const SlSyntax *list, guint index) {
  static const SlSyntax nothing = {.kind = SL_SYNTAX_LIST};
  return list && index < list->length ? list->items[index] : &nothing;
}

static SlNode read_node(const SlSkeleton *skeleton, const SlSyntax *syntax) {
  SlNode node = {number_at(syntax, 0), number_at(syntax, 1)};
  return node.strand < skeleton->n_strands && node.position < skeleton->strands[node.strand]->height
             ? node
             : SL_NO_NODE;
}

/* Places the point of view's strands from `at` on, trying first where `viewpoint` has each. */
static bool place_viewpoint(Reader *reader, const SlSkeleton *skeleton, guint *viewpoint,
                            guint at) {
  const SlSkeleton *view = &reader->problem->skeleton;
  if (at == view->n_strands)
    return true;
  guint guess = viewpoint[at] < skeleton->n_strands ? viewpoint[at] : 0;
  for (guint i = 0; i < skeleton->n_strands && reader->placements++ < MOST_PLACEMENTS; i++) {
    viewpoint[at] = (guess + i) % skeleton->n_strands;
    SL_FOREACH_SOLUTION (
        sl_strand_match(&reader->images, view->strands[at], skeleton->strands[viewpoint[at]]))
      if (place_viewpoint(reader, skeleton, viewpoint, at + 1))
        return true;
  }
  viewpoint[at] = guess;
  return false;
}

/* `map` is an entry of the `maps` field, which only shapes have. Returns NULL if nothing fits. */
static guint *read_viewpoint(Reader *reader, const SlStep *step, const SlSyntax *map) {
  guint count = reader->problem->skeleton.n_strands,
        *viewpoint = SL_NEW(reader->arena, guint, count);
  const SlStep *parent = step->parent;
  for (guint i = 0; i < count; i++) {
    viewpoint[i] = number_at(item_at(map, 0), i);
    if (viewpoint[i] == SL_NOWHERE)
      viewpoint[i] = parent && parent->skeleton.n_viewpoint
                         ? step->strand_map[parent->skeleton.viewpoint[i]]
                         : i;
  }
  reader->placements = 0;
  bool placed = place_viewpoint(reader, &step->skeleton, viewpoint, 0);
  sl_bindings_undo(&reader->images, (SlBindingsMark){0});
  return placed ? viewpoint : NULL;
}

static SlMove read_generalization(const SlSkeleton *parent, const SlSyntax *operation) {
  const SlSyntax *how = item_at(operation, 2), *what = item_at(operation, 3);
  SlEdge edge = {read_node(parent, item_at(what, 0)), read_node(parent, item_at(what, 1))};
  if (sl_syntax_is_symbol(how, "deleted") && sl_node_exists(read_node(parent, what)))
    return (SlMove){SL_MOVE_DELETED, .edge.from = read_node(parent, what)};
  if (sl_syntax_is_symbol(how, "weakened") && sl_node_exists(edge.from) && sl_node_exists(edge.to))
    return (SlMove){SL_MOVE_WEAKENED, .edge = edge};
  if (sl_syntax_is_symbol(how, "restated"))
    return (SlMove){.kind = SL_MOVE_RESTATED};
  return (SlMove){.kind = sl_syntax_is_symbol(how, "forgot") ? SL_MOVE_FORGOT : SL_MOVE_SEPARATED};
}

static void read_test(Reader *reader, SlStep *parent, const SlSyntax *operation) {
  SlNode node = read_node(&parent->skeleton, item_at(operation, 4));
  const SlEvent *event = sl_node_exists(node) ? sl_skeleton_event(&parent->skeleton, node) : NULL;
  if (parent->test || !event || !event->in)
    return;
  SlTest test = {SL_TEST_NONCE, node, .critical = event->in};
  if (sl_event_is_on_device(event) || sl_skeleton_is_authentic(&parent->skeleton, event))
    test.kind = sl_event_is_state(event) ? SL_TEST_STATE : SL_TEST_CHANNEL;
  else if (sl_syntax_is_symbol(item_at(operation, 1), "encryption-test"))
    test.kind = SL_TEST_ENCRYPTION;
  parent->test = SL_COPY(reader->arena, &test, 1);
}

/* A file of shapes alone makes each a child of the root, which its operation is not about. */
static SlMove read_move(Reader *reader, SlStep *parent, const SlSyntax *operation) {
  const SlSyntax *kind = item_at(operation, 1), *how = item_at(operation, 2);
  guint count = parent->skeleton.n_strands;
  if (sl_syntax_is_symbol(kind, "generalization"))
    return read_generalization(&parent->skeleton, operation);
  if (sl_syntax_is_symbol(kind, "collapsed") &&
      MAX(number_at(operation, 2), number_at(operation, 3)) < count)
    return (SlMove){SL_MOVE_COLLAPSED, .strand = number_at(operation, 2),
                    .other = number_at(operation, 3)};
  read_test(reader, parent, operation);
  bool displaced = sl_syntax_is_form(how, "displaced");
  const char *name = item_at(how, displaced ? 3 : 1)->text;
  SlMove move = {displaced ? SL_MOVE_DISPLACED : SL_MOVE_ADDED_STRAND,
                 name ? sl_protocol_find_role(reader->problem->protocol, name) : NULL,
                 number_at(how, displaced ? 4 : 2),
                 .strand = displaced ? MIN(number_at(how, 1), number_at(how, 2)) : SL_NOWHERE};
  if (!parent->test)
    return (SlMove){.kind = SL_MOVE_VIEWPOINT};
  if (sl_syntax_is_form(how, "added-absence"))
    return (SlMove){.kind = SL_MOVE_ADDED_ABSENCE};
  if (sl_syntax_is_form(how, "added-listener"))
    return (SlMove){.kind = SL_MOVE_ADDED_LISTENER};
  if (!move.role || move.height > move.role->length || (displaced && move.strand >= count))
    return (SlMove){.kind = SL_MOVE_CONTRACTED};
  return move;
}

/* CPSA 3 prints no strand map, so there strands are taken to stay in order. */
static const guint *read_strand_map(Reader *reader, const SlStep *step, const SlSyntax *field) {
  guint count = step->parent->skeleton.n_strands, *map = SL_NEW(reader->arena, guint, count);
  bool loses_strand = step->move.kind == SL_MOVE_DELETED && !step->move.edge.from.position;
  guint gone = loses_strand ? step->move.edge.from.strand : SL_NOWHERE;
  for (guint s = 0; s < count; s++) {
    map[s] = field && !sl_move_generalizes(&step->move) ? number_at(field, s + 1) : s - (s > gone);
    if (s == gone || map[s] >= step->skeleton.n_strands)
      map[s] = SL_NOWHERE;
  }
  return map;
}

static SlStepStatus read_status(const SlStep *step, const SlSyntax *form) {
  static const struct {
    const char *flag;
    SlStepStatus status;
  } flags[] = {{"shape", SL_STEP_SHAPE},
               {"satisfies-all", SL_STEP_SATISFIED},
               {"fringe", SL_STEP_TOO_DEEP},
               {"aborted", SL_STEP_UNEXPLORED},
               {"preskeleton", SL_STEP_PRESKELETON}};
  for (guint i = 0; i < G_N_ELEMENTS(flags); i++)
    if (sl_syntax_find_field(form, flags[i].flag))
      return flags[i].status;
  const char *remark = item_at(item_at(form, form->length - 1), 1)->text;
  if (remark && g_str_has_prefix(remark, "Input cannot be made"))
    return SL_STEP_IMPOSSIBLE;
  if (remark && g_str_has_prefix(remark, "Not "))
    return SL_STEP_PRESKELETON;
  if (!step->n_unrealized)
    return SL_STEP_GENERALIZED;
  return sl_syntax_find_field(form, "dead") || g_strcmp0(remark, "empty cohort") == 0
             ? SL_STEP_DEAD
             : SL_STEP_BRANCHED;
}

static SlStep *read_step(Reader *reader, const SlRecord *record) {
  GPtrArray *steps = reader->analysis->steps;
  const SlSyntax *form = record->syntax, *unrealized = sl_syntax_find_field(form, "unrealized");
  SlStep *step = SL_NEW(reader->arena, SlStep, 1),
         *parent = record->parent == SL_NOWHERE ? NULL : steps->pdata[record->parent];
  *step = (SlStep){.label = steps->len,
                   .parent = parent,
                   .skeleton = sl_skeleton_copy(&record->skeleton, reader->arena, (SlRoom){0})};
  sl_skeleton_find_origins(&step->skeleton, reader->problem->protocol->dialect);
  if (parent) {
    step->move = read_move(reader, parent, sl_syntax_find_field(form, "operation"));
    const SlSyntax *precursors = sl_syntax_find_field(form, "precur");
    for (guint i = 1; precursors && i < precursors->length; i++)
      if (step->move.kind == SL_MOVE_ADDED_LISTENER &&
          read_node(&step->skeleton, precursors->items[i]).strand == step->skeleton.n_strands - 1)
        step->move.kind = SL_MOVE_ADDED_PRECURSOR;
    step->depth = parent->depth + (step->move.kind != SL_MOVE_VIEWPOINT);
    step->strand_map = read_strand_map(reader, step, sl_syntax_find_field(form, "strand-map"));
    parent->n_children += step->move.kind != SL_MOVE_COLLAPSED;
  }
  step->skeleton.viewpoint =
      read_viewpoint(reader, step, item_at(sl_syntax_find_field(form, "maps"), 1));
  step->skeleton.n_viewpoint = step->skeleton.viewpoint ? reader->problem->skeleton.n_strands : 0;
  SlNode *nodes = SL_NEW(reader->arena, SlNode, unrealized ? unrealized->length : 0);
  for (guint i = 1; unrealized && i < unrealized->length; i++) {
    nodes[step->n_unrealized] = read_node(&step->skeleton, unrealized->items[i]);
    step->n_unrealized += sl_node_exists(nodes[step->n_unrealized]);
  }
  step->unrealized = nodes;
  step->status = read_status(step, form);
  g_hash_table_insert(reader->steps,
                      GUINT_TO_POINTER(number_at(sl_syntax_find_field(form, "label"), 1)), step);
  return step;
}

static void read_repeats(Reader *reader, SlStep *step, const SlSyntax *form) {
  const SlSyntax *seen = sl_syntax_find_field(form, "seen");
  guint *repeats = SL_NEW(reader->arena, guint, seen ? seen->length : 0);
  for (guint i = 1; seen && i < seen->length; i++) {
    const SlStep *repeat = g_hash_table_lookup(reader->steps, GUINT_TO_POINTER(number_at(seen, i)));
    if (repeat)
      repeats[step->n_repeats++] = repeat->label;
  }
  step->repeats = repeats;
  step->n_children += step->n_repeats;
}

static void judge_goals(Reader *reader, SlStep *step) {
  g_auto(SlArena) scratch = {0};
  g_auto(SlEvaluator) evaluator = {0};
  SlOrder order;
  sl_order_build(&order, &step->skeleton, &scratch);
  sl_evaluator_init(&evaluator, reader->analysis->store);
  sl_evaluator_begin(&evaluator, &step->skeleton, &order);
  step->failures = sl_find_failures(&evaluator, reader->problem->goals, reader->problem->n_goals,
                                    reader->arena, &step->n_failures);
  if (evaluator.exhausted)
    reader->analysis->limits |= SL_LIMIT_RULES;
}

/* If the goals do not hold where the search stopped for that reason, it has proved nothing. */
static void confirm_satisfied(Reader *reader, SlStep *step) {
  reader->analysis->options.settings.goals_sat = true;
  judge_goals(reader, step);
  if (step->n_failures ||
      !sl_formulas_share_hypothesis(reader->problem->goals, reader->problem->n_goals)) {
    step->status = SL_STEP_UNEXPLORED;
    step->n_failures = 0;
    reader->analysis->limits |= SL_LIMIT_RULES;
  }
}

static void add_shape(Reader *reader, SlStep *shape, const SlSyntax *form) {
  const SlSyntax *maps = sl_syntax_find_field(form, "maps");
  for (guint i = maps ? maps->length : 0; i-- > 2;) {
    SlStep mirror = *shape;
    mirror.status = SL_STEP_COVERED;
    mirror.covered_by = shape;
    mirror.mirrored_viewpoint = read_viewpoint(reader, shape, maps->items[i]);
    if (mirror.mirrored_viewpoint)
      shape->mirror = SL_COPY(reader->arena, &mirror, 1);
  }
  judge_goals(reader, shape);
  g_ptr_array_add(reader->analysis->shapes, shape);
}

/* CPSA 3 calls a skeleton dead if all that is left has priority 0. */
static bool was_deferred(const SlProblem *problem, const SlStep *step) {
  bool deferred = !step->n_children && step->status != SL_STEP_SHAPE && step->n_unrealized;
  for (guint i = 0; i < step->n_unrealized; i++)
    deferred &= sl_problem_priority(problem, &step->skeleton, step->unrealized[i]) < 1;
  return deferred;
}

static const char *remark_of(const SlSyntax *form) {
  const char *text = sl_syntax_is_form(form, "comment") ? item_at(form, 1)->text : NULL;
  return text ? text : "";
}

/* Reads the number in a remark that begins with it between these words. */
static bool read_setting(const char *remark, const char *before, const char *after,
                         guint *setting) {
  if (!g_str_has_prefix(remark, before) || !g_ascii_isdigit(remark[strlen(before)]))
    return false;
  char *rest;
  guint64 number = g_ascii_strtoull(remark + strlen(before), &rest, 10);
  if (number > G_MAXINT || !g_str_has_prefix(rest, after))
    return false;
  *setting = (guint)number;
  return true;
}

/* Flags override the herald, and only remarks tell of them. CPSA's are at the head of the file. */
static void read_heading(const SlModel *model, SlSettings *settings) {
  const GPtrArray *forms = model->expansion.forms;
  for (guint i = 0; i < forms->len && !sl_syntax_is_form(forms->pdata[i], "defprotocol"); i++) {
    const char *remark = remark_of(forms->pdata[i]);
    read_setting(remark, "Step count limited to ", "", &settings->limit);
    read_setting(remark, "Strand count bounded at ", "", &settings->bound);
    read_setting(remark, "Tree depth bounded at ", "", &settings->depth);
  }
}

/* Strandloom ends a search that was cut short with its verdict; see sl_verdict_sentence(). */
static guint read_verdict(const char *remark, SlSearchOptions *options) {
  static const char opening[] = "Inconclusive: ", timed[] = "stopped after ";
  static const struct {
    const char *words;
    SlLimit limit;
  } reasons[] = {{"stopped on request", SL_LIMIT_CANCELLED},
                 {"stopped at a term", SL_LIMIT_TERM_SIZE},
                 {"a rule or goal", SL_LIMIT_RULES},
                 {"a role gives out", SL_LIMIT_EXPONENTS},
                 {"a state can nest", SL_LIMIT_STATE_NESTING}};
  if (!g_str_has_prefix(remark, opening))
    return 0;
  const char *reason = remark + strlen(opening);
  guint mebibytes = 0;
  if (read_setting(reason, "stopped at ", " skeletons", &options->settings.limit))
    return SL_LIMIT_STEPS;
  if (read_setting(reason, "stopped at ", " strands", &options->settings.bound))
    return SL_LIMIT_STRANDS;
  if (read_setting(reason, "stopped at depth ", "", &options->settings.depth))
    return SL_LIMIT_DEPTH;
  if (read_setting(reason, "stopped at ", " MiB", &mebibytes)) {
    options->memory_ceiling = (gsize)mebibytes << 20;
    return SL_LIMIT_MEMORY;
  }
  if (g_str_has_prefix(reason, timed)) {
    double seconds = g_ascii_strtod(reason + strlen(timed), NULL);
    options->timeout = seconds > 0 && seconds <= G_MAXINT ? seconds : 0;
    return SL_LIMIT_TIME;
  }
  for (guint i = 0; i < G_N_ELEMENTS(reasons); i++)
    if (g_str_has_prefix(reason, reasons[i].words))
      return reasons[i].limit;
  return 0;
}

/* Unless the file says that the search ended, it was cut short. */
static guint read_limits(SlAnalysis *analysis) {
  const SlProblem *problem = analysis->problem;
  guint limits = 0;
  bool ended = ((const SlStep *)analysis->steps->pdata[0])->status == SL_STEP_IMPOSSIBLE;
  read_heading(analysis->model, &analysis->options.settings);
  for (guint i = 0; i < problem->closing_remarks.length; i++) {
    const char *remark = remark_of(problem->closing_remarks.items[i]);
    ended |= g_str_equal(remark, "Nothing left to do");
    limits |= read_verdict(remark, &analysis->options);
    limits |= g_str_has_prefix(remark, "Step limit exceeded") ? SL_LIMIT_STEPS : 0;
    limits |= g_str_has_prefix(remark, "Strand bound exceeded") ? SL_LIMIT_STRANDS : 0;
    limits |= strstr(remark, "priority 0") ? SL_LIMIT_PRIORITY : 0;
  }
  for (guint i = 0; i < analysis->steps->len; i++) {
    const SlStep *step = analysis->steps->pdata[i];
    limits |= step->status == SL_STEP_TOO_DEEP ? SL_LIMIT_DEPTH : 0;
    limits |= was_deferred(problem, step) ? SL_LIMIT_PRIORITY : 0;
  }
  return limits || ended ? limits : SL_LIMIT_CANCELLED;
}

SlAnalysis *sl_analysis_from_output(SlModel *model, const SlProblem *problem) {
  if (!problem->records.length || !problem->well_formed)
    return NULL;
  SlSearchOptions options = sl_search_options_for(model);
  SlAnalysis *analysis = sl_analysis_new(model, problem, &options);
  g_autoptr(GHashTable) steps = g_hash_table_new(NULL, NULL);
  Reader reader = {analysis, problem, sl_term_store_arena(analysis->store), steps, .placements = 0};
  for (guint i = 0; i < problem->records.length; i++)
    g_ptr_array_add(analysis->steps, read_step(&reader, &problem->records.items[i]));
  for (guint i = 0; i < problem->records.length; i++) {
    SlStep *step = analysis->steps->pdata[i];
    read_repeats(&reader, step, problem->records.items[i].syntax);
    if (step->status == SL_STEP_SATISFIED)
      confirm_satisfied(&reader, step);
    analysis->n_explored += step->status != SL_STEP_UNEXPLORED;
    if (step->status == SL_STEP_SHAPE)
      add_shape(&reader, step, problem->records.items[i].syntax);
  }
  analysis->limits |= read_limits(analysis);
  sl_bindings_clear(&reader.images);
  return analysis;
}
