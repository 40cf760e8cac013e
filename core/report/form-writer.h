/* Writes protocols and skeletons in CPSA's syntax, a field to a line. */
#pragma once

#include "core/model/bundle.h"

typedef struct {
  GString *out;  /* borrowed */
  GString *line; /* the field being written */
  guint margin;
  SlNames names; /* of the skeleton being written; the caller fills it */
} SlFormWriter;

void sl_form_writer_init(SlFormWriter *writer, GString *out, guint margin);
void sl_form_writer_clear(SlFormWriter *writer);

/* A top-level form of the source, without macros. */
void sl_write_form(SlFormWriter *writer, const SlSyntax *form);
void sl_write_comment_form(SlFormWriter *writer, const char *text);

/* "(keyword protocol", the variables and the strands. sl_write_form_end() closes it. */
void sl_write_skeleton_start(SlFormWriter *writer, const char *keyword, const SlProtocol *protocol,
                             const SlSkeleton *skeleton);
void sl_write_form_end(SlFormWriter *writer);
/* All of a defbundle but its end. It gives the writer the bundle's names. */
void sl_write_bundle_start(SlFormWriter *writer, const SlBundle *bundle);

/* The field of a defskeleton in which this ⇝ belongs. */
const char *sl_leadsto_keyword(SlDialect dialect, SlEdge edge);

/* Each writes whole fields, or nothing if there is nothing to say. */
void sl_write_edges(SlFormWriter *writer, const char *keyword, const SlEdge *edges, guint count);
void sl_write_leadsto(SlFormWriter *writer, const SlSkeleton *skeleton, SlDialect dialect);
void sl_write_assumptions(SlFormWriter *writer, const SlSkeleton *skeleton);
void sl_write_traces(SlFormWriter *writer, const SlSkeleton *skeleton);
void sl_write_comment(SlFormWriter *writer, const char *text);

/* The pieces of other fields. Each puts a space first, unless it follows an open parenthesis. */
void sl_field_begin(SlFormWriter *writer, const char *keyword);
void sl_field_end(SlFormWriter *writer);
void sl_field_open(SlFormWriter *writer);
void sl_field_close(SlFormWriter *writer);
void sl_field_word(SlFormWriter *writer, const char *word);
void sl_field_number(SlFormWriter *writer, guint number);
void sl_field_name(SlFormWriter *writer, SlName name);
void sl_field_term(SlFormWriter *writer, const SlTerm *term);
void sl_field_node(SlFormWriter *writer, SlNode node);
void sl_field_edge(SlFormWriter *writer, SlEdge edge);
void sl_field_string(SlFormWriter *writer, const char *text);
/* (NAME ... SORT) groups for the writer's variables, from the one at `first` on. */
void sl_field_declarations(SlFormWriter *writer, const SlSignature *signature, guint first);
void sl_field_syntax(SlFormWriter *writer, const SlSyntax *syntax);

/* One assumption or event by itself, such as (non-orig k) or (send m). */
char *sl_assumption_to_string(const SlAssumption *assumption, const SlNames *names);
char *sl_event_to_string(const SlEvent *event, const SlNames *names);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlFormWriter, sl_form_writer_clear)
