// A type `t` has a root and up to four more links. Each production is one constructor with a key,
// some subtrees and some ports on the links. The subtrees hand each link on, chain it from one to
// the next, or replace it by the root, as leaf-linked trees, skip lists and threaded trees do.
#include "differential/recursions.h"

#include "base/text.h"

#include <string.h>

enum { MOST_LINKS = 4, MOST_PARTS = 3, MOST_PRODUCTIONS = 4 };

static const char *const FREE[MOST_LINKS] = {"_A", "_B", "_C", "_D"};

typedef struct {
  uint32_t part_count;
  bool is_fusion;                    // of the root with the first link, and no more
  int links[MOST_PARTS][MOST_LINKS]; // a free link, ROOT, or a local one from LOCAL on
  int ports[MOST_LINKS + 1];
  uint32_t port_count;
} Production;

enum { ROOT = MOST_LINKS, LOCAL };

typedef struct {
  Dice *dice;
  Text text;
  uint32_t link_count, production_count, locals;
  Production productions[MOST_PRODUCTIONS];
  bool reversed; // contexts list their links backwards
} Writer;

// The names of a part's links, with its root at ROOT.
typedef struct {
  const char *names[MOST_LINKS + 1];
} Place;

static void random_links(Writer *writer, Production *production) {
  const uint32_t last = production->part_count - 1;
  for (uint32_t i = 0; i < writer->link_count; i++) {
    const uint32_t style = roll(writer->dice, 5);
    for (uint32_t p = 0; p <= last; p++) {
      production->links[p][i] = style == 0 ? ROOT : (int)i;
    }
    if (style == 0) {
      production->ports[production->port_count++] = (int)i;
    } else if (style > 1 && i + 1 < writer->link_count) {
      for (uint32_t p = 0; p <= last; p++) {
        const int between = style < 4 ? LOCAL + (int)(p + (i < 2 ? 0 : 2 * MOST_PARTS)) : ROOT;
        production->links[p][i + 1] = p == last ? (int)i + 1 : between;
        production->links[p][i] = p == 0 ? (int)i : production->links[p - 1][i + 1];
      }
      i++;
    }
  }
}

static Production random_production(Writer *writer, uint32_t part_count) {
  Production production = {part_count};
  if (part_count > 0) {
    random_links(writer, &production);
  }
  for (uint32_t i = 0; part_count == 0 && i < writer->link_count; i++) {
    production.ports[production.port_count++] = (int)i;
  }
  return production;
}

static const char *format(Writer *writer, const char *prefix, uint32_t number) {
  return arena_printf(writer->dice->arena, "%s%u", prefix, (unsigned)number);
}

static const char *link_list(Writer *writer, Place place, bool reversed) {
  Text text = {.arena = writer->dice->arena};
  for (uint32_t i = 0; i < writer->link_count; i++) {
    text_printf(&text, "%s, ", place.names[reversed ? writer->link_count - 1 - i : i]);
  }
  text_add(&text, place.names[ROOT]);
  return text_string(&text);
}

// What stands for a part: a type atom, a context, or another production with its own parts.
typedef struct Part {
  const char *name;
  uint32_t production; // if it has no name
  const char *key;
  const struct Part *parts;
  bool reversed;
} Part;

static void write_part(Writer *writer, Text *atoms, const Part *part, Place place) {
  text_add(atoms, atoms->length > 0 ? ", " : "");
  if (part->name) {
    const bool is_type = strcmp(part->name, "t") == 0;
    text_printf(atoms, is_type ? "%s(%s)" : "%s[%s]", part->name,
                link_list(writer, place, part->reversed));
    return;
  }
  const Production *production = &writer->productions[part->production];
  if (production->is_fusion) {
    text_printf(atoms, "%s >< %s", place.names[ROOT], place.names[0]);
    return;
  }
  const uint32_t first = writer->locals;
  writer->locals += 3 * MOST_PARTS;
  text_printf(atoms, "K%u(%s", (unsigned)part->production, part->key);
  for (uint32_t p = 0; p < production->part_count; p++) {
    text_printf(atoms, ", %s", format(writer, "_N", first + MOST_PARTS + p));
  }
  for (uint32_t p = 0; p < production->port_count; p++) {
    text_printf(atoms, ", %s", place.names[production->ports[p]]);
  }
  text_printf(atoms, ", %s)", place.names[ROOT]);
  for (uint32_t p = 0; p < production->part_count; p++) {
    Place inner = {.names[ROOT] = format(writer, "_N", first + MOST_PARTS + p)};
    for (uint32_t i = 0; i < writer->link_count; i++) {
      const int link = production->links[p][i];
      inner.names[i] =
          link < LOCAL ? place.names[link] : format(writer, "_N", first + (uint32_t)link - LOCAL);
    }
    write_part(writer, atoms, &part->parts[p], inner);
  }
}

