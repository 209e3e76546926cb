// Frames lie end to end on a stack in the heap, each just above the
// address of the call that made it; that call says how far down the caller's frame begins.
#include "vm/interpret.h"

#include "runtime/labels.h"
#include "vm/copies.h"
#include "vm/general.h"
#include "vm/instructions.h"
#include "vm/match/folds.h"
#include "vm/match/match.h"
#include "vm/primitive.h"
#include "vm/search.h"
#include "vm/spread.h"
#include "vm/stop.h"

enum { FIRST_STACK_SIZE = 1024 };

// An endless recursion is stopped at a quarter of the memory limit, which is quicker and names the
// cause. A stack of fewer bytes than this may take all that the limit allows.
enum { MODEST_STACK_BYTES = 256 << 20 };

// Returns where `frame` is once the stack has room for `size` registers from there.
static Value *grow_stack(Machine *machine, const Value *frame, uint32_t size) {
  const size_t offset = machine->stack ? (size_t)(frame - machine->stack) : 0;
  const size_t old_size = machine->stack ? (size_t)(machine->stack_end - machine->stack) : 0;
  const size_t new_size = offset + offset / 4 + size + FIRST_STACK_SIZE;
  Memory *memory = arena_memory(machine->arena);
  if (offset > MODEST_STACK_BYTES / sizeof(Value) && offset > memory->limit / 4 / sizeof(Value)) {
    memory_fail(memory, FAILURE_RECURSION);
  }
  machine->stack = arena_resize(machine->arena, machine->stack, old_size * sizeof(Value),
                                new_size * sizeof(Value));
  machine->stack_end = machine->stack + new_size;
  machine->stop.is_clean = false;
  return machine->stack + offset;
}

// Whether a frame of `procedure` fits at `frame`, with the return address of a call from it.
ALWAYS_INLINE bool has_room(const Machine *machine, const Value *frame, const Routine *routine) {
  return machine->stack_end - frame > (ptrdiff_t)routine->frame_size;
}

static_assert(OP_MODULO - OP_ADD == OPERATOR_MODULO, "arithmetic opcodes follow their operators");

// Ends a run after an error in general code.
NEVER_INLINE bool stuck(Machine *machine, Value *frame, Word in_hand) {
  machine->stop = (Stop){true, frame, false, {in_hand}};
  return false;
}

ALWAYS_INLINE bool match_by_any_means(Machine *machine, Value *frame, const Origin *origin) {
  const MatchPlan *plan = origin->statement->match.plan;
  Word *subject = &register_at(frame, origin->sources[0].from)->word;
  spread_gather(&machine->heap, origin, frame);
  if (plan->fold_path || is_kind(*subject, CELL_FOLD)) {
    const Verdict verdict = match_folds(machine, frame, origin);
    if (verdict != MATCH_UNDECIDED) {
      return verdict == MATCH_YES;
    }
  }
  if (plan->expanded_path && is_kind(*subject, CELL_NET)) {
    const Verdict verdict =
        follow_path(&machine->heap, plan->expanded_path, word_cell(*subject),
                    origin->sources[0].kind == SOURCE_MOVE, origin->variables, frame);
    if (verdict != MATCH_UNDECIDED) {
      return verdict == MATCH_YES;
    }
  }
  if (!match_value(&machine->matcher, plan, subject, &origin->sources[0], origin->variables)) {
    return false;
  }
  for (uint32_t c = 0; c < plan->context_count; c++) {
    if (origin->variables[c] != NONE) {
      register_at(frame, origin->variables[c])->word = machine->matcher.parts[c];
    }
  }
  return true;
}

// A match that copies is reported for that, and one that only walks for its walk.
NEVER_INLINE bool match_generally(Machine *machine, Value *frame, const Origin *origin) {
  const Heap *heap = &machine->heap;
  const uint64_t visited = heap->atoms_visited;
  const uint64_t copied = heap->atoms_copied;
  const uint64_t unfolded = machine->unfolder.joined;
  const bool matches = match_by_any_means(machine, frame, origin);
  if (heap->atoms_visited - visited >= LARGE_COPY && heap->atoms_copied - copied < LARGE_COPY) {
    copies_note_walk(machine, heap->atoms_visited - visited, machine->unfolder.joined != unfolded);
  }
  return matches;
}

// Where labels are values, each instruction ends in a jump of its own, which processors predict
// far better than a shared one.
#if defined(__GNUC__) && !defined(__wasm__)
#define OPCODE_LABEL(name, operands) [OP_##name] = &&op_##name,
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement, not a product
#define DISPATCH() goto *labels[pc->op]
#else
#define OPCODE_CASE(name, operands)                                                                \
  case OP_##name:                                                                                  \
    goto op_##name;
