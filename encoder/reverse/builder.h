// What the parts of the construction share. A function that returns a state has added the states
// that do its job, and those go on to `then`.
#pragma once

#include "encoder/reverse/tape_machine.h"
#include "tm/assembler.h"

typedef struct {
  Arena *scratch;
  Assembler *assembler;
  const Subterms *subterms;
  Map shared; // states by what they do, so that each is made once
} TapeBuilder;

#define STATE(...) assemble_state(builder->assembler, __VA_ARGS__)
#define WHEN(from, to, ...) RULE(builder->assembler, from, to, __VA_ARGS__)
#define SEE(tape, sign) ON(TAPE_##tape, SIGN_##sign)
#define SET(tape, sign) PUT(TAPE_##tape, SIGN_##sign)
#define LEFT(tape) GO(TAPE_##tape, MOVE_LEFT)
#define RIGHT(tape) GO(TAPE_##tape, MOVE_RIGHT)
#define EACH_DIGIT(digit) for (Sign digit = SIGN_ZERO; digit <= SIGN_ONE; digit++)

// ---- tables.c: the only states that depend on the term

// By the subterms' numbers, where a table leads. NOT_FOUND is for those that never come to it.
typedef size_t *Targets;
Targets no_targets(const TapeBuilder *builder);

// Each reads the active code, from anywhere on the term tape. The second erases it, and ends on the
// cell left of the @.
size_t look_up(TapeBuilder *builder, const char *name, Targets targets);
size_t look_up_and_erase(TapeBuilder *builder, const char *name, Targets targets);

// Writes the code leftwards on the term tape, and ends past it.
size_t set_code(TapeBuilder *builder, size_t number, size_t then);
size_t push_code(TapeBuilder *builder, size_t number, size_t then);
// Marks the entries that the application's argument needs, and ends on the last such mark.
size_t mark_entries(TapeBuilder *builder, const Term *application, size_t then);

// ---- environment.c

// From anywhere on the env tape up to its last dead entry: removes the dead ones.
size_t collect(TapeBuilder *builder, size_t then);
// Pushes the one marked entry, from its mark. It ends on the entry's last cell.
size_t push_entry(TapeBuilder *builder, size_t then);
// Appends each marked entry to the top closure, from anywhere. It ends on the env's last cell.
size_t capture_entries(TapeBuilder *builder, size_t then);
// Turns each outermost (CLOSURE) from here on into an entry, and a dead one. It ends likewise.
size_t open_brackets(TapeBuilder *builder, size_t then);

// ---- input.c

// Each starts at or left of the term tape's @, and pushes a suffix without its bar: the whole
// string, or what follows the cell under the input head.
size_t push_whole_input(TapeBuilder *builder, size_t then);
size_t push_input_tail(TapeBuilder *builder, size_t then);
// With both heads on an @, moves the input head to the env's position, and comes back to them.
size_t seek_position(TapeBuilder *builder, size_t then);

// ---- verdict.c

// For a final state: accepts, rejects, or goes to `otherwise`.
size_t give_verdict(TapeBuilder *builder, size_t otherwise);
