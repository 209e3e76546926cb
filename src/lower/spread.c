#include "lower/spread.h"

static FunctorId root_of(const Spread *spread) {
  return spread->outer == NONE ? spread->functor : spread->outer;
}

bool plan_fits_spread(const MatchPlan *plan, const Spread *spread) {
  const PathStep *root = &plan->path->steps.items[0];
  return root->kind == STEP_TERM && root->functor == root_of(spread);
}

// The term that every arm with a term at its root has, as deep as they all agree. Its functor is
// NONE if they have none in common, or if some arm is no tree.
static Spread common_term(const MatchPlan *const *plans, uint32_t count) {
  Spread flat = {NONE, NONE}, nested = {NONE, NONE};
  for (uint32_t i = 0; i < count; i++) {
    if (plans[i] && !plan_is_tree(plans[i])) {
      return (Spread){NONE};
    }
    const Path *path = plans[i] ? plans[i]->path : NULL;
    if (!path || path->terms.count == 0) {
      continue;
    }
    const PathStep *steps = path->steps.items;
    const bool is_nested = path->terms.items[0].words == 1 && steps[1].kind == STEP_TERM;
    if (flat.functor == NONE) {
      flat = (Spread){steps[0].functor, NONE, path->terms.items[0].words};
      nested =
          is_nested ? (Spread){steps[1].functor, flat.functor, path->terms.items[1].words} : nested;
    }
    if (steps[0].functor != flat.functor) {
      return (Spread){NONE};
    }
    nested.functor = is_nested && steps[1].functor == nested.functor ? nested.functor : NONE;
  }
  return nested.functor != NONE && nested.field_count <= MAX_SPREAD_FIELDS ? nested : flat;
}

// Takes back the statements that have just made the term, and returns the one with its fields.
// Returns NULL, and takes nothing back, if they made another.
static const Statement *take_term(Block *block, Spread *spread) {
  const Statement *last = &vec_last(&block->statements);
  if (last->functor != root_of(spread)) {
    return NULL;
  }
  // A local with a name may have other uses.
  const bool is_nested = spread->outer != NONE && block->statements.count > 1 &&
                         last[-1].kind == DO_TERM && last[-1].functor == spread->functor &&
                         last[-1].target == last->operands[0].local && !last->operands[0].name;
  if (!is_nested) {
    *spread = (Spread){last->functor, NONE, last->operand_count};
  }
  block->statements.count -= 1 + is_nested;
  return last - is_nested;
}

Subject spread_subject(Lowering *lowering, Operand value, const MatchPlan *const *plans,
                       uint32_t count) {
  Subject subject = {{value}, 1};
  Spread spread = common_term(plans, count);
  if (spread.functor == NONE || spread.field_count > MAX_SPREAD_FIELDS) {
    return subject;
  }
  Statement whole = {DO_SPREAD, .links = value.links, .span = value.span, .operand_count = 1,
                     .operands = &value};
  if (vec_last(&lowering->block->statements).kind == DO_TERM) {
    const Statement *term = take_term(lowering->block, &spread);
    if (!term) {
      return subject;
    }
    whole.kind = DO_SPREAD_TERM;
    whole.operand_count = term->operand_count;
    whole.operands = term->operands;
  }
  whole.spread = subject.spread = COPY_ARRAY(lowering->arena, Spread, &spread, 1);
  subject.operands[0] = add_statement(lowering, whole, whole.operands, whole.operand_count);
  const Statement field = {DO_FIELD, .links = lowering->symbols->root_link, .span = value.span};
  while (subject.count <= spread.field_count) {
    subject.operands[subject.count++] = add_statement(lowering, field, NULL, 0);
  }
  return subject;
}
