// Rule Ty-App. A call is checked with all its arguments at once, since together they decide the
// instance of a polymorphic function.
#include "graph/hints.h"
#include "types/infer.h"

typedef struct {
  Checker *checker;
  const Want *want;
  Name name; // of the function, or NULL
  Span span; // of the function
  Argument *arguments;
  Expr **calls; // for each argument, the application that ends with it
  uint32_t count;
} Call;

static Name name_of_function(const Expr *function) {
  if (function->kind == EXPR_VARIABLE) {
    return function->variable.name;
  }
  const bool is_context = function->kind == EXPR_TEMPLATE && function->template->terms.count == 1 &&
                          function->template->terms.items[0].kind == TERM_CONTEXT;
  return is_context ? function->template->terms.items[0].variable->name : NULL;
}

const Typing *argument_typing(Checker *checker, Argument *argument, const Want *want) {
  if (!argument->inferred) {
    argument->typing = infer(checker, argument->expr, want);
    argument->inferred = true;
  }
  return &argument->typing;
}

static const char *argument_role(const Call *call, uint32_t index) {
  if (call->checker->trials > 0) {
    return ""; // nothing is reported
  }
  Arena *arena = call->checker->arena;
  const char *which =
      call->count == 1 ? "the argument" : arena_printf(arena, "argument %u", (unsigned)index + 1);
  return call->name ? arena_printf(arena, "%s of `%s`", which, call->name->text) : which;
}

// Returns whether the argument can stand where the function has a type parameter.
static bool has_one_link(const Call *call, uint32_t index, const Typing *typing, TypeId parameter) {
  Checker *checker = call->checker;
  const Outcome *first = typing->count ? typing->items[0] : NULL;
  if (!first || checker->trials > 0 || first->graph->link_count == 1 ||
      !graph_has_values(checker, first->graph) || function_type(checker, typing) != NO_TYPE) {
    return true;
  }
  Diagnostic *error =
      report_error(checker->diagnostics, CODE_LINKS, first->expr->span,
                   "%s has %u free links, but its type is `%s`, and a type parameter has one",
                   argument_role(call, index), (unsigned)first->graph->link_count,
                   type_at(checker, parameter)->name);
  const LinkedType likely =
      widen_to_declared(checker, typing_type(checker, &(Typing){&first, 1, 1}));
  diagnostic_hint(
      checker->diagnostics, error,
      "wrap it in a type of one link, or give the parameter a type with these links%s%s%s",
      likely.type ? ", such as `" : "", likely.type ? type_at(checker, likely.type)->name : "",
      likely.type ? "`" : "");
  return false;
}

// Comes before the instance is chosen, since none would fit and the other arguments would be
// blamed.
static bool parameters_get_one_link(const Call *call, TypeId arrow, uint32_t first, uint32_t last) {
  Checker *checker = call->checker;
  const IndexVec *variables = &type_info(checker, arrow)->scheme->parameters;
  for (uint32_t i = first; i < last; i++, arrow = type_at(checker, arrow)->result.type) {
    const TypeId parameter = type_at(checker, arrow)->parameter.type;
    if (index_position(variables, parameter) != NONE &&
        !has_one_link(call, i, argument_typing(checker, &call->arguments[i], NULL), parameter)) {
      return false;
    }
  }
  return true;
}

// Applies an arrow to the arguments from `first` on, for as long as it is a plain arrow. Returns
// how many are then used up.
static uint32_t apply_arrow(const Call *call, TypeId arrow, uint32_t first, uint32_t end,
                            Typing *result) {
  Checker *checker = call->checker;
  CallInstance instance = {arrow};
  uint32_t last = first + 1;
  for (TypeId rest = type_at(checker, arrow)->result.type;
       last < end && type_is_arrow(checker, rest) && !type_info(checker, rest)->scheme;
       rest = type_at(checker, rest)->result.type) {
    last++;
  }
  if (type_info(checker, arrow)->scheme) {
    if (!parameters_get_one_link(call, arrow, first, last)) {
      return last;
    }
    const Site site = {.arguments = call->arguments + first,
                       .count = last - first,
                       .call = call->calls[last - 1],
                       .want = last == call->count ? call->want : NULL,
                       .span = call->span};
    instance = instantiate_call(checker, arrow, &site);
  }
  LinkedType type = {instance.arrow, {0}};
  for (uint32_t i = first; i < last; i++) {
    const Type *entry = type_at(checker, type.type);
    const Type *shown = instance.shown ? type_at(checker, instance.shown) : NULL;
    const Want want = {entry->parameter, true, .role = argument_role(call, i),
                       .shown = shown ? shown->parameter.type : NO_TYPE};
    instance.shown = shown ? shown->result.type : NO_TYPE;
    require(checker, argument_typing(checker, &call->arguments[i], &want), &want);
    type = entry->result;
  }
  type.type = with_scheme(checker, type.type, instance.remaining);
  add_typed_outcome(checker, result, call->calls[last - 1],
                    checker->trials > 0 ? settled(checker, type) : type);
  return last;
}

