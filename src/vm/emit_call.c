#include "vm/emit_call.h"

typedef VEC(OperandSource) Moves;

static bool is_read(const Moves *moves, Register at) {
  for (uint32_t i = 0; i < moves->count; i++) {
    if (moves->items[i].from == at) {
      return true;
    }
  }
  return false;
}

// Saves the register that the first move overwrites, to break a cycle.
static OperandSource save_register(Emitter *emitter, Moves *pending, Register spare) {
  const Register saved = pending->items[0].to;
  register_free(emitter, register_take(emitter, spare));
  for (uint32_t i = 0; i < pending->count; i++) {
    pending->items[i].from = pending->items[i].from == saved ? spare : pending->items[i].from;
  }
  return (OperandSource){SOURCE_MOVE, LINKS_UNKNOWN, saved, spare};
}

// Orders the moves within one frame so that none overwrites what a later one reads.
static Moves order_moves(Emitter *emitter, const Moves *moves, Register top) {
  Moves ordered = {0};
  Moves pending = {0};
  for (uint32_t i = 0; i < moves->count; i++) {
    const OperandSource move = moves->items[i];
    if (move.from != move.to) {
      vec_push(emitter->scratch, &pending, move);
    } else if (move.kind != SOURCE_MOVE || move.links != LINKS_UNKNOWN) {
      vec_push(emitter->arena, &ordered, move);
    }
  }
  const Register end = moves->count * sizeof(Value);
  while (pending.count > 0) {
    uint32_t ready = 0;
    while (ready < pending.count && is_read(&pending, pending.items[ready].to)) {
      ready++;
    }
    if (ready == pending.count) {
      const OperandSource save = save_register(emitter, &pending, top > end ? top : end);
      vec_push(emitter->arena, &ordered, save);
    } else {
      vec_push(emitter->arena, &ordered, pending.items[ready]);
      pending.items[ready] = vec_pop(&pending);
    }
  }
  return ordered;
}

static Moves argument_moves(Emitter *emitter, const Origin *origin, Register frame) {
  const Procedure *callee = origin->statement->procedure;
  Moves moves = {0};
  for (uint32_t i = 0; i < origin->statement->operand_count; i++) {
    OperandSource move = origin->sources[i];
    move.to = frame + i * sizeof(Value);
    const bool knows_links = i >= callee->captures.count
                                 ? callee->stages.items[i - callee->captures.count].wanted != 0
                                 : binder_has_links(callee->captures.items[i]);
    move.links = knows_links ? LINKS_UNKNOWN : move.links;
    vec_push(emitter->arena, &moves, move);
  }
  return moves;
}

// In `f a b`, a function that takes both need not be given them one at a time. The applications
// stay in the code, for every other function.
static void join_applications(Emitter *emitter) {
  const Statement *later = vec_last(&emitter->code).origin->statement;
  for (uint32_t length = 2; length <= MAX_APPLIED_AT_ONCE && length <= emitter->code.count;
       length++) {
    Instruction *earlier = &emitter->code.items[emitter->code.count - length];
    if ((earlier->op != OP_APPLY && earlier->op != OP_APPLY_MORE) ||
        earlier->origin->statement + 1 != later || earlier->sources[0].kind == SOURCE_CONSTANT ||
        !later->operands[0].moved ||
        later->operands[0].local != earlier->origin->statement->target ||
        later->operands[1].local == later->operands[0].local) {
      return;
    }
    earlier->op = OP_APPLY_MORE;
    earlier->c = length;
    later = earlier->origin->statement;
  }
}

void emit_call(Emitter *emitter, const Origin *origin, Register target, Register top) {
  const bool is_tail = target == NONE;
  const Register frame = is_tail ? 0 : top + sizeof(Value);
  Instruction call = {is_tail ? OP_TAIL_APPLY : OP_APPLY, target, frame, .sources = origin->sources,
                      .origin = origin};
  if (origin->statement->kind == DO_CALL) {
    Moves moves = argument_moves(emitter, origin, frame);
    call.routine = &emitter->routines[origin->statement->procedure->index];
    call.op = OP_CALL;
    if (is_tail) {
      moves = order_moves(emitter, &moves, top);
      call.op = call.routine == emitter->routine ? OP_LOOP : OP_TAIL_CALL;
      call.jump = -distance_from(emitter, 0);
    }
    call.c = moves.count;
    call.sources = moves.items;
  }
  emit(emitter, call);
  if (origin->statement->kind == DO_APPLY) {
    join_applications(emitter);
  }
}
