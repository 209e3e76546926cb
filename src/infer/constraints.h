// The second pass of inference, on one top-level definition: it fills in the types of parameters
// and of recursive functions, what each `let` is polymorphic in, and the type arguments of each
// use.
#ifndef LGT_INFER_CONSTRAINTS_H
#define LGT_INFER_CONSTRAINTS_H

#include "infer/inference.h"

void infer_definition(Inference *inference, CoreDefinition *definition);

#endif
