// Links as edges and junctions. An arrow points at each end that is the root of an atom.
#include "tools/draw/dot.h"
#include "tools/draw/edges.h"

#include <string.h>

static Terminal at_end(End end) {
  return (Terminal){AT_ATOM, end.atom, end.port, NULL};
}

static bool is_last_cell(const Wiring *wiring, Terminal end) {
  return end.kind == AT_ATOM && end.port + 2 == wiring->graph->atoms[end.index].arity;
}

static bool is_on_spine(const Wiring *wiring, Terminal end) {
  return end.kind == AT_ATOM && wiring->backbone->on_spine[end.index];
}

static uint32_t rank_of(const Wiring *wiring, Terminal end) {
  if (end.kind == AT_JUNCTION) {
    return 2 * depth_below(wiring->backbone, wiring->backbone->parent[end.index]);
  }
  return 2 * wiring->backbone->depth[end.index] + (end.kind == AT_ATOM);
}

// Where an edge meets an atom. In a list, links that jump ahead run above it, and others below.
static const char *side_of(const Wiring *wiring, Terminal end, bool is_tail, bool across) {
  const bool sideways = wiring->figure->sideways;
  if (end.kind == AT_BOX) {
    return "e";
  }
  if (end.kind != AT_ATOM) {
    return sideways && across && is_tail ? "s" : NULL;
  }
  if (terminal_is_root(wiring, end)) {
    if (is_tail && wiring->graph->atoms[end.index].arity == 1) {
      return sideways ? "e" : "s";
    }
    if (is_tail) {
      return sideways ? "s" : "e";
    }
    return sideways ? "w" : "n";
  }
  if (sideways && is_tail) {
    const uint32_t spine_port = wiring->backbone->spine_port[end.index];
    if (spine_port < end.port) {
      return "s";
    }
    return is_last_cell(wiring, end) ? "e" : (across ? "n" : "s");
  }
  if (sideways || is_tail) {
    return is_tail || across ? "s" : "n";
  }
  return is_last_cell(wiring, end) ? "e" : (end.port == 0 ? "w" : "s");
}

static void connect(Wiring *wiring, Edge edge) {
  edge.tail.side = side_of(wiring, edge.tail, true, edge.across);
  edge.head.side = side_of(wiring, edge.head, false, edge.across);
  vec_push(wiring->arena, &wiring->edges, edge);
}

// Whether a list goes on from this end.
static bool continues_list(const Wiring *wiring, Terminal end) {
  return wiring->figure->sideways && is_on_spine(wiring, end) &&
         wiring->backbone->spine_port[end.index] == end.port;
}

static void connect_along(Wiring *wiring, Terminal tail, Terminal head) {
  connect(wiring, (Edge){tail, head, .ranked = true});
  if (continues_list(wiring, tail) && !is_last_cell(wiring, tail)) {
    // The link arches over the cells after its own, and an unseen edge keeps the row straight.
    vec_last(&wiring->edges).tail.side = "n";
    connect(wiring, (Edge){{AT_BOX, tail.index}, head, .ranked = true});
  }
}

// The leaf that `end` leads to from its neighbour, or NONE.
static uint32_t leaf_after(const Wiring *wiring, Terminal end) {
  for (uint32_t i = 0; i < wiring->backbone->next_leaves.count; i++) {
    const End from = wiring->backbone->next_leaves.items[i].from;
    if (end.kind == AT_ATOM && from.atom == end.index && from.port == end.port) {
      return wiring->backbone->next_leaves.items[i].to;
    }
  }
  return NONE;
}

static void connect_across(Wiring *wiring, Terminal a, Terminal b) {
  const bool swap = rank_of(wiring, a) > rank_of(wiring, b) || leaf_after(wiring, a) != NONE;
  connect(wiring,
          (Edge){swap ? b : a, swap ? a : b, true, rank_of(wiring, a) != rank_of(wiring, b)});
}

// The ends of one vertex, by their place with respect to it.
typedef struct {
  VEC(Terminal) above, below, across;
} Ends;

