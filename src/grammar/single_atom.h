// Integers, truth values, functions and `Log` are graphs of one atom, with any links. This finds
// the atoms that a type allows.
#ifndef LGT_GRAMMAR_SINGLE_ATOM_H
#define LGT_GRAMMAR_SINGLE_ATOM_H

#include "grammar/enumerate.h"

bool type_has_values(Grammar *grammar, TypeId type);

// Whether each type atom of the graph has a value.
bool graph_has_values(Grammar *grammar, const Graph *graph);

// Where each value of a graph over types has one atom, adds these values to `atoms`, with leaves as
// type atoms, and returns true.
bool add_single_atoms(Arena *arena, Grammar *grammar, const Graph *graph, GraphVec *atoms);

// `int`, `string` or `bool` for a label of that type on any links, and otherwise NO_TYPE.
TypeId literal_type(const Grammar *grammar, Label label);

// `int`, `string` or `bool` if the type has only such values, and otherwise the type itself.
TypeId widen_literals(Grammar *grammar, TypeId type);

#endif
