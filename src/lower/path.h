// Paths: the quick plan of a pattern that can be followed link by link, and whose contexts are
// subterms but for one, or are proved separate. A path needs no search and no walk. Where the value
// has a form that the path does not expect, it hands the match to the search.
//
// A path numbers the cells that it finds, after the subject's header.
#ifndef LGT_LOWER_PATH_H
#define LGT_LOWER_PATH_H

#include "lower/build_plan.h"

// For a path that is not a tree.
enum { MAX_PATH_CELLS = 24 };

typedef enum {
  STEP_PAIR,    // the next cell is an atom of `functor`, whose `port` alone shares a link with `at`
  STEP_FOLLOW,  // the same, where the link may have other ends
  STEP_MARKER,  // the next cell is the only atom of `functor` in the net
  STEP_TERM,    // the next cell is a term of `functor`, which `at` holds
  STEP_SUBTERM, // `at` holds a subterm, which is all of `context`
  STEP_CONSTANT, // `at` holds the label `constant`
  STEP_SAME,     // `at` and `other` are on one link
  STEP_DEGREE,   // the link of `at` has exactly `degree` ends
} PathStepKind;

typedef struct {
  PathStepKind kind;
  PortRef at;
  bool has_twin; // an earlier cell has the same functor, and must not be found again
  union {
    struct {
      FunctorId functor;
      uint32_t port;
    };
    uint32_t context, degree;
    Word constant;
    PortRef other;
  };
} PathStep;

typedef struct {
  uint32_t cell, words;
} PathCell;

typedef struct {
  uint32_t word; // of a context's header
  PortRef from;
} PathMove;

// A context that is not a subterm. Its free links take over ports of the subject or of placed
// atoms.
typedef struct {
  uint32_t context, arity;
  bool stays_connected;
  VEC(PathMove) moves;
} PathPiece;

typedef struct {
  // The whole pattern is a subterm, or one atom without links. The subject is then no net, but
  // takes the place of the header's one link, and each step becomes an instruction of its own.
  bool is_tree;
  VEC(PathStep) steps;
  VEC(PathCell) atoms, terms; // a term comes before those inside it
  IndexVec subterms;          // the contexts that are subterms
  PathPiece main;             // takes the lists; its context is NONE if all are subterms
  VEC(PathPiece) others;      // which the checker has proved to be separate
  bool keeps_header;          // the subject's header becomes that of `main`
  VEC(PortRef) leaving;       // the ports on the pieces' links that no free link takes over
} Path;

struct MatchPlan;

// The path of a pattern in normal form, or NULL if it has none. With `expanded`, it expects atoms
// where the pattern has trees, and otherwise terms.
const Path *path_new(Arena *arena, Symbols *symbols, const struct MatchPlan *plan,
                     const Graph *graph, bool expanded);

#endif
