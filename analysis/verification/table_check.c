#include "analysis/verification/table_check.h"

enum { MOST_ENTRIES_A_STATE = 4096, LONGEST_WORD = 5 };

// Head 0 is the input's, and head t is that of work tape t - 1.
typedef struct {
  const Verifier *verifier;
  const Machine *machine;
  TableCoverage *coverage;
  size_t heads;
  Entry entry;
  bool varied[MAX_TAPES + 1];
  Finding finding;
} Sweep;

static size_t symbols_of(const Sweep *sweep, size_t head) {
  return head ? sweep->machine->work.names.count : sweep->machine->input.names.count;
}

static SymbolSet set_of(const Rule *rule, size_t head) {
  return head ? rule->work[head - 1] : rule->input;
}

// Positions 1 to 4 come up in turn. position_check.c goes further.
static void place_input(const Sweep *sweep, Configuration *start) {
  const Machine *machine = sweep->machine;
  size_t letters = letter_count(machine), turn = sweep->coverage->configurations;
  start->word.length = letters ? turn % (LONGEST_WORD - 1) + 1 : 0;
  for (size_t i = 0; i < start->word.length; i++)
    start->word.symbols[i] = (Symbol)((turn + i) % letters);
  if (sweep->entry.under[0] == left_marker(machine)) {
    start->input_position = 0;
  } else if (sweep->entry.under[0] == right_marker(machine)) {
    start->input_position = start->word.length + 1;
  } else {
    start->input_position = start->word.length;
    start->word.symbols[start->word.length - 1] = sweep->entry.under[0];
  }
}

// Over the variants, each side of the head is once the end of the tape, and once each symbol.
static TapeContents place_tape(Symbol cells[5], Symbol under, size_t variant, size_t symbols) {
  size_t left = variant % (symbols + 1), right = (variant + 1) % (symbols + 1), length = 0;
  if (left < symbols) cells[length++] = (Symbol)(right % symbols), cells[length++] = (Symbol)left;
  size_t head = length;
  cells[length++] = under;
  if (right < symbols) cells[length++] = (Symbol)right, cells[length++] = (Symbol)(left % symbols);
  return (TapeContents){cells, length, head};
}

static bool moves_a_work_head(const Sweep *sweep, const Configuration *start) {
  Arena *scratch = arena_child(sweep->verifier->arena);
  const Rule *rule = simulator_next_rule(simulator_at(scratch, sweep->machine, start));
  arena_free(scratch);
  for (size_t i = 0; rule && i < sweep->machine->tapes.count; i++)
    EACH_ACTION (action, rule)
      if (action->tapes[i].move != MOVE_STAY) return true;
  return false;
}

static bool check_entry(Sweep *sweep) {
  Symbol word[LONGEST_WORD], cells[MAX_TAPES][5];
  TapeContents tapes[MAX_TAPES];
  Configuration start = {.word.symbols = word, .tapes = tapes, .state = sweep->entry.state};
  size_t symbols = symbols_of(sweep, 1);
  sweep->coverage->entries++;
  // A program has a great many entries of a few kinds, so they take the variants in turn.
  bool takes_turns = sweep->machine->listing;
  size_t first = takes_turns ? sweep->coverage->entries : 0;
  for (size_t variant = first; variant <= (takes_turns ? first : symbols); variant++) {
    place_input(sweep, &start);
    for (size_t i = 0; i + 1 < sweep->heads; i++)
      tapes[i] = place_tape(cells[i], sweep->entry.under[i + 1], variant + i, symbols);
    // Neighbours matter only to a head that moves, so a wide alphabet may skip most of them.
    if (variant - first == 4 && symbols > 4 && !moves_a_work_head(sweep, &start)) break;
    sweep->coverage->configurations++;
    sweep->finding = verify_step(sweep->verifier, &start);
    sweep->finding.word = (Word){0};
    if (sweep->finding.kind != FOUND_AGREEMENT) return false;
    pulse_beat(sweep->verifier->options.run.pulse, (Position){0});
  }
  sweep->finding = verify_positions(sweep->verifier, &sweep->entry, &sweep->coverage->positions);
  return sweep->finding.kind == FOUND_AGREEMENT;
}

static bool check_all_combinations(Sweep *sweep) {
  for (size_t head = 0; head < sweep->heads;) {
    if (!check_entry(sweep)) return false;
    for (head = 0; head < sweep->heads; head++) {
      sweep->entry.under[head] =
          (Symbol)((sweep->entry.under[head] + 1U) % symbols_of(sweep, head));
      if (sweep->varied[head] && sweep->entry.under[head]) break;
    }
  }
  return true;
}

// From a combination that the rule matches, each head in turn sees every symbol.
static bool check_around_rule(Sweep *sweep, const Rule *rule) {
  for (size_t head = 0; head < sweep->heads; head++)
    for (sweep->entry.under[head] = 0; sweep->entry.under[head] + 1U < symbols_of(sweep, head) &&
                                       !set_holds(set_of(rule, head), sweep->entry.under[head]);)
      sweep->entry.under[head]++;
  for (size_t head = 0; head < sweep->heads; head++) {
    Symbol matched = sweep->entry.under[head];
    for (sweep->entry.under[head] = 0;
         sweep->varied[head] && sweep->entry.under[head] < symbols_of(sweep, head);
         sweep->entry.under[head]++)
      if (!check_entry(sweep)) return false;
    sweep->entry.under[head] = matched;
  }
  return true;
}

// With several tapes, the table branches only on the heads that a state reads.
static bool check_state(Sweep *sweep) {
  const State *state = &sweep->machine->states.items[sweep->entry.state];
  bool one_tape = sweep->machine->tapes.count == 1;
  double combinations = 1;
  for (size_t head = 0; head < sweep->heads; head++) {
    sweep->entry.under[head] = 0;
    sweep->varied[head] = one_tape;
    EACH (rule, state->rules) sweep->varied[head] |= set_of(rule, head) != NULL;
    if (sweep->varied[head]) combinations *= (double)symbols_of(sweep, head);
  }
  if (one_tape || combinations <= MOST_ENTRIES_A_STATE) return check_all_combinations(sweep);
  sweep->coverage->sampled_states++;
  EACH (rule, state->rules)
    if (!check_around_rule(sweep, rule)) return false;
  return true;
}

Finding verify_table(const Verifier *verifier, TableCoverage *coverage) {
  const Machine *machine = verifier->encoding->machine;
  Sweep sweep = {verifier, machine, coverage, .heads = machine->tapes.count + 1};
  while (sweep.entry.state < machine->states.count && check_state(&sweep)) sweep.entry.state++;
  return sweep.finding;
}
