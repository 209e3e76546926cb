// The machine after things go wrong, at its limits, and the check of its heap.
#include "graph/builder.h"
#include "graph/congruence.h"
#include "lower/check.h"
#include "runtime/check.h"
#include "runtime/collect.h"
#include "support/fixture.h"
#include "support/machines.h"
#include "support/reading.h"
#include "syntax/load.h"
#include "vm/state.h"

#include <string.h>

typedef struct {
  Fixture *fixture;
  Run run;
  Machine *machine;
  Handle argument, result;
  bool succeeded;
} Session;

static const char PROGRAM[] =
    "let rec upto i[_X] xs[_Y, _X] = if i = 0 then xs else upto (i - 1) {Cons(P(i), xs[_Y], _X)};\n"
    "let rec crowd i[_X] xs[_X] = if i = 0 then xs else crowd (i - 1) {On(P(i), _X), xs[_X]};\n"
    "let kept[_Y, _X] = upto 100 {_X >< _Y};\n"
    "let wide[_X] = crowd 3000 {_X >< _X};\n"
    "let push xs[_Y, _X] = {xs[Cons(0, _Y), _X]};\n"
    "let rec grow xs[_Y, _X] = grow (push xs);\n"
    "let rec sink xs[_Y, _X] = push (sink (push xs));\n"
    "let stuck xs[_Y, _X] = let held[_Y, _X] = push xs in let no = 1 / 0 in held;\n"
    "let rec dive xs = let below = dive xs in xs;\n"
    "let rec through f xs = let below = f f xs in xs;\n"
    "let plunge xs = through through xs;\n"
    "let rec weave f xs[_Y, _X] = case xs of {Cons(P(i), rest[_Y], _X)} ->\n"
    "  let g = f {P(i, _X)} in let a = if i < 3 then g xs xs else f xs g {Q(i, _X)} in\n"
    "  let r = weave f rest in if i = 2 then weave f r else g a r | otherwise -> xs;\n"
    "let mixed xs = let third a b c = c in let r = weave third (upto 4 {_X >< _Y}) in xs;\n";

static void start(Session *session, Fixture *fixture) {
  const LoadRequest request = {"machine.lgt", PROGRAM, sizeof PROGRAM - 1};
  const Program *program = program_load(fixture->arena, fixture->names, &fixture->sources,
                                        &fixture->diagnostics, &request);
  assert_int_equal(fixture->diagnostics.error_count, 0);
  *session = (Session){fixture,
                       {.program = core_of(fixture->arena, program, &fixture->diagnostics, 0),
                        .diagnostics = &fixture->diagnostics,
                        .max_steps = UINT64_MAX,
                        .warned = NEW_ARRAY(fixture->arena, bool, program->binder_count)}};
  session->machine = machine_for(fixture->arena, &session->run);
  assert_true(machine_define(session->machine));
}

static Handle global(const Session *session, const char *name) {
  const CoreProgram *program = session->run.program;
  uint32_t i = 0;
  while (strcmp(program->definitions.items[i].bindings.items[0].binder->name->text, name) != 0) {
    i++;
  }
  return machine_global(session->machine, program->definitions.items[i].bindings.items[0].binder);
}

typedef struct {
  Session *session;
  Handle function;
} Application;

static void apply(void *data) {
  const Application *call = data;
  Session *session = call->session;
  session->succeeded =
      machine_apply(session->machine, call->function, session->argument, &session->result);
}

// Applies a function to the list `kept`.
static Failure call_on_kept(Session *session, const char *function) {
  Application call = {session, global(session, function)};
  session->argument = global(session, "kept");
  session->succeeded = false;
  const Failure failure = memory_guard(&session->fixture->memory, apply, &call);
  machine_release(session->machine, call.function);
  return failure;
}

static uint32_t atoms_of(const Session *session, Handle value) {
  const uint32_t count =
      machine_export(session->machine, value, session->fixture->arena)->atom_count;
  machine_release(session->machine, value);
  return count;
}

static void assert_still_usable(Session *session) {
  session->run.max_steps = UINT64_MAX;
  session->fixture->memory.limit = SIZE_MAX;
  assert_true(heap_check(&session->machine->heap, true));
  assert_int_equal(call_on_kept(session, "push"), FAILURE_NONE);
  assert_int_equal(atoms_of(session, session->result), 302);
  assert_int_equal(atoms_of(session, global(session, "kept")), 300);
  assert_int_equal(atoms_of(session, global(session, "wide")), 9000);
  assert_true(machine_is_clean(session->machine));
}

static void an_error_frees_what_the_run_held(void **state) {
  Session session;
  start(&session, *state);
  assert_int_equal(call_on_kept(&session, "stuck"), FAILURE_NONE);
  assert_false(session.succeeded);
  assert_still_usable(&session);
}

static void the_limit_on_steps_is_exact(void **state) {
  Session session;
  start(&session, *state);
  const uint64_t before = machine_stats(session.machine).steps;
  session.run.max_steps = 5000;
  assert_int_equal(call_on_kept(&session, "sink"), FAILURE_NONE);
  assert_false(session.succeeded);
  assert_int_equal(machine_stats(session.machine).steps - before, 5000);
  assert_still_usable(&session);
}

// Stops at each step in turn, with lists and closures in every kind of place.
static void a_run_may_stop_at_any_step(void **state) {
  Session session;
  start(&session, *state);
  for (session.run.max_steps = 0; !session.succeeded; session.run.max_steps++) {
    assert_int_equal(call_on_kept(&session, "mixed"), FAILURE_NONE);
    assert_true(heap_check(&session.machine->heap, true));
  }
  assert_in_range(session.run.max_steps, 20, UINT32_MAX);
  machine_release(session.machine, session.result);
  assert_still_usable(&session);
}

