// The matcher, against the definition: some substitution makes the pattern congruent to the graph.
#include "base/union_find.h"
#include "grammar/enumerate.h"
#include "grammar/member.h"
#include "grammar/oracle.h"
#include "grammar/sample.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "infer/read_graph.h"
#include "match/annotated.h"
#include "match/parsed.h"
#include "match/rewrite.h"
#include "support/claims.h"
#include "support/every_match.h"
#include "support/random_graphs.h"
#include "syntax/load.h"

#include <string.h>

enum { MOST_CONTEXTS = 3 };

static const Graph *substituted(Arena *arena, const Graph *pattern, const Graph *const *parts) {
  const Graph **by_atom = NEW_ARRAY(arena, const Graph *, pattern->atom_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      by_atom[a] = parts[pattern->atoms[a].label.context];
    }
  }
  return graph_fill(arena, pattern, by_atom);
}

static Pattern random_pattern(Dice *dice, uint32_t most_atoms, uint32_t most_arity) {
  const uint32_t count = roll(dice, MOST_CONTEXTS + 1);
  Label labels[MOST_CONTEXTS];
  uint32_t arities[MOST_CONTEXTS];
  Hole *holes = NEW_ARRAY(dice->arena, Hole, count);
  for (uint32_t c = 0; c < count; c++) {
    labels[c] = context_label(c);
    arities[c] = roll(dice, most_arity + 1);
    holes[c].variable = c;
  }
  const Graph *atoms = random_graph(dice, most_atoms, roll(dice, 3));
  return (Pattern){with_random_atoms(dice, atoms, labels, arities, count), holes, count, count};
}

static uint32_t arity_of_hole(const Pattern *pattern, uint32_t hole) {
  return pattern->graph->atoms[pattern->graph->atom_count - pattern->hole_count + hole].arity;
}

static const Graph *random_instance(Dice *dice, const Pattern *pattern, uint32_t most_atoms) {
  const Graph *parts[MOST_CONTEXTS];
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    parts[h] = random_graph(dice, most_atoms, arity_of_hole(pattern, h));
  }
  return shuffled_graph(dice, substituted(dice->arena, pattern->graph, parts));
}

// ---- Brute force: every substitution that could give the graph ----

// Each atom of the graph is left to the pattern or goes to a context. In a context, each link and
// each end then takes any vertex that is there so far, or a new one.
typedef struct {
  Arena *arena;
  const Pattern *pattern;
  const Graph *graph;
  uint32_t *owners; // by atom: a hole, or the number of holes
  const Graph *parts[MOST_CONTEXTS];
} BruteForce;

static bool try_parts(BruteForce *search, uint32_t hole);

// `shape` is the part with a vertex of its own for each link and end. The first `done` of those
// have been moved to `vertices`. Two ends can share one only if they do in the graph, by `origins`.
static bool try_vertices(BruteForce *search, uint32_t hole, const Graph *shape,
                         const Vertex *origins, Vertex *vertices, uint32_t done) {
  if (done == shape->vertex_count) {
    Graph part = *shape;
    part.links = vertices;
    part.ports = vertices + shape->link_count;
    search->parts[hole] = &part;
    return try_parts(search, hole + 1);
  }
  for (Vertex v = 0; v <= done; v++) {
    bool possible = v == done || vertices[v] == v;
    for (uint32_t i = shape->link_count; i < done; i++) {
      possible &= vertices[i] != v || origins[i] == origins[done];
    }
    vertices[done] = v;
    if (possible && try_vertices(search, hole, shape, origins, vertices, done + 1)) {
      return true;
    }
  }
  return false;
}

