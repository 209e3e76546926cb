// What a placement leaves to choose, in this order: an image for each vertex that still has none,
// an open nonterminal for each group of the other atoms, which parts fuse their links, and, where a
// part has several links on one vertex without fusing them, one of those for each end there.
#include "prove/division.h"

#include "base/union_find.h"
#include "graph/builder.h"

typedef struct {
  Placement placement;
  Arena *arena;
  DivisionVisitor visit;
  void *data;
  TypeId folded;       // in a fold
  uint64_t choice;     // the fuel for one
  bool *fuses;         // by atom of the frame: its part fuses the ports that share an image
  bool *is_image;      // by vertex of the graph
  uint32_t *groups;    // by atom of the graph: the first that it holds together with, images apart
  uint32_t *end_links; // by port of the graph: the link of its part that it is on, or NONE
  uint32_t *fused;     // work space, by vertex of the frame
} Divider;

static bool is_open(const Divider *divider, uint32_t atom) {
  return divider->placement.targets[atom] == NONE;
}

static Vertex port_image(const Divider *divider, uint32_t atom, uint32_t port) {
  return divider->placement.images[atom_ports(divider->placement.frame, atom)[port]];
}

static uint32_t first_port_on(const Divider *divider, uint32_t atom, Vertex image) {
  for (uint32_t p = 0; p < divider->placement.frame->atoms[atom].arity; p++) {
    if (port_image(divider, atom, p) == image) {
      return p;
    }
  }
  return NONE;
}

// The first guess: a root goes to the root, and a port of a like atom to the same position.
static uint32_t likely_link(const Divider *divider, uint32_t atom, End end) {
  const Placement *placement = &divider->placement;
  const Vertex vertex = atom_ports(placement->graph, end.atom)[end.port];
  const uint32_t arity = placement->frame->atoms[atom].arity;
  const Atom *inner = &placement->graph->atoms[end.atom];
  const bool alike = inner->arity == arity && inner->label.kind == LABEL_TYPE;
  const uint32_t wanted = end.port + 1 == inner->arity ? arity - 1 : alike ? end.port : NONE;
  return wanted < arity && port_image(divider, atom, wanted) == vertex
             ? wanted
             : first_port_on(divider, atom, vertex);
}

static Part build_part(Arena *arena, const Divider *divider, uint32_t atom) {
  const Graph *graph = divider->placement.graph;
  const uint32_t arity = divider->placement.frame->atoms[atom].arity;
  GraphBuilder builder = builder_on_links(arena, arity);
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t p = 0; divider->fuses[atom] && p < arity; p++) {
    builder_fuse(&builder, p, first_port_on(divider, atom, port_image(divider, atom, p)));
  }
  IndexVec origins = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (divider->placement.owners[a] == atom) {
      Vertex *ports = NEW_ARRAY(arena, Vertex, graph->atoms[a].arity);
      for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
        const uint32_t link = divider->end_links[graph->atoms[a].first_port + p];
        ports[p] = link != NONE ? link : arity + atom_ports(graph, a)[p];
      }
      builder_add_atom(&builder, graph->atoms[a].label, ports, graph->atoms[a].arity);
      vec_push(arena, &origins, a);
    }
  }
  return (Part){builder_finish(&builder), origins.items};
}

// Whether the parts' fusions bring together all vertices of the frame that share an image.
static bool fusions_suffice(const Divider *divider) {
  const Graph *frame = divider->placement.frame;
  const Vertex *images = divider->placement.images;
  uint32_t *fused = divider->fused;
  for (Vertex v = 0; v < frame->vertex_count; v++) {
    fused[v] = v;
  }
  for (uint32_t a = 0; a < frame->atom_count; a++) {
    const Vertex *ports = atom_ports(frame, a);
    for (uint32_t p = 0; divider->fuses[a] && p < frame->atoms[a].arity; p++) {
      sets_join(fused, ports[p], ports[first_port_on(divider, a, images[ports[p]])]);
    }
  }
  for (Vertex v = 0; v < frame->vertex_count; v++) {
    for (Vertex w = 0; w < v; w++) {
      if (images[v] == images[w] && sets_find(fused, v) != sets_find(fused, w)) {
        return false;
      }
    }
  }
  return true;
}

