#include "split/example.h"

#include "base/text.h"
#include "grammar/oracle.h"
#include "graph/links.h"
#include "match/annotated.h"

enum {
  LARGEST_EXAMPLE = 10000, // in atoms
  MOST_EXTRA_ATOMS = 24,   // above the least size
  MOST_CANDIDATES = 200,
  SPARE_LITERALS = 16,
};

static bool is_known_member(Splitter *splitter, const Graph *graph, TypeId type) {
  return graph_has_type_within(splitter->algebra->scratch, splitter->grammar, graph, type,
                               splitter->fuel) == MEMBER_YES;
}

bool arm_matches(Splitter *splitter, const CaseFacts *facts, uint32_t arm_count,
                 const Graph *value) {
  Arena *outer = scratch_begin(splitter->algebra);
  bool matches = false;
  for (uint32_t i = 0;
       i < arm_count && !matches && fuel_spend(splitter->fuel, 8 + (uint64_t)value->port_count);
       i++) {
    const Pattern *pattern = facts->arms.items[i].pattern;
    matches = pattern && !facts->arms.items[i].is_guarded &&
              match_annotated(splitter->algebra->scratch,
                              grammar_oracle(splitter->grammar, splitter->fuel), pattern, value);
  }
  scratch_end(splitter->algebra, outer);
  return matches;
}

bool value_reaches(Splitter *splitter, const CaseFacts *facts, uint32_t arm_count,
                   const Graph *value) {
  return !arm_matches(splitter, facts, arm_count, value) && fuel_left(splitter->fuel) &&
         is_known_member(splitter, value, facts->subject.type);
}

bool values_satisfy(Splitter *splitter, const PatternReading *reading, const Graph *const *values) {
  Arena *scratch = splitter->algebra->scratch;
  bool satisfy = true;
  for (uint32_t i = 0; satisfy && i < reading->conditions.count; i++) {
    const Graph *part = reading->conditions.items[i].part;
    const Graph **parts = NEW_ARRAY(scratch, const Graph *, part->atom_count);
    for (uint32_t a = 0; a < part->atom_count; a++) {
      const Label label = part->atoms[a].label;
      parts[a] = label.kind == LABEL_CONTEXT ? values[label.context] : NULL;
    }
    satisfy = is_known_member(splitter, graph_fill(scratch, part, parts),
                              reading->conditions.items[i].type);
  }
  return satisfy;
}

TypeId proved_matched_type(Splitter *splitter, const CaseFacts *facts, uint32_t first,
                           uint32_t end) {
  for (const ArmFacts *arm = facts->arms.items + first; arm < facts->arms.items + end; arm++) {
    for (uint32_t a = 0; a < arm->alternatives.count && fuel_spend(splitter->fuel, 4); a++) {
      prove_conditions(splitter, read_pattern(splitter->algebra, arm->pattern),
                       (AlternativeVec){&arm->alternatives.items[a], 1});
    }
  }
  const TypeId matched =
      fuel_left(splitter->fuel) ? matched_type(splitter->algebra, facts, first, end) : NO_TYPE;
  return fuel_left(splitter->fuel) ? matched : NO_TYPE;
}

GraphVec small_values(Splitter *splitter, TypeId type, uint32_t most) {
  Arena *scratch = splitter->algebra->scratch;
  GraphVec values = {0};
  const uint32_t least = type_least_size(splitter->grammar, type);
  if (least > LARGEST_EXAMPLE) {
    return values;
  }
  vec_push(scratch, &values, type_least_value(scratch, splitter->grammar, type));
  const uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
  Enumerator *enumerator = enumerator_new(scratch, splitter->grammar, splitter->fuel);
  for (uint32_t size = least; size <= least + MOST_EXTRA_ATOMS && values.count < most; size++) {
    const GraphVec *sized = enumerate_type(enumerator, type, size);
    if (!sized) {
      break;
    }
    for (uint32_t i = 0; i < sized->count && values.count < most; i++) {
      vec_push(scratch, &values, sized->items[i]);
    }
  }
  effort_end(splitter, outer);
  return values;
}

