// The interface of an abstract machine, one transition at a time. run.h drives it.
#pragma once

#include "kam/program.h"
#include "kam/space.h"

enum { MAX_RULE_KINDS = 8 };

typedef struct {
  const char *name;
  bool is_beta;
} TransitionRule;

// A machine lists its rules once, as X(ENUMERATOR, "name", is_beta).
#define RULE_ENUMERATOR(enumerator, name, is_beta) enumerator,
#define RULE_ENTRY(enumerator, name, is_beta) {name, is_beta},

typedef struct {
  const char *name, *title;
  TransitionRule rules[MAX_RULE_KINDS]; // up to the first without a name

  void *(*start)(Arena *arena, const Program *program);
  bool (*is_final)(const void *state);
  // Takes a state that is not final to the next, and returns the rule that did so.
  unsigned (*step)(void *state);
  // Adds the state's size to `size`.
  void (*measure)(const void *state, Arena *arena, Space *size);
  const Term *(*active_term)(const void *state);
  // The term that a final state stands for.
  const Term *(*result)(void *state);
} AbstractMachine;
