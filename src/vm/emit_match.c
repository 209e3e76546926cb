#include "vm/emit_match.h"

typedef struct {
  Emitter *emitter;
  const Origin *origin;
  const Path *path;
  Register *terms; // by the number of the cell; the first is the subject itself
} TreeMatch;

// `cell` is the one that the step finds, if it finds a term.
static Instruction tree_test(const TreeMatch *match, const PathStep *step, uint32_t cell) {
  const bool is_root = step->at.cell == 0;
  Instruction test = {
      .a = match->terms[is_root ? 1 : step->at.cell], .c = step->at.word, .origin = match->origin};
  if (step->kind == STEP_CONSTANT) {
    test.op = is_root ? OP_IF_CONSTANT : OP_IF_FIELD_CONSTANT;
    test.constant = step->constant;
  } else {
    test.op = is_root ? OP_IF_TERM : OP_IF_FIELD_TERM;
    test.b = step->functor;
    test.c = is_root ? match->path->terms.items[0].words : test.c;
    test.constant = match->terms[cell];
  }
  return test;
}

static void emit_tree_tests(TreeMatch *match, IndexVec *failures) {
  Emitter *emitter = match->emitter;
  for (uint32_t i = 0, cell = 0; i < match->path->steps.count; i++) {
    const PathStep *step = &match->path->steps.items[i];
    if (step->kind == STEP_TERM && ++cell > 1) {
      match->terms[cell] = register_take(emitter, NONE);
    }
    if (step->kind != STEP_SUBTERM) {
      const uint32_t test = emit(emitter, tree_test(match, step, cell));
      vec_push(emitter->scratch, failures, test);
    }
  }
}

// For each term that holds something which the arm uses, where each of its fields goes.
static Register **field_targets(const TreeMatch *match, bool moved) {
  const Path *path = match->path;
  Register **targets = NEW_ARRAY(match->emitter->scratch, Register *, path->terms.count + 2);
  for (uint32_t i = path->steps.count, cell = path->terms.count; i-- > 1;) {
    const PathStep *step = &path->steps.items[i];
    Register target = step->kind == STEP_SUBTERM ? match->origin->variables[step->context] : NONE;
    if (step->kind == STEP_TERM) {
      target = moved && targets[cell] ? match->terms[cell] : NONE;
      cell--;
    }
    if (target != NONE) {
      Register **fields = &targets[step->at.cell];
      const uint32_t count = path->terms.items[step->at.cell - 1].words;
      *fields = *fields ? *fields : index_array(match->emitter->arena, count, NONE);
      (*fields)[step->at.word] = target;
    }
  }
  return targets;
}

static void emit_tree_bindings(const TreeMatch *match) {
  Emitter *emitter = match->emitter;
  const bool moved = match->origin->sources[0].kind == SOURCE_MOVE;
  Register **targets = field_targets(match, moved);
  if (moved && match->path->terms.count > 0 && !targets[1]) {
    emit(emitter, (Instruction){OP_DROP, match->terms[1]});
  }
  for (uint32_t i = 0; i < match->path->terms.count; i++) {
    const PathCell term = match->path->terms.items[i];
    if (targets[term.cell] && moved && vec_last(&emitter->code).op == OP_IF_TERM) {
      vec_last(&emitter->code).op = OP_TAKE_TERM;
      vec_last(&emitter->code).targets = targets[term.cell];
    } else if (targets[term.cell]) {
      emit(emitter,
           (Instruction){moved ? OP_UNPACK : OP_READ, match->terms[term.cell], .c = term.words,
                         .targets = targets[term.cell], .origin = match->origin});
    }
  }
}

static void assign_variables(Emitter *emitter, Origin *origin) {
  const Statement *guard = origin->statement;
  Register *variables = index_array(emitter->arena, guard->match.plan->context_count, NONE);
  free_moved(emitter, guard);
  for (uint32_t i = 0; i < guard->match.plan->context_count; i++) {
    const Local local = guard->match.variables[i];
    if (local != NONE) {
      variables[i] = register_take(emitter, emitter->registers[local]);
      emitter->registers[local] = variables[i];
      note_ownership(emitter, variables[i], true);
    }
  }
  origin->variables = variables;
}

void emit_match(Emitter *emitter, Origin *origin, IndexVec *failures) {
  const MatchPlan *plan = origin->statement->match.plan;
  const OperandSource *subject = &origin->sources[0];
  if (subject->links == LINKS_UNKNOWN) {
    const uint32_t test = emit(
        emitter, (Instruction){OP_IF_LINKS, subject->from, plan->links_in_order, .origin = origin});
    vec_push(emitter->scratch, failures, test);
  }
  if (!plan_is_tree(plan)) {
    assign_variables(emitter, origin);
    const uint32_t test =
        emit(emitter, (Instruction){plan->path ? OP_PATH : OP_MATCH, subject->from,
                                    subject->kind == SOURCE_MOVE, .targets = origin->variables,
                                    .path = plan->path, .origin = origin});
    vec_push(emitter->scratch, failures, test);
  } else {
    const uint32_t term_count = plan->path->terms.count;
    TreeMatch match = {emitter, origin, plan->path,
                       index_array(emitter->scratch, term_count + 2, NONE)};
    match.terms[1] = subject->from;
    emit_tree_tests(&match, failures);
    assign_variables(emitter, origin);
    emit_tree_bindings(&match);
    for (uint32_t cell = 2; cell <= term_count; cell++) {
      register_free(emitter, match.terms[cell]);
    }
  }
  for (uint32_t i = 0; i < failures->count; i++) {
    emitter->code.items[failures->items[i]].body = distance_from(emitter, failures->items[i]);
  }
}
