// What the block engine knows about closures before it runs.
//
// A shape is a closure with holes: its term, and for each entry of its environment either another
// shape or a hole. At run time a closure is a cell, which holds a shape and only what fills the
// holes. A frame gives the shapes of the top of the stack in the same way.
#pragma once

#include "kam/program.h"

// Signed, since blocks work with differences. The engine widens long before these overflow.
typedef struct {
  int64_t closures, bits;
} Size;

static inline Size size_plus(Size a, Size b) {
  return (Size){a.closures + b.closures, a.bits + b.bits};
}
static inline Size size_minus(Size a, Size b) {
  return (Size){a.closures - b.closures, a.bits - b.bits};
}
static inline Size size_max(Size a, Size b) {
  return (Size){MAX(a.closures, b.closures), MAX(a.bits, b.bits)};
}

static inline Size size_min(Size a, Size b) {
  return (Size){MIN(a.closures, b.closures), MIN(a.bits, b.bits)};
}
static inline bool size_within(Size a, Size b) {
  return a.closures <= b.closures && a.bits <= b.bits;
}

typedef struct Cell Cell;
struct Cell {
  uint32_t references, shape;
  union {
    Size size; // of the whole closure, unshared
    Cell *next_dead;
  };
  Cell *holes[];
};

typedef struct Shape Shape;
struct Shape {
  const Term *term; // NULL for a hole
  uint32_t id;      // of an interned shape; of a hole, the register that fills it
  uint32_t holes, nodes, entries;
  uint32_t words; // of its cells
  bool is_interned;
  bool is_string; // stands for every λx1…xn. xi s of the input with this n and i; see input.h
  Size size;      // of all but the holes
  Cell *constant; // the one cell of an interned shape without holes
  const Shape *env[];
};

typedef VECTOR(const Shape *) ShapeList;

typedef struct {
  uint32_t shape;
  struct Block *block;
} Successor;

typedef struct {
  Successor *successors; // a hash table from the active cell's shape to the block that runs next
  uint32_t mask, successor_count;
  uint32_t holes, count;
  const Shape *entries[]; // deepest first; all that lies deeper is holes
} Frame;

typedef struct {
  Arena *arena;
  const Program *program;
  ShapeList by_id;
  Map interned, frames, layout_sites, frame_sites;
  VECTOR(Frame *) frame_list;
  Frame *empty_frame;
} Shapes;

void shapes_init(Shapes *shapes, Arena *arena, const Program *program);
// Forgets all blocks, and the versions that each place has had. Cells and frames stay valid.
void shapes_start_afresh(Shapes *shapes);

// A shape with room for the term's environment. Fill it with shape_fill, in any order.
Shape *shape_new(Arena *arena, const Program *program, const Term *term);
void shape_fill(Shape *shape, uint32_t position, const Shape *entry);
const Shape *shape_hole(Arena *arena, uint32_t id);

// The interned shape to store a closure under, and the frame to leave a stack in. Each keeps as
// much as it can while making sure that a run needs only finitely many. `site` names the place
// in the code that the frame is left at.
const Shape *layout_for(Shapes *shapes, Arena *scratch, const Shape *closure);
Frame *frame_for(Shapes *shapes, Arena *scratch, const Term *site, ShapeList stack);

const Shape *string_shape(Shapes *shapes, const Term *example);
Cell *cell_of_closed_term(Shapes *shapes, const Term *term);
// A cell that no block will ever be compiled for.
Cell *cell_of_own_shape(Shapes *shapes, Size size);

static inline struct Block *frame_successor(const Frame *frame, uint32_t shape) {
  const Successor *successor = &frame->successors[shape & frame->mask];
  for (uint32_t i = shape; successor->shape != shape && successor->block;)
    successor = &frame->successors[++i & frame->mask];
  return successor->block;
}

void frame_add_successor(Arena *arena, Frame *frame, uint32_t shape, struct Block *block);
