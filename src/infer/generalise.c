// An unknown is an input if the users of the `let` supply values of it. The least solution will not
// do for an input, since their values have not been seen. In order of preference it becomes:
//
//   1. the narrowest type that is demanded of it;
//   2. the declared type that its patterns are about;
//   3. the declared type that holds the values which the `let` itself gives it;
//   4. `int`, if it is only compared;
//   5. a type parameter, which it shares with the inputs that it flows to.
//
// Each choice adds constraints, which may show more inputs or more about them.
#include "infer/generalise.h"

#include "base/union_find.h"
#include "core/require.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/declared.h"
#include "infer/inference.h"
#include "infer/search.h"
#include "infer/solve.h"
#include "infer/written.h"

#include <string.h>

// Guesses about the arguments of a guess could go on for ever. Only the outer ones need names.
enum { DEEPEST_GUESS = 24, DEEPEST_NAME = 3 };

typedef struct {
  Solver *solver;
  uint32_t first;
  OpenVec types;
  uint32_t visit; // of the last search for inputs
  OpenVec met;    // the unknowns of this level that the types show, from left to right
} Group;

static bool is_own(const Group *group, const OpenType *type) {
  return is_unknown(type) && type->level >= group->solver->level && !type->unknown->is_settled;
}

static bool is_passage(const Unknown *unknown) {
  return unknown->role == UNKNOWN_JOIN || unknown->role == UNKNOWN_RESULT;
}

static bool is_input(const Group *group, const OpenType *type) {
  return type->unknown->visits[1] == group->visit && !is_passage(type->unknown);
}

// ---- Finding the inputs ----

typedef struct {
  OpenType *type;
  bool is_input;
} Occurrence;

typedef VEC(Occurrence) OccurrenceVec;

// They are pushed backwards, so that they are taken from the left.
static void add_occurrences(Solver *solver, Occurrence at, OccurrenceVec *pending) {
  const OpenType *type = at.type;
  const Unknown *unknown = type->unknown;
  OpenVec parts = {0};
  if (!unknown) {
    add_open_parts(solver, type, &parts);
  } else if (unknown->head) {
    vec_push(solver->arena, &parts, unknown->head);
  } else {
    parts = at.is_input ? unknown->uppers : unknown->lowers;
  }
  for (uint32_t i = parts.count; i-- > 0;) {
    unsigned changes = type->kind == OPEN_ARROW && i == 0 ? SHRINKS : GROWS;
    if (type->kind == OPEN_TYPE) {
      changes = variance(solver, type->type, open_parameters(solver, type->type).items[i]);
    }
    if (unknown && at.is_input && !unknown->head && !is_unknown(parts.items[i])) {
      continue; // one of its demands will be its head
    }
    if (changes & GROWS) {
      vec_push(solver->arena, pending, (Occurrence){parts.items[i], at.is_input});
    }
    if (changes & SHRINKS) {
      vec_push(solver->arena, pending, (Occurrence){parts.items[i], !at.is_input});
    }
  }
}

static void find_inputs(Group *group) {
  Solver *solver = group->solver;
  const uint32_t visit = group->visit = ++solver->visit;
  OccurrenceVec pending = {0};
  group->met.count = 0;
  for (uint32_t i = group->types.count; i-- > 0;) {
    vec_push(solver->arena, &pending, (Occurrence){group->types.items[i], false});
  }
  while (pending.count > 0) {
    const Occurrence at = vec_pop(&pending);
    uint32_t *visits = at.type->unknown ? at.type->unknown->visits : at.type->visits;
    if (at.type->level < solver->level || visits[at.is_input] == visit) {
      continue;
    }
    if (is_own(group, at.type) && visits[!at.is_input] != visit) {
      vec_push(solver->arena, &group->met, at.type);
    }
    visits[at.is_input] = visit;
    add_occurrences(solver, at, &pending);
  }
}

// ---- Choosing ----

