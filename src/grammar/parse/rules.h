// The productions that one goal can reach, numbered for the parser.
//
// A symbol is something that an atom of a graph can be taken for. The first symbols are the
// nonterminals; after them come the atoms of the rules, rule by rule.
#ifndef LGT_GRAMMAR_PARSE_RULES_H
#define LGT_GRAMMAR_PARSE_RULES_H

#include "base/fuel.h"
#include "grammar/grammar.h"

// The nonterminal whose only rule is the goal.
enum { GOAL = 0 };

typedef struct {
  TypeId type;
  uint32_t link_count, first_rule, rule_count;
  bool is_term; // see terms.h
} Nonterminal;

// The atoms of the rules that have one name and number of links.
typedef struct {
  IndexVec symbols;
  bool *term_ports; // by port; see terms.h
} FunctorUses;

typedef struct {
  const Graph *graph;
  uint32_t head, first_symbol;
  uint32_t loop; // its number among the loops, or NONE
  Incidence incidence;
  bool *is_free;        // by vertex
  uint32_t *callees;    // by atom: the nonterminal of a type atom that is no leaf, or NONE
  FunctorUses **usages; // by atom: NULL for a type atom
} ParseRule;

typedef struct {
  uint32_t rule, atom; // NONE for a nonterminal
  IndexVec implies;    // the nonterminals that derive a term as soon as this symbol does
} Symbol;

// See loops.h.
typedef struct {
  uint32_t rule;
  uint32_t atom; // the rule's own head
  uint32_t link; // the one that the body hangs on, or NONE if it is detached
} Loop;

typedef struct RuleSet {
  Arena *arena;
  Grammar *grammar;
  VEC(Nonterminal) nonterminals;
  VEC(ParseRule) rules;
  VEC(Symbol) symbols;
  Table functors;  // to FunctorUses
  IndexVec leaves; // the symbols that are type atoms of leaves
  VEC(Loop) loops;
  struct Plans *plans;
  const struct Reduction *reduction; // or NULL; see series_parallel.h
} RuleSet;

// The grammar keeps the results of the next two.

// `goal` is like a production. Only with `is_direct` are terms and loops found.
RuleSet *rule_set_of(Grammar *grammar, const Graph *goal, bool is_direct, Fuel *fuel);

// The rules for membership in `type`.
RuleSet *rule_set_of_type(Grammar *grammar, TypeId type, Fuel *fuel);

// NULL if no rule has an atom of this name and number of links.
const FunctorUses *rule_set_uses(const RuleSet *set, const Atom *atom);

static inline bool is_term_port(const FunctorUses *uses, uint32_t port) {
  return uses && uses->term_ports[port];
}

// The symbol that an atom of a rule asks for.
static inline uint32_t rule_symbol(const ParseRule *rule, uint32_t atom) {
  return rule->callees[atom] == NONE ? rule->first_symbol + atom : rule->callees[atom];
}

#endif
