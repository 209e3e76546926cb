// Certificates: what the search hands over, and the checkers that confirm it.
//
// The search is not trusted. A claim counts as proved only when check_induction.c or
// check_closure.c has accepted a certificate for it, and those two call none of the search.
#ifndef LGT_KERNEL_CERTIFICATE_H
#define LGT_KERNEL_CERTIFICATE_H

#include "kernel/kernel.h"

static inline uint32_t count_terminals(const Grammar *grammar, const Graph *graph) {
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    count += !label_is_nonterminal(grammar, graph->atoms[a].label);
  }
  return count;
}

// Whether an atom labelled `have` may stand where a production has `want`.
static inline bool label_fits(const Grammar *grammar, Label have, Label want) {
  return label_equal(have, want) ||
         (want.kind == LABEL_TYPE && type_is_leaf(grammar, want.type) &&
          !label_is_nonterminal(grammar, have) && label_has_leaf_type(grammar, have, want.type));
}

// Whether two atoms of a claim stand for the same value.
static inline bool claim_copies(const Claim *claim, uint32_t a, uint32_t b) {
  return claim->copies && claim->copies[a] != NONE && claim->copies[a] == claim->copies[b] &&
         same_functor(&claim->graph->atoms[a], &claim->graph->atoms[b]);
}

// ---- Proofs by structural induction

// Rule Ty-Var: the graph is one atom on its links, and fits the goal.
bool graph_is_variable(const Grammar *grammar, const Graph *graph, TypeId goal);

// The last three rules fill the atoms of a frame with parts, and the outcome is the graph.
typedef enum {
  RULE_VARIABLE,   // Ty-Var: the graph is one atom that fits the goal
  RULE_MEMBER,     // the graph has no nonterminal, and passes the membership test
  RULE_THEOREM,    // the kernel holds it already
  RULE_HYPOTHESIS, // `hypothesis`, an ancestor, says the same of a larger value
  RULE_CASE,       // a premise for each production of the atom `index`
  RULE_PRODUCTION, // Ty-Prod: the frame is the goal's production `index`
  RULE_LEMMA,      // the frame is `lemma`, which the kernel holds to have the goal type
  RULE_SUBST,      // Ty-Subst: the frame is the graph of the last premise, which has the same goal
} ProofRule;

typedef struct Proof {
  const Graph *graph;
  TypeId goal;
  ProofRule rule;
  uint32_t index;
  const struct Proof *hypothesis;
  const Graph *lemma;
  // With a frame: one for each of its atoms, NULL where the atom stays as it is.
  VEC(const struct Proof *) premises;
  const uint32_t *origins; // for display: each atom's number in the conclusion, or NONE
} Proof;

// How many steps of each kind lie between the claim and a goal.
typedef struct {
  uint32_t cuts;   // to a part that leaves a terminal behind
  uint32_t cases;  // to a premise of Case
  uint32_t frames; // to the frame of Ty-Subst
} Descent;

static inline bool has_descended(Descent earlier, Descent later) {
  return earlier.cuts < later.cuts ||
         (earlier.cases < later.cases && earlier.frames == later.frames);
}

static inline Descent descent_add(Descent a, Descent b) {
  return (Descent){a.cuts + b.cuts, a.cases + b.cases, a.frames + b.frames};
}

bool check_induction(Arena *scratch, Kernel *kernel, const Claim *claim, const Proof *proof);

// ---- Closed sets of descriptions

// A production of the goal's grammar, or a part of one. Where constructors are nested, each inner
// one is cut out as a clause of its own, and the context with that clause's number takes its place.
typedef struct {
  Label head; // a type, or the clause's own context
  const Graph *graph;
  uint32_t production; // under a type: the one that it stands for
} Clause;

typedef VEC(Clause) ClauseVec;

bool check_clauses(Arena *scratch, const Grammar *grammar, const ClauseVec *clauses);

// One way to cut a piece of a graph into partial derivations of the goal grammar.
//
// The atoms of `items` are the head of each partial derivation, followed by its holes: the atoms
// of productions that nothing in the piece fills. Their vertices are the derivations' variables.
// A site is a set of variables and of vertices of the piece, which ports tie together. The whole
// graph has the goal type if one derivation covers it and each site ends up with at most one
// vertex and one variable.
enum {
  SITE_HIDDEN = 1, // its vertex is local to the piece, so no other vertex can become the same
  SITE_CLOSED = 2, // its variable is in no item any more, so no other can become the same
};

typedef struct {
  Graph items;
  const bool *is_hole;
  uint32_t site_count;
  const uint32_t *vertex_sites; // for each vertex that the piece's links are on
  const uint32_t *variable_sites;
  const uint32_t *site_flags;
} Forest;

// What is known about some pieces: how they fuse their links, and forests that all of them have.
typedef struct {
  uint32_t link_count, vertex_count;
  const uint32_t *links; // the vertex of each, numbered by first occurrence
  uint32_t last;         // where the next atom is a copy of the last: that value's description
  uint32_t forest_count;
  const Forest *const *forests;
} Description;

typedef VEC(Description) DescriptionVec;

// Adds the head and the holes of a clause as new items, or, if `hole` is not NONE, fills that hole
// with the partial derivation under `head`.
typedef struct {
  uint32_t clause;
  uint32_t hole, head;
} Move;

// How a forest of two joined pieces comes from a forest of each. Items are numbered: those of
// `left`, those of `right`, then those that the moves add.
typedef struct {
  const Forest *left;  // NULL in a first step
  const Forest *right; // NULL unless the step adds a nonterminal
  Label read_as;       // where it adds a terminal: the label of the one head that this becomes
  uint32_t move_count;
  const Move *moves;
  const uint32_t *order; // the item behind each item of the result
} Deduction;

typedef struct {
  uint32_t left, right, result;       // descriptions; 0 for a side that has none
  const Deduction *const *deductions; // one for each forest of the result
} Transition;

// A step joins one more atom to the piece so far. The new piece's links are the vertices that are
// still needed, in the order in which they were first met.
typedef struct {
  DescriptionVec results;
  VEC(Transition) transitions;
} Step;

// A graph taken atom by atom. It has one step more than atoms: the last gives the piece the
// graph's own links, and in a production its results are the type's `values`.
typedef struct {
  const uint32_t *order;
  Step *steps;
} Chain;

typedef struct {
  TypeId type;
  DescriptionVec values; // each value of the type has one of these
  Chain *chains;         // one for each production
} TypeSummary;

// A claim is covered by a chain, or by a case for each production of one of its atoms. Its chain
// starts from a head labelled NO_TYPE whose one hole is the goal, and has no links of its own: the
// claim holds if that head alone is left at the end.
typedef struct Cover {
  uint32_t atom; // NONE for a chain
  Chain chain;
  struct Cover *cases;
} Cover;

typedef struct {
  const ClauseVec *clauses;
  VEC(const TypeSummary *) types;
  Cover claim;
} Closure;

// What the checker has accepted so far, and need not look at again. Only the checker writes to it,
// and the summaries, forests and deductions that it has seen must live as long as it does. Start
// from `(Confirmed){arena}`.
typedef struct {
  Arena *arena;
  const ClauseVec *clauses; // those that all its forests are made of
  Table values;             // from a TypeId to its DescriptionVec
  Table meetings, deductions;
} Confirmed;

bool check_closure(Arena *scratch, const Grammar *grammar, Confirmed *confirmed, const Claim *claim,
                   const Closure *closure);

#endif