static bool try_parts(BruteForce *search, uint32_t hole) {
  const Graph *graph = search->graph;
  Arena *arena = arena_new(search->arena);
  bool found = false;
  if (hole == search->pattern->hole_count) {
    found = isomorphic_by_brute_force(
        arena, substituted(arena, search->pattern->graph, search->parts), graph);
  } else {
    const uint32_t links = arity_of_hole(search->pattern, hole);
    Atom *atoms = NEW_ARRAY(arena, Atom, graph->atom_count);
    Vertex *origins = NEW_ARRAY(arena, Vertex, links + graph->port_count);
    Graph shape = {.link_count = links, .atoms = atoms};
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (search->owners[a] == hole) {
        const Atom *atom = &graph->atoms[a];
        atoms[shape.atom_count++] = (Atom){atom->label, atom->arity, shape.port_count};
        memcpy(origins + links + shape.port_count, atom_ports(graph, a),
               atom->arity * sizeof(Vertex));
        shape.port_count += atom->arity;
      }
    }
    shape.vertex_count = links + shape.port_count;
    found = try_vertices(search, hole, &shape, origins,
                         NEW_ARRAY(arena, Vertex, shape.vertex_count), 0);
  }
  arena_free(arena);
  return found;
}

static bool try_owners(BruteForce *search, uint32_t atom, uint32_t left_to_pattern) {
  const uint32_t holes = search->pattern->hole_count;
  if (atom == search->graph->atom_count) {
    return left_to_pattern + holes == search->pattern->graph->atom_count && try_parts(search, 0);
  }
  for (uint32_t owner = 0; owner <= holes; owner++) {
    search->owners[atom] = owner;
    if (try_owners(search, atom + 1, left_to_pattern + (owner == holes))) {
      return true;
    }
  }
  return false;
}

// ---- Properties ----

typedef struct {
  Arena *arena;
  const Pattern *pattern;
  const Graph *graph;
  Grammar *grammar;
  uint32_t visits_left;
} Case;

static void fail_case(const Case *own, const char *what) {
  Text holes = {.arena = own->arena};
  for (uint32_t h = 0; own->grammar && h < own->pattern->hole_count; h++) {
    const TypeId type = own->pattern->holes[h].type;
    text_printf(&holes, "x%u : %s\n", h, type ? grammar_type(own->grammar, type)->name : "any");
  }
  fail_msg("%s\npattern %s\ngraph %s\n%s%s", what, text_of_graph(own->arena, own->pattern->graph),
           text_of_graph(own->arena, own->graph), text_string(&holes),
           own->grammar ? text_of_types(own->arena, own->grammar, BOOL_TYPE + 1) : "");
}

static bool check_match(void *data, const Match *match) {
  Case *own = data;
  const Pattern *pattern = own->pattern;
  if (!graph_congruent(own->arena, substituted(own->arena, pattern->graph, match->parts),
                       own->graph)) {
    fail_case(own, "the parts do not give the graph");
  }
  assert_int_equal(match->placed.count, pattern->graph->atom_count - pattern->hole_count);
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    const Hole *hole = &pattern->holes[h];
    const Graph *part = match->parts[h];
    if (hole->type != NO_TYPE &&
        !graph_has_type(own->arena, own->grammar,
                        graph_select_links(own->arena, part, hole->type_ports, part->link_count),
                        hole->type)) {
      fail_case(own, "a part is outside its type");
    }
  }
  return --own->visits_left == 0;
}

static void expect_match(Case *own, bool expected) {
  const Match *match =
      match_annotated(own->arena, grammar_oracle(own->grammar, NULL), own->pattern, own->graph);
  if ((match != NULL) != expected) {
    fail_case(own, expected ? "a match was missed" : "a match was made up");
  }
  if (match) {
    check_match(own, match);
  }
}

// Checks the first few matches that plain enumeration gives, and returns whether there is any.
static bool has_listed_match(Case *own) {
  enum { VISITS = 5 };
  own->visits_left = VISITS;
  typed_match_each(own->arena, own->grammar, own->pattern, own->graph, check_match, own);
  return own->visits_left < VISITS;
}

