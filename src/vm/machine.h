// The fast engine, as the rest of the library sees it.
//
// Every function here may unwind on a Failure (base/memory.h). The machine stays usable after that,
// and after an error, and the values that handles refer to are unharmed.
#ifndef LGT_VM_MACHINE_H
#define LGT_VM_MACHINE_H

#include "core/run.h"

typedef struct Machine Machine;
struct Bytecode;

// One counted reference to a value on the machine's heap.
typedef uint64_t Handle;

typedef struct {
  uint64_t steps, atoms_allocated, atoms_copied, atoms_visited;
} MachineStats;

// The bytecode is that of `run->program`, and serves this machine alone. All of the machine's
// memory is in `arena` or below it.
Machine *machine_new(Arena *arena, const Run *run, const struct Bytecode *bytecode);

// The next four return false after reporting an error.

// Evaluates the top-level definitions, unless that has been done.
bool machine_define(Machine *machine);

// Evaluates the program's result, after `machine_define`. Under `Run.once` the definitions are
// evaluated only here, so that their values can be moved instead of copied.
bool machine_evaluate(Machine *machine, Handle *result);

// Takes over `argument`, even when it fails.
bool machine_apply(Machine *machine, Handle function, Handle argument, Handle *result);

// Applies the program's rules to `value`, which then stands for the result, until none applies, or
// `most` times. `applied`, unless it is NULL, is told of each step. After unwinding, `value` may
// only be released.
bool machine_rewrite(Machine *machine, Handle value, uint64_t most,
                     void (*applied)(void *data, const CoreRule *rule, Handle value), void *data);

// A new reference to the value of a top-level binder, after `machine_define`.
Handle machine_global(Machine *machine, const CoreBinder *binder);

// The graph has named links. Its function atoms come from `machine_export` of this machine.
Handle machine_import(Machine *machine, const Graph *graph);

// The function atoms of the result are valid while the value is.
const Graph *machine_export(Machine *machine, Handle value, Arena *arena);

Handle machine_retain(Machine *machine, Handle value);

// Never unwinds.
void machine_release(Machine *machine, Handle value);

MachineStats machine_stats(const Machine *machine);

// Where the machine was when it last unwound.
Span machine_position(const Machine *machine);

#endif
