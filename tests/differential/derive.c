#include "differential/derive.h"

#include "base/union_find.h"
#include "differential/outcome.h"
#include "graph/print.h"

enum { MOST_CONTEXTS = 5 };

typedef struct {
  Dice *dice;
  const Graph *graph;
  Sketch sketch;
  bool *taken;       // by atom: the pattern names it
  uint32_t *link_of; // by vertex: the pattern's link on it, or NONE
  IndexVec contexts; // indices of items
} Cut;

static Cut cut_new(Dice *dice, const Graph *graph, LinkList free) {
  return (Cut){dice, graph, sketch_new(free), NEW_ARRAY(dice->arena, bool, graph->atom_count),
               index_array(dice->arena, graph->vertex_count, NONE)};
}

static uint32_t link_on(Cut *cut, Vertex vertex) {
  if (cut->link_of[vertex] == NONE) {
    cut->link_of[vertex] = cut->sketch.link_count++;
  }
  return cut->link_of[vertex];
}

static bool touches_pattern(const Cut *cut, uint32_t atom) {
  for (uint32_t p = 0; p < cut->graph->atoms[atom].arity; p++) {
    if (cut->link_of[atom_ports(cut->graph, atom)[p]] != NONE) {
      return true;
    }
  }
  return false;
}

// Mostly a neighbour of what the pattern has so far, and seldom a leaf; sometimes any atom.
static uint32_t choose_atom(Cut *cut) {
  const Graph *graph = cut->graph;
  const bool anywhere = cut->sketch.link_count == 0 || chance(cut->dice, 5) || wild(cut->dice);
  const uint32_t least_arity = !anywhere && chance(cut->dice, 60) ? 2 : 0;
  uint32_t chosen = NONE;
  uint32_t seen = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!cut->taken[a] && !stands_for_function(graph->atoms[a].label) &&
        graph->atoms[a].arity >= least_arity && (anywhere || touches_pattern(cut, a)) &&
        roll(cut->dice, ++seen) == 0) {
      chosen = a;
    }
  }
  return chosen;
}

static void take_atoms(Cut *cut, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t atom = choose_atom(cut);
    if (atom == NONE) {
      continue;
    }
    cut->taken[atom] = true;
    Text name = {.arena = cut->dice->arena};
    atom_print_name(&name, cut->graph, atom, NULL);
    const uint32_t arity = cut->graph->atoms[atom].arity;
    Item *item = sketch_add(cut->dice, &cut->sketch, ITEM_ATOM, text_string(&name), arity);
    for (uint32_t p = 0; p < arity; p++) {
      item->ports.items[p] = link_on(cut, atom_ports(cut->graph, atom)[p]);
    }
  }
}

// The ports of a new context, or with the given chance those of an earlier one.
static IndexVec *some_context(Cut *cut, uint32_t reuse) {
  Dice *dice = cut->dice;
  if (cut->contexts.count == MOST_CONTEXTS || (cut->contexts.count > 0 && chance(dice, reuse))) {
    return &cut->sketch.items.items[cut->contexts.items[roll(dice, cut->contexts.count)]].ports;
  }
  vec_push(dice->arena, &cut->contexts, cut->sketch.items.count);
  return &sketch_add(dice, &cut->sketch, ITEM_CONTEXT, fresh_name(dice, "c"), 0)->ports;
}

static bool has_link(const IndexVec *ports, uint32_t link) {
  for (uint32_t p = 0; p < ports->count; p++) {
    if (ports->items[p] == link) {
      return true;
    }
  }
  return false;
}

static void give_link(Cut *cut, IndexVec *context, uint32_t link) {
  if (!has_link(context, link)) {
    vec_push(cut->dice->arena, context, link);
  }
}

// Groups the other atoms into the parts that no link of the pattern separates.
static uint32_t *find_parts(const Cut *cut) {
  const Graph *graph = cut->graph;
  uint32_t *parts = sets_new(cut->dice->arena, graph->atom_count);
  uint32_t *first_on = index_array(cut->dice->arena, graph->vertex_count, NONE);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      if (cut->link_of[vertex] == NONE) {
        first_on[vertex] = first_on[vertex] == NONE ? a : first_on[vertex];
        sets_join(parts, first_on[vertex], a);
      }
    }
  }
  return parts;
}

// The links on last ports come last, so that a context's root is where templates expect it.
static void give_part(Cut *cut, IndexVec *context, uint32_t *parts, uint32_t part) {
  const Graph *graph = cut->graph;
  for (int roots = 0; roots < 2; roots++) {
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      const uint32_t arity = sets_find(parts, a) == part ? graph->atoms[a].arity : 0;
      for (uint32_t p = 0; p < arity; p++) {
        const uint32_t link = cut->link_of[atom_ports(graph, a)[p]];
        if (link != NONE && (p == arity - 1) == roots) {
          give_link(cut, context, link);
        }
      }
    }
  }
}

static void give_remainder(Cut *cut, uint32_t reuse) {
  uint32_t *parts = find_parts(cut);
  for (uint32_t a = 0; a < cut->graph->atom_count; a++) {
    if (!cut->taken[a] && sets_find(parts, a) == a) {
      give_part(cut, some_context(cut, reuse), parts, a);
    }
  }
}

