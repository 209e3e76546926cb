#include "syntax/parse_graph.h"

#include "syntax/graph_links.h"
#include "syntax/parse_data.h"
#include "syntax/parse_expression.h"
#include "syntax/parse_operator.h"
#include "syntax/parse_term.h"
#include "syntax/parse_type.h"
#include "syntax/recovery.h"

typedef enum { OPEN_GRAPH, OPEN_ARGUMENTS, OPEN_ONE_ARGUMENT } BracketKind;

// Something that an annotation can follow: the terms from `first_term` to the newest.
typedef struct {
  uint32_t start; // in the text
  uint32_t first_term;
  LinkId joint; // the link that term notation adds, or NONE
  LinkId first_inner;
} Part;

typedef struct {
  Part part;
  uint32_t opened_at;
  uint32_t base; // the count of waiting ports or, for a graph, of hidden links when it was opened
  BracketKind kind;
} Bracket;

typedef struct {
  Parser *parser;
  Arena *scratch;
  Template *template;
  GraphRole role;
  GraphLinks links;
  VEC(Bracket) open;
  VEC(LinkId) waiting_ports; // of the terms that are open
  IndexVec last_context;     // by link: 1 + the latest context that has it
  VEC(LinkId) due_fusions;   // two for each
  Part box;                  // whose braces another reader is in
} Reader;

// What follows the beginning of an item.
typedef enum { ITEM_OPENED, ITEM_IS_LINK, ITEM_IS_PART, ITEM_OPENED_BOX } Progress;

static void open_bracket(Reader *reader, BracketKind kind, Part part) {
  const uint32_t base =
      kind == OPEN_GRAPH ? reader->links.hidden.count : reader->waiting_ports.count;
  const uint32_t opened_at = advance(reader->parser).span.start;
  vec_push(reader->scratch, &reader->open, (Bracket){part, opened_at, base, kind});
}

static void wait_with_port(Reader *reader, LinkId link) {
  vec_push(reader->scratch, &reader->waiting_ports, link);
}

// A context that names a link twice gets a fresh link the second time, fused with the first.
static void separate_links(Reader *reader, uint32_t context) {
  Template *template = reader->template;
  const Term *term = &template->terms.items[context];
  while (reader->last_context.count < template->link_count) {
    vec_push(reader->scratch, &reader->last_context, 0);
  }
  for (uint32_t i = 0; i < term->arity; i++) {
    LinkId *port = &template->ports.items[term->first_port + i];
    if (reader->last_context.items[*port] == context + 1) {
      vec_push(reader->scratch, &reader->due_fusions, *port);
      *port = links_add_twin(&reader->links, *port);
      vec_push(reader->scratch, &reader->due_fusions, *port);
    } else {
      reader->last_context.items[*port] = context + 1;
    }
  }
}

static void add_due_fusions(Reader *reader) {
  Arena *arena = reader->parser->arena;
  Template *template = reader->template;
  const uint32_t end = reader->parser->previous.span.end;
  for (uint32_t i = 0; i < reader->due_fusions.count; i += 2) {
    vec_push(arena, &template->terms, (Term){TERM_FUSION, 2, template->ports.count, {end, end}});
    vec_push(arena, &template->ports, reader->due_fusions.items[i]);
    vec_push(arena, &template->ports, reader->due_fusions.items[i + 1]);
  }
  reader->due_fusions.count = 0;
}

// The variable for the `e` of `(e)[…]` has as many links as are written there.
static void name_positions(const Reader *reader, const Term *context) {
  Binder *binder = context->variable->binder;
  if (!binder || !binder->by_position || context->arity == 1) {
    return;
  }
  Program *program = reader->parser->program;
  Name *names = NEW_ARRAY(program->arena, Name, context->arity);
  for (uint32_t i = 0; i < context->arity; i++) {
    names[i] = name_of(program->names, arena_printf(reader->scratch, "_P%u", (unsigned)i + 1));
  }
  binder->links = (LinkList){names, context->arity};
}

