// What is proved about the arms of a `case` and about rules, and the kernel's check of it.
#ifndef LGT_KERNEL_FACTS_H
#define LGT_KERNEL_FACTS_H

#include "graph/pattern.h"
#include "kernel/kernel.h"

// A type for each variable of a pattern, with links in the order of the context's ports.
typedef const TypeId *Alternative;
typedef VEC(Alternative) AlternativeVec;

// All of it speaks of the values of the subject that no earlier arm takes.
typedef struct {
  // As it was asked about, with its links in the subject's order. NULL for a pattern with other
  // free links, which matches nothing.
  const Pattern *pattern;
  // The matches that engines take: those of `pattern` that follow the productions which it spells
  // out, or else all. A value has one of them whenever it matches `pattern`.
  const Pattern *followed;
  // Patterns that give those matches at run time, with as few tests and with as many as can be.
  // Each is NULL if it would have to test for a type parameter.
  const Pattern *tested, *testable;
  bool is_guarded; // so it may pass over any value, and hides none from the later arms
  bool always_splits;
  bool tests_signatures; // `tested` compares the signature of a function with an arrow
  // The pattern may look inside a value of a type parameter, so these facts hold only while the
  // parameters are opaque.
  bool enters_parameter;
  AlternativeVec alternatives; // the bindings of each match lie in one; none if it is never taken
  Alternative joined;          // holds them all; NULL if there are none
  const struct ArmCertificate *certificate;
} ArmFacts;

typedef struct {
  LinkedType subject;
  // Tests of signatures are taken to pass for every function of their arrow. Otherwise an arm with
  // such a test hides nothing from the later ones.
  bool trusts_signatures;
  VEC(ArmFacts) arms;
  TypeId remainder; // holds each value that no arm takes; NO_TYPE if there is none
  const struct CaseCertificate *certificate;
} CaseFacts;

// Whether every field of the facts is true. It trusts nothing in them, and does not search.
bool kernel_confirm_case(Kernel *kernel, const CaseFacts *facts);

// Whether confirmed facts stay true of an engine that matches `tested`, whose links may be in any
// order, and relies on `always_splits`.
bool arm_facts_allow(Kernel *kernel, const ArmFacts *facts, const Pattern *tested,
                     bool always_splits);

// Wherever a rule applies in a value of some type, the value is one of `before` and the result is
// one of `after`. Both have the links of the type, and a last atom for all that the rule leaves
// alone. They are NULL if it never applies.
typedef struct {
  const Graph *before, *after;
  bool enters_parameter;
  const struct RuleCertificate *certificate;
} RuleFacts;

bool kernel_confirm_rule(Kernel *kernel, TypeId type, const Graph *left, const Graph *right,
                         const RuleFacts *facts);

#endif
