#include "prove/piece.h"

#include "graph/builder.h"
#include "kernel/claim.h"

// A value that is still to be built, on consecutive vertices from `first_link`.
typedef struct {
  const Piece *piece;
  Vertex first_link;
} Pending;

const Graph *piece_value(Arena *arena, const Piece *piece, Fuel *fuel) {
  GraphBuilder builder = builder_on_links(arena, piece->graph->link_count);
  VEC(Pending) pending = {0};
  vec_push(arena, &pending, (Pending){piece, 0});
  while (pending.count > 0 && fuel_spend(fuel, graph_steps(vec_last(&pending).piece->graph))) {
    const Pending next = vec_pop(&pending);
    const Graph *graph = next.piece->graph;
    const Vertex first = builder_add_vertices_of(&builder, graph, next.first_link);
    for (piece = next.piece->left; piece->graph; piece = piece->left) {
      const Atom *atom = &graph->atoms[piece->atom];
      if (piece->right->graph) {
        vec_push(
            arena, &pending,
            (Pending){piece->right, builder_add_links_of(&builder, graph, piece->atom, first)});
      } else {
        builder_add_shifted_atom(&builder, atom->label, atom_ports(graph, piece->atom), atom->arity,
                                 first);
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
