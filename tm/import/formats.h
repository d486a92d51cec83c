// The other tools' formats. Each has a file of its own, and a row in load.c.
#pragma once

#include "tm/import/classic.h"

extern const Format jflap_format, ft_turing_format, turingmachine_io_format, bbchallenge_format,
    parsimony_format, nql_format, tursi_format, morphett_format, tm_simulator_format;
extern const Format *const formats[]; // ends with NULL

Machine *machine_import(Arena *arena, const Source *source, const Format *format,
                        LoadOptions options);
