#include "base/functors.h"

FunctorId functor_of(Functors *functors, Name name, uint32_t arity) {
  const uint32_t key[] = {name ? name->id : NONE, arity};
  const TableEntry *entry = table_find(&functors->numbers, key, sizeof key);
  if (entry) {
    return table_index(&functors->numbers, entry);
  }
  if (arity > MAX_PORTS || functors->infos.count >> FUNCTOR_BITS) {
    memory_fail(arena_memory(functors->arena), FAILURE_WIDTH);
  }
  vec_reserve(functors->arena, &functors->infos, 1);
  table_insert(functors->arena, &functors->numbers, key, sizeof key, NULL);
  const uint32_t words = arity + (name == NULL);
  vec_push(functors->arena, &functors->infos, (FunctorInfo){name, arity, words ? words : 1});
  return functors->infos.count - 1;
}
