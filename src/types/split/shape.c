#include "types/split/shape.h"

#include "base/sort.h"
#include "types/split/pieces.h"

static int compare_masks(const void *masks, uint32_t a, uint32_t b) {
  const uint64_t *mask = masks;
  return (mask[a] > mask[b]) - (mask[a] < mask[b]);
}

bool find_shape(const Splitter *splitter, Arena *arena, const Graph *form, Shape *shape) {
  uint32_t *positions = index_array(arena, form->vertex_count, NONE);
  for (uint32_t p = 0; p < form->port_count; p++) {
    positions[form->ports[p]] = 0;
  }
  const uint32_t boundary = boundary_size(form);
  for (Vertex v = 0; v < boundary; v++) {
    if (positions[v] != NONE) {
      positions[v] = shape->touched.count;
      vec_push(arena, &shape->touched, v);
    }
  }
  if (shape->touched.count > MOST_SOLID_LINKS) {
    return false;
  }
  const Pieces pieces = form_pieces(splitter, arena, form);
  uint64_t *masks = NEW_ARRAY(arena, uint64_t, pieces.list.count);
  uint32_t *order = NEW_ARRAY(arena, uint32_t, pieces.list.count);
  for (uint32_t i = 0; i < pieces.list.count; i++) {
    const IndexVec *vertices = &pieces.list.items[i].vertices;
    for (uint32_t v = 0; v < vertices->count; v++) {
      masks[i] |= (uint64_t)1 << positions[vertices->items[v]];
    }
    order[i] = i;
  }
  sort_indices(arena, order, pieces.list.count, compare_masks, masks);
  for (uint32_t i = 0; i < pieces.list.count; i++) {
    if (i > 0 && masks[order[i]] == masks[order[i - 1]]) {
      vec_last(&shape->classes).many = true;
    } else {
      const PieceClass added = {masks[order[i]], pieces.list.items[order[i]].many};
      vec_push(arena, &shape->classes, added);
    }
  }
  return true;
}

IndexVec shape_key(Arena *arena, const Sort *sort, const Graph *form, const Shape *shape) {
  IndexVec key = {0};
  vec_push(arena, &key, sort->id);
  for (uint32_t i = 0; i < form->link_count; i++) {
    vec_push(arena, &key, form->links[i]);
  }
  vec_push(arena, &key, shape->touched.count);
  for (uint32_t i = 0; i < shape->touched.count; i++) {
    vec_push(arena, &key, shape->touched.items[i]);
  }
  for (uint32_t i = 0; i < shape->classes.count; i++) {
    vec_push(arena, &key, (uint32_t)shape->classes.items[i].links);
    vec_push(arena, &key, (uint32_t)(shape->classes.items[i].links >> 32));
  }
  return key;
}
