#include "vm/emit_operator.h"

static bool is_integer_constant(const OperandSource *source) {
  // Short of the extremes, a constant can be negated or moved by one.
  return source->kind == SOURCE_CONSTANT && is_integer(source->constant) &&
         word_integer(source->constant) > INTEGER_MIN &&
         word_integer(source->constant) < INTEGER_MAX;
}

static Register in_register(Emitter *emitter, const OperandSource *source, Register spare) {
  if (source->kind != SOURCE_CONSTANT) {
    return source->from;
  }
  emit(emitter, (Instruction){OP_COPY, spare, .sources = source});
  return spare;
}

static bool both_constant(const Origin *origin) {
  return origin->sources[0].kind == SOURCE_CONSTANT && origin->sources[1].kind == SOURCE_CONSTANT;
}

static Word orders_of(Operator op) {
  static const Word orders[] = {
      [OPERATOR_EQUAL] = ORDER_EQUAL,     [OPERATOR_NOT_EQUAL] = ORDER_LESS | ORDER_GREATER,
      [OPERATOR_LESS] = ORDER_LESS,       [OPERATOR_LESS_EQUAL] = ORDER_LESS | ORDER_EQUAL,
      [OPERATOR_GREATER] = ORDER_GREATER, [OPERATOR_GREATER_EQUAL] = ORDER_GREATER | ORDER_EQUAL,
  };
  return orders[op];
}

void emit_operator(Emitter *emitter, const Origin *origin, Register target, Register spare) {
  static const Opcode opcodes[] = {
      [OPERATOR_ADD] = OP_ADD,           [OPERATOR_SUBTRACT] = OP_SUBTRACT,
      [OPERATOR_MULTIPLY] = OP_MULTIPLY, [OPERATOR_DIVIDE] = OP_DIVIDE,
      [OPERATOR_MODULO] = OP_MODULO,
  };
  const Operator op = origin->statement->expr->primitive.op;
  const OperandSource *left = &origin->sources[0];
  const OperandSource *right = &origin->sources[1];
  Instruction instruction = {OP_GENERAL, target, .origin = origin};
  if (op <= OPERATOR_SUBTRACT && is_integer_constant(right)) {
    instruction.op = OP_ADD_CONSTANT;
    instruction.b = in_register(emitter, left, spare);
    instruction.constant = op == OPERATOR_ADD ? right->constant : -right->constant;
  } else if (!both_constant(origin) && op != OPERATOR_JOIN) {
    instruction.op = op < OPERATOR_EQUAL ? opcodes[op] : OP_COMPARE;
    instruction.b = in_register(emitter, left, spare);
    instruction.c = in_register(emitter, right, spare);
    instruction.constant = orders_of(op);
  }
  emit(emitter, instruction);
}

static Instruction test_against_constant(Operator op, Register left, Word constant) {
  switch (op) {
  case OPERATOR_EQUAL:
    return (Instruction){OP_IF_IS, left, .constant = constant};
  case OPERATOR_NOT_EQUAL:
    return (Instruction){OP_IF_IS_NOT, left, .constant = constant};
  case OPERATOR_LESS:
    return (Instruction){OP_IF_BELOW, left, .constant = constant};
  case OPERATOR_LESS_EQUAL:
    return (Instruction){OP_IF_BELOW, left, .constant = constant + integer_word(1)};
  case OPERATOR_GREATER:
    return (Instruction){OP_IF_ABOVE, left, .constant = constant};
  default:
    return (Instruction){OP_IF_ABOVE, left, .constant = constant - integer_word(1)};
  }
}

static Instruction test_of_registers(Operator op, Register left, Register right) {
  switch (op) {
  case OPERATOR_EQUAL:
    return (Instruction){OP_IF_EQUAL, left, right};
  case OPERATOR_NOT_EQUAL:
    return (Instruction){OP_IF_UNEQUAL, left, right};
  case OPERATOR_LESS:
    return (Instruction){OP_IF_LESS, left, right};
  case OPERATOR_LESS_EQUAL:
    return (Instruction){OP_IF_AT_MOST, left, right};
  case OPERATOR_GREATER:
    return (Instruction){OP_IF_LESS, right, left};
  default:
    return (Instruction){OP_IF_AT_MOST, right, left};
  }
}

uint32_t emit_test(Emitter *emitter, const Origin *origin) {
  const Register spares[] = {register_take(emitter, NONE), register_take(emitter, NONE)};
  const Register left = in_register(emitter, &origin->sources[0], spares[0]);
  Instruction test = {OP_IF_TRUE, left};
  if (origin->statement->kind == IF_COMPARE) {
    const Operator op = origin->statement->expr->primitive.op;
    const OperandSource *right = &origin->sources[1];
    test = is_integer_constant(right)
               ? test_against_constant(op, left, right->constant)
               : test_of_registers(op, left, in_register(emitter, right, spares[1]));
  }
  test.origin = origin;
  register_free(emitter, spares[0]);
  register_free(emitter, spares[1]);
  return emit(emitter, test);
}
