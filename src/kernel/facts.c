#include "kernel/facts.h"

#include "graph/congruence.h"
#include "graph/links.h"
#include "kernel/cut/choices.h"

// A replay repeats a part of the search's work, and adds little of its own.
enum { REPLAY_FACTOR = 8, REPLAY_ALLOWANCE = 1000000 };

typedef struct {
  Algebra *algebra;
  const CaseFacts *facts;
  const ArmFacts *arm;
  const PatternReading *asked, *followed;
  Cut cut;               // of the pattern without annotations, if the certificate asks for it
  bool is_unhindered;    // a value that matches without the annotations matches with them
  bool enters_parameter; // so far
} ArmCheck;

static Fuel replay_fuel(const Algebra *algebra, uint64_t search_steps) {
  return fuel_of(arena_memory(algebra->arena), REPLAY_FACTOR * search_steps + REPLAY_ALLOWANCE);
}

static bool fits_contexts(const ArmCheck *check, Alternative types) {
  const Graph *contexts = check->asked->plan->contexts;
  bool fits = types != NULL;
  for (uint32_t c = 0; fits && c < contexts->atom_count; c++) {
    fits = type_has_links(check->algebra->grammar, types[c], contexts->atoms[c].arity);
  }
  return fits;
}

static bool same_but_annotations(Algebra *algebra, const PatternReading *a,
                                 const PatternReading *b) {
  return a == b || graph_congruent(algebra->scratch, a->plain, b->plain);
}

static bool has_condition(const PatternReading *reading, const Graph *part, TypeId type) {
  for (uint32_t i = 0; i < reading->conditions.count; i++) {
    if (reading->conditions.items[i].part == part && reading->conditions.items[i].type == type) {
      return true;
    }
  }
  return false;
}

static bool has_conditions(const PatternReading *reading, const PatternReading *other) {
  bool has = true;
  for (uint32_t i = 0; has && reading != other && i < other->conditions.count; i++) {
    has = has_condition(reading, other->conditions.items[i].part, other->conditions.items[i].type);
  }
  return has;
}

// ---- Productions come first ----

static bool places_hold(ArmCheck *check, const Graph *rest, Places places) {
  Algebra *algebra = check->algebra;
  const CutPlan *plan = check->asked->plan;
  if (places.types) {
    return fits_contexts(check, places.types) &&
           stands_in_places(algebra, plan, rest, places.types) &&
           conditions_hold(algebra, check->followed, (AlternativeVec){&places.types, 1});
  }
  if (plan->attached + places.vertices.count > plan->contexts->link_count) {
    return false;
  }
  const Cut cut = divide_rest(algebra, plan, rest_with_slots(algebra, rest, places.vertices));
  check->enters_parameter |= cut.enters_parameter;
  return (places.vertices.count == 0 || cut.is_total) &&
         conditions_hold(algebra, check->followed, cut.tuples);
}

// Wherever the atoms fit and the rest divides at all, some division satisfies the annotations.
static bool follows_productions(ArmCheck *check, GraphVec graphs) {
  Algebra *algebra = check->algebra;
  const ArmCertificate *certificate = check->arm->certificate;
  const CutPlan *plan = check->asked->plan;
  bool follows =
      type_has_links(algebra->grammar, certificate->spelled, plan->pattern->link_count) &&
      is_included(algebra, check->facts->subject.type, certificate->spelled);
  const Graph *whole = follows ? type_graph(algebra, certificate->spelled) : NULL;
  graphs = certificate->on_graphs ? graphs : (GraphVec){&whole, 1};
  uint32_t next = 0;
  for (uint32_t g = 0; follows && g < graphs.count; g++) {
    const Placements placements = list_placements(algebra, plan, graphs.items[g]);
    check->enters_parameter |= placements.enters_parameter;
    for (uint32_t i = 0; follows && i < placements.list.count; i++) {
      follows =
          next < certificate->places.count &&
          places_hold(check, placements.list.items[i].rest, certificate->places.items[next++]);
    }
  }
  return follows;
}

// ---- The types of the contexts ----

static bool lies_within(const ArmCheck *check, Alternative inner, Alternative outer) {
  bool lies = true;
  for (uint32_t c = 0; lies && c < check->asked->plan->contexts->atom_count; c++) {
    lies = is_included(check->algebra, inner[c], outer[c]);
  }
  return lies;
}

static TypeId recorded_choice(void *narrowings, TypeId found, TypeId annotation) {
  const TableEntry *entry = table_find(narrowings, (TypeId[]){found, annotation}, 2 * sizeof found);
  return entry ? (TypeId)entry->number : annotation;
}

