// Choosing a type between its bounds. Many would do; the choice is one that has a name, if there is
// one, and where the bounds conflict it is the one that gives the clearest error.
#include "types/infer.h"

// The number of bounds that are tried as the answer.
enum { MOST_CANDIDATES = 8 };

enum { MOST_ORIGINS_SHOWN = 3, MOST_PARTS_EXPLAINED = 16 };

// Which bounds a candidate must respect, as a set of bits.
enum { BELOW = 1, ABOVE = 2, DOUBTFUL = 4, ALL = 7 };

typedef struct {
  Checker *checker;
  VEC(Bound) bounds; // of one variable
} Choice;

static bool respects(const Choice *choice, TypeId type, unsigned which) {
  for (uint32_t i = 0; type != NO_TYPE && i < choice->bounds.count; i++) {
    const Bound *bound = &choice->bounds.items[i];
    const bool is_lower = bound->side == BOUND_LOWER;
    if (!(which & (is_lower ? BELOW : ABOVE)) || (bound->doubtful && !(which & DOUBTFUL))) {
      continue;
    }
    if (!(is_lower ? type_within(choice->checker, bound->type, type)
                   : type_within(choice->checker, type, bound->type))) {
      return false;
    }
  }
  return type != NO_TYPE;
}

typedef enum { NAMED_LOWER, EXPECTED, UPPER } Candidates;

static TypeId first_that_respects(const Choice *choice, Candidates candidates, unsigned which) {
  for (uint32_t i = 0, tried = 0; i < choice->bounds.count && tried < MOST_CANDIDATES; i++) {
    const Bound *bound = &choice->bounds.items[i];
    const bool is_candidate =
        candidates == NAMED_LOWER
            ? bound->side == BOUND_LOWER && type_is_named(choice->checker, bound->type)
            : bound->side == BOUND_UPPER && (candidates == UPPER || bound->expected);
    tried += is_candidate;
    if (is_candidate && !bound->doubtful && respects(choice, bound->type, which)) {
      return bound->type;
    }
  }
  return NO_TYPE;
}

static TypeId union_of_lower(const Choice *choice, bool widens_literals) {
  Checker *checker = choice->checker;
  IndexVec types = {0};
  for (uint32_t i = 0; i < choice->bounds.count; i++) {
    const Bound *bound = &choice->bounds.items[i];
    if (bound->side == BOUND_LOWER && !bound->doubtful) {
      vec_push(checker->arena, &types,
               widens_literals ? widen_literals(checker, bound->type) : bound->type);
    }
  }
  return types.count ? type_union(checker, types.items, types.count, root_links(checker)) : NO_TYPE;
}

static TypeId choose(const Choice *choice, bool widen) {
  Checker *checker = choice->checker;
  TypeId type = first_that_respects(choice, NAMED_LOWER, ALL);
  type = type ? type : first_that_respects(choice, EXPECTED, ABOVE | DOUBTFUL);
  type = type ? type : first_that_respects(choice, UPPER, ALL);
  if (type != NO_TYPE) {
    return type;
  }
  const TypeId plain = union_of_lower(choice, true);
  if (widen && plain != NO_TYPE) {
    type = widen_to_declared(checker, (LinkedType){plain, root_links(checker)}).type;
  }
  if (respects(choice, type, ALL)) {
    return type;
  }
  if (respects(choice, plain, ALL)) {
    return plain;
  }
  const TypeId exact = union_of_lower(choice, false);
  if (respects(choice, exact, ALL)) {
    return exact;
  }
  type = first_that_respects(choice, NAMED_LOWER, BELOW | ABOVE);
  type = type ? type : first_that_respects(choice, UPPER, ABOVE);
  type = type ? type : first_that_respects(choice, UPPER, 0);
  return type ? type : plain;
}

