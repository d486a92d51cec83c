// Theorem 7.2: a Turing machine that runs a term's Space KAM on three work tapes. Between two
// transitions they hold this, with each head at the ^:
//
//   term     CODE@POSITION       the active subterm, and where the input head is
//           ^
//   env      |CLOSURE|CLOSURE    the latest entry first
//           ^
//   stack   |CLOSURE|CLOSURE     the top last
//                           ^
//
//   CLOSURE = CODE(CLOSURE)(CLOSURE)…   a subterm and its environment
//           | @POSITION                 a suffix of the input, low digit first; @ alone is ε
#pragma once

#include "encoder/reverse/subterms.h"
#include "kam/space_kam.h"
#include "tm/machine.h"

typedef enum { TAPE_TERM, TAPE_ENV, TAPE_STACK, TAPE_COUNT } KamTape;

// clang-format off
#define TAPE_SIGNS(X) \
  X(ZERO, "0") X(ONE, "1") X(AT, "@") X(OPEN, "(") X(CLOSE, ")") \
  X(BAR, "|")    /* starts an entry. During a transition, one of the next three may stand for it */ \
  X(SHARED, "+") /* both sides of the application need the entry */ \
  X(MOVED, ">")  /* only the argument does */ \
  X(DEAD, "x")   /* nothing does. On the stack, this is the floor of the scratch space */ \
  X(BLANK, "_")
// clang-format on

#define SIGN_ENUMERATOR(name, text) SIGN_##name,
typedef enum { TAPE_SIGNS(SIGN_ENUMERATOR) } Sign;

// The machine takes at most FACTOR · peak bits + CONSTANT cells. docs/way-back.md derives that.
enum { TAPE_CELLS_FACTOR = 3, TAPE_CELLS_CONSTANT = 4 };

#define NO_BOOLEAN_STATE "result-is-no-boolean"

typedef struct {
  Machine *machine;
  Subterms subterms;
  size_t fetch;                         // the state between two transitions
  size_t no_boolean;                    // the state that it stays in, given any other result
  size_t rule_of[SPACE_KAM_RULE_COUNT]; // the rule that each such transition applies once
} TapeMachine;

// `machine` has its input alphabet, and an output symbol for each tap, and gains all the rest.
TapeMachine build_tape_machine(Machine *machine, Subterms subterms);
