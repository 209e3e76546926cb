// Confirms a closed set of descriptions.
//
// Whatever descriptions two pieces have, the certificate must name a description of their union and
// deduce each of its forests. Then, by induction on its derivation, every value of a type has one
// of the type's descriptions, and every instance of the claim has one of those that end its chain.
// Each of these must have a forest in which the goal's hole is filled and nothing else is left,
// which is a derivation of the instance.
#include "kernel/closure.h"

#include "graph/builder.h"
#include "kernel/draft.h"

// It keeps only numbers and copies, so nothing depends on a certificate after its check.
struct ClosureChecker {
  Draft draft;
  Table deduced; // its keys are a gluing, a forest of each piece, and one that follows
  Table values;  // from a TypeId to its DescriptionVec
};

typedef struct {
  Arena *arena;
  ClosureChecker *checker;
  Catalog *catalog;
  const Grammar *grammar;
  Fuel *fuel;
  Table values; // as the checker's, for the types of this closure
} Check;

// Some descriptions, one of which each piece in some place has.
typedef struct {
  const Description *items;
  uint32_t count;
} Choices;

ClosureChecker *closure_checker_new(Catalog *catalog) {
  return COPY_ARRAY(catalog->arena, ClosureChecker, &(ClosureChecker){{catalog}}, 1);
}

static bool make_move(Draft *draft, Move move) {
  if (move.hole != NONE) {
    return move.hole < draft->items.count && move.head < draft->items.count &&
           draft_can_fill(draft, move.hole, move.head) && draft_fill(draft, move.hole, move.head);
  }
  if (move.clause >= draft->catalog->clauses->list.count) {
    return false;
  }
  draft_add_clause(draft, move.clause);
  return true;
}

static bool check_deduction(const Check *check, const Gluing *gluing, uint32_t left, uint32_t right,
                            const Deduction *deduction, uint32_t result) {
  const uint32_t key[] = {gluing->number, left, right, result};
  const uint32_t forest_count = check->catalog->forests.entries.count;
  if (table_find(&check->checker->deduced, key, sizeof key)) {
    return true;
  }
  Draft *draft = &check->checker->draft;
  draft_begin(draft, gluing);
  bool holds = deduction && left < forest_count && right < forest_count && result < forest_count &&
               draft_add_forest(draft, left, gluing->left) &&
               draft_add_forest(draft, right, gluing->right);
  for (uint32_t m = 0; holds && m < deduction->moves.count; m++) {
    holds = fuel_spend(check->fuel, 1 + draft->items.count / 64) &&
            make_move(draft, deduction->moves.items[m]);
  }
  holds = holds && fuel_spend(check->fuel, 4 + draft->nodes.count / 4) &&
          draft_forest(draft, deduction->order) == result;
  if (holds) {
    table_insert(check->catalog->arena, &check->checker->deduced, key, sizeof key, NULL);
  }
  return holds;
}

static bool check_transition(const Check *check, const Step *step, const Transition *transition,
                             const Description *left, const Description *right,
                             const Description *result) {
  const Gluing *gluing = catalog_glue(check->catalog, step, left->shape, right->shape, check->fuel);
  bool holds = gluing && result->shape == gluing->shape &&
               (result->last == NONE || (step->is_copied && result->last == transition->right)) &&
               transition->reason_count == result->forests.count &&
               fuel_spend(check->fuel, transition->reason_count / 2);
  for (uint32_t f = 0; holds && f < transition->reason_count; f++) {
    const Reason reason = transition->reasons[f];
    holds = reason.left < left->forests.count && reason.right < right->forests.count &&
            check_deduction(check, gluing, left->forests.items[reason.left],
                            right->forests.items[reason.right], reason.deduction,
                            result->forests.items[f]);
  }
  return holds;
}

// Whether each transition holds, and each pair of descriptions that can occur has one.
static bool check_step(const Check *check, const Step *step, const StepTable *table, Choices lefts,
                       Choices rights, Choices results) {
  if (!fuel_spend(check->fuel, 1 + (uint64_t)lefts.count * rights.count / 8)) {
    return false;
  }
  bool *covered = arena_array(check->arena, lefts.count, rights.count ? rights.count : 1);
  for (uint32_t t = 0; t < table->transitions.count; t++) {
    const Transition *transition = &table->transitions.items[t];
    if (transition->left >= lefts.count || transition->right >= rights.count ||
        transition->result >= results.count ||
        !check_transition(check, step, transition, &lefts.items[transition->left],
                          &rights.items[transition->right], &results.items[transition->result])) {
      return false;
    }
    covered[(size_t)transition->left * rights.count + transition->right] = true;
  }
  for (uint32_t l = 0; l < lefts.count; l++) {
    const uint32_t only = step->is_copy ? lefts.items[l].last : NONE;
    for (uint32_t r = 0; r < rights.count; r++) {
      if (!covered[(size_t)l * rights.count + r] && (only == NONE || only == r)) {
        return false;
      }
    }
  }
  return true;
}

