// Seams: where the parts of a net met when it was built.
//
// A template that joins several large parts through a few new atoms is often taken apart at the
// same place by the next match, as with a zipper or a record of two queues. The parts were separate
// values, so as long as the net has not changed, the template proves that they still are, and no
// walk is needed. The heap remembers the seams of a few dozen nets; a net's mark says which are
// its.
#ifndef LGT_RUNTIME_SEAMS_H
#define LGT_RUNTIME_SEAMS_H

#include "runtime/matcher.h"

// `cells` are those of the plan, which has seams and has just been wired.
void seams_remember(Heap *heap, const BuildPlan *plan, Cell *const *cells);

// Whether the seams of the matcher's net show that no two anchors of different contexts are
// connected. Each anchor belongs to one context.
bool seams_separate_anchors(Matcher *matcher);

#endif
