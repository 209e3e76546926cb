#include "support/fixture.h"

#include <stdlib.h>

int fixture_set_up(void **state) {
  Fixture *fixture = calloc(1, sizeof(Fixture));
  if (!fixture) {
    return -1;
  }
  memory_init(&fixture->memory, NULL, NULL);
  fixture->arena = arena_new_root(&fixture->memory);
  fixture->names = names_new(fixture->arena);
  fixture->sources.arena = fixture->arena;
  fixture->diagnostics.arena = fixture->arena;
  *state = fixture;
  return 0;
}

int fixture_tear_down(void **state) {
  Fixture *fixture = *state;
  arena_free(fixture->arena);
  const size_t leaked = fixture->memory.used;
  free(fixture);
  return leaked == 0 ? 0 : -1;
}
