// Signed arithmetic, from the instructions on magnitudes. Only a result can overflow: nothing on
// the way to it is larger.
#include "tm/program/writer.h"

enum { BITS_THAT_ALWAYS_FIT = 8 };

static Label overflow(Writer *writer) { return fault_label(writer, FAULT_OVERFLOW, writer->place); }

Register copy_of(Writer *writer, Register b) {
  Register a = new_register(writer, true);
  EMIT(writer, COPY, .a = a, .b = b);
  return a;
}

void load_constant(Writer *writer, Register a, int64_t number) {
  bool fits = !((number < 0 ? -number : number) >> BITS_THAT_ALWAYS_FIT);
  EMIT(writer, CONSTANT, .a = a, .number = number, .other = fits ? 0 : overflow(writer));
}

void jump_if_negative(Writer *writer, Register a, Label label) {
  EMIT(writer, CASE, .a = a,
       .set = one_or_rest(writer->code.arena, &writer->machine->work, SIGN_MINUS, false),
       .other = label);
}

static void branch_on_signs(Writer *writer, Register a, Register b, Label same, Label different) {
  Label a_negative = new_label(writer);
  jump_if_negative(writer, a, a_negative);
  jump_if_negative(writer, b, different);
  jump(writer, same);
  place_label(writer, a_negative);
  jump_if_negative(writer, b, same);
  jump(writer, different);
}

// Zero stays positive.
static void make_negative(Writer *writer, Register a, Label done) {
  EMIT(writer, ZERO, .a = a, .other = done);
  EMIT(writer, SIGN, .a = a, .number = SIGN_MINUS, .next = done);
}

void negate(Writer *writer, Register a) {
  Label negative = new_label(writer), done = new_label(writer);
  jump_if_negative(writer, a, negative);
  make_negative(writer, a, done);
  place_label(writer, negative);
  EMIT(writer, SIGN, .a = a, .number = SIGN_PLUS);
  place_label(writer, done);
}

void add_one(Writer *writer, Register a, bool subtracts) {
  Label grows = new_label(writer), shrinks = new_label(writer), done = new_label(writer);
  jump_if_negative(writer, a, subtracts ? grows : shrinks);
  if (subtracts) {
    Label zero = new_label(writer);
    EMIT(writer, ZERO, .a = a, .next = shrinks, .other = zero);
    place_label(writer, zero);
    EMIT(writer, SIGN, .a = a, .number = SIGN_MINUS);
  }
  place_label(writer, grows);
  EMIT(writer, RAISE, .a = a, .next = done, .other = overflow(writer));
  place_label(writer, shrinks);
  EMIT(writer, LOWER, .a = a);
  place_label(writer, done);
}

void add_to(Writer *writer, Register a, Register b, bool subtracts) {
  Label grows = new_label(writer), opposed = new_label(writer), shrinks = new_label(writer),
        crosses = new_label(writer), done = new_label(writer);
  branch_on_signs(writer, a, b, subtracts ? opposed : grows, subtracts ? grows : opposed);
  place_label(writer, grows);
  EMIT(writer, ADD, .a = a, .b = b, .next = done, .other = overflow(writer));
  place_label(writer, opposed);
  EMIT(writer, COMPARE, .a = a, .b = b, .other = crosses, .next = shrinks, .greater = shrinks);
  place_label(writer, shrinks);
  EMIT(writer, SUBTRACT, .a = a, .b = b, .next = done);
  place_label(writer, crosses);
  EMIT(writer, SUBTRACT, .a = a, .b = b, .number = 1);
  negate(writer, a);
  place_label(writer, done);
}

void multiply(Writer *writer, Register a, Register b, Register c) {
  Register addend = copy_of(writer, b), digits = copy_of(writer, c);
  Label again = new_label(writer), odd = new_label(writer), even = new_label(writer),
        signs = new_label(writer), different = new_label(writer), done = new_label(writer);
  load_constant(writer, a, 0);
  place_label(writer, again);
  EMIT(writer, HALVE, .a = digits, .next = even, .other = odd);
  place_label(writer, odd);
  EMIT(writer, ADD, .a = a, .b = addend, .other = overflow(writer));
  place_label(writer, even);
  EMIT(writer, ZERO, .a = digits, .other = signs);
  EMIT(writer, DOUBLE, .a = addend, .next = again, .other = overflow(writer));
  place_label(writer, signs);
  branch_on_signs(writer, b, c, done, different);
  place_label(writer, different);
  make_negative(writer, a, done);
  place_label(writer, done);
}

