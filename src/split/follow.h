// Productions come first: finding the types that stand in the places of a pattern's contexts.
#ifndef LGT_SPLIT_FOLLOW_H
#define LGT_SPLIT_FOLLOW_H

#include "split/splitter.h"

typedef struct {
  TypeId spelled;    // as in ArmCertificate; NO_TYPE if the pattern follows no productions
  PlacesVec places;  // likewise
  Alternative types; // by variable, in any of them
  bool enters_parameter;
} Following;

Following follow_productions(Splitter *splitter, const PatternReading *reading, TypeId subject);

// For a pattern that follows productions, and so has their types as annotations: the narrower types
// that stand in its places in some graphs of the type `spelled`.
Following follow_graphs(Splitter *splitter, const PatternReading *reading, GraphVec graphs,
                        TypeId spelled);

typedef enum { TAKES_NOT_ALL, TAKES_ALL_BUT_FOR_ANNOTATIONS, TAKES_ALL } Taking;

// Tries the vertices of a rest for the links that only contexts mention, and leaves in `vertices`
// some at which all its values divide, and satisfy the annotations of `reading` unless that is
// NULL.
Taking try_vertices(Splitter *splitter, const CutPlan *plan, const PatternReading *reading,
                    const Graph *rest, IndexVec *vertices);

#endif
