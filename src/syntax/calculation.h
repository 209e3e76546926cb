// Calculations: expressions that stand as arguments in a template.
// `{Cons((n + 1), _Y, _X)}` is short for `let v[_X] = n + 1 in {Cons(v, _Y, _X)}`.
#ifndef LGT_SYNTAX_CALCULATION_H
#define LGT_SYNTAX_CALCULATION_H

#include "syntax/ast.h"
#include "syntax/brackets.h"

typedef VEC(Binding) BindingVec;

// Whether the token opens parentheses whose contents cannot be a term.
bool opens_calculation(Brackets *brackets, Token token);

// The variable that stands for the calculation with this text.
Binder *calculation_binder(Program *program, Span span);

// Puts a `let` around `expr` for each of the calculations from `base` on, the first outermost, and
// takes them off the list.
Expr *after_calculations(Program *program, BindingVec *calculations, uint32_t base, Expr *expr);

#endif
