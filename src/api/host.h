// What a run asks of the host. `data` is the lgt_program.
#ifndef LGT_API_HOST_H
#define LGT_API_HOST_H

#include "api/program.h"

void host_log(void *data, const Graph *value, Span span);
void host_trace(void *data, const Reduction *reduction);
const Graph *host_call(void *data, Arena *arena, const CoreExpr *call,
                       const Graph *const *arguments);

// Sends an event about a place of the program. Its value is a copy of `graph`, unless that is NULL.
void host_send(lgt_program *program, lgt_event event, Span span, const Graph *graph,
               IndexVec marked_atoms);

#endif
