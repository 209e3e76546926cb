#include "split/readable.h"

const RuleFacts *split_rule(Splitter *splitter, TypeId type, const Graph *left,
                            const Graph *right) {
  Algebra *algebra = splitter->algebra;
  const AlgebraCall call = algebra_enter(algebra, splitter->fuel);
  const uint64_t start = splitter->fuel->used;
  const LinkList links = grammar_type(splitter->grammar, type)->links;
  const Cut cut = rule_cut(algebra, type, left);
  RuleFacts *facts = NULL;
  if (fuel_left(splitter->fuel)) {
    RuleCertificate *certificate = NEW(splitter->arena, RuleCertificate);
    facts = NEW(splitter->arena, RuleFacts);
    *facts = (RuleFacts){.enters_parameter = cut.enters_parameter, .certificate = certificate};
    if (cut.tuples.count > 0) {
      certificate->surroundings = joined_tuples(splitter, cut.tuples, 1, type)[0];
      describe_type(splitter, certificate->surroundings, "", type, " with a hole");
      const Label rest = type_label(certificate->surroundings);
      facts->before = with_surroundings(splitter->arena, left, left, rest, links);
      facts->after = with_surroundings(splitter->arena, right, left, rest, links);
    }
    certificate->steps = splitter->fuel->used - start;
  }
  algebra_leave(algebra, call);
  return facts;
}
