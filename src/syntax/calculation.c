#include "syntax/calculation.h"

#include "syntax/short_forms.h"

// Moves past what could begin a term, and returns the bracket in which its arguments would follow;
// TOKEN_END if it takes none, and TOKEN_INVALID if no term begins so. What inner parentheses hold
// is decided when they are reached, which keeps all scans together linear.
static TokenKind skip_head(Brackets *brackets, Token *token) {
  const Source *source = brackets->source;
  if (token->kind == TOKEN_MINUS && token_is_number(token_after(source, *token).kind)) {
    *token = token_after(source, *token);
  }
  const Token head = *token;
  *token = token_after(source, head);
  switch (head.kind) {
  case TOKEN_LEFT_PARENTHESIS: {
    const bool is_atom = token->kind == TOKEN_LAMBDA || token->kind == TOKEN_RIGHT_PARENTHESIS;
    *token = token_after_brackets(brackets, head);
    return is_atom ? TOKEN_LEFT_PARENTHESIS : TOKEN_LEFT_BRACKET;
  }
  case TOKEN_LEFT_BRACE:
    *token = token_after_brackets(brackets, head);
    return TOKEN_END;
  case TOKEN_CONSTRUCTOR:
  case TOKEN_INTEGER:
  case TOKEN_FLOAT:
  case TOKEN_STRING:
    return TOKEN_LEFT_PARENTHESIS;
  default:
    return token_is_name(head.kind) ? TOKEN_LEFT_BRACKET : TOKEN_INVALID;
  }
}

bool opens_calculation(Brackets *brackets, Token token) {
  const Source *source = brackets->source;
  if (token.kind != TOKEN_LEFT_PARENTHESIS) {
    return false;
  }
  token = token_after(source, token);
  if (token.kind == TOKEN_LAMBDA || token.kind == TOKEN_RIGHT_PARENTHESIS) {
    return false;
  }
  // Only a graph can hold a link or a function in angle brackets.
  for (uint32_t depth = 1; token.kind != TOKEN_LINK && token.kind != TOKEN_LESS;
       token = token_after(source, token)) {
    const bool is_empty =
        token.kind == TOKEN_RIGHT_PARENTHESIS || token.kind == TOKEN_RIGHT_BRACKET;
    const TokenKind opening = is_empty ? TOKEN_END : skip_head(brackets, &token);
    if (opening == TOKEN_INVALID) {
      return true;
    }
    if (token.kind == opening && opening != TOKEN_END) {
      depth++;
      continue;
    }
    for (; token.kind == TOKEN_RIGHT_PARENTHESIS || token.kind == TOKEN_RIGHT_BRACKET;
         token = token_after(source, token)) {
      if (--depth == 0) {
        return false;
      }
    }
    if (token.kind != TOKEN_COMMA || depth == 1) {
      return true;
    }
  }
  return false;
}

Binder *calculation_binder(Program *program, Span span) {
  Binder *binder = hidden_binder(program, span);
  binder->mode = BIND_LINKS;
  binder->links = (LinkList){&program->names->root, 1};
  binder->may_box = true;
  return binder;
}

Expr *after_calculations(Program *program, BindingVec *calculations, uint32_t base, Expr *expr) {
  while (calculations->count > base) {
    expr = let_expr(program, vec_pop(calculations), expr, expr->span);
  }
  return expr;
}
