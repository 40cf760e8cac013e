/* Everything that a file declares. */
#pragma once

#include "core/model/bundle.h"
#include "core/model/problem.h"
#include "core/syntax/expand.h"

/* The settings of CPSA's search, from a herald or the command line. */
typedef struct {
  guint limit;  /* skeletons */
  guint bound;  /* strands */
  guint depth;  /* 0 for any */
  guint margin; /* of printed output */
  bool check_nonces, try_old_strands, reverse_nodes, no_isomorphism_check, expand_only;
  bool goals_sat; /* go no further from a skeleton that satisfies the goals */
} SlSettings;

#define SL_DEFAULT_SETTINGS ((SlSettings){.limit = 2000, .bound = 12, .margin = 72})

/* Immutable once loaded, reference counted, and safe to share between threads. A model with
 * errors still holds whatever could be made out. */
typedef struct {
  SlSource *source;
  const SlSyntax *syntax; /* NULL after a syntax error */
  SlExpansion expansion;
  SlDialect dialect;
  const SlSyntax *herald; /* or NULL */
  const char *title;      /* or NULL */
  SlSettings settings;
  GPtrArray *protocols;   /* of SlProtocol */
  GPtrArray *problems;    /* of SlProblem */
  GPtrArray *bundles;     /* of SlBundle */
  GHashTable *predicates; /* "name/arity" → SlOperator */
  bool is_output;         /* the file is a search's output, and each problem has its records */
  gsize symbols;          /* what loading it has cost; see sl_spend() */
  SlDiagnostics diagnostics;
  SlArena arena;
} SlModel;

/* An empty model of the source, for the loader to fill. */
SlModel *sl_model_new(SlSource *source);
SlModel *sl_model_ref(SlModel *model);
void sl_model_unref(SlModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlModel, sl_model_unref)
