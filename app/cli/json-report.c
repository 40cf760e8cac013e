#include "app/cli/json-report.h"

#include "core/report/failure-story.h"
#include "core/report/form-writer.h"
#include "core/report/shape-sentence.h"
#include "core/report/verdict.h"
#include "core/terms/term-write.h"

static void set_string(JsonBuilder *json, const char *member, const char *value) {
  sl_json.set_member_name(json, member);
  if (value) {
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    sl_json.add_string_value(json, valid);
  } else {
    sl_json.add_null_value(json);
  }
}

static void set_number(JsonBuilder *json, const char *member, guint value) {
  sl_json.add_int_value(sl_json.set_member_name(json, member), value);
}

static void begin_array(JsonBuilder *json, const char *member) {
  sl_json.begin_array(sl_json.set_member_name(json, member));
}

static void add_owned_string(JsonBuilder *json, char *value) {
  sl_json.add_string_value(json, value);
  g_free(value);
}

static void set_place(JsonBuilder *json, SlSpan span) {
  SlPosition position = sl_source_position(span.source, span.start);
  set_number(json, "line", position.line);
  set_number(json, "column", position.column);
}

static void add_node(JsonBuilder *json, SlNode node) {
  sl_json.begin_array(json);
  sl_json.add_int_value(json, node.strand);
  sl_json.add_int_value(json, node.position);
  sl_json.end_array(json);
}

static void set_edges(JsonBuilder *json, const char *member, const SlEdge *edges, guint count) {
  begin_array(json, member);
  for (guint i = 0; i < count; i++) {
    sl_json.begin_array(json);
    add_node(json, edges[i].from);
    add_node(json, edges[i].to);
    sl_json.end_array(json);
  }
  sl_json.end_array(json);
}

static void set_assumptions(JsonBuilder *json, const SlSkeleton *skeleton, const SlNames *names) {
  begin_array(json, "assumptions");
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (!sl_skeleton_repeats_assumption(skeleton, i))
      add_owned_string(json, sl_assumption_to_string(&skeleton->assumptions[i], names));
  sl_json.end_array(json);
}

static void add_strand(JsonBuilder *json, const SlStrand *strand, const SlNames *names) {
  sl_json.begin_object(json);
  set_string(json, "role", sl_role_is_listener(strand->role) ? NULL : strand->role->name);
  set_number(json, "height", strand->height);
  sl_json.begin_object(sl_json.set_member_name(json, "parameters"));
  for (guint i = 0; i < strand->arity; i++) {
    g_autoptr(GString) parameter = g_string_new(NULL);
    sl_name_write(parameter, strand->role->variables[i].name);
    add_owned_string(sl_json.set_member_name(json, parameter->str),
                     sl_term_to_string(strand->arguments[i], names));
  }
  sl_json.end_object(json);
  begin_array(json, "trace");
  for (guint i = 0; i < strand->height; i++)
    add_owned_string(json, sl_event_to_string(&strand->events[i], names));
  sl_json.end_array(json);
  sl_json.end_object(json);
}

static void set_strands(JsonBuilder *json, const char *member, const guint *strands, guint count) {
  begin_array(json, member);
  for (guint i = 0; i < count; i++)
    sl_json.add_int_value(json, strands[i]);
  sl_json.end_array(json);
}

static void add_failure(JsonBuilder *json, const SlProblem *problem, const SlSkeleton *shape,
                        const SlFailure *failure, const SlNames *names) {
  g_auto(SlArena) arena = {0};
  SlFailureStory story = sl_tell_failure(shape, failure, &arena);
  sl_json.begin_object(json);
  set_number(json, "goal", (guint)(failure->formula - problem->goals) + 1);
  set_strands(json, "strands", failure->strands, failure->n_strands);
  begin_array(json, "reasons");
  for (guint i = 0; i < story.n_remarks; i++)
    add_owned_string(json, sl_sentence_to_string(story.remarks[i].sentence, names));
  sl_json.end_array(json);
  sl_json.end_object(json);
}

