#include "infer/read_graph.h"

#include "graph/builder.h"

#include <assert.h>

Label term_label(const Template *template, uint32_t index) {
  const Term *term = &template->terms.items[index];
  switch (term->kind) {
  case TERM_CONSTRUCTOR:
    return constructor_label(term->name);
  case TERM_INTEGER:
    return integer_label(term->integer);
  case TERM_FLOAT:
    return float_label(term->real);
  case TERM_STRING:
    return (Label){.kind = LABEL_STRING, .name = term->name};
  case TERM_FUNCTION:
    return (Label){.kind = LABEL_FUNCTION};
  default:
    assert(term->kind != TERM_FUSION);
    return context_label(index);
  }
}

const Graph *graph_from_template(Arena *arena, const Template *template) {
  GraphBuilder builder =
      builder_sized(arena, template->terms.count, template->ports.count, template->link_count);
  builder_add_vertices(&builder, template->link_count);
  for (uint32_t t = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    if (term->kind == TERM_FUSION) {
      const LinkId *ends = &template->ports.items[term->first_port];
      builder_fuse(&builder, ends[0], ends[1]);
    } else {
      builder_add_atom(&builder, term_label(template, t), term_ports(template, term), term->arity);
    }
  }
  for (uint32_t i = 0; i < template->free_links.count; i++) {
    const FreeLink *link = &template->free_links.items[i];
    builder_add_link(&builder, link->name, link->link);
  }
  return builder_finish(&builder);
}

const Graph *value_from_template(Arena *arena, const Template *template) {
  typedef struct {
    const Template *template;
    const Graph **place;
  } Unread;
  Arena *scratch = arena_new(arena);
  const Graph *value = NULL;
  VEC(Unread) pending = {0};
  vec_push(scratch, &pending, (Unread){template, &value});
  while (pending.count > 0) {
    const Unread next = vec_pop(&pending);
    const Graph *graph = *next.place = graph_from_template(arena, next.template);
    Atom *atoms = (Atom *)graph->atoms; // nothing else has seen the graph yet
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_CONTEXT) {
        const Template *content = next.template->terms.items[atoms[a].label.context].box;
        atoms[a].label = box_label(NULL);
        vec_push(scratch, &pending, (Unread){content, &atoms[a].label.box});
      }
    }
  }
  arena_free(scratch);
  return value;
}

typedef struct {
  Arena *arena;
  const Template *template;
  uint32_t *variables; // for each term that is a context, its place among the contexts
  uint32_t variable_count;
  const TypeId *types; // by annotation
} Reading;

// A run of terms, in which only the first `annotation_count` annotations are still to be read.
typedef struct {
  uint32_t first_term, term_count, annotation_count;
  const LinkId *links;
  const Name *link_names;
  uint32_t link_count;
} Part;

static const Pattern *pattern_of_part(const Reading *reading, Part part);

// For each term of the part, the outermost annotation that begins there, or NONE.
static uint32_t *outermost_annotations(const Reading *reading, Part part) {
  uint32_t *outermost = index_array(reading->arena, part.term_count, NONE);
  for (uint32_t i = 0; i < part.annotation_count; i++) {
    const uint32_t first = reading->template->annotations.items[i].first_term;
    if (first >= part.first_term && first - part.first_term < part.term_count) {
      outermost[first - part.first_term] = i;
    }
  }
  return outermost;
}

// Whether the annotation is the only one on a context, and has all of that context's links.
static bool annotates_context(const Template *template, uint32_t index) {
  const Annotation *annotation = &template->annotations.items[index];
  const Term *term = &template->terms.items[annotation->first_term];
  for (uint32_t i = 0; i < index; i++) {
    if (template->annotations.items[i].first_term == annotation->first_term) {
      return false;
    }
  }
  return annotation->term_count == 1 && term->kind == TERM_CONTEXT &&
         term->arity == annotation->links.count;
}

