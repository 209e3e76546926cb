#include "vm/emitter.h"

uint32_t emit(Emitter *emitter, Instruction instruction) {
  if (emitter->code.count >= INT32_MAX / sizeof(Instruction)) {
    memory_fail(arena_memory(emitter->arena), FAILURE_SIZE);
  }
  vec_push(emitter->scratch, &emitter->code, instruction);
  return emitter->code.count - 1;
}

int32_t distance_from(const Emitter *emitter, uint32_t instruction) {
  return (int32_t)((emitter->code.count - instruction) * sizeof(Instruction));
}

Register register_take(Emitter *emitter, Register wish) {
  RegisterSet *busy = &emitter->busy;
  while (emitter->first_free < busy->count && busy->items[emitter->first_free]) {
    emitter->first_free++;
  }
  uint32_t index = wish / sizeof(Value);
  if (wish == NONE || (index < busy->count && busy->items[index])) {
    index = emitter->first_free;
  }
  while (busy->count <= index) {
    vec_push(emitter->scratch, busy, false);
  }
  busy->items[index] = true;
  emitter->frame_size = busy->count > emitter->frame_size ? busy->count : emitter->frame_size;
  return index * sizeof(Value);
}

void register_free(Emitter *emitter, Register at) {
  const uint32_t index = at / sizeof(Value);
  emitter->busy.items[index] = false;
  emitter->first_free = index < emitter->first_free ? index : emitter->first_free;
  while (emitter->busy.count > 0 && !vec_last(&emitter->busy)) {
    emitter->busy.count--;
  }
  if (emitter->first_free > emitter->busy.count) {
    emitter->first_free = emitter->busy.count;
  }
}

Register register_top(const Emitter *emitter) {
  return emitter->busy.count * sizeof(Value);
}

void note_ownership(Emitter *emitter, Register at, bool owns) {
  const OwnershipChange change = {at, owns, emitter->owned};
  emitter->owned = COPY_ARRAY(emitter->arena, OwnershipChange, &change, 1);
}

void free_moved(Emitter *emitter, const Statement *statement) {
  for (uint32_t i = 0; i < statement->operand_count; i++) {
    if (statement->operands[i].moved) {
      const Register moved = emitter->registers[statement->operands[i].local];
      register_free(emitter, moved);
      note_ownership(emitter, moved, false);
    }
  }
}

OperandSource source_of(const Emitter *emitter, const Operand *operand) {
  if (operand->local == NONE) {
    return (OperandSource){SOURCE_CONSTANT, operand->links, NONE, .constant = operand->constant};
  }
  return (OperandSource){operand->moved ? SOURCE_MOVE : SOURCE_SHARE, operand->links,
                         emitter->registers[operand->local], .later_use = operand->later_use};
}

Origin *origin_of(Emitter *emitter, const Statement *statement) {
  OperandSource *sources = NEW_ARRAY(emitter->arena, OperandSource, statement->operand_count);
  for (uint32_t i = 0; i < statement->operand_count; i++) {
    sources[i] = source_of(emitter, &statement->operands[i]);
  }
  Origin *origin = NEW(emitter->arena, Origin);
  *origin = (Origin){statement, sources, NULL};
  return origin;
}
