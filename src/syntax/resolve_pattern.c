#include "syntax/resolve_pattern.h"

#include "syntax/parse_graph.h"
#include "syntax/resolve_data.h"
#include "syntax/resolve_expression.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_type.h"
#include "syntax/short_forms.h"
#include "syntax/tuple_types.h"

// ---- Types inside templates ----

static LinkId find_link(const Template *template, const LocalLink *scope, Name name) {
  for (; scope; scope = scope->outer) {
    if (scope->name == name) {
      return scope->link;
    }
  }
  for (uint32_t i = 0; i < template->free_links.count; i++) {
    if (template->free_links.items[i].name == name) {
      return template->free_links.items[i].link;
    }
  }
  return NONE;
}

// The links of a site's type that go by name. The link of term notation follows them, and takes the
// place of the last default one.
static LinkList named_links(const TypeSite *site) {
  LinkList links = site->type->links;
  links.count -= !site->type->links_written && site->joint != NONE && links.count > 0;
  return links;
}

static void give_ports(Resolver *resolver, Template *template, const TypeSite *site) {
  Arena *arena = resolver->program->arena;
  const LinkList links = named_links(site);
  Term *term = &template->terms.items[site->term];
  term->first_port = template->ports.count;
  for (uint32_t i = 0; i < links.count; i++) {
    memory_poll(arena_memory(arena));
    LinkId link = find_link(template, site->scope, links.names[i]);
    if (link == NONE) {
      link = template->link_count++;
      vec_push(arena, &template->link_names, links.names[i]);
      vec_push(arena, &template->free_links, (FreeLink){links.names[i], site->type->span, link});
    }
    vec_push(arena, &template->ports, link);
  }
  if (site->joint != NONE) {
    vec_push(arena, &template->ports, site->joint);
  }
  term->arity = template->ports.count - term->first_port;
}

// The free links of an annotated part, in the order of their first occurrence, with the joint last.
static IndexVec links_of_part(Resolver *resolver, const Template *template, const TypeSite *site,
                              const bool *is_free) {
  const Annotation *annotation = &template->annotations.items[site->annotation];
  IndexVec links = {0};
  clear_marks(resolver);
  for (uint32_t i = 0; i < annotation->term_count; i++) {
    const Term *term = &template->terms.items[annotation->first_term + i];
    for (uint32_t port = 0; port < term->arity; port++) {
      const LinkId link = term_ports(template, term)[port];
      if (link != site->joint && (link < site->first_inner || is_free[link]) &&
          add_mark(resolver, link)) {
        vec_push(resolver->scratch, &links, link);
      }
    }
  }
  return links;
}

static void report_annotation_links(Resolver *resolver, const Template *template,
                                    const TypeSite *site, const IndexVec *part) {
  Name *names = NEW_ARRAY(resolver->scratch, Name, part->count);
  for (uint32_t i = 0; i < part->count; i++) {
    names[i] = template->link_names.items[part->items[i]];
  }
  const char *part_links = links_text(resolver, (LinkList){names, part->count});
  Diagnostic *error = report_error(
      resolver->diagnostics, CODE_LINKS, template->annotations.items[site->annotation].span,
      "this part of the pattern has the links (%s), but its type has (%s)", part_links,
      links_text(resolver, named_links(site)));
  if (site->type->kind == TYPE_EXPR_NAMED && part->count == named_links(site).count) {
    diagnostic_hint(resolver->diagnostics, error, "write `%s%s(%s)`", site->type->name->text,
                    site->type->arguments.count ? "<…>" : "", part_links);
  }
}

// A type whose links are not written takes those of the part, where there is only one way to.
static bool takes_links_of_part(const TypeSite *site, uint32_t count) {
  return !site->type->links_written &&
         (site->type->kind == TYPE_EXPR_ARROW ||
          (site->joint == NONE && count == 1 && site->type->links.count == 1));
}

