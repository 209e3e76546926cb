// Values that the host builds atom by atom.
#include "api/value.h"

#include "graph/box.h"
#include "graph/builder.h"

#include <inttypes.h>
#include <string.h>

struct lgt_builder {
  lgt_state *state;
  Arena *arena;
  GraphBuilder graph; // in an arena of its own, which the value takes over
  Table vertices;     // from the host's number; an entry's index is the vertex
  Table link_names;
  IndexVec ports;
  const char *mistake;
  Code code;
  Failure failure;
};

typedef struct {
  lgt_builder *builder;
  LabelKind kind; // of an atom
  const char *text;
  size_t length;
  int64_t integer;
  const uint32_t *ports;
  size_t arity;
  double real;
  lgt_value **content; // of a box; it is set to NULL if the box takes the value over
} Addition;

static void create(void *data) {
  lgt_builder **builder = data;
  lgt_builder *start = *builder;
  start->arena = arena_new(start->state->arena);
  start->graph.arena = arena_new(start->arena);
  *builder = COPY_ARRAY(start->arena, lgt_builder, start, 1);
}

lgt_builder *lgt_builder_new(lgt_state *state) {
  lgt_builder start = {.state = state};
  lgt_builder *builder = &start;
  const Failure failure = memory_guard(&state->memory, create, &builder);
  if (failure != FAILURE_NONE) {
    arena_free(start.arena);
    report_replace(&state->report, report_of_failure(failure));
    return NULL;
  }
  return builder;
}

static Vertex vertex_of(lgt_builder *builder, uint32_t number) {
  bool added = false;
  const TableEntry *entry =
      table_insert(builder->arena, &builder->vertices, &number, sizeof number, &added);
  builder_add_vertices(&builder->graph, added);
  return table_index(&builder->vertices, entry);
}

// What is built must print as text that reads back, so names follow the syntax.
static bool is_capitalised_name(const char *text) {
  static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_'";
  return text[0] >= 'A' && text[0] <= 'Z' && text[strspn(text, letters)] == '\0';
}

static void reject_name(lgt_builder *builder, Code code, const char *name, const char *reason) {
  Text text = {.arena = builder->arena};
  text_add_quoted(&text, name, strlen(name));
  text_printf(&text, " %s", reason);
  builder->mistake = text_string(&text);
  builder->code = code;
}

// A plain value that nobody else has is not copied, so that boxes nest in linear time.
static const Graph *take_content(lgt_builder *builder, lgt_value **content) {
  lgt_value *value = *content;
  if (!value || value->state != builder->state || value_graph(value)->link_count == 1) {
    builder->mistake = "a box needs a value of the same instance that has not exactly one link";
    builder->code = CODE_LINKS;
    return NULL;
  }
  if (value->references > 1 || value->program || value->whole) {
    return graph_copy_with_boxes(builder->graph.arena, value->graph);
  }
  arena_adopt(builder->graph.arena, value->arena);
  *content = NULL;
  return value->graph;
}

static void add_atom(void *data) {
  const Addition *atom = data;
  lgt_builder *builder = atom->builder;
  if (atom->kind == LABEL_CONSTRUCTOR && !is_capitalised_name(atom->text) &&
      strcmp(atom->text, "()") != 0) {
    reject_name(builder, CODE_SYNTAX, atom->text,
                "is not a constructor: that is a capital, then letters, digits, _ or '");
    return;
  }
  if (atom->integer < INTEGER_MIN || atom->integer > INTEGER_MAX) {
    builder->mistake = arena_printf(
        builder->arena, "the integer %" PRId64 " needs more than 62 bits", atom->integer);
    return;
  }
  Label label = integer_label(atom->integer);
  if (atom->kind == LABEL_FLOAT) {
    label = float_label(atom->real);
  } else if (atom->kind == LABEL_BOX) {
    label = box_label(take_content(builder, atom->content));
  } else if (atom->kind != LABEL_INTEGER) {
    label = (Label){.kind = atom->kind,
                    .name = name_intern(builder->state->names, atom->text, atom->length)};
  }
  builder->ports.count = 0;
  for (size_t p = 0; p < atom->arity; p++) {
    const Vertex vertex = vertex_of(builder, atom->ports[p]);
    vec_push(builder->arena, &builder->ports, vertex);
  }
  builder_add_atom(&builder->graph, label, builder->ports.items, builder->ports.count);
}