static bool offer_parts(const Divider *divider) {
  const Graph *frame = divider->placement.frame;
  Arena *arena = arena_new(divider->arena);
  bool ended = false;
  if (fuel_spend(divider->placement.fuel,
                 graph_steps(divider->placement.graph) * (8 + frame->atom_count) / 16 +
                     graph_steps(frame))) {
    Part *parts = NEW_ARRAY(arena, Part, frame->atom_count);
    for (uint32_t a = 0; a < frame->atom_count; a++) {
      parts[a] =
          frame->atoms[a].label.kind == LABEL_TYPE ? build_part(arena, divider, a) : parts[a];
    }
    ended = divider->visit(divider->data, parts);
  }
  if (!ended) {
    arena_free(arena);
  }
  return ended;
}

// Settles the ends from `end` on. Only a choice other than the last for an end makes it recurse.
static bool choose_ends(Divider *divider, End end) {
  const Graph *graph = divider->placement.graph;
  for (; end.atom < graph->atom_count; end = (End){end.atom + 1, 0}) {
    const uint32_t owner = divider->placement.owners[end.atom];
    const uint32_t arity = divider->placement.frame->atoms[owner].arity;
    const bool is_free = is_open(divider, owner) && !divider->fuses[owner];
    for (; end.port < graph->atoms[end.atom].arity; end.port++) {
      uint32_t *link = &divider->end_links[graph->atoms[end.atom].first_port + end.port];
      const uint32_t likely = is_open(divider, owner) ? likely_link(divider, owner, end) : end.port;
      *link = likely;
      for (uint32_t p = 0; is_free && likely != NONE && p < arity; p++) {
        if (p != likely && port_image(divider, owner, p) == port_image(divider, owner, likely)) {
          const bool ended = choose_ends(divider, (End){end.atom, end.port + 1});
          if (ended || !fuel_left(divider->placement.fuel)) {
            return ended;
          }
          *link = p;
        }
      }
    }
  }
  return offer_parts(divider);
}

static bool has_coinciding_ports(const Divider *divider, uint32_t atom) {
  for (uint32_t p = 0; p < divider->placement.frame->atoms[atom].arity; p++) {
    if (first_port_on(divider, atom, port_image(divider, atom, p)) != p) {
      return true;
    }
  }
  return false;
}

static bool choose_fusions(Divider *divider, uint32_t atom) {
  const uint32_t count = divider->placement.frame->atom_count;
  while (atom < count && !(is_open(divider, atom) && has_coinciding_ports(divider, atom))) {
    atom++;
  }
  if (!fuel_spend(divider->placement.fuel, divider->choice)) {
    return false;
  }
  if (atom == count) {
    return fusions_suffice(divider) && choose_ends(divider, (End){0, 0});
  }
  divider->fuses[atom] = true;
  const bool ended = choose_fusions(divider, atom + 1);
  divider->fuses[atom] = false;
  return ended || choose_fusions(divider, atom + 1);
}

// Whether each image that the group touches is on a port of the open atom.
static bool can_take(const Divider *divider, uint32_t atom, uint32_t group) {
  const Graph *graph = divider->placement.graph;
  for (uint32_t a = group; a < graph->atom_count; a++) {
    for (uint32_t p = 0; divider->groups[a] == group && p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      if (divider->is_image[vertex] && first_port_on(divider, atom, vertex) == NONE) {
        return false;
      }
    }
  }
  return true;
}

static void give_group(Divider *divider, uint32_t group, uint32_t owner) {
  for (uint32_t a = group; a < divider->placement.graph->atom_count; a++) {
    if (divider->groups[a] == group) {
      divider->placement.owners[a] = owner;
    }
  }
}

static bool choose_owners(Divider *divider, uint32_t group) {
  const Placement *placement = &divider->placement;
  while (group < placement->graph->atom_count && placement->owners[group] != NONE) {
    group++;
  }
  if (group == placement->graph->atom_count) {
    return choose_fusions(divider, 0);
  }
  for (uint32_t a = 0; a < placement->frame->atom_count; a++) {
    if (is_open(divider, a) && fuel_spend(divider->placement.fuel, divider->choice) &&
        can_take(divider, a, group)) {
      give_group(divider, group, a);
      if (choose_owners(divider, group + 1)) {
        return true;
      }
      give_group(divider, group, NONE);
    }
  }
  return false;
}

static void group_atoms(Divider *divider) {
  const Placement *placement = &divider->placement;
  const Graph *graph = placement->graph;
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    divider->is_image[v] = false;
  }
  for (Vertex v = 0; v < placement->frame->vertex_count; v++) {
    if (placement->images[v] < graph->vertex_count) {
      divider->is_image[placement->images[v]] = true;
    }
  }
  graph_group_atoms(graph, divider->is_image, divider->groups);
}

