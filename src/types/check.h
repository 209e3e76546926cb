// The type checker: the rules of F_GT for expressions. It hands claims to prove/.
#ifndef LGT_TYPES_CHECK_H
#define LGT_TYPES_CHECK_H

#include "base/diagnostic.h"
#include "prove/claim.h"
#include "syntax/ast.h"

typedef struct {
  uint64_t fuel; // for each claim; 0 means the default
  Progress progress;
  bool report_tests; // add a remark for each pattern that still needs a test at run time
  bool keep_tests;   // leave the flags of every Arm false, so that no test is skipped
} CheckOptions;

// A claim that the program was proved to meet.
typedef struct {
  Name definition; // the top-level definition or rule that it stands in, or NULL for the result
  Span span;
  Claim claim;
  const Verdict *verdict;
} ProvedClaim;

typedef struct {
  Grammar *grammar;
  Prover *prover;
  VEC(ProvedClaim) proofs; // in source order
  LinkedType result;       // of Program.result; NO_TYPE if it has none, or after an error
  struct Checker *checker;
} Checked;

// Checks a typed program that loaded without errors, and fills in its "Checked" fields. What it
// returns lives in the program's arena; `diagnostics` is used only during the call.
Checked *program_check(Program *program, Diagnostics *diagnostics, const CheckOptions *options);

// The type that a TypeExpr from `program_read_type` names; NO_TYPE after an error.
LinkedType checked_resolve_type(Checked *checked, Diagnostics *diagnostics, TypeExpr *type);

// A type as a programmer would write it, for hovering and the prompt.
const char *checked_type_text(Arena *arena, Checked *checked, LinkedType type);

// Tests a graph with named links that enters the program from outside as the argument of a function
// with this signature. Returns the type of the result, or reports an error at `span` and returns
// NO_TYPE. For a polymorphic function it chooses the instance that the graph belongs to.
LinkedType checked_accept_argument(Checked *checked, Diagnostics *diagnostics, Span span,
                                   TypeId signature, const Graph *argument);

// The same for an argument that is known to have a type, without looking at it. Returns NO_TYPE,
// and reports nothing, unless every value of that type is accepted. Answers are kept, so a repeated
// call takes constant time and no memory.
LinkedType checked_accept_typed(Checked *checked, TypeId signature, LinkedType argument);

#endif
