// The searches behind the typing rules: for proofs, for pairs of arrows that fit, and for the facts
// about a `case`. All draw on one budget, and leave what they find with the kernel.
#ifndef LGT_INFER_SEARCH_H
#define LGT_INFER_SEARCH_H

#include "infer/inference.h"

// What fraction of the fuel a question gets.
enum { SHARE_ALL = 1, SHARE_ALTERNATIVE = 3, SHARE_OPTIONAL = 64 };

// Sets the budget for the code in this span, which is a definition, a rule or a host's call.
void search_begin(Inference *inference, Span span);

const Verdict *search_claim(Inference *inference, const Claim *claim, uint32_t share);

// Whether every function of one arrow belongs to the other.
Truth search_arrows(Inference *inference, TypeId have, TypeId want);

// Compares each arrow in the values of one type with each in those of the other. Returns false if
// some pair is neither proved nor refuted.
bool search_all_arrows(Inference *inference, TypeId have, TypeId want);

// NULL if the fuel ran out; then `*hard_arm` is set.
const CaseFacts *search_facts(Inference *inference, const CoreCase *match, LinkedType subject,
                              const Pattern *const *patterns, bool is_needed, uint32_t *hard_arm);

// The type that a context is annotated with, in the order of its links; or NO_TYPE.
TypeId context_annotation(Grammar *grammar, const CoreArm *arm, const CoreBinder *context);

// The same for the patterns as they are written, outside any instance.
const CaseFacts *search_written_facts(Inference *inference, const CoreCase *match,
                                      LinkedType subject);

bool all_arms_live(const CaseFacts *facts);

#endif
