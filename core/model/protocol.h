/* Protocols and their roles. */
#pragma once

#include "core/model/assumption.h"
#include "core/syntax/syntax.h"
#include "core/terms/names.h"

#define SL_MAX_ROLE_LENGTH 250
#define SL_MAX_ROLES 1000
#define SL_DEFAULT_PRIORITY 5

typedef enum {
  SL_DIALECT_AUTO,
  SL_DIALECT_CPSA3,
  SL_DIALECT_CPSA4,
} SlDialect;

typedef enum {
  SL_REGULAR,
  SL_ADVERSARY_CREATE,
  SL_ADVERSARY_PAIR,
  SL_ADVERSARY_SEP,
  SL_ADVERSARY_ENC,
  SL_ADVERSARY_DEC,
  SL_ADVERSARY_HASH,
  SL_ADVERSARY_EXP,
  SL_ADVERSARY_MUL,
  SL_ADVERSARY_REC,
  SL_N_ADVERSARY_KINDS
} SlAdversaryKind;

typedef struct {
  SlAssumption assumption; /* the strand of its origin means nothing */
  guint height;            /* instances at least this high inherit it */
} SlRoleAssumption;

typedef struct {
  const char *name;       /* empty for the listener */
  const SlSyntax *syntax; /* NULL for a built-in role */
  SlAdversaryKind adversary;
  /* Variables are numbered from 0 as they first occur, so an instance of height h binds the
   * first arities[h] of them. */
  guint n_variables;
  const SlNamedVariable *variables;
  const guint *arities;
  guint length;
  const SlEvent *events;
  const SlSyntax **event_syntax;
  const int *priorities; /* events of higher priority are explained first; below 1, never */
  guint n_assumptions;
  const SlRoleAssumption *assumptions;
  bool reverse_search;
  bool is_precursor;
  const SlOperator *op; /* that an adversary's role builds or takes apart */
} SlRole;

/* A term that a role wrote with a macro. Diagrams use the name to abbreviate its instances. */
typedef struct {
  const char *name;
  const SlTerm *pattern;
} SlMacroTerm;

typedef struct SlFormula SlFormula;

typedef struct {
  const char *name;
  const SlSyntax *syntax;
  SlDialect dialect;
  SlTermStore *store; /* owned by the model; holds the roles' terms */
  guint n_roles;
  const SlRole **roles;
  const SlRole *listener; /* recv x, send x: it shows that the adversary has x */
  /* A listener for (cat b w), where the adversary raises b to w and did not get b by raising. */
  const SlRole *precursor;
  const SlRole *adversary; /* by SlAdversaryKind */
  guint n_lang_adversary;
  const SlRole *lang_adversary; /* its roles for the signature's operators */
  const SlSignature *signature;
  guint n_rules;
  const SlFormula *rules; /* each defrule, and what the roles assume, rely on and guarantee */
  guint n_macro_terms;
  const SlMacroTerm *macro_terms;
  /* Skeletons number their variables from here, so they unify with roles without renaming. */
  guint first_skeleton_variable;
  bool has_mesg_variables, has_state;
  bool has_locations; /* then its state is in those, not in devices */
  bool well_formed;
} SlProtocol;

static inline bool sl_role_is_listener(const SlRole *role) {
  return !role->name[0];
}

/* Whether its skeletons have to be closed under rules, its own or those of locations. */
static inline bool sl_protocol_has_rules(const SlProtocol *protocol) {
  return protocol->n_rules || protocol->has_locations;
}

static inline SlUse sl_freshness_use(SlAssumptionKind kind, SlDialect dialect) {
  if (kind == SL_UNIQ_ORIG)
    return SL_USE_CARRIED;
  return dialect == SL_DIALECT_CPSA3 ? SL_USE_CONSTITUENT : SL_USE_KEY_CONSTITUENT;
}

const char *sl_dialect_name(SlDialect dialect);
bool sl_dialect_parse(const char *name, SlDialect *dialect);

const SlRole *sl_role_new_listener(SlTermStore *store);
/* Puts the role's own variable names in an empty table. */
void sl_role_name_variables(const SlRole *role, SlNames *names);
const SlRole *sl_protocol_find_role(const SlProtocol *protocol, const char *name);
