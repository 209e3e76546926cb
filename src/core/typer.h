// The state of a walk that applies the typing rules to core (typing.h).
//
// The rules guess nothing. They give an expression its outcomes, the templates and calls from which
// its value can come, and turn each demand for a type into claims about those. A Judge says which
// claims hold. That of the core checker (check.h) only asks the kernel; inference walks with one
// that searches, so that the kernel will know the answers.
#ifndef LGT_CORE_TYPER_H
#define LGT_CORE_TYPER_H

#include "core/core.h"
#include "grammar/substitute.h"

typedef struct Typer Typer;
typedef struct Local Local;

typedef struct Outcome {
  CoreExpr *expr;             // NULL for any value of a type
  const Graph *graph;         // with named links, and type atoms for variables, functions and calls
  const Local *const *locals; // by atom: the variable that it stands for. It may be NULL.
  const Local *scope;
  const struct Outcome *before; // or NULL: the one that was boxed or opened to give it
} Outcome;

// Without outcomes, an expression never gives a value.
typedef VEC(const Outcome *) Typing;

// An arm, or `otherwise`, in which the walk is.
typedef struct {
  const CoreExpr *match;
  uint32_t arm;         // their number, for `otherwise`
  const Local *subject; // it has no binder
  const CaseFacts *facts;
} Branch;

// A variable in scope, or without a binder the mark of a branch. They form a chain.
struct Local {
  const CoreBinder *binder;
  LinkList links;
  TypeId type;          // as narrow as is known here
  TypeId plain;         // holds `type`, and is more likely to have a name; claims try it first
  Typing sources;       // if there are any, its value is that of one of them
  const Branch *branch; // that binds it, or that it marks
  const Local *outer;
  const Local *hidden; // what the binder meant before
};

// Polymorphic code in which the walk is.
typedef struct Enclosing {
  CoreBinder *binder;
  const CoreInstance *instance; // NULL while its parameters are opaque
  const struct Enclosing *outer;
} Enclosing;

typedef struct {
  const Local *locals; // those of the top level are not in the chain
  const Enclosing *generic;
  Substitution instance; // of all that encloses the code
  uint32_t walks;        // how often the arms around it make the walk come here
  bool is_dead;          // no value comes here this time
} Scope;

typedef enum { ROLE_EXPRESSION, ROLE_ARGUMENT, ROLE_RESULT, ROLE_VALUE, ROLE_BRANCH } Role;

// The type that a place demands.
typedef struct {
  LinkedType type;
  Role role;
  const CoreBinder *binder; // of a value; for a result, the function's parameter
  const CoreExpr *callee;   // of an argument
  uint32_t argument, argument_count;
} Want;

typedef enum {
  FAULT_CLAIM,    // `outcome` is not proved to have the wanted type
  FAULT_MISMATCH, // it is a function and the type is not, or the reverse, or `type` does not fit
  FAULT_LINKS,    // it has other links
  FAULT_UNLINKED, // it may be a function without the wanted links, and must be bound first
  FAULT_OPERAND,  // it is not one atom of the wanted type, as `expr` needs
  FAULT_NOT_FUNCTION, // it is given an argument
  FAULT_LINK_COUNT,   // `local` has its `use` in the template `expr` with `count` links
  FAULT_COVERAGE,     // the `facts` of `expr` leave a remainder
  FAULT_DISCONNECTED, // `type` cannot stand for parameter `count` of `binder`
  FAULT_ESCAPE,       // `type` mentions a type parameter that is not in scope at `span`
  FAULT_INSPECTS,     // `binder` is not marked as one that inspects its parameters
  FAULT_INSTANCE,     // `binder` does not list the instance `arguments`
  FAULT_SIGNATURE,    // the test at `span` for the wanted arrow could miss a function of `type`
  FAULT_RULE,         // a rule could apply inside an element
  FAULT_MALFORMED,    // core breaks one of its invariants at `span`
} FaultKind;

typedef struct {
  FaultKind kind;
  Span span;
  Want want;
  const Outcome *outcome;
  const Outcome *expanded; // or NULL: the outcome over what its variables are made of
  CoreExpr *expr;
  CoreBinder *binder;
  CoreUse *use;
  const Local *local;
  const CaseFacts *facts;
  const TypeId *arguments;
  TypeId type;
  uint32_t count;
  Span cause;
} Fault;

// Inference fills in what is still open, just before the rules read it.
typedef struct {
  void (*use)(Typer *typer, CoreUse *use, uint32_t link_count);
  void (*links)(Typer *typer, CoreBinder *binder, const Typing *value);
  void (*type)(Typer *typer, CoreBinder *binder, TypeId plain);
  void (*signature)(Typer *typer, CoreFunction *function, const Typing *body);
  void (*open)(Typer *typer, const Typing *value); // the program looks at it, not at its box
} Proposer;

// Where the rules have another way to go on, they ask without `is_needed`.
typedef struct {
  Truth (*decide)(Typer *typer, const Claim *claim, Span span, bool is_needed);
  Truth (*fits)(Typer *typer, TypeId have, TypeId want);
  // Confirmed facts for exactly this subject and these patterns, or NULL.
  const CaseFacts *(*facts)(Typer *typer, CoreExpr *match, LinkedType subject,
                            const Pattern *const *patterns, bool is_needed);
  void (*fault)(Typer *typer, const Fault *fault);
  const Proposer *proposer; // or NULL
} Judge;

// A use of polymorphic code, or a function that such code makes at an instance.
typedef struct {
  const CoreBinder *binder; // NULL for the latter
  TypeId general, instance;
  uint32_t given; // how many arguments it gets at once
  Span span;
} InstanceUse;

typedef struct {
  TypeId arrow;
  Span span;
  bool is_trusted;
} SignatureTest;

struct Typer {
  Arena *arena;   // lasts as long as the typer
  Arena *scratch; // lasts as long as one walk
  CoreProgram *program;
  Grammar *grammar;
  Kernel *kernel;
  const Judge *judge;
  void *data;                 // the judge's
  VEC(const Local *) current; // by CoreBinder.id
  Scope scope;
  bool narrows;                         // as in the definition at hand
  uint32_t given;                       // how many arguments the variable at hand is called with
  Table opaque_facts;                   // of this walk, by the address of a CoreCase
  Table instance_uses, signature_tests; // sets of those, for signatures.h
};

static inline void look_at(Typer *typer, const Typing *value) {
  if (typer->judge->proposer) {
    typer->judge->proposer->open(typer, value);
  }
}

static inline void report_fault(Typer *typer, Fault fault) {
  if (!typer->scope.is_dead) {
    typer->judge->fault(typer, &fault);
  }
}

#endif
