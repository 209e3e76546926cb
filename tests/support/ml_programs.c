// Each expression is made to order for a type, by one of Hindley and Milner's rules. Recursion
// counts down or descends into data, so the programs end.
#include "support/ml_programs.h"

#include "support/ml_types.h"

#include <string.h>

// Each mentions only those before it.
static const struct {
  const char *name, *type, *definition;
} prelude[] = {
    {"ident", "Faa", "let ident x = x"},
    {"const", "FaFba", "let const x y = x"},
    {"apply", "FFabFab", "let apply f x = f x"},
    {"compose", "FFbcFFabFac", "let compose f g x = f (g x)"},
    {"flip", "FFaFbcFbFac", "let flip f x y = f y x"},
    {"twice", "FFaaFaa", "let twice f x = f (f x)"},
    {"both", "FFabFaFaPbb", "let both f x y = {Pair((f x), (f y), _X)}"},
    {"couple", "FaFbPab", "let couple a b = {Pair(a, b, _X)}"},
    {"uncurry", "FFaFbcFPabc", "let uncurry f p = case p of {Pair(a, b, _X)} -> f a b"},
    {"push", "FLaFaLa", "let push xs x = {Cons(x, xs, _X)}"},
    {"map", "FFabFLaLb",
     "let rec map f xs = case xs of {Nil(_X)} -> Nil "
     "| {Cons(x, r, _X)} -> {Cons((f x), (map f r), _X)}"},
    {"fold", "FFbFabFbFLab",
     "let rec fold f z xs = case xs of {Nil(_X)} -> z | {Cons(x, r, _X)} -> fold f (f z x) r"},
    {"reverse", "FLaLa", "let reverse = fold push Nil"},
    {"chain", "FLFaaFaa", "let chain fs = fold compose ident fs"},
    {"zip", "FLaFLbLPab",
     "let rec zip xs ys = case {Pair(xs, ys, _X)} of {Pair(Cons(x, a), Cons(y, b), _X)} -> "
     "{Cons(Pair(x, y), (zip a b), _X)} | otherwise -> Nil"},
    {"fix", NULL, "let rec fix f x = f (fix f) x"}, // it could loop, so `add_fix` alone uses it
};

enum { PRELUDE_SIZE = sizeof prelude / sizeof *prelude, MOST_GROUP = 3, MOST_ARMS = 8 };

// The innermost thing that can be used: a variable, or a recursive call that is known to end.
typedef struct Scope {
  const struct Scope *outer;
  const char *text;
  const MlType *type;
  MlVariables quantified;
  MlVariables known;   // the type variables of which this scope can make a value
  MlVariables reached; // all that are in scope, which are numbered from 0 on
} Scope;

typedef struct {
  Pruner *pruner;
  Dice *dice;
  MlTypes types;
  Text text;
  uint32_t names;
} Writer;

// Functions that are being defined together. Each takes shared parameters, and then a subject.
typedef struct {
  uint32_t count;
  const char *parameters;
  const char *names[MOST_GROUP];
  const MlType *subjects[MOST_GROUP], *results[MOST_GROUP];
} Group;

static void add_expression(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth);

static const char *new_name(Writer *writer, char letter) {
  return arena_printf(writer->dice->arena, "%c%u", letter, ++writer->names);
}

static Scope *bind(Writer *writer, const Scope *outer, const char *text, const MlType *type) {
  const MlVariables known = outer->known | ml_yields(&writer->types, type, outer->known);
  const Scope scope = {outer, text, type, 0, known, outer->reached};
  return COPY_ARRAY(writer->dice->arena, Scope, &scope, 1);
}

static bool can_make(const Writer *writer, const Scope *scope, const MlType *type) {
  return ml_is_inhabited(&writer->types, type, scope->known);
}

static const MlType *any_type(const Writer *writer, const Scope *scope, uint32_t depth) {
  return ml_random(&writer->types, scope->known, depth);
}

static const MlType *int_type(const Writer *writer) {
  return ml_data(&writer->types, ML_INT, NULL, NULL);
}

