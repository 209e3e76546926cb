// The compiler of the fast engine: binders, lowering, ownership, bytecode.
#ifndef LGT_VM_COMPILE_H
#define LGT_VM_COMPILE_H

#include "vm/bytecode.h"

typedef struct Compiler Compiler;

// With `once`, the program runs only once and the host asks for no definition.
Compiler *compiler_new(Arena *arena, Symbols *symbols, const CoreProgram *program, bool once);

// A procedure without parameters that evaluates the top-level definitions, if `defines`, and then
// `result`, unless that is NULL. Every function that it can reach is compiled with it.
const Procedure *compile_entry(Compiler *compiler, bool defines, const CoreExpr *result);

// The right side of a rule is built around the one context of its left side, which has the rule's
// free links and stands for the rest of the graph.
typedef struct {
  const CoreRule *rule;
  const MatchPlan *left;
  const BuildPlan *right;
  const Vertex *joined; // by free link of the rule: equal for those that the right side fuses
  const Word *inputs;   // of `right`; the first is for the context
} RulePlan;

RulePlan compile_rule(Arena *arena, Symbols *symbols, const CoreRule *rule);

#endif
