// Names for closed terms. They are abbreviations: expanded in place, and costing no β-step.
#pragma once

#include "lambda/term.h"

typedef struct {
  const char *name;
  const Term *term;
} Definition;

typedef struct {
  VECTOR(Definition) list;
  Map terms; // by name
  Map names; // by term; the first name given to a term is the one that prints
} Definitions;

Definitions *definitions_new(Arena *arena);
void definitions_add(Definitions *definitions, const char *name, const Term *term);

static inline const Term *definition_named(const Definitions *definitions, const char *name) {
  return definitions ? map_string_get(&definitions->terms, name) : NULL;
}

static inline const char *definition_name(const Definitions *definitions, const Term *term) {
  return definitions && !term->reach ? map_pointer_get(&definitions->names, term) : NULL;
}
