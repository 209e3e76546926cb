// Routes: the quick form of a pattern that can be followed link by link, and whose contexts are
// units but for one, or are proved separate. A route needs no search and no walk. Where the value
// has a form that the route does not expect, it hands the match to the general plan.
//
// A route numbers the cells that it finds, after the subject's header.
#ifndef LGT_LOWER_ROUTE_H
#define LGT_LOWER_ROUTE_H

#include "lower/build_plan.h"

enum { MAX_ROUTE_CELLS = 24 };

typedef enum {
  HOP_PAIR,     // the next cell is an atom of `functor`, whose `port` alone shares a link with `at`
  HOP_FOLLOW,   // the same, where the link may have other ends
  HOP_MARKER,   // the next cell is the only atom of `functor` in the net
  HOP_TERM,     // the next cell is a term of `functor`, which `at` holds
  HOP_UNIT,     // `at` holds a unit, which is all of `context`
  HOP_CONSTANT, // `at` holds the label `constant`
  HOP_SAME,     // `at` and `other` are on one link
  HOP_DEGREE,   // the link of `at` has exactly `degree` ends
} HopKind;

typedef struct {
  HopKind kind;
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
} Hop;

typedef struct {
  uint32_t cell, words;
} RouteCell;

typedef struct {
  uint32_t word; // of a context's header
  PortRef from;
} RouteMove;

// A context that is not a unit. Its free links take over ports of the subject or of placed atoms.
typedef struct {
  uint32_t context, arity;
  bool stays_connected;
  VEC(RouteMove) moves;
} RoutePiece;

typedef struct {
  VEC(Hop) hops;
  VEC(RouteCell) atoms, terms; // a term comes before those inside it
  IndexVec units;              // the contexts that are units
  RoutePiece main;             // takes the roster; its context is NONE if all are units
  VEC(RoutePiece) others;      // which the checker has proved to be separate
  bool keeps_header;           // the subject's header becomes that of `main`
  VEC(PortRef) leaving;        // the ports on the pieces' links that no free link takes over
} Route;

struct MatchPlan;

// The route of a pattern in normal form, or NULL if it has none. With `thawed`, it expects atoms
// where the pattern has trees, and otherwise terms.
const Route *route_new(Arena *arena, Symbols *symbols, const struct MatchPlan *plan,
                       const Graph *graph, bool thawed);

#endif
