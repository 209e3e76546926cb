// The work of single instructions, to be inlined into the interpreter's loop.
#ifndef LGT_VM_INSTRUCTIONS_H
#define LGT_VM_INSTRUCTIONS_H

#include "runtime/fold.h"
#include "vm/build.h"
#include "vm/closure.h"
#include "vm/match/follow.h"
#include "vm/state.h"

// Registers are copied field by field, as they are written: a wider load would stall.
ALWAYS_INLINE void assign(Value *target, Value value) {
  target->word = value.word;
  target->links = value.links;
}

ALWAYS_INLINE void pass_arguments(Value *frame, const Instruction *call) {
  const OperandSource *source = call->sources;
  for (uint32_t left = call->c; left > 0; left--, source++) {
    assign(register_at(frame, source->to), fetch(frame, source));
  }
}

ALWAYS_INLINE Word make_term(Heap *heap, Value *frame, const Instruction *pc) {
  Cell *term = cell_new(heap, CELL_TERM, pc->b, pc->c);
  const OperandSource *sources = pc->sources;
  for (uint32_t i = 0, count = pc->c; i < count; i++) {
    term->words[i] = fetch(frame, &sources[i]).word;
  }
  heap->atoms_allocated++;
  return cell_word(term);
}

ALWAYS_INLINE Word make_fold(Machine *machine, Value *frame, const Instruction *pc) {
  Cell *fold = fold_new(&machine->heap, pc->b, pc->c);
  const OperandSource *sources = pc->sources;
  for (uint32_t i = 0, count = pc->c; i < count; i++) {
    fold->words[i] = fetch(frame, &sources[i]).word;
  }
  const MatchPlan *plan = pc->skeleton->plan;
  machine->heap.atoms_allocated += plan->atom_count;
  if (plan->free_count == 1) {
    note_closed_fold(&machine->unfolder);
  }
  return cell_word(fold);
}

ALWAYS_INLINE Word make_net(Machine *machine, Value *frame, const Instruction *pc) {
  Word *inputs = machine->builder.inputs.items;
  for (uint32_t i = 0, count = pc->c; i < count; i++) {
    inputs[i] = fetch(frame, &pc->sources[i]).word;
  }
  return build_net(&machine->heap, &machine->builder, pc->build);
}

static inline Value make_closure(Machine *machine, Value *frame, const Instruction *pc) {
  Word *constant = pc->c == 0 ? &machine->closures[pc->b] : NULL;
  if (constant && *constant) {
    return (Value){retain(*constant)};
  }
  Cell *closure = closure_new(&machine->heap, pc->routine);
  for (uint32_t i = 0; i < pc->c; i++) {
    closure_add(closure, fetch(frame, &pc->sources[i]));
  }
  if (constant) {
    *constant = retain(cell_word(closure));
  }
  return (Value){closure_finish(closure), pc->origin->statement->links};
}

ALWAYS_INLINE void read_term(Value *frame, const Cell *term, const Instruction *pc) {
  const Register *targets = pc->targets;
  for (uint32_t i = 0, count = pc->c; i < count; i++) {
    if (targets[i] != NONE) {
      register_at(frame, targets[i])->word = retain(term->words[i]);
    }
  }
}

ALWAYS_INLINE void unpack_term(Heap *heap, Value *frame, Cell *term, const Instruction *pc) {
  if (term->count > 1) {
    term->count--;
    read_term(frame, term, pc);
    return;
  }
  const Register *targets = pc->targets;
  for (uint32_t i = 0, count = pc->c; i < count; i++) {
    if (targets[i] != NONE) {
      register_at(frame, targets[i])->word = term->words[i];
    } else {
      release(heap, term->words[i]);
    }
  }
  cell_free(heap, term, pc->c);
}

ALWAYS_INLINE void open_fold(Heap *heap, Value *frame, Cell *fold, const Instruction *pc) {
  if (pc->origin->sources[0].kind == SOURCE_MOVE) {
    unpack_term(heap, frame, fold, pc);
  } else {
    read_term(frame, fold, pc);
  }
}

// Tagged integers fill 64 bits, so they overflow exactly when the machine's do.
ALWAYS_INLINE bool add_overflows(Word a, Word b, Word sum) {
  return (int64_t)((a ^ sum) & (b ^ sum)) < 0;
}

// Returns false if the product may overflow.
ALWAYS_INLINE bool multiply(Word a, Word b, Word *product) {
#ifdef __GNUC__
  int64_t result = 0;
  const bool overflows = __builtin_mul_overflow(word_integer(a), (int64_t)b, &result);
  *product = (Word)result;
  return !overflows;
#else
  const Word half = (Word)1 << 31;
  *product = (Word)word_integer(a) * b;
  return a + half < 2 * half && b + half < 2 * half;
#endif
}

// Two integers, or two strings without cells, are equal only if they are one word.
ALWAYS_INLINE bool compare_as_words(Word a, Word b) {
  return LIKELY(is_integer(a | b)) || (is_string(a) && is_string(b));
}

ALWAYS_INLINE Word order_of(Word a, Word b) {
  if (a == b) {
    return ORDER_EQUAL;
  }
  return (int64_t)a < (int64_t)b ? ORDER_LESS : ORDER_GREATER;
}

// Decides a comparison, if both of its operands are small floats.
static inline bool compare_small_floats(Value *frame, const Origin *origin, bool *holds) {
  double reals[2];
  for (int i = 0; i < 2; i++) {
    const OperandSource *source = &origin->sources[i];
    const Word word =
        source->kind == SOURCE_CONSTANT ? source->constant : register_at(frame, source->from)->word;
    if (origin->statement->kind != IF_COMPARE || !is_small_float(word)) {
      return false;
    }
    reals[i] = word_small_float(word);
  }
  *holds = real_compare(origin->statement->expr->primitive.op, reals[0], reals[1]);
  return true;
}

// Whether a run of applications gives a closure all that it lacks, more than one argument, and
// each with links that fit.
ALWAYS_INLINE bool takes_arguments_at_once(Value *frame, const Instruction *pc) {
  const Word function = register_at(frame, pc->sources[0].from)->word;
  if (!is_kind(function, CELL_CLOSURE)) {
    return false;
  }
  const Cell *closure = word_cell(function);
  const uint32_t lacking = closure->shape + 1 - closure_held(closure);
  const Stage *stages = closure_stage(closure);
  bool fits = lacking > 1 && lacking <= pc->c;
  for (uint32_t i = 0; fits && i < lacking; i++) {
    const OperandSource *source = &pc[i].sources[1];
    const Links links = source->links ? source->links : register_at(frame, source->from)->links;
    fits = stages[i].wanted == LINKS_UNKNOWN || links_fit(links, stages[i].wanted);
  }
  return fits;
}

// Returns the frame in which an application runs a closure, with what the closure holds.
ALWAYS_INLINE Value *enter_closure(Heap *heap, Value *frame, const Instruction *pc, Cell *closure) {
  if (pc->op != OP_TAIL_APPLY) {
    frame = register_at(frame, pc->b);
    frame[-1].word = pointer_word(pc);
  }
  closure_unpack(heap, closure, frame);
  return frame;
}

static inline Span argument_span(const Statement *statement) {
  return statement->expr ? statement->expr->call.argument->span : statement->span;
}

#endif
