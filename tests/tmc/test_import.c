// Other tools' machines, through both sides and through `import`.
#include "analysis/verification/cross_check.h"
#include "tests/helpers/harness.h"
#include "tm/import/source_view.h"
#include "tm/load.h"
#include "tm/spec/write.h"

typedef struct {
  const char *verdict, *state;
  uint64_t steps;
  const char *tapes; // joined by "|"
} Report;

// Also checks that the term agrees, and that the converted YAML does just the same.
static Report report_of(Arena *arena, const char *text, const char *word_text, uint64_t max_steps) {
  LoadOptions options = {0};
  if (word_text) PUSH(arena, options.words, word_text);
  const Machine *machine = machine_load(arena, source_from_string(arena, "file", text), options);
  Word word = word_text ? word_from(machine, word_text) : machine->default_word;
  CrossCheck check = cross_check(arena, encode_machine(arena, machine, ENCODING_MATHEMATICAL), word,
                                 &(CheckOptions){.max_steps = max_steps});
  assert_true(check.agree);

  Text yaml = {.arena = arena};
  spec_write(&yaml, machine);
  const Machine *converted = machine_from(arena, yaml.items);
  Simulator *again = simulator_new(
      arena, converted, word_text ? word_from(converted, word_text) : converted->default_word);
  simulator_run(again, check.tm.steps);
  Configuration first = simulator_configuration(check.tm.path, arena),
                second = simulator_configuration(again, arena);
  assert_true(configurations_equal(machine, &first, &second));
  for (size_t i = 0; i < machine->states.count; i++)
    assert_string_equal(machine->states.items[i].name, converted->states.items[i].name);

  SourceView view = source_view(arena, check.tm.path);
  return (Report){chances_result(check.kam.chances), view.state, view.steps,
                  join(arena, view.tapes.items, view.tapes.count, "|")};
}

static void assert_report(Arena *arena, const char *text, const char *word, Report expected) {
  Report report = report_of(arena, text, word, 100);
  assert_string_equal(report.verdict, expected.verdict);
  assert_string_equal(report.state, expected.state);
  assert_int_equal(report.steps, expected.steps);
  assert_string_equal(report.tapes, expected.tapes);
}

