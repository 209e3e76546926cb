// Finding an atom or a vertex inside a solid, at any depth.
#ifndef LGT_TYPES_SPLIT_SITES_H
#define LGT_TYPES_SPLIT_SITES_H

#include "types/split/hole.h"

// An atom that has the link in question, if there is one, at `port`. The only one without a label
// is `wanted_vertex`.
typedef struct {
  uint32_t id;
  Label label;
  uint32_t arity, port;
} Wanted;

const Wanted *wanted_atom(Splitter *splitter, const Atom *atom, uint32_t port);

// Any vertex that is not a free link.
const Wanted *wanted_vertex(Splitter *splitter);

static inline bool wants_vertex(const Wanted *wanted) {
  return wanted->arity == NONE;
}

// Whether an atom that is not a solid may be the wanted one (`int` may be 7), on `vertex` unless
// that is NONE.
bool atom_shows(const Splitter *splitter, const Graph *form, uint32_t atom, Vertex vertex,
                const Wanted *wanted);

// Whether an atom is a type parameter, on `vertex` unless that is NONE.
bool atom_is_parameter(const Splitter *splitter, const Graph *form, uint32_t atom, Vertex vertex);

// A form with the solid's links, some of whose values it has, and where the wanted thing shows.
typedef struct {
  const Graph *form;
  uint32_t atom, port; // the port only for a vertex
} Site;

typedef VEC(Site) SiteVec;

typedef struct {
  Sort *solid;
  uint32_t link;
  const Wanted *wanted;
  bool found;       // in some value
  bool deep;        // and not only in the solid's own rules
  bool parameter;   // a type parameter stands where it could be
  ReachVec holders; // the solids whose own rules show it
  bool listed;
  SiteVec sites;
} Search;

// Looks for what is wanted on one link of a solid, or anywhere if `link` is NONE.
Search *search_solid(Splitter *splitter, Sort *solid, uint32_t link, const Wanted *wanted);

// Each occurrence in each value shows at one of these.
SiteVec search_sites(Splitter *splitter, Search *search);

// Forms that together have exactly the solid's values. Each shows the wanted atom or has none.
GraphVec search_cases(Splitter *splitter, Search *search);

#endif
