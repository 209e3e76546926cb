// Runs that show whether a claim which fails for inferred types fails for real values.
#ifndef LGT_TOOLS_CONFIRM_H
#define LGT_TOOLS_CONFIRM_H

#include "infer/infer.h"

// Tries each suspect's definition on a few small arguments, with the step engine and for a few
// steps. Where a value leaves its type, the suspect's error becomes `refuted`. No run can reach
// the host, so none has an effect.
void confirm_suspects(CoreProgram *program, const Typed *typed, Diagnostics *diagnostics);

#endif
