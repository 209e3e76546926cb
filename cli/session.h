// An instance of the library, set up as the command line asks.
#ifndef LGT_CLI_SESSION_H
#define LGT_CLI_SESSION_H

#include "buffer.h"
#include "command.h"
#include "progress.h"

// The options that `session_open` obeys, for the commands that list them.
extern const Option engine_option;
extern const Option format_option, errors_option;
extern const Option fuel_option;
extern const Option max_memory_option;
extern const Option max_steps_option;

typedef struct Session Session;

struct Session {
  lgt_state *state;
  uint64_t max_memory;
  ProgressLine progress;
  // Where it is set, it gets the events of `Log` and of steps. Otherwise `Log` prints its line.
  void (*listen)(Session *session, const lgt_event *event);
  void *data;
  // Where it is set, the command reads standard input too, and gives a program one line at a time.
  void (*next_line)(void *source, Buffer *line);
  void *line_source;
  Buffer line;
  size_t line_taken;
  bool input_may_be_result; // a program with only declarations has its one --input as its value
  bool reports_json;        // its diagnostics
  bool prints_json;
  bool logs_aside;     // standard output is for other programs, so `Log` prints to standard error
  bool stopped;        // by `session_stop`
  bool is_within_line; // what the program last printed did not end its line
  bool has_exited;     // the program has called `exit`, with this status
  int exit_status;
  bool lost_a_value; // a value could not be printed for want of memory, so the run was interrupted
};

// The session must stay where it is until it is closed. After a failure it needs no closing.
ExitStatus session_open(Session *session, const Arguments *arguments);
void session_close(Session *session);

// Prints the diagnostics of the call that returned `status`, and gives its exit status. A run that
// was interrupted because standard output failed ends quietly.
ExitStatus session_report(Session *session, lgt_status status);

// For a listener: ends the run quietly.
void session_stop(Session *session);

// Reads and loads a file, and reports. After EXIT_ERROR there is still a program to ask about.
ExitStatus session_load(Session *session, const char *path, lgt_program **program);

// Ends the line that a program has left unfinished, if there is one.
void session_end_line(Session *session);

// Prints `prefix`, the value and a line end. It reports nothing.
lgt_status session_print(Session *session, const char *prefix, lgt_value *value);

// For a listener: prints as `session_print` does, and ends the run if that fails.
void session_print_event(Session *session, const char *prefix, lgt_value *value);

// Prints the counters of `--stats` to standard error.
void print_stats(const lgt_program *program);

ExitStatus exit_status_of(lgt_status status);

// Whether the value is `()`, which is not printed as a result.
bool value_is_unit(lgt_value *value);

#endif
