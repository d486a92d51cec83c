// Builds a machine rule by rule, for the constructions that make one from something else:
//
//   RULE(assembler, carry, back, ON(counter, one), PUT(counter, zero), GO(counter, MOVE_RIGHT));
//
// Its alphabets and tapes must be complete before the first rule.
#pragma once

#include "support/text.h"
#include "tm/machine.h"

// The final states come last, so until then they go by these.
#define TO_ACCEPT (SIZE_MAX - 2)
#define TO_REJECT (SIZE_MAX - 1)
#define INPUT_HEAD SIZE_MAX

typedef struct {
  Machine *machine;
  Place place; // of the states and rules that are added from now on
  Map names;
} Assembler;

typedef struct {
  enum { CLAUSE_NONE, CLAUSE_ON, CLAUSE_PUT, CLAUSE_GO } kind;
  int value;
  size_t head;
} Clause;

// Several ON for one head allow any of those symbols.
#define ON(head, symbol) ((Clause){CLAUSE_ON, (int)(symbol), head})
#define PUT(tape, symbol) ((Clause){CLAUSE_PUT, (int)(symbol), tape})
#define GO(head, move) ((Clause){CLAUSE_GO, move, head})
#define ALWAYS ((Clause){CLAUSE_NONE, 0, 0})
#define RULE(assembler, from, to, ...)                                                             \
  assemble_rule(assembler, from, to, (Clause[]){__VA_ARGS__}, LENGTH(((Clause[]){__VA_ARGS__})))

Assembler assembler_start(Arena *arena, const Source *source);
Assembler assembler_for(Machine *machine); // which has no tapes or states yet
// Each name gains a number if it is taken.
size_t assemble_tape(Assembler *assembler, const char *name);
size_t assemble_state(Assembler *assembler, const char *pattern, ...) PRINTF_LIKE(2);
// It stays valid until the state gains another. As in a spec, it never steps past an end marker.
Rule *assemble_rule(Assembler *assembler, size_t from, size_t to, const Clause *clauses,
                    size_t count);
Machine *assembler_finish(Assembler *assembler, size_t start);
