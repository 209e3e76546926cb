#include "prove/abstraction.h"

#include "prove/plan.h"

// Sizes stop growing here, far beyond any graph that could be built, so that sums never overflow.
#define LARGEST_SIZE ((uint64_t)1 << 62)

// A step of a chain, as it is being worked out.
typedef struct Stage {
  const Graph *graph;
  const Unfolding *unfolding; // where the graph is a case of the claim
  const Step *step;
  StepTable *table;
  uint32_t flags; // of its joins
  Pool *lefts, *rights, *results;
} Stage;

// A pair of pieces that waits to be joined.
typedef struct {
  uint64_t size;
  Stage *stage;
  uint32_t left, right;
} Task;

typedef struct {
  Arena *arena;
  Abstraction *abstraction;
  const Grammar *grammar;
  Fuel *fuel;
  Closure *closure;
  VEC(Task) agenda; // a binary heap, with the smallest first
  Table given;      // from a description that is true by definition to its Pool
  Saturation outcome;
} Search;

Abstraction *abstraction_new(Arena *parent, const Goal *goal, Precision precision) {
  Arena *arena = arena_new(parent);
  Catalog *catalog = catalog_new(arena, goal->clauses);
  const Abstraction abstraction = {arena,
                                   precision,
                                   catalog,
                                   closure_checker_new(catalog),
                                   {{{catalog}, {arena, goal}, precision.slack}}};
  return COPY_ARRAY(arena, Abstraction, &abstraction, 1);
}

static void schedule(Search *search, Stage *stage, uint32_t left, uint32_t right) {
  const uint32_t only = stage->lefts->descriptions->items[left].last;
  if (!fuel_spend(search->fuel, 2) || (only != NONE && only != right)) {
    return;
  }
  const uint64_t size =
      stage->lefts->pieces.items[left]->size + stage->rights->pieces.items[right]->size;
  const Task task = {size < LARGEST_SIZE ? size : LARGEST_SIZE, stage, left, right};
  vec_push(search->arena, &search->agenda, task);
  Task *tasks = search->agenda.items;
  uint32_t at = search->agenda.count - 1;
  for (; at > 0 && tasks[(at - 1) / 2].size > task.size; at = (at - 1) / 2) {
    tasks[at] = tasks[(at - 1) / 2];
  }
  tasks[at] = task;
}

static Task take_task(Search *search) {
  Task *tasks = search->agenda.items;
  const Task first = tasks[0];
  const Task moved = vec_pop(&search->agenda);
  size_t at = 0;
  for (size_t child = 1; child < search->agenda.count; at = child, child = 2 * at + 1) {
    child += child + 1 < search->agenda.count && tasks[child + 1].size < tasks[child].size;
    if (tasks[child].size >= moved.size) {
      break;
    }
    tasks[at] = tasks[child];
  }
  tasks[at] = moved;
  return first;
}

static Pool *pool_new(Arena *arena, DescriptionVec *descriptions) {
  return COPY_ARRAY(arena, Pool, (&(Pool){arena, descriptions}), 1);
}

// `terminal` is NULL for a piece without atoms.
static Pool *given_pool(Search *search, const Description *description, const Atom *terminal) {
  Arena *arena = search->arena;
  TableEntry *entry =
      table_insert(arena, &search->given, (const void *)&description, sizeof description, NULL);
  if (!entry->pointer) {
    Pool *pool = entry->pointer = pool_new(arena, NEW(arena, DescriptionVec));
    const bool has_root = terminal && search->abstraction->precision.unique_roots;
    const Piece piece = {terminal != NULL, has_root ? link_bit(terminal->arity - 1) : 0};
    vec_push(arena, pool->descriptions, *description);
    vec_push(arena, &pool->pieces, COPY_ARRAY(search->outcome.pool_arena, Piece, &piece, 1));
    pool->is_complete = true;
    fuel_spend(search->fuel, 16);
  }
  return entry->pointer;
}

static Pool *values_of(Search *search, TypeId type) {
  const TableEntry *complete = table_find(&search->abstraction->pools, &type, sizeof type);
  if (complete) {
    return complete->pointer;
  }
  TableEntry *entry = table_insert(search->arena, &search->outcome.pools, &type, sizeof type, NULL);
  if (!entry->pointer) {
    TypeSummary *summary =
        COPY_ARRAY(search->outcome.pool_arena, TypeSummary, &(TypeSummary){type}, 1);
    vec_push(search->arena, &search->closure->types, summary);
    entry->pointer = pool_new(search->outcome.pool_arena, &summary->values);
  }
  return entry->pointer;
}

