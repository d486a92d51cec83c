// A JFLAP machine as it was drawn: states and transitions, where a state may hold another machine.
#pragma once

#include "tm/import/classic.h"

typedef struct Body Body;

typedef struct {
  const char *name, *tag;
  Place place;
  bool is_final;
  Body *body;         // NULL for a plain state
  ClassicRules rules; // these lead to states of the same body
} Drawn;

struct Body {
  Place place;
  VECTOR(Drawn) states;
  size_t initial; // or NOT_FOUND
  bool is_open;   // it is being read, so a block that holds it now holds itself
};

// JFLAP's releases differ in many ways. Each is told once for a file, where it first shows.
typedef enum {
  DIFFERS_ON_GUESS,
  DIFFERS_ON_WILDCARD,
  DIFFERS_ON_LIST,
  DIFFERS_ON_LONG_NEGATION,
  DIFFERS_ON_SEVERAL_TAPES,
  DIFFERS_ON_VARIABLE_READ,
  DIFFERS_ON_INNER_FINAL,
  DIFFERS_ON_FINAL_BLOCK,
  DIFFERS_ON_OLD_BLOCKS,
  DIFFERENCES
} Difference;

typedef struct {
  Classic *classic;
  bool told[DIFFERENCES];
} Drawing;

// `where` is the state, by its whole name.
void warn_of_difference(Drawing *drawing, Difference difference, Place place, const char *where);

// Puts a state's rules in the order to try them, with guesses where plain reads overlap.
void settle_overlaps(Drawing *drawing, ClassicRules *rules, const char *where);
// Of the machine's variables, once it is flat.
void check_variables(Drawing *drawing);
// Gives the classic machine one state for each plain state in each copy of a body.
void flatten_blocks(Drawing *drawing, const Body *top);
