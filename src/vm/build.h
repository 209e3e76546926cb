// Carrying out a build plan.
#ifndef LGT_VM_BUILD_H
#define LGT_VM_BUILD_H

#include "lower/build_plan.h"
#include "runtime/heap.h"
#include "vm/match/provenance.h"

// Room that is kept from one plan to the next.
typedef struct {
  VEC(Word) inputs;
  CellVec cells, probes;
  IndexVec functors;
  ProvenanceTable provenance;
} Builder;

// Makes room for carrying out a plan, from now on.
void builder_prepare(Arena *arena, Builder *builder, const BuildPlan *plan);

// Takes over `builder->inputs`. A part with one owner is reused in place.
Word build_net(Heap *heap, Builder *builder, const BuildPlan *plan);

#endif