static void the_matcher_agrees_with_brute_force(void **state) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(6000); round++) {
    Dice dice = dice_for_round(*state, round);
    const Pattern pattern = random_pattern(&dice, 2, 2);
    const Graph *graph = mutated_graph(&dice, random_instance(&dice, &pattern, 1));
    if (graph->port_count <= 7) {
      BruteForce search = {dice.arena, &pattern, graph,
                           NEW_ARRAY(dice.arena, uint32_t, graph->atom_count)};
      const bool expected = try_owners(&search, 0, 0);
      Case own = {dice.arena, &pattern, graph};
      expect_match(&own, expected);
      assert_int_equal(has_listed_match(&own), expected);
      outcomes[expected]++;
    }
    arena_free(dice.arena);
  }
  assert_true(outcomes[false] > round_count(1000) && outcomes[true] > round_count(1000));
}

static void every_instance_of_a_pattern_matches(void **state) {
  for (uint32_t round = 0; round < round_count(20000); round++) {
    Dice dice = dice_for_round(*state, round);
    const Pattern pattern = random_pattern(&dice, 5, 4);
    Case own = {dice.arena, &pattern, random_instance(&dice, &pattern, 4)};
    expect_match(&own, true);
    own.graph = mutated_graph(&dice, own.graph);
    const Match *match =
        match_annotated(dice.arena, grammar_oracle(NULL, NULL), &pattern, own.graph);
    if (match) {
      check_match(&own, match);
    }
    arena_free(dice.arena);
  }
}

// Gives some holes a type, and returns a graph in which they hold values of it.
static const Graph *annotate(Dice *dice, Grammar *grammar, const Pattern *pattern) {
  Enumerator *enumerator = enumerator_new(dice->arena, grammar, fuel_for(dice->arena, 6000));
  const Graph *parts[MOST_CONTEXTS];
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    const uint32_t arity = arity_of_hole(pattern, h);
    parts[h] = random_graph(dice, 1, arity);
    for (uint32_t tries = 0; tries < 8 && pattern->holes[h].type == NO_TYPE; tries++) {
      const TypeId type = INT_TYPE + roll(dice, grammar->types.count - INT_TYPE);
      const GraphVec *values = enumerate_type(enumerator, type, roll(dice, 4));
      if (grammar_type(grammar, type)->links.count == arity && values && values->count > 0) {
        uint32_t *ports = sets_new(dice->arena, arity);
        if (arity == 2 && roll(dice, 2)) {
          ports[0] = 1;
          ports[1] = 0;
        }
        ((Hole *)pattern->holes)[h] = (Hole){h, NULL, type, ports};
        parts[h] =
            graph_select_links(dice->arena, values->items[roll(dice, values->count)], ports, arity);
      }
    }
  }
  return shuffled_graph(dice, substituted(dice->arena, pattern->graph, parts));
}

static void annotated_matches_agree_with_enumeration(void **state) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(4000); round++) {
    Dice dice = dice_for_round(*state, round);
    Grammar *grammar = grammar_new(dice.arena, dice.names);
    add_random_types(&dice, grammar, 3);
    const Pattern pattern = random_pattern(&dice, 2, 2);
    Case own = {dice.arena, &pattern, annotate(&dice, grammar, &pattern), grammar};
    bool expected = true;
    if (own.graph->port_count + own.graph->atom_count <= 14 && roll(&dice, 3)) {
      own.graph = mutated_graph(&dice, own.graph);
      expected = has_listed_match(&own);
    }
    expect_match(&own, expected);
    own.visits_left = 1;
    const TypeOracle oracle = grammar_oracle(grammar, NULL);
    const Incidence incidence = graph_incidence(dice.arena, own.graph);
    if (parsed_match_each(dice.arena, &oracle, &pattern, own.graph, &incidence, check_match,
                          &own) != (expected ? SPLIT_FOUND : SPLIT_NONE)) {
      fail_case(&own, "the parser disagrees");
    }
    outcomes[expected]++;
    arena_free(dice.arena);
  }
  assert_true(outcomes[false] > round_count(500) && outcomes[true] > round_count(500));
}

