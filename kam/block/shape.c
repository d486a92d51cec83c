// Specialising on every shape that a run meets would never end: a counter has infinitely many.
// So each place in the code keeps its first few versions exactly. After that it uses their common
// generalisation, which can only lose detail, and so settles.
#include "kam/block/shape.h"

#include "lambda/free.h"
#include "support/pool.h"

#include <string.h>

enum {
  LAYOUT_VERSIONS = 4,
  FRAME_VERSIONS = 128,
  DEEPEST_SHAPE = 3, // this also bounds every recursion in this folder that follows a layout
  LARGEST_DEEP_SHAPE = 256,
  LONGEST_FRAME = 1 << 15,
};

static const Shape any_closure = {.holes = 1, .nodes = 1, .is_interned = true};

Shape *shape_new(Arena *arena, const Program *program, const Term *term) {
  uint32_t entries = free_set(program->store, term)->count;
  Shape *shape = arena_alloc(arena, 1, sizeof(Shape) + entries * sizeof(Shape *));
  *shape = (Shape){.term = term, .nodes = 1, .entries = entries};
  shape->size = (Size){1, (int64_t)pointer_width(program, term) * (1 + (int64_t)entries)};
  return shape;
}

void shape_fill(Shape *shape, uint32_t position, const Shape *entry) {
  shape->env[position] = entry;
  shape->holes += entry->holes;
  shape->nodes += entry->nodes;
  shape->size = size_plus(shape->size, entry->size);
}

const Shape *shape_hole(Arena *arena, uint32_t id) {
  return arena_copy(arena, &(Shape){.id = id, .holes = 1, .nodes = 1}, 1, sizeof(Shape));
}

// Its one reference is never released.
static Cell *lasting_cell(Shapes *shapes, const Shape *shape) {
  Cell *cell = NEW(shapes->arena, Cell);
  *cell = (Cell){.references = 1, .shape = shape->id, .size = shape->size};
  return cell;
}

static Shape *enrol(Shapes *shapes, Shape *shape) {
  shape->is_interned = true;
  shape->words = WORDS(Cell);
  shape->id = (uint32_t)shapes->by_id.count;
  PUSH(shapes->arena, shapes->by_id, shape);
  return shape;
}

// The key is a term, and then the interned shapes of its environment.
static const Shape *intern(Shapes *shapes, const void **key, uint32_t entries) {
  void **slot = map_slot(&shapes->interned, key, (entries + 1) * sizeof *key);
  if (*slot) return *slot;
  Shape *shape = enrol(shapes, shape_new(shapes->arena, shapes->program, key[0]));
  for (uint32_t i = 0; i < entries; i++) shape_fill(shape, i, key[i + 1]);
  shape->words += shape->holes;
  if (!shape->holes) shape->constant = lasting_cell(shapes, shape);
  return *slot = shape;
}

// The interned shape of what `a` and `b` have in common, down to a depth.
static const Shape *common(Shapes *shapes, Arena *scratch, const Shape *a, const Shape *b,
                           unsigned depth) {
  if (!depth || !a->term || a->term != b->term) return &any_closure;
  if (a->is_interned && !a->entries) return a;
  if (a->nodes > LARGEST_DEEP_SHAPE) depth = 1;
  const void **key = NEW_ARRAY(scratch, const void *, a->entries + 1);
  key[0] = a->term;
  for (uint32_t i = 0; i < a->entries; i++)
    key[i + 1] = common(shapes, scratch, a->env[i], b->env[i], depth - 1);
  return intern(shapes, key, a->entries);
}

typedef struct {
  VECTOR(const void *) versions;
  const void *general; // what all versions seen here have in common
} Site;

static Site *site_of(Map *sites, const Term *term, const void *first_version) {
  void **slot = map_pointer_slot(sites, term);
  if (!*slot) *slot = arena_copy(sites->arena, &(Site){.general = first_version}, 1, sizeof(Site));
  return *slot;
}

static const void *admit(Arena *arena, Site *site, const void *version, size_t most) {
  EACH (known, site->versions)
    if (*known == version) return version;
  if (site->versions.count >= most) return site->general;
  PUSH(arena, site->versions, version);
  return version;
}

