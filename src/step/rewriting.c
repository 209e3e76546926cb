#include "step/rewriting.h"

#include "graph/congruence.h"
#include "match/rewrite.h"

typedef struct {
  const Rewriting *rewriting;
  Arena *arena;
  const CoreRule *rule; // the one being tried
  uint64_t steps;
} Rules;

// Visits the graphs one step away, rule by rule, and returns whether a visit ended that.
static bool each_successor(Rules *rules, const Graph *graph, RewriteVisitor visit, void *data) {
  const CoreProgram *program = rules->rewriting->run->program;
  memory_poll(arena_memory(rules->arena));
  for (size_t i = 0; i < program->rules.count; i++) {
    rules->rule = &program->rules.items[i];
    if (rewrite_each(rules->arena, rules->rule->left, rules->rule->right, graph, visit, data)) {
      return true;
    }
  }
  return false;
}

static bool count_step(Rules *rules) {
  const Run *run = rules->rewriting->run;
  if (rules->steps == run->max_steps) {
    run_report_steps(run, rules->rule->span);
    return false;
  }
  rules->steps++;
  ++*rules->rewriting->steps;
  return true;
}

static void announce(const Rules *rules, const Graph *before, const Graph *after) {
  if (rules->rewriting->applied) {
    Arena *arena = arena_new(rules->arena);
    RuleStep step = {rules->rule, after, rules->rule->right->atom_count, before};
    if (before) {
      step.matched = rewrite_first_match(arena, rules->rule->left, before);
    }
    rules->rewriting->applied(rules->rewriting->data, &step);
    arena_free(arena);
  }
}

// ---- One run ----

typedef struct {
  Arena *arena;
  const Graph *graph;
} Kept;

static bool keep_first(void *data, const Graph *result) {
  Kept *kept = data;
  kept->graph = graph_copy(kept->arena, result);
  return true;
}

bool rewriting_run(Arena *arena, const Rewriting *rewriting, const Graph **graph) {
  Rules rules = {rewriting, arena_new(arena)};
  Kept now = {NULL, *graph};
  bool within_limit = true;
  while (rules.steps < rewriting->most) {
    Kept next = {arena_new(rules.arena)};
    if (!each_successor(&rules, now.graph, keep_first, &next)) {
      break;
    }
    within_limit = count_step(&rules);
    if (!within_limit) {
      break;
    }
    announce(&rules, now.graph, next.graph);
    arena_free(now.arena);
    now = next;
  }
  *graph = graph_copy(arena, now.graph);
  arena_free(rules.arena);
  return within_limit;
}

// ---- All runs ----

// The graphs at one distance from the start. Once they are expanded only their keys are kept.
typedef struct {
  Arena *arena;
  VEC(const Graph *) graphs;
} Level;

typedef struct {
  Rules rules;
  Exploration *totals;
  Table seen; // of canonical forms
  Level next;
  bool at_edge; // the graph being expanded is `most` steps away
  bool has_successor, over_limit;
} Explorer;

// Whether the graph is new. If it is, it joins the next level, unless that lies beyond the edge.
static bool reach(Explorer *explorer, const Graph *graph) {
  Arena *arena = explorer->rules.arena;
  Arena *scratch = arena_new(arena);
  const Canonical form = graph_canonical(scratch, graph);
  const bool is_new = !table_find(&explorer->seen, form.words, form.size);
  if (is_new && !explorer->at_edge) {
    table_insert(arena, &explorer->seen, form.words, form.size, NULL);
    const Graph *copy = graph_copy(explorer->next.arena, graph);
    vec_push(explorer->next.arena, &explorer->next.graphs, copy);
    explorer->totals->graphs++;
  }
  arena_free(scratch);
  return is_new;
}

static bool visit_successor(void *data, const Graph *graph) {
  Explorer *explorer = data;
  Rules *rules = &explorer->rules;
  explorer->has_successor = true;
  explorer->over_limit = !count_step(rules);
  if (explorer->over_limit) {
    return true;
  }
  progress_report(&rules->rewriting->progress, "graphs reached", explorer->totals->graphs, 0);
  memory_poll(arena_memory(rules->arena));
  if (!reach(explorer, graph)) {
    return false;
  }
  if (explorer->at_edge) {
    explorer->totals->unfinished++;
    return true;
  }
  announce(rules, NULL, graph);
  return false;
}

static void expand(Explorer *explorer, const Graph *graph) {
  const Rewriting *rewriting = explorer->rules.rewriting;
  explorer->has_successor = false;
  each_successor(&explorer->rules, graph, visit_successor, explorer);
  if (!explorer->has_successor) {
    explorer->totals->finals++;
    if (rewriting->final) {
      rewriting->final(rewriting->data, graph);
    }
  }
}

bool rewriting_explore(Arena *scratch, const Rewriting *rewriting, const Graph *start,
                       Exploration *exploration) {
  Explorer explorer = {{rewriting, arena_new(scratch)}, exploration};
  explorer.next.arena = arena_new(explorer.rules.arena);
  reach(&explorer, start);
  for (uint64_t depth = 0; explorer.next.graphs.count > 0 && !explorer.over_limit; depth++) {
    const Level level = explorer.next;
    explorer.next = (Level){arena_new(explorer.rules.arena)};
    explorer.at_edge = depth == rewriting->most;
    for (uint32_t i = 0; i < level.graphs.count && !explorer.over_limit; i++) {
      expand(&explorer, level.graphs.items[i]);
    }
    arena_free(level.arena);
  }
  arena_free(explorer.rules.arena);
  return !explorer.over_limit;
}
