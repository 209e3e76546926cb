#include "lower/lower_case.h"

#include "lower/lower_expression.h"
#include "lower/spread.h"

// If the operand is a comparison that was computed just now for this use alone, takes that
// statement back, so that a guard can make the comparison itself.
static bool take_comparison(Lowering *lowering, const CoreExpr *expr, Statement *guard) {
  if (!is_operation(expr) || expr->primitive.op < OPERATOR_EQUAL) {
    return false;
  }
  *guard = vec_pop(&lowering->block->statements);
  guard->kind = IF_COMPARE;
  return true;
}

// Adds a guard that holds when the condition is True, and returns its block, which is still empty.
static Block *lower_condition(Lowering *lowering, const CoreExpr *expr) {
  Operand condition = lower_expression(lowering, expr);
  Statement guard = {IF_TRUE, .span = condition.span, .operand_count = 1, .operands = &condition};
  take_comparison(lowering, expr, &guard);
  guard.block = NEW(lowering->arena, Block);
  add_statement(lowering, guard, guard.operands, guard.operand_count);
  return guard.block;
}

static const CoreExpr *lower_if(Lowering *lowering, const CoreExpr *expr, Links *links) {
  Block *then = lower_condition(lowering, expr->branch.condition);
  *links = join_links(*links, lower_block(lowering, then, expr->branch.then));
  return expr->branch.otherwise;
}

// Whether the case only asks if a subject with these links is True.
static bool asks_for_truth(const Lowering *lowering, Arena *scratch, const CoreExpr *expr,
                           Links links) {
  if (expr->match.arms.count != 1 || !expr->match.otherwise || expr->match.arms.items[0].guard) {
    return false;
  }
  const Graph *graph = expr->match.arms.items[0].tested->graph;
  const LinkList *names = lone_atom_links(scratch, graph);
  return names && links_of(lowering->symbols, *names) == links &&
         label_equal(graph->atoms[0].label,
                     constructor_label(lowering->ir->core->names->true_name));
}

// A pattern that is one context on all the free links only gives the subject another name.
static bool lower_renaming(Lowering *lowering, Arena *scratch, const CoreArm *arm,
                           const Graph *pattern, Operand subject) {
  const LinkList *written = lone_atom_links(scratch, pattern);
  if (!written || arm->variables.count != 1 || subject.links == LINKS_UNKNOWN ||
      pattern_has_annotations(arm->tested) || arm->guard) {
    return false;
  }
  const CoreBinder *binder = arm->variables.items[0];
  const uint32_t *ports =
      link_positions(scratch, links_list(lowering->symbols, subject.links), *written);
  Name *names = NEW_ARRAY(scratch, Name, written->count);
  for (uint32_t i = 0; i < written->count; i++) {
    names[i] = binder->links.names[ports[i]];
  }
  subject.links = links_of(lowering->symbols, (LinkList){names, written->count});
  const Links layout = facts_of(lowering, binder)->layout;
  bind_value(lowering, binder, lower_binding(lowering, binder, layout, subject));
  return true;
}

// Whether the arm would have to copy a part that it uses, if the subject stayed in use.
static bool takes_subject_apart(const Lowering *lowering, const CoreArm *arm,
                                const MatchPlan *plan) {
  for (uint32_t i = 0; plan->atom_count > 0 && i < plan->context_count; i++) {
    if (!plan->contexts[i].is_leaf && facts_of(lowering, arm->variables.items[i])->used) {
      return true;
    }
  }
  return false;
}

