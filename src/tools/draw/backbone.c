#include "tools/draw/backbone.h"

#include "tools/draw/spine.h"

typedef struct {
  Arena *arena;
  const Scene *scene;
  const Graph *graph;
  Backbone backbone;
  bool *placed;       // by atom
  bool *reached;      // by vertex
  IndexVec vertices;  // those reached, in order
  VEC(End) postponed; // ends that should become parents only if no better one does
  uint32_t next_atom, next_postponed, next_vertex;
} Growth;

static const End top = {NONE, NONE};

static void place(Growth *growth, End entry, End above) {
  if (!growth->placed[entry.atom]) {
    growth->placed[entry.atom] = true;
    growth->backbone.entry[entry.atom] = entry.port;
    growth->backbone.above[entry.atom] = above;
    growth->backbone.depth[entry.atom] = depth_below(&growth->backbone, above);
    vec_push(growth->arena, &growth->backbone.order, entry.atom);
  }
}

static bool may_start_relay(const Growth *growth, End from) {
  return !growth->backbone.is_list && from.atom != NONE && !end_is_root(growth->graph, from) &&
         from.port != growth->backbone.entry[from.atom];
}

// Follows `from` to its vertex. Each end that arrives there takes one of the atoms rooted on it.
static void reach(Growth *growth, Vertex vertex, End from) {
  const uint32_t atom = scene_atom_at(growth->scene, vertex, growth->placed);
  if (!growth->reached[vertex]) {
    growth->reached[vertex] = true;
    growth->backbone.parent[vertex] = from;
    vec_push(growth->arena, &growth->vertices, vertex);
  } else if (atom != NONE && may_start_relay(growth, from)) {
    growth->backbone.relayed[atom] = true;
  } else {
    return;
  }
  if (atom != NONE) {
    place(growth, (End){atom, growth->graph->atoms[atom].arity - 1}, from);
  }
}

// Whether `end` leads to a fellow that an atom of another kind points at too, as one leaf of a
// leaf-linked tree does to the next.
static bool leads_sideways(const Growth *growth, End end, Vertex vertex) {
  const uint32_t target = scene_atom_at(growth->scene, vertex, growth->placed);
  if (target == NONE || !same_name(growth->scene, end.atom, target)) {
    return false;
  }
  const EndList ends = scene_ends(growth->scene, vertex);
  for (uint32_t e = 0; e < ends.count; e++) {
    if (!end_is_root(growth->graph, ends.items[e]) &&
        !same_name(growth->scene, ends.items[e].atom, target)) {
      return true;
    }
  }
  return false;
}

static void follow_ports(Growth *growth, uint32_t atom) {
  for (End end = {atom, 0}; end.port < growth->graph->atoms[atom].arity; end.port++) {
    const Vertex vertex = atom_ports(growth->graph, atom)[end.port];
    if (leads_sideways(growth, end, vertex)) {
      vec_push(growth->arena, &growth->postponed, end);
    } else {
      reach(growth, vertex, end);
    }
  }
}

// Follows pointers, breadth first, as far as they go.
static void grow(Growth *growth) {
  while (true) {
    if (growth->next_atom < growth->backbone.order.count) {
      follow_ports(growth, growth->backbone.order.items[growth->next_atom++]);
    } else if (growth->next_postponed < growth->postponed.count) {
      const End end = growth->postponed.items[growth->next_postponed++];
      reach(growth, atom_ports(growth->graph, end.atom)[end.port], end);
    } else {
      return;
    }
  }
}

// Follows links against their direction too, until nothing connected is left.
static void grow_backwards(Growth *growth) {
  grow(growth);
  while (growth->next_vertex < growth->vertices.count) {
    const Vertex vertex = growth->vertices.items[growth->next_vertex++];
    const EndList ends = scene_ends(growth->scene, vertex);
    for (uint32_t e = 0; e < ends.count; e++) {
      place(growth, ends.items[e], growth->backbone.parent[vertex]);
    }
    grow(growth);
  }
}

static void grow_from_root(Growth *growth) {
  const Spine spine = spine_of(growth->arena, growth->scene);
  growth->backbone.root = spine.root;
  growth->backbone.is_list = spine.is_list;
  reach(growth, spine.root, top);
  for (uint32_t i = 0; spine.is_list && i < spine.cells.count; i++) {
    const End end = spine.cells.items[i];
    growth->backbone.on_spine[end.atom] = true;
    growth->backbone.spine_port[end.atom] = end.port;
    if (end.port != NONE) {
      reach(growth, atom_ports(growth->graph, end.atom)[end.port], end);
    }
  }
  if (spine.cells.count == 0) { // the program does not put roots last
    grow_backwards(growth);
  }
  grow(growth);
}

static bool nothing_points_at(const Growth *growth, uint32_t atom) {
  const uint32_t arity = growth->graph->atoms[atom].arity;
  if (arity == 0) {
    return true;
  }
  const EndList ends = scene_ends(growth->scene, atom_ports(growth->graph, atom)[arity - 1]);
  for (uint32_t e = 0; e < ends.count; e++) {
    if (!end_is_root(growth->graph, ends.items[e])) {
      return false;
    }
  }
  return true;
}

