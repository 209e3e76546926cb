#include "syntax/resolve_record.h"

#include "base/spelling.h"
#include "syntax/calculation.h"
#include "syntax/resolve_constructor.h"
#include "syntax/resolve_links.h"
#include "syntax/short_forms.h"

// `name = value`
typedef struct {
  Name name;
  Span span;
  Expr *value;
} Named;

typedef VEC(const Record *) RecordVec;

static uint32_t position_of(const Record *record, Name field) {
  for (uint32_t i = 0; i < record->fields.count; i++) {
    if (record->fields.items[i].name == field) {
      return i;
    }
  }
  return NONE;
}

static void note_use(Resolver *resolver, const Record *record, const Named *named) {
  const Field *field = &record->fields.items[position_of(record, named->name)];
  vec_push(resolver->program->arena, &resolver->program->field_uses,
           (FieldUse){named->span, record, field});
}

// The variable before the `=` that an item begins with, or NULL.
static const Expr *label_of(Expr *item) {
  const Expr *equation = leading_equation(item);
  const Expr *left = equation ? equation->binary.left : NULL;
  return left && left->kind == EXPR_VARIABLE &&
                 span_length(left->span) == left->variable.name->length
             ? left
             : NULL;
}

// The operators above the first `=` bind no tighter than it, so what is left without it and its
// left side is just how the value would have been parsed.
static Named take_label(Expr *item, const Expr *label) {
  Expr *equation = leading_equation(item);
  const Expr *value = equation->binary.right;
  for (Expr *above = item; above != equation;) {
    above->span.start = value->span.start;
    above = above->kind == EXPR_BINARY ? above->binary.left : above->branch.condition;
  }
  *equation = *value;
  return (Named){label->variable.name, label->span, item};
}

// Reads the items from `first` on into `named`. Returns false after an error.
static bool take_labels(Resolver *resolver, const ExprVec *items, uint32_t first, Named *named) {
  for (uint32_t i = first; i < items->count; i++) {
    const Expr *label = label_of(items->items[i]);
    if (!label) {
      report_error(resolver->diagnostics, CODE_SYNTAX, items->items[i]->span,
                   "this argument has no name, but the first has one")
          ->hint = "write it as `field = …`";
      return false;
    }
    named[i] = take_label(items->items[i], label);
  }
  clear_marks(resolver);
  for (uint32_t i = 0; i < items->count; i++) {
    if (!add_mark(resolver, named[i].name->id)) {
      report_error(resolver->diagnostics, CODE_SCOPE, named[i].span,
                   "the field `%s` is given twice", named[i].name->text);
      return false;
    }
  }
  return true;
}

// `owner` is the record that should have had it, or NULL.
static void report_unknown_field(Resolver *resolver, const Record *owner, Name name, Span span) {
  if (resolver->reading->names_missing || !has_room_for_errors(resolver->reading)) {
    return;
  }
  Diagnostics *diagnostics = resolver->diagnostics;
  Diagnostic *error = owner ? report_error(diagnostics, CODE_SCOPE, span, "`%s` has no field `%s`",
                                           owner->constructor->text, name->text)
                            : report_error(diagnostics, CODE_SCOPE, span,
                                           "no constructor has a field `%s`", name->text);
  Spelling spelling = {.written = name->text};
  const Constructors *known = known_constructors(resolver);
  for (uint32_t i = 0; i < known->records.count; i++) {
    const Record *record = known->records.items[i];
    for (uint32_t j = 0; (!owner || record == owner) && j < record->fields.count; j++) {
      spelling_offer(&spelling, record->fields.items[j].name->text);
    }
  }
  if (spelling.best) {
    diagnostic_hint(diagnostics, error, "did you mean `%s`?", spelling.best);
  } else if (!owner) {
    error->hint = "a field is declared as in `type shape = Rect(w : int, h : int);`";
  }
}

// The first of the named that the record lacks, or NULL.
static const Named *first_missing(const Record *record, const Named *named, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (position_of(record, named[i].name) == NONE) {
      return &named[i];
    }
  }
  return NULL;
}

// ---- Constructing and matching ----

