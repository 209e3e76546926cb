#include "lower/print.h"

#include "core/print.h"
#include "lower/print_plan.h"

typedef struct {
  Text *text;
  const IrProgram *ir;
} IrPrinter;

void ir_print_name(Text *text, const Procedure *procedure) {
  text_printf(text, "%s#%u", procedure->name ? procedure->name->text : "<function>",
              (unsigned)procedure->index);
}

static void print_operand(const IrPrinter *printer, const Operand *operand) {
  text_add(printer->text, operand->moved ? "move " : "");
  ir_print_value(printer->text, printer->ir->symbols, operand);
  if (operand->local == NONE) {
    ir_print_links(printer->text, printer->ir->symbols, operand->links);
  }
}

static void print_drops(const IrPrinter *printer, const IndexVec *drops, uint32_t indent) {
  for (uint32_t i = 0; i < drops->count; i++) {
    text_add_repeated(printer->text, ' ', i == 0 ? indent : 0);
    text_printf(printer->text, "%s v%u%s", i == 0 ? "drop" : ",", (unsigned)drops->items[i],
                i + 1 == drops->count ? "\n" : "");
  }
}

// What a statement says beside its kind and its operands.
static void print_detail(const IrPrinter *printer, const Statement *statement) {
  Text *text = printer->text;
  const Symbols *symbols = printer->ir->symbols;
  switch (statement->kind) {
  case DO_GRAPH:
    text_printf(text, " %s", graph_brief(text->arena, statement->graph, NULL));
    break;
  case DO_LOAD:
  case DO_STORE:
  case DO_BIND:
    text_printf(text, " %s", statement->binder->name->text);
    break;
  case DO_TERM:
  case DO_MARKER:
    text_add_char(text, ' ');
    ir_print_functor(text, symbols,
                     statement->kind == DO_TERM
                         ? statement->functor
                         : symbols->markers.items[statement->marker].functor);
    break;
  case DO_CLOSURE:
  case DO_CALL:
    text_add_char(text, ' ');
    ir_print_name(text, statement->procedure);
    break;
  case DO_OPERATE:
  case IF_COMPARE:
    text_printf(text, " %s", operator_spelling(statement->expr->primitive.op));
    break;
  case DO_PRIMITIVE:
    text_printf(text, " %s", primitive_info((BuiltIn)statement->expr->primitive.index)->name);
    break;
  case DO_SPREAD:
  case DO_SPREAD_TERM:
    if (statement->spread->outer != NONE) {
      text_add_char(text, ' ');
      ir_print_functor(text, symbols, statement->spread->outer);
    }
    text_add_char(text, ' ');
    ir_print_functor(text, symbols, statement->spread->functor);
    break;
  case DO_SEARCH:
  case IF_MATCH:
    text_add_char(text, ' ');
    core_print_pattern(text, printer->ir->core, statement->span);
    break;
  default:
    break;
  }
}

const char *ir_statement_name(StatementKind kind) {
  static const char *const names[] = {
      [DO_COPY] = "copy",
      [DO_GRAPH] = "graph",
      [DO_LOAD] = "load",
      [DO_TERM] = "term",
      [DO_FOLD] = "fold",
      [DO_NET] = "net",
      [DO_CLOSURE] = "closure",
      [DO_BIND] = "bind",
      [DO_LABEL] = "label",
      [DO_OPERATE] = "operate",
      [DO_CALL] = "call",
      [DO_APPLY] = "apply",
      [DO_HOST] = "host",
      [DO_PRIMITIVE] = "primitive",
      [DO_BLOCK] = "block",
      [DO_UNBOX] = "unbox",
      [DO_FAIL] = "fail",
      [DO_SPREAD] = "spread",
      [DO_SPREAD_TERM] = "spread term",
      [DO_FIELD] = "field",
      [DO_SEARCH] = "search",
      [DO_STORE] = "store",
      [DO_MARKER] = "marker",
      [DO_STUCK] = "stuck",
      [IF_TRUE] = "if true",
      [IF_COMPARE] = "if compare",
      [IF_MATCH] = "if match",
  };
  return names[kind];
}

static void print_statement(const IrPrinter *printer, const Statement *statement, uint32_t indent) {
  Text *text = printer->text;
  text_add_repeated(text, ' ', indent);
  if (statement->target != NONE) {
    text_printf(text, "v%u", (unsigned)statement->target);
    ir_print_links(text, printer->ir->symbols, statement->links);
    text_add(text, " = ");
  }
  text_add(text, ir_statement_name(statement->kind));
  print_detail(printer, statement);
  for (uint32_t i = 0; i < statement->operand_count; i++) {
    text_add(text, i == 0 ? " (" : ", ");
    print_operand(printer, &statement->operands[i]);
  }
  text_add(text, statement->operand_count > 0 ? ")\n" : "\n");
  ir_print_plan(text, printer->ir->symbols, statement, indent + 2);
}

static void print_block(const IrPrinter *printer, const Block *block, uint32_t indent) {
  memory_check_stack(arena_memory(printer->text->arena));
  print_drops(printer, &block->drops, indent);
  for (uint32_t i = 0; i < block->statements.count; i++) {
    const Statement *statement = &block->statements.items[i];
    print_statement(printer, statement, indent);
    if (statement->kind == DO_STUCK) {
      return;
    }
    if (statement->block) {
      print_block(printer, statement->block, indent + 2);
    }
    print_drops(printer, &statement->drops, indent);
  }
  text_add_repeated(printer->text, ' ', indent);
  text_add(printer->text, "result ");
  print_operand(printer, &block->result);
  text_add_char(printer->text, '\n');
}

void ir_print(Text *text, const IrProgram *ir) {
  for (uint32_t i = 0; i < ir->procedures.count; i++) {
    const Procedure *procedure = ir->procedures.items[i];
    const uint32_t captured = procedure->captures.count;
    text_add(text, i > 0 ? "\n" : "");
    ir_print_name(text, procedure);
    text_add_char(text, '(');
    for (Local local = 0; local < parameter_count(procedure); local++) {
      const Stage *stage = local < captured ? NULL : &procedure->stages.items[local - captured];
      const CoreBinder *binder =
          stage ? stage->function->parameter : procedure->captures.items[local];
      text_printf(text, "%s%s: v%u", local ? ", " : "", binder->name->text, (unsigned)local);
      ir_print_links(text, ir->symbols, stage ? stage->wanted : LINKS_UNKNOWN);
    }
    text_add(text, ")\n");
    print_block(&(IrPrinter){text, ir}, &procedure->body, 2);
  }
}