// Starts trees where the root does not reach: at each gap that stands for a parent, at each free
// link, at each atom that nothing points at, and then anywhere.
static void grow_the_rest(Growth *growth) {
  const Graph *graph = growth->graph;
  for (uint32_t atom = 0; atom < graph->atom_count; atom++) {
    if (growth->scene->atoms[atom].look == LOOK_GAP && nothing_points_at(growth, atom)) {
      place(growth, (End){atom, NONE}, top);
      grow(growth);
    }
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    if (scene_atom_at(growth->scene, graph->links[i], NULL) != NONE) {
      reach(growth, graph->links[i], top);
      grow(growth);
    }
  }
  grow_backwards(growth);
  for (int pass = 0; pass < 2; pass++) {
    for (uint32_t atom = 0; atom < graph->atom_count; atom++) {
      if (!growth->placed[atom] && (pass == 1 || nothing_points_at(growth, atom))) {
        place(growth, (End){atom, NONE}, top);
        grow_backwards(growth);
      }
    }
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    reach(growth, graph->links[i], top);
  }
}

// A leaf hangs from an atom of another name, and has at most its value below it.
static bool is_leaf(const Growth *growth, uint32_t atom, const uint32_t *children) {
  const uint32_t above = growth->backbone.above[atom].atom;
  return above != NONE && !same_name(growth->scene, above, atom) && children[atom] <= 1;
}

// Another atom of the same name that `end` points at, or NONE.
static uint32_t fellow_at(const Growth *growth, End end) {
  const EndList ends = scene_ends(growth->scene, atom_ports(growth->graph, end.atom)[end.port]);
  for (uint32_t e = 0; e < ends.count; e++) {
    const uint32_t atom = ends.items[e].atom;
    if (atom != end.atom && end_is_root(growth->graph, ends.items[e]) &&
        same_name(growth->scene, atom, end.atom)) {
      return atom;
    }
  }
  return NONE;
}

// Another atom of the same name, if the link from `end` joins just a cell of each; or NONE.
static uint32_t fellow_by_cell(const Growth *growth, End end) {
  const EndList ends = scene_ends(growth->scene, atom_ports(growth->graph, end.atom)[end.port]);
  if (ends.count != 2) {
    return NONE;
  }
  const End other = ends.items[ends.items[0].atom == end.atom];
  const bool is_fellow = other.atom != end.atom && same_name(growth->scene, other.atom, end.atom);
  return is_fellow && !end_is_root(growth->graph, other) ? other.atom : NONE;
}

// Moves the chained leaves down to the deepest of them, with all that hangs from them.
static void lower_chain(Backbone *backbone) {
  uint32_t deepest = 0;
  for (uint32_t i = 0; i < backbone->order.count; i++) {
    const uint32_t atom = backbone->order.items[i];
    if (backbone->chained[atom] && backbone->depth[atom] > deepest) {
      deepest = backbone->depth[atom];
    }
  }
  for (uint32_t i = 0; i < backbone->order.count; i++) {
    const uint32_t atom = backbone->order.items[i];
    backbone->depth[atom] =
        backbone->chained[atom] ? deepest : depth_below(backbone, backbone->above[atom]);
  }
}

static void find_next_leaves(Growth *growth) {
  const IndexVec *order = &growth->backbone.order;
  uint32_t *children = NEW_ARRAY(growth->arena, uint32_t, growth->graph->atom_count);
  for (uint32_t i = 0; i < order->count; i++) {
    const uint32_t above = growth->backbone.above[order->items[i]].atom;
    if (above != NONE) {
      children[above]++;
    }
  }
  for (uint32_t i = 0; i < order->count; i++) {
    const uint32_t atom = order->items[i];
    for (End end = {atom, 0}; end.port + 1 < growth->graph->atoms[atom].arity; end.port++) {
      const uint32_t next = fellow_at(growth, end);
      if (next != NONE && is_leaf(growth, atom, children) && is_leaf(growth, next, children)) {
        vec_push(growth->arena, &growth->backbone.next_leaves, (LeafLink){end, next});
      }
      const uint32_t beside = fellow_by_cell(growth, end);
      growth->backbone.chained[atom] |=
          beside != NONE && is_leaf(growth, atom, children) && is_leaf(growth, beside, children);
    }
  }
  lower_chain(&growth->backbone);
}

Backbone backbone_of(Arena *arena, const Scene *scene) {
  const Graph *graph = scene->graph;
  Growth growth = {.arena = arena,
                   .scene = scene,
                   .graph = graph,
                   .backbone = {.root = NONE,
                                .parent = NEW_ARRAY(arena, End, graph->vertex_count),
                                .above = NEW_ARRAY(arena, End, graph->atom_count),
                                .entry = index_array(arena, graph->atom_count, NONE),
                                .depth = NEW_ARRAY(arena, uint32_t, graph->atom_count),
                                .relayed = NEW_ARRAY(arena, bool, graph->atom_count),
                                .chained = NEW_ARRAY(arena, bool, graph->atom_count),
                                .on_spine = NEW_ARRAY(arena, bool, graph->atom_count),
                                .spine_port = index_array(arena, graph->atom_count, NONE),
                                .is_list = graph->atom_count < 2},
                   .placed = NEW_ARRAY(arena, bool, graph->atom_count),
                   .reached = NEW_ARRAY(arena, bool, graph->vertex_count)};
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    if (scene->inlined[v] != NONE) {
      growth.placed[scene->inlined[v]] = growth.reached[v] = true;
    }
  }
  if (graph->link_count > 0) {
    grow_from_root(&growth);
  }
  grow_the_rest(&growth);
  if (!growth.backbone.is_list) {
    find_next_leaves(&growth);
  }
  return growth.backbone;
}