static void an_endless_recursion_releases_its_frames(void **state) {
  Session session;
  start(&session, *state);
  session.fixture->memory.limit = (size_t)1 << 30;
  const uint64_t visited = machine_stats(session.machine).atoms_visited;
  assert_int_equal(call_on_kept(&session, "dive"), FAILURE_RECURSION);
  assert_int_equal(call_on_kept(&session, "plunge"), FAILURE_RECURSION);
  assert_int_equal(machine_stats(session.machine).atoms_visited, visited);
  assert_still_usable(&session);
}

static void an_interrupt_unwinds(void **state) {
  Session session;
  start(&session, *state);
  atomic_store(&session.fixture->memory.interrupted, true);
  const uint64_t visited = machine_stats(session.machine).atoms_visited;
  assert_int_equal(call_on_kept(&session, "grow"), FAILURE_INTERRUPT);
  assert_int_equal(machine_stats(session.machine).atoms_visited, visited);
  atomic_store(&session.fixture->memory.interrupted, false);
  assert_still_usable(&session);
}

static void memory_comes_back_after_its_limit(void **state) {
  enum { ROOM = 1000 * 1000 };
  Session session;
  start(&session, *state);
  Memory *memory = &session.fixture->memory;
  const size_t used = memory->used;
  memory->limit = used + ROOM;
  assert_int_equal(call_on_kept(&session, "grow"), FAILURE_MEMORY_LIMIT);
  assert_int_equal(call_on_kept(&session, "sink"), FAILURE_MEMORY_LIMIT);
  assert_in_range(memory->used, 0, used + ROOM / 10);
  assert_still_usable(&session);
}

// The hub of `wide` has far more ends than the collector has room for.
static void recovery_needs_no_memory(void **state) {
  Session session;
  start(&session, *state);
  machine_release(session.machine, global(&session, "kept"));
  session.fixture->memory.limit = 0;
  heap_collect(&session.machine->heap);
  assert_still_usable(&session);
}

static void the_check_sees_damage(void **state) {
  Session session;
  start(&session, *state);
  Machine *machine = session.machine;
  const Handle kept = global(&session, "kept");
  Cell *net = word_cell(machine->handles.items[kept - 1].word);
  net->count++;
  assert_false(heap_check(&machine->heap, true));
  net->count--;

  const Word link = net->words[FIRST_LINK];
  net->words[FIRST_LINK] = net->words[FIRST_LINK + 1];
  assert_false(heap_check(&machine->heap, false));
  net->words[FIRST_LINK] = link;

  Cell *stray = atom_new(&machine->heap, machine->heap.label_functor, 0);
  stray->words[0] = end_of(stray, 0);
  assert_false(heap_check(&machine->heap, false));
  cell_free(&machine->heap, stray, cell_words(&machine->heap, stray));

  assert_true(heap_check(&machine->heap, true));
  assert_false(machine_is_clean(machine));
}

// Turns each move into a use that keeps the local, and each such use into a move, in turn.
static void the_check_of_ownership_sees_damage(void **state) {
  Session session;
  start(&session, *state);
  Arena *arena = session.fixture->arena;
  const IrProgram *ir = session.machine->bytecode->ir;
  uint32_t damaged = 0;
  for (uint32_t p = 0; p < ir->procedures.count; p++) {
    const Block *body = &ir->procedures.items[p]->body;
    for (uint32_t s = 0; s < body->statements.count; s++) {
      for (uint32_t i = 0; i < body->statements.items[s].operand_count; i++) {
        Operand *operand = &body->statements.items[s].operands[i];
        operand->moved = !operand->moved;
        assert_int_equal(ownership_is_sound(arena, ir), operand->local == NONE);
        operand->moved = !operand->moved;
        damaged += operand->local != NONE;
      }
    }
  }
  assert_in_range(damaged, 20, UINT32_MAX);
}

typedef struct {
  Session *session;
  const Graph *graph;
} Round;

static void import_and_export(void *data) {
  const Round *round = data;
  Machine *machine = round->session->machine;
  Arena *arena = round->session->fixture->arena;
  const Handle value = machine_import(machine, round->graph);
  assert_true(graph_congruent(arena, machine_export(machine, value, arena), round->graph));
  machine_release(machine, value);
}

static Failure try_atom_with_ports(Session *session, uint32_t arity) {
  Fixture *fixture = session->fixture;
  GraphBuilder builder = {.arena = fixture->arena};
  builder_add_vertices(&builder, 1);
  builder_add_link(&builder, fixture->names->root, 0);
  builder_add_atom(&builder, integer_label(7), index_array(fixture->arena, arity, 0), arity);
  return memory_guard(&fixture->memory, import_and_export,
                      &(Round){session, builder_finish(&builder)});
}

static void an_atom_has_a_limit_on_its_ports(void **state) {
  Session session;
  start(&session, *state);
  assert_int_equal(try_atom_with_ports(&session, MAX_PORTS), FAILURE_NONE);
  assert_int_equal(try_atom_with_ports(&session, MAX_PORTS + 1), FAILURE_WIDTH);
  assert_still_usable(&session);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(an_error_frees_what_the_run_held),
      FIXTURE_TEST(the_limit_on_steps_is_exact),
      FIXTURE_TEST(a_run_may_stop_at_any_step),
      FIXTURE_TEST(an_endless_recursion_releases_its_frames),
      FIXTURE_TEST(an_interrupt_unwinds),
      FIXTURE_TEST(memory_comes_back_after_its_limit),
      FIXTURE_TEST(recovery_needs_no_memory),
      FIXTURE_TEST(the_check_sees_damage),
      FIXTURE_TEST(the_check_of_ownership_sees_damage),
      FIXTURE_TEST(an_atom_has_a_limit_on_its_ports),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
