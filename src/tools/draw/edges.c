#include "tools/draw/edges.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "tools/draw/dot.h"

void wiring_add_terminal(const Wiring *wiring, Terminal end) {
  text_printf(wiring->dot, "g%u%c%u", wiring->figure->number, "anajr"[end.kind], end.index);
  if (terminal_is_root(wiring, end)) {
    text_add(wiring->dot, ":root");
  } else if (end.kind == AT_ATOM) {
    text_printf(wiring->dot, ":p%u", end.port);
  }
  if (end.side) {
    text_printf(wiring->dot, ":%s", end.side);
  }
}

// Orders the edges of one tail from left to right, or in a sideways picture from the top down.
static int64_t leaving_order(const Wiring *wiring, const Edge *edge) {
  const int64_t port = edge->tail.port;
  if (!wiring->figure->sideways || !edge->tail.side) {
    return port;
  }
  switch (edge->tail.side[0]) {
  case 'n':
    return port - INT32_MAX;
  case 's':
    return INT32_MAX - port;
  default:
    return 0;
  }
}

static int compare_edges(const void *context, uint32_t a, uint32_t b) {
  const Wiring *wiring = context;
  const int64_t first = leaving_order(wiring, &wiring->edges.items[a]);
  const int64_t second = leaving_order(wiring, &wiring->edges.items[b]);
  return (first > second) - (first < second);
}

// How much it matters that the edge is short and straight.
static int edge_weight(const Wiring *wiring, const Edge *edge) {
  if (edge->across) {
    return 1;
  }
  if (wiring->figure->sideways) {
    const bool bends = (edge->tail.side && edge->tail.side[0] != 'e') ||
                       (edge->head.side && edge->head.side[0] != 'w');
    return bends ? 1 : 20;
  }
  return edge->tail.kind == AT_ATOM || edge->head.kind != AT_ATOM ? 4 : 20;
}

// The least number of ranks from the edge's tail to its head.
static uint32_t ranks_spanned(const Wiring *wiring, const Edge *edge) {
  if (edge->across || edge->tail.kind >= AT_JUNCTION || edge->head.kind >= AT_JUNCTION) {
    return 1;
  }
  const Backbone *backbone = wiring->backbone;
  const uint32_t head = edge->head.index;
  if (edge->head.kind != AT_ATOM || !backbone->chained[head]) {
    return 2;
  }
  return 2 + 2 * (backbone->depth[head] - depth_below(backbone, backbone->above[head]));
}

static bool is_marked(const Wiring *wiring, Terminal end) {
  return end.kind == AT_ATOM && wiring->figure->scene.atoms[end.index].marked;
}

static bool takes_arrow(const Wiring *wiring, Terminal end) {
  return terminal_is_root(wiring, end) && wiring->figure->scene.atoms[end.index].look != LOOK_GAP;
}

static void add_edge(const Wiring *wiring, const Edge *edge) {
  static const char *const directions[2][2] = {{"none", "forward"}, {"back", "both"}};
  Text *dot = wiring->dot;
  wiring_add_terminal(wiring, edge->tail);
  text_add(dot, " -> ");
  wiring_add_terminal(wiring, edge->head);
  text_printf(dot, " [dir=%s minlen=%u weight=%d%s",
              directions[takes_arrow(wiring, edge->tail)][takes_arrow(wiring, edge->head)],
              ranks_spanned(wiring, edge), edge_weight(wiring, edge),
              edge->ranked ? "" : " constraint=false");
  if (is_marked(wiring, edge->tail) && is_marked(wiring, edge->head)) {
    text_printf(dot, " color=\"%s\" penwidth=1.6", figure_mark_colour(wiring->figure->marks));
  } else if (edge->tail.kind == AT_BOX) {
    text_add(dot, " style=invis");
  } else if (edge->across) {
    text_add(dot, " color=\"" COLOUR_CROSSING "\"");
  }
  text_add(dot, "]\n");
}

void wiring_add_edges(const Wiring *wiring) {
  uint32_t *order = sets_new(wiring->arena, wiring->edges.count);
  sort_indices(wiring->arena, order, wiring->edges.count, compare_edges, wiring);
  for (uint32_t i = 0; i < wiring->edges.count; i++) {
    add_edge(wiring, &wiring->edges.items[order[i]]);
  }
}