// Adds the test of a pattern and enters its block, where the arm's variables are bound. A box is
// opened at once, since one that lived on would keep its value shared. Returns the outer block.
static Block *enter_match(Lowering *lowering, const CoreArm *arm, const MatchPlan *plan,
                          const Subject *subject, WhichSplit split) {
  Local *variables = NEW_ARRAY(lowering->arena, Local, arm->variables.count);
  const Statement guard = {IF_MATCH, .span = arm->span, .block = NEW(lowering->arena, Block),
                           .spread = subject->spread, .match = {plan, variables, split}};
  add_statement(lowering, guard, subject->operands, subject->count);
  Block *outer = enter_block(lowering, guard.block);
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    const CoreBinder *binder = arm->variables.items[i];
    const BinderFacts *facts = facts_of(lowering, binder);
    variables[i] = lowering->procedure->local_count++;
    const Operand part = {variables[i], facts->layout, .span = binder->span};
    const bool opens = facts->is_unboxed && !facts->global;
    bind_value(lowering, binder, opens ? lower_unboxing(lowering, part) : part);
    lowering->values[binder->id].is_unboxed = opens;
  }
  return outer;
}

// Whether the subject has a split that satisfies the arm's guard. This only reads the subject, and
// takes only the parts that the guard uses.
static Operand lower_guard(Lowering *lowering, const CoreArm *arm, const MatchPlan *plan,
                           const Subject *subject, bool searches) {
  const Symbols *symbols = lowering->symbols;
  const Statement test = {searches ? DO_SEARCH : DO_BLOCK,
                          .links = symbols->root_link,
                          .span = arm->span,
                          .block = NEW(lowering->arena, Block),
                          .spread = subject->spread,
                          .match = {plan, .first_local = lowering->procedure->local_count}};
  Block *outer = enter_block(lowering, test.block);
  enter_match(lowering, arm, plan, subject, searches ? SPLIT_TRIED : SPLIT_ANY);
  lower_condition(lowering, arm->guard)->result =
      constant_operand(symbols->true_word, test.links, test.span);
  lowering->block->result = test.block->result =
      constant_operand(symbols->false_word, test.links, test.span);
  leave_block(lowering, test.block);
  leave_block(lowering, outer);
  return add_statement(lowering, test, subject->operands, searches ? subject->count : 0);
}

// Whether the guard has the same value for every split, so that one is enough to try. Once the
// atoms are placed, so is each context that hangs on a single port.
static bool one_split_decides(const Lowering *lowering, const CoreArm *arm, const MatchPlan *plan) {
  if (arm->is_unambiguous || (plan->is_rigid && plan->context_count <= 1)) {
    return true;
  }
  bool reads_leaves = !lowering->symbols->skeletons->may_float;
  for (uint32_t c = 0; c < plan->context_count; c++) {
    reads_leaves &=
        plan->contexts[c].is_leaf || !facts_of(lowering, arm->variables.items[c])->used_in_guard;
  }
  return (reads_leaves || arm->always_splits) && plan->fold_path &&
         fold_path_has_one_placement(lowering->arena, plan->fold_path);
}

// An arm with a guard matches twice: to test the guard, and then to take the subject apart.
static void lower_arm(Lowering *lowering, const CoreArm *arm, const MatchPlan *plan,
                      Subject subject, Links *links) {
  if (subject.spread && !plan_fits_spread(plan, subject.spread)) {
    subject = (Subject){{subject.operands[0]}, 1};
  }
  Block *outermost = lowering->block;
  const bool searches = arm->guard && !one_split_decides(lowering, arm, plan);
  if (arm->guard) {
    const Operand holds = lower_guard(lowering, arm, plan, &subject, searches);
    const Statement guard = {IF_TRUE, .span = arm->span, .block = NEW(lowering->arena, Block)};
    add_statement(lowering, guard, &holds, 1);
    enter_block(lowering, guard.block);
  }
  const uint32_t outer_rebuilds = lowering->rebuilds.count;
  if (takes_subject_apart(lowering, arm, plan)) {
    vec_push(lowering->arena, &lowering->rebuilds,
             (Rebuild){subject.operands[0].local, arm, plan->links_in_order, NONE});
  }
  enter_match(lowering, arm, plan, &subject, searches ? SPLIT_KEPT : SPLIT_ANY);
  *links = join_links(*links, lower_block(lowering, lowering->block, arm->body));
  lowering->rebuilds.count = outer_rebuilds;
  lowering->block = outermost;
}

