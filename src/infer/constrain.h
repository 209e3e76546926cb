// Taking constraints apart until they bound unknowns.
//
// This only passes on what types say about their type arguments and arrows; whether one type lies
// within another is for the prover. So no constraint fails, and a mistake shows later, as a claim.
#ifndef LGT_INFER_CONSTRAIN_H
#define LGT_INFER_CONSTRAIN_H

#include "infer/open_type.h"

// Every value of `lower` is one of `upper`.
void constrain(Solver *solver, OpenType *lower, OpenType *upper);

// Whether the values of a type can have this constructor outside their elements.
bool has_constructor(Solver *solver, OpenType *type, const Atom *constructor);

// How a type changes with one of its parameters, as a set of bits.
enum { GROWS = 1, SHRINKS = 2 };
unsigned variance(Solver *solver, TypeId type, TypeId parameter);

void decide_unknown(Solver *solver, OpenType *unknown, OpenType *head);

#endif
