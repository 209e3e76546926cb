// The types of parameters and recursive results that are not written.
//
// Trials of the bodies decide them. A parameter starts as an unknown, which its first telling use
// decides. A result starts with no values and grows, by declared types, until the body stays within
// it; where no declared type fits, the body's own type is made recursive.
#include "types/infer.h"

// A group gets one more round for each of its functions, up to this many.
enum { MOST_EXTRA_ROUNDS = 12 };

typedef struct {
  Checker *checker;
  Header *headers;
  uint32_t count;
  bool recursive;
  const IndexVec *own;
  bool *open_result;      // by header: its result is being inferred
  uint32_t first_unknown; // earlier ones belong to the code around the group
} Group;

static Binder *parameter_at(const Header *header, uint32_t index) {
  return header->functions.items[index]->parameter;
}

// Returns whether there is any.
static bool add_unknowns(Checker *checker, Header *header) {
  bool added = false;
  for (uint32_t i = 0; i < header->functions.count; i++) {
    const Binder *binder = parameter_at(header, i);
    if (header->parameters[i].type != NO_TYPE || binder->annotation) {
      continue;
    }
    const bool has_links = binder->mode == BIND_LINKS;
    const TypeId unknown = unknown_type(checker, has_links ? binder->links.count : NONE);
    header->parameters[i] = (LinkedType){unknown, has_links ? binder->links : root_links(checker)};
    binder_state(checker, binder)->used = false;
    added = true;
  }
  return added;
}

bool settle_header(Checker *checker, Header *header) {
  bool changed = false;
  for (uint32_t i = 0; i < header->functions.count; i++) {
    const LinkedType type = settled(checker, header->parameters[i]);
    changed |= type.type != header->parameters[i].type;
    header->parameters[i] = type;
  }
  header->result = settled(checker, header->result);
  return changed;
}

// The types of the bodies, given the headers as they stand.
static LinkedType *try_bodies(const Group *group) {
  Checker *checker = group->checker;
  const Scope outside = checker->scope;
  Diagnostics *diagnostics = begin_trial(checker);
  if (group->recursive) {
    bind_group(checker, group->headers, group->count, group->own);
  }
  LinkedType *results = NEW_ARRAY(checker->arena, LinkedType, group->count);
  for (uint32_t i = 0; i < group->count; i++) {
    results[i] = check_body(checker, &group->headers[i]);
  }
  leave_scope(checker, outside);
  end_trial(checker, diagnostics);
  return results;
}

static LinkedType joined(Checker *checker, LinkedType old, LinkedType found) {
  if (old.type == NO_TYPE || linked_within(checker, old, found, false) ||
      !same_link_set(checker, old.links, found.links)) {
    return found;
  }
  const TypeId both[] = {old.type, type_reordered(checker, found, old.links)};
  return (LinkedType){type_union(checker, both, 2, old.links), old.links};
}

// A call in the body leaves an unknown where nothing bounds a type parameter. Unless a parameter's
// type has taken it up, no value has that type.
static LinkedType body_type(const Group *group, LinkedType found) {
  Checker *checker = group->checker;
  found = settled(checker, found);
  IndexVec idle = {0};
  const IndexVec *mentioned = &type_summary(checker, found.type)->parameters;
  for (uint32_t m = 0; m < mentioned->count; m++) {
    const IndexVec one = {&mentioned->items[m], 1, 1};
    bool is_idle = is_unknown(checker, one.items[0]) &&
                   type_at(checker, one.items[0])->links.count == 1 &&
                   type_info(checker, one.items[0])->number >= group->first_unknown;
    for (uint32_t h = 0; is_idle && h < group->count; h++) {
      const Header *header = &group->headers[h];
      for (uint32_t i = 0; is_idle && i < header->functions.count; i++) {
        is_idle = !type_mentions(checker, settled(checker, header->parameters[i]).type, &one);
      }
    }
    if (is_idle) {
      vec_push(checker->arena, &idle, one.items[0]);
    }
  }
  const TypeId *empty = index_array(checker->arena, idle.count, empty_type(checker, 1));
  found.type = type_substitute(checker, found.type, &idle, empty);
  return found.type == empty_type(checker, 1) ? (LinkedType){0} : found;
}

