// What the KAMs with linked environments share. Their environments are never restricted, so an
// entry is found by its de Bruijn index.
#pragma once

#include "kam/machines/machines.h"
#include "support/pool.h"

typedef struct Entry Entry;

typedef struct {
  const Term *term;
  Entry *env;
} LinkedClosure;

// [x←c]·e
struct Entry {
  const Term *binder;
  LinkedClosure closure;
  Entry *next;
  size_t references;
  Space unshared; // the size of the whole list as a string, if the machine keeps that
};

// A number of cells, and the bits of their pointers into the code.
typedef struct {
  uint64_t cells, code_bits;
} Cells;

typedef struct {
  const Program *program;
  Pool pool;
  LinkedClosure active;
  VECTOR(LinkedClosure) stack;
  Cells stack_cells, live_entries, all_entries;
  Space unshared_stack; // if the machine keeps that
  VECTOR(Entry *) dying;
} LinkedKam;

// (t u, e, π)  →  (t, e, c·π)
void linked_push(LinkedKam *kam, LinkedClosure closure);
// (λx.t, e, c·π)  →  (t, [x←c]·e, π)
void linked_bind(LinkedKam *kam);
// (x, e, π)  →  (u, e', π)        if e(x) = (u, e')
void linked_enter(LinkedKam *kam);

// e(x) and (u, e), for the active closure's e.
LinkedClosure linked_lookup(const LinkedKam *kam, const Term *variable);
static inline LinkedClosure linked_argument(const LinkedKam *kam) {
  return (LinkedClosure){kam->active.term->argument, kam->active.env};
}

// The size of a state whose heap has the stack and these entries. Each cell has two data pointers,
// and so has the state itself.
Space linked_heap_size(const LinkedKam *kam, Cells entries, unsigned data_width);
// The same for the entries that can be reached, with pointers as wide as their number needs.
void linked_measure_reachable(const void *state, Arena *arena, Space *size);

// optimized_kam.c. Its rules are, in order: a variable argument, any other, β, and substitution.
unsigned linked_step_unchained(void *state);

void *linked_start(Arena *arena, const Program *program);
bool linked_is_final(const void *state);
const Term *linked_active_term(const void *state);
const Term *linked_result(void *state);
void linked_describe(const void *state, const Notation *notation, Text *cells);

#define LINKED_MACHINE                                                                             \
  .start = linked_start, .is_final = linked_is_final, .active_term = linked_active_term,           \
  .result = linked_result
