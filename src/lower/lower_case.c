#include "lower/lower_case.h"

#include "lower/lower_expression.h"

static void add_guard(Lowering *lowering, Statement guard, const Operand *operands, uint32_t count,
                      const CoreExpr *body, Links *links) {
  guard.block = NEW(lowering->arena, Block);
  add_statement(lowering, guard, operands, count);
  *links = join_links(*links, lower_block(lowering, guard.block, body));
}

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

static const CoreExpr *lower_if(Lowering *lowering, const CoreExpr *expr, Links *links) {
  const Operand condition = lower_expression(lowering, expr->branch.condition);
  Statement guard = {.kind = IF_TRUE, .span = condition.span};
  if (take_comparison(lowering, expr->branch.condition, &guard)) {
    add_guard(lowering, guard, guard.operands, 2, expr->branch.then, links);
  } else {
    add_guard(lowering, guard, &condition, 1, expr->branch.then, links);
  }
  return expr->branch.otherwise;
}

// Whether the case only asks if a subject with these links is True.
static bool asks_for_truth(const Lowering *lowering, Arena *scratch, const CoreExpr *expr,
                           Links links) {
  if (expr->match.arms.count != 1 || !expr->match.otherwise) {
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
      pattern_has_annotations(arm->tested)) {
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

static void lower_arm(Lowering *lowering, const CoreArm *arm, Operand subject, Links order,
                      Links *links) {
  const MatchPlan *plan = match_plan_of_arm(lowering->arena, lowering->symbols, arm, order);
  Local *variables = NEW_ARRAY(lowering->arena, Local, arm->variables.count);
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    const CoreBinder *binder = arm->variables.items[i];
    variables[i] = lowering->procedure->local_count++;
    bind_value(lowering, binder, (Operand){variables[i], facts_of(lowering, binder)->layout});
  }
  const uint32_t outer_rebuilds = lowering->rebuilds.count;
  if (takes_subject_apart(lowering, arm, plan)) {
    vec_push(lowering->arena, &lowering->rebuilds, (Rebuild){subject.local, arm, order, NONE});
  }
  const Statement guard = {.kind = IF_MATCH, .span = arm->span, .match = {plan, variables}};
  add_guard(lowering, guard, &subject, 1, arm->body, links);
  lowering->rebuilds.count = outer_rebuilds;
}

static const CoreExpr *lower_case(Lowering *lowering, Arena *scratch, const CoreExpr *expr,
                                  Links *links) {
  Operand subject = lower_expression(lowering, expr->match.subject);
  Statement guard;
  if (asks_for_truth(lowering, scratch, expr, subject.links) &&
      take_comparison(lowering, expr->match.subject, &guard)) {
    guard.exactly = true;
    add_guard(lowering, guard, guard.operands, 2, expr->match.arms.items[0].body, links);
    return expr->match.otherwise;
  }
  if (subject.local == NONE) {
    const Statement copy = {.kind = DO_COPY, .links = subject.links, .span = subject.span};
    subject = add_statement(lowering, copy, &subject, 1);
  }
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    const CoreArm *arm = &expr->match.arms.items[i];
    const Graph *pattern = arm->tested->graph;
    const Links usual = links_in_usual_order(lowering->symbols, graph_link_list(pattern));
    const Links order = subject.links == LINKS_UNKNOWN ? usual : subject.links;
    if (!links_same_names(lowering->symbols, order, usual)) {
      continue;
    }
    if (lower_renaming(lowering, scratch, arm, pattern, subject)) {
      return arm->body;
    }
    lower_arm(lowering, arm, subject, order, links);
  }
  if (!expr->match.otherwise) {
    add_statement(lowering, (Statement){.kind = DO_STUCK, .span = expr->span, .expr = expr},
                  &subject, 1);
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
