// The core expressions that short forms stand for, and the names that need no declaration.
#ifndef LGT_SYNTAX_SHORT_FORMS_H
#define LGT_SYNTAX_SHORT_FORMS_H

#include "syntax/ast.h"

typedef VEC(Binder *) BinderVec;

Expr *new_expr(Program *program, ExprKind kind, Span span);

Expr *short_form(Program *program, ShortKind kind, Name name, Span span);

Binder *binder_named(Program *program, Name name, Span span);

// A binder for the value of some text. Its name is that text in parentheses, which reads well in a
// trace or a counterexample.
Binder *hidden_binder(Program *program, Span span);

// A use that is resolved already.
Expr *use_of(Program *program, Binder *binder, Span span);

// A variable that is still to be resolved.
Expr *variable_named(Program *program, Name name, Span span);

Expr *let_expr(Program *program, Binding binding, Expr *body, Span span);

Expr *annotated_expr(Program *program, Expr *inner, TypeExpr *type, Span span);

// `case subject of pattern -> body`, for the pattern of a `let` or a parameter.
Expr *binding_case(Program *program, Expr *subject, Expr *pattern, Expr *body, Span span);

// The arm for a pattern as the parser gives it.
Arm arm_of(Expr *pattern, Expr *body);

// The comparison `left = …` that an expression begins with, outside all parentheses; or NULL.
// `w = 1` in `Rect (w = 1, h = 2)` is parsed so, since only declarations tell that `w` is a field.
Expr *leading_equation(Expr *expr);

// Whether an expression reads as `s with w = …`.
bool reads_as_update(Expr *expr);

// The production `constructor(types…, _X)`.
Template *rooted_production(Program *program, Term constructor, TypeExpr *const *types,
                            uint32_t count);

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

// Whether a resolved type has other than one link. An arrow without links takes any.
static inline bool needs_box(const TypeExpr *type) {
  return type->links.count != 1 && (type->kind != TYPE_EXPR_ARROW || type->links_written);
}

// Gives the links of an arrow to the inner arrows of its chain.
void link_arrow_chain(const TypeExpr *type, LinkList links);

// `_` binds a value that nothing uses.
static inline bool is_wildcard(Name name) {
  return name->text[0] == '_';
}

// The name that `a * b` has as a TYPE_EXPR_NAMED.
#define TUPLE_TYPE_NAME "*"

// Whether the name is `int`, `float`, `bool` or `string`.
bool is_built_in_type(Name name);

#endif
