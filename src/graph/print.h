// Graphs as text, in term notation. What prints without a function reads back as a congruent graph.
#ifndef LGT_GRAPH_PRINT_H
#define LGT_GRAPH_PRINT_H

#include "base/text.h"
#include "graph/graph.h"

typedef struct {
  uint32_t width; // the column at which lines break; 0 for a single line
  // Adds the name of a function, context or type atom, without its links. Where this is NULL they
  // print as <fun>, x0, x1... and t1, t2...
  void (*add_name)(void *data, Text *text, const Graph *graph, uint32_t atom);
  void *data;
} PrintStyle;

// Adds the graph, in braces. `style` may be NULL. Unnamed free links print as _P1, _P2... and,
// for the last, _X.
void graph_print(Text *text, const Graph *graph, const PrintStyle *style);

// For messages: one line, cut short with "..." after about 200 bytes.
const char *graph_brief(Arena *arena, const Graph *graph, const PrintStyle *style);

// The name of one atom, as `graph_print` shows it.
void atom_print_name(Text *text, const Graph *graph, uint32_t atom, const PrintStyle *style);

// Quotes parts of a graph as `graph_print` shows them, so that a reader can find them there.
typedef struct Printer Quoter;

// The style must live as long as the result.
Quoter *quoter_new(Arena *arena, const Graph *graph, const PrintStyle *style);

// The atom's term, with "..." for what lies deep inside it.
const char *quote_atom(Quoter *quoter, uint32_t atom);

// NULL where a term is written in the link's place.
const char *quote_link(Quoter *quoter, Vertex vertex);

#endif
