// The diagnostics of an instance, for people and for programs.
#ifndef LGT_CLI_DIAGNOSTICS_H
#define LGT_CLI_DIAGNOSTICS_H

#include <cJSON.h>
#include <lgt.h>

const char *severity_name(lgt_severity severity);

// Prints them all to standard error.
void diagnostics_print(const lgt_state *state);

// Prints the place, the message and the source line of one.
void diagnostic_print_heading(const lgt_diagnostic *diagnostic);

// The index of the first error that has graphs to show, or SIZE_MAX.
size_t first_counterexample(const lgt_state *state);

// Adds them all to a JSON array, in the form of `lgt check --json`.
void diagnostics_add_json(const lgt_state *state, cJSON *array);

// One line on standard error, with an object that has just "diagnostics"; none if there are none.
void diagnostics_print_json(const lgt_state *state);

#endif