static bool alternatives_hold(ArmCheck *check, GraphVec graphs, IndexVec tried) {
  Algebra *algebra = check->algebra;
  const ArmFacts *arm = check->arm;
  const AlternativeSource source = arm->certificate->source;
  Cut cut = source == FROM_CUT ? check->cut : EMPTY_CUT;
  for (uint32_t i = 0; source == FROM_NARROWED_CUT && i < tried.count; i++) {
    add_narrowed_cut(algebra, arm->followed, graphs.items[tried.items[i]],
                     (Narrower){recorded_choice, (void *)&arm->certificate->narrowings}, &cut);
  }
  check->enters_parameter |= cut.enters_parameter;
  bool hold = source == FROM_NARROWED_CUT || (source == FROM_CUT && arm->certificate->is_cut);
  if (source == FROM_ANNOTATIONS) {
    vec_push(algebra->scratch, &cut.tuples, annotated_types(algebra, check->followed));
    hold = cut.tuples.items[0] != NULL;
  }
  for (uint32_t a = 0; hold && a < arm->alternatives.count; a++) {
    const Alternative types = arm->alternatives.items[a];
    hold = fits_contexts(check, types) && fits_contexts(check, arm->joined) &&
           lies_within(check, types, arm->joined);
  }
  for (uint32_t t = 0; hold && t < cut.tuples.count; t++) {
    hold = false;
    for (uint32_t a = 0; !hold && a < arm->alternatives.count; a++) {
      hold = lies_within(check, cut.tuples.items[t], arm->alternatives.items[a]);
    }
  }
  return hold && (arm->alternatives.count > 0 || !arm->joined);
}

// ---- Tests at run time ----

static bool same_elements(const Pattern *a, const Pattern *b) {
  bool same = a->elements.count == b->elements.count;
  for (uint32_t i = 0; same && i < a->elements.count; i++) {
    const ElementPort *x = &a->elements.items[i];
    const ElementPort *y = &b->elements.items[i];
    same = x->constructor == y->constructor && x->arity == y->arity && x->port == y->port &&
           x->parameter == y->parameter;
  }
  return same;
}

// Whether `tested` gives the matches of `followed`. Sets `*compares` if it tests a signature.
static bool tests_suffice(ArmCheck *check, const Pattern *tested, bool *compares) {
  Algebra *algebra = check->algebra;
  const PatternReading *reading = read_pattern(algebra, tested);
  bool suffice = same_but_annotations(algebra, reading, check->asked);
  PatternReading allowed = {0};
  const Cut *cut = check->arm->certificate->is_cut ? &check->cut : NULL;
  bool may_hide = false;
  for (uint32_t i = 0; suffice && i < check->followed->conditions.count; i++) {
    const Condition own = check->followed->conditions.items[i];
    const TypeId erased = erased_type(algebra, own.type);
    vec_push(algebra->scratch, &allowed.conditions, own);
    vec_push(algebra->scratch, &allowed.conditions, (Condition){own.part, erased});
    suffice = has_condition(reading, own.part, own.type) ||
              (cut && condition_holds(algebra, own, cut->tuples)) ||
              (has_condition(reading, own.part, erased) &&
               functions_suffice(algebra, own, check->facts->subject.type, cut, &may_hide));
  }
  suffice = suffice && has_conditions(&allowed, reading);
  for (uint32_t i = 0; suffice && i < reading->conditions.count; i++) {
    const TypeId type = reading->conditions.items[i].type;
    *compares |= type_has_leaf(algebra, type, TYPE_ARROW);
    suffice = (!type_has_leaf(algebra, type, TYPE_PARAMETER) || tested->elements.count > 0) &&
              !type_hides_parameter(algebra, type);
  }
  check->enters_parameter |= may_hide && tested->elements.count == 0;
  const TypeId spelled = check->arm->certificate->spelled;
  Pattern listed = {0};
  return suffice &&
         (tested->elements.count == 0 ||
          (spelled != NO_TYPE && list_elements(algebra, algebra->scratch, spelled, &listed) &&
           same_elements(tested, &listed)));
}

static bool tests_hold(ArmCheck *check) {
  const ArmFacts *arm = check->arm;
  bool compares = false;
  if (arm->tested &&
      !(tests_suffice(check, arm->tested, &compares) && compares == arm->tests_signatures)) {
    return false;
  }
  return (!arm->testable || arm->testable == arm->tested ||
          (tests_suffice(check, arm->testable, &compares) && compares <= arm->tests_signatures)) &&
         (!arm->always_splits ||
          (arm->certificate->is_cut && check->cut.is_unique &&
           check->asked->plan->attached == check->asked->plain->vertex_count));
}

// ---- What an arm leaves ----

