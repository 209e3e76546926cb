// Lists of link names, and graphs that are one atom on its links.
#ifndef LGT_GRAPH_LINKS_H
#define LGT_GRAPH_LINKS_H

#include "graph/graph.h"

static inline LinkList root_links(const Names *names) {
  return (LinkList){&names->root, 1};
}

LinkList links_copy(Arena *arena, LinkList links);

bool same_link_order(LinkList a, LinkList b);
bool same_link_set(Arena *scratch, LinkList a, LinkList b);

// Whether binding rule 1 or 2 applies.
bool links_can_bind(Arena *scratch, LinkList given, LinkList wanted);

// The graph with the links `links`, in their order, or NULL if it has others. With `renames`, a
// single link may have another name.
const Graph *graph_with_links(Arena *arena, const Graph *graph, LinkList links, bool renames);

// Whether a graph with named links is one atom whose ports are its free links, each once. If so,
// `links` gets their names in the order of the ports.
bool is_plain_atom(Arena *arena, const Graph *graph, LinkList *links);

// A copy whose labels can be changed through `*atoms`. It shares the other arrays of `graph`.
const Graph *graph_to_relabel(Arena *arena, const Graph *graph, Atom **atoms);

const char *link_list_text(Arena *arena, LinkList links);

#endif
