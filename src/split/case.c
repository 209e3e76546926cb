// Splitting a subject by the arms of a `case`, each from what the earlier ones leave.
#include "split/ambiguity.h"
#include "split/example.h"
#include "split/readable.h"
#include "split/remainder.h"
#include "split/tests.h"

// An inexact remainder is always sound. So a `case` with `otherwise` has one share of the fuel for
// its remainders, and this much more for each arm.
enum { STEPS_PER_ARM = 1000 };

static IndexVec request_key(Arena *arena, const CaseRequest *request) {
  IndexVec key = {0};
  vec_push(arena, &key, request->subject.type);
  vec_push(arena, &key,
           4 * request->subject.links.count + 2U * request->must_cover + request->as_written);
  for (uint32_t i = 0; i < request->subject.links.count; i++) {
    vec_push(arena, &key, request->subject.links.names[i]->id);
  }
  for (uint32_t i = 0; i < request->arm_count; i++) {
    add_pattern_key(arena, &key, request->patterns[i]);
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
  }
  return facts;
}

// A type of values that the arms take, which is proved to hold all of `left`; or NO_TYPE.
static TypeId prove_covered(Splitter *splitter, const CaseFacts *facts, TypeId left) {
  if (missed_value(splitter, facts, left, 1)) {
    return NO_TYPE;
  }
  const TypeId matched = proved_matched_type(splitter, facts, 0, facts->arms.count);
  return matched != NO_TYPE && prove_inclusion(splitter, left, matched, EFFORT_ALL) ? matched
                                                                                    : NO_TYPE;
}

static void find_remainder(Splitter *splitter, CaseFacts *facts, CaseCertificate *certificate,
                           GraphVec graphs) {
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  const TypeId left = graphs_type(splitter->algebra, graphs);
  if (!effort_end(splitter, outer)) {
    facts->remainder = graphs.count > 0 ? facts->subject.type : NO_TYPE;
    return;
  }
  if (left != NO_TYPE && facts->trusts_signatures) {
    certificate->cover = prove_covered(splitter, facts, left);
  }
  facts->remainder = certificate->cover == NO_TYPE ? left : NO_TYPE;
  if (facts->remainder != NO_TYPE && type_is_leaf(splitter->grammar, facts->subject.type)) {
    facts->remainder = facts->subject.type;
  } else if (facts->remainder != NO_TYPE && left != facts->subject.type) {
    describe_type(splitter, left, "rest of ", facts->subject.type, "");
  }
}

static const CaseFacts *search_case(Splitter *splitter, const CaseRequest *request,
                                    uint32_t *hard_arm) {
  Algebra *algebra = splitter->algebra;
  Arena *arena = algebra->scratch;
  const uint64_t start = splitter->fuel->used;
  CaseFacts *facts = new_facts(splitter, request);
  GraphVec graphs = subject_graphs(algebra, arena, facts->subject);
  uint64_t spare =
      effort_steps(splitter, EFFORT_OPTIONAL) + (uint64_t)STEPS_PER_ARM * request->arm_count;
  for (uint32_t i = 0; i < request->arm_count; i++) {
    ArmSearch search = {splitter, request, &facts->arms.items[i], graphs};
    if (!search.facts->pattern) {
      continue;
    }
    scratch_begin(algebra);
    if (!search_arm(&search)) {
      scratch_end(algebra, arena);
      *hard_arm = i;
      return NULL;
    }
    uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
    arm_notes(search.facts)->is_unambiguous = is_unambiguous(&search);
    effort_end(splitter, outer);
    arm_notes(search.facts)->is_exact = search.facts->alternatives.count == 0;
    if (search.facts->alternatives.count > 0 && arm_hides(facts, search.facts)) {
      const uint64_t before = splitter->fuel->used;
      outer = fuel_narrow(splitter->fuel, request->must_cover ? effort_steps(splitter, EFFORT_GREAT)
                                                              : spare + STEPS_PER_ARM);
      subtract_arm(&search, search.facts + 1, request->arm_count - i - 1);
      effort_end(splitter, outer);
      spare -= splitter->fuel->used - before < spare ? splitter->fuel->used - before : spare;
      outer = effort_begin(splitter, EFFORT_BEYOND);
      apply_decisions(algebra, arena, search.certificate, &graphs, NULL, NULL);
      effort_end(splitter, outer);
    }
    scratch_end(algebra, arena);
  }
  CaseCertificate *certificate = NEW(splitter->arena, CaseCertificate);
  facts->certificate = certificate;
  find_remainder(splitter, facts, certificate, graphs);
  certificate->steps = splitter->fuel->used - start;
  return facts;
}

const CaseFacts *split_case(Splitter *splitter, const CaseRequest *request, uint32_t *hard_arm) {
  const AlgebraCall call = algebra_enter(splitter->algebra, splitter->fuel);
  const IndexVec key = request_key(splitter->algebra->scratch, request);
  const size_t size = key.count * sizeof(uint32_t);
  const TableEntry *known = table_find(&splitter->cases, key.items, size);
  const CaseFacts *facts = known ? known->constant : search_case(splitter, request, hard_arm);
  if (facts && !known) {
    table_insert(splitter->arena, &splitter->cases, key.items, size, NULL)->constant = facts;
  }
  algebra_leave(splitter->algebra, call);
  return facts;
}
