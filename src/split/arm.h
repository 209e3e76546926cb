// The facts about one arm of a `case`.
#ifndef LGT_SPLIT_ARM_H
#define LGT_SPLIT_ARM_H

#include "split/splitter.h"

// What only warnings need lies behind the certificate.
typedef struct {
  ArmCertificate certificate;
  bool is_exact;       // no value that the arm takes is left for the later ones
  bool is_unambiguous; // no value has two matches, or small values have been tried in vain
} ArmNotes;

static inline ArmNotes *arm_notes(const ArmFacts *facts) {
  return (ArmNotes *)facts->certificate;
}

typedef struct {
  Splitter *splitter;
  const CaseRequest *request;
  ArmFacts *facts; // with its `pattern`
  GraphVec graphs; // the values that reach the arm
  ArmCertificate *certificate;
  const PatternReading *asked, *followed;
  IndexVec tried;     // the graphs on which the pattern may have a placement
  Cut cut;            // if the certificate says `is_cut`
  bool is_unhindered; // a value that matches without the annotations matches with them
} ArmSearch;

// Fills in all but what the arm leaves. Returns false if the fuel ran out before the contexts had
// types. The first four fields must be set.
bool search_arm(ArmSearch *search);

// The bindings, by variable, of the matches on some graphs that satisfy the annotations. The
// choices are recorded in `narrowings`.
Cut narrowed_cut(Splitter *splitter, const Pattern *pattern, GraphVec graphs, TypeId subject,
                 Table *narrowings);

#endif
