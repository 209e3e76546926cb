#include "graph/array.h"

#include "graph/builder.h"

#include <assert.h>

enum { ELEMENT_PORT, REST_PORT, ROOT_PORT };

typedef struct {
  Arena *scratch;
  const Graph *graph;
  Incidence incidence;
  bool *taken;     // by atom
  Vertex *numbers; // by vertex: its number in the element that has it, or NONE
  IndexVec reached, ports;
} Cutter;

static Vertex reach(Cutter *cutter, GraphBuilder *builder, Vertex vertex) {
  if (cutter->numbers[vertex] == NONE) {
    cutter->numbers[vertex] = builder_add_vertices(builder, 1);
    vec_push(cutter->scratch, &cutter->reached, vertex);
  }
  return cutter->numbers[vertex];
}

static void take_atom(Cutter *cutter, GraphBuilder *builder, uint32_t index) {
  const Atom *atom = &cutter->graph->atoms[index];
  cutter->taken[index] = true;
  cutter->ports.count = 0;
  for (uint32_t p = 0; p < atom->arity; p++) {
    const Vertex port = reach(cutter, builder, atom_ports(cutter->graph, index)[p]);
    vec_push(cutter->scratch, &cutter->ports, port);
  }
  builder_add_atom(builder, atom->label, cutter->ports.items, atom->arity);
}

// A value of a type parameter is connected to its link, so it is all that can be reached from
// there.
static const Graph *cut_element(Arena *arena, Cutter *cutter, Vertex root) {
  GraphBuilder builder = {.arena = arena};
  builder_add_link(&builder, NULL, reach(cutter, &builder, root));
  while (cutter->reached.count > 0) {
    const Vertex vertex = vec_pop(&cutter->reached);
    for (uint32_t e = cutter->incidence.first[vertex]; e < cutter->incidence.first[vertex + 1];
         e++) {
      if (!cutter->taken[cutter->incidence.ends[e].atom]) {
        take_atom(cutter, &builder, cutter->incidence.ends[e].atom);
      }
    }
  }
  return builder_finish(&builder);
}

// The cell of the list whose root is on a vertex of its spine, or NONE at the end.
static uint32_t cell_at(const Cutter *cutter, Vertex vertex) {
  for (uint32_t e = cutter->incidence.first[vertex]; e < cutter->incidence.first[vertex + 1]; e++) {
    if (cutter->incidence.ends[e].port == ROOT_PORT) {
      return cutter->incidence.ends[e].atom;
    }
  }
  return NONE;
}

GraphVec array_elements(Arena *arena, const Graph *array) {
  const Label label = array->atoms[array->atoms[0].label.kind != LABEL_BOX].label;
  assert(array->atom_count == 2 && label.kind == LABEL_BOX);
  const Graph *list = label.box;
  Arena *scratch = arena_new(arena);
  Cutter cutter = {scratch, list, graph_incidence(scratch, list),
                   NEW_ARRAY(scratch, bool, list->atom_count),
                   index_array(scratch, list->vertex_count, NONE)};
  uint32_t cell = cell_at(&cutter, list->links[0]);
  cell = cell == NONE ? cell_at(&cutter, list->links[1]) : cell;
  GraphVec elements = {0};
  for (; cell != NONE; cell = cell_at(&cutter, atom_ports(list, cell)[REST_PORT])) {
    memory_poll(arena_memory(arena));
    cutter.taken[cell] = true;
    const Graph *element = cut_element(arena, &cutter, atom_ports(list, cell)[ELEMENT_PORT]);
    vec_push(arena, &elements, element);
  }
  arena_free(scratch);
  return elements;
}

const Graph *array_graph(Arena *arena, Names *names, GraphVec elements) {
  const Label cons = constructor_label(name_of(names, "Cons"));
  GraphBuilder list = {.arena = arena};
  Vertex at = builder_add_vertices(&list, 1);
  for (uint32_t i = 0; i < elements.count; i++) {
    const Vertex element = builder_add_vertices(&list, 2);
    builder_add_atom(&list, cons, (const Vertex[]){element, element + 1, at}, 3);
    builder_add_graph(&list, elements.items[i], &element);
    at = element + 1;
  }
  builder_add_link(&list, name_of(names, "_Y"), at);
  builder_add_link(&list, names->root, 0);
  GraphBuilder array = {.arena = arena};
  const Vertex joint =
      builder_add_fresh_atom(&array, constructor_label(name_of(names, "Array")), 2);
  builder_add_atom(&array, box_label(builder_finish(&list)), &joint, 1);
  builder_add_link(&array, names->root, joint + 1);
  return builder_finish(&array);
}