// The latest record of the constructor that has all the named fields, or else its latest; or NULL.
static const Record *record_of(Resolver *resolver, Name constructor, const Named *named,
                               uint32_t count) {
  const Constructors *known = known_constructors(resolver);
  const Record *latest = NULL;
  for (uint32_t i = known->records.count; i-- > 0;) {
    const Record *record = known->records.items[i];
    if (record->constructor == constructor && !first_missing(record, named, count)) {
      return record;
    }
    latest = !latest && record->constructor == constructor ? record : latest;
  }
  return latest;
}

// A pattern may leave fields out.
static bool place_arguments(Resolver *resolver, Expr *expr, const Record *record,
                            const Named *named, bool is_pattern) {
  Program *program = resolver->program;
  ShortForm *atom = expr->form;
  uint32_t *positions = NEW_ARRAY(resolver->scratch, uint32_t, record->fields.count);
  clear_marks(resolver);
  for (uint32_t i = 0; i < atom->items.count; i++) {
    positions[i] = position_of(record, named[i].name);
    add_mark(resolver, positions[i]);
    note_use(resolver, record, &named[i]);
  }
  for (uint32_t position = 0; position < record->fields.count; position++) {
    if (has_mark(resolver, position)) {
      continue;
    }
    if (!is_pattern) {
      report_error(resolver->diagnostics, CODE_TYPE, expr->span, "`%s` needs its field `%s` too",
                   atom->name->text, record->fields.items[position].name->text);
      return false;
    }
    positions[atom->items.count] = position;
    vec_push(program->arena, &atom->items,
             variable_named(program, name_of(program->names, "_"),
                            (Span){expr->span.end, expr->span.end}));
  }
  atom->positions = positions;
  return true;
}

// `Some (x = 1)` holds a comparison, and so does `Rect (x = 1, 2)` with a variable `x`.
bool settle_named_arguments(Resolver *resolver, Expr *expr, bool is_pattern) {
  const ShortForm *atom = expr->form;
  const Expr *label = label_of(atom->items.items[0]);
  if (!label) {
    return false;
  }
  const Name first = label->variable.name;
  const Record *record = record_of(resolver, atom->name, &(Named){first}, 1);
  if (!record || (!is_pattern && position_of(record, first) == NONE &&
                  scope_find(&resolver->variables, first))) {
    return false;
  }
  const uint32_t count = atom->items.count;
  Named *named = NEW_ARRAY(resolver->scratch, Named, count);
  bool sound = take_labels(resolver, &atom->items, 0, named);
  if (sound) {
    record = record_of(resolver, atom->name, named, count);
    const Named *missing = first_missing(record, named, count);
    if (missing) {
      report_unknown_field(resolver, record, missing->name, missing->span);
    }
    sound = !missing && place_arguments(resolver, expr, record, named, is_pattern);
  }
  if (!sound && !is_pattern) {
    expr->kind = EXPR_ERROR;
  }
  return true;
}

// ---- Reading and updating ----

// Two declarations may describe the same atom. Returns whether `record` is such a repeat.
static bool repeats(Resolver *resolver, const RecordVec *found, const Record *record,
                    const Named *named, uint32_t count) {
  for (uint32_t i = 0; i < found->count; i++) {
    const Record *other = found->items[i];
    if (other->constructor != record->constructor || other->fields.count != record->fields.count) {
      continue;
    }
    for (uint32_t j = 0; j < count; j++) {
      if (position_of(other, named[j].name) != position_of(record, named[j].name)) {
        report_error(resolver->diagnostics, CODE_SCOPE, named[j].span,
                     "two types declare `%s` with the field `%s` in different places",
                     record->constructor->text, named[j].name->text)
            ->hint = "rename one of the constructors";
        break;
      }
    }
    return true;
  }
  return false;
}

// Those that have all the named fields. If there is none, that is reported.
static RecordVec records_with(Resolver *resolver, const Named *named, uint32_t count) {
  const Constructors *known = known_constructors(resolver);
  RecordVec found = {0};
  const Record *near = NULL;
  for (uint32_t i = 0; i < known->records.count; i++) {
    const Record *record = known->records.items[i];
    const Named *missing = first_missing(record, named, count);
    near = missing != named ? record : near;
    if (!missing && !repeats(resolver, &found, record, named, count)) {
      vec_push(resolver->scratch, &found, record);
    }
  }
  if (found.count == 0) {
    const Named *missing = near ? first_missing(near, named, count) : named;
    report_unknown_field(resolver, near, missing->name, missing->span);
  }
  for (uint32_t i = 0; found.count > 0 && i < count; i++) {
    note_use(resolver, vec_last(&found), &named[i]);
  }
  return found;
}

