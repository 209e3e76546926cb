// What inference fills in during a walk of the typing rules: whatever follows from the exact types
// of the expressions that have been walked.
#ifndef LGT_INFER_PROPOSE_H
#define LGT_INFER_PROPOSE_H

#include "core/typer.h"

// The typer's data must be the Inference.
extern const Proposer inference_proposer;

#endif
