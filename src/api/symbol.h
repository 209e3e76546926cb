// Describing the names of a program to an editor.
#ifndef LGT_API_SYMBOL_H
#define LGT_API_SYMBOL_H

#include "api/program.h"
#include "syntax/short_forms.h"
#include "tools/spot.h"

typedef struct {
  lgt_program *program;
  uint32_t line, column;
  lgt_visitor visit;
  void *data;
  // Filled in by `query_run`.
  Arena *arena;
  const Source *source; // the main file
  uint32_t offset;
} Query;

lgt_status query_run(Query *query, void (*body)(Query *query));

// Each of these passes a symbol that stands at `place` to the visitor.
void visit_symbol(Query *query, lgt_symbol symbol, Span place, Span definition);
// `name` is the one that it has there. `binding.value` may be NULL.
void visit_variable(Query *query, Name name, Binding binding, Span place);
void visit_type(Query *query, Name name, const TypeDecl *type, Span place);
void visit_field(Query *query, const Record *record, const Field *field, Span place);
void visit_built_in_type(Query *query, const char *name, Span place);

// A stretch of any of the program's files, as valid UTF-8.
const char *query_text(const Query *query, Span span);

#endif
