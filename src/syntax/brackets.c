#include "syntax/brackets.h"

static void set_partner(Brackets *brackets, uint32_t offset, uint32_t partner) {
  table_insert(brackets->arena, &brackets->partners, &offset, sizeof offset, NULL)->number =
      partner;
}

// Each closing bracket follows its opening one among the kinds of token. One that has no partner is
// passed over, and so are those that it leaves open.
static void read_brackets(Brackets *brackets) {
  const Source *source = brackets->source;
  VEC(Token) open = {0};
  uint32_t open_count[TOKEN_KIND_COUNT] = {0};
  for (Token token = token_at(source, source->base); token.kind != TOKEN_END;
       token = token_after(source, token)) {
    memory_poll(arena_memory(brackets->arena));
    const TokenKind kind = token.kind;
    if (kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET || kind == TOKEN_LEFT_BRACE) {
      vec_push(brackets->arena, &open, token);
      open_count[kind]++;
    } else if (kind == TOKEN_SEMICOLON && open.count > 0) {
      set_partner(brackets, token.span.start, vec_last(&open).span.start);
    } else if (open.count > 0 && open_count[kind - 1] > 0) {
      Token opening;
      do {
        opening = vec_pop(&open);
        open_count[opening.kind]--;
      } while (opening.kind != kind - 1);
      set_partner(brackets, opening.span.start, token.span.end);
    }
  }
  brackets->is_read = true;
}

// 0 if there is none.
static uint32_t partner_of(Brackets *brackets, uint32_t offset) {
  if (!brackets->is_read) {
    read_brackets(brackets);
  }
  const TableEntry *entry = table_find(&brackets->partners, &offset, sizeof offset);
  return entry ? (uint32_t)entry->number : 0;
}

Token token_after_brackets(Brackets *brackets, Token opening) {
  const Source *source = brackets->source;
  const uint32_t end = partner_of(brackets, opening.span.start);
  return token_at(source, end ? end : source->base + source->length);
}

bool ends_declaration(Brackets *brackets, Token token) {
  return token.kind == TOKEN_SEMICOLON &&
         !partner_of(brackets, partner_of(brackets, token.span.start));
}

bool joins_sequence(Brackets *brackets, Token token) {
  return token.kind == TOKEN_SEMICOLON && !ends_declaration(brackets, token) &&
         *source_text_at(brackets->source, partner_of(brackets, token.span.start)) == '(';
}
