// A type made by cutting often has the values of a declared one: the front of a list is a list.
// What lies on each link picks the likely type and order of links, and the prover has the last
// word.
#include "types/split/export.h"

#include "types/split/hole.h"

// The declared types with this many links that the values of `subject` are made of.
static IndexVec declared_within(Splitter *splitter, TypeId subject, uint32_t link_count) {
  Arena *scratch = splitter->job.scratch;
  IndexVec found = {0};
  Table seen = {0};
  table_insert(scratch, &seen, &subject, sizeof subject, NULL);
  for (uint32_t i = 0; i < seen.entries.count; i++) {
    const TypeId id = *(const TypeId *)seen.entries.items[i].key;
    const Type *type = grammar_type(splitter->grammar, id);
    if (type->declared && type->kind == TYPE_PRODUCTIONS && type->links.count == link_count) {
      vec_push(scratch, &found, id);
    }
    const TableEntry *solid = table_find(&splitter->type_sorts, &id, sizeof id);
    if (solid) {
      table_insert(scratch, &seen, &((const Sort *)solid->pointer)->source, sizeof id, NULL);
    }
    for (uint32_t p = 0; p < type->productions.count; p++) {
      const Graph *production = type->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        if (production->atoms[a].label.kind == LABEL_TYPE) {
          table_insert(scratch, &seen, &production->atoms[a].label.type, sizeof id, NULL);
        }
      }
    }
  }
  return found;
}

// The ends that a form shows on one link, as a hashed set. Its solids there are added to `inside`.
static uint64_t scan_ends(Splitter *splitter, const Graph *form, uint32_t link, Table *inside) {
  Arena *scratch = splitter->job.scratch;
  uint64_t ends = 0;
  for (uint32_t a = 0; a < form->atom_count; a++) {
    const Atom *atom = &form->atoms[a];
    for (uint32_t p = 0; p < atom->arity; p++) {
      if (atom_ports(form, a)[p] != form->links[link]) {
        continue;
      }
      if (atom->label.kind == LABEL_CONTEXT) {
        table_insert(scratch, inside, &(Reach){atom->label.context, p}, sizeof(Reach), NULL);
      } else {
        const uint64_t hash = hash_mix(hash_mix(label_key(atom->label), atom->arity), p);
        ends |= (uint64_t)1 << (hash % 64) | (uint64_t)1 << (hash / 64 % 64);
      }
    }
  }
  return ends;
}

// For each link, the ends that it has in any value. Equal types agree on them.
static uint64_t *link_fingerprints(Splitter *splitter, const Union *values, uint32_t link_count) {
  uint64_t *prints = NEW_ARRAY(splitter->job.scratch, uint64_t, link_count);
  for (uint32_t link = 0; link < link_count; link++) {
    Table inside = {0};
    for (uint32_t i = 0; i < values->count; i++) {
      prints[link] |= scan_ends(splitter, union_form(splitter, values, i), link, &inside);
    }
    for (uint32_t i = 0; i < inside.entries.count; i++) {
      const Reach at = *(const Reach *)inside.entries.items[i].key;
      const GraphVec *rules = &splitter->sorts.items[at.solid]->rules;
      for (uint32_t r = 0; r < rules->count; r++) {
        prints[link] |= scan_ends(splitter, rules->items[r], at.link, &inside);
      }
    }
  }
  return prints;
}

// Whether the least value of each production of `type`, with its links in this order, is a `goal`.
static bool samples_have_type(Splitter *splitter, TypeId type, const uint32_t *order, TypeId goal) {
  const Type *sampled = grammar_type(splitter->grammar, type);
  for (uint32_t p = 0; p < sampled->productions.count; p++) {
    const Graph *value = least_instance(splitter, sampled->productions.items[p]);
    if (value &&
        !is_known_member(splitter,
                         graph_select_links(splitter->job.scratch, value, order, value->link_count),
                         goal)) {
      return false;
    }
  }
  return true;
}

// `declared`, with its links in some order, if that is proved to have these values.
static TypeId equal_to_declared(Splitter *splitter, const Union *values, TypeId declared) {
  Arena *scratch = splitter->job.scratch;
  const TypeId made = values->type;
  if (type_least_size(splitter->grammar, made) != type_least_size(splitter->grammar, declared)) {
    return NO_TYPE;
  }
  const uint32_t count = grammar_type(splitter->grammar, made)->links.count;
  const Union *declared_values = union_of_type(splitter, declared, count);
  if (declared_values == values) {
    return declared;
  }
  const uint64_t *made_prints = link_fingerprints(splitter, values, count);
  const uint64_t *declared_prints = link_fingerprints(splitter, declared_values, count);
  uint32_t *order =
      NEW_ARRAY(scratch, uint32_t, count); // for each link of `declared`, that of `made`
  uint32_t *inverse = index_array(scratch, count, NONE);
  for (uint32_t i = 0; i < count; i++) {
    while (inverse[order[i]] != NONE || made_prints[order[i]] != declared_prints[i]) {
      if (++order[i] == count) {
        return NO_TYPE;
      }
    }
    inverse[order[i]] = i;
  }
  Prover *prover = splitter->quick_prover;
  const bool equal =
      samples_have_type(splitter, declared, inverse, made) &&
      is_proved(prover, graph_of_ports(scratch, type_label(made), inverse, count), declared) &&
      is_proved(prover, graph_of_ports(scratch, type_label(declared), order, count), made);
  return equal ? type_with_ports(splitter, declared, order, count) : NO_TYPE;
}

// Whether a type is a leaf, is declared, or only gives such a type's links another order.
static bool is_readable(const Grammar *grammar, TypeId id) {
  const Type *type = grammar_type(grammar, id);
  const Graph *only = type->productions.count == 1 ? type->productions.items[0] : NULL;
  if (!type->declared && only && only->atom_count == 1 && only->atoms[0].label.kind == LABEL_TYPE) {
    type = grammar_type(grammar, only->atoms[0].label.type);
  }
  return type->declared || type->kind != TYPE_PRODUCTIONS;
}

TypeId union_readable_type(Splitter *splitter, Union *values, TypeId subject) {
  const TypeId made = union_type(splitter, values, "part_of", subject);
  if (values->compared || is_readable(splitter->grammar, made)) {
    return made;
  }
  values->compared = true;
  const uint32_t link_count = grammar_type(splitter->grammar, made)->links.count;
  const IndexVec declared = declared_within(splitter, subject, link_count);
  for (uint32_t i = 0; i < declared.count; i++) {
    const TypeId equal = equal_to_declared(splitter, values, declared.items[i]);
    if (equal != NO_TYPE) {
      values->type = equal;
      break;
    }
  }
  return values->type;
}
