// The state of `lgt repl`, and what can be done with it.
#ifndef LGT_CLI_REPL_REPL_H
#define LGT_CLI_REPL_REPL_H

#include "buffer.h"
#include "session.h"

typedef struct {
  Session session;
  lgt_program *empty;    // where it began
  lgt_program *program;  // after the last entry that succeeded; it may be `empty`
  lgt_value *value;      // the last one printed, or NULL
  Buffer counterexample; // as DOT, if the last entry or load gave one
  Buffer picture_folder; // where pictures without a name go, once one has
  unsigned entries, pictures;
  bool finished;
} Repl;

// Loads `text` after `previous`, and reports. Returns NULL after any error.
lgt_program *repl_extend(Repl *repl, lgt_program *previous, const char *name, const char *text,
                         size_t length);

// Loads and runs `text`, and keeps its definitions if all goes well. A null name makes it the next
// entry. `*value` is NULL if it has no expression.
bool repl_evaluate(Repl *repl, const char *name, const char *text, size_t length,
                   lgt_value **value);

// Evaluates it, and prints what it defines and its value.
bool repl_enter(Repl *repl, const char *name, const char *text, size_t length);

// Makes `program` the current one, and takes it over.
void repl_move_to(Repl *repl, lgt_program *program);

ExitStatus repl_load(Repl *repl, const char *path);

// Visits the symbols that could complete the last word of `text`, the beginning of an entry.
void repl_complete(Repl *repl, const char *text, lgt_visitor visit, void *data);

// ---- Directives: the lines that begin with a colon ----

typedef struct {
  const char *name, *operand, *help;
  void (*perform)(Repl *repl, const char *operand);
} Directive;

// A null name ends them.
extern const Directive directives[];

bool is_directive(const char *line);
void perform_directive(Repl *repl, const char *line);

// ---- Ctrl-C ----

// From now on Ctrl-C ends a wait for input.
void interrupt_reading(void);

// From now on it interrupts the instance instead.
void interrupt_evaluation(lgt_state *state);

bool interrupt_seen(void);
void interrupt_forget(void);

#endif
