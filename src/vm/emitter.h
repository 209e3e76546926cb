// The code of one procedure as it is emitted, and its registers. That of a local is free from the
// moment that the local is moved or dropped.
#ifndef LGT_VM_EMITTER_H
#define LGT_VM_EMITTER_H

#include "vm/bytecode.h"

typedef VEC(bool) RegisterSet;

typedef struct {
  Arena *arena, *scratch;
  const Routine *routines, *routine;
  VEC(Instruction) code;
  Register *registers; // by local. Before it is assigned: the register that would suit it, or NONE
  RegisterSet busy;
  const OwnershipChange *owned;
  Register *next_field; // among the targets of the last instruction that spreads a term
  uint32_t first_free;  // no register below this one is free
  uint32_t frame_size;  // in registers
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

void note_ownership(Emitter *emitter, Register at, bool owns);

OperandSource source_of(const Emitter *emitter, const Operand *operand);
Origin *origin_of(Emitter *emitter, const Statement *statement);

#endif
