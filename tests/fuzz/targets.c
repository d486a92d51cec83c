#include "tests/fuzz/targets.h"

#include "analysis/measurement/result_file.h"
#include "analysis/measurement/survey.h"
#include "analysis/verification/cross_check.h"
#include "analysis/verification/interpretation.h"
#include "companions/destinations/destinations.h"
#include "companions/sm5/sm5.h"
#include "kam/algebraic/quantitative.h"
#include "lambda/blc.h"
#include "lambda/print.h"
#include "lambda/walk.h"
#include "tm/family.h"
#include "tm/import/formats.h"
#include "tm/lint.h"
#include "tm/spec/write.h"
#include "tmc/reports/diagram.h"
#include "tmc/reports/sweep.h"

#include <stdio.h>
#include <stdlib.h>

enum { MEMORY = 64 << 20, STEPS = 12, SMALL_TERM = 10000 };

typedef struct {
  const FuzzTarget *target;
  Arena *arena;
  const char *bytes;
  size_t length;
} Trial;

static void require(Arena *arena, bool holds, const char *promise) {
  if (holds) return;
  for (const Diagnostic *at = arena_context(arena)->diagnostics; at; at = at->next)
    fputs(at->text, stderr);
  fprintf(stderr, "It is not true that %s.\n", promise);
  abort();
}

// Past this mark the input has been accepted, so only a limit may still stop it.
static const char ACCEPTED[] = "accepted";
static void accept_input(Arena *arena) { note_at(arena, NOWHERE, "%s", ACCEPTED); }

static const Source *source_of(const Text *text) {
  return source_from_string(text->arena, "<written>", text_string(text));
}

// ---- Machines

static void check_machine(Arena *arena, const Machine *machine) {
  stop_on_errors(arena);
  accept_input(arena);
  lint_machine(arena, machine);
  Text written = {.arena = arena}, dot = written;
  write_dot(&dot, machine, false);
  spec_write(&written, machine);
  const Machine *again = machine_load(arena, source_of(&written), (LoadOptions){0});
  require(arena, again->states.count == machine->states.count, "a written spec reads back");
  if (machine->rule_count > 40 || machine->default_word.length > 40) return;
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_CURSOR);
  CheckOptions options = {.max_steps = STEPS, .max_states = 100, .run.engine = ENGINE_REFERENCE};
  require(arena, cross_check(arena, encoding, machine->default_word, &options).agree,
          "the machine and its term agree");
}

// This one also covers the recognition of formats. With no folders, it can include no file.
static void spec(Arena *arena, const Source *source) {
  check_machine(arena, machine_load(arena, source, (LoadOptions){0}));
}

static void program(Arena *arena, const Source *source) {
  enum { STATEMENTS = 2000, STEPS_OF_A_PROGRAM = 200000 };
  Text text = {.arena = arena};
  text_add(&text, "input-alphabet: [0, 1, '#']\nprogram: |2\n");
  EACH (line, source_lines(arena, source)) text_format(&text, "  %s\n", *line);
  const Machine *machine = machine_load(arena, source_of(&text), (LoadOptions){0});
  check_machine(arena, machine);
  if (machine->branching) return;
  Word word = {(Symbol[]){1, 2, 0, 1}, 4};
  Chances meant = interpret_word(arena, machine, word, STATEMENTS, NULL).chances,
          got = simulate(arena, machine, word, &(CheckOptions){.max_steps = STEPS_OF_A_PROGRAM})
                    .chances;
  require(arena,
          equal(chances_result(meant), chances_result(got)) ||
              equal(chances_result(meant), "unknown") || equal(chances_result(got), "unknown"),
          "a program and its machine agree");
}

// Each reader gets all input, whether or not it would have recognised it.
#define IMPORT_TARGET(name)                                                                        \
  static void name(Arena *arena, const Source *source) {                                           \
    check_machine(arena, machine_import(arena, source, &name##_format, (LoadOptions){0}));         \
  }

IMPORT_TARGET(turingmachine_io)
IMPORT_TARGET(morphett)
IMPORT_TARGET(jflap)
IMPORT_TARGET(tm_simulator)
IMPORT_TARGET(bbchallenge)
IMPORT_TARGET(ft_turing)
IMPORT_TARGET(tursi)
IMPORT_TARGET(nql)
IMPORT_TARGET(parsimony)

// ---- Terms

static void check_term(TermStore *store, const Term *term) {
  accept_input(store->arena);
  if (term->size > SMALL_TERM) return;
  Text printed = {.arena = store->arena};
  term_print(&printed, term, (PrintOptions){0});
  const Term *again = term_parse(store, source_of(&printed), (ParseOptions){.allow_free = true});
  require(store->arena, terms_equivalent(store->arena, term, again), "a printed term reads back");
}

static void lambda(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, term_parse(store, source, (ParseOptions){.allow_free = true}));
}

static void compact(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, term_parse(store, source, (ParseOptions){SYNTAX_COMPACT, .allow_free = true}));
}

static void ait(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, term_parse(store, source, (ParseOptions){.syntax = SYNTAX_AIT}));
}

