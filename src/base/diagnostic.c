#include "base/diagnostic.h"

// Formats the variable arguments after `format` into the Text `text`.
#define FORMAT_ARGUMENTS(text, format)                                                             \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    text_vprintf(&(text), format, arguments);                                                      \
    va_end(arguments);                                                                             \
  } while (0)

static Diagnostic *add(Diagnostics *diagnostics, Severity severity, Code code, Span span,
                       const Text *message) {
  Diagnostic *diagnostic = NEW(diagnostics->arena, Diagnostic);
  *diagnostic = (Diagnostic){
      .severity = severity, .code = code, .span = span, .message = text_string(message)};
  vec_push(diagnostics->arena, &diagnostics->list, diagnostic);
  diagnostics->error_count += severity == SEVERITY_ERROR;
  return diagnostic;
}

Diagnostic *report_error(Diagnostics *diagnostics, Code code, Span span, const char *format, ...) {
  Text message = {.arena = diagnostics->arena};
  FORMAT_ARGUMENTS(message, format);
  return add(diagnostics, SEVERITY_ERROR, code, span, &message);
}

Diagnostic *report_warning(Diagnostics *diagnostics, Code code, Span span, const char *format,
                           ...) {
  Text message = {.arena = diagnostics->arena};
  FORMAT_ARGUMENTS(message, format);
  return add(diagnostics, SEVERITY_WARNING, code, span, &message);
}

Diagnostic *report_remark(Diagnostics *diagnostics, Code code, Span span, const char *format, ...) {
  Text message = {.arena = diagnostics->arena};
  FORMAT_ARGUMENTS(message, format);
  return add(diagnostics, SEVERITY_NOTE, code, span, &message);
}

void diagnostic_note(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...) {
  Text note = {.arena = diagnostics->arena};
  FORMAT_ARGUMENTS(note, format);
  vec_push(diagnostics->arena, &diagnostic->notes, text_string(&note));
}

void diagnostic_hint(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...) {
  Text hint = {.arena = diagnostics->arena};
  FORMAT_ARGUMENTS(hint, format);
  diagnostic->hint = text_string(&hint);
}

const char *code_name(Code code) {
  static const char *const names[] = {
      [CODE_SYNTAX] = "syntax",
      [CODE_SCOPE] = "scope",
      [CODE_LINKS] = "links",
      [CODE_TYPE] = "type",
      [CODE_REFUTED] = "refuted",
      [CODE_UNPROVED] = "unproved",
      [CODE_INEXHAUSTIVE] = "inexhaustive",
      [CODE_RUNTIME] = "runtime",
      [CODE_LIMIT] = "limit",
  };
  return names[code];
}

void add_diagnostics(Diagnostics *diagnostics, const Diagnostics *more) {
  for (uint32_t i = 0; i < more->list.count; i++) {
    vec_push(diagnostics->arena, &diagnostics->list, more->list.items[i]);
  }
  diagnostics->error_count += more->error_count;
}