static bool end_search(void *data, const Match *match) {
  (void)data;
  (void)match;
  return true;
}

// Makes each annotated hole a part: its context, beside one atom that the part must hold.
static void nest_holes(Dice *dice, const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    Hole *hole = (Hole *)&pattern->holes[h];
    if (hole->type != NO_TYPE) {
      const Graph *context =
          graph_of_atom(dice->arena, context_label(0), arity_of_hole(pattern, h), NULL);
      const Label label = constructor_label(name_of(dice->names, "A"));
      const uint32_t arity = roll(dice, 2);
      const Pattern inner = {with_random_atoms(dice, context, &label, &arity, 1),
                             COPY_ARRAY(dice->arena, Hole, &(Hole){h}, 1), 1,
                             pattern->variable_count};
      hole->variable = NONE;
      hole->inner = COPY_ARRAY(dice->arena, Pattern, &inner, 1);
    }
  }
}

static void annotated_parts_agree_with_enumeration(void **state) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(12000); round++) {
    Dice dice = dice_for_round(*state, round);
    Grammar *grammar = grammar_new(dice.arena, dice.names);
    add_random_types(&dice, grammar, 2);
    const Pattern pattern = random_pattern(&dice, 1, 2);
    const Case own = {dice.arena, &pattern, annotate(&dice, grammar, &pattern), grammar};
    nest_holes(&dice, &pattern);
    if (own.graph->port_count + own.graph->atom_count <= 12) {
      const bool expected =
          typed_match_each(dice.arena, grammar, &pattern, own.graph, end_search, NULL);
      if ((match_annotated(dice.arena, grammar_oracle(grammar, NULL), &pattern, own.graph) !=
           NULL) != expected) {
        fail_case(&own, expected ? "a match was missed" : "a match was made up");
      }
      for (uint32_t h = 0; h < pattern.hole_count; h++) {
        outcomes[expected] += pattern.holes[h].inner != NULL;
      }
    }
    arena_free(dice.arena);
  }
  assert_in_range(outcomes[false], round_count(100), NONE);
  assert_in_range(outcomes[true], round_count(100), NONE);
}

// ---- Examples ----

static const char types[] = "type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};"
                            "type zero(_X) = {Zero(_X)};"
                            "type nodes(_Y, _X) = {_X >< _Y} | {Cons(nat, nodes(_Y), _X)};"
                            "type zeros(_Y, _X) = {_X >< _Y} | {Cons(Zero, zeros(_Y), _X)};"
                            "type one(_Y, _X) = {Cons(Succ(Zero), _Y, _X)};"
                            "type bag(_X) = {_X >< _X} | {Item(Zero, _X), bag(_X)};"
                            "type either(_Y, _X) = {A(_Y), B(_X)} | {B(_Y), A(_X)};"
                            "type loose = {} | {Item(nat), loose};";

static const Pattern *read_pattern(Fixture *fixture, const Grammar *grammar,
                                   const char *declarations, const char *pattern_text) {
  Arena *arena = fixture->arena;
  const char *source = arena_printf(arena, "%s case {} of %s -> {}", declarations, pattern_text);
  const Program *program =
      program_load(arena, fixture->names, &fixture->sources, &fixture->diagnostics,
                   &(LoadRequest){"", source, strlen(source)});
  assert_int_equal(fixture->diagnostics.error_count, 0);
  return claims_pattern(arena, grammar, program->result->match.arms.items[0].pattern);
}

