// No value shows its type parameters at run time, and a function made by polymorphic code has them
// in its signature. So an annotation with a type parameter must be proved to hold, unless the
// elements can be told by where they hang, and one with an arrow is better proved than tested.
#include "split/tests.h"

#include "grammar/reach.h"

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

// Lists the ports that hold a type parameter in the productions of `type`, and returns whether they
// tell the elements of every value.
static bool find_elements(Splitter *splitter, TypeId type, Pattern *pattern) {
  Arena *scratch = splitter->algebra->scratch;
  const IndexVec types = types_reached(scratch, splitter->grammar, type, NULL, NULL).types;
  VEC(ElementPort) ports = {0};
  Table seen = {0};
  for (uint32_t t = 0; t < types.count; t++) {
    const Type *own = grammar_type(splitter->grammar, types.items[t]);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      const Graph *graph = own->productions.items[p];
      TypeId *held = NEW_ARRAY(scratch, TypeId, graph->vertex_count);
      for (uint32_t a = 0; a < graph->atom_count; a++) {
        const Label label = graph->atoms[a].label;
        if (label.kind == LABEL_TYPE &&
            grammar_type(splitter->grammar, label.type)->kind == TYPE_PARAMETER) {
          held[atom_ports(graph, a)[0]] = label.type;
        }
      }
      for (uint32_t a = 0; a < graph->atom_count; a++) {
        const Atom *atom = &graph->atoms[a];
        for (uint32_t i = 0; atom->label.kind == LABEL_CONSTRUCTOR && i < atom->arity; i++) {
          const uint32_t key[] = {atom->label.name->id, atom->arity, i};
          const TypeId parameter = held[atom_ports(graph, a)[i]];
          if (parameter && !table_find(&seen, key, sizeof key)) {
            table_insert(scratch, &seen, key, sizeof key, NULL);
            vec_push(splitter->arena, &ports,
                     (ElementPort){atom->label.name, atom->arity, i, parameter});
          }
        }
      }
    }
  }
  pattern->elements.items = ports.items;
  pattern->elements.count = ports.count;
  return ports.count > 0 && elements_are_found(splitter->algebra, type, pattern);
}

// Whether it is enough to test that the functions in an annotated place are functions.
static bool functions_suffice(ArmSearch *search, Condition condition) {
  Algebra *algebra = search->splitter->algebra;
  const bool is_cut = search->certificate->is_cut;
  bool suffice = true;
  for (uint32_t t = 0; suffice && t < (is_cut ? search->cut.tuples.count : 1); t++) {
    const TypeId place =
        is_cut ? condition_inclusion(algebra, condition, search->cut.tuples.items[t]).inner
               : search->request->subject.type;
    suffice = arrows_fit(algebra, place, condition.type);
    search->hides_functions |= type_has_leaf(algebra, place, TYPE_PARAMETER);
  }
  return suffice;
}

void choose_tests(ArmSearch *search, const bool *holds) {
  Splitter *splitter = search->splitter;
  Algebra *algebra = splitter->algebra;
  ArmFacts *facts = search->facts;
  const PatternReading *reading = search->followed;
  TypeId *least = NEW_ARRAY(algebra->scratch, TypeId, reading->conditions.count);
  TypeId *most = NEW_ARRAY(algebra->scratch, TypeId, reading->conditions.count);
  bool needs_elements = false;
  bool is_testable = true;
  for (uint32_t i = 0; i < reading->conditions.count; i++) {
    const Condition own = reading->conditions.items[i];
    const bool compares = type_has_leaf(algebra, own.type, TYPE_ARROW) && !holds[i] &&
                          !functions_suffice(search, own);
    const bool is_generic = type_has_leaf(algebra, own.type, TYPE_PARAMETER);
    const TypeId test = compares ? own.type : erased_type(algebra, own.type);
    least[i] = holds[i] ? NO_TYPE : test;
    most[i] = holds[i] && is_generic ? NO_TYPE : test;
    needs_elements |= is_generic && !holds[i];
    is_testable &= !compares || !arrows_have_parameter(algebra, own.type);
    facts->tests_signatures |= compares;
  }
  facts->enters_parameter |= search->hides_functions && !needs_elements;
  facts->tested = facts->testable = facts->followed;
  if (reading->conditions.count == 0) {
    return;
  }
  Pattern *tested = retyped_pattern(splitter->arena, facts->followed, least, NULL);
  Pattern *testable = retyped_pattern(splitter->arena, facts->followed, most, NULL);
  const TypeId spelled = search->certificate->spelled;
  is_testable =
      is_testable && (!needs_elements || (spelled != NO_TYPE && !facts->enters_parameter &&
                                          find_elements(splitter, spelled, tested)));
  testable->elements = tested->elements;
  facts->tested = is_testable ? tested : NULL;
  facts->testable = is_testable ? testable : NULL;
}