// Returns false for a nonterminal that the certificate says nothing about.
static bool describe_atom(const Check *check, const Graph *graph, uint32_t index,
                          Choices *choices) {
  const Atom *atom = index == NONE ? NULL : &graph->atoms[index];
  if (!atom || !label_is_nonterminal(check->grammar, atom->label)) {
    *choices = (Choices){
        atom ? describe_terminal(check->catalog, atom, check->fuel) : check->catalog->nothing, 1};
    return true;
  }
  const TableEntry *entry = table_find(&check->values, &atom->label.type, sizeof(TypeId));
  entry = entry ? entry : table_find(&check->checker->values, &atom->label.type, sizeof(TypeId));
  if (entry) {
    const DescriptionVec *values = entry->constant;
    *choices = (Choices){values->items, values->count};
  }
  return entry != NULL;
}

// The start's head fits no hole, so it is still there: a forest of one item has nothing else.
static bool accepts(const Catalog *catalog, const Description *description) {
  const IndexVec forests = description->forests;
  return forests.count > 0 && forests.items[0] < catalog->forests.entries.count &&
         catalog_forest(catalog, forests.items[0])->item_count == 1;
}

// A production comes with its type's `values`.
static bool check_chain(Check check, const Claim *claim, const Chain *chain,
                        const DescriptionVec *values) {
  check.arena = arena_new(check.arena);
  const uint32_t length = claim->graph->atom_count + 1;
  const Step *steps = chain_steps(check.arena, claim, chain->order, check.fuel);
  Choices lefts = {values ? check.catalog->nothing : check.catalog->start, 1};
  bool holds = steps && chain->tables.count == length;
  for (uint32_t s = 0; holds && s < length; s++) {
    const StepTable *table = &chain->tables.items[s];
    const DescriptionVec *ends = values && s + 1 == length ? values : &table->results;
    const Choices results = {ends->items, ends->count};
    Choices rights;
    holds = describe_atom(&check, claim->graph, steps[s].atom, &rights) &&
            check_step(&check, &steps[s], table, lefts, rights, results);
    lefts = results;
  }
  for (uint32_t d = 0; holds && !values && d < lefts.count; d++) {
    holds = accepts(check.catalog, &lefts.items[d]);
  }
  arena_free(check.arena);
  return holds;
}

static bool check_summary(const Check *check, const TypeSummary *summary) {
  if (summary->type == NO_TYPE || summary->type >= check->grammar->types.count) {
    return false;
  }
  const Type *type = grammar_type(check->grammar, summary->type);
  bool holds = summary->chains.count == type->productions.count;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    holds = check_chain(*check, &(Claim){type->productions.items[p], NO_TYPE},
                        &summary->chains.items[p], &summary->values);
  }
  return holds;
}

// Cases take copies as independent.
static bool check_cover(const Check *check, const Claim *claim, const Cover *cover) {
  const Graph *graph = claim->graph;
  if (cover->atom == NONE) {
    return check_chain(*check, claim, &cover->chain, NULL);
  }
  if (cover->atom >= graph->atom_count ||
      !label_is_nonterminal(check->grammar, graph->atoms[cover->atom].label)) {
    return false;
  }
  memory_check_stack(arena_memory(check->arena));
  const Type *type = grammar_type(check->grammar, graph->atoms[cover->atom].label.type);
  const Graph **parts = NEW_ARRAY(check->arena, const Graph *, graph->atom_count);
  bool holds = cover->cases.count == type->productions.count;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    parts[cover->atom] = type->productions.items[p];
    const Claim part = {graph_fill(check->arena, graph, parts), claim->goal};
    holds = fuel_spend(check->fuel, 2 * graph_steps(part.graph)) &&
            check_cover(check, &part, &cover->cases.items[p]);
  }
  return holds;
}

static void keep_values(const Check *check, const TypeSummary *summary) {
  Arena *arena = check->catalog->arena;
  DescriptionVec *kept = NEW(arena, DescriptionVec);
  for (uint32_t d = 0; d < summary->values.count; d++) {
    Description copy = summary->values.items[d];
    copy.forests.items = COPY_ARRAY(arena, uint32_t, copy.forests.items, copy.forests.count);
    vec_push(arena, kept, copy);
  }
  table_insert(arena, &check->checker->values, &summary->type, sizeof(TypeId), NULL)->constant =
      kept;
}

bool check_closure(Arena *scratch, ClosureChecker *checker, const Grammar *grammar,
                   const Claim *claim, const Closure *closure, Fuel *fuel) {
  Check check = {scratch, checker, checker->draft.catalog, grammar, fuel};
  const Clauses *clauses = check.catalog->clauses;
  bool holds =
      clauses->grammar == grammar && clauses->symbols.items[GOAL_SYMBOL].label.type == claim->goal;
  for (uint32_t t = 0; t < closure->types.count; t++) {
    const TypeSummary *summary = closure->types.items[t];
    table_insert(scratch, &check.values, &summary->type, sizeof(TypeId), NULL)->constant =
        &summary->values;
  }
  for (uint32_t t = 0; holds && t < closure->types.count; t++) {
    holds = check_summary(&check, closure->types.items[t]);
  }
  holds = holds && check_cover(&check, claim, &closure->cover);
  for (uint32_t t = 0; holds && t < closure->types.count; t++) {
    keep_values(&check, closure->types.items[t]);
  }
  return holds;
}
