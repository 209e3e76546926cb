// From the syntax tree to core. In a typed program that means inferring each type that is not
// written, and searching for the proofs that the core checker will ask the kernel about.
#ifndef LGT_INFER_INFER_H
#define LGT_INFER_INFER_H

#include "core/check.h"
#include "prove/claim.h"
#include "syntax/ast.h"

typedef struct Inference Inference;

typedef struct {
  uint64_t fuel; // for each hundred lines of a file; 0 means the default
  Progress progress;
  bool report_tests; // add a remark for each pattern that still needs a test at run time
  bool keep_tests;   // let the engines skip no test that they could make
} InferOptions;

// A claim that the program was proved to meet.
typedef struct {
  Name definition; // the top-level definition or rule that it stands in, or NULL for the result
  Span span;
  Claim claim;
  const Verdict *verdict;
} ProvedClaim;

// A claim that fails for the types which were inferred for some calls or variables. Those may hold
// values that never occur, so `error` says no more than that until a run has shown one.
typedef struct {
  Diagnostic *error;
  Diagnostic refuted; // what it says then, but for the counterexample
  CoreExpr *expr;
  LinkedType goal;
  const CoreDefinition *definition; // of the top level, in which it stands
  uint32_t binding;
  const Graph **arguments; // for each parameter of that binding, a value to try first, or NULL
} Suspect;

// What inference found, beyond core.
typedef struct {
  CoreChecker *checker; // for the next pass, and for what a host adds later
  Kernel *kernel;
  Prover *prover;
  VEC(ProvedClaim) proofs; // in source order
  VEC(Suspect) suspects;
  Inference *inference;
} Typed;

// The program must have loaded without errors. The result lives in `arena`, and is whole even after
// an error, for an editor's sake. `*typed` is NULL for an untyped program.
CoreProgram *infer_program(Arena *arena, const Program *program, Diagnostics *diagnostics,
                           const InferOptions *options, Typed **typed);

// The type that a TypeExpr from `program_read_type` names; NO_TYPE after an error.
LinkedType infer_written_type(Typed *typed, Diagnostics *diagnostics, const TypeExpr *type);

#endif
