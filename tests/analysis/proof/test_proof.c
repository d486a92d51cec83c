// What a reader must trust means what tmc means, and no wrong term is proved. Each test puts many
// cases to one run of Coq, as modules of one file.
#include "analysis/proof/machine_source.h"
#include "analysis/proof/proof.h"
#include "encoder/decode.h"
#include "lambda/blc.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/mutants.h"
#include "tm/simulator.h"

#include <stdio.h>

#define PREAMBLE                                                                                   \
  "From Coq Require Import BinNat BinPos Bool List.\nFrom Tmc Require Import Spec Evaluator "      \
  "Checker.\n"                                                                                     \
  "Import ListNotations.\nOpen Scope nat_scope.\nSet Printing Depth 1000000.\n"

static Coq coq_or_skip(Arena *arena) {
  if (!tool_is_installed(arena, "coqc")) {
    printf("skipped: a test of proofs, which needs coqc\n");
    skip();
  }
  return coq_start(arena, (CoqWatcher){0});
}

static void add_without_imports(Text *out, const char *text) {
  EACH (line, split(out->arena, text, "\n"))
    if (!starts_with(*line, "From ")) text_format(out, "%s\n", *line);
}

// The numbers of each `Eval`, joined by spaces.
static Strings answers_to(const Coq *coq, const Text *questions) {
  ToolRun run = coq_compile(coq, (ProofFile){"Questions.v", questions->items});
  if (!run.succeeded) fputs(text_string(&run.errors), stderr);
  assert_true(run.succeeded);
  Strings answers = split(coq->arena, text_string(&run.output), "=");
  answers.items++, answers.count--;
  EACH (answer, answers) {
    Text numbers = {.arena = coq->arena};
    for (const char *at = *answer; *(at += strcspn(at, "0123456789"));
         at += strspn(at, "0123456789"))
      text_format(&numbers, "%s%.*s", numbers.count ? " " : "", (int)strspn(at, "0123456789"), at);
    *answer = text_string(&numbers);
  }
  return answers;
}

// The verdict, the state, the position, and each tape's head, length and cells.
static const char *numbers_of(Arena *arena, const Simulator *simulator) {
  Configuration now = simulator_configuration(simulator, arena);
  Text text = {.arena = arena};
  text_format(&text, "%d %zu %zu", (int)simulator_verdict(simulator), now.state,
              now.input_position);
  for (const TapeContents *tape = now.tapes; tape < now.tapes + simulator->machine->tapes.count;
       tape++) {
    text_format(&text, " %zu %zu", tape->head, tape->length);
    for (size_t i = 0; i < tape->length; i++) text_format(&text, " %u", tape->cells[i]);
  }
  return text.items;
}

static const char *listed(Arena *arena, Word word) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < word.length; i++)
    text_format(&text, "%s%u", i ? "; " : "", word.symbols[i]);
  return text_string(&text);
}

static void ask_for_runs(Text *questions, Strings *expected, const Machine *machine,
                         Random *random) {
  Arena *arena = questions->arena;
  size_t module = expected->count;
  text_format(questions, "Module M%zu.\n", module);
  add_without_imports(questions, machine_source_text(arena, machine));
  for (size_t steps = 0; steps < 400; steps = 4 * steps + 1) {
    Simulator *simulator =
        simulator_new(arena, machine, random_word_for(machine, random, random_below(random, 7)));
    simulator_run(simulator, steps);
    text_format(questions, "Eval vm_compute in numbers the_machine (after the_machine [%s] %zu).\n",
                listed(arena, simulator->word), steps);
    PUSH(arena, *expected, numbers_of(arena, simulator));
  }
  text_format(questions, "End M%zu.\n", module);
}

static void assert_answers(const Coq *coq, const Text *questions, Strings expected) {
  Strings answers = answers_to(coq, questions);
  assert_int_equal(answers.count, expected.count);
  for (size_t i = 0; i < expected.count; i++)
    assert_string_equal(answers.items[i], expected.items[i]);
}

TEST(the_coq_machine_runs_as_the_simulator_does) {
  Coq coq = coq_or_skip(arena);
  Text questions = {.arena = arena};
  Strings expected = {0};
  text_add(&questions, PREAMBLE "Definition numbers m c := match verdict m c with None => 0 | Some "
                                "true => 1 | Some false => 2 end ::\n"
                                "  state c :: position c :: flat_map (fun t => let cells := rev "
                                "(lefts t) ++ under t :: rights t in\n"
                                "  length (lefts t) :: length cells :: cells) (tapes c).\n");
  Random random = {1};
  for (int i = 0; i < 60; i++)
    ask_for_runs(&questions, &expected,
                 machine_from(arena, random_spec(arena, &random, random_size(&random))), &random);
  ask_for_runs(&questions, &expected, machine_at(arena, "tm-specs/addition.yaml"), &random);
  ask_for_runs(&questions, &expected, machine_at(arena, "tests/cases/names.yaml"), &random);
  ask_for_runs(&questions, &expected, machine_from(arena, "1RB1LB_1LA1RZ"), &random);
  assert_answers(&coq, &questions, expected);
}

