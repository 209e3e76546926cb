#include "support/shrinking.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

Random begin_expression(Pruner *pruner, uint32_t *depth) {
  const uint64_t seed = random_next(&pruner->dice.random);
  const Random outer = pruner->dice.random;
  pruner->dice.random = (Random){seed};
  for (uint32_t i = 0; i < pruner->pruned.count; i++) {
    *depth = pruner->pruned.items[i] == seed ? 0 : *depth;
  }
  if (*depth > 0) {
    vec_push(pruner->dice.arena, &pruner->written, seed);
  }
  return outer;
}

typedef struct {
  Arena *arena;
  Property property;
  const char *program, *fault;
} Shrinker;

static bool adopt(Shrinker *shrinker, const char *candidate) {
  const bool is_shorter = strlen(candidate) < strlen(shrinker->program);
  const char *fault = is_shorter ? shrinker->property.judge(shrinker->arena, candidate) : NULL;
  if (!fault || strncmp(fault, shrinker->fault, strcspn(shrinker->fault, "\n") + 1) != 0) {
    return false;
  }
  shrinker->program = candidate;
  shrinker->fault = fault;
  return true;
}

static void prune_expressions(Shrinker *shrinker, Dice dice, Pruner best) {
  for (uint32_t i = 0; i < best.written.count;) {
    Pruner next = {dice, best.pruned};
    vec_push(dice.arena, &next.pruned, best.written.items[i]);
    if (adopt(shrinker, shrinker->property.generate(&next, shrinker->property.data))) {
      best = next;
    } else {
      i++;
    }
  }
}

// Backwards, so that uses go before their definitions.
static void drop_definitions(Shrinker *shrinker) {
  for (size_t at = strlen(shrinker->program); at-- > 0;) {
    const char *line = shrinker->program + at;
    if (strncmp(line, "\nlet ", 5) == 0) {
      adopt(shrinker, arena_printf(shrinker->arena, "%.*s%s", (int)at, shrinker->program,
                                   line + 1 + strcspn(line + 1, "\n")));
    }
  }
}

void print_shrunk(Dice dice, Property property) {
  Pruner whole = {dice};
  Shrinker shrinker = {dice.arena, property, property.generate(&whole, property.data)};
  shrinker.fault = property.judge(dice.arena, shrinker.program);
  prune_expressions(&shrinker, dice, whole);
  drop_definitions(&shrinker);
  printf("%s\n\n%s\n\n", shrinker.program, shrinker.fault);
}