static void report_not_function(const Call *call, const Outcome *outcome, uint32_t used) {
  Checker *checker = call->checker;
  const Typing alone = {&outcome, 1, 1};
  const Local found = typing_summary(checker, &alone, NULL);
  const char *type =
      type_text(checker, (LinkedType){found.usual ? found.usual : found.type, found.links});
  if (used == 0 || !call->name) {
    Diagnostic *error = report_error(
        checker->diagnostics, CODE_TYPE, outcome->expr->span,
        "this has the type `%s`, so it is not a function and cannot take an argument", type);
    const Graph *graph = outcome->graph;
    if (graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_CONSTRUCTOR) {
      error->hint = constructor_call_hint(checker->diagnostics->arena, graph->atoms[0].label.name);
    }
    return;
  }
  Diagnostic *error =
      report_error(checker->diagnostics, CODE_TYPE, call->arguments[used].expr->span,
                   "`%s` takes %u argument%s, but here it gets %u", call->name->text,
                   (unsigned)used, used == 1 ? "" : "s", (unsigned)call->count);
  diagnostic_note(checker->diagnostics, error, "its result has the type `%s`", type);
  error->hint = "an argument that is itself a call needs parentheses";
}

static bool is_log(const Checker *checker, Label label) {
  return label.kind == LABEL_CONSTRUCTOR && label.name == checker->program->names->log;
}

// In a trial, a call decides that something unknown is a function.
static void guess_function(const Call *call, Typing *function, uint32_t next) {
  Checker *checker = call->checker;
  const TypeId unknown = typing_unknown(checker, function);
  if (unknown == NO_TYPE) {
    return;
  }
  const LinkedType parameter = type_linked(checker, unknown_type(checker, NONE));
  const LinkedType result = type_linked(checker, unknown_type(checker, NONE));
  const TypeId arrow = arrow_type(checker, parameter, result, NONE, NULL);
  decide_unknown(checker, unknown, type_linked(checker, arrow));
  *function = (Typing){0};
  add_typed_outcome(checker, function, call->calls[next], type_linked(checker, arrow));
}

// The arrows and `Log`s that a function can be. It reports anything else.
static GraphVec callees(const Call *call, const Typing *function, uint32_t used) {
  Checker *checker = call->checker;
  GraphVec found = {0};
  for (uint32_t i = 0; i < function->count; i++) {
    const Typing alone = {&function->items[i], 1, 1};
    const uint32_t first = found.count;
    bool is_callable = !typing_shapes(checker, &alone, &found);
    for (uint32_t s = first; s < found.count; s++) {
      const Label label = found.items[s]->atoms[0].label;
      is_callable &= is_log(checker, label) ||
                     (label.kind == LABEL_TYPE && type_is_arrow(checker, label.type));
    }
    if (!is_callable) {
      report_not_function(call, function->items[i], used);
      return (GraphVec){0};
    }
  }
  return found;
}

static void apply_log(const Call *call, uint32_t index, Typing *result) {
  const Want *want = index + 1 == call->count ? call->want : NULL;
  const Typing *logged = argument_typing(call->checker, &call->arguments[index], want);
  for (uint32_t i = 0; i < logged->count; i++) {
    vec_push(call->checker->arena, result, logged->items[i]);
  }
}

// Returns how many arguments are used up after this step.
static uint32_t apply_step(const Call *call, Typing *value, uint32_t used) {
  Checker *checker = call->checker;
  if (checker->trials > 0) {
    guess_function(call, value, used);
  }
  const GraphVec functions = callees(call, value, used);
  *value = (Typing){0};
  if (functions.count == 1 && functions.items[0]->atoms[0].label.kind == LABEL_TYPE) {
    return apply_arrow(call, functions.items[0]->atoms[0].label.type, used, call->count, value);
  }
  const bool is_log_alone = functions.count == 1;
  if (!is_log_alone) {
    // The argument serves each of the functions, so none may shape it.
    Argument *argument = &call->arguments[used];
    const Typing *typing = argument_typing(checker, argument, NULL);
    const LinkedType type = functions.count ? typing_type(checker, typing) : (LinkedType){0};
    argument->typing = (Typing){0};
    add_typed_outcome(checker, &argument->typing, argument->expr, type);
    if (argument->typing.count > 0) {
      Outcome *shared = COPY_ARRAY(checker->arena, Outcome, argument->typing.items[0], 1);
      shared->is_shared = true;
      argument->typing.items[0] = shared;
    }
  }
  for (uint32_t i = 0; i < functions.count; i++) {
    const Label label = functions.items[i]->atoms[0].label;
    if (is_log(checker, label)) {
      apply_log(call, used, value);
    } else {
      apply_arrow(call, label.type, used, used + 1, value);
    }
  }
  if (!is_log_alone) {
    const LinkedType type = typing_type(checker, value);
    *value = (Typing){0};
    add_typed_outcome(checker, value, call->calls[used], type);
  }
  return used + 1;
}

void infer_application(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  Call call = {.checker = checker, .want = want};
  Expr *function = expr;
  for (; function->kind == EXPR_APPLY; function = function->apply.function) {
    call.count++;
  }
  call.name = name_of_function(function);
  call.span = function->span;
  call.arguments = NEW_ARRAY(checker->arena, Argument, call.count);
  call.calls = NEW_ARRAY(checker->arena, Expr *, call.count);
  for (uint32_t i = call.count; i-- > 0; expr = expr->apply.function) {
    call.calls[i] = expr;
    call.arguments[i].expr = expr->apply.argument;
  }
  Typing value = infer(checker, function, NULL);
  for (uint32_t used = 0; used < call.count;) {
    used = apply_step(&call, &value, used);
  }
  for (uint32_t i = 0; i < value.count; i++) {
    vec_push(checker->arena, typing, value.items[i]);
  }
}