static void add_module(Text *questions, const Encoding *encoding, size_t number,
                       const char *question) {
  Arena *scratch = arena_child(questions->arena);
  text_format(questions, "Module M%zu.\n", number);
  EACH (file, own_files(scratch, encoding))
    if (!equal(file->name, "Proof.v")) add_without_imports(questions, file->text);
  text_format(questions, "Eval vm_compute in %s.\nEnd M%zu.\n", question, number);
  arena_free(scratch);
}

TEST(the_coq_term_and_word_are_those_that_compile_prints) {
  Coq coq = coq_or_skip(arena);
  Text questions = {.arena = arena};
  Strings expected = {0};
  text_add(&questions, PREAMBLE
           "Fixpoint blc t rest := match t with Var i => repeat 1 (S i) ++ 0 :: rest\n"
           "  | Lam b => 0 :: 0 :: blc b rest | App f a => 0 :: 1 :: blc f (blc a rest) end.\n"
           "Definition digest t := fold_left (fun h bit => (2 * h + N.of_nat bit) mod "
           "1000000007)%N (blc t []) 1%N.\n");
  const Machine *machine = machine_at(arena, "tm-specs/brackets.yaml");
  for (EncodingKind kind = 0; kind <= ENCODING_CURSOR; kind++) {
    const Encoding *encoding = encode_machine(arena, machine, kind);
    add_module(&questions, encoding, kind,
               "digest (App the_term (scott_string (2 + letters the_machine) (input_tape "
               "the_machine [0; 0; 1])))");
    Text bits = {.arena = arena};
    blc_print(&bits, term_app(encoding->store, encoding->term,
                              encode_input(encoding, word_from(machine, "(()"))));
    uint64_t digest = 1;
    EACH (bit, bits) digest = (2 * digest + (*bit == '1')) % 1000000007;
    PUSH(arena, expected, format(arena, "%u", (unsigned)digest));
  }
  assert_answers(&coq, &questions, expected);
}

#define PASSES                                                                                     \
  "(if check_start the_plan the_machine main && check_states the_plan the_machine (0, S (reject "  \
  "the_machine)) then 1 else 0)"

TEST(the_checker_passes_the_terms_of_random_machines) {
  Coq coq = coq_or_skip(arena);
  Text questions = {.arena = arena};
  Strings expected = {0};
  text_add(&questions, PREAMBLE);
  for (uint64_t seed = 0; seed < 200; seed += sampling_stride(5)) {
    Random random = {seed};
    const Machine *machine = machine_from(arena, random_spec(arena, &random, random_size(&random)));
    add_module(&questions, encode_machine(arena, machine, (EncodingKind)random_below(&random, 2)),
               seed, PASSES);
    PUSH(arena, expected, "1");
  }
  assert_answers(&coq, &questions, expected);
}

static size_t count_refused_mutants(const Coq *coq, const Encoding *encoding,
                                    const char *definitions) {
  Arena *arena = coq->arena;
  Mutants all = mutants_of(encoding, definitions), asked = {0};
  Text questions = {.arena = arena};
  text_add(&questions, PREAMBLE);
  for (size_t i = 0; i < all.count; i += sampling_stride(23)) {
    const Encoding *mutant = encoding_with_term(encoding, all.items[i].term);
    if (why_not_attempted(mutant)) continue;
    add_module(&questions, mutant, i, PASSES);
    PUSH(arena, asked, all.items[i]);
  }
  Strings answers = answers_to(coq, &questions);
  assert_int_equal(answers.count, asked.count);
  size_t proved = 0;
  for (size_t i = 0; i < asked.count; i++) {
    if (equal(answers.items[i], "0")) continue;
    assert_false(changes_a_verdict(arena, encoding, asked.items[i].term));
    proved++;
  }
  printf("%zu of %zu mutants were put to Coq, and %zu pass\n", asked.count, all.count, proved);
  return asked.count - proved;
}

TEST(no_mutant_that_changes_a_verdict_is_proved) {
  Coq coq = coq_or_skip(arena);
  const Machine *parity = machine_at(arena, "tm-specs/parity.yaml"),
                *two_way = machine_from(arena, THERE_AND_BACK);
  assert_true(count_refused_mutants(&coq, encode_machine(arena, parity, ENCODING_MATHEMATICAL),
                                    PAPERS_COMBINATORS) > 0);
  assert_true(count_refused_mutants(&coq, encode_machine(arena, two_way, ENCODING_CURSOR),
                                    CURSORS_COMBINATORS) > 0);
}

TEST_MAIN(RUN(the_coq_machine_runs_as_the_simulator_does),
          RUN(the_coq_term_and_word_are_those_that_compile_prints),
          RUN(the_checker_passes_the_terms_of_random_machines),
          RUN(no_mutant_that_changes_a_verdict_is_proved))
