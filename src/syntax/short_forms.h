// The core expressions that short forms stand for, and the names that need no declaration.
#ifndef LGT_SYNTAX_SHORT_FORMS_H
#define LGT_SYNTAX_SHORT_FORMS_H

#include "syntax/ast.h"

typedef VEC(Binder *) BinderVec;

Expr *new_expr(Program *program, ExprKind kind, Span span);

// The template of one atom whose ports are these free links.
Expr *atom_template(Program *program, Term term, LinkList links);

// The same with the default root: `7` is `{7(_X)}`.
Expr *rooted_atom(Program *program, Term term);

// `\x y. e` is `\x. {(\y. e)(links)}`. There is at least one parameter.
Function *curried_function(Program *program, const BinderVec *parameters, Expr *body,
                           LinkList links, Span span);

// `a && b` is `if a then b else False`, and `a || b` is `if a then True else b`.
Expr *short_circuit(Program *program, bool is_conjunction, Expr *left, Expr *right, Span symbol);

// The term of a template that is one function atom, as the value of `let f x = e` is; else NULL.
const Term *lone_function(const Expr *value);

// `_` binds a value that nothing uses.
static inline bool is_wildcard(Name name) {
  return name->text[0] == '_';
}

// Whether the name is `int`, `bool` or `string`.
bool is_built_in_type(Name name);

#endif
