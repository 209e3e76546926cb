// The nodes and edges of one graph in a picture.
#ifndef LGT_TOOLS_DRAW_FIGURE_H
#define LGT_TOOLS_DRAW_FIGURE_H

#include "tools/draw/backbone.h"

typedef struct {
  Scene scene;
  Backbone backbone;
  uint32_t number; // keeps the names of its nodes apart from those of other figures
  bool sideways;   // the picture runs from left to right, rather than downwards
  bool framed;
  MarkKind marks;
} Figure;

// The attribute that keeps a node's edges in the order written. In a frame it can crash Graphviz 2.
static inline const char *figure_edge_order(const Figure *figure) {
  return figure->framed ? "" : " ordering=out";
}

void figure_add_atoms(Text *dot, const Figure *figure);
void figure_add_links(Text *dot, const Figure *figure);

// The name of the free link on `vertex`, if it is written inside its cell, or NULL. That is where a
// link leaves a list other than at its ends, as the first back link of a doubly linked one does.
Name figure_name_in_cell(const Figure *figure, Vertex vertex);

void figure_add_link_name(Text *dot, Name name);

// The colour of the outline of what is marked.
const char *figure_mark_colour(MarkKind marks);

#endif
