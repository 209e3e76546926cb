// Building graphs. Finishing applies the congruence rules: it absorbs fusions (E6), and drops
// vertices that have neither an atom nor a free link (E7, E8).
//
// Atoms and free links keep the order in which they were added. Vertices are renumbered by first
// occurrence, free links first, so building a graph twice in the same order gives equal arrays.
#ifndef LGT_GRAPH_BUILDER_H
#define LGT_GRAPH_BUILDER_H

#include "graph/graph.h"

// Start from `(GraphBuilder){.arena = arena}`. The graph is made in that arena.
typedef struct {
  Arena *arena;
  VEC(Atom) atoms;
  IndexVec ports;
  IndexVec fused; // a union-find over the vertices
  IndexVec links;
  VEC(Name) link_names;
} GraphBuilder;

// A builder with room reserved for a graph of this size.
GraphBuilder builder_sized(Arena *arena, uint64_t atoms, uint64_t ports, uint64_t vertices);

// A builder that has the vertices of `graph`, under the same numbers, and its links without names.
GraphBuilder builder_over(Arena *arena, const Graph *graph);

// A builder with this many links without names, each on the vertex of its own number.
GraphBuilder builder_on_links(Arena *arena, uint32_t count);

// Adds `count` vertices, numbered consecutively, and returns the first.
Vertex builder_add_vertices(GraphBuilder *builder, uint32_t count);

void builder_add_atom(GraphBuilder *builder, Label label, const Vertex *ports, uint32_t arity);
void builder_copy_atom(GraphBuilder *builder, const Graph *graph, uint32_t atom);
void builder_fuse(GraphBuilder *builder, Vertex a, Vertex b);

// Adds an atom on new consecutive vertices, and returns the first.
Vertex builder_add_fresh_atom(GraphBuilder *builder, Label label, uint32_t arity);

// The next three expand a production. This adds its vertices, with its links fused with consecutive
// ones from `first_link`, and returns the `shift` from their numbers to the builder's.
Vertex builder_add_vertices_of(GraphBuilder *builder, const Graph *graph, Vertex first_link);

void builder_add_shifted_atom(GraphBuilder *builder, Label label, const Vertex *ports,
                              uint32_t arity, Vertex shift);

// Adds consecutive vertices that are fused with the ports of an atom, and returns the first.
Vertex builder_add_links_of(GraphBuilder *builder, const Graph *graph, uint32_t atom, Vertex shift);

// Adds a free link. Either every link has a name, or every `name` is NULL.
void builder_add_link(GraphBuilder *builder, Name name, Vertex vertex);

// Adds a copy of `graph`, its free links fused with `at`, by position.
void builder_add_graph(GraphBuilder *builder, const Graph *graph, const Vertex *at);

// Ends the builder's life.
const Graph *builder_finish(GraphBuilder *builder);

// Graph substitution: `graph` with each atom `a` replaced by `parts[a]`, unless that is NULL. A
// part's links take the atom's ports by position, and its atoms take the atom's place in the order.
const Graph *graph_fill(Arena *arena, const Graph *graph, const Graph *const *parts);

// The same for one atom.
const Graph *graph_fill_atom(Arena *arena, const Graph *graph, uint32_t atom, const Graph *part);

// One side of a rule, and a last atom for the rest of the graph. That atom's ports are the links of
// `left`, then the links of the result. A link that the side lacks is closed.
const Graph *with_surroundings(Arena *arena, const Graph *side, const Graph *left, Label rest,
                               LinkList links);

// `graph` with only the free links at `positions`, in that order. The others become local.
const Graph *graph_select_links(Arena *arena, const Graph *graph, const uint32_t *positions,
                                uint32_t count);

#endif