#define DISPATCH() goto dispatch
#endif

#define R(field) register_at(frame, pc->field)

#define JUMP_BY(bytes)                                                                             \
  do {                                                                                             \
    pc = (const Instruction *)((const char *)pc + (bytes));                                        \
    DISPATCH();                                                                                    \
  } while (0)

#define NEXT() JUMP_BY(sizeof(Instruction))

// Goes on if the test of two words holds, and jumps if not.
#define TEST_WORDS(is_valid, a, relation, b)                                                       \
  if (!(is_valid)) {                                                                               \
    goto general_test;                                                                             \
  }                                                                                                \
  if ((int64_t)(a)relation(int64_t)(b)) {                                                          \
    NEXT();                                                                                        \
  }                                                                                                \
  JUMP_BY(pc->jump)

#define TEST_INTEGERS(a, relation, b) TEST_WORDS(is_integer((a) | (b)), a, relation, b)

// Ends an operator on the integer in R(b), if `valid`.
#define FINISH_OPERATOR(valid, value)                                                              \
  if (!LIKELY(valid)) {                                                                            \
    goto other_operands;                                                                           \
  }                                                                                                \
  assign(R(a), (Value){value, R(b)->links});                                                       \
  NEXT()

#define TAKE_STEP()                                                                                \
  if (!LIKELY(--machine->fuel >= 0)) {                                                             \
    machine->at = pc;                                                                              \
    if (!machine_refuel(machine, pc->origin->statement->span, (Stop){true, frame, true})) {        \
      return false;                                                                                \
    }                                                                                              \
  }

// The rest of the arguments are those of a Stop.
#define MAKE_ROOM(offset, routine, ...)                                                            \
  if (!LIKELY(has_room(machine, register_at(frame, offset), routine))) {                           \
    machine->at = pc;                                                                              \
    machine->stop = (Stop){true, frame, __VA_ARGS__};                                              \
    frame = grow_stack(machine, frame, (offset) / sizeof(Value) + (routine)->frame_size);          \
  }

