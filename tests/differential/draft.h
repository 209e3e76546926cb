// A program in the making: text with a hole in it, where the next statement goes.
//
// The step engine can run the draft as far as the hole, which tells the generator the values of its
// variables there. Each line ends in a comment with the number of its statement, for the shrinker.
#ifndef LGT_TESTS_DRAFT_H
#define LGT_TESTS_DRAFT_H

#include "differential/sketch.h"

enum { SCOPE_SIZE = 24, MOST_PARAMETERS = 3 };

typedef struct {
  const char *name;
  LinkList links;     // of its binder
  bool bare_only;     // its binder has no brackets
  const Graph *value; // when the hole is first reached; NULL in code that is not reached
  const char *type;   // the annotation of its binder, or NULL
  uint32_t parameter_count;
  LinkList parameters[MOST_PARAMETERS]; // of a function defined by `let`
} Known;

typedef struct {
  Known variables[SCOPE_SIZE];
  uint32_t count;
  const Sketch *pattern; // of the nearest arm, if its contexts have not been put back yet
} Variables;

typedef struct {
  Dice dice;
  bool typed;
  uint32_t linearity; // in percent: how often a use of a variable is its last
  Text before;
  VEC(const char *) after; // what closes the constructs around the hole, innermost last
} Draft;

// Adds a line of the statement `tag` in front of the hole.
void draft_line(Draft *draft, uint32_t tag, const char *format, ...) PRINTF_LIKE(3, 4);

// Puts a line of the statement `tag` just behind the hole.
void draft_open(Draft *draft, uint32_t tag, const char *closing_line);

// Fills the hole with `expression`, and moves it past the closing lines until `depth` are left.
void draft_close(Draft *draft, const char *expression, uint32_t depth);

// Fills in the values of the variables at the hole. Returns false if the run does not get there.
bool draft_probe(Draft *draft, Known *variables, uint32_t count);

// The value of an expression at the hole. NULL if it has none, or if it is too large to go on with.
const Graph *draft_evaluate(Draft *draft, const char *expression);

// The oldest variable makes room where there is none.
void variables_add(Variables *scope, Known variable);

// A random variable that passes the test, which then may leave the scope. NULL if there is none.
typedef bool (*KnownTest)(const Known *variable, const void *data);
const Known *variables_use(Draft *draft, Variables *scope, KnownTest test, const void *data);

// "x[_Y,_X]"
const char *with_links(Draft *draft, const char *name, LinkList links);

#endif
