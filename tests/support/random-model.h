/* Small random protocols, for the property tests. */
#pragma once

#include "core/model/model.h"

typedef struct {
  GPtrArray *roles; /* of strings; the first is the point of view's */
  char *strands;    /* of the point of view */
  char *secrets, *fresh;
} RandomModel;

/* Always a well-formed model with one problem. The same seed gives the same one. */
RandomModel random_model_new(guint seed, bool with_state);
void random_model_clear(RandomModel *random);
SlModel *random_model_load(const RandomModel *random);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RandomModel, random_model_clear)