// Long division. The divisor is doubled only while it stays within the dividend.
static void divide_magnitudes(Writer *writer, Register quotient, Register remainder, Register b,
                              Register c) {
  Label grow = new_label(writer), doubles = new_label(writer), digit = new_label(writer),
        fits = new_label(writer), next = new_label(writer), halves = new_label(writer),
        done = new_label(writer);
  Register divisor = copy_of(writer, c), half = copy_of(writer, b);
  EMIT(writer, HALVE, .a = half);
  place_label(writer, grow);
  EMIT(writer, COMPARE, .a = divisor, .b = half, .other = doubles, .next = doubles,
       .greater = digit);
  place_label(writer, doubles);
  EMIT(writer, DOUBLE, .a = divisor, .next = grow);
  place_label(writer, digit);
  EMIT(writer, COPY, .a = remainder, .b = b);
  EMIT(writer, SIGN, .a = remainder, .number = SIGN_PLUS);
  load_constant(writer, quotient, 0);
  place_label(writer, digit = new_label(writer));
  EMIT(writer, COMPARE, .a = remainder, .b = divisor, .other = next, .next = fits, .greater = fits);
  place_label(writer, fits);
  EMIT(writer, SUBTRACT, .a = remainder, .b = divisor);
  EMIT(writer, RAISE, .a = quotient);
  place_label(writer, next);
  EMIT(writer, COMPARE, .a = divisor, .b = c, .other = done, .next = done, .greater = halves);
  place_label(writer, halves);
  EMIT(writer, HALVE, .a = divisor);
  EMIT(writer, DOUBLE, .a = quotient, .next = digit);
  place_label(writer, done);
}

// The quotient is rounded down, so the remainder has the divisor's sign.
void divide(Writer *writer, Register quotient, Register remainder, Register b, Register c) {
  Label different = new_label(writer), exact = new_label(writer), same = new_label(writer),
        negative = new_label(writer), done = new_label(writer);
  EMIT(writer, ZERO, .a = c, .other = fault_label(writer, FAULT_DIVISION, writer->place));
  divide_magnitudes(writer, quotient, remainder, b, c);
  branch_on_signs(writer, b, c, same, different);
  place_label(writer, different);
  EMIT(writer, ZERO, .a = remainder, .other = exact);
  EMIT(writer, RAISE, .a = quotient);
  EMIT(writer, SUBTRACT, .a = remainder, .b = c, .number = 1);
  place_label(writer, exact);
  make_negative(writer, quotient, same);
  place_label(writer, same);
  jump_if_negative(writer, c, negative);
  jump(writer, done);
  place_label(writer, negative);
  make_negative(writer, remainder, done);
  place_label(writer, done);
}

void halve(Writer *writer, Register a, bool wants_remainder) {
  Label odd = new_label(writer), negative = new_label(writer), done = new_label(writer);
  EMIT(writer, HALVE, .a = a, .other = odd);
  if (wants_remainder) load_constant(writer, a, 0);
  jump(writer, done);
  place_label(writer, odd);
  if (wants_remainder)
    load_constant(writer, a, 1);
  else
    jump_if_negative(writer, a, negative);
  jump(writer, done);
  place_label(writer, negative);
  EMIT(writer, RAISE, .a = a);
  place_label(writer, done);
}

void compare_integers(Writer *writer, Register b, Register c, Label less, Label equal,
                      Label greater) {
  Label b_negative = new_label(writer), both_negative = new_label(writer);
  jump_if_negative(writer, b, c ? b_negative : less);
  if (!c) {
    EMIT(writer, ZERO, .a = b, .other = equal, .next = greater);
    return;
  }
  jump_if_negative(writer, c, greater);
  EMIT(writer, COMPARE, .a = b, .b = c, .other = less, .next = equal, .greater = greater);
  place_label(writer, b_negative);
  jump_if_negative(writer, c, both_negative);
  jump(writer, less);
  place_label(writer, both_negative);
  EMIT(writer, COMPARE, .a = c, .b = b, .other = less, .next = equal, .greater = greater);
}

// It takes as many digits as b − 1 has. If they come to b or more, a guess gives up, and chance
// tries again.
void choose_below(Writer *writer, Register a, Register b, bool is_random) {
  Label none = fault_label(writer, FAULT_NO_CHOICE, writer->place), start = new_label(writer),
        digit = new_label(writer), one = new_label(writer), chosen = new_label(writer),
        too_large = new_label(writer), done = new_label(writer);
  compare_integers(writer, b, 0, none, none, start);
  place_label(writer, start);
  Register digits = copy_of(writer, b);
  EMIT(writer, LOWER, .a = digits);
  load_constant(writer, a, 0);
  place_label(writer, digit);
  EMIT(writer, ZERO, .a = digits, .other = chosen);
  EMIT(writer, HALVE, .a = digits);
  EMIT(writer, DOUBLE, .a = a);
  Label *choices = arena_copy(writer->code.arena, (Label[]){digit, one}, 2, sizeof(Label));
  EMIT(writer, CHOOSE, .choices = {choices, 2, 2});
  place_label(writer, one);
  EMIT(writer, RAISE, .a = a, .next = digit);
  place_label(writer, chosen);
  EMIT(writer, COMPARE, .a = a, .b = b, .other = done, .next = too_large, .greater = too_large);
  place_label(writer, too_large);
  if (is_random)
    jump(writer, start);
  else
    EMIT(writer, HALT, .number = 0);
  writer->code.may_retry |= is_random;
  place_label(writer, done);
}
