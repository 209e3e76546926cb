// How a search hands its findings to the kernel. Each function returns whether the kernel agrees.
#ifndef LGT_KERNEL_ACCEPT_H
#define LGT_KERNEL_ACCEPT_H

#include "graph/congruence.h"
#include "kernel/certificate.h"

// Equal for two claims that differ only in the order of their atoms and the names of things.
Canonical claim_key(Arena *arena, const Grammar *grammar, const Claim *claim);

// For each nonterminal that has a copy, the first of them, and otherwise NONE. NULL if none has:
// which value a leaf has never matters.
uint32_t *claim_originals(Arena *arena, const Grammar *grammar, const Claim *claim);

// Whether one of its types has no values.
bool claim_is_vacuous(Grammar *grammar, const Claim *claim);

bool kernel_accept_proof(Kernel *kernel, const Claim *claim, const Proof *proof);
bool kernel_accept_closure(Kernel *kernel, Confirmed *confirmed, const Claim *claim,
                           const Closure *closure);

// `values` has one for each nonterminal of the claim.
bool kernel_accept_counterexample(Kernel *kernel, const Claim *claim, const Graph *const *values);

#endif
