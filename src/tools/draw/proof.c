// A proof as a tree that grows downwards from its conclusion. A dashed arrow leads from each use of
// an induction hypothesis back to the goal that it repeats.
#include "tools/draw/dot.h"
#include "tools/draw/draw.h"

#define COLOUR_HYPOTHESIS "#c77700"

static void add_step(Text *dot, uint32_t proof, uint32_t index, const ProofLine *line,
                     bool in_cycle) {
  text_printf(dot,
              "p%us%u [label=<<table border=\"1\" cellborder=\"0\" cellspacing=\"0\""
              " cellpadding=\"4\" color=\"%s\"><tr><td> ",
              proof, index, in_cycle ? COLOUR_HYPOTHESIS : COLOUR_LINE);
  dot_add_paragraph(dot, line->goal ? line->goal : "");
  text_printf(dot, " </td></tr><tr><td bgcolor=\"%s\"><font point-size=\"11\"> ",
              line->hypothesis == NONE ? "#dceefb" : "#ffe08a");
  dot_add_paragraph(dot, line->rule);
  text_add(dot, " </font></td></tr></table>>]\n");
}

static void add_proof(Text *dot, uint32_t number, const ProofLine *lines, uint32_t count) {
  Arena *scratch = arena_new(dot->arena);
  bool *in_cycle = NEW_ARRAY(scratch, bool, count);
  for (uint32_t i = 0; i < count; i++) {
    if (lines[i].hypothesis < count) {
      in_cycle[i] = in_cycle[lines[i].hypothesis] = true;
    }
  }
  IndexVec path = {0}; // from the conclusion to the last line
  for (uint32_t i = 0; i < count; i++) {
    add_step(dot, number, i, &lines[i], in_cycle[i]);
    while (path.count > 0 && lines[vec_last(&path)].depth >= lines[i].depth) {
      path.count--;
    }
    if (path.count > 0) {
      text_printf(dot, "p%us%u -> p%us%u [dir=none]\n", number, vec_last(&path), number, i);
    }
    vec_push(scratch, &path, i);
    if (lines[i].hypothesis < count) {
      text_printf(dot,
                  "p%us%u:e -> p%us%u:e [constraint=false style=dashed"
                  " color=\"" COLOUR_HYPOTHESIS "\"]\n",
                  number, i, number, lines[i].hypothesis);
    }
  }
  arena_free(scratch);
}

void draw_proofs(Text *dot, const Proof *proofs, uint32_t count, uint32_t most_lines) {
  uint32_t total = 0;
  for (uint32_t i = 0; i < count; i++) {
    total += proofs[i].outline.count;
  }
  const char *title = count == 0 ? "there is nothing to prove" : NULL;
  if (total > most_lines) {
    title = arena_printf(dot->arena, "cut off: showing %s of %s steps",
                         dot_count(dot->arena, most_lines), dot_count(dot->arena, total));
  }
  dot_open(dot, title);
  text_add(dot, "ranksep=0.25 nodesep=0.25\n");
  uint32_t room = most_lines;
  for (uint32_t i = 0; i < count && room > 0; i++) {
    const uint32_t shown = proofs[i].outline.count < room ? proofs[i].outline.count : room;
    room -= shown;
    dot_open_frame(dot, i, proofs[i].caption);
    add_proof(dot, i, proofs[i].outline.items, shown);
    text_add(dot, "}\n");
  }
  text_add(dot, "}\n");
}
