// A backward pass over each block, which keeps the set of locals that are still to be used.
#include "lower/ownership.h"

#include <assert.h>
#include <string.h>

typedef struct {
  Local local;
  const Operand *use; // the next
} LiveLocal;

typedef VEC(LiveLocal) LiveSet;

typedef struct {
  Arena *arena, *scratch;
  LiveSet live;
  uint32_t *positions; // by local: its place in `live`, if it is there
} Liveness;

static LiveLocal *find_live(const Liveness *liveness, Local local) {
  const uint32_t position = liveness->positions[local];
  const bool found =
      position < liveness->live.count && liveness->live.items[position].local == local;
  return found ? &liveness->live.items[position] : NULL;
}

static void make_live(Liveness *liveness, LiveLocal live) {
  LiveLocal *known = find_live(liveness, live.local);
  if (known) {
    *known = live;
  } else {
    liveness->positions[live.local] = liveness->live.count;
    vec_push(liveness->scratch, &liveness->live, live);
  }
}

// Passes the assignment of a local, and returns whether anything uses it.
static bool assign(Liveness *liveness, Local local) {
  LiveLocal *known = find_live(liveness, local);
  if (known) {
    assert(liveness->live.items);
    *known = vec_pop(&liveness->live);
    liveness->positions[known->local] = liveness->positions[local];
  }
  return known != NULL;
}

static void use(Liveness *liveness, Operand *operand) {
  if (operand->local != NONE) {
    const LiveLocal *later = find_live(liveness, operand->local);
    operand->moved = later == NULL;
    operand->later_use = later ? later->use : NULL;
    make_live(liveness, (LiveLocal){operand->local, operand});
  }
}

static LiveSet snapshot(const Liveness *liveness, Arena *arena) {
  const LiveSet *live = &liveness->live;
  return (LiveSet){COPY_ARRAY(arena, LiveLocal, live->items, live->count), live->count};
}

static void restore(Liveness *liveness, LiveSet set) {
  liveness->live.count = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    make_live(liveness, set.items[i]);
  }
}

// Adds to `drops` the locals of `set` that are not live.
static void drop_dead(const Liveness *liveness, LiveSet set, IndexVec *drops) {
  for (uint32_t i = 0; i < set.count; i++) {
    if (!find_live(liveness, set.items[i].local)) {
      vec_push(liveness->arena, drops, set.items[i].local);
    }
  }
}

static void keep_operand(Liveness *liveness, Statement *search, const Operand *operand) {
  if (operand->local < search->match.first_local && !find_live(liveness, operand->local)) {
    make_live(liveness, (LiveLocal){operand->local, operand});
    vec_push(liveness->arena, &search->drops, operand->local);
  }
}

// The block of a search may run again, so what it uses from outside lives until the search ends.
static void keep_through(Liveness *liveness, Statement *search, const Block *block) {
  memory_check_stack(arena_memory(liveness->arena));
  keep_operand(liveness, search, &block->result);
  for (uint32_t s = 0; s < block->statements.count; s++) {
    const Statement *statement = &block->statements.items[s];
    for (uint32_t i = 0; i < statement->operand_count; i++) {
      keep_operand(liveness, search, &statement->operands[i]);
    }
    if (statement->block) {
      keep_through(liveness, search, statement->block);
    }
  }
}

static void pass_block(Liveness *liveness, Block *block);

// `after` is what is live at the end of the block that the guard stands in.
static void pass_guard(Liveness *liveness, Statement *guard, LiveSet after) {
  Arena *scratch = arena_new(liveness->scratch);
  const LiveSet failed = snapshot(liveness, scratch);
  restore(liveness, after);
  pass_block(liveness, guard->block);
  if (guard->kind == IF_MATCH) {
    for (uint32_t i = 0; i < guard->match.plan->context_count; i++) {
      if (!assign(liveness, guard->match.variables[i])) {
        guard->match.variables[i] = NONE;
      }
    }
    for (uint32_t i = guard->operand_count; i-- > 0;) {
      use(liveness, &guard->operands[i]);
    }
  }
  drop_dead(liveness, failed, &guard->block->drops);
  const LiveSet held = snapshot(liveness, scratch);
  restore(liveness, failed);
  drop_dead(liveness, held, &guard->drops);
  for (uint32_t i = 0; i < held.count; i++) {
    make_live(liveness, held.items[i]);
  }
  arena_free(scratch);
}

static void pass_block(Liveness *liveness, Block *block) {
  memory_check_stack(arena_memory(liveness->arena));
  Arena *scratch = arena_new(liveness->scratch);
  const LiveSet after = snapshot(liveness, scratch);
  use(liveness, &block->result);
  for (uint32_t s = block->statements.count; s-- > 0;) {
    Statement *statement = &block->statements.items[s];
    if (statement->kind == DO_UNBOX && !find_live(liveness, statement->target)) {
      // Without it, a match need not take that part.
      memmove(statement, statement + 1, (--block->statements.count - s) * sizeof *statement);
      continue;
    }
    if (statement->target != NONE && !assign(liveness, statement->target)) {
      vec_push(liveness->arena, &statement->drops, statement->target);
    }
    if (is_guard(statement)) {
      pass_guard(liveness, statement, after);
    } else if (statement->kind == DO_BLOCK) {
      pass_block(liveness, statement->block);
    } else if (statement->kind == DO_SEARCH) {
      keep_through(liveness, statement, statement->block);
      pass_block(liveness, statement->block);
    }
    for (uint32_t i = statement->operand_count; statement->kind != IF_MATCH && i-- > 0;) {
      use(liveness, &statement->operands[i]);
    }
  }
  arena_free(scratch);
}

static void pass_procedure(Arena *arena, Procedure *procedure) {
  Arena *scratch = arena_new(arena);
  Liveness liveness = {arena, scratch, {0}, NEW_ARRAY(scratch, uint32_t, procedure->local_count)};
  pass_block(&liveness, &procedure->body);
  for (Local local = 0; local < parameter_count(procedure); local++) {
    if (!find_live(&liveness, local)) {
      vec_push(arena, &procedure->body.drops, local);
    }
  }
  arena_free(scratch);
}

void ownership_assign(Arena *arena, IrProgram *ir) {
  for (uint32_t i = 0; i < ir->procedures.count; i++) {
    pass_procedure(arena, ir->procedures.items[i]);
  }
}