static void add_reader(const Search *search, Pool *pool, Stage *stage) {
  if (!pool->is_complete) {
    vec_push(search->arena, &pool->readers, stage);
  }
}

static void read_atom(Search *search, Stage *stage) {
  Catalog *catalog = search->abstraction->catalog;
  const Atom *atom = stage->step->atom == NONE ? NULL : &stage->graph->atoms[stage->step->atom];
  if (!atom) {
    stage->rights = given_pool(search, catalog->nothing, NULL);
  } else if (label_is_nonterminal(search->grammar, atom->label)) {
    stage->rights = values_of(search, atom->label.type);
  } else {
    stage->rights = given_pool(search, describe_terminal(catalog, atom, search->fuel), atom);
    stage->flags |= JOIN_TERMINAL;
  }
}

// A production has its type's `values`, and a case of the claim its `unfolding`.
static Chain add_chain(Search *search, const Claim *claim, Pool *values,
                       const Unfolding *unfolding) {
  Arena *arena = search->arena;
  const Abstraction *abstraction = search->abstraction;
  const uint32_t length = claim->graph->atom_count + 1;
  const IndexVec order = plan_chain(arena, claim, search->fuel);
  const Step *steps = chain_steps(arena, claim, order, search->fuel);
  if (!steps || !fuel_spend(search->fuel, 12 * (uint64_t)length)) {
    return (Chain){0};
  }
  StepTable *tables = NEW_ARRAY(arena, StepTable, length);
  Stage *stages = NEW_ARRAY(arena, Stage, length);
  Pool *lefts = given_pool(
      search, values ? abstraction->catalog->nothing : abstraction->catalog->start, NULL);
  for (uint32_t s = 0; s < length; s++) {
    const bool is_last = s + 1 == length;
    const uint32_t flags = (values ? 0 : JOIN_IN_CLAIM | (is_last ? JOIN_ENDS_CLAIM : 0)) |
                           (abstraction->precision.unique_roots ? JOIN_UNIQUE_ROOTS : 0);
    Stage *stage = &stages[s];
    *stage = (Stage){claim->graph, unfolding, &steps[s], &tables[s], flags, lefts};
    read_atom(search, stage);
    add_reader(search, stage->lefts, stage);
    add_reader(search, stage->rights, stage);
    for (uint32_t r = 0; s == 0 && r < stage->rights->pieces.count; r++) {
      schedule(search, stage, 0, r);
    }
    lefts = stage->results = is_last && values ? values : pool_new(arena, &tables[s].results);
  }
  return (Chain){order, {tables, length}};
}

static void add_chains(Search *search, const Claim *claim) {
  const UnfoldingVec cases =
      unfold_claim(search->arena, search->grammar, &search->abstraction->pools, claim,
                   &search->closure->cover, search->fuel);
  for (uint32_t c = 0; c < cases.count && fuel_left(search->fuel); c++) {
    cases.items[c]->cover->chain = add_chain(search, &cases.items[c]->claim, NULL, cases.items[c]);
  }
  for (uint32_t t = 0; t < search->closure->types.count; t++) {
    TypeSummary *summary = search->closure->types.items[t];
    const Type *type = grammar_type(search->grammar, summary->type);
    for (uint32_t p = 0; p < type->productions.count && fuel_left(search->fuel); p++) {
      const Chain chain = add_chain(search, &(Claim){type->productions.items[p], NO_TYPE},
                                    values_of(search, summary->type), NULL);
      vec_push(search->arena, &summary->chains, chain);
    }
  }
}

// The first description of the pool that is like this one, and has only forests just gathered.
static uint32_t find_weaker(const Search *search, const Pool *pool, const Description *gathered) {
  uint64_t work = 0;
  uint32_t d = 0;
  for (; d < pool->pieces.count; d++) {
    const Description *earlier = &pool->descriptions->items[d];
    bool weaker = earlier->shape == gathered->shape && earlier->last == gathered->last &&
                  earlier->forests.count <= gathered->forests.count;
    for (uint32_t f = 0; weaker && f < earlier->forests.count; f++, work++) {
      weaker = was_gathered(&search->abstraction->gatherer, earlier->forests.items[f]);
    }
    if (weaker) {
      break;
    }
  }
  fuel_spend(search->fuel, (d + 2 * work) / 24);
  return d;
}

