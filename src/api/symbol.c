#include "api/symbol.h"

#include "grammar/type_text.h"
#include "infer/entry.h"

typedef struct {
  Query *query;
  void (*body)(Query *query);
} QueryCall;

static void answer(Call *call) {
  const QueryCall *arguments = call->data;
  Query *query = arguments->query;
  query->arena = call->scratch;
  query->source = query->program->syntax->main_source;
  query->offset = source_offset(query->source, query->line, query->column);
  arguments->body(query);
}

lgt_status query_run(Query *query, void (*body)(Query *query)) {
  lgt_program *program = query->program;
  QueryCall arguments = {query, body};
  Call call = {.state = program->state, .program = program, .data = &arguments, .is_query = true};
  return api_call(&call, answer);
}

static Position position_of(const Query *query, uint32_t offset) {
  return source_locate(&query->program->sources, offset);
}

// A comment may be in any encoding.
const char *query_text(const Query *query, Span span) {
  const char *bytes = source_text_at(position_of(query, span.start).source, span.start);
  Text text = {.arena = query->arena};
  for (size_t at = 0, length = span_length(span); at < length;) {
    const size_t size = bytes[at] ? utf8_decode(bytes + at, length - at, NULL) : 0;
    text_add_bytes(&text, size ? bytes + at : "?", size ? size : 1);
    at += size ? size : 1;
  }
  return text_string(&text);
}

// Whether only keywords stand before a name on its line, as they do before one that is defined.
static bool leads_its_line(Position position) {
  const Source *source = position.source;
  Token token = token_at(source, source->base + position.line_start);
  if (is_modifier(source, token)) {
    token = token_after(source, token);
  }
  while (token_is_word(token.kind) && token.span.start < source->base + position.offset) {
    token = token_after(source, token);
  }
  return token.span.start == source->base + position.offset;
}

// Empty unless the line, which counts from 1, holds a comment alone.
static Span comment_line(const Source *source, uint32_t line) {
  const uint32_t start = source_offset(source, line, 1);
  const uint32_t end = source_offset(source, line, NONE);
  const bool is_alone = token_at(source, start).span.start >= end;
  return is_alone ? comment_in(source, (Span){start, end}) : (Span){0};
}

static const char *comment_above(const Query *query, Span name) {
  const Position position = position_of(query, name.start);
  if (!position.source || !leads_its_line(position)) {
    return "";
  }
  uint32_t first = position.line;
  while (first > 1 && span_length(comment_line(position.source, first - 1)) > 0) {
    first--;
  }
  Text text = {.arena = query->arena};
  for (uint32_t line = first; line < position.line; line++) {
    const char *words = query_text(query, comment_line(position.source, line));
    while (*words == '%') {
      words++;
    }
    text_printf(&text, "%s%s", line > first ? "\n" : "", words + (*words == ' '));
  }
  return text_string(&text);
}

void visit_symbol(Query *query, lgt_symbol symbol, Span place, Span definition) {
  symbol.signature = symbol.signature ? symbol.signature : "";
  symbol.comment = symbol.comment ? symbol.comment : "";
  symbol.place = place_of_span(&query->program->sources, place);
  symbol.definition = place_of_span(&query->program->sources, definition);
  query->visit(query->data, &symbol);
}

static void add_binder(Text *text, const Binder *binder) {
  text_add_name(text, binder->name);
  if (binder->mode == BIND_LINKS && !binder->may_unbox && !binder->is_hidden) {
    text_add_char(text, '[');
    text_add_names(text, binder->links.names, binder->links.count);
    text_add_char(text, ']');
  }
}

static void add_annotation(const Query *query, Text *text, const TypeExpr *type) {
  if (type && !type->damaged) {
    text_printf(text, " : %s", query_text(query, type->span));
  }
}

// What the author wrote, for when the checker has not run.
static void add_header(const Query *query, Text *text, Binding binding) {
  add_annotation(query, text, binding.binder->annotation);
  const Expr *value = binding.value;
  while (value && lone_function(value)) {
    const Function *function = lone_function(value)->function;
    const Binder *parameter = function->parameter;
    const TypeExpr *annotation = parameter->is_hidden ? NULL : parameter->annotation;
    text_add(text, annotation ? " (" : " ");
    add_binder(text, parameter);
    add_annotation(query, text, annotation);
    text_add(text, annotation ? ")" : "");
    value = function->body;
  }
  if (value && value->kind == EXPR_ANNOTATED) {
    add_annotation(query, text, value->annotated.type);
  }
}

void visit_variable(Query *query, Name name, Binding binding, Span place) {
  const Binder *binder = binding.binder;
  const CoreProgram *core = query->program->core;
  const CoreBinder *typed = core && core->grammar ? core->binders.items[binder->id] : NULL;
  bool is_function = binding.value && lone_function(binding.value);
  Text signature = {.arena = query->arena};
  Binder settled = *binder;
  if (typed) {
    settled.mode = typed->mode;
    settled.links = typed->links;
    // The default root goes without saying.
    if (typed->links.count == 1 && typed->links.names[0] == core->names->root) {
      settled.mode = BIND_AS_IS;
    }
  }
  add_binder(&signature, &settled);
  if (typed && typed->type != NO_TYPE) {
    const LinkedType type =
        entry_shown_type(query->program->typed, (LinkedType){typed->type, typed->links});
    text_printf(&signature, " : %s", type_text(query->arena, core->grammar, type));
    is_function = type_is_arrow(core->grammar, typed->type);
  } else {
    add_header(query, &signature, binding);
  }
  const Span defined = {binder->span.start, binder->span.start + binder->name->length};
  const lgt_symbol symbol = {is_function ? LGT_SYMBOL_FUNCTION : LGT_SYMBOL_VARIABLE, name->text,
                             text_string(&signature), comment_above(query, defined)};
  visit_symbol(query, symbol, place, defined);
}

void visit_field(Query *query, const Record *record, const Field *field, Span place) {
  Text signature = {.arena = query->arena};
  text_add_name(&signature, field->name);
  add_annotation(query, &signature, field->type);
  text_printf(&signature, ", a field of %s", record->constructor->text);
  const lgt_symbol symbol = {LGT_SYMBOL_VARIABLE, field->name->text, text_string(&signature),
                             comment_above(query, field->span)};
  visit_symbol(query, symbol, place, field->span);
}

void visit_type(Query *query, Name name, const TypeDecl *type, Span place) {
  if (type->span.start == 0) {
    visit_built_in_type(query, name->text, place);
    return;
  }
  const char *rest = query_text(query, (Span){type->span.start, type->end});
  const lgt_symbol symbol = {LGT_SYMBOL_TYPE, name->text,
                             arena_printf(query->arena, "type %s", rest),
                             comment_above(query, type->span)};
  visit_symbol(query, symbol, place, type->span);
}

void visit_built_in_type(Query *query, const char *name, Span place) {
  const char *signature = arena_printf(query->arena, "type %s(_X), built in", name);
  visit_symbol(query, (lgt_symbol){LGT_SYMBOL_TYPE, name, signature}, place, (Span){0});
}