TypeId solve_variable(Checker *checker, const Bounds *bounds, uint32_t variable, bool widen) {
  Choice choice = {.checker = checker};
  TypeId vague = NO_TYPE;
  for (uint32_t i = 0; i < bounds->list.count; i++) {
    Bound bound = bounds->list.items[i];
    if (bound.variable != variable) {
      continue;
    }
    // An unknown says nothing yet, and will learn from the type that is chosen.
    bound.type = settled(checker, type_linked(checker, bound.type)).type;
    if (is_unknown(checker, bound.type)) {
      vague = vague ? vague : bound.type;
    } else if (type_at(checker, bound.type)->links.count == 1) {
      vec_push(checker->arena, &choice.bounds, bound);
    }
  }
  // The unknown stands for more values than those that have been seen.
  const bool is_guess = vague != NO_TYPE && checker->trials > 0;
  widen |= is_guess;
  TypeId type = choice.bounds.count ? choose(&choice, widen) : NO_TYPE;
  uint32_t firm = 0;
  for (uint32_t i = 0; i < choice.bounds.count; i++) {
    firm += !choice.bounds.items[i].hinted;
  }
  if (firm < choice.bounds.count && !respects(&choice, type, ALL)) {
    for (uint32_t i = firm = 0; i < choice.bounds.count; i++) {
      choice.bounds.items[firm] = choice.bounds.items[i];
      firm += !choice.bounds.items[firm].hinted;
    }
    choice.bounds.count = firm;
    type = firm ? choose(&choice, widen) : NO_TYPE;
  }
  type = is_guess ? with_open_elements(checker, type) : type;
  return type ? type : vague;
}

void note_union(Checker *checker, const Bounds *bounds, uint32_t variable, TypeId type) {
  if (checker->trials > 0 || type_is_named(checker, type) ||
      type_at(checker, type)->productions.count < 2) {
    return;
  }
  Text text = {.arena = checker->arena};
  IndexVec shown = {0};
  for (uint32_t i = 0; i < bounds->list.count && shown.count < MOST_ORIGINS_SHOWN; i++) {
    const Bound *bound = &bounds->list.items[i];
    const Position place = source_locate(checker->program->sources, bound->span.start);
    if (bound->variable != variable || bound->side != BOUND_LOWER || !place.source) {
      continue;
    }
    const TypeId member = widen_literals(checker, bound->type);
    if (index_position(&shown, member) == NONE) {
      text_printf(&text, "%s`%s` from %u:%u", shown.count ? " and " : "",
                  type_text(checker, type_linked(checker, member)), (unsigned)place.line,
                  (unsigned)place.column);
      vec_push(checker->arena, &shown, member);
    }
  }
  if (shown.count > 1) {
    type_info(checker, type)->origin =
        arena_printf(checker->arena, "`%s` had to hold %s",
                     type_at(checker, bounds->variables.items[variable])->name, text_string(&text));
  }
}

void explain_unions(Checker *checker, Diagnostic *diagnostic, TypeId type) {
  IndexVec parts = {0};
  vec_push(checker->arena, &parts, type);
  for (uint32_t next = 0; next < parts.count && next < MOST_PARTS_EXPLAINED; next++) {
    const TypeInfo *info = type_info(checker, parts.items[next]);
    if (info->origin) {
      diagnostic_note(checker->diagnostics, diagnostic, "%s", info->origin);
      return;
    }
    for (uint32_t i = 0; info->declaration && i < info->declaration->parameters.count; i++) {
      vec_push(checker->arena, &parts, info->arguments[i]);
    }
  }
}

TypeId *arguments_to_fit(Checker *checker, TypeId arrow, TypeId want, bool parameters_only) {
  Bounds bounds = {.variables = type_info(checker, arrow)->scheme->parameters};
  for (; type_is_arrow(checker, arrow) && type_is_arrow(checker, want);
       arrow = type_at(checker, arrow)->result.type, want = type_at(checker, want)->result.type) {
    bound_by_type(checker, &bounds, type_at(checker, arrow)->parameter.type,
                  type_at(checker, want)->parameter.type, BOUND_LOWER);
  }
  if (!parameters_only) {
    bounds.expected = true;
    bound_by_type(checker, &bounds, arrow, want, BOUND_UPPER);
  }
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, bounds.variables.count);
  for (uint32_t v = 0; v < bounds.variables.count; v++) {
    arguments[v] = solve_variable(checker, &bounds, v, false);
  }
  return arguments;
}
