// The proofs of a checked program, as text.
#include "api/program.h"

#include <string.h>

typedef struct {
  const char *name;
  lgt_format format;
  lgt_writer write;
  void *data;
} ProofRequest;

// Lines are numbered, so that a use of the induction hypothesis can say which goal it is.
static void add_outline(Text *text, const ProofOutline *outline) {
  const int digits = (int)strlen(arena_printf(text->arena, "%u", outline->count));
  for (uint32_t i = 0; i < outline->count; i++) {
    const ProofLine *line = &outline->items[i];
    text_printf(text, "  %*u  ", digits, i + 1);
    text_add_repeated(text, ' ', 2 * (size_t)line->depth);
    text_printf(text, "%s   [%s", line->goal, line->rule);
    if (line->hypothesis != NONE) {
      text_printf(text, ": line %u", line->hypothesis + 1);
    }
    text_add(text, "]\n");
  }
}

static bool is_requested(const lgt_program *program, const ProvedClaim *proof, const char *name) {
  if (name) {
    return proof->definition && strcmp(proof->definition->text, name) == 0;
  }
  return source_locate(&program->sources, proof->span.start).source == program->syntax->main_source;
}

static void write_proofs(Call *call) {
  const ProofRequest *request = call->data;
  const lgt_program *program = call->program;
  if (request->format != LGT_TEXT) {
    api_misuse(call, CODE_RUNTIME, "a proof cannot be written in that format");
    return;
  }
  const Checked *checked = program->checked;
  for (uint32_t i = 0; checked && i < checked->proofs.count; i++) {
    const ProvedClaim *proof = &checked->proofs.items[i];
    if (!is_requested(program, proof, request->name)) {
      continue;
    }
    Text text = {.arena = arena_new(call->scratch)};
    const lgt_place place = place_of_span(&program->sources, proof->span);
    text_printf(&text, "%s:%u:%u: proved%s%s\n", place.file ? place.file : "", place.line,
                place.column, proof->definition ? ", in " : "",
                proof->definition ? proof->definition->text : "");
    const ProofOutline outline =
        proof_outline(text.arena, checked->prover, &proof->claim, proof->verdict);
    add_outline(&text, &outline);
    text_add_char(&text, '\n');
    request->write(request->data, text.bytes, text.length);
    arena_free(text.arena);
  }
}

lgt_status lgt_proof_write(lgt_program *program, const char *name, lgt_format format,
                           lgt_writer write, void *data) {
  ProofRequest request = {name, format, write, data};
  Call call = {.state = program->state, .program = program, .data = &request, .is_query = true};
  return api_call(&call, write_proofs);
}
