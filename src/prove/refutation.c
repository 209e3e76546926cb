#include "prove/refutation.h"

#include "graph/builder.h"

// A literal that the goal's grammar does not mention fits just what the type atom fits.
static Label plain_literal(Arena *arena, Grammar *grammar, const Goal *goal, TypeId type) {
  for (uint32_t n = 0;; n++) {
    Label label = integer_label(n);
    if (type == STRING_TYPE) {
      label = (Label){.kind = LABEL_STRING,
                      .name = name_of(grammar->names, n ? arena_printf(arena, "%u", n) : "")};
    }
    if (!goal_symbol(goal, label, 1)) {
      return label;
    }
  }
}

static const Graph *with_literals(Arena *arena, const Graph *value, const Label *literals) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph_copy(arena, value), 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, value->atoms, value->atom_count);
  for (uint32_t a = 0; a < value->atom_count; a++) {
    const Label label = atoms[a].label;
    if (label.kind == LABEL_TYPE && (label.type == INT_TYPE || label.type == STRING_TYPE)) {
      atoms[a].label = literals[label.type == STRING_TYPE];
    }
  }
  copy->atoms = atoms;
  return copy;
}

const Verdict *refutation(Arena *arena, Grammar *grammar, const Goal *goal, const Claim *claim,
                          const Graph *const *values) {
  const Graph *graph = claim->graph;
  const Label literals[] = {plain_literal(arena, grammar, goal, INT_TYPE),
                            plain_literal(arena, grammar, goal, STRING_TYPE)};
  const Graph **arguments = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_TYPE) {
      const Graph *value =
          values[a] ? values[a] : graph_of_atom(arena, atom->label, atom->arity, NULL);
      arguments[a] = graph_renamed(arena, with_literals(arena, value, literals),
                                   grammar_type(grammar, atom->label.type)->links.names);
    }
  }
  const Name *names = graph->link_names
                          ? COPY_ARRAY(arena, Name, graph->link_names, graph->link_count)
                          : grammar_type(grammar, claim->goal)->links.names;
  Verdict *verdict = NEW(arena, Verdict);
  verdict->kind = VERDICT_REFUTED;
  verdict->arguments = arguments;
  verdict->result = graph_renamed(arena, graph_fill(arena, graph, arguments), names);
  if (graph_has_type(arena, grammar, verdict->result, claim->goal)) {
    return NULL;
  }
  verdict->mismatch = graph_mismatch(arena, grammar, verdict->result, claim->goal);
  return verdict;
}
