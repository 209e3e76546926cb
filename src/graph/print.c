#include "graph/print.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "graph/layout.h"

#include <assert.h>
#include <string.h>

enum { BRIEF_LENGTH = 200, QUOTED_DEPTH = 2, ITEM_INDENT = 1, CONTINUATION_INDENT = 3 };

// A term that has been begun.
typedef struct {
  uint32_t atom, shown; // how many of its ports are written
  uint32_t port;        // the next of them, or NONE before its name
} OpenTerm;

typedef struct {
  uint32_t width;              // 0 while everything goes on one line
  size_t stop;                 // the length of text after which the rest may be left out
  size_t line_start, last_gap; // `last_gap` is the line's last blank that may become a break, or 0
} Lines;

// Each box has a printer of its own, and none recurses, so boxes can nest to any depth.
typedef struct Printer {
  Arena *scratch;
  Text *text;
  const Graph *graph;
  const PrintStyle *style;
  TermLayout layout;
  const char **link_names;
  uint32_t *link_order;   // the free links, _X first and then by name
  uint32_t *free_link_on; // by vertex: the first of them that lies on it, or NONE
  Table taken_names;
  IndexVec local_names;    // numbers for `add_local_name`, none of which spells a free link
  uint32_t *local_name_on; // by vertex, or NONE until it is first written
  uint32_t locals_written, roots_written;
  VEC(OpenTerm) terms;
  Lines lines;
  struct Printer *outer; // of the graph that holds this one in a box
} Printer;

void atom_print_name(Text *text, const Graph *graph, uint32_t atom, const PrintStyle *style) {
  const Label label = graph->atoms[atom].label;
  if (label.kind == LABEL_CONSTRUCTOR) {
    text_add_name(text, label.name);
  } else if (label.kind == LABEL_INTEGER) {
    text_add_integer(text, label.integer);
  } else if (label.kind == LABEL_FLOAT) {
    text_add_real(text, label.real);
  } else if (label.kind == LABEL_BOX) {
    text_add(text, graph_brief(text->arena, label.box, style));
  } else if (label.kind == LABEL_STRING) {
    text_add_quoted(text, label.name->text, label.name->length);
  } else if (style && style->add_name) {
    style->add_name(style->data, text, graph, atom);
  } else if (label.kind == LABEL_FUNCTION) {
    text_add(text, "<fun>");
  } else {
    text_printf(text, "%c%u", label.kind == LABEL_CONTEXT ? 'x' : 't', (uint32_t)label_key(label));
  }
}

// _A to _Z, then _A1 to _Z1, and so on.
static void add_local_name(Text *text, uint32_t number) {
  text_add_char(text, '_');
  text_add_char(text, (char)('A' + number % 26));
  if (number >= 26) {
    text_add_integer(text, number / 26);
  }
}

static int compare_links(const void *context, uint32_t a, uint32_t b) {
  const char *const *names = context;
  const int by_root = (strcmp(names[b], "_X") == 0) - (strcmp(names[a], "_X") == 0);
  return by_root ? by_root : strcmp(names[a], names[b]);
}

static void name_free_links(Printer *printer) {
  Arena *scratch = printer->scratch;
  const Graph *graph = printer->graph;
  printer->link_names = NEW_ARRAY(scratch, const char *, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const char *name = "_X";
    if (graph->link_names) {
      name = graph->link_names[i]->text;
    } else if (i + 1 < graph->link_count) {
      name = arena_printf(scratch, "_P%u", i + 1);
    }
    printer->link_names[i] = name;
    table_insert(scratch, &printer->taken_names, name, strlen(name), NULL);
  }
  printer->link_order = sets_new(scratch, graph->link_count);
  sort_indices(scratch, printer->link_order, graph->link_count, compare_links, printer->link_names);
  printer->free_link_on = index_array(scratch, graph->vertex_count, NONE);
  for (uint32_t i = graph->link_count; i-- > 0;) {
    printer->free_link_on[graph->links[printer->link_order[i]]] = printer->link_order[i];
  }
}

static void choose_local_names(Printer *printer) {
  Text name = {.arena = printer->scratch};
  uint32_t number = 0;
  for (Vertex v = 0; v < printer->graph->vertex_count; v++) {
    if (printer->free_link_on[v] != NONE || printer->layout.nested[v] != NONE) {
      continue;
    }
    do {
      text_truncate(&name, 0);
      add_local_name(&name, number++);
    } while (table_find(&printer->taken_names, name.bytes, name.length));
    vec_push(printer->scratch, &printer->local_names, number - 1);
  }
}