static const MlData *data_of(const Writer *writer, const MlType *type) {
  const MlData *data = type->kind == ML_DATA ? &writer->types.data[type->number] : NULL;
  return data && data->constructor_count > 0 ? data : NULL;
}

static void add(Writer *writer, const char *text) {
  text_add(&writer->text, text);
}

static void add_after(Writer *writer, const char *text, const Scope *scope, const MlType *type,
                      uint32_t depth) {
  add(writer, text);
  add_expression(writer, scope, type, depth);
}

// Applies `used` to `count` arguments, if that can have the type. A null `type` stands for any.
static bool add_call(Writer *writer, const Scope *scope, const Scope *used, uint32_t count,
                     const MlType *type, uint32_t depth) {
  const MlType *result = used->type;
  for (uint32_t i = 0; i < count; i++) {
    result = result && result->kind == ML_ARROW ? result->parts[1] : NULL;
  }
  MlInstance instance = {0};
  if (!result || (type && !ml_match(result, type, used->quantified, &instance))) {
    return false;
  }
  for (uint32_t i = 0; i < ML_MOST_VARIABLES; i++) {
    if (used->quantified >> i & 1 && !instance.of[i]) {
      instance.of[i] = any_type(writer, scope, roll(writer->dice, 2));
    }
  }
  const MlType *whole = ml_substitute(&writer->types, used->type, &instance);
  result = whole;
  for (uint32_t i = 0; i < count; i++, result = result->parts[1]) {
    if (!can_make(writer, scope, result->parts[0])) {
      return false;
    }
  }
  text_printf(&writer->text, "%s%s", count > 0 ? "(" : "", used->text);
  for (uint32_t i = 0; i < count; i++, whole = whole->parts[1]) {
    add_after(writer, " ", scope, whole->parts[0], depth);
  }
  add(writer, count > 0 ? ")" : "");
  return true;
}

// Inner names are likelier.
static bool add_use(Writer *writer, const Scope *scope, const MlType *type, uint32_t most_arguments,
                    uint32_t depth) {
  for (const Scope *used = scope; used->outer; used = used->outer) {
    const uint32_t first = roll(writer->dice, most_arguments + 1);
    const bool is_tried =
        roll(writer->dice, used->quantified ? 4 : 1) == 0 && roll(writer->dice, 4);
    for (uint32_t i = 0; is_tried && i <= most_arguments; i++) {
      if (add_call(writer, scope, used, (first + i) % (most_arguments + 1), type, depth)) {
        return true;
      }
    }
  }
  return false;
}

// The outermost name that yields the variable needs only arguments from further out, so this ends.
static void add_value_of_variable(Writer *writer, const Scope *scope, const MlType *type) {
  while (scope->outer->known >> type->number & 1) {
    scope = scope->outer;
  }
  text_printf(&writer->text, "(%s", scope->text);
  for (const MlType *rest = scope->type; rest->kind == ML_ARROW; rest = rest->parts[1]) {
    add_after(writer, " ", scope->outer, rest->parts[0], 0);
  }
  add(writer, ")");
}

static void add_construction(Writer *writer, const Scope *scope, const MlType *type,
                             uint32_t depth) {
  const MlData *data = data_of(writer, type);
  const bool is_free = depth > 0 || type->number == ML_BOOL;
  uint32_t chosen = is_free ? roll(writer->dice, data->constructor_count) : 0;
  chosen = chosen == 0 && depth > 0 ? roll(writer->dice, data->constructor_count) : chosen;
  for (uint32_t i = 0; i < data->constructors[chosen].field_count; i++) {
    chosen = can_make(writer, scope, ml_field(&writer->types, type, chosen, i)) ? chosen : 0;
  }
  text_printf(&writer->text, "{%s(", data->constructors[chosen].name);
  for (uint32_t i = 0; i < data->constructors[chosen].field_count; i++) {
    const MlType *field = ml_field(&writer->types, type, chosen, i);
    const size_t start = writer->text.length;
    add_after(writer, "(", scope, field, depth - (depth > 0));
    const char *written = writer->text.bytes + start + 1;
    if (*written == 'v') { // a variable needs no parentheses
      written = arena_printf(writer->dice->arena, "%s", written);
      text_truncate(&writer->text, start);
      text_printf(&writer->text, "%s, ", written);
    } else {
      add(writer, "), ");
    }
  }
  add(writer, "_X)}");
}

