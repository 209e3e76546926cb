// Questions about a loaded program: its symbols, its proofs and its types.
#include "bridge.h"
#include "record.h"

static const char *const KIND_NAMES[] = {
    [LGT_SYMBOL_VARIABLE] = "variable", [LGT_SYMBOL_FUNCTION] = "function",
    [LGT_SYMBOL_TYPE] = "type",         [LGT_SYMBOL_CONSTRUCTOR] = "constructor",
    [LGT_SYMBOL_LINK] = "link",         [LGT_SYMBOL_KEYWORD] = "keyword",
    [LGT_SYMBOL_MODULE] = "module",     [LGT_SYMBOL_GRAPH] = "graph",
    [LGT_SYMBOL_RULE] = "rule",         [LGT_SYMBOL_TEST] = "test",
};

static void send_symbol(void *data, const lgt_symbol *symbol) {
  (void)data;
  const bool is_known = symbol->kind < sizeof KIND_NAMES / sizeof *KIND_NAMES;
  record_open("symbol");
  record_text("role", is_known ? KIND_NAMES[symbol->kind] : "variable");
  record_text("name", symbol->name);
  record_text("signature", symbol->signature);
  record_text("comment", symbol->comment);
  send_place(symbol->place);
  record_text("definedIn", symbol->definition.file);
  record_number("definedOnLine", symbol->definition.line);
  record_number("definedAtColumn", symbol->definition.column);
  record_close();
}

static void explain_failure(Session *session, lgt_status status) {
  if (status != LGT_OK) {
    send_diagnostics(session->state);
  }
}

void bridge_outline(Session *session) {
  if (session->program) {
    lgt_symbol_outline(session->program, send_symbol, NULL);
    lgt_symbol_rules(session->program, send_symbol, NULL);
  }
}

void bridge_symbol_at(Session *session, uint32_t line, uint32_t column) {
  if (session->program) {
    lgt_symbol_at(session->program, line, column, send_symbol, NULL);
  }
}

void bridge_completions(Session *session, uint32_t line, uint32_t column) {
  if (session->program) {
    lgt_symbol_completions(session->program, line, column, send_symbol, NULL);
  }
}

// Ends a record that holds what a call wrote. After a failure, the diagnostics take its place.
static void close_unless_failed(Session *session, lgt_status status) {
  if (status == LGT_OK) {
    record_close();
  }
  explain_failure(session, status);
}

void bridge_format(Session *session, const char *bytes, size_t length) {
  record_open("source");
  record_text("text", "");
  close_unless_failed(
      session, lgt_source_format(session->state, "main.lgt", bytes, length, record_write, "text"));
}

typedef struct {
  bool outside_definitions;
  uint32_t left;
} ProofWalk;

static void send_proof_step(void *data, const lgt_proof_step *step) {
  ProofWalk *walk = data;
  if (walk->left == 0 || (walk->outside_definitions && step->definition)) {
    return;
  }
  walk->left--;
  record_open("proofStep");
  send_place(step->place);
  record_number("index", step->index);
  record_number("depth", step->depth);
  record_text("rule", step->rule);
  record_text("goal", step->goal);
  if (step->uses_hypothesis) {
    record_number("hypothesis", step->hypothesis);
  }
  record_close();
}

void bridge_proofs(Session *session, const char *name, uint32_t most) {
  if (session->program) {
    ProofWalk walk = {!*name, most};
    explain_failure(session,
                    lgt_proof_walk(session->program, *name ? name : NULL, send_proof_step, &walk));
  }
}

void bridge_type(Session *session, const char *type) {
  if (session->program) {
    record_open("rules");
    close_unless_failed(session, lgt_type_draw(session->program, type, record_write, "dot"));
  }
}

static bool send_sample(void *data, lgt_value *value) {
  (void)data;
  record_open("value");
  if (send_value(value, true) != LGT_OK) {
    return false;
  }
  record_close();
  return true;
}

void bridge_samples(Session *session, const char *type, uint32_t count, uint32_t seed) {
  if (session->program) {
    const lgt_generation how = {.count = count, .random = seed != 0, .seed = seed};
    lgt_generate(session->program, type, &how, send_sample, NULL);
    send_diagnostics(session->state);
  }
}
