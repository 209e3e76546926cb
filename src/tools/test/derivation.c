#include "tools/test/derivation.h"

#include "grammar/bounds.h"
#include "grammar/reach.h"
#include "grammar/sample.h"
#include "graph/builder.h"

#include <assert.h>

enum {
  // To the sampler a box is one atom, so even a least value may hold boxes without end. A draw that
  // goes this deep is given up, and a slightly larger one is tried in its place.
  DEEPEST_BOX = 6,
  ATTEMPTS = 4,
  LARGEST_LEAST_VALUE = 100000,
};

LinkedType final_result(const Grammar *grammar, TypeId arrow) {
  LinkedType result = {arrow};
  while (type_is_arrow(grammar, result.type)) {
    result = grammar_type(grammar, result.type)->result;
  }
  return result;
}

void find_arrows(Drawer *drawer, TypeId type) {
  Arena *scratch = arena_new(drawer->arena);
  Table seen = {0};
  IndexVec open = {0};
  for (uint32_t i = 0; i < drawer->arrows.count; i++) {
    table_insert(scratch, &seen, &drawer->arrows.items[i].arrow, sizeof(TypeId), NULL);
  }
  vec_push(scratch, &open, type);
  while (open.count > 0) {
    const TypeId next = vec_pop(&open);
    const IndexVec reached =
        next ? types_reached(scratch, drawer->grammar, next, NULL, NULL).types : (IndexVec){0};
    for (uint32_t i = 0; i < reached.count; i++) {
      const Type *entry = grammar_type(drawer->grammar, reached.items[i]);
      bool is_new = false;
      table_insert(scratch, &seen, &reached.items[i], sizeof(TypeId), &is_new);
      if (is_new && entry->kind == TYPE_ARROW) {
        vec_push(drawer->arena, &drawer->arrows, (ArrowStock){reached.items[i]});
        vec_push(scratch, &open, final_result(drawer->grammar, reached.items[i]).type);
      } else if (is_new && entry->kind == TYPE_BOX) {
        vec_push(scratch, &open, entry->result.type);
      }
    }
  }
  arena_free(scratch);
}

// ---- Drawing ----

typedef struct {
  Drawer *drawer;
  bool is_simplest;
  uint32_t depth; // in boxes
  GraphVec steps; // from `sample_derivation`
  uint32_t next_step;
  DerivationVec boxes; // that are still empty
} Drawing;

static Derivation *draw_within(Drawing outer, TypeId type, uint32_t extra);

static bool fill_leaf(Drawing *drawing, Derivation *leaf) {
  Drawer *drawer = drawing->drawer;
  const TypeKind kind = grammar_type(drawer->grammar, leaf->type)->kind;
  if (kind == TYPE_BOX) {
    vec_push(drawer->literals.arena, &drawing->boxes, leaf);
    return true;
  }
  if (kind == TYPE_ARROW || kind == TYPE_FUNCTION) {
    for (uint32_t i = 0; i < drawer->arrows.count; i++) {
      ArrowStock *stock = &drawer->arrows.items[i];
      if (stock->arrow == leaf->type) {
        leaf->label = stock->labels[stock->taken++ % FUNCTIONS_PER_ARROW];
        return true;
      }
    }
    return false;
  }
  const LabelKind literal = kind == TYPE_STRING  ? LABEL_STRING
                            : kind == TYPE_FLOAT ? LABEL_FLOAT
                                                 : LABEL_INTEGER;
  leaf->label = drawing->is_simplest ? simplest_literal(drawer->grammar->names, literal)
                                     : draw_literal(&drawer->literals, literal);
  return true;
}

static Derivation *follow_steps(Drawing *drawing, TypeId type) {
  Arena *arena = drawing->drawer->literals.arena;
  memory_check_stack(arena_memory(arena));
  Derivation *node = NEW(arena, Derivation);
  node->type = type;
  if (type_is_leaf(drawing->drawer->grammar, type)) {
    return fill_leaf(drawing, node) ? node : NULL;
  }
  assert(drawing->steps.items && drawing->next_step < drawing->steps.count);
  const Graph *production = node->production = drawing->steps.items[drawing->next_step++];
  for (uint32_t a = 0; a < production->atom_count; a++) {
    if (production->atoms[a].label.kind == LABEL_TYPE) {
      vec_push(arena, &node->parts, NULL);
    }
  }
  for (uint32_t a = production->atom_count, part = node->parts.count; a-- > 0;) {
    const Label label = production->atoms[a].label;
    if (label.kind == LABEL_TYPE &&
        !(node->parts.items[--part] = follow_steps(drawing, label.type))) {
      return NULL;
    }
  }
  return node;
}

