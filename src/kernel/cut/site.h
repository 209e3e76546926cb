// Finding an atom or a vertex inside the values of a type, at any depth.
#ifndef LGT_KERNEL_CUT_SITE_H
#define LGT_KERNEL_CUT_SITE_H

#include "kernel/cut/algebra.h"

// The number of a name and arity, together with the port that has the link in question, or NONE
// where there is no such link. The values of each kind of leaf count as one name.
typedef uint32_t Wanted;

Wanted wanted_atom(Algebra *algebra, const Atom *atom, uint32_t port);
Wanted wanted_vertex(Algebra *algebra); // any vertex that is not a free link

// Whether two atoms that are not type atoms with productions may be the same: `int` may be 7.
bool atoms_may_agree(const Algebra *algebra, const Atom *a, const Atom *b);

// What lies on one link of a type, or for NONE, anywhere in it.
typedef struct LinkIndex LinkIndex;

typedef struct {
  uint32_t graph, atom, port;
} Occurrence;

typedef struct {
  Occurrence at;
  LinkIndex *index;
} InnerIndex;

struct LinkIndex {
  TypeId type;
  uint32_t link;
  bool is_listed, is_closed;
  GraphVec graphs;       // the productions, settled at the link
  Table shown;           // from a Wanted to its occurrences in `graphs`
  VEC(InnerIndex) inner; // the type atoms there
  Table within;          // to this index and each that it leads to
  bool is_recursive;     // it leads to itself
  bool has_parameter;    // in any of those
};

LinkIndex *link_index(Algebra *algebra, TypeId type, uint32_t link);
bool index_has(Algebra *algebra, const LinkIndex *index, Wanted wanted);

// A graph with the type's links, some of whose values it has, and where the wanted thing shows.
typedef struct {
  const Graph *graph;
  uint32_t atom, port; // the port only for a vertex
} WantedSite;

typedef VEC(WantedSite) SiteVec;

// Each occurrence in each value shows at one of these.
SiteVec wanted_sites(Algebra *algebra, LinkIndex *index, Wanted wanted);

// Adds graphs that together have the values of the index's type: the sites of each wanted atom, and
// the values that have none of them.
void add_site_cases(Algebra *algebra, LinkIndex *index, IndexVec wanted, GraphVec *graphs);

#endif
