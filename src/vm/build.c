#include "vm/build.h"

#include "runtime/index.h"
#include "runtime/net.h"
#include "vm/match/provenance.h"

ALWAYS_INLINE PortEnd end_at(Cell *const *cells, PortRef port) {
  return end_of(cells[port.cell], port.word);
}

// The other end of a link that has exactly two, or 0.
ALWAYS_INLINE PortEnd only_partner(PortEnd end) {
  const Word word = *end_port(end);
  return is_end(word) && word != end && *end_port(word) == end ? word : 0;
}

static void fuse(Heap *heap, Cell *net, PortEnd a, PortEnd b) {
  net_expand(heap, net, a);
  net_expand(heap, net, b);
  link_fuse(heap, a, b);
}

ALWAYS_INLINE void splice(Heap *heap, Cell *net, PortEnd a, PortEnd b) {
  const PortEnd partner_a = only_partner(a);
  const PortEnd partner_b = only_partner(b);
  if (partner_a && partner_a != b) {
    link_move(heap, partner_a, b);
  } else if (partner_b && partner_b != a) {
    link_move(heap, partner_b, a);
  } else {
    fuse(heap, net, a, b);
    link_leave(heap, a);
    link_leave(heap, b);
  }
}

// An input that is an end is the free link of a subterm that had to be opened.
ALWAYS_INLINE void put(Heap *heap, PortEnd end, Word input) {
  if (LIKELY(!is_end(input))) {
    *end_port(end) = input;
  } else {
    link_move(heap, end, input);
  }
}

static void plug(Heap *heap, Cell *net, PortEnd end, Word input) {
  Cell *holder = net_new(heap, 1);
  put(heap, end_of(holder, FIRST_LINK), input);
  splice(heap, net, end, end_of(holder, FIRST_LINK));
  net_free_header(heap, holder);
}

NEVER_INLINE void wire_rarely(Heap *heap, const Wire *wire, Cell *const *cells,
                              const Word *inputs) {
  const PortEnd a = end_at(cells, wire->a);
  switch (wire->kind) {
  case WIRE_PLUG:
    plug(heap, cells[0], a, inputs[wire->b.cell]);
    break;
  case WIRE_ADD:
    net_expand(heap, cells[0], end_at(cells, wire->b));
    link_add(heap, a, end_at(cells, wire->b));
    break;
  case WIRE_LOOSE:
    *end_port(a) = a;
    break;
  case WIRE_FUSE:
    fuse(heap, cells[0], a, end_at(cells, wire->b));
    break;
  default:
    net_expand(heap, cells[0], a);
    link_leave(heap, a);
    break;
  }
}

ALWAYS_INLINE void wire_all(Heap *heap, const BuildPlan *plan, Cell *const *cells,
                            const Word *inputs) {
  const Wire *wire = plan->wires.items;
  for (uint32_t left = plan->wires.count; left > 0; left--, wire++) {
    const PortEnd a = end_at(cells, wire->a);
    if (wire->kind == WIRE_MOVE) {
      link_move(heap, a, end_at(cells, wire->b));
    } else if (wire->kind == WIRE_PAIR) {
      link_pair(a, end_at(cells, wire->b));
    } else if (wire->kind == WIRE_PUT) {
      put(heap, a, inputs[wire->b.cell]);
    } else if (wire->kind == WIRE_SPLICE) {
      splice(heap, cells[0], a, end_at(cells, wire->b));
    } else {
      wire_rarely(heap, wire, cells, inputs);
    }
  }
}

// ---- Lists of atoms ----

static Coverage joint_coverage(Heap *heap, Builder *builder, const BuildPlan *plan,
                               Cell *const *cells) {
  IndexVec *functors = &builder->functors;
  functors->count = 0;
  for (uint32_t i = 1; i <= plan->part_count; i++) {
    coverage_add_net(heap->arena, functors, cells[i]);
  }
  return coverage_of(heap, functors->items, functors->count);
}

// Most steps of a marker put back one part, and labels that nothing searches for.
static bool is_indexed_already(const Heap *heap, const BuildPlan *plan, const Cell *part,
                               const Word *inputs) {
  bool indexed = plan->part_count == 1;
  for (uint32_t i = 1; indexed && i < plan->input_count; i++) {
    indexed = !is_counted(inputs[i]) &&
              !lists_find(part, is_constructor(inputs[i]) ? word_functor(inputs[i])
                                                          : heap->label_functor);
  }
  return indexed;
}

// Where a part has an index, the result has one: the other inputs are searched as they come in.
static void index_inputs(Heap *heap, Builder *builder, const BuildPlan *plan, Cell *const *cells,
                         Word *inputs) {
  const Coverage coverage = joint_coverage(heap, builder, plan, cells);
  for (uint32_t i = 1; i <= plan->part_count; i++) {
    index_cover(heap, cells[i], &coverage);
  }
  for (uint32_t i = plan->part_count; i < plan->input_count; i++) {
    if (!subterm_is_clean(heap, &coverage, inputs[i])) {
      Cell *opened = net_open(heap, inputs[i], 1);
      index_cover(heap, opened, &coverage);
      lists_merge(heap, cells[1], opened);
      cells[0]->flag &= opened->flag;
      inputs[i] = end_of(opened, FIRST_LINK);
    }
  }
}

