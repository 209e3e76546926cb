#include "prove/goal.h"

#include "prove/nesting.h"

typedef struct {
  Arena *arena, *scratch;
  Goal *goal;
  const Clauses *clauses;
  Fuel *fuel;
} Indexer;

static ItemIndex *index_of(const Indexer *indexer, uint32_t symbol, bool is_hole) {
  return &indexer->goal->items[item_code(symbol, is_hole)];
}

static uint64_t all_links(uint32_t arity) {
  return link_bit(arity) - 1;
}

// Those of `links` that are on the vertex.
static uint64_t links_on(Vertex vertex, const Vertex *links, uint32_t count) {
  uint64_t set = 0;
  for (uint32_t i = 0; i < count && i < 64; i++) {
    set |= links[i] == vertex ? link_bit(i) : 0;
  }
  return set;
}

static void add_contact(const Indexer *indexer, ItemIndex *index, Contact contact) {
  fuel_spend(indexer->fuel, index->contacts.count / 32);
  for (uint32_t c = 0; c < index->contacts.count; c++) {
    if (index->contacts.items[c].touched == contact.touched &&
        index->contacts.items[c].rooted == contact.rooted) {
      return;
    }
  }
  vec_push(indexer->arena, &index->contacts, contact);
}

static void add_use(const Indexer *indexer, Use use, uint32_t anchor) {
  const Clause *clause = &indexer->clauses->list.items[use.clause];
  const Graph *graph = clause->graph;
  const bool is_hole = use.atom == NONE;
  ItemIndex *index = index_of(indexer, is_hole ? clause->head : clause->symbols[use.atom], is_hole);
  if (anchor == NONE) {
    vec_push(indexer->arena, &index->bare_uses, use);
    index->has_bare_neighbours |= graph->atom_count > 0;
  } else if (use.atom == anchor) {
    vec_push(indexer->arena, &index->anchors, use);
  } else {
    const Vertex *links = is_hole ? graph->links : atom_ports(graph, use.atom);
    const uint32_t count = is_hole ? graph->link_count : graph->atoms[use.atom].arity;
    Contact contact = {0};
    for (uint32_t p = 0; p < graph->atoms[anchor].arity; p++) {
      contact.rooted = links_on(atom_ports(graph, anchor)[p], links, count);
      contact.touched |= contact.rooted;
    }
    fuel_spend(indexer->fuel, (uint64_t)graph->atoms[anchor].arity * (count + 2) / 64);
    add_contact(indexer, index, contact);
  }
}

// Section 6.1 of the paper forbids an atom whose root is not on the anchor.
static void index_clause(const Indexer *indexer, uint32_t number) {
  Goal *goal = indexer->goal;
  const Clause *clause = &indexer->clauses->list.items[number];
  const Graph *graph = clause->graph;
  const uint32_t anchor = choose_anchor(indexer->clauses->grammar, graph);
  uint32_t deep = 0;
  add_use(indexer, (Use){number, NONE}, anchor);
  for (uint32_t a = 0; a < graph->atom_count && fuel_left(indexer->fuel); a++) {
    bool hangs = a == anchor;
    for (uint32_t p = 0; anchor != NONE && p + 1 < graph->atoms[anchor].arity; p++) {
      hangs |= atom_ports(graph, anchor)[p] == root_of(graph, a);
    }
    deep += !hangs;
    add_use(indexer, (Use){number, a}, anchor);
  }
  goal->most_deep = deep > goal->most_deep ? deep : goal->most_deep;
  if (!goal->unrooted && (deep > 0 || (anchor != NONE && !is_on_root(graph, anchor)))) {
    goal->unrooted = clause;
  }
}

// Gives each atom of a clause just the outer links that it has there, and adds to `changed` the
// symbols that lose some.
static void pass_outer_links(const Indexer *indexer, const Clause *clause, IndexVec *changed) {
  const Graph *graph = clause->graph;
  const uint64_t given = index_of(indexer, clause->head, false)->outer_links;
  fuel_spend(indexer->fuel, 1 + (uint64_t)graph->port_count * (graph->link_count + 4) / 64);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    uint64_t outer = 0;
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      const uint64_t links = links_on(atom_ports(graph, a)[p], graph->links, graph->link_count);
      outer |= given & links ? link_bit(p) : 0;
    }
    ItemIndex *head = index_of(indexer, clause->symbols[a], false);
    if (head->outer_links & ~outer) {
      index_of(indexer, clause->symbols[a], true)->outer_links = head->outer_links &= outer;
      vec_push(indexer->scratch, changed, clause->symbols[a]);
    }
  }
}

