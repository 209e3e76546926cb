#include "syntax/short_forms.h"

#include "base/text.h"
#include "syntax/lexer.h"

#include <string.h>

enum { LONGEST_HIDDEN_NAME = 60 };

Expr *new_expr(Program *program, ExprKind kind, Span span) {
  Expr *expr = NEW(program->arena, Expr);
  expr->kind = kind;
  expr->span = span;
  return expr;
}

Expr *short_form(Program *program, ShortKind kind, Name name, Span span) {
  Expr *expr = new_expr(program, EXPR_SHORT, span);
  expr->form = NEW(program->arena, ShortForm);
  *expr->form = (ShortForm){kind, name, span};
  return expr;
}

Binder *binder_named(Program *program, Name name, Span span) {
  Binder *binder = NEW(program->arena, Binder);
  *binder = (Binder){.name = name, .span = span, .id = program->binder_count++, .mode = BIND_AS_IS};
  return binder;
}

// The text in parentheses, cut short at the end of its line or where it gets long.
static const char *hidden_name(Program *program, Span span) {
  const uint32_t length = span_length(span);
  const char *text =
      length ? source_text_at(source_locate(program->sources, span.start).source, span.start) : "";
  uint32_t shown = 0;
  while (shown < length && shown < LONGEST_HIDDEN_NAME && !strchr("\r\n", text[shown])) {
    shown++;
  }
  // A line that ends inside the text may end in a comment, which is in any encoding.
  const char *comment = shown < length ? memchr(text, '%', shown) : NULL;
  shown = comment ? (uint32_t)(comment - text) : shown;
  const bool is_cut = shown < length || length == 0;
  const bool has_opening = shown > 0 && text[0] == '(' && text[length - 1] == ')';
  Text name = {.arena = program->arena};
  text_add(&name, has_opening ? "" : "(");
  text_add_bytes(&name, text, shown < length ? utf8_boundary(text, shown) : shown);
  text_add(&name, is_cut ? "…)" : has_opening ? "" : ")");
  return text_string(&name);
}

Binder *hidden_binder(Program *program, Span span) {
  Binder *binder = binder_named(program, name_of(program->names, hidden_name(program, span)), span);
  binder->is_hidden = true;
  return binder;
}

Expr *variable_named(Program *program, Name name, Span span) {
  Expr *expr = new_expr(program, EXPR_VARIABLE, span);
  expr->variable.name = name;
  return expr;
}

Expr *use_of(Program *program, Binder *binder, Span span) {
  Expr *expr = variable_named(program, binder->name, span);
  expr->variable.binder = binder;
  return expr;
}

Expr *let_expr(Program *program, Binding binding, Expr *body, Span span) {
  Expr *expr = new_expr(program, EXPR_LET, span);
  expr->let.definition.span = binding.binder->span;
  vec_push(program->arena, &expr->let.definition.bindings, binding);
  expr->let.body = body;
  return expr;
}

Expr *annotated_expr(Program *program, Expr *inner, TypeExpr *type, Span span) {
  Expr *expr = new_expr(program, EXPR_ANNOTATED, span);
  expr->annotated.inner = inner;
  expr->annotated.type = type;
  return expr;
}

Arm arm_of(Expr *pattern, Expr *body) {
  return pattern->kind == EXPR_TEMPLATE && !pattern->template->is_brace_free
             ? (Arm){.pattern = pattern->template, .body = body}
             : (Arm){.short_pattern = pattern, .body = body};
}

Expr *binding_case(Program *program, Expr *subject, Expr *pattern, Expr *body, Span span) {
  Expr *expr = new_expr(program, EXPR_CASE, span);
  expr->match.subject = subject;
  expr->match.origin = CASE_BINDING;
  vec_push(program->arena, &expr->match.arms, arm_of(pattern, body));
  return expr;
}

// An expression in parentheses begins before its first part, and so does a written `if`.
Expr *leading_equation(Expr *expr) {
  Expr *equation = NULL;
  for (;;) {
    const bool is_binary = expr->kind == EXPR_BINARY;
    Expr *left = is_binary               ? expr->binary.left
                 : expr->kind == EXPR_IF ? expr->branch.condition
                                         : NULL;
    if (!left || left->span.start != expr->span.start) {
      return equation;
    }
    equation = is_binary && expr->binary.op == OPERATOR_EQUAL ? expr : NULL;
    expr = left;
  }
}

bool reads_as_update(Expr *expr) {
  const Expr *equation = leading_equation(expr);
  const Expr *left = equation ? equation->binary.left : NULL;
  if (!left || left->kind != EXPR_APPLY || left->apply.function->kind != EXPR_APPLY) {
    return false;
  }
  const Expr *word = left->apply.function->apply.argument;
  return left->apply.argument->kind == EXPR_VARIABLE && word->kind == EXPR_VARIABLE &&
         strcmp(word->variable.name->text, "with") == 0;
}

// Link 0 is the root, and link i joins the i-th argument.
Template *rooted_production(Program *program, Term constructor, TypeExpr *const *types,
                            uint32_t count) {
  Arena *arena = program->arena;
  Template *template = NEW(arena, Template);
  *template = (Template){.span = constructor.span, .link_count = count + 1, .is_brace_free = true};
  vec_push(arena, &template->free_links, (FreeLink){program->names->root, constructor.span, 0});
  vec_push(arena, &template->link_names, program->names->root);
  constructor.arity = count + 1;
  vec_push(arena, &template->terms, constructor);
  for (uint32_t i = 0; i < count; i++) {
    vec_push(arena, &template->link_names, NULL);
    vec_push(arena, &template->ports, i + 1);
    vec_push(arena, &template->terms, (Term){TERM_TYPE, 1, i, types[i]->span, .type = types[i]});
  }
  vec_push(arena, &template->ports, 0);
  return template;
}

Expr *atom_template(Program *program, Term term, LinkList links) {
  Arena *arena = program->arena;
  Template *template = NEW(arena, Template);
  template->span = term.span;
  template->is_brace_free = true;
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
         strcmp(name->text, "string") == 0 || strcmp(name->text, "float") == 0;
}

// `(a -> b -> c)(_W)` is `(a -> (b -> c)(_W))(_W)`, by the paper's abbreviation rule for arrows.
void link_arrow_chain(const TypeExpr *type, LinkList links) {
  for (TypeExpr *arrow = type->result; arrow->kind == TYPE_EXPR_ARROW && !arrow->parenthesised;
       arrow = arrow->result) {
    arrow->links = links;
    arrow->links_written = true;
  }
}