// The last choice is a vertex that the graph does not have, since every part leaves it loose.
static bool choose_images(Divider *divider, Vertex vertex) {
  Placement *placement = &divider->placement;
  const uint32_t count = placement->graph->vertex_count;
  while (vertex < placement->frame->vertex_count && placement->images[vertex] != NONE) {
    vertex++;
  }
  if (vertex == placement->frame->vertex_count) {
    group_atoms(divider);
    return choose_owners(divider, 0);
  }
  for (Vertex image = 0; image <= count && fuel_spend(divider->placement.fuel, divider->choice);
       image++) {
    placement->images[vertex] = image < count ? image : count + vertex;
    if (choose_images(divider, vertex + 1)) {
      return true;
    }
  }
  placement->images[vertex] = NONE;
  return false;
}

static bool divide_rest(Placement *placement) {
  Divider *divider = placement->data;
  const Graph *frame = placement->frame;
  const Graph *graph = placement->graph;
  if (!divider->fuses) {
    Arena *scratch = placement->scratch;
    uint64_t widest = 1;
    for (uint32_t a = 0; a < frame->atom_count; a++) {
      widest = frame->atoms[a].arity > widest ? frame->atoms[a].arity : widest;
    }
    divider->choice = 1 + ((frame->port_count + graph->port_count) * (widest + 8) +
                           (uint64_t)frame->vertex_count * frame->vertex_count) /
                              1024;
    divider->fuses = NEW_ARRAY(scratch, bool, frame->atom_count);
    divider->is_image = NEW_ARRAY(scratch, bool, graph->vertex_count);
    divider->groups = NEW_ARRAY(scratch, uint32_t, graph->atom_count + graph->vertex_count);
    divider->end_links = NEW_ARRAY(scratch, uint32_t, graph->port_count);
    divider->fused = NEW_ARRAY(scratch, uint32_t, frame->vertex_count);
  }
  return choose_images(divider, 0);
}

bool divide_graph(Arena *arena, const Grammar *grammar, Fuel *fuel, const Graph *frame,
                  const Graph *graph, DivisionVisitor visit, void *data) {
  Divider divider = {
      {grammar, fuel, frame, graph, false, divide_rest, &divider}, arena, visit, data};
  return place_atoms(arena, &divider.placement);
}

// The atoms that the pattern left, and then its type's atom. NULL if a link of the pattern is
// loose, since nothing then says where it goes.
static Part build_frame(Arena *arena, const Divider *divider) {
  const Placement *placement = &divider->placement;
  const Graph *graph = placement->graph;
  GraphBuilder builder = builder_over(arena, graph);
  IndexVec origins = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (placement->owners[a] == NONE) {
      builder_copy_atom(&builder, graph, a);
      vec_push(arena, &origins, a);
    }
  }
  const uint32_t arity = placement->frame->link_count;
  Vertex *ports = NEW_ARRAY(arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = placement->images[placement->frame->links[p]];
    if (ports[p] == NONE) {
      return (Part){0};
    }
  }
  builder_add_atom(&builder, type_label(divider->folded), ports, arity);
  vec_push(arena, &origins, NONE);
  return (Part){builder_finish(&builder), origins.items};
}

// Putting the pattern back shows whether its local links are whole and apart in the graph.
static bool restores_graph(Arena *arena, const Placement *placement, const Graph *frame) {
  return graph_congruent(arena,
                         graph_fill_atom(arena, frame, frame->atom_count - 1, placement->frame),
                         placement->graph);
}

static bool offer_fold(Placement *placement) {
  const Divider *divider = placement->data;
  Arena *arena = arena_new(divider->arena);
  const Part parts[] = {{placement->frame, COPY_ARRAY(arena, uint32_t, placement->targets,
                                                      placement->frame->atom_count)},
                        build_frame(arena, divider)};
  const bool ended = fuel_spend(divider->placement.fuel, 2 * graph_steps(placement->graph)) &&
                     parts[1].graph && restores_graph(arena, placement, parts[1].graph) &&
                     divider->visit(divider->data, parts);
  if (!ended) {
    arena_free(arena);
  }
  return ended;
}

bool fold_graph(Arena *arena, Fuel *fuel, const Graph *pattern, TypeId type, const Graph *graph,
                DivisionVisitor visit, void *data) {
  Divider divider = {
      {NULL, fuel, pattern, graph, true, offer_fold, &divider}, arena, visit, data, type};
  return pattern->atom_count > 0 && pattern->atom_count <= graph->atom_count &&
         place_atoms(arena, &divider.placement);
}
