#include "core/report/form-writer.h"

#include "core/model/adversary.h"
#include "core/syntax/reflow.h"
#include "core/terms/term-write.h"

#define INDENT 2

void sl_form_writer_init(SlFormWriter *writer, GString *out, guint margin) {
  *writer = (SlFormWriter){.out = out, .line = g_string_new(NULL), .margin = margin};
}

void sl_form_writer_clear(SlFormWriter *writer) {
  if (writer->line)
    g_string_free(writer->line, TRUE);
  sl_names_clear(&writer->names);
}

static GString *spaced(GString *line) {
  return line->len && line->str[line->len - 1] != '(' ? g_string_append_c(line, ' ') : line;
}

static void flush(SlFormWriter *writer, guint indent) {
  if (indent)
    g_string_append_c(writer->out, '\n');
  for (guint i = 0; i < indent; i++)
    g_string_append_c(writer->out, ' ');
  sl_reflow(writer->out, writer->line, indent, writer->margin);
  g_string_truncate(writer->line, 0);
}

void sl_field_open(SlFormWriter *writer) {
  g_string_append_c(spaced(writer->line), '(');
}

void sl_field_close(SlFormWriter *writer) {
  g_string_append_c(writer->line, ')');
}

void sl_field_word(SlFormWriter *writer, const char *word) {
  g_string_append(spaced(writer->line), word);
}

void sl_field_begin(SlFormWriter *writer, const char *keyword) {
  sl_field_open(writer);
  sl_field_word(writer, keyword);
}

void sl_field_end(SlFormWriter *writer) {
  sl_field_close(writer);
  flush(writer, INDENT);
}

void sl_field_number(SlFormWriter *writer, guint number) {
  sl_write_number(spaced(writer->line), number);
}

void sl_field_name(SlFormWriter *writer, SlName name) {
  sl_name_write(spaced(writer->line), name);
}

void sl_field_term(SlFormWriter *writer, const SlTerm *term) {
  sl_term_write(spaced(writer->line), term, &writer->names);
}

void sl_field_node(SlFormWriter *writer, SlNode node) {
  sl_field_open(writer);
  sl_field_number(writer, node.strand);
  sl_field_number(writer, node.position);
  sl_field_close(writer);
}

void sl_field_edge(SlFormWriter *writer, SlEdge edge) {
  sl_field_open(writer);
  sl_field_node(writer, edge.from);
  sl_field_node(writer, edge.to);
  sl_field_close(writer);
}

void sl_field_string(SlFormWriter *writer, const char *text) {
  sl_write_quoted(spaced(writer->line), text);
}

void sl_field_syntax(SlFormWriter *writer, const SlSyntax *syntax) {
  sl_syntax_write(spaced(writer->line), syntax);
}

static bool has_a_line_for_each_field(const SlSyntax *form) {
  return sl_syntax_is_form(form, "defprotocol") || sl_syntax_is_form(form, "defrole") ||
         sl_syntax_is_form(form, "defskeleton") || sl_syntax_is_form(form, "trace");
}

static void write_nested(SlFormWriter *writer, const SlSyntax *form, guint indent) {
  if (!has_a_line_for_each_field(form)) {
    sl_field_syntax(writer, form);
    flush(writer, indent);
    return;
  }
  if (indent)
    g_string_append_printf(writer->out, "\n%*s", (int)indent, "");
  g_string_append_c(writer->out, '(');
  for (guint i = 0; i < form->length; i++) {
    if (form->items[i]->kind == SL_SYNTAX_LIST)
      write_nested(writer, form->items[i], indent + INDENT);
    else
      sl_syntax_write(spaced(writer->out), form->items[i]);
  }
  g_string_append_c(writer->out, ')');
}

void sl_write_form(SlFormWriter *writer, const SlSyntax *form) {
  write_nested(writer, form, 0);
  g_string_append(writer->out, "\n\n");
}

void sl_write_comment_form(SlFormWriter *writer, const char *text) {
  g_string_append(writer->out, "(comment ");
  sl_write_quoted(writer->out, text);
  sl_write_form_end(writer);
}

void sl_write_comment(SlFormWriter *writer, const char *text) {
  sl_field_begin(writer, "comment");
  sl_field_string(writer, text);
  sl_field_end(writer);
}

void sl_field_declarations(SlFormWriter *writer, const SlSignature *signature, guint first) {
  for (guint at = 0; at < SL_N_SORTS + signature->n_sorts; at++) {
    SlSort sort = at < SL_N_SORTS ? at : signature->sorts[at - SL_N_SORTS].sort;
    bool any = false;
    for (guint i = first; i < writer->names.variables.length; i++) {
      const SlNamedVariable *named = &writer->names.variables.items[i];
      if (named->variable->sort != sort)
        continue;
      if (!any)
        sl_field_open(writer);
      any = true;
      sl_field_name(writer, named->name);
    }
    if (any) {
      sl_field_word(writer, sl_signature_sort_name(signature, sort));
      sl_field_close(writer);
    }
  }
}

static void write_strand(SlFormWriter *writer, const SlProtocol *protocol, const SlStrand *strand) {
  if (sl_role_is_listener(strand->role)) {
    sl_field_begin(writer, "deflistener");
    sl_field_term(writer, strand->arguments[0]);
  } else if (strand->role->adversary) {
    sl_field_begin(writer, "defadversary");
    if (strand->role == &protocol->adversary[strand->role->adversary]) {
      sl_field_word(writer, strand->role->name);
    } else {
      sl_field_begin(writer, strand->role->name);
      sl_field_word(writer, strand->role->op->name);
      sl_field_close(writer);
    }
    for (guint i = 0; i < sl_adversary_role_arity(strand->role); i++)
      sl_field_term(writer, strand->arguments[i]);
  } else {
    sl_field_begin(writer, "defstrand");
    sl_field_word(writer, strand->role->name);
    sl_field_number(writer, strand->height);
    for (guint i = 0; i < strand->arity; i++) {
      sl_field_open(writer);
      sl_field_name(writer, strand->role->variables[i].name);
      sl_field_term(writer, strand->arguments[i]);
      sl_field_close(writer);
    }
  }
  sl_field_end(writer);
}

