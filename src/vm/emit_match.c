#include "vm/emit_match.h"

typedef struct {
  Emitter *emitter;
  const Origin *origin;
  const Path *path;
  Register *terms; // by the number of the cell
  uint32_t holder; // the cell whose fields are in registers: 0, the header, unless it is spread
} TreeMatch;

// The register that holds what a step looks at, or NONE if a term does.
static Register held_in(const TreeMatch *match, const PathStep *step) {
  if (step->at.cell != match->holder) {
    return NONE;
  }
  return match->origin->sources[match->holder == 0 ? 0 : 1 + step->at.word].from;
}

// `cell` is the one that the step finds, if it finds a term.
static Instruction tree_test(const TreeMatch *match, const PathStep *step, uint32_t cell) {
  const bool is_root = held_in(match, step) != NONE;
  Instruction test = {.a = is_root ? held_in(match, step) : match->terms[step->at.cell],
                      .c = step->at.word,
                      .origin = match->origin};
  if (step->kind == STEP_CONSTANT) {
    test.op = is_root ? OP_IF_CONSTANT : OP_IF_FIELD_CONSTANT;
    test.constant = step->constant;
  } else {
    test.op = is_root ? OP_IF_TERM : OP_IF_FIELD_TERM;
    test.b = step->functor;
    test.c = is_root ? match->path->terms.items[cell - 1].words : test.c;
    test.constant = match->terms[cell];
  }
  return test;
}

