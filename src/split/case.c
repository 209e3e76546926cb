// Splitting a subject by the arms of a `case`, each from what the earlier ones leave.
#include "split/ambiguity.h"
#include "split/example.h"
#include "split/readable.h"
#include "split/remainder.h"
#include "split/tests.h"

// An inexact remainder is always sound. So a `case` with `otherwise` has one share of the fuel for
// all its remainders, and this much more for each arm.
enum { STEPS_PER_ARM = 1000 };

typedef struct {
  Splitter *splitter;
  const CaseRequest *request;
  Effort effort; // for what each arm leaves, where the arms must cover the subject
  CaseFacts *facts;
  Arena *arena;
  GraphVec graphs; // the values that are left
  uint64_t spare;  // of that one share
  bool ran_short;  // of fuel for a remainder
} CaseSearch;

static IndexVec request_key(Arena *arena, const CaseRequest *request) {
  IndexVec key = {0};
  index_append(arena, &key, WORDS(request->subject.type, request->must_cover, request->as_written));
  add_links_key(arena, &key, request->subject.links);
  for (uint32_t i = 0; i < request->arm_count; i++) {
    add_pattern_key(arena, &key, request->patterns[i]);
    vec_push(arena, &key, request->guarded && request->guarded[i]);
  }
  return key;
}

static CaseFacts *new_facts(Splitter *splitter, const CaseRequest *request) {
  Arena *arena = splitter->arena;
  CaseFacts *facts = NEW(arena, CaseFacts);
  *facts = (CaseFacts){request->subject, request->must_cover};
  LinkList *links = &facts->subject.links;
  links->names = COPY_ARRAY(arena, Name, links->names, links->count);
  for (uint32_t i = 0; i < request->arm_count; i++) {
    Pattern aligned = *request->patterns[i];
    aligned.graph = graph_aligned(splitter->algebra->scratch, aligned.graph, *links);
    vec_push(arena, &facts->arms,
             (ArmFacts){aligned.graph ? retyped_pattern(arena, &aligned, NULL, NULL) : NULL});
    vec_last(&facts->arms).is_guarded = request->guarded && request->guarded[i];
  }
  return facts;
}

// A type of values that the arms take, which is proved to hold all of `left`; or NO_TYPE.
static TypeId prove_covered(const CaseSearch *search, TypeId left) {
  Splitter *splitter = search->splitter;
  if (missed_value(splitter, search->facts, left, 1)) {
    return NO_TYPE;
  }
  const TypeId matched = proved_matched_type(splitter, search->facts, 0, search->facts->arms.count);
  const Effort effort =
      search->ran_short && search->effort != EFFORT_GREAT ? EFFORT_GREAT : EFFORT_ALL;
  return matched != NO_TYPE && prove_inclusion(splitter, left, matched, effort) ? matched : NO_TYPE;
}

static void find_remainder(const CaseSearch *search, CaseCertificate *certificate) {
  Splitter *splitter = search->splitter;
  CaseFacts *facts = search->facts;
  const TypeId subject = facts->subject.type;
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  const TypeId left = graphs_type(splitter->algebra, search->graphs);
  const bool is_whole = effort_end(splitter, outer);
  if (is_whole && left != NO_TYPE && search->request->must_cover) {
    certificate->cover = prove_covered(search, left);
  }
  if (search->graphs.count == 0 || certificate->cover != NO_TYPE) {
    facts->remainder = NO_TYPE;
  } else if (!is_whole || left == subject || type_is_leaf(splitter->grammar, subject)) {
    facts->remainder = subject;
  } else {
    facts->remainder = left;
    describe_type(splitter, left, "rest of ", subject, "");
  }
}

static void subtract_within_fuel(CaseSearch *search, const ArmSearch *arm, uint32_t later_count) {
  Splitter *splitter = search->splitter;
  const uint64_t before = splitter->fuel->used;
  const uint64_t share = search->request->must_cover ? effort_steps(splitter, search->effort) : 0;
  uint64_t outer =
      fuel_narrow(splitter->fuel, STEPS_PER_ARM + (share > search->spare ? share : search->spare));
  subtract_arm(arm, arm->facts + 1, later_count);
  search->ran_short |= !effort_end(splitter, outer);
  const uint64_t spent = splitter->fuel->used - before;
  search->spare -= spent < search->spare ? spent : search->spare;
  outer = effort_begin(splitter, EFFORT_BEYOND);
  apply_decisions(splitter->algebra, search->arena, arm->certificate, &search->graphs, NULL, NULL);
  effort_end(splitter, outer);
}

static bool add_arm(CaseSearch *search, uint32_t index) {
  Splitter *splitter = search->splitter;
  ArmSearch arm = {splitter, search->request, &search->facts->arms.items[index], search->graphs};
  if (!search_arm(&arm)) {
    return false;
  }
  const uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
  arm_notes(arm.facts)->is_unambiguous = is_unambiguous(&arm);
  effort_end(splitter, outer);
  arm_notes(arm.facts)->is_exact = arm.facts->alternatives.count == 0;
  if (arm.facts->alternatives.count > 0 && arm_hides(search->facts, arm.facts)) {
    subtract_within_fuel(search, &arm, search->facts->arms.count - index - 1);
  }
  return true;
}

static const CaseFacts *search_case(Splitter *splitter, const CaseRequest *request, Effort effort,
                                    uint32_t *hard_arm) {
  Algebra *algebra = splitter->algebra;
  const uint64_t start = splitter->fuel->used;
  CaseSearch search = {splitter,
                       request,
                       effort,
                       new_facts(splitter, request),
                       algebra->scratch,
                       subject_graphs(algebra, algebra->scratch, request->subject),
                       effort_steps(splitter, EFFORT_OPTIONAL) +
                           (uint64_t)STEPS_PER_ARM * request->arm_count};
  bool is_typed = true;
  for (uint32_t i = 0; is_typed && i < request->arm_count; i++) {
    scratch_begin(algebra);
    is_typed = !search.facts->arms.items[i].pattern || add_arm(&search, i);
    *hard_arm = is_typed ? *hard_arm : i;
    scratch_end(algebra, search.arena);
  }
  if (!is_typed) {
    return NULL;
  }
  CaseCertificate *certificate = NEW(splitter->arena, CaseCertificate);
  search.facts->certificate = certificate;
  find_remainder(&search, certificate);
  certificate->steps = splitter->fuel->used - start;
  // The prover often covers at once what a long search does not, so that search comes second.
  const bool tries_harder = request->must_cover && search.ran_short &&
                            search.facts->remainder != NO_TYPE && effort != EFFORT_GREAT;
  uint32_t unused = NONE;
  const CaseFacts *harder =
      tries_harder ? search_case(splitter, request, EFFORT_GREAT, &unused) : NULL;
  return harder ? harder : search.facts;
}

const CaseFacts *split_case(Splitter *splitter, const CaseRequest *request, uint32_t *hard_arm) {
  const AlgebraCall call = algebra_enter(splitter->algebra, splitter->fuel);
  const IndexVec key = request_key(splitter->algebra->scratch, request);
  const TableEntry *known = table_find_words(&splitter->cases, key);
  const CaseFacts *facts =
      known ? known->constant : search_case(splitter, request, EFFORT_OPTIONAL, hard_arm);
  if (facts && !known) {
    table_insert_words(splitter->arena, &splitter->cases, key)->constant = facts;
  }
  algebra_leave(splitter->algebra, call);
  return facts;
}
