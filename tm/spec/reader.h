// What the parts of the spec reader share. They report an error and carry on, so that one pass
// finds every fault.
#pragma once

#include "support/diagnostic.h"
#include "tm/spec/spec.h"

typedef struct {
  const char *name;
  const Node *definition;
  Strings tapes, symbols, exits; // its parameters
  bool is_built_in;
} Routine;

typedef struct {
  Arena *arena;
  Machine *machine;
  const char *accept, *reject; // the names of the final states
  Map state_names;             // of the whole expanded machine
  Strings folders, routine_names;
  Map routines, built_in_routines, included_files;
  Map called; // the definitions of the routines that were
  VECTOR(Call *) calls;
  Place first_branching, first_output;
} SpecReader;

// What names mean in the spec's own states, or in one expansion of a routine.
typedef struct Scope Scope;
struct Scope {
  const Scope *caller;
  const Routine *routine;
  const Call *call;
  const char *prefix; // of its states' names
  Strings tape_names, state_names;
  Map tapes, states; // to indices
  Map symbols;       // from parameters to the symbols' names
};

// The final states come last, so rules name them by these until all others are known.
#define PENDING_ACCEPT (SIZE_MAX - 2)
#define PENDING_REJECT (SIZE_MAX - 1)

// routines.c
void read_routines(SpecReader *reader, const Node *file, const char *folder, size_t depth);
const Routine *find_routine(SpecReader *reader, const Scope *scope, const Node *name);

// states.c. Looking up an unknown name is an error, and gives NOT_FOUND.
Scope scope_new(SpecReader *reader, const Scope *caller);
void scope_add_tape(Scope *scope, const char *name, size_t tape);
void read_states(SpecReader *reader, Scope *scope, const Node *states);
size_t resolve_state(SpecReader *reader, const Scope *scope, const Node *name);
size_t resolve_tape(SpecReader *reader, const Scope *scope, const Node *name);
const char *resolve_symbol_name(SpecReader *reader, const Scope *scope, const Node *name);

// rules.c
void read_rule(SpecReader *reader, const Scope *scope, size_t state, const Node *node);
