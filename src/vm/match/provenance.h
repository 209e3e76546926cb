// Provenance: the template that built a net, and where its atoms are.
//
// A template that joins several large parts through a few new atoms is often taken apart at the
// same place by the next match, as with a zipper or a record of two queues. The parts were separate
// values, so as long as the net has not changed, the template proves that they still are, and no
// walk is needed. That of a few dozen nets is remembered; the mark of a net is its slot, from 1.
#ifndef LGT_VM_MATCH_PROVENANCE_H
#define LGT_VM_MATCH_PROVENANCE_H

#include "lower/build_plan.h"
#include "vm/match/matcher.h"

typedef struct {
  const BuildPlan *plan;
  const Cell *net;
  Cell *atoms[MAX_REMEMBERED_ATOMS];
} Provenance;

enum { PROVENANCE_SLOTS = 63 };

typedef struct ProvenanceTable {
  Provenance slots[PROVENANCE_SLOTS];
  uint32_t last, spent; // the last slot taken in turn, and one that is free or 0
} ProvenanceTable;

// `cells` are those of the plan, which has links to remember and has just been wired.
void provenance_remember(ProvenanceTable *table, const BuildPlan *plan, Cell *const *cells);

// NULL if it is not known.
static inline const Provenance *provenance_of(const ProvenanceTable *table, const Cell *net) {
  return net->mark != 0 && table->slots[net->mark - 1].net == net ? &table->slots[net->mark - 1]
                                                                  : NULL;
}

// Whether the provenance of the matcher's net shows that no two anchors of different contexts are
// connected. Each anchor belongs to one context.
bool provenance_separate_anchors(Matcher *matcher);

#endif
