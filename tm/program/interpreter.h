// Runs a program on its syntax tree, with no machine in sight.
#pragma once

#include "support/random.h"
#include "support/text.h"
#include "tm/machine.h"
#include "tm/program/syntax.h"

__extension__ typedef __int128 Integer;
enum { MOST_INTERPRETED_BITS = 126 };

typedef enum { HOLDS_NOTHING, HOLDS_INTEGER, HOLDS_BOOLEAN, HOLDS_CHARACTER } Holding;

typedef struct {
  Holding holds;
  Integer number; // of a character, its code point
} Datum;

// A guess or a random choice that a run made, among that many.
typedef struct {
  Integer taken, among;
} Turn;

typedef VECTOR(Turn) Turns;

typedef struct {
  Arena *arena;
  const Script *script;
  const Alphabet *input, *output;
  Word word;
  uint64_t n, most_bits, steps_left;
  Turns turns;    // a run takes these again, and adds its later ones
  Random *random; // draws the later ones; if NULL, they are all 0
  bool *reached;  // by statement; may be NULL
  // Is told of each statement before it runs; may be NULL. It ends the run by returning false.
  bool (*watch)(void *data, const Statement *statement, const Function *function,
                const Datum *variables);
  void *watch_data;

  // What the latest run came to. With neither a verdict nor a fault, it met a limit.
  Verdict verdict;
  Fault fault;
  VECTOR(Symbol) written;
} Interpreter;

void interpret(Interpreter *interpreter);
// Sets the turns for the next path, in lexicographic order. Returns false after the last.
bool next_path(Interpreter *interpreter);

// As Python prints it.
const char *datum_text(Arena *arena, Datum datum);