// Turns the last gap into a line break, if the line has grown too long.
static void wrap(Printer *printer) {
  Text *text = printer->text;
  if (printer->lines.last_gap == 0 ||
      text->length - printer->lines.line_start <= printer->lines.width) {
    return;
  }
  const size_t rest = text->length - printer->lines.last_gap - 1;
  text_add_repeated(text, ' ', CONTINUATION_INDENT);
  char *gap = text->bytes + printer->lines.last_gap;
  memmove(gap + 1 + CONTINUATION_INDENT, gap + 1, rest);
  memset(gap + 1, ' ', CONTINUATION_INDENT);
  *gap = '\n';
  printer->lines.line_start = printer->lines.last_gap + 1;
  printer->lines.last_gap = 0;
}

static void add_gap(Printer *printer) {
  if (printer->lines.width) {
    wrap(printer);
    printer->lines.last_gap = printer->text->length;
  }
  text_add_char(printer->text, ' ');
}

// Where lines break, each item at the top level starts a new one.
static void add_item_gap(Printer *printer, char after) {
  text_add_char(printer->text, after);
  if (printer->lines.width == 0) {
    text_add_char(printer->text, ' ');
    return;
  }
  wrap(printer);
  text_add_char(printer->text, '\n');
  printer->lines.line_start = printer->text->length;
  printer->lines.last_gap = 0;
  text_add_repeated(printer->text, ' ', ITEM_INDENT);
}

static void add_link(Printer *printer, Vertex vertex) {
  if (printer->free_link_on[vertex] != NONE) {
    text_add(printer->text, printer->link_names[printer->free_link_on[vertex]]);
    return;
  }
  if (printer->local_name_on[vertex] == NONE) {
    assert(printer->local_names.items && printer->locals_written < printer->local_names.count);
    printer->local_name_on[vertex] = printer->local_names.items[printer->locals_written++];
  }
  add_local_name(printer->text, printer->local_name_on[vertex]);
}

static void open_term(Printer *printer, uint32_t atom, bool nested) {
  vec_push(printer->scratch, &printer->terms,
           (OpenTerm){atom, printer->graph->atoms[atom].arity - nested, NONE});
}

// Writes the open terms, of which only `depth` levels show their links. Returns what a box holds as
// soon as that is to be written, and NULL at the end.
static const Graph *continue_terms(Printer *printer, uint32_t depth) {
  const Graph *graph = printer->graph;
  Text *text = printer->text;
  while (printer->terms.count > 0) {
    OpenTerm *term = &vec_last(&printer->terms);
    const Label label = graph->atoms[term->atom].label;
    const char *brackets = label.kind == LABEL_CONTEXT ? "[]" : "()";
    if (term->port == NONE) {
      term->port = 0;
      if (label.kind == LABEL_BOX && depth == NONE) {
        return label.box;
      }
      atom_print_name(text, graph, term->atom, printer->style);
    } else if (term->shown > 0 && printer->terms.count > depth) {
      text_printf(text, "%c...%c", brackets[0], brackets[1]);
      printer->terms.count--;
    } else if (term->port == term->shown || text->length >= printer->lines.stop) {
      text_add_repeated(text, brackets[1], term->shown > 0);
      printer->terms.count--;
    } else {
      text_add_bytes(text, term->port == 0 ? brackets : ",", 1);
      if (term->port > 0) {
        add_gap(printer);
      }
      const Vertex vertex = atom_ports(graph, term->atom)[term->port++];
      if (printer->layout.nested[vertex] == NONE) {
        add_link(printer, vertex);
      } else {
        open_term(printer, printer->layout.nested[vertex], true);
      }
    }
  }
  return NULL;
}

// Each further name of a vertex is fused with its first, and a loose link with itself.
static void add_fusions(Printer *printer, bool first_item) {
  const Graph *graph = printer->graph;
  bool *mentioned = NEW_ARRAY(printer->scratch, bool, graph->vertex_count);
  for (uint32_t p = 0; p < graph->port_count; p++) {
    mentioned[graph->ports[p]] = true;
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    mentioned[graph->links[i]] |= printer->free_link_on[graph->links[i]] != i;
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const uint32_t link = printer->link_order[i];
    const Vertex vertex = graph->links[link];
    if (printer->free_link_on[vertex] == link && mentioned[vertex]) {
      continue;
    }
    if (!first_item) {
      add_item_gap(printer, ',');
    }
    first_item = false;
    add_link(printer, vertex);
    text_printf(printer->text, " >< %s", printer->link_names[link]);
  }
}

