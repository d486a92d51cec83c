#include "support/rational.h"

#include "support/text.h"

enum { LONGEST_LITERAL = 1000, LONGEST_DISPLAYED = 40 };

static void clear_all(void *data) {
  Rationals *pool = data;
  EACH (value, pool->all) mpq_clear(*value);
  arena_context(pool->arena)->memory_used -= pool->digit_bytes;
}

// GMP cannot recover from a failed allocation. So its digits count against the budget, and a trial
// allocation shows that there is room for them to grow until the next count.
static void recount_digits(Rationals *pool) {
  size_t bytes = 0;
  EACH (value, pool->all)
    bytes +=
        (size_t)(mpq_numref(*value)->_mp_alloc + mpq_denref(*value)->_mp_alloc) * sizeof(mp_limb_t);
  arena_context(pool->arena)->memory_used += bytes - pool->digit_bytes;
  pool->digit_bytes = bytes;
  pool->until_recount = pool->all.count / 4 + 256;
  arena_release(pool->arena, arena_resize(pool->arena, NULL, bytes / 2));
}

Rationals *rationals_new(Arena *arena) {
  Rationals *pool = NEW(arena, Rationals);
  pool->arena = pool->constants.arena = arena;
  arena_on_free(arena, clear_all, pool);
  return pool;
}

mpq_ptr rational_new(Rationals *pool) {
  if (!pool->until_recount--) recount_digits(pool);
  if (pool->unused.count) return POP(pool->unused);
  mpq_ptr value = arena_alloc(pool->arena, 1, sizeof(mpq_t));
  PUSH(pool->arena, pool->all, value);
  mpq_init(value);
  return value;
}

mpq_ptr rational_one(Rationals *pool) {
  mpq_ptr one = rational_new(pool);
  mpq_set_ui(one, 1, 1);
  return one;
}

mpq_ptr rational_copy(Rationals *pool, mpq_srcptr value) {
  mpq_ptr copy = rational_new(pool);
  mpq_set(copy, value);
  return copy;
}

void rational_free(Rationals *pool, mpq_ptr value) {
  mpq_set_ui(value, 0, 1);
  PUSH(pool->arena, pool->unused, value);
}

const char *rational_text(Arena *arena, mpq_srcptr value) {
  size_t room = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
  return mpq_get_str(arena_alloc(arena, room, 1), 10, value);
}

const char *rational_canonical(Arena *arena, const char *text, size_t length) {
  static const char digits[] = "0123456789";
  if (!length || length > LONGEST_LITERAL) return NULL;
  text = copy_string(arena, text, length);
  size_t whole = strspn(text, digits), rest = text[whole] ? strspn(text + whole + 1, digits) : 0;
  bool is_decimal = text[whole] == '.';
  if (text[whole] &&
      (whole + 1 + rest != length || !rest || !(is_decimal || (text[whole] == '/' && whole))))
    return NULL;

  Arena *scratch = arena_child(arena);
  mpq_ptr value = rational_new(rationals_new(scratch));
  mpq_set_str(
      value, is_decimal ? format(scratch, "%.*s%s", (int)whole, text, text + whole + 1) : text, 10);
  if (is_decimal) mpz_ui_pow_ui(mpq_denref(value), 10, rest);
  bool is_number = mpz_sgn(mpq_denref(value));
  if (is_number) mpq_canonicalize(value);
  text = is_number ? rational_text(arena, value) : NULL;
  arena_free(scratch);
  return text;
}

mpq_srcptr rational_constant(Rationals *pool, const char *canonical) {
  void **slot = map_pointer_slot(&pool->constants, canonical);
  if (!*slot) mpq_set_str(*slot = rational_new(pool), canonical, 10);
  return *slot;
}

// A double would round a tiny probability to 0.
const char *rational_display(Arena *arena, const char *canonical) {
  if (!strchr(canonical, '/')) return canonical;
  char decimal[64];
  mpq_t exact;
  mpf_t rounded;
  mpq_init(exact);
  mpf_init2(rounded, 64);
  mpq_set_str(exact, canonical, 10);
  mpf_set_q(rounded, exact);
  gmp_snprintf(decimal, sizeof decimal, "%.6Fg", rounded);
  mpf_clear(rounded);
  mpq_clear(exact);
  return strlen(canonical) <= LONGEST_DISPLAYED ? format(arena, "%s (%s)", canonical, decimal)
                                                : format(arena, "about %s", decimal);
}

void rational_draw(mpq_ptr value, Random *random) {
  mpq_set_ui(value, random_word(random), 1);
  mpq_div_2exp(value, value, 64);
}
