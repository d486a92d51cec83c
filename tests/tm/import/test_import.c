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

TEST(tursi_files_move_far_and_write_anywhere) {
  const char *text =
      "#! start s #! end e # a remark\n#! fill ..\n#! wildcard ?\n#! write -1< ab 2 ##\n"
      "s ? ? 2 t\nt ? y N t\nt ## x -3 u\nu b ! = e";
  assert_report(arena, text, NULL, (Report){"accept", "e", 3, "a!..x"});
  assert_report(arena, "#! start s #! end e\ns a b R s", "aa", (Report){"reject", "s", 2, "bb"});
}

TEST(bbchallenge_reads_older_rows_and_start_configurations) {
  EACH (text, split(arena,
                    "1RB1LB1LA1RZ;1RB 1LB 1LA 1RZ;1RB 1LB  1LA 1RZ;1RB1LB 1LA1RZ;6 4 1RB1LB_1LA1RZ;"
                    "machine,status\n1RB1LB_1LA1RZ,halt\n1RB---_1LA---,halt",
                    ";"))
    assert_report(arena, *text, NULL, (Report){"accept", "Z", 6, "1111"});
  assert_report(arena, "1LZ2LA1RZ", "1", (Report){"accept", "Z", 2, "12"});
  assert_report(arena, "1RB1LB_1LA1RZ", "11B01", (Report){"accept", "Z", 3, "1111"});
}

TEST(quoted_yaml_is_never_respelled) {
  const Machine *machine = machine_from(
      arena, "name: 'a {R:} \t L:,'\ndescription: |\n  {L:}\n  \t# x\nstart: a\nstates: {a: }");
  assert_string_equal(machine->name, "a {R:} \t L:,");
  assert_string_equal(machine->description, "{L:}\n\t# x\n");
}

static void load(Arena *arena, const char *text) { machine_from(arena, text); }

TEST(what_is_not_supported_is_refused_by_name) {
  const char *const cases[][2] = {
      {jflap(arena, TRANSITION("4", "!a}w", "w", "R")), "in 'a<', the read '!a}w' is neither"},
      {jflap(arena, TRANSITION("5", "a", "a", "R")), "no state has the id '5'"},
      {jflap(arena, "<block id='1' name='b'><tag>M</tag></block><M><block id='0'/></M>"),
       "in the block 'b', no state is marked <initial/>"},
      {jflap(arena, "<block id='1' name='b'><tag>M</tag></block><M><block id='0' "
                    "name='c'><tag>M</tag></block></M>"),
       "the block 'b.c' holds itself"},
      {"A 0 1 r halt",
       "the start state '0' has no rules; to begin at the first that has, use --start A"},
      {"init: Q0\nq0,1\nq0,1,>", "the start state 'Q0' has no rules"},
      {"0 a b d 0\n0 b b l 0", "a fork has g and d, but line 2 has l or r"},
      {"!ENTRY = 1 R a 1 L HALT", "spec:1:14: error: no line defines the state 'a'"},
      {"States: 1\nSTART s:\n a -> s; U; b", "spec:3:10: error: a move must be L, R or -"},
      {"#! fill .:\ns a a R s", "a fill pattern of several symbols"},
      {"#! start s\ns a a up s", "spec:2:7: error: a move must be L, N, R or a number"},
      {"{\"alphabet\": [\"a\"], \"blank\": \"b\", \"finals\": []}", "'b' is not in \"alphabet\""},
      {"q0 1 q1 0 R\nq1 1 q0 0 L", "not a machine in any format"},
      {"init: q0\nq0,1,q1,0,R\nq1,1,q0,0,L", "not a machine in any format"},
      {"{\"states\": [\"a\"], \"transitions\": [], \"start\": \"a\"}",
       "not a machine in any format"},
      {"<!DOCTYPE html><html>", "not a machine in any format"},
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
      {"1RB1LB_1LA1RZ\nand more",
       "spec:2:1: error: bbchallenge notation: a line holds one machine"},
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

TEST(the_rest_of_the_corpus_runs) {
  assert_string_equal(
      report_of(arena, corpus_text(arena, "morphett/goldbach.tm"), NULL, 50000).verdict, "unknown");
  assert_true(report_of(arena, corpus_text(arena, "jflap/fatorial.jff"), "$XXX", 50000).steps > 10);
  assert_true(
      report_of(arena, corpus_text(arena, "jflap/multiplicacao.jff"), "110111", 50000).steps > 10);
  assert_int_equal(
      machine_from(arena, corpus_text(arena, "jflap/hopcroft_368_ex8.4.7.jff"))->branching,
      GUESSES);
}

TEST_MAIN(RUN(busy_beavers_match_their_table), RUN(morphett_files_follow_its_priorities),
          RUN(turingmachine_io_files_read_bare_and_exported),
          RUN(simulator_com_files_run_on_several_tapes), RUN(jflap_files_know_their_wildcards),
          RUN(tursi_files_move_far_and_write_anywhere),
          RUN(bbchallenge_reads_older_rows_and_start_configurations),
          RUN(quoted_yaml_is_never_respelled), RUN(what_is_not_supported_is_refused_by_name),
          RUN(the_turingmachine_io_corpus_matches_its_own_stepper),
          RUN(the_rest_of_the_corpus_runs))