static void begin_graph(Printer *printer) {
  Text *text = printer->text;
  printer->local_name_on = index_array(printer->scratch, printer->graph->vertex_count, NONE);
  printer->locals_written = printer->roots_written = 0;
  text_add(text, printer->local_names.count ? "{nu" : "{");
  for (uint32_t i = 0; i < printer->local_names.count && text->length < printer->lines.stop; i++) {
    add_gap(printer);
    add_local_name(text, printer->local_names.items[i]);
  }
  if (printer->local_names.count) {
    add_item_gap(printer, '.');
  }
}

// Returns as `continue_terms` does.
static const Graph *continue_graph(Printer *printer) {
  const IndexVec *roots = &printer->layout.roots;
  const Graph *content = continue_terms(printer, NONE);
  while (!content && printer->roots_written < roots->count &&
         printer->text->length < printer->lines.stop) {
    if (printer->roots_written > 0) {
      add_item_gap(printer, ',');
    }
    open_term(printer, roots->items[printer->roots_written++], false);
    content = continue_terms(printer, NONE);
  }
  if (!content) {
    add_fusions(printer, roots->count == 0);
    text_add_char(printer->text, '}');
    wrap(printer);
  }
  return content;
}

static Printer printer_new(Text *text, const Graph *graph, const PrintStyle *style) {
  Printer printer = {
      .scratch = arena_new(text->arena), .text = text, .graph = graph, .style = style};
  name_free_links(&printer);
  printer.layout = graph_term_layout(printer.scratch, graph, printer.link_order);
  choose_local_names(&printer);
  return printer;
}

static void add_graph(Printer *outermost) {
  begin_graph(outermost);
  for (Printer *printer = outermost; printer;) {
    const Graph *content = continue_graph(printer);
    Printer *next = printer->outer;
    if (content) {
      const Printer inner = printer_new(printer->text, content, printer->style);
      next = COPY_ARRAY(inner.scratch, Printer, &inner, 1);
      next->outer = printer;
    }
    if (next) {
      next->lines = printer->lines;
    }
    if (content) {
      begin_graph(next);
    } else if (printer != outermost) {
      arena_free(printer->scratch);
    }
    printer = next;
  }
}

void graph_print(Text *text, const Graph *graph, const PrintStyle *style) {
  const size_t start = text->length;
  const uint32_t width = style ? style->width : 0;
  Printer printer = printer_new(text, graph, style);
  printer.lines.stop = width ? start + width : SIZE_MAX;
  add_graph(&printer);
  if (text->length > printer.lines.stop) {
    text_truncate(text, start);
    printer.lines.stop = SIZE_MAX;
    printer.lines.width = width;
    printer.lines.line_start = start;
    add_graph(&printer);
  }
  arena_free(printer.scratch);
}

const char *graph_brief(Arena *arena, const Graph *graph, const PrintStyle *style) {
  Text text = {.arena = arena};
  Printer printer = printer_new(&text, graph, style);
  printer.lines.stop = BRIEF_LENGTH;
  add_graph(&printer);
  arena_free(printer.scratch);
  if (text.length > BRIEF_LENGTH) {
    text_truncate(&text, utf8_boundary(text.bytes, BRIEF_LENGTH));
    text_add(&text, "...");
  }
  return text_string(&text);
}

Quoter *quoter_new(Arena *arena, const Graph *graph, const PrintStyle *style) {
  Text *text = COPY_ARRAY(arena, Text, &(Text){.arena = arena}, 1);
  Printer *printer = NEW(arena, Printer);
  *printer = printer_new(text, graph, style);
  printer->lines.stop = SIZE_MAX;
  add_graph(printer); // this names the local links
  return printer;
}

const char *quote_atom(Quoter *quoter, uint32_t atom) {
  const uint32_t arity = quoter->graph->atoms[atom].arity;
  const bool nested =
      arity > 0 && quoter->layout.nested[atom_ports(quoter->graph, atom)[arity - 1]] == atom;
  *quoter->text = (Text){.arena = quoter->text->arena};
  open_term(quoter, atom, nested);
  continue_terms(quoter, QUOTED_DEPTH);
  return text_string(quoter->text);
}

const char *quote_link(Quoter *quoter, Vertex vertex) {
  if (quoter->layout.nested[vertex] != NONE) {
    return NULL;
  }
  *quoter->text = (Text){.arena = quoter->text->arena};
  add_link(quoter, vertex);
  return text_string(quoter->text);
}
