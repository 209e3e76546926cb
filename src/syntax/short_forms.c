#include "syntax/short_forms.h"

#include <string.h>

Expr *new_expr(Program *program, ExprKind kind, Span span) {
  Expr *expr = NEW(program->arena, Expr);
  expr->kind = kind;
  expr->span = span;
  return expr;
}

Expr *atom_template(Program *program, Term term, LinkList links) {
  Arena *arena = program->arena;
  Template *template = NEW(arena, Template);
  template->span = term.span;
  term.first_port = 0;
  term.arity = links.count;
  vec_push(arena, &template->terms, term);
  Arena *scratch = arena_new(arena);
  Table numbers = {0};
  for (uint32_t i = 0; i < links.count; i++) {
    bool added = false;
    const Name name = links.names[i];
    const TableEntry *entry = table_insert(scratch, &numbers, &name->id, sizeof name->id, &added);
    const LinkId link = table_index(&numbers, entry);
    vec_push(arena, &template->ports, link);
    if (added) {
      vec_push(arena, &template->free_links, (FreeLink){name, term.span, link});
    }
  }
  arena_free(scratch);
  template->link_count = template->free_links.count;
  Expr *expr = new_expr(program, EXPR_TEMPLATE, term.span);
  expr->template = template;
  return expr;
}

Expr *rooted_atom(Program *program, Term term) {
  return atom_template(program, term, (LinkList){&program->names->root, 1});
}

static Function *new_function(Program *program, Binder *parameter, Expr *body, Span span) {
  Function *function = NEW(program->arena, Function);
  function->id = program->function_count++;
  function->span = span;
  function->parameter = parameter;
  function->body = body;
  return function;
}

Function *curried_function(Program *program, const BinderVec *parameters, Expr *body,
                           LinkList links, Span span) {
  for (uint32_t i = parameters->count - 1; i > 0; i--) {
    const Span inner = span_join(parameters->items[i]->span, span);
    Function *function = new_function(program, parameters->items[i], body, inner);
    body = atom_template(program,
                         (Term){.kind = TERM_FUNCTION, .span = inner, .function = function}, links);
  }
  return new_function(program, parameters->items[0], body, span);
}

Expr *short_circuit(Program *program, bool is_conjunction, Expr *left, Expr *right, Span symbol) {
  const Name name = is_conjunction ? program->names->false_name : program->names->true_name;
  Expr *decided =
      rooted_atom(program, (Term){.kind = TERM_CONSTRUCTOR, .span = symbol, .name = name});
  Expr *expr = new_expr(program, EXPR_IF, span_join(left->span, right->span));
  expr->branch.condition = left;
  expr->branch.then = is_conjunction ? right : decided;
  expr->branch.otherwise = is_conjunction ? decided : right;
  return expr;
}

const Term *lone_function(const Expr *value) {
  const bool is_lone = value->kind == EXPR_TEMPLATE && value->template->terms.count == 1 &&
                       value->template->terms.items[0].kind == TERM_FUNCTION;
  return is_lone ? &value->template->terms.items[0] : NULL;
}

bool is_built_in_type(Name name) {
  return strcmp(name->text, "int") == 0 || strcmp(name->text, "bool") == 0 ||
         strcmp(name->text, "string") == 0;
}