static bool is_narrower(Solver *solver, OpenType *one, OpenType *other) {
  if (one->kind != OPEN_TYPE || other->kind != OPEN_TYPE || one->type == other->type) {
    return false;
  }
  Typer *typer = solver->inference->typer;
  const LinkedType types[] = {{one->type, one->links}, {other->type, other->links}};
  return linked_within(typer, types[0], types[1], ROLE_ARGUMENT) == TRUTH_HOLDS &&
         linked_within(typer, types[1], types[0], ROLE_ARGUMENT) != TRUTH_HOLDS;
}

// Whether a demand is for a number of a kind that is still open.
static bool is_arithmetic(const OpenType *demand) {
  return demand->kind == OPEN_OPERAND && demand->parts.count > 1;
}

static bool has_link_count(const OpenType *unknown, const OpenType *type) {
  const uint32_t count = unknown->unknown->link_count;
  return count == NONE || type->kind == OPEN_ARROW || type->links.count == count;
}

// `float` if that is asked of the unknown, or of the result of arithmetic on it; and else `int`.
static TypeId number_for(Solver *solver, OpenType *type) {
  OpenVec reached = {0};
  Table seen = {0};
  for (; type; type = reached.count ? vec_pop(&reached) : NULL) {
    const OpenVec demands = demands_on(solver, type);
    for (uint32_t i = 0; i < demands.count; i++) {
      const OpenType *demand = demands.items[i];
      if (demand->type == FLOAT_TYPE) {
        return FLOAT_TYPE;
      }
      bool is_new = false;
      if (is_arithmetic(demand)) {
        table_insert(solver->arena, &seen, &demand->id, sizeof demand->id, &is_new);
      }
      if (is_new) {
        vec_push(solver->arena, &reached, demand->parts.items[1]);
      }
    }
  }
  return INT_TYPE;
}

// A parameter that is first taken apart may be demanded only as the arms narrow it. That shows as
// an arm which the demanded type would never reach.
static bool leaves_arm_dead(Solver *solver, const CoreCase *match, OpenType *demand) {
  const CaseFacts *facts =
      match && match->otherwise && demand->kind == OPEN_TYPE
          ? search_written_facts(solver->inference, match, tentative(solver, demand))
          : NULL;
  return facts && !all_arms_live(facts);
}

static OpenType *by_patterns(Solver *solver, OpenType *type);

static OpenType *by_demands(Solver *solver, OpenType *type) {
  const OpenVec demands = demands_on(solver, type);
  OpenType *best = NULL;
  for (uint32_t i = 0; i < demands.count; i++) {
    OpenType *demand = demands.items[i];
    if (demand->kind == OPEN_OPERAND && demand->type) {
      const uint32_t count = type->unknown->has_links ? type->links.count : 1;
      demand =
          open_closed(solver, type_linked(solver->grammar,
                                          type_on_links(solver->grammar, demand->type, count)));
    }
    const bool is_type = demand->kind <= OPEN_GRAPH && demand->type != ANY_TYPE;
    if (is_type && has_link_count(type, demand) && (!best || is_narrower(solver, demand, best))) {
      best = demand;
    }
  }
  for (uint32_t i = 0; best && i < demands.count; i++) {
    if (is_arithmetic(demands.items[i]) && best->links.count == 1) {
      OpenType *number =
          open_closed(solver, type_linked(solver->grammar, number_for(solver, type)));
      return is_narrower(solver, number, best) ? number : best;
    }
  }
  OpenType *wider = best && leaves_arm_dead(solver, type->unknown->first_use, best)
                        ? by_patterns(solver, type)
                        : NULL;
  type->unknown->doubt = best ? NULL : type->unknown->doubt;
  return wider && is_narrower(solver, best, wider) ? wider : best;
}

static OpenType *guessed(Solver *solver, const OpenType *type, LinkedType generic) {
  if (generic.type == NO_TYPE || !grammar_type(solver->grammar, generic.type)->declared) {
    return generic.type ? open_closed(solver, generic) : NULL;
  }
  return open_fresh(solver, generic, type->level, type->unknown->depth + 1);
}

