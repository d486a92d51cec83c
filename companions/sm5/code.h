// SM5's commands. A program is one flat array, in which a nested command lies between marks.
#pragma once

#include "companions/tokens.h"

// A state is (S, M, E, C, K). Each line gives the top of S before and after, and then the rest.
// clang-format off
#define SM5_OPCODES(X) \
  X(PUSH_INTEGER, "push")   /*                  → z */ \
  X(PUSH_BOOLEAN, "push")   /*                  → b */ \
  X(PUSH_UNIT, "push")      /*                  → unit */ \
  X(PUSH_NAME, "push")      /*                  → w        (x, w) is the first entry for x in E */ \
  X(PUSH_PROCEDURE, "push") /*                  → (x, C', E) */ \
  X(POP, "pop")             /* w                → */ \
  X(STORE, "store")         /* l :: v           →          M(l) := v */ \
  X(LOAD, "load")           /* l                → M(l) */ \
  X(JTR, "jtr")             /* b                →          C := (b ? C1 : C2) followed by C */ \
  X(MALLOC, "malloc")       /*                  → ⟨a, 0⟩   a is new; M gains no cell yet */ \
  X(BOX, "box")             /* w1 :: … :: wz    → [wz, …, w1] */ \
  X(UNBOX, "unbox")         /* r                → l        (x, l) is the first pair for x in r */ \
  X(BIND, "bind")           /* w                →          E := (x, w) :: E */ \
  X(UNBIND, "unbind")       /*                  → (x, w)   which leaves E */ \
  X(CALL, "call")           /* l :: v :: (x, C', E') →     M(l) := v, K := (C, E) :: K, */ \
                            /*                             E := (x, l) :: E', C := C' */ \
  X(GET, "get")             /*                  → z        read from the input */ \
  X(PUT, "put")             /* z                →          printed */ \
  X(ADD, "add")             /* v2 :: v1         → v1 + v2  either may be a location */ \
  X(SUB, "sub")             /* v2 :: v1         → v1 − v2  v1 may be a location */ \
  X(MUL, "mul")             /* z2 :: z1         → z1 · z2 */ \
  X(DIV, "div")             /* z2 :: z1         → z1 / z2  rounded towards zero */ \
  X(EQ, "eq")               /* v2 :: v1         → v1 = v2 */ \
  X(LESS, "less")           /* z2 :: z1         → z1 < z2 */ \
  X(NOT, "not")             /* b                → ¬b */ \
  X(RETURN, "empty")        /* C is empty: (C, E) leaves K. With K empty too, the run ends */ \
  X(END_THEN, "empty")      /* These two end the branches of a jtr, and are no steps */ \
  X(END_ELSE, "empty")
// clang-format on

#define SM5_ENUMERATOR(name, text) SM5_##name,
typedef enum { SM5_OPCODES(SM5_ENUMERATOR) } Opcode;
extern const char *const opcode_names[SM5_END_ELSE + 1];

typedef struct Order Order;
struct Order {
  Opcode opcode;
  const char *name; // names are compared by address
  int64_t number;
  Place place;
  size_t partner;             // the mark that ends what this one opens
  const Order *next;          // the rest of C
  const Order *inner, *other; // the commands inside it
};

typedef struct {
  Arena *arena;
  VECTOR(Order) orders;
  VECTOR(size_t) open; // procedures and branches that have not ended
} Code;

void code_add(Code *code, Order order);
// `empty`: ends the innermost procedure or branch, or else the program. Returns the mark.
Opcode code_end(Code *code, Place place);

// text.c
extern const Vocabulary sm5_vocabulary;
const Order *sm5_parse(Tokens *tokens);
// The command from there on: on many lines, or with a width on one that stops soon after that.
void sm5_print(Text *out, const Order *command, size_t width);
