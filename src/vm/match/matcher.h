// The state of a match in place. Nothing that a program can observe changes until a match is
// certain.
#ifndef LGT_VM_MATCH_MATCHER_H
#define LGT_VM_MATCH_MATCHER_H

#include "grammar/grammar.h"
#include "runtime/walk.h"
#include "vm/bytecode.h"

typedef enum { MATCH_NO, MATCH_YES, MATCH_UNDECIDED } Verdict;

// One atom of the pattern, and the candidates for it that are still to be tried.
typedef struct {
  uint32_t atom;
  uint32_t known_before;
  uint32_t port; // by which a link leads to it, or NONE if it comes from a list
  LinkCursor cursor;
  const Cell *list;
  uint32_t left; // in the list
} Choice;

// A link of the value on which a link of some context falls.
typedef struct {
  Word identity;
  PortEnd end;
  uint64_t contexts;
  uint32_t unclaimed; // ends that are neither placed nor found by a finished walk
  PortEnd joined;     // while a context is cut out: its first free link here
} Anchor;

// The part of the remainder that one context takes.
typedef struct {
  Walk walk;
  VEC(PortEnd) contacts; // its ports that are on anchors
  IndexVec contact_anchors;
} Region;

typedef struct {
  Heap *heap;
  Symbols *symbols;
  Grammar *grammar;
  struct ProvenanceTable *provenance;
  const MatchPlan *plan;
  Cell *net;
  uint32_t room; // in each of the arrays by atom and by link

  // The placement.
  Cell **placed;   // by atom
  PortEnd *ends;   // by link: a placed port or a free link that is on it, or 0
  uint32_t *known; // the links that have ends, in the order in which they got them
  Choice *choices;
  uint32_t known_count, depth;
  uint64_t tries, longest_list;
  bool paused; // the search has stopped to reconsider its way
  FunctorId *candidates;

  // The split.
  const Register *wanted; // where the net is shared: the contexts that would have to be copied
  uint64_t open;          // the contexts that are not just a subterm
  uint32_t main;          // the open context that takes all that no walk found, or NONE
  bool walked;            // the other open contexts have regions
  uint32_t *anchor_of;    // by link, where several contexts are open
  uint32_t *by_link;      // for provenance.c
  Anchor *anchors;
  uint32_t anchor_count;
  Region regions[MAX_PLAN_CONTEXTS];

  Word *parts; // the result, by context
} Matcher;

#endif