// Patterns without contexts list all the values, where there is no `otherwise`.
static LinkedType listed_values(Solver *solver, const OpenType *match) {
  const Graph **graphs = NEW_ARRAY(solver->arena, const Graph *, match->parts.count);
  bool is_list = match->match && !match->match->otherwise && match->parts.count > 0;
  for (uint32_t i = 0; is_list && i < match->parts.count; i++) {
    const OpenType *pattern = match->parts.items[i];
    is_list = pattern->kind == OPEN_PATTERN && pattern->level == 0 &&
              same_link_order(pattern->links, match->parts.items[0]->links);
    graphs[i] = is_list ? pattern->layers->graph : NULL;
  }
  return type_linked(solver->grammar,
                     is_list ? exact_type(solver->grammar, graphs, match->parts.count) : NO_TYPE);
}

static OpenType *by_patterns(Solver *solver, OpenType *type) {
  const OpenVec demands = demands_on(solver, type);
  OpenVec patterns = {0};
  LinkedType listed = {0};
  for (uint32_t i = 0; i < demands.count; i++) {
    OpenType *demand = demands.items[i];
    const OpenVec arms = demand->kind == OPEN_CASE ? demand->parts : (OpenVec){&demand, 1};
    for (uint32_t a = 0; a < arms.count; a++) {
      if (arms.items[a]->kind == OPEN_PATTERN) {
        vec_push(solver->arena, &patterns, arms.items[a]);
      }
    }
    listed = demand->kind == OPEN_CASE && !listed.type ? listed_values(solver, demand) : listed;
  }
  if (patterns.count == 0) {
    return NULL;
  }
  const LinkedType guess = guess_declared(solver, patterns, &type->unknown->rivals);
  type->unknown->doubt = guess.type || listed.type ? NULL : "its patterns fit no declared type";
  return guessed(solver, type, guess.type ? guess : listed);
}

static LinkedType by_constructors(Solver *solver, OpenVec values) {
  OpenVec graphs = {0};
  for (uint32_t i = 0; i < values.count; i++) {
    if (values.items[i]->kind == OPEN_GRAPH) {
      vec_push(solver->arena, &graphs, values.items[i]);
    }
  }
  return graphs.count ? guess_declared(solver, graphs, &(IndexVec){0}) : (LinkedType){0};
}

static OpenType *by_values(Solver *solver, OpenType *type) {
  const OpenVec lowers = type->unknown->lowers;
  if (lowers.count == 0) {
    return NULL;
  }
  if (lowers.items[0]->kind == OPEN_ARROW) {
    OpenType *sides[] = {open_unknown(solver, UNKNOWN_ARGUMENT),
                         open_unknown(solver, UNKNOWN_ARGUMENT)};
    sides[0]->unknown->depth = sides[1]->unknown->depth = type->unknown->depth + 1;
    return open_arrow(solver, sides[0], sides[1], NULL);
  }
  LinkedType wider = widen_to_declared(solver->inference, tentative(solver, type));
  if (!wider.type && has_undecided_function(solver, type)) {
    wider = by_constructors(solver, lowers);
  }
  const Type *entry = wider.type ? grammar_type(solver->grammar, wider.type) : NULL;
  if (!entry || entry->kind == TYPE_ARROW || entry->any_links ||
      wider.type == solver->inference->placeholder) {
    return NULL;
  }
  wider.type = entry->generic ? entry->generic : wider.type;
  return guessed(solver, type, wider);
}

static OpenType *by_default(Solver *solver, OpenType *type) {
  const OpenVec demands = demands_on(solver, type);
  for (uint32_t i = 0; i < demands.count; i++) {
    if (demands.items[i]->kind == OPEN_OPERAND && !demands.items[i]->takes_any) {
      vec_push(solver->arena, &type->unknown->rivals, FLOAT_TYPE);
      if (!is_arithmetic(demands.items[i])) {
        vec_push(solver->arena, &type->unknown->rivals, STRING_TYPE);
      }
      const uint32_t count = type->unknown->has_links ? type->links.count : 1;
      return open_closed(
          solver, type_linked(solver->grammar,
                              type_on_links(solver->grammar, number_for(solver, type), count)));
    }
  }
  const Unknown *unknown = type->unknown;
  if (unknown->link_count == NONE || unknown->link_count == 1) {
    return NULL;
  }
  const LinkList links = unknown->has_links ? type->links : (LinkList){NULL, unknown->link_count};
  return guessed(solver, type, only_declared(solver->inference, links));
}

