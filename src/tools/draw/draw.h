// Pictures, as DOT for Graphviz. Each function adds one whole `digraph` to a text.
//
// An atom is a box: its name, then a cell for each port but the last. The last port is the atom's
// root, and is the name itself, so a link from a cell to a root reads as a pointer. A link with
// more than two ends is a junction.
#ifndef LGT_TOOLS_DRAW_DRAW_H
#define LGT_TOOLS_DRAW_DRAW_H

#include "prove/claim.h"

// One graph in a picture.
typedef struct {
  const Graph *graph;  // with named links
  const char *caption; // or NULL
  IndexVec marked;     // the atoms that stand out
} Panel;

typedef enum { MARK_MATCH, MARK_FAULT } MarkKind;

typedef struct {
  const PrintStyle *names; // of function, context and type atoms; may be NULL
  uint32_t most_atoms;     // in one graph, or lines in one proof; the rest is cut off with a note
  MarkKind marks;
} DrawStyle;

// `title` may be NULL, and may have several lines.
void draw_panels(Text *dot, const char *title, const Panel *panels, uint32_t count,
                 const DrawStyle *style);

// The production rules of a type, and of the types that they mention.
void draw_type(Text *dot, Grammar *grammar, TypeId type, uint32_t most_atoms);

typedef struct {
  const char *caption;
  ProofOutline outline;
} Proof;

void draw_proofs(Text *dot, const Proof *proofs, uint32_t count, uint32_t most_lines);

#endif
