#include "types/split/pieces.h"

#include "base/union_find.h"

typedef struct {
  uint32_t unit;
  Vertex vertex;
} Touch;

typedef VEC(Touch) TouchVec;

static TouchVec list_touches(const Splitter *splitter, Arena *arena, const Graph *form,
                             const uint32_t *first_unit) {
  TouchVec touches = {0};
  vec_reserve(arena, &touches, form->port_count);
  for (uint32_t a = 0; a < form->atom_count; a++) {
    const Sort *solid = atom_sort(splitter, form, a);
    for (uint32_t unit = first_unit[a]; unit < first_unit[a + 1]; unit++) {
      for (uint32_t p = 0; p < form->atoms[a].arity; p++) {
        if (!solid || has_bit(solid->pieces.items[unit - first_unit[a]].links, p)) {
          vec_push(arena, &touches, (Touch){unit, atom_ports(form, a)[p]});
        }
      }
    }
  }
  return touches;
}

static void add_vertex(Arena *arena, Piece *piece, Vertex vertex) {
  for (uint32_t i = 0; i < piece->vertices.count; i++) {
    if (piece->vertices.items[i] == vertex) {
      return;
    }
  }
  vec_push(arena, &piece->vertices, vertex);
}

Pieces form_pieces(const Splitter *splitter, Arena *arena, const Graph *form) {
  uint32_t *first_unit = NEW_ARRAY(arena, uint32_t, (size_t)form->atom_count + 1);
  for (uint32_t a = 0; a < form->atom_count; a++) {
    const Sort *solid = atom_sort(splitter, form, a);
    first_unit[a + 1] = first_unit[a] + (solid ? solid->pieces.count : 1);
  }
  const uint32_t unit_count = first_unit[form->atom_count];
  const uint32_t boundary = boundary_size(form);
  const TouchVec touches = list_touches(splitter, arena, form, first_unit);

  // The units come before the vertices, so a unit stands for each set that has one.
  uint32_t *sets = sets_new(arena, unit_count + form->vertex_count);
  for (uint32_t i = 0; i < touches.count; i++) {
    if (touches.items[i].vertex >= boundary) {
      sets_join(sets, touches.items[i].unit, unit_count + touches.items[i].vertex);
    }
  }
  uint32_t *of_unit = NEW_ARRAY(arena, uint32_t, unit_count);
  Pieces pieces = {.first_unit = first_unit, .of_unit = of_unit};
  for (uint32_t a = 0; a < form->atom_count; a++) {
    const Sort *solid = atom_sort(splitter, form, a);
    for (uint32_t unit = first_unit[a]; unit < first_unit[a + 1]; unit++) {
      const uint32_t leader = sets_find(sets, unit);
      of_unit[unit] = leader == unit ? pieces.list.count : of_unit[leader];
      if (leader == unit) {
        const bool many = solid && solid->pieces.items[unit - first_unit[a]].many;
        vec_push(arena, &pieces.list, (Piece){.many = many});
      }
    }
  }
  for (uint32_t i = 0; i < touches.count; i++) {
    Piece *piece = &pieces.list.items[of_unit[touches.items[i].unit]];
    if (touches.items[i].vertex < boundary) {
      add_vertex(arena, piece, touches.items[i].vertex);
    } else {
      piece->many = false; // a local vertex ties all of them together
    }
  }
  return pieces;
}
