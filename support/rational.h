// Exact rationals from GMP, recycled through a pool that an arena frees.
#pragma once

#include "support/map.h"
#include "support/random.h"
#include "support/vector.h"

#include <gmp.h>

typedef struct {
  Arena *arena;
  VECTOR(mpq_ptr) all, unused;
  Map constants;                     // by the address of their text
  size_t digit_bytes, until_recount; // of what GMP holds for them
} Rationals;

Rationals *rationals_new(Arena *arena);
// A new 0, a new 1, or a new copy.
mpq_ptr rational_new(Rationals *pool);
mpq_ptr rational_one(Rationals *pool);
mpq_ptr rational_copy(Rationals *pool, mpq_srcptr value);
void rational_free(Rationals *pool, mpq_ptr value);

// Reads 3, 1/3, 0.25 or .25. Returns it as rational_text would, or NULL if it is none of those.
const char *rational_canonical(Arena *arena, const char *text, size_t length);
// The value of a canonical text, which must outlast the pool.
mpq_srcptr rational_constant(Rationals *pool, const char *canonical);

// In lowest terms: "7/9", "1", "0".
const char *rational_text(Arena *arena, mpq_srcptr value);
// For people: "7/9 (0.777778)", or just the approximation if the fraction is long.
const char *rational_display(Arena *arena, const char *canonical);

// Uniform in [0, 1), to 64 bits.
void rational_draw(mpq_ptr value, Random *random);
