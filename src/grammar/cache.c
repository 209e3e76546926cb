#include "grammar/cache.h"

struct GrammarCache {
  VEC(TypeFacts *) facts; // by TypeId
  Table rule_sets;
};

static struct GrammarCache *cache_of(Grammar *grammar) {
  if (!grammar->cache) {
    grammar->cache = NEW(grammar->arena, struct GrammarCache);
  }
  return grammar->cache;
}

Table *rule_sets_by_goal(Grammar *grammar) {
  return &cache_of(grammar)->rule_sets;
}

TypeFacts *type_facts(Grammar *grammar, TypeId type) {
  struct GrammarCache *cache = cache_of(grammar);
  while (cache->facts.count <= type) {
    vec_push(grammar->arena, &cache->facts, NULL);
  }
  if (!cache->facts.items[type]) {
    cache->facts.items[type] = NEW(grammar->arena, TypeFacts);
  }
  return cache->facts.items[type];
}
