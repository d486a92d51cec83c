#include "support/count.h"

#include <gmp.h>

_Static_assert(GMP_NUMB_BITS == 64, "a small count is one limb");

typedef struct BigCount {
  mp_size_t length;
  mp_limb_t limbs[];
} BigCount;

static const mp_limb_t *limbs_of(const Count *count) {
  return count->big ? count->big->limbs : (const mp_limb_t *)&count->small;
}

static mp_size_t length_of(const Count *count) { return count->big ? count->big->length : 1; }

// A read-only GMP integer over the count's own limbs.
static mpz_srcptr view(mpz_t storage, const Count *count) {
  return mpz_roinit_n(storage, limbs_of(count), length_of(count));
}

static void settle(Arena *arena, Count *count, BigCount *big) {
  while (big->length > 1 && !big->limbs[big->length - 1]) big->length--;
  *count = (Count){big->limbs[0], big->length > 1 ? big : NULL};
  if (!count->big) arena_release(arena, big);
}

// Whether the sum surely needs no further limb.
static bool has_room(const BigCount *sum, const BigCount *addend) {
  mp_size_t last = sum->length - 1;
  mp_limb_t top = addend && addend->length == sum->length ? addend->limbs[last] : 0;
  return (!addend || addend->length <= sum->length) && top < ~sum->limbs[last];
}

void count_add_big(Arena *arena, Count *sum, Count addend) {
  BigCount *own = sum->big;
  if (own && has_room(own, addend.big)) {
    mpn_add(own->limbs, own->limbs, own->length, limbs_of(&addend), length_of(&addend));
    return;
  }
  mpz_t first, second;
  mpz_srcptr a = view(first, sum), b = view(second, &addend);
  mpz_srcptr longer = mpz_size(a) >= mpz_size(b) ? a : b, shorter = longer == a ? b : a;
  size_t length = mpz_size(longer);
  BigCount *big = arena_resize(arena, NULL, sizeof *big + (length + 1) * sizeof(mp_limb_t));
  big->length = (mp_size_t)length + 1;
  big->limbs[length] = mpn_add(big->limbs, mpz_limbs_read(longer), (mp_size_t)length,
                               mpz_limbs_read(shorter), (mp_size_t)mpz_size(shorter));
  count_clear(arena, sum);
  settle(arena, sum, big);
}

void count_add_times_big(Arena *arena, Count *sum, Count addend, uint64_t times) {
  mpz_t storage;
  mpz_srcptr factor = view(storage, &addend);
  size_t length = mpz_size(factor);
  BigCount *big = arena_resize(arena, NULL, sizeof *big + (length + 1) * sizeof(mp_limb_t));
  big->length = (mp_size_t)length + 1;
  big->limbs[length] = mpn_mul_1(big->limbs, mpz_limbs_read(factor), (mp_size_t)length, times);
  Count product;
  settle(arena, &product, big);
  count_add(arena, sum, product);
  count_clear(arena, &product);
}

void count_subtract_big(Arena *arena, Count *difference, Count subtrahend) {
  BigCount *big = difference->big;
  mpn_sub(big->limbs, big->limbs, big->length, limbs_of(&subtrahend), length_of(&subtrahend));
  settle(arena, difference, big);
}

int count_compare_big(Count a, Count b) {
  if (length_of(&a) != length_of(&b)) return length_of(&a) > length_of(&b) ? 1 : -1;
  return mpn_cmp(limbs_of(&a), limbs_of(&b), length_of(&a));
}

const char *count_digits(Arena *arena, Count count) {
  mpz_t storage;
  mpz_srcptr value = view(storage, &count);
  return mpz_get_str(arena_alloc(arena, mpz_sizeinbase(value, 10) + 2, 1), 10, value);
}
