// Productions come first: finding the types that stand in the places of a pattern's contexts.
#ifndef LGT_SPLIT_FOLLOW_H
#define LGT_SPLIT_FOLLOW_H

#include "split/splitter.h"

typedef struct {
  TypeId spelled;        // as in ArmCertificate; NO_TYPE if the pattern follows no productions
  AlternativeVec places; // likewise
  Alternative types;     // by variable, in any of them
  bool enters_parameter;
} Following;

Following follow_productions(Splitter *splitter, const PatternReading *reading, TypeId subject);

#endif
