#include "lower/print_plan.h"

#include "graph/print.h"

void ir_print_functor(Text *text, const Symbols *symbols, FunctorId functor) {
  const FunctorInfo *info = functor_info(&symbols->functors, functor);
  text_printf(text, "%s/%u", info->name ? info->name->text : "<label>", (unsigned)info->arity);
}

void ir_print_constant(Text *text, const Symbols *symbols, Word constant) {
  if (is_integer(constant)) {
    text_add_integer(text, word_integer(constant));
  } else if (is_small_float(constant)) {
    text_add_real(text, word_small_float(constant));
  } else if (is_listed_float(constant)) {
    text_add_real(text, word_listed_float(constant));
  } else if (is_string(constant)) {
    const Bytes bytes = uncounted_string_bytes(&constant);
    text_add_quoted(text, bytes.start, bytes.length);
  } else {
    text_add_name(text, functor_info(&symbols->functors, word_functor(constant))->name);
  }
}

void ir_print_links(Text *text, const Symbols *symbols, Links links) {
  if (links != LINKS_UNKNOWN) {
    const LinkList list = links_list(symbols, links);
    text_add_char(text, '[');
    text_add_names(text, list.names, list.count);
    text_add_char(text, ']');
  }
}

void ir_print_value(Text *text, const Symbols *symbols, const Operand *operand) {
  if (operand->local == NONE) {
    ir_print_constant(text, symbols, operand->constant);
  } else {
    text_printf(text, "v%u", (unsigned)operand->local);
  }
}

typedef struct {
  Text *text;
  const Symbols *symbols;
  const Statement *statement;
  uint32_t indent;
} PlanPrinter;

static void begin_line(const PlanPrinter *printer, const char *words) {
  text_add_repeated(printer->text, ' ', printer->indent);
  text_printf(printer->text, "| %s", words);
}

// A free link of a value, by its name if that is known.
static void print_free_link(const PlanPrinter *printer, const Operand *value, uint32_t word) {
  ir_print_value(printer->text, printer->symbols, value);
  if (value->links == LINKS_UNKNOWN) {
    text_printf(printer->text, ".%u", (unsigned)(word - FIRST_LINK));
  } else {
    const LinkList links = links_list(printer->symbols, value->links);
    text_printf(printer->text, ".%s", links.names[word - FIRST_LINK]->text);
  }
}

// ---- Matches ----

static void print_found_port(const PlanPrinter *printer, PortRef port) {
  Operand subject = printer->statement->operands[0];
  subject.links = printer->statement->match.plan->links_in_order;
  if (port.cell > 0) {
    text_printf(printer->text, "c%u.%u", (unsigned)port.cell, (unsigned)port.word);
  } else if (printer->statement->match.plan->path->is_tree) {
    ir_print_value(printer->text, printer->symbols, &subject);
  } else {
    print_free_link(printer, &subject, port.word);
  }
}

static void print_variable(const PlanPrinter *printer, uint32_t context) {
  const Local local = printer->statement->match.variables[context];
  text_printf(printer->text, local == NONE ? "_" : "v%u", (unsigned)local);
}

// `*cells` counts those found so far.
static void print_step(const PlanPrinter *printer, const PathStep *step, uint32_t *cells) {
  static const char *const names[] = {
      [STEP_PAIR] = "pair ",       [STEP_FOLLOW] = "follow ", [STEP_MARKER] = "marker",
      [STEP_TERM] = "term ",       [STEP_SAME] = "same ",     [STEP_CONSTANT] = "constant ",
      [STEP_SUBTERM] = "subterm ", [STEP_DEGREE] = "degree ",
  };
  Text *text = printer->text;
  begin_line(printer, names[step->kind]);
  if (step->kind != STEP_MARKER) {
    print_found_port(printer, step->at);
  }
  text_add(text, ": ");
  if (step->kind == STEP_SUBTERM) {
    print_variable(printer, step->context);
  } else if (step->kind == STEP_CONSTANT) {
    ir_print_constant(text, printer->symbols, step->constant);
  } else if (step->kind == STEP_SAME) {
    print_found_port(printer, step->other);
  } else if (step->kind == STEP_DEGREE) {
    text_add_integer(text, step->degree);
  } else {
    text_printf(text, "c%u", (unsigned)++*cells);
    if (step->kind == STEP_PAIR || step->kind == STEP_FOLLOW) {
      text_printf(text, ".%u", (unsigned)step->port);
    }
    text_add(text, " of ");
    ir_print_functor(text, printer->symbols, step->functor);
  }
  text_add_char(text, '\n');
}

static void print_piece(const PlanPrinter *printer, const PathPiece *piece, bool keeps_header) {
  begin_line(printer, "");
  print_variable(printer, piece->context);
  text_add(printer->text, keeps_header ? " keeps the header\n" : " gets a new header\n");
  for (uint32_t i = 0; i < piece->moves.count; i++) {
    begin_line(printer, "move ");
    print_variable(printer, piece->context);
    text_printf(printer->text, ".%u, ", (unsigned)(piece->moves.items[i].word - FIRST_LINK));
    print_found_port(printer, piece->moves.items[i].from);
    text_add_char(printer->text, '\n');
  }
}

