// If two pieces have the forests that a draft begins with, their union has the forest that it ends
// as: a clause alone is a partial derivation of nothing, and filling a hole puts two together.
//
// A forest forgets the sites that have neither a link nor a variable in use. Nothing can reach
// those again, and `is_possible` has seen to it that each has at most one vertex and one variable.
#include "kernel/draft.h"

#include <string.h>

static bool is_possible(const Node *site) {
  return !((site->flags & SITE_HIDDEN) && site->vertices > 1) &&
         !((site->flags & SITE_CLOSED) && site->variables > 1) && site->roots <= 1;
}

// Adds copies of `node`, each in sets of its own, and returns the first.
static inline uint32_t add_nodes(Draft *draft, uint32_t count, Node node) {
  vec_reserve(draft->catalog->arena, &draft->nodes, count);
  const uint32_t first = draft->nodes.count;
  for (uint32_t n = first; n < first + count; n++) {
    node.variable = node.site = n;
    draft->nodes.items[n] = node;
  }
  draft->nodes.count += count;
  return first;
}

static inline bool merge_sites(Draft *draft, uint32_t a, uint32_t b) {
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

// Its variables are new, so each still stands for itself. Returns how many links it has.
static inline uint32_t add_item(Draft *draft, uint32_t symbol, uint32_t head, uint32_t base,
                                const uint32_t *variables) {
  const uint32_t arity = draft->catalog->clauses->symbols.items[symbol].arity;
  for (uint32_t p = 0; p < arity; p++) {
    draft->nodes.items[base + variables[p]].mentions++;
  }
  vec_push(draft->catalog->arena, &draft->items, (Item){symbol, arity, head, base, variables});
  return arity;
}

void draft_begin(Draft *draft, const Gluing *gluing) {
  draft->gluing = gluing;
  draft->nodes.count = draft->items.count = 0;
  add_nodes(draft, gluing->vertex_count, (Node){.vertices = 1, .flags = SITE_HIDDEN});
  for (uint32_t v = 0; v < gluing->visible.count; v++) {
    draft->nodes.items[gluing->visible.items[v]].flags = 0;
  }
}

bool draft_add_forest(Draft *draft, uint32_t forest, IndexVec at) {
  const Forest *added = catalog_forest(draft->catalog, forest);
  const uint32_t sites = add_nodes(draft, added->site_count, (Node){0});
  for (uint32_t s = 0; s < added->site_count; s++) {
    Node *site = &draft->nodes.items[sites + s];
    site->flags = added->site_flags[s];
    site->vertices = (site->flags & SITE_HIDDEN) != 0;
    site->variables = (site->flags & SITE_CLOSED) != 0;
  }
  bool possible = added->vertex_count == at.count;
  for (uint32_t v = 0; possible && v < at.count; v++) {
    possible = merge_sites(draft, at.items[v], sites + added->vertex_sites[v]);
  }
  const uint32_t base = add_nodes(draft, possible ? added->variable_count : 0, (Node){0});
  for (uint32_t v = 0; possible && v < added->variable_count; v++) {
    const uint32_t site = draft_site(draft, sites + added->variable_sites[v]);
    draft->nodes.items[base + v].site = site;
    draft->nodes.items[site].variables++;
    possible = is_possible(&draft->nodes.items[site]);
  }
  const uint32_t *variables = added->variables;
  for (uint32_t i = 0, head = NONE; possible && i < added->item_count; i++) {
    head = added->items[i] % 2 ? head : draft->items.count;
    variables += add_item(draft, added->items[i] / 2, head, base, variables);
  }
  return possible;
}

uint32_t draft_add_clause(Draft *draft, uint32_t clause) {
  const Clause *added = &draft->catalog->clauses->list.items[clause];
  const uint32_t base = add_nodes(draft, added->graph->vertex_count, (Node){.variables = 1});
  const uint32_t head = draft->items.count;
  add_item(draft, added->head, head, base, added->graph->links);
  for (uint32_t a = 0; a < added->graph->atom_count; a++) {
    add_item(draft, added->symbols[a], head, base, atom_ports(added->graph, a));
  }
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
  Item *items = draft->items.items;
  for (uint32_t p = items[hole].arity; p-- > 0;) {
    if (!unify(draft, draft_variable(draft, &items[hole], p),
               draft_variable(draft, &items[head], p))) {
      return false;
    }
  }
  for (uint32_t p = 0; p < items[hole].arity; p++) {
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
  items[hole].symbol = items[head].symbol = NONE;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    items[i].head = items[i].head == head ? items[hole].head : items[i].head;
  }
  return true;
}

// Numbers things by first occurrence.
typedef struct {
  uint32_t *numbers, *things;
  uint32_t count;
} Numbering;

static uint32_t number_of(Numbering *numbering, uint32_t thing) {
  if (numbering->numbers[thing] == NONE) {
    numbering->things[numbering->count] = thing;
    numbering->numbers[thing] = numbering->count++;
  }
  return numbering->numbers[thing];
}

// Whether the order is as `draft_forest` asks. It leaves the number of the items' links in `ports`.
static bool lists_items(const Draft *draft, IndexVec order, Numbering *listed, uint32_t *ports) {
  const Item *items = draft->items.items;
  for (uint32_t i = 0, head = NONE; i < order.count; i++) {
    const uint32_t item = order.items[i];
    if (item >= draft->items.count || items[item].symbol == NONE || number_of(listed, item) != i) {
      return false;
    }
    head = draft_is_head(draft, item) ? item : head;
    if (items[item].head != head) {
      return false;
    }
    *ports += items[item].arity;
  }
  uint32_t in_use = 0;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    in_use += items[i].symbol != NONE;
  }
  return in_use == order.count;
}

