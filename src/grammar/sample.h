// Random values of a given size. Every value of that size can come up, though not equally often.
#ifndef LGT_GRAMMAR_SAMPLE_H
#define LGT_GRAMMAR_SAMPLE_H

#include "base/fuel.h"
#include "base/random.h"
#include "grammar/grammar.h"

// In atoms. A larger sample fails as too large, rather than after minutes for want of memory.
enum { LARGEST_SAMPLE = 50000000 };

typedef struct Sampler Sampler;

// The type must have a value. The fuel is NULL, or lives as long as the result.
Sampler *sampler_new(Arena *arena, Grammar *grammar, TypeId type, Fuel *fuel);

// The size nearest to `size` at which the sampler finds values; NONE if the fuel ran out.
uint32_t sampler_nearest_size(Sampler *sampler, uint32_t size);

// `size` must be one that `sampler_nearest_size` gave. Leaves stay type atoms. NULL if the fuel
// ran out.
const Graph *sample_value(Arena *arena, const Sampler *sampler, uint32_t size, Random *random);

// The productions that derive such a value, each before those for its type atoms, and those from
// the last atom to the first. A leaf has none, and a whole least value may stand for a production.
GraphVec sample_derivation(Arena *arena, const Sampler *sampler, uint32_t size, Random *random);

#endif
