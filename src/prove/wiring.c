#include "prove/wiring.h"

#include "base/union_find.h"

// The words of a wiring: these, and then `left`, `right`, `has_root`, `readings`, the result's
// links, and `links`.
enum { VERTICES, LEFTS, RIGHTS, READINGS, OUTPUTS, LINKS, FLAGS, HEADER_SIZE };
enum { ADDS_TERMINAL = 1, STARTS_CLAIM = 2, IN_CLAIM = 4, ENDS_CLAIM = 8 };

static void push_word(Wirings *wirings, uint32_t word) {
  vec_push(wirings->arena, &wirings->words, word);
}

// The piece's links are on the vertices `at`, or on 0, 1, 2... if that is NULL. Afterwards `firsts`
// has one of those for each vertex of the piece.
static void fuse_piece(const Shape *shape, const uint32_t *at, uint32_t *fused, uint32_t *firsts) {
  for (uint32_t i = 0, seen = 0; shape && i < shape->link_count; i++) {
    const uint32_t vertex = at ? at[i] : i;
    if (shape->links[i] == seen) {
      firsts[seen++] = vertex;
    }
    sets_join(fused, firsts[shape->links[i]], vertex);
  }
}

static uint32_t push_vertices(Wirings *wirings, const uint32_t *numbers, const uint32_t *vertices,
                              uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    push_word(wirings, numbers[vertices[i]]);
  }
  return count;
}

static void push_roots(Wirings *wirings, const Shape *left, const Shape *right, bool terminal) {
  const uint32_t first = wirings->words.count;
  for (uint32_t v = 0; v < wirings->words.items[VERTICES]; v++) {
    push_word(wirings, 0);
  }
  uint32_t *words = wirings->words.items;
  const uint32_t *lefts = words + HEADER_SIZE;
  const uint32_t *rights = lefts + words[LEFTS];
  for (uint32_t v = 0; left && v < left->vertex_count; v++) {
    words[first + lefts[v]] += left->has_root[v];
  }
  for (uint32_t v = 0; right && v < right->vertex_count; v++) {
    words[first + rights[v]] += right->has_root[v];
  }
  if (terminal && wirings->tracks_roots && words[RIGHTS] > 0) {
    words[first + rights[words[RIGHTS] - 1]]++;
  }
}

// `visible` and `outputs` are work space, each as long as the joint is wide.
static void push_result(Wirings *wirings, const Joint *joint, const uint32_t *numbers,
                        uint32_t *visible, uint32_t *outputs) {
  uint32_t count = 0;
  for (uint32_t v = 0; v < joint->width; v++) {
    outputs[v] = NONE;
  }
  for (uint32_t i = 0; i < joint->output.count; i++) {
    const uint32_t vertex = numbers[joint->output.items[i]];
    if (outputs[vertex] == NONE) {
      visible[count] = vertex;
      outputs[vertex] = count++;
    }
    push_word(wirings, outputs[vertex]);
  }
  for (uint32_t v = 0; v < count; v++) {
    push_word(wirings, visible[v]);
  }
  wirings->words.items[OUTPUTS] = joint->output.count;
  wirings->words.items[LINKS] = count;
}

static void write_words(Wirings *wirings, const Joint *joint, const Shape *left, const Shape *right,
                        const IndexVec *readings) {
  const uint32_t width = joint->width;
  vec_reserve(wirings->arena, &wirings->work, (uint64_t)width * 3 + joint->ports.count + 1);
  uint32_t *fused = wirings->work.items;
  uint32_t *numbers = fused + width;
  uint32_t *lefts = numbers + width;
  uint32_t *rights = lefts + width;
  for (uint32_t v = 0; v < width; v++) {
    fused[v] = v;
  }
  fuse_piece(left, NULL, fused, lefts);
  fuse_piece(right, joint->ports.items, fused, rights);
  uint32_t vertex_count = 0;
  for (uint32_t v = 0; v < width; v++) {
    numbers[v] = sets_find(fused, v) == v ? vertex_count++ : numbers[sets_find(fused, v)];
  }
  wirings->words.count = 0;
  for (uint32_t w = 0; w < HEADER_SIZE; w++) {
    push_word(wirings, 0);
  }
  const uint32_t left_count =
      left ? push_vertices(wirings, numbers, lefts, left->vertex_count)
           : push_vertices(wirings, numbers, joint->start.items, joint->start.count);
  const uint32_t right_count =
      right ? push_vertices(wirings, numbers, rights, right->vertex_count)
            : push_vertices(wirings, numbers, joint->ports.items, joint->ports.count);
  uint32_t *header = wirings->words.items;
  header[VERTICES] = vertex_count;
  header[LEFTS] = left_count;
  header[RIGHTS] = right_count;
  header[READINGS] = readings ? readings->count : 0;
  header[FLAGS] = (readings ? ADDS_TERMINAL : 0) | (joint->starts_claim ? STARTS_CLAIM : 0) |
                  (joint->in_claim ? IN_CLAIM : 0) | (joint->ends_claim ? ENDS_CLAIM : 0);
  push_roots(wirings, left, right, readings != NULL);
  for (uint32_t r = 0; readings && r < readings->count; r++) {
    push_word(wirings, readings->items[r]);
  }
  push_result(wirings, joint, numbers, fused, lefts);
}

static Wiring *read_words(Arena *arena, const uint32_t *words) {
  Wiring *wiring = NEW(arena, Wiring);
  *wiring = (Wiring){.vertex_count = words[VERTICES],
                     .left_count = words[LEFTS],
                     .right_count = words[RIGHTS],
                     .link_count = words[LINKS],
                     .reading_count = words[READINGS],
                     .left = words + HEADER_SIZE,
                     .adds_terminal = words[FLAGS] & ADDS_TERMINAL,
                     .starts_claim = words[FLAGS] & STARTS_CLAIM,
                     .in_claim = words[FLAGS] & IN_CLAIM,
                     .ends_claim = words[FLAGS] & ENDS_CLAIM};
  wiring->right = wiring->left + words[LEFTS];
  wiring->has_root = wiring->right + words[RIGHTS];
  wiring->readings = wiring->has_root + words[VERTICES];
  const uint32_t *outputs = wiring->readings + words[READINGS];
  wiring->links = outputs + words[OUTPUTS];
  uint32_t *has_root = NEW_ARRAY(arena, uint32_t, words[LINKS]);
  for (uint32_t v = 0; v < words[LINKS]; v++) {
    has_root[v] = wiring->has_root[wiring->links[v]] > 0;
  }
  for (uint32_t v = 0; v < words[VERTICES]; v++) {
    wiring->roots_clash |= wiring->has_root[v] > 1;
  }
  wiring->result = (Shape){words[OUTPUTS], words[LINKS], outputs, has_root};
  return wiring;
}

const Wiring *wire_pieces(Wirings *wirings, const Joint *joint, const Shape *left,
                          const Shape *right, const IndexVec *readings) {
  write_words(wirings, joint, left, right, readings);
  bool added = false;
  TableEntry *entry = table_insert(wirings->arena, &wirings->known, wirings->words.items,
                                   wirings->words.count * sizeof(uint32_t), &added);
  if (added) {
    Wiring *wiring = read_words(wirings->arena, entry->key);
    wiring->id = table_index(&wirings->known, entry);
    entry->constant = wiring;
  }
  return entry->constant;
}
