/* Gestures on the strands and arrows of a question or a bundle. Each sl_edit function commits. */
#pragma once

#include "core/edit/variables.h"

/* Each new strand comes last, and shares no variable with the others. */
void sl_edit_add_strand(SlEditor *editor, SlFormId id, guint role);
void sl_edit_add_adversary(SlEditor *editor, SlFormId id, SlAdversaryKind kind);
void sl_edit_add_listener(SlEditor *editor, SlFormId id, SlLabel *label);
/* `text` is a strand as it is written. Does not commit. */
void sl_edit_append_strand(SlEditor *editor, const SlForm *form, const char *text);
void sl_edit_duplicate_strand(SlEditor *editor, SlFormId id, guint strand);
void sl_edit_delete_strand(SlEditor *editor, SlFormId id, guint strand);
void sl_edit_set_height(SlEditor *editor, SlFormId id, guint strand, guint height);

/* How many of the strand's arguments can be set, and each as it would be typed. */
guint sl_strand_count_parameters(const SlForm *form, guint strand);
char *sl_strand_parameter_label(const SlForm *form, guint strand, guint parameter);
void sl_edit_set_parameter(SlEditor *editor, SlFormId id, guint strand, guint parameter,
                           SlLabel *label);

/* In a question, a message arrow is only an order. Any other arrow unifies its two ends, and takes
 * the place of one that ended there. The refusal is NULL if the arrow can be drawn. */
char *sl_arrow_refusal(const SlForm *form, bool is_state, SlEdge edge);
void sl_edit_connect(SlEditor *editor, SlFormId id, bool is_state, SlEdge edge);
void sl_edit_disconnect(SlEditor *editor, SlFormId id, bool is_state, SlEdge edge);

/* Works out the adversary's strands and every → of a bundle afresh, keeping the order that its
 * arrows gave. */
void sl_edit_complete(SlEditor *editor, SlFormId id);
/* The same as sl_edit_form(), for a strand. Numbers mean nothing while some strand cannot be read.
 */
bool sl_edit_strand(SlEditor *editor, SlFormId id, guint strand, SlForm *form);
