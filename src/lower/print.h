// The intermediate form as text.
#ifndef LGT_LOWER_PRINT_H
#define LGT_LOWER_PRINT_H

#include "base/text.h"
#include "lower/ir.h"

void ir_print(Text *text, const IrProgram *ir);

void ir_print_name(Text *text, const Procedure *procedure);
const char *ir_statement_name(StatementKind kind);

#endif
