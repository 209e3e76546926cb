// Unknowns: types that a trial decides from the first use that says anything about them.
#include "types/infer.h"

#include <string.h>

// No unknown outlives its top-level definition. The next one uses them again, and so finds the
// types and claims over them already made.
TypeId unknown_type(Checker *checker, uint32_t link_count) {
  const uint32_t key[] = {checker->unknown_count++, link_count == NONE ? 1 : link_count};
  bool added = false;
  TableEntry *entry = table_insert(checker->arena, &checker->unknowns, key, sizeof key, &added);
  if (added) {
    entry->number =
        parameter_type(checker, arena_printf(checker->arena, "'_%u", (unsigned)key[0]), key[1]);
  }
  TypeInfo *info = type_info(checker, (TypeId)entry->number);
  info->unknown = true;
  info->number = key[0];
  info->open_links = link_count == NONE;
  info->is_subject = false;
  info->solution = (LinkedType){0};
  return (TypeId)entry->number;
}

bool is_unknown(Checker *checker, TypeId type) {
  const TypeInfo *info = type_info(checker, type);
  return info->unknown && info->solution.type == NO_TYPE;
}

bool has_unknown(Checker *checker, TypeId type) {
  const IndexVec *parameters = &type_summary(checker, type)->parameters;
  for (uint32_t i = 0; i < parameters->count; i++) {
    if (type_info(checker, parameters->items[i])->unknown) {
      return true;
    }
  }
  return false;
}

// Inside other types an unknown has a fixed number of links, which its solution may not have.
static TypeId settled_inside(Checker *checker, TypeId type) {
  const IndexVec *parameters = &type_summary(checker, type)->parameters;
  IndexVec decided = {0};
  IndexVec solutions = {0};
  for (uint32_t i = 0; i < parameters->count; i++) {
    const TypeId unknown = parameters->items[i];
    const uint32_t link_count = type_at(checker, unknown)->links.count;
    TypeId solution = settled(checker, type_linked(checker, unknown)).type;
    if (type_info(checker, solution)->any_links) {
      solution = function_type_on(checker, solution, link_count);
    }
    if (solution != unknown) {
      const bool fits = type_at(checker, solution)->links.count == link_count;
      vec_push(checker->arena, &decided, unknown);
      vec_push(checker->arena, &solutions, fits ? solution : empty_type(checker, link_count));
    }
  }
  return type_substitute(checker, type, &decided, solutions.items);
}

LinkedType settled(Checker *checker, LinkedType type) {
  if (!has_unknown(checker, type.type)) {
    return type;
  }
  memory_check_stack(arena_memory(checker->arena));
  const TypeInfo *info = type_info(checker, type.type);
  const Type *entry = type_at(checker, type.type);
  if (info->unknown && info->solution.type != NO_TYPE) {
    const LinkedType solution = settled(checker, info->solution);
    const bool takes_links = info->open_links || same_link_order(type.links, entry->links);
    return (LinkedType){solution.type, takes_links ? solution.links : type.links};
  }
  if (entry->kind == TYPE_ARROW && !info->scheme) {
    type.type =
        arrow_type(checker, settled(checker, entry->parameter), settled(checker, entry->result),
                   info->any_links ? NONE : entry->links.count, NULL);
  } else if (!info->unknown) {
    type.type = settled_inside(checker, type.type);
  }
  return type;
}

TypeId typing_unknown(Checker *checker, const Typing *typing) {
  const TypeId type = typing->count ? plain_type(checker, typing->items[0]->graph).type : NO_TYPE;
  for (uint32_t i = 1; i < typing->count; i++) {
    if (plain_type(checker, typing->items[i]->graph).type != type) {
      return NO_TYPE;
    }
  }
  return is_unknown(checker, type) ? type : NO_TYPE;
}

void decide_unknown(Checker *checker, TypeId unknown, LinkedType type) {
  type = settled(checker, type);
  if (!is_unknown(checker, unknown) || type.type == NO_TYPE || type.type == checker->top ||
      type_mentions(checker, type.type, &(IndexVec){&unknown, 1, 1})) {
    return;
  }
  TypeInfo *info = type_info(checker, unknown);
  const LinkList links = type_at(checker, unknown)->links;
  if (!info->open_links && type_info(checker, type.type)->open_links) {
    decide_unknown(checker, type.type, type_linked(checker, unknown));
    return;
  }
  if (!info->open_links && type_info(checker, type.type)->any_links) {
    type = (LinkedType){function_type_on(checker, type.type, links.count), links};
  }
  if (info->open_links || type.links.count == links.count) {
    info->solution = type;
    type_info(checker, type.type)->is_subject |= info->is_subject && is_unknown(checker, type.type);
  }
}

