#include "grammar/parse/rules.h"

#include "grammar/cache.h"
#include "grammar/parse/loops.h"
#include "grammar/parse/series_parallel.h"
#include "grammar/parse/terms.h"

enum { FUEL_PER_SYMBOL = 4 };

static uint32_t nonterminal_of(RuleSet *set, Arena *scratch, Table *numbers, TypeId type) {
  bool added = false;
  TableEntry *entry = table_insert(scratch, numbers, &type, sizeof type, &added);
  if (added) {
    entry->number = set->nonterminals.count;
    vec_push(set->arena, &set->nonterminals,
             (Nonterminal){type, grammar_type(set->grammar, type)->links.count});
  }
  return (uint32_t)entry->number;
}

static void add_rule(RuleSet *set, Arena *scratch, Table *numbers, uint32_t head,
                     const Graph *graph) {
  const ParseRule rule = {
      .graph = graph,
      .head = head,
      .loop = NONE,
      .incidence = graph_incidence(set->arena, graph),
      .is_free = graph_free_vertices(set->arena, graph),
      .callees = index_array(set->arena, graph->atom_count, NONE),
      .usages = NEW_ARRAY(set->arena, FunctorUses *, graph->atom_count),
  };
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label_is_nonterminal(set->grammar, label)) {
      rule.callees[a] = nonterminal_of(set, scratch, numbers, label.type);
    }
  }
  vec_push(set->arena, &set->rules, rule);
  set->nonterminals.items[head].rule_count++;
}

static FunctorUses *note_use(RuleSet *set, const Atom *atom, uint32_t symbol) {
  const Functor functor = atom_functor(atom);
  TableEntry *entry = table_insert(set->arena, &set->functors, &functor, sizeof functor, NULL);
  if (!entry->pointer) {
    FunctorUses *fresh = NEW(set->arena, FunctorUses);
    fresh->term_ports = NEW_ARRAY(set->arena, bool, atom->arity);
    entry->pointer = fresh;
  }
  FunctorUses *uses = entry->pointer;
  vec_push(set->arena, &uses->symbols, symbol);
  return uses;
}

static void number_symbols(RuleSet *set) {
  for (uint32_t n = 0; n < set->nonterminals.count; n++) {
    vec_push(set->arena, &set->symbols, (Symbol){NONE, NONE});
  }
  for (uint32_t r = 0; r < set->rules.count; r++) {
    ParseRule *rule = &set->rules.items[r];
    rule->first_symbol = set->symbols.count;
    for (uint32_t a = 0; a < rule->graph->atom_count; a++) {
      if (rule->graph->atoms[a].label.kind != LABEL_TYPE) {
        rule->usages[a] = note_use(set, &rule->graph->atoms[a], set->symbols.count);
      } else if (rule->callees[a] == NONE) {
        vec_push(set->arena, &set->leaves, set->symbols.count);
      }
      vec_push(set->arena, &set->symbols, (Symbol){r, a});
    }
  }
}

static RuleSet *rule_set_new(Grammar *grammar, const Graph *goal, bool is_direct, Fuel *fuel) {
  Arena *arena = grammar->arena;
  Arena *scratch = arena_new(arena);
  RuleSet *set = NEW(arena, RuleSet);
  set->arena = arena;
  set->grammar = grammar;
  Table numbers = {0};
  vec_push(arena, &set->nonterminals, (Nonterminal){NO_TYPE, goal->link_count});
  add_rule(set, scratch, &numbers, GOAL, goal);
  for (uint32_t n = GOAL + 1; n < set->nonterminals.count; n++) {
    const TypeId type = set->nonterminals.items[n].type;
    const GraphVec productions = productions_as_loops(arena, grammar, type);
    set->nonterminals.items[n].first_rule = set->rules.count;
    for (uint32_t p = 0; p < productions.count; p++) {
      add_rule(set, scratch, &numbers, n, productions.items[p]);
    }
  }
  number_symbols(set);
  if (is_direct) {
    find_terms(set);
    find_loops(set);
  }
  arena_free(scratch);
  fuel_charge(fuel, (uint64_t)FUEL_PER_SYMBOL * set->symbols.count);
  return set;
}

RuleSet *rule_set_of(Grammar *grammar, const Graph *goal, bool is_direct, Fuel *fuel) {
  Arena *scratch = arena_new(grammar->arena);
  IndexVec key = {0};
  vec_push(scratch, &key, is_direct);
  add_graph_key(scratch, &key, goal);
  TableEntry *entry = table_insert_words(grammar->arena, rule_sets_by_goal(grammar), key);
  arena_free(scratch);
  if (!entry->pointer) {
    entry->pointer = rule_set_new(grammar, graph_copy(grammar->arena, goal), is_direct, fuel);
  }
  return entry->pointer;
}

RuleSet *rule_set_of_type(Grammar *grammar, TypeId type, Fuel *fuel) {
  TypeFacts *facts = type_facts(grammar, type);
  if (!facts->rules) {
    const uint32_t arity = grammar_type(grammar, type)->links.count;
    const Graph *goal = graph_of_atom(grammar->arena, type_label(type), arity, NULL);
    RuleSet *set = rule_set_new(grammar, goal, true, fuel);
    set->nonterminals.items[GOAL].type = type;
    set->reduction = find_series_parallel(set, fuel);
    facts->rules = set;
  }
  return facts->rules;
}

const FunctorUses *rule_set_uses(const RuleSet *set, const Atom *atom) {
  const Functor functor = atom_functor(atom);
  const TableEntry *entry = table_find(&set->functors, &functor, sizeof functor);
  return entry ? entry->constant : NULL;
}