const Graph *with_literals(Splitter *splitter, const CaseFacts *facts, const Graph *graph,
                           uint32_t first, uint32_t step) {
  Arena *scratch = splitter->algebra->scratch;
  Atom *atoms = NULL;
  const Graph *plain = graph_to_relabel(scratch, graph, &atoms);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = atoms[a].label;
    const TypeKind kind = label.kind == LABEL_TYPE
                              ? grammar_type(splitter->grammar, label.type)->kind
                              : TYPE_PRODUCTIONS;
    if (kind == TYPE_INT) {
      atoms[a].label = integer_label(first);
    } else if (kind == TYPE_FLOAT) {
      atoms[a].label = float_label(first);
    } else if (kind == TYPE_STRING) {
      const char *text = first == 0 ? "" : arena_printf(scratch, "s%u", first);
      atoms[a].label = (Label){LABEL_STRING, .name = name_of(splitter->grammar->names, text)};
    }
    first += label_equal(label, atoms[a].label) ? 0 : step;
  }
  return graph_renamed(scratch, plain, facts->subject.links.names);
}

// A value like `candidate` that no arm takes, or NULL. It needs an integer and a string that no
// pattern names there.
static const Graph *missed_like(Splitter *splitter, const CaseFacts *facts,
                                const Graph *candidate) {
  if (!value_reaches(splitter, facts, facts->arms.count, candidate)) {
    return NULL;
  }
  Table named = {0};
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const Pattern *pattern = facts->arms.items[i].pattern;
    if (pattern) {
      add_literals(splitter->algebra->scratch, &named,
                   read_pattern(splitter->algebra, pattern)->plain);
    }
  }
  for (uint32_t literal = 0; literal < named.entries.count + SPARE_LITERALS; literal++) {
    const Graph *value = with_literals(splitter, facts, candidate, literal, 0);
    bool is_named = false;
    for (uint32_t a = 0; literal >= SPARE_LITERALS && a < value->atom_count; a++) {
      const Functor functor = atom_functor(&value->atoms[a]);
      is_named |= candidate->atoms[a].label.kind == LABEL_TYPE &&
                  table_find(&named, &functor, sizeof functor);
    }
    if (!is_named && value_reaches(splitter, facts, facts->arms.count, value)) {
      return value;
    }
  }
  return NULL;
}

const Graph *missed_value(Splitter *splitter, const CaseFacts *facts, TypeId type, uint32_t most) {
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  const GraphVec candidates = small_values(splitter, type, most);
  const Graph *missed = NULL;
  for (uint32_t i = 0; i < candidates.count && !missed; i++) {
    missed = missed_like(splitter, facts, candidates.items[i]);
  }
  effort_end(splitter, outer);
  return missed;
}

// The value that refutes the claim that the arms match all that remains, if no arm takes it.
static const Graph *refuting_value(Splitter *splitter, const CaseFacts *facts) {
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  const TypeId matched = proved_matched_type(splitter, facts, 0, facts->arms.count);
  const Graph *left = type_graph(splitter->algebra, facts->remainder);
  const Verdict *verdict = matched != NO_TYPE && left->link_count == facts->subject.links.count
                               ? prove_claim(splitter->prover, &(Claim){left, matched})
                               : NULL;
  const Graph *value = verdict && verdict->kind == VERDICT_REFUTED
                           ? missed_like(splitter, facts, verdict->result)
                           : NULL;
  effort_end(splitter, outer);
  return value;
}

const Graph *split_witness(Splitter *splitter, const CaseFacts *facts) {
  if (facts->remainder == NO_TYPE) {
    return NULL;
  }
  const AlgebraCall call = algebra_enter(splitter->algebra, splitter->fuel);
  const Graph *witness = missed_value(splitter, facts, facts->remainder, 1);
  witness = witness ? witness : refuting_value(splitter, facts);
  witness = witness ? witness : missed_value(splitter, facts, facts->remainder, MOST_CANDIDATES);
  witness = witness ? graph_copy(splitter->arena, witness) : NULL;
  algebra_leave(splitter->algebra, call);
  return witness;
}
