#include "support/count.h"

#include <gmp.h>

_Static_assert(GMP_NUMB_BITS == 64, "a small count is one limb");

typedef struct BigCount {
  mp_size_t length;
  mp_limb_t limbs[];
} BigCount;

// A read-only GMP integer over the count's own limbs.
static mpz_srcptr view(mpz_t storage, const Count *count) {
  if (count->big) return mpz_roinit_n(storage, count->big->limbs, count->big->length);
  return mpz_roinit_n(storage, (const mp_limb_t *)&count->small, 1);
}

static void settle(Arena *arena, Count *count, BigCount *big) {
  while (big->length > 1 && !big->limbs[big->length - 1]) big->length--;
  *count = (Count){big->limbs[0], big->length > 1 ? big : NULL};
  if (!count->big) arena_release(arena, big);
}

void count_add_big(Arena *arena, Count *sum, Count addend) {
  mpz_t first, second;
  mpz_srcptr a = view(first, sum), b = view(second, &addend);
  BigCount *own = sum->big;
  bool has_room =
      own && (mpz_size(a) > mpz_size(b) || (mpz_size(a) == mpz_size(b) && addend.big &&
                                            !(addend.big->limbs[own->length - 1] >> 63)));
  if (has_room && !(own->limbs[own->length - 1] >> 63)) {
    mpn_add(own->limbs, own->limbs, own->length, mpz_limbs_read(b), (mp_size_t)mpz_size(b));
    return;
  }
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
  mpz_t storage;
  mpz_srcptr taken = view(storage, &subtrahend);
  BigCount *big = difference->big;
  mpn_sub(big->limbs, big->limbs, big->length, mpz_limbs_read(taken), (mp_size_t)mpz_size(taken));
  settle(arena, difference, big);
}

int count_compare_big(Count a, Count b) {
  mpz_t first, second;
  return mpz_cmp(view(first, &a), view(second, &b));
}

const char *count_digits(Arena *arena, Count count) {
  mpz_t storage;
  mpz_srcptr value = view(storage, &count);
  return mpz_get_str(arena_alloc(arena, mpz_sizeinbase(value, 10) + 2, 1), 10, value);
}