// The parts of the first match, each as its number of atoms, or "none".
static const char *part_sizes(Fixture *fixture, const char *pattern_text, const char *graph_text) {
  Arena *arena = fixture->arena;
  Grammar *grammar = claims_grammar(fixture, types);
  const Pattern *pattern = read_pattern(fixture, grammar, types, pattern_text);
  const Graph *graph =
      graph_aligned(arena, graph_of_text(fixture, graph_text), graph_link_list(pattern->graph));
  const Match *match = match_annotated(arena, grammar_oracle(grammar, NULL), pattern, graph);
  Text sizes = {.arena = arena};
  for (uint32_t v = 0; match && v < pattern->variable_count; v++) {
    text_printf(&sizes, "%s%u", v ? " " : "", match->parts[v]->atom_count);
  }
  return match ? text_string(&sizes) : "none";
}

// A list of zeros with `middle` in the middle.
static const char *long_list(Fixture *fixture, uint32_t half, const char *middle) {
  Text text = {.arena = fixture->arena};
  for (uint32_t i = 0; i <= 2 * half; i++) {
    text_printf(&text, "%sCons(%s, ", i ? "" : "{", i == half ? middle : "Zero");
  }
  text_add(&text, "_Y");
  text_add_repeated(&text, ')', 2 * (size_t)half);
  text_add(&text, ", _X)}");
  return text_string(&text);
}

