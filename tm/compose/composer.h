// The textbook construction. The whole has the tapes of both, and four more:
//
//   seen        one cell: the symbol that the second machine's input head is on
//   position    where that head is, in binary
//   countdown   how many more of the first machine's symbols to let pass
//   caller      which of the second machine's states is waiting, in binary
//
// The first machine runs once to its end, since it may reject. Then the second runs. Each time that
// it moves its input head, the first is reset, and runs again until it writes the symbol there.
//
// To be reset, a tape of the first must show where it began and how far it goes. So `origin` stands
// just left of its first cell, and the head steps over that; and its blanks are written as
// `visited`.
#pragma once

#include "support/limits.h"
#include "support/text.h"
#include "tm/assembler.h"

typedef struct {
  const Machine *machine;
  Symbol *symbols; // its work symbols in the whole
  size_t first_tape, first_state;
} Part;

typedef struct {
  Assembler assembler;
  Arena *arena;
  Part first, second;
  Symbol zero, one, visited, origin, checking, blank;
  Symbol *seen_as; // each of the second machine's input symbols
  size_t seen, position, countdown, caller;
  bool moves[MAX_TAPES]; // the first machine's tapes
  size_t found, first_accepts;
  Map helpers;            // states, by what they do
  VECTOR(size_t) waiting; // the second machine's states that follow a move of its input head
} Composer;

// parts.c
size_t state_in_whole(const Composer *composer, const Part *part, size_t state);
SymbolSet translated(const Composer *composer, SymbolSet set, const Symbol *symbols, size_t count);
// With its reading of the work tapes, and an action that does nothing yet.
Rule *copy_rule(Composer *composer, const Part *part, const Rule *own);
void copy_tape_actions(const Part *part, const Action *own, Action *action);
// Goes back along the digits from the left of the head, to the first.
size_t back_to_low_bit(Composer *composer, size_t tape, size_t then, const char *name);
// At zero it leaves the head past the digits, and puts that symbol on `seen`.
void add_decrement(Composer *composer, size_t borrow, size_t tape, size_t then, Symbol symbol,
                   size_t if_zero);

// first.c
void add_first_machine(Composer *composer);
size_t restarting_first(Composer *composer);
size_t starting(Composer *composer);

// second.c. `fetch` is the state that gets it its next symbol.
void add_second_machine(Composer *composer, size_t fetch);