const Shape *layout_for(Shapes *shapes, Arena *scratch, const Shape *closure) {
  const Shape *exact = common(shapes, scratch, closure, closure, DEEPEST_SHAPE);
  if (!exact->entries) return exact;
  Site *site = site_of(&shapes->layout_sites, closure->term, exact);
  site->general = common(shapes, scratch, site->general, exact, DEEPEST_SHAPE);
  return admit(shapes->arena, site, exact, LAYOUT_VERSIONS);
}

// The frame of what the tops of two stacks have in common.
static Frame *common_frame(Shapes *shapes, Arena *scratch, const Shape *const *a_end,
                           const Shape *const *b_end, size_t count) {
  const Shape **entries = NEW_ARRAY(scratch, const Shape *, count);
  for (size_t i = 1; i <= count; i++)
    entries[count - i] = common(shapes, scratch, *(a_end - i), *(b_end - i), DEEPEST_SHAPE);
  while (count && !entries[0]->term) entries++, count--;

  void **slot = map_slot(&shapes->frames, entries, count * sizeof(Shape *));
  if (*slot) return *slot;
  Frame *frame = arena_alloc(shapes->arena, 1, sizeof(Frame) + count * sizeof(Shape *));
  frame->successors = NEW(shapes->arena, Successor);
  for (; frame->count < count; frame->count++) {
    frame->entries[frame->count] = entries[frame->count];
    frame->holes += entries[frame->count]->holes;
  }
  PUSH(shapes->arena, shapes->frame_list, frame);
  return *slot = frame;
}

Frame *frame_for(Shapes *shapes, Arena *scratch, const Term *site_term, ShapeList stack) {
  if (!stack.count) return shapes->empty_frame;
  const Shape **end = stack.items + stack.count;
  Frame *exact = common_frame(shapes, scratch, end, end, MIN(stack.count, LONGEST_FRAME));
  Site *site = site_of(&shapes->frame_sites, site_term, exact);
  const Frame *general = site->general;
  site->general = common_frame(shapes, scratch, general->entries + general->count,
                               exact->entries + exact->count, MIN(general->count, exact->count));
  return (Frame *)admit(shapes->arena, site, exact, FRAME_VERSIONS);
}

void shapes_init(Shapes *shapes, Arena *arena, const Program *program) {
  Map empty = {.arena = arena};
  *shapes = (Shapes){arena, program, {0}, empty, empty, empty, empty, {0}, NULL};
  shapes->empty_frame = common_frame(shapes, arena, NULL, NULL, 0);
}

const Shape *string_shape(Shapes *shapes, const Term *example) {
  Shape *shape = enrol(shapes, shape_new(shapes->arena, shapes->program, example));
  shape->is_string = true;
  shape->words++;
  return shape;
}

Cell *cell_of_closed_term(Shapes *shapes, const Term *term) {
  const void *key = term;
  return intern(shapes, &key, 0)->constant;
}

Cell *cell_of_own_shape(Shapes *shapes, Size size) {
  return lasting_cell(
      shapes, enrol(shapes, arena_copy(shapes->arena, &(Shape){.size = size}, 1, sizeof(Shape))));
}

static void place(Frame *frame, Successor successor) {
  uint32_t i = successor.shape;
  while (frame->successors[i & frame->mask].block) i++;
  frame->successors[i & frame->mask] = successor;
}

void frame_add_successor(Arena *arena, Frame *frame, uint32_t shape, struct Block *block) {
  uint32_t capacity = frame->mask + 1;
  if (++frame->successor_count * 4 > capacity) {
    const Successor *old = frame->successors;
    frame->successors = NEW_ARRAY(arena, Successor, (size_t)capacity * 4);
    frame->mask = capacity * 4 - 1;
    for (uint32_t i = 0; i < capacity; i++)
      if (old[i].block) place(frame, old[i]);
  }
  place(frame, (Successor){shape, block});
}

void shapes_start_afresh(Shapes *shapes) {
  shapes->layout_sites = shapes->frame_sites = (Map){.arena = shapes->arena};
  EACH (frame, shapes->frame_list) {
    memset((*frame)->successors, 0, ((*frame)->mask + 1) * sizeof(Successor));
    (*frame)->successor_count = 0;
  }
}
