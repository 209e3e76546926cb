// Where a type keeps what: the type that is found at each port of each of its constructors.
#include "types/infer.h"

// How far down the elements of elements are searched for a constructor.
enum { DEEPEST_ELEMENT = 3 };

static bool leads_to(Checker *checker, TypeId start, TypeId goal) {
  Arena *scratch = arena_new(checker->arena);
  Table seen = {0};
  IndexVec pending = {0};
  vec_push(scratch, &pending, start);
  while (pending.count > 0 && vec_last(&pending) != goal) {
    const TypeId type = vec_pop(&pending);
    bool added = false;
    table_insert(scratch, &seen, &type, sizeof type, &added);
    if (added && !type_is_leaf(checker->grammar, type)) {
      add_type_parts(checker, scratch, type, &pending);
    }
  }
  const bool found = pending.count > 0;
  arena_free(scratch);
  return found;
}

End holder_of(const Graph *graph, const Incidence *incidence, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  const Vertex root = arity ? atom_ports(graph, atom)[arity - 1] : 0;
  for (uint32_t e = incidence->first[root]; arity && e < incidence->first[root + 1]; e++) {
    const End end = incidence->ends[e];
    if (end.atom != atom && graph->atoms[end.atom].label.kind == LABEL_CONSTRUCTOR) {
      return end;
    }
  }
  return (End){NONE, 0};
}

static void add_slots(Checker *checker, Slots *slots, Table *seen, TypeId owner,
                      const Graph *production) {
  const Incidence incidence = graph_incidence(checker->arena, production);
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    if (atom->label.kind != LABEL_TYPE) {
      continue;
    }
    const TypeId type = atom->label.type;
    const End end = holder_of(production, &incidence, a);
    const bool is_element = end.atom != NONE && atom->arity == 1 && !leads_to(checker, type, owner);
    if (end.atom != NONE) {
      const Atom *holder = &production->atoms[end.atom];
      vec_push(checker->arena, &slots->list,
               (Slot){holder->label.name, holder->arity, end.port, type, is_element});
    }
    bool added = false;
    if (!is_element) {
      table_insert(checker->arena, seen, &type, sizeof type, &added);
    }
    if (added) {
      vec_push(checker->arena, &slots->spine, type);
    }
  }
}

const Slots *type_slots(Checker *checker, TypeId type) {
  bool added = false;
  TableEntry *entry = table_insert(checker->arena, &checker->slots, &type, sizeof type, &added);
  if (!added) {
    return entry->constant;
  }
  Slots *slots = NEW(checker->arena, Slots);
  entry->constant = slots;
  Table seen = {0};
  table_insert(checker->arena, &seen, &type, sizeof type, NULL);
  vec_push(checker->arena, &slots->spine, type);
  for (uint32_t next = 0; next < slots->spine.count; next++) {
    const TypeId owner = slots->spine.items[next];
    for (uint32_t p = 0; p < type_at(checker, owner)->productions.count; p++) {
      add_slots(checker, slots, &seen, owner, type_at(checker, owner)->productions.items[p]);
    }
  }
  return slots;
}

bool slot_is_at(const Slot *slot, const Atom *atom, uint32_t port) {
  return atom->label.kind == LABEL_CONSTRUCTOR && atom->label.name == slot->constructor &&
         atom->arity == slot->arity && port == slot->port;
}

// Of several types it takes the narrowest, or the first. It looks in the types of elements too,
// `depth` levels down.
static TypeId type_at_port(Checker *checker, const Slots *slots, const Atom *holder, uint32_t port,
                           uint32_t link_count, uint32_t depth) {
  TypeId found = NO_TYPE;
  for (uint32_t i = 0; i < slots->list.count; i++) {
    const Slot *slot = &slots->list.items[i];
    if (slot_is_at(slot, holder, port) && type_at(checker, slot->type)->links.count == link_count) {
      found = found == NO_TYPE || type_within(checker, slot->type, found) ? slot->type : found;
    }
  }
  for (uint32_t i = 0; found == NO_TYPE && depth > 0 && i < slots->list.count; i++) {
    if (slots->list.items[i].is_element) {
      found = type_at_port(checker, type_slots(checker, slots->list.items[i].type), holder, port,
                           link_count, depth - 1);
    }
  }
  return found;
}

TypeId slot_type(Checker *checker, const Slots *slots, const Graph *graph,
                 const Incidence *incidence, uint32_t atom, uint32_t link_count) {
  const End end = holder_of(graph, incidence, atom);
  return end.atom == NONE ? NO_TYPE
                          : type_at_port(checker, slots, &graph->atoms[end.atom], end.port,
                                         link_count, DEEPEST_ELEMENT);
}
