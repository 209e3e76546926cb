// Goes down the tree along one path: at each node, into the last part that begins before the place.
// Where a part ends matters less, since unfinished text ends before the cursor.
#include "tools/spot.h"

#include "syntax/brackets.h"

#include <string.h>

typedef struct {
  Arena *arena;
  const Source *source;
  uint32_t offset;
  Spot spot;
} Search;

static bool covers(const Search *search, Span span) {
  return span.start <= search->offset && search->offset <= span.end;
}

static bool has_begun(const Search *search, const Expr *expr) {
  return expr && expr->span.start <= search->offset;
}

static bool begins_at_token(const Search *search, Span span) {
  return span.start == search->spot.token.span.start;
}

// Whether the place is past a part that a bracket closes.
static bool is_closed(const Search *search, Span span) {
  if (span_length(span) == 0 || search->offset < span.end) {
    return false;
  }
  const char first = *source_text_at(search->source, span.start);
  const char last = *source_text_at(search->source, span.end - 1);
  return (first == '(' && last == ')') || (first == '{' && last == '}');
}

// A type that breaks off, as `int ->` does, reaches up to the place.
static bool is_in_type(const Search *search, const TypeExpr *type) {
  const Token before = search->spot.before;
  const bool wants_more = before.kind == TOKEN_ARROW || before.kind == TOKEN_LESS ||
                          before.kind == TOKEN_COMMA || before.kind == TOKEN_LEFT_PARENTHESIS;
  return covers(search, type->span) || (wants_more && type->span.end == before.span.end);
}

static void search_type(Search *search, const TypeExpr *type) {
  while (type && is_in_type(search, type)) {
    type = type->written ? type->written : type;
    search->spot.type = type;
    const TypeExpr *inner = type->result;
    if (inner && search->offset < inner->span.start) {
      inner = type->parameter;
    }
    for (uint32_t i = 0; i < type->arguments.count; i++) {
      inner = covers(search, type->arguments.items[i]->span) ? type->arguments.items[i] : inner;
    }
    type = inner;
  }
}

static void search_binder(Search *search, Binder *binder) {
  if (!binder->is_hidden && begins_at_token(search, binder->span)) {
    search->spot.binding.binder = binder;
  }
  search_type(search, binder->annotation);
}

static void enter(Search *search, Binder *binder, Expr *value) {
  if (!binder->is_hidden) {
    vec_push(search->arena, &search->spot.scope, (Binding){binder, value});
  }
}

static void search_type_sites(Search *search, const Template *template) {
  // Not the annotations: the checker removes those that it proves.
  for (uint32_t i = 0; i < template->type_sites.count; i++) {
    search_type(search, template->type_sites.items[i].type);
  }
}

static bool is_in_template(const Search *search, const Template *template) {
  return search->offset >= template->span.start && !is_closed(search, template->span);
}

// Each of the next functions returns the expression to go on in, or NULL.

static const Expr *search_template(Search *search, const Template *template) {
  if (!is_in_template(search, template)) {
    return NULL;
  }
  const bool has_braces =
      !template->is_brace_free && *source_text_at(search->source, template->span.start) == '{';
  search->spot.template = has_braces ? template : NULL;
  search_type_sites(search, template);
  for (uint32_t i = 0; i < template->parts.count; i++) {
    if (is_in_template(search, template->parts.items[i])) {
      search->spot.template = template->parts.items[i];
      search_type_sites(search, template->parts.items[i]);
    }
  }
  // The function of `let f x = …` has no parentheses of its own.
  const bool is_bare = !has_braces && template->terms.count == 1;
  for (uint32_t i = 0; i < template->terms.count; i++) {
    const Term *term = &template->terms.items[i];
    if (term->kind == TERM_TYPE) {
      search_type(search, term->type);
    } else if (term->kind == TERM_BOX && is_in_template(search, term->box)) {
      return search_template(search, term->box);
    } else if (term->kind != TERM_FUNCTION && begins_at_token(search, term->span)) {
      search->spot.term = term;
      search->spot.binding.binder = term->kind == TERM_CONTEXT ? term->variable->binder : NULL;
    } else if (term->kind == TERM_FUNCTION && term->span.start <= search->offset &&
               (is_bare || !is_closed(search, term->function->span))) {
      search->spot.template = NULL;
      search_binder(search, term->function->parameter);
      enter(search, term->function->parameter, NULL);
      return term->function->body;
    }
  }
  return NULL;
}

