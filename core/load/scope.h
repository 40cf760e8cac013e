/* Declared variables, and the terms written with them. */
#pragma once

#include "core/load/loader.h"

typedef struct {
  SlModel *model;       /* borrowed */
  SlTermStore *store;   /* borrowed */
  GHashTable *declared; /* name → declaration */
  guint next_index;     /* a variable is numbered when it is first used */
  GArray *macro_terms;  /* borrowed, of SlMacroTerm: where to note them, or NULL */
  SlNames names;        /* of those used so far */
} SlScope;

void sl_scope_init(SlScope *scope, SlModel *model, SlTermStore *store, guint first_index);
/* A scope in which the role's variables are already declared and numbered. */
void sl_scope_init_for_role(SlScope *scope, SlModel *model, SlTermStore *store, const SlRole *role);
void sl_scope_clear(SlScope *scope);

/* Reads (vars (NAME ... SORT) ...). */
void sl_scope_declare(SlScope *scope, const SlSyntax *vars);
/* A new variable, named after `wish` in a way that clashes with no declared one. */
const SlTerm *sl_scope_fresh(SlScope *scope, const SlNamedVariable *wish);

/* Never NULL. */
const SlTerm *sl_load_term(SlScope *scope, const SlSyntax *syntax);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlScope, sl_scope_clear)
