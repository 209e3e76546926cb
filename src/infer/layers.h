// A graph seen as nested terms, as far as it is one.
//
// Whatever hangs on a port of a constructor by one link, and touches nothing else, is a layer of
// its own. So a tree has a layer for each node, and a difference list has one for its cells and one
// for each element. Inference compares templates, patterns and productions layer by layer.
#ifndef LGT_INFER_LAYERS_H
#define LGT_INFER_LAYERS_H

#include "graph/graph.h"

// A port of a constructor, and what is found there.
typedef struct {
  uint32_t atom, port;
  uint32_t layer;    // that hangs on it, or NONE
  uint32_t variable; // otherwise the variable whose last link is on it
} Slot;

// A variable is an atom that stands for other graphs: a context, a function or a type atom.
typedef struct {
  IndexVec constructors, variables;
  VEC(Slot) slots;
  Vertex root;         // that it hangs on; NONE for the first layer
  uint32_t first, end; // its atoms and those of the layers below it, in `Layers.order`
} Layer;

typedef struct {
  const Graph *graph;
  const uint32_t *order;
  VEC(Layer) list;
} Layers;

static inline bool is_variable_label(Label label) {
  return label.kind == LABEL_CONTEXT || label.kind == LABEL_FUNCTION || label.kind == LABEL_TYPE;
}

// It takes linear time, and no stack.
const Layers *graph_layers(Arena *arena, const Graph *graph);

// A layer with those below it, as a graph with the link `root`. Its atom i is `order[first + i]`.
const Graph *layer_graph(Arena *arena, const Layers *layers, uint32_t layer, Name root);

#endif
