// The state of the checker, and what it knows of variables and expressions.
//
// Inference gives an expression its outcomes: the templates and calls from which its value can
// come. Each check is then one claim for each outcome, and can point at it.
#ifndef LGT_TYPES_CHECKER_H
#define LGT_TYPES_CHECKER_H

#include "types/check.h"
#include "types/split.h"
#include "types/store.h"

// The contexts of a pattern depend on each other, so their types come in alternatives. A world is
// one choice of alternative for each arm around an expression. NULL stands for a single world.
typedef struct Worlds {
  const struct Worlds *outer; // NULL where the outer choices were too many to keep
  uint32_t count;
  const uint32_t *outer_world; // for each world, the one of `outer` that it refines
} Worlds;

typedef struct Local Local;

typedef struct {
  Expr *expr;
  const Graph *graph;         // with named links, and type atoms for variables, functions and calls
  const Local *const *locals; // by atom: the variable that it stands for. It may be NULL.
  const Local *scope;
  const Worlds *worlds;
  bool is_shared; // several places take it, so none may change its expression
} Outcome;

// Without outcomes, the expression never gives a value.
typedef VEC(const Outcome *) Typing;

// An arm or an `otherwise` that encloses an expression, for tracing counterexamples.
typedef struct {
  Typing subject;  // with links in the order of the splits
  const Arm *arm;  // NULL for `otherwise`
  uint32_t number; // of the arm
  uint32_t count;  // of the ways to get here
  const CaseSplit *const *splits;
  const Alternative *alternatives;
} Branch;

typedef enum { LOCAL_PARAMETER, LOCAL_LET, LOCAL_PART, LOCAL_NARROWED, LOCAL_BRANCH } LocalKind;

// A variable in scope, or the mark of a branch. They form a chain that never changes.
struct Local {
  LocalKind kind;
  Binder *binder;
  LinkList links;
  TypeId type;  // in every world; its links are `links`, by position
  TypeId usual; // or NO_TYPE: a plainer type that the value has too, which is tried first
  const Worlds *worlds;
  const TypeId *by_world; // or NULL
  Typing source;          // of a `let`
  const Scheme *scheme;   // of a polymorphic value that holds functions; `type` is one instance
  TypeId decided; // in a trial: the type that it was bound with, before unknowns were decided
  const Outcome *made_of; // or NULL: the value, in terms of other variables
  const Graph *value;     // or NULL: the one value that it can have here
  const Branch *branch;
  const Local *outer;
  const Local *hidden; // what the binder meant before
};

typedef struct {
  const Local *locals; // those of the top level are not in the chain
  const TypeScope *types;
  const Worlds *worlds;
} Scope;

typedef enum {
  WANT_FIRM,       // it is going to be required
  WANT_HINT,       // it is likely; where it has `Checker.wildcard`, nothing is known
  WANT_PARAMETERS, // it says no more than what a function's parameters are
} Force;

// The type that a place demands.
typedef struct {
  LinkedType type;
  bool binding; // the value is about to be bound, so a single link may be renamed
  Force force;
  const char *role; // such as "the result of `append`"
  TypeId shown;     // or NO_TYPE: the type with the parameters that no argument decided left in
} Want;

// Polymorphic code, with what it takes to check it again at an instance.
typedef struct Generic {
  Name name;   // or NULL
  Expr *value; // NULL for what remains of a host's call
  IndexVec parameters;
  LinkedType type; // with the parameters free
  Scope scope;     // inside it
  const TypeScope *outer_types;
  uint32_t definition; // the number of the top-level definition that it stands in
} Generic;

typedef struct {
  const Generic *generic;
  const TypeId *arguments;
  Span span;
  bool escaped;   // from the polymorphic code around its definition, so it cannot be checked again
  uint32_t depth; // how many instances led to this one

} Instance;

typedef VEC(Instance) InstanceVec;

typedef struct {
  const Local *local;
  bool used;
} BinderState;

typedef struct {
  TypeId arrow;
  Span span;
} PlacedArrow;

typedef struct {
  VEC(PlacedArrow) list;
  uint32_t checked; // how many of them
  Table seen;       // the types that have been searched for arrows
} PlacedArrows;

struct Checker {
  Arena *arena;
  Program *program;
  Grammar *grammar;
  Prover *prover;
  Splitter *splitter;
  Checked *checked;
  CheckOptions options;
  Diagnostics *diagnostics;

  VEC(TypeInfo *) infos;
  TypeId top;                // of a parameter that is never used: anything fits it
  TypeId wildcard;           // see WANT_HINT
  TypeId *generic_instances; // by TypeDecl.id: the type with its own parameters as arguments
  IndexVec key;              // room for looking up an arrow
  IndexVec unfilled;         // instances that have no productions yet
  Table made_types, results, substitutions, inclusions, slots, declarations_by_atom,
      declarations_by_links;

  VEC(BinderState) binders; // by Binder.id
  Scope scope;
  Name definition_name;
  Span definition_span;
  uint32_t definition;              // counts the top-level definitions
  Table accepted, chosen_instances; // see entry.c
  Table cases;                      // see annotations.c