NEVER_INLINE void gather_lists(Heap *heap, Builder *builder, const BuildPlan *plan,
                               Cell *const *cells, Word *inputs) {
  bool indexed = false;
  for (uint32_t i = 1; i <= plan->part_count; i++) {
    indexed |= net_is_indexed(cells[i]);
  }
  if (indexed && !is_indexed_already(heap, plan, cells[1], inputs)) {
    index_inputs(heap, builder, plan, cells, inputs);
  }
  for (uint32_t i = 2; i <= plan->part_count; i++) {
    lists_merge(heap, cells[1], cells[i]);
  }
  cells[0]->words[NET_LISTS] = cells[1]->words[NET_LISTS];
  for (uint32_t i = 0; indexed && i < plan->atoms.count; i++) {
    if (lists_find(cells[0], plan->atoms.items[i].functor)) {
      lists_add(heap, cells[0], cells[1 + plan->part_count + i]);
    }
  }
}

// ---- Parts that no link may reach ----

static void list_new_atom(Heap *heap, const FloatingPiece *floating, Cell *const *cells) {
  for (uint32_t i = 0; i < floating->atoms.count; i++) {
    if (cells[floating->atoms.items[i]]->flag) {
      return;
    }
  }
  lists_add(heap, cells[0], cells[floating->atoms.items[0]]);
}

// A link that may float and has no new atom gets a probe, by which it is found again after the
// wiring.
NEVER_INLINE void wire_with_floating_pieces(Heap *heap, Builder *builder, const BuildPlan *plan,
                                            Cell *const *cells, const Word *inputs,
                                            uint64_t connected_parts) {
  CellVec *probes = &builder->probes;
  probes->count = 0;
  for (uint32_t i = 0; i < plan->floating.count; i++) {
    const FloatingPiece *floating = &plan->floating.items[i];
    if (floating->attached_by & connected_parts) {
      continue;
    }
    if (floating->atoms.count > 0) {
      list_new_atom(heap, floating, cells);
    } else {
      vec_push(heap->arena, probes, net_new(heap, 1));
      net_expand(heap, cells[0], end_at(cells, floating->port));
      link_add(heap, end_of(vec_last(probes), FIRST_LINK), end_at(cells, floating->port));
    }
  }
  wire_all(heap, plan, cells, inputs);
  for (uint32_t i = 0; i < probes->count; i++) {
    net_hide_link(heap, cells[0], end_of(probes->items[i], FIRST_LINK));
    net_free_header(heap, probes->items[i]);
  }
}

void builder_prepare(Arena *arena, Builder *builder, const BuildPlan *plan) {
  vec_reserve(arena, &builder->inputs, plan->input_count);
  vec_reserve(arena, &builder->cells, 1 + plan->part_count + plan->atoms.count);
}

Word build_net(Heap *heap, Builder *builder, const BuildPlan *plan) {
  const uint32_t part_count = plan->part_count;
  Word *inputs = builder->inputs.items;
  Cell **cells = builder->cells.items;
  bool connected = plan->connected;
  Word lists = 0;
  for (uint32_t i = 0; i < part_count; i++) {
    Cell *part = cells[1 + i] = net_open(heap, inputs[i], plan->part_arities[i]);
    connected &= part->flag;
    lists |= part->words[NET_LISTS];
  }
  const bool may_float = !connected && plan->floating.count > 0;
  uint64_t connected_parts = 0;
  for (uint32_t i = 0; may_float && i < part_count && i < 64; i++) {
    connected_parts |= (uint64_t)cells[1 + i]->flag << i;
  }
  Cell *net = cells[0] =
      plan->host == NONE ? net_new(heap, plan->link_count) : cells[1 + plan->host];
  net->flag = connected;
  net->mark = 0;
  net->words[NET_CAUSE] = 0;
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    const NewAtom atom = plan->atoms.items[i];
    cells[1 + part_count + i] = cell_new(heap, CELL_ATOM, atom.functor, atom.words);
  }
  heap->atoms_allocated += plan->atoms.count;
  if (lists) {
    gather_lists(heap, builder, plan, cells, inputs);
  }

  if (LIKELY(!may_float)) {
    wire_all(heap, plan, cells, inputs);
  } else {
    wire_with_floating_pieces(heap, builder, plan, cells, inputs, connected_parts);
  }

  if (plan->remembered.count > 0) {
    provenance_remember(&builder->provenance, plan, cells);
  }
  for (uint32_t i = 0; i < part_count; i++) {
    if (i != plan->host) {
      net_free_header(heap, cells[1 + i]);
    }
  }
  for (uint32_t i = part_count; lists && i < plan->input_count; i++) {
    if (is_end(inputs[i])) {
      net_free_header(heap, end_cell(inputs[i]));
    }
  }
  return net_close(heap, net);
}
