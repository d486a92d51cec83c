// The syntax tree of a program, which is all that the compiler and the interpreter share.
// docs/programs.md describes the language.
#pragma once

#include "support/source.h"

typedef struct Expression Expression;
typedef struct Statement Statement;
typedef struct Function Function;
typedef VECTOR(Expression *) Expressions;
typedef VECTOR(Statement *) Suite;

// A relation is the set of outcomes of a comparison that satisfy it.
enum { LESS = 1, EQUAL = 2, GREATER = 4 };

typedef enum {
  IS_INTEGER, // number
  IS_BOOLEAN, // number
  IS_TEXT,    // text
  IS_NAME,    // text, owner, slot
  IS_LENGTH,  // len(w)
  IS_INDEX,   // w[a]
  IS_NEGATION,
  IS_SUM,
  IS_DIFFERENCE,
  IS_PRODUCT,
  IS_QUOTIENT,
  IS_REMAINDER,
  IS_COMPARISON, // a chain, with a relation between each two parts
  IS_MEMBERSHIP, // a in text
  IS_NOT,
  IS_AND,
  IS_OR,
  IS_CONDITIONAL, // b if a else c
  IS_MIN,
  IS_MAX,
  IS_ABS,
  IS_INT,
  IS_OUTPUT,
  IS_GUESS,
  IS_RANDOM,
  IS_CALL, // text, owner
} ExpressionKind;

struct Expression {
  ExpressionKind kind;
  Place place;
  Expressions parts; // a, b, c
  int64_t number;
  const char *text;
  VECTOR(uint8_t) relations;
  const Function *owner; // of a variable; or the function that is called
  size_t slot, height;
};

typedef enum {
  DO_ASSIGN, // as many targets as values; or one value for all
  DO_EVALUATE,
  DO_IF,
  DO_WHILE,
  DO_FOR_RANGE, // the values are the start, the stop and the step
  DO_FOR_WORD,
  DO_BREAK,
  DO_CONTINUE,
  DO_PASS,
  DO_RETURN,
} StatementKind;

struct Statement {
  StatementKind kind;
  Place place;
  const char *text; // up to its colon
  size_t number;    // among all of the program's
  Expressions targets, values;
  Suite body, otherwise;
};

struct Function {
  const char *name;
  Place place, end;
  size_t parameters;
  Strings variables; // by slot, with the parameters first
  Suite body;
};

enum { SLOT_OF_N }; // in the main function

typedef struct {
  Function main;
  VECTOR(Function *) functions;
  Suite statements;            // by number
  Strings texts;               // every literal
  Place output, guess, random; // where each is first called
} Script;

// `origin` is where the text starts in its file; the other lines start in the same column.
const Script *parse_program(Arena *arena, const char *text, Place origin);

typedef enum {
  FAULT_NONE,
  FAULT_OVERFLOW,
  FAULT_INDEX,
  FAULT_DIVISION,
  FAULT_NO_RETURN,
  FAULT_UNASSIGNED,
  FAULT_NO_DIGIT,
  FAULT_NO_STEP,
  FAULT_NO_CHOICE,
  FAULT_OUTPUT,
} Cause;

typedef struct {
  Cause cause;
  Place place;
} Fault;

const char *cause_text(Cause cause);
const char *cause_label(Cause cause); // one word
