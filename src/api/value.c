#include "api/value.h"

#include "api/engine.h"
#include "api/parts.h"
#include "graph/box.h"
#include "graph/congruence.h"

lgt_value *value_new(lgt_state *state, Arena *parent) {
  Arena *arena = arena_new(parent);
  lgt_value *value = NEW(arena, lgt_value);
  *value = (lgt_value){.state = state, .arena = arena, .references = 1};
  return value;
}

lgt_value *value_keep(lgt_value *value) {
  arena_adopt(value->state->arena, value->arena);
  return value;
}

lgt_value *value_marked(lgt_state *state, Arena *parent, const Graph *graph, IndexVec atoms) {
  lgt_value *value = value_new(state, parent);
  value->graph = graph_copy_with_boxes(value->arena, graph);
  value->marked_atoms = (IndexVec){COPY_ARRAY(value->arena, uint32_t, atoms.items, atoms.count),
                                   atoms.count, atoms.count};
  return value;
}

void value_hold(lgt_value *value, lgt_program *program, Handle handle) {
  value->program = program_retain(program);
  value->handle = handle;
}

Handle value_take_handle(lgt_value *value, lgt_program *program) {
  if (value->program != program) {
    return engine_import(program, value_graph(value));
  }
  if (value->references > 1) {
    return engine_retain(program, value->handle);
  }
  value->program = NULL;
  program_release(program);
  return value->handle;
}

lgt_status value_result(lgt_status status, lgt_value **made, lgt_value **result) {
  if (status != LGT_OK) {
    lgt_value_free(*made);
    *made = NULL;
  }
  *result = *made;
  return status;
}

const Graph *value_graph(lgt_value *value) {
  if (!value->graph) {
    value->graph = value->whole ? argument_graph(value)
                                : engine_export(value->program, value->handle, value->arena);
  }
  return value->graph;
}

bool value_may_enter(lgt_value *value, const lgt_program *program) {
  if (value->program == program ||
      (value->lender == program && value->loan == program->host_calls)) {
    return true;
  }
  const Graph *graph = value_graph(value);
  return value->state == program->state && !graph_holds(value->arena, graph, LABEL_FUNCTION);
}

lgt_value *lgt_value_copy(lgt_value *value) {
  if (value) {
    value->references++;
  }
  return value;
}

void lgt_value_free(lgt_value *value) {
  while (value && --value->references == 0) {
    lgt_value *whole = value->whole;
    if (value->program) {
      engine_release(value->program, value->handle);
      program_release(value->program);
    }
    arena_free(value->arena);
    value = whole;
  }
}

static void open_value(Call *call) {
  value_graph(call->data);
}

lgt_status lgt_value_open(lgt_value *value, lgt_size *size) {
  if (!value) {
    *size = (lgt_size){0};
    return LGT_MISUSE;
  }
  Call call = {.state = value->state, .data = value, .is_query = true};
  const lgt_status status = value->graph ? LGT_OK : api_call(&call, open_value);
  const Graph *graph = value->graph;
  *size =
      graph ? (lgt_size){graph->atom_count, graph->vertex_count, graph->link_count} : (lgt_size){0};
  return status;
}

lgt_atom lgt_value_atom(const lgt_value *value, size_t index) {
  if (!value || !value->graph || index >= value->graph->atom_count) {
    return (lgt_atom){0};
  }
  const Atom *atom = &value->graph->atoms[index];
  lgt_atom shown = {.kind = LGT_FUNCTION,
                    .text = "",
                    .arity = atom->arity,
                    .ports = atom_ports(value->graph, (uint32_t)index)};
  if (atom->label.kind == LABEL_INTEGER) {
    shown.kind = LGT_INTEGER;
    shown.integer = atom->label.integer;
  } else if (atom->label.kind == LABEL_FLOAT || atom->label.kind == LABEL_BOX) {
    shown.kind = atom->label.kind == LABEL_FLOAT ? LGT_FLOAT : LGT_BOX;
  } else if (atom->label.kind != LABEL_FUNCTION) {
    shown.kind = atom->label.kind == LABEL_STRING ? LGT_STRING : LGT_CONSTRUCTOR;
    shown.text = atom->label.name->text;
    shown.length = atom->label.name->length;
  }
  return shown;
}

double lgt_value_atom_float(const lgt_value *value, size_t index) {
  return lgt_value_atom(value, index).kind == LGT_FLOAT ? value->graph->atoms[index].label.real : 0;
}

lgt_link lgt_value_link(const lgt_value *value, size_t index) {
  if (!value || !value->graph || index >= value->graph->link_count) {
    return (lgt_link){0};
  }
  return (lgt_link){value->graph->link_names[index]->text, value->graph->links[index]};
}

bool lgt_value_integer(lgt_value *value, int64_t *integer) {
  lgt_size size;
  if (lgt_value_open(value, &size) != LGT_OK || size.atom_count != 1 ||
      value->graph->atoms[0].label.kind != LABEL_INTEGER) {
    return false;
  }
  *integer = value->graph->atoms[0].label.integer;
  return true;
}

bool lgt_value_float(lgt_value *value, double *number) {
  lgt_size size;
  if (lgt_value_open(value, &size) != LGT_OK || size.atom_count != 1 ||
      value->graph->atoms[0].label.kind != LABEL_FLOAT) {
    return false;
  }
  *number = value->graph->atoms[0].label.real;
  return true;
}

typedef struct {
  lgt_value *a, *b;
  bool congruent;
} Comparison;

static void compare(Call *call) {
  Comparison *comparison = call->data;
  if (comparison->b->state != call->state) {
    api_misuse(call, CODE_RUNTIME, "the two values belong to different instances");
    return;
  }
  comparison->congruent =
      graph_congruent(call->scratch, value_graph(comparison->a), value_graph(comparison->b));
}

lgt_status lgt_value_congruent(lgt_value *a, lgt_value *b, bool *congruent) {
  if (!a || !b) {
    *congruent = false;
    return LGT_MISUSE;
  }
  Comparison comparison = {a, b, false};
  Call call = {.state = a->state, .data = &comparison, .is_query = true};
  const lgt_status status = api_call(&call, compare);
  *congruent = comparison.congruent;
  return status;
}
