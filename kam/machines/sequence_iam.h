// The token that walks a typing derivation. type_iam.c uses it too.
#pragma once

#include "kam/machines/derivation.h"

void *typed_token_start(Arena *arena, const Program *program, bool affine);
bool typed_token_is_final(const void *state);
unsigned typed_token_step(void *state);
void typed_token_measure(const void *state, Arena *arena, Space *size);
const Term *typed_token_result(void *state);
void typed_token_describe(const void *state, const Notation *notation, Text *cells);

#define TYPED_TOKEN                                                                                \
  .rules = {TOKEN_RULES(RULE_ENTRY)}, .columns = {"Sub-term", "Context", "Type", "Dir"},           \
  .measures = MEASURES_BITS, .is_final = typed_token_is_final, .step = typed_token_step,           \
  .measure = typed_token_measure, .result = typed_token_result, .describe = typed_token_describe
