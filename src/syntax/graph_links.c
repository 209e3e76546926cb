#include "syntax/graph_links.h"

static LinkId add_link(GraphLinks *links, Name name) {
  if (links->keeps_names) {
    vec_push(links->parser->arena, &links->template->link_names, name);
  }
  return links->template->link_count++;
}

static TableEntry *entry_of(GraphLinks *links, Token token) {
  return table_insert(links->scratch, &links->links,
                      source_text_at(links->parser->source, token.span.start),
                      span_length(token.span), NULL);
}

LinkId links_add_joint(GraphLinks *links) {
  return add_link(links, NULL);
}

LinkId links_find(GraphLinks *links, Token token) {
  TableEntry *entry = entry_of(links, token);
  if (entry->number == 0) {
    const Name name = token_name(links->parser, token);
    const LinkId link = add_link(links, name);
    vec_push(links->parser->arena, &links->template->free_links,
             (FreeLink){name, token.span, link});
    entry->number = (uint64_t)link + 1;
  }
  return (LinkId)(entry->number - 1);
}

void links_bind(GraphLinks *links, Token token) {
  TableEntry *entry = entry_of(links, token);
  vec_push(links->scratch, &links->hidden,
           (HiddenLink){table_index(&links->links, entry), (LinkId)(entry->number - 1)});
  const Name name = links->keeps_names ? token_name(links->parser, token) : NULL;
  const LinkId link = add_link(links, name);
  entry->number = (uint64_t)link + 1;
  if (links->keeps_names) {
    LocalLink *local = NEW(links->parser->arena, LocalLink);
    *local = (LocalLink){name, link, links->scope};
    links->scope = local;
  }
}

void links_unbind(GraphLinks *links, uint32_t count) {
  while (links->hidden.count > count) {
    const HiddenLink hidden = vec_pop(&links->hidden);
    links->links.entries.items[hidden.entry].number = (LinkId)(hidden.link + 1);
    links->scope = links->scope ? links->scope->outer : NULL;
  }
}
