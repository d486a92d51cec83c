// All short words come first, shortest first. Longer ones follow by length, and a counterexample
// among those is then shrunk. Every budget is in steps, so the words tried are reproducible.
#include "analysis/verification/comparison.h"

#include "analysis/verification/interpretation.h"
#include "analysis/verification/long_words.h"
#include "tm/import/source_view.h"
#include "tm/output.h"

#include <math.h>

enum {
  USUAL_SHORT_WORDS = 40000,
  USUAL_UNARY_LENGTH = 300,
  STEPS_A_PHASE = 300000000,
  STEPS_A_BRANCHING_STEP = 20,
  STEPS_A_STATEMENT = 10,
  MOST_STATEMENTS = 10000000,
  NEAR_LIMIT = 20,
  PUMPED_WORDS = 16,
  // After this many words at the full limit, the others get a smaller one.
  PATIENCE = 3,
  IMPATIENT_STEPS = 20000,
  IMPATIENT_FACTOR = 200,
};

typedef struct {
  Arena *arena, *results;
  const Contest *contest;
  Comparison found;
  Symbol *symbols_of[2];  // each letter in the reference and in the machine
  uint64_t spent, wasted; // on answers in this phase; by runs that met the limit
  size_t times_at_limit[2];
  bool is_near_limit; // so that still longer words would show only that a machine is slow
  Words accepted;     // a few of those that the reference accepts
} Judge;

typedef enum { SAME, DIFFERENT, UNKNOWN } Ruling;

const char *answer_text(Arena *arena, Answer answer) {
  const char *result = chances_result(answer.chances);
  if (answer.output) return answer.output;
  return equal(result, "mixed") ? format(arena, "accept with probability %s", answer.chances.accept)
                                : result;
}

// ---- One word

static uint64_t effort_of(const Simulation *run) {
  uint64_t steps = 0;
  for (size_t i = 0; !run->path && i < run->machine->rule_count; i++) steps += run->rule_uses[i];
  return run->word.length + (run->path ? run->steps : steps * STEPS_A_BRANCHING_STEP);
}

// Another tool's machine has no output tape, and leaves its result on its first work tape.
static const char *result_of(Arena *arena, const Simulation *run) {
  if (certain_verdict(run->chances) != VERDICT_ACCEPT) return NULL;
  if (run->machine->import && run->shown) return source_view(arena, run->shown).tapes.items[0];
  return output_text(arena, run->machine, kept_output(&run->output));
}

static Answer faulty_answer(Arena *arena, Fault fault) {
  return (Answer){faulting(), .remark = format(arena, "faults on line %u: %s", fault.place.line,
                                               cause_text(fault.cause))};
}

static Answer ask_interpreter(Judge *judge, Arena *arena, Word word, uint64_t most,
                              uint64_t *effort) {
  const Machine *machine = judge->contest->reference;
  Interpretation run = interpret_word(arena, machine, word, MIN(most, MOST_STATEMENTS), NULL);
  *effort = word.length + run.statements * STEPS_A_STATEMENT;
  bool has_ended = is_decided(run.chances) || run.fault.cause;
  *(has_ended ? &judge->spent : &judge->wasted) += *effort;
  judge->times_at_limit[0] += !has_ended;
  if (run.fault.cause) return faulty_answer(arena, run.fault);
  if (!has_ended)
    return (Answer){run.chances, .remark = format(arena, "has no answer after %s",
                                                  counted(arena, run.statements, "statement"))};
  bool has_result = machine->has_output && certain_verdict(run.chances) == VERDICT_ACCEPT;
  return (Answer){run.chances,
                  .output = has_result ? output_text(arena, machine, run.output) : NULL};
}

