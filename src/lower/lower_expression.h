// Variables, calls, operators and definitions.
#ifndef LGT_LOWER_LOWER_EXPRESSION_H
#define LGT_LOWER_LOWER_EXPRESSION_H

#include "lower/lowering.h"

void lower_definition(Lowering *lowering, const CoreDefinition *definition);

Operand lower_expression(Lowering *lowering, const CoreExpr *expr);

// Makes the expression the rest of `block`. Returns the links of its result.
Links lower_block(Lowering *lowering, Block *block, const CoreExpr *expr);

// The value of a variable, with its binder's links.
Operand lower_variable(Lowering *lowering, const CoreBinder *binder, Span span);

// `procedure` applied to fewer arguments than it takes.
Operand lower_closure(Lowering *lowering, Procedure *procedure, const Operand *arguments,
                      uint32_t count, Span span);

#endif