// Gives a term the ports that have been waiting since `base`, and then its joint.
static void finish_term(Reader *reader, Part part, uint32_t base) {
  Template *template = reader->template;
  if (part.joint != NONE) {
    wait_with_port(reader, part.joint);
  }
  Term *term = &template->terms.items[part.first_term];
  term->span = span_from(reader->parser, term->span);
  term->first_port = template->ports.count;
  term->arity = reader->waiting_ports.count - base;
  for (uint32_t i = base; i < reader->waiting_ports.count; i++) {
    vec_push(reader->parser->arena, &template->ports, reader->waiting_ports.items[i]);
  }
  reader->waiting_ports.count = base;
  if (*source_text_at(reader->parser->source, part.start) == '{' && term->arity != 1) {
    syntax_error(reader->parser, term->span, "a box has one link", "write it as in `{…}(_X)`");
  }
  if (term->kind == TERM_CONTEXT) {
    name_positions(reader, term);
    separate_links(reader, part.first_term);
  }
}

static void add_type_site(Reader *reader, Part part, TypeExpr *type, uint32_t term,
                          uint32_t annotation) {
  vec_push(reader->parser->arena, &reader->template->type_sites,
           (TypeSite){type, term, annotation, part.joint, part.first_inner, reader->links.scope});
}

static void read_annotation(Reader *reader, Part part, bool gives_links) {
  Parser *parser = reader->parser;
  Template *template = reader->template;
  if (reader->role != GRAPH_PATTERN) {
    syntax_error(parser, parser->token.span, "inside braces, only a pattern takes a type",
                 reader->role == GRAPH_TEMPLATE ? "annotate the whole graph: ({…} : type)" : NULL);
    return;
  }
  advance(parser);
  TypeExpr *type = parse_type(parser);
  add_type_site(reader, part, type, gives_links ? part.first_term : NONE,
                template->annotations.count);
  vec_push(parser->arena, &template->annotations,
           (Annotation){.span = span_from(parser, (Span){part.start, part.start}),
                        .first_term = part.first_term,
                        .term_count = template->terms.count - part.first_term,
                        .written = type});
}

static Progress begin_term(Reader *reader, Part part) {
  Parser *parser = reader->parser;
  Term term;
  if (!parse_term_head(parser, reader->role, &term)) {
    return ITEM_IS_PART;
  }
  if (term.kind == TERM_CONTEXT) {
    term.variable->is_parenthesised = vec_last(&reader->open).kind == OPEN_ONE_ARGUMENT;
  }
  vec_push(parser->arena, &reader->template->terms, term);
  if (at_term_links(parser, &term, part.joint != NONE)) {
    open_bracket(reader, OPEN_ARGUMENTS, part);
    return ITEM_OPENED;
  }
  // A type, or an annotated context, without links has those of the type's declaration.
  if (term.kind == TERM_TYPE) {
    add_type_site(reader, part, term.type, part.first_term, NONE);
  } else if (term.kind == TERM_CONTEXT && peek(parser) == TOKEN_COLON) {
    read_annotation(reader, part, true);
  } else {
    finish_term(reader, part, reader->waiting_ports.count);
  }
  return ITEM_IS_PART;
}

static void read_fusion(Reader *reader, Part part) {
  Parser *parser = reader->parser;
  const Token left = advance(parser);
  const bool has_stray_bracket =
      peek(parser) == TOKEN_RIGHT_PARENTHESIS || peek(parser) == TOKEN_RIGHT_BRACKET;
  if (has_stray_bracket && reader->open.count == 1) {
    syntax_error(parser, left.span, "this link stands outside every atom",
                 "there is one closing bracket too many before it");
  } else if (!accept_token(parser, TOKEN_FUSION)) {
    expected(parser, "`><` after the link",
             "a link stands in an atom, as in A(_X), or in a fusion, as in _X >< _Y");
  } else if (peek(parser) != TOKEN_LINK) {
    expected(parser, "a link after `><`", link_hint(parser));
  } else {
    const uint32_t base = reader->waiting_ports.count;
    wait_with_port(reader, links_find(&reader->links, left));
    wait_with_port(reader, links_find(&reader->links, advance(parser)));
    vec_push(parser->arena, &reader->template->terms,
             (Term){.kind = TERM_FUSION, .span = left.span});
    finish_term(reader, part, base);
  }
}

