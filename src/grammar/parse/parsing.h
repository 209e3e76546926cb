// A parse in progress, and what parser.c offers to the steps that scan and close.
#ifndef LGT_GRAMMAR_PARSE_PARSING_H
#define LGT_GRAMMAR_PARSE_PARSING_H

#include "grammar/parse/parser.h"

typedef struct {
  uint32_t link_count;
  uint32_t waiting, answers; // lists in the chart
  uint32_t progress;         // the atoms read before it was first made
  bool lists_bodies;         // see close.c
} Call;

typedef struct {
  Arena *arena;
  const ParseRequest *request;
  Agenda agenda, later; // see ParseStep.can_wait
  Chart chart;
  Table call_numbers, closing_calls;
  VEC(Call) calls;
  bool *jumped;         // by vertex: a jump has begun there
  IndexVec **of_symbol; // by symbol: the places that it can take, once some scan has needed them
  // Room for the item that is being made.
  TieVec ties, arguments;
  RunVec runs;
  IndexVec key;
  uint64_t work; // since the fuel was last charged
} Parsing;

// Adds the item's step to the record, if one is kept, and returns the event.
uint32_t parsing_record(Parsing *parsing, const Item *item, uint32_t taken, Vertex vertex);

// Copies the item's ties to `parsing->ties`, to be changed there.
Tie *parsing_copy_ties(Parsing *parsing, const Item *item);

// Ends the item's step, which has left `parsing->ties` and has read `taken` (see Event), so that
// `atoms` are read in all. Returns false if the derivation fails here.
bool parsing_advance(Parsing *parsing, const Item *item, AtomSet atoms, uint32_t taken, Item *next);

// Whether the chart had nothing like the item. It has now.
bool parsing_is_new(Parsing *parsing, const Item *item, uint32_t *list);

// Keeps the fault if it has got furthest, with `atoms` read in the item's call.
void parsing_note_fault(Parsing *parsing, const Item *item, AtomSet atoms, Fault fault);

// Takes a STEP_START. The item's slots are the links of the rule.
void parsing_start_rule(Parsing *parsing, const Item *item);

// Has the item go on with each answer of the call, now or later.
void parsing_await(Parsing *parsing, const Item *item, Call *call);

#endif
