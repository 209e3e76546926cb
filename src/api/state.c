#include "api/state.h"

#include "api/engine.h"
#include "api/program.h"

#include <string.h>

static const uint64_t DEFAULT_MAX_MEMORY = (uint64_t)(sizeof(void *) < 8 ? 1 : 4) << 30;

static void furnish(void *data) {
  lgt_state *state = data;
  state->arena = arena_new_root(&state->memory);
  state->names = names_new(state->arena);
  state->streams.arena = state->arena;
}

const char *lgt_version(void) {
  return LGT_VERSION;
}

lgt_state *lgt_open(lgt_allocator allocate, void *data) {
  Memory memory;
  memory_init(&memory, allocate, data);
  lgt_state *state = memory.allocate(data, NULL, 0, sizeof(lgt_state));
  if (!state) {
    return NULL;
  }
  memset(state, 0, sizeof(lgt_state));
  memory_init(&state->memory, allocate, data);
  if (memory_guard(&state->memory, furnish, state) != FAILURE_NONE) {
    lgt_close(state);
    return NULL;
  }
  lgt_set_option(state, LGT_MAX_MEMORY, DEFAULT_MAX_MEMORY);
  lgt_set_option(state, LGT_MAX_STEPS, UINT64_MAX);
  return state;
}

void lgt_close(lgt_state *state) {
  if (!state) {
    return;
  }
  for (lgt_program *program = state->programs; program; program = program->next) {
    engine_stop(program);
  }
  arena_free(state->arena);
  state->memory.allocate(state->memory.allocator_data, state, sizeof(lgt_state), 0);
}

void lgt_set_option(lgt_state *state, lgt_option option, uint64_t value) {
  if ((unsigned)option >= OPTION_COUNT) {
    return;
  }
  state->options[option] = value;
  const size_t bytes = value < SIZE_MAX ? (size_t)value : SIZE_MAX;
  if (option == LGT_MAX_MEMORY) {
    state->memory.limit = bytes;
  } else if (option == LGT_MAX_STACK) {
    state->memory.stack_limit = bytes;
  }
}

void lgt_interrupt(lgt_state *state) {
  atomic_store(&state->memory.interrupted, true);
}

void lgt_set_reader(lgt_state *state, lgt_reader read, void *data) {
  state->read = read;
  state->reader_data = data;
}

void lgt_set_listener(lgt_state *state, lgt_listener listen, void *data) {
  state->listen = listen;
  state->listener_data = data;
}

static void send_progress(void *data, const char *task, uint64_t done, uint64_t total) {
  const lgt_state *state = data;
  if (state->listen) {
    const lgt_event event = {
        .kind = LGT_EVENT_PROGRESS, .name = task, .done = done, .total = total};
    state->listen(state->listener_data, &event);
  }
}

Progress api_progress(lgt_state *state) {
  return (Progress){send_progress, state};
}
