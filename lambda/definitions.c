#include "lambda/definitions.h"

Definitions *definitions_new(Arena *arena) {
  Definitions *definitions = NEW(arena, Definitions);
  definitions->terms.arena = definitions->names.arena = arena;
  return definitions;
}

void definitions_add(Definitions *definitions, const char *name, const Term *term) {
  *map_string_slot(&definitions->terms, name) = (void *)term;
  void **printed_as = map_pointer_slot(&definitions->names, term);
  if (*printed_as) return;
  *printed_as = (void *)name;
  PUSH(definitions->terms.arena, definitions->list, {name, term});
}
