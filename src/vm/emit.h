// What the files that emit bytecode share.
#ifndef LGT_VM_EMIT_H
#define LGT_VM_EMIT_H

#include "vm/bytecode.h"

typedef VEC(bool) RegisterSet;

typedef struct {
  Arena *arena, *scratch;
  Procedure *procedure;
  VEC(Instruction) code;
  Register *registers; // by local. Before it is assigned: the register that would suit it, or NONE
  RegisterSet busy;
  uint32_t first_free; // no register below this one is free
  uint32_t frame_size; // in registers
} Emitter;

// Returns the index of the instruction.
uint32_t emit(Emitter *emitter, Instruction instruction);

// The distance in bytes from an instruction to the next one to be emitted.
int32_t distance_from(const Emitter *emitter, uint32_t instruction);

// Takes `wish` if it is free, and otherwise the lowest register that is. `wish` may be NONE.
Register register_take(Emitter *emitter, Register wish);
void register_free(Emitter *emitter, Register at);

// The first register above every busy one.
Register register_top(const Emitter *emitter);

// Frees the registers of the operands that a statement moves.
void free_moved(Emitter *emitter, const Statement *statement);

Origin *origin_of(Emitter *emitter, const Statement *statement);

// `spare` is a register that holds no operand.
void emit_operator(Emitter *emitter, const Origin *origin, Register target, Register spare);

// Emits the test of a guard without a pattern, and returns its index.
uint32_t emit_test(Emitter *emitter, const Origin *origin);

// Emits the tests of a pattern and binds its variables. Adds the tests to `failures`.
void emit_match(Emitter *emitter, Origin *origin, IndexVec *failures);

// `target` is NONE for a tail call.
void emit_call(Emitter *emitter, const Origin *origin, Register target, Register top);

#endif