static Answer ask(Judge *judge, Arena *arena, bool of_machine, Word word, uint64_t *effort) {
  const Contest *contest = judge->contest;
  const Machine *machine = of_machine ? contest->machine : contest->reference;
  Word own = {NEW_ARRAY(arena, Symbol, word.length), word.length};
  for (size_t i = 0; i < word.length; i++)
    if ((own.symbols[i] = judge->symbols_of[of_machine][word.symbols[i]]) >= letter_count(machine))
      return (Answer){certainly(VERDICT_REJECT),
                      .remark = format(arena, "has no '%s' in its input alphabet",
                                       contest->letters.items[word.symbols[i]])};
  CheckOptions options = contest->options;
  options.stops_at_loop = true;
  if (!options.max_steps) options.max_steps = usual_max_steps(machine, false);
  uint64_t full_limit = options.max_steps;
  if (judge->times_at_limit[of_machine] >= PATIENCE)
    options.max_steps = MIN(options.max_steps, IMPATIENT_STEPS + IMPATIENT_FACTOR * *effort);
  if (!of_machine && machine->listing && !machine->branching)
    return ask_interpreter(judge, arena, own, options.max_steps, effort);
  Simulation run = simulate(arena, machine, own, &options);
  *effort = effort_of(&run);
  if (run.fault.cause) return judge->spent += *effort, faulty_answer(arena, run.fault);
  if (is_decided(run.chances)) judge->spent += *effort;
  judge->is_near_limit |= is_decided(run.chances) && run.steps > full_limit / NEAR_LIMIT;
  if (is_decided(run.chances))
    return (Answer){run.chances,
                    .output = contest->reference->has_output ? result_of(arena, &run) : NULL};
  judge->wasted += *effort;
  judge->times_at_limit[of_machine] += !run.loop.period;
  return (Answer){run.chances, .remark = run.is_full ? "has too many configurations to keep apart"
                                         : run.loop.period
                                             ? loop_text(arena, machine, run.loop)
                                             : format(arena, "has no answer after %s",
                                                      counted(arena, options.max_steps, "step"))};
}

// Whether one is surer of a verdict than the other can become, however its undecided paths end.
static bool exceeds(Arena *arena, Chances a, Chances b) {
  Rationals *pool = rationals_new(arena);
  mpq_ptr sum = rational_new(pool);
  mpq_add(sum, rational_constant(pool, a.accept), rational_constant(pool, b.reject));
  return mpq_cmp_ui(sum, 1, 1) > 0;
}

static Ruling rule_on(Arena *arena, Chances a, Chances b) {
  if (b.has_fault && is_decided(a)) return DIFFERENT;
  if (is_decided(a) && is_decided(b)) return chances_equal(a, b) ? SAME : DIFFERENT;
  return exceeds(arena, a, b) || exceeds(arena, b, a) ? DIFFERENT : UNKNOWN;
}

static Answer kept_answer(Arena *arena, Answer answer) {
  Chances chances = answer.chances;
  return (Answer){{format(arena, "%s", chances.accept), format(arena, "%s", chances.reject),
                   format(arena, "%s", chances.undecided), chances.has_fault},
                  answer.remark ? format(arena, "%s", answer.remark) : NULL,
                  answer.output ? format(arena, "%s", answer.output) : NULL};
}

static Witness witness(const Judge *judge, Word word, Answer reference, Answer got) {
  Text text = {.arena = judge->results};
  for (size_t i = 0; i < word.length; i++)
    text_add(&text, judge->contest->letters.items[word.symbols[i]]);
  return (Witness){text_string(&text), word.length, kept_answer(judge->results, reference),
                   kept_answer(judge->results, got)};
}

// A long word is one of many that could have been chosen, so if the reference cannot answer it,
// it counts for nothing.
static Ruling try_word(Judge *judge, Word word, bool is_optional) {
  Arena *scratch = arena_child(judge->arena);
  Comparison *found = &judge->found;
  uint64_t effort = 0;
  Answer reference = ask(judge, scratch, false, word, &effort);
  Answer got = ask(judge, scratch, true, word, &effort);
  Ruling ruling = rule_on(scratch, reference.chances, got.chances);
  if (ruling == SAME && reference.output && got.output && !equal(reference.output, got.output))
    ruling = DIFFERENT;
  bool counts = ruling != UNKNOWN || !is_optional || is_decided(reference.chances);
  if (ruling == DIFFERENT) found->counterexample = witness(judge, word, reference, got);
  if (ruling == UNKNOWN && counts && !found->unknown_words++)
    found->first_unknown = witness(judge, word, reference, got);
  found->accepted_words += certain_verdict(reference.chances) == VERDICT_ACCEPT;
  *(is_optional ? &found->long_words : &found->short_words) += counts;
  if (counts) found->longest = MAX(found->longest, word.length);
  found->gave_up = judge->wasted > STEPS_A_PHASE;
  arena_free(scratch);
  pulse_beat(judge->contest->options.run.pulse, (Position){0});
  return ruling;
}

// ---- Short words

static bool is_worth_trying(const Judge *judge, size_t length) {
  const Contest *contest = judge->contest;
  double letters = (double)contest->letters.count;
  if (!contest->letters.count || contest->max_length != USUAL_LENGTH)
    return length <= (contest->letters.count ? contest->max_length : 0);
  return length <= 1 ||
         ((double)judge->found.short_words + pow(letters, (double)length) <= USUAL_SHORT_WORDS &&
          length <= USUAL_UNARY_LENGTH && (double)judge->spent * letters < STEPS_A_PHASE);
}

