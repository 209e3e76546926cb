#include "vm/match/folds.h"

#include "runtime/fold.h"
#include "vm/match/follow.h"
#include "vm/match/match.h"

typedef struct {
  Machine *machine;
  const MatchPlan *plan;
  FoldPath *path;
  const OperandSource *source;
  const Register *variables;
  Word *subject;
  Cell *cells[MAX_FOLD_STEPS]; // by step
  bool has_searched;           // which may have unfolded one of `cells`, if a net shares it
} FoldMatch;

static bool step_takes(const FoldStep *step, Word word) {
  if (step->is_label) {
    return is_label(word, step->constant);
  }
  return step->skeleton->term == NONE ? is_fold_of(word, step->shape)
                                      : is_term_of(word, step->shape);
}

// Whether the pattern cannot match, given that a step has met this word, which has the `key`.
static bool step_fails(const FoldMatch *match, FoldStep *step, Word word, Word key) {
  for (uint32_t i = 0; i < step->misses.count; i++) {
    if (step->misses.items[i].key == key) {
      return step->misses.items[i].fails;
    }
  }
  Skeletons *skeletons = match->machine->unfolder.skeletons;
  const Functors *functors = match->machine->heap.functors;
  const Skeleton *found = NULL;
  if (is_constructor(word)) {
    found = skeleton_of_label(skeletons, functor_info(functors, word_functor(word))->name,
                              step->link_count);
  } else if (is_kind(word, CELL_FOLD)) {
    found = skeletons->all.items[word_cell(word)->shape];
  } else if (is_kind(word, CELL_TERM)) {
    const FunctorInfo *functor = functor_info(functors, word_cell(word)->shape);
    found = functor->arity < MAX_SKELETON_ATOMS
                ? skeleton_of_term(skeletons, functor->name, functor->arity)
                : NULL;
  }
  Arena *arena = skeletons->symbols->arena;
  const bool fails = (found || (key == 1 && step->link_count == 1)) &&
                     fold_step_fails(arena, match->path, step, found);
  vec_push(arena, &step->misses, (Miss){key, fails});
  return fails;
}

// ---- Folding a net ----

// The registers of `parts`, in which a skeleton's plan leaves one value for each hole.
typedef struct {
  Value parts[MAX_SKELETON_ATOMS];
  Register registers[MAX_SKELETON_ATOMS];
} Holes;

// The value of a skeleton with these parts. `fold` has been made for it, unless it is a label.
static Word filled(Machine *machine, const Skeleton *skeleton, Cell *fold, const Holes *holes) {
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    fold->words[i] = holes->parts[i].word;
  }
  if (skeleton->graph->link_count == 1) {
    note_closed_fold(&machine->unfolder);
  }
  return fold ? cell_word(fold) : skeleton->label;
}

static Cell *fold_for(Heap *heap, const Skeleton *skeleton) {
  return skeleton->label ? NULL : fold_new(heap, skeleton->id, skeleton->hole_count);
}

// Cuts a net along a path, whoever else owns it. All the memory is taken before anything changes.
static Verdict fold_by_path(Machine *machine, const Skeleton *skeleton, Word *holder,
                            Holes *holes) {
  Heap *heap = &machine->heap;
  const Path *path = skeleton->plan->path;
  Cell *net = word_cell(*holder);
  Found found = {.cells = {net}};
  const Verdict verdict =
      path && !net->words[NET_LISTS] ? follow_steps(heap, path, &found) : MATCH_UNDECIDED;
  if (verdict != MATCH_YES) {
    return verdict;
  }
  Cell *fold = fold_for(heap, skeleton);
  Cell *own = net_new(heap, net->shape);
  net_free_header(heap, net_new(heap, path->main.context == NONE ? 1 : path->main.arity));
  net_move(heap, own, net);
  follow_path(heap, path, own, true, holes->registers, holes->parts);
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    if (is_kind(holes->parts[i].word, CELL_NET)) {
      word_cell(holes->parts[i].word)->words[NET_CAUSE] = net->words[NET_CAUSE];
    }
  }
  forward_to(heap, net, filled(machine, skeleton, fold, holes));
  forward_skip(heap, holder);
  return MATCH_YES;
}