static GraphVec draw_steps(const Drawing *drawing, TypeId type, uint32_t extra) {
  Drawer *drawer = drawing->drawer;
  Arena *arena = drawer->literals.arena;
  GraphVec steps = {0};
  if (extra == 0 && drawing->is_simplest) {
    vec_push(arena, &steps, type_least_value(arena, drawer->grammar, type));
    return steps;
  }
  TableEntry *entry = table_insert(drawer->arena, &drawer->samplers, &type, sizeof type, NULL);
  if (!entry->pointer) {
    entry->pointer = sampler_new(drawer->arena, drawer->grammar, type, NULL);
  }
  // Where the type has few sizes, the greatest must not crowd out the others.
  const uint32_t least = type_least_size(drawer->grammar, type);
  const uint32_t range = type_greatest_size(drawer->grammar, type) - least;
  extra = extra > range ? random_below(&drawer->literals.random, range + 1) : extra;
  const uint32_t size = sampler_nearest_size(entry->pointer, least + extra);
  return sample_derivation(arena, entry->pointer, size, &drawer->literals.random);
}

// The boxes of a value share its extra atoms.
static bool fill_boxes(const Drawing *drawing, uint32_t extra) {
  Drawer *drawer = drawing->drawer;
  for (uint32_t i = 0; i < drawing->boxes.count; i++) {
    Derivation *box = drawing->boxes.items[i];
    const uint32_t share = extra / drawing->boxes.count / (drawing->depth + 1);
    Derivation *content =
        draw_within((Drawing){drawer, drawing->is_simplest, drawing->depth + 1},
                    grammar_type(drawer->grammar, box->type)->result.type,
                    share ? random_below(&drawer->literals.random, share + 1) : 0);
    if (!content) {
      return false;
    }
    vec_push(drawer->literals.arena, &box->parts, content);
  }
  return true;
}

static Derivation *draw_within(Drawing outer, TypeId type, uint32_t extra) {
  if (type == NO_TYPE || outer.depth > DEEPEST_BOX ||
      type_least_size(outer.drawer->grammar, type) > LARGEST_LEAST_VALUE) {
    return NULL;
  }
  for (uint32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
    Drawing drawing = outer;
    drawing.steps = draw_steps(&drawing, type, attempt > 0 ? attempt - 1 : extra);
    Derivation *value = follow_steps(&drawing, type);
    if (value && fill_boxes(&drawing, attempt > 0 ? 0 : extra)) {
      return value;
    }
  }
  return NULL;
}

Derivation *draw_derivation(Drawer *drawer, TypeId type, uint32_t extra) {
  return draw_within((Drawing){drawer}, type, extra);
}

Derivation *simplest_derivation(Drawer *drawer, TypeId type) {
  return draw_within((Drawing){drawer, true}, type, 0);
}

// ---- The value ----

// Its links are consecutive vertices from `first_link`.
static void add_value(GraphBuilder *builder, const Grammar *grammar, const Derivation *node,
                      Vertex first_link, uint32_t link_count) {
  memory_check_stack(arena_memory(builder->arena));
  const Graph *production = node->production;
  if (!production) {
    const Label label =
        node->parts.count == 0
            ? node->label
            : box_label(derivation_graph(builder->arena, grammar, node->parts.items[0],
                                         grammar_type(grammar, node->type)->result.links));
    const Vertex first = builder_add_fresh_atom(builder, label, link_count);
    for (uint32_t i = 0; i < link_count; i++) {
      builder_fuse(builder, first + i, first_link + i);
    }
    return;
  }
  const Vertex shift = builder_add_vertices_of(builder, production, first_link);
  for (uint32_t a = 0, part = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    if (atom->label.kind == LABEL_TYPE) {
      add_value(builder, grammar, node->parts.items[part++],
                builder_add_links_of(builder, production, a, shift), atom->arity);
    } else {
      builder_add_shifted_atom(builder, atom->label, atom_ports(production, a), atom->arity, shift);
    }
  }
}

const Graph *derivation_graph(Arena *arena, const Grammar *grammar, const Derivation *derivation,
                              LinkList links) {
  const LinkList own = grammar_type(grammar, derivation->type)->links;
  links = links.count == own.count ? links : own;
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&builder, links.names[i], i);
  }
  add_value(&builder, grammar, derivation, 0, links.count);
  return builder_finish(&builder);
}