bool interpret(Machine *machine, const Instruction *code, const Value *arguments, uint32_t count,
               Value *result) {
#ifdef OPCODE_LABEL
  static const void *const labels[] = {OPCODES(OPCODE_LABEL)};
#endif
  Heap *heap = &machine->heap;
  const Instruction *pc = code;
  Value *frame = machine->stack ? machine->stack : grow_stack(machine, NULL, 0);
  for (uint32_t i = 0; i < count; i++) {
    frame[i] = arguments[i];
  }
  Value value; // being returned
  Word word;   // that has failed a test of a pattern

#ifdef OPCODE_CASE
dispatch:
  switch (pc->op) { OPCODES(OPCODE_CASE) }
#else
  DISPATCH();
#endif

op_COPY:
  assign(R(a), fetch(frame, pc->sources));
  NEXT();
op_DROP_TWO:
  release(heap, R(b)->word);
op_DROP:
  release(heap, R(a)->word);
  NEXT();
op_LOAD:
  assign(R(a), (Value){retain(machine->globals[pc->b].word), machine->globals[pc->b].links});
  NEXT();
op_RETURN_TERM : {
  const Instruction *call = word_pointer(frame[-1].word);
  // `body` is the distance to the RETURN; a TERM in between is the outer one.
  const Instruction *end = (const Instruction *)((const char *)pc + pc->body);
  if (call[1].op == OP_SPREAD && call[1].b == pc->b &&
      call[1].spread->outer == (end == pc + 1 ? NONE : pc[1].b)) {
    Value *caller = (Value *)((char *)frame - call->b);
    spread_sources(frame, pc->sources, caller, &call[1]);
    frame = caller;
    pc = call + 1;
    R(a)->links = end->b;
    NEXT();
  }
}
op_TERM:
  machine->at = pc;
  R(a)->word = make_term(heap, frame, pc);
  NEXT();
op_FOLD:
  machine->at = pc;
  R(a)->word = make_fold(machine, frame, pc);
  NEXT();
op_NET:
  machine->at = pc;
  R(a)->word = make_net(machine, frame, pc);
  NEXT();
op_CLOSURE:
  machine->at = pc;
  assign(R(a), make_closure(machine, frame, pc));
  NEXT();
op_BIND:
  if (pc->sources->links != LINKS_UNKNOWN || !links_fit(R(sources->from)->links, pc->b)) {
    goto op_GENERAL;
  }
  R(a)->word = fetch(frame, pc->sources).word;
  NEXT();
op_UNBOX:
  if (pc->sources->kind == SOURCE_CONSTANT || has_hidden_root(R(sources->from)->word) ||
      is_box(R(sources->from)->word)) {
    goto op_GENERAL;
  }
  assign(R(a), fetch(frame, pc->sources));
  NEXT();
op_LABEL:
  if (pc->sources->kind == SOURCE_CONSTANT || !is_kind(R(sources->from)->word, CELL_CLOSURE)) {
    goto op_GENERAL;
  }
  R(a)->word = fetch(frame, pc->sources).word;
  NEXT();
op_MARKER:
  if (!LIKELY(machine->symbols->markers.items[pc->b].made)) {
    machine->at = pc;
    general_first_marker(machine, pc->origin, frame);
  }
  NEXT();
op_GENERAL : {
  Value computed;
  machine->at = pc;
  if (!general_statement(machine, pc->origin, frame, &computed)) {
    return stuck(machine, frame, 0);
  }
  if (pc->a != NONE) {
    assign(R(a), computed);
  }
  NEXT();
}
op_ARRAY_GET : {
  const Word array = peek(frame, &pc->sources[1]);
  const Word *element = find_element(array, peek(frame, pc->sources));
  if (!LIKELY(element)) {
    goto op_PRIMITIVE;
  }
  assign(R(a), (Value){retain(*element), machine->symbols->root_link});
  release_if_moved(heap, &pc->sources[1], array);
  NEXT();
}
op_ARRAY_SET : {
  const Word array = peek(frame, &pc->sources[2]);
  Word *element = find_element(array, peek(frame, pc->sources));
  if (!LIKELY(element && pc->sources[2].kind == SOURCE_MOVE && array_has_one_owner(array))) {
    goto op_PRIMITIVE;
  }
  word = *element;
  *element = fetch(frame, &pc->sources[1]).word;
  release(heap, word);
  assign(R(a), (Value){array, machine->symbols->root_link});
  NEXT();
}
op_ARRAY_LENGTH:
  word = peek(frame, pc->sources);
  if (LIKELY(is_flat_array(word))) {
    assign(R(a),
           (Value){integer_word(vector_length(array_vector(word))), machine->symbols->root_link});
    release_if_moved(heap, pc->sources, word);
    NEXT();
  }
op_PRIMITIVE:
  machine->at = pc;
  word = call_primitive(machine, frame, pc);
  if (!LIKELY(word != PRIMITIVE_FAILED)) {
    return stuck(machine, frame, 0);
  }
  assign(R(a), (Value){word, machine->symbols->root_link});
  NEXT();

op_ADD : {
  const Word a = R(b)->word, b = R(c)->word;
  FINISH_OPERATOR(is_integer(a | b) && !add_overflows(a, b, a + b), a + b);
}
op_SUBTRACT : {
  const Word a = R(b)->word, b = R(c)->word;
  FINISH_OPERATOR(is_integer(a | b) && !add_overflows(a, ~b, a - b), a - b);
}
op_MULTIPLY : {
  const Word a = R(b)->word, b = R(c)->word;
  Word product = 0;
  FINISH_OPERATOR(is_integer(a | b) && multiply(a, b, &product), product);
}
op_DIVIDE : {
  const Word a = R(b)->word, b = R(c)->word;
  FINISH_OPERATOR(is_integer(a | b) && b != 0 && b != integer_word(-1),
                  integer_word((int64_t)a / (int64_t)b));
}
op_MODULO : {
  const Word a = R(b)->word, b = R(c)->word;
  FINISH_OPERATOR(is_integer(a | b) && b != 0, (Word)((int64_t)a % (int64_t)b));
}
op_ADD_CONSTANT : {
  const Word a = R(b)->word, b = pc->constant;
  if (!LIKELY(is_integer(a) && !add_overflows(a, b, a + b))) {
    goto op_GENERAL;
  }
  assign(R(a), (Value){a + b, R(b)->links});
  NEXT();
}
op_COMPARE : {
  const Word a = R(b)->word, b = R(c)->word;
  const Symbols *symbols = machine->symbols;
  FINISH_OPERATOR(is_integer(a | b),
                  order_of(a, b) & pc->constant ? symbols->true_word : symbols->false_word);
}
other_operands : {
  const Word a = R(b)->word, b = R(c)->word;
  if (!is_small_float(a) || !is_small_float(b) || pc->op == OP_COMPARE) {
    goto op_GENERAL;
  }
  machine->at = pc;
  const double real =
      real_calculate((Operator)(pc->op - OP_ADD), word_small_float(a), word_small_float(b));
  assign(R(a), (Value){float_new(heap, real), R(b)->links});
  NEXT();
}

op_IF_LESS:
  TEST_INTEGERS(R(a)->word, <, R(b)->word);
op_IF_AT_MOST:
  TEST_INTEGERS(R(a)->word, <=, R(b)->word);
op_IF_EQUAL:
  TEST_WORDS(compare_as_words(R(a)->word, R(b)->word), R(a)->word, ==, R(b)->word);
op_IF_UNEQUAL:
  TEST_WORDS(compare_as_words(R(a)->word, R(b)->word), R(a)->word, !=, R(b)->word);
op_IF_BELOW:
  TEST_INTEGERS(R(a)->word, <, pc->constant);
op_IF_ABOVE:
  TEST_INTEGERS(R(a)->word, >, pc->constant);
op_IF_IS:
  TEST_INTEGERS(R(a)->word, ==, pc->constant);
op_IF_IS_NOT:
  TEST_INTEGERS(R(a)->word, !=, pc->constant);
op_IF_TRUE:
  if (R(a)->word == machine->symbols->true_word) {
    NEXT();
  }
  if (R(a)->word == machine->symbols->false_word) {
    JUMP_BY(pc->jump);
  }
general_test : {
  bool holds = false;
  machine->at = pc;
  if (!compare_small_floats(frame, pc->origin, &holds) &&
      !general_guard(machine, pc->origin, frame, &holds)) {
    return stuck(machine, frame, 0);
  }
  JUMP_BY(holds ? (int32_t)sizeof(Instruction) : pc->jump);
}

op_IF_LINKS:
  if (LIKELY(R(a)->links == pc->b)) {
    NEXT();
  }
  machine->at = pc;
  JUMP_BY(align_links(machine, R(a), pc->b) ? (int32_t)sizeof(Instruction) : pc->jump);
op_IF_CONSTANT:
  word = R(a)->word;
  if (word == pc->constant) {
    NEXT();
  }
  goto other_constant;
op_IF_TERM:
  word = R(a)->word;
  if (is_term_of(word, pc->b)) {
    NEXT();
  }
  goto mismatch;
op_IF_FIELD_CONSTANT:
  word = word_cell(R(a)->word)->words[pc->c];
  if (word == pc->constant) {
    NEXT();
  }
other_constant:
  if (is_label(word, pc->constant)) {
    NEXT();
  }
  goto mismatch;
op_IF_FIELD_TERM:
  word = word_cell(R(a)->word)->words[pc->c];
  if (is_term_of(word, pc->b)) {
    R(constant)->word = word;
    NEXT();
  }
  goto mismatch;
op_TAKE_TERM:
  word = R(a)->word;
  if (is_term_of(word, pc->b)) {
    unpack_term(heap, frame, word_cell(word), pc);
    NEXT();
  }
mismatch:
  if (LIKELY(!has_hidden_root(word))) {
    JUMP_BY(pc->jump);
  }
op_MATCH:
  machine->at = pc;
  if (match_generally(machine, frame, pc->origin)) {
    JUMP_BY(pc->body);
  }
op_JUMP:
  JUMP_BY(pc->jump);
op_PATH:
  if (LIKELY(is_kind(R(a)->word, CELL_NET))) {
    machine->at = pc;
    const Verdict verdict =
        follow_path(heap, pc->path, word_cell(R(a)->word), pc->b, pc->targets, frame);
    if (verdict == MATCH_YES) {
      NEXT();
    }
    if (verdict == MATCH_NO) {
      JUMP_BY(pc->jump);
    }
  }
  goto op_MATCH;
op_SPREAD:
  spread_value(heap, frame, pc);
  NEXT();
op_SPREAD_TERM:
  spread_sources(frame, pc->origin->sources, frame, pc);
  NEXT();
op_IF_SPREAD:
  word = R(a)->word;
  if (word == SPREAD_WORD) {
    NEXT();
  }
  if (is_term_of(word, pc->b)) {
    goto op_MATCH;
  }
  goto mismatch;
op_SEARCH:
  machine->at = pc;
  guard_search_begin(machine, pc->origin, frame);
  NEXT();
op_IF_SPLIT : {
  machine->at = pc;
  const Verdict verdict = guard_search_match(machine, pc->origin, frame);
  if (verdict == MATCH_UNDECIDED) {
    NEXT();
  }
  JUMP_BY(verdict == MATCH_YES ? pc->body : pc->jump);
}
op_RETRY:
  machine->at = pc;
  if (R(a)->word != machine->symbols->true_word && guard_search_retry(machine)) {
    JUMP_BY(pc->jump);
  }
  NEXT();
op_OPEN_FOLD:
  word = R(a)->word;
  if (is_fold_of(word, pc->b)) {
    heap->atoms_visited++;
    open_fold(heap, frame, word_cell(word), pc);
    NEXT();
  }
  goto fold_missed;
op_IF_LABEL:
  word = R(a)->word;
  if (word == pc->constant) {
    NEXT();
  }
fold_missed:
  if (is_known_miss(pc->step, miss_key(word))) {
    JUMP_BY(pc->jump);
  }
  goto op_MATCH;
op_UNPACK:
  unpack_term(heap, frame, word_cell(R(a)->word), pc);
  NEXT();
op_READ:
  read_term(frame, word_cell(R(a)->word), pc);
  NEXT();

op_CALL:
  TAKE_STEP();
  MAKE_ROOM(pc->b, pc->routine, true);
  pass_arguments(frame, pc);
  frame = R(b);
  frame[-1].word = pointer_word(pc);
  pc = pc->routine->code;
  DISPATCH();
op_TAIL_CALL:
  TAKE_STEP();
  MAKE_ROOM(0, pc->routine, true);
  pass_arguments(frame, pc);
  pc = pc->routine->code;
  DISPATCH();
op_LOOP:
  TAKE_STEP();
  pass_arguments(frame, pc);
  JUMP_BY(pc->jump);

op_APPLY_MORE:
  if (takes_arguments_at_once(frame, pc)) {
    TAKE_STEP();
    Cell *closure = word_cell(R(sources->from)->word);
    const Routine *routine = closure_routine(closure);
    const uint32_t held = closure_held(closure);
    const uint32_t given = closure->shape + 1 - held;
    const Instruction *last = pc + given - 1;
    MAKE_ROOM(last->b, routine, true);
    closure->count += pc->sources->kind == SOURCE_SHARE;
    Value values[MAX_APPLIED_AT_ONCE];
    for (uint32_t i = 0; i < given; i++) {
      assign(&values[i], fetch(frame, &pc[i].sources[1]));
    }
    frame = enter_closure(heap, frame, last, closure);
    for (uint32_t i = 0; i < given; i++) {
      assign(&frame[held + i], values[i]);
    }
    pc = routine->code;
    DISPATCH();
  }
op_APPLY:
op_TAIL_APPLY : {
  TAKE_STEP();
  machine->at = pc;
  Value function = fetch(frame, &pc->sources[0]);
  value = fetch(frame, &pc->sources[1]);
  if (!LIKELY(is_kind(function.word, CELL_CLOSURE))) {
    Value callee = function;
    if (!general_callee(machine, pc->origin->statement, &callee, value)) {
      return stuck(machine, frame, value.word);
    }
    if (callee.word == machine->symbols->log_word) {
      goto applied;
    }
    function = callee;
  }
  Cell *closure = word_cell(function.word);
  const Stage *stage = closure_stage(closure);
  if (stage->wanted != LINKS_UNKNOWN && !LIKELY(links_fit(value.links, stage->wanted))) {
    Value bound = value;
    if (!general_bind(machine, stage->function->parameter, stage->wanted,
                      argument_span(pc->origin->statement), &bound)) {
      return stuck(machine, frame, function.word);
    }
    value = bound;
  }
  const uint32_t held = closure_held(closure);
  if (held < closure->shape) {
    value = closure_extend(heap, closure, value);
    goto applied;
  }
  const Routine *routine = closure_routine(closure);
  MAKE_ROOM(pc->b, routine, false, {function.word, value.word});
  frame = enter_closure(heap, frame, pc, closure);
  assign(&frame[held], value);
  pc = routine->code;
  DISPATCH();
}
applied:
  if (pc->op != OP_TAIL_APPLY) {
    assign(R(a), value);
    NEXT();
  }
  goto leave;

op_RETURN_SOURCE:
  value = fetch(frame, pc->sources);
  goto leave;
op_RETURN:
  value = (Value){R(a)->word, pc->b == LINKS_UNKNOWN ? R(a)->links : pc->b};
leave:
  pc = word_pointer(frame[-1].word);
  frame = (Value *)((char *)frame - pc->b);
  assign(R(a), value);
  NEXT();

op_HALT:
  *result = *R(a);
  return true;
}
