// Plans as text, and the constants and locals that they mention.
#ifndef LGT_LOWER_PRINT_PLAN_H
#define LGT_LOWER_PRINT_PLAN_H

#include "base/text.h"
#include "lower/ir.h"

// One line for each step of the statement's plan, if it has one.
void ir_print_plan(Text *text, const Symbols *symbols, const Statement *statement, uint32_t indent);

void ir_print_functor(Text *text, const Symbols *symbols, FunctorId functor);
void ir_print_constant(Text *text, const Symbols *symbols, Word constant);
void ir_print_value(Text *text, const Symbols *symbols, const Operand *operand);

// Adds nothing for LINKS_UNKNOWN.
void ir_print_links(Text *text, const Symbols *symbols, Links links);

#endif
