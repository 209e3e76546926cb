#include "tools/format/format.h"

#include "syntax/decode.h"
#include "syntax/file.h"
#include "syntax/parse_file.h"
#include "tools/format/layout.h"
#include "tools/format/layout_expression.h"
#include "tools/format/layout_graph.h"

#include <string.h>

// type head =
//   | production
//   | production
static void lay_out_type_declaration(Layout *layout) {
  take_word(layout);
  lay_out_type(layout);
  take_spaced(layout);
  if (!is_at(layout, TOKEN_BAR) && !is_at(layout, TOKEN_LEFT_BRACE) &&
      !is_at(layout, TOKEN_CONSTRUCTOR)) {
    add_break(layout, PIECE_BREAK, INDENT);
    lay_out_type(layout);
    return;
  }
  for (bool is_first = true; is_first || is_at(layout, TOKEN_BAR); is_first = false) {
    add_alternative_break(layout, INDENT, is_first);
    if (is_at(layout, TOKEN_BAR)) {
      take_word(layout);
    }
    if (is_at(layout, TOKEN_CONSTRUCTOR)) {
      take(layout);
    }
    if (is_at(layout, TOKEN_LEFT_BRACE) || is_at(layout, TOKEN_LEFT_PARENTHESIS)) {
      lay_out_brackets(layout);
    }
  }
}

// rule name : type
//   left ->
//   right
static void lay_out_rule(Layout *layout) {
  take(layout);
  if (token_is_name(layout->token.kind)) {
    take_spaced(layout);
  }
  lay_out_annotation(layout);
  add_break(layout, PIECE_BREAK, INDENT);
  add_piece(layout, PIECE_HANG);
  lay_out_brackets(layout);
  take_spaced(layout);
  add_break(layout, PIECE_BREAK, 0);
  lay_out_brackets(layout);
  add_piece(layout, PIECE_CLOSE);
}

static void lay_out_declaration(Layout *layout) {
  add_piece(layout, PIECE_HANG);
  if (is_modifier(layout->source, layout->token)) {
    take_word(layout);
  }
  if (is_at(layout, TOKEN_LET) || token_spells(layout->source, layout->token, "test")) {
    lay_out_definition(layout);
  } else if (is_at(layout, TOKEN_TYPE)) {
    lay_out_type_declaration(layout);
  } else if (is_at(layout, TOKEN_RULE)) {
    lay_out_rule(layout);
  } else {
    take(layout);
    while (!is_at(layout, TOKEN_SEMICOLON)) {
      take_spaced(layout);
    }
  }
  take(layout);
  add_piece(layout, PIECE_CLOSE);
}

static const char *page_of(Arena *scratch, const File *file, size_t *length) {
  const Source *source = file->source;
  Layout layout = {scratch,
                   source,
                   token_at(source, source->base),
                   source->base,
                   .brackets = {scratch, source},
                   .calculation_starts = file->calculation_starts};
  while (!is_at(&layout, TOKEN_END)) {
    add_break(&layout, PIECE_NEW_LINE, 0);
    if (file->result && layout.token.span.start == file->result->span.start) {
      lay_out_expression(&layout);
    } else {
      lay_out_declaration(&layout);
    }
  }
  lay_out_ending(&layout);
  Text page = {.arena = scratch};
  fill_page(scratch, source, &layout.pieces, &page);
  *length = page.length;
  return text_string(&page);
}

// The next comment, or else the next token. Empty at the end.
static Span next_item(const Source *source, uint32_t offset) {
  const Token token = closing_angle(token_at(source, offset));
  const Span comment = comment_in(source, (Span){offset, token.span.start});
  return span_length(comment) > 0 ? comment : token.span;
}

static bool has_same_items(const Source *a, const Source *b) {
  Span in_a = {a->base, a->base};
  Span in_b = {b->base, b->base};
  do {
    in_a = next_item(a, in_a.end);
    in_b = next_item(b, in_b.end);
    if (span_length(in_a) != span_length(in_b) ||
        memcmp(source_text_at(a, in_a.start), source_text_at(b, in_b.start), span_length(in_a)) !=
            0) {
      return false;
    }
  } while (span_length(in_a) > 0);
  return true;
}

static File *parse_alone(Arena *scratch, Names *names, SourceMap *sources, Diagnostics *diagnostics,
                         const char *name, const char *bytes, size_t length) {
  Program program = {.arena = scratch, .names = names, .sources = sources};
  Reading reading = start_reading(&program, diagnostics);
  File *file = parse_file(&reading, source_decode(sources, diagnostics, name, bytes, length));
  return diagnostics->error_count == reading.earlier_errors ? file : NULL;
}

// The result replaces someone's work, so it is read back before it is trusted.
static bool reads_the_same(Arena *scratch, Names *names, const File *file, const Text *stored) {
  const File *again =
      parse_alone(scratch, names, &(SourceMap){.arena = scratch}, &(Diagnostics){.arena = scratch},
                  "", text_string(stored), stored->length);
  return again && has_same_items(file->source, again->source);
}

bool format_file(Names *names, SourceMap *sources, Diagnostics *diagnostics, const char *name,
                 const char *bytes, size_t length, Text *formatted) {
  Arena *scratch = arena_new(formatted->arena);
  const File *file = parse_alone(scratch, names, sources, diagnostics, name, bytes, length);
  bool is_done = false;
  if (file) {
    size_t page_length = 0;
    const char *page = page_of(scratch, file, &page_length);
    Text stored = {.arena = scratch};
    encode_like(bytes, length, page, page_length, &stored);
    is_done = reads_the_same(scratch, names, file, &stored);
    if (is_done) {
      text_add_bytes(formatted, text_string(&stored), stored.length);
    } else {
      report_error(diagnostics, CODE_SYNTAX, (Span){file->source->base, file->source->base},
                   "this file would not read the same once it is formatted");
    }
  }
  arena_free(scratch);
  return is_done;
}
