#include "prove/advice.h"

#include "prove/judgement.h"

#include <inttypes.h>

static void add_remedies(Text *text, Grammar *grammar, const Goal *goal, uint64_t fuel) {
  if (goal->unrooted) {
    const PrintStyle style = grammar_print_style(grammar);
    text_printf(
        text,
        "the production %s of `%s` is not rooted, and only claims about strictly rooted types are "
        "always decided; ",
        graph_brief(text->arena, goal->unrooted, &style),
        grammar_type(grammar, goal->unrooted_type)->name);
  }
  text_printf(text,
              "prove a simpler or more general step in an earlier function, to serve as a lemma, "
              "or raise --fuel above %" PRIu64,
              fuel);
}

void advise(Arena *arena, Grammar *grammar, const Goal *goal, const Shortfall *shortfall,
            Verdict *verdict) {
  verdict->stuck_goal =
      judgement_text(arena, grammar, shortfall->stuck.graph, NULL, shortfall->stuck.goal);
  Text text = {.arena = arena};
  if (shortfall->certificate_failed) {
    text_add(&text, "what the search found could not be confirmed, which is a fault in lgt");
  } else if (shortfall->huge_suspect > 0) {
    text_printf(&text,
                "the claim is probably false, but a counterexample has at least %" PRIu64
                " atoms, too many to confirm",
                shortfall->huge_suspect);
  } else {
    if (shortfall->cleared > 1) {
      text_printf(&text, "no counterexample has fewer than %" PRIu64 " atoms; ",
                  shortfall->cleared);
    }
    add_remedies(&text, grammar, goal, shortfall->fuel);
  }
  verdict->advice = text_string(&text);
}
