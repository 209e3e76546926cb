// Atoms as boxes. Sideways, a box is one row: the name, then the cells. Downwards, the cells are a
// row below the name. Either way the ports are in order from left to right.
#include "tools/draw/dot.h"
#include "tools/draw/figure.h"

enum { LONGEST_NAME = 40, CELL_WIDTH = 20, CELL_PADDING = 4 };

const char *figure_mark_colour(MarkKind marks) {
  return marks == MARK_FAULT ? "#cf1124" : "#c77700";
}

static const char *fill_colour(const Figure *figure, Appearance atom, bool in_cell) {
  if (atom.marked) {
    return figure->marks == MARK_FAULT ? "#ffbdbd" : "#ffe08a";
  }
  switch (atom.look) {
  case LOOK_CONSTRUCTOR:
    return in_cell ? "white" : "#dceefb";
  case LOOK_FUNCTION:
    return "#eae2f8";
  case LOOK_HOLE:
    return "#e3f9e5";
  default:
    return "white";
  }
}

// Ends the opening tag of a cell, and fills the cell.
static void add_name(Text *dot, Appearance atom) {
  const uint32_t width = dot_text_width(atom.name, LONGEST_NAME) + 2 * CELL_PADDING;
  text_printf(dot, " width=\"%u\">", width > CELL_WIDTH ? width : CELL_WIDTH);
  text_add(dot, atom.look == LOOK_HOLE ? "<i>" : "");
  dot_add_text(dot, atom.name, LONGEST_NAME);
  text_add(dot, atom.look == LOOK_HOLE ? "</i></td>" : "</td>");
}

void figure_add_link_name(Text *dot, Name name) {
  text_add(dot, "<font color=\"" COLOUR_LINK_NAME "\"><b>");
  dot_add_text(dot, name->text, LONGEST_NAME);
  text_add(dot, "</b></font>");
}

Name figure_name_in_cell(const Figure *figure, Vertex vertex) {
  const Graph *graph = figure->scene.graph;
  const End end = figure->backbone.parent[vertex];
  if (!figure->sideways || vertex_degree(&figure->scene.incidence, vertex) != 1 ||
      end.atom == NONE || end_is_root(graph, end)) {
    return NULL;
  }
  if (end.port + 2 == graph->atoms[end.atom].arity &&
      figure->backbone.spine_port[end.atom] == NONE) {
    return NULL;
  }
  Name name = NULL;
  uint32_t count = 0;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    if (graph->links[i] == vertex) {
      name = graph->link_names[i];
      count++;
    }
  }
  return count == 1 ? name : NULL;
}

static void add_cell(Text *dot, const Figure *figure, uint32_t atom, uint32_t port) {
  const Vertex vertex = atom_ports(figure->scene.graph, atom)[port];
  const uint32_t inner = figure->scene.inlined[vertex];
  if (inner == NONE) {
    text_printf(dot, "<td port=\"p%u\" width=\"%d\" bgcolor=\"white\">", port, CELL_WIDTH);
    const Name name = figure_name_in_cell(figure, vertex);
    if (name) {
      figure_add_link_name(dot, name);
    }
    text_add(dot, name ? "</td>" : "•</td>");
    return;
  }
  const Appearance appearance = figure->scene.atoms[inner];
  text_printf(dot, "<td bgcolor=\"%s\"", fill_colour(figure, appearance, true));
  add_name(dot, appearance);
}

// By these a viewer finds the marks.
static const char *class_of(const Scene *scene, uint32_t atom) {
  if (scene->atoms[atom].marked) {
    return "class=marked ";
  }
  for (uint32_t port = 0; port < scene->graph->atoms[atom].arity; port++) {
    const uint32_t inner = scene->inlined[atom_ports(scene->graph, atom)[port]];
    if (inner != NONE && scene->atoms[inner].marked) {
      return "class=has_mark ";
    }
  }
  return "";
}

static void add_box(Text *dot, const Figure *figure, uint32_t atom) {
  const Appearance appearance = figure->scene.atoms[atom];
  const uint32_t arity = figure->scene.graph->atoms[atom].arity;
  const uint32_t cells = arity ? arity - 1 : 0;
  text_printf(dot,
              "g%ua%u [%s%slabel=<<table border=\"0\" cellborder=\"%d\" cellspacing=\"0\""
              " cellpadding=\"%d\" color=\"%s\"><tr><td port=\"root\" height=\"24\" bgcolor=\"%s\"",
              figure->number, atom, class_of(&figure->scene, atom),
              figure->sideways && figure->backbone.on_spine[atom] ? "group=spine " : "",
              appearance.look != LOOK_GAP, CELL_PADDING,
              appearance.marked ? figure_mark_colour(figure->marks) : COLOUR_LINE,
              fill_colour(figure, appearance, false));
  const bool stacked = !figure->sideways && cells > 0;
  if (stacked) {
    text_printf(dot, " colspan=\"%u\"", cells);
  }
  add_name(dot, appearance);
  text_add(dot, stacked ? "</tr><tr>" : "");
  for (uint32_t port = 0; port < cells; port++) {
    add_cell(dot, figure, atom, port);
  }
  text_printf(dot, "</tr></table>>%s]\n", figure_edge_order(figure));
}

void figure_add_atoms(Text *dot, const Figure *figure) {
  const IndexVec *order = &figure->backbone.order;
  for (uint32_t i = 0; i < order->count; i++) {
    // Graphviz stacks the parts of a sideways picture from the bottom up.
    add_box(dot, figure, order->items[figure->sideways ? order->count - 1 - i : i]);
  }
}
