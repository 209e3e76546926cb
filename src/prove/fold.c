// Finds the graph of a hypothesis or a lemma inside a larger one, for rule Ty-Subst.
#include "prove/division.h"

#include "graph/builder.h"
#include "graph/congruence.h"
#include "prove/embedding.h"

typedef struct {
  Arena *arena;
  Fuel *fuel;
  TypeId type;
  DivisionVisitor visit;
  void *data;
  Embedding embedding;
} Folder;

// The atoms that the pattern left, and then its type's atom. NULL if a link of the pattern is
// loose, since nothing then says where it goes.
static Part build_frame(Arena *arena, const Folder *folder) {
  const Embedding *embedding = &folder->embedding;
  const Graph *graph = embedding->graph;
  GraphBuilder builder = {.arena = arena};
  IndexVec origins = {0};
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, graph->links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (embedding->owners[a] == NONE) {
      builder_add_atom(&builder, graph->atoms[a].label, atom_ports(graph, a),
                       graph->atoms[a].arity);
      vec_push(arena, &origins, a);
    }
  }
  const uint32_t arity = embedding->frame->link_count;
  Vertex *ports = NEW_ARRAY(arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = embedding->images[embedding->frame->links[p]];
    if (ports[p] == NONE) {
      return (Part){0};
    }
  }
  builder_add_atom(&builder, type_label(folder->type), ports, arity);
  vec_push(arena, &origins, NONE);
  return (Part){builder_finish(&builder), origins.items};
}

// Putting the pattern back shows whether its local links are whole and apart in the graph.
static bool restores_graph(Arena *arena, const Embedding *embedding, const Graph *frame) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, frame->atom_count);
  parts[frame->atom_count - 1] = embedding->frame;
  return graph_congruent(arena, graph_fill(arena, frame, parts), embedding->graph);
}

static bool offer_fold(const Folder *folder) {
  const Embedding *embedding = &folder->embedding;
  Arena *arena = arena_new(folder->arena);
  const Part parts[] = {{embedding->frame, COPY_ARRAY(arena, uint32_t, embedding->targets,
                                                      embedding->frame->atom_count)},
                        build_frame(arena, folder)};
  const bool ended = fuel_spend(folder->fuel, 8 + 2 * embedding->graph->atom_count) &&
                     parts[1].graph && restores_graph(arena, embedding, parts[1].graph) &&
                     folder->visit(folder->data, parts);
  if (!ended) {
    arena_free(arena);
  }
  return ended;
}

static bool lay_atoms(Folder *folder) {
  Embedding *embedding = &folder->embedding;
  uint32_t atom = NONE;
  for (uint32_t a = 0; a < embedding->frame->atom_count; a++) {
    if (embedding->targets[a] == NONE && (atom == NONE || embedding_reaches(embedding, a))) {
      atom = a;
    }
  }
  if (atom == NONE) {
    return offer_fold(folder);
  }
  const uint32_t trail_count = embedding->trail_count;
  fuel_spend(folder->fuel, 1);
  for (uint32_t a = 0; a < embedding->graph->atom_count && fuel_left(folder->fuel); a++) {
    if (embedding->owners[a] == NONE &&
        same_functor(&embedding->frame->atoms[atom], &embedding->graph->atoms[a])) {
      if (embedding_lay(embedding, atom, a) && lay_atoms(folder)) {
        return true;
      }
      embedding_lift(embedding, atom, trail_count);
    }
  }
  return false;
}

bool fold_graph(Arena *arena, Fuel *fuel, const Graph *pattern, TypeId type, const Graph *graph,
                DivisionVisitor visit, void *data) {
  if (pattern->atom_count == 0 || pattern->atom_count > graph->atom_count || !is_divisible(graph)) {
    return false;
  }
  Arena *scratch = arena_new(arena);
  Folder folder = {arena, fuel, type, visit, data, embedding_new(scratch, pattern, graph)};
  const bool ended = lay_atoms(&folder);
  arena_free(scratch);
  return ended;
}