// NULL for an arm whose links are not the subject's.
static const MatchPlan *plan_of_arm(Lowering *lowering, const CoreCase *match, uint32_t index,
                                    Links given) {
  Symbols *symbols = lowering->symbols;
  const CoreArm *arm = &match->arms.items[index];
  const Links usual = links_in_usual_order(symbols, graph_link_list(arm->tested->graph));
  const Links order = given == LINKS_UNKNOWN ? usual : given;
  if (!links_same_names(symbols, order, usual)) {
    return NULL;
  }
  MatchPlan *plan = match_plan_of_arm(lowering->arena, symbols, arm, order);
  plan->fold_path = fold_path_new(symbols->skeletons, lowering->ir->core, match, index, order);
  return plan;
}

// Whether the last statement has made the value of `expr` as a term or by a call, for this use
// alone.
static bool is_fresh(const Lowering *lowering, const CoreExpr *expr, Operand value) {
  while (expr->kind == CORE_LET) {
    expr = expr->let.body;
  }
  const Block *block = lowering->block;
  const Statement *last = block->statements.count ? &vec_last(&block->statements) : NULL;
  if (!last || last->target != value.local) {
    return false;
  }
  if (expr->kind == CORE_CALL) {
    return last->kind == DO_CALL || last->kind == DO_APPLY;
  }
  return expr->kind == CORE_TEMPLATE && expr->template.graph->atom_count > 1 &&
         last->kind == DO_TERM;
}

static const CoreExpr *lower_case(Lowering *lowering, Arena *scratch, const CoreExpr *expr,
                                  Links *links) {
  const CoreArm *arms = expr->match.arms.items;
  const uint32_t count = expr->match.arms.count;
  Operand value = lower_expression(lowering, expr->match.subject);
  Statement guard;
  if (asks_for_truth(lowering, scratch, expr, value.links) &&
      take_comparison(lowering, expr->match.subject, &guard)) {
    guard.exactly = true;
    guard.block = NEW(lowering->arena, Block);
    add_statement(lowering, guard, guard.operands, 2);
    *links = join_links(*links, lower_block(lowering, guard.block, arms[0].body));
    return expr->match.otherwise;
  }
  if (value.local == NONE) {
    const Statement copy = {.kind = DO_COPY, .links = value.links, .span = value.span};
    value = add_statement(lowering, copy, &value, 1);
  }
  const MatchPlan **plans = NEW_ARRAY(scratch, const MatchPlan *, count);
  for (uint32_t i = 0; i < count; i++) {
    plans[i] = plan_of_arm(lowering, &expr->match, i, value.links);
  }
  const Subject subject = is_fresh(lowering, expr->match.subject, value)
                              ? spread_subject(lowering, value, plans, count)
                              : (Subject){{value}, 1};
  for (uint32_t i = 0; i < count; i++) {
    if (!plans[i]) {
      continue;
    }
    if (lower_renaming(lowering, scratch, &arms[i], arms[i].tested->graph, value)) {
      return arms[i].body;
    }
    lower_arm(lowering, &arms[i], plans[i], subject, links);
  }
  if (!expr->match.otherwise) {
    const Statement stuck = {DO_STUCK, .span = expr->span, .expr = expr, .spread = subject.spread};
    add_statement(lowering, stuck, subject.operands, subject.count);
  }
  return expr->match.otherwise;
}

const CoreExpr *lower_guards(Lowering *lowering, const CoreExpr *expr, Links *links) {
  if (expr->kind == CORE_IF) {
    return lower_if(lowering, expr, links);
  }
  Arena *scratch = arena_new(lowering->arena);
  const CoreExpr *rest = lower_case(lowering, scratch, expr, links);
  arena_free(scratch);
  return rest;
}