static void add_junction(const Wiring *wiring, Terminal junction, const char *attributes) {
  wiring_add_terminal(wiring, junction);
  text_printf(wiring->dot, " [shape=point width=0.08 color=\"" COLOUR_INK "\"%s]\n", attributes);
}

static bool starts_relay(const Wiring *wiring, EndList ends, End end) {
  for (uint32_t e = 0; e < ends.count; e++) {
    const End from = wiring->backbone->above[ends.items[e].atom];
    if (wiring->backbone->relayed[ends.items[e].atom] && from.atom == end.atom &&
        from.port == end.port) {
      return true;
    }
  }
  return false;
}

static Terminal add_relay(Wiring *wiring, End root) {
  const Terminal relay = {AT_RELAY, root.atom};
  add_junction(wiring, relay, "");
  connect_along(wiring, at_end(wiring->backbone->above[root.atom]), relay);
  connect_along(wiring, relay, at_end(root));
  return relay;
}

// A name leads to the atoms that hang from its vertex. If none do, it is where the link ends.
static void add_name(const Wiring *wiring, Ends *ends, uint32_t link) {
  const bool leads_on = ends->below.count > 0 && ends->below.items[0].kind == AT_ATOM;
  if (leads_on || ends->above.count == 0) {
    vec_push(wiring->arena, &ends->above, (Terminal){AT_NAME, link});
  } else {
    vec_push(wiring->arena, &ends->below, (Terminal){AT_NAME, link});
  }
}

static Ends ends_of(Wiring *wiring, Vertex vertex) {
  const EndList all = scene_ends(&wiring->figure->scene, vertex);
  const End parent = wiring->backbone->parent[vertex];
  Ends ends = {0};
  for (uint32_t e = 0; e < all.count; e++) {
    const End end = all.items[e];
    const bool hangs = wiring->backbone->entry[end.atom] == end.port;
    const uint32_t next_leaf = leaf_after(wiring, at_end(end));
    if (end.atom == parent.atom && end.port == parent.port) {
      vec_push(wiring->arena, &ends.above, at_end(end));
    } else if (hangs && wiring->backbone->relayed[end.atom]) {
      const Terminal relay = add_relay(wiring, end);
      vec_push(wiring->arena, &ends.across, relay);
    } else if (hangs) {
      vec_push(wiring->arena, &ends.below, at_end(end));
    } else if (next_leaf != NONE && wiring->backbone->relayed[next_leaf]) {
      connect(wiring, (Edge){{AT_RELAY, next_leaf}, at_end(end), true, true});
    } else if (!starts_relay(wiring, all, end)) {
      vec_push(wiring->arena, &ends.across, at_end(end));
    }
  }
  for (int pass = 0; pass < 2; pass++) { // the root first: _X, or else the last link
    for (uint32_t i = wiring->graph->link_count; i-- > 0;) {
      const bool is_default = strcmp(wiring->graph->link_names[i]->text, "_X") == 0;
      if (wiring->graph->links[i] == vertex && is_default == (pass == 0)) {
        add_name(wiring, &ends, i);
      }
    }
  }
  return ends;
}

static bool is_chain_cell(const Wiring *wiring, Terminal end) {
  return end.kind == AT_ATOM && wiring->backbone->chained[end.index] &&
         !terminal_is_root(wiring, end);
}

// Graphviz misplaces an edge between ports of one rank, and takes one that comes to a cell from
// above round either side of the box. Such a link bends on the next rank instead.
static void connect_by_bend(Wiring *wiring, Vertex vertex, Terminal a, Terminal b) {
  const Terminal bend = {AT_JUNCTION, vertex};
  add_junction(wiring, bend, " width=0.01 color=\"" COLOUR_CROSSING "\"");
  connect(wiring, (Edge){a, bend, true, true});
  connect(wiring, (Edge){b, bend, true, true});
}

