#include "encoder/bound.h"

// The continuations of the step (6), of a walk along the input (5) and of `pred` or `succ` (4).
enum { CONTROL_WITH_WALKS = 15, CONTROL_WITHOUT_WALKS = 10 };
// Beside a branch for each output symbol: one for the end, and the drain's recursive call (3).
enum { DRAIN = 4 };

static bool ever_moves_input_left(const Machine *machine) {
  EACH (state, machine->states)
    EACH (rule, state->rules)
      if (rule_moves_input(rule, MOVE_LEFT)) return true;
  return false;
}

static uint64_t input_and_control(const Encoding *encoding, uint64_t length) {
  uint64_t counter = bit_length(length + 1) + 1;
  if (encoding->kind == ENCODING_INTRINSIC) return length + 4 + CONTROL_WITHOUT_WALKS;
  if (encoding->kind == ENCODING_MATHEMATICAL) return 2 + 2 * counter + CONTROL_WITH_WALKS;
  if (ever_moves_input_left(encoding->machine)) return 3 + 2 * counter + CONTROL_WITH_WALKS;
  return 3 + counter + CONTROL_WITHOUT_WALKS;
}

Bound space_bound(const Encoding *encoding, uint64_t length, uint64_t cells, bool separate_spaces) {
  uint64_t symbols = encoding->input.size;
  uint64_t branches = MAX(encoding->states.size, MAX(symbols, encoding->work.size) + 1);
  uint64_t drain = encoding->machine->has_output ? encoding->takes.count + DRAIN : 0;
  uint64_t closures = cells + 2 * encoding->machine->tapes.count + branches +
                      input_and_control(encoding, length) + drain;

  uint64_t program_size = encoding->runner->size + 1,
           input_size = (length + 2) * (symbols + 3) + symbols + 2;
  uint64_t width = bit_length(program_size + (separate_spaces ? 0 : input_size));
  uint64_t input_width = separate_spaces ? bit_length(input_size) : width;
  return (Bound){closures, width * (2 * closures - branches + 2) + 5 * input_width};
}

bool bound_holds(Bound bound, const Space *peak) {
  return count_compare(peak->closures, count_of(bound.closures)) <= 0 &&
         count_compare(peak->bits, count_of(bound.bits)) <= 0;
}

// One more bit of the length adds to the cells, to two counters and to the width of five pointers.
uint64_t bits_per_length_bit(const Encoding *encoding, uint64_t cells_per_bit) {
  enum { COUNTERS = 2, INPUT_POINTERS = 5 };
  return (cells_per_bit + COUNTERS) * 2 * bit_length(encoding->runner->size + 1) + INPUT_POINTERS;
}
