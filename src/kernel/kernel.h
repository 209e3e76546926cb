// The kernel: all that a verdict rests on. It checks certificates, and keeps the claims that they
// have shown to be true. It never searches.
#ifndef LGT_KERNEL_KERNEL_H
#define LGT_KERNEL_KERNEL_H

#include "grammar/grammar.h"

// Every way of replacing the type atoms of a graph by values of their types gives a value of the
// goal: the antecedent of the paper's rule Ty-Subst.
typedef struct {
  const Graph *graph; // constructors, literals and type atoms; it has the goal's links, by position
  TypeId goal;
  // Or NULL. For each atom, the variable that it came from. This is only for showing proofs.
  const Name *variables;
  // Or NULL. Type atoms with the same number here, other than NONE, stand for one value.
  const uint32_t *copies;
} Claim;

typedef struct Kernel Kernel;

Kernel *kernel_new(Arena *arena, Grammar *grammar);
Grammar *kernel_grammar(const Kernel *kernel);

// Whether the claim needs no proof, or a certificate for a congruent one has been accepted.
bool kernel_holds(Kernel *kernel, const Claim *claim);

// Whether the kernel has confirmed a counterexample to the claim, or to a congruent one.
bool kernel_refutes(Kernel *kernel, const Claim *claim);

#endif
