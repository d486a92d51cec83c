// Registers share a tape if neither is written while the other is still needed.
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/program/code.h"

#define INSTRUCTION_ACCESS(name, label, reads, writes) {reads, writes},
static const struct { bool reads, writes; } access_to_a[] = {INSTRUCTIONS(INSTRUCTION_ACCESS)};

typedef struct {
  Code *code;
  size_t words;      // of a set of registers
  uint64_t **needed; // by instruction that is reached: before it
  uint64_t *after;   // the instruction at hand
} Liveness;

static bool has(const uint64_t *set, Register r) { return set[r / 64] >> r % 64 & 1; }
static void set_to(uint64_t *set, Register r, bool value) {
  set[r / 64] = (set[r / 64] & ~((uint64_t)1 << r % 64)) | (uint64_t)value << r % 64;
}

static void look_past(const Liveness *liveness, Instruction *instruction) {
  memset(liveness->after, 0, liveness->words * sizeof(uint64_t));
  EACH_TARGET(target, instruction)
  for (size_t i = 0; i < liveness->words; i++) liveness->after[i] |= liveness->needed[*target][i];
}

// All that it does is to write what is not needed.
static bool is_useless(const Liveness *liveness, const Instruction *instruction) {
  return access_to_a[instruction->operation].writes && !instruction->other &&
         !has(liveness->after, instruction->a);
}

static bool update(const Liveness *liveness, Label label) {
  Instruction *instruction = &liveness->code->instructions.items[label];
  look_past(liveness, instruction);
  if (instruction->a && !is_useless(liveness, instruction)) {
    set_to(liveness->after, instruction->a, access_to_a[instruction->operation].reads);
    if (instruction->b) set_to(liveness->after, instruction->b, true);
  }
  size_t bytes = liveness->words * sizeof(uint64_t);
  bool has_changed = memcmp(liveness->needed[label], liveness->after, bytes) != 0;
  memcpy(liveness->needed[label], liveness->after, bytes);
  return has_changed;
}

// Each instruction that is reached, after those that it leads to, as far as loops allow.
static Label *postorder(const Code *code, size_t *count) {
  Label *order = NEW_ARRAY(code->arena, Label, code->instructions.count);
  size_t *visits = NEW_ARRAY(code->arena, size_t, code->instructions.count);
  VECTOR(Label) open = {0};
  PUSH(code->arena, open, code->start);
  for (*count = 0; open.count;) {
    Instruction *instruction = &code->instructions.items[TOP(open)];
    size_t index = visits[TOP(open)]++;
    if (index == 3 + instruction->choices.count)
      order[(*count)++] = POP(open);
    else if (*target_of(instruction, index) && !visits[*target_of(instruction, index)])
      PUSH(code->arena, open, *target_of(instruction, index));
  }
  return order;
}

static Liveness find_needed(Code *code) {
  size_t words = code->registers.count / 64 + 1, count;
  Liveness liveness = {code, words, NEW_ARRAY(code->arena, uint64_t *, code->instructions.count),
                       NEW_ARRAY(code->arena, uint64_t, words)};
  const Label *order = postorder(code, &count);
  for (size_t i = 0; i < count; i++)
    liveness.needed[order[i]] = NEW_ARRAY(code->arena, uint64_t, words);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (size_t i = 0; i < count; i++) has_changed |= update(&liveness, order[i]);
  }
  return liveness;
}

static void skip(Instruction *instruction) {
  *instruction = (Instruction){OP_JUMP, .next = instruction->next, .place = instruction->place,
                               .is_reached = true};
}

// If no path leads from "it has no value" to a test of that, the variable needs no tests.
static void drop_needless_tests(Code *code) {
  Liveness liveness = find_needed(code);
  bool *is_tested = NEW_ARRAY(code->arena, bool, code->registers.count);
  EACH (instruction, code->instructions)
    if (instruction->is_reached && instruction->operation == OP_SET &&
        instruction->number == DIGIT_0)
      is_tested[instruction->a] |= has(liveness.needed[instruction->next], instruction->a);
  EACH (instruction, code->instructions)
    if (code->registers.items[instruction->a].tells_assignment && !is_tested[instruction->a])
      skip(instruction);
}

// Drops what is useless. Returns, by register, those that are needed where it is written; NULL if
// it is not used at all.
static uint64_t **find_conflicts(const Liveness *liveness) {
  Code *code = liveness->code;
  uint64_t **conflicts = NEW_ARRAY(code->arena, uint64_t *, code->registers.count);
  EACH (instruction, code->instructions) {
    if (!instruction->is_reached || !instruction->a) continue;
    look_past(liveness, instruction);
    if (is_useless(liveness, instruction)) {
      skip(instruction);
      continue;
    }
    Register used[] = {instruction->a, instruction->b};
    for (size_t i = 0; i < LENGTH(used); i++)
      if (used[i] && !conflicts[used[i]])
        conflicts[used[i]] = NEW_ARRAY(code->arena, uint64_t, liveness->words);
    for (size_t i = 0; access_to_a[instruction->operation].writes && i < liveness->words; i++)
      conflicts[instruction->a][i] |= liveness->after[i];
    set_to(conflicts[instruction->a], instruction->b, true);
  }
  return conflicts;
}

static void colour(Code *code, uint64_t *const *conflicts, bool is_integer, Place place) {
  RegisterInfo *registers = code->registers.items;
  size_t first = code->tapes;
  for (Register r = LENGTH_REGISTER + 1; r < code->registers.count; r++) {
    if (!conflicts[r] || registers[r].is_integer != is_integer) continue;
    bool is_taken[MAX_TAPES + 1] = {0};
    for (Register other = 1; other < r; other++)
      if (conflicts[other] && registers[other].tape != NOT_FOUND &&
          (has(conflicts[r], other) || has(conflicts[other], r)))
        is_taken[registers[other].tape] = true;
    for (registers[r].tape = first; is_taken[registers[r].tape];) registers[r].tape++;
    if (registers[r].tape == MAX_TAPES)
      fail(code->arena, STATUS_LIMIT, place,
           "tape limit: this program needs more than %d values at once, and a machine has a tape "
           "for each",
           MAX_TAPES);
    code->tapes = MAX(code->tapes, registers[r].tape + 1);
  }
}

void allocate_tapes(Code *code, Place place) {
  drop_needless_tests(code);
  simplify_code(code);
  Liveness liveness = find_needed(code);
  uint64_t **conflicts = find_conflicts(&liveness);
  RegisterInfo *registers = code->registers.items;
  for (Register r = 1; r < code->registers.count; r++)
    code->tapes |= conflicts[r] && registers[r].is_integer;
  if (code->tapes) registers[LENGTH_REGISTER].tape = 0;
  colour(code, conflicts, true, place);
  code->integer_tapes = code->tapes;
  colour(code, conflicts, false, place);
  EACH (instruction, code->instructions) {
    if (instruction->operation == OP_FORGET) skip(instruction);
    const uint64_t *needed = liveness.needed[instruction - code->instructions.items];
    for (Register r = 1; instruction->operation == OP_CHOOSE && needed && r < code->registers.count;
         r++)
      if (has(needed, r) && registers[r].tape != NOT_FOUND)
        instruction->live_tapes |= (uint32_t)1 << registers[r].tape;
  }
  simplify_code(code);
}
