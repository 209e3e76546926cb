// Grammars and claims from source text, without the type checker.
#ifndef LGT_TESTS_CLAIMS_H
#define LGT_TESTS_CLAIMS_H

#include "infer/read_graph.h"
#include "prove/claim.h"
#include "support/fixture.h"

// The grammar of some `type` declarations, which have no parameters and no arrows.
Grammar *claims_grammar(Fixture *fixture, const char *declarations);

TypeId claims_type(const Grammar *grammar, const char *name);

// The claim that the first production of the type `name` has the type `goal`.
Claim claims_claim(const Grammar *grammar, const char *name, const char *goal);

// A prover with a kernel and fuel of its own: `steps`, or ten million for 0.
Prover *claims_prover(Arena *arena, Grammar *grammar, uint64_t steps);

Kernel *prover_kernel(const Prover *prover);
Fuel *prover_fuel(const Prover *prover);

// Gives the claim all the prover's fuel again. Afterwards `used` is what this claim spent.
const Verdict *claims_prove(Prover *prover, const Claim *claim);

// The proof with two blanks for each level, and a line "goal  by rule" for each step.
const char *claims_outline(Arena *arena, Prover *prover, const Claim *claim);

// Its annotations are names of types in the grammar.
const Pattern *claims_pattern(Arena *arena, const Grammar *grammar, const Template *template);

#endif
