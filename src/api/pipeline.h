// The passes from text to bytecode. Loading runs them up to the check of core. The rest wait for
// the first run on the fast engine, which alone needs them, and knows whether it will be the only
// one.
#ifndef LGT_API_PIPELINE_H
#define LGT_API_PIPELINE_H

#include "api/program.h"
#include "syntax/load.h"

typedef struct {
  Call *call; // its program gets the syntax tree and core
  const LoadRequest *request;
  Arena *arena; // of the next two
  struct IrProgram *ir;
  const struct Bytecode *bytecode;
} Pipeline;

// Stops after a pass that reports an error.
void pipeline_run(Pipeline *pipeline, lgt_pass first, lgt_pass last);

#endif
