#include "prove/piece.h"

#include "graph/builder.h"
#include "kernel/claim.h"

// A value that is still to be built, with its links on `at`.
typedef struct {
  const Piece *piece;
  const Vertex *at;
} Pending;

const Graph *piece_value(Arena *arena, const Piece *piece, Fuel *fuel) {
  GraphBuilder builder = {.arena = arena};
  for (uint32_t i = 0; i < piece->graph->link_count; i++) {
    builder_add_link(&builder, NULL, builder_add_vertices(&builder, 1));
  }
  VEC(Pending) pending = {0};
  vec_push(arena, &pending, (Pending){piece, builder.links.items});
  while (pending.count > 0 && fuel_spend(fuel, graph_steps(vec_last(&pending).piece->graph))) {
    const Pending next = vec_pop(&pending);
    const Graph *graph = next.piece->graph;
    const Vertex first = builder_add_vertices(&builder, graph->vertex_count);
    for (uint32_t i = 0; i < graph->link_count; i++) {
      builder_fuse(&builder, next.at[i], first + graph->links[i]);
    }
    for (piece = next.piece->left; piece->graph; piece = piece->left) {
      const Atom *atom = &graph->atoms[piece->atom];
      Vertex *ports = NEW_ARRAY(arena, Vertex, atom->arity);
      for (uint32_t p = 0; p < atom->arity; p++) {
        ports[p] = first + atom_ports(graph, piece->atom)[p];
      }
      if (piece->right->graph) {
        vec_push(arena, &pending, (Pending){piece->right, ports});
      } else {
        builder_add_atom(&builder, atom->label, ports, atom->arity);
      }
    }
  }
  return pending.count == 0 ? builder_finish(&builder) : NULL;
}

const Graph **piece_arguments(Arena *arena, const Piece *piece, Fuel *fuel) {
  const Graph **arguments = NEW_ARRAY(arena, const Graph *, piece->graph->atom_count);
  for (; piece->graph; piece = piece->left) {
    if (piece->right->graph) {
      arguments[piece->atom] = piece_value(arena, piece->right, fuel);
    }
  }
  return fuel_left(fuel) ? arguments : NULL;
}