// The general matcher may fail half way, so it gets a copy of a net that others can reach.
static bool fold_by_search(Machine *machine, const Skeleton *skeleton, Word *holder,
                           bool is_private, Holes *holes) {
  Heap *heap = &machine->heap;
  const OperandSource source = {is_private ? SOURCE_MOVE : SOURCE_SHARE,
                                .later_use = word_pointer(word_cell(*holder)->words[NET_CAUSE])};
  if (!match_value(&machine->matcher, skeleton->plan, holder, &source, holes->registers)) {
    return false;
  }
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    holes->parts[i].word = machine->matcher.parts[i];
  }
  const Word value = filled(machine, skeleton, fold_for(heap, skeleton), holes);
  if (is_private) {
    *holder = value;
  } else if (is_kind(*holder, CELL_NET)) {
    forward_instead(heap, holder, value);
  } else {
    release(heap, value);
  }
  return true;
}

// Whether only the running code can reach what a step looks at.
static bool is_private(const FoldMatch *match, const FoldStep *step, Word word) {
  bool alone = word_cell(word)->count == 1;
  for (; step->parent != NONE; step = &match->path->steps.items[step->parent]) {
    alone &= match->cells[step->parent]->count == 1;
  }
  return alone;
}

// Returns whether the net in `*holder` has taken the form of the skeleton.
static bool fold_net(FoldMatch *match, const FoldStep *step, const Skeleton *skeleton,
                     Word *holder) {
  if (!skeleton || skeleton->term != NONE || skeleton->is_typed || !is_kind(*holder, CELL_NET)) {
    return false;
  }
  Holes holes;
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    holes.registers[i] = i * sizeof(Value);
  }
  const Verdict verdict = fold_by_path(match->machine, skeleton, holder, &holes);
  if (verdict != MATCH_UNDECIDED) {
    return verdict == MATCH_YES;
  }
  const bool alone = is_private(match, step, *holder);
  if (!alone && !skeleton->is_eager) {
    return false;
  }
  match->has_searched = true;
  return fold_by_search(match->machine, skeleton, holder, alone, &holes);
}

// A subject is left as a net if it can be cut in place, or if the arm takes only what a path can
// read without a copy.
static bool is_worth_folding(const FoldMatch *match, const Cell *net) {
  const MatchPlan *plan = match->plan;
  if (match->source->kind == SOURCE_MOVE && net->count == 1) {
    return false;
  }
  bool worth = !plan->path;
  for (uint32_t c = 0; c < plan->context_count; c++) {
    worth |= !plan->contexts[c].is_leaf && match->variables[c] != NONE;
  }
  return worth;
}

// Inside the subject, another skeleton may do as well: it can show that the pattern fails.
static bool fold_for_step(FoldMatch *match, const FoldStep *step, Word *holder) {
  if (step->parent == NONE) {
    return is_worth_folding(match, word_cell(*holder)) &&
           fold_net(match, step, step->skeleton, holder);
  }
  const Skeletons *skeletons = match->machine->unfolder.skeletons;
  bool folded = fold_net(match, step, step->skeleton, holder);
  for (uint32_t i = 0; !folded && i < skeletons->productions.count; i++) {
    const Skeleton *other = skeletons->productions.items[i];
    folded = other != step->skeleton && other->graph->link_count == step->link_count &&
             fold_net(match, step, other, holder);
  }
  return folded;
}

// ---- The match ----

