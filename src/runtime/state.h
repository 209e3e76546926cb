// The state of a machine, shared by the files that implement machine.h.
#ifndef LGT_RUNTIME_STATE_H
#define LGT_RUNTIME_STATE_H

#include "runtime/machine.h"
#include "runtime/matcher.h"
#include "vm/compile.h"

struct Machine {
  Heap heap;
  int64_t fuel;          // steps until `machine_refuel` is due
  uint64_t steps;        // taken, and still in `fuel`
  uint64_t steps_before; // the current call from the host
  Value *stack, *stack_end;
  VEC(Word) inputs; // of a build plan
  Matcher matcher;

  Arena *arena;
  const Run *run;
  Compiler *compiler;
  const Procedure *definitions, *result; // compiled when first needed
  const RulePlan *rules;
  bool defined;
  unsigned depth;         // of calls from the host
  bool has_debris;        // a failure has left cells that nothing owns
  Span position;          // of the last failure
  uint64_t cells_checked; // by a debug build
  Instruction entry[2];   // the host's call

  // The roots of the heap, when nothing is running.
  Value *globals;     // by Binder.id
  Word *closures;     // by Procedure.id: the closure that holds nothing, once it is needed
  VEC(Value) handles; // a free entry has unknown links, and the next free handle as an integer
  Handle free_handle;
};

// A reference of the caller's own to an operand.
ALWAYS_INLINE Value fetch(Value *frame, const OperandSource *source) {
  if (source->kind == SOURCE_CONSTANT) {
    return (Value){source->constant, source->links};
  }
  const Value *value = register_at(frame, source->from);
  const Word word =
      source->kind == SOURCE_SHARE ? share(value->word, source->later_use) : value->word;
  return (Value){word, source->links == LINKS_UNKNOWN ? value->links : source->links};
}

// ---- interpret.c ----

// Runs code that ends in OP_HALT, on an empty stack that begins with `arguments`. Returns false
// after reporting an error.
bool interpret(Machine *machine, const Instruction *code, const Value *arguments, uint32_t count,
               Value *result);

// ---- general.c: the cases that instructions leave aside. Each returns false after an error ----

// Carries out any statement with a value but for calls, terms, nets and closures.
bool general_statement(Machine *machine, const Origin *origin, Value *frame, Value *result);

// Notes that a marker is about to be made for the first time.
void general_first_marker(Machine *machine, const Origin *origin, Value *frame);

// Decides a guard without a pattern.
bool general_guard(Machine *machine, const Origin *origin, Value *frame, bool *holds);

// Gives a value the links `wanted`, by the binding rules.
bool general_bind(Machine *machine, const CoreBinder *binder, Links wanted, Span span,
                  Value *value);

// Whether a value has the same link names as `wanted`. If so, puts its links in that order.
bool align_links(Machine *machine, Value *value, Links wanted);

// Replaces a function that is not a plain closure with its label. If that is `Log`, logs the
// argument.
bool general_callee(Machine *machine, const Statement *statement, Value *function, Value argument);

// Called when the fuel has run out. Polls for an interrupt, and keeps to the limit on steps.
bool machine_refuel(Machine *machine, Span span);

// ---- rewrite.c ----

typedef struct {
  Handle handle;
  uint64_t most;
  void (*applied)(void *data, const CoreRule *rule, Handle value);
  void *data;
} RewriteRequest;

bool rewrite_value(Machine *machine, const RewriteRequest *request);

// ---- trace.c ----

// Counts every reference anew from the roots, and frees the rest. Nothing may be running. It never
// fails.
void machine_collect(Machine *machine);

// Clears what an unfinished walk has left on the heap.
void heap_clear_marks(Heap *heap);

// ---- check.c ----

// Whether the heap keeps its invariants. With `idle`, nothing is running, so each cell must also
// be reachable from the roots and have exactly the count of its references.
bool machine_check(Machine *machine, bool idle);

void heap_each_cell(Heap *heap, void (*visit)(void *data, Cell *cell), void *data);

void machine_each_root(Machine *machine, void (*visit)(void *data, Word word), void *data);

// The words of a cell that may hold references or links, other than a net's roster.
typedef struct {
  uint32_t first, end;
} WordRange;

WordRange cell_contents(const Heap *heap, const Cell *cell);

#endif