static bool takes_all(void *data, const Graph *graph, const Decision *decision) {
  const ArmCheck *check = data;
  Algebra *algebra = check->algebra;
  const CutPlan *plan = check->asked->plan;
  const Placements placements = list_placements(algebra, plan, graph);
  if (!arm_hides(check->facts, check->arm) || decision->placement >= placements.list.count ||
      plan->attached + decision->vertices.count != plan->contexts->link_count) {
    return false;
  }
  const Placement placement = placements.list.items[decision->placement];
  const Cut cut =
      divide_rest(algebra, plan, rest_with_slots(algebra, placement.rest, decision->vertices));
  return placement.opened == NONE && !placement.is_guessed && cut.is_total &&
         (check->is_unhindered || conditions_hold(algebra, check->asked, cut.tuples));
}

static bool has_named_links(const Pattern *pattern, LinkList links) {
  return (pattern->graph->link_names || links.count == 0) &&
         same_link_order(graph_link_list(pattern->graph), links);
}

static bool confirm_arm(ArmCheck *check, Arena *arena, GraphVec *graphs) {
  Algebra *algebra = check->algebra;
  const ArmFacts *arm = check->arm;
  const ArmCertificate *certificate = arm->certificate;
  const LinkList links = check->facts->subject.links;
  if (!certificate || !arm->followed || !has_named_links(arm->pattern, links) ||
      !has_named_links(arm->followed, links)) {
    return false;
  }
  check->asked = read_pattern(algebra, arm->pattern);
  check->followed = read_pattern(algebra, arm->followed);
  if (!same_but_annotations(algebra, check->asked, check->followed) ||
      !has_conditions(check->followed, check->asked) ||
      !(certificate->spelled == NO_TYPE ? has_conditions(check->asked, check->followed)
                                        : follows_productions(check, *graphs))) {
    return false;
  }
  const IndexVec tried = certificate->is_cut || certificate->source == FROM_NARROWED_CUT
                             ? graphs_to_try(algebra, check->asked->plan, *graphs)
                             : (IndexVec){0};
  check->cut = EMPTY_CUT;
  for (uint32_t i = 0; certificate->is_cut && i < tried.count; i++) {
    add_cut(algebra, check->asked->plan, graphs->items[tried.items[i]], &check->cut);
  }
  check->enters_parameter |= check->cut.enters_parameter;
  check->is_unhindered =
      certificate->spelled != NO_TYPE ||
      (certificate->is_cut && conditions_hold(algebra, check->asked, check->cut.tuples));
  return alternatives_hold(check, *graphs, tried) && tests_hold(check) &&
         check->enters_parameter <= arm->enters_parameter &&
         apply_decisions(algebra, arena, certificate, graphs, takes_all, check);
}

static bool remainder_holds(Algebra *algebra, const CaseFacts *facts, GraphVec graphs) {
  if (graphs.count == 0 || facts->remainder == facts->subject.type) {
    return true;
  }
  const uint32_t count = facts->subject.links.count;
  const TypeId cover = facts->certificate->cover;
  const TypeId left = graphs_type(algebra, graphs);
  if (cover == NO_TYPE) {
    return type_has_links(algebra->grammar, facts->remainder, count) &&
           is_included(algebra, left, facts->remainder);
  }
  const TypeId matched = matched_type(algebra, facts, 0, facts->arms.count);
  return type_has_links(algebra->grammar, cover, count) && matched != NO_TYPE &&
         is_included(algebra, left, cover) && is_included(algebra, cover, matched);
}

// All that the facts claim, so that what has been confirmed once is known by its content.
static IndexVec facts_key(Arena *arena, const CaseFacts *facts) {
  IndexVec key = {0};
  index_append(arena, &key, WORDS(facts->subject.type, facts->remainder, facts->trusts_signatures));
  add_links_key(arena, &key, facts->subject.links);
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const ArmFacts *arm = &facts->arms.items[i];
    const Pattern *patterns[] = {arm->pattern, arm->followed, arm->tested, arm->testable};
    for (uint32_t p = 0; p < 4; p++) {
      const bool is_repeated = p > 0 && patterns[p] == patterns[p - 1];
      vec_push(arena, &key, is_repeated);
      add_pattern_key(arena, &key, is_repeated ? NULL : patterns[p]);
    }
    vec_push(arena, &key,
             arm->always_splits + 2U * arm->tests_signatures + 4U * arm->enters_parameter +
                 8U * arm->is_guarded);
    vec_push(arena, &key, arm->alternatives.count);
    for (uint32_t a = 0; arm->pattern && a <= arm->alternatives.count; a++) {
      const Alternative types =
          a < arm->alternatives.count ? arm->alternatives.items[a] : arm->joined;
      vec_push(arena, &key, types != NULL);
      for (uint32_t v = 0; types && v < arm->pattern->variable_count; v++) {
        vec_push(arena, &key, types[v]);
      }
    }
  }
  return key;
}

