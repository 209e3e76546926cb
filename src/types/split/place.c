#include "types/split/place.h"

#include "base/union_find.h"
#include "types/split/pieces.h"

typedef struct {
  Search *search;
  uint32_t atom, solid; // where it is among the form's atoms, and among its solids
} Lead;

typedef VEC(Lead) LeadVec;

// The searches of the solids that are on a vertex of a form, or for NONE, of all of them.
static LeadVec leads_on(Splitter *splitter, const Graph *form, Vertex vertex,
                        const Wanted *wanted) {
  Arena *scratch = splitter->job.scratch;
  LeadVec leads = {0};
  uint32_t solids = 0;
  for (uint32_t a = 0; a < form->atom_count; a++) {
    Sort *solid = atom_sort(splitter, form, a);
    if (solid && vertex == NONE) {
      vec_push(scratch, &leads, (Lead){search_solid(splitter, solid, NONE, wanted), a, solids});
    }
    for (uint32_t p = 0; solid && p < solid->link_count; p++) {
      if (atom_ports(form, a)[p] == vertex) {
        vec_push(scratch, &leads, (Lead){search_solid(splitter, solid, p, wanted), a, solids});
      }
    }
    solids += solid != NULL;
  }
  return leads;
}

bool form_has_parameter(Splitter *splitter, const Graph *form, Vertex vertex) {
  if (!splitter->has_parameters) {
    return false;
  }
  for (uint32_t a = 0; a < form->atom_count; a++) {
    if (atom_is_parameter(splitter, form, a, vertex)) {
      return true;
    }
  }
  const LeadVec leads = leads_on(splitter, form, vertex, wanted_vertex(splitter));
  for (uint32_t i = 0; i < leads.count; i++) {
    if (leads.items[i].search->parameter) {
      return true;
    }
  }
  return false;
}

typedef struct {
  Splitter *splitter;
  const Plan *plan;
  const PlanStep *step; // NULL while a link is placed
  Placements next;
} Placer;

static Vertex anchor_vertex(const Placer *placer, const Graph *rest) {
  const Vertex anchor = placer->step ? placer->step->anchor : NONE;
  return anchor == NONE ? NONE : rest->links[placer->plan->slots[anchor]];
}

// Whether the step's atom could go somewhere else in what it has left.
static bool has_rival(const Placer *placer, const Graph *rest) {
  const Wanted *wanted = placer->step->wanted;
  const Vertex anchor = anchor_vertex(placer, rest);
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    if (atom_shows(placer->splitter, rest, a, anchor, wanted)) {
      return true;
    }
  }
  const LeadVec leads = leads_on(placer->splitter, rest, anchor, wanted);
  for (uint32_t i = 0; i < leads.count; i++) {
    if (leads.items[i].search->found) {
      return true;
    }
  }
  return false;
}

// Puts the step's atom on an atom of `from.rest`, if their links agree.
static void take_atom(Placer *placer, Placement from, uint32_t atom) {
  Arena *scratch = placer->splitter->job.scratch;
  const Graph *form = from.rest;
  const Vertex *wanted_ports = atom_ports(placer->plan->pattern, placer->step->atom);
  GraphBuilder builder = builder_over(scratch, form);
  builder_add_links(&builder, form->links, form->link_count);
  for (uint32_t p = 0; p < form->atoms[atom].arity; p++) {
    const uint32_t slot = placer->plan->slots[wanted_ports[p]];
    if (slot == builder.links.count) {
      builder_add_link(&builder, NULL, atom_ports(form, atom)[p]);
    } else if (builder.links.items[slot] != atom_ports(form, atom)[p]) {
      return;
    }
  }
  for (uint32_t a = 0; a < form->atom_count; a++) {
    if (a != atom) {
      builder_copy_atom(&builder, form, a);
    }
  }
  from.guessed |= !label_equal(form->atoms[atom].label, placer->step->wanted->label);
  from.rest = builder_finish(&builder);
  from.rivalled = from.rivalled || has_rival(placer, from.rest);
  vec_push(scratch, &placer->next.list, from);
}

// Contexts that share a link which has no place in `rest` yet form a team. Returns the sets.
static uint32_t *context_teams(Arena *scratch, const Plan *plan, const Graph *rest) {
  uint32_t *teams = sets_new(scratch, plan->contexts.count);
  uint32_t *first_user = index_array(scratch, plan->pattern->vertex_count, NONE);
  for (uint32_t c = 0; c < plan->contexts.count; c++) {
    const uint32_t atom = plan->contexts.items[c];
    for (uint32_t p = 0; p < plan->pattern->atoms[atom].arity; p++) {
      const uint32_t slot = plan->slots[atom_ports(plan->pattern, atom)[p]];
      if (slot >= rest->link_count) {
        first_user[slot] = first_user[slot] == NONE ? c : first_user[slot];
        sets_join(teams, first_user[slot], c);
      }
    }
  }
  return teams;
}

