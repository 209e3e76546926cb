// The greatest sets that fit the definitions: all is assumed, and what a rule contradicts goes.
#include "grammar/parse/terms.h"

End private_partner(const Graph *graph, const Incidence *incidence, const bool *is_free, End end) {
  const Vertex vertex = atom_ports(graph, end.atom)[end.port];
  if (is_free[vertex] || vertex_degree(incidence, vertex) != 2) {
    return (End){NONE, NONE};
  }
  const End *ends = &incidence->ends[incidence->first[vertex]];
  return ends[0].atom == ends[1].atom ? (End){NONE, NONE} : ends[ends[0].atom == end.atom];
}

static End partner_in_rule(const ParseRule *rule, uint32_t atom, uint32_t port) {
  return private_partner(rule->graph, &rule->incidence, rule->is_free, (End){atom, port});
}

uint32_t rule_term_at(const ParseRule *rule, uint32_t atom, uint32_t port) {
  return partner_in_rule(rule, atom, port).atom;
}

bool rule_atom_hangs(const ParseRule *rule, uint32_t atom) {
  const uint32_t arity = rule->graph->atoms[atom].arity;
  const End above = arity ? partner_in_rule(rule, atom, arity - 1) : (End){NONE, NONE};
  return above.atom != NONE && is_term_port(rule->usages[above.atom], above.port);
}

static bool is_constructor(const ParseRule *rule, uint32_t atom) {
  return rule->graph->atoms[atom].label.kind == LABEL_CONSTRUCTOR;
}

static bool is_last_port(const ParseRule *rule, End end) {
  return end.port + 1 == rule->graph->atoms[end.atom].arity;
}

// For each atom, the size of the finite tree that it is the top of, or 0.
static uint32_t *tree_sizes(Arena *arena, const ParseRule *rule) {
  const Graph *graph = rule->graph;
  uint32_t *sizes = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  uint32_t *below = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  uint32_t *children = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  IndexVec ready = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].arity == 1) {
      vec_push(arena, &ready, a);
    }
  }
  while (ready.count > 0) {
    const uint32_t atom = vec_pop(&ready);
    sizes[atom] = below[atom] + 1;
    const End above = partner_in_rule(rule, atom, graph->atoms[atom].arity - 1);
    if (above.atom != NONE && is_constructor(rule, above.atom) && !is_last_port(rule, above)) {
      below[above.atom] += sizes[atom];
      if (++children[above.atom] + 1 == graph->atoms[above.atom].arity) {
        vec_push(arena, &ready, above.atom);
      }
    }
  }
  return sizes;
}

// Whether the atom on `end` hangs there as a term, by what is still assumed.
static bool hangs_as_term(const RuleSet *set, const ParseRule *rule, const uint32_t *sizes,
                          End end) {
  if (end.atom == NONE || sizes[end.atom] == 0 || !is_last_port(rule, end)) {
    return false;
  }
  if (rule->callees[end.atom] != NONE) {
    return set->nonterminals.items[rule->callees[end.atom]].is_term;
  }
  for (uint32_t p = 0; p < end.port; p++) {
    if (!is_term_port(rule->usages[end.atom], p)) {
      return false;
    }
  }
  return true;
}

// The only end on the only link of a rule, if it is so.
static End top_end(const ParseRule *rule) {
  const Graph *graph = rule->graph;
  if (graph->link_count != 1 || vertex_degree(&rule->incidence, graph->links[0]) != 1) {
    return (End){NONE, NONE};
  }
  return rule->incidence.ends[rule->incidence.first[graph->links[0]]];
}

static bool holds_term(const RuleSet *set, const ParseRule *rule, const uint32_t *sizes, End end) {
  const End below = partner_in_rule(rule, end.atom, end.port);
  // Two constructors joined by their last links must not hang from each other.
  return hangs_as_term(set, rule, sizes, below) &&
         !(is_last_port(rule, end) && is_constructor(rule, below.atom));
}

// Drops the assumptions that a rule contradicts, and returns whether there were any.
static bool drop_contradicted(RuleSet *set, const ParseRule *rule, const uint32_t *sizes) {
  bool dropped = false;
  for (uint32_t a = 0; a < rule->graph->atom_count; a++) {
    for (uint32_t p = 0; p < rule->graph->atoms[a].arity; p++) {
      if (is_term_port(rule->usages[a], p) && !holds_term(set, rule, sizes, (End){a, p})) {
        rule->usages[a]->term_ports[p] = false;
        dropped = true;
      }
    }
  }
  Nonterminal *head = &set->nonterminals.items[rule->head];
  const End top = top_end(rule);
  if (head->is_term &&
      !(hangs_as_term(set, rule, sizes, top) && sizes[top.atom] == rule->graph->atom_count)) {
    head->is_term = false;
    dropped = true;
  }
  return dropped;
}

static void assume_all(RuleSet *set) {
  for (uint32_t n = 0; n < set->nonterminals.count; n++) {
    set->nonterminals.items[n].is_term = set->nonterminals.items[n].link_count == 1;
  }
  for (uint32_t r = 0; r < set->rules.count; r++) {
    const ParseRule *rule = &set->rules.items[r];
    for (uint32_t a = 0; a < rule->graph->atom_count; a++) {
      for (uint32_t p = 0; is_constructor(rule, a) && p < rule->graph->atoms[a].arity; p++) {
        rule->usages[a]->term_ports[p] = true;
      }
    }
  }
}

void find_terms(RuleSet *set) {
  Arena *scratch = arena_new(set->arena);
  const uint32_t **sizes = NEW_ARRAY(scratch, const uint32_t *, set->rules.count);
  for (uint32_t r = 0; r < set->rules.count; r++) {
    sizes[r] = tree_sizes(scratch, &set->rules.items[r]);
  }
  assume_all(set);
  for (bool dropped = true; dropped;) {
    dropped = false;
    // Backwards, since a rule mostly comes before those that it calls.
    for (uint32_t r = set->rules.count; r-- > 0;) {
      dropped |= drop_contradicted(set, &set->rules.items[r], sizes[r]);
    }
  }
  for (uint32_t r = 0; r < set->rules.count; r++) {
    const ParseRule *rule = &set->rules.items[r];
    if (set->nonterminals.items[rule->head].is_term) {
      Symbol *top = &set->symbols.items[rule_symbol(rule, top_end(rule).atom)];
      vec_push(set->arena, &top->implies, rule->head);
    }
  }
  arena_free(scratch);
}