// Fused free links are fused in the pattern too, or a context supplies the fusion.
static void account_for_fusions(Cut *cut, uint32_t reuse) {
  for (uint32_t link = 0; link < cut->graph->link_count; link++) {
    const uint32_t first = cut->link_of[cut->graph->links[link]];
    if (first != link && chance(cut->dice, 50)) {
      sketch_fuse(cut->dice, &cut->sketch, first, link);
    } else if (first != link) {
      IndexVec *context = some_context(cut, reuse);
      give_link(cut, context, first);
      give_link(cut, context, link);
    }
  }
}

// Moves a port to a link of its own, as where the rest of a list turns out to be empty.
static void split_link(Cut *cut, uint32_t *port, uint32_t reuse) {
  IndexVec *context = some_context(cut, reuse);
  give_link(cut, context, *port);
  *port = cut->sketch.link_count++;
  give_link(cut, context, *port);
}

static void split_links(Cut *cut, uint32_t atom_count, uint32_t reuse) {
  for (uint32_t i = 0; i < atom_count; i++) {
    const IndexVec ports = cut->sketch.items.items[i].ports;
    for (uint32_t p = 0; p < ports.count; p++) {
      const bool is_free = ports.items[p] < cut->sketch.free.count;
      if (chance(cut->dice, cut->dice->wildness / 8 + (is_free ? 8 : 1))) {
        split_link(cut, &ports.items[p], reuse);
      }
    }
  }
}

// Gives contexts links that they do not need, and sometimes takes one away.
static void blur_contexts(Cut *cut, bool all_links) {
  Dice *dice = cut->dice;
  if (cut->sketch.link_count == 0) {
    return;
  }
  for (uint32_t link = 0; all_links && link < cut->sketch.link_count; link++) {
    if (link < cut->sketch.free.count || chance(dice, 80)) {
      give_link(cut, some_context(cut, 100), link);
    }
  }
  while (chance(dice, dice->wildness / 2)) {
    const uint32_t link = roll(dice, cut->sketch.link_count);
    give_link(cut, some_context(cut, 80), link);
  }
  if (chance(dice, dice->wildness / 4)) {
    IndexVec *context = some_context(cut, 100);
    if (context->count > 0) {
      const uint32_t place = roll(dice, context->count);
      context->items[place] = vec_pop(context);
    }
  }
}

Sketch derive_pattern(Dice *dice, const Graph *graph) {
  Cut cut = cut_new(dice, graph, graph_link_list(graph));
  for (uint32_t link = graph->link_count; link-- > 0;) {
    cut.link_of[graph->links[link]] = link;
  }
  take_atoms(&cut, chance(dice, 4) ? 0 : 1 + roll(dice, 2) * roll(dice, 5));
  const uint32_t atom_count = cut.sketch.items.count;
  if (graph->vertex_count > 0 && chance(dice, dice->wildness / 8)) {
    link_on(&cut, roll(dice, graph->vertex_count));
  }
  const bool one_context = chance(dice, 5) || wild(dice);
  const uint32_t reuse = one_context ? 100 : dice->wildness;
  give_remainder(&cut, reuse);
  account_for_fusions(&cut, reuse);
  split_links(&cut, atom_count, reuse);
  blur_contexts(&cut, one_context && chance(dice, 60));
  return cut.sketch;
}

// Whether the graph has more on a link of the pattern than the pattern's own atoms.
static bool *find_outer_links(const Cut *cut) {
  const Graph *graph = cut->graph;
  bool *outer = NEW_ARRAY(cut->dice->arena, bool, cut->sketch.link_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; !cut->taken[a] && p < graph->atoms[a].arity; p++) {
      const uint32_t link = cut->link_of[atom_ports(graph, a)[p]];
      if (link != NONE) {
        outer[link] = true;
      }
    }
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    if (cut->link_of[graph->links[i]] != NONE) {
      outer[cut->link_of[graph->links[i]]] = true;
    }
  }
  return outer;
}

Sketch derive_left_side(Dice *dice, const Graph *graph) {
  Cut cut = cut_new(dice, graph, (LinkList){0});
  take_atoms(&cut, 1 + roll(dice, 3));
  const bool *outer = find_outer_links(&cut);
  // Free links are numbered first, so the local ones are moved past all that there could be.
  const uint32_t room = graph->port_count;
  uint32_t *renamed = index_array(dice->arena, cut.sketch.link_count, NONE);
  VEC(Name) free = {0};
  for (uint32_t i = 0; i < cut.sketch.items.count; i++) {
    const IndexVec ports = cut.sketch.items.items[i].ports;
    for (uint32_t p = 0; p < ports.count; p++) {
      const uint32_t link = ports.items[p];
      if (renamed[link] == NONE && chance(dice, outer[link] ? 3 : 75)) {
        renamed[link] = room + link;
      } else if (renamed[link] == NONE || (renamed[link] < room && chance(dice, 20))) {
        renamed[link] = free.count;
        vec_push(dice->arena, &free, name_of(dice->names, fresh_name(dice, "_R")));
      }
      ports.items[p] = renamed[link];
    }
  }
  cut.sketch.free = (LinkList){free.items, free.count};
  cut.sketch.link_count += room;
  return cut.sketch;
}
