#include "grammar/cache.h"

struct GrammarCache {
  VEC(TypeFacts *) facts; // by TypeId
};

TypeFacts *type_facts(Grammar *grammar, TypeId type) {
  if (!grammar->cache) {
    grammar->cache = NEW(grammar->arena, struct GrammarCache);
  }
  struct GrammarCache *cache = grammar->cache;
  while (cache->facts.count <= type) {
    vec_push(grammar->arena, &cache->facts, NULL);
  }
  if (!cache->facts.items[type]) {
    cache->facts.items[type] = NEW(grammar->arena, TypeFacts);
  }
  return cache->facts.items[type];
}
