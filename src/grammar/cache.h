// What membership and enumeration keep about the types of a grammar.
#ifndef LGT_GRAMMAR_CACHE_H
#define LGT_GRAMMAR_CACHE_H

#include "grammar/grammar.h"

// A field is set only once it is complete, so a failure that unwinds leaves the cache sound.
typedef struct {
  struct RuleSet *rules; // for membership, or NULL
  bool measured;         // the next two are known
  uint32_t least_size, least_production;
} TypeFacts;

// The result stays valid as long as the grammar.
TypeFacts *type_facts(Grammar *grammar, TypeId type);

// Those of the patterns that have been parsed.
Table *rule_sets_by_goal(Grammar *grammar);

#endif