// A result is as exact as can be, unless a declared type holds it. Where it is recursive, that type
// is also asked of the inputs that flow into it, as ML would.
static OpenType *by_name(Solver *solver, OpenType *type) {
  const Unknown *unknown = type->unknown;
  if (unknown->lowers.count == 0 || unknown->lowers.items[0]->kind == OPEN_ARROW ||
      unknown->depth > DEEPEST_NAME) {
    return NULL;
  }
  bool has_graph = false;
  for (uint32_t i = 0; i < unknown->lowers.count; i++) {
    has_graph |= unknown->lowers.items[i]->kind == OPEN_GRAPH;
  }
  if (!has_graph && (unknown->lowers.count == 1 || !unknown->wants_name)) {
    return NULL;
  }
  if (!unknown->wants_name) {
    tentative(solver, type);
  }
  OpenType *head = unknown->wants_name || unknown->knot ? by_values(solver, type) : NULL;
  for (uint32_t i = 0; head && i < head->parts.count; i++) {
    head->parts.items[i]->unknown->wants_name = true;
  }
  return head;
}

typedef OpenType *(*Choice)(Solver *solver, OpenType *type);

// A parameter that nothing is passed to counts as an input too, so that its uses are checked.
static bool may_choose(const Group *group, const OpenType *type, Choice choice) {
  const Unknown *unknown = type->unknown;
  if (!is_own(group, type) || unknown->head || unknown->depth > DEEPEST_GUESS) {
    return false;
  }
  if (choice == by_name) {
    return unknown->role != UNKNOWN_JOIN && !is_input(group, type);
  }
  return is_input(group, type) || (unknown->role == UNKNOWN_PARAMETER && !unknown->lowers.count);
}

static bool has_free_input(const Group *group, const OpenType *result) {
  for (uint32_t i = 0; result->unknown->visits[1] == group->visit && i < group->met.count; i++) {
    const Unknown *other = group->met.items[i]->unknown;
    if (!other->head && is_input(group, group->met.items[i])) {
      return true;
    }
  }
  return false;
}

// Returns whether it decided any unknown.
static bool choose(const Group *group, Choice choice) {
  Solver *solver = group->solver;
  bool changed = false;
  for (uint32_t i = group->first, count = solver->unknowns.count; i < count; i++) {
    OpenType *type = solver->unknowns.items[i];
    OpenType *head = may_choose(group, type, choice) ? choice(solver, type) : NULL;
    if (!head || (choice == by_name && !type->unknown->knot && has_free_input(group, type))) {
      continue;
    }
    decide_unknown(solver, type, head);
    changed = true;
  }
  return changed;
}

// ---- Type parameters ----

static bool is_free_input(const Group *group, const OpenType *type) {
  return is_own(group, type) && !type->unknown->head && is_input(group, type);
}

// Inputs that flow into each other are one, as in ML. Those that only meet in a join stay apart.
static uint32_t *join_inputs(const Group *group) {
  Solver *solver = group->solver;
  uint32_t *sets = sets_new(solver->arena, group->met.count);
  for (uint32_t i = 0; i < group->met.count; i++) {
    group->met.items[i]->unknown->set = i;
  }
  for (uint32_t i = 0; i < group->met.count; i++) {
    const uint32_t visit = ++solver->visit;
    OpenVec pending = {0};
    OpenType *type = is_free_input(group, group->met.items[i]) ? group->met.items[i] : NULL;
    for (; type; type = pending.count ? vec_pop(&pending) : NULL) {
      for (uint32_t u = 0; u < type->unknown->uppers.count; u++) {
        OpenType *next = type->unknown->uppers.items[u];
        if (is_free_input(group, next)) {
          sets_join(sets, i, next->unknown->set);
        } else if (is_own(group, next) && !next->unknown->head && next->visits[0] != visit) {
          next->visits[0] = visit;
          vec_push(solver->arena, &pending, next);
        }
      }
    }
  }
  return sets;
}

