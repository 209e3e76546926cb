// Errors, warnings and notes, collected as data. The host decides how to show them.
#ifndef LGT_BASE_DIAGNOSTIC_H
#define LGT_BASE_DIAGNOSTIC_H

#include "base/source.h"
#include "base/text.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef enum {
  CODE_SYNTAX,
  CODE_SCOPE,
  CODE_LINKS,
  CODE_TYPE,
  CODE_REFUTED,
  CODE_UNPROVED,
  CODE_INEXHAUSTIVE,
  CODE_RUNTIME,
  CODE_LIMIT,
} Code;

// A graph that shows why a diagnostic holds. It is kept as a graph so that it can be drawn.
typedef struct {
  const char *label;         // a parameter's name, or words such as "result" or "no arm takes"
  bool is_argument;          // it belongs in the JSON `counterexample`, under `label`
  const struct Graph *graph; // with named links; it lives as long as the diagnostic
  IndexVec marked_atoms;     // the offending part
} Exhibit;

// A call that had not returned when a run stopped.
typedef struct {
  Span span;
  Name function;  // in which it stands, or NULL
  uint64_t times; // that it was under way at once, in a recursion
} CallSite;

typedef struct {
  Severity severity;
  Code code;
  Span span;
  const char *message; // one line, no capital, no full stop
  VEC(Exhibit) exhibits;
  VEC(const char *) notes; // shown after the exhibits
  const char *hint;        // the likely fix, or NULL
  VEC(CallSite) calls;     // innermost first, each place once
  uint64_t calls_left_out;
} Diagnostic;

typedef struct {
  Arena *arena;
  VEC(Diagnostic *) list;
  uint32_t error_count;
} Diagnostics;

Diagnostic *report_error(Diagnostics *diagnostics, Code code, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diagnostic *report_warning(Diagnostics *diagnostics, Code code, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Something that the user asked to be told, such as where a graph was copied.
Diagnostic *report_remark(Diagnostics *diagnostics, Code code, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);

void diagnostic_note(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...)
    PRINTF_LIKE(3, 4);
void diagnostic_hint(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...)
    PRINTF_LIKE(3, 4);

const char *code_name(Code code);

// Both must have one arena.
void add_diagnostics(Diagnostics *diagnostics, const Diagnostics *more);

#endif