// The expression that builds a value of the type: a literal, a function or a constructor.
static void add_introduction(Writer *writer, const Scope *scope, const MlType *type,
                             uint32_t depth) {
  if (type->kind == ML_VARIABLE) {
    add_value_of_variable(writer, scope, type);
  } else if (type->kind == ML_ARROW) {
    const char *name = new_name(writer, 'v');
    text_printf(&writer->text, "(\\%s. ", name);
    add_expression(writer, bind(writer, scope, name, type->parts[0]), type->parts[1], depth);
    add(writer, ")");
  } else if (data_of(writer, type)) {
    add_construction(writer, scope, type, depth);
  } else {
    text_printf(&writer->text, type->number == ML_INT ? "%u" : "\"%u\"", roll(writer->dice, 4));
  }
}

typedef struct Bound {
  const struct Bound *next;
  const char *name;
  const MlType *type;
} Bound;

typedef struct {
  const char *text; // without its last link
  const Bound *variables;
} Clause;

typedef VEC(Clause) ClauseVec;

static Clause extend_arm(Writer *writer, Clause arm, Clause field) {
  Arena *arena = writer->dice->arena;
  for (const Bound *bound = field.variables; bound; bound = bound->next) {
    const Bound copy = {arm.variables, bound->name, bound->type};
    arm.variables = COPY_ARRAY(arena, Bound, &copy, 1);
  }
  const bool is_first = arm.text[strlen(arm.text) - 1] == '(';
  arm.text = arena_printf(arena, "%s%s%s%s", arm.text, is_first ? "" : ", ", field.text,
                          strchr(field.text, '(') ? ")" : "");
  return arm;
}

// Disjoint patterns that cover the type. A constructor's closing parenthesis is left off.
static ClauseVec covering_patterns(Writer *writer, const MlType *type, uint32_t depth) {
  Arena *arena = writer->dice->arena;
  const MlData *data = depth > 0 ? data_of(writer, type) : NULL;
  ClauseVec all = {0};
  if (!data) {
    const Bound bound = {NULL, new_name(writer, 'v'), type};
    const Clause named = {bound.name, COPY_ARRAY(arena, Bound, &bound, 1)};
    vec_push(arena, &all, roll(writer->dice, 8) ? named : (Clause){"_"});
    return all;
  }
  for (uint32_t i = 0; i < data->constructor_count; i++) {
    const MlConstructor *constructor = &data->constructors[i];
    ClauseVec arms = {0};
    const char *opening = constructor->field_count ? "(" : "";
    vec_push(arena, &arms, (Clause){arena_printf(arena, "%s%s", constructor->name, opening)});
    for (uint32_t j = 0; j < constructor->field_count; j++) {
      const ClauseVec shorter = arms;
      arms = (ClauseVec){0};
      for (uint32_t k = 0; k < shorter.count; k++) {
        const bool splits = all.count + arms.count < MOST_ARMS / 2 && roll(writer->dice, 3) > 0;
        const ClauseVec fields =
            covering_patterns(writer, ml_field(&writer->types, type, i, j), splits ? depth - 1 : 0);
        for (uint32_t m = 0; m < fields.count; m++) {
          vec_push(arena, &arms, extend_arm(writer, shorter.items[k], fields.items[m]));
        }
      }
    }
    for (uint32_t k = 0; k < arms.count; k++) {
      vec_push(arena, &all, arms.items[k]);
    }
  }
  return all;
}

// In the functions of a `group`, each part of the subject brings the recursive calls on it.
static void add_arm(Writer *writer, const Scope *scope, Clause arm, const Group *group,
                    const MlType *type, uint32_t depth) {
  text_printf(&writer->text, " | {%s%s_X)} -> ", arm.text, strchr(arm.text, '(') ? ", " : "(");
  for (const Bound *bound = arm.variables; bound; bound = bound->next) {
    scope = bind(writer, scope, bound->name, bound->type);
    for (uint32_t i = 0; group && i < group->count; i++) {
      if (ml_match(group->subjects[i], bound->type, 0, NULL)) {
        const char *call = arena_printf(writer->dice->arena, "(%s%s %s)", group->names[i],
                                        group->parameters, bound->name);
        scope = bind(writer, scope, call, group->results[i]);
      }
    }
  }
  add_expression(writer, scope, type, depth);
}

