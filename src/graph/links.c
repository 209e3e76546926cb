#include "graph/links.h"

#include "base/text.h"

bool same_link_order(LinkList a, LinkList b) {
  bool same = a.count == b.count;
  for (uint32_t i = 0; same && i < a.count; i++) {
    same = a.names[i] == b.names[i];
  }
  return same;
}

bool same_link_set(Arena *scratch, LinkList a, LinkList b) {
  if (a.count != b.count || same_link_order(a, b)) {
    return a.count == b.count;
  }
  const uint32_t *positions = link_positions(scratch, a, b);
  for (uint32_t i = 0; i < a.count; i++) {
    if (positions[i] == NONE) {
      return false;
    }
  }
  return true;
}

bool links_can_bind(Arena *scratch, LinkList given, LinkList wanted) {
  return (given.count == 1 && wanted.count == 1) || same_link_set(scratch, given, wanted);
}

const Graph *graph_with_links(Arena *arena, const Graph *graph, LinkList links, bool renames) {
  if (same_link_order(graph_link_list(graph), links)) {
    return graph;
  }
  return renames && graph->link_count == 1 && links.count == 1
             ? graph_renamed(arena, graph, links.names)
             : graph_aligned(arena, graph, links);
}

bool is_plain_atom(Arena *arena, const Graph *graph, LinkList *links) {
  const uint32_t count = graph->link_count;
  if (graph->atom_count != 1 || graph->port_count != count || graph->vertex_count != count) {
    return false;
  }
  bool in_order = true;
  for (uint32_t i = 0; i < count; i++) {
    in_order &= graph->ports[i] == i && graph->links[i] == i;
  }
  if (in_order) {
    *links = graph_link_list(graph);
    return true;
  }
  Name *by_vertex = NEW_ARRAY(arena, Name, count);
  Name *names = NEW_ARRAY(arena, Name, count);
  for (uint32_t i = 0; i < count; i++) {
    by_vertex[graph->links[i]] = graph->link_names[i];
  }
  for (uint32_t i = 0; i < count; i++) {
    names[i] = by_vertex[graph->ports[i]];
    by_vertex[graph->ports[i]] = NULL;
    if (!names[i]) {
      return false;
    }
  }
  *links = (LinkList){names, count};
  return true;
}

const Graph *graph_to_relabel(Arena *arena, const Graph *graph, Atom **atoms) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph, 1);
  *atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  copy->atoms = *atoms;
  return copy;
}

const char *link_list_text(Arena *arena, LinkList links) {
  Text text = {.arena = arena};
  text_add_names(&text, links.names, links.count);
  return text_string(&text);
}

LinkList links_copy(Arena *arena, LinkList links) {
  return (LinkList){COPY_ARRAY(arena, Name, links.names, links.count), links.count};
}
