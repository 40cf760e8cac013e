/* Declared variables, and the terms written with them. */
#pragma once

#include "core/load/loader.h"

typedef struct {
  SlModel *model;       /* borrowed */
  SlTermStore *store;   /* borrowed */
  GHashTable *declared; /* name → declaration */
  GHashTable *outer;    /* the same, while an inner list of variables is open; else NULL */
  guint next_index;     /* a variable is numbered when it is first used */
  GArray *macro_terms;  /* borrowed, of SlMacroTerm: where to note them, or NULL */
  guint n_strands;      /* that a fact may name by number */
  SlNames names;        /* of those used so far */
} SlScope;

void sl_scope_init(SlScope *scope, SlModel *model, SlTermStore *store, guint first_index);
/* A scope in which the role's variables are already declared and numbered. */
void sl_scope_init_for_role(SlScope *scope, SlModel *model, SlTermStore *store, const SlRole *role);
void sl_scope_clear(SlScope *scope);

/* Reads (vars (NAME ... SORT) ...). */
void sl_scope_declare(SlScope *scope, const SlSyntax *vars);
/* The same for the (NAME ... SORT) groups of a list, from the item `first` on. */
void sl_scope_declare_from(SlScope *scope, const SlSyntax *list, guint first);
/* Between these two, new declarations hide the old, and an old variable that is still unused may
 * not be used. They do not nest. */
void sl_scope_enter(SlScope *scope);
void sl_scope_leave(SlScope *scope);
/* A new variable, named after `wish` in a way that clashes with no declared one. */
const SlTerm *sl_scope_fresh(SlScope *scope, const SlNamedVariable *wish);

/* Never NULL. */
const SlTerm *sl_load_term(SlScope *scope, const SlSyntax *syntax);

/* The same, but it may also be a strand or a position. */
const SlTerm *sl_load_value(SlScope *scope, const SlSyntax *syntax);
/* A term of this sort, or NULL after an error. */
const SlTerm *sl_load_sorted(SlScope *scope, const SlSyntax *syntax, SlSort sort);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlScope, sl_scope_clear)
