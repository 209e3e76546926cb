// The shape of a graph depends only on the shapes of its parts, and a sort has finitely many. So
// they are found bottom-up: each rule is tried with each choice of the variants known so far.
#include "types/split/refine.h"

#include "graph/congruence.h"
#include "types/split/shape.h"

#include <string.h>

typedef struct {
  Sort *sort;
  const Graph *rule;
  uint32_t *tried; // for each atom, how many of its variants have been; NULL before the first try
} Task;

typedef struct {
  Splitter *splitter;
  Arena *arena;
  VEC(Sort *) sorts;
  VEC(Task) tasks;
  Table shapes; // to the solid, or NULL for a shape without atoms
  bool recount; // a class turned out to have many pieces after its solid had been used
  Table rules;  // those that the solids have
} Refinement;

// For each atom, the number of graphs that it may be replaced by. NULL if one has none.
static uint32_t *variant_counts(const Splitter *splitter, Arena *arena, const Graph *graph) {
  uint32_t *counts = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Sort *sort = atom_sort(splitter, graph, a);
    counts[a] = sort ? sort->variants.count : 1;
    if (counts[a] == 0) {
      return NULL;
    }
  }
  return counts;
}

static const Graph *with_variants(const Splitter *splitter, Arena *arena, const Graph *graph,
                                  const uint32_t *choice) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Sort *sort = atom_sort(splitter, graph, a);
    parts[a] = sort ? sort->variants.items[choice[a]] : NULL;
  }
  return graph_fill(arena, graph, parts);
}

// ---- Variants ----

// Gives `sort` a variant with the shape of `form`, and returns its solid, if it has atoms.
static Sort *add_variant(Splitter *splitter, Sort *sort, const Graph *form, const Shape *shape) {
  Arena *arena = splitter->arena;
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, boundary_size(form));
  builder_add_links(&builder, form->links, form->link_count);
  Sort *solid = NULL;
  if (form->atom_count > 0) {
    solid = sort_new(splitter, shape->touched.count, sort->source, sort->role);
    const Label label = context_label(solid->id);
    solid->origin = sort;
    solid->refined = true;
    vec_push(arena, &solid->variants, graph_of_atom(arena, label, solid->link_count, NULL));
    for (uint32_t i = 0; i < shape->classes.count; i++) {
      vec_push(arena, &solid->pieces, shape->classes.items[i]);
    }
    builder_add_atom(&builder, label, shape->touched.items, shape->touched.count);
  }
  vec_push(arena, &sort->variants, builder_finish(&builder));
  return solid;
}

static void add_solid_rule(Refinement *refinement, Arena *arena, Sort *solid, const Graph *form,
                           const Shape *shape) {
  GraphBuilder builder = builder_over(arena, form);
  for (uint32_t a = 0; a < form->atom_count; a++) {
    builder_copy_atom(&builder, form, a);
  }
  builder_add_links(&builder, shape->touched.items, shape->touched.count);
  const Graph *rule = builder_finish(&builder);

  const Canonical canonical = graph_canonical(arena, rule);
  const uint32_t length = canonical.size / sizeof(uint32_t);
  uint32_t *key = index_array(arena, (size_t)length + 1, solid->id);
  memcpy(key, canonical.words, canonical.size);
  bool added = false;
  table_insert(refinement->arena, &refinement->rules, key, canonical.size + sizeof *key, &added);
  if (added) {
    Arena *lasting = refinement->splitter->arena;
    vec_push(lasting, &solid->rules, graph_copy(lasting, rule));
  }
}

static void note_many(Refinement *refinement, Sort *solid, const Shape *shape) {
  for (uint32_t i = 0; i < shape->classes.count; i++) {
    if (shape->classes.items[i].many && !solid->pieces.items[i].many) {
      solid->pieces.items[i].many = true;
      refinement->recount = true;
    }
  }
}

static void add_form(Refinement *refinement, Arena *arena, Sort *sort, const Graph *form) {
  Splitter *splitter = refinement->splitter;
  Shape shape = {0};
  if (!find_shape(splitter, arena, form, &shape)) {
    splitter->job.exhausted = true;
    return;
  }
  const IndexVec key = shape_key(arena, sort, form, &shape);
  bool added = false;
  TableEntry *entry = table_insert(refinement->arena, &refinement->shapes, key.items,
                                   key.count * sizeof(uint32_t), &added);
  if (added) {
    entry->pointer = add_variant(splitter, sort, form, &shape);
  }
  if (entry->pointer) {
    note_many(refinement, entry->pointer, &shape);
    add_solid_rule(refinement, arena, entry->pointer, form, &shape);
  }
}

// ---- The fixed point ----

static bool was_tried(const Task *task, const uint32_t *choice) {
  for (uint32_t a = 0; task->tried && a < task->rule->atom_count; a++) {
    if (choice[a] >= task->tried[a]) {
      return false;
    }
  }
  return task->tried != NULL;
}

static bool has_news(const Splitter *splitter, const Task *task) {
  bool news = task->tried == NULL;
  for (uint32_t a = 0; a < task->rule->atom_count; a++) {
    const Sort *sort = atom_sort(splitter, task->rule, a);
    if (sort && sort->variants.count == 0) {
      return false;
    }
    news = news || (sort && sort->variants.count > task->tried[a]);
  }
  return news;
}

