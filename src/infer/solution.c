#include "infer/solution.h"

#include "grammar/types.h"
#include "graph/links.h"
#include "infer/declared.h"
#include "infer/solve.h"
#include "infer/translate.h"

CoreFunction *plain_function_of(Arena *arena, const CoreExpr *expr, LinkList *links) {
  CoreFunction *function = expr->declared.type ? NULL : lone_function_of(expr);
  return function && is_plain_atom(arena, expr->template.graph, links) ? function : NULL;
}

static void report_undecided(Solver *solver, CoreBinder *binder, const Unknown *unknown) {
  Inference *inference = solver->inference;
  const char *name = binder->name->text;
  Diagnostic *error = report_error(inference->diagnostics, CODE_TYPE, binder->span,
                                   "the uses of `%s` do not decide its type", name);
  if (*unknown->doubt) {
    diagnostic_note(inference->diagnostics, error, "%s", unknown->doubt);
  }
  const uint32_t link_count = unknown->link_count == NONE ? 1 : unknown->link_count;
  const IndexVec likely = link_count == 1
                              ? (IndexVec){0}
                              : declared_with(inference, solver->arena, (LinkList){0, link_count});
  diagnostic_hint(inference->diagnostics, error, "give it one, as in `(%s : %s)`", name,
                  likely.count ? grammar_type(inference->grammar, likely.items[0])->name : "TYPE");
  note_of(inference, binder)->has_failed = true;
}

// A pattern that fits no declared type is more likely a mistake than polymorphic code.
static void write_parameter(Solver *solver, const Write *write) {
  Inference *inference = solver->inference;
  CoreBinder *binder = write->place;
  const Unknown *unknown = write->type->unknown;
  LinkedType type = solve(solver, write->type);
  if (unknown->doubt && !unknown->head && (write->is_own || !type.type)) {
    report_undecided(solver, binder, unknown);
    type = (LinkedType){0};
  } else if (!type.type && (!unknown->has_links || binder->links.count == 1)) {
    type = type_linked(inference->grammar, solve_argument(solver, write->type));
    type.links = unknown->has_links ? binder->links : type.links;
  }
  give_type(inference, binder, type);
  const IndexVec rivals = unknown->rivals;
  note_of(inference, binder)->rivals = (IndexVec){
      COPY_ARRAY(inference->arena, TypeId, rivals.items, rivals.count), rivals.count, rivals.count};
}

static LinkedType kept_type(Inference *inference, LinkedType type) {
  type.links = links_copy(inference->arena, type.links);
  return type;
}

// Its inner function atoms have the links that they are written with.
static TypeId recursive_arrow(Solver *solver, const CoreFunction *function) {
  Grammar *grammar = solver->grammar;
  LinkedType result = function->body->declared;
  LinkList links = {0};
  const CoreFunction *inner = plain_function_of(solver->arena, function->body, &links);
  if (inner) {
    result =
        (LinkedType){function_type_on(grammar, recursive_arrow(solver, inner), links.count), links};
  }
  return type_arrow(grammar, binder_type(function->parameter), result, NONE);
}

// A call may make a type argument the union of unlike types, which a later error should mention.
static void note_union(Solver *solver, const CoreUse *use, uint32_t index, TypeId type) {
  Inference *inference = solver->inference;
  const Type *entry = grammar_type(inference->grammar, type);
  if (!entry->declared && entry->productions.count > 1) {
    const Position place = source_locate(inference->core->sources, use->span.start);
    const TypeId parameter = use->binder->generic.parameters.items[index];
    table_insert(inference->arena, &inference->origins, &type, sizeof type, NULL)->constant =
        arena_printf(inference->arena, "`%s` had to hold `%s`, for the use of `%s` at %u:%u",
                     grammar_type(inference->grammar, parameter)->name, entry->name,
                     use->binder->name->text, (unsigned)place.line, (unsigned)place.column);
  }
}

// Inside its own group, a function is used at the parameters that were inferred for it.
static void write_arguments(Solver *solver, const Write *write) {
  CoreUse *use = write->place;
  const IndexVec parameters = use->binder->generic.parameters;
  TypeId *arguments =
      COPY_ARRAY(solver->inference->arena, TypeId, parameters.items, parameters.count);
  for (uint32_t i = 0; i < write->arguments.count; i++) {
    arguments[i] = solve_argument(solver, write->arguments.items[i]);
    note_union(solver, use, i, arguments[i]);
  }
  use->type_arguments = arguments;
}

void write_solution(Solver *solver, const Write *write) {
  Inference *inference = solver->inference;
  switch (write->kind) {
  case WRITE_PARAMETER:
    write_parameter(solver, write);
    break;
  case WRITE_RESULT:
    ((CoreExpr *)write->place)->declared = kept_type(inference, solve(solver, write->type));
    break;
  case WRITE_RECURSIVE: {
    CoreBinder *binder = ((CoreBinding *)write->place)->binder;
    give_type(inference, binder, (LinkedType){recursive_arrow(solver, binder->function)});
    break;
  }
  case WRITE_ARGUMENTS:
    write_arguments(solver, write);
  }
}
