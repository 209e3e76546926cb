#include "graph/box.h"

#include "graph/builder.h"

const Graph *graph_unboxed(const Graph *graph) {
  const bool is_lone = graph->atom_count == 1 && graph->link_count == 1 && graph->vertex_count == 1;
  return is_lone && graph->atoms[0].label.kind == LABEL_BOX ? graph->atoms[0].label.box : NULL;
}

bool graph_has_boxes(const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].label.kind == LABEL_BOX) {
      return true;
    }
  }
  return false;
}

bool graph_holds(Arena *scratch, const Graph *graph, LabelKind kind) {
  Arena *arena = arena_new(scratch);
  GraphVec pending = {0};
  bool found = false;
  for (; graph && !found; graph = pending.count ? vec_pop(&pending) : NULL) {
    memory_poll(arena_memory(arena));
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      found |= graph->atoms[a].label.kind == kind;
      if (graph->atoms[a].label.kind == LABEL_BOX) {
        vec_push(arena, &pending, graph->atoms[a].label.box);
      }
    }
  }
  arena_free(arena);
  return found;
}

const Graph *graph_copy_boxes_by(Arena *scratch, const Graph *graph,
                                 const Graph *(*copy)(void *data, const Graph *graph), void *data) {
  Arena *arena = arena_new(scratch);
  GraphVec pending = {0};
  const Graph *outermost = copy(data, graph);
  for (graph = outermost; graph; graph = pending.count ? vec_pop(&pending) : NULL) {
    Atom *atoms = (Atom *)graph->atoms; // nobody else has the copy yet
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_BOX) {
        atoms[a].label.box = copy(data, atoms[a].label.box);
        vec_push(arena, &pending, atoms[a].label.box);
      }
    }
  }
  arena_free(arena);
  return outermost;
}

static const Graph *copy_into_arena(void *arena, const Graph *graph) {
  return graph_copy(arena, graph);
}

const Graph *graph_copy_with_boxes(Arena *arena, const Graph *graph) {
  return graph_copy_boxes_by(arena, graph, copy_into_arena, arena);
}

// Each box gets a vertex of its own. The box has a first port on it, and each atom inside a last.
typedef struct {
  const Graph *graph;
  Vertex box; // or NONE for the outermost graph
} Content;

typedef struct {
  GraphBuilder builder;
  VEC(Content) pending;
  IndexVec ports;
} Flattening;

static void add_content(Flattening *flat, Content content) {
  GraphBuilder *builder = &flat->builder;
  const Graph *graph = content.graph;
  const Vertex shift = builder_add_vertices(builder, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Label label = graph->atoms[a].label;
    flat->ports.count = 0;
    if (label.kind == LABEL_BOX) {
      vec_push(builder->arena, &flat->ports, builder_add_vertices(builder, 1));
      vec_push(builder->arena, &flat->pending, (Content){label.box, flat->ports.items[0]});
      label.box = NULL;
    }
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      vec_push(builder->arena, &flat->ports, atom_ports(graph, a)[p] + shift);
    }
    if (content.box != NONE) {
      vec_push(builder->arena, &flat->ports, content.box);
    }
    builder_add_atom(builder, label, flat->ports.items, flat->ports.count);
  }
  // A link inside a box becomes an atom with its name, which no constructor can have.
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Name name = graph->link_names ? graph->link_names[i] : NULL;
    const Vertex ports[] = {graph->links[i] + shift, content.box};
    if (content.box == NONE) {
      builder_add_link(builder, name, ports[0]);
    } else {
      builder_add_atom(builder, constructor_label(name), ports, 2);
    }
  }
}

const Graph *graph_flattened(Arena *arena, const Graph *graph) {
  Flattening flat = {{.arena = arena}};
  add_content(&flat, (Content){graph, NONE});
  while (flat.pending.count > 0) {
    memory_poll(arena_memory(arena));
    add_content(&flat, vec_pop(&flat.pending));
  }
  return builder_finish(&flat.builder);
}