static void de_bruijn(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, term_parse(store, source, (ParseOptions){.syntax = SYNTAX_DE_BRUIJN}));
}

static void blc8(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, blc_parse(store, source, (ParseOptions){.syntax = SYNTAX_BLC8}));
}

static void blc(Arena *arena, const Source *source) {
  TermStore *store = store_new(arena);
  check_term(store, blc_parse(store, source, (ParseOptions){0}));
}

static void resource(Arena *arena, const Source *source) {
  Resources *resources = resources_new(arena);
  const Resource *term = resource_parse(resources, source);
  accept_input(arena);
  const Source *printed = source_from_string(arena, "<written>", resource_text(arena, term));
  require(arena, resource_parse(resources, printed) == term, "a printed resource term reads back");
  if (term->size < 30) resource_normal_form(resources, term);
}

// ---- Sweeps

static void family(Arena *arena, const Source *source) {
  const Source *spec = source_from_string(
      arena, "<spec>", "{input-alphabet: [0, 1, n, é], start: a, states: {a: }}");
  const Machine *machine = machine_load(arena, spec, (LoadOptions){0});
  Family pattern = {"f", source->text, {source, 1, 1}};
  if (!family_is_valid(arena, machine, &pattern)) stop_on_errors(arena);
  Word word = family_word(arena, machine, &pattern, 5, 1);
  for (size_t i = 0; i < MIN(word.length, SMALL_TERM); i++)
    require(arena, word.symbols[i] < letter_count(machine), "a word has only input symbols");
}

static void results(Arena *arena, const Source *source) {
  Records records = read_results(arena, source);
  if (!records.count) return;
  Scoutings scoutings = {0};
  EACH (record, records)
    EACH (scouting, record->scoutings) add_scouting(arena, &scoutings, *scouting);
  Analysis analysis = analyse(arena, records, scoutings);
  Text out = {.arena = arena};
  write_sweep_text(&out, &analysis);
  write_sweep_csv(&out, &analysis);
  json_write(&out, json_of_sweep(&analysis));
  Figure figure = sweep_figure(&analysis, (FigureRequest){0});
  render_figure(arena, figure, "gp");
  render_figure(arena, figure, "tex");
}

// ---- The companions

static int next_byte(void *data) {
  const char **input = data;
  return **input ? *(*input)++ : -1;
}

static void ignore_integer(void *data, int64_t integer) { (void)data, (void)integer; }
static void ignore_line(void *data, const char *line) { (void)data, (void)line; }

// This one takes both languages, and recognises which.
static void sm5(Arena *arena, const Source *source) {
  Sm5Program program = sm5_load(arena, source);
  accept_input(arena);
  Text written = {.arena = arena}, again = written;
  sm5_emit(&written, program);
  sm5_emit(&again, sm5_load(arena, source_of(&written)));
  require(arena, equal(written.items, again.items), "printed SM5 reads back");
  const char *input = "3 -1 4";
  Sm5Options options = {300, 6, {next_byte, &input}, ignore_integer, ignore_line, NULL, 20};
  require(arena, !sm5_run(arena, program, &options).difference, "K-- and its translation agree");
}

static void destinations(Arena *arena, const Source *source) {
  LdFile *file = ld_load(arena, source);
  accept_input(arena);
  ld_run(arena, file, 300, (Tracer){ignore_line, NULL, 20});
}

const FuzzTarget fuzz_targets[] = {
    {"spec", spec},
    {"program", program},
    {"turingmachine-io", turingmachine_io},
    {"morphett", morphett},
    {"jflap", jflap},
    {"tm-simulator", tm_simulator},
    {"bbchallenge", bbchallenge},
    {"ft-turing", ft_turing},
    {"tursi", tursi},
    {"nql", nql},
    {"parsimony", parsimony},
    {"lambda", lambda},
    {"compact", compact},
    {"ait", ait},
    {"de-bruijn", de_bruijn},
    {"blc", blc},
    {"blc8", blc8},
    {"resource", resource},
    {"family", family},
    {"results", results},
    {"sm5", sm5},
    {"destinations", destinations},
    {0},
};

static void run_trial(void *data) {
  const Trial *trial = data;
  SourceDecoder *decode = trial->target->read == blc8 ? blc8_unpacked : source_decode;
  trial->target->read(trial->arena, decode(trial->arena, "<fuzz>", trial->bytes, trial->length));
}

Status fuzz_once(const FuzzTarget *target, const char *bytes, size_t length) {
  Arena *arena = arena_root(MEMORY);
  Context *context = arena_context(arena);
  Status status = attempt(context, run_trial, &(Trial){target, arena, bytes, length});
  bool was_accepted = false;
  for (const Diagnostic *at = context->diagnostics; at; at = at->next)
    was_accepted |= equal(at->message, ACCEPTED);
  require(arena, !status == !context->error_count, "an error comes with a refusal, and only then");

  require(arena, !was_accepted || !status || status == STATUS_LIMIT,
          "what is accepted stays accepted");
  arena_free(arena);
  return status;
}
