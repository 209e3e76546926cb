// What an annotated match asks about types, in terms of plain graphs. The grammar answers
// (grammar/oracle.h) and the matcher asks (match/annotated.h), and neither knows the other.
#ifndef LGT_GRAPH_ORACLE_H
#define LGT_GRAPH_ORACLE_H

#include "base/fuel.h"
#include "graph/graph.h"

// Where a derivation puts one link of its production.
typedef struct {
  Vertex vertex;  // or NONE, if it could be any
  uint32_t ends;  // how many of those on the vertex are the derivation's
  uint32_t fused; // the first link that is fused with this one; perhaps itself
} DerivedLink;

// One way in which a production derives a part of a graph.
typedef struct Derivation {
  const DerivedLink *links;
  bool (*has_atom)(const struct Derivation *, uint32_t atom); // unless the query `is_whole`
  // For each atom of the production: a type atom's value, or else the graph's atom that it took.
  void (*build)(const struct Derivation *, Arena *arena, const Graph **values, uint32_t *atoms);
} Derivation;

typedef struct {
  const Graph *production; // its first links are those of the graph; the rest may fall anywhere
  const Graph *graph;
  const Incidence *incidence; // of the graph
  bool is_whole;              // only derivations that take every atom are wanted
  // Without this, derivations that differ only in what the type atoms take from each other count
  // as one.
  bool every_split;
  // Set if some were not told apart even so: a type atom had two links on one vertex without fusing
  // them, and the ends there might be dealt out in another way.
  bool *missed_splits;
  // Returns true to end the search. The derivation is valid only during the visit.
  bool (*visit)(void *data, const Derivation *derivation);
  void *data;
} ParseQuery;

// Once the fuel has run out, every answer is false.
typedef struct TypeOracle {
  struct Grammar *grammar;
  Fuel *fuel; // or NULL
  bool (*has_type)(const struct TypeOracle *, Arena *scratch, const Graph *graph, TypeId type);
  // Returns whether a visit ended the search.
  bool (*parse)(const struct TypeOracle *, Arena *scratch, const ParseQuery *query);
} TypeOracle;

#endif