static IndexVec unknowns_in(Checker *checker, TypeId type) {
  const IndexVec *parameters = &type_summary(checker, type)->parameters;
  IndexVec unknowns = {0};
  for (uint32_t i = 0; i < parameters->count; i++) {
    if (is_unknown(checker, parameters->items[i])) {
      vec_push(checker->arena, &unknowns, parameters->items[i]);
    }
  }
  return unknowns;
}

// Decides the unknowns in `pattern`, such that `actual` lies on the given side of it.
static void learn_from_bounds(Checker *checker, TypeId pattern, TypeId actual, Side side) {
  Bounds bounds = {.variables = unknowns_in(checker, pattern)};
  bound_by_type(checker, &bounds, pattern, actual, side);
  for (uint32_t v = 0; v < bounds.variables.count; v++) {
    decide_unknown(checker, bounds.variables.items[v],
                   type_linked(checker, solve_variable(checker, &bounds, v, true)));
  }
}

TypeId with_open_elements(Checker *checker, TypeId type) {
  const TypeInfo *info = type_info(checker, type);
  if (!info->declaration) {
    return type == empty_type(checker, 1) ? unknown_type(checker, 1) : type;
  }
  memory_check_stack(arena_memory(checker->arena));
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, info->declaration->parameters.count);
  for (uint32_t i = 0; i < info->declaration->parameters.count; i++) {
    arguments[i] = with_open_elements(checker, info->arguments[i]);
  }
  return instance_type(checker, info->declaration, arguments);
}

// What is given to something unknown is likely to be one of many values of a declared type.
static void learn_from_value(Checker *checker, TypeId unknown, LinkedType have) {
  const bool holds_itself = type_mentions(checker, have.type, &(IndexVec){&unknown, 1, 1});
  LinkedType declared = holds_itself ? (LinkedType){0} : widen_to_declared(checker, have);
  if (declared.type != NO_TYPE) {
    declared.type = with_open_elements(checker, declared.type);
    decide_unknown(checker, unknown, declared);
    return;
  }
  if (!has_unknown(checker, have.type)) {
    // A parameter that is matched is unlikely to have only this one value.
    decide_unknown(checker, unknown,
                   type_info(checker, unknown)->is_subject ? (LinkedType){0} : have);
    return;
  }
  const Graph *atom = type_atom(checker, have);
  const LinkedType guess = guess_declared(checker, &(GraphVec){&atom, 1, 1});
  decide_unknown(checker, unknown, guess.type ? guess : have);
  if (guess.type != NO_TYPE && !is_unknown(checker, unknown)) {
    learn_from_bounds(checker, settled(checker, guess).type, settled(checker, have).type,
                      BOUND_LOWER);
  }
}

void learn_from_types(Checker *checker, LinkedType have, LinkedType want) {
  have = settled(checker, have);
  want = settled(checker, want);
  if (have.type == NO_TYPE || want.type == NO_TYPE || have.type == want.type ||
      (!has_unknown(checker, have.type) && !has_unknown(checker, want.type))) {
    return;
  }
  memory_check_stack(arena_memory(checker->arena));
  if (is_unknown(checker, have.type)) {
    const bool by_name = !type_info(checker, have.type)->open_links &&
                         same_link_set(checker, have.links, want.links);
    decide_unknown(checker, have.type,
                   by_name ? type_linked(checker, type_reordered(checker, want, have.links))
                           : want);
  } else if (is_unknown(checker, want.type)) {
    learn_from_value(checker, want.type, have);
  } else if (type_is_arrow(checker, have.type) && type_is_arrow(checker, want.type)) {
    if (type_info(checker, have.type)->scheme) {
      have.type = instantiate_to_fit(checker, have.type, want.type, (Span){0});
    }
    const Type *given = type_at(checker, have.type);
    learn_from_types(checker, type_at(checker, want.type)->parameter, given->parameter);
    learn_from_types(checker, given->result, type_at(checker, want.type)->result);
  } else {
    learn_from_bounds(checker, want.type, have.type, BOUND_LOWER);
    learn_from_bounds(checker, settled(checker, have).type, settled(checker, want).type,
                      BOUND_UPPER);
  }
}

