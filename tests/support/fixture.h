// What every unit test needs: cmocka, and an arena that is checked for leaks afterwards.
#ifndef LGT_TESTS_FIXTURE_H
#define LGT_TESTS_FIXTURE_H

#include "base/diagnostic.h"
#include "base/fuel.h"

#include <setjmp.h>

#include <cmocka.h>

typedef struct {
  Memory memory;
  Arena *arena;
  Names *names;
  SourceMap sources;
  Diagnostics diagnostics;
} Fixture;

int fixture_set_up(void **state);
int fixture_tear_down(void **state);

static inline Fuel *fuel_for(Arena *arena, uint64_t steps) {
  const Fuel fuel = fuel_of(arena_memory(arena), steps);
  return COPY_ARRAY(arena, Fuel, &fuel, 1);
}

// Lists a test whose `*state` is a Fixture.
#define FIXTURE_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_set_up, fixture_tear_down)

#endif
