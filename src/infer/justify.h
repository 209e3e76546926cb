// The third pass of inference: a walk of the typing rules in which each question is answered by a
// search. Where the rules miss something that core could simply say, it is added and the walk is
// repeated; whatever else they miss is an error in the program.
#ifndef LGT_INFER_JUSTIFY_H
#define LGT_INFER_JUSTIFY_H

#include "infer/convert.h"

extern const Judge searching_judge;

// `index` is NONE for the program's result.
void justify_definition(Inference *inference, uint32_t index);

void justify_rule(Inference *inference, CoreRule *rule);

// Checks the conditions on a use of a top-level binder from outside the program.
void justify_instance(Inference *inference, CoreBinder *binder, const TypeId *arguments, Span span);

// Compares the program's signatures with the arrows that it tests for.
void justify_signature_tests(Inference *inference);

// Has the definition at hand walked once more, since what was said of it has changed.
void walk_again(Inference *inference);

// Has it written out after this walk, and another follow. Returns false if that cannot be.
bool ask_conversion(Inference *inference, const Conversion *conversion);

#endif
