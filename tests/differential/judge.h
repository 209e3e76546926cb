// The verdict on one program: whether the machine does something that the paper allows.
#ifndef LGT_TESTS_JUDGE_H
#define LGT_TESTS_JUDGE_H

#include "vm/machine.h"

typedef enum {
  RULING_SAME,      // as the step engine
  RULING_ALLOWED,   // as the step engine with other matches, where there are several
  RULING_UNDECIDED, // the program has an error, or was too much for the step engine
  RULING_WRONG,
  RULING_CRASHED, // or hung
  RULING_COUNT,
} Ruling;

typedef struct {
  Ruling ruling;
  bool ended_in_error;
  uint64_t matches, rewritings; // that succeeded
  MachineStats stats;
  char evidence[4096]; // as comment lines
} Judgement;

// Works in a child process, so that a crash is a ruling like any other.
Judgement judge_program(Arena *arena, Names *names, const char *text);

// A shorter program with the same ruling.
const char *shrink_program(Arena *arena, Names *names, const char *text, Ruling ruling);

#endif
