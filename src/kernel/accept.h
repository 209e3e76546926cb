// How a search hands its findings to the kernel. Each function returns whether the kernel agrees,
// which it does not when the fuel runs out.
#ifndef LGT_KERNEL_ACCEPT_H
#define LGT_KERNEL_ACCEPT_H

#include "kernel/closure.h"
#include "kernel/proof.h"

// The proof takes copies as independent.
bool kernel_accept_proof(Kernel *kernel, const Claim *claim, const Proof *proof, Fuel *fuel);

bool kernel_accept_closure(Kernel *kernel, const Claim *claim, ClosureChecker *checker,
                           const Closure *closure, Fuel *fuel);

// `values` has one for each nonterminal of the claim.
bool kernel_accept_counterexample(Kernel *kernel, const Claim *claim, const Graph *const *values,
                                  Fuel *fuel);

#endif