// The same for the type of a context, unless its links name the context's in some order. Links that
// are written must be just the context's, which may name one twice.
static bool takes_links_of_context(const Template *template, const TypeSite *site,
                                   const IndexVec *part) {
  const Annotation *annotation = &template->annotations.items[site->annotation];
  const Term *term = &template->terms.items[annotation->first_term];
  const LinkList named = named_links(site);
  bool takes = annotation->term_count == 1 && term->kind == TERM_CONTEXT &&
               named.count == part->count && term->arity == part->count + (site->joint != NONE);
  for (uint32_t i = 0; takes && site->type->links_written && i < part->count; i++) {
    takes = named.names[i] == template->link_names.items[part->items[i]];
  }
  return takes;
}

// The part's links in the order in which its type names them, or NULL if the type names others.
static const LinkId *links_by_name(Resolver *resolver, const Template *template,
                                   const TypeSite *site, const IndexVec *part) {
  const LinkList named = named_links(site);
  LinkId *links = NEW_ARRAY(resolver->scratch, LinkId, named.count);
  bool agrees = named.count == part->count;
  for (uint32_t i = 0; agrees && i < named.count; i++) {
    links[i] = find_link(template, site->scope, named.names[i]);
    agrees = links[i] != NONE && has_mark(resolver, links[i]);
  }
  return agrees && repeated_link(resolver, named) == NONE ? links : NULL;
}

static bool link_annotation(Resolver *resolver, Template *template, const TypeSite *site,
                            const bool *is_free) {
  Arena *arena = resolver->program->arena;
  Annotation *annotation = &template->annotations.items[site->annotation];
  const IndexVec part = links_of_part(resolver, template, site, is_free);
  const LinkId *by_name = links_by_name(resolver, template, site, &part);
  if (!by_name && !takes_links_of_part(site, part.count) &&
      !takes_links_of_context(template, site, &part)) {
    report_annotation_links(resolver, template, site, &part);
    return false;
  }
  for (uint32_t i = 0; i < part.count; i++) {
    vec_push(arena, &annotation->links, by_name ? by_name[i] : part.items[i]);
  }
  if (site->joint != NONE) {
    vec_push(arena, &annotation->links, site->joint);
  }
  return true;
}

static bool link_annotations(Resolver *resolver, Template *template) {
  bool *is_free = NEW_ARRAY(resolver->scratch, bool, template->link_count);
  for (uint32_t i = 0; i < template->free_links.count; i++) {
    is_free[template->free_links.items[i].link] = true;
  }
  bool sound = true;
  for (uint32_t i = 0; i < template->type_sites.count && has_room_for_errors(resolver->reading);
       i++) {
    memory_poll(arena_memory(resolver->scratch));
    sound &= link_annotation(resolver, template, &template->type_sites.items[i], is_free);
  }
  return sound;
}

static bool resolve_boxes(Resolver *resolver, const Template *template) {
  memory_check_stack(arena_memory(resolver->scratch));
  bool sound = true;
  for (uint32_t i = 0; i < template->terms.count; i++) {
    const Term *term = &template->terms.items[i];
    if (term->kind == TERM_BOX && !resolve_type_sites(resolver, term->box)) {
      sound = false;
    } else if (term->kind == TERM_BOX && term->box->free_links.count == 1) {
      report_needless_box(resolver->reading, term->box);
    }
  }
  return sound;
}

bool resolve_type_sites(Resolver *resolver, Template *template) {
  bool sound = resolve_boxes(resolver, template) && !template->damaged;
  for (uint32_t i = 0; i < template->type_sites.count; i++) {
    const TypeSite *site = &template->type_sites.items[i];
    const bool has_joint = site->joint != NONE;
    if (!resolve_type_head(resolver, site->type) ||
        !check_link_count(resolver, site->type, site->type->span,
                          named_links(site).count + has_joint, has_joint)) {
      sound = false;
    } else if (site->term != NONE) {
      give_ports(resolver, template, site);
    }
  }
  return sound && (template->annotations.count == 0 || link_annotations(resolver, template));
}

