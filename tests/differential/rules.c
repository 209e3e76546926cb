#include "differential/rules.h"

#include "differential/derive.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "graph/print.h"
#include "match/rewrite.h"

enum { MOST_STEPS = 12 };

typedef struct {
  Arena *arena;
  const Graph *wanted; // or NULL for any
  const Graph *found;
} Search;

static bool consider(void *data, const Graph *result) {
  Search *search = data;
  if (!search->wanted || graph_congruent(search->arena, result, search->wanted)) {
    search->found = graph_copy(search->arena, result);
  }
  return search->found != NULL;
}

// What the twin makes of `graph` by one step of the rule: `wanted`, or anything if that is NULL.
static const Graph *twin_step(Arena *arena, const CoreRule *rule, const Graph *graph,
                              const Graph *wanted) {
  Search search = {arena, wanted};
  rewrite_each(arena, rule->left, rule->right, graph, consider, &search);
  return search.found;
}

static Sketch right_side(Dice *dice, const Sketch *left) {
  if (chance(dice, 50)) {
    Sketch right = sketch_copy(dice, left);
    do {
      sketch_mutate(dice, &right);
    } while (chance(dice, 50));
    return right;
  }
  LinkList links = left->free;
  links.count -= links.count > 0 && wild(dice);
  Sketch right = sketch_new(links);
  sketch_wire(dice, &right, roll(dice, 3));
  return right;
}

const char *generate_rules(Draft *draft, const Graph *value) {
  Dice *dice = &draft->dice;
  Text rules = {.arena = dice->arena};
  for (uint32_t count = 1 + roll(dice, 4); value && count > 0; count--) {
    Sketch left = derive_left_side(dice, value);
    if (chance(dice, 15)) {
      sketch_mutate(dice, &left);
    }
    const Sketch right = right_side(dice, &left);
    const char *left_text = sketch_text(dice, &left);
    const char *text = arena_printf(dice->arena, "rule %s -> %s; %%%u\n", left_text,
                                    sketch_text(dice, &right), dice->next_name);
    dice->next_name++;
    const Trial *alone =
        trial_new(dice->arena, dice->names, arena_printf(dice->arena, "%s{}", text), false);
    if (alone) {
      text_add(&rules, text);
      const Graph *next = twin_step(dice->arena, alone->run.program->rules.items, value, NULL);
      value = next && chance(dice, 70) ? next : value;
    }
  }
  return text_string(&rules);
}

typedef struct {
  Trial *trial;
  Machine *machine;
  bool watched;            // the machine reports each step, and the first value stays in use
  const Graph *now, *last; // as of the last step reported, and at the end
  uint64_t steps;
  const char *fault;
} Audit;

static const Graph *observe(const Audit *audit, Handle value) {
  return trial_observe(audit->trial, machine_export(audit->machine, value, audit->trial->arena));
}

static void object(Audit *audit, const char *complaint, const Graph *graph) {
  Text text = {.arena = audit->trial->arena};
  text_printf(&text, "%% After step %u %s:\n%%   ", (unsigned)audit->steps, complaint);
  graph_print(&text, graph, NULL);
  text_add(&text, "\n");
  audit->fault = audit->fault ? audit->fault : text_string(&text);
}

static void check_step(void *data, const CoreRule *rule, Handle value) {
  Audit *audit = data;
  const Graph *next = observe(audit, value);
  audit->steps++;
  if (!twin_step(audit->trial->arena, rule, audit->now, next)) {
    object(audit, "the graph is not one that the rule gives", next);
  }
  audit->now = next;
}

static void rewrite_result(Trial *trial, Machine *machine, Handle value) {
  Audit *audit = trial->data;
  audit->machine = machine;
  const Graph *first = audit->now = observe(audit, value);
  const Handle kept = audit->watched ? machine_retain(machine, value) : 0;
  if (!machine_rewrite(machine, value, MOST_STEPS, audit->watched ? check_step : NULL, audit)) {
    object(audit, "there is an error", audit->now);
  }
  audit->last = observe(audit, value);
  machine_release(machine, value);
  if (audit->watched) {
    if (!graph_congruent(trial->arena, first, observe(audit, kept))) {
      object(audit, "another reference to the first value has changed", observe(audit, kept));
    }
    machine_release(machine, kept);
  }
}

// Whether the twin can get from `graph` to `goal` and stop there. It gives the benefit of the doubt
// once `budget` graphs have been tried.
typedef struct {
  Trial *trial;
  const Graph *goal;
  Table seen;
  uint32_t depth, budget;
} Route;

static bool is_final(Arena *arena, const CoreProgram *program, const Graph *graph) {
  for (uint32_t i = 0; i < program->rules.count; i++) {
    if (twin_step(arena, &program->rules.items[i], graph, NULL)) {
      return false;
    }
  }
  return true;
}

static bool leads_to_goal(void *data, const Graph *graph) {
  Route *route = data;
  Arena *arena = route->trial->arena;
  const CoreProgram *program = route->trial->run.program;
  const Canonical form = graph_canonical(arena, graph);
  TableEntry *entry = table_insert(arena, &route->seen, form.words, form.size, NULL);
  if (entry->number & (1U << route->depth)) {
    return false;
  }
  entry->number |= 1U << route->depth;
  if (route->budget == 0) {
    return true;
  }
  route->budget--;
  if (route->depth == MOST_STEPS || is_final(arena, program, graph)) {
    return graph_congruent(arena, graph, route->goal);
  }
  bool found = false;
  route->depth++;
  for (uint32_t i = 0; !found && i < program->rules.count; i++) {
    const CoreRule *rule = &program->rules.items[i];
    found = rewrite_each(arena, rule->left, rule->right, graph, leads_to_goal, route);
  }
  route->depth--;
  return found;
}

// Watching each step may change how the machine works, so it also runs unwatched. It may then take
// other steps, and the twin must find a way to its result.
const char *judge_rewriting(Trial *trial, uint64_t *steps) {
  Arena *arena = trial->arena;
  Audit watched = {.trial = trial, .watched = true};
  trial->data = &watched;
  trial_on_machine(trial, rewrite_result);
  *steps = watched.steps;
  if (!watched.last) {
    return watched.fault;
  }
  if (!graph_congruent(arena, watched.now, watched.last)) {
    object(&watched, "the result is not the graph of the last step", watched.last);
  } else if (watched.steps < MOST_STEPS && !is_final(arena, trial->run.program, watched.last)) {
    object(&watched, "the machine stops, though a rule applies", watched.last);
  }
  Audit alone = {.trial = trial, .fault = watched.fault};
  trial->data = &alone;
  trial_on_machine(trial, rewrite_result);
  Route route = {.trial = trial, .goal = alone.last, .budget = 500};
  if (alone.last && !graph_congruent(arena, alone.last, watched.last) &&
      !leads_to_goal(&route, alone.now)) {
    object(&alone, "and later, unwatched, the machine gets where no steps lead", alone.last);
  }
  return alone.fault;
}
