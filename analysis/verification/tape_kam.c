#include "analysis/verification/tape_kam.h"

#include "encoder/decode.h"
#include "encoder/reverse/read_back.h"
#include "lambda/scott.h"
#include "lambda/walk.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/simulator.h"

typedef struct {
  const Closure *read, *expected;
} Pair;

typedef struct {
  Arena *arena;
  Program program;
  TapeMachine built;
  Simulator *simulator;
  Configuration now;
  TapeReader reader;
  SpaceKam *reference;
  uint64_t transitions;
  Space peak;   // of the reference
  Map partners; // by the reference's terms: one from the tapes that was found to be equivalent
  VECTOR(Pair) pending;
} TapeKam;

static _Noreturn void report_bug(const TapeKam *kam, const char *finding) {
  fail(kam->arena, STATUS_CHECK_FAILED, NOWHERE, "after %s, the tape KAM %s; this is a bug in tmc",
       counted(kam->arena, kam->transitions, "transition"), finding);
}

// ---- The lock-step

// One code stands for the variable of every cell of the input.
static bool terms_correspond(TapeKam *kam, const Term *read, const Term *expected) {
  if (read == expected || map_pointer_get(&kam->partners, expected) == read) return true;
  bool is_chosen = read->space == SPACE_INPUT && read->kind == TERM_VAR;
  if (is_chosen ? expected->kind != TERM_VAR : !terms_equivalent(kam->arena, read, expected))
    return false;
  *map_pointer_slot(&kam->partners, expected) = (void *)read;
  return true;
}

// The stacks were equal before, and neither has changed below that entry.
static bool states_are_equal(TapeKam *kam, size_t first_entry) {
  const SpaceKam *read = kam->reader.state, *expected = kam->reference;
  if (read->stack.count != expected->stack.count) return false;
  PUSH(kam->arena, kam->pending, {read->active, expected->active});
  for (size_t i = first_entry; i < read->stack.count; i++)
    PUSH(kam->arena, kam->pending, {read->stack.items[i], expected->stack.items[i]});
  while (kam->pending.count) {
    Pair pair = POP(kam->pending);
    if (!terms_correspond(kam, pair.read->term, pair.expected->term)) return false;
    for (uint32_t i = 0; i < closure_env_size(pair.read); i++)
      PUSH(kam->arena, kam->pending, {pair.read->env[i], pair.expected->env[i]});
  }
  return true;
}

static uint64_t most_cells(const TapeKam *kam) {
  return TAPE_CELLS_FACTOR * kam->peak.bits.small + TAPE_CELLS_CONSTANT;
}

static void check_cells(TapeKam *kam) {
  Space size = {0};
  space_kam.measure(kam->reference, kam->arena, &size);
  space_raise(kam->arena, &kam->peak, &size);
  if (simulator_cells(kam->simulator) > most_cells(kam))
    report_bug(kam, "takes more cells than its bound");
}

// Far beyond any one transition, so that a faulty machine cannot hang the run.
static uint64_t step_deadline(const TapeKam *kam) {
  double span = (double)(simulator_cells(kam->simulator) + kam->simulator->word.length) + 64;
  return kam->simulator->steps + (uint64_t)MIN(64 * span * span, 1e18);
}

// The reference pushes or pops one entry a transition, so it can have changed only the top one.
static void run_to_next_state(TapeKam *kam) {
  simulator_run(kam->simulator, step_deadline(kam));
  if (kam->simulator->state != kam->built.fetch) report_bug(kam, "does not come to a next state");
  simulator_show(kam->simulator, &kam->now);
  if (!read_back(&kam->reader, &kam->now)) report_bug(kam, "has tapes that hold no state");
  if (!states_are_equal(kam,
                        MIN(kam->reader.entries_kept, MAX(kam->reference->stack.count, 1) - 1)))
    report_bug(kam, "is not in the Space KAM's state");
  check_cells(kam);
}

static const char *verdict_reached(const TapeKam *kam) {
  Verdict verdict = simulator_verdict(kam->simulator);
  return verdict                                          ? verdict_name(verdict)
         : kam->simulator->state == kam->built.no_boolean ? "no boolean"
                                                          : "unknown";
}

static void run_to_verdict(TapeKam *kam) {
  Simulator *simulator = kam->simulator;
  for (uint64_t deadline = step_deadline(kam);
       !simulator_verdict(simulator) && simulator->state != kam->built.no_boolean;
       simulator_run(simulator, simulator->steps + 1))
    if (simulator->steps == deadline) report_bug(kam, "goes on from a final state");
  if (simulator_verdict(simulator) != decode_verdict(space_kam_result(kam->reference)))
    report_bug(kam, "gives the wrong verdict");
  check_cells(kam);
}

static bool is_final(const void *state) {
  return space_kam_is_final(((const TapeKam *)state)->reader.state);
}

