// Reading and writing values.
#include "api/picture.h"

#include "graph/builder.h"
#include "infer/read_graph.h"
#include "syntax/load.h"

typedef struct {
  const char *name, *bytes;
  size_t length;
  lgt_value *value;
} Reading;

static void read_value(Call *call) {
  Reading *reading = call->data;
  SourceMap *sources = NEW(call->scratch, SourceMap);
  sources->arena = call->scratch;
  call->sources = sources;
  const Template *template =
      value_load(call->scratch, call->state->names, sources, &call->diagnostics, reading->name,
                 reading->bytes, reading->length);
  if (template) {
    lgt_value *value = value_new(call->state, call->scratch);
    value->graph = value_from_template(value->arena, template);
    reading->value = value_keep(value);
  }
}

lgt_status lgt_value_read(lgt_state *state, const char *name, const char *bytes, size_t length,
                          lgt_value **value) {
  Reading reading = {name, bytes, length, NULL};
  Call call = {.state = state, .data = &reading};
  return value_result(api_call(&call, read_value), &reading.value, value);
}

typedef struct {
  lgt_value *value;
  lgt_format format;
  lgt_writer write;
  void *data;
} Writing;

static void write_value(Call *call) {
  const Writing *writing = call->data;
  const Graph *graph = value_graph(writing->value);
  Text text = {.arena = call->scratch};
  if (writing->format == LGT_TEXT) {
    const uint64_t width = call->state->options[LGT_WIDTH];
    graph_print(&text, graph, &(PrintStyle){.width = width < NONE ? (uint32_t)width : 0});
  } else if (writing->format == LGT_DOT) {
    picture_of_value(&text, writing->value, NULL);
  } else {
    api_misuse(call, CODE_RUNTIME, "a value cannot be written in that format");
    return;
  }
  writing->write(writing->data, text_string(&text), text.length);
}

lgt_status lgt_value_write(lgt_value *value, lgt_format format, lgt_writer write, void *data) {
  if (!value) {
    return LGT_MISUSE;
  }
  Writing writing = {value, format, write, data};
  Call call = {.state = value->state, .data = &writing, .is_query = true};
  return api_call(&call, write_value);
}
