#include "tm/program/tapes.h"

enum { SPARE_DIGITS = 8 };

// What a head may see.
enum {
  SEES_0 = 1 << DIGIT_0,
  SEES_1 = 1 << DIGIT_1,
  SEES_PLUS = 1 << SIGN_PLUS,
  SEES_MINUS = 1 << SIGN_MINUS,
  SEES_WALL = 1 << WALL,
  SEES_BLANK = 1 << FIRST_CHARACTER,
  SEES_DIGIT = SEES_0 | SEES_1,
  SEES_SIGN = SEES_PLUS | SEES_MINUS,
  SEES_END = SEES_WALL | SEES_BLANK,
  SEES_ANY = 0,
};
enum { KEEP = -1, ERASE = FIRST_CHARACTER };

typedef struct {
  unsigned sees;
  int writes;
  Move move;
} Head;

#define HEAD(...) ((Head){__VA_ARGS__})
#define IDLE HEAD(SEES_ANY, KEEP, MOVE_STAY)
#define RIGHT(sees) HEAD(sees, KEEP, MOVE_RIGHT)
#define LEFT(sees) HEAD(sees, KEEP, MOVE_LEFT)
#define STAY(sees) HEAD(sees, KEEP, MOVE_STAY)

// A rule for the job's two tapes, unless it leads nowhere.
static void rule(Job job, size_t from, size_t to, Head on_a, Head on_b) {
  Symbol blank = blank_symbol(job.assembler->machine);
  Clause clauses[2 * (FIRST_CHARACTER + 3)];
  size_t count = 0;
  for (int side = 0; side < (job.b == NO_TAPE ? 1 : 2); side++) {
    Head head = side ? on_b : on_a;
    size_t tape = side ? job.b : job.a;
    for (unsigned symbol = 0; symbol <= FIRST_CHARACTER; symbol++)
      if (head.sees >> symbol & 1)
        clauses[count++] = ON(tape, symbol == FIRST_CHARACTER ? blank : symbol);
    if (head.writes != KEEP)
      clauses[count++] = PUT(tape, head.writes == ERASE ? blank : head.writes);
    clauses[count++] = GO(tape, head.move);
  }
  if (to != NO_STATE) assemble_rule(job.assembler, from, to, clauses, count);
}

static size_t part(Job job, const char *name) {
  return assemble_state(job.assembler, "%s.%s", job.assembler->machine->states.items[job.from].name,
                        name);
}

// A state that takes the heads back to their signs.
static size_t rewinding(Job job, size_t then) {
  size_t back = part(job, "back");
  rule(job, back, then, STAY(SEES_SIGN), STAY(SEES_SIGN));
  if (job.b != NO_TAPE) {
    rule(job, back, back, STAY(SEES_SIGN), LEFT(SEES_ANY));
    rule(job, back, back, LEFT(SEES_ANY), STAY(SEES_SIGN));
  }
  rule(job, back, back, LEFT(SEES_ANY), LEFT(SEES_ANY));
  return back;
}

// One that erases the digits from a's head on.
static size_t erasing(Job job) {
  size_t erase = part(job, "erase");
  rule(job, erase, erase, HEAD(SEES_DIGIT, ERASE, MOVE_RIGHT), IDLE);
  rule(job, erase, rewinding(job, job.next), LEFT(SEES_ANY), IDLE);
  return erase;
}

// One that erases leading zeros, from a's highest digit down.
static size_t trimming(Job job, size_t back) {
  size_t trim = part(job, "trim");
  rule(job, trim, trim, HEAD(SEES_0, ERASE, MOVE_LEFT), IDLE);
  rule(job, trim, back, HEAD(SEES_SIGN, SIGN_PLUS, MOVE_STAY), IDLE);
  rule(job, trim, back, LEFT(SEES_ANY), IDLE);
  return trim;
}

void emit_constant(Job job) {
  size_t state = job.from;
  int writes = job.number < 0 ? SIGN_MINUS : SIGN_PLUS;
  for (int64_t rest = job.number < 0 ? -job.number : job.number;;
       writes = (int)(rest & 1), rest /= 2) {
    size_t next = rest ? part(job, "digit") : erasing(job);
    if (state != job.from) rule(job, state, job.other, STAY(SEES_WALL), IDLE);
    rule(job, state, next, HEAD(SEES_ANY, writes, MOVE_RIGHT), IDLE);
    if (!rest) return;
    state = next;
  }
}

