// Patterns. A tree is tested node by node, and taken apart only once every test has passed.
#include "vm/emit.h"

typedef struct {
  Emitter *emitter;
  const Origin *origin;
  const MatchPlan *plan;
  Register *nodes; // by tree node: the register of a term
} TreeMatch;

static Instruction node_test(const TreeMatch *match, uint32_t index) {
  const TreeNode *node = &match->plan->tree.items[index];
  const bool is_root = node->parent == NONE;
  Instruction test = {.a = match->nodes[is_root ? 0 : node->parent], .origin = match->origin};
  test.c = is_root ? node->field_count : node->field;
  if (node->kind == TREE_CONSTANT) {
    test.op = is_root ? OP_IF_CONSTANT : OP_IF_FIELD_CONSTANT;
    test.constant = node->constant;
  } else {
    test.op = is_root ? OP_IF_TERM : OP_IF_FIELD_TERM;
    test.b = node->functor;
    test.constant = match->nodes[index];
  }
  return test;
}

static void emit_tree_tests(TreeMatch *match, IndexVec *failures) {
  Emitter *emitter = match->emitter;
  for (uint32_t i = 0; i < match->plan->tree.count; i++) {
    const TreeKind kind = match->plan->tree.items[i].kind;
    if (i > 0 && kind == TREE_TERM) {
      match->nodes[i] = register_take(emitter, NONE);
    }
    if (kind != TREE_CONTEXT) {
      const uint32_t test = emit(emitter, node_test(match, i));
      vec_push(emitter->scratch, failures, test);
    }
  }
}

// For each term that holds something which the arm uses, where each of its fields goes.
static Register **field_targets(const TreeMatch *match, bool moved) {
  Arena *arena = match->emitter->arena;
  const TreeNode *tree = match->plan->tree.items;
  Register **targets = NEW_ARRAY(match->emitter->scratch, Register *, match->plan->tree.count);
  for (uint32_t i = match->plan->tree.count; i-- > 1;) {
    Register target = moved && targets[i] ? match->nodes[i] : NONE;
    if (tree[i].kind == TREE_CONTEXT) {
      target = match->origin->variables[tree[i].context];
    }
    if (target != NONE) {
      Register **fields = &targets[tree[i].parent];
      *fields = *fields ? *fields : index_array(arena, tree[tree[i].parent].field_count, NONE);
      (*fields)[tree[i].field] = target;
    }
  }
  return targets;
}

static void emit_tree_bindings(const TreeMatch *match) {
  Emitter *emitter = match->emitter;
  const TreeNode *tree = match->plan->tree.items;
  const bool moved = match->origin->sources[0].kind == SOURCE_MOVE;
  Register **targets = field_targets(match, moved);
  if (moved && tree[0].kind == TREE_TERM && !targets[0]) {
    emit(emitter, (Instruction){OP_DROP, match->nodes[0]});
  }
  for (uint32_t i = 0; i < match->plan->tree.count; i++) {
    if (targets[i] && moved && vec_last(&emitter->code).op == OP_IF_TERM) {
      vec_last(&emitter->code).op = OP_TAKE_TERM;
      vec_last(&emitter->code).targets = targets[i];
    } else if (targets[i]) {
      emit(emitter,
           (Instruction){moved ? OP_UNPACK : OP_READ, match->nodes[i], .c = tree[i].field_count,
                         .targets = targets[i], .origin = match->origin});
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
  if (plan->tree.count == 0) {
    assign_variables(emitter, origin);
    const uint32_t test =
        emit(emitter, (Instruction){plan->route ? OP_ROUTE : OP_MATCH, subject->from,
                                    subject->kind == SOURCE_MOVE, .targets = origin->variables,
                                    .route = plan->route, .origin = origin});
    vec_push(emitter->scratch, failures, test);
  } else {
    TreeMatch match = {emitter, origin, plan,
                       index_array(emitter->scratch, plan->tree.count, NONE)};
    match.nodes[0] = subject->from;
    emit_tree_tests(&match, failures);
    assign_variables(emitter, origin);
    emit_tree_bindings(&match);
    for (uint32_t i = 1; i < plan->tree.count; i++) {
      if (match.nodes[i] != NONE) {
        register_free(emitter, match.nodes[i]);
      }
    }
  }
  for (uint32_t i = 0; i < failures->count; i++) {
    emitter->code.items[failures->items[i]].body = distance_from(emitter, failures->items[i]);
  }
}
