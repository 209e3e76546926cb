// The calls of machine.h: handles, limits, and recovery after whatever goes wrong.
#include "vm/machine.h"

#include "runtime/check.h"
#include "runtime/collect.h"
#include "vm/copies.h"
#include "vm/export.h"
#include "vm/import.h"
#include "vm/interpret.h"
#include "vm/primitive.h"
#include "vm/rewrite.h"
#include "vm/stop.h"

// A stack with more registers is given back between calls.
enum { KEPT_STACK_SIZE = 4096 };

static void each_root(void *data, WordVisitor visit, void *visit_data) {
  const Machine *machine = data;
  for (uint32_t i = 0; i < machine->run->program->binders.count; i++) {
    visit(visit_data, machine->globals[i].word);
  }
  for (uint32_t i = 0; i < machine->bytecode->ir->procedures.count; i++) {
    visit(visit_data, machine->closures[i]);
  }
  for (uint32_t i = 0; i < machine->handles.count; i++) {
    visit(visit_data, machine->handles.items[i].word);
  }
}

static Word unfold_value(void *data, Word fold) {
  return unfold(&((Machine *)data)->unfolder, fold);
}

static void unfold_held_value(void *data, Word *holder) {
  unfold_in_place(&((Machine *)data)->unfolder, holder);
}

static void prepare_builds(Machine *machine) {
  for (uint32_t r = 0; r < machine->bytecode->ir->procedures.count; r++) {
    const Routine *routine = &machine->bytecode->routines[r];
    for (const Instruction *pc = routine->code; pc < routine->code + routine->length; pc++) {
      if (pc->op == OP_NET) {
        builder_prepare(machine->arena, &machine->builder, pc->build);
      }
    }
  }
}

Machine *machine_new(Arena *arena, const Run *run, const Bytecode *bytecode) {
  Machine *machine = NEW(arena, Machine);
  Symbols *symbols = machine->symbols = bytecode->ir->symbols;
  machine->arena = arena;
  machine->run = run;
  machine->bytecode = bytecode;
  heap_init(&machine->heap, arena, &symbols->functors,
            (HeapOwner){each_root, copies_note, machine, unfold_value, unfold_held_value});
  machine->unfolder = (Unfolder){&machine->heap, symbols->skeletons};
  machine->matcher =
      (Matcher){&machine->heap, symbols, run->program->grammar, &machine->builder.provenance};
  machine->globals = NEW_ARRAY(arena, Value, run->program->binders.count);
  machine->closures = NEW_ARRAY(arena, Word, bytecode->ir->procedures.count);
  prepare_builds(machine);
  machine->heap.names = run->program->names;
  if (bytecode->ir->has_primitives) {
    start_primitives(machine);
  }
  return machine;
}

static uint64_t steps_taken(const Machine *machine) {
  return machine->steps - (uint64_t)machine->fuel;
}

// ---- Handles ----

static Value *handle_value(const Machine *machine, Handle handle) {
  assert(machine->handles.items[handle - 1].links != LINKS_UNKNOWN);
  return &machine->handles.items[handle - 1];
}

static Handle hold(Machine *machine, Value value) {
  if (machine->free_handle == 0) {
    vec_push(machine->arena, &machine->handles, value);
    return machine->handles.count;
  }
  const Handle handle = machine->free_handle;
  machine->free_handle = (Handle)word_integer(machine->handles.items[handle - 1].word);
  machine->handles.items[handle - 1] = value;
  return handle;
}

static Value take(Machine *machine, Handle handle) {
  Value *entry = handle_value(machine, handle);
  const Value value = *entry;
  *entry = (Value){integer_word((int64_t)machine->free_handle), LINKS_UNKNOWN};
  machine->free_handle = handle;
  return value;
}

void machine_release(Machine *machine, Handle value) {
  release(&machine->heap, take(machine, value).word);
}