static const Place OUTSIDE = {{"_A", "_B", "_C", "_D", "_X"}};

static const char *graph_text(Writer *writer, Part part) {
  Text atoms = {.arena = writer->dice->arena};
  Text text = {.arena = writer->dice->arena};
  writer->locals = 0;
  write_part(writer, &atoms, &part, OUTSIDE);
  const char *body = text_string(&atoms);
  for (uint32_t i = 0; i < writer->locals; i++) {
    const char *name = format(writer, "_N", i);
    if (strstr(body, arena_printf(text.arena, "%s,", name)) ||
        strstr(body, arena_printf(text.arena, "%s)", name))) {
      text_printf(&text, "%s %s", text.length > 0 ? "" : "nu", name);
    }
  }
  return arena_printf(text.arena, "{%s%s%s}", text_string(&text), text.length ? ". " : "", body);
}

// A production whose parts are the contexts `prefix0`, `prefix1`…
static Part node_of(Writer *writer, uint32_t production, const char *key, const char *prefix) {
  Part *parts = NEW_ARRAY(writer->dice->arena, Part, MOST_PARTS);
  for (uint32_t p = 0; p < MOST_PARTS; p++) {
    parts[p] =
        prefix ? (Part){format(writer, prefix, p), .reversed = writer->reversed} : (Part){"t"};
  }
  return (Part){NULL, production, key, parts};
}

static const char *whole(Writer *writer, const char *name, bool reversed) {
  return graph_text(writer, (Part){name, .reversed = reversed});
}

// Binds `name` to a value, with its links in the order of the contexts.
static void write_let(Writer *writer, const char *name, const char *value) {
  text_printf(&writer->text, "let %s[%s] = %s in ", name,
              link_list(writer, OUTSIDE, writer->reversed), value);
}

static uint32_t random_branch(const Writer *writer) {
  return 2 + roll(writer->dice, writer->production_count - 2);
}

static const char *key_of(const Writer *writer, uint32_t production, const char *name) {
  return writer->productions[production].is_fusion ? "0" : name;
}

static void write_type(Writer *writer) {
  text_printf(&writer->text, "type t(%s) =", link_list(writer, OUTSIDE, false));
  for (uint32_t i = 0; i < writer->production_count; i++) {
    text_printf(&writer->text, "\n  | %s", graph_text(writer, node_of(writer, i, "int", NULL)));
  }
  text_add(&writer->text, ";\n");
}

static void write_arm(Writer *writer, Part pattern) {
  text_printf(&writer->text, "\n  | %s -> ", graph_text(writer, pattern));
}

static void write_sum(Writer *writer) {
  text_add(&writer->text, "let rec sum (x : t) : int = case x of");
  for (uint32_t i = 0; i < writer->production_count; i++) {
    write_arm(writer, node_of(writer, i, "k", "a"));
    text_add(&writer->text, key_of(writer, i, "k"));
    for (uint32_t p = 0; p < writer->productions[i].part_count; p++) {
      text_printf(&writer->text, " + %u * sum %s", (unsigned)p + 2,
                  whole(writer, format(writer, "a", p), writer->reversed));
    }
  }
  text_add(&writer->text, ";\n");
}

