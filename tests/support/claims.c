#include "support/claims.h"

#include "graph/builder.h"
#include "infer/read_graph.h"
#include "prove/prover.h"
#include "syntax/load.h"

#include <string.h>

TypeId claims_type(const Grammar *grammar, const char *name) {
  for (TypeId type = INT_TYPE; type < grammar->types.count; type++) {
    if (strcmp(grammar_type(grammar, type)->name, name) == 0) {
      return type;
    }
  }
  fail_msg("no type %s", name);
  return NO_TYPE;
}

static void add_production(Grammar *grammar, TypeId type, const Template *template) {
  Arena *arena = grammar->arena;
  Graph graph = *graph_aligned(arena, graph_from_template(arena, template),
                               grammar_type(grammar, type)->links);
  Atom *atoms = COPY_ARRAY(arena, Atom, graph.atoms, graph.atom_count);
  for (uint32_t a = 0; a < graph.atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      const Term *term = &template->terms.items[atoms[a].label.context];
      atoms[a].label = type_label(claims_type(grammar, term->type->name->text));
    }
  }
  graph.atoms = atoms;
  grammar_add_production(grammar, type, &graph);
}

Grammar *claims_grammar(Fixture *fixture, const char *declarations) {
  const LoadRequest request = {"claims.lgt", declarations, strlen(declarations)};
  const Program *program = program_load(fixture->arena, fixture->names, &fixture->sources,
                                        &fixture->diagnostics, &request);
  if (fixture->diagnostics.error_count > 0) {
    fail_msg("%s", fixture->diagnostics.list.items[0]->message);
  }
  Grammar *grammar = grammar_new(fixture->arena, fixture->names);
  const TypeId first = grammar->types.count;
  for (uint32_t t = 0; t < program->types.count; t++) {
    const TypeDecl *declaration = program->types.items[t];
    grammar_add_type(grammar, TYPE_PRODUCTIONS, declaration->name->text, declaration->links);
    grammar_type(grammar, first + t)->declared = true;
  }
  for (uint32_t t = 0; t < program->types.count; t++) {
    const TypeDecl *declaration = program->types.items[t];
    for (uint32_t p = 0; p < declaration->productions.count; p++) {
      add_production(grammar, first + t, declaration->productions.items[p]);
    }
  }
  return grammar;
}

Claim claims_claim(const Grammar *grammar, const char *name, const char *goal) {
  return (Claim){grammar_type(grammar, claims_type(grammar, name))->productions.items[0],
                 claims_type(grammar, goal)};
}

Prover *claims_prover(Arena *arena, Grammar *grammar, uint64_t steps) {
  Fuel *fuel = NEW(arena, Fuel);
  fuel->limit = fuel->total = steps ? steps : 10000000;
  fuel->memory = arena_memory(arena);
  return prover_new(arena, grammar, kernel_new(arena, grammar), fuel);
}

Kernel *prover_kernel(const Prover *prover) {
  return prover->kernel;
}

Fuel *prover_fuel(const Prover *prover) {
  return prover->fuel;
}

const Verdict *claims_prove(Prover *prover, const Claim *claim) {
  Fuel *fuel = prover_fuel(prover);
  fuel->used = 0;
  fuel->next_report = FUEL_REPORT_INTERVAL;
  const Verdict *verdict = prove_claim(prover, claim);
  assert_int_equal(kernel_holds(prover_kernel(prover), claim), verdict->kind == VERDICT_PROVED);
  assert_true(verdict->kind != VERDICT_REFUTED || kernel_refutes(prover_kernel(prover), claim));
  return verdict;
}

const char *claims_outline(Arena *arena, Prover *prover, const Claim *claim) {
  const ProofOutline outline = proof_outline(arena, prover, claim, claims_prove(prover, claim));
  Text text = {.arena = arena};
  for (uint32_t i = 0; i < outline.count; i++) {
    const ProofLine *line = &outline.items[i];
    text_add_repeated(&text, ' ', 2 * (size_t)line->depth);
    text_printf(&text, "%s  by %s", line->goal, line->rule);
    if (line->hypothesis != NONE) {
      text_printf(&text, " %u", line->hypothesis);
    }
    text_add_char(&text, '\n');
  }
  return text_string(&text);
}

const Pattern *claims_pattern(Arena *arena, const Grammar *grammar, const Template *template) {
  TypeId *types = NEW_ARRAY(arena, TypeId, template->annotations.count + 1);
  for (uint32_t i = 0; i < template->annotations.count; i++) {
    types[i] = claims_type(grammar, template->annotations.items[i].written->name->text);
  }
  return pattern_from_template(arena, template, types);
}
