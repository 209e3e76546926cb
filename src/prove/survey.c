#include "prove/survey.h"

static uint32_t count_moves(const Draft *draft, uint32_t item) {
  const Symbol *symbol = draft->items.items[item].symbol;
  const bool head = is_head(draft, item);
  uint32_t count = head ? symbol->bare_uses.count : symbol->bare_productions.count;
  for (uint32_t other = 0; other < draft->items.count; other++) {
    count += head ? can_fill(draft, other, item) : can_fill(draft, item, other);
  }
  return count;
}

// The links of an item that no atom outside the piece can be on, and can be rooted on.
static Contact forbidden_contact(const Draft *draft, const DraftItem *item) {
  Contact forbidden = {0};
  for (uint32_t p = 0; p < item->symbol->arity && p < 64; p++) {
    const Node *site = &draft->nodes.items[draft_site(draft, draft_variable(draft, item, p))];
    forbidden.touched |= (uint64_t)((site->flags & SITE_HIDDEN) != 0) << p;
    forbidden.rooted |= (uint64_t)(site->roots > 0) << p;
  }
  return forbidden;
}

static uint32_t rooted_site(const Draft *draft, const DraftItem *item, uint64_t rooted) {
  for (uint32_t p = 0; p < item->symbol->arity && p < 64; p++) {
    if (rooted >> p & 1) {
      return draft_site(draft, draft_variable(draft, item, p));
    }
  }
  return NONE;
}

// If the item is a hole that an anchor from outside can fill only by being rooted on one site, that
// site goes in `root`.
static bool waits_with(const Draft *draft, uint32_t index, Contact forbidden, uint32_t *root) {
  const DraftItem *item = &draft->items.items[index];
  const bool head = is_head(draft, index);
  const ContactVec *contacts = head ? &item->symbol->above : &item->symbol->below;
  bool waits = false;
  for (uint32_t c = 0; c < contacts->count && !(waits && *root == NONE); c++) {
    const Contact contact = contacts->items[c];
    if (!(contact.touched & forbidden.touched) && !(contact.rooted & forbidden.rooted)) {
      const uint32_t site = head ? NONE : rooted_site(draft, item, contact.rooted);
      *root = !waits || *root == site ? site : NONE;
      waits = true;
    }
  }
  const bool has_bare = head ? item->symbol->bare_uses.count > 0 : item->symbol->has_bare_parts;
  return waits || (has_bare && !forbidden.touched);
}

bool can_wait(const Draft *draft, uint32_t index) {
  uint32_t root = NONE;
  return waits_with(draft, index, forbidden_contact(draft, &draft->items.items[index]), &root);
}

static bool is_deep(const Draft *draft, uint32_t index) {
  const DraftItem *item = &draft->items.items[index];
  const uint32_t arity = item->symbol->arity;
  return !is_head(draft, index) && arity > 0 &&
         draft->nodes.items[draft_site(draft, draft_variable(draft, item, arity - 1))].vertices ==
             0;
}

Survey survey_items(Joiner *joiner) {
  const Draft *draft = &joiner->draft;
  Survey survey = {0, 0, NONE, {NONE, NONE}};
  uint32_t fewest = NONE;
  vec_reserve(draft->arena, &joiner->root_sites, draft->items.count);
  for (uint32_t i = 0; i < draft->items.count && fewest > 1; i++) {
    const Symbol *symbol = draft->items.items[i].symbol;
    uint32_t root = NONE;
    if (symbol && symbol != draft->goal->start) {
      const Contact forbidden = forbidden_contact(draft, &draft->items.items[i]);
      // What is local to an argument is never a link of the goal.
      if (!joiner->wiring->in_claim && (forbidden.touched & symbol->outer_links)) {
        return (Survey){.hopeless = true};
      }
      survey.size++;
      survey.deep += draft->goal->most_deep > 0 && is_deep(draft, i);
      const bool stuck =
          joiner->wiring->ends_claim ? !is_head(draft, i) : !waits_with(draft, i, forbidden, &root);
      const uint32_t moves = stuck ? count_moves(draft, i) : NONE;
      survey.stuck = moves < fewest ? i : survey.stuck;
      fewest = moves < fewest ? moves : fewest;
    }
    for (uint32_t j = 0; root != NONE && joiner->unique_roots && j < i; j++) {
      if (joiner->root_sites.items[j] == root) {
        survey.rivals[0] = j;
        survey.rivals[1] = i;
      }
    }
    joiner->root_sites.items[i] = root;
  }
  fuel_spend(joiner->fuel, (uint64_t)survey.size * draft->items.count / 128);
  return survey;
}
