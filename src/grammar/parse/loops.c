#include "grammar/parse/loops.h"

#include "graph/builder.h"

// How many atoms of a production with at most one link are its own type, on that link.
static uint32_t count_repeats(const Graph *production, TypeId type) {
  uint32_t count = 0;
  for (uint32_t a = 0; a < production->atom_count; a++) {
    count += label_equal(production->atoms[a].label, type_label(type)) &&
             (production->link_count == 0 || atom_ports(production, a)[0] == production->links[0]);
  }
  return count;
}

GraphVec productions_as_loops(Arena *arena, const Grammar *grammar, TypeId type) {
  const Type *own = grammar_type(grammar, type);
  GraphVec result = {0};
  for (uint32_t p = 0; p < own->productions.count; p++) {
    const Graph *production = own->productions.items[p];
    if (own->links.count > 1 || production->atom_count != 2 ||
        count_repeats(production, type) != 2) {
      vec_push(arena, &result, production);
      continue;
    }
    // What a production adds to a repeat can be added to the other bag just as well.
    for (uint32_t m = 0; m < own->productions.count; m++) {
      const Graph *parts[] = {own->productions.items[m], NULL};
      if (count_repeats(parts[0], type) == 0 && parts[0]->atom_count > 0) {
        vec_push(arena, &result, graph_fill(arena, production, parts));
      }
    }
  }
  return result;
}

// Whether the atom is the rule's head on the rule's links, with other atoms on at most one of
// those. If so, `link` is that one, or NONE.
static bool is_repeat(const ParseRule *rule, uint32_t atom, uint32_t *link) {
  const Graph *graph = rule->graph;
  *link = NONE;
  for (uint32_t i = 0; rule->callees[atom] == rule->head && i < graph->link_count; i++) {
    const bool is_shared = vertex_degree(&rule->incidence, graph->links[i]) > 1;
    if (atom_ports(graph, atom)[i] != graph->links[i] || (is_shared && *link != NONE)) {
      return false;
    }
    *link = is_shared ? i : *link;
  }
  return rule->callees[atom] == rule->head;
}

static bool repeats_on(const ParseRule *rule, uint32_t atom, uint32_t link) {
  uint32_t own = NONE;
  return is_repeat(rule, atom, &own) && own == link;
}

// Whether an atom of the rule other than `except` is one of the nonterminals marked.
static bool calls_any(const ParseRule *rule, const bool *marked, uint32_t except) {
  for (uint32_t a = 0; a < rule->graph->atom_count; a++) {
    if (a != except && rule->callees[a] != NONE && marked[rule->callees[a]]) {
      return true;
    }
  }
  return false;
}

// For each nonterminal, whether its derivations may pass a loop with a detached body.
static bool *find_detaching(Arena *arena, const RuleSet *set) {
  bool *detaching = NEW_ARRAY(arena, bool, set->nonterminals.count);
  for (bool found = true; found;) {
    found = false;
    for (uint32_t r = set->rules.count; r-- > 0;) {
      const ParseRule *rule = &set->rules.items[r];
      bool detaches = calls_any(rule, detaching, NONE);
      for (uint32_t a = 0; a < rule->graph->atom_count; a++) {
        detaches |= repeats_on(rule, a, NONE);
      }
      found |= detaches && !detaching[rule->head];
      detaching[rule->head] |= detaches;
    }
  }
  return detaching;
}

// For each link of each nonterminal, whether it is plain: all values have an end there, and no
// derivation fuses it with another link or passes it through a loop.
typedef bool **PlainLinks;

// Whether a link of the rule is plain in what its atoms derive, leaving out the atom `except`.
static bool is_plain(const ParseRule *rule, PlainLinks plain, uint32_t link, uint32_t except) {
  const Vertex vertex = rule->graph->links[link];
  for (uint32_t i = 0; i < rule->graph->link_count; i++) {
    if (i != link && rule->graph->links[i] == vertex) {
      return false;
    }
  }
  bool has_end = false;
  for (uint32_t e = rule->incidence.first[vertex]; e < rule->incidence.first[vertex + 1]; e++) {
    const End end = rule->incidence.ends[e];
    const uint32_t callee = rule->callees[end.atom];
    if (end.atom != except && callee != NONE &&
        (!plain[callee][end.port] || repeats_on(rule, end.atom, link))) {
      return false;
    }
    has_end |= end.atom != except;
  }
  return has_end;
}

static PlainLinks find_plain_links(Arena *arena, const RuleSet *set) {
  PlainLinks plain = NEW_ARRAY(arena, bool *, set->nonterminals.count);
  for (uint32_t n = 0; n < set->nonterminals.count; n++) {
    plain[n] = NEW_ARRAY(arena, bool, set->nonterminals.items[n].link_count);
    for (uint32_t i = 0; i < set->nonterminals.items[n].link_count; i++) {
      plain[n][i] = true;
    }
  }
  for (bool dropped = true; dropped;) {
    dropped = false;
    for (uint32_t r = set->rules.count; r-- > 0;) {
      const ParseRule *rule = &set->rules.items[r];
      for (uint32_t i = 0; i < rule->graph->link_count; i++) {
        if (plain[rule->head][i] && !is_plain(rule, plain, i, NONE)) {
          plain[rule->head][i] = false;
          dropped = true;
        }
      }
    }
  }
  return plain;
}

void find_loops(RuleSet *set) {
  Arena *scratch = arena_new(set->arena);
  PlainLinks plain = find_plain_links(scratch, set);
  const bool *detaching = find_detaching(scratch, set);
  for (uint32_t r = 0; r < set->rules.count && set->loops.count < MOST_LOOPS; r++) {
    ParseRule *rule = &set->rules.items[r];
    for (uint32_t a = 0; a < rule->graph->atom_count && rule->loop == NONE; a++) {
      uint32_t link = NONE;
      // Closing a vertex finds only the bodies that have an end on it, and runs only the loops
      // that are known by then.
      if (is_repeat(rule, a, &link) &&
          (link == NONE ? !calls_any(rule, detaching, a) : is_plain(rule, plain, link, a))) {
        rule->loop = set->loops.count;
        vec_push(set->arena, &set->loops, (Loop){r, a, link});
      }
    }
  }
  arena_free(scratch);
}
