// Matching in place. Nothing that a program can observe changes until a match is certain.
#ifndef LGT_RUNTIME_MATCHER_H
#define LGT_RUNTIME_MATCHER_H

#include "grammar/grammar.h"
#include "runtime/walk.h"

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
  Grammar *grammar;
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
  uint64_t open;          // the contexts that are not just a unit
  uint32_t main;          // the open context that takes all that no walk found, or NONE
  bool walked;            // the other open contexts have regions
  uint32_t *anchor_of;    // by link, where several contexts are open
  uint32_t *by_link;      // for seams.c
  Anchor *anchors;
  uint32_t anchor_count;
  Region regions[MAX_PLAN_CONTEXTS];

  Word *parts; // the result, by context
} Matcher;

// Matches `*subject`, whose form may change. On success `matcher->parts` has a value for each
// context that is not NONE in `wanted`, and a subject that is moved has been consumed.
bool match_value(Matcher *matcher, const MatchPlan *plan, Word *subject,
                 const OperandSource *source, const Register *wanted);

// ---- The stages of a match ----

// Starts on a net. Returns false if its free links already rule the pattern out.
bool place_begin(Matcher *matcher, const MatchPlan *plan, Cell *net);

// Fixes one atom of the pattern, right after `place_begin`. Returns whether it fits.
bool place_fix(Matcher *matcher, uint32_t atom, Cell *cell);

// Goes through the placements until `accept` says something other than MATCH_NO. Without `accept`
// the first is taken, and the search never gives up.
Verdict place_search(Matcher *matcher, Verdict (*accept)(Matcher *matcher));

// Decides which context takes what.
Verdict split_remainder(Matcher *matcher);

// Clears the marks of a split that succeeded.
void split_unmark(Matcher *matcher);

// Takes apart a net with one owner.
void cut_apart(Matcher *matcher, const Register *wanted);

// Copies out of a shared net the contexts that are wanted, none of which is the main one.
void cut_copies(Matcher *matcher, const Register *wanted, const Operand *cause);

// For a rule: removes the placed atoms, and returns a header with the links of the only context.
Cell *cut_out_redex(Matcher *matcher);

#endif
