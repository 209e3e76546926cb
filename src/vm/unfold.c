// Both ways work from the leaves up, and join the parts of each fold by its skeleton's build plan.
#include "vm/unfold.h"

#include "runtime/copy.h"
#include "runtime/fold.h"
#include "runtime/net.h"

typedef struct {
  Word *holder;
  uint32_t next_input;
} Visit;

typedef struct {
  Unfolder *unfolder;
  Arena *scratch;
  Builder *builder;
  VEC(Visit) visits;
} Descent;

static const Skeleton *skeleton_in(const Unfolder *unfolder, Word fold) {
  return unfolder->skeletons->all.items[word_cell(fold)->shape];
}

static Descent descent_begin(Unfolder *unfolder) {
  Heap *heap = unfolder->heap;
  memory_check_stack(arena_memory(heap->arena));
  if (unfolder->depth == unfolder->builders.count) {
    Builder *builder = NEW(heap->arena, Builder);
    vec_push(heap->arena, &unfolder->builders, builder);
  }
  return (Descent){unfolder, arena_new(heap->scratch), unfolder->builders.items[unfolder->depth++]};
}

static void descent_end(const Descent *descent) {
  descent->unfolder->depth--;
  arena_free(descent->scratch);
}

// The next part of the innermost fold that is itself a fold, or NULL. Subterms stay as they are.
static Word *next_folded_part(Descent *descent) {
  Visit *visit = &vec_last(&descent->visits);
  const Skeleton *skeleton = skeleton_in(descent->unfolder, *visit->holder);
  while (visit->next_input < skeleton->build->part_count) {
    Word *part =
        &word_cell(*visit->holder)->words[skeleton->input_holes.items[visit->next_input++]];
    forward_skip(descent->unfolder->heap, part);
    if (is_kind(*part, CELL_FOLD)) {
      return part;
    }
  }
  return NULL;
}

// Takes the parts out of a fold, and returns their net.
static Word join_parts(const Descent *descent, Word fold) {
  Heap *heap = descent->unfolder->heap;
  const Skeleton *skeleton = skeleton_in(descent->unfolder, fold);
  for (uint32_t i = 0; i < skeleton->input_holes.count; i++) {
    descent->builder->inputs.items[i] = word_cell(fold)->words[skeleton->input_holes.items[i]];
  }
  heap->atoms_visited += skeleton->plan->atom_count;
  descent->unfolder->joined++;
  return build_net(heap, descent->builder, skeleton->build);
}

// Gives the holder a fold of its own. Returns the number of atoms that this copies.
static uint32_t own_fold(Heap *heap, const Skeleton *skeleton, Word *holder) {
  Cell *shared = word_cell(*holder);
  if (shared->count == 1) {
    return 0;
  }
  Cell *fold = fold_new(heap, skeleton->id, skeleton->hole_count);
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    fold->words[i] = retain(shared->words[i]);
  }
  shared->count--;
  *holder = cell_word(fold);
  return skeleton->plan->atom_count;
}

Word unfold(Unfolder *unfolder, Word value) {
  Heap *heap = unfolder->heap;
  forward_skip(heap, &value);
  if (!is_kind(value, CELL_FOLD)) {
    return value;
  }
  Descent descent = descent_begin(unfolder);
  uint64_t copied = 0;
  for (Word *part = &value; part || descent.visits.count > 0;) {
    memory_poll(arena_memory(heap->arena));
    if (part) {
      copied += own_fold(heap, skeleton_in(unfolder, *part), part);
      vec_push(descent.scratch, &descent.visits, (Visit){part});
    } else {
      Word *holder = vec_pop(&descent.visits).holder;
      const Word fold = *holder;
      builder_prepare(heap->arena, descent.builder, skeleton_in(unfolder, fold)->build);
      *holder = join_parts(&descent, fold);
      cell_free(heap, word_cell(fold), cell_words(heap, word_cell(fold)));
    }
    part = descent.visits.count > 0 ? next_folded_part(&descent) : NULL;
  }
  descent_end(&descent);
  note_copy(heap, copied, NULL);
  return value;
}

// Adds the ends that a part brings to each link of the skeleton, its header's included. Returns
// false unless the part has no lists, and its links are distinct rings.
static bool count_ends(const Heap *heap, const PlanContext *hole, const Cell *net, uint32_t *ends) {
  bool plain = !net->words[NET_LISTS];
  for (uint32_t p = 0; plain && p < hole->arity; p++) {
    const PortEnd end = end_of(net, FIRST_LINK + p);
    plain = is_end(*end_port(end));
    ends[hole->ports[p]] += link_degree(heap, end);
    for (uint32_t other = 0; other < p; other++) {
      plain &= !link_is_same(end, end_of(net, FIRST_LINK + other));
    }
  }
  return plain;
}

