#include "vm/jumps.h"

static int32_t distance(const Instruction *from, const Instruction *to) {
  return (int32_t)((to - from) * (ptrdiff_t)sizeof *from);
}

static const Instruction *jump_target(const Instruction *pc) {
  return pc + pc->jump / (ptrdiff_t)sizeof *pc;
}

static const Instruction *past_jump(const Instruction *pc) {
  return pc->op == OP_JUMP ? jump_target(pc) : pc;
}

// It goes backwards, so a JUMP ahead already leads to something else.
void thread_jumps(Instruction *code, uint32_t length, const Symbols *symbols) {
  for (uint32_t i = length; i-- > 0;) {
    Instruction *pc = &code[i];
    const bool is_constant = pc->op == OP_COPY && pc->sources->kind == SOURCE_CONSTANT;
    const Word word = is_constant ? pc->sources->constant : 0;
    const Instruction *test = is_constant ? past_jump(pc + 1) : pc;
    if ((word == symbols->true_word || word == symbols->false_word) && test->op == OP_IF_TRUE &&
        test->a == pc->a && test->origin->sources[0].kind == SOURCE_MOVE) {
      const Instruction *next = word == symbols->true_word ? test + 1 : jump_target(test);
      *pc = (Instruction){OP_JUMP, .jump = distance(pc, next)};
    }
    if (pc->jump > 0) {
      pc->jump = distance(pc, past_jump(jump_target(pc)));
    }
  }
}