static void read_nu(Reader *reader) {
  Parser *parser = reader->parser;
  if (peek(parser) != TOKEN_LINK) {
    expected(parser, "a link after `nu`", link_hint(parser));
  }
  while (peek(parser) == TOKEN_LINK) {
    links_bind(&reader->links, advance(parser));
  }
  if (!accept_token(parser, TOKEN_DOT)) {
    expected(parser, "`.` after the links of `nu`", "write it as in `nu _A _B. Edge(_A, _B)`");
  }
}

static Part part_here(const Reader *reader, LinkId joint) {
  const Template *template = reader->template;
  return (Part){reader->parser->token.span.start, template->terms.count, joint,
                template->link_count};
}

static bool at_grouping(const Reader *reader) {
  const Parser *parser = reader->parser;
  return peek(parser) == TOKEN_LEFT_PARENTHESIS && peek_second(parser) != TOKEN_LAMBDA &&
         peek_second(parser) != TOKEN_RIGHT_PARENTHESIS &&
         !(reader->role == GRAPH_PRODUCTION && at_arrow_atom(parser));
}

static bool at_expression_with_links(const Reader *reader) {
  Parser *parser = reader->parser;
  return reader->role == GRAPH_TEMPLATE && at_grouping(reader) &&
         token_after_brackets(&parser->brackets, parser->token).kind == TOKEN_LEFT_BRACKET;
}

static Expr *parse_inner_template(Parser *parser) {
  const uint32_t depth = nest(parser);
  Expr *template = parse_template(parser);
  parser->depth = depth;
  return template;
}

// The template gets a variable, and the parser a binding for whoever asked for the template.
static Progress begin_calculation(Reader *reader, Part part, bool has_links) {
  Parser *parser = reader->parser;
  const Span opened = parser->token.span;
  const bool is_graph = peek(parser) == TOKEN_LEFT_BRACE;
  if (!is_graph) {
    vec_push(parser->arena, &parser->calculation_starts, opened.start);
  }
  Expr *value = is_graph ? parse_inner_template(parser)
                         : parse_parenthesised(parser, parse_enclosed_expression);
  Binder *binder = calculation_binder(parser->program, span_from(parser, opened));
  binder->by_position = has_links;
  binder->may_box = !has_links;
  binder->may_hide = !is_graph;
  vec_push(parser->reading->scratch, &parser->calculations, (Binding){binder, value});
  Variable *variable = NEW(parser->arena, Variable);
  *variable = (Variable){binder->name, binder};
  vec_push(parser->arena, &reader->template->terms,
           (Term){.kind = TERM_CONTEXT, .span = opened, .variable = variable});
  if (has_links ? peek(parser) == TOKEN_LEFT_BRACKET : part.joint == NONE) {
    open_bracket(reader, OPEN_ARGUMENTS, part);
    return ITEM_OPENED;
  }
  finish_term(reader, part, reader->waiting_ports.count);
  return ITEM_IS_PART;
}

// In a production, a box is a type in braces.
static void read_boxed_type(Reader *reader, Part part) {
  Parser *parser = reader->parser;
  const Span opened = advance(parser).span;
  TypeExpr *type = parse_type(parser);
  type->is_boxed = true;
  expect_closing(parser, TOKEN_RIGHT_BRACE, opened);
  vec_push(parser->arena, &reader->template->terms,
           (Term){TERM_TYPE, .span = opened, .type = type});
  finish_term(reader, part, reader->waiting_ports.count);
}

static Progress begin_box(Reader *reader, Part part) {
  Parser *parser = reader->parser;
  switch (reader->role) {
  case GRAPH_TEMPLATE:
    return begin_calculation(reader, part, false);
  case GRAPH_PRODUCTION:
    read_boxed_type(reader, part);
    return ITEM_IS_PART;
  case GRAPH_RULE_SIDE:
    syntax_error(parser, parser->token.span, "a rule cannot look into a box",
                 "use a free link, such as `_V`, for what the rule leaves alone");
    return ITEM_IS_PART;
  default:
    vec_push(parser->arena, &reader->template->terms,
             (Term){TERM_BOX, .span = parser->token.span, .box = NEW(parser->arena, Template)});
    reader->box = part;
    return ITEM_OPENED_BOX;
  }
}

// A box that is no argument has its link after it, as any atom does.
static bool at_box_with_link(const Reader *reader) {
  Parser *parser = reader->parser;
  return peek(parser) == TOKEN_LEFT_BRACE && reader->role != GRAPH_PRODUCTION &&
         token_after_brackets(&parser->brackets, parser->token).kind == TOKEN_LEFT_PARENTHESIS;
}

