// Lowering: from the core program to the intermediate form, before ownership is worked out.
#ifndef LGT_LOWER_LOWER_H
#define LGT_LOWER_LOWER_H

#include "lower/binders.h"

// Inside an arm, the subject can be put together again from the pattern. A branch that wants the
// subject back does that, so that the match need not keep the subject and copy its parts.
typedef struct {
  Local subject;
  const CoreArm *arm;
  Links links;
  Local rebuilt;         // or NONE
  const Block *built_in; // the block that `rebuilt` belongs to
} Rebuild;

typedef struct {
  Operand operand;
  const Procedure *within; // the procedure that the operand belongs to
} BoundValue;

typedef struct {
  Arena *arena;
  Symbols *symbols;
  const CoreProgram *program;
  Binders binders;
  VEC(Procedure *) queue; // every procedure that compiled code mentions
  BoundValue *values;     // by Binder.id
  Procedure *procedure;
  Block *block;
  VEC(Rebuild) rebuilds; // of the arms around the block
} Lowering;

// Gives a procedure its body. One without stages evaluates its `source`, if it has one, after the
// top-level definitions, if `defines`.
void lower_procedure(Lowering *lowering, Procedure *procedure, bool defines);

// ---- For the files of this pass ----

// Each of these adds to the current block.

Operand lower_expression(Lowering *lowering, const CoreExpr *expr);

// Makes the expression the rest of `block`. Returns the links of its result.
Links lower_block(Lowering *lowering, Block *block, const CoreExpr *expr);

// The result holds its links in the order `order`, unless that is LINKS_UNKNOWN.
Operand lower_template(Lowering *lowering, const CoreTemplate *template, Span span, Links order);

// Adds a guard for each arm, and joins the links of their results into `*links`. Returns the
// expression that follows when all of them fail, or NULL where the program is stuck.
const CoreExpr *lower_guards(Lowering *lowering, const CoreExpr *expr, Links *links);

// The value of a variable, with its binder's links.
Operand lower_variable(Lowering *lowering, const CoreBinder *binder, Span span);

// `procedure` applied to fewer arguments than it takes.
Operand lower_closure(Lowering *lowering, Procedure *procedure, const Operand *arguments,
                      uint32_t count, Span span);

// The operand with the links `wanted`, by the binding rules.
Operand lower_binding(Lowering *lowering, const CoreBinder *binder, Links wanted, Operand operand);

void bind_value(Lowering *lowering, const CoreBinder *binder, Operand operand);

// Adds a statement with a copy of these operands, and gives it a target unless it has no value.
Operand add_statement(Lowering *lowering, Statement statement, const Operand *operands,
                      uint32_t count);

// The links of no result at all, from which `join_links` starts.
#define LINKS_UNSEEN ((Links)NONE)

static inline Links join_links(Links a, Links b) {
  if (a == LINKS_UNSEEN || b == LINKS_UNSEEN) {
    return a == LINKS_UNSEEN ? b : a;
  }
  return a == b ? a : LINKS_UNKNOWN;
}

static inline Operand constant_operand(Word constant, Links links, Span span) {
  return (Operand){.local = NONE, .links = links, .constant = constant, .span = span};
}

#endif
