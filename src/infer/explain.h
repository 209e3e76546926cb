// What users are told when the typing rules find fault with a program.
#ifndef LGT_INFER_EXPLAIN_H
#define LGT_INFER_EXPLAIN_H

#include "infer/inference.h"

void explain_fault(Inference *inference, const Fault *fault);

// Moves an error inside polymorphic code to the use whose instance it arose at.
void explain_instance(Inference *inference, Diagnostic *error, const Enclosing *instance);

// The warnings about the arms of a `case`, and the remarks on their tests.
void explain_arms(Inference *inference, const CoreExpr *expr, const CaseFacts *facts);
void explain_hard_arm(Inference *inference, const CoreArm *arm);

// `is_late` if the pattern could be tested, but the engines already have it as it was.
void explain_untestable(Inference *inference, const CoreArm *arm, bool is_late);

// For a rule that is not proved to keep its type. `verdict` is NULL where no claim was made.
void explain_rule(Inference *inference, const CoreRule *rule, const Verdict *verdict);

// ---- Words that messages share ----

const char *type_words(const Inference *inference, LinkedType type);

// Such as "the result of `append`".
const char *role_words(const Inference *inference, const Want *want);

// Notes where a union in the type came from.
void explain_unions(Inference *inference, Diagnostic *error, TypeId type);

Diagnostic *report_unproved(Inference *inference, Span span, const char *message,
                            const Verdict *verdict);

// How many of a pattern's local links only contexts mention.
uint32_t count_unplaced_links(Arena *scratch, const Pattern *pattern);

#endif
