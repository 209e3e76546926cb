#include "prove/goal.h"

#include "prove/clause.h"
#include "prove/goal_flow.h"

typedef struct {
  Arena *arena;
  const Grammar *grammar;
  Goal *goal;
  ProductionVec productions;
} Indexer;

static Functor functor_of(Label label, uint32_t arity) {
  return (Functor){label_key(label), label.kind, arity};
}

static Symbol *symbol_of(const Indexer *indexer, Label label, uint32_t arity) {
  Goal *goal = indexer->goal;
  const Functor functor = functor_of(label, arity);
  bool added = false;
  TableEntry *entry =
      table_insert(indexer->arena, &goal->by_functor, &functor, sizeof functor, &added);
  if (added) {
    Symbol *symbol = NEW(indexer->arena, Symbol);
    *symbol = (Symbol){.label = label, .arity = arity, .id = goal->symbols.count};
    vec_push(indexer->arena, &goal->symbols, symbol);
    entry->pointer = symbol;
  }
  return entry->pointer;
}

static void add_contact(Arena *arena, ContactVec *contacts, Contact contact) {
  for (uint32_t c = 0; c < contacts->count; c++) {
    if (contacts->items[c].touched == contact.touched &&
        contacts->items[c].rooted == contact.rooted) {
      return;
    }
  }
  vec_push(arena, contacts, contact);
}

static Contact contact_with(const Graph *graph, uint32_t anchor, const Vertex *links,
                            uint32_t count) {
  const uint32_t arity = graph->atoms[anchor].arity;
  Contact contact = {0};
  for (uint32_t i = 0; i < count && i < 64; i++) {
    for (uint32_t p = 0; p < arity; p++) {
      const uint64_t bit = (uint64_t)(atom_ports(graph, anchor)[p] == links[i]) << i;
      contact.touched |= bit;
      contact.rooted |= p + 1 == arity ? bit : 0;
    }
  }
  return contact;
}

// The atoms whose roots are not on the anchor, which section 6.1 of the paper forbids.
static uint32_t count_deep_atoms(const Graph *graph, uint32_t anchor) {
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    bool hangs = a == anchor;
    for (uint32_t p = 0; anchor != NONE && p + 1 < graph->atoms[anchor].arity; p++) {
      hangs |= atom_ports(graph, anchor)[p] == root_of(graph, a);
    }
    count += !hangs;
  }
  return count;
}

// Returns whether the clause is rooted.
static bool add_production(Indexer *indexer, uint32_t clause) {
  Arena *arena = indexer->arena;
  const Graph *graph = indexer->goal->clauses.items[clause].graph;
  Symbol *head = symbol_of(indexer, indexer->goal->clauses.items[clause].head, graph->link_count);
  Production *production = NEW(arena, Production);
  *production =
      (Production){clause, graph, head, NEW_ARRAY(arena, const Symbol *, graph->atom_count)};
  const uint32_t anchor = choose_anchor(indexer->grammar, graph);
  vec_push(arena, &indexer->productions, production);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Symbol *symbol = symbol_of(indexer, graph->atoms[a].label, graph->atoms[a].arity);
    production->atoms[a] = symbol;
    if (anchor == NONE) {
      vec_push(arena, &symbol->bare_uses, (Use){production, a});
    } else if (a == anchor) {
      vec_push(arena, &symbol->anchors, (Use){production, a});
    } else {
      add_contact(arena, &symbol->above,
                  contact_with(graph, anchor, atom_ports(graph, a), symbol->arity));
    }
  }
  if (anchor == NONE) {
    vec_push(arena, &head->bare_productions, production);
    production->bare = true;
    head->has_bare_parts |= graph->atom_count > 0;
  } else {
    add_contact(arena, &head->below, contact_with(graph, anchor, graph->links, graph->link_count));
  }
  Goal *goal = indexer->goal;
  const uint32_t deep = count_deep_atoms(graph, anchor);
  goal->most_deep = deep > goal->most_deep ? deep : goal->most_deep;
  return deep == 0 && (anchor == NONE || is_on_root(graph, anchor));
}

static void add_productions(Indexer *indexer, TypeId type) {
  Goal *goal = indexer->goal;
  const Type *head = grammar_type(indexer->grammar, type);
  for (uint32_t p = 0; p < head->productions.count; p++) {
    const uint32_t first = goal->clauses.count;
    add_clauses(indexer->arena, indexer->grammar, type, p, &goal->clauses);
    for (uint32_t c = first; c < goal->clauses.count; c++) {
      if (!add_production(indexer, c) && !goal->unrooted) {
        goal->unrooted = head->productions.items[p];
        goal->unrooted_type = type;
      }
    }
  }
}

static void define_symbol(Indexer *indexer, Symbol *symbol) {
  const Grammar *grammar = indexer->grammar;
  if (is_terminal(grammar, symbol->label)) {
    const uint32_t arity = symbol->arity;
    const uint64_t root = arity > 0 && arity <= 64 ? (uint64_t)1 << (arity - 1) : 0;
    add_contact(indexer->arena, &symbol->below, (Contact){all_links(arity), root});
    if (symbol->label.kind == LABEL_TYPE) {
      vec_push(indexer->arena, &indexer->goal->leaves, symbol);
    }
    return;
  }
  if (symbol->label.kind == LABEL_TYPE) {
    add_productions(indexer, symbol->label.type);
  }
}

const Goal *goal_new(Arena *arena, const Grammar *grammar, TypeId type) {
  Goal *goal = NEW(arena, Goal);
  Indexer indexer = {arena, grammar, goal};
  goal->start = symbol_of(&indexer, type_label(NO_TYPE), 0);
  const uint32_t arity = grammar_type(grammar, type)->links.count;
  Symbol *symbol = symbol_of(&indexer, type_label(type), arity);
  add_contact(arena, &symbol->above, (Contact){all_links(arity), 0});
  goal->type = symbol;
  for (uint32_t s = symbol->id; s < goal->symbols.count; s++) {
    define_symbol(&indexer, goal->symbols.items[s]);
  }
  find_outer_links(goal, indexer.productions);
  find_recursive_productions(arena, goal, indexer.productions);
  return goal;
}

const Symbol *goal_symbol(const Goal *goal, Label label, uint32_t arity) {
  const Functor functor = functor_of(label, arity);
  const TableEntry *entry = table_find(&goal->by_functor, &functor, sizeof functor);
  return entry ? entry->pointer : NULL;
}

IndexVec goal_readings(Arena *arena, const Grammar *grammar, const Goal *goal, const Atom *atom) {
  IndexVec readings = {0};
  const Symbol *same = goal_symbol(goal, atom->label, atom->arity);
  if (same) {
    vec_push(arena, &readings, same->id);
  }
  for (uint32_t l = 0; atom->label.kind != LABEL_CONSTRUCTOR && l < goal->leaves.count; l++) {
    const Symbol *leaf = goal->leaves.items[l];
    if (leaf != same && leaf->arity == atom->arity &&
        label_fits(grammar, atom->label, leaf->label)) {
      vec_push(arena, &readings, leaf->id);
    }
  }
  return readings;
}
