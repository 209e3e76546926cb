#include "syntax/resolve_links.h"

void clear_marks(Resolver *resolver) {
  resolver->marks.round++;
}

bool has_mark(const Resolver *resolver, uint32_t number) {
  const Marks *marks = &resolver->marks;
  return number < marks->rounds.count && marks->rounds.items[number] == marks->round;
}

bool add_mark(Resolver *resolver, uint32_t number) {
  Marks *marks = &resolver->marks;
  const bool is_new = !has_mark(resolver, number);
  while (marks->rounds.count <= number) {
    vec_push(resolver->scratch, &marks->rounds, 0);
  }
  marks->rounds.items[number] = marks->round;
  return is_new;
}

uint32_t repeated_link(Resolver *resolver, LinkList links) {
  clear_marks(resolver);
  for (uint32_t i = 0; i < links.count; i++) {
    if (!add_mark(resolver, links.names[i]->id)) {
      return i;
    }
  }
  return NONE;
}

uint32_t link_outside(Resolver *resolver, LinkList links, LinkList others) {
  clear_marks(resolver);
  for (uint32_t i = 0; i < others.count; i++) {
    add_mark(resolver, others.names[i]->id);
  }
  for (uint32_t i = 0; i < links.count; i++) {
    if (!has_mark(resolver, links.names[i]->id)) {
      return i;
    }
  }
  return NONE;
}

LinkList free_link_names(Resolver *resolver, const Template *template) {
  Name *names = NEW_ARRAY(resolver->scratch, Name, template->free_links.count);
  for (uint32_t i = 0; i < template->free_links.count; i++) {
    names[i] = template->free_links.items[i].name;
  }
  return (LinkList){names, template->free_links.count};
}

const char *links_text(Resolver *resolver, LinkList links) {
  Text text = {.arena = resolver->scratch};
  text_add_names(&text, links.names, links.count);
  return text_string(&text);
}

static void report_stray_link(Resolver *resolver, const TypeDecl *type, FreeLink stray,
                              Name missing) {
  Diagnostics *diagnostics = resolver->diagnostics;
  const char *name = stray.name->text;
  Diagnostic *error = report_error(diagnostics, CODE_LINKS, stray.span,
                                   "this production has the free link %s, but `%s(%s)` does not",
                                   name, type->name->text, links_text(resolver, type->links));
  if (missing) {
    diagnostic_hint(diagnostics, error, "did you mean %s, which the production lacks?",
                    missing->text);
  } else {
    diagnostic_hint(diagnostics, error, "make it local with `nu %s.`, or add it to the type's head",
                    name);
  }
}

void check_production_links(Resolver *resolver, const TypeDecl *type, const Template *production) {
  const LinkList free_links = free_link_names(resolver, production);
  const uint32_t stray = link_outside(resolver, free_links, type->links);
  const uint32_t missing = link_outside(resolver, type->links, free_links);
  if (stray != NONE) {
    report_stray_link(resolver, type, production->free_links.items[stray],
                      missing == NONE ? NULL : type->links.names[missing]);
  } else if (missing != NONE) {
    const char *name = type->links.names[missing]->text;
    Diagnostic *error = report_error(resolver->diagnostics, CODE_LINKS, production->span,
                                     "this production lacks the link %s of `%s(%s)`", name,
                                     type->name->text, links_text(resolver, type->links));
    diagnostic_hint(resolver->diagnostics, error,
                    "give it to an atom, or write `%s >< %s` to leave it loose", name, name);
  }
}

void check_rule_links(Resolver *resolver, const Rule *rule) {
  const uint32_t stray = link_outside(resolver, free_link_names(resolver, rule->right),
                                      free_link_names(resolver, rule->left));
  if (stray == NONE) {
    return;
  }
  const FreeLink link = rule->right->free_links.items[stray];
  Diagnostic *error = report_error(
      resolver->diagnostics, CODE_LINKS, link.span,
      "the link %s is free on the right of this rule, but not on its left", link.name->text);
  diagnostic_hint(resolver->diagnostics, error, "a new link needs `nu %s.`", link.name->text);
}
