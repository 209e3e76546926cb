#include "prove/closure.h"

#include "prove/agenda.h"
#include "prove/gather.h"

#include <string.h>

// Sizes stop growing here, far beyond any graph that could be built, so that sums never overflow.
#define LARGEST_SIZE ((uint64_t)1 << 62)

typedef struct {
  Arena *arena, *scratch;
  Abstraction *abstraction;
  Fuel *fuel;
  Closure *closure;
  VEC(TypeSummary *) summaries;
  Table pools; // of the types in `summaries`, in the same order
  Agenda agenda;
  Gatherer gatherer;
  const Piece *rejected;
} Search;

Abstraction *abstraction_new(Arena *arena, const Grammar *grammar, const Goal *goal,
                             Precision precision) {
  Abstraction *abstraction = NEW(arena, Abstraction);
  *abstraction = (Abstraction){.arena = arena,
                               .grammar = grammar,
                               .joiner = {.draft = {.arena = arena, .goal = goal},
                                          .slack = precision.slack,
                                          .unique_roots = precision.unique_roots},
                               .wirings = {.arena = arena, .tracks_roots = precision.unique_roots}};
  return abstraction;
}

// A side without descriptions counts as having one, which is NULL.
static uint32_t piece_count(const Pool *pool) {
  return pool ? pool->pieces.count : 1;
}

static const Piece *piece_at(const Pool *pool, uint32_t index) {
  return pool ? pool->pieces.items[index] : NULL;
}

static void schedule(Search *search, Stage *stage, uint32_t left_index, uint32_t right_index) {
  const Piece *left = piece_at(stage->lefts, left_index);
  const Piece *right = piece_at(stage->rights, right_index);
  if (left && left->last != NONE && left->last != right_index) {
    return;
  }
  const uint64_t size = (left ? left->size : 0) + (right ? right->size : stage->readings != NULL);
  fuel_spend(search->fuel, 1);
  agenda_add(search->scratch, &search->agenda,
             (Task){size < LARGEST_SIZE ? size : LARGEST_SIZE, stage, left_index, right_index});
}

static Pool *pool_new(Arena *arena, DescriptionVec *descriptions) {
  Pool *pool = NEW(arena, Pool);
  pool->descriptions = descriptions;
  return pool;
}

static Pool *values_of(Search *search, TypeId type) {
  const TableEntry *complete = table_find(&search->abstraction->pools, &type, sizeof type);
  if (complete) {
    return complete->pointer;
  }
  bool added = false;
  TableEntry *entry = table_insert(search->scratch, &search->pools, &type, sizeof type, &added);
  if (added) {
    TypeSummary *summary = NEW(search->arena, TypeSummary);
    summary->type = type;
    vec_push(search->scratch, &search->summaries, summary);
    vec_push(search->arena, &search->closure->types, summary);
    entry->pointer = pool_new(search->arena, &summary->values);
  }
  return entry->pointer;
}

static void read_atom(Search *search, Stage *stage, const Atom *atom) {
  const Abstraction *abstraction = search->abstraction;
  if (label_is_nonterminal(abstraction->grammar, atom->label)) {
    Pool *values = values_of(search, atom->label.type);
    if (!values->complete) {
      vec_push(search->scratch, &values->readers, stage);
    }
    stage->rights = values;
  } else {
    const IndexVec readings =
        goal_readings(search->arena, abstraction->grammar, abstraction->joiner.draft.goal, atom);
    stage->readings = COPY_ARRAY(search->arena, IndexVec, &readings, 1);
  }
}

// A production has its type's `values`, and a case of the claim its `unfolding`.
static Chain add_chain(Search *search, const Claim *claim, Pool *values,
                       const Unfolding *unfolding) {
  Arena *arena = search->arena;
  const uint32_t count = claim->graph->atom_count;
  const Plan plan = plan_chain(arena, claim);
  Step *steps = NEW_ARRAY(arena, Step, (size_t)count + 1);
  Stage *stages = NEW_ARRAY(arena, Stage, (size_t)count + 1);
  for (uint32_t s = 0; s <= count; s++) {
    Stage *stage = &stages[s];
    *stage = (Stage){claim->graph, unfolding, .joint = &plan.joints[s], .step = &steps[s]};
    stage->results = s == count && values ? values : pool_new(arena, &steps[s].results);
    if (s > 0) {
      stage->lefts = stages[s - 1].results;
      vec_push(search->scratch, &stages[s - 1].results->readers, stage);
    }
    if (s < count) {
      read_atom(search, stage, &claim->graph->atoms[plan.order[s]]);
    }
  }
  for (uint32_t r = 0; r < piece_count(stages->rights); r++) {
    schedule(search, stages, 0, r);
  }
  return (Chain){plan.order, steps};
}

static void add_chains(Search *search, const Claim *claim) {
  const Abstraction *abstraction = search->abstraction;
  const UnfoldingVec cases = unfold_claim(search->arena, abstraction->grammar, &abstraction->pools,
                                          claim, &search->closure->claim);
  for (uint32_t c = 0; c < cases.count; c++) {
    cases.items[c]->cover->chain = add_chain(search, &cases.items[c]->claim, NULL, cases.items[c]);
  }
  for (uint32_t t = 0; t < search->summaries.count; t++) {
    TypeSummary *summary = search->summaries.items[t];
    const Type *type = grammar_type(abstraction->grammar, summary->type);
    summary->chains = NEW_ARRAY(search->arena, Chain, type->productions.count);
    for (uint32_t p = 0; p < type->productions.count; p++) {
      const Claim production = {.graph = type->productions.items[p]};
      summary->chains[p] =
          add_chain(search, &production, search->pools.entries.items[t].pointer, NULL);
    }
  }
}

