// A chart parser for graphs, after Earley's for strings.
//
// A call asks which parts of the graph a nonterminal derives, given the vertices of some of its
// links. Each call is worked out once, and its answers go to every item that waits for it. There
// are finitely many items, so the parser ends on any grammar.
#ifndef LGT_GRAMMAR_PARSE_PARSER_H
#define LGT_GRAMMAR_PARSE_PARSER_H

#include "grammar/parse/item.h"
#include "grammar/parse/plan.h"
#include "grammar/parse/subject.h"

// One step of a derivation.
typedef struct {
  uint32_t step;
  uint32_t previous; // the event before it in the same call, or NONE
  // The place that a scan took, or the last event of a call's answer. It is NONE for a call that
  // was a jump, whose rule starts in the next event.
  uint32_t taken;
  Vertex vertex; // on which a loop was put off, or a body was taken
} Event;

// What the start of a rule has taken, if that was a loop which waits until its vertex is closed.
enum { PUT_OFF = 0 };

typedef VEC(Event) EventVec;

// Why an item came to nothing. Of two that got equally far, the later kind says more.
typedef enum {
  FAULT_NONE,
  FAULT_APART,   // the rule fuses `vertex` with `other`
  FAULT_MISSING, // nothing on `vertex` (or anywhere, for NONE) can be the step's atom
  FAULT_TERM,    // the terms on `atom` are not those of the step's atom
  FAULT_UNFUSED, // as FAULT_APART, in a rule whose first atom is there, as `atom`
  FAULT_ASTRAY,  // `port` of `atom` should be on `other`
  FAULT_SHARED,  // `vertex` has ends that the rule does not give it
  FAULT_STRAY,   // no loop takes `atom`, which is left on `vertex`
} FaultKind;

typedef struct {
  FaultKind kind;
  uint32_t step, atom, port;
  Vertex vertex, other;
  uint64_t progress; // the atoms read before it
  RunVec read;       // those of them that its own call read
} Fault;

typedef struct {
  RuleSet *rules;
  const Subject *subject;
  const Vertex *links; // for each link of the goal: its vertex, or NONE for any
  Fuel *fuel;          // or NULL
  // Sees each answer to the goal, and returns true to end the search.
  bool (*accept)(void *data, const Item *answer);
  void *data;
  // These may be NULL. Both grow in the parser's arena.
  EventVec *events;
  Fault *fault;        // the one that got furthest
  bool every_split;    // tell apart answers in which the goal's atoms take different parts
  bool *missed_splits; // with that; as in ParseQuery
} ParseRequest;

// Returns whether an answer was accepted. It gives up when the fuel runs out.
bool parse_subject(Arena *arena, const ParseRequest *request);

#endif