void sl_write_skeleton_start(SlFormWriter *writer, const char *keyword, const SlProtocol *protocol,
                             const SlSkeleton *skeleton) {
  g_string_append_c(writer->out, '(');
  g_string_append(writer->out, keyword);
  g_string_append(spaced(writer->out), protocol->name);
  sl_field_begin(writer, "vars");
  sl_field_declarations(writer, protocol->signature, 0);
  sl_field_end(writer);
  for (guint s = 0; s < skeleton->n_strands; s++)
    write_strand(writer, protocol, skeleton->strands[s]);
}

void sl_write_form_end(SlFormWriter *writer) {
  g_string_append(writer->out, ")\n\n");
}

void sl_write_edges(SlFormWriter *writer, const char *keyword, const SlEdge *edges, guint count) {
  if (!count)
    return;
  sl_field_begin(writer, keyword);
  for (guint i = 0; i < count; i++)
    sl_field_edge(writer, edges[i]);
  sl_field_end(writer);
}

/* CPSA 4's programs refuse a pair within one strand, so those go in a field of their own. */
const char *sl_leadsto_keyword(SlDialect dialect, SlEdge edge) {
  if (dialect == SL_DIALECT_CPSA3)
    return "leadsto";
  return edge.from.strand == edge.to.strand ? "leads-to-self" : "leads-to";
}

void sl_write_leadsto(SlFormWriter *writer, const SlSkeleton *skeleton, SlDialect dialect) {
  static const char *const keywords[] = {"leadsto", "leads-to", "leads-to-self"};
  g_autofree SlEdge *edges = g_new(SlEdge, skeleton->n_leadsto + 1);
  for (guint k = 0; k < G_N_ELEMENTS(keywords); k++) {
    guint count = 0;
    for (guint i = 0; i < skeleton->n_leadsto; i++)
      if (g_str_equal(sl_leadsto_keyword(dialect, skeleton->leadsto[i]), keywords[k]))
        edges[count++] = skeleton->leadsto[i];
    sl_write_edges(writer, keywords[k], edges, count);
  }
}

static void write_assumption_item(GString *line, const SlAssumption *assumption,
                                  const SlNames *names) {
  if (assumption->label)
    g_string_append(g_string_append_c(spaced(line), '('), assumption->label);
  if (assumption->other)
    g_string_append_c(spaced(line), '(');
  sl_term_write(spaced(line), assumption->term, names);
  if (assumption->other) {
    sl_term_write(spaced(line), assumption->other, names);
    g_string_append_c(line, ')');
  }
  if (assumption->label)
    g_string_append_c(line, ')');
}

void sl_write_assumptions(SlFormWriter *writer, const SlSkeleton *skeleton) {
  for (SlAssumptionKind kind = 0; kind < SL_N_ASSUMPTION_KINDS; kind++) {
    for (guint i = 0; i < skeleton->n_assumptions; i++) {
      if (skeleton->assumptions[i].kind != kind || sl_skeleton_repeats_assumption(skeleton, i))
        continue;
      if (!writer->line->len)
        sl_field_begin(writer, sl_assumption_keyword(kind));
      write_assumption_item(writer->line, &skeleton->assumptions[i], &writer->names);
    }
    if (writer->line->len)
      sl_field_end(writer);
  }
}

void sl_write_bundle_start(SlFormWriter *writer, const SlBundle *bundle) {
  const SlSkeleton *graph = &bundle->graph;
  sl_names_copy(&writer->names, &bundle->names);
  sl_write_skeleton_start(writer, "defbundle", bundle->protocol, graph);
  sl_write_edges(writer, "messages", graph->precedes, graph->n_precedes);
  sl_write_edges(writer, "leadsto", graph->leadsto, graph->n_leadsto);
  sl_write_assumptions(writer, graph);
}

static void write_event(GString *line, const SlEvent *event, const SlNames *names) {
  g_string_append(g_string_append_c(spaced(line), '('), sl_event_keyword(event->kind));
  if (event->place)
    sl_term_write(spaced(line), event->place, names);
  if (event->in)
    sl_term_write(spaced(line), event->in, names);
  if (event->out)
    sl_term_write(spaced(line), event->out, names);
  g_string_append_c(line, ')');
}

void sl_write_traces(SlFormWriter *writer, const SlSkeleton *skeleton) {
  g_string_append(writer->out, "\n  (traces");
  for (guint s = 0; s < skeleton->n_strands; s++) {
    sl_field_open(writer);
    for (guint position = 0; position < skeleton->strands[s]->height; position++)
      write_event(writer->line, &skeleton->strands[s]->events[position], &writer->names);
    sl_field_close(writer);
    flush(writer, 2 * INDENT);
  }
  g_string_append_c(writer->out, ')');
}

char *sl_assumption_to_string(const SlAssumption *assumption, const SlNames *names) {
  GString *text = g_string_new("(");
  write_assumption_item(g_string_append(text, sl_assumption_keyword(assumption->kind)), assumption,
                        names);
  return g_string_free(g_string_append_c(text, ')'), FALSE);
}

char *sl_event_to_string(const SlEvent *event, const SlNames *names) {
  GString *text = g_string_new(NULL);
  write_event(text, event, names);
  return g_string_free(text, FALSE);
}
