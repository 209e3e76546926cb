// A partial map from the atoms and vertices of one graph, the frame, to those of another.
#ifndef LGT_PROVE_EMBEDDING_H
#define LGT_PROVE_EMBEDDING_H

#include "base/vec.h"
#include "graph/graph.h"

typedef struct {
  const Graph *frame, *graph;
  Vertex *images;    // by vertex of the frame, or NONE; several may share one image
  uint32_t *targets; // by atom of the frame: the one atom that it lies on, or NONE
  uint32_t *owners;  // by atom of the graph: the atom of the frame that has it, or NONE
  Vertex *trail;     // the vertices of the frame, in the order in which they got images
  uint32_t trail_count;
} Embedding;

static inline Embedding embedding_new(Arena *arena, const Graph *frame, const Graph *graph) {
  return (Embedding){frame,
                     graph,
                     index_array(arena, frame->vertex_count, NONE),
                     index_array(arena, frame->atom_count, NONE),
                     index_array(arena, graph->atom_count, NONE),
                     NEW_ARRAY(arena, Vertex, frame->vertex_count)};
}

// Returns false if one of the vertices has another image already.
static inline bool embedding_map(Embedding *embedding, const Vertex *vertices, const Vertex *images,
                                 uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (embedding->images[vertices[i]] == NONE) {
      embedding->images[vertices[i]] = images[i];
      embedding->trail[embedding->trail_count++] = vertices[i];
    } else if (embedding->images[vertices[i]] != images[i]) {
      return false;
    }
  }
  return true;
}

static inline void embedding_undo(Embedding *embedding, uint32_t trail_count) {
  while (embedding->trail_count > trail_count) {
    embedding->images[embedding->trail[--embedding->trail_count]] = NONE;
  }
}

// Lays an atom on a free one of the same arity. Follow it with `embedding_lift`, even if it fails.
static inline bool embedding_lay(Embedding *embedding, uint32_t atom, uint32_t target) {
  embedding->targets[atom] = target;
  embedding->owners[target] = atom;
  return embedding_map(embedding, atom_ports(embedding->frame, atom),
                       atom_ports(embedding->graph, target), embedding->frame->atoms[atom].arity);
}

static inline void embedding_lift(Embedding *embedding, uint32_t atom, uint32_t trail_count) {
  embedding->owners[embedding->targets[atom]] = NONE;
  embedding->targets[atom] = NONE;
  embedding_undo(embedding, trail_count);
}

// Whether one of the atom's ports has an image.
static inline bool embedding_reaches(const Embedding *embedding, uint32_t atom) {
  for (uint32_t p = 0; p < embedding->frame->atoms[atom].arity; p++) {
    if (embedding->images[atom_ports(embedding->frame, atom)[p]] != NONE) {
      return true;
    }
  }
  return false;
}

#endif