bool kernel_confirm_case(Kernel *kernel, const CaseFacts *facts) {
  Algebra *algebra = kernel_algebra(kernel);
  if (!facts->certificate) {
    return false;
  }
  Fuel fuel = replay_fuel(algebra, facts->certificate->steps);
  const AlgebraCall call = algebra_enter(algebra, &fuel);
  Arena *arena = algebra->scratch;
  const IndexVec key = facts_key(arena, facts);
  bool holds = table_find_words(&algebra->confirmed, key) != NULL;
  if (!holds) {
    GraphVec graphs = subject_graphs(algebra, arena, facts->subject);
    holds = graphs.count == 0 || type_is_leaf(algebra->grammar, facts->subject.type) ||
            type_has_links(algebra->grammar, facts->subject.type, facts->subject.links.count);
    for (uint32_t i = 0; holds && i < facts->arms.count; i++) {
      scratch_begin(algebra);
      ArmCheck check = {algebra, facts, &facts->arms.items[i]};
      holds = !check.arm->pattern || confirm_arm(&check, arena, &graphs);
      scratch_end(algebra, arena);
    }
    holds = holds && remainder_holds(algebra, facts, graphs) && fuel_left(&fuel);
    if (holds) {
      table_insert_words(algebra->arena, &algebra->confirmed, key);
    }
  }
  algebra_leave(algebra, call);
  return holds;
}

// ---- Another pattern for the same facts ----

// It must demand all that `facts->tested` does, and beyond that only what the matches satisfy.
static bool gives_same_matches(Algebra *algebra, const ArmFacts *facts, const Pattern *tested) {
  const PatternReading *own = read_pattern(algebra, tested);
  const PatternReading *least = read_pattern(algebra, facts->tested);
  const PatternReading *most =
      read_pattern(algebra, facts->testable ? facts->testable : facts->tested);
  bool same = same_but_annotations(algebra, own, least) && same_elements(tested, facts->tested) &&
              has_conditions(own, least);
  for (uint32_t i = 0; same && own != least && i < own->conditions.count; i++) {
    const Condition test = own->conditions.items[i];
    same = has_condition(least, test.part, test.type) ||
           (!type_has_leaf(algebra, test.type, TYPE_ARROW) &&
            !type_hides_parameter(algebra, test.type) &&
            (!type_has_leaf(algebra, test.type, TYPE_PARAMETER) || tested->elements.count > 0) &&
            (has_condition(most, test.part, test.type) ||
             condition_holds(algebra, test, facts->alternatives)));
  }
  return same;
}

bool arm_facts_allow(Kernel *kernel, const ArmFacts *facts, const Pattern *tested,
                     bool always_splits) {
  if (!facts->pattern || !facts->tested || !tested || always_splits > facts->always_splits) {
    return !facts->pattern;
  }
  Algebra *algebra = kernel_algebra(kernel);
  Fuel fuel = replay_fuel(algebra, 0);
  const AlgebraCall call = algebra_enter(algebra, &fuel);
  const bool allows =
      tested == facts->tested || (gives_same_matches(algebra, facts, tested) && fuel_left(&fuel));
  algebra_leave(algebra, call);
  return allows;
}

// ---- Rules ----

bool kernel_confirm_rule(Kernel *kernel, TypeId type, const Graph *left, const Graph *right,
                         const RuleFacts *facts) {
  Algebra *algebra = kernel_algebra(kernel);
  if (!facts->certificate || !facts->before != !facts->after) {
    return false;
  }
  Fuel fuel = replay_fuel(algebra, facts->certificate->steps);
  const AlgebraCall call = algebra_enter(algebra, &fuel);
  Arena *scratch = algebra->scratch;
  const LinkList links = grammar_type(algebra->grammar, type)->links;
  const Cut cut = rule_cut(algebra, type, left);
  bool holds = cut.enters_parameter <= facts->enters_parameter;
  const TypeId rest = facts->certificate->surroundings;
  if (facts->before) {
    const Label label = type_label(rest);
    holds = holds && type_has_links(algebra->grammar, rest, left->link_count + links.count) &&
            graph_congruent(scratch, facts->before,
                            with_surroundings(scratch, left, left, label, links)) &&
            graph_congruent(scratch, facts->after,
                            with_surroundings(scratch, right, left, label, links));
  }
  for (uint32_t t = 0; holds && t < cut.tuples.count; t++) {
    holds = facts->before && is_included(algebra, cut.tuples.items[t][0], rest);
  }
  algebra_leave(algebra, call);
  return holds && fuel_left(&fuel);
}
