// Inclusion between types. For grammars it is a claim; for arrows it is the usual rule, with the
// binding rules between an argument and a parameter.
#include "types/infer.h"

enum { BETWEEN_TYPES, BETWEEN_ARROWS };

// While an answer is being worked out it counts as no, which ends the recursion through types that
// hold arrows over themselves.
static bool remembered(Checker *checker, uint32_t relation, TypeId have, TypeId want,
                       bool (*work_out)(Checker *, TypeId, TypeId)) {
  const uint32_t key[] = {relation, have, want};
  bool added = false;
  const TableEntry *entry =
      table_insert(checker->arena, &checker->inclusions, key, sizeof key, &added);
  if (!added) {
    return entry->number != 0;
  }
  memory_check_stack(arena_memory(checker->arena));
  const uint32_t index = table_index(&checker->inclusions, entry);
  const bool holds = work_out(checker, have, want);
  checker->inclusions.entries.items[index].number = holds;
  return holds;
}

static bool functions_within(Checker *checker, TypeId have, TypeId want) {
  GraphVec shapes = {0};
  bool holds = add_shapes(checker, type_atom(checker, type_linked(checker, have)), &shapes);
  const Type *wanted = type_at(checker, want);
  for (uint32_t s = 0; holds && s < shapes.count; s++) {
    const Label label = shapes.items[s]->atoms[0].label;
    if (wanted->kind == TYPE_ARROW) {
      holds = label_has_leaf_type(checker->grammar, label, want);
      continue;
    }
    holds = false;
    for (uint32_t p = 0; !holds && label.kind == LABEL_TYPE && p < wanted->productions.count; p++) {
      holds = type_within(checker, label.type, wanted->productions.items[p]->atoms[0].label.type);
    }
  }
  return holds;
}

static bool prove_inclusion(Checker *checker, TypeId have, TypeId want) {
  if (type_info(checker, want)->any_links) {
    return functions_within(checker, have, want);
  }
  const uint32_t link_count = type_at(checker, have)->links.count;
  if (type_info(checker, have)->any_links || link_count != type_at(checker, want)->links.count) {
    return false;
  }
  if (type_is_leaf(checker->grammar, have) && type_is_leaf(checker->grammar, want)) {
    return label_has_leaf_type(checker->grammar, type_label(have), want);
  }
  if (want <= BOOL_TYPE && widen_literals(checker, have) == want) {
    return true;
  }
  const LinkedType atom = {have, type_at(checker, want)->links};
  const Claim claim = {.graph = type_atom(checker, atom), .goal = want};
  // A comparison in progress counts as failed, which the lasting prover must never be told.
  Arena *scratch = arena_new(checker->arena);
  const Fuel *fuel = prover_fuel(checker->prover);
  Prover *prover = prover_with_fuel(scratch, checker->grammar, fuel->total, fuel->progress);
  const bool holds = prove_with_full_fuel(prover, &claim)->kind == VERDICT_PROVED;
  arena_free(scratch);
  return holds;
}

bool type_within(Checker *checker, TypeId have, TypeId want) {
  if (have == want || have == NO_TYPE || want == checker->top) {
    return true;
  }
  return want != NO_TYPE && have != checker->top &&
         remembered(checker, BETWEEN_TYPES, have, want, prove_inclusion);
}

bool linked_within(Checker *checker, LinkedType have, LinkedType want, bool binding) {
  if (have.type == NO_TYPE || want.type == NO_TYPE || want.type == checker->top ||
      type_info(checker, want.type)->any_links) {
    return type_within(checker, have.type, want.type);
  }
  if (type_least_size(checker->grammar, have.type) == NONE) {
    return true;
  }
  const bool has_links = binding ? links_can_bind(checker, have.links, want.links)
                                 : same_link_set(checker, have.links, want.links);
  return has_links && type_within(checker, type_reordered(checker, have, want.links), want.type);
}

static bool sides_fit(Checker *checker, TypeId have, TypeId want) {
  const Type *given = type_at(checker, have);
  const Type *wanted = type_at(checker, want);
  // A parameter without a type has had an error reported.
  return (given->parameter.type == NO_TYPE ||
          linked_within(checker, wanted->parameter, given->parameter, true)) &&
         linked_within(checker, given->result, wanted->result, false);
}

static bool compare_arrows(Checker *checker, TypeId have, TypeId want) {
  const Scheme *scheme = type_info(checker, have)->scheme;
  if (type_info(checker, want)->scheme) {
    // Each instance of `want` is checked against its own code, so no other code may pass for it.
    return function_type_on(checker, have, NONE) == function_type_on(checker, want, NONE);
  }
  if (!scheme) {
    return sides_fit(checker, have, want);
  }
  TypeId *arguments = arguments_to_fit(checker, have, want, false);
  for (uint32_t i = 0; i < scheme->parameters.count; i++) {
    arguments[i] = arguments[i] ? arguments[i] : empty_type(checker, 1);
  }
  return sides_fit(checker, arrow_instance(checker, have, arguments), want) &&
         instance_is_allowed(checker, have, arguments);
}

bool arrow_fits(void *data, TypeId have, TypeId want) {
  return have == want || remembered(data, BETWEEN_ARROWS, have, want, compare_arrows);
}
