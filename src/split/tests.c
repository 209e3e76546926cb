// No value shows its type parameters at run time, and a function made by polymorphic code has them
// in its signature. So an annotation with a type parameter must be proved to hold, unless the
// elements can be told by where they hang, and one with an arrow is better proved than tested.
#include "split/tests.h"

// `*types` moves on past the annotations that are read.
static Pattern *retyped(Arena *arena, const Pattern *pattern, const TypeId **types,
                        const TypeId *added) {
  memory_check_stack(arena_memory(arena));
  const Graph *graph = pattern->graph;
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  VEC(Hole) holes = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!pattern_hole(pattern, a)) {
      continue;
    }
    Hole hole = *pattern_hole(pattern, a);
    const Graph *atom =
        graph_of_atom(arena, context_label(holes.count), graph->atoms[a].arity, NULL);
    if (hole.type != NO_TYPE) {
      hole.type = *types ? *(*types)++ : hole.type;
      hole.type_ports = COPY_ARRAY(arena, uint32_t, hole.type_ports, atom->link_count);
    } else if (added && !hole.inner) {
      hole.type = added[hole.variable];
      hole.type_ports = atom->links;
    }
    hole.inner = hole.inner ? retyped(arena, hole.inner, types, NULL) : NULL;
    if (hole.type != NO_TYPE || !hole.inner) {
      parts[a] = atom;
      vec_push(arena, &holes, hole);
      continue;
    }
    // A part without its annotation is no hole, and its own holes take its place.
    parts[a] = hole.inner->graph;
    for (uint32_t i = 0; i < parts[a]->atom_count; i++) {
      if (pattern_hole(hole.inner, i)) {
        vec_push(arena, &holes, *pattern_hole(hole.inner, i));
        ((Atom *)parts[a]->atoms)[i].label.context = holes.count - 1;
      }
    }
  }
  const Pattern copy = {graph_fill(arena, graph, parts), holes.items, holes.count,
                        pattern->variable_count};
  return COPY_ARRAY(arena, Pattern, &copy, 1);
}

Pattern *retyped_pattern(Arena *arena, const Pattern *pattern, const TypeId *types,
                         const TypeId *added) {
  return retyped(arena, pattern, &types, added);
}

void choose_tests(ArmSearch *search, const bool *holds) {
  Splitter *splitter = search->splitter;
  Algebra *algebra = splitter->algebra;
  ArmFacts *facts = search->facts;
  const PatternReading *reading = search->followed;
  TypeId *least = NEW_ARRAY(algebra->scratch, TypeId, reading->conditions.count);
  TypeId *most = NEW_ARRAY(algebra->scratch, TypeId, reading->conditions.count);
  const Cut *cut = search->certificate->is_cut ? &search->cut : NULL;
  bool may_hide = false;
  bool needs_elements = false;
  bool is_testable = true;
  for (uint32_t i = 0; i < reading->conditions.count; i++) {
    const Condition own = reading->conditions.items[i];
    const bool erases = type_has_leaf(algebra, own.type, TYPE_ARROW) &&
                        (holds[i] || functions_suffice(algebra, own, search->request->subject.type,
                                                       cut, &may_hide));
    const TypeId test = erases ? erased_type(algebra, own.type) : own.type;
    const bool compares = type_has_leaf(algebra, test, TYPE_ARROW);
    const bool is_generic = type_has_leaf(algebra, test, TYPE_PARAMETER);
    const bool is_hidden = type_hides_parameter(algebra, test);
    least[i] = holds[i] ? NO_TYPE : test;
    most[i] = holds[i] && (compares || is_generic || is_hidden) ? NO_TYPE : test;
    needs_elements |= is_generic && !holds[i];
    is_testable &= !is_hidden || holds[i];
    facts->tests_signatures |= compares && !holds[i];
  }
  facts->enters_parameter |= may_hide && !needs_elements;
  facts->tested = facts->testable = facts->followed;
  if (reading->conditions.count == 0) {
    return;
  }
  Pattern *tested = retyped_pattern(splitter->arena, facts->followed, least, NULL);
  Pattern *testable = retyped_pattern(splitter->arena, facts->followed, most, NULL);
  const TypeId spelled = search->certificate->spelled;
  is_testable = is_testable &&
                (!needs_elements || (spelled != NO_TYPE && !facts->enters_parameter &&
                                     list_elements(algebra, splitter->arena, spelled, tested)));
  testable->elements = tested->elements;
  facts->tested = is_testable ? tested : NULL;
  facts->testable = is_testable ? testable : NULL;
}