void emit_copy(Job job) {
  for (int symbol = DIGIT_0; symbol <= SIGN_MINUS; symbol++)
    rule(job, job.from, job.from, HEAD(SEES_ANY, symbol, MOVE_RIGHT), RIGHT(1U << symbol));
  rule(job, job.from, erasing(job), IDLE, IDLE);
}

void emit_zero(Job job) {
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), IDLE);
  rule(job, job.from, job.next, LEFT(SEES_DIGIT), IDLE);
  rule(job, job.from, job.other, LEFT(SEES_ANY), IDLE);
}

// The longer is the greater, and otherwise the highest digit that differs decides.
void emit_compare(Job job) {
  size_t scans[] = {part(job, "less"), job.from, part(job, "greater")},
         targets[] = {job.other, job.next, job.greater}, ends[3];
  for (size_t i = 0; i < 3; i++)
    ends[i] = i && targets[i] == targets[0]        ? ends[0]
              : i == 2 && targets[2] == targets[1] ? ends[1]
                                                   : rewinding(job, targets[i]);
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), RIGHT(SEES_ANY));
  for (size_t i = 0; i < 3; i++) {
    rule(job, scans[i], scans[0], RIGHT(SEES_0), RIGHT(SEES_1));
    rule(job, scans[i], scans[2], RIGHT(SEES_1), RIGHT(SEES_0));
    rule(job, scans[i], scans[i], RIGHT(SEES_DIGIT), RIGHT(SEES_DIGIT));
    rule(job, scans[i], ends[2], LEFT(SEES_DIGIT), LEFT(SEES_ANY));
    rule(job, scans[i], ends[0], LEFT(SEES_ANY), LEFT(SEES_DIGIT));
    rule(job, scans[i], ends[i], LEFT(SEES_ANY), LEFT(SEES_ANY));
  }
}

void emit_raise(Job job) {
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), IDLE);
  rule(job, job.from, job.from, HEAD(SEES_1, DIGIT_0, MOVE_RIGHT), IDLE);
  rule(job, job.from, job.other, STAY(SEES_WALL), IDLE);
  rule(job, job.from, rewinding(job, job.next), HEAD(SEES_0 | SEES_BLANK, DIGIT_1, MOVE_LEFT),
       IDLE);
}

void emit_lower(Job job) {
  size_t peek = part(job, "peek"), back = rewinding(job, job.next);
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), IDLE);
  rule(job, job.from, job.from, HEAD(SEES_0, DIGIT_1, MOVE_RIGHT), IDLE);
  rule(job, job.from, peek, HEAD(SEES_1, DIGIT_0, MOVE_RIGHT), IDLE);
  rule(job, peek, back, LEFT(SEES_DIGIT), IDLE);
  rule(job, peek, trimming(job, back), LEFT(SEES_ANY), IDLE);
}

// a := a_times · a + b_times · b, a digit at a time. A number that has ended gives zeros.
static void combine_digits(Job job, const size_t carrying[2], int a_times, int b_times) {
  static const unsigned sees_b[] = {SEES_0, SEES_1, SEES_END};
  int carry_times = MIN(a_times, b_times);
  for (int carry = 0; carry < 2; carry++) {
    for (int a = 0; a < 2; a++) {
      for (int b = 0; b < 3; b++) {
        if (b == 2 && !carry && carry_times > 0) continue; // the sum is complete
        int total = a_times * a + b_times * (b == 1) + carry_times * carry;
        rule(job, carrying[carry], carrying[total < 0 || total > 1],
             HEAD(a ? SEES_1 : SEES_0 | SEES_BLANK, (total + 2) % 2, MOVE_RIGHT),
             HEAD(sees_b[b], KEEP, b < 2 ? MOVE_RIGHT : MOVE_STAY));
      }
    }
  }
}

void emit_add(Job job) {
  size_t carrying[] = {job.from, part(job, "carry")};
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), RIGHT(SEES_ANY));
  rule(job, job.from, rewinding(job, job.next), LEFT(SEES_ANY), LEFT(SEES_END));
  for (int carry = 0; carry < 2; carry++)
    rule(job, carrying[carry], job.other, STAY(SEES_WALL), IDLE);
  combine_digits(job, carrying, 1, 1);
}

void emit_subtract(Job job) {
  size_t carrying[] = {job.from, part(job, "borrow")};
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), RIGHT(SEES_ANY));
  rule(job, job.from, trimming(job, rewinding(job, job.next)), LEFT(SEES_END), LEFT(SEES_END));
  combine_digits(job, carrying, job.number ? -1 : 1, job.number ? 1 : -1);
}

