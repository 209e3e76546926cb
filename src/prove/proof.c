#include "prove/induction.h"

typedef struct Copied {
  const Proof *original, *copy;
  const struct Copied *parent;
} Copied;

static const Proof *copy_under(Arena *arena, const Proof *proof, const Copied *parent) {
  memory_check_stack(arena_memory(arena));
  Proof *copy = COPY_ARRAY(arena, Proof, proof, 1);
  copy->graph = graph_copy(arena, proof->graph);
  copy->lemma = proof->lemma ? graph_copy(arena, proof->lemma) : NULL;
  if (proof->origins) {
    copy->origins = COPY_ARRAY(arena, uint32_t, proof->origins, proof->graph->atom_count);
  }
  for (const Copied *above = parent; above && proof->hypothesis; above = above->parent) {
    copy->hypothesis = above->original == proof->hypothesis ? above->copy : copy->hypothesis;
  }
  copy->premises.capacity = proof->premises.count;
  copy->premises.items = NEW_ARRAY(arena, const Proof *, proof->premises.count);
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    if (proof->premises.items[p]) {
      copy->premises.items[p] =
          copy_under(arena, proof->premises.items[p], &(Copied){proof, copy, parent});
    }
  }
  return copy;
}

const Proof *proof_copy(Arena *arena, const Proof *proof) {
  return copy_under(arena, proof, NULL);
}