static void enter_definition(Search *search, const Definition *definition) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    enter(search, definition->bindings.items[i].binder, definition->bindings.items[i].value);
  }
}

static const Expr *search_definition(Search *search, const Definition *definition) {
  if (definition->recursive) {
    enter_definition(search, definition);
  }
  const Binding *binding = definition->bindings.items;
  for (uint32_t i = 1; i < definition->bindings.count; i++) {
    if (definition->bindings.items[i].binder->span.start <= search->offset) {
      binding = &definition->bindings.items[i];
    }
  }
  search_binder(search, binding->binder);
  search->spot.binding.value = search->spot.binding.binder ? binding->value : NULL;
  return search->spot.binding.binder ? NULL : binding->value;
}

static const Expr *search_arm(Search *search, const Expr *match, const Arm *arm) {
  search_template(search, arm->pattern);
  if (search->spot.template ||
      (arm->pattern->is_brace_free && covers(search, arm->pattern->span))) {
    return NULL;
  }
  if (match->match.origin == CASE_BINDING && !has_begun(search, arm->body)) {
    return match->match.subject;
  }
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    enter(search, arm->variables.items[i], NULL);
  }
  return arm->guard && !has_begun(search, arm->body) ? arm->guard : arm->body;
}

static const Expr *search_case(Search *search, const Expr *expr) {
  if (expr->match.origin == CASE_FIELD || expr->match.origin == CASE_UPDATE) {
    return expr->match.subject;
  }
  if (has_begun(search, expr->match.otherwise)) {
    return expr->match.otherwise;
  }
  for (uint32_t i = expr->match.arms.count; i-- > 0;) {
    const Arm *arm = &expr->match.arms.items[i];
    if (arm->pattern->span.start <= search->offset) {
      return search_arm(search, expr, arm);
    }
  }
  return expr->match.subject;
}

// `&&` and `||` have a branch that stands at the operator, so the order of the parts varies.
static const Expr *last_begun(const Search *search, const Expr *a, const Expr *b) {
  return has_begun(search, b) && (!has_begun(search, a) || b->span.start >= a->span.start) ? b : a;
}

static const Expr *search_expression(Search *search, const Expr *expr) {
  const bool binds = expr->kind == EXPR_LET || expr->kind == EXPR_CASE;
  if (binds && (!has_begun(search, expr) || is_closed(search, expr->span))) {
    return NULL;
  }
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    return search_template(search, expr->template);
  case EXPR_VARIABLE:
    if (covers(search, expr->span) && token_is_name(search->spot.token.kind)) {
      search->spot.binding.binder = expr->variable.binder;
    }
    return NULL;
  case EXPR_APPLY:
    return last_begun(search, expr->apply.function, expr->apply.argument);
  case EXPR_BINARY:
    return last_begun(search, expr->binary.left, expr->binary.right);
  case EXPR_IF:
    return last_begun(search, last_begun(search, expr->branch.condition, expr->branch.then),
                      expr->branch.otherwise);
  case EXPR_CASE:
    return search_case(search, expr);
  case EXPR_LET:
    if (expr->let.definition.bindings.items[0].binder->is_hidden) {
      const Span span = expr->let.definition.span;
      return search->offset >= span.start && search->spot.before.span.end <= span.end &&
                     !is_closed(search, span)
                 ? expr->let.definition.bindings.items[0].value
                 : expr->let.body;
    }
    // The checker may wrap an expression in a `let` of its own, which takes no text.
    if (expr->let.body->span.start == expr->span.start) {
      return expr->let.definition.bindings.items[0].value;
    }
    if (!has_begun(search, expr->let.body)) {
      return search_definition(search, &expr->let.definition);
    }
    enter_definition(search, &expr->let.definition);
    return expr->let.body;
  case EXPR_ANNOTATED:
    search_type(search, expr->annotated.type);
    return expr->annotated.inner;
  case EXPR_FAIL:
    return expr->message;
  case EXPR_HOST:
  case EXPR_SHORT:
  case EXPR_ERROR:
    break;
  }
  return NULL;
}

// Whether the place is in a declaration that begins at `start`: no `;` stands between them.
static bool is_in_declaration(const Search *search, uint32_t start, uint32_t semicolon) {
  return start >= semicolon && start <= search->offset && source_holds(search->source, start);
}

