// The types of ML, and random declarations of them, for the generator in ml_programs.c.
#ifndef LGT_TESTS_ML_TYPES_H
#define LGT_TESTS_ML_TYPES_H

#include "base/text.h"
#include "support/random_graphs.h"

enum { ML_MOST_VARIABLES = 32, ML_MOST_FIELDS = 3, ML_MOST_CONSTRUCTORS = 3, ML_MOST_DATA = 8 };

// The declarations that every program has, by their numbers.
enum { ML_INT, ML_STRING, ML_BOOL, ML_LIST, ML_PAIR, ML_FIRST_RANDOM };

// A set of type variables, with a bit for each.
typedef uint32_t MlVariables;

typedef struct MlType {
  enum { ML_VARIABLE, ML_ARROW, ML_DATA } kind;
  uint32_t number;               // of the variable or the declaration
  const struct MlType *parts[2]; // the parameter and the result, or the arguments; else NULL
} MlType;

typedef struct {
  const char *name;
  uint32_t field_count;
  const MlType *fields[ML_MOST_FIELDS]; // over the variables 0 and 1
} MlConstructor;

// The first constructor mentions only earlier declarations, so that the least value is finite.
typedef struct {
  const char *name;
  uint32_t parameter_count, constructor_count;
  MlConstructor constructors[ML_MOST_CONSTRUCTORS];
} MlData;

typedef struct {
  Dice *dice;
  uint32_t count;
  MlData data[ML_MOST_DATA];
} MlTypes;

// What each variable stands for, or NULL.
typedef struct {
  const MlType *of[ML_MOST_VARIABLES];
} MlInstance;

// Adds up to three mutually recursive declarations to the fixed ones, and writes all to `text`.
MlTypes ml_declare(Dice *dice, Text *text);

const MlType *ml_data(const MlTypes *types, uint32_t number, const MlType *first,
                      const MlType *second);
const MlType *ml_arrow(const MlTypes *types, const MlType *parameter, const MlType *result);

// Reads prefix notation: I is int, L a list, P a pair, F an arrow, and a, b, c are variables.
const MlType *ml_read(const MlTypes *types, const char *text);

const MlType *ml_random(const MlTypes *types, MlVariables variables, uint32_t depth);

const MlType *ml_substitute(const MlTypes *types, const MlType *type, const MlInstance *instance);

const MlType *ml_field(const MlTypes *types, const MlType *type, uint32_t constructor,
                       uint32_t field);

// Whether `general` becomes `type` for some choice of the `free` variables, which it records.
bool ml_match(const MlType *general, const MlType *type, MlVariables free, MlInstance *instance);

// The variable, if any, of which a value of `type` yields a value, given values of those `known`.
MlVariables ml_yields(const MlTypes *types, const MlType *type, MlVariables known);

// Whether a value of `type` can be built from values of the `known` variables.
bool ml_is_inhabited(const MlTypes *types, const MlType *type, MlVariables known);

#endif
