// The part of a graph that a picture has room for: what lies nearest to its free links and to its
// marked atoms.
#ifndef LGT_TOOLS_DRAW_SCENE_H
#define LGT_TOOLS_DRAW_SCENE_H

#include "tools/draw/draw.h"

typedef enum {
  LOOK_CONSTRUCTOR,
  LOOK_LITERAL,
  LOOK_FUNCTION,
  LOOK_HOLE, // a type atom or a context
  LOOK_GAP,  // an atom of one port that stands for what was cut off
} Look;

typedef struct {
  const char *name;
  Look look;
  bool marked;
} Appearance;

typedef struct {
  const Graph *graph;
  Incidence incidence;
  const Appearance *atoms;
  bool *is_free; // by vertex
  // By vertex: the atom that is written inside the cell at the other end, as 1 is in
  // `Cons(1, _Y, _X)`, or NONE.
  uint32_t *inlined;
  uint32_t *breadth; // by atom: its ports, but for those with an atom inside
  const char *note;  // says what was cut off, or NULL
} Scene;

Scene scene_of(Arena *arena, const Panel *panel, const DrawStyle *style);

// Of the atoms whose roots are on `vertex`, the broadest, or NONE. Those in `passed`, which is by
// atom or NULL, are left out.
uint32_t scene_atom_at(const Scene *scene, Vertex vertex, const bool *passed);

typedef struct {
  const End *items;
  uint32_t count;
} EndList;

static inline EndList scene_ends(const Scene *scene, Vertex vertex) {
  return (EndList){scene->incidence.ends + scene->incidence.first[vertex],
                   vertex_degree(&scene->incidence, vertex)};
}

static inline bool end_is_root(const Graph *graph, End end) {
  return end.port + 1 == graph->atoms[end.atom].arity;
}

static inline bool same_name(const Scene *scene, uint32_t a, uint32_t b) {
  return label_equal(scene->graph->atoms[a].label, scene->graph->atoms[b].label);
}

#endif