// Adds the registers that it takes to `borrowed`.
static void emit_tree_tests(TreeMatch *match, IndexVec *failures, IndexVec *borrowed) {
  Emitter *emitter = match->emitter;
  for (uint32_t i = match->holder, cell = match->holder; i < match->path->steps.count; i++) {
    const PathStep *step = &match->path->steps.items[i];
    if (step->kind == STEP_TERM && (match->terms[++cell] = held_in(match, step)) == NONE) {
      match->terms[cell] = register_take(emitter, NONE);
      vec_push(emitter->scratch, borrowed, match->terms[cell]);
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

// Moves, shares or drops what is in a register, unless it is a term that the arm takes apart.
static void bind_register(const TreeMatch *match, const PathStep *step, bool moved) {
  Emitter *emitter = match->emitter;
  const Register variable =
      step->kind == STEP_SUBTERM ? match->origin->variables[step->context] : NONE;
  const bool may_be_cell =
      step->kind != STEP_CONSTANT || match->holder > 0 || is_string(step->constant);
  if (variable == NONE && moved && may_be_cell) {
    emit(emitter, (Instruction){OP_DROP, held_in(match, step)});
  } else if (variable != NONE && variable != held_in(match, step)) {
    emit(emitter,
         (Instruction){OP_COPY, variable, .sources = &match->origin->sources[1 + step->at.word]});
  }
}

static void emit_tree_bindings(const TreeMatch *match) {
  Emitter *emitter = match->emitter;
  const bool moved = match->origin->sources[0].kind == SOURCE_MOVE;
  Register **targets = field_targets(match, moved);
  for (uint32_t i = match->holder, cell = match->holder; i < match->path->steps.count; i++) {
    const PathStep *step = &match->path->steps.items[i];
    cell += step->kind == STEP_TERM;
    Instruction *last = &vec_last(&emitter->code);
    if (step->kind != STEP_TERM || !targets[cell]) {
      if (held_in(match, step) != NONE) {
        bind_register(match, step, moved);
      }
    } else if (moved && last->op == OP_IF_TERM && last->a == match->terms[cell]) {
      last->op = OP_TAKE_TERM;
      last->targets = targets[cell];
    } else {
      emit(emitter, (Instruction){moved ? OP_UNPACK : OP_READ, match->terms[cell],
                                  .c = match->path->terms.items[cell - 1].words,
                                  .targets = targets[cell], .origin = match->origin});
    }
  }
}

// A subject that is moved leaves its register to a variable. Of one that is spread, each field
// stays where it is if it is all of a variable, and is kept out of the others' way if not.
static void assign_variables(Emitter *emitter, Origin *origin, const TreeMatch *spread) {
  const Statement *guard = origin->statement;
  const uint32_t count = guard->match.plan->context_count;
  Register *variables = index_array(emitter->arena, count, NONE);
  const bool inherits = spread && origin->sources[0].kind == SOURCE_MOVE;
  for (uint32_t i = 0; inherits && i < spread->path->steps.count; i++) {
    const PathStep *step = &spread->path->steps.items[i];
    if (step->kind == STEP_SUBTERM && guard->match.variables[step->context] != NONE) {
      variables[step->context] = held_in(spread, step);
    }
  }
  for (uint32_t i = 0; spread && i < count; i++) {
    const Local local = guard->match.variables[i];
    if (local != NONE) {
      emitter->registers[local] =
          variables[i] == NONE ? register_take(emitter, emitter->registers[local]) : variables[i];
      variables[i] = variables[i] == NONE ? emitter->registers[local] : NONE;
    }
  }
  free_moved(emitter, guard);
  for (uint32_t i = 0; i < count; i++) {
    const Local local = guard->match.variables[i];
    if (local != NONE) {
      if (variables[i] == NONE) {
        variables[i] = emitter->registers[local] =
            register_take(emitter, emitter->registers[local]);
      }
      note_ownership(emitter, variables[i], true);
    }
  }
  origin->variables = variables;
}

static void emit_test_of(Emitter *emitter, Instruction test, IndexVec *failures) {
  const uint32_t at = emit(emitter, test);
  vec_push(emitter->scratch, failures, at);
}

static void emit_tree_match(Emitter *emitter, Origin *origin, IndexVec *failures) {
  const Path *path = origin->statement->match.plan->path;
  const Spread *spread = origin->statement->spread;
  TreeMatch match = {emitter, origin, path,
                     index_array(emitter->scratch, path->terms.count + 2, NONE)};
  if (spread) {
    match.holder = spread->outer == NONE ? 1 : 2;
    emit_test_of(emitter,
                 (Instruction){OP_IF_SPREAD, origin->sources[0].from, path->steps.items[0].functor,
                               .origin = origin},
                 failures);
  }
  IndexVec borrowed = {0};
  emit_tree_tests(&match, failures, &borrowed);
  assign_variables(emitter, origin, spread ? &match : NULL);
  emit_tree_bindings(&match);
  for (uint32_t i = 0; i < borrowed.count; i++) {
    register_free(emitter, borrowed.items[i]);
  }
}

// The test of a pattern that is no tree, for the form that its subject is likely to have.
static Instruction graph_test(const Emitter *emitter, const Origin *origin) {
  const MatchPlan *plan = origin->statement->match.plan;
  const OperandSource *subject = &origin->sources[0];
  const FoldPath *folds = plan->fold_path;
  const FoldStep *step = folds ? folds->steps.items : NULL;
  const bool is_one_fold = step && step->skeleton && step->skeleton->is_eager &&
                           folds->steps.count == 1 && folds->reorderings.count == 0;
  if (is_one_fold && step->is_label) {
    return (Instruction){OP_IF_LABEL, subject->from, .constant = step->constant, .step = step,
                         .origin = origin};
  }
  if (is_one_fold && step->words > 0) {
    Register *targets = NEW_ARRAY(emitter->arena, Register, step->words);
    for (uint32_t i = 0; i < step->words; i++) {
      targets[i] = origin->variables[step->contexts[i]];
    }
    return (Instruction){OP_OPEN_FOLD,       subject->from, step->shape,     step->words,
                         .targets = targets, .step = step,  .origin = origin};
  }
  return (Instruction){
      plan->path ? OP_PATH : OP_MATCH, subject->from,      subject->kind == SOURCE_MOVE,
      .targets = origin->variables,    .path = plan->path, .origin = origin};
}

void emit_match(Emitter *emitter, Origin *origin, IndexVec *failures) {
  const MatchPlan *plan = origin->statement->match.plan;
  const OperandSource *subject = &origin->sources[0];
  if (origin->statement->match.split != SPLIT_ANY) {
    emit_test_of(emitter, (Instruction){OP_IF_SPLIT, .origin = origin}, failures);
  }
  if (subject->links == LINKS_UNKNOWN) {
    emit_test_of(emitter,
                 (Instruction){OP_IF_LINKS, subject->from, plan->links_in_order, .origin = origin},
                 failures);
  }
  if (plan_is_tree(plan)) {
    emit_tree_match(emitter, origin, failures);
  } else {
    assign_variables(emitter, origin, NULL);
    emit_test_of(emitter, graph_test(emitter, origin), failures);
  }
  for (uint32_t i = 0; i < failures->count; i++) {
    emitter->code.items[failures->items[i]].body = distance_from(emitter, failures->items[i]);
  }
}