static void add_arms(Writer *writer, const Scope *scope, const MlType *subject, const Group *group,
                     const MlType *type, uint32_t depth) {
  Dice *dice = writer->dice;
  const ClauseVec others = roll(dice, 4) ? (ClauseVec){0} : covering_patterns(writer, subject, 2);
  if (others.count > 0) { // an arm that overlaps those after it
    add_arm(writer, scope, others.items[roll(dice, others.count)], group, type, depth);
  }
  ClauseVec arms = covering_patterns(writer, subject, 1 + roll(dice, 3));
  const uint32_t left = arms.count > MOST_ARMS || roll(dice, 5) == 0 ? arms.count / 2 : 0;
  while (arms.count > left) {
    Clause *chosen = &arms.items[roll(dice, arms.count)];
    add_arm(writer, scope, *chosen, group, type, depth);
    *chosen = vec_pop(&arms);
  }
  if (left > 0) {
    add_after(writer, roll(dice, 2) ? " | otherwise -> " : " | {_[_X]} -> ", scope, type, depth);
  }
}

static const MlType *any_data(Writer *writer, const Scope *scope, MlVariables variables) {
  for (const Scope *used = scope; used->outer; used = used->outer) {
    if (!used->quantified && data_of(writer, used->type) && can_make(writer, scope, used->type) &&
        roll(writer->dice, 2)) {
      return used->type;
    }
  }
  for (;;) {
    const MlType *type = ml_random(&writer->types, variables, 1 + roll(writer->dice, 2));
    if (data_of(writer, type)) {
      return type;
    }
  }
}

static void add_case(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth) {
  const MlType *subject = any_data(writer, scope, scope->known);
  if (roll(writer->dice, 4) == 0) {
    subject = ml_data(&writer->types, ML_PAIR, subject, any_data(writer, scope, scope->known));
  }
  add_after(writer, "(case ", scope, subject, roll(writer->dice, depth + 1));
  add(writer, " of");
  add_arms(writer, scope, subject, NULL, type, depth);
  add(writer, ")");
}

// The body of the group's function `index`, whose subject `count` is an integer.
static void add_countdown(Writer *writer, const Scope *scope, const Group *group, uint32_t index,
                          const char *count, uint32_t depth) {
  text_printf(&writer->text, "if %s < 1", count);
  add_after(writer, " then ", scope, group->results[index], depth / 2);
  for (uint32_t i = 0; i < group->count; i++) {
    const char *call = arena_printf(writer->dice->arena, "(%s%s (%s - 1))", group->names[i],
                                    group->parameters, count);
    scope = bind(writer, scope, call, group->results[i]);
  }
  add_after(writer, " else ", scope, group->results[index], depth);
}

static void add_fix(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth) {
  const Group group = {1, "", {new_name(writer, 'f')}, {NULL}, {type}};
  const char *count = new_name(writer, 'v');
  text_printf(&writer->text, "(fix (\\%s %s. ", group.names[0], count);
  add_countdown(writer, bind(writer, scope, count, int_type(writer)), &group, 0, count, depth);
  add(writer, ") 2)");
}

// Mostly a type of which the scope knows nothing yet but its type variables.
static const MlType *any_result(Writer *writer, const Scope *scope) {
  for (;;) {
    const MlType *type = ml_random(&writer->types, scope->reached, roll(writer->dice, 3));
    if (can_make(writer, scope, type)) {
      return type;
    }
  }
}