static void add_piece(Search *search, const Stage *stage, Description description, Piece piece) {
  Pool *pool = stage->results;
  const uint32_t index = pool->pieces.count;
  description.forests.items =
      COPY_ARRAY(pool->arena, uint32_t, description.forests.items, description.forests.count);
  vec_push(pool->arena, pool->descriptions, description);
  vec_push(
      pool->arena, &pool->pieces,
      COPY_ARRAY(stage->unfolding ? search->arena : search->outcome.pool_arena, Piece, &piece, 1));
  fuel_spend(search->fuel, 6 + description.forests.count / 4);
  for (uint32_t r = 0; r < pool->readers.count && fuel_spend(search->fuel, r % 4 == 3); r++) {
    Stage *reader = pool->readers.items[r];
    const bool is_left = reader->lefts == pool;
    for (uint32_t i = 0; i < (is_left ? reader->rights : reader->lefts)->pieces.count; i++) {
      schedule(search, reader, is_left ? index : i, is_left ? i : index);
    }
  }
}

// Moves the roots of a piece to the vertices of a gluing. Returns false if two meet there.
static bool add_roots(uint64_t *all, uint64_t roots, IndexVec at) {
  bool apart = true;
  for (uint32_t v = 0; roots && v < at.count; v++, roots >>= 1) {
    const uint64_t root = roots & 1 ? link_bit(at.items[v]) : 0;
    apart &= !(*all & root);
    *all |= root;
  }
  return apart;
}

static void run_task(Search *search, Task task) {
  const Stage *stage = task.stage;
  Gatherer *gatherer = &search->abstraction->gatherer;
  const Description left = stage->lefts->descriptions->items[task.left];
  const Description right = stage->rights->descriptions->items[task.right];
  Piece piece = {task.size,
                 0,
                 stage->graph,
                 stage->step->atom,
                 stage->lefts->pieces.items[task.left],
                 stage->rights->pieces.items[task.right]};
  const Gluing *gluing = catalog_glue(search->abstraction->catalog, stage->step, left.shape,
                                      right.shape, search->fuel);
  Join join = {.gluing = gluing->number, .flags = stage->flags};
  const bool left_apart = add_roots(&join.roots, piece.left->roots, gluing->left);
  const bool apart = add_roots(&join.roots, piece.right->roots, gluing->right) && left_apart;
  gather_forests(gatherer, join, apart ? left.forests : (IndexVec){0}, right.forests);
  if (!fuel_left(search->fuel)) {
    return;
  }
  const Description gathered = {gluing->shape, stage->step->is_copied ? task.right : NONE,
                                gatherer->forests};
  const uint32_t index = find_weaker(search, stage->results, &gathered);
  if (index == stage->results->pieces.count) {
    for (uint32_t v = 0; v < gluing->visible.count; v++) {
      piece.roots |= join.roots & link_bit(gluing->visible.items[v]) ? link_bit(v) : 0;
    }
    add_piece(search, stage, gathered, piece);
  }
  const IndexVec forests = stage->results->descriptions->items[index].forests;
  Reason *reasons = NEW_ARRAY(search->arena, Reason, forests.count);
  for (uint32_t f = 0; f < forests.count; f++) {
    reasons[f] = gatherer->gathered.items[forests.items[f]].reason;
  }
  fuel_spend(search->fuel, 1 + forests.count / 2);
  vec_push(search->arena, &stage->table->transitions,
           (Transition){task.left, task.right, index, forests.count, reasons});
  if ((stage->flags & JOIN_ENDS_CLAIM) && forests.count == 0) {
    search->outcome.rejected = stage->results->pieces.items[index];
    search->outcome.unfolding = stage->unfolding;
  }
}

Saturation saturate(Arena *arena, Abstraction *abstraction, const Claim *claim, Fuel *fuel) {
  Search search = {arena, abstraction,         abstraction->catalog->clauses->grammar,
                   fuel,  NEW(arena, Closure), .outcome.pool_arena = arena_new(arena)};
  abstraction->gatherer.joiner.fuel = fuel;
  add_chains(&search, claim);
  while (search.agenda.count > 0 && !search.outcome.rejected && fuel_left(fuel)) {
    run_task(&search, take_task(&search));
  }
  search.outcome.closure = !search.outcome.rejected && fuel_left(fuel) ? search.closure : NULL;
  return search.outcome;
}

void abstraction_keep(Abstraction *abstraction, const Saturation *saturation) {
  for (uint32_t t = 0; t < saturation->pools.entries.count; t++) {
    const TableEntry *entry = &saturation->pools.entries.items[t];
    Pool *pool = entry->pointer;
    arena_adopt(abstraction->arena, saturation->pool_arena);
    pool->is_complete = true;
    pool->readers.count = 0;
    table_insert(abstraction->arena, &abstraction->pools, entry->key, entry->key_size, NULL)
        ->pointer = pool;
  }
}
