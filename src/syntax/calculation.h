// Calculations: expressions in parentheses that stand as arguments in a template.
// `{Cons((n + 1), _Y, _X)}` is short for `let v[_X] = n + 1 in {Cons(v, _Y, _X)}`.
#ifndef LGT_SYNTAX_CALCULATION_H
#define LGT_SYNTAX_CALCULATION_H

#include "syntax/ast.h"
#include "syntax/lexer.h"

// Whether the token opens parentheses whose contents cannot be a term.
bool opens_calculation(const Source *source, Token token);

// The variable that stands for a calculation. Its name is the calculation's own text, which no
// program can capture and which reads well in a trace or a counterexample.
Binder *calculation_binder(Program *program, const Source *source, Span span);

static inline bool is_calculation_binder(const Binder *binder) {
  return binder->name->text[0] == '(';
}

#endif
