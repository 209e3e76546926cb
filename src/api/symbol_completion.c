// What could complete the word before the cursor.
#include "api/symbol.h"

#include "syntax/load.h"

#include <string.h>

typedef struct {
  Query *query;
  Span word;
  Table offered;
} Completion;

// Whether a name completes the word, and is not hidden by one that was offered before it.
static bool takes(Completion *completion, const char *name, size_t length) {
  const Query *query = completion->query;
  const uint32_t typed = span_length(completion->word);
  bool is_new = false;
  if (length > 0 && length >= typed &&
      memcmp(name, source_text_at(query->source, completion->word.start), typed) == 0) {
    table_insert(query->arena, &completion->offered, name, length, &is_new);
  }
  return is_new;
}

static void offer(Completion *completion, lgt_symbol_kind kind, const char *name) {
  if (takes(completion, name, strlen(name))) {
    visit_symbol(completion->query, (lgt_symbol){kind, name}, completion->word, (Span){0});
  }
}

static void offer_variables(Completion *completion, const Spot *spot) {
  for (uint32_t i = spot->scope.count; i-- > 0;) {
    const Name name = spot->scope.items[i].binder->name;
    if (takes(completion, name->text, name->length)) {
      visit_variable(completion->query, name, spot->scope.items[i], completion->word);
    }
  }
}

static void offer_qualified(Completion *completion, bool wants_types) {
  Query *query = completion->query;
  const Program *program = query->program->syntax;
  for (uint32_t i = program->qualified_names.count; i-- > 0;) {
    const QualifiedName known = program->qualified_names.items[i];
    if (wants_types != (known.type != NULL) ||
        !takes(completion, known.name->text, known.name->length)) {
      continue;
    }
    if (wants_types) {
      visit_type(query, known.name, known.type, completion->word);
    } else {
      visit_variable(query, known.name, (Binding){known.binder}, completion->word);
    }
  }
}

static void offer_fields(Completion *completion) {
  const Program *program = completion->query->program->syntax;
  for (uint32_t i = program->visible_records.count; i-- > 0;) {
    const Record *record = program->visible_records.items[i];
    for (uint32_t j = 0; j < record->fields.count; j++) {
      const Field *field = &record->fields.items[j];
      if (takes(completion, field->name->text, field->name->length)) {
        visit_field(completion->query, record, field, completion->word);
      }
    }
  }
}

static void offer_types(Completion *completion) {
  static const char *const built_in[] = {"int", "bool", "string", "unit", "float"};
  const Program *program = completion->query->program->syntax;
  for (uint32_t i = program->visible_types.count; i-- > 0;) {
    const TypeDecl *type = program->visible_types.items[i];
    if (takes(completion, type->name->text, type->name->length)) {
      visit_type(completion->query, type->name, type, completion->word);
    }
  }
  for (size_t i = 0; i < sizeof built_in / sizeof *built_in; i++) {
    if (takes(completion, built_in[i], strlen(built_in[i]))) {
      visit_built_in_type(completion->query, built_in[i], completion->word);
    }
  }
}

// Constructors and links are not declared, so the candidates are those that a file mentions.
static void offer_tokens(Completion *completion, const Source *source, TokenKind wanted,
                         lgt_symbol_kind kind) {
  for (Token token = token_at(source, source->base); token.kind != TOKEN_END;
       token = token_after(source, token)) {
    const char *text = source_text_at(source, token.span.start);
    const uint32_t length = span_length(token.span);
    if (token.kind == wanted && token.span.start != completion->word.start &&
        takes(completion, text, length)) {
      const lgt_symbol symbol = {kind, arena_string(completion->query->arena, text, length)};
      visit_symbol(completion->query, symbol, completion->word, (Span){0});
    }
  }
}

static void offer_constructors(Completion *completion) {
  static const char *const known[] = {"True", "False", "Log"};
  const SourceMap *sources = &completion->query->program->sources;
  for (uint32_t i = 0; i < sources->files.count; i++) {
    offer_tokens(completion, sources->files.items[i], TOKEN_CONSTRUCTOR, LGT_SYMBOL_CONSTRUCTOR);
  }
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    offer(completion, LGT_SYMBOL_CONSTRUCTOR, known[i]);
  }
}

