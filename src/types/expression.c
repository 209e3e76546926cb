// The dispatch on expressions. Chains of `let`, `else` and `otherwise` can be as long as a program,
// so they are followed by a loop.
#include "types/infer.h"

// Each round of an outer trial repeats the inner ones, so their number would grow exponentially.
enum { DEEPEST_FULL_TRIAL = 3, MOST_NESTED_TRIALS = 1000, MOST_ROUNDS = 6 };

Diagnostics *begin_trial(Checker *checker) {
  Diagnostics *outer = checker->diagnostics;
  checker->diagnostics = NEW(checker->arena, Diagnostics);
  checker->diagnostics->arena = arena_new(checker->arena);
  checker->trials++;
  checker->trial_count++;
  return outer;
}

void end_trial(Checker *checker, Diagnostics *diagnostics) {
  checker->trials--;
  arena_free(checker->diagnostics->arena);
  checker->diagnostics = diagnostics;
}

uint32_t trial_rounds(const Checker *checker) {
  const bool may_nest =
      checker->trials < DEEPEST_FULL_TRIAL && checker->trial_count < MOST_NESTED_TRIALS;
  return checker->trials == 0 || may_nest ? MOST_ROUNDS : 1;
}

static void infer_annotated(Checker *checker, Expr *expr, Typing *typing) {
  const Want want = {written_type(checker, expr->annotated.type, NONE), .role = "this expression"};
  check_expression(checker, expr->annotated.inner, &want);
  add_typed_outcome(checker, typing, expr, want.type);
}

// What a host returns is tested against the declared type as it enters.
static void infer_host_call(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  if (!want) {
    report_error(checker->diagnostics, CODE_TYPE, expr->span,
                 "in a typed program, a function of the host needs a result type")
        ->hint = "give its header types, as in `clamp (n : int) (most : int) : int`";
    return;
  }
  if (is_first_visit(checker) && type_summary(checker, want->type.type)->parameters.count > 0) {
    report_error(checker->diagnostics, CODE_TYPE, expr->span,
                 "the result of a host's function is tested at run time, so its type cannot have a "
                 "type parameter");
  }
  if (is_first_visit(checker)) {
    expr->host->result_type = want->type.type;
    expr->host->result_links = want->type.links;
  }
  add_typed_outcome(checker, typing, expr, want->type);
}

// Leaves the scope as it is for `else`.
static void infer_then(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  const Local *variable = check_condition(checker, expr->branch.condition);
  const Scope outside = checker->scope;
  assume_condition(checker, variable, true);
  infer_into(checker, expr->branch.then, want, typing);
  leave_scope(checker, outside);
  assume_condition(checker, variable, false);
}

// Returns the part that gives the rest of the outcomes, or NULL.
static Expr *infer_step(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    infer_template(checker, expr, want, typing);
    break;
  case EXPR_VARIABLE:
    infer_variable(checker, expr, want, typing);
    break;
  case EXPR_APPLY:
    infer_application(checker, expr, want, typing);
    break;
  case EXPR_BINARY:
    infer_operators(checker, expr, typing);
    break;
  case EXPR_CASE:
    infer_arms(checker, expr, want, typing);
    return expr->match.otherwise;
  case EXPR_IF:
    infer_then(checker, expr, want, typing);
    return expr->branch.otherwise;
  case EXPR_LET:
    check_definition(checker, &expr->let.definition);
    return expr->let.body;
  case EXPR_ANNOTATED:
    infer_annotated(checker, expr, typing);
    break;
  case EXPR_HOST:
    infer_host_call(checker, expr, want, typing);
    break;
  case EXPR_SHORT:
  case EXPR_ERROR:
    break;
  }
  return NULL;
}

void infer_into(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  Memory *memory = arena_memory(checker->arena);
  memory_check_stack(memory);
  const Scope outside = checker->scope;
  while (expr) {
    memory_poll(memory);
    expr = infer_step(checker, expr, want, typing);
  }
  leave_scope(checker, outside);
}

Typing infer(Checker *checker, Expr *expr, const Want *want) {
  Typing typing = {0};
  infer_into(checker, expr, want, &typing);
  return typing;
}

void check_expression(Checker *checker, Expr *expr, const Want *want) {
  const Typing typing = infer(checker, expr, want);
  require(checker, &typing, want);
}
