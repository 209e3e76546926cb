// A claim takes its variables to be independent, but some are made of others: a `let` of a
// template, and the subject inside an arm. Where a claim fails, it is tried again with these
// replaced by what they are made of, which keeps each value the same wherever it is used.
#include "graph/builder.h"
#include "types/infer.h"

enum { MOST_ATOMS_EXPANDED = 200, MOST_EXPANSIONS = 16 };

// What is known of a variable in a scope may be more than was known where it was used.
static const Local *newest(const Local *scope, const Local *local) {
  for (; local->binder->mode == BIND_LINKS && scope; scope = scope->outer) {
    if (scope->binder == local->binder) {
      return scope;
    }
  }
  return local;
}

// NULL if no variable is made of others.
static const Outcome *expand_once(Checker *checker, const Outcome *outcome) {
  const uint32_t count = outcome->graph->atom_count;
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(checker, outcome->graph, &atoms);
  const Graph **parts = NEW_ARRAY(checker->arena, const Graph *, count);
  VEC(const Local *) locals = {0};
  bool changed = false;
  for (uint32_t a = 0; a < count; a++) {
    const Local *local = outcome->locals[a] ? newest(outcome->scope, outcome->locals[a]) : NULL;
    const Outcome *made_of = local && local->binder->mode == BIND_LINKS ? local->made_of : NULL;
    if (made_of && locals.count + made_of->graph->atom_count + count - a <= MOST_ATOMS_EXPANDED) {
      parts[a] = made_of->graph;
      for (uint32_t i = 0; i < made_of->graph->atom_count; i++) {
        vec_push(checker->arena, &locals, made_of->locals[i]);
      }
    } else {
      atoms[a].label = local ? type_label(local->type) : atoms[a].label;
      vec_push(checker->arena, &locals, local);
    }
    changed |= parts[a] || local != outcome->locals[a];
  }
  Outcome *expanded = COPY_ARRAY(checker->arena, Outcome, outcome, 1);
  expanded->graph = graph_fill(checker->arena, graph, parts);
  expanded->locals = locals.items;
  return changed ? expanded : NULL;
}

const Outcome *expanded_outcome(Checker *checker, const Outcome *outcome) {
  const Outcome *expanded = NULL;
  for (uint32_t i = 0; i < MOST_EXPANSIONS && outcome && outcome->locals &&
                       outcome->graph->atom_count <= MOST_ATOMS_EXPANDED;
       i++) {
    outcome = expand_once(checker, outcome);
    expanded = outcome ? outcome : expanded;
  }
  return expanded;
}
