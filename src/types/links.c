// Lists of link names, and graphs of one atom.
#include "types/checker.h"

LinkList root_links(const Checker *checker) {
  return (LinkList){&checker->program->names->root, 1};
}

bool same_link_order(LinkList a, LinkList b) {
  bool same = a.count == b.count;
  for (uint32_t i = 0; same && i < a.count; i++) {
    same = a.names[i] == b.names[i];
  }
  return same;
}

bool same_link_set(Checker *checker, LinkList a, LinkList b) {
  if (a.count != b.count || same_link_order(a, b)) {
    return a.count == b.count;
  }
  const uint32_t *positions = link_positions(checker->arena, a, b);
  for (uint32_t i = 0; i < a.count; i++) {
    if (positions[i] == NONE) {
      return false;
    }
  }
  return true;
}

bool links_can_bind(Checker *checker, LinkList given, LinkList wanted) {
  return (given.count == 1 && wanted.count == 1) || same_link_set(checker, given, wanted);
}

const Graph *type_atom(Checker *checker, LinkedType type) {
  return graph_of_atom(checker->arena, type_label(type.type), type.links.count, type.links.names);
}

bool is_plain_atom(Checker *checker, const Graph *graph, LinkList *links) {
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
  Name *by_vertex = NEW_ARRAY(checker->arena, Name, count);
  Name *names = NEW_ARRAY(checker->arena, Name, count);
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

LinkedType plain_type(Checker *checker, const Graph *graph) {
  LinkList links = {0};
  if (graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_TYPE &&
      is_plain_atom(checker, graph, &links)) {
    return (LinkedType){graph->atoms[0].label.type, links};
  }
  return (LinkedType){0};
}

const Graph *graph_to_relabel(Checker *checker, const Graph *graph, Atom **atoms) {
  Graph *copy = COPY_ARRAY(checker->arena, Graph, graph, 1);
  *atoms = COPY_ARRAY(checker->arena, Atom, graph->atoms, graph->atom_count);
  copy->atoms = *atoms;
  return copy;
}
