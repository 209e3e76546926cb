#include "runtime/net.h"

#include "runtime/atom_lists.h"
#include "runtime/copy.h"

static Cell *atom_of_label(Heap *heap, Word label, uint32_t arity) {
  if (!is_constructor(label)) {
    return atom_new(
        heap, arity == 1 ? heap->label_functor : functor_of(heap->functors, NULL, arity), label);
  }
  const FunctorId functor = word_functor(label);
  const Name name = functor_info(heap->functors, functor)->name;
  return atom_new(heap, arity == 1 ? functor : functor_of(heap->functors, name, arity), label);
}

static Cell *own_copy(Heap *heap, Cell *net) {
  // Whatever collapses need never be copied again, for this owner or for the others.
  if (net->shape == 1 && !net_is_indexed(net)) {
    net_collapse(heap, net);
  }
  Cell *copy = net_copy(heap, net);
  net->count--;
  return copy;
}

Cell *net_open_slowly(Heap *heap, Word value, uint32_t link_count) {
  if (is_kind(value, CELL_FOLD)) {
    value = heap->owner.unfold(heap->owner.data, value);
  }
  if (is_kind(value, CELL_NET)) {
    return word_cell(value)->count == 1 ? word_cell(value) : own_copy(heap, word_cell(value));
  }
  Cell *net = net_new(heap, link_count);
  net->flag = link_count > 0;
  if (link_count == 1) {
    net->words[FIRST_LINK] = value;
    return net;
  }
  Cell *atom = atom_of_label(heap, value, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    link_pair(end_of(net, FIRST_LINK + i), end_of(atom, i));
  }
  if (link_count == 0) {
    lists_add(heap, net, atom);
  }
  return net;
}

static void expand_term(Heap *heap, Cell *term, PortEnd end) {
  const uint32_t field_count = cell_functor(heap, term)->arity - 1;
  Cell *atom = atom_new(heap, term->shape, 0);
  const bool shared = term->count > 1;
  for (uint32_t i = 0; i < field_count; i++) {
    atom->words[i] = shared ? retain(term->words[i]) : term->words[i];
  }
  if (shared) {
    term->count--;
  } else {
    cell_free(heap, term, field_count);
  }
  link_pair(end, end_of(atom, field_count));
}

static void expand_net(Heap *heap, Cell *net, PortEnd end) {
  Cell *inner = net_open(heap, *end_port(end), 1);
  *end_port(end) = cell_word(inner);
  lists_merge(heap, net, inner);
  net->flag &= inner->flag;
  link_move(heap, end, end_of(inner, FIRST_LINK));
  net_free_header(heap, inner);
}

void net_expand(Heap *heap, Cell *net, PortEnd end) {
  for (Word subterm = *end_port(end); !is_link(subterm); subterm = *end_port(end)) {
    if (is_kind(subterm, CELL_NET)) {
      expand_net(heap, net, end);
    } else if (is_kind(subterm, CELL_FOLD)) {
      heap->owner.unfold_in_place(heap->owner.data, end_port(end));
    } else if (is_kind(subterm, CELL_TERM)) {
      expand_term(heap, word_cell(subterm), end);
    } else {
      link_pair(end, end_of(atom_of_label(heap, subterm, 1), 0));
    }
  }
}

static void collapse_atom(Heap *heap, Cell *atom) {
  const FunctorInfo functor = *cell_functor(heap, atom);
  const uint32_t root = functor.arity - 1;
  const Word above = atom->words[root];
  bool is_tree = (functor.name || root == 0) && is_end(above) && end_cell(above) != atom &&
                 *end_port(above) == end_of(atom, root);
  for (uint32_t i = 0; is_tree && i < root; i++) {
    is_tree = !is_link(atom->words[i]);
  }
  if (!is_tree) {
    return;
  }
  Cell *term = root > 0 ? cell_new(heap, CELL_TERM, atom->shape, root) : NULL;
  for (uint32_t i = 0; i < root; i++) {
    term->words[i] = atom->words[i];
  }
  *end_port(above) = term ? cell_word(term) : atom_label(heap, atom);
  cell_free(heap, atom, functor.words);
}

void net_collapse(Heap *heap, Cell *net) {
  Walk walk = {.arena = arena_new(heap->scratch), .mark = 1};
  walk_add_free_links(heap, &walk, net);
  walk_finish(heap, &walk);
  const uint32_t reached = walk.atoms.count;
  walk_add_lists(&walk, net);
  walk_unmark(heap, &walk);
  Cell *floating =
      walk.atoms.count > reached ? list_new(heap, FLOATING, walk.atoms.count - reached) : NULL;
  lists_clear(heap, net);
  for (uint32_t i = reached; i < walk.atoms.count; i++) {
    list_add(floating, walk.atoms.items[i]);
  }
  net->words[NET_LISTS] = pointer_word(floating);
  net->flag = floating == NULL;
  net->mark = 0;
  // A walk finds an atom after the one that it hangs from.
  for (uint32_t i = reached; i-- > 0;) {
    collapse_atom(heap, walk.atoms.items[i]);
  }
  arena_free(walk.arena);
}

void net_hide_link(Heap *heap, Cell *net, PortEnd hidden) {
  net_expand(heap, net, hidden);
  const PortEnd other = link_leave(heap, hidden);
  Cell *atom = NULL;
  LinkCursor cursor = other ? link_cursor(heap, other) : (LinkCursor){0};
  // Of a hub, a few ends are enough to look at: listing one needlessly does no harm.
  uint32_t seen = 0;
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    Cell *cell = end_cell(end);
    if (cell == net || (cell->kind == CELL_ATOM && cell->flag)) {
      return;
    }
    atom = cell->kind == CELL_ATOM ? cell : atom;
    if (atom && ++seen == MAX_RING) {
      break;
    }
  }
  if (atom) {
    lists_add(heap, net, atom);
  }
}

Word net_select_links(Heap *heap, Word value, uint32_t link_count, const uint32_t *positions,
                      uint32_t count) {
  Cell *old = net_open(heap, value, link_count);
  Cell *net = net_new(heap, count);
  net->flag = old->flag && count > 0;
  net->words[NET_LISTS] = old->words[NET_LISTS];
  // No port that holds a subterm or a link holds its own header.
  const Word moved = cell_word(old);
  for (uint32_t i = 0; i < count; i++) {
    link_move(heap, end_of(net, FIRST_LINK + i), end_of(old, FIRST_LINK + positions[i]));
    old->words[FIRST_LINK + positions[i]] = moved;
  }
  for (uint32_t w = FIRST_LINK; w < FIRST_LINK + link_count; w++) {
    if (old->words[w] != moved) {
      net_hide_link(heap, net, end_of(old, w));
    }
  }
  net_free_header(heap, old);
  return net_close(heap, net);
}