// ---- The variables of a pattern ----

// A name for a link of term notation, which is not marked as taken. The pattern's own free links
// come first, so that `front` in `front[Cons(last, _Y), _X]` has the links of the whole.
static Name unused_link_name(Resolver *resolver, const Template *pattern, bool is_last) {
  Names *names = resolver->program->names;
  if (is_last && add_mark(resolver, names->root->id)) {
    return names->root;
  }
  for (uint32_t i = 0; i < pattern->free_links.count; i++) {
    if (add_mark(resolver, pattern->free_links.items[i].name->id)) {
      return pattern->free_links.items[i].name;
    }
  }
  for (unsigned number = 1;; number++) {
    const Name name = name_of(names, arena_printf(resolver->scratch, "_L%u", number));
    if (add_mark(resolver, name->id)) {
      return name;
    }
  }
}

static LinkList context_links(Resolver *resolver, const Template *pattern, const Term *context) {
  if (context->arity == 1) {
    return (LinkList){&resolver->program->names->root, 1};
  }
  Name *names = NEW_ARRAY(resolver->program->arena, Name, context->arity);
  clear_marks(resolver);
  for (uint32_t i = 0; i < context->arity; i++) {
    names[i] = pattern->link_names.items[term_ports(pattern, context)[i]];
    if (names[i] && !add_mark(resolver, names[i]->id)) {
      names[i] = NULL; // the context names this link twice
    }
  }
  if (context->arity > 0 && !names[context->arity - 1]) {
    names[context->arity - 1] = unused_link_name(resolver, pattern, true);
  }
  for (uint32_t i = 0; i < context->arity; i++) {
    names[i] = names[i] ? names[i] : unused_link_name(resolver, pattern, false);
  }
  return (LinkList){names, context->arity};
}

static void check_first_occurrence(Resolver *resolver, const Term *context, uint32_t first_id) {
  const Name name = context->variable->name;
  const Binder *earlier = scope_find_context(&resolver->variables, name, context->arity, false);
  if (earlier && earlier->id >= first_id && has_room_for_errors(resolver->reading)) {
    report_error(resolver->diagnostics, CODE_SCOPE, context->span,
                 "the variable `%s` appears twice in this pattern", name->text)
        ->hint = "give each part its own name, and compare them in the arm";
  }
}

static void bind_contexts(Resolver *resolver, Arm *arm, const Template *pattern, bool sound,
                          uint32_t first_id) {
  Program *program = resolver->program;
  for (uint32_t i = 0; i < pattern->terms.count; i++) {
    const Term *term = &pattern->terms.items[i];
    note_unit(resolver, term);
    if (term->kind == TERM_BOX) {
      bind_contexts(resolver, arm, term->box, sound, first_id);
    }
    if (term->kind != TERM_CONTEXT) {
      continue;
    }
    if (sound) {
      check_first_occurrence(resolver, term, first_id);
    } else {
      excuse_name(resolver->reading, term->variable->name);
    }
    Binder *binder = binder_named(program, term->variable->name, term->span);
    binder->mode = BIND_LINKS;
    binder->links = context_links(resolver, pattern, term);
    for (uint32_t p = 0; term->arity > 1 && p < term->arity; p++) {
      binder->has_made_up_link |=
          binder->links.names[p] != pattern->link_names.items[term_ports(pattern, term)[p]];
    }
    binder->may_unbox = term->variable->is_outside_braces;
    term->variable->binder = binder;
    vec_push(program->arena, &arm->variables, binder);
    introduce(resolver, binder);
  }
}

void resolve_pattern(Resolver *resolver, Arm *arm) {
  if (arm->short_pattern) {
    arm->pattern = data_pattern(resolver, arm->short_pattern);
  }
  const bool sound =
      arm->short_pattern ? !arm->pattern->damaged : resolve_type_sites(resolver, arm->pattern);
  bind_contexts(resolver, arm, arm->pattern, sound, resolver->program->binder_count);
}