// Returns whether the result had to grow. `*is_named` turns false if it has no declared type.
static bool grow_result(Checker *checker, Header *header, LinkedType found, bool *is_named) {
  if (linked_within(checker, found, header->result, false)) {
    return false;
  }
  // What ends the recursion, such as Nil, is too little to choose a declared type by.
  if (header->result.type == NO_TYPE && trial_rounds(checker) > 1) {
    header->result = (LinkedType){widen_literals(checker, found.type), found.links};
    return true;
  }
  const LinkedType exact = joined(checker, header->result, found);
  const LinkedType declared = widen_to_declared(checker, exact);
  *is_named &= declared.type != NO_TYPE;
  header->result = declared.type != NO_TYPE ? declared : exact;
  return true;
}

// Each function sees what the round has found so far. Returns whether any type changed.
static bool run_round(const Group *group, bool backwards, bool *is_named) {
  Checker *checker = group->checker;
  const Scope outside = checker->scope;
  if (group->recursive) {
    Diagnostics *diagnostics = begin_trial(checker);
    bind_group(checker, group->headers, group->count, group->own);
    end_trial(checker, diagnostics);
  }
  bool changed = false;
  for (uint32_t step = 0; step < group->count; step++) {
    const uint32_t i = backwards ? group->count - 1 - step : step;
    Header *header = &group->headers[i];
    Diagnostics *diagnostics = begin_trial(checker);
    const LinkedType found = check_body(checker, header);
    end_trial(checker, diagnostics);
    changed |= settle_header(checker, header);
    if (group->open_result[i] && grow_result(checker, header, body_type(group, found), is_named)) {
      changed = true;
      diagnostics = begin_trial(checker);
      bind_group(checker, header, 1, group->own);
      end_trial(checker, diagnostics);
    }
  }
  for (uint32_t i = 0; i < group->count; i++) {
    changed |= settle_header(checker, &group->headers[i]);
  }
  leave_scope(checker, outside);
  return changed;
}

// Returns whether the types have stopped changing. Rounds alternate in direction, so that a result
// passes along a chain of calls at once, whichever way it is written.
static bool run_rounds(const Group *group) {
  const uint32_t rounds = trial_rounds(group->checker);
  const uint32_t extra = group->count < MOST_EXTRA_ROUNDS ? group->count : MOST_EXTRA_ROUNDS;
  uint32_t nameless_rounds = 0;
  for (uint32_t round = 0; round < (rounds > 1 ? rounds + extra : 1) && nameless_rounds <= extra;
       round++) {
    bool is_named = true;
    if (!run_round(group, round % 2 == 1, &is_named)) {
      return true;
    }
    nameless_rounds += !is_named;
  }
  return false;
}

// Each open result becomes the least type that is its body's type, with itself for each call.
static void tie_knots(const Group *group) {
  Checker *checker = group->checker;
  IndexVec calls = {0};
  IndexVec knots = {0};
  IndexVec members = {0};
  for (uint32_t i = 0; i < group->count; i++) {
    LinkedType *result = &group->headers[i].result;
    if (group->open_result[i] && result->type != NO_TYPE && !type_is_named(checker, result->type) &&
        !type_info(checker, result->type)->any_links) {
      const char *name =
          arena_printf(checker->arena, "<result of %s>", group->headers[i].binder->name->text);
      result->type = parameter_type(checker, name, result->links.count);
      vec_push(checker->arena, &calls, result->type);
      vec_push(checker->arena, &knots,
               grammar_add_type(checker->grammar, TYPE_PRODUCTIONS, name, result->links));
      vec_push(checker->arena, &members, i);
    }
  }
  const LinkedType *bodies = try_bodies(group);
  TypeId *unfolded = NEW_ARRAY(checker->arena, TypeId, members.count);
  for (uint32_t k = 0; k < members.count; k++) {
    const LinkedType body = body_type(group, bodies[members.items[k]]);
    const LinkList links = group->headers[members.items[k]].result.links;
    const bool is_usable = body.type != NO_TYPE && same_link_set(checker, body.links, links) &&
                           !type_info(checker, body.type)->any_links;
    unfolded[k] = is_usable ? type_reordered(checker, body, links) : NO_TYPE;
  }
  for (uint32_t k = 0; k < members.count; k++) {
    unfolded[k] = type_substitute(checker, unfolded[k], &calls, knots.items);
  }
  for (uint32_t k = 0; k < members.count; k++) {
    LinkedType *result = &group->headers[members.items[k]].result;
    if (unfolded[k] != NO_TYPE) {
      grammar_add_production(checker->grammar, knots.items[k],
                             type_atom(checker, (LinkedType){unfolded[k], result->links}));
    }
    result->type = knots.items[k];
  }
}

static void ask_for_result(Checker *checker, const Header *header) {
  const char *name = header->binder->name->text;
  Diagnostic *error = report_error(checker->diagnostics, CODE_TYPE, header->binder->span,
                                   "cannot infer the result type of the recursive `%s`", name);
  diagnostic_hint(checker->diagnostics, error,
                  "write it after the parameters, as in `let rec %s ... : TYPE = ...`", name);
}