  PlacedArrows tested_arrows, closure_arrows; // see closures.c

  // A trial only infers: it proves nothing, reports nothing, and leaves the program as it is.
  uint32_t trials;                     // how many are under way
  uint32_t trial_count, unknown_count; // in the current definition
  Table unknowns;
  uint32_t widenings;    // how deep in the elements of a type `widen_to_declared` is
  InstanceVec instances; // of the current definition
  Table failed_definitions;
  Table inspected, checked_instances; // see recheck.c
  const Instance *instance;           // the one that is being checked again, or NULL
  bool finished; // the engines may have compiled the program, so it must not change
};

// Whether this is the one visit that fills in the "Checked" fields of an expression.
static inline bool is_first_visit(const Checker *checker) {
  return checker->trials == 0 && !checker->instance;
}

// ---- locals.c ----

BinderState *binder_state(Checker *checker, const Binder *binder);
const Local *push_local(Checker *checker, Local local);
void leave_scope(Checker *checker, Scope outside);

// A variable that can have any value of a type, as its binder's links see it.
Local local_of_type(Checker *checker, Binder *binder, LocalKind kind, LinkedType type);

// Binds a parameter, or a variable of a recursive group, to any value of a type.
void bind_type(Checker *checker, Binder *binder, LocalKind kind, LinkedType type);

// Brings the variable into scope and records its type and links in its binder.
void bind_local(Checker *checker, Local local);

// The variable that a name means: bare if `link_count` is NONE, or else with that many links. NULL
// after an error.
const Local *find_local(Checker *checker, Variable *variable, uint32_t link_count, Span span);

// ---- typing.c ----

uint32_t world_count(const Worlds *worlds);

void add_outcome(Checker *checker, Typing *typing, Expr *expr, const Graph *graph,
                 const Local *const *locals);

// Adds nothing for NO_TYPE.
void add_typed_outcome(Checker *checker, Typing *typing, Expr *expr, LinkedType type);

// Whether the outcome is a function whose links are not known.
bool has_any_links(Checker *checker, const Outcome *outcome);

// The outcome's graph in each world, without repeats.
GraphVec outcome_graphs(Checker *checker, const Outcome *outcome);

// Its graph with the usual type of each variable. This is `outcome->graph` if none has one.
const Graph *usual_graph(Checker *checker, const Outcome *outcome);

// The values of all outcomes, where each has one atom. Otherwise returns the outcome that may not.
const Outcome *typing_shapes(Checker *checker, const Typing *typing, GraphVec *shapes);

// Where each value is one function atom, their type, which accepts any links; otherwise NO_TYPE.
TypeId function_type(Checker *checker, const Typing *typing);

// The type of an expression, in the fields of a Local that describe one. Outcomes whose links
// differ from the first one's are reported. `links` may give their order.
Local typing_summary(Checker *checker, const Typing *typing, const LinkList *links);

// The same as one type, by a name where it has one.
LinkedType typing_type(Checker *checker, const Typing *typing);

// ---- require.c ----

// Rule Ty-Subst: proves that each outcome has the wanted type, or reports why not.
void require(Checker *checker, const Typing *typing, const Want *want);

// The wanted type, for a message.
const char *want_text(Checker *checker, const Want *want);

// Reports a claim that is neither proved nor refuted.
Diagnostic *report_unproved(Checker *checker, Span span, const char *message,
                            const Verdict *verdict);

void record_proof(Checker *checker, Span span, const Claim *claim, const Verdict *verdict);

// ---- expand.c ----

// The outcome over the variables that its own are made of, or NULL if that changes nothing.
const Outcome *expanded_outcome(Checker *checker, const Outcome *outcome);

// ---- relink.c ----

// Where the arrow `have` misses the wanted one only by the links of a function that it takes or
// returns, turns `e` into `let f = e in (\x. f x)`, in which they can be mended, and returns true.
bool wrap_function(Checker *checker, const Outcome *outcome, TypeId have, const Want *want);

// The outcome after binding rule 1 or 2, or NULL if neither applies.
const Outcome *outcome_bound_to(Checker *checker, const Outcome *outcome, LinkList links);

// Returns the outcome with the given links, in their order, or reports why it has others and
// returns NULL. `owner` is what has the links.
const Outcome *require_links(Checker *checker, const Outcome *outcome, LinkList links, bool binding,
                             const char *owner);

// ---- counterexample.c ----

// Reports a refuted claim about an outcome, with the parameters' values that lead to it.
void report_refuted(Checker *checker, const Outcome *outcome, const Want *want,
                    const Verdict *refutation);

// `graph` gets the names of `links`, and plain values for its leaves.
void exhibit_value(Checker *checker, Diagnostic *diagnostic, const char *label, bool is_argument,
                   const Graph *graph, LinkList links);

// Adds the graph that results, and where it leaves the type.
void add_mismatch(Checker *checker, Diagnostic *diagnostic, const Verdict *verdict, LinkList links);

#endif
