// The types of variables, which a function has anew for each list of argument types.
#pragma once

#include "support/map.h"
#include "tm/program/syntax.h"

typedef enum { TYPE_UNKNOWN, TYPE_INTEGER, TYPE_BOOLEAN, TYPE_CHARACTER, TYPE_MIXED } Type;

typedef struct Typing Typing;
struct Typing {
  const Function *function;
  Type *variables; // by slot: that of the first assignment whose type is known
  Type result;
  Typing *top_level;
  Map calls; // of the top level: by function and argument types
};

Typing *type_program(Arena *arena, const Script *script);
Typing *type_call(const Typing *typing, const Expression *call);
// It reports no errors: those show when the expression is compiled.
Type type_of(const Typing *typing, const Expression *expression);
// A boolean counts as an integer beside one.
Type common_type(Type a, Type b);
const char *type_name(Type type);