static void run_task(Refinement *refinement, Task *task) {
  Splitter *splitter = refinement->splitter;
  const Graph *rule = task->rule;
  uint32_t *counts = variant_counts(splitter, refinement->arena, rule);
  uint32_t *choice = NEW_ARRAY(refinement->arena, uint32_t, rule->atom_count);
  do {
    if (!was_tried(task, choice)) {
      Arena *arena = arena_new(refinement->arena);
      add_form(refinement, arena, task->sort, with_variants(splitter, arena, rule, choice));
      arena_free(arena);
    }
  } while (job_spend(splitter, rule) && next_choice(choice, counts, rule->atom_count));
  task->tried = counts;
}

static void define_sort(Splitter *splitter, Sort *sort) {
  if (sort->define) {
    sort->rules.count = 0;
    Arena *outer = scratch_begin(splitter);
    sort->define(splitter, sort);
    scratch_end(splitter, outer);
    sort->define = splitter->job.exhausted ? sort->define : NULL;
  }
}

// Lists the sorts that `root` depends on and that are not refined, with their rules.
static void collect_tasks(Refinement *refinement, Sort *root) {
  Splitter *splitter = refinement->splitter;
  Arena *arena = refinement->arena;
  Table seen = {0};
  table_insert(arena, &seen, &root->id, sizeof root->id, NULL);
  vec_push(arena, &refinement->sorts, root);
  for (uint32_t i = 0; i < refinement->sorts.count && !splitter->job.exhausted; i++) {
    Sort *sort = refinement->sorts.items[i];
    define_sort(splitter, sort);
    for (uint32_t r = 0; r < sort->rules.count; r++) {
      const Graph *rule = sort->rules.items[r];
      vec_push(arena, &refinement->tasks, (Task){sort, rule});
      for (uint32_t a = 0; a < rule->atom_count; a++) {
        Sort *used = atom_sort(splitter, rule, a);
        bool added = false;
        if (used && !used->refined) {
          table_insert(arena, &seen, &used->id, sizeof used->id, &added);
        }
        if (added) {
          vec_push(arena, &refinement->sorts, used);
        }
      }
    }
  }
}

// Passes `many` on from each solid to those that use it.
static void recount_pieces(Refinement *refinement) {
  Splitter *splitter = refinement->splitter;
  while (refinement->recount && !splitter->job.exhausted) {
    refinement->recount = false;
    Arena *arena = arena_new(refinement->arena);
    for (uint32_t i = 0; i < refinement->shapes.entries.count; i++) {
      Sort *solid = refinement->shapes.entries.items[i].pointer;
      for (uint32_t r = 0; solid && r < solid->rules.count; r++) {
        Shape shape = {0};
        if (job_spend(splitter, solid->rules.items[r]) &&
            find_shape(splitter, arena, solid->rules.items[r], &shape)) {
          note_many(refinement, solid, &shape);
        }
      }
    }
    arena_free(arena);
  }
}

static void finish_sort(const Splitter *splitter, Sort *sort) {
  if (splitter->job.exhausted) {
    sort->variants.count = 0;
    return;
  }
  sort->refined = true;
  const Graph *only = sort->variants.count == 1 ? sort->variants.items[0] : NULL;
  if (only && only->atom_count == 1 && only->port_count == sort->link_count) {
    atom_sort(splitter, only, 0)->type = sort->type;
  }
}

void refine_sort(Splitter *splitter, Sort *sort) {
  if (sort->refined) {
    return;
  }
  Refinement refinement = {splitter, arena_new(splitter->job.scratch)};
  collect_tasks(&refinement, sort);
  for (bool busy = true; busy;) {
    busy = false;
    // The sorts found last are the ones that the others wait for.
    for (uint32_t i = refinement.tasks.count; i-- > 0 && !splitter->job.exhausted;) {
      if (has_news(splitter, &refinement.tasks.items[i])) {
        run_task(&refinement, &refinement.tasks.items[i]);
        busy = true;
      }
    }
  }
  recount_pieces(&refinement);
  for (uint32_t i = 0; i < refinement.sorts.count; i++) {
    finish_sort(splitter, refinement.sorts.items[i]);
  }
  arena_free(refinement.arena);
}

void expand_graph(Splitter *splitter, const Graph *graph, GraphVec *forms) {
  Arena *scratch = splitter->job.scratch;
  bool is_form = true;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Sort *sort = atom_sort(splitter, graph, a);
    if (sort && !sort->origin) {
      refine_sort(splitter, sort);
      is_form = false;
    }
  }
  if (is_form) {
    vec_push(scratch, forms, graph);
    return;
  }
  const uint32_t *counts = variant_counts(splitter, scratch, graph);
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, graph->atom_count);
  for (bool more = counts != NULL; more && job_spend(splitter, graph);
       more = next_choice(choice, counts, graph->atom_count)) {
    vec_push(scratch, forms, with_variants(splitter, scratch, graph, choice));
  }
}

bool solid_is_recursive(Splitter *splitter, const Sort *solid) {
  Arena *scratch = splitter->job.scratch;
  Table reached = {0};
  const Sort *at = solid;
  for (uint32_t next = 0;; at = reached.entries.items[next++].constant) {
    for (uint32_t r = 0; r < at->rules.count; r++) {
      for (uint32_t a = 0; a < at->rules.items[r]->atom_count; a++) {
        const Sort *used = atom_sort(splitter, at->rules.items[r], a);
        if (used == solid) {
          return true;
        }
        if (used) {
          table_insert(scratch, &reached, &used->id, sizeof used->id, NULL)->constant = used;
        }
      }
    }
    if (next == reached.entries.count) {
      return false;
    }
  }
}