static void offer_keywords(Completion *completion, bool in_graph) {
  static const char *const by_place[] = {"as", "export", "fail", "private", "test", "when", "with"};
  for (size_t i = 0; !in_graph && i < sizeof by_place / sizeof *by_place; i++) {
    offer(completion, LGT_SYMBOL_KEYWORD, by_place[i]);
  }
  for (TokenKind kind = TOKEN_TYPE; kind <= TOKEN_NU; kind++) {
    if (in_graph == (kind == TOKEN_NU)) {
      offer(completion, LGT_SYMBOL_KEYWORD, token_spelling(kind));
    }
  }
}

static void offer_names(Completion *completion, const Spot *spot) {
  const Query *query = completion->query;
  const bool in_type = spot->type || spot->before.kind == TOKEN_COLON;
  if (in_type || spot->declaration) {
    offer_types(completion);
    offer_tokens(completion, query->source, TOKEN_TYPE_PARAMETER, LGT_SYMBOL_TYPE);
  } else {
    offer_variables(completion, spot);
  }
  offer_qualified(completion, in_type || spot->declaration);
  if (spot->template || *source_text_at(query->source, completion->word.start) == '_') {
    offer_tokens(completion, query->source, TOKEN_LINK, LGT_SYMBOL_LINK);
  }
  if (!in_type) {
    offer_constructors(completion);
    offer_keywords(completion, spot->template != NULL);
  }
}

static bool is_in_comment(const Query *query, const Spot *spot) {
  const char *text = source_text_at(query->source, query->offset);
  uint32_t line = query->offset;
  while (line > query->source->base && line > spot->before.span.end && *--text != '\n') {
    line--;
  }
  return spot->token.span.start >= query->offset &&
         span_length(comment_in(query->source, (Span){line, query->offset})) > 0;
}

static bool is_string(const Query *query, Token token) {
  return *source_text_at(query->source, token.span.start) == '"';
}

// The name that stands right before the `.` before the word, as in `s.` or `Map.`; or an empty
// span. A bracket counts as one. The `.` of a function or a `nu` is not such a dot.
static Span before_dot(const Query *query, const Spot *spot, uint32_t word) {
  const Source *source = query->source;
  const uint32_t dot = spot->before.span.start;
  if (spot->before.kind != TOKEN_DOT || spot->before.span.end != word) {
    return (Span){0};
  }
  Token last = {TOKEN_END};
  bool dot_is_due = false;
  for (Token token = token_at(source, source->base); token.span.start < dot;
       last = token, token = token_after(source, token)) {
    dot_is_due = token.kind == TOKEN_LAMBDA || token.kind == TOKEN_NU ||
                 (dot_is_due && token.kind != TOKEN_DOT);
  }
  return last.span.end == dot && (last.kind == TOKEN_CONSTRUCTOR || !dot_is_due) ? last.span
                                                                                 : (Span){0};
}

static void offer_after_dot(Completion *completion, Span owner) {
  if (token_at(completion->query->source, owner.start).kind == TOKEN_CONSTRUCTOR) {
    completion->word.start = owner.start;
    offer_qualified(completion, false);
    offer_qualified(completion, true);
  } else {
    offer_fields(completion);
  }
}

static void complete(Query *query) {
  const Spot spot = spot_at(query->arena, query->program->syntax, query->offset);
  const bool has_begun = spot.token.span.start < query->offset;
  Completion completion = {query, {query->offset, query->offset}};
  if (has_begun && is_string(query, spot.token)) {
    completion.word.start = spot.token.span.start + 1;
    for (const Module *module = standard_modules; module->name; module++) {
      if (spot.before.kind == TOKEN_IMPORT) {
        offer(&completion, LGT_SYMBOL_MODULE, module->name);
      }
    }
  } else if (!is_in_comment(query, &spot)) {
    completion.word.start = has_begun ? spot.token.span.start : query->offset;
    const Span owner = before_dot(query, &spot, completion.word.start);
    if (owner.start) {
      offer_after_dot(&completion, owner);
    } else {
      offer_names(&completion, &spot);
    }
  }
}

lgt_status lgt_symbol_completions(lgt_program *program, uint32_t line, uint32_t column,
                                  lgt_visitor visit, void *data) {
  const lgt_status status = program_widen(&program);
  return status == LGT_OK ? query_run(&(Query){program, line, column, visit, data}, complete)
                          : status;
}