// An unknown in a template has the type that the wanted one has in its place, or else is like the
// whole, as both lists are in an append.
static void learn_from_places(Checker *checker, const Graph *graph, TypeId want) {
  const Incidence incidence = graph_incidence(checker->arena, graph);
  const Slots *slots = type_slots(checker, want);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind != LABEL_TYPE) {
      continue;
    }
    const LinkedType have = settled(checker, type_linked(checker, atom->label.type));
    TypeId place = slot_type(checker, slots, graph, &incidence, a, atom->arity);
    place = place == NO_TYPE && atom->arity == graph->link_count ? want : place;
    if (is_unknown(checker, have.type)) {
      decide_unknown(checker, have.type, type_linked(checker, place));
    } else {
      learn_from_types(checker, have, type_linked(checker, place));
    }
  }
}

// A later use of a parameter may need a narrower type than the one that decided it.
static void narrow_decision(Checker *checker, const Local *local, LinkedType have,
                            LinkedType want) {
  TypeInfo *info = type_info(checker, local->decided);
  if (local->kind == LOCAL_PARAMETER && info->unknown && type_is_named(checker, want.type) &&
      !has_unknown(checker, want.type) && info->solution.type == have.type &&
      same_link_order(have.links, want.links) && !type_within(checker, have.type, want.type) &&
      type_within(checker, want.type, have.type)) {
    info->solution.type = want.type;
  }
}

void learn_from_outcome(Checker *checker, const Outcome *outcome, LinkedType want) {
  const Graph *graph = usual_graph(checker, outcome);
  LinkedType have = plain_type(checker, graph);
  if (have.type != NO_TYPE) {
    if (outcome->locals) {
      narrow_decision(checker, outcome->locals[0], have, want);
    }
    learn_from_types(checker, have, want);
    return;
  }
  bool is_open = has_unknown(checker, want.type);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    is_open |= label.kind == LABEL_TYPE && has_unknown(checker, label.type);
  }
  if (!is_open) {
    return;
  }
  have = (LinkedType){exact_type(checker, &graph, 1), graph_link_list(graph)};
  if (is_unknown(checker, settled(checker, want).type)) {
    learn_from_types(checker, have, want);
  }
  learn_from_places(checker, graph, settled(checker, want).type);
  learn_from_bounds(checker, settled(checker, want).type, settled(checker, have).type, BOUND_LOWER);
}

static bool is_name_taken(const Checker *checker, const char *name, const IndexVec *parameters) {
  for (const TypeScope *scope = checker->scope.types; scope; scope = scope->outer) {
    if (strcmp(type_at(checker, scope->type)->name, name) == 0) {
      return true;
    }
  }
  for (uint32_t i = 0; i < parameters->count; i++) {
    if (strcmp(type_at(checker, parameters->items[i])->name, name) == 0) {
      return true;
    }
  }
  return false;
}

static TypeId fresh_parameter(Checker *checker, IndexVec *parameters, bool of_function) {
  const char *name = NULL;
  for (char letter = 'a'; letter <= 'z' && (!name || is_name_taken(checker, name, parameters));
       letter++) {
    name = arena_printf(checker->arena, letter < 'z' ? "'%c" : "'%c%u", letter,
                        (unsigned)parameters->count);
  }
  const TypeId parameter =
      of_function ? function_parameter(checker, name_of(checker->program->names, name + 1))
                  : parameter_type(checker, name, 1);
  vec_push(checker->arena, parameters, parameter);
  return parameter;
}

void generalise_unknowns(Checker *checker, TypeId type, IndexVec *parameters, bool of_function) {
  const IndexVec unknowns = unknowns_in(checker, type);
  for (uint32_t i = 0; i < unknowns.count; i++) {
    const TypeId unknown = unknowns.items[i];
    if (type_at(checker, unknown)->links.count == 1) {
      const TypeId fixed =
          parameters ? fresh_parameter(checker, parameters, of_function) : empty_type(checker, 1);
      decide_unknown(checker, unknown, type_linked(checker, fixed));
    }
  }
}
