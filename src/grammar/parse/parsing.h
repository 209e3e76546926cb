// The state that the two halves of the parser share: parser.c has the calls, scan.c the atoms.
#ifndef LGT_GRAMMAR_PARSE_PARSING_H
#define LGT_GRAMMAR_PARSE_PARSING_H

#include "grammar/parse/parser.h"

typedef struct {
  uint32_t link_count;
  uint32_t waiting, answers; // lists in the chart
  uint32_t progress;         // the atoms read before it was first made
} Call;

typedef struct {
  Arena *arena;
  const ParseRequest *request;
  Agenda agenda;
  Chart chart;
  Table call_numbers;
  VEC(Call) calls;
  bool *jumped;         // by vertex: a jump has begun there
  IndexVec **of_symbol; // by symbol: the places that it can take, once some scan has needed them
  // Room for the item that is being made.
  TieVec ties, arguments;
  RunVec runs;
  IndexVec key;
  uint64_t work;
} Parsing;

// Copies the item's ties to `parsing->ties`, to be changed there.
Tie *parsing_copy_ties(Parsing *parsing, const Item *item);

// Ends the item's step, which has left `parsing->ties` and has read `taken` (see Event), so that
// `atoms` are read in all. Returns false if the derivation fails here.
bool parsing_advance(Parsing *parsing, const Item *item, AtomSet atoms, uint32_t taken, Item *next);

// Whether the chart had nothing like the item. It has now.
bool parsing_is_new(Parsing *parsing, const Item *item, uint32_t *list);

// Keeps the fault if it has got furthest, with `atoms` read in the item's call.
void parsing_note_fault(Parsing *parsing, const Item *item, AtomSet atoms, Fault fault);

// Takes a STEP_SCAN.
void parsing_scan(Parsing *parsing, const Item *item);

#endif
