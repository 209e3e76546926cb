// Bytecode as text.
#ifndef LGT_VM_PRINT_H
#define LGT_VM_PRINT_H

#include "base/text.h"
#include "vm/bytecode.h"

void bytecode_print(Text *text, const Bytecode *bytecode);

#endif
