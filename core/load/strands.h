/* Strands, nodes and edges, as skeletons write them. */
#pragma once

#include "core/load/scope.h"

bool sl_is_strand_form(const SlSyntax *form);
/* A field of ⇝, in the spelling of either dialect. */
bool sl_is_leadsto_field(const SlSyntax *field);
/* The role that a symbol or string names; NULL after an error. */
const SlRole *sl_load_role_name(SlModel *model, const SlProtocol *protocol, const SlSyntax *name);
void sl_report_no_parameter(SlModel *model, const SlRole *role, const SlSyntax *name);
/* Calls sl_spend() for one instance of the role. */
bool sl_spend_on_run(SlModel *model, const SlSyntax *where, const SlRole *role);
/* Reads a defstrand, defstrandmax or deflistener. Returns NULL after an error. */
const SlStrand *sl_load_strand(SlScope *scope, const SlProtocol *protocol, const SlSyntax *form);

/* (STRAND POSITION), which must be a node of the skeleton */
bool sl_load_node(SlModel *model, const SlSkeleton *skeleton, const SlSyntax *syntax, SlNode *node);
/* (NODE NODE) */
bool sl_load_edge(SlModel *model, const SlSkeleton *skeleton, const SlSyntax *syntax, SlEdge *edge);
