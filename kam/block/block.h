// A block is the compiled form of the transitions that follow from one frame and one shape of the
// active closure, up to the next entry into a closure whose shape is unknown.
//
// Its instructions name slots of the stack, counted from the top as the block finds it. They touch
// only what fills holes: all else about those transitions, their counts too, is known beforehand.
#pragma once

#include "kam/block/shape.h"
#include "kam/figures.h"
#include "kam/space_kam.h"

#define OPCODES(X)                                                                                 \
  X(OPEN)     /* n a…       a… := the n holes of the active cell, which is released */         \
  X(VISIT)    /* a n b…     ENTER a, and OPEN n b… */                                          \
  X(RETAIN)   /* a n        a, a constant, gains n references, or loses them */                    \
  X(TAIL)     /* a          a := the rest of the active cell, a string, which is released */       \
  X(COPY)     /* a          the state gains a copy of a */                                         \
  X(DROP)     /* a          the state loses a copy of a */                                         \
  X(PEAK)     /* c b        peak := max(peak, size + (c, b)) */                                    \
  X(CONSTANT) /* a cell     a := cell */                                                           \
  X(BUILD)    /* a shape b… a := a new cell, with b… in its holes */                           \
  X(MOVE)     /* a b        a := b */                                                              \
  X(ENTER)    /* a          the active cell := a */                                                \
  X(TAP)      /* i          tell the listener of the i-th tap */                                   \
  X(LEAVE)    /* a          ENTER a, and END */                                                    \
  X(END)      /*            go on with the successor for the active cell */

#define OPCODE_ENUMERATOR(name) OP_##name,
typedef enum { OPCODES(OPCODE_ENUMERATOR) } Opcode;

typedef union {
  int64_t number;
  Cell *cell;
  const Shape *shape;
} Operand;

typedef struct {
  uint64_t by_rule[SPACE_KAM_RULE_COUNT];
  uint64_t calls, blocks; // hinted calls begun, and blocks run
} Tally;

static inline void tally_add(Tally *sum, const Tally *addend, uint64_t times) {
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    sum->by_rule[rule] += times * addend->by_rule[rule];
  sum->calls += times * addend->calls;
  sum->blocks += times * addend->blocks;
}

typedef struct Block Block;
struct Block {
  Position length; // counts the visits that it leaves: it cannot know the state that it ends in
  int64_t depth, height; // the slots that it uses below and above the top
  int64_t stack_growth;
  Size size_growth; // apart from COPY and DROP
  Frame *next_frame;
  Successor likely;        // the first that followed it, which needs no search
  uint64_t uncounted_runs; // added to the figures in bulk
  Block *next_uncounted;

  // See fusion.h. A plain block has the first three, and a twin the rest.
  Block *twin;
  uint32_t twins_made, most_guards;
  const struct Guard *guards;
  uint32_t guard_count, failed_guard;
  uint64_t failures;

  uint64_t runs; // that are counted
  Tally tally;
  Operand code[];
};
