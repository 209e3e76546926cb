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

Operand lower_binding(Lowering *lowering, const CoreBinder *binder, Links wanted, Operand operand) {
  if (wanted == LINKS_UNKNOWN) {
    return operand;
  }
  if (binder->mode == BIND_LINKED_FUNCTION) {
    const Statement remake = {.kind = DO_LABEL, .links = wanted, .span = operand.span};
    return add_statement(lowering, remake, &operand, 1);
  }
  if (links_fit(operand.links, wanted)) {
    operand.links = wanted;
    return operand;
  }
  const Statement bind = {.kind = DO_BIND, .links = wanted, .span = operand.span, .binder = binder};
  return add_statement(lowering, bind, &operand, 1);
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
