#include "support/ml_types.h"

static const MlType *make(const MlTypes *types, MlType type) {
  return COPY_ARRAY(types->dice->arena, MlType, &type, 1);
}

const MlType *ml_data(const MlTypes *types, uint32_t number, const MlType *first,
                      const MlType *second) {
  return make(types, (MlType){ML_DATA, number, {first, second}});
}

const MlType *ml_arrow(const MlTypes *types, const MlType *parameter, const MlType *result) {
  return make(types, (MlType){ML_ARROW, 0, {parameter, result}});
}

static const MlType *read_next(const MlTypes *types, const char **text) {
  const char letter = *(*text)++;
  if (letter >= 'a') {
    return make(types, (MlType){ML_VARIABLE, (uint32_t)(letter - 'a')});
  }
  const MlType *first = letter != 'I' ? read_next(types, text) : NULL;
  const MlType *second = letter == 'P' || letter == 'F' ? read_next(types, text) : NULL;
  return letter == 'F' ? ml_arrow(types, first, second)
                       : ml_data(types,
                                 second  ? ML_PAIR
                                 : first ? ML_LIST
                                         : ML_INT,
                                 first, second);
}

const MlType *ml_read(const MlTypes *types, const char *text) {
  return read_next(types, &text);
}

static const MlType *random_data(const MlTypes *types, uint32_t number, MlVariables variables,
                                 uint32_t depth) {
  const uint32_t count = types->data[number].parameter_count;
  const MlType *first = count > 0 ? ml_random(types, variables, depth) : NULL;
  return ml_data(types, number, first, count > 1 ? ml_random(types, variables, depth) : NULL);
}

const MlType *ml_random(const MlTypes *types, MlVariables variables, uint32_t depth) {
  Dice *dice = types->dice;
  if (depth > 0 && roll(dice, 4) == 0) {
    const MlType *parameter = ml_random(types, variables, depth - 1);
    return ml_arrow(types, parameter, ml_random(types, variables, depth - 1));
  }
  if (depth > 0 && roll(dice, 3) > 0) {
    return random_data(types, ML_LIST + roll(dice, types->count - ML_LIST), variables, depth - 1);
  }
  if (variables == 0 || roll(dice, 3) == 0) {
    return ml_data(types, roll(dice, 2) ? ML_INT : roll(dice, ML_LIST), NULL, NULL);
  }
  for (;;) {
    const uint32_t number = roll(dice, ML_MOST_VARIABLES);
    if (variables >> number & 1) {
      return make(types, (MlType){ML_VARIABLE, number});
    }
  }
}

const MlType *ml_substitute(const MlTypes *types, const MlType *type, const MlInstance *instance) {
  if (!type || type->kind == ML_VARIABLE) {
    return type && instance->of[type->number] ? instance->of[type->number] : type;
  }
  return make(types, (MlType){type->kind,
                              type->number,
                              {ml_substitute(types, type->parts[0], instance),
                               ml_substitute(types, type->parts[1], instance)}});
}

const MlType *ml_field(const MlTypes *types, const MlType *type, uint32_t constructor,
                       uint32_t field) {
  const MlInstance instance = {{type->parts[0], type->parts[1]}};
  return ml_substitute(types, types->data[type->number].constructors[constructor].fields[field],
                       &instance);
}

bool ml_match(const MlType *general, const MlType *type, MlVariables free, MlInstance *instance) {
  if (!general) {
    return true;
  }
  if (general->kind == ML_VARIABLE && free >> general->number & 1) {
    const MlType **chosen = &instance->of[general->number];
    *chosen = *chosen ? *chosen : type;
    return ml_match(*chosen, type, 0, NULL);
  }
  return general->kind == type->kind && general->number == type->number &&
         ml_match(general->parts[0], type->parts[0], free, instance) &&
         ml_match(general->parts[1], type->parts[1], free, instance);
}

MlVariables ml_yields(const MlTypes *types, const MlType *type, MlVariables known) {
  while (type->kind == ML_ARROW && ml_is_inhabited(types, type->parts[0], known)) {
    type = type->parts[1];
  }
  return type->kind == ML_VARIABLE ? 1U << type->number : 0;
}

bool ml_is_inhabited(const MlTypes *types, const MlType *type, MlVariables known) {
  if (type->kind == ML_VARIABLE) {
    return known >> type->number & 1;
  }
  if (type->kind == ML_ARROW) {
    return ml_is_inhabited(types, type->parts[1], known | ml_yields(types, type->parts[0], known));
  }
  for (uint32_t i = 0; i < types->data[type->number].constructors[0].field_count; i++) {
    if (!ml_is_inhabited(types, ml_field(types, type, 0, i), known)) {
      return false;
    }
  }
  return true;
}