static void add_link(void *data) {
  const Addition *link = data;
  lgt_builder *builder = link->builder;
  bool added = false;
  table_insert(builder->arena, &builder->link_names, link->text, link->length, &added);
  if (link->text[0] != '_' || !is_capitalised_name(link->text + 1)) {
    reject_name(builder, CODE_SYNTAX, link->text,
                "is not a link: that is _ and a capital, then letters, digits, _ or '");
  } else if (!added) {
    reject_name(builder, CODE_LINKS, link->text, "is given as a free link twice");
  } else {
    const Name name = name_of(builder->state->names, link->text);
    builder_add_link(&builder->graph, name, vertex_of(builder, link->ports[0]));
  }
}

bool lgt_builder_failed(const lgt_builder *builder) {
  return !builder || builder->mistake || builder->failure != FAILURE_NONE;
}

static void add(void (*body)(void *), Addition addition) {
  lgt_builder *builder = addition.builder;
  if (!lgt_builder_failed(builder)) {
    builder->failure = memory_guard(&builder->state->memory, body, &addition);
  }
}

void lgt_builder_constructor(lgt_builder *builder, const char *name, const uint32_t *ports,
                             size_t arity) {
  add(add_atom, (Addition){builder, LABEL_CONSTRUCTOR, name, strlen(name), 0, ports, arity});
}

void lgt_builder_integer(lgt_builder *builder, int64_t integer, const uint32_t *ports,
                         size_t arity) {
  add(add_atom, (Addition){builder, LABEL_INTEGER, "", 0, integer, ports, arity});
}

void lgt_builder_string(lgt_builder *builder, const char *bytes, size_t length,
                        const uint32_t *ports, size_t arity) {
  add(add_atom, (Addition){builder, LABEL_STRING, bytes, length, 0, ports, arity});
}

void lgt_builder_float(lgt_builder *builder, double number, const uint32_t *ports, size_t arity) {
  add(add_atom, (Addition){builder, LABEL_FLOAT, "", 0, 0, ports, arity, number});
}

void lgt_builder_box(lgt_builder *builder, lgt_value *content, uint32_t port) {
  add(add_atom, (Addition){builder, LABEL_BOX, "", 0, 0, &port, 1, .content = &content});
  lgt_value_free(content);
}

void lgt_builder_link(lgt_builder *builder, const char *name, uint32_t vertex) {
  add(add_link,
      (Addition){.builder = builder, .text = name, .length = strlen(name), .ports = &vertex});
}

typedef struct {
  lgt_builder *builder;
  lgt_value *value;
} Finishing;

static void finish(Call *call) {
  Finishing *finishing = call->data;
  lgt_builder *builder = finishing->builder;
  if (builder->failure != FAILURE_NONE) {
    memory_fail(&call->state->memory, builder->failure);
  }
  if (builder->mistake) {
    report_error(&call->diagnostics, builder->code, (Span){0}, "%s", builder->mistake);
    return;
  }
  lgt_value *value = value_new(call->state, call->scratch);
  value->graph = builder_finish(&builder->graph);
  arena_adopt(value->arena, builder->graph.arena);
  finishing->value = value_keep(value);
}

lgt_status lgt_builder_finish(lgt_builder *builder, lgt_value **value) {
  if (!builder) {
    *value = NULL;
    return LGT_LIMIT;
  }
  Finishing finishing = {builder, NULL};
  Call call = {.state = builder->state, .data = &finishing};
  const lgt_status status = api_call(&call, finish);
  arena_free(builder->arena);
  return value_result(status, &finishing.value, value);
}

static lgt_value *one_atom(lgt_state *state, Addition atom) {
  const uint32_t root = 0;
  atom.builder = lgt_builder_new(state);
  atom.ports = &root;
  atom.arity = 1;
  add(add_atom, atom);
  lgt_builder_link(atom.builder, "_X", root);
  lgt_value *value = NULL;
  lgt_builder_finish(atom.builder, &value);
  return value;
}

lgt_value *lgt_integer(lgt_state *state, int64_t integer) {
  return one_atom(state, (Addition){.kind = LABEL_INTEGER, .integer = integer});
}

lgt_value *lgt_float(lgt_state *state, double number) {
  return one_atom(state, (Addition){.kind = LABEL_FLOAT, .real = number});
}
