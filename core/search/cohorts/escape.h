/* Escape sets: the encryptions inside which a critical term is safe from the adversary. */
#pragma once

#include "core/search/drafts/workspace.h"

typedef struct {
  const SlTerm *critical;
  guint n_members;
  const SlTerm **members;
} SlEscapeSet;

typedef struct {
  guint length;
  const SlTerm **terms;
} SlTermList;

static inline bool sl_term_list_has(SlTermList list, const SlTerm *term) {
  for (guint i = 0; i < list.length; i++)
    if (list.terms[i] == term)
      return true;
  return false;
}

static inline bool sl_escape_set_has(const SlEscapeSet *set, const SlTerm *term) {
  return sl_term_list_has((SlTermList){set->n_members, set->members}, term);
}

/* Its image under the workspace's unifier, in scratch memory. */
SlEscapeSet sl_escape_set_resolve(SlWorkspace *workspace, const SlEscapeSet *set);

/* Whether the message carries the critical term at some place that no member encloses. */
bool sl_escapes(const SlEscapeSet *set, const SlTerm *message);
/* The encryptions around the first such place, outermost first. */
SlTermList sl_escape_route(SlWorkspace *workspace, const SlEscapeSet *set, const SlTerm *message);

/* What a strand could take out of the escape set and send on: the critical term, and each part of
 * a member that carries it and is not itself a member. */
SlTermList sl_escape_set_targets(SlWorkspace *workspace, const SlEscapeSet *set);