TEST(busy_beavers_match_their_table) {
  const struct {
    const char *text;
    uint64_t steps, written;
  } beavers[] = {{"1RB1LB_1LA1RZ", 6, 4},
                 {"1RB1RZ_1LB0RC_1LC1LA\n", 21, 5},
                 {"1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13},
                 {"1RB2LB1RZ_2LA2RB1LB", 38, 9},
                 {"1RB2LA1RA1RA_1LB1LA3RB1RZ", 3932964, 2050}};
  for (size_t i = 0; i < LENGTH(beavers); i++) {
    Report report = report_of(arena, beavers[i].text, NULL, beavers[i].steps);
    size_t written = 0;
    for (const char *cell = report.tapes; *cell; cell++) written += *cell != '0';
    assert_string_equal(report.verdict, "accept");
    assert_int_equal(report.steps, beavers[i].steps);
    assert_int_equal(written, beavers[i].written);
  }
  assert_report(arena, "1RB1LB_1LA---", NULL, (Report){"accept", "B", 6, "1111"});
  assert_report(
      arena, "1RB---_1RC---_1RD---_1RE---_1RF---_1RG---_1RH---_0RI---_1RJ---_1RK---_1RL---_1RM---",
      NULL, (Report){"accept", "M", 12, "111111101111"});
}

TEST(morphett_files_follow_its_priorities) {
  const char *text = "* * z r *\n* b y R *\n0 a x r *  ! ; breakpoint\n0 _ * * 1\n1 * $ l "
                     "Halt-Accept\n; $INITIAL_TAPE: abc";
  assert_report(arena, text, NULL, (Report){"accept", "Halt-Accept", 5, "xyz$"});
  assert_report(arena, text, "^^*aé *b", (Report){"accept", "Halt-Accept", 4, "^^xz$b"});
  assert_report(arena, "0 a b r 0\n0 a c r 0\n0 b b r halt-accept", "aa",
                (Report){"reject", "halt", 3, "cc"});
  assert_report(arena, "0 a b r accept", "a", (Report){"accept", "halt", 2, "b"});
  assert_report(arena, "0 * * r 0", "a*b", (Report){"unknown", "0", 100, "ab"});
}

TEST(turingmachine_io_files_read_bare_and_exported) {
  const char *bare =
      "input: 0011\nblank: ' '\nstart state: a\nsynonyms: {stop: {L: done}}\ntable:\n"
      "  a: &a\n    '0,,': {write: _, R:}\n\t\n    [1, ^]: {R: b}\n  b: {<<: *a, ' ': stop}\n  "
      "done:\n";
  assert_report(arena, bare, NULL, (Report){"accept", "done", 5, "__11"});
  assert_report(arena, bare, ",^q", (Report){"accept", "b", 2, "_^q"});
  assert_report(arena,
                "name: x\nsource code: \"blank: 0\\r\\nstart state: s\\r\\ntable: {s: {0: {write: "
                "1, R: no}}, no: ~, Accept: }\"",
                NULL, (Report){"reject", "no", 1, "1"});
}

TEST(simulator_com_files_run_on_several_tapes) {
  const char *text =
      "// copies\nname: copy\ninit: c\naccept: end, other\n\nc, "
      "a,\t_\nc,a,a,>,>\nc,b,_\nend,b,x,-,-\n\nc,b,_\nend,b,y,-,< // the last wins\n";
  assert_report(arena, text, "aab", (Report){"accept", "end", 3, "aab|aay"});
  assert_report(arena, text, "a", (Report){"reject", "c", 1, "a|a"});
}

static const char *jflap(Arena *arena, const char *transitions) {
  return format(arena,
                "<?xml version=\"1.0\"?><structure><type>turing</type><automaton>\n<state id=\"4\" "
                "name=\"a&lt;\"><initial/></state>"
                "<block id=\"7\" name=\"z\"><final/></block><Machine7/>%s</automaton></structure>",
                transitions);
}

#define TRANSITION(to, read, write, move)                                                          \
  "\n<transition><from>4</from><to>" to "</to><read>" read "</read><write>" write                  \
  "</write><move>" move "</move></transition>"

TEST(jflap_files_know_their_wildcards) {
  const char *text = jflap(arena, TRANSITION("4", "!b", "~", "R") TRANSITION("7", "b", "", "S"));
  assert_report(arena, text, "xybx", (Report){"accept", "z", 3, "xy□x"});
  assert_report(arena, jflap(arena, TRANSITION("7", "", "1", "L")), "q",
                (Report){"reject", "a<", 0, "q"});
}

static void load(Arena *arena, const char *text) { machine_from(arena, text); }

TEST(what_is_not_supported_is_refused_by_name) {
  const char *const cases[][2] = {
      {jflap(arena, TRANSITION("4", "~", "~", "R") TRANSITION("7", "b", "", "S")),
       "nondeterministic machines are not supported: from a<, the transitions to a< (line 3) and "
       "to z (line 4)"},
      {jflap(arena, TRANSITION("4", "a,b}w", "w", "R")), "JFLAP's variables"},
      {jflap(arena, TRANSITION("5", "a", "a", "R")), "no state has the id '5'"},
      {jflap(arena, "<Machine4><block id=\"0\"/></Machine4>"), "building blocks"},
      {"<structure><type>pda</type></structure>", "holds a 'pda'"},
      {"<!DOCTYPE a [<!ENTITY b 'c'>]><structure/>", "XML entity limit"},
      {"<structure>\n<type></structure>", "spec:2:9: error: XML syntax"},
      {"0 a b r 0\n0 ab b r 0", "spec:2:3: error: a symbol is one character"},
      {"; comment\n0 a b up 0", "spec:2:7: error: the direction must be"},
      {"0 a b r 0\n0 a b", "five fields"},
      {"init: a\na,1\nb,1,R", "spec:3:5: error: a move must be <, > or -"},
      {"init: a\na,1\na,2\nb,1,>", "the second line of a rule has 3 fields"},
      {"accept: b\na,1\nb,1,>", "`init:`"},
      {"1RB1LB_1LA", "spec:1:8: error: bbchallenge notation: this row is not as long"},
      {"1RB2LB_1LA1RZ", "expected a digit below 2"},
      {"1RB1LB_1LA1RZ\n1RB1LB_1LA1RZ", "a file holds one machine"},
      {"tapes: 2\nblank: ' '\nstart state: a\ntable: {a: }", "`tapes` belongs to an extension"},
      {"source code: |\n\n  blank: ' '\n  start state: a\n  table:\n    a: {0: {R: b}}",
       "spec:6:16: error: undefined state 'b'"},
      {"just some words", "not a machine in any format"},
  };
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(load, cases[i][0], STATUS_BAD_INPUT, cases[i][1]);
}

static const char *corpus_text(Arena *arena, const char *name) {
  return source_read(arena, corpus_path(arena, name), NOWHERE)->text;
}

TEST(the_turingmachine_io_corpus_matches_its_own_stepper) {
  EACH (row, read_rows(arena, corpus_path(arena, "turingmachine-io/expected.tsv"))) {
    Report report =
        report_of(arena, corpus_text(arena, format(arena, "turingmachine-io/%s", row->items[0])),
                  NULL, 1000000);
    assert_int_equal(equal(report.verdict, "unknown"), equal(row->items[1], "limit"));
    assert_int_equal(report.steps, number_in(row->items[2]));
    assert_string_equal(report.state, row->items[3]);
    if (*row->items[5]) assert_string_equal(format(arena, "\"%s\"", report.tapes), row->items[5]);
  }
}

TEST(the_rest_of_the_corpus_runs_or_is_refused_with_its_cause) {
  assert_string_equal(
      report_of(arena, corpus_text(arena, "morphett/goldbach.tm"), NULL, 50000).verdict, "unknown");
  assert_true(report_of(arena, corpus_text(arena, "jflap/fatorial.jff"), "$XXX", 50000).steps > 10);
  assert_true(
      report_of(arena, corpus_text(arena, "jflap/multiplicacao.jff"), "110111", 50000).steps > 10);
  assert_refused(load, corpus_text(arena, "jflap/hopcroft_368_ex8.4.7.jff"), STATUS_BAD_INPUT,
                 "nondeterministic");
}

TEST_MAIN(RUN(busy_beavers_match_their_table), RUN(morphett_files_follow_its_priorities),
          RUN(turingmachine_io_files_read_bare_and_exported),
          RUN(simulator_com_files_run_on_several_tapes), RUN(jflap_files_know_their_wildcards),
          RUN(what_is_not_supported_is_refused_by_name),
          RUN(the_turingmachine_io_corpus_matches_its_own_stepper),
          RUN(the_rest_of_the_corpus_runs_or_is_refused_with_its_cause))