// Each would take minutes if every split cost the size of the graph.
static void annotations_find_their_split_in_a_long_list(void **state) {
  const char *list = long_list(*state, 10000, "Succ(Zero)");
  static const char *const cases[][2] = {
      {"{nu _Z. front[_Z, _X] : nodes(_Z, _X), Cons(last : nat, _Y, _Z)}", "40001 1"},
      {"{nu _Z. front[_Z, _X] : zeros(_Z, _X), Cons(last : nat, _Y, _Z)}", "none"},
      {"{nu _A _B. a[_A, _X] : zeros(_A, _X), Cons(v, _B, _A), b[_Y, _B] : zeros(_Y, _B)}",
       "20000 2 20000"},
      {"{nu _A _B. a[_A, _X], m[_B, _A] : one(_B, _A), b[_Y, _B]}", "20000 3 20000"},
      {"{nu _A. a[_A, _X] : zeros(_A, _X), b[_Y, _A] : zeros(_Y, _A)}", "none"},
      {"{nu _A _B. a[_A, _X] : nodes(_A, _X), (Cons(Succ(n), _B, _A)) : one(_B, _A),"
       " b[_Y, _B] : nodes(_Y, _B)}",
       "20000 1 20000"},
      {"{nu _A _B. a[_A, _X], Cons(Succ(n), _B, _A), b[_Y, _B]}", "20000 1 20000"},
      {"{nu _Z. front[_Z, _X], Cons(Succ(n), _Y, _Z)}", "none"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    assert_string_equal(part_sizes(*state, cases[i][0], list), cases[i][1]);
  }
}

static void annotations_find_their_split_in_a_multiset(void **state) {
  Fixture *fixture = *state;
  Text bag = {.arena = fixture->arena};
  for (uint32_t i = 0; i < 200; i++) {
    text_printf(&bag, "%sItem(%s, _X)", i ? ", " : "{", i == 150 ? "Succ(Zero)" : "Zero");
  }
  text_add(&bag, "}");
  assert_string_equal(part_sizes(fixture, "{Item(v, _X), rest[_X] : bag(_X)}", bag.bytes), "2 398");
  assert_string_equal(part_sizes(fixture, "{Item(v : zero, _X), rest[_X] : bag(_X)}", bag.bytes),
                      "none");
}

// It would take minutes if the link between the halves were tried on every vertex.
static void a_leaf_linked_tree_is_cut_between_its_halves(void **state) {
  enum { LEAVES = 1 << 16 };
  Fixture *fixture = *state;
  GraphBuilder builder = {.arena = fixture->arena};
  builder_add_vertices(&builder, 2 * LEAVES + 1);
  for (Vertex v = 1; v < 2 * LEAVES; v++) {
    const Label label = constructor_label(name_of(fixture->names, v < LEAVES ? "Node" : "Leaf"));
    const Vertex ports[] = {2 * v, v < LEAVES ? 2 * v + 1 : v + 1, v};
    builder_add_atom(&builder, label, ports + (v >= LEAVES), v < LEAVES ? 3 : 2);
  }
  builder_add_link(&builder, name_of(fixture->names, "_L"), LEAVES);
  builder_add_link(&builder, name_of(fixture->names, "_R"), 2 * LEAVES);
  builder_add_link(&builder, fixture->names->root, 1);
  const char *tree = text_of_graph(fixture->arena, builder_finish(&builder));
  // The last leaf of the left half can go to either side.
  const char *sizes = part_sizes(fixture, "{nu _M. Node(l[_L, _M], r[_M, _R], _X)}", tree);
  assert_true(strcmp(sizes, "65535 65535") == 0 || strcmp(sizes, "65534 65536") == 0);
}

// The first match when what hangs on the first port of `Cons/3` or `Item/1` is an element.
static const char *match_with_elements(Fixture *fixture, const char *pattern_text,
                                       const char *graph_text) {
  Arena *arena = fixture->arena;
  Grammar *grammar = claims_grammar(fixture, types);
  const LinkList root = {&fixture->names->root, 1};
  const TypeId parameter = grammar_add_type(grammar, TYPE_PARAMETER, "'a", root);
  for (TypeId type = BOOL_TYPE + 1; type < parameter; type++) {
    const Type *own = grammar_type(grammar, type);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      const Graph *production = own->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        if (label_equal(production->atoms[a].label, type_label(claims_type(grammar, "nat")))) {
          ((Atom *)production->atoms)[a].label = type_label(parameter);
        }
      }
    }
  }
  const ElementPort ports[] = {{name_of(fixture->names, "Cons"), 3, 0, parameter},
                               {name_of(fixture->names, "Item"), 1, 0, parameter}};
  Pattern pattern = *read_pattern(fixture, grammar, types, pattern_text);
  pattern.elements.items = ports;
  pattern.elements.count = 2;
  const Graph *graph =
      graph_aligned(arena, graph_of_text(fixture, graph_text), graph_link_list(pattern.graph));
  const Match *match = match_annotated(arena, grammar_oracle(grammar, NULL), &pattern, graph);
  if (!match) {
    return "none";
  }
  assert_true(graph_congruent(arena, substituted(arena, pattern.graph, match->parts), graph));
  for (uint32_t i = 0; i < match->placed.count; i++) {
    assert_int_equal(graph->atoms[match->placed.items[i]].label.kind, LABEL_CONSTRUCTOR);
  }
  Text text = {.arena = arena};
  for (uint32_t v = 0; v < pattern.variable_count; v++) {
    graph_print(&text, match->parts[v], NULL);
  }
  return text_string(&text);
}

