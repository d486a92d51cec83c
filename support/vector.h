// Growable arrays in an arena. A zeroed vector is empty. They double as the explicit stacks that
// keep deep terms off the C stack.
#pragma once

#include "support/arena.h"

#define VECTOR(Type)                                                                               \
  struct {                                                                                         \
    Type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

#define RESERVE(arena, vector, wanted)                                                             \
  ((wanted) > (vector).capacity || !(vector).items                                                 \
       ? (void)((vector).items = vector_grow(arena, (vector).items, &(vector).capacity, wanted,    \
                                             sizeof *(vector).items))                              \
       : (void)0)

// The value is computed first, so it may read or pop the same vector.
#define PUSH(arena, vector, ...)                                                                   \
  do {                                                                                             \
    __typeof__(*(vector).items) pushed_ = __VA_ARGS__;                                             \
    RESERVE(arena, vector, (vector).count + 1);                                                    \
    (vector).items[(vector).count++] = pushed_;                                                    \
  } while (0)

#define POP(vector) ((vector).items[--(vector).count])
#define TOP(vector) ((vector).items[(vector).count - 1])
// Points `item` at each element that the vector has when the loop starts.
#define EACH(item, vector)                                                                         \
  for (__typeof__(vector) item##_all = (vector), *item##_once = &item##_all; item##_once;          \
       item##_once = NULL)                                                                         \
    for (__typeof__(*item##_all.items) *item = item##_all.items;                                   \
         item && item != item##_all.items + item##_all.count; item++)

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

typedef VECTOR(const char *) Strings;

static inline void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t wanted,
                                size_t size) {
  size_t grown = MAX(wanted, *capacity + *capacity / 2 + 4);
  items = arena_resize(arena, items, grown * size);
  *capacity = grown;
  return items;
}