static void print_match_plan(const PlanPrinter *printer, const MatchPlan *plan) {
  const Path *path = plan->path;
  if (!path) {
    begin_line(printer, plan->needs_test ? "search, and test the annotations\n" : "search\n");
    return;
  }
  for (uint32_t i = 0, cells = 0; i < path->steps.count; i++) {
    print_step(printer, &path->steps.items[i], &cells);
  }
  for (uint32_t i = 0; i < path->leaving.count; i++) {
    begin_line(printer, "drop ");
    print_found_port(printer, path->leaving.items[i]);
    text_add_char(printer->text, '\n');
  }
  for (uint32_t i = 0; i < path->others.count; i++) {
    print_piece(printer, &path->others.items[i], false);
  }
  if (path->main.context != NONE) {
    print_piece(printer, &path->main, path->keeps_header);
  }
}

// ---- Templates ----

static void print_built_port(const PlanPrinter *printer, PortRef port) {
  const Statement *statement = printer->statement;
  const uint32_t part_count = statement->build->part_count;
  if (port.cell > part_count) {
    text_printf(printer->text, "c%u.%u", (unsigned)(port.cell - part_count), (unsigned)port.word);
  } else {
    const Operand result = {statement->target, statement->links};
    print_free_link(printer, port.cell ? &statement->operands[port.cell - 1] : &result, port.word);
  }
}

static void print_wire(const PlanPrinter *printer, const Wire *wire) {
  static const char *const names[] = {
      [WIRE_MOVE] = "move ",     [WIRE_PAIR] = "pair ", [WIRE_PUT] = "put ",
      [WIRE_SPLICE] = "splice ", [WIRE_PLUG] = "plug ", [WIRE_ADD] = "add ",
      [WIRE_LOOSE] = "loose ",   [WIRE_FUSE] = "fuse ", [WIRE_DROP] = "drop ",
  };
  begin_line(printer, names[wire->kind]);
  print_built_port(printer, wire->a);
  if (wire->kind == WIRE_PUT || wire->kind == WIRE_PLUG) {
    text_add(printer->text, ", ");
    ir_print_value(printer->text, printer->symbols, &printer->statement->operands[wire->b.cell]);
  } else if (wire->kind != WIRE_LOOSE && wire->kind != WIRE_DROP) {
    text_add(printer->text, ", ");
    print_built_port(printer, wire->b);
  }
  text_add_char(printer->text, '\n');
}

static void print_build_plan(const PlanPrinter *printer, const BuildPlan *plan) {
  if (plan->host != NONE) {
    begin_line(printer, "keep the header of ");
    ir_print_value(printer->text, printer->symbols, &printer->statement->operands[plan->host]);
    text_add_char(printer->text, '\n');
  }
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    begin_line(printer, "new ");
    text_printf(printer->text, "c%u of ", (unsigned)i + 1);
    ir_print_functor(printer->text, printer->symbols, plan->atoms.items[i].functor);
    text_add_char(printer->text, '\n');
  }
  for (uint32_t i = 0; i < plan->wires.count; i++) {
    print_wire(printer, &plan->wires.items[i]);
  }
}

// ---- Folds ----

static void print_skeleton(const PlanPrinter *printer, const Skeleton *skeleton) {
  text_printf(printer->text, "%s\n", graph_brief(printer->text->arena, skeleton->graph, NULL));
}

static void print_fold_path(const PlanPrinter *printer, const FoldPath *path) {
  for (uint32_t i = 0; i < path->steps.count; i++) {
    const FoldStep *step = &path->steps.items[i];
    begin_line(printer, "");
    if (step->parent == NONE) {
      text_add(printer->text, "f1 is ");
    } else {
      text_printf(printer->text, "f%u = f%u.%u is ", (unsigned)i + 1, (unsigned)step->parent + 1,
                  (unsigned)step->hole);
    }
    if (step->skeleton) {
      print_skeleton(printer, step->skeleton);
    } else {
      ir_print_constant(printer->text, printer->symbols, step->constant);
      text_add_char(printer->text, '\n');
    }
  }
}

void ir_print_plan(Text *text, const Symbols *symbols, const Statement *statement,
                   uint32_t indent) {
  const PlanPrinter printer = {text, symbols, statement, indent};
  const FoldPath *folds = statement->kind == IF_MATCH ? statement->match.plan->fold_path : NULL;
  if (folds && folds->steps.items[0].skeleton && folds->steps.items[0].skeleton->is_eager) {
    print_fold_path(&printer, folds);
  } else if (statement->kind == DO_FOLD) {
    begin_line(&printer, "");
    print_skeleton(&printer, statement->skeleton);
  } else if (statement->kind == IF_MATCH) {
    print_match_plan(&printer, statement->match.plan);
  } else if (statement->kind == DO_NET) {
    print_build_plan(&printer, statement->build);
  }
}