static Verdict test_step(FoldMatch *match, FoldStep *step, Word *holder) {
  if (step_takes(step, *holder)) {
    return MATCH_YES;
  }
  forward_skip(&match->machine->heap, holder);
  if (is_kind(*holder, CELL_NET)) {
    fold_for_step(match, step, holder);
  }
  if (step_takes(step, *holder)) {
    return MATCH_YES;
  }
  const Word key = miss_key(*holder);
  return key && step_fails(match, step, *holder, key) ? MATCH_NO : MATCH_UNDECIDED;
}

// A cell that only the match owns is freed, and hands its references on.
static void bind_contexts(const FoldMatch *match, Value *frame) {
  Heap *heap = &match->machine->heap;
  uint32_t freed = 0; // a bit for each step
  for (uint32_t s = 0; s < match->path->steps.count; s++) {
    const FoldStep *step = &match->path->steps.items[s];
    if (step->is_label) {
      continue;
    }
    Cell *cell = match->cells[s];
    const bool owned = s == 0 ? match->source->kind == SOURCE_MOVE : freed >> step->parent & 1;
    const bool dies = owned && cell->count == 1;
    for (uint32_t i = 0; i < step->words; i++) {
      const uint32_t context = step->contexts[i];
      if (context != NONE && dies) {
        deliver(heap, frame, match->variables[context], cell->words[i]);
      } else if (context != NONE && match->variables[context] != NONE) {
        register_at(frame, match->variables[context])->word = retain(cell->words[i]);
      }
    }
    if (dies) {
      cell_free(heap, cell, fold_words(step->words));
      freed |= 1U << s;
    } else {
      cell->count -= owned;
    }
  }
}

static Verdict follow_fold_path(Machine *machine, Value *frame, const Origin *origin) {
  FoldMatch match;
  match.machine = machine;
  match.plan = origin->statement->match.plan;
  match.source = &origin->sources[0];
  match.variables = origin->variables;
  match.subject = &register_at(frame, match.source->from)->word;
  FoldPath *path = match.path = match.plan->fold_path;
  for (uint32_t s = 0, restarts = 0; s < path->steps.count;) {
    FoldStep *step = &path->steps.items[s];
    match.has_searched = false;
    Word *holder = s == 0 ? match.subject : &match.cells[step->parent]->words[step->hole];
    const Verdict verdict = test_step(&match, step, holder);
    if (verdict != MATCH_YES) {
      return verdict;
    }
    match.cells[s] = word_cell(*holder);
    s = match.has_searched ? 0 : s + 1;
    if (match.has_searched && ++restarts > MAX_FOLD_STEPS) {
      return MATCH_UNDECIDED;
    }
  }
  machine->heap.atoms_visited += match.plan->atom_count;
  bind_contexts(&match, frame);
  for (uint32_t i = 0; i < path->reorderings.count; i++) {
    const Reordering *reordering = &path->reorderings.items[i];
    if (match.variables[reordering->context] != NONE) {
      Word *word = &register_at(frame, match.variables[reordering->context])->word;
      *word =
          reorder_links(&machine->unfolder, *word, reordering->positions, reordering->link_count);
    }
  }
  return MATCH_YES;
}

Verdict match_folds(Machine *machine, Value *frame, const Origin *origin) {
  const MatchPlan *plan = origin->statement->match.plan;
  const Verdict verdict =
      plan->fold_path ? follow_fold_path(machine, frame, origin) : MATCH_UNDECIDED;
  if (verdict != MATCH_UNDECIDED) {
    return verdict;
  }
  Word *subject = &register_at(frame, origin->sources[0].from)->word;
  forward_skip(&machine->heap, subject);
  if (is_kind(*subject, CELL_FOLD) && word_cell(*subject)->count == 1) {
    *subject = unfold(&machine->unfolder, *subject);
  }
  unfold_in_place(&machine->unfolder, subject);
  return plan->path && !plan->path->is_tree && is_kind(*subject, CELL_NET)
             ? follow_path(&machine->heap, plan->path, word_cell(*subject),
                           origin->sources[0].kind == SOURCE_MOVE, origin->variables, frame)
             : MATCH_UNDECIDED;
}
