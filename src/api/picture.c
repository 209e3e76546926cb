#include "api/picture.h"

#include "syntax/load.h"
#include "tools/draw/draw.h"

typedef struct {
  const char *type;
  size_t diagnostic;
  const lgt_event *event;
  lgt_writer write;
  void *data;
} Request;

uint32_t picture_size(const lgt_state *state) {
  const uint64_t size = state->options[LGT_PICTURE_SIZE];
  if (size == 0) {
    return DEFAULT_PICTURE_SIZE;
  }
  return size < NONE ? (uint32_t)size : NONE;
}

void picture_of_value(Text *dot, lgt_value *value, const char *title) {
  const Panel panel = {value_graph(value), NULL, value->marked_atoms};
  draw_panels(dot, title, &panel, 1, &(DrawStyle){NULL, picture_size(value->state), MARK_MATCH});
}

static void deliver(const Request *request, const Text *dot) {
  request->write(request->data, text_string(dot), dot->length);
}

static void draw_rules(Call *call) {
  const Request *request = call->data;
  lgt_program *program = call->program;
  if (!program->typed) {
    api_misuse(call, CODE_TYPE, "the program %s",
               program->syntax->typed ? "has errors, so its types are not known"
                                      : "declares no types");
    return;
  }
  TypeExpr *written = program_read_type(program->syntax, &call->diagnostics, request->type);
  const TypeId type =
      written ? infer_written_type(program->typed, &call->diagnostics, written).type : NO_TYPE;
  if (type == NO_TYPE) {
    call->misused = true;
    return;
  }
  Text dot = {.arena = call->scratch};
  draw_type(&dot, program->core->grammar, type, picture_size(call->state));
  deliver(request, &dot);
}

lgt_status lgt_type_draw(lgt_program *program, const char *type, lgt_writer write, void *data) {
  Request request = {.type = type, .write = write, .data = data};
  const lgt_status status = program_widen(&program);
  Call call = {.state = program->state, .program = program, .data = &request, .is_query = true};
  return status == LGT_OK ? api_call(&call, draw_rules) : status;
}

static void draw_exhibits(Call *call) {
  const Request *request = call->data;
  const Report *report = &call->state->report;
  if (!lgt_exhibit_at(call->state, request->diagnostic, 0)) {
    api_misuse(call, CODE_RUNTIME, "that diagnostic has no graphs to draw");
    return;
  }
  const Diagnostic *diagnostic = report->originals[request->diagnostic];
  Panel *panels = NEW_ARRAY(call->scratch, Panel, diagnostic->exhibits.count);
  for (uint32_t i = 0; i < diagnostic->exhibits.count; i++) {
    const Exhibit *exhibit = &diagnostic->exhibits.items[i];
    panels[i] = (Panel){exhibit->graph, exhibit->label, exhibit->marked_atoms};
  }
  Text title = {.arena = call->scratch};
  text_add(&title, diagnostic->message);
  for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
    text_printf(&title, "\n%s", diagnostic->notes.items[i]);
  }
  const Typed *typed = report->program ? report->program->typed : NULL;
  const PrintStyle names =
      typed ? grammar_print_style(report->program->core->grammar) : (PrintStyle){0};
  Text dot = {.arena = call->scratch};
  draw_panels(&dot, text_string(&title), panels, diagnostic->exhibits.count,
              &(DrawStyle){&names, picture_size(call->state), MARK_FAULT});
  deliver(request, &dot);
}

lgt_status lgt_diagnostic_draw(lgt_state *state, size_t index, lgt_writer write, void *data) {
  Request request = {.diagnostic = index, .write = write, .data = data};
  return api_call(&(Call){.state = state, .data = &request, .is_query = true}, draw_exhibits);
}

static void draw_frame(Call *call) {
  const Request *request = call->data;
  const lgt_event *event = request->event;
  Text title = {.arena = call->scratch};
  text_add(&title, event->name ? event->name : "");
  if (event->place.file) {
    text_printf(&title, ", line %u", event->place.line);
  }
  if (event->expression) {
    text_printf(&title, "\n%s%s", event->value ? "→ " : "", event->expression);
  }
  Text dot = {.arena = call->scratch};
  if (event->value) {
    picture_of_value(&dot, event->value, text_string(&title));
  } else {
    draw_panels(&dot, text_string(&title), NULL, 0, &(DrawStyle){0});
  }
  deliver(request, &dot);
}

lgt_status lgt_event_draw(lgt_state *state, const lgt_event *event, lgt_writer write, void *data) {
  Request request = {.event = event, .write = write, .data = data};
  return api_call(&(Call){.state = state, .data = &request, .is_query = true}, draw_frame);
}
