// Types with unknowns in them: what the constraints of inference are made of.
//
// Inference has one method. Each expression gives constraints `a ≤ b` between open types
// (constraints.c), which are taken apart until they bound unknowns (constrain.c). At each `let`,
// the unknowns that stand for inputs get the widest type that their uses allow, or become type
// parameters (generalise.c). Every other unknown is the union of what flows into it (solve.c).
// Levels say which `let` an unknown belongs to, as in ML. A box counts as what it holds.
#ifndef LGT_INFER_OPEN_TYPE_H
#define LGT_INFER_OPEN_TYPE_H

#include "core/core.h"
#include "grammar/substitute.h"
#include "infer/layers.h"

typedef struct Inference Inference;
typedef struct OpenType OpenType;
typedef VEC(OpenType *) OpenVec;

typedef enum {
  OPEN_UNKNOWN,
  OPEN_TYPE,  // `type`, with `parts` in place of its type parameters
  OPEN_ARROW, // from `parts[0]` to `parts[1]`
  OPEN_GRAPH, // a layer of a template or a production, with `parts` for the graph's variables
  // These are only upper bounds.
  OPEN_PATTERN, // as OPEN_GRAPH; the parts get what their contexts match
  OPEN_CASE,    // `parts` are the patterns of its arms
  OPEN_OPERAND, // `type` on any links; or for NO_TYPE the same kind of literal as `parts[0]`,
                // which flows into `parts[1]`, the result, if there is one
} OpenKind;

typedef enum {
  UNKNOWN_ARGUMENT,  // a type argument, or a side of an arrow
  UNKNOWN_PARAMETER, // of a function
  UNKNOWN_RESULT,    // of a recursive function
  UNKNOWN_JOIN,      // of branches or matches; it is written nowhere
} UnknownRole;

typedef struct {
  UnknownRole role;
  OpenVec lowers; // every one that is not an unknown, however far upstream
  OpenVec uppers;
  OpenVec feeders;     // the unknowns that have it among their uppers
  OpenType *head;      // what it has been decided to be, or NULL
  const char *name;    // of the type parameter that it is an argument for, or NULL
  bool has_links;      // `links` are given
  bool may_box;        // it stands where one link is needed, and boxes values that have others
  bool by_position;    // and the names of other links do not count
  uint32_t link_count; // as a template uses it, or NONE
  uint32_t depth;      // how many guesses lie behind it
  bool is_used;        // of a parameter
  bool is_passed_on;   // of a parameter: its function is not the value of a `let`
  const CoreCase *first_use; // of a parameter, if that is as a subject
  bool is_free;              // of a parameter: it has no brackets, and may take any graph
  bool wants_name;           // it should get a declared type, if one holds what flows into it
  bool is_settled;           // its `let` is over
  IndexVec rivals;           // other types that a guess could have given it
  const char *doubt;         // why it has no type, or NULL
  // For generalise.c and solve.c.
  uint32_t visits[2], set;
  uint32_t solved_in;
  bool is_solving;
  TypeId knot; // stands for its solution inside that solution
  LinkedType solution;
} Unknown;

struct OpenType {
  OpenKind kind;
  uint32_t id;
  uint32_t level; // at least that of each unknown in it; 0 if it has none
  uint32_t scope; // the level of the innermost type parameter in it, or 0
  LinkList links;
  bool any_links; // of an arrow
  TypeId type;    // also of an arrow without unknowns
  OpenVec parts;
  const Layers *layers;
  uint32_t layer;
  const CoreCase *match; // of a case; NULL for one that only passes values on
  bool takes_any;        // of an operand: it is one of `=` or `!=`
  Unknown *unknown;
  const struct Spine *spine; // see constrain.c
  uint32_t visits[2];
};

// The constraints of one top-level definition.
typedef struct {
  Arena *arena;
  Inference *inference;
  Grammar *grammar;
  uint32_t level, count;
  OpenVec unknowns;        // those that are not settled, oldest first
  Table made, constraints; // so that each is made once
  Table scopes;            // from a type parameter to its level
  VEC(OpenType *) pending; // constraints, in pairs
  uint32_t visit, round; // count the walks of generalise.c, and the changes that outdate solutions
  uint32_t open_knots;
  bool is_tentative; // unknowns that may still get values count as opaque
} Solver;

// That of an unknown in a polymorphic type, of which each use takes a copy.
#define GENERIC_LEVEL UINT32_MAX

Solver *solver_new(Arena *arena, Inference *inference);

OpenType *open_unknown(Solver *solver, UnknownRole role);

// `arguments` stand for `parameters`. NO_TYPE gives an unknown that nothing flows into.
OpenType *open_instance(Solver *solver, LinkedType type, IndexVec parameters,
                        OpenType *const *arguments);
OpenType *open_closed(Solver *solver, LinkedType type);

// A declared type with new unknowns as its arguments.
OpenType *open_fresh(Solver *solver, LinkedType generic, uint32_t level, uint32_t depth);

// `links` is NULL for a function with any.
OpenType *open_arrow(Solver *solver, OpenType *parameter, OpenType *result, const LinkList *links);

// `parts` goes by atom, and is kept.
OpenType *open_graph(Solver *solver, OpenKind kind, const Graph *graph, OpenType **parts);
OpenType *open_layer(Solver *solver, const OpenType *whole, uint32_t layer);
OpenType *open_other(Solver *solver, OpenKind kind, TypeId type, OpenVec parts);

// The same with other names for its links.
OpenType *open_relinked(Solver *solver, OpenType *type, LinkList links);

// The type parameters for which the parts of an OPEN_TYPE stand.
IndexVec open_parameters(const Solver *solver, TypeId type);

// Adds the open types directly inside one that is not an unknown.
void add_open_parts(Solver *solver, const OpenType *type, OpenVec *parts);

// A copy with `arguments` for `parameters`, and with new unknowns for the generic ones.
OpenType *open_copy(Solver *solver, OpenType *type, IndexVec parameters,
                    OpenType *const *arguments);

static inline bool is_unknown(const OpenType *type) {
  return type->kind == OPEN_UNKNOWN;
}

#endif
