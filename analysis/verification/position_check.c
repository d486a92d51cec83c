#include "analysis/verification/position_check.h"

enum { NEAR = 24, FAR = 512, TRAILING_LETTERS = 3 };

typedef struct {
  const Verifier *verifier;
  const Machine *machine;
  const Entry *entry;
  PositionCoverage *coverage;
  Configuration start;
  size_t phase; // of the letters that take turns
  Finding finding;
} Trial;

// ---- What an entry uses

static const Rule *rule_on(const Trial *trial, Symbol input) {
  const Machine *machine = trial->machine;
  EACH (rule, machine->states.items[trial->entry->state].rules) {
    bool matches = set_holds(rule->input, input);
    for (size_t i = 0; i < machine->tapes.count; i++)
      matches &= set_holds(rule->work[i], trial->entry->under[i + 1]);
    if (matches) return rule;
  }
  return NULL;
}

static bool have_same_effect(const Trial *trial, const Rule *a, const Rule *b) {
  if (a == b) return true;
  if (!a || !b) return (a ? a : b)->action.next == reject_state(trial->machine);
  bool same = a->action.next == b->action.next && a->action.input_move == b->action.input_move &&
              words_equal(a->action.output, b->action.output);
  for (size_t i = 0; i < trial->machine->tapes.count; i++) {
    TapeAction x = a->action.tapes[i], y = b->action.tapes[i];
    Symbol old = trial->entry->under[i + 1];
    same &= x.move == y.move &&
            (x.write == NO_SYMBOL ? old : x.write) == (y.write == NO_SYMBOL ? old : y.write);
  }
  return same && !a->action.alternative && !b->action.alternative;
}

// Among these, a walk that stops in the wrong place shows in the step. NO_SYMBOL if there is none.
static Symbol contrasting_letter(const Trial *trial, const Rule *rule) {
  for (size_t letter = 0; letter < letter_count(trial->machine); letter++)
    if (!have_same_effect(trial, rule, rule_on(trial, (Symbol)letter))) return (Symbol)letter;
  return NO_SYMBOL;
}

// ---- Positions

// What `succ` and `pred` do depends on the run of equal digits at the low end, on the digit after
// it, and on whether more follow.
static bool is_carry_pattern(uint64_t position) {
  uint64_t low = position & 1;
  while (position && (position & 1) == low) position >>= 1;
  return position < 4;
}

// With NO_SYMBOL for the filler, the letters take turns. They count from the head, so that the
// words share their ends.
static bool check_at(Trial *trial, size_t position, Symbol filler) {
  const Machine *machine = trial->machine;
  Symbol under = trial->entry->under[0];
  Word *word = &trial->start.word;
  word->length = under == right_marker(machine) ? position - 1 : position + TRAILING_LETTERS;
  for (size_t i = 0; i < word->length; i++) {
    size_t distance = i + 1 > position ? i + 1 - position : position - i - 1;
    size_t turn =
        (trial->phase + distance + distance / letter_count(machine) / 2) % letter_count(machine);
    word->symbols[i] = !distance ? under : filler == NO_SYMBOL ? (Symbol)turn : filler;
  }
  trial->start.input_position = position;
  trial->coverage->configurations++;
  trial->coverage->furthest = MAX(trial->coverage->furthest, position);
  trial->finding = verify_step(trial->verifier, &trial->start);
  trial->finding.word = (Word){0};
  pulse_beat(trial->verifier->options.run.pulse, (Position){0});
  return trial->finding.kind == FOUND_AGREEMENT;
}

static bool check_up_to(Trial *trial, size_t furthest, Symbol filler) {
  for (size_t position = 1; position <= furthest; position++)
    if ((position <= NEAR || is_carry_pattern(position)) && !check_at(trial, position, filler))
      return false;
  return true;
}

static Configuration start_of(Arena *arena, const Machine *machine, const Entry *entry) {
  Configuration start = {{NEW_ARRAY(arena, Symbol, MAX(FAR, MAX_SYMBOLS) + TRAILING_LETTERS), 0},
                         0,
                         NEW_ARRAY(arena, TapeContents, machine->tapes.count),
                         entry->state};
  for (size_t i = 0; i < machine->tapes.count; i++)
    start.tapes[i] = (TapeContents){(Symbol *)&entry->under[i + 1], 1, 0};
  return start;
}

Finding verify_positions(const Verifier *verifier, const Entry *entry, PositionCoverage *coverage) {
  const Machine *machine = verifier->encoding->machine;
  Trial trial = {verifier, machine, entry, .coverage = coverage};
  if (!letter_count(machine) || entry->under[0] == left_marker(machine)) return trial.finding;
  const Rule *rule = rule_on(&trial, entry->under[0]);
  bool needs_reader = verifier->is_foreign || !coverage->is_checked[USES_LOOKUP];
  Symbol contrast = needs_reader ? contrasting_letter(&trial, rule) : NO_SYMBOL;
  bool uses[] = {[USES_SUCC] = rule && rule_moves_input(rule, MOVE_RIGHT),
                 [USES_PRED] = rule && rule_moves_input(rule, MOVE_LEFT),
                 [USES_LOOKUP] = contrast != NO_SYMBOL};
  size_t furthest = 0;
  for (Use use = 0; use < USE_COUNT; use++) {
    if (uses[use])
      furthest = MAX(furthest, !coverage->is_checked[use] ? FAR : verifier->is_foreign ? NEAR : 0);
    coverage->is_checked[use] |= uses[use];
  }
  if (!furthest) return trial.finding;

  Arena *scratch = arena_child(verifier->arena);
  trial.start = start_of(scratch, machine, entry);
  bool agrees = check_up_to(&trial, furthest, NO_SYMBOL) &&
                (!uses[USES_LOOKUP] || check_up_to(&trial, furthest / 2, contrast));
  // A walk must pass each letter with an odd count left, and with an even one.
  for (; agrees && trial.phase < 2; trial.phase++)
    agrees = check_at(&trial, MIN(furthest / 2 + letter_count(machine), MAX_SYMBOLS), NO_SYMBOL);
  arena_free(scratch);
  return trial.finding;
}
