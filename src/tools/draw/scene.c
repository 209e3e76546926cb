#include "tools/draw/scene.h"

#include "graph/builder.h"
#include "tools/draw/dot.h"

// A wider atom keeps its first ports and its root. Further free links are left out.
enum { MOST_PORTS = 24, MOST_LINKS = 32 };

typedef struct {
  Arena *arena;
  const Graph *graph;
  Incidence incidence;
  uint32_t room;   // for more atoms
  IndexVec chosen; // in the order of their distance from where the search began
  bool *is_chosen; // by atom
  bool *searched;  // by vertex
} Choice;

static bool port_is_shown(uint32_t arity, uint32_t port) {
  return arity <= MOST_PORTS || port + 2 < MOST_PORTS || port + 1 == arity;
}

static void choose(Choice *choice, uint32_t atom) {
  if (choice->room > 0 && !choice->is_chosen[atom]) {
    choice->room--;
    choice->is_chosen[atom] = true;
    vec_push(choice->arena, &choice->chosen, atom);
  }
}

static void choose_around(Choice *choice, Vertex vertex) {
  const Incidence *incidence = &choice->incidence;
  if (choice->searched[vertex]) {
    return;
  }
  choice->searched[vertex] = true;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    choose(choice, incidence->ends[e].atom);
  }
}

// Searches breadth first from the chosen atoms from `next` on, and returns where it stopped.
static uint32_t spread(Choice *choice, uint32_t next) {
  for (; next < choice->chosen.count && choice->room > 0; next++) {
    const uint32_t atom = choice->chosen.items[next];
    const uint32_t arity = choice->graph->atoms[atom].arity;
    for (uint32_t p = 0; p < arity; p++) {
      if (port_is_shown(arity, p)) {
        choose_around(choice, atom_ports(choice->graph, atom)[p]);
      }
    }
  }
  return next;
}

static void choose_atoms(Choice *choice, IndexVec marked, uint32_t link_count) {
  for (uint32_t i = 0; i < marked.count; i++) {
    choose(choice, marked.items[i]);
  }
  for (uint32_t i = 0; i < link_count; i++) {
    choose_around(choice, choice->graph->links[i]);
  }
  uint32_t next = spread(choice, 0);
  for (uint32_t a = 0; a < choice->graph->atom_count && choice->room > 0; a++) {
    choose(choice, a);
    next = spread(choice, next);
  }
}

typedef struct {
  Arena *arena;
  GraphBuilder builder;
  VEC(Appearance) atoms;
  Vertex *image;        // by vertex of the whole graph, or NONE
  uint32_t *ends_shown; // the same
  bool ports_cut;
} Copy;

static Vertex image_of(Copy *copy, Vertex vertex) {
  if (copy->image[vertex] == NONE) {
    copy->image[vertex] = builder_add_vertices(&copy->builder, 1);
  }
  return copy->image[vertex];
}

static void add_gap(Copy *copy, Vertex at) {
  builder_add_atom(&copy->builder, context_label(NONE), &at, 1);
  vec_push(copy->arena, &copy->atoms, (Appearance){"…", LOOK_GAP, false});
}

static Look look_of(Label label) {
  switch (label.kind) {
  case LABEL_CONSTRUCTOR:
    return LOOK_CONSTRUCTOR;
  case LABEL_INTEGER:
  case LABEL_FLOAT:
  case LABEL_STRING:
  case LABEL_BOX:
    return LOOK_LITERAL;
  case LABEL_FUNCTION:
    return LOOK_FUNCTION;
  default:
    return LOOK_HOLE;
  }
}

static void copy_atom(Copy *copy, const Graph *graph, uint32_t atom, Appearance appearance) {
  const uint32_t arity = graph->atoms[atom].arity;
  Vertex ports[MOST_PORTS];
  uint32_t count = 0;
  for (uint32_t p = 0; p < arity; p++) {
    if (port_is_shown(arity, p)) {
      const Vertex vertex = atom_ports(graph, atom)[p];
      copy->ends_shown[vertex]++;
      ports[count++] = image_of(copy, vertex);
    } else if (p + 2 == MOST_PORTS) {
      ports[count] = builder_add_vertices(&copy->builder, 1);
      add_gap(copy, ports[count++]);
      copy->ports_cut = true;
    }
  }
  builder_add_atom(&copy->builder, graph->atoms[atom].label, ports, count);
  vec_push(copy->arena, &copy->atoms, appearance);
}

