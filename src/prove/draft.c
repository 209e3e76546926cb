#include "prove/draft.h"

#include <string.h>

// Room for the node must have been made.
static void add_node(Draft *draft, Node node) {
  node.variable = node.site = draft->nodes.count;
  draft->nodes.items[draft->nodes.count++] = node;
}

static bool is_possible(const Node *site) {
  return !((site->flags & SITE_HIDDEN) && site->vertices > 1) &&
         !((site->flags & SITE_CLOSED) && site->variables > 1) && site->roots <= 1;
}

static bool merge_sites(Draft *draft, uint32_t a, uint32_t b) {
  a = draft_site(draft, a);
  b = draft_site(draft, b);
  if (a == b) {
    return true;
  }
  Node *kept = &draft->nodes.items[a < b ? a : b];
  Node *merged = &draft->nodes.items[a < b ? b : a];
  merged->site = kept->site;
  kept->vertices += merged->vertices;
  kept->variables += merged->variables;
  kept->roots += merged->roots;
  kept->flags |= merged->flags;
  return is_possible(kept);
}

// Each new variable `i` is on the node `offset + at[i]`.
static bool add_variables(Draft *draft, uint32_t count, const uint32_t *at, uint32_t offset) {
  vec_reserve(draft->arena, &draft->nodes, count);
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t site = draft_site(draft, offset + at[i]);
    draft->nodes.items[draft->nodes.count] = (Node){.variable = draft->nodes.count, .site = site};
    draft->nodes.count++;
    draft->nodes.items[site].variables++;
    if (!is_possible(&draft->nodes.items[site])) {
      return false;
    }
  }
  return true;
}

// Its variables are new, so each still stands for itself.
static void add_item(Draft *draft, DraftItem item) {
  for (uint32_t p = 0; p < item.symbol->arity; p++) {
    draft->nodes.items[item.base + (item.ports ? item.ports[p] : p)].mentions++;
  }
  vec_push(draft->arena, &draft->items, item);
}

bool draft_add_forest(Draft *draft, const KnownForest *known, const uint32_t *at, uint32_t count) {
  const Forest *forest = &known->forest;
  const uint32_t first_site = draft->nodes.count;
  vec_reserve(draft->arena, &draft->nodes, forest->site_count);
  for (uint32_t s = 0; s < forest->site_count; s++) {
    const uint32_t flags = forest->site_flags[s];
    add_node(draft, (Node){.vertices = (flags & SITE_HIDDEN) != 0,
                           .variables = (flags & SITE_CLOSED) != 0,
                           .flags = flags});
  }
  for (uint32_t v = 0; v < count; v++) {
    if (!merge_sites(draft, at[v], first_site + forest->vertex_sites[v])) {
      return false;
    }
  }
  const uint32_t base = draft->nodes.count;
  if (!add_variables(draft, forest->items.vertex_count, forest->variable_sites, first_site)) {
    return false;
  }
  uint32_t head = NONE;
  for (uint32_t i = 0; i < forest->items.atom_count; i++) {
    head = forest->is_hole[i] ? head : draft->items.count;
    add_item(draft, (DraftItem){known->symbols[i], atom_ports(&forest->items, i), base, head});
  }
  return true;
}

static bool add_item_on(Draft *draft, const Symbol *symbol, const uint32_t *at, uint32_t head) {
  const uint32_t base = draft->nodes.count;
  if (!add_variables(draft, symbol->arity, at, 0)) {
    return false;
  }
  add_item(draft, (DraftItem){symbol, NULL, base, head});
  return true;
}

bool draft_add_terminal(Draft *draft, const Symbol *symbol, const uint32_t *at) {
  return add_item_on(draft, symbol, at, draft->items.count);
}

static bool add_goal(Draft *draft, const uint32_t *at) {
  const uint32_t head = draft->items.count;
  add_item(draft, (DraftItem){.symbol = draft->goal->start, .head = head});
  return add_item_on(draft, draft->goal->type, at, head);
}