// The first piece of the pool that fuses its links alike and has only forests just gathered.
static uint32_t find_weaker(Search *search, const Pool *pool, const Shape *shape, uint32_t last) {
  fuel_spend(search->fuel, pool->pieces.count / 8);
  for (uint32_t i = 0; i < pool->pieces.count; i++) {
    const Piece *piece = pool->pieces.items[i];
    bool weaker = piece->last == last;
    for (uint32_t f = 0; weaker && f < piece->forest_count; f++) {
      weaker = was_gathered(&search->gatherer, piece->forests[f]);
    }
    if (weaker &&
        memcmp(piece->shape->links, shape->links, shape->link_count * sizeof(uint32_t)) == 0) {
      return i;
    }
  }
  return NONE;
}

static void schedule_readers(Search *search, const Pool *pool, uint32_t index) {
  for (uint32_t r = 0; r < pool->readers.count && fuel_left(search->fuel); r++) {
    Stage *reader = pool->readers.items[r];
    const bool is_left = reader->lefts == pool;
    for (uint32_t i = 0; i < piece_count(is_left ? reader->rights : reader->lefts); i++) {
      schedule(search, reader, is_left ? index : i, is_left ? i : index);
    }
  }
}

static uint32_t add_piece(Search *search, Pool *pool, Piece piece) {
  Arena *arena = search->arena;
  const uint32_t count = search->gatherer.forests.count;
  const Forest **forests = NEW_ARRAY(arena, const Forest *, count);
  for (uint32_t f = 0; f < count; f++) {
    forests[f] = &search->gatherer.forests.items[f]->forest;
  }
  piece.forests = COPY_ARRAY(arena, KnownForest *, search->gatherer.forests.items, count);
  piece.forest_count = count;
  vec_push(arena, &pool->pieces, COPY_ARRAY(arena, Piece, &piece, 1));
  const Shape *shape = piece.shape;
  vec_push(arena, pool->descriptions,
           (Description){shape->link_count, shape->vertex_count, shape->links, piece.last, count,
                         forests});
  schedule_readers(search, pool, pool->pieces.count - 1);
  return pool->pieces.count - 1;
}

static void run_task(Search *search, Task task) {
  const Stage *stage = task.stage;
  const Piece *left = piece_at(stage->lefts, task.left);
  const Piece *right = piece_at(stage->rights, task.right);
  const Wiring *wiring =
      wire_pieces(&search->abstraction->wirings, stage->joint, left ? left->shape : NULL,
                  right ? right->shape : NULL, stage->readings);
  gather_forests(&search->gatherer, wiring, left, right);
  if (!fuel_spend(search->fuel, 1 + stage->joint->width / 8)) {
    return;
  }
  const uint32_t last = stage->joint->is_copied ? task.right : NONE;
  uint32_t index = find_weaker(search, stage->results, &wiring->result, last);
  if (index == NONE) {
    index = add_piece(search, stage->results,
                      (Piece){&wiring->result, NULL, 0, last, task.size, stage, left, right});
  }
  const Piece *result = stage->results->pieces.items[index];
  const Deduction **deductions = NEW_ARRAY(search->arena, const Deduction *, result->forest_count);
  for (uint32_t f = 0; f < result->forest_count; f++) {
    deductions[f] = result->forests[f]->gathered_by;
  }
  vec_push(search->arena, &stage->step->transitions,
           (Transition){task.left, task.right, index, deductions});
  if (stage->joint->ends_claim && result->forest_count == 0) {
    search->rejected = result;
  }
}

static void keep_pools(const Search *search) {
  Abstraction *abstraction = search->abstraction;
  arena_adopt(abstraction->arena, search->arena);
  for (uint32_t t = 0; t < search->pools.entries.count; t++) {
    const TableEntry *entry = &search->pools.entries.items[t];
    Pool *pool = entry->pointer;
    pool->complete = true;
    table_insert(abstraction->arena, &abstraction->pools, entry->key, entry->key_size, NULL)
        ->pointer = pool;
  }
}

Saturation saturate(Arena *arena, Abstraction *abstraction, const Claim *claim, Fuel *fuel) {
  Search search = {arena, arena_new(arena), abstraction, fuel, NEW(arena, Closure)};
  search.gatherer = (Gatherer){search.scratch, &abstraction->joiner};
  search.closure->clauses = &abstraction->joiner.draft.goal->clauses;
  abstraction->joiner.fuel = fuel;
  add_chains(&search, claim);
  while (search.agenda.count > 0 && !search.rejected && fuel_left(fuel)) {
    run_task(&search, agenda_take(&search.agenda));
  }
  const bool closed = !search.rejected && fuel_left(fuel);
  if (closed && search.summaries.count > 0) {
    keep_pools(&search);
  }
  arena_free(search.scratch);
  return (Saturation){closed ? search.closure : NULL, search.rejected};
}
