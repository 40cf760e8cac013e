/* (forall (DECLARATION ...) (implies HYPOTHESIS CONCLUSION)) */
#pragma once

#include "core/load/atoms.h"

/* A formula's atoms as they are written. */
typedef struct {
  SlAtoms hypothesis;
  SL_VECTOR(SlAtoms) conclusions;
} SlFormulaParts;

/* Reads (false), (or ...), (exists ...) or a conjunction. */
void sl_load_conclusions(SlScope *scope, const SlProtocol *protocol, const SlSyntax *syntax,
                         SlFormulaParts *parts);
/* The parts must have loaded without error. */
SlFormula sl_assemble_formula(SlScope *scope, SlFormulaParts *parts, const SlSyntax *syntax);
void sl_formula_parts_clear(SlFormulaParts *parts);

/* Returns false after an error. */
bool sl_load_formula(SlModel *model, const SlProtocol *protocol, SlTermStore *store,
                     const SlSyntax *syntax, SlFormula *formula);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlFormulaParts, sl_formula_parts_clear)
