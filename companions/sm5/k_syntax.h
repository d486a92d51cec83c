// K--, as a tree.
#pragma once

#include "companions/sm5/code.h"

typedef enum {
  K_INTEGER, // number
  K_BOOLEAN, // number
  K_UNIT,
  K_VARIABLE, // x
  K_NOT,      // not a
  K_ADD,      // a + b, and the next five likewise
  K_SUBTRACT,
  K_MULTIPLY,
  K_DIVIDE,
  K_EQUAL,
  K_LESS,
  K_ASSIGN,            // x := a
  K_SEQUENCE,          // a ; b
  K_IF,                // if a then b else c
  K_WHILE,             // while a do b
  K_FOR,               // for x := a to b do c
  K_LET,               // let x := a in b
  K_LET_PROCEDURE,     // let proc x(y) = a in b
  K_CALL_BY_VALUE,     // x(a)
  K_CALL_BY_REFERENCE, // x<y>
  K_READ,              // read x
  K_WRITE,             // write a
} KForm;

typedef struct KNode KNode;
struct KNode {
  KForm form;
  Place place;
  const char *x, *y; // compared by address
  int64_t number;
  const KNode *a, *b, *c;
};

// k_parser.c
extern const Vocabulary k_vocabulary;
const KNode *k_parse(Tokens *tokens);

// translate.c
const Order *k_translate(Arena *arena, const KNode *program);