static unsigned step(void *state) {
  TapeKam *kam = state;
  unsigned rule = space_kam_step(kam->reference);
  const uint64_t *uses = &kam->simulator->rule_uses[kam->built.rule_of[rule]], before = *uses;
  kam->transitions++;
  run_to_next_state(kam);
  if (*uses != before + 1) report_bug(kam, "has taken another rule than the Space KAM");
  if (is_final(kam)) run_to_verdict(kam);
  return rule;
}

// ---- The start

typedef struct {
  InputString string;
  Terms suffixes;
  VECTOR(Symbol) symbols;
} InputText;

// Nothing, unless the term is a Scott string over two symbols or more.
static InputText text_of(Arena *arena, const Term *input) {
  InputText text = {0};
  size_t binders = input ? scott_case(term_unfold(input)).binders : 0;
  if (binders < 3 || binders + 1 > MAX_SYMBOLS) return text;
  for (const Term *suffix = input; suffix;) {
    ScottCase cell = scott_case(term_unfold(suffix));
    if (cell.binders != binders || suffix->reach || !cell.field != (cell.choice == binders - 1))
      return (InputText){0};
    PUSH(arena, text.suffixes, suffix);
    if (cell.field) PUSH(arena, text.symbols, (Symbol)cell.choice);
    suffix = cell.field;
  }
  size_t symbols = binders - 1, markers = 0;
  EACH (symbol, text.symbols) markers += *symbol >= symbols - 2;
  text.string = (InputString){symbols, markers == 2 && text.symbols.items[0] == symbols - 2 &&
                                           TOP(text.symbols) == symbols - 1};
  return text;
}

static Machine *machine_over(Arena *arena, InputString string) {
  Machine *machine = machine_new(arena, source_from_string(arena, "<tape-kam>", ""));
  for (size_t i = 0; i < string.symbols + (string.has_markers ? 0 : 2); i++)
    alphabet_add(&machine->input, format(arena, "%zu", i), NOWHERE);
  return machine;
}

// An argument that is no string is part of the program, and so pays for the program's pointers.
static void *start(Arena *arena, const Program *program) {
  TapeKam *kam = NEW(arena, TapeKam);
  *kam = (TapeKam){arena, *program, .partners.arena = arena};
  InputText text = text_of(arena, program->input);
  if (!text.string.symbols)
    kam->program.width[SPACE_PROGRAM] = kam->program.width[SPACE_INPUT] =
        bit_length(program->root->size);
  kam->built = build_tape_machine(
      machine_over(arena, text.string),
      number_subterms(arena, program->store,
                      text.string.symbols ? program->root->function : program->root, program->taps,
                      text.string));
  size_t markers = text.string.has_markers;
  Word word = {markers ? text.symbols.items + 1 : text.symbols.items,
               text.symbols.count - 2 * markers};
  kam->simulator = simulator_new(arena, kam->built.machine, word);
  kam->simulator->breakpoint = kam->built.fetch;
  kam->now = simulator_configuration(kam->simulator, arena);
  kam->reader = tape_reader(arena, &kam->built.subterms, &kam->program, text.suffixes);
  kam->reference = space_kam_start(arena, &kam->program);
  run_to_next_state(kam);
  if (is_final(kam)) run_to_verdict(kam);
  return kam;
}

// ---- What the tapes hold

static void measure(const void *state, Arena *arena, Space *size) {
  space_kam.measure(((const TapeKam *)state)->reader.state, arena, size);
}

static Footprint footprint(const void *state) {
  const TapeKam *kam = state;
  return (Footprint){.steps = kam->simulator->steps,
                     .cells = simulator_cells(kam->simulator),
                     .most_cells = most_cells(kam),
                     .states = kam->built.machine->states.count,
                     .result = verdict_reached(kam)};
}

static const Term *active_term(const void *state) {
  return space_kam_active_term(((const TapeKam *)state)->reader.state);
}

static const Term *result(void *state) {
  return space_kam_result(((TapeKam *)state)->reader.state);
}

static void describe(const void *state, const Notation *notation, Text *cells) {
  const TapeKam *kam = state;
  const Machine *machine = kam->built.machine;
  note_term(notation, &cells[0], kam->reference->active->term); // a code has no names
  for (size_t i = 0; i < TAPE_COUNT; i++) {
    TapeContents tape = kam->now.tapes[i];
    for (size_t at = 0; at < tape.length && !cell_is_full(notation, &cells[i + 1]); at++)
      if (tape.cells[at] != SIGN_BLANK)
        text_add(&cells[i + 1], machine->work.names.items[tape.cells[at]]);
  }
}

TapeMachine *tape_kam_machine(void *state) { return &((TapeKam *)state)->built; }

const AbstractMachine tape_kam = {.name = "tape-kam",
                                  .title = "tape KAM",
                                  .rules = {SPACE_KAM_RULES(RULE_ENTRY)},
                                  .columns = {"Subterm", "Term", "Env", "Stack"},
                                  .takes_folded = true,
                                  .start = start,
                                  .is_final = is_final,
                                  .step = step,
                                  .measure = measure,
                                  .footprint = footprint,
                                  .active_term = active_term,
                                  .result = result,
                                  .describe = describe};
