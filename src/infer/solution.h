// Writing into core what the constraints of a definition have decided.
#ifndef LGT_INFER_SOLUTION_H
#define LGT_INFER_SOLUTION_H

#include "infer/open_type.h"

typedef enum { WRITE_PARAMETER, WRITE_RESULT, WRITE_RECURSIVE, WRITE_ARGUMENTS } WriteKind;

// What is to be written into core once the unknowns are solved.
typedef struct {
  WriteKind kind;
  void *place; // a CoreBinder, a CoreExpr, a CoreBinding or a CoreUse
  OpenType *type;
  OpenVec arguments;
  bool is_own; // of a parameter: its function is the value of a `let`
} Write;

// It reports a parameter that no use decides.
void write_solution(Solver *solver, const Write *write);

// The function, if the expression is just its atom on the free links, which `links` then gets.
CoreFunction *plain_function_of(Arena *arena, const CoreExpr *expr, LinkList *links);

#endif