// Later links can cut a piece only among the contexts of one team. So a placement leads nowhere
// unless each piece has a team with all of its vertices.
static bool may_divide(Splitter *splitter, const Plan *plan, const Graph *rest) {
  Arena *scratch = splitter->job.scratch;
  const uint32_t count = plan->contexts.count;
  const size_t boundary = boundary_size(rest);
  uint32_t *teams = context_teams(scratch, plan, rest);
  bool *has_vertex = NEW_ARRAY(scratch, bool, boundary *count);
  for (uint32_t c = 0; c < count; c++) {
    const uint32_t atom = plan->contexts.items[c];
    for (uint32_t p = 0; p < plan->pattern->atoms[atom].arity; p++) {
      const uint32_t slot = plan->slots[atom_ports(plan->pattern, atom)[p]];
      if (slot < rest->link_count) {
        has_vertex[sets_find(teams, c) * boundary + rest->links[slot]] = true;
      }
    }
  }
  const Pieces pieces = form_pieces(splitter, scratch, rest);
  bool taken = true;
  for (uint32_t i = 0; taken && i < pieces.list.count; i++) {
    const IndexVec *vertices = &pieces.list.items[i].vertices;
    taken = false;
    for (uint32_t team = 0; !taken && team < count; team++) {
      taken = true;
      for (uint32_t v = 0; taken && v < vertices->count; v++) {
        taken = has_vertex[team * boundary + vertices->items[v]];
      }
    }
  }
  return taken;
}

// Puts a link on a vertex of `from.rest`, or for the first number past them, on a new one.
static void take_vertex(Placer *placer, Placement from, Vertex vertex) {
  Arena *scratch = placer->splitter->job.scratch;
  GraphBuilder builder = builder_over(scratch, from.rest);
  builder_add_vertices(&builder, 1);
  for (uint32_t a = 0; a < from.rest->atom_count; a++) {
    builder_copy_atom(&builder, from.rest, a);
  }
  builder_add_links(&builder, from.rest->links, from.rest->link_count);
  builder_add_link(&builder, NULL, vertex);
  from.rest = builder_finish(&builder);
  vec_push(scratch, &placer->next.list, from);
}

static void follow_lead(Placer *placer, Placement from, Lead lead) {
  Splitter *splitter = placer->splitter;
  const Graph *form = from.rest;
  if (!from.search) {
    from.search = lead.search;
    from.solid = lead.solid;
  }
  const SiteVec sites = search_sites(splitter, lead.search);
  for (uint32_t i = 0; i < sites.count; i++) {
    const Site *site = &sites.items[i];
    if (!job_spend(splitter, form) || !job_spend(splitter, site->form)) {
      return;
    }
    from.rest = graph_replaced(splitter->job.scratch, form, lead.atom, site->form);
    if (placer->step) {
      take_atom(placer, from, lead.atom + site->atom);
    } else {
      from.rivalled = true;
      take_vertex(placer, from, atom_ports(from.rest, lead.atom + site->atom)[site->port]);
    }
  }
}

static void extend(Placer *placer, Placement from) {
  Splitter *splitter = placer->splitter;
  const Graph *form = from.rest;
  const Vertex anchor = anchor_vertex(placer, form);
  const Wanted *wanted = placer->step ? placer->step->wanted : wanted_vertex(splitter);
  placer->next.enters_parameter |= form_has_parameter(splitter, form, anchor);
  for (uint32_t a = 0; placer->step && a < form->atom_count; a++) {
    if (atom_shows(splitter, form, a, anchor, wanted) && job_spend(splitter, form)) {
      take_atom(placer, from, a);
    }
  }
  for (Vertex v = 0; !placer->step && v <= form->vertex_count && job_spend(splitter, form); v++) {
    take_vertex(placer, from, v);
  }
  const LeadVec leads = leads_on(splitter, form, anchor, wanted);
  for (uint32_t i = 0; i < leads.count; i++) {
    follow_lead(placer, from, leads.items[i]);
  }
}

// The form with one link for each vertex that the pattern's free links are on, or NULL if the
// pattern fuses links that the form keeps apart.
static const Graph *place_free_links(Splitter *splitter, const Plan *plan, const Graph *form) {
  IndexVec positions = {NEW_ARRAY(splitter->job.scratch, uint32_t, form->link_count), 0,
                        form->link_count};
  for (uint32_t i = 0; i < form->link_count; i++) {
    const uint32_t slot = plan->slots[plan->pattern->links[i]];
    if (slot == positions.count) {
      vec_push(splitter->job.scratch, &positions, i);
    } else if (form->links[positions.items[slot]] != form->links[i]) {
      return NULL;
    }
  }
  return positions.count == form->link_count
             ? form
             : graph_select_links(splitter->job.scratch, form, positions.items, positions.count);
}

Placements place_pattern(Splitter *splitter, const Plan *plan, const Graph *form) {
  Placer placer = {splitter, plan};
  const Graph *start = place_free_links(splitter, plan, form);
  if (start) {
    vec_push(splitter->job.scratch, &placer.next.list, (Placement){start});
  }
  for (uint32_t s = 0; s < plan->steps.count + plan->unattached; s++) {
    const Placements current = placer.next;
    placer.next = (Placements){.enters_parameter = current.enters_parameter};
    placer.step = s < plan->steps.count ? &plan->steps.items[s] : NULL;
    for (uint32_t i = 0; i < current.list.count && !splitter->job.exhausted; i++) {
      Placement from = current.list.items[i];
      from.atoms_at = s == plan->steps.count ? i : from.atoms_at;
      // Past the first link, so that `enters_parameter` is known whatever is dropped.
      if (s <= plan->steps.count || may_divide(splitter, plan, from.rest)) {
        extend(&placer, from);
      }
    }
  }
  return placer.next;
}
