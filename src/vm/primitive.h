// Calls of primitives (runtime/primitives.h).
#ifndef LGT_VM_PRIMITIVE_H
#define LGT_VM_PRIMITIVE_H

#include "vm/state.h"

// Gives an operand the form that `letter` asks for, and the register that it was shared from too.
Word flatten_operand(Machine *machine, Value *frame, const OperandSource *source, char letter,
                     Word word);

// Returns PRIMITIVE_FAILED, after reporting it, or the result.
ALWAYS_INLINE Word call_primitive(Machine *machine, Value *frame, const Instruction *pc) {
  Word operands[MAX_PRIMITIVE_OPERANDS];
  const uint32_t count = pc->c;
  for (uint32_t i = 0; i < count; i++) {
    const char letter = (char)(pc->b >> 8 * i);
    operands[i] = fetch(frame, &pc->sources[i]).word;
    if (!LIKELY(operand_fits(letter, operands[i]))) {
      operands[i] = flatten_operand(machine, frame, &pc->sources[i], letter, operands[i]);
    }
  }
  const Word result = pc->primitive(&machine->runtime, operands);
  for (uint32_t i = 0; i < count; i++) {
    release(&machine->heap, operands[i]);
  }
  if (!LIKELY(result != PRIMITIVE_FAILED)) {
    run_report_primitive(machine->run, machine->runtime.message, pc->origin->statement->span);
  }
  return result;
}

// An operand, without a reference to it.
ALWAYS_INLINE Word peek(Value *frame, const OperandSource *source) {
  return source->kind == SOURCE_CONSTANT ? source->constant
                                         : register_at(frame, source->from)->word;
}

ALWAYS_INLINE void release_if_moved(Heap *heap, const OperandSource *source, Word word) {
  if (source->kind == SOURCE_MOVE) {
    release(heap, word);
  }
}

// NULL unless both operands have the usual form, and the position is in the array.
ALWAYS_INLINE Word *find_element(Word array, Word position) {
  return is_flat_array(array) && is_integer(position) && vector_has(array_vector(array), position)
             ? vector_at(array_vector(array), position)
             : NULL;
}

// Prepares `machine->runtime`.
void start_primitives(Machine *machine);

#endif
