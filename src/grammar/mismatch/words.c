#include "grammar/mismatch/explainer.h"

const char *name_rule_atom(const Explainer *explainer, const ParseRule *rule, uint32_t atom) {
  Text text = {.arena = explainer->scratch};
  const PrintStyle style = grammar_print_style(explainer->grammar);
  text_add_char(&text, '`');
  atom_print_name(&text, rule->graph, atom, &style);
  text_add_char(&text, '`');
  return text_string(&text);
}

const char *name_atom(Explainer *explainer, uint32_t atom) {
  if (explainer->marked.count == 0 || vec_last(&explainer->marked) != atom) {
    vec_push(explainer->arena, &explainer->marked, atom);
  }
  return arena_printf(explainer->scratch, "`%s`", quote_atom(explainer->quoter, atom));
}

const char *name_end(Explainer *explainer, End end) {
  return arena_printf(explainer->scratch, "link %u of %s", end.port + 1,
                      name_atom(explainer, end.atom));
}

const char *name_vertex(Explainer *explainer, Vertex vertex) {
  const char *name = quote_link(explainer->quoter, vertex);
  return name ? name : name_end(explainer, entering_end(explainer, vertex));
}

uint32_t free_link_on(const Graph *graph, Vertex vertex) {
  for (uint32_t i = graph->link_count; i-- > 0;) {
    if (graph->links[i] == vertex) {
      return i;
    }
  }
  return NONE;
}

End find_end(const Explainer *explainer, Vertex vertex, bool read) {
  const Recognition *recognition = &explainer->recognition;
  const Incidence *incidence = &recognition->colouring.incidence;
  for (uint32_t e = incidence->first[vertex + 1]; e-- > incidence->first[vertex];) {
    const uint32_t place = recognition->subject.places[incidence->ends[e].atom];
    if (atom_set_has(atom_set_of(&recognition->fault.read), place) == read) {
      return incidence->ends[e];
    }
  }
  return (End){NONE, NONE};
}

// Failing one that was read, one that points at the vertex rather than one rooted there.
End entering_end(const Explainer *explainer, Vertex vertex) {
  const Incidence *incidence = &explainer->recognition.colouring.incidence;
  const End read = find_end(explainer, vertex, true);
  for (uint32_t e = incidence->first[vertex]; read.atom == NONE && e < incidence->first[vertex + 1];
       e++) {
    const End end = incidence->ends[e];
    if (end.port + 1 < explainer->graph->atoms[end.atom].arity) {
      return end;
    }
  }
  return read.atom == NONE ? incidence->ends[incidence->first[vertex]] : read;
}