static bool next_of_length(Word word, size_t letters) {
  for (size_t i = word.length; i--; word.symbols[i] = 0)
    if (++word.symbols[i] < letters) return true;
  return false;
}

// Those numbered 1, 2, 4 and so on, which spreads them over the lengths.
static void keep_to_pump(Judge *judge, Word word) {
  uint64_t number = judge->found.accepted_words;
  if (!word.length || (number & (number - 1)) || judge->accepted.count == PUMPED_WORDS) return;
  PUSH(judge->arena, judge->accepted,
       {arena_copy(judge->arena, word.symbols, word.length, sizeof(Symbol)), word.length});
}

static void try_short_words(Judge *judge) {
  Comparison *found = &judge->found;
  for (size_t length = 0; is_worth_trying(judge, length); found->lengths_covered = ++length) {
    Word word = {NEW_ARRAY(judge->arena, Symbol, length), length};
    do {
      uint64_t accepted = found->accepted_words;
      if (try_word(judge, word, false) == DIFFERENT || found->gave_up) return;
      if (found->accepted_words > accepted) keep_to_pump(judge, word);
    } while (next_of_length(word, judge->contest->letters.count));
  }
}

// ---- Long words

static bool differs_without(Judge *judge, Word *word, size_t first, size_t second, size_t run) {
  Word shorter = {arena_resize(judge->arena, NULL, word->length * sizeof(Symbol)), 0};
  for (size_t i = 0; i < word->length; i++)
    if (!(first <= i && i < first + run) && !(second <= i && i < second + run))
      shorter.symbols[shorter.length++] = word->symbols[i];
  bool differs = judge->spent < STEPS_A_PHASE && try_word(judge, shorter, true) == DIFFERENT;
  if (differs)
    *word = shorter;
  else
    arena_release(judge->arena, shorter.symbols);
  return differs;
}

// Takes out one stretch, or two equally long ones as in 0^n 1^n, for as long as it still differs.
static bool shrink_once(Judge *judge, Word *word) {
  for (size_t run = word->length / 2; run && judge->spent < STEPS_A_PHASE; run /= 2) {
    for (size_t first = 0; first + run <= word->length; first += run) {
      size_t seconds[] = {first, word->length - run - first,
                          MIN(first + word->length / 2, word->length - run)};
      for (size_t i = 0; i < LENGTH(seconds); i++)
        if (differs_without(judge, word, first, seconds[i], run)) return true;
    }
  }
  return false;
}

static void try_long_words(Judge *judge) {
  const Contest *contest = judge->contest;
  LongWords all = {judge->arena, contest->letters, {contest->options.seed}, {0}};
  add_machine_words(&all, contest->reference);
  add_machine_words(&all, contest->machine);
  EACH (word, judge->accepted) add_pumped_words(&all, *word);
  add_random_words(&all);
  judge->spent = 0;
  judge->is_near_limit = false;
  EACH (word, longer_than(&all, judge->found.lengths_covered - 1)) {
    if (judge->spent > STEPS_A_PHASE || judge->is_near_limit || judge->found.gave_up) return;
    if (try_word(judge, *word, true) != DIFFERENT) continue;
    for (judge->spent = 0; word->length > judge->found.lengths_covered && shrink_once(judge, word);)
      continue;
    return;
  }
}

static Symbol *symbols_in(Arena *arena, const Machine *machine, Strings letters) {
  Symbol *symbols = NEW_ARRAY(arena, Symbol, letters.count);
  for (size_t i = 0; i < letters.count; i++)
    symbols[i] = alphabet_find(&machine->input, letters.items[i]);
  return symbols;
}

Comparison compare_machines(Arena *arena, const Contest *contest) {
  Judge judge = {contest->scratch, arena, contest,
                 .symbols_of = {symbols_in(contest->scratch, contest->reference, contest->letters),
                                symbols_in(contest->scratch, contest->machine, contest->letters)}};
  Comparison *found = &judge.found;
  try_short_words(&judge);
  if (!found->counterexample.word && !found->gave_up && contest->letters.count)
    try_long_words(&judge);
  size_t length = found->counterexample.length;
  found->is_shortest = found->counterexample.word && length <= found->lengths_covered &&
                       !(found->first_unknown.word && found->first_unknown.length < length);
  return *found;
}

Status comparison_status(const Comparison *comparison) {
  return comparison->counterexample.word ? STATUS_CHECK_FAILED
         : comparison->unknown_words     ? STATUS_LIMIT
                                         : STATUS_OK;
}