static Progress begin_part(Reader *reader, Part *part) {
  while (accept_token(reader->parser, TOKEN_NU)) {
    read_nu(reader);
  }
  *part = part_here(reader, NONE);
  if (peek(reader->parser) == TOKEN_LINK) {
    read_fusion(reader, *part);
    return ITEM_IS_PART;
  }
  if (at_box_with_link(reader)) {
    return begin_box(reader, *part);
  }
  if (at_expression_with_links(reader)) {
    return begin_calculation(reader, *part, true);
  }
  if (at_grouping(reader)) {
    open_bracket(reader, OPEN_GRAPH, *part);
    return ITEM_OPENED;
  }
  return begin_term(reader, *part);
}

static Progress begin_argument(Reader *reader, Part *part) {
  Parser *parser = reader->parser;
  const Bracket *bracket = &vec_last(&reader->open);
  if (bracket->kind == OPEN_ARGUMENTS && peek(parser) == TOKEN_LINK) {
    wait_with_port(reader, links_find(&reader->links, advance(parser)));
    return ITEM_IS_LINK;
  }
  const LinkId joint =
      bracket->kind == OPEN_ARGUMENTS ? links_add_joint(&reader->links) : bracket->part.joint;
  if (bracket->kind == OPEN_ARGUMENTS) {
    wait_with_port(reader, joint);
  }
  *part = part_here(reader, joint);
  if (peek(parser) == TOKEN_LEFT_BRACE) {
    return begin_box(reader, *part);
  }
  if (at_expression_with_links(reader)) {
    return begin_calculation(reader, *part, true);
  }
  if (reader->role == GRAPH_TEMPLATE && !parser->lost &&
      opens_calculation(&parser->brackets, parser->token)) {
    return begin_calculation(reader, *part, false);
  }
  if (at_grouping(reader)) {
    open_bracket(reader, OPEN_ONE_ARGUMENT, *part);
    return ITEM_OPENED;
  }
  return begin_term(reader, *part);
}

static TokenKind closing_token(const Reader *reader) {
  switch (*source_text_at(reader->parser->source, vec_last(&reader->open).opened_at)) {
  case '{':
    return TOKEN_RIGHT_BRACE;
  case '[':
    return TOKEN_RIGHT_BRACKET;
  default:
    return TOKEN_RIGHT_PARENTHESIS;
  }
}

static Part close_bracket(Reader *reader) {
  const TokenKind closing = closing_token(reader);
  const Bracket bracket = vec_pop(&reader->open);
  if (peek(reader->parser) != closing) {
    explain_graph_mistake(reader->parser, reader->role);
  }
  expect_closing(reader->parser, closing, (Span){bracket.opened_at, bracket.opened_at + 1});
  if (bracket.kind == OPEN_GRAPH) {
    links_unbind(&reader->links, bracket.base);
  } else if (bracket.kind == OPEN_ARGUMENTS) {
    finish_term(reader, bracket.part, bracket.base);
  }
  return bracket.part;
}

// `{}`, `A()` and `x[]` may be empty; parentheses that only group may not.
static bool at_empty_brackets(const Reader *reader) {
  const Bracket *bracket = &vec_last(&reader->open);
  return reader->parser->previous.span.start == bracket->opened_at &&
         (bracket->kind == OPEN_ARGUMENTS || reader->open.count == 1) &&
         peek(reader->parser) == closing_token(reader);
}

// Closes brackets up to the next comma.
static void end_item(Reader *reader, Part part, bool takes_annotation) {
  Parser *parser = reader->parser;
  while (reader->open.count > 0) {
    // The annotation of a context alone has all its links, so its fusions stay outside.
    if (reader->template->terms.count > part.first_term + 1) {
      add_due_fusions(reader);
    } else if (reader->due_fusions.count > 0) {
      part.first_inner = reader->template->link_count;
    }
    if (takes_annotation && peek(parser) == TOKEN_COLON) {
      read_annotation(reader, part, false);
    }
    add_due_fusions(reader);
    if (vec_last(&reader->open).kind != OPEN_ONE_ARGUMENT && accept_token(parser, TOKEN_COMMA)) {
      return;
    }
    part = close_bracket(reader);
    takes_annotation = true;
  }
}

