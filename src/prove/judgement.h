// Goals as text: "{Cons(v, x[_Y], _X)} : nodes(_Y, _X)".
#ifndef LGT_PROVE_JUDGEMENT_H
#define LGT_PROVE_JUDGEMENT_H

#include "grammar/grammar.h"

// The graph, with the link names of `type`. An atom that has an entry in `variables`, which may be
// NULL, is shown as a context of that name. A large graph is cut short.
const char *instance_text(Arena *arena, Grammar *grammar, const Graph *graph,
                          const char *const *variables, TypeId type);

// The same, followed by the type.
const char *judgement_text(Arena *arena, Grammar *grammar, const Graph *graph,
                           const char *const *variables, TypeId type);

#endif
