#include "syntax/pitfall.h"

#include "syntax/lexer.h"
#include "syntax/resolve_constructor.h"

#include <string.h>

enum { LONGEST_QUOTE = 30 };

static const char *text_of(Resolver *resolver, Span span) {
  const char *text = source_text_at(resolver->file->source, span.start);
  const uint32_t length = span_length(span);
  return length <= LONGEST_QUOTE && !memchr(text, '\n', length)
             ? arena_string(resolver->scratch, text, length)
             : "…";
}

static void add_pitfall(Resolver *resolver, Span span, Span first, Span culprit, const char *hint) {
  vec_push(resolver->program->arena, &resolver->program->pitfalls,
           (Pitfall){span, first.start, culprit.start, hint});
}

// `f -1`. In a program without types, the engines see that `f` is a function.
static void note_subtraction(Resolver *resolver, const Expr *expr) {
  const Expr *left = expr->binary.left;
  const Expr *right = expr->binary.right;
  const Source *source = resolver->file->source;
  if (resolver->program->typed && right->span.start > left->span.end + 1 &&
      *source_text_at(source, right->span.start - 1) == '-') {
    const Span argument = token_at(source, right->span.start).span;
    add_pitfall(resolver, expr->span, left->span, right->span,
                arena_printf(resolver->program->arena,
                             "this subtracts; a negative argument needs parentheses: `%s (-%s)`",
                             text_of(resolver, left->span), text_of(resolver, argument)));
  }
}

// The name of a constructor that stands alone and is not known to take no arguments, or NULL.
static Name bare_constructor(Resolver *resolver, const Expr *expr) {
  const Names *names = resolver->program->names;
  const Template *template = expr->kind == EXPR_TEMPLATE ? expr->template : NULL;
  if (!template || template->terms.count != 1 ||
      template->terms.items[0].kind != TERM_CONSTRUCTOR) {
    return NULL;
  }
  const Name name = template->terms.items[0].name;
  const bool is_known = name == names->true_name || name == names->false_name ||
                        name == names->log || name == names->unit;
  return span_length(expr->span) == name->length && !is_known &&
                 !is_declared_with(resolver, name, 0)
             ? name
             : NULL;
}

// How far the place is from the start of its line; NONE unless only blanks and `(` stand before it.
static uint32_t indentation(const Source *source, uint32_t offset) {
  for (uint32_t at = offset;; at--) {
    if (at <= source->base || *source_text_at(source, at - 1) == '\n') {
      return offset - at;
    }
    const char before = *source_text_at(source, at - 1);
    if (before != ' ' && before != '\t' && before != '(') {
      return NONE;
    }
  }
}

// A line that begins right under a call was probably not meant to go on with its arguments.
static void note_missing_semicolon(Resolver *resolver, const Expr *expr) {
  const Source *source = resolver->file->source;
  const Span function = expr->apply.function->span;
  const Span argument = expr->apply.argument->span;
  const uint32_t column = indentation(source, argument.start);
  if (column != NONE && column == indentation(source, function.start)) {
    const Position end = source_locate(resolver->program->sources, function.end);
    add_pitfall(
        resolver, expr->span, function, argument,
        arena_printf(resolver->program->arena,
                     "is a `;` missing at the end of line %u? A sequence is written `(a; b)`",
                     (unsigned)end.line));
  }
}

// `f Some (x)` and `Node l k r`.
static void note_call(Resolver *resolver, const Expr *expr) {
  Arena *arena = resolver->program->arena;
  const Expr *function = expr->apply.function;
  if (function->kind == EXPR_SHORT && function->form->kind == SHORT_APPLIED) {
    add_pitfall(resolver, expr->span, function->span, expr->span,
                arena_printf(arena, "a constructor takes all its arguments at once: `%s (%s, %s)`",
                             function->form->name->text,
                             text_of(resolver, function->form->items.items[0]->span),
                             text_of(resolver, expr->apply.argument->span)));
    return;
  }
  const Name constructor =
      function->kind == EXPR_APPLY ? bare_constructor(resolver, function->apply.argument) : NULL;
  if (constructor) {
    add_pitfall(resolver, expr->span, function->span, function->apply.argument->span,
                arena_printf(arena,
                             "`%s` is an argument by itself here; did you mean `%s (%s %s)`?",
                             constructor->text, text_of(resolver, function->apply.function->span),
                             constructor->text, text_of(resolver, expr->apply.argument->span)));
  }
}

void note_pitfall(Resolver *resolver, const Expr *expr) {
  if (expr->kind == EXPR_APPLY) {
    note_missing_semicolon(resolver, expr);
    note_call(resolver, expr);
  } else if (expr->binary.op == OPERATOR_SUBTRACT) {
    note_subtraction(resolver, expr);
  }
}

// A program that has passed the checker has no such mistake.
void suggest_for_pitfall(const Program *program, Diagnostics *diagnostics, Diagnostic *error) {
  const bool may_be_caused = program->typed
                                 ? error->code == CODE_TYPE || error->code == CODE_REFUTED
                                 : error->code == CODE_RUNTIME;
  for (uint32_t i = 0; may_be_caused && i < program->pitfalls.count; i++) {
    const Pitfall *pitfall = &program->pitfalls.items[i];
    const Span span = error->span;
    if (span.end <= pitfall->span.end &&
        (span.start == pitfall->culprit || span.start == pitfall->start)) {
      diagnostic_hint(diagnostics, error, "%s", pitfall->hint);
    }
  }
}