static TypeId new_parameter(Solver *solver, IndexVec *taken) {
  const char *name = NULL;
  for (uint32_t n = 0; !name; n++) {
    name = arena_printf(solver->arena, n < 26 ? "'%c" : "'%c%u", 'a' + n % 26, (unsigned)n / 26);
    for (uint32_t i = 0; name && i < taken->count; i++) {
      name = strcmp(grammar_type(solver->grammar, taken->items[i])->name, name) ? name : NULL;
    }
  }
  const TypeId parameter = type_parameter(solver->inference, name, solver->level == 1);
  vec_push(solver->arena, taken, parameter);
  table_insert(solver->arena, &solver->scopes, &parameter, sizeof parameter, NULL)->number =
      solver->level;
  return parameter;
}

static IndexVec add_parameters(const Group *group, IndexVec outer) {
  Solver *solver = group->solver;
  IndexVec taken = {COPY_ARRAY(solver->arena, TypeId, outer.items, outer.count), outer.count,
                    outer.count};
  uint32_t *sets = join_inputs(group);
  TypeId *parameters = NEW_ARRAY(solver->arena, TypeId, group->met.count);
  for (uint32_t i = 0; i < group->met.count; i++) {
    OpenType *type = group->met.items[i];
    const uint32_t links = type->unknown->link_count;
    if (is_free_input(group, type) && (links == NONE || links == 1)) {
      TypeId *parameter = &parameters[sets_find(sets, i)];
      *parameter = *parameter ? *parameter : new_parameter(solver, &taken);
      constrain(solver, open_closed(solver, type_linked(solver->grammar, *parameter)), type);
    } else if (is_free_input(group, type) && !type->unknown->lowers.count) {
      type->unknown->doubt = type->unknown->doubt ? type->unknown->doubt : "";
    }
  }
  return (IndexVec){taken.items + outer.count, taken.count - outer.count};
}

IndexVec generalise(Solver *solver, uint32_t first, OpenVec types, IndexVec taken) {
  static const Choice choices[] = {by_demands, by_patterns, by_values, by_default, by_name};
  Group group = {solver, first, types};
  if (first == solver->unknowns.count) {
    return (IndexVec){0};
  }
  for (uint32_t i = first; i < solver->unknowns.count; i++) {
    Unknown *unknown = solver->unknowns.items[i]->unknown;
    const bool has_place = unknown->is_passed_on && unknown->lowers.count > 0;
    if (unknown->is_free && !unknown->is_used && !has_place &&
        is_own(&group, solver->unknowns.items[i])) {
      unknown->head = open_closed(solver, type_linked(solver->grammar, ANY_TYPE));
    }
  }
  find_inputs(&group);
  for (size_t c = 0; c < sizeof choices / sizeof *choices; c++) {
    if (choose(&group, choices[c])) {
      find_inputs(&group);
      c = SIZE_MAX;
    }
  }
  return add_parameters(&group, taken);
}

void leave_level(Solver *solver, uint32_t first, bool is_polymorphic, bool is_read) {
  uint32_t kept = first;
  for (uint32_t i = first; i < solver->unknowns.count; i++) {
    OpenType *type = solver->unknowns.items[i];
    if (type->level >= solver->level && (is_polymorphic || is_read)) {
      type->level = GENERIC_LEVEL;
      type->unknown->is_settled = true;
    } else {
      type->level = type->level >= solver->level ? solver->level - 1 : type->level;
      solver->unknowns.items[kept++] = type;
    }
  }
  solver->unknowns.count = kept;
  solver->level--;
}
