// What the playground calls. Each answer is a stream of records; src/engine/protocol.ts has their
// fields. JavaScript's numbers are doubles, so large counts are passed as such.
#ifndef LGT_WEB_BRIDGE_H
#define LGT_WEB_BRIDGE_H

#include "lgt.h"

// An instance with one program.
typedef struct {
  lgt_state *state;
  lgt_program *program; // NULL if loading reached a limit
  lgt_status status;    // of loading
} Session;

// ---- session.c ----

// Loads and checks a program, and sends its diagnostics. Returns NULL if there is no memory.
Session *bridge_open(const char *bytes, size_t length, bool step_engine);
void bridge_close(Session *session);

void send_place(lgt_place place);
void send_diagnostics(lgt_state *state);

// Adds a value to the open record, as text and, if `drawn`, as a picture.
lgt_status send_value(lgt_value *value, bool drawn);

// ---- run.c ----

// Runs the program and then its rules, if it has any. Sends the first `most_logs` lines of Log, and
// the value. A `most_steps` of 0 means no limit.
void bridge_run(Session *session, double most_steps, double most_logs);

// Runs it likewise, but sends `count` frames from the one numbered `first`, and stops after them.
// Frames are the steps and the points of Log, or only the latter.
void bridge_trace(Session *session, bool only_logs, double first, double count);

// ---- query.c ----

void bridge_outline(Session *session);
void bridge_symbol_at(Session *session, uint32_t line, uint32_t column);
void bridge_completions(Session *session, uint32_t line, uint32_t column);
void bridge_format(Session *session, const char *bytes, size_t length);

// The first `most` steps of the proofs in the definition `name`, or for "" of those outside any.
void bridge_proofs(Session *session, const char *name, uint32_t most);

void bridge_type(Session *session, const char *type);

// The smallest values of a type for the seed 0, and random ones for any other.
void bridge_samples(Session *session, const char *type, uint32_t count, uint32_t seed);

#endif
