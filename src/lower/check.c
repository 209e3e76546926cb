#include "lower/check.h"

#include <string.h>

typedef struct {
  Arena *arena;
  uint32_t local_count;
  bool sound;
} OwnershipCheck;

// `owned` says of each local whether it holds a reference at the place that has been reached.

static void gain(OwnershipCheck *check, bool *owned, Local local) {
  if (local != NONE) {
    check->sound &= !owned[local];
    owned[local] = true;
  }
}

static void use(OwnershipCheck *check, bool *owned, const Operand *operand) {
  if (operand->local != NONE) {
    check->sound &= owned[operand->local];
    owned[operand->local] = !operand->moved;
  }
}

static void drop(OwnershipCheck *check, bool *owned, const IndexVec *drops) {
  for (uint32_t i = 0; i < drops->count; i++) {
    use(check, owned, &(Operand){.local = drops->items[i], .moved = true});
  }
}

static void check_block(OwnershipCheck *check, const Block *block, bool *owned, bool **at_exit);

static void check_guarded(OwnershipCheck *check, const Statement *guard, const bool *before,
                          bool **at_exit) {
  bool *owned = COPY_ARRAY(check->arena, bool, before, check->local_count);
  if (guard->kind == IF_MATCH) {
    for (uint32_t i = 0; i < guard->operand_count; i++) {
      use(check, owned, &guard->operands[i]);
    }
    for (uint32_t i = 0; i < guard->match.plan->context_count; i++) {
      gain(check, owned, guard->match.variables[i]);
    }
  }
  check_block(check, guard->block, owned, at_exit);
  arena_release(check->arena, owned, check->local_count);
}

// Every way out of a block must leave the same locals: `*at_exit`, which the first one sets.
static void check_block(OwnershipCheck *check, const Block *block, bool *owned, bool **at_exit) {
  memory_check_stack(arena_memory(check->arena));
  drop(check, owned, &block->drops);
  for (uint32_t s = 0; s < block->statements.count; s++) {
    const Statement *statement = &block->statements.items[s];
    for (uint32_t i = 0; statement->kind != IF_MATCH && i < statement->operand_count; i++) {
      use(check, owned, &statement->operands[i]);
    }
    if (is_guard(statement)) {
      check_guarded(check, statement, owned, at_exit);
    } else if (statement->kind == DO_BLOCK) {
      check_block(check, statement->block, owned, &(bool *){NULL});
    } else if (statement->kind == DO_SEARCH) { // it may run again, so must leave all as it was
      bool *before = COPY_ARRAY(check->arena, bool, owned, check->local_count);
      check_block(check, statement->block, owned, &before);
    }
    gain(check, owned, statement->target);
    drop(check, owned, &statement->drops);
  }
  use(check, owned, &block->result);
  if (*at_exit) {
    check->sound &= memcmp(*at_exit, owned, check->local_count) == 0;
  } else {
    *at_exit = COPY_ARRAY(check->arena, bool, owned, check->local_count);
  }
}

bool ownership_is_sound(Arena *scratch, const IrProgram *ir) {
  bool sound = true;
  for (uint32_t i = 0; sound && i < ir->procedures.count; i++) {
    const Procedure *procedure = ir->procedures.items[i];
    OwnershipCheck check = {arena_new(scratch), procedure->local_count, true};
    bool *owned = NEW_ARRAY(check.arena, bool, check.local_count);
    bool *nothing = NEW_ARRAY(check.arena, bool, check.local_count);
    memset(owned, true, parameter_count(procedure));
    check_block(&check, &procedure->body, owned, &nothing);
    sound = check.sound;
    arena_free(check.arena);
  }
  return sound;
}