static void add_vertex(Wiring *wiring, Vertex vertex) {
  const Ends ends = ends_of(wiring, vertex);
  const uint32_t count = ends.above.count + ends.below.count + ends.across.count;
  if (count == 2 && ends.above.count == 1) {
    const Terminal above = ends.above.items[0];
    if (ends.below.count || above.kind == AT_NAME) {
      connect_along(wiring, above, ends.below.count ? ends.below.items[0] : ends.across.items[0]);
    } else if (rank_of(wiring, above) == rank_of(wiring, ends.across.items[0]) ||
               is_chain_cell(wiring, ends.across.items[0])) {
      connect_by_bend(wiring, vertex, above, ends.across.items[0]);
    } else {
      connect_across(wiring, above, ends.across.items[0]);
    }
    return;
  }
  const Terminal junction = {AT_JUNCTION, vertex};
  const bool in_list =
      wiring->figure->sideways && ends.below.count && is_on_spine(wiring, ends.below.items[0]);
  const char *in_row =
      arena_printf(wiring->arena, " group=spine%s", figure_edge_order(wiring->figure));
  add_junction(wiring, junction, count == 1 ? " fillcolor=white" : (in_list ? in_row : ""));
  for (uint32_t i = 0; i < ends.above.count; i++) {
    connect_along(wiring, ends.above.items[i], junction);
    if (in_list && i > 0) {
      vec_last(&wiring->edges).head.side = "n";
    }
  }
  for (uint32_t i = 0; i < ends.below.count; i++) {
    connect_along(wiring, junction, ends.below.items[i]);
  }
  for (uint32_t i = 0; i < ends.across.count; i++) {
    connect_across(wiring, ends.across.items[i], junction);
  }
}

static void add_link_names(const Wiring *wiring) {
  for (uint32_t i = 0; i < wiring->graph->link_count; i++) {
    if (figure_name_in_cell(wiring->figure, wiring->graph->links[i])) {
      continue;
    }
    wiring_add_terminal(wiring, (Terminal){AT_NAME, i});
    text_add(wiring->dot,
             wiring->graph->links[i] == wiring->backbone->root ? " [class=root" : " [");
    text_add(wiring->dot, " shape=plaintext width=0 height=0 margin=0.03 label=<");
    figure_add_link_name(wiring->dot, wiring->graph->link_names[i]);
    text_add(wiring->dot, ">]\n");
  }
}

// Keeps the children of an atom in the order of its ports, whatever other links pull at them.
static void order_children(const Wiring *wiring) {
  const Backbone *backbone = wiring->backbone;
  const uint32_t number = wiring->figure->number;
  for (uint32_t i = 1; i < backbone->order.count; i++) {
    const uint32_t left = backbone->order.items[i - 1];
    const uint32_t right = backbone->order.items[i];
    const End first = backbone->above[left];
    const End second = backbone->above[right];
    if (first.atom != NONE && first.atom == second.atom && first.port < second.port &&
        backbone->depth[left] == backbone->depth[right]) {
      text_printf(wiring->dot, "{rank=same g%ua%u -> g%ua%u [style=invis]}\n", number, left, number,
                  right);
    }
  }
}

static void level_leaves(const Wiring *wiring) {
  const uint32_t number = wiring->figure->number;
  for (uint32_t i = 0; i < wiring->backbone->next_leaves.count; i++) {
    const LeafLink link = wiring->backbone->next_leaves.items[i];
    text_printf(wiring->dot, "{rank=same g%ua%u g%ua%u}\n", number, link.from.atom, number,
                link.to);
  }
}

void figure_add_links(Text *dot, const Figure *figure) {
  Wiring wiring = {arena_new(dot->arena), dot, figure, figure->scene.graph, &figure->backbone};
  add_link_names(&wiring);
  for (Vertex v = 0; v < wiring.graph->vertex_count; v++) {
    if (figure->scene.inlined[v] == NONE && !figure_name_in_cell(figure, v)) {
      add_vertex(&wiring, v);
    }
  }
  wiring_add_edges(&wiring);
  if (figure->backbone.next_leaves.count > 0) {
    level_leaves(&wiring);
  } else if (!figure->sideways) {
    order_children(&wiring);
  }
  arena_free(wiring.arena);
}