static void add_type(Text *text, const MlTypes *types, const MlType *type) {
  if (type->kind == ML_VARIABLE) {
    text_printf(text, "'%c", 'a' + type->number);
    return;
  }
  const bool is_arrow = type->kind == ML_ARROW;
  text_add(text, is_arrow ? "" : types->data[type->number].name);
  for (uint32_t i = 0; i < 2 && type->parts[i]; i++) {
    text_add(text, i == 0 ? (is_arrow ? "(" : "<") : (is_arrow ? " -> " : ", "));
    add_type(text, types, type->parts[i]);
  }
  text_add(text, is_arrow ? ")" : type->parts[0] ? ">" : "");
}

static void add_declaration(Text *text, const MlTypes *types, const MlData *data) {
  static const char *const parameters[] = {"", "<'a>", "<'a, 'b>"};
  text_printf(text, "type %s%s(_X) =", data->name, parameters[data->parameter_count]);
  for (uint32_t i = 0; i < data->constructor_count; i++) {
    text_printf(text, "%s {%s(", i > 0 ? " |" : "", data->constructors[i].name);
    for (uint32_t j = 0; j < data->constructors[i].field_count; j++) {
      add_type(text, types, data->constructors[i].fields[j]);
      text_add(text, ", ");
    }
    text_add(text, "_X)}");
  }
  text_add(text, ";\n");
}

// The arguments of a recursive use are parameters or built in, so they never grow.
static const MlType *random_field(const MlTypes *earlier, uint32_t total, MlVariables parameters,
                                  bool may_recur) {
  Dice *dice = earlier->dice;
  if (!may_recur || roll(dice, 3) == 0) {
    MlTypes fixed = *earlier;
    fixed.count = ML_FIRST_RANDOM;
    return ml_random(&fixed, parameters, roll(dice, 2));
  }
  const uint32_t number = ML_FIRST_RANDOM + roll(dice, total - ML_FIRST_RANDOM);
  const MlType *inner = random_data(earlier, number, parameters, 0);
  const uint32_t wrapping = roll(dice, 6);
  return wrapping == 0   ? ml_data(earlier, ML_LIST, inner, NULL)
         : wrapping == 1 ? ml_arrow(earlier, ml_random(earlier, parameters, 0), inner)
                         : inner;
}

MlTypes ml_declare(Dice *dice, Text *text) {
  MlTypes types = {dice, ML_FIRST_RANDOM + 1 + roll(dice, ML_MOST_DATA - ML_FIRST_RANDOM)};
  const MlType *a = ml_read(&types, "a");
  types.data[ML_INT] = (MlData){"int"};
  types.data[ML_STRING] = (MlData){"string"};
  types.data[ML_BOOL] = (MlData){"bool", 0, 2, {{"False"}, {"True"}}};
  types.data[ML_LIST] = (MlData){"list", 1, 2, {{"Nil"}, {"Cons", 2, {a, ml_read(&types, "La")}}}};
  types.data[ML_PAIR] = (MlData){"pair", 2, 1, {{"Pair", 2, {a, ml_read(&types, "b")}}}};
  for (uint32_t i = ML_FIRST_RANDOM; i < types.count; i++) {
    types.data[i] = (MlData){arena_printf(dice->arena, "t%u", i), roll(dice, 3)};
  }
  for (uint32_t i = ML_FIRST_RANDOM; i < types.count; i++) {
    MlData *data = &types.data[i];
    data->constructor_count = roll(dice, 8) ? 2 + roll(dice, ML_MOST_CONSTRUCTORS - 1) : 1;
    for (uint32_t j = 0; j < data->constructor_count; j++) {
      MlConstructor *made = &data->constructors[j];
      made->name = arena_printf(dice->arena, "%c%u", 'A' + j, i);
      made->field_count = (j > 0) + roll(dice, ML_MOST_FIELDS);
      for (uint32_t k = 0; k < made->field_count; k++) {
        made->fields[k] =
            random_field(&types, types.count, (1U << data->parameter_count) - 1, j > 0);
      }
    }
  }
  for (uint32_t i = ML_LIST; i < types.count; i++) {
    add_declaration(text, &types, &types.data[i]);
  }
  return types;
}
