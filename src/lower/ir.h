// The intermediate form: first-order procedures over numbered locals, with every value's owner and
// every plan made explicit. It knows nothing of registers or bytecode.
//
// A local is assigned once and owns one reference. On each path that reference is either moved by
// one operand, or dropped; any use before that takes a reference of its own.
#ifndef LGT_LOWER_IR_H
#define LGT_LOWER_IR_H

#include "base/primitive.h"
#include "core/core.h"
#include "lower/fold_path.h"

typedef uint32_t Local;
typedef struct Block Block;
typedef struct Procedure Procedure;

typedef struct Operand {
  Local local; // or NONE for a constant
  Links links;
  Word constant;
  Span span;
  Name name;                       // of the variable, if it is one
  bool kept;                       // by the machine, as a global
  bool moved;                      // Ownership: this is the local's last use
  const struct Operand *later_use; // Ownership: otherwise, the next one
} Operand;

typedef enum {
  DO_COPY,        // target = the operand
  DO_GRAPH,       // target = a large constant `graph`
  DO_LOAD,        // target = the global `binder`
  DO_TERM,        // target = a term of `functor` with the operands as its fields
  DO_FOLD,        // target = a fold of `skeleton` with the operands in its holes
  DO_NET,         // target = what `build` makes of the operands
  DO_CLOSURE,     // target = `procedure`, given the operands as its first parameters
  DO_BIND,        // target = the operand with this statement's links, by the rules for `binder`
  DO_UNBOX,       // target = what the operand holds if it is a box, and otherwise the operand
  DO_LABEL,       // target = the label of the operand's only atom
  DO_OPERATE,     // target = `expr`'s operator on two operands
  DO_CALL,        // target = `procedure` on all its parameters, which are already bound
  DO_APPLY,       // target = the first operand applied to the second
  DO_HOST,        // target = the host's function
  DO_PRIMITIVE,   // target = `expr`'s primitive, which may fail
  DO_FAIL,        // stops the run with the operand as its message
  DO_SPREAD,      // target = the whole of the operand, which is spread if it can be
  DO_SPREAD_TERM, // target = the whole of a term that is spread from the start, over the operands
  DO_FIELD,       // target = the next field of the last of those two
  DO_BLOCK,       // target = the result of `block`
  DO_SEARCH,      // target = whether `block` is True for some split of the operand by `match.plan`
  // Statements without a value.
  DO_STORE,  // the global `binder` = the operand
  DO_MARKER, // a template is about to put `marker` beside the operands, which this only reads
  DO_STUCK,  // no arm takes the operand
  // Guards. When one holds, its `block` runs in place of the rest of the block that it stands in.
  IF_TRUE,    // the operand is True
  IF_COMPARE, // `expr`'s comparison of two operands is True
  IF_MATCH,   // `match.plan` matches the operand, which is moved, if at all, only then
} StatementKind;

enum { MAX_SPREAD_FIELDS = 8 };

// A term that is taken apart at once need never be made. It is *spread* over locals: its fields,
// and its *whole*, which is SPREAD_WORD. Where the value turns out to be something else, the whole
// holds it and the fields hold 0.
typedef struct {
  FunctorId functor;
  FunctorId outer; // of a term whose only field that term is, as in `Some (a, b)`; or NONE
  uint32_t field_count;
} Spread;

#define SPREAD_WORD constructor_word(NONE)

// Which split an IF_MATCH takes.
typedef enum {
  SPLIT_ANY,
  SPLIT_TRIED, // the one that the DO_SEARCH around it has reached
  SPLIT_KEPT,  // the one with which the last DO_SEARCH ended
} WhichSplit;

typedef struct {
  StatementKind kind;
  Local target; // or NONE
  Links links;  // of the target
  Span span;
  const CoreExpr *expr;
  uint32_t operand_count;
  Operand *operands;
  Block *block;
  const Spread *spread; // or NULL. A subject is then several operands: its whole and its fields
  IndexVec drops;       // Ownership: locals that die after this statement, or when this guard fails
  union {
    const Graph *graph;
    const CoreBinder *binder;
    FunctorId functor;
    uint32_t marker;
    const BuildPlan *build;
    const Skeleton *skeleton;
    Procedure *procedure;
    bool exactly; // of a comparison: only True with the operand's links, and nothing else, holds
    struct {
      const MatchPlan *plan;
      Local *variables; // by context. Ownership: NONE for one that the block does not use
      WhichSplit split;
      Local first_local; // of a search: those below it belong outside its block
    } match;
  };
} Statement;

struct Block {
  IndexVec drops; // Ownership: locals that die on entry
  VEC(Statement) statements;
  Operand result;
};

// One written parameter of a procedure.
typedef struct {
  const CoreFunction *function;
  Links wanted;     // that the argument is bound to; LINKS_UNKNOWN if it is kept as it is
  Links atom_links; // of the function atom that waits for this argument, unless it is the first
} Stage;

// Nested function atoms, as `let f x y = e` writes them, are one procedure. Its first locals are
// its parameters: what it captures, then one for each stage. So a known function needs no closure.
struct Procedure {
  Name name;      // of its variable, or NULL
  uint32_t index; // in IrProgram.procedures, or NONE if nothing that can run mentions it
  VEC(const CoreBinder *) captures;
  VEC(Stage) stages;
  const CoreExpr *source;
  VEC(Procedure *) users; // those that mention it, and so capture what it does
  uint32_t local_count;
  Block body;
};

typedef struct IrProgram {
  const CoreProgram *core;
  Symbols *symbols;
  VEC(Procedure *) procedures;
  // Two of them have no parameters. Where the program runs only once, `result` evaluates the
  // definitions too, as its locals, and there is no other. Either may be NULL.
  const Procedure *definitions, *result;
  bool has_primitives;
} IrProgram;

static inline uint32_t parameter_count(const Procedure *procedure) {
  return procedure->captures.count + procedure->stages.count;
}

static inline bool is_guard(const Statement *statement) {
  return statement->kind >= IF_TRUE;
}

#endif
