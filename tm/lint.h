// Finds what is legal in a machine but probably not meant.
#pragma once

#include "tm/machine.h"

// Warns of unreachable states, shadowed rules, states that cannot halt, and routines never called.
void lint_machine(Arena *arena, const Machine *machine);
// Just those, and within a small effort.
void warn_of_shadowed_rules(Arena *arena, const Machine *machine);

// The rules that the user wrote and of which no copy is marked; `marked` goes by rule number.
// A routine, or a wildcard state, makes several copies of one written rule.
Rules rules_never_marked(Arena *arena, const Machine *machine, const bool *marked);
