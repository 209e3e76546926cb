// Most patterns divide in one way, and cutting shows that at once. Any other follows the
// productions if it can. Then cutting only serves to save its tests, and gets little fuel.
#include "split/arm.h"

#include "base/union_find.h"
#include "split/follow.h"
#include "split/readable.h"
#include "split/tests.h"

// ---- Narrowing ----

typedef struct {
  Splitter *splitter;
  TypeId subject;
  Table *recorded;
} Narrowing;

// Where the values that satisfy an annotation cannot be told exactly, they are all the values of
// the annotation, as in the paper.
static TypeId narrowest(Splitter *splitter, TypeId subject, TypeId found, TypeId annotation) {
  if (prove_inclusion(splitter, found, annotation, EFFORT_GREAT)) {
    return found;
  }
  const uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
  const TypeId meet = meet_type(splitter->algebra, found, annotation);
  if (!effort_end(splitter, outer)) {
    return annotation;
  }
  const bool is_narrower =
      meet == NO_TYPE || (prove_inclusion(splitter, meet, annotation, EFFORT_OPTIONAL) &&
                          !prove_inclusion(splitter, annotation,
                                           readable_type(splitter, meet, subject), EFFORT_GLANCE));
  return is_narrower ? meet : annotation;
}

static TypeId choose_narrowing(void *data, TypeId found, TypeId annotation) {
  const Narrowing *narrowing = data;
  Splitter *splitter = narrowing->splitter;
  const TypeId key[] = {found, annotation};
  const TableEntry *known = table_find(&splitter->narrowings, key, sizeof key);
  if (!fuel_left(splitter->fuel)) {
    return annotation;
  }
  const TypeId chosen =
      known ? (TypeId)known->number : narrowest(splitter, narrowing->subject, found, annotation);
  table_insert(splitter->arena, &splitter->narrowings, key, sizeof key, NULL)->number = chosen;
  table_insert(splitter->arena, narrowing->recorded, key, sizeof key, NULL)->number = chosen;
  return chosen;
}

Cut narrowed_cut(Splitter *splitter, const Pattern *pattern, GraphVec graphs, TypeId subject,
                 Table *narrowings) {
  Narrowing narrowing = {splitter, subject, narrowings};
  Cut cut = EMPTY_CUT;
  for (uint32_t i = 0; i < graphs.count && fuel_left(splitter->fuel); i++) {
    add_narrowed_cut(splitter->algebra, pattern, graphs.items[i],
                     (Narrower){choose_narrowing, &narrowing}, &cut);
  }
  return cut;
}

// ---- One arm ----

static GraphVec tried_graphs(const ArmSearch *search) {
  GraphVec graphs = {0};
  for (uint32_t i = 0; i < search->tried.count; i++) {
    vec_push(search->splitter->algebra->scratch, &graphs,
             search->graphs.items[search->tried.items[i]]);
  }
  return graphs;
}

static void try_cut(ArmSearch *search, Effort effort) {
  if (!search->certificate->is_cut) {
    const GraphVec graphs = tried_graphs(search);
    const uint64_t outer = effort_begin(search->splitter, effort);
    search->cut = EMPTY_CUT;
    for (uint32_t i = 0; i < graphs.count && fuel_left(search->splitter->fuel); i++) {
      add_cut(search->splitter->algebra, search->asked->plan, graphs.items[i], &search->cut);
    }
    search->certificate->is_cut = effort_end(search->splitter, outer);
  }
}

static bool has_parts(const Pattern *pattern) {
  bool has = false;
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    has |= pattern->holes[h].inner != NULL;
  }
  return has;
}

static void adopt_following(ArmSearch *search, Following following) {
  Splitter *splitter = search->splitter;
  ArmFacts *facts = search->facts;
  if (following.spelled != NO_TYPE) {
    search->certificate->on_graphs = search->certificate->spelled != NO_TYPE;
    search->certificate->spelled = following.spelled;
    search->certificate->places = following.places;
    facts->enters_parameter = following.enters_parameter;
    facts->followed = retyped_pattern(splitter->arena, facts->pattern, NULL, following.types);
    search->followed = read_pattern(splitter->algebra, facts->followed);
  }
}

// Where tests are left, the annotations are all that is known of the contexts. So they had better
// say what earlier arms have ruled out.
static bool narrow_following(ArmSearch *search) {
  const Graph *first = search->graphs.items[0];
  const TypeId spelled = search->certificate->spelled;
  if (spelled == NO_TYPE || (search->graphs.count == 1 && first->atom_count == 1 &&
                             label_equal(first->atoms[0].label, type_label(spelled)))) {
    return false;
  }
  const Following narrower =
      follow_graphs(search->splitter, search->followed, search->graphs, spelled);
  if (narrower.enters_parameter <= search->facts->enters_parameter) {
    adopt_following(search, narrower);
  }
  return search->certificate->on_graphs;
}

// The annotations as the types of the contexts, or NULL.
static Alternative written_types(ArmSearch *search) {
  const uint64_t outer = effort_begin(search->splitter, EFFORT_BEYOND);
  const Alternative types = annotated_types(search->splitter->algebra, search->followed);
  effort_end(search->splitter, outer);
  return types;
}

