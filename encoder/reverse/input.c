// Pointers into the input. The position on the term tape follows the input head, so a pointer is
// made by copying it, and entered by moving the head until the two are equal.
#include "encoder/reverse/builder.h"

// From the @, and back to it.
static size_t move_input_head(TapeBuilder *builder, Move move, size_t then) {
  const char *name = move == MOVE_RIGHT ? "advance" : "retreat";
  size_t start = STATE("%s", name), carry = STATE("%s-carry", name), back = STATE("%s-back", name);
  Sign overflows = move == MOVE_RIGHT ? SIGN_ONE : SIGN_ZERO, other = SIGN_ONE - overflows;
  WHEN(start, carry, GO(INPUT_HEAD, move), RIGHT(TERM));
  WHEN(carry, carry, ON(TAPE_TERM, overflows), PUT(TAPE_TERM, other), RIGHT(TERM));
  WHEN(carry, back, PUT(TAPE_TERM, overflows));
  WHEN(back, then, SEE(TERM, AT));
  WHEN(back, back, LEFT(TERM));
  return start;
}

// From the @, to the last digit.
static size_t push_position(TapeBuilder *builder, size_t then) {
  size_t copy = STATE("push-position");
  EACH_DIGIT (digit)
    WHEN(copy, copy, ON(TAPE_TERM, digit), RIGHT(TERM), PUT(TAPE_STACK, digit), RIGHT(STACK));
  WHEN(copy, copy, SEE(TERM, AT), RIGHT(TERM));
  WHEN(copy, then, LEFT(TERM));
  return copy;
}

static size_t push_at_sign(TapeBuilder *builder, size_t then) {
  size_t search = STATE("push-suffix");
  WHEN(search, then, SEE(TERM, AT), SET(STACK, AT), RIGHT(STACK));
  WHEN(search, search, RIGHT(TERM));
  return search;
}

static size_t if_at_end(TapeBuilder *builder, size_t then, size_t otherwise) {
  size_t test = STATE("is-at-end");
  WHEN(test, then, ON(INPUT_HEAD, right_marker(builder->assembler->machine)));
  WHEN(test, otherwise, ALWAYS);
  return test;
}

// ε comes after the right marker, or in its place if the string has none.
size_t push_input_tail(TapeBuilder *builder, size_t then) {
  size_t push = push_position(builder, then);
  return push_at_sign(builder,
                      builder->subterms->input.has_markers
                          ? if_at_end(builder, then, move_input_head(builder, MOVE_RIGHT, push))
                          : move_input_head(builder, MOVE_RIGHT, if_at_end(builder, then, push)));
}

size_t push_whole_input(TapeBuilder *builder, size_t then) {
  if (!builder->subterms->input.has_markers) return push_input_tail(builder, then);
  return push_at_sign(builder, push_position(builder, then));
}

static size_t back_to_at_signs(TapeBuilder *builder, size_t then) {
  size_t back = STATE("seek-back");
  WHEN(back, then, SEE(TERM, AT), SEE(ENV, AT));
  WHEN(back, back, SEE(ENV, AT), LEFT(TERM));
  WHEN(back, back, LEFT(ENV));
  return back;
}

// A higher digit overrules the lower ones. The position never loses a digit, so the env ends first.
size_t seek_position(TapeBuilder *builder, size_t then) {
  size_t start = STATE("seek"), there = STATE("seek-there"), before = STATE("seek-before"),
         after = STATE("seek-after");
  size_t advance = move_input_head(builder, MOVE_RIGHT, start),
         retreat = move_input_head(builder, MOVE_LEFT, start);
  const size_t so_far[] = {there, before, after}, remedy[] = {then, advance, retreat};
  WHEN(start, there, RIGHT(TERM), RIGHT(ENV));
  for (size_t i = 0; i < LENGTH(so_far); i++) {
    size_t done = back_to_at_signs(builder, remedy[i]);
    WHEN(so_far[i], done, SEE(TERM, BLANK));
    WHEN(so_far[i], after, SEE(TERM, ONE), SEE(ENV, BLANK), RIGHT(TERM));
    WHEN(so_far[i], so_far[i], SEE(ENV, BLANK), RIGHT(TERM));
    WHEN(so_far[i], after, SEE(TERM, ONE), SEE(ENV, ZERO), RIGHT(TERM), RIGHT(ENV));
    WHEN(so_far[i], before, SEE(TERM, ZERO), SEE(ENV, ONE), RIGHT(TERM), RIGHT(ENV));
    WHEN(so_far[i], so_far[i], RIGHT(TERM), RIGHT(ENV));
  }
  return start;
}