// Exchanges two levels, by patterns that look into a part, and leaves anything else alone.
static void write_turn(Writer *writer) {
  text_add(&writer->text, "let turn (x : t) : t = case x of");
  for (uint32_t arms = 1 + roll(writer->dice, 2); arms > 0; arms--) {
    const uint32_t upper = random_branch(writer);
    const uint32_t lower = roll(writer->dice, writer->production_count);
    const uint32_t at = roll(writer->dice, writer->productions[upper].part_count);
    const uint32_t lower_parts = writer->productions[lower].part_count;
    const Part pattern = node_of(writer, upper, roll(writer->dice, 5) ? "k" : "1", "a");
    ((Part *)pattern.parts)[at] = node_of(writer, lower, "j", "b");
    const char *text = graph_text(writer, pattern);
    const bool has_guard = lower_parts > 0 && roll(writer->dice, 3) == 0;
    text_printf(&writer->text, "\n  | %s%s -> ", text, has_guard ? " when j mod 2 = 0" : "");
    const Part below = node_of(writer, upper, key_of(writer, lower, "j + 1"), "a");
    ((Part *)below.parts)[at] =
        lower_parts > 0 ? node_of(writer, lower, "", "b").parts[0] : node_of(writer, 0, "7", NULL);
    const Part above = node_of(writer, lower, "j", "b");
    ((Part *)above.parts)[0] = below;
    text_printf(&writer->text, "(let j1 = %s + 1 in ", key_of(writer, lower, "j"));
    ((Part *)above.parts)[0].key = "j1";
    text_printf(&writer->text, "if j1 mod 3 = 0 then x else %s)",
                graph_text(writer, lower_parts > 0 ? above : above.parts[0]));
  }
  text_add(&writer->text, "\n  | otherwise -> x;\n");
}

// What a recursion makes of a branch, once it has been through part `p`.
static const char *random_ending(Writer *writer, uint32_t production, uint32_t p) {
  const Part node = node_of(writer, production, "k", "a");
  switch (roll(writer->dice, 8)) {
  case 0:
    return whole(writer, format(writer, "a", p), writer->reversed);
  case 1:
    ((Part *)node.parts)[0] = node.parts[p];
    return graph_text(writer, node);
  case 2:
    return arena_printf(writer->dice->arena, "(if sum x mod 4 = 0 then x else %s)",
                        graph_text(writer, node));
  case 3:
  case 4:
    return arena_printf(writer->dice->arena, "turn %s", graph_text(writer, node));
  default:
    return graph_text(writer, node);
  }
}

static void write_update(Writer *writer, const char *name) {
  Text *text = &writer->text;
  text_printf(text, "let rec %s (n : int) (x : t) : t = case x of", name);
  for (uint32_t i = 0; i < writer->production_count; i++) {
    const uint32_t count = writer->productions[i].part_count;
    write_arm(writer, node_of(writer, i, "k", "a"));
    if (count == 0) {
      const Part grown = node_of(writer, random_branch(writer), "n", "a");
      for (uint32_t p = 0; p < MOST_PARTS; p++) {
        ((Part *)grown.parts)[p] =
            p == 0 ? (Part){"x"} : node_of(writer, roll(writer->dice, 2), "n", NULL);
      }
      text_add(text, graph_text(writer, grown));
    }
    for (uint32_t p = 0; p < count; p++) {
      const char *part = format(writer, "a", p);
      text_printf(text, p + 1 < count ? "if (n + k) mod %u = %u then (" : "(", (unsigned)count,
                  (unsigned)p);
      write_let(writer, part,
                arena_printf(text->arena, "%s (n / 2 + k) %s", name,
                             whole(writer, part, writer->reversed)));
      text_printf(text, "%s)%s", random_ending(writer, i, p), p + 1 < count ? " else " : "");
    }
  }
  text_add(text, ";\n");
}

// Looks for a leaf along a free link, which follows no production.
static void write_peek(Writer *writer) {
  Text leaf = {.arena = writer->dice->arena};
  Text rest = {.arena = leaf.arena};
  for (uint32_t i = 1; i < writer->link_count; i++) {
    text_printf(&leaf, ", _N%u", (unsigned)i);
    text_printf(&rest, "_N%u, %s, ", (unsigned)i, FREE[i]);
  }
  const char *locals =
      arena_printf(leaf.arena, "%.*s", 4 * (int)writer->link_count - 4, " _N1 _N2 _N3");
  text_printf(&writer->text,
              "let peek (x : t) : int = case x of\n"
              "  | {nu _N0%s. K0(k, _A%s, _N0), rest[%s_N0, _A, _X]} -> 1\n  | otherwise -> 0;\n",
              locals, text_string(&leaf), text_string(&rest));
}