static Handle hold_shared(Machine *machine, Value value) {
  const Handle handle = hold(machine, value);
  share(value.word, NULL);
  return handle;
}

Handle machine_retain(Machine *machine, Handle value) {
  return hold_shared(machine, *handle_value(machine, value));
}

Handle machine_global(Machine *machine, const CoreBinder *binder) {
  return hold_shared(machine, machine->globals[binder->id]);
}

// ---- Calls from the host ----

typedef struct Task {
  Machine *machine;
  bool (*body)(struct Task *task);
  Value values[2];
  const Graph *graph;
  Arena *arena;
  const RewriteRequest *request;
  Handle result;
  bool succeeded;
} Task;

static void run_task(void *data) {
  Task *task = data;
  Machine *machine = task->machine;
  if (!machine->heap.scratch) {
    machine->heap.scratch = arena_new(machine->arena);
  }
  task->succeeded = task->body(task);
  if (!task->succeeded) {
    note_stopped_calls(machine);
  }
#ifdef LGT_DEBUG
  // Imports and exports can be many, and leave the checking to the calls that run code.
  const bool checks =
      task->succeeded && machine->depth == 1 && !task->graph && !machine->has_garbage;
  const bool sound = !checks || heap_check(&machine->heap, true);
  assert(sound);
#endif
}

static void release_stack(Machine *machine) {
  if (machine->stack) {
    arena_release(machine->arena, machine->stack,
                  (size_t)(machine->stack_end - machine->stack) * sizeof(Value));
  }
  machine->stack = machine->stack_end = NULL;
}

static void collect_garbage(Machine *machine) {
  if (machine->has_garbage && machine->depth == 0) {
    heap_collect(&machine->heap);
    machine->has_garbage = false;
  }
}

static void leave_outermost_call(Machine *machine, bool failed) {
  machine->at = NULL;
  machine->searches.count = 0;
  if (machine->has_garbage ||
      (machine->stack && machine->stack_end - machine->stack > KEPT_STACK_SIZE)) {
    release_stack(machine);
  }
  if (failed || machine->has_garbage) {
    arena_free(machine->heap.scratch);
    machine->heap.scratch = NULL;
  }
  // A program that runs once is seldom entered again, so there the work waits until it is.
  if (!machine->run->once) {
    collect_garbage(machine);
  }
}

// Where memory has run out, the heap is collected even after a clean stop, since only that gives
// its empty chunks back.
static void recover(Machine *machine, Failure failure) {
  const bool lacks_memory = failure == FAILURE_MEMORY_LIMIT || failure == FAILURE_SYSTEM_MEMORY;
  machine->has_garbage |= !machine->stop.is_clean || lacks_memory;
  if (!machine->has_garbage) {
    release_stopped_run(machine);
  }
  machine->stop.is_clean = false;
  machine->unfolder.depth = 0;
}

static bool perform(Machine *machine, Task *task) {
  Memory *memory = arena_memory(machine->arena);
  task->machine = machine;
  collect_garbage(machine);
  machine->depth++;
  const Failure failure = memory_guard(memory, run_task, task);
  machine->depth--;
  const bool failed = failure != FAILURE_NONE || !task->succeeded;
  if (failed) {
    recover(machine, failure);
  }
  if (failure != FAILURE_NONE) {
    const Instruction *at = machine->at;
    machine->position = at ? at->origin->statement->span : (Span){0};
  }
  if (machine->depth == 0) {
    leave_outermost_call(machine, failed);
  } else if (failure != FAILURE_NONE) {
    heap_clear_marks(&machine->heap);
  }
  if (failure != FAILURE_NONE) {
    memory_fail(memory, failure);
  }
  return task->succeeded;
}

// The limit on steps is for each call.
static bool perform_counted(Machine *machine, Task *task) {
  machine->steps = machine->steps_before = steps_taken(machine);
  machine->fuel = 0;
  return perform(machine, task);
}

