// Tests of arrows at run time, and the functions that can fool them.
//
// A function made inside polymorphic code carries a signature with type parameters, such as
// `int -> 'a`. Its caller may know it as `int -> int`, but a test for that arrow fails. So a `case`
// with `otherwise` does not count on such a test. One without has to, and then the whole program
// must be free of functions that could reach the test in this way.
#ifndef LGT_CORE_SIGNATURES_H
#define LGT_CORE_SIGNATURES_H

#include "core/typer.h"

void note_instance_use(Typer *typer, InstanceUse use);
void note_signature_tests(Typer *typer, const CoreCase *match, const CaseFacts *facts);

// Compares each signature with each arrow that is tested, and reports a trusted test that could
// miss a function. Returns whether any test is trusted.
bool check_signature_tests(Typer *typer);

// Whether a pair of arrows is as it says, given the others.
Truth arrow_pair_truth(Typer *typer, const ArrowPair *pair);

#endif