// Sets `holds` for each condition of the followed pattern, and returns whether all hold.
static bool find_holding(ArmSearch *search, bool *holds) {
  Splitter *splitter = search->splitter;
  const PatternReading *reading = search->followed;
  const bool is_followed = search->certificate->spelled != NO_TYPE;
  bool all_hold = search->certificate->is_cut;
  for (uint32_t i = 0; search->certificate->is_cut && i < reading->conditions.count; i++) {
    holds[i] = prove_condition(splitter, reading->conditions.items[i], search->cut.tuples,
                               is_followed ? EFFORT_GLANCE : EFFORT_GREAT);
    all_hold &= holds[i];
  }
  // The tests will tell elements apart, which this cut did not.
  if (is_followed && !all_hold && search->cut.enters_parameter &&
      !search->facts->enters_parameter) {
    search->certificate->is_cut = false;
    for (uint32_t i = 0; i < reading->conditions.count; i++) {
      holds[i] = false;
    }
  }
  return all_hold;
}

static bool find_alternatives(ArmSearch *search, bool all_hold) {
  Splitter *splitter = search->splitter;
  ArmFacts *facts = search->facts;
  ArmCertificate *certificate = search->certificate;
  const TypeId subject = search->request->subject.type;
  const uint32_t width = facts->pattern->variable_count;
  const Alternative written = all_hold ? NULL : written_types(search);
  Cut cut = search->cut;
  certificate->source = all_hold ? FROM_CUT : FROM_ANNOTATIONS;
  if (!all_hold && certificate->spelled == NO_TYPE && (certificate->is_cut || !written)) {
    const uint64_t outer = effort_begin(splitter, written ? EFFORT_GREAT : EFFORT_ALL);
    cut = narrowed_cut(splitter, facts->followed, tried_graphs(search), subject,
                       &certificate->narrowings);
    certificate->source = effort_end(splitter, outer) ? FROM_NARROWED_CUT : FROM_ANNOTATIONS;
  }
  if (certificate->source == FROM_ANNOTATIONS) {
    if (!written) {
      return false;
    }
    facts->joined = COPY_ARRAY(splitter->arena, TypeId, written, width);
    vec_push(splitter->arena, &facts->alternatives, facts->joined);
    return true;
  }
  facts->enters_parameter |= cut.enters_parameter;
  facts->alternatives = merged_tuples(splitter, cut.tuples, width, subject);
  if (facts->alternatives.count > 0) {
    facts->joined = facts->alternatives.count == 1
                        ? facts->alternatives.items[0]
                        : joined_tuples(splitter, facts->alternatives, width, subject);
  }
  return true;
}

static bool search_matches(ArmSearch *search, bool as_written) {
  Splitter *splitter = search->splitter;
  ArmFacts *facts = search->facts;
  ArmCertificate *certificate = search->certificate;
  *facts = (ArmFacts){facts->pattern, facts->pattern, .is_guarded = facts->is_guarded,
                      .certificate = certificate};
  *certificate = (ArmCertificate){0};
  search->followed = search->asked;
  const CutPlan *plan = search->asked->plan;
  const bool is_attached = plan->attached == plan->pattern->vertex_count;
  if (is_attached || search->tried.count == 0) {
    try_cut(search, EFFORT_OPTIONAL);
  }
  if (!as_written && !(certificate->is_cut && search->cut.is_unique) &&
      !has_parts(facts->pattern)) {
    adopt_following(search,
                    follow_productions(splitter, search->asked, search->request->subject.type));
  }
  if (certificate->spelled == NO_TYPE) {
    try_cut(search, written_types(search) ? EFFORT_GREAT : EFFORT_ALL);
  } else if (!is_attached) {
    try_cut(search, EFFORT_OPTIONAL);
  }
  bool *holds = NEW_ARRAY(splitter->algebra->scratch, bool, search->followed->conditions.count);
  bool all_hold = find_holding(search, holds);
  if (!all_hold && search->graphs.count > 0 && narrow_following(search)) {
    all_hold = find_holding(search, holds);
  }
  search->is_unhindered = all_hold || certificate->spelled != NO_TYPE;
  facts->enters_parameter |= certificate->is_cut && search->cut.enters_parameter;
  facts->always_splits = is_attached && certificate->is_cut && search->cut.is_unique;
  if (!find_alternatives(search, all_hold)) {
    return false;
  }
  const uint64_t outer = effort_begin(splitter, EFFORT_BEYOND);
  choose_tests(search, holds);
  effort_end(splitter, outer);
  return true;
}

bool search_arm(ArmSearch *search) {
  Splitter *splitter = search->splitter;
  const ArmFacts *facts = search->facts;
  search->certificate = &NEW(splitter->arena, ArmNotes)->certificate;
  search->asked = read_pattern(splitter->algebra, facts->pattern);
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  search->tried = graphs_to_try(splitter->algebra, search->asked->plan, search->graphs);
  if (!effort_end(splitter, outer)) {
    search->tried = (IndexVec){sets_new(splitter->algebra->scratch, search->graphs.count),
                               search->graphs.count};
  }
  if (!search_matches(search, search->request->as_written)) {
    return false;
  }
  // The productions must not bring in a test that cannot be made, or that can fail wrongly.
  return search->followed == search->asked || (facts->tested && !facts->tests_signatures) ||
         search_matches(search, true);
}