uint32_t draft_forest(Draft *draft, IndexVec order) {
  const IndexVec visible = draft->gluing->visible;
  const size_t size = (size_t)draft->nodes.count + draft->items.count + 1;
  vec_reserve(draft->catalog->arena, &draft->numbers, 6 * (uint64_t)size);
  uint32_t *space = memset(draft->numbers.items, 0xff, 3 * size * sizeof(uint32_t));
  Numbering sites = {space, space + 3 * size};
  Numbering variables = {space + size, space + 4 * size};
  uint32_t ports = 0;
  if (!lists_items(draft, order, &(Numbering){space + 2 * size, space + 5 * size}, &ports)) {
    return NONE;
  }
  draft->words.count = 0;
  vec_reserve(draft->catalog->arena, &draft->words, FOREST_HEADER + 3 * (uint64_t)size + ports);
  uint32_t *words = draft->words.items;
  uint32_t count = FOREST_HEADER;
  for (uint32_t v = 0; v < visible.count; v++) {
    words[count++] = number_of(&sites, draft_site(draft, visible.items[v]));
  }
  for (uint32_t i = 0; i < order.count; i++) {
    words[count++] =
        item_code(draft->items.items[order.items[i]].symbol, !draft_is_head(draft, order.items[i]));
  }
  for (uint32_t i = 0; i < order.count; i++) {
    const Item *item = &draft->items.items[order.items[i]];
    for (uint32_t p = 0; p < item->arity; p++) {
      words[count++] = number_of(&variables, draft_variable(draft, item, p));
    }
  }
  for (uint32_t v = 0; v < variables.count; v++) {
    words[count++] = number_of(&sites, draft_site(draft, variables.things[v]));
  }
  for (uint32_t s = 0; s < sites.count; s++) {
    words[count++] = draft->nodes.items[sites.things[s]].flags;
  }
  words[FOREST_VERTICES] = visible.count;
  words[FOREST_ITEMS] = order.count;
  words[FOREST_PORTS] = ports;
  words[FOREST_VARIABLES] = variables.count;
  draft->words.count = count;
  return catalog_add_forest(draft->catalog, draft->words);
}