static void add_shape(JsonBuilder *json, const SlProblem *problem, const SlStep *step) {
  const SlSkeleton *shape = &step->skeleton;
  g_auto(SlNames) names = {0};
  sl_problem_name_variables(problem, shape, &names);
  sl_json.begin_object(json);
  begin_array(json, "strands");
  for (guint s = 0; s < shape->n_strands; s++)
    add_strand(json, shape->strands[s], &names);
  sl_json.end_array(json);
  set_strands(json, "viewpoint", shape->viewpoint, shape->n_viewpoint);
  set_edges(json, "precedes", shape->precedes, shape->n_precedes);
  set_edges(json, "leadsto", shape->leadsto, shape->n_leadsto);
  set_assumptions(json, shape, &names);
  begin_array(json, "failures");
  for (guint i = 0; i < step->n_failures; i++)
    add_failure(json, problem, shape, &step->failures[i], &names);
  sl_json.end_array(json);
  sl_json.end_object(json);
}

JsonBuilder *sl_json_report_begin(const SlModel *model, SlAxioms axioms) {
  JsonBuilder *json = sl_json.begin_object(sl_json.new());
  set_string(json, "file", model->source->path);
  set_string(json, "title", model->title);
  set_string(json, "dialect", sl_dialect_name(model->dialect));
  set_string(json, "axioms", sl_axioms_name(axioms));
  begin_array(json, "diagnostics");
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    sl_json.begin_object(json);
    set_string(json, "severity", sl_severity_name(diagnostic->severity));
    set_string(json, "file", diagnostic->span.source->path);
    set_place(json, diagnostic->span);
    set_string(json, "message", diagnostic->message);
    sl_json.end_object(json);
  }
  sl_json.end_array(json);
  begin_array(json, "problems");
  return json;
}

void sl_json_report_add(const SlAnalysis *analysis, JsonBuilder *builder, bool with_sentence) {
  JsonBuilder *json = sl_json.begin_object(builder);
  const SlProblem *problem = analysis->problem;
  g_autofree char *sentence = sl_verdict_sentence(analysis);
  set_number(json, "number", problem->number);
  set_string(json, "protocol", problem->protocol->name);
  set_string(json, "title", problem->title);
  set_place(json, sl_syntax_main_span(problem->syntax));
  set_string(json, "verdict", sl_verdict_name(sl_verdict_of(analysis)));
  set_string(json, "sentence", sentence);
  sl_json.add_boolean_value(sl_json.set_member_name(json, "complete"), !analysis->limits);
  begin_array(json, "limits");
  for (guint bit = 0; bit < SL_N_LIMITS; bit++)
    if (analysis->limits & 1U << bit)
      sl_json.add_string_value(json, sl_limit_name(1 << bit));
  sl_json.end_array(json);
  set_number(json, "goals", problem->n_goals);
  if (with_sentence) {
    g_autofree char *strongest = sl_shape_analysis_sentence(analysis);
    set_string(json, "shape_analysis_sentence", strongest);
  }
  set_number(json, "skeletons", analysis->steps->len);
  set_assumptions(json, &problem->skeleton, &problem->names);
  begin_array(json, "shapes");
  for (guint i = 0; i < analysis->shapes->len; i++)
    add_shape(json, problem, analysis->shapes->pdata[i]);
  sl_json.end_array(json);
  sl_json.end_object(json);
}

GString *sl_json_report_end(JsonBuilder *builder) {
  sl_json.end_object(sl_json.end_array(builder));
  JsonNode *root = sl_json.get_root(builder);
  g_autofree char *text = sl_json.to_string(root, TRUE);
  sl_json.node_unref(root);
  sl_json.object_unref(builder);
  return g_string_append_c(g_string_new(text), '\n');
}