// A traversal has a function for a type and for some of the types inside it.
static void choose_subjects(Writer *writer, const Scope *scope, Group *group) {
  group->subjects[0] = any_data(writer, scope, scope->reached);
  for (uint32_t tries = 0; tries < 6 && group->count < MOST_GROUP; tries++) {
    const MlType *outer = group->subjects[roll(writer->dice, group->count)];
    const MlData *data = data_of(writer, outer);
    const uint32_t chosen = roll(writer->dice, data->constructor_count);
    const uint32_t fields = data->constructors[chosen].field_count;
    const MlType *inner =
        fields ? ml_field(&writer->types, outer, chosen, roll(writer->dice, fields)) : outer;
    bool is_new = data_of(writer, inner) && inner->number != ML_BOOL;
    for (uint32_t i = 0; i < group->count; i++) {
      is_new = is_new && !ml_match(group->subjects[i], inner, 0, NULL);
    }
    if (is_new) {
      group->subjects[group->count++] = inner;
    }
  }
}

static void add_recursive_functions(Writer *writer, const Scope *scope, Group *group,
                                    uint32_t depth) {
  const bool counts = roll(writer->dice, 3) == 0;
  if (counts) {
    group->count += roll(writer->dice, 2);
    group->subjects[0] = group->subjects[1] = int_type(writer);
  } else {
    choose_subjects(writer, scope, group);
  }
  for (uint32_t i = 0; i < group->count; i++) {
    group->names[i] = new_name(writer, 'f');
    const bool keeps_type =
        can_make(writer, scope, group->subjects[i]) && roll(writer->dice, 3) == 0;
    group->results[i] = keeps_type ? group->subjects[i] : any_result(writer, scope);
  }
  for (uint32_t i = 0; i < group->count; i++) {
    const char *subject = new_name(writer, 'v');
    const Scope *inner = bind(writer, scope, subject, group->subjects[i]);
    text_printf(&writer->text, "%s %s%s %s = ", i == 0 ? "let rec" : " and", group->names[i],
                group->parameters, subject);
    if (counts) {
      add_countdown(writer, inner, group, i, subject, depth);
    } else {
      text_printf(&writer->text, "case %s of", subject);
      add_arms(writer, inner, group->subjects[i], group, group->results[i], depth);
    }
  }
}

// Writes a `let` up to its `in` or `;`, and returns the scope after it.
static const Scope *add_definition(Writer *writer, const Scope *outer, uint32_t depth) {
  Dice *dice = writer->dice;
  Scope start = *outer;
  for (uint32_t more = roll(dice, 3); more > 0; more--) {
    start.reached = start.reached << 1 | 1;
  }
  const Scope *scope = &start;
  Text parameters = {.arena = dice->arena};
  for (uint32_t more = roll(dice, 4); more > 0; more--) {
    const char *name = new_name(writer, 'v');
    text_printf(&parameters, " %s", name);
    scope = bind(writer, scope, name, ml_random(&writer->types, start.reached, roll(dice, 3)));
  }
  Group group = {1, text_string(&parameters)};
  if (roll(dice, 3) == 0) {
    add_recursive_functions(writer, scope, &group, depth);
  } else {
    group.names[0] = new_name(writer, 'v');
    group.results[0] = any_result(writer, scope);
    text_printf(&writer->text, "let %s%s = ", group.names[0], group.parameters);
    add_expression(writer, scope, group.results[0], depth);
  }
  const Scope *after = outer;
  for (uint32_t i = 0; i < group.count; i++) {
    const MlType *type = group.results[i];
    type = group.subjects[i] ? ml_arrow(&writer->types, group.subjects[i], type) : type;
    for (const Scope *parameter = scope; parameter != &start; parameter = parameter->outer) {
      type = ml_arrow(&writer->types, parameter->type, type);
    }
    Scope *defined = bind(writer, after, group.names[i], type);
    defined->quantified = start.reached & ~outer->reached;
    defined->known = outer->known;
    after = defined;
  }
  return after;
}

// Calls the innermost name with all its arguments, or now and then with fewer.
static void add_any_call(Writer *writer, const Scope *scope, const Scope *used, uint32_t depth) {
  uint32_t count = roll(writer->dice, 6) ? 6 : roll(writer->dice, 3);
  while (!add_call(writer, scope, used, count, NULL, depth)) {
    count--;
  }
}

static void add_let(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth) {
  add(writer, "(");
  scope = add_definition(writer, scope, depth);
  for (uint32_t uses = scope->quantified ? roll(writer->dice, 3) : 0; uses > 0; uses--) {
    add(writer, " in let _ = ");
    add_any_call(writer, scope, scope, 0);
  }
  add_after(writer, " in ", scope, type, depth);
  add(writer, ")");
}