// The instructions by which the host calls into a program. They come from no place in it.
static const OperandSource host_sources[] = {{.from = 0}, {.from = sizeof(Value)}};
static const Statement host_statement = {.kind = DO_APPLY, .operand_count = 2};
static const Origin host_origin = {&host_statement, host_sources, NULL};

static bool run_entry(Machine *machine, const Procedure *entry, Value *result) {
  machine->entry[0] =
      (Instruction){OP_CALL, 0, sizeof(Value),
                    .routine = &machine->bytecode->routines[entry->index], .origin = &host_origin};
  machine->entry[1] = (Instruction){OP_HALT};
  // Entering is not a step of the program.
  machine->fuel++;
  return interpret(machine, machine->entry, NULL, 0, result);
}

static bool define(Task *task) {
  Machine *machine = task->machine;
  machine->defined = run_entry(machine, machine->bytecode->ir->definitions, &task->values[0]);
  return machine->defined;
}

// A program that runs once has its definitions evaluated together with its result, as locals.
bool machine_define(Machine *machine) {
  return machine->defined || !machine->bytecode->ir->definitions ||
         perform_counted(machine, &(Task){.body = define});
}

static bool evaluate(Task *task) {
  Machine *machine = task->machine;
  if (!run_entry(machine, machine->bytecode->ir->result, &task->values[0])) {
    return false;
  }
  task->result = hold(machine, task->values[0]);
  return true;
}

bool machine_evaluate(Machine *machine, Handle *result) {
  Task task = {.body = evaluate};
  const bool succeeded = perform_counted(machine, &task);
  *result = task.result;
  return succeeded;
}

static bool apply(Task *task) {
  Machine *machine = task->machine;
  machine->entry[0] = (Instruction){OP_APPLY, 0, 3 * sizeof(Value), .sources = host_sources,
                                    .origin = &host_origin};
  machine->entry[1] = (Instruction){OP_HALT};
  if (!interpret(machine, machine->entry, task->values, 2, &task->values[0])) {
    return false;
  }
  task->result = hold(machine, task->values[0]);
  return true;
}

bool machine_apply(Machine *machine, Handle function, Handle argument, Handle *result) {
  collect_garbage(machine);
  Task task = {.body = apply, .values = {*handle_value(machine, function)}};
  retain(task.values[0].word);
  task.values[1] = take(machine, argument);
  const bool succeeded = perform_counted(machine, &task);
  *result = task.result;
  return succeeded;
}

static bool rewrite(Task *task) {
  return rewrite_value(task->machine, task->request);
}

bool machine_rewrite(Machine *machine, Handle value, uint64_t most,
                     void (*applied)(void *data, const CoreRule *rule, Handle value), void *data) {
  const RewriteRequest request = {value, most, applied, data};
  return perform_counted(machine, &(Task){.body = rewrite, .request = &request});
}

static bool import(Task *task) {
  task->result = hold(task->machine,
                      heap_import_named(&task->machine->heap, task->machine->symbols, task->graph));
  return true;
}

Handle machine_import(Machine *machine, const Graph *graph) {
  Task task = {.body = import, .graph = graph};
  perform(machine, &task);
  return task.result;
}

static bool export(Task *task) {
  task->graph =
      heap_export(&task->machine->heap, task->machine->symbols, task->arena, task->values[0]);
  return true;
}

const Graph *machine_export(Machine *machine, Handle value, Arena *arena) {
  Task task = {.body = export, .values = {*handle_value(machine, value)}, .arena = arena};
  perform(machine, &task);
  return task.graph;
}

MachineStats machine_stats(const Machine *machine) {
  const Heap *heap = &machine->heap;
  return (MachineStats){steps_taken(machine), heap->atoms_allocated, heap->atoms_copied,
                        heap->atoms_visited};
}

Span machine_position(const Machine *machine) {
  return machine->position;
}
