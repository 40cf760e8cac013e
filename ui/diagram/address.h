/* Names a subject by its place in the file, so that the name outlasts any one model of it. */
#pragma once

#include "core/edit/editor.h"
#include "ui/diagram/exhibit.h"
#include "ui/diagram/view.h"

typedef struct {
  SlSubjectKind kind;
  guint index; /* of the protocol, the problem or the bundle */
  guint part;  /* of the role or the shape */
} SlAddress;

static inline bool sl_address_equal(SlAddress a, SlAddress b) {
  return a.kind == b.kind && a.index == b.index && a.part == b.part;
}

/* A protocol, role, question or bundle, with borrowed references; or a subject of no kind. */
SlSubject sl_subject_at(SlModel *model, SlAddress address);

/* View choices are kept in a top-level (comment (view ...)) after the form that they are about. */
SlView sl_view_load(const SlModel *model, SlAddress address);
void sl_view_store(SlEditor *editor, SlAddress address, const SlView *view);
