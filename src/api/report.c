#include "api/report.h"

#include "api/excerpt.h"
#include "api/program.h"

#include <string.h>

lgt_place place_of_span(const SourceMap *sources, Span span) {
  const Position start = sources ? source_locate(sources, span.start) : (Position){0};
  if (!start.source) {
    return (lgt_place){0};
  }
  Position end = source_locate(sources, span.end);
  if (end.source != start.source || span.end < span.start) {
    end = start;
  }
  return (lgt_place){start.source->name, start.line, start.column, end.line, end.column};
}

static const lgt_exhibit *publish_exhibits(Arena *arena, const Diagnostic *diagnostic,
                                           const lgt_program *program) {
  const PrintStyle style =
      program && program->typed ? grammar_print_style(program->core->grammar) : (PrintStyle){0};
  lgt_exhibit *exhibits = NEW_ARRAY(arena, lgt_exhibit, diagnostic->exhibits.count);
  for (uint32_t i = 0; i < diagnostic->exhibits.count; i++) {
    const Exhibit *exhibit = &diagnostic->exhibits.items[i];
    Text text = {.arena = arena};
    graph_print(&text, exhibit->graph, &style);
    exhibits[i] = (lgt_exhibit){exhibit->label, exhibit->is_argument, text_string(&text)};
  }
  return exhibits;
}

static const lgt_call_site *publish_calls(Arena *arena, const Diagnostic *diagnostic,
                                          const SourceMap *sources) {
  lgt_call_site *calls = NEW_ARRAY(arena, lgt_call_site, diagnostic->calls.count);
  for (uint32_t i = 0; i < diagnostic->calls.count; i++) {
    const CallSite site = diagnostic->calls.items[i];
    calls[i] = (lgt_call_site){place_of_span(sources, site.span),
                               site.function ? site.function->text : NULL, site.times};
  }
  return calls;
}

static lgt_diagnostic publish_diagnostic(Arena *arena, const Diagnostic *diagnostic,
                                         const SourceMap *sources) {
  static const lgt_severity severities[] = {[SEVERITY_ERROR] = LGT_SEVERITY_ERROR,
                                            [SEVERITY_WARNING] = LGT_SEVERITY_WARNING,
                                            [SEVERITY_NOTE] = LGT_SEVERITY_NOTE};
  lgt_diagnostic published = {
      .severity = severities[diagnostic->severity],
      .code = code_name(diagnostic->code),
      .place = place_of_span(sources, diagnostic->span),
      .message = diagnostic->message,
      .hint = diagnostic->hint,
      .note_count = diagnostic->notes.count,
      .notes = diagnostic->notes.items,
      .exhibit_count = diagnostic->exhibits.count,
      .call_count = diagnostic->calls.count,
      .calls = publish_calls(arena, diagnostic, sources),
      .calls_left_out = diagnostic->calls_left_out,
  };
  const char *file = published.place.file;
  if (file) {
    published.place.file = arena_string(arena, file, strlen(file));
    const Excerpt excerpt = excerpt_of(arena, sources, diagnostic->span);
    published.excerpt = excerpt.line;
    published.marker = excerpt.marker;
  }
  return published;
}

Report report_publish(const Diagnostics *diagnostics, const SourceMap *sources,
                      lgt_program *program) {
  Arena *arena = diagnostics->arena;
  const uint32_t count = diagnostics->list.count;
  lgt_diagnostic *published = NEW_ARRAY(arena, lgt_diagnostic, count);
  const lgt_exhibit **exhibits = NEW_ARRAY(arena, const lgt_exhibit *, count);
  for (uint32_t i = 0; i < count; i++) {
    published[i] = publish_diagnostic(arena, diagnostics->list.items[i], sources);
    exhibits[i] = publish_exhibits(arena, diagnostics->list.items[i], program);
  }
  return (Report){arena,
                  count,
                  published,
                  exhibits,
                  diagnostics->list.items,
                  count > 0 ? program_retain(program) : NULL};
}

Report report_of_failure(Failure failure) {
  static const lgt_diagnostic interrupted = {.code = "limit", .message = "interrupted"};
  static const lgt_diagnostic no_memory = {.code = "limit", .message = "there is no more memory"};
  return (Report){.count = 1,
                  .diagnostics = failure == FAILURE_INTERRUPT ? &interrupted : &no_memory};
}

void report_replace(Report *current, Report next) {
  arena_free(current->arena);
  program_release(current->program);
  *current = next;
}

size_t lgt_diagnostic_count(const lgt_state *state) {
  return state->report.count;
}

const lgt_diagnostic *lgt_diagnostic_at(const lgt_state *state, size_t index) {
  return index < state->report.count ? &state->report.diagnostics[index] : NULL;
}

const lgt_exhibit *lgt_exhibit_at(const lgt_state *state, size_t diagnostic, size_t index) {
  const lgt_diagnostic *owner = lgt_diagnostic_at(state, diagnostic);
  return owner && index < owner->exhibit_count ? &state->report.exhibits[diagnostic][index] : NULL;
}
