#include "prove/probe.h"

#include "grammar/enumerate.h"
#include "grammar/sample.h"

enum {
  FIRST_EXTRA_ATOMS = 4,
  MOST_EXTRA_ATOMS = 1 << 14,
  SAMPLES_PER_SIZE = 8,
  SAMPLES_PER_SHRINK = 3,
};

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const Claim *claim;
  Fuel *fuel;
  UnknownVec unknowns;
  Table samplers; // by TypeId
  const Graph **values;
  Random random;
} Probe;

static const Graph *value_of(const Probe *probe, const Unknown *unknown) {
  return probe->values[unknown->atoms.items[0]];
}

static void draw(Probe *probe, const Unknown *unknown, uint32_t size) {
  bool added = false;
  TableEntry *entry =
      table_insert(probe->arena, &probe->samplers, &unknown->type, sizeof unknown->type, &added);
  if (added) {
    entry->pointer = sampler_new(probe->arena, probe->grammar, unknown->type, probe->fuel);
  }
  const uint32_t nearest = sampler_nearest_size(entry->pointer, size);
  const Graph *value =
      nearest == NONE ? NULL : sample_value(probe->arena, entry->pointer, nearest, &probe->random);
  if (value) {
    unknown_set(unknown, probe->values, value);
  }
}

static bool is_counterexample(const Probe *probe) {
  return fuel_left(probe->fuel) && test_instance(probe->arena, probe->grammar, probe->claim,
                                                 probe->values, probe->fuel) == MEMBER_NO;
}

static bool try_smaller(Probe *probe, const Unknown *unknown, uint32_t size) {
  const Graph *kept = value_of(probe, unknown);
  for (uint32_t s = 0; s < SAMPLES_PER_SHRINK; s++) {
    draw(probe, unknown, size);
    if (value_of(probe, unknown)->atom_count < kept->atom_count && is_counterexample(probe)) {
      return true;
    }
  }
  unknown_set(unknown, probe->values, kept);
  return false;
}

// A bisection on the size of one value, while the others stay as they are.
static void shrink(Probe *probe, const Unknown *unknown) {
  uint32_t low = type_least_size(probe->grammar, unknown->type);
  uint32_t high = value_of(probe, unknown)->atom_count;
  while (low < high && fuel_left(probe->fuel)) {
    const uint32_t middle = low + (high - low) / 2;
    if (try_smaller(probe, unknown, middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
}

static bool try_sample(Probe *probe, uint32_t extra) {
  for (uint32_t u = 0; u < probe->unknowns.count && fuel_left(probe->fuel); u++) {
    const Unknown *unknown = &probe->unknowns.items[u];
    draw(probe, unknown,
         type_least_size(probe->grammar, unknown->type) + random_below(&probe->random, extra));
  }
  return is_counterexample(probe);
}

const Graph **probe_instances(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel) {
  Probe probe = {arena,
                 grammar,
                 claim,
                 fuel,
                 claim_unknowns(arena, grammar, claim),
                 .values = NEW_ARRAY(arena, const Graph *, claim->graph->atom_count)};
  for (uint32_t u = 0; u < probe.unknowns.count; u++) {
    if (type_least_size(grammar, probe.unknowns.items[u].type) > MOST_EXTRA_ATOMS) {
      return NULL;
    }
  }
  for (uint32_t extra = FIRST_EXTRA_ATOMS; extra <= MOST_EXTRA_ATOMS; extra *= 2) {
    for (uint32_t s = 0; s < SAMPLES_PER_SIZE && fuel_left(fuel); s++) {
      if (try_sample(&probe, extra)) {
        for (uint32_t u = 0; u < probe.unknowns.count; u++) {
          shrink(&probe, &probe.unknowns.items[u]);
        }
        return probe.values;
      }
    }
  }
  return NULL;
}