static void elements_are_opaque_and_come_back(void **state) {
  static const char last[] = "{nu _Z. front[_Z, _X] : nodes(_Z, _X), Cons(v, _Y, _Z)}";
  static const char *const cases[][3] = {
      {last, "{Cons(Cons(1, Nil), Cons(Cons(2, Nil), _Y), _X)}",
       "{Cons(Cons(1, Nil), _P1, _X)}{Cons(2, Nil, _X)}"},
      {last, "{nu _A _B. Cons(_A, Cons(_B, _Y), _X), R(_A), G(_A)}",
       "{nu _A. Cons(_A, _P1, _X), R(_A), G(_A)}{_X >< _X}"},
      {last, "{nu _A. Cons(_A, Cons(_A, Cons(1, _Y)), _X), 2(_A)}", "none"},
      {last, "{Cons(P(_Y), Cons(1, _Y), _X)}", "none"},
      {"{nu _A _B. a[_A, _X], Cons(v, Nil, _A), b[_Y]}", "{Cons(Cons(1, Nil), _Y, _X)}", "none"},
      {"{Item(v), rest : loose}", "{Item(P(1)), Item(Cons(2, Nil))}",
       "{P(1, _X)}{Cons(2, Nil, Item)}"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    assert_string_equal(match_with_elements(*state, cases[i][0], cases[i][1]), cases[i][2]);
  }
}

static const char linked_types[] =
    "type lt(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _Y. Node(lt(_L, _Y), lt(_Y, _R), _X)};"
    "type ll(_L, _R, _X) = {_L >< _X, Leaf(int, _R, _X)}"
    "  | {nu _Y. Node(ll(_L, _Y), ll(_Y, _R), _X)};"
    "type tw(_P, _B, _L, _F, _X) = {Leaf(int, _P, _B, _L, _F, _X)}"
    "  | {nu _N _Q. Node(int, tw(_P, _N, _Q, _F), tw(_Q, _B, _L, _N), _X)};"
    "type up(_A, _B, _H, _L, _R, _X) = {_A >< _L, _B >< _R, _H >< _X}"
    "  | {nu _Y. Node(up(_A, _B, _H, _L, _Y), lt(_Y, _R), _X)}"
    "  | {nu _Y. Node(lt(_L, _Y), up(_A, _B, _H, _Y, _R), _X)};"
    "type arcs = {} | {Arc(int, int), arcs};"
    "type marks = {} | {Seen(int), marks};"
    "type world = {} | {Arc(int, int), world} | {Seen(int), world};"
    "type rose(_X) = {_X >< _X} | {Branch(int, rose, _X), rose(_X)} | {Stray(int), rose(_X)};";

// Each annotation of `pattern` is filled with a large random value, and then matched.
static void rotations_and_bags_split_in_linear_work(void **state) {
  enum { WORK_PER_ATOM = 30 };
  static const char *const patterns[] = {
      "{nu _M _N. Node(Node(a[_L, _M] : lt(_L, _M), b[_M, _N] : lt(_M, _N)),"
      " c[_N, _R] : lt(_N, _R), _X)}",
      "{nu _M _N _O. Node(Node(a[_L, _M] : ll(_L, _M), Node(b[_M, _N] : ll(_M, _N),"
      " c[_N, _O] : ll(_N, _O))), d[_O, _R] : ll(_O, _R), _X)}",
      "{nu _N _Q _M _O. Node(k, Node(j, a[_P, _M, _O, _F] : tw(_P, _M, _O, _F),"
      " b[_O, _N, _Q, _M] : tw(_O, _N, _Q, _M)), c[_Q, _B, _L, _N] : tw(_Q, _B, _L, _N), _X)}",
      "{nu _A _M _N _B _H. u[_A, _B, _H, _L, _R, _X] : up(_A, _B, _H, _L, _R, _X),"
      " Node(Node(a[_A, _M] : lt(_A, _M), b[_M, _N] : lt(_M, _N)), c[_N, _B] : lt(_N, _B), _H)}",
      "{a : arcs, b : marks}",
      "{Seen(k : int), rest : world}",
      "{Branch(k : int, below : rose, _X), rest[_X] : rose(_X)}",
  };
  Grammar *grammar = claims_grammar(*state, linked_types);
  for (uint32_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
    Dice dice = dice_for_round(*state, i);
    const Pattern *pattern = read_pattern(*state, grammar, linked_types, patterns[i]);
    const Graph **parts = NEW_ARRAY(dice.arena, const Graph *, pattern->hole_count);
    for (uint32_t h = 0; h < pattern->hole_count; h++) {
      const TypeId type = pattern->holes[h].type ? pattern->holes[h].type : INT_TYPE;
      Sampler *sampler = sampler_new(dice.arena, grammar, type, NULL);
      const uint32_t size = sampler_nearest_size(sampler, round_count(3000));
      parts[h] = graph_with_varied_leaves(
          dice.arena, grammar, sample_value(dice.arena, sampler, size, &dice.random), type, NULL);
    }
    Case own = {dice.arena, pattern,
                shuffled_graph(&dice, substituted(dice.arena, pattern->graph, parts)), grammar};
    Fuel *fuel = fuel_for(dice.arena, (uint64_t)WORK_PER_ATOM * own.graph->atom_count);
    const Match *match =
        match_annotated(dice.arena, grammar_oracle(grammar, fuel), pattern, own.graph);
    if (!match) {
      fail_msg("%s: %s", patterns[i], fuel_left(fuel) ? "no match" : "too much work");
    } else {
      check_match(&own, match);
    }
    arena_free(dice.arena);
  }
}

// Both values of `either` have one end on each link, and both links fall on `_X`.
static void a_part_is_tried_with_its_ends_dealt_out_each_way(void **state) {
  static const char *const patterns[] = {
      "{nu _E. (A(_E), x[_X]) : either(_E, _X), _E >< _X}",
      "{nu _E. (B(_E), x[_X]) : either(_E, _X), _E >< _X}",
  };
  for (size_t i = 0; i < 2; i++) {
    assert_string_equal(part_sizes(*state, patterns[i], "{A(_X), B(_X)}"), "1");
  }
}

static void a_context_can_hold_both_ends_of_a_ring(void **state) {
  assert_string_equal(part_sizes(*state, "{nu _E. x[_E, _X] : nodes(_E, _X), _E >< _X}",
                                 "{Cons(Zero, Cons(Zero, _X), _X)}"),
                      "4");
}

typedef struct {
  Arena *arena;
  Table forms;
} Results;

static bool collect_result(void *data, const Graph *result) {
  Results *results = data;
  const Canonical form = graph_canonical(results->arena, result);
  table_insert(results->arena, &results->forms, form.words, form.size, NULL);
  return false;
}

static void a_rule_applies_wherever_its_left_side_fits(void **state) {
  Fixture *fixture = *state;
  Results results = {fixture->arena};
  rewrite_each(fixture->arena, graph_of_text(fixture, "{A(_P, _Q)}"),
               graph_of_text(fixture, "{_P >< _Q}"),
               graph_of_text(fixture, "{A(B(A(_Y)), _X), A(_Y, _Y)}"), collect_result, &results);
  static const char *const expected[] = {"{B(A(_Y), _X), A(_Y, _Y)}", "{A(B(_Y), _X), A(_Y, _Y)}",
                                         "{A(B(A(_Y)), _X)}"};
  assert_int_equal(results.forms.entries.count, 3);
  const LinkList links = graph_link_list(graph_of_text(fixture, "{A(B(A(_Y)), _X)}"));
  for (size_t i = 0; i < 3; i++) {
    collect_result(&results,
                   graph_aligned(fixture->arena, graph_of_text(fixture, expected[i]), links));
  }
  assert_int_equal(results.forms.entries.count, 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(the_matcher_agrees_with_brute_force),
      FIXTURE_TEST(every_instance_of_a_pattern_matches),
      FIXTURE_TEST(annotated_matches_agree_with_enumeration),
      FIXTURE_TEST(annotated_parts_agree_with_enumeration),
      FIXTURE_TEST(a_leaf_linked_tree_is_cut_between_its_halves),
      FIXTURE_TEST(elements_are_opaque_and_come_back),
      FIXTURE_TEST(rotations_and_bags_split_in_linear_work),
      FIXTURE_TEST(a_part_is_tried_with_its_ends_dealt_out_each_way),
      FIXTURE_TEST(a_context_can_hold_both_ends_of_a_ring),
      FIXTURE_TEST(a_rule_applies_wherever_its_left_side_fits),
      FIXTURE_TEST(annotations_find_their_split_in_a_multiset),
      FIXTURE_TEST(annotations_find_their_split_in_a_long_list),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