// A greatest fixed point.
static void find_outer_links(const Indexer *indexer) {
  const Clauses *clauses = indexer->clauses;
  IndexVec *by_head = NEW_ARRAY(indexer->scratch, IndexVec, clauses->symbols.count);
  IndexVec changed = {0};
  for (uint32_t c = 0; c < clauses->list.count; c++) {
    vec_push(indexer->scratch, &by_head[clauses->list.items[c].head], c);
  }
  for (uint32_t s = clauses->symbols.count; s-- > 0;) {
    index_of(indexer, s, true)->outer_links = index_of(indexer, s, false)->outer_links =
        all_links(clauses->symbols.items[s].arity);
    vec_push(indexer->scratch, &changed, s);
  }
  while (changed.count > 0 && fuel_left(indexer->fuel)) {
    const IndexVec own = by_head[vec_pop(&changed)];
    for (uint32_t c = 0; c < own.count; c++) {
      pass_outer_links(indexer, &clauses->list.items[own.items[c]], &changed);
    }
  }
}

// Tarjan's walk over the symbols, along bare clauses. A symbol's rank is 0 before its visit, and
// NONE once its strongly connected component is complete.
typedef struct {
  uint32_t *ranks;
  IndexVec stack;
  uint32_t visits;
} Components;

static void visit_symbol(const Indexer *indexer, Components *components, uint32_t symbol) {
  memory_check_stack(indexer->fuel->memory);
  uint32_t *ranks = components->ranks;
  const uint32_t own = ranks[symbol] = ++components->visits;
  const uint32_t depth = components->stack.count;
  const UseVec uses = index_of(indexer, symbol, true)->bare_uses;
  vec_push(indexer->scratch, &components->stack, symbol);
  for (uint32_t u = 0; u < uses.count; u++) {
    const Clause *clause = &indexer->clauses->list.items[uses.items[u].clause];
    for (uint32_t a = 0; a < clause->graph->atom_count; a++) {
      const uint32_t next = clause->symbols[a];
      if (ranks[next] == 0) {
        visit_symbol(indexer, components, next);
      }
      // One that is still on the stack leads back here.
      indexer->goal->is_recursive[uses.items[u].clause] |= ranks[next] != NONE;
      ranks[symbol] = ranks[next] < ranks[symbol] ? ranks[next] : ranks[symbol];
    }
  }
  for (const bool is_first = ranks[symbol] == own; is_first && components->stack.count > depth;) {
    ranks[vec_pop(&components->stack)] = NONE;
  }
}

static const Clauses *find_clauses(const Indexer *indexer, const Grammar *grammar, TypeId goal) {
  Clauses *clauses = clauses_new(indexer->arena, grammar, goal);
  for (uint32_t s = GOAL_SYMBOL; s < clauses->symbols.count && fuel_spend(indexer->fuel, 24); s++) {
    const Label label = clauses->symbols.items[s].label;
    const Type *type = label.kind == LABEL_TYPE ? grammar_type(grammar, label.type) : NULL;
    for (uint32_t p = 0; type && p < type->productions.count && fuel_left(indexer->fuel); p++) {
      const Graph *production = type->productions.items[p];
      const Cuts cuts = choose_cuts(indexer->scratch, grammar, production);
      const uint32_t first = clauses->list.count;
      clauses_add(clauses, s, p, cuts);
      for (uint32_t c = first; c < clauses->list.count; c++) {
        fuel_spend(indexer->fuel, graph_steps(clauses->list.items[c].graph) * (cuts.count ? 4 : 1));
      }
    }
  }
  return clauses;
}

const Goal *goal_new(Arena *parent, const Grammar *grammar, TypeId type, Fuel *fuel) {
  Arena *arena = arena_new(parent);
  Goal *goal = NEW(arena, Goal);
  Indexer indexer = {arena, arena_new(arena), goal, .fuel = fuel};
  const Clauses *clauses = goal->clauses = indexer.clauses = find_clauses(&indexer, grammar, type);
  goal->items = NEW_ARRAY(arena, ItemIndex, (size_t)clauses->symbols.count * 2);
  goal->is_recursive = NEW_ARRAY(arena, bool, clauses->list.count);
  add_contact(&indexer, index_of(&indexer, GOAL_SYMBOL, false),
              (Contact){all_links(clauses->symbols.items[GOAL_SYMBOL].arity)});
  for (uint32_t c = 0; c < clauses->list.count && fuel_left(fuel); c++) {
    index_clause(&indexer, c);
  }
  Components components = {NEW_ARRAY(indexer.scratch, uint32_t, clauses->symbols.count)};
  for (uint32_t s = GOAL_SYMBOL; s < clauses->symbols.count; s++) {
    const Atom *symbol = &clauses->symbols.items[s];
    if (is_terminal(grammar, symbol->label)) {
      add_contact(&indexer, index_of(&indexer, s, true),
                  (Contact){all_links(symbol->arity), link_bit(symbol->arity - 1)});
    }
    if (components.ranks[s] == 0) {
      visit_symbol(&indexer, &components, s);
    }
  }
  find_outer_links(&indexer);
  arena_free(fuel_left(fuel) ? indexer.scratch : arena);
  return fuel_left(fuel) ? goal : NULL;
}
