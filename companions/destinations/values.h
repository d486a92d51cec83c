// The values of the in-place machine. A destination points at its hole, which is overwritten.
//
// That is right unless the ampar can be reached twice. So a value is marked as shared when it is
// bound to a variable that may be used twice, and passes the mark on to whatever is taken out of
// it. A shared ampar is copied before its holes are written, which is the paper's renaming.
#pragma once

#include "companions/destinations/outcome.h"

typedef struct LdValue LdValue;
struct LdValue {
  LdForm form; // of a value, FORM_HOLE or FORM_DESTINATION
  bool is_shared;
  bool is_filled; // a hole that now stands for its first part
  union {
    LdValue *parts[2]; // a destination's first is its hole
    uint64_t number;
    struct {
      const Expr *lambda;
      LdValue **captured;
    };
  };
};

LdValue *make_value(Arena *arena, LdForm form, LdValue *first, LdValue *second);
// Through any holes that have been filled.
LdValue *part_of(LdValue *value, size_t part);
// The ampar itself, or if it is shared a copy with holes of its own, whose nodes are counted.
LdValue *unshared(Arena *arena, LdValue *ampar, uint64_t *copied);
View view_value(const void *value);
