// The proofs of a checked program: as text, as a picture, and step by step.
#include "api/history.h"
#include "api/picture.h"
#include "tools/draw/draw.h"

#include <string.h>

typedef struct {
  const char *name;
  lgt_writer write;
  lgt_proof_visitor visit;
  void *data;
  VEC(Proof) to_draw;
} ProofRequest;

typedef void (*ProofHandler)(Call *call, const ProvedClaim *proof, Arena *arena,
                             ProofOutline outline);

static bool is_requested(const lgt_program *program, const ProvedClaim *proof, const char *name) {
  if (name) {
    return proof->definition && strcmp(proof->definition->text, name) == 0;
  }
  return source_locate(&program->sources, proof->span.start).source == program->syntax->main_source;
}

static bool has_name(const Program *program, const char *name) {
  bool found = false;
  for (uint32_t i = 0; i < program->visible_binders.count; i++) {
    found |= strcmp(program->visible_binders.items[i]->name->text, name) == 0;
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    found |= program->rules.items[i].name && strcmp(program->rules.items[i].name->text, name) == 0;
  }
  return found;
}

// Gives `handle` each proof that was asked for, with an arena that it may free. Returns false after
// an error.
static bool each_proof(Call *call, ProofHandler handle) {
  const char *name = ((const ProofRequest *)call->data)->name;
  const Typed *typed = call->program->typed;
  if (name && !has_name(call->program->syntax, name) &&
      !history_defines(call->program->history, name_of(call->state->names, name))) {
    Text quoted = {.arena = call->scratch};
    text_add_quoted(&quoted, name, strlen(name));
    api_misuse(call, CODE_SCOPE, "the program does not define %s", text_string(&quoted));
    return false;
  }
  for (uint32_t i = 0; typed && i < typed->proofs.count; i++) {
    const ProvedClaim *proof = &typed->proofs.items[i];
    if (is_requested(call->program, proof, name)) {
      Arena *arena = arena_new(call->scratch);
      handle(call, proof, arena,
             proof_outline(arena, typed->prover, &proof->claim, proof->verdict));
    }
  }
  return true;
}

static const char *heading(Arena *arena, const lgt_program *program, const ProvedClaim *proof) {
  const lgt_place place = place_of_span(&program->sources, proof->span);
  return arena_printf(arena, "%s:%u:%u: proved%s%s", place.file ? place.file : "", place.line,
                      place.column, proof->definition ? ", in " : "",
                      proof->definition ? proof->definition->text : "");
}

// Lines are numbered, so that a use of the induction hypothesis can say which goal it is.
static void write_text(Call *call, const ProvedClaim *proof, Arena *arena, ProofOutline outline) {
  const ProofRequest *request = call->data;
  Text text = {.arena = arena};
  text_printf(&text, "%s\n", heading(arena, call->program, proof));
  const int digits = (int)strlen(arena_printf(arena, "%u", outline.count));
  for (uint32_t i = 0; i < outline.count; i++) {
    const ProofLine *line = &outline.items[i];
    text_printf(&text, "  %*u  ", digits, i + 1);
    text_add_repeated(&text, ' ', 2 * (size_t)line->depth);
    text_printf(&text, "%s   [%s", line->goal, line->rule);
    if (line->hypothesis != NONE) {
      text_printf(&text, ": line %u", line->hypothesis + 1);
    }
    text_add(&text, "]\n");
  }
  text_add_char(&text, '\n');
  request->write(request->data, text.bytes, text.length);
  arena_free(arena);
}

static void keep_to_draw(Call *call, const ProvedClaim *proof, Arena *arena, ProofOutline outline) {
  ProofRequest *request = call->data;
  vec_push(call->scratch, &request->to_draw,
           (Proof){heading(arena, call->program, proof), outline});
}

static void visit_steps(Call *call, const ProvedClaim *proof, Arena *arena, ProofOutline outline) {
  const ProofRequest *request = call->data;
  lgt_proof_step step = {.definition = proof->definition ? proof->definition->text : NULL,
                         .place = place_of_span(&call->program->sources, proof->span)};
  for (; step.index < outline.count; step.index++) {
    const ProofLine *line = &outline.items[step.index];
    step.depth = line->depth;
    step.rule = line->rule;
    step.goal = line->goal;
    step.uses_hypothesis = line->hypothesis != NONE;
    step.hypothesis = step.uses_hypothesis ? line->hypothesis : 0;
    request->visit(request->data, &step);
  }
  arena_free(arena);
}

static void write_proofs(Call *call) {
  each_proof(call, write_text);
}

static void draw(Call *call) {
  const ProofRequest *request = call->data;
  if (each_proof(call, keep_to_draw)) {
    Text dot = {.arena = call->scratch};
    draw_proofs(&dot, request->to_draw.items, request->to_draw.count, picture_size(call->state));
    request->write(request->data, dot.bytes, dot.length);
  }
}

static void walk(Call *call) {
  each_proof(call, visit_steps);
}

static void refuse_format(Call *call) {
  api_misuse(call, CODE_RUNTIME, "a proof cannot be written in that format");
}

static lgt_status ask(lgt_program *program, ProofRequest request, void (*body)(Call *call)) {
  Call call = {.state = program->state, .program = program, .data = &request, .is_query = true};
  return api_call(&call, body);
}

lgt_status lgt_proof_write(lgt_program *program, const char *name, lgt_format format,
                           lgt_writer write, void *data) {
  const ProofRequest request = {.name = name, .write = write, .data = data};
  if (format == LGT_DOT) {
    return ask(program, request, draw);
  }
  return ask(program, request, format == LGT_TEXT ? write_proofs : refuse_format);
}

lgt_status lgt_proof_walk(lgt_program *program, const char *name, lgt_proof_visitor visit,
                          void *data) {
  return ask(program, (ProofRequest){.name = name, .visit = visit, .data = data}, walk);
}
