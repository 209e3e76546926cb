// Proofs as people read them.
//
// A closed set of descriptions is quick to find but hard to read, so an induction is looked for
// here, when somebody asks, and goes through the checker like any other.
#include "prove/prover.h"

#include "kernel/accept.h"
#include "prove/wording.h"

#include <string.h>

// The fuel for making a proof readable, and bounds on what is shown of a closure.
enum { READABLE_FUEL = 1 << 20, MOST_EXAMPLES = 6, LARGEST_EXAMPLE = 64, EXAMPLE_FUEL = 1 << 12 };

typedef struct {
  Arena *arena, *scratch;
  Grammar *grammar;
  ProofOutline lines;
  Table names; // of the variables so far, each with the last number added to it
} Writer;

// A step that has its line.
typedef struct Written {
  const Proof *proof;
  uint32_t line;
  const char *const *variables; // by atom, or NULL for one without a name
  const struct Written *parent;
} Written;

static void write_step(Writer *writer, const Proof *proof, const char *const *variables,
                       const Written *parent, uint32_t depth);

static void add_line(Writer *writer, uint32_t depth, const char *rule, const char *goal) {
  vec_push(writer->arena, &writer->lines, (ProofLine){depth, rule, goal, NONE});
}

static bool take_name(Writer *writer, const char *name) {
  return table_add(writer->scratch, &writer->names, name, strlen(name));
}

// The parts of x are x1, x2 and so on, and so are their parts.
static const char *name_after(Writer *writer, const char *whole) {
  size_t length = strlen(whole);
  while (length > 1 && whole[length - 1] >= '0' && whole[length - 1] <= '9') {
    length--;
  }
  const char *name = NULL;
  do {
    TableEntry *stem = table_insert(writer->scratch, &writer->names, whole, length, NULL);
    name = arena_printf(writer->scratch, "%.*s%u", (int)length, whole, (uint32_t)++stem->number);
  } while (!take_name(writer, name));
  return name;
}

static const char **inherit_names(const Writer *writer, const Written *parent,
                                  const Proof *premise) {
  const char **variables = NEW_ARRAY(writer->scratch, const char *, premise->graph->atom_count);
  for (uint32_t a = 0; a < premise->graph->atom_count; a++) {
    variables[a] = premise->origins[a] == NONE ? NULL : parent->variables[premise->origins[a]];
  }
  return variables;
}

// The line between a Case and its premise: what the variable is, before fusions are absorbed.
static void write_case(Writer *writer, const Written *step, uint32_t index, uint32_t depth) {
  const Proof *proof = step->proof;
  const TypeId type = proof->graph->atoms[proof->index].label.type;
  const Graph *production = grammar_type(writer->grammar, type)->productions.items[index];
  const char *whole = step->variables[proof->index];
  const char **variables = inherit_names(writer, step, proof->premises.items[index]);
  const char **parts = variables + proof->index;
  Text types = {.arena = writer->scratch};
  for (uint32_t a = 0; whole && a < production->atom_count; a++) {
    const Label label = production->atoms[a].label;
    if (label.kind == LABEL_TYPE) {
      parts[a] = name_after(writer, whole);
      text_printf(&types, "%s%s : %s", types.length ? ", " : " with ", parts[a],
                  grammar_type(writer->grammar, label.type)->name);
    }
  }
  add_line(writer, depth, "Ty-Cong",
           arena_printf(writer->arena, "%s = %s%s",
                        whole ? whole : grammar_type(writer->grammar, type)->name,
                        instance_text(writer->scratch, writer->grammar, production, parts, type),
                        text_string(&types)));
  write_step(writer, proof->premises.items[index], variables, step, depth + 1);
}

static const char *rule_text(const Writer *writer, const Proof *proof,
                             const char *const *variables) {
  switch (proof->rule) {
  case RULE_VARIABLE:
    return proof->graph->atoms->label.kind == LABEL_TYPE ? "Ty-Var" : "literal";
  case RULE_MEMBER:
    return "membership test";
  case RULE_HYPOTHESIS:
    return "induction hypothesis";
  case RULE_CASE: {
    const Type *type = grammar_type(writer->grammar, proof->graph->atoms[proof->index].label.type);
    return arena_printf(writer->arena, "Case %s",
                        variables[proof->index] ? variables[proof->index] : type->name);
  }
  case RULE_PRODUCTION:
    return arena_printf(writer->arena, "Ty-Prod %s %u",
                        grammar_type(writer->grammar, proof->goal)->name, proof->index + 1);
  case RULE_THEOREM:
    return claim_is_vacuous(writer->grammar, &(Claim){proof->graph}) ? "a type without values"
                                                                     : "finite abstraction";
  case RULE_LEMMA:
    return arena_printf(
        writer->arena, "lemma %s",
        instance_text(writer->scratch, writer->grammar, proof->lemma, NULL, proof->goal));
  case RULE_SUBST:
    break;
  }
  return "Ty-Subst";
}

static void write_step(Writer *writer, const Proof *proof, const char *const *variables,
                       const Written *parent, uint32_t depth) {
  const Written step = {proof, writer->lines.count, variables, parent};
  add_line(writer, depth, rule_text(writer, proof, variables),
           judgement_text(writer->arena, writer->grammar, proof->graph, variables, proof->goal));
  for (const Written *above = parent; above; above = above->parent) {
    if (proof->rule == RULE_HYPOTHESIS && above->proof == proof->hypothesis) {
      vec_last(&writer->lines).hypothesis = above->line;
    }
  }
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    const Proof *premise = proof->premises.items[p];
    if (proof->rule == RULE_CASE) {
      write_case(writer, &step, p, depth + 1);
    } else if (premise) {
      const char **names = inherit_names(writer, &step, premise);
      if (proof->rule == RULE_SUBST && p + 1 == proof->premises.count) {
        names[premise->graph->atom_count - 1] = name_after(writer, "part");
      }
      write_step(writer, premise, names, &step, depth + 1);
    }
  }
}

