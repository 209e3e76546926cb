#include "lower/lowering.h"

Operand add_statement(Lowering *lowering, Statement statement, const Operand *operands,
                      uint32_t count) {
  const bool has_value = statement.kind < DO_STORE;
  statement.target = has_value ? lowering->procedure->local_count++ : NONE;
  statement.operands = COPY_ARRAY(lowering->arena, Operand, operands, count);
  statement.operand_count = count;
  vec_push(lowering->arena, &lowering->block->statements, statement);
  return (Operand){.local = statement.target, .links = statement.links, .span = statement.span};
}

Block *enter_block(Lowering *lowering, Block *block) {
  Block *outer = lowering->block;
  lowering->block = block;
  block->result = constant_operand(0, lowering->symbols->no_links, (Span){0});
  return outer;
}

void leave_block(Lowering *lowering, Block *outer) {
  for (uint32_t i = 0; i < lowering->rebuilds.count; i++) {
    if (lowering->rebuilds.items[i].built_in == lowering->block) {
      lowering->rebuilds.items[i].rebuilt = NONE;
    }
  }
  lowering->block = outer;
}

Operand lower_binding(Lowering *lowering, const CoreBinder *binder, Links wanted, Operand operand) {
  if (wanted == LINKS_UNKNOWN) {
    return operand;
  }
  if (links_fit(operand.links, wanted)) {
    operand.links = wanted;
    return operand;
  }
  const Statement bind = {.kind = DO_BIND, .links = wanted, .span = operand.span, .binder = binder};
  return add_statement(lowering, bind, &operand, 1);
}

Operand lower_unboxing(Lowering *lowering, Operand operand) {
  return add_statement(lowering, (Statement){.kind = DO_UNBOX, .span = operand.span}, &operand, 1);
}

void bind_value(Lowering *lowering, const CoreBinder *binder, Operand operand) {
  lowering->values[binder->id] = (BoundValue){operand, lowering->procedure};
}

void require_procedure(Lowering *lowering, Procedure *procedure) {
  if (procedure->index == NONE) {
    procedure->index = lowering->ir->procedures.count;
    vec_push(lowering->arena, &lowering->ir->procedures, procedure);
  }
}