void confirm_no_result(Checker *checker, const Header *header, const Typing *body) {
  const TypeId type = typing_type(checker, body).type;
  if (type != NO_TYPE && type_least_size(checker->grammar, type) != NONE) {
    ask_for_result(checker, header);
  }
}

static void report_open_result(Checker *checker, Header *header) {
  if (!header->failed) {
    ask_for_result(checker, header);
  }
  header->failed = true;
  header->result = (LinkedType){0};
}

static void confirm_results(const Group *group) {
  Checker *checker = group->checker;
  const LinkedType *bodies = try_bodies(group);
  for (uint32_t i = 0; i < group->count; i++) {
    if (group->open_result[i] &&
        !linked_within(checker, body_type(group, bodies[i]), group->headers[i].result, false)) {
      report_open_result(checker, &group->headers[i]);
    }
  }
}

static void report_open_parameter(Checker *checker, const Header *header, uint32_t index) {
  const Binder *binder = parameter_at(header, index);
  const char *name = binder->name->text;
  Diagnostic *error = report_error(checker->diagnostics, CODE_TYPE, binder->span,
                                   "the uses of `%s` do not decide its type", name);
  if (type_info(checker, header->parameters[index].type)->is_subject) {
    diagnostic_note(checker->diagnostics, error, "its patterns fit no declared type");
  }
  const uint32_t link_count = header->parameters[index].links.count;
  const TypeId likely = link_count == 1 ? NO_TYPE : latest_declared(checker, link_count);
  diagnostic_hint(checker->diagnostics, error, "give it one, as in `(%s : %s)`", name,
                  likely ? type_at(checker, likely)->name : "TYPE");
}

// What is still unknown becomes a type parameter, where it can.
static void close_parameters(Checker *checker, Header *header, IndexVec *own) {
  for (uint32_t i = 0; i < header->functions.count; i++) {
    const Binder *binder = parameter_at(header, i);
    LinkedType *type = &header->parameters[i];
    *type = settled(checker, *type);
    if (is_unknown(checker, type->type) && binder->mode == BIND_AS_IS &&
        !binder_state(checker, binder)->used) {
      *type = (LinkedType){checker->top, {0}};
      continue;
    }
    if (is_unknown(checker, type->type) && type->links.count != 1) {
      decide_unknown(checker, type->type,
                     only_declared(checker, type->links, binder->mode == BIND_LINKS));
    }
    // A pattern that fits no declared type is more likely a mistake than polymorphic code.
    if (!is_unknown(checker, type->type) || !type_info(checker, type->type)->is_subject) {
      generalise_unknowns(checker, settled(checker, *type).type, own, true);
    }
    if (has_unknown(checker, settled(checker, *type).type)) {
      report_open_parameter(checker, header, i);
      header->failed = true;
      *type = (LinkedType){0};
    }
  }
  generalise_unknowns(checker, settled(checker, header->result).type, own, true);
  settle_header(checker, header);
}

void infer_signatures(Checker *checker, Header *headers, uint32_t count, bool recursive,
                      IndexVec *parameters) {
  Group group = {checker,
                 headers,
                 count,
                 recursive,
                 parameters,
                 NEW_ARRAY(checker->arena, bool, count),
                 checker->unknown_count};
  bool has_unknowns = false;
  bool has_open_results = false;
  for (uint32_t i = 0; i < count; i++) {
    has_unknowns |= add_unknowns(checker, &headers[i]);
    group.open_result[i] = recursive && !headers[i].has_result;
    has_open_results |= group.open_result[i];
  }
  // In a trial, the one visit to a plain function's body is trial enough.
  if (checker->trials > 0 ? !recursive : !has_unknowns && !has_open_results) {
    return;
  }
  const bool is_settled = run_rounds(&group);
  for (uint32_t i = 0; i < count && checker->trials == 0; i++) {
    close_parameters(checker, &headers[i], parameters);
  }
  if (has_open_results && has_unknowns && is_settled && checker->trials == 0) {
    run_rounds(&group);
  } else if (has_open_results && !is_settled && trial_rounds(checker) > 1) {
    tie_knots(&group);
    confirm_results(&group);
  }
  for (uint32_t i = 0; i < count; i++) {
    headers[i].has_result |= recursive;
    if (recursive && checker->trials == 0 && has_unknown(checker, headers[i].result.type)) {
      report_open_result(checker, &headers[i]);
    }
  }
}