// Each state holds the digit that the shift has pushed out.
void emit_double(Job job) {
  size_t holding[] = {part(job, "0"), part(job, "1")}, back = rewinding(job, job.next);
  rule(job, job.from, job.from, RIGHT(SEES_SIGN), IDLE);
  rule(job, job.from, job.next, LEFT(SEES_END), IDLE);
  for (int digit = 0; digit < 2; digit++) {
    rule(job, job.from, holding[digit], HEAD(1U << digit, DIGIT_0, MOVE_RIGHT), IDLE);
    for (int seen = 0; seen < 2; seen++)
      rule(job, holding[digit], holding[seen], HEAD(1U << seen, digit, MOVE_RIGHT), IDLE);
  }
  rule(job, holding[1], back, HEAD(SEES_BLANK, DIGIT_1, MOVE_LEFT), IDLE);
  rule(job, holding[1], job.other, STAY(SEES_WALL), IDLE);
}

void emit_halve(Job job) {
  size_t top = part(job, "top"), holding[] = {part(job, "0"), part(job, "1")};
  rule(job, job.from, job.from, RIGHT(SEES_SIGN | SEES_DIGIT), IDLE);
  rule(job, job.from, top, LEFT(SEES_ANY), IDLE);
  rule(job, top, holding[1], HEAD(SEES_1, ERASE, MOVE_LEFT), IDLE);
  rule(job, top, job.next, IDLE, IDLE);
  for (int digit = 0; digit < 2; digit++) {
    for (int seen = 0; seen < 2; seen++)
      rule(job, holding[digit], holding[seen], HEAD(1U << seen, digit, MOVE_LEFT), IDLE);
    rule(job, holding[digit], digit && job.other != NO_STATE ? job.other : job.next, IDLE, IDLE);
  }
}

// ---- The prologue

// A rule in which every integer's tape but the length's does the same.
static Rule *in_step(Job job, size_t tapes, size_t from, size_t to, Head head) {
  Rule *added = RULE(job.assembler, from, to, ALWAYS);
  for (size_t tape = 1; tape < tapes; tape++)
    added->action.tapes[tape] =
        (TapeAction){head.writes == KEEP ? NO_SYMBOL : (Symbol)head.writes, head.move};
  return added;
}

// From cell 1, the heads pass `degree` cells for each digit of n + 1, and then the spare ones.
static void build_walls(Job job, size_t tapes, size_t state, size_t then) {
  size_t digit = state, spare = part(job, "spare"), home = part(job, "home");
  rule(job, digit, spare, LEFT(SEES_BLANK), IDLE);
  for (int64_t i = 1; i <= job.number; i++) {
    size_t next = i < job.number ? part(job, "widen") : digit;
    in_step(job, tapes, state, next, RIGHT(SEES_ANY))->action.tapes[0].move =
        i == 1 ? MOVE_RIGHT : MOVE_STAY;
    state = next;
  }
  for (int i = 0; i < SPARE_DIGITS; i++, spare = state)
    in_step(job, tapes, spare, state = part(job, "spare"), RIGHT(SEES_ANY));
  in_step(job, tapes, spare, home, HEAD(SEES_ANY, WALL, MOVE_LEFT));
  RULE(job.assembler, home, rewinding(job, then), ON(1, SIGN_PLUS));
  in_step(job, tapes, home, home, LEFT(SEES_ANY));
}

void emit_prologue(Job job, size_t integer_tapes) {
  job.a = 0;
  Job raise = job, lower = job;
  raise.from = part(job, "count");
  raise.next = part(job, "next");
  lower.from = part(job, "uncount");
  size_t walls = integer_tapes > 1 ? part(job, "walls") : lower.from;
  in_step(job, integer_tapes, job.from, raise.next, HEAD(SEES_ANY, SIGN_PLUS, MOVE_RIGHT))
      ->action.tapes[0]
      .write = SIGN_PLUS;
  RULE(job.assembler, raise.next, raise.from, GO(INPUT_HEAD, MOVE_RIGHT));
  RULE(job.assembler, raise.next, walls, GO(0, integer_tapes > 1 ? MOVE_RIGHT : MOVE_STAY));
  emit_raise(raise);
  if (integer_tapes > 1) build_walls(job, integer_tapes, walls, lower.from);
  emit_lower(lower);
}