static void add_operation(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth) {
  const bool is_data = type->kind == ML_DATA;
  if (is_data && (type->number == ML_INT || type->number == ML_BOOL)) {
    add_after(writer, "(", scope, int_type(writer), depth);
    add_after(writer, type->number == ML_INT ? " + " : " < ", scope, int_type(writer), depth);
  } else {
    add_after(writer, "(if ", scope, ml_data(&writer->types, ML_BOOL, NULL, NULL), depth);
    add_after(writer, " then ", scope, type, depth);
    add_after(writer, " else ", scope, type, depth);
  }
  add(writer, ")");
}

static void add_application(Writer *writer, const Scope *scope, const MlType *type,
                            uint32_t depth) {
  const MlType *argument = any_type(writer, scope, 1);
  add_after(writer, "(", scope, ml_arrow(&writer->types, argument, type), depth);
  add_after(writer, " ", scope, argument, depth);
  add(writer, ")");
}

static void add_expression(Writer *writer, const Scope *scope, const MlType *type, uint32_t depth) {
  static void (*const rules[])(Writer *, const Scope *, const MlType *, uint32_t) = {
      add_case, add_case,        add_case,      add_let,       add_let,
      add_fix,  add_application, add_operation, add_operation,
  };
  const Random outer = begin_expression(writer->pruner, &depth);
  const uint32_t kind = roll(writer->dice, 10);
  if (depth > 0 && kind < 3) {
    rules[roll(writer->dice, sizeof rules / sizeof *rules)](writer, scope, type, depth - 1);
  } else if ((depth > 0 && kind < 6) ||
             !add_use(writer, scope, type, depth > 0 ? 3 : 0, depth - (depth > 0))) {
    add_introduction(writer, scope, type, depth);
  }
  writer->dice->random = outer;
}

// Puts the parts of the prelude that `body` needs before it.
static const char *with_prelude(Arena *arena, const char *body) {
  for (uint32_t i = PRELUDE_SIZE; i-- > 0;) {
    if (strstr(body, prelude[i].name)) {
      body = arena_printf(arena, "%s;\n%s", prelude[i].definition, body);
    }
  }
  return body;
}

const char *random_ml_program(Pruner *pruner, const void *depth) {
  Dice *dice = &pruner->dice;
  Text declarations = {.arena = dice->arena};
  Writer writer = {pruner, dice, ml_declare(dice, &declarations), {.arena = dice->arena}};
  const Scope nothing = {0};
  const Scope *library = &nothing;
  for (uint32_t first = roll(dice, PRELUDE_SIZE), i = 0; i < PRELUDE_SIZE; i++) {
    const uint32_t next = (first + i) % PRELUDE_SIZE;
    if (prelude[next].type) {
      Scope *defined =
          bind(&writer, library, prelude[next].name, ml_read(&writer.types, prelude[next].type));
      defined->quantified = 7;
      defined->known = 0;
      library = defined;
    }
  }
  const Scope *scope = library;
  for (uint32_t more = 1 + roll(dice, 3); more > 0; more--) {
    scope = add_definition(&writer, scope, *(const uint32_t *)depth);
    add(&writer, ";\n");
  }
  // Two calls of each definition, so that a polymorphic one has two instances.
  add(&writer, "{");
  uint32_t calls = 0;
  for (const Scope *used = scope; used != library; used = ++calls % 2 ? used : used->outer) {
    uint32_t deep = 2;
    const Random outer = begin_expression(pruner, &deep);
    add(&writer, "Pair((");
    if (deep > 0) {
      add_any_call(&writer, scope, used, deep);
    }
    add(&writer, deep > 0 ? "), " : "0), ");
    dice->random = outer;
  }
  add(&writer, "0");
  text_add_repeated(&writer.text, ')', calls - 1);
  add(&writer, ", _X)}\n");
  return arena_printf(dice->arena, "%s%s", text_string(&declarations),
                      with_prelude(dice->arena, text_string(&writer.text)));
}
