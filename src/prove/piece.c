#include "prove/piece.h"

#include "graph/builder.h"

// A value that is still to be built, with its links on `at`.
typedef struct {
  const Piece *piece;
  const Vertex *at;
} Pending;

typedef VEC(Pending) PendingVec;

static void add_production(GraphBuilder *builder, Arena *scratch, PendingVec *pending,
                           Pending value) {
  const Graph *graph = value.piece->stage->graph;
  const Vertex first = builder_add_vertices(builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_fuse(builder, value.at[i], first + graph->links[i]);
  }
  for (const Piece *piece = value.piece->left; piece; piece = piece->left) {
    const uint32_t index = piece->stage->joint->atom;
    const Atom *atom = &graph->atoms[index];
    Vertex *ports = NEW_ARRAY(scratch, Vertex, atom->arity);
    for (uint32_t p = 0; p < atom->arity; p++) {
      ports[p] = first + atom_ports(graph, index)[p];
    }
    if (piece->right) {
      vec_push(scratch, pending, (Pending){piece->right, ports});
    } else {
      builder_add_atom(builder, atom->label, ports, atom->arity);
    }
  }
}

const Graph *piece_value(Arena *arena, const Piece *piece, Fuel *fuel) {
  Arena *scratch = arena_new(arena);
  GraphBuilder builder = {.arena = arena};
  const uint32_t link_count = piece->shape->link_count;
  Vertex *links = NEW_ARRAY(scratch, Vertex, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    links[i] = builder_add_vertices(&builder, 1);
    builder_add_link(&builder, NULL, links[i]);
  }
  PendingVec pending = {0};
  vec_push(scratch, &pending, (Pending){piece, links});
  while (pending.count > 0 &&
         fuel_spend(fuel, 1 + vec_last(&pending).piece->stage->graph->atom_count)) {
    const Pending next = vec_pop(&pending);
    add_production(&builder, scratch, &pending, next);
  }
  const bool built = pending.count == 0;
  arena_free(scratch);
  return built ? builder_finish(&builder) : NULL;
}

const Graph **piece_arguments(Arena *arena, const Piece *piece, Fuel *fuel) {
  const Graph **arguments = NEW_ARRAY(arena, const Graph *, piece->stage->graph->atom_count);
  const Unfolding *unfolding = piece->stage->unfolding;
  for (piece = piece->left; piece; piece = piece->left) {
    const Graph *value = piece->right ? piece_value(arena, piece->right, fuel) : NULL;
    if (piece->right && !value) {
      return NULL;
    }
    arguments[piece->stage->joint->atom] = value;
  }
  return refold_values(arena, unfolding, arguments);
}