// The position of each of the annotation's links among `ports`, which are the same links.
static const uint32_t *type_ports(Arena *arena, const Annotation *annotation, const LinkId *ports) {
  uint32_t *positions = NEW_ARRAY(arena, uint32_t, annotation->links.count);
  for (uint32_t i = 0; i < annotation->links.count; i++) {
    while (ports[positions[i]] != annotation->links.items[i]) {
      positions[i]++;
    }
  }
  return positions;
}

// Adds the atom that stands for an annotated context or part, and returns its hole.
static Hole add_annotated(const Reading *reading, GraphBuilder *builder, uint32_t index,
                          Label label) {
  const Template *template = reading->template;
  const Annotation *annotation = &template->annotations.items[index];
  Hole hole = {.variable = NONE, .type = reading->types ? reading->types[index] : NO_TYPE};
  const LinkId *ports = annotation->links.items;
  if (annotates_context(template, index)) {
    hole.variable = reading->variables[annotation->first_term];
    ports = term_ports(template, &template->terms.items[annotation->first_term]);
  } else {
    hole.inner = pattern_of_part(reading, (Part){annotation->first_term, annotation->term_count,
                                                 index, ports, NULL, annotation->links.count});
  }
  hole.type_ports = type_ports(reading->arena, annotation, ports);
  builder_add_atom(builder, label, ports, annotation->links.count);
  return hole;
}

static const Pattern *pattern_of_part(const Reading *reading, Part part) {
  Arena *arena = reading->arena;
  memory_check_stack(arena_memory(arena));
  const Template *template = reading->template;
  const uint32_t *outermost = outermost_annotations(reading, part);
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, template->link_count);
  VEC(Hole) holes = {0};
  for (uint32_t t = part.first_term; t < part.first_term + part.term_count; t++) {
    const Term *term = &template->terms.items[t];
    const LinkId *ports = term_ports(template, term);
    const uint32_t annotation = outermost[t - part.first_term];
    if (annotation != NONE) {
      const Hole hole = add_annotated(reading, &builder, annotation, context_label(holes.count));
      vec_push(arena, &holes, hole);
      t += template->annotations.items[annotation].term_count - 1;
    } else if (term->kind == TERM_FUSION) {
      const LinkId *ends = &template->ports.items[term->first_port];
      builder_fuse(&builder, ends[0], ends[1]);
    } else if (term_is_hole(term)) {
      builder_add_atom(&builder, context_label(holes.count), ports, term->arity);
      vec_push(arena, &holes, (Hole){.variable = reading->variables[t]});
    } else {
      builder_add_atom(&builder, term_label(template, t), ports, term->arity);
    }
  }
  for (uint32_t i = 0; i < part.link_count; i++) {
    builder_add_link(&builder, part.link_names ? part.link_names[i] : NULL, part.links[i]);
  }
  Pattern *pattern = NEW(arena, Pattern);
  *pattern = (Pattern){builder_finish(&builder), holes.items, holes.count, reading->variable_count};
  return pattern;
}

const Pattern *pattern_from_template(Arena *arena, const Template *template, const TypeId *types) {
  Reading reading = {arena, template, NEW_ARRAY(arena, uint32_t, template->terms.count), 0, types};
  for (uint32_t t = 0; t < template->terms.count; t++) {
    if (term_is_hole(&template->terms.items[t])) {
      reading.variables[t] = reading.variable_count++;
    }
  }
  const uint32_t link_count = template->free_links.count;
  LinkId *links = NEW_ARRAY(arena, LinkId, link_count);
  Name *names = NEW_ARRAY(arena, Name, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    links[i] = template->free_links.items[i].link;
    names[i] = template->free_links.items[i].name;
  }
  const uint32_t annotation_count = types ? template->annotations.count : 0;
  return pattern_of_part(
      &reading, (Part){0, template->terms.count, annotation_count, links, names, link_count});
}
