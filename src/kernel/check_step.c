#include "kernel/check_step.h"

#include "base/union_find.h"
#include "kernel/check_deduction.h"

// Fuses the vertices `at` as the description fuses its links. Returns one for each of its vertices.
static uint32_t *fuse_links(Arena *arena, const Description *description, const uint32_t *at,
                            uint32_t *fused) {
  uint32_t *firsts = index_array(arena, description->vertex_count, NONE);
  for (uint32_t i = 0; i < description->link_count; i++) {
    uint32_t *first = &firsts[description->links[i]];
    const uint32_t vertex = at ? at[i] : i;
    *first = *first == NONE ? vertex : *first;
    sets_join(fused, *first, vertex);
  }
  return firsts;
}

static Meeting meet(Arena *arena, const Seam *seam, const Description *left,
                    const Description *right) {
  Meeting meeting = {.terminal = seam->terminal, .goal = seam->goal};
  uint32_t *fused = sets_new(arena, seam->width);
  meeting.left_count = left ? left->vertex_count : seam->start.count;
  meeting.right_count = right ? right->vertex_count : seam->ports.count;
  uint32_t *lefts = left ? fuse_links(arena, left, NULL, fused)
                         : COPY_ARRAY(arena, uint32_t, seam->start.items, seam->start.count);
  uint32_t *rights = right ? fuse_links(arena, right, seam->ports.items, fused)
                           : COPY_ARRAY(arena, uint32_t, seam->ports.items, seam->ports.count);
  uint32_t *numbers = index_array(arena, seam->width, NONE);
  for (uint32_t v = 0; v < seam->width; v++) {
    numbers[v] = number_of(numbers, sets_find(fused, v), &meeting.vertex_count);
  }
  for (uint32_t v = 0; v < meeting.left_count; v++) {
    lefts[v] = numbers[lefts[v]];
  }
  for (uint32_t v = 0; v < meeting.right_count; v++) {
    rights[v] = numbers[rights[v]];
  }
  uint32_t *result = index_array(arena, meeting.vertex_count, NONE);
  uint32_t *links = NEW_ARRAY(arena, uint32_t, seam->output.count);
  for (uint32_t i = 0; i < seam->output.count; i++) {
    links[i] = number_of(result, numbers[seam->output.items[i]], &meeting.result_count);
  }
  meeting.left = lefts;
  meeting.right = rights;
  meeting.result = result;
  meeting.result_links = links;
  return meeting;
}

static bool has_forest(const Description *description, const Forest *forest) {
  for (uint32_t f = 0; description && f < description->forest_count; f++) {
    if (description->forests[f] == forest) {
      return true;
    }
  }
  return !description && !forest;
}

// Equal for meetings that a deduction cannot tell apart.
static uint32_t meeting_number(Arena *arena, Confirmed *confirmed, const Meeting *meeting) {
  const Atom *terminal = meeting->terminal;
  const uint64_t header[] = {meeting->left_count, meeting->right_count, meeting->goal,
                             terminal ? terminal->label.kind : NONE,
                             terminal ? label_key(terminal->label) : 0};
  Text key = {.arena = arena};
  text_add_bytes(&key, (const char *)header, sizeof header);
  text_add_bytes(&key, (const char *)meeting->left, meeting->left_count * sizeof(uint32_t));
  text_add_bytes(&key, (const char *)meeting->right, meeting->right_count * sizeof(uint32_t));
  text_add_bytes(&key, (const char *)meeting->result, meeting->vertex_count * sizeof(uint32_t));
  const TableEntry *entry =
      table_insert(confirmed->arena, &confirmed->meetings, key.bytes, key.length, NULL);
  return table_index(&confirmed->meetings, entry);
}

typedef struct {
  const Deduction *deduction;
  const Forest *result;
  uintptr_t meeting;
} Replayed;

// Many transitions cite the same deduction, which is replayed once.
static bool confirm_deduction(Arena *arena, const ClosureChecker *checker, const Meeting *meeting,
                              Replayed key) {
  Confirmed *confirmed = checker->confirmed;
  if (table_find(&confirmed->deductions, &key, sizeof key)) {
    return true;
  }
  if (!check_deduction(arena, checker->grammar, checker->clauses, meeting, key.deduction,
                       key.result)) {
    return false;
  }
  table_insert(confirmed->arena, &confirmed->deductions, &key, sizeof key, NULL);
  return true;
}

static bool check_transition(Arena *arena, const ClosureChecker *checker, const Seam *seam,
                             const Transition *transition) {
  const Description *left = seam->lefts ? &seam->lefts->items[transition->left] : NULL;
  const Description *right = seam->rights ? &seam->rights->items[transition->right] : NULL;
  const Description *result = &seam->results->items[transition->result];
  if ((left && left->link_count != seam->left_count) ||
      (right && right->link_count != seam->ports.count) ||
      result->link_count != seam->output.count) {
    return false;
  }
  const Meeting meeting = meet(arena, seam, left, right);
  bool holds = result->vertex_count == meeting.result_count &&
               (result->last == NONE || (seam->is_copied && result->last == transition->right));
  for (uint32_t i = 0; holds && i < result->link_count; i++) {
    holds = result->links[i] == meeting.result_links[i];
  }
  const uint32_t number = meeting_number(arena, checker->confirmed, &meeting);
  for (uint32_t f = 0; holds && f < result->forest_count; f++) {
    const Deduction *deduction = transition->deductions[f];
    holds = has_forest(left, deduction->left) && has_forest(right, deduction->right) &&
            confirm_deduction(arena, checker, &meeting,
                              (Replayed){deduction, result->forests[f], number});
  }
  return holds;
}

bool check_closure_step(const ClosureChecker *checker, const Seam *seam, const Step *step) {
  const uint32_t left_count = seam->lefts ? seam->lefts->count : 1;
  const uint32_t right_count = seam->rights ? seam->rights->count : 1;
  bool *covered = arena_array(checker->arena, left_count, right_count ? right_count : 1);
  bool holds = true;
  for (uint32_t t = 0; holds && t < step->transitions.count; t++) {
    const Transition *transition = &step->transitions.items[t];
    if (transition->left >= left_count || transition->right >= right_count ||
        transition->result >= seam->results->count) {
      return false;
    }
    memory_poll(arena_memory(checker->arena));
    covered[(size_t)transition->left * right_count + transition->right] = true;
    Arena *arena = arena_new(checker->arena);
    holds = check_transition(arena, checker, seam, transition);
    arena_free(arena);
  }
  for (uint32_t l = 0; holds && l < left_count; l++) {
    const uint32_t only = seam->is_copy && seam->lefts ? seam->lefts->items[l].last : NONE;
    for (uint32_t r = 0; holds && r < right_count; r++) {
      holds = covered[(size_t)l * right_count + r] || (only != NONE && only != r);
    }
  }
  return holds;
}