// The same value inside one with a single link, where it is updated, read or searched.
static void write_closed(Writer *writer) {
  const char *links = link_list(writer, (Place){{"_A", "_B", "_C", "_D", "_R"}}, false);
  const char *outside = link_list(writer, OUTSIDE, false);
  const char *locals =
      arena_printf(writer->dice->arena, "%.*s", 3 * (int)writer->link_count - 1, "_A _B _C _D");
  const char *head = arena_printf(writer->dice->arena, "nu %s _R. Head(%s, _X)", locals, links);
  text_printf(&writer->text,
              "type closed(_X) = {None(_X)} | {%s, t(%s)};\n"
              "type pair(_X) = {Pair(closed, closed, _X)};\n"
              "let close (x : t) : closed = {%s, x[%s]};\n"
              "let open (c : closed) : t = case c of {None(_X)} -> %s | {%s, x[%s]} -> {x[%s]};\n",
              head, links, head, links, graph_text(writer, node_of(writer, 0, "0", NULL)), head,
              links, outside);
  text_printf(&writer->text,
              "let second (p : pair) : t = case p of\n"
              "  | {Pair(None, c, _X)} -> open c\n"
              "  | {nu _H %s _R. Pair(c, _H, _X), Head(%s, _H), x[%s]} -> {x[%s]}\n"
              "  | {Pair(c, d, _X)} -> open c;\n"
              "let search (c : closed) : int = case c of\n"
              "  | {nu %s _R. K0(k, %s), rest[%s, _X]} -> 1 | otherwise -> 0;\n",
              locals, links, links, outside, locals, links, links);
}

static const char *random_step(Writer *writer, const char *value) {
  static const char *const steps[] = {
      "(up %u %s)",
      "(down %u %s)",
      "(up %u (turn %s))",
      "(let n = %u in let y = %s in if peek y + sum y > n then y else up n y)",
      "(let n = %u in let y = %s in down (n + peek y) y)",
      "(open (close (up %u %s)))",
      "(let n = %u in let c = close %s in up (n + search c) (second {Pair(c, c, _X)}))",
  };
  const char *step = steps[roll(writer->dice, sizeof steps / sizeof *steps)];
  const char *number = strstr(step, "%u");
  const char *rest = strstr(number, "%s");
  return arena_printf(writer->dice->arena, "%.*s%u%.*s%s%s", (int)(number - step), step,
                      (unsigned)roll(writer->dice, 40), (int)(rest - number - 2), number + 2, value,
                      rest + 2);
}

static void write_uses(Writer *writer) {
  Text *text = &writer->text;
  for (uint32_t i = 0; i < RECURSION_RUNS; i++) {
    text_printf(text, "let run%u (x : t) : t = %s;\n", (unsigned)i,
                random_step(writer, random_step(writer, "x")));
  }
  text_printf(text, "let v0 : t = up 1 %s;\n", graph_text(writer, node_of(writer, 0, "3", NULL)));
  for (uint32_t i = 1; i < RECURSION_VERSIONS; i++) {
    const uint32_t from = roll(writer->dice, 3) ? i - 1 : roll(writer->dice, i);
    text_printf(text, "let v%u : t = run%u v%u;\n", (unsigned)i,
                (unsigned)roll(writer->dice, RECURSION_RUNS), (unsigned)from);
  }
  for (uint32_t i = 0; i < RECURSION_VERSIONS; i++) {
    text_printf(text, "let logged%u = {Log} v%u in ", (unsigned)i, (unsigned)i);
  }
  text_printf(text, "sum v%u\n", (unsigned)roll(writer->dice, RECURSION_VERSIONS));
}

const char *random_recursions(Dice *dice) {
  Writer writer = {dice, {.arena = dice->arena}, 1 + roll(dice, MOST_LINKS), 3 + roll(dice, 2)};
  writer.reversed = roll(dice, 4) == 0;
  for (uint32_t i = 0; i < writer.production_count; i++) {
    writer.productions[i] = random_production(&writer, i < 2 ? 0 : 1 + roll(dice, MOST_PARTS));
  }
  writer.productions[1].is_fusion = writer.link_count == 1 && roll(dice, 3) == 0;
  write_type(&writer);
  write_sum(&writer);
  write_turn(&writer);
  write_update(&writer, "up");
  write_update(&writer, "down");
  write_peek(&writer);
  write_closed(&writer);
  write_uses(&writer);
  return text_string(&writer.text);
}