// Reads up to the closing brace, or up to a box. Returns the template of that box, or NULL.
static Template *read_items(Reader *reader) {
  while (reader->open.count > 0) {
    Part part = {0};
    Progress progress = ITEM_IS_LINK;
    if (!at_empty_brackets(reader)) {
      const bool in_graph = vec_last(&reader->open).kind == OPEN_GRAPH;
      progress = in_graph ? begin_part(reader, &part) : begin_argument(reader, &part);
    }
    if (progress == ITEM_OPENED_BOX) {
      return vec_last(&reader->template->terms).box;
    }
    if (progress != ITEM_OPENED) {
      end_item(reader, part, progress == ITEM_IS_PART);
    }
  }
  return NULL;
}

static Reader open_braces(Parser *parser, Arena *scratch, Template *template, GraphRole role) {
  const bool keeps_names = role != GRAPH_TEMPLATE && role != GRAPH_VALUE;
  Reader reader = {parser, scratch, template, role, {parser, scratch, template, keeps_names}};
  template->span = parser->token.span;
  open_bracket(&reader, OPEN_GRAPH, part_here(&reader, NONE));
  return reader;
}

static void close_braces(Parser *parser, Template *template) {
  template->damaged |= parser->lost;
  skip_to(parser, TOKEN_RIGHT_BRACE);
  template->span = span_from(parser, template->span);
}

// The links of a pattern are not known until its types are.
static void end_box(Reader *reader, const Template *box) {
  if (reader->role == GRAPH_VALUE && box->free_links.count == 1 && !box->damaged) {
    report_needless_box(reader->parser->reading, box);
  }
  reader->template->damaged |= box->damaged;
  if (reader->box.joint == NONE && peek(reader->parser) == TOKEN_LEFT_PARENTHESIS) {
    open_bracket(reader, OPEN_ARGUMENTS, reader->box);
    return;
  }
  finish_term(reader, reader->box, reader->waiting_ports.count);
  end_item(reader, reader->box, true);
}

void report_needless_box(Reading *reading, const Template *box) {
  if (has_room_for_errors(reading)) {
    report_error(reading->diagnostics, CODE_LINKS, box->span,
                 "a graph with one link is never in a box")
        ->hint = "leave out these braces and that link";
  }
}

// The boxes of a value nest to any depth, but passes recurse on those of a pattern.
static void read_braces(Parser *parser, Template *outermost, GraphRole role) {
  Arena *scratch = arena_new(parser->reading->scratch);
  VEC(Reader) readers = {0};
  vec_push(scratch, &readers, open_braces(parser, scratch, outermost, role));
  for (;;) {
    Template *box = read_items(&vec_last(&readers));
    if (box) {
      vec_push(scratch, &readers, open_braces(parser, scratch, box, role));
      if (role == GRAPH_PATTERN) {
        nest(parser);
      }
      continue;
    }
    Template *template = vec_pop(&readers).template;
    close_braces(parser, template);
    if (readers.count == 0) {
      break;
    }
    parser->depth -= role == GRAPH_PATTERN;
    end_box(&vec_last(&readers), template);
  }
  arena_free(scratch);
}

// braces = "{" [ graph ] "}"
Template *parse_graph(Parser *parser, GraphRole role) {
  Template *template = NEW(parser->arena, Template);
  const Span first = parser->token.span;
  if (peek(parser) == TOKEN_LEFT_BRACE) {
    read_braces(parser, template, role);
  } else {
    report_missing_graph(parser, role);
    template->damaged = true;
    template->span = span_from(parser, first);
  }
  return template;
}

// value = braces | Constructor | number | string
Template *parse_value(Reading *reading, const Source *source) {
  Parser parser = parser_start(reading, source);
  const TokenKind kind = peek(&parser);
  const bool is_constant = kind == TOKEN_CONSTRUCTOR || token_is_number(kind) ||
                           kind == TOKEN_MINUS || kind == TOKEN_STRING;
  Template *template =
      is_constant ? parse_constant(&parser)->template : parse_graph(&parser, GRAPH_VALUE);
  if (parser.token.kind != TOKEN_END) {
    expected(&parser, "the end of the value", "a value is one graph in braces");
  }
  return template;
}
