// The state of a machine.
#ifndef LGT_VM_STATE_H
#define LGT_VM_STATE_H

#include "lower/rule_plan.h"
#include "match/splits.h"
#include "vm/build.h"
#include "vm/machine.h"
#include "vm/match/matcher.h"
#include "vm/unfold.h"

typedef enum {
  COST_SHARED,   // copies of a value that had another owner
  COST_MATCHER,  // copies that the complete matcher needed, whoever owned the value
  COST_WALK,     // visits, by a match that had to search
  COST_UNFOLDED, // visits, by a match that had to turn a fold into a net
} CostKind;

// The large copies or walks made at one statement for one cause.
typedef struct {
  const Statement *statement;
  const Operand *cause;
  CostKind kind;
  uint64_t atoms, times;
} CopySite;

// Where a run may stop with every reference accounted for: at the instruction `Machine.at`.
typedef struct {
  bool is_clean;     // the run is at such a place now
  Value *frame;      // or NULL, if no code is running
  bool has_operands; // the instruction has yet to take them
  Word in_hand[2];   // or else what it still has of them
} Stop;

// A guard's way through the splits of its subject. Without `splits` there can be only one, and an
// ordinary match finds it.
typedef struct {
  Arena *arena;
  Splits *splits;
  const Match *split; // or NULL, if there is none
} Search;

struct Machine {
  Heap heap;
  Symbols *symbols;
  const Instruction *at; // the last that could fail or copy
  int64_t fuel;          // steps until `machine_refuel` is due
  uint64_t steps;        // taken, and still in `fuel`
  uint64_t steps_before; // the current call from the host
  Value *stack, *stack_end;
  Builder builder;
  Matcher matcher;
  Runtime runtime; // if the program has primitives
  Unfolder unfolder;

  Arena *arena;
  const Run *run;
  const Bytecode *bytecode;
  const RulePlan *rules; // made when first needed
  VEC(CopySite) copies;
  VEC(Search) searches; // the innermost last
  VEC(Word) compared;   // room for `values_equal`
  Stop stop;
  bool defined;
  unsigned depth;         // of calls from the host
  bool has_garbage;       // a failure has left cells that nothing owns
  Span position;          // of the last failure
  uint64_t cells_checked; // by a debug build
  Instruction entry[2];   // the host's call

  // The roots of the heap, when nothing is running.
  Value *globals;     // by CoreBinder.id
  Word *closures;     // by routine: the closure that holds nothing, once it is needed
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

#endif
