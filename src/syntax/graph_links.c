#include "syntax/graph_links.h"

enum { LETTERS = 26, LONGEST_RANKED_NAME = 10 };

static LinkId add_link(GraphLinks *links, Name name) {
  if (links->keeps_names) {
    vec_push(links->parser->arena, &links->template->link_names, name);
  }
  return links->template->link_count++;
}

// The place of a name in the series _A … _Z, _A1 … _Z1, _A2 …, or NONE.
static uint32_t rank_of(const char *name, uint32_t length) {
  uint32_t round = 0;
  for (uint32_t i = 2; i < length; i++) {
    if (name[i] < (i == 2 ? '1' : '0') || name[i] > '9' || length > LONGEST_RANKED_NAME) {
      return NONE;
    }
    round = round * 10 + (uint32_t)(name[i] - '0');
  }
  return round * LETTERS + (uint32_t)(name[1] - 'A');
}

static uint32_t new_number(GraphLinks *links) {
  vec_push(links->scratch, &links->links, NONE);
  return links->links.count - 1;
}

// The printer names links in that series. Indexing by rank spares a large graph the cache misses of
// a hash table, which would take half the time of reading it.
static uint32_t number_of(GraphLinks *links, Token token) {
  const char *name = source_text_at(links->parser->source, token.span.start);
  const uint32_t length = span_length(token.span);
  const TableEntry *known = table_find(&links->by_text, name, length);
  if (known) {
    return (uint32_t)known->number;
  }
  const uint32_t rank = rank_of(name, length);
  if (rank >= links->by_rank.count + LETTERS) {
    const uint32_t number = new_number(links);
    table_insert(links->scratch, &links->by_text, name, length, NULL)->number = number;
    return number;
  }
  while (links->by_rank.count <= rank) {
    vec_push(links->scratch, &links->by_rank, NONE);
  }
  if (links->by_rank.items[rank] == NONE) {
    links->by_rank.items[rank] = new_number(links);
  }
  return links->by_rank.items[rank];
}

LinkId links_add_joint(GraphLinks *links) {
  return add_link(links, NULL);
}

LinkId links_add_twin(GraphLinks *links, LinkId link) {
  return add_link(links, links->keeps_names ? links->template->link_names.items[link] : NULL);
}

LinkId links_find(GraphLinks *links, Token token) {
  const uint32_t number = number_of(links, token);
  if (links->links.items[number] == NONE) {
    const Name name = token_name(links->parser, token);
    const LinkId link = add_link(links, name);
    vec_push(links->parser->arena, &links->template->free_links,
             (FreeLink){name, token.span, link});
    links->links.items[number] = link;
  }
  return links->links.items[number];
}

void links_bind(GraphLinks *links, Token token) {
  const uint32_t number = number_of(links, token);
  vec_push(links->scratch, &links->hidden, (HiddenLink){number, links->links.items[number]});
  const Name name = links->keeps_names ? token_name(links->parser, token) : NULL;
  const LinkId link = add_link(links, name);
  links->links.items[number] = link;
  if (links->keeps_names) {
    LocalLink *local = NEW(links->parser->arena, LocalLink);
    *local = (LocalLink){name, link, links->scope};
    links->scope = local;
  }
}

void links_unbind(GraphLinks *links, uint32_t count) {
  while (links->hidden.count > count) {
    const HiddenLink hidden = vec_pop(&links->hidden);
    links->links.items[hidden.name] = hidden.link;
    links->scope = links->scope ? links->scope->outer : NULL;
  }
}
