// Either engine, behind the interface of vm/machine.h.
#ifndef LGT_API_ENGINE_H
#define LGT_API_ENGINE_H

#include "api/program.h"

// Readies the engine of `call->program` for this call, and evaluates the definitions. Returns false
// after reporting an error, such as that the program cannot run.
bool engine_start(Call *call);
// Its two halves, for a caller that has put hooks of its own in `program->run`.
void engine_prepare(Call *call);
bool engine_define(lgt_program *program);

void engine_stop(lgt_program *program);

bool engine_evaluate(lgt_program *program, Handle *result);
bool engine_apply(lgt_program *program, Handle function, Handle argument, Handle *result);
Handle engine_global(lgt_program *program, uint32_t binder_id);
Handle engine_import(lgt_program *program, const Graph *graph);
const Graph *engine_export(lgt_program *program, Handle value, Arena *arena);
Handle engine_retain(lgt_program *program, Handle value);
void engine_release(lgt_program *program, Handle value);
Span engine_position(const lgt_program *program);

#endif
