// Copying, unpacking and collecting the entries of the env tape. Its right end never moves, and the
// free end of the stack is the only scratch space, so neither tape outgrows the largest state.
#include "encoder/reverse/builder.h"

#define EACH_SIGN_TO(sign, last) for (Sign sign = SIGN_ZERO; sign <= SIGN_##last; sign++)

// The live entries go onto the stack, and come back without the gaps.
size_t collect(TapeBuilder *builder, size_t then) {
  size_t search = STATE("collect"), rewind = STATE("collect-rewind"), keep = STATE("collect-keep"),
         drop = STATE("collect-drop"), restore = STATE("collect-restore");
  WHEN(search, then, SEE(ENV, BLANK));
  WHEN(search, rewind, SEE(ENV, DEAD), LEFT(ENV));
  WHEN(search, search, LEFT(ENV));

  WHEN(rewind, keep, SEE(ENV, BLANK), RIGHT(ENV), SET(STACK, DEAD), RIGHT(STACK));
  WHEN(rewind, rewind, LEFT(ENV));

  EACH_SIGN_TO (sign, BAR)
    WHEN(keep, keep, ON(TAPE_ENV, sign), SET(ENV, BLANK), RIGHT(ENV), PUT(TAPE_STACK, sign),
         RIGHT(STACK));
  WHEN(keep, drop, SEE(ENV, DEAD));
  WHEN(keep, restore, SEE(ENV, BLANK), LEFT(ENV), LEFT(STACK));

  WHEN(drop, keep, SEE(ENV, BAR), SEE(ENV, BLANK));
  WHEN(drop, drop, SET(ENV, BLANK), RIGHT(ENV));

  EACH_SIGN_TO (sign, BAR)
    WHEN(restore, restore, ON(TAPE_STACK, sign), SET(STACK, BLANK), LEFT(STACK),
         PUT(TAPE_ENV, sign), LEFT(ENV));
  WHEN(restore, then, SEE(STACK, DEAD), SET(STACK, BLANK));
  return search;
}

// From a mark, takes the entry onto the stack after `opening`. Returns the state that copies, which
// still lacks its rule for the entry's end.
static size_t take_marked(TapeBuilder *builder, size_t from, Sign opening, const char *name) {
  size_t copy = STATE("%s-copy", name);
  WHEN(from, copy, SEE(ENV, SHARED), SET(ENV, BAR), RIGHT(ENV), PUT(TAPE_STACK, opening),
       RIGHT(STACK));
  WHEN(from, copy, SEE(ENV, MOVED), SET(ENV, DEAD), RIGHT(ENV), PUT(TAPE_STACK, opening),
       RIGHT(STACK));
  EACH_SIGN_TO (sign, CLOSE)
    WHEN(copy, copy, ON(TAPE_ENV, sign), RIGHT(ENV), PUT(TAPE_STACK, sign), RIGHT(STACK));
  return copy;
}

size_t push_entry(TapeBuilder *builder, size_t then) {
  size_t start = STATE("push-entry"), copy = take_marked(builder, start, SIGN_BAR, "push-entry");
  WHEN(copy, then, LEFT(ENV));
  return start;
}

size_t capture_entries(TapeBuilder *builder, size_t then) {
  size_t rewind = STATE("capture"), scan = STATE("capture-scan");
  WHEN(rewind, scan, SEE(ENV, BLANK), RIGHT(ENV));
  WHEN(rewind, rewind, LEFT(ENV));

  size_t copy = take_marked(builder, scan, SIGN_OPEN, "capture");
  WHEN(copy, scan, SET(STACK, CLOSE), RIGHT(STACK));
  WHEN(scan, then, SEE(ENV, BLANK), LEFT(ENV));
  WHEN(scan, scan, RIGHT(ENV));
  return rewind;
}

// The stack's head counts the depth, as its distance from the floor.
size_t open_brackets(TapeBuilder *builder, size_t then) {
  size_t start = STATE("unpack"), scan = STATE("unpack-scan"), closed = STATE("unpack-closed");
  WHEN(start, scan, SET(STACK, DEAD));

  WHEN(scan, scan, SEE(ENV, OPEN), SEE(STACK, DEAD), SET(ENV, BAR), RIGHT(ENV), RIGHT(STACK));
  WHEN(scan, scan, SEE(ENV, OPEN), RIGHT(ENV), RIGHT(STACK));
  WHEN(scan, closed, SEE(ENV, CLOSE), LEFT(STACK));
  WHEN(scan, then, SEE(ENV, BLANK), LEFT(ENV), SET(STACK, BLANK));
  WHEN(scan, scan, RIGHT(ENV));

  WHEN(closed, scan, SEE(STACK, DEAD), SET(ENV, DEAD), RIGHT(ENV));
  WHEN(closed, scan, RIGHT(ENV));
  return start;
}
