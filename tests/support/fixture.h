// What every unit test needs: cmocka, and an arena that is checked for leaks afterwards.
#ifndef LGT_TESTS_FIXTURE_H
#define LGT_TESTS_FIXTURE_H

#include "base/diagnostic.h"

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

// Lists a test whose `*state` is a Fixture.
#define FIXTURE_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_set_up, fixture_tear_down)

#endif
