// What the passes of inference share while they turn one program into typed core (infer.h).
#ifndef LGT_INFER_INFERENCE_H
#define LGT_INFER_INFERENCE_H

#include "core/typer.h"
#include "infer/infer.h"
#include "split/split.h"

// What is known of a binder beyond core.
typedef struct {
  CoreBinder *shadowed; // the next binder of its name that is in scope
  uint32_t definition;  // the top-level one that it stands in, or NONE for the program's result
  bool is_open;         // it has no brackets, and takes its links from its type
  bool is_annotated;
  bool by_position; // it has link names that are made up
  bool is_top_level;
  bool has_failed;      // an error about its type has been reported
  uint32_t proposed_in; // the `version` in which it got a type; for a parameter, its function
  Name owner;           // of a parameter: the name of its function, or NULL
  IndexVec rivals; // of a parameter whose type was guessed: declarations that it could also have
  bool has_guessed_result; // of a parameter: its function is recursive, and nothing gave its result
  bool guesses_result;     // of a parameter: the result of its function is not written
} BinderNote;

// A declaration that a parameter gets in place of the first guess.
typedef struct {
  uint32_t binder;
  TypeId type;
} Pin;

typedef VEC(Pin) PinVec;

typedef struct Walk Walk;

struct Inference {
  Arena *arena;
  const Program *syntax;
  CoreProgram *core;
  Grammar *grammar;
  Typed *typed;
  InferOptions options;
  Diagnostics *diagnostics;
  PinVec pins, blamed;   // those that it was given, and those that would have avoided an error
  VEC(BinderNote) notes; // by CoreBinder.id
  const Source *source;  // of the definition at hand

  // written.c, declared.c
  IndexVec generics; // by TypeDecl.id
  Table shared_parameters, declarations, homes, depths, variances;
  TypeId placeholder; // opaque; stands for an unknown in a type that is being tried

  // search.c, justify.c
  Fuel fuel;
  uint32_t share; // a question that has another way out gets this fraction of the fuel
  Prover *prover;
  Splitter *splitter;
  Typer *typer;
  Walk *walk;                       // or NULL between definitions
  const CoreDefinition *definition; // that is being walked
  bool is_compiled;  // the engines may have the program, so what they read of it must not change
  Table short_cases; // from the span of a `case` that a short form made to its syntax
  Table origins;     // from a union that a type argument became to the words that say why
  uint32_t version;  // of core: it counts from 1, and each conversion makes a new one
  Table converted;   // how often the expression at each span has been
  Table failed;      // the definitions with errors
  Table accepted;    // see entry.c
};

static inline BinderNote *note_of(const Inference *inference, const CoreBinder *binder) {
  return &inference->notes.items[binder->id];
}

#endif