// Opens the parts. Returns whether joining them then takes no memory but the header and new atoms.
static bool joins_plainly(Heap *heap, Cell *fold, const Skeleton *skeleton) {
  const BuildPlan *build = skeleton->build;
  const MatchPlan *plan = skeleton->plan;
  uint32_t ends[(MAX_SKELETON_ATOMS + 1) * MAX_SKELETON_LINKS];
  for (Vertex v = 0; v < plan->link_count; v++) {
    ends[v] = plan->links[v].ends;
  }
  bool plain = true;
  bool connected = build->connected;
  for (uint32_t i = 0; plain && i < build->part_count; i++) {
    const uint32_t hole = skeleton->input_holes.items[i];
    plain = build->part_arities[i] > 1;
    if (plain) {
      const Cell *net = net_open(heap, fold->words[hole], build->part_arities[i]);
      fold->words[hole] = cell_word(net);
      connected &= net->flag;
      plain = count_ends(heap, &plan->contexts[hole], net, ends);
    }
  }
  for (Vertex v = 0; v < plan->link_count; v++) {
    plain &= ends[v] <= MAX_RING;
  }
  for (uint32_t i = 0; i < build->wires.count; i++) {
    plain &= build->wires.items[i].kind != WIRE_PLUG;
  }
  return plain && (connected || build->floating.count == 0);
}

// Leaves the cells that a plan needs on the free lists.
static void reserve_cells(Heap *heap, const BuildPlan *plan) {
  Cell *atoms[MAX_SKELETON_ATOMS];
  Cell *header = net_new(heap, plan->link_count);
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    atoms[i] = cell_new(heap, CELL_ATOM, plan->atoms.items[i].functor, plan->atoms.items[i].words);
  }
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    cell_free(heap, atoms[i], plan->atoms.items[i].words);
  }
  net_free_header(heap, header);
}

static void unfold_copy(Unfolder *unfolder, Word *holder) {
  const Word net = unfold(unfolder, retain(*holder));
  forward_instead(unfolder->heap, holder, net);
}

// Each fold that does not join plainly has its parts copied. After so many, all is copied at once.
enum { MAX_COPIED_JOINS = 3 };

void unfold_in_place(Unfolder *unfolder, Word *holder) {
  Heap *heap = unfolder->heap;
  forward_skip(heap, holder);
  if (!is_kind(*holder, CELL_FOLD)) {
    return;
  }
  Descent descent = descent_begin(unfolder);
  vec_push(descent.scratch, &descent.visits, (Visit){holder});
  for (uint32_t copied = 0; descent.visits.count > 0;) {
    memory_poll(arena_memory(heap->arena));
    Word *part = next_folded_part(&descent);
    if (part && word_cell(*part)->count == 1) {
      vec_push(descent.scratch, &descent.visits, (Visit){part});
    } else if (part) {
      const Word shared = *part;
      *part = unfold(unfolder, retain(shared));
      release(heap, shared);
    } else {
      part = vec_pop(&descent.visits).holder;
      const Skeleton *skeleton = skeleton_in(unfolder, *part);
      builder_prepare(heap->arena, descent.builder, skeleton->build);
      if (joins_plainly(heap, word_cell(*part), skeleton)) {
        reserve_cells(heap, skeleton->build);
        forward_to(heap, word_cell(*part), join_parts(&descent, *part));
        forward_skip(heap, part);
      } else if (++copied <= MAX_COPIED_JOINS) {
        unfold_copy(unfolder, part);
      } else {
        unfold_copy(unfolder, holder);
        break;
      }
    }
  }
  descent_end(&descent);
}

Word reorder_links(Unfolder *unfolder, Word value, const uint32_t *positions, uint32_t count) {
  Heap *heap = unfolder->heap;
  forward_skip(heap, &value);
  if (!is_kind(value, CELL_FOLD)) {
    return net_select_links(heap, value, count, positions, count);
  }
  const Skeleton *skeleton = skeleton_in(unfolder, value);
  const Skeleton *reordered = skeleton_reordered(unfolder->skeletons, skeleton, positions);
  if (reordered->label) {
    release(heap, value);
    return reordered->label;
  }
  own_fold(heap, skeleton, &value);
  word_cell(value)->shape = reordered->id;
  return value;
}
