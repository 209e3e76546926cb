#include "vm/print.h"

#include "lower/print.h"
#include "lower/print_plan.h"

#define OPCODE_NAME(name, operands) #name,
#define OPCODE_OPERANDS(name, operands) operands,

typedef struct {
  Text *text;
  const IrProgram *ir;
  const Routine *routine;
} CodePrinter;

static void print_register(Text *text, Register at) {
  text_printf(text, at == NONE ? "_" : "r%u", (unsigned)(at / sizeof(Value)));
}

static void print_sources(const CodePrinter *printer, const OperandSource *sources, uint32_t count,
                          bool with_places) {
  Text *text = printer->text;
  text_add_char(text, '(');
  for (uint32_t i = 0; i < count; i++) {
    text_add(text, i > 0 ? ", " : "");
    if (with_places) {
      print_register(text, sources[i].to);
      text_add(text, " = ");
    }
    if (sources[i].kind == SOURCE_CONSTANT) {
      ir_print_constant(text, printer->ir->symbols, sources[i].constant);
    } else {
      text_add(text, sources[i].kind == SOURCE_SHARE ? "share " : "");
      print_register(text, sources[i].from);
    }
  }
  text_add_char(text, ')');
}

static void print_targets(Text *text, const Register *targets, uint32_t count) {
  text_add(text, "to (");
  for (uint32_t i = 0; i < count; i++) {
    text_add(text, i > 0 ? ", " : "");
    print_register(text, targets[i]);
  }
  text_add_char(text, ')');
}

static void print_listed_operand(const CodePrinter *printer, const Instruction *pc, char letter) {
  Text *text = printer->text;
  const Origin *origin = pc->origin;
  if (letter == '1' || letter == 'M') {
    print_sources(printer, pc->sources, letter == 'M' ? pc->c : 1, letter == 'M');
  } else if (letter == 'S') {
    print_sources(printer, origin->sources, origin->statement->operand_count, false);
  } else if (letter == 'T') {
    print_targets(text, pc->targets, pc->c);
  } else if (letter == 'V') {
    print_targets(text, origin->variables, origin->statement->match.plan->context_count);
  } else if (letter == 'P') {
    text_add(text, primitive_info((BuiltIn)origin->statement->expr->primitive.index)->name);
  } else if (letter == 'O') {
    text_add(text, operator_spelling(origin->statement->expr->primitive.op));
  } else {
    text_add(text, ir_statement_name(origin->statement->kind));
  }
}

// bytecode.h says what the letters stand for.
static void print_operand(const CodePrinter *printer, const Instruction *pc, char letter) {
  Text *text = printer->text;
  const Symbols *symbols = printer->ir->symbols;
  const ptrdiff_t target = pc - printer->routine->code + pc->jump / (ptrdiff_t)sizeof *pc;
  switch (letter) {
  case 'a':
  case 'b':
  case 'c':
    print_register(text, (const Register[]){pc->a, pc->b, pc->c}[letter - 'a']);
    break;
  case 'k':
    print_register(text, (Register)pc->constant);
    break;
  case 'K':
    ir_print_constant(text, symbols, pc->constant);
    break;
  case 'F':
    ir_print_functor(text, symbols, pc->b);
    break;
  case 'L':
    ir_print_links(text, symbols, pc->b);
    break;
  case 'G':
    text_add_name(text, printer->ir->core->binders.items[pc->b]->name);
    break;
  case 'N':
    text_printf(text, "field %u", (unsigned)pc->c);
    break;
  case 'R':
    ir_print_name(text, pc->routine->procedure);
    break;
  case 'E':
  case 'J':
    text_printf(text, "%s %ld", letter == 'E' ? "else" : "to", (long)target);
    break;
  default:
    print_listed_operand(printer, pc, letter);
  }
}

static void print_routine(const CodePrinter *printer) {
  static const char *const names[] = {OPCODES(OPCODE_NAME)};
  static const char *const operands[] = {OPCODES(OPCODE_OPERANDS)};
  Text *text = printer->text;
  ir_print_name(text, printer->routine->procedure);
  text_add_char(text, '\n');
  for (uint32_t i = 0; i < printer->routine->length; i++) {
    const Instruction *pc = &printer->routine->code[i];
    text_printf(text, "%4u  %s", (unsigned)i, names[pc->op]);
    for (const char *letter = operands[pc->op]; *letter; letter++) {
      if (*letter != 'L' || pc->b != LINKS_UNKNOWN) {
        text_add_char(text, ' ');
        print_operand(printer, pc, *letter);
      }
    }
    text_add_char(text, '\n');
  }
}

void bytecode_print(Text *text, const Bytecode *bytecode) {
  for (uint32_t i = 0; i < bytecode->ir->procedures.count; i++) {
    text_add(text, i > 0 ? "\n" : "");
    print_routine(&(CodePrinter){text, bytecode->ir, &bytecode->routines[i]});
  }
}