static void write_descriptions(Writer *writer, const Pool *pool, TypeId type) {
  const uint32_t count = pool->pieces.count;
  add_line(writer, 1, "closed under its productions",
           arena_printf(writer->arena, "the values of %s fall into %u class%s",
                        grammar_type(writer->grammar, type)->name, count, count == 1 ? "" : "es"));
  for (uint32_t i = 0; i < count && i < MOST_EXAMPLES; i++) {
    const Piece *piece = pool->pieces.items[i];
    Fuel fuel = fuel_of(arena_memory(writer->arena), EXAMPLE_FUEL);
    const Graph *value =
        piece->size <= LARGEST_EXAMPLE ? piece_value(writer->scratch, piece, &fuel) : NULL;
    if (value) {
      add_line(writer, 2, arena_printf(writer->arena, "smallest of class %u", i + 1),
               judgement_text(writer->arena, writer->grammar, value, NULL, type));
    }
  }
}

static void add_types(const Writer *writer, Table *types, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label_is_nonterminal(writer->grammar, label)) {
      table_insert(writer->scratch, types, &label.type, sizeof label.type, NULL);
    }
  }
}

// A type that was unfolded has no classes of its own, so those of its parts are shown.
static void write_closure(Writer *writer, const Certificate *certificate,
                          const char *const *variables) {
  const Claim *claim = &certificate->claim;
  add_line(writer, 0, "finite abstraction: every combination of classes is accepted",
           judgement_text(writer->arena, writer->grammar, claim->graph, variables, claim->goal));
  Table seen = {0};
  add_types(writer, &seen, claim->graph);
  for (uint32_t t = 0; t < seen.entries.count; t++) {
    const TypeId id = *(const TypeId *)seen.entries.items[t].key;
    const Type *type = grammar_type(writer->grammar, id);
    const TableEntry *pool = table_find(&certificate->abstraction->pools, &id, sizeof id);
    if (pool) {
      write_descriptions(writer, pool->pointer, id);
    }
    for (uint32_t p = 0; !pool && p < type->productions.count; p++) {
      add_types(writer, &seen, type->productions.items[p]);
    }
  }
}

// In canonical order, as the certificate has them. A second use of x is another variable.
static const char **claim_names(Writer *writer, const Claim *claim, bool with_copies) {
  const uint32_t count = claim->graph->atom_count;
  const char **names = NEW_ARRAY(writer->scratch, const char *, count);
  for (uint32_t a = 0; claim->variables && a < count; a++) {
    const Name name = claim->variables[a];
    names[a] = name && take_name(writer, name->text) ? name->text : NULL;
  }
  for (uint32_t a = 0; claim->variables && a < count; a++) {
    if (claim->variables[a] && !names[a]) {
      names[a] = name_after(writer, claim->variables[a]->text);
    }
  }
  const uint32_t *order =
      claim_key(writer->scratch, writer->grammar,
                &(Claim){claim->graph, claim->goal, NULL, with_copies ? claim->copies : NULL})
          .atom_order;
  const char **variables = NEW_ARRAY(writer->scratch, const char *, count);
  for (uint32_t i = 0; i < count; i++) {
    variables[i] = names[order[i]];
  }
  return variables;
}

// Whether a step of the proof gives a reason that cannot be followed by reading.
static bool is_opaque(const Proof *proof) {
  bool opaque = proof->rule == RULE_MEMBER || proof->rule == RULE_THEOREM;
  for (uint32_t p = 0; !opaque && p < proof->premises.count; p++) {
    opaque = proof->premises.items[p] && is_opaque(proof->premises.items[p]);
  }
  return opaque;
}

// Lemmas are tried last, since a proof that stands by itself reads better.
static const Proof *find_readable(const Writer *writer, Prover *prover,
                                  const Certificate *certificate) {
  const Claim *claim = &certificate->claim;
  for (uint32_t pass = 0; !claim->copies && pass < 2; pass++) {
    Fuel fuel = fuel_of(arena_memory(writer->arena), READABLE_FUEL);
    const LemmaVec lemmas = lemmas_for(writer->scratch, prover, claim->goal,
                                       pass ? certificate->lemma_count : 0, &fuel);
    Subgoals subgoals = {writer->scratch, prover->grammar, &fuel};
    const Proof *proof = pass && lemmas.count == 0
                             ? NULL
                             : prove_by_induction(writer->scratch, lemmas, claim, &subgoals).proof;
    fuel.limit += READABLE_FUEL;
    if (proof && kernel_accept_proof(prover->kernel, claim, proof, &fuel)) {
      return proof;
    }
  }
  return NULL;
}

ProofOutline proof_outline(Arena *arena, Prover *prover, const Claim *claim,
                           const Verdict *verdict) {
  const Certificate *certificate = verdict->certificate;
  if (!certificate) {
    return (ProofOutline){0};
  }
  Writer writer = {arena, arena_new(arena), prover->grammar};
  const char **variables = claim_names(&writer, claim, certificate->claim.copies != NULL);
  const Proof *proof = certificate->proof;
  if (!proof || is_opaque(proof)) {
    const Proof *readable = find_readable(&writer, prover, certificate);
    proof = readable ? readable : proof;
  }
  if (proof) {
    write_step(&writer, proof, variables, NULL, 0);
  } else {
    write_closure(&writer, certificate, variables);
  }
  arena_free(writer.scratch);
  return writer.lines;
}
