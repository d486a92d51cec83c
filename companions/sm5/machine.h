// The SM5 machine. code.h gives each instruction's meaning.
#pragma once

#include "companions/sm5/console.h"
#include "companions/sm5/memory.h"

typedef struct {
  const Order *command;
  Entry *environment;
} Continuation;

typedef struct {
  Arena *arena;
  VECTOR(Item) stack;                // S, with its top last
  Memory memory;                     // M
  Entry *environment;                // E
  const Order *command;              // C
  VECTOR(Continuation) continuation; // K, likewise

  uint64_t most_cells; // from which on `malloc` collects
  uint64_t steps;
  Console *console;
  size_t integers_read;
  Pause pause;
  jmp_buf on_pause;
} Sm5;

Sm5 *sm5_start(Arena *arena, const Order *program, Console *console, uint64_t most_cells);
// Runs until it pauses, or has made `max_steps` in all. It can go on after that, or after writing.
Pause sm5_continue(Sm5 *machine, uint64_t max_steps);

// describe.c: the state on one line, with each part cut to the width.
void sm5_describe(Text *out, const Sm5 *machine, size_t width);
const char *item_kind_text(Item item);