bool draft_lay_left(Draft *draft, const Wiring *wiring, const KnownForest *left) {
  draft->nodes.count = draft->items.count = draft->moves.count = 0;
  draft->links = wiring->links;
  draft->link_count = wiring->link_count;
  vec_reserve(draft->arena, &draft->nodes, wiring->vertex_count);
  for (uint32_t v = 0; v < wiring->vertex_count; v++) {
    add_node(draft, (Node){.vertices = 1, .roots = wiring->has_root[v], .flags = SITE_HIDDEN});
  }
  for (uint32_t i = 0; i < wiring->link_count; i++) {
    draft->nodes.items[wiring->links[i]].flags = 0;
  }
  if (wiring->roots_clash) {
    return false;
  }
  if (wiring->starts_claim) {
    return add_goal(draft, wiring->left);
  }
  return !left || draft_add_forest(draft, left, wiring->left, wiring->left_count);
}

uint32_t draft_add_production(Draft *draft, const Production *production) {
  const Graph *graph = production->graph;
  const uint32_t base = draft->nodes.count;
  const uint32_t head = draft->items.count;
  vec_reserve(draft->arena, &draft->nodes, graph->vertex_count);
  for (uint32_t v = 0; v < graph->vertex_count; v++) {
    add_node(draft, (Node){.variables = 1});
  }
  add_item(draft, (DraftItem){production->head, graph->links, base, head});
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    add_item(draft, (DraftItem){production->atoms[a], atom_ports(graph, a), base, head});
  }
  vec_push(draft->arena, &draft->moves, (Move){production->clause, NONE, NONE});
  return head;
}

static bool unify(Draft *draft, uint32_t a, uint32_t b) {
  if (a == b) {
    return true;
  }
  Node *kept = &draft->nodes.items[a < b ? a : b];
  Node *merged = &draft->nodes.items[a < b ? b : a];
  merged->variable = kept->variable;
  kept->mentions += merged->mentions;
  const bool possible = merge_sites(draft, a, b);
  draft->nodes.items[draft_site(draft, a)].variables--;
  return possible;
}

bool draft_fill(Draft *draft, uint32_t hole, uint32_t head) {
  DraftItem *items = draft->items.items;
  const uint32_t arity = items[hole].symbol->arity;
  for (uint32_t p = arity; p-- > 0;) {
    if (!unify(draft, draft_variable(draft, &items[hole], p),
               draft_variable(draft, &items[head], p))) {
      return false;
    }
  }
  for (uint32_t p = 0; p < arity; p++) {
    const uint32_t variable = draft_variable(draft, &items[hole], p);
    draft->nodes.items[variable].mentions -= 2;
    if (draft->nodes.items[variable].mentions == 0) {
      Node *site = &draft->nodes.items[draft_site(draft, variable)];
      site->flags |= SITE_CLOSED;
      if (!is_possible(site)) {
        return false;
      }
    }
  }
  items[hole].symbol = items[head].symbol = NULL;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    items[i].head = items[i].head == head ? items[hole].head : items[i].head;
  }
  vec_push(draft->arena, &draft->moves, (Move){.hole = hole, .head = head});
  return true;
}

// A draft is a few hundred bytes, so copying it costs less than keeping a trail would.
static void save_bytes(Draft *draft, const void *bytes, size_t size) {
  if (size > 0) {
    vec_reserve(draft->arena, &draft->saved, size);
    memcpy(draft->saved.items + draft->saved.count, bytes, size);
    draft->saved.count += (uint32_t)size;
  }
}

Checkpoint draft_save(Draft *draft) {
  const Checkpoint checkpoint = {draft->nodes.count, draft->items.count, draft->moves.count,
                                 draft->saved.count};
  save_bytes(draft, draft->nodes.items, checkpoint.nodes * sizeof(Node));
  save_bytes(draft, draft->items.items, checkpoint.items * sizeof(DraftItem));
  return checkpoint;
}

void draft_restore(Draft *draft, Checkpoint checkpoint) {
  const size_t node_bytes = checkpoint.nodes * sizeof(Node);
  if (checkpoint.nodes > 0) {
    memcpy(draft->nodes.items, draft->saved.items + checkpoint.saved, node_bytes);
  }
  if (checkpoint.items > 0) {
    memcpy(draft->items.items, draft->saved.items + checkpoint.saved + node_bytes,
           checkpoint.items * sizeof(DraftItem));
  }
  draft->nodes.count = checkpoint.nodes;
  draft->items.count = checkpoint.items;
  draft->moves.count = checkpoint.moves;
}