// The record's atom, with `_` for each argument.
static Expr *blank_atom(Program *program, const Record *record, Span span) {
  Expr *atom = short_form(program, SHORT_ATOM, record->constructor, span);
  for (uint32_t i = 0; i < record->fields.count; i++) {
    vec_push(program->arena, &atom->form->items,
             variable_named(program, name_of(program->names, "_"), span));
  }
  return atom;
}

static Expr *record_case(Program *program, CaseOrigin origin, Name field, Expr *subject,
                         Span span) {
  Expr *match = new_expr(program, EXPR_CASE, span);
  match->match.subject = subject;
  match->match.origin = origin;
  match->match.field = field;
  return match;
}

void expand_field(Resolver *resolver, Expr *expr) {
  Program *program = resolver->program;
  const Named named = {expr->form->name, expr->form->name_span};
  const RecordVec records = records_with(resolver, &named, 1);
  *expr = *record_case(program, CASE_FIELD, named.name, expr->form->items.items[0], expr->span);
  for (uint32_t i = 0; i < records.count; i++) {
    Expr *pattern = blank_atom(program, records.items[i], named.span);
    pattern->form->items.items[position_of(records.items[i], named.name)]->variable.name =
        named.name;
    vec_push(program->arena, &expr->match.arms,
             arm_of(pattern, variable_named(program, named.name, named.span)));
  }
}

bool is_update(const Resolver *resolver, const ShortForm *list) {
  return reads_as_update(list->items.items[0]) &&
         !scope_find(&resolver->variables, name_of(resolver->program->names, "with"));
}

// `Rect (_, h) -> Rect (<new w>, h)`. What is kept is not taken out of its box.
static Arm update_arm(Program *program, const Record *record, const Named *named, uint32_t count,
                      Span span) {
  Expr *pattern = blank_atom(program, record, named[0].span);
  Expr *body = blank_atom(program, record, span);
  for (uint32_t i = 0; i < record->fields.count; i++) {
    const Name name = record->fields.items[i].name;
    Variable *kept = NEW(program->arena, Variable);
    kept->name = name;
    pattern->form->items.items[i] =
        rooted_atom(program, (Term){TERM_CONTEXT, .span = named[0].span, .variable = kept});
    body->form->items.items[i]->variable.name = name;
  }
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t position = position_of(record, named[i].name);
    pattern->form->items.items[position]->template->terms.items[0].variable->name =
        name_of(program->names, "_");
    body->form->items.items[position] = named[i].value;
  }
  return arm_of(pattern, body);
}

void expand_update(Resolver *resolver, Expr *expr) {
  Program *program = resolver->program;
  const ExprVec *items = &expr->form->items;
  const Expr *left = leading_equation(items->items[0])->binary.left;
  Expr *subject = left->apply.function->apply.function;
  Named *named = NEW_ARRAY(resolver->scratch, Named, items->count);
  named[0] = take_label(items->items[0], left->apply.argument);
  if (!take_labels(resolver, items, 1, named)) {
    expr->kind = EXPR_ERROR;
    return;
  }
  BindingVec bindings = {0};
  if (subject->kind != EXPR_VARIABLE) {
    Binder *binder = hidden_binder(program, subject->span);
    vec_push(resolver->scratch, &bindings, (Binding){binder, subject});
    subject = use_of(program, binder, subject->span);
  }
  for (uint32_t i = 0; i < items->count; i++) {
    Binder *binder = calculation_binder(program, named[i].value->span);
    vec_push(resolver->scratch, &bindings, (Binding){binder, named[i].value});
    named[i].value = use_of(program, binder, binder->span);
  }
  Expr *match = record_case(program, CASE_UPDATE, named[0].name, subject, expr->span);
  const RecordVec records = records_with(resolver, named, items->count);
  for (uint32_t i = 0; i < records.count; i++) {
    vec_push(program->arena, &match->match.arms,
             update_arm(program, records.items[i], named, items->count, expr->span));
  }
  *expr = *after_calculations(program, &bindings, 0, match);
}