static const char *note_on(Arena *arena, const Graph *graph, uint32_t atoms, uint32_t links,
                           bool ports_cut) {
  Text note = {.arena = arena};
  if (atoms < graph->atom_count) {
    text_printf(&note, ", %s of %s atoms", dot_count(arena, atoms),
                dot_count(arena, graph->atom_count));
  }
  if (links < graph->link_count) {
    text_printf(&note, ", %u of %s free links", links, dot_count(arena, graph->link_count));
  }
  if (ports_cut) {
    text_printf(&note, ", at most %d ports of an atom", MOST_PORTS - 1);
  }
  return note.length ? arena_printf(arena, "cut off: showing%s", note.bytes + 1) : NULL;
}

static void find_inlined(Arena *arena, Scene *scene) {
  const Graph *graph = scene->graph;
  scene->is_free = NEW_ARRAY(arena, bool, graph->vertex_count);
  scene->inlined = index_array(arena, graph->vertex_count, NONE);
  scene->breadth = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    scene->is_free[graph->links[i]] = true;
  }
  for (uint32_t atom = 0; atom < graph->atom_count; atom++) {
    scene->breadth[atom] = graph->atoms[atom].arity;
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    const EndList ends = scene_ends(scene, v);
    for (uint32_t e = 0; ends.count == 2 && !scene->is_free[v] && e < 2; e++) {
      if (graph->atoms[ends.items[e].atom].arity == 1 && !end_is_root(graph, ends.items[1 - e])) {
        scene->inlined[v] = ends.items[e].atom;
        scene->breadth[ends.items[1 - e].atom]--;
      }
    }
  }
}

uint32_t scene_atom_at(const Scene *scene, Vertex vertex, const bool *passed) {
  const EndList ends = scene_ends(scene, vertex);
  uint32_t best = NONE;
  for (uint32_t e = 0; e < ends.count; e++) {
    const uint32_t atom = ends.items[e].atom;
    if (end_is_root(scene->graph, ends.items[e]) && !(passed && passed[atom]) &&
        (best == NONE || scene->breadth[atom] > scene->breadth[best])) {
      best = atom;
    }
  }
  return best;
}

Scene scene_of(Arena *arena, const Panel *panel, const DrawStyle *style) {
  const Graph *graph = panel->graph;
  const uint32_t link_count = graph->link_count < MOST_LINKS ? graph->link_count : MOST_LINKS;
  Arena *scratch = arena_new(arena);
  Choice choice = {.arena = scratch,
                   .graph = graph,
                   .incidence = graph_incidence(scratch, graph),
                   .room = style->most_atoms,
                   .is_chosen = NEW_ARRAY(scratch, bool, graph->atom_count),
                   .searched = NEW_ARRAY(scratch, bool, graph->vertex_count)};
  choose_atoms(&choice, panel->marked, link_count);

  bool *marked = NEW_ARRAY(scratch, bool, graph->atom_count);
  for (uint32_t i = 0; i < panel->marked.count; i++) {
    marked[panel->marked.items[i]] = true;
  }
  Copy copy = {.arena = arena,
               .builder = {.arena = arena},
               .image = index_array(scratch, graph->vertex_count, NONE),
               .ends_shown = NEW_ARRAY(scratch, uint32_t, graph->vertex_count)};
  for (uint32_t i = 0; i < choice.chosen.count; i++) {
    const uint32_t atom = choice.chosen.items[i];
    Text name = {.arena = arena};
    atom_print_name(&name, graph, atom, style->names);
    copy_atom(&copy, graph, atom,
              (Appearance){text_string(&name), look_of(graph->atoms[atom].label), marked[atom]});
  }
  for (uint32_t i = 0; i < link_count; i++) {
    builder_add_link(&copy.builder, graph->link_names[i], image_of(&copy, graph->links[i]));
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    if (copy.image[v] != NONE && copy.ends_shown[v] < vertex_degree(&choice.incidence, v)) {
      add_gap(&copy, copy.image[v]);
    }
  }
  const Graph *shown = builder_finish(&copy.builder);
  Scene scene = {shown, graph_incidence(arena, shown), copy.atoms.items,
                 .note = note_on(arena, graph, choice.chosen.count, link_count, copy.ports_cut)};
  find_inlined(arena, &scene);
  arena_free(scratch);
  return scene;
}
