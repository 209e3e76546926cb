#include "tools/draw/draw.h"

#include "tools/draw/dot.h"
#include "tools/draw/figure.h"

enum { MOST_PANELS = 48 };

static const char *joined(Arena *arena, const char *first, const char *second) {
  if (!first || !second) {
    return first ? first : second;
  }
  return arena_printf(arena, "%s\n%s", first, second);
}

static void add_figure(Text *dot, const Figure *figure) {
  if (figure->scene.graph->atom_count == 0 && figure->scene.graph->link_count == 0) {
    text_printf(dot, "g%uempty [label=<<i>the empty graph</i>>]\n", figure->number);
  }
  figure_add_atoms(dot, figure);
  figure_add_links(dot, figure);
}

void draw_panels(Text *dot, const char *title, const Panel *panels, uint32_t count,
                 const DrawStyle *style) {
  Arena *scratch = arena_new(dot->arena);
  if (count > MOST_PANELS) {
    title = joined(scratch, title,
                   arena_printf(scratch, "cut off: showing %d of %s graphs", MOST_PANELS,
                                dot_count(scratch, count)));
    count = MOST_PANELS;
  }
  Figure *figures = NEW_ARRAY(scratch, Figure, count);
  bool sideways = true;
  for (uint32_t i = 0; i < count; i++) {
    figures[i] = (Figure){scene_of(scratch, &panels[i], style), .number = i, .marks = style->marks};
    figures[i].backbone = backbone_of(scratch, &figures[i].scene);
    sideways &= figures[i].backbone.is_list;
  }
  const bool framed = count != 1 || panels[0].caption;
  dot_open(dot, framed ? title : joined(scratch, title, figures[0].scene.note));
  text_add(dot, sideways ? "rankdir=LR ranksep=0.2 nodesep=0.25\n" : "ranksep=0.2 nodesep=0.3\n");
  for (uint32_t i = 0; i < count; i++) {
    // Graphviz stacks the frames of a sideways picture from the bottom up.
    const uint32_t next = sideways ? count - 1 - i : i;
    figures[next].sideways = sideways;
    figures[next].framed = framed;
    if (framed) {
      dot_open_frame(dot, next, joined(scratch, panels[next].caption, figures[next].scene.note));
    }
    add_figure(dot, &figures[next]);
    text_add(dot, framed ? "}\n" : "");
  }
  text_add(dot, "}\n");
  arena_free(scratch);
}

static const char *rule_caption(Arena *arena, const Type *type, uint32_t production) {
  Text caption = {.arena = arena};
  text_printf(&caption, "%s(", type->name);
  text_add_names(&caption, type->links.names, type->links.count);
  if (production == NONE) {
    text_add(&caption, type->kind == TYPE_PRODUCTIONS ? ") has no rules" : ") is one atom");
  } else {
    text_printf(&caption, "), rule %u", production + 1);
  }
  return text_string(&caption);
}

// Adds to `types` those with rules of their own that `production` mentions.
static void add_mentioned(Arena *arena, const Grammar *grammar, const Graph *production,
                          Table *types) {
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Label label = production->atoms[a].label;
    if (label.kind == LABEL_TYPE && label.type != BOOL_TYPE && !type_is_leaf(grammar, label.type)) {
      table_insert(arena, types, &label.type, sizeof label.type, NULL);
    }
  }
}

void draw_type(Text *dot, Grammar *grammar, TypeId type, uint32_t most_atoms) {
  Arena *scratch = arena_new(dot->arena);
  VEC(Panel) panels = {0};
  Table types = {0};
  table_insert(scratch, &types, &type, sizeof type, NULL);
  for (uint32_t t = 0; t < types.entries.count; t++) {
    const TypeId id = *(const TypeId *)types.entries.items[t].key;
    const Type *head = grammar_type(grammar, id);
    if (head->productions.count == 0) {
      const Graph *atom =
          graph_of_atom(scratch, type_label(id), head->links.count, head->links.names);
      vec_push(scratch, &panels, (Panel){atom, rule_caption(scratch, head, NONE)});
    }
    for (uint32_t p = 0; p < head->productions.count; p++) {
      const Graph *production = head->productions.items[p];
      vec_push(scratch, &panels, (Panel){production, rule_caption(scratch, head, p)});
      add_mentioned(scratch, grammar, production, &types);
    }
  }
  const PrintStyle names = grammar_print_style(grammar);
  draw_panels(dot, NULL, panels.items, panels.count, &(DrawStyle){&names, most_atoms});
  arena_free(scratch);
}