static void search_types_and_rules(Search *search, const Program *program, uint32_t semicolon) {
  for (uint32_t i = 0; i < program->visible_types.count; i++) {
    const TypeDecl *type = program->visible_types.items[i];
    if (is_in_declaration(search, type->span.start, semicolon)) {
      search->spot.declaration = type;
      search_type(search, type->alias);
      for (uint32_t j = 0; j < type->productions.count; j++) {
        search_template(search, type->productions.items[j]);
      }
    }
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    const Rule *rule = &program->rules.items[i];
    if (is_in_declaration(search, rule->span.start, semicolon)) {
      search_type(search, rule->type);
      search_template(search, rule->left);
      search_template(search, rule->right);
    }
  }
}

// Returns the expression at the top level that the place is in, or NULL.
static const Expr *search_top_level(Search *search, const Program *program, uint32_t semicolon) {
  search_types_and_rules(search, program, semicolon);
  Expr **values = NEW_ARRAY(search->arena, Expr *, program->binder_count);
  const Definition *current = NULL;
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    const Definition *definition = &program->definitions.items[i];
    if (is_in_declaration(search, definition->span.start, semicolon) &&
        (!definition->is_projection || covers(search, definition->span))) {
      current = definition;
    }
    for (uint32_t j = 0; j < definition->bindings.count; j++) {
      values[definition->bindings.items[j].binder->id] = definition->bindings.items[j].value;
    }
  }
  const bool in_result = has_begun(search, program->result);
  const uint32_t limit = current && !in_result ? current->span.start : search->offset;
  for (uint32_t i = 0; i < program->visible_binders.count; i++) {
    Binder *binder = program->visible_binders.items[i];
    if (binder->span.start < limit || !source_holds(search->source, binder->span.start)) {
      enter(search, binder, values[binder->id]);
    }
  }
  if (in_result) {
    return program->result;
  }
  for (uint32_t i = 0; i < program->tests.count; i++) {
    if (is_in_declaration(search, program->tests.items[i].span.start, semicolon)) {
      return program->tests.items[i].value;
    }
  }
  return current ? search_definition(search, current) : NULL;
}

// Whether typing at its end would make a token longer: a word, or a string that is still open.
static bool can_go_on(const Source *source, Token token) {
  return token.kind == TOKEN_INVALID ||
         is_name_character(*source_text_at(source, token.span.start));
}

Spot spot_at(Arena *arena, const Program *program, uint32_t offset) {
  const Source *source = program->main_source;
  Token token = token_at(source, source->base);
  Token before = {TOKEN_END};
  Brackets brackets = {arena, source};
  uint32_t semicolon = 0;
  while (token.kind != TOKEN_END &&
         (token.span.end < offset || (token.span.end == offset && !can_go_on(source, token)))) {
    semicolon = ends_declaration(&brackets, token) ? token.span.end : semicolon;
    before = token;
    token = token_after(source, token);
  }
  Search search = {arena, source, offset, {token, before}};
  for (const Expr *expr = search_top_level(&search, program, semicolon); expr;) {
    expr = search_expression(&search, expr);
  }
  for (uint32_t i = 0; i < search.spot.scope.count; i++) {
    if (search.spot.scope.items[i].binder == search.spot.binding.binder) {
      search.spot.binding = search.spot.scope.items[i];
    }
  }
  return search.spot;
}

Span local_link_binder(Arena *arena, const Program *program, const Spot *spot) {
  typedef struct {
    Span span;
    uint32_t depth;
  } Bound;
  const Source *source = program->main_source;
  const Span link = spot->token.span;
  VEC(Bound) bound = {0};
  uint32_t depth = 0;
  bool after_nu = false;
  for (Token token = token_at(source, spot->template->span.start); token.span.start <= link.start;
       token = token_after(source, token)) {
    const TokenKind kind = token.kind;
    depth += kind == TOKEN_LEFT_PARENTHESIS;
    depth -= kind == TOKEN_RIGHT_PARENTHESIS && depth > 0;
    while (bound.count > 0 && vec_last(&bound).depth > depth) {
      bound.count--;
    }
    after_nu = kind == TOKEN_NU || (after_nu && kind == TOKEN_LINK);
    if (after_nu && span_length(token.span) == span_length(link) &&
        memcmp(source_text_at(source, token.span.start), source_text_at(source, link.start),
               span_length(link)) == 0) {
      vec_push(arena, &bound, (Bound){token.span, depth});
    }
  }
  return bound.count > 0 ? vec_last(&bound).span : (Span){0};
}
